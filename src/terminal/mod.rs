//! What the front ends share: errors, warnings, progress, colours and Ctrl-C.

mod interrupt;
mod palette;
pub mod report;

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use hypexp::Failure;

pub use interrupt::Interrupt;
pub use palette::{Palette, Role, is_colour_wanted};

const ERASE_LINE: &str = "\r\x1b[2K";
/// Around the progress line, which could not be erased if it wrapped.
const WRAPPING_OFF: &str = "\x1b[?7l";
const WRAPPING_ON: &str = "\x1b[?7h";

/// Whether a stream is a terminal that obeys escape sequences.
fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// What a front end says about work that is going on.
pub fn progress_text(elapsed: Duration, activity: &str) -> String {
    let activity = if activity.is_empty() { "working" } else { activity };
    format!("{}, {} s", activity.replace(char::is_control, " "), elapsed.as_secs())
}

/// Standard error. A failure to write there is ignored, for there is nowhere to report it.
pub struct Messages {
    palette: Palette,
    capable: bool,
    /// How often the progress line that is on the screen has been drawn.
    progress_frames: usize,
}

impl Messages {
    pub fn new() -> Messages {
        Messages { palette: Palette::of(&io::stderr()), capable: is_capable(&io::stderr()), progress_frames: 0 }
    }

    fn line(&mut self, text: &str) {
        self.end_progress();
        drop(writeln!(io::stderr(), "{text}"));
    }

    pub fn warning(&mut self, text: &str) {
        self.line(&format!("{}: {text}", self.palette.paint(Role::Warning, "warning")));
    }

    /// Reports an error that has no place in an input.
    pub fn error(&mut self, text: &str) {
        self.line(&format!("{}: {text}", self.palette.paint(Role::Error, "error")));
    }

    /// Reports why `input`, which came from the file `name`, failed.
    pub fn failure(&mut self, failure: &Failure, input: &str, name: Option<&str>) {
        self.line(&report::render(failure, input, name, self.palette.colour));
    }

    /// Takes the place of the `^C` that the terminal has echoed.
    pub fn interrupted(&mut self) {
        let erase = if self.capable { ERASE_LINE } else { "\n" };
        self.line(&format!("{erase}{}", self.palette.paint(Role::Warning, "interrupted")));
    }

    /// Shows a line that the next output replaces. A log file gets none.
    pub fn progress(&mut self, elapsed: Duration, activity: &str) {
        if self.capable {
            let wheel = ['|', '/', '-', '\\'][self.progress_frames % 4];
            let text = format!("{wheel} {} (Ctrl-C stops it)", progress_text(elapsed, activity));
            let text = self.palette.paint(Role::Aside, &text);
            drop(io::stderr().write_all(format!("{ERASE_LINE}{WRAPPING_OFF}{text}{WRAPPING_ON}").as_bytes()));
            self.progress_frames += 1;
        }
    }

    pub fn end_progress(&mut self) {
        if std::mem::take(&mut self.progress_frames) > 0 {
            drop(io::stderr().write_all(ERASE_LINE.as_bytes()));
        }
    }
}
