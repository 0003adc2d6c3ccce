//! Help while typing: token classes, completion, signatures and descriptions.
//!
//! A cursor is a byte offset. One that is not on a character boundary of the text gets no help.

mod tokens;

use std::ops::Range;

pub use tokens::TokenClass;

use super::{Failure, Session, commands};
use crate::eval::registry;
use crate::expr::{Parser, names};
use crate::render::Format;

impl Session {
    /// Reads `text` without running it. [`ErrorKind::Incomplete`](crate::ErrorKind::Incomplete)
    /// says that more lines could complete it.
    pub fn check_syntax(&self, text: &str) -> Result<(), Failure> {
        let source = crate::error::Span { start: 1, end: u32::MAX };
        let budget = &self.budget;
        budget.set_interrupted(false);
        let read = || budget.enter(|| Parser::new(text, source.start).try_for_each(|statement| statement.map(drop)));
        // Whatever stops this thread also stops the one that runs the text, which reports it.
        super::on_large_stack(read).unwrap_or(Ok(())).map_err(|error| Failure::new(&error, source))
    }

    /// The pieces of `text` between its white space, in order. The text need not be well formed.
    pub fn tokens(&self, text: &str) -> Vec<(Range<usize>, TokenClass)> {
        let mut tokens = tokens::scan(text);
        for (range, class) in tokens.iter_mut().filter(|(_, class)| *class == TokenClass::Symbol) {
            let name = &text[range.clone()];
            if registry::find(name).is_some() {
                *class = TokenClass::Builtin;
            } else if self.evaluator.definitions.is_defined(name) {
                *class = TokenClass::Defined;
            }
        }
        tokens
    }

    /// Completes the word that ends at the byte `cursor`: where it starts, and what may replace it.
    pub fn complete(&self, text: &str, cursor: usize) -> (usize, Vec<String>) {
        let typed = text.get(..cursor).unwrap_or_default();
        let tokens = tokens::scan(typed);
        let (start, class) = match tokens.last() {
            Some((range, class)) if range.end == cursor && &typed[range.clone()] != "?" => (range.start, *class),
            _ => (typed.len(), TokenClass::Sign),
        };
        let word = &typed[start..];
        let after_format = typed[..start].rsplit('\n').next().is_some_and(|line| line.trim() == ":format");
        match (class, word.rfind("\\[").filter(|at| !word[*at..].contains(']'))) {
            (TokenClass::Command, _) => (start, matching(word, commands::all().map(|c| format!(":{}", c.name())))),
            _ if after_format => (start, matching(word, Format::NAMES.iter().copied())),
            (TokenClass::Symbol, Some(at)) => {
                (start + at, matching(&word[at..], names::LETTERS.iter().map(|(name, _)| format!("\\[{name}]"))))
            }
            (TokenClass::Symbol, None) => {
                let builtins = registry::all().flat_map(|b| b.options.iter().copied().chain([b.name()]));
                (start, matching(word, self.evaluator.definitions.names().chain(builtins.map(|name| name as &str))))
            }
            _ => (cursor, Vec::new()),
        }
    }

    /// The usage and the help of the command, or of the innermost built-in call, that is open at
    /// the byte `cursor`.
    pub fn signature(&self, text: &str, cursor: usize) -> Option<(String, &'static str)> {
        open_heads(text.get(..cursor)?).into_iter().rev().find_map(|head| match head.strip_prefix(':') {
            Some(name) => commands::all().find(|c| c.name() == name).map(|c| (format!(":{}", c.usage), c.help)),
            None => registry::find(head).map(|builtin| (builtin.signature.to_owned(), builtin.help)),
        })
    }

    /// What `?name` says about the name at the byte `cursor`, or else about the call around it.
    pub fn describe(&self, text: &str, cursor: usize) -> Option<String> {
        let touching = tokens::scan(text).into_iter().filter(|(range, class)| {
            matches!(class, TokenClass::Symbol | TokenClass::Command) && range.start <= cursor && cursor <= range.end
        });
        let mut names = open_heads(text.get(..cursor)?);
        names.extend(touching.map(|(range, _)| &text[range]));
        let known = |name: &&str| self.tokens(name).iter().all(|(_, class)| *class != TokenClass::Symbol);
        names.into_iter().rev().filter(known).find_map(|name| commands::describe(self, name).ok())
    }
}

/// The command and the heads of the calls that are open at the end of `text`, outermost first.
fn open_heads(text: &str) -> Vec<&str> {
    let (mut command, mut heads, mut previous) = (None, Vec::new(), None);
    for (range, class) in tokens::scan(text) {
        let token = &text[range.clone()];
        match class {
            TokenClass::Command => command = Some(range),
            TokenClass::Open => heads.push(previous.filter(|_| token == "[")),
            TokenClass::Close => drop(heads.pop()),
            _ => {}
        }
        previous = (class == TokenClass::Symbol).then_some(token);
    }
    let command = command.filter(|range| !text[range.end..].contains('\n')).map(|range| &text[range]);
    command.into_iter().chain(heads.into_iter().flatten()).collect()
}

/// The names that start with `word`, sorted. If none does, the case of letters is ignored.
fn matching(word: &str, names: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
    let fits = |name: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let mut found: Vec<_> = names.filter(|name| fits(name.as_ref())).map(|name| name.as_ref().to_owned()).collect();
    if found.iter().any(|name| name.starts_with(word)) {
        found.retain(|name| name.starts_with(word));
    }
    found.sort_unstable();
    found.dedup();
    found
}
