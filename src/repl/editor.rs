//! The line editor: prompt, history, completion, hints and highlighting.

use std::borrow::Cow;
use std::path::PathBuf;

use hypexp::{ErrorKind, Session, TokenClass};
use rustyline::completion::Completer;
use rustyline::config::{BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{self, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Cmd, Context, Helper, KeyCode, KeyEvent, Modifiers, Result};

use super::layout;
use crate::terminal::{Palette, Role};

const HISTORY_ENTRIES: usize = 2000;
/// A longer input is a pasted result. It is neither redrawn at each key nor saved in the history.
const LONGEST_TYPED: usize = 8000;

pub struct Editor<'a> {
    lines: rustyline::Editor<Assistant<'a>, FileHistory>,
    history_file: Option<PathBuf>,
}

impl<'a> Editor<'a> {
    pub fn new(session: &'a mut Session, palette: Palette) -> Result<Editor<'a>> {
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)?
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .bell_style(BellStyle::None)
            .color_mode(if palette.colour { ColorMode::Forced } else { ColorMode::Disabled });
        let mut lines = rustyline::Editor::with_config(config.build())?;
        lines.set_helper(Some(Assistant { session, palette, columns: 0, margin: 0, finished: false.into() }));
        lines.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
        // The history is a convenience: without a writable home the REPL works all the same.
        let history_file = directories::ProjectDirs::from("", "", "hypexp").map(|dirs| dirs.data_dir().join("history"));
        drop(history_file.as_ref().map(|path| lines.load_history(path)));
        Ok(Editor { lines, history_file })
    }

    fn assistant(&mut self) -> &mut Assistant<'a> {
        self.lines.helper_mut().expect("the helper is set at the start")
    }

    pub fn session(&mut self) -> &mut Session {
        self.assistant().session
    }

    pub fn columns(&mut self) -> usize {
        self.lines.dimensions().map_or(80, |(columns, _)| usize::from(columns))
    }

    /// The next input that is not blank, or nothing if the user leaves.
    pub fn read(&mut self) -> Result<Option<String>> {
        loop {
            let columns = self.columns();
            let assistant = self.assistant();
            let label = format!("In[{}]:=", assistant.session.next_index());
            let prompt = (format!("{label} "), assistant.palette.paint(Role::InputLabel, &label) + " ");
            (assistant.columns, assistant.margin) = (columns, prompt.0.len());
            match self.lines.readline(&prompt) {
                Ok(input) if !input.trim().is_empty() => {
                    self.remember(&input);
                    return Ok(Some(input));
                }
                Ok(_) | Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                    crate::terminal::Messages::new().warning("the line is dropped: the terminal does not send UTF-8");
                }
                Err(cause) => return Err(cause),
            }
        }
    }

    /// Saves at once, so that several REPLs share the file and a killed one loses nothing.
    fn remember(&mut self, input: &str) {
        if input.len() <= LONGEST_TYPED
            && self.lines.add_history_entry(input.trim_end()).is_ok()
            && let Some(path) = &self.history_file
        {
            drop(path.parent().map(std::fs::create_dir_all));
            drop(self.lines.append_history(path));
        }
    }
}

/// Answers the editor's questions from the session.
struct Assistant<'a> {
    session: &'a mut Session,
    palette: Palette,
    columns: usize,
    /// The width of the prompt.
    margin: usize,
    /// Whether the input is being drawn for the last time, when no bracket is marked.
    finished: std::cell::Cell<bool>,
}

impl Helper for Assistant<'_> {}

impl Validator for Assistant<'_> {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        Ok(match self.session.check_syntax(context.input()) {
            Err(failure) if failure.kind == ErrorKind::Incomplete => ValidationResult::Incomplete,
            _ => ValidationResult::Valid(None),
        })
    }
}

impl Completer for Assistant<'_> {
    type Candidate = String;

    fn complete(&self, input: &str, cursor: usize, _: &Context) -> Result<(usize, Vec<String>)> {
        let indents = input[..cursor].rsplit('\n').next().is_some_and(|line| line.trim().is_empty());
        Ok(if indents { (cursor, vec!["  ".to_owned()]) } else { self.session.complete(input, cursor) })
    }
}

/// The rest of a name, which the right arrow accepts, and a signature on the line below.
struct Hint {
    shown: String,
    rest_of_name: usize,
}

impl hint::Hint for Hint {
    fn display(&self) -> &str {
        &self.shown
    }

    fn completion(&self) -> Option<&str> {
        Some(&self.shown[..self.rest_of_name]).filter(|rest| !rest.is_empty())
    }
}

impl Assistant<'_> {
    /// What all completions of the last word go on with, once three letters of it are typed.
    fn rest_of_name(&self, input: &str) -> Option<String> {
        let (start, names) = self.session.complete(input, input.len());
        let word = Some(&input[start..]).filter(|word| word.len() >= 3)?;
        Some(rustyline::completion::longest_common_prefix(&names)?.strip_prefix(word)?.to_owned())
    }
}

impl Hinter for Assistant<'_> {
    type Hint = Hint;

    fn hint(&self, input: &str, cursor: usize, _: &Context) -> Option<Hint> {
        if input.len() > LONGEST_TYPED {
            return None;
        }
        // Without colour, the rest of a name would look as if it had been typed.
        let suggests = self.palette.colour && cursor == input.len();
        let mut shown = suggests.then(|| self.rest_of_name(input)).flatten().unwrap_or_default();
        let rest_of_name = shown.len();
        if let Some((usage, help)) = self.session.signature(input, cursor) {
            let line = format!("{:1$}{usage}  {help}", "", self.margin);
            shown = format!("{shown}\n{}", layout::clipped(&line, self.columns.saturating_sub(1)));
        }
        Some(Hint { shown, rest_of_name })
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight<'l>(&self, input: &'l str, cursor: usize) -> Cow<'l, str> {
        if input.len() > LONGEST_TYPED {
            return input.into();
        }
        let tokens = self.session.tokens(input);
        let mut roles: Vec<_> = tokens.iter().map(|(_, class)| Role::Token(*class)).collect();
        let mut open = Vec::new();
        for (index, (range, class)) in tokens.iter().enumerate() {
            if *class == TokenClass::Open {
                open.push((index, range));
            } else if *class == TokenClass::Close {
                let fits =
                    |opener: &str| ["()", "[]", "{}"].contains(&[opener, &input[range.clone()]].concat().as_str());
                match open.pop().filter(|(_, opener)| fits(&input[opener.start..opener.end])) {
                    None => roles[index] = Role::Error,
                    Some((partner, opener))
                        if !self.finished.get() && (cursor == range.end || cursor == opener.start) =>
                    {
                        (roles[partner], roles[index]) = (Role::Paired, Role::Paired);
                    }
                    Some(_) => {}
                }
            }
        }
        let (mut painted, mut end) = (String::new(), 0);
        for ((range, _), role) in tokens.into_iter().zip(roles) {
            painted += &input[end..range.start];
            end = range.end;
            painted += &self.palette.paint(role, &input[range]);
        }
        (painted + &input[end..]).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.palette.paint(Role::Aside, hint).into()
    }

    fn highlight_char(&self, input: &str, _: usize, kind: CmdKind) -> bool {
        self.finished.set(kind == CmdKind::ForcedRefresh);
        input.len() <= LONGEST_TYPED
    }
}
