//! The `:` commands.

mod general;
mod library;
mod output;
mod verify;

use super::{Output, Session};
use crate::error::{Error, Result};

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
    let command = all().find(|command| command.name() == name);
    (command.ok_or_else(|| Error::mistyped(format!("there is no command :{name}")))?.run)(session, rest.trim())
}
