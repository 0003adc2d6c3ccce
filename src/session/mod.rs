//! A session: what both front ends talk to. It returns structured outputs and never prints.

pub mod assist;
mod commands;
mod output;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use output::{Failure, Output, Value};

use crate::budget::{self, Budget};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::eval::{Evaluator, Message};
use crate::expr::{Parser, Statement};
use crate::library::{Library, LibraryLocation};
use crate::render::{self, Format};

const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);

/// Variables, history and the library in use.
pub struct Session {
    evaluator: Evaluator,
    budget: Budget,
    format: Format,
    inputs: usize,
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

impl Session {
    /// A session without variables.
    pub fn new(library: LibraryLocation) -> Session {
        let mut evaluator = Evaluator::default();
        evaluator.state.library = Library::new(library);
        Session { evaluator, budget: Budget::default(), format: Format::default(), inputs: 0 }
    }

    /// Chooses how [`Value::text`] is written.
    pub fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    /// A handle that can be sent to a signal handler or another thread.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.budget.clone())
    }

    /// The n of the next `In[n]`.
    pub fn next_index(&self) -> usize {
        self.inputs + 1
    }

    /// Runs each statement of `text` in turn, up to the first that fails, and hands what they put
    /// out to `receive` as it comes.
    pub fn execute(&mut self, text: &str, mut receive: impl FnMut(Output)) -> std::result::Result<(), Failure> {
        let start = self.evaluator.source.end.saturating_add(1);
        let source = Span { start, end: start.saturating_add(u32::try_from(text.len()).unwrap_or(u32::MAX)) };
        self.evaluator.source = source;
        self.budget.set_interrupted(false);
        let (budget, started) = (self.budget.clone(), Instant::now());
        let (sender, outputs) = mpsc::sync_channel(64);
        // The work gets a thread of its own, for a stack that holds the deepest input allowed.
        let result = std::thread::scope(|scope| {
            let work = || budget.enter(|| self.run(text, sender));
            let worker = std::thread::Builder::new().stack_size(budget::STACK_BYTES).spawn_scoped(scope, work);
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

    fn run(&mut self, text: &str, sender: mpsc::SyncSender<Output>) -> Result<()> {
        let messages = sender.clone();
        self.evaluator.listener = Some(Box::new(move |message| {
            drop(messages.send(match message {
                Message::Print(text) => Output::Text(text),
                Message::Warning(text) => Output::Warning(text),
            }));
        }));
        let result = Parser::new(text, self.evaluator.source.start).try_for_each(|statement| {
            let output = match statement? {
                Statement::Command(sign, line, span) => {
                    commands::run(self, sign, line).map_err(|error| error.at(span))?
                }
                Statement::Expression(expr) => {
                    self.inputs += 1;
                    let value = self.evaluator.evaluate(&expr)?;
                    (!value.is_symbol("Null")).then(|| self.value(value)).transpose()?
                }
            };
            drop(output.map(|output| sender.send(output)));
            Ok(())
        });
        self.evaluator.listener = None;
        result
    }

    fn value(&self, expr: crate::expr::Expr) -> Result<Output> {
        Ok(Output::Value(Value {
            index: self.inputs,
            text: render::render(&expr, self.format)?,
            format: self.format,
            expr,
        }))
    }
}
