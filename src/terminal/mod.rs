//! What the front ends say beside results: errors, warnings and progress.

pub mod report;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use hypexp::Failure;
use nu_ansi_term::{Color, Style};

const ERASE_LINE: &str = "\r\x1b[2K";
/// Around the progress line, which could not be erased if it wrapped.
const WRAPPING_OFF: &str = "\x1b[?7l";
const WRAPPING_ON: &str = "\x1b[?7h";

/// Whether a stream is a terminal that obeys escape sequences.
pub fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Whether to colour what goes to a stream.
pub fn has_colour(stream: &impl IsTerminal) -> bool {
    is_capable(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// What a front end says about work that is going on.
pub fn progress_text(elapsed: Duration, activity: &str) -> String {
    let activity = if activity.is_empty() { "working" } else { activity };
    format!("{}, {} s", activity.replace(char::is_control, " "), elapsed.as_secs())
}

/// Standard error. A failure to write there is ignored, for there is nowhere to report it.
pub struct Messages {
    colour: bool,
    capable: bool,
    /// How often the progress line that is on the screen has been drawn.
    progress_frames: usize,
}

impl Messages {
    pub fn new() -> Messages {
        Messages { colour: has_colour(&io::stderr()), capable: is_capable(&io::stderr()), progress_frames: 0 }
    }

    fn line(&mut self, text: &str) {
        self.end_progress();
        drop(writeln!(io::stderr(), "{text}"));
    }

    fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { style.paint(text).to_string() } else { text.to_owned() }
    }

    pub fn warning(&mut self, text: &str) {
        self.line(&format!("{}: {text}", self.paint(Color::Yellow.bold(), "warning")));
    }

    /// Reports an error that has no place in an input, and gives the status to exit with.
    pub fn fatal(&mut self, text: &str) -> ExitCode {
        self.line(&format!("{}: {text}", self.paint(Color::LightRed.bold(), "error")));
        ExitCode::FAILURE
    }

    /// Reports why `input`, which came from the file `name`, failed.
    pub fn failure(&mut self, failure: &Failure, input: &str, name: Option<&str>) {
        self.line(&report::render(failure, input, name, self.colour));
    }

    /// Shows a line that the next output replaces. A log file gets none.
    pub fn progress(&mut self, elapsed: Duration, activity: &str) {
        if self.capable {
            let wheel = ['|', '/', '-', '\\'][self.progress_frames % 4];
            let text = format!("{wheel} {} (Ctrl-C stops it)", progress_text(elapsed, activity));
            let text = self.paint(Style::new().dimmed(), &text);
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
