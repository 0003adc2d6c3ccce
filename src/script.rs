//! Runs scripts: bare results on standard output, everything else on standard error.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process;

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

    fn read(&self) -> io::Result<Vec<u8>> {
        match self {
            Source::Text(text) => Ok(text.clone().into_bytes()),
            Source::File(path) => std::fs::read(path),
            Source::StandardInput => {
                let mut bytes = Vec::new();
                io::stdin().read_to_end(&mut bytes).map(|_| bytes)
            }
        }
    }
}

/// Runs the scripts in turn, up to the first error or `Quit[]`, and gives the status to exit with.
pub fn run(session: &mut Session, sources: &[Source]) -> Result<u8, String> {
    let mut messages = Messages::new();
    for source in sources {
        let name = source.name();
        let bytes =
            source.read().map_err(|cause| format!("cannot read {}: {cause}", name.clone().unwrap_or_default()))?;
        let text = match hypexp::decode(&bytes) {
            Ok(text) => text,
            Err(failure) => {
                messages.failure(&failure, "", name.as_deref());
                return Ok(1);
            }
        };
        session.set_script(if let Source::File(path) = source { Some(path) } else { None });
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
            return Ok(1);
        } else if quit {
            return Ok(session.exit_status());
        }
    }
    Ok(0)
}

/// Ends the process if the line cannot be written, since nobody would see the rest of the work.
fn print(line: &str, messages: &mut Messages) {
    messages.end_progress();
    let mut out = io::stdout().lock();
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
        Err(cause) => {
            messages.error(&format!("cannot write the result: {cause}"));
            process::exit(1)
        }
    }
}
