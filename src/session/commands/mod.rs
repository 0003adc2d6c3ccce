//! The `:` commands.

mod general;
mod library;
mod output;
mod verify;

pub(super) use general::{describe, time_taken, timed_input};

use super::{Output, Session};
use crate::error::{Error, Result};
use crate::eval::spelling;

/// Help, completion and the reference page come from these records.
pub struct Command {
    /// How it is called, starting with its name and without the colon.
    pub usage: &'static str,
    pub help: &'static str,
    /// Gets the rest of the line, trimmed.
    pub run: fn(&mut Session, &str) -> Result<Option<Output>>,
}

impl Command {
    pub fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or(self.usage)
    }
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    [general::COMMANDS, output::COMMANDS, verify::COMMANDS, library::COMMANDS].into_iter().flatten()
}

/// Runs a line that started with `sign`, which is `:` or `?`.
pub(super) fn run(session: &mut Session, sign: char, line: &str) -> Result<Option<Output>> {
    let line = line.trim();
    let (name, rest) =
        if sign == '?' { ("help", line) } else { line.split_once(char::is_whitespace).unwrap_or((line, "")) };
    (find(name)?.run)(session, rest.trim())
}

fn find(name: &str) -> Result<&'static Command> {
    all().find(|command| command.name() == name).ok_or_else(|| {
        let mut longer = all().map(Command::name).filter(|known| !name.is_empty() && known.starts_with(name));
        let near = longer.next().or_else(|| spelling::nearest(name, all().map(Command::name), 1 + name.len() / 3));
        let offer = near.map(|near| format!("; did you mean :{near}?")).unwrap_or_default();
        Error::mistyped(format!("there is no command :{name}{offer}")).with_hint(":help lists the commands")
    })
}
