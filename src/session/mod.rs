//! A session: what both front ends talk to. It returns structured outputs and never prints.

pub mod assist;
mod commands;
mod output;
#[cfg(test)]
mod reference;
mod run;

use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

pub use output::{Failure, Output, Value};
use run::Numbering;

use crate::budget::{self, Budget};
use crate::error::{Error, ErrorKind, Span};
use crate::eval::{self, Evaluator};
use crate::library::{Library, LibraryLocation};
use crate::render::Format;

const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);

/// Variables, history and the library in use.
pub struct Session {
    evaluator: Evaluator,
    budget: Budget,
    format: Format,
    /// Whether each input is followed by the time that it took.
    shows_time: bool,
}

impl Drop for Session {
    fn drop(&mut self) {
        let evaluator = std::mem::take(&mut self.evaluator);
        on_large_stack(|| drop(evaluator));
    }
}

/// Stops the work of a [`Session`] from another thread.
#[derive(Clone)]
pub struct Interrupter(Budget);

impl Interrupter {
    /// Makes the input that is running fail. The next one starts afresh.
    pub fn interrupt(&self) {
        self.0.set_interrupted(true);
    }
}

/// The text of a script from its bytes: UTF-8, UTF-16 or Windows-1252, with any line ends and without
/// a `#!` line. A Mathematica notebook and binary data are refused.
pub fn decode(bytes: &[u8]) -> Result<String, Failure> {
    eval::decode(bytes).map_err(|error| Failure::new(&error, Span::NOWHERE))
}

impl Session {
    /// A session without variables.
    pub fn new(library: LibraryLocation) -> Session {
        let mut evaluator = Evaluator::default();
        evaluator.state.library = Library::new(library);
        Session { evaluator, budget: Budget::default(), format: Format::default(), shows_time: false }
    }

    /// Chooses how [`Value::text`] is written.
    pub fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    /// Names the file that the next inputs come from, for `$InputFileName` and `Get`.
    pub fn set_script(&mut self, path: Option<&Path>) {
        self.evaluator.language.script = path.and_then(|path| std::path::absolute(path).ok());
    }

    /// The status that `Quit[n]` asked for, after an [`Output::Quit`].
    pub fn exit_status(&self) -> u8 {
        self.evaluator.language.exit_status
    }

    /// A handle that can be sent to a signal handler or another thread.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.budget.clone())
    }

    /// The n of the next `In[n]`.
    pub fn next_index(&self) -> usize {
        self.evaluator.history.line() + 1
    }

    /// Runs each statement of `text` as an input of its own, up to the first that fails or quits, and
    /// hands what they put out to `receive` as it comes. The one that fails changes no variable.
    pub fn execute(&mut self, text: &str, receive: impl FnMut(Output)) -> Result<(), Failure> {
        self.execute_as(text, Numbering::EachStatement, receive)
    }

    /// Runs all of `text` as one input with one number, as a notebook does. A failure undoes all of it.
    pub fn execute_cell(&mut self, text: &str, receive: impl FnMut(Output)) -> Result<(), Failure> {
        self.execute_as(text, Numbering::WholeText, receive)
    }

    /// Like [`Session::execute_cell`], but takes no number and leaves `%` as it is.
    pub fn execute_without_history(&mut self, text: &str, receive: impl FnMut(Output)) -> Result<(), Failure> {
        self.execute_as(text, Numbering::None, receive)
    }

    fn execute_as(&mut self, text: &str, numbering: Numbering, mut receive: impl FnMut(Output)) -> Result<(), Failure> {
        let source = self.evaluator.offsets_for(text);
        self.evaluator.source = source;
        self.budget.set_interrupted(false);
        let (budget, started) = (self.budget.clone(), Instant::now());
        let (sender, outputs) = mpsc::sync_channel(64);
        // The work gets a thread of its own, for a stack that holds the deepest input allowed.
        let result = thread::scope(|scope| {
            let work = || budget.enter(|| self.run(text, numbering, sender));
            let worker = thread::Builder::new().stack_size(budget::STACK_BYTES).spawn_scoped(scope, work);
            let worker =
                worker.map_err(|cause| Error::new(ErrorKind::Limit, format!("cannot start a thread: {cause}")))?;
            loop {
                match outputs.recv_timeout(PROGRESS_INTERVAL) {
                    Ok(output) => receive(output),
                    Err(RecvTimeoutError::Timeout) if started.elapsed() < PROGRESS_AFTER => {}
                    Err(RecvTimeoutError::Timeout) => {
                        receive(Output::Progress { elapsed: started.elapsed(), activity: budget.activity() });
                    }
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        result.map_err(|error| Failure::new(&error, source))
    }
}

/// Runs `work`, which walks a tree of this depth, outside an input: on a thread with a large stack if the tree is deep.
fn with_stack_for<T: Send + Default>(depth: usize, work: impl FnOnce() -> T + Send) -> T {
    const SHALLOW: usize = 100;
    if depth <= SHALLOW { work() } else { on_large_stack(work).unwrap_or_default() }
}

/// Gives nothing if no thread can be started.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(budget::STACK_BYTES).spawn_scoped(scope, work);
        worker.ok().and_then(|worker| worker.join().ok())
    })
}
