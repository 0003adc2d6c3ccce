//! The interactive front end: read an input, run it, show what it puts out.

mod editor;
mod layout;

use std::io::{self, Write};

use hypexp::{ErrorKind, Format, Output, Session, Value};

use crate::terminal::{Interrupt, Messages, Palette, Role};
use editor::Editor;

const GREETING: &str = "\
Try HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 3]
:help lists the commands, ?Name describes a function, Ctrl-D leaves.";

/// A long output is written in pieces of this many bytes, so that Ctrl-C can stop it.
const PIECE: usize = 2048;

/// Runs until the user leaves, and gives the status to exit with.
pub fn run(session: &mut Session) -> Result<u8, String> {
    let interrupt = Interrupt::on_signal(session)?;
    let mut screen = Screen { palette: Palette::of(&io::stdout()), messages: Messages::new(), interrupt };
    let mut editor =
        Editor::new(session, screen.palette).map_err(|cause| format!("cannot use the terminal: {cause}"))?;
    let name = screen.palette.paint(Role::Title, concat!("hypexp ", env!("CARGO_PKG_VERSION")));
    screen.line(&format!("{name}\n{}\n", screen.palette.paint(Role::Aside, GREETING)));
    loop {
        screen.interrupt.clear();
        let Some(input) = editor.read().map_err(|cause| format!("cannot read from the terminal: {cause}"))? else {
            return Ok(0);
        };
        let (columns, mut quit) = (editor.columns(), false);
        // What `Print` puts out must stay as it is, but help can be fitted to the screen.
        let is_help = input.trim().lines().all(|line| line.starts_with('?') || line.starts_with(":help"));
        let result = editor.session().execute(&input, |output| match output {
            Output::Quit => quit = true,
            _ if screen.interrupt.renew() && matches!(output, Output::Text(_) | Output::Progress { .. }) => {}
            Output::Value(value) => screen.value(&value, columns),
            Output::Text(text) if is_help => screen.line(&layout::prose(&text, columns)),
            Output::Text(text) => screen.line(&text),
            Output::Warning(text) => screen.messages.warning(&text),
            Output::Progress { elapsed, activity } => screen.messages.progress(elapsed, &activity),
            _ => {}
        });
        screen.messages.end_progress();
        match result {
            Ok(()) if quit => return Ok(editor.session().exit_status()),
            Ok(()) => {}
            Err(failure) if failure.kind == ErrorKind::Interrupted => screen.messages.interrupted(),
            Err(failure) => screen.messages.failure(&failure, &input, None),
        }
        screen.line("");
    }
}

struct Screen {
    palette: Palette,
    messages: Messages,
    interrupt: Interrupt,
}

impl Screen {
    /// A terminal that cannot be written to is noticed at the next prompt.
    fn line(&mut self, text: &str) {
        self.messages.end_progress();
        let (mut out, mut rest) = (io::stdout().lock(), text);
        loop {
            let end = (PIECE..rest.len()).find(|at| rest.is_char_boundary(*at)).unwrap_or(rest.len());
            drop(out.write_all(&rest.as_bytes()[..end]));
            rest = &rest[end..];
            if rest.is_empty() || self.interrupt.renew() {
                break;
            }
        }
        drop(writeln!(out));
    }

    fn value(&mut self, value: &Value, columns: usize) {
        let index = value.index();
        let label = format!("Out[{index}]=");
        let painted = self.palette.paint(Role::OutputLabel, &label);
        let drawing = value.drawing(columns);
        let text = drawing.as_deref().unwrap_or(value.text());
        if drawing.is_some() || (value.format() != Format::Input && text.contains('\n')) {
            self.line(&format!("{painted}\n{}", text.trim_end()));
        } else if value.format() != Format::Input {
            // Where another program's syntax allows a line to end is not known here.
            self.line(&format!("{painted} {text}"));
        } else {
            let short = layout::shortened(text);
            self.line(&format!(
                "{painted} {}",
                layout::wrapped(short.as_deref().unwrap_or(text), label.len() + 1, columns)
            ));
            if short.is_some() {
                let note =
                    format!("Shortened. Print[%{index}] shows all of it, and %{index} >> \"result.m\" saves it.");
                self.line(&self.palette.paint(Role::Aside, &note));
            }
        }
    }
}
