//! Runs scripts: bare results on standard output, everything else on standard error.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{self, ExitCode};

use hypexp::{Output, Session};

use crate::terminal::Messages;

/// Where a script comes from.
pub enum Source {
    Text(String),
    File(PathBuf),
    StandardInput,
}

impl Source {
    fn name(&self) -> Option<Cow<'_, str>> {
        match self {
            Source::Text(_) => None,
            Source::File(path) => Some(path.to_string_lossy()),
            Source::StandardInput => Some("standard input".into()),
        }
    }

    fn read(&self) -> io::Result<Cow<'_, str>> {
        let mut bytes = Vec::new();
        match self {
            Source::Text(text) => return Ok(text.into()),
            Source::File(path) => bytes = std::fs::read(path)?,
            Source::StandardInput => drop(io::stdin().read_to_end(&mut bytes)?),
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned().into())
    }
}

/// Runs the scripts in turn, up to the first error or `:quit`.
pub fn run(session: &mut Session, sources: &[Source]) -> ExitCode {
    let mut messages = Messages::new();
    for source in sources {
        let name = source.name();
        let text = match source.read() {
            Ok(text) => text,
            Err(cause) => return messages.fatal(&format!("cannot read {}: {cause}", name.unwrap_or_default())),
        };
        let mut quit = false;
        let result = session.execute(&text, |output| match output {
            Output::Value(value) => print(value.text(), &mut messages),
            Output::Text(text) => print(&text, &mut messages),
            Output::Warning(text) => messages.warning(&text),
            Output::Progress { elapsed, activity } => messages.progress(elapsed, &activity),
            Output::Quit => quit = true,
            _ => {}
        });
        messages.end_progress();
        if let Err(failure) = result {
            messages.failure(&failure, &text, name.as_deref());
            return ExitCode::FAILURE;
        } else if quit {
            break;
        }
    }
    ExitCode::SUCCESS
}

/// Ends the process if the line cannot be written, since nobody would see the rest of the work.
fn print(line: &str, messages: &mut Messages) {
    messages.end_progress();
    let mut out = io::stdout().lock();
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
        Err(cause) => {
            messages.fatal(&format!("cannot write the result: {cause}"));
            process::exit(1)
        }
    }
}
