//! The real REPL, driven through a pseudo-terminal.

#![cfg(unix)]

mod common;

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, PtySize};
use tempfile::TempDir;

const COLUMNS: u16 = 60;
const ENDLESS: &str = "Do[Do[Do[i j, {j, 10^4}], {i, 10^4}], {10^4}]";

struct Repl {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    arrivals: Receiver<Vec<u8>>,
    /// All that the program has written, and how much of its text has been looked at.
    written: Vec<u8>,
    seen: usize,
}

impl Repl {
    fn start(home: &Path, no_color: &str) -> Repl {
        let pty = portable_pty::native_pty_system().openpty(PtySize { cols: COLUMNS, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_hypexp"));
        command.env_clear();
        command.cwd(std::env::temp_dir());
        command.env("HOME", home);
        command.env("TERM", "xterm");
        command.env("NO_COLOR", no_color);
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut screen, (sender, arrivals)) = (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = screen.read(&mut buffer) {
                drop(sender.send(buffer[..length].to_vec()));
            }
        });
        let mut repl = Repl { child, keys: pty.master.take_writer().unwrap(), arrivals, written: Vec::new(), seen: 0 };
        repl.press("", "In[1]:= ");
        repl
    }

    /// Presses keys, and gives the text up to `expected`, without escape sequences.
    #[track_caller]
    fn press(&mut self, keys: &str, expected: &str) -> String {
        self.keys.write_all(keys.as_bytes()).unwrap();
        loop {
            let raw = String::from_utf8_lossy(&self.written).replace('\r', "");
            let after_escape = |part: &str| part.split_once(char::is_alphabetic).unwrap_or_default().1.to_owned();
            let text: String = format!("m{raw}").split('\x1b').map(after_escape).collect();
            let new = text.get(self.seen..).unwrap_or_default();
            if let Some((before, _)) = new.split_once(expected) {
                self.seen += before.len() + expected.len();
                return before.to_owned();
            }
            match self.arrivals.recv_timeout(Duration::from_secs(60)) {
                Ok(bytes) => self.written.extend(bytes.into_iter().chain(self.arrivals.try_iter().flatten())),
                Err(_) => panic!("{expected:?} did not come after {keys:?}, only:\n{new}"),
            }
        }
    }

    /// Enters an input, and gives what follows the label of its result.
    #[track_caller]
    fn result(&mut self, keys: &str, index: usize) -> String {
        self.press(&format!("{keys}\r"), &format!("Out[{index}]= "));
        self.press("", &format!("\n\nIn[{}]:= ", index + 1))
    }

    fn status(mut self, keys: &str) -> u32 {
        self.press(keys, "");
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Repl {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            drop(self.child.kill());
        }
    }
}

fn with_repl(test: impl FnOnce(Repl)) {
    test(Repl::start(TempDir::new().unwrap().path(), ""));
}

#[test]
fn inputs_are_numbered_and_an_error_keeps_the_session() {
    with_repl(|mut repl| {
        assert_eq!(repl.result("\r a = 6", 1), "6");
        repl.press("a = 7; 1/0\r", "error: division by zero");
        assert!(repl.press("", "In[3]:= ").contains('^'));
        assert_eq!(repl.result("a %1", 3), "36");
        assert_eq!(repl.status("\x04"), 0);
    });
    with_repl(|repl| assert_eq!(repl.status(":quit\r"), 0));
}

#[test]
fn an_input_goes_on_while_a_bracket_is_open() {
    with_repl(|mut repl| {
        assert_eq!(repl.result("{1,\r\t2 +\r3}", 1), "{1, 5}");
        repl.press("f[never closed\r\x03", "In[2]:= ");
        assert_eq!(repl.result("2", 2), "2");
    });
}

#[test]
fn pasted_lines_all_run() {
    with_repl(|mut repl| {
        assert_eq!(repl.result("\x1b[200~a = 2;\r\nb =\t3;\r\na b\x1b[201~", 3), "6");
        // A terminal without bracketed paste just types ahead.
        assert_eq!(repl.result("a = 4;\rb = 5;\ra b", 6), "20");
    });
}

#[test]
fn ctrl_c_stops_the_work_and_keeps_the_variables() {
    with_repl(|mut repl| {
        repl.result("a = 1", 1);
        repl.press(&format!("a = 2; {ENDLESS}\r"), "s (Ctrl-C stops it)");
        repl.press("\x03", "interrupted");
        repl.press("", "In[3]:= ");
        repl.press("Do[Print[-i], {i, 10^6}]\r", "-100\n");
        repl.press("\x03", "interrupted");
        repl.press("", "In[4]:= ");
        assert_eq!(repl.result("a", 4), "1");
    });
}

#[test]
fn names_are_completed_and_described() {
    with_repl(|mut repl| {
        repl.result("velocity = 3", 1);
        assert_eq!(repl.result("ve\t + velo\x1b[C", 2), "6");
        repl.press("Hypergeometric\t", "HypergeometricPFQ");
        repl.press("\x15HypExp[", "HypExp[expr");
        repl.press("\x15?veloc\t\r", "= 3");
        repl.press("", "In[3]:= ");
        assert_eq!(repl.status(":qu\t\r"), 0);
    });
}

#[test]
fn a_long_result_is_wrapped_so_that_it_reads_back() {
    with_repl(|mut repl| {
        let input = "Sum[x^i/i Sum[Log[j + y]^i, {j, 7}], {i, 3}]";
        let shown = format!("        {}", repl.result(input, 1));
        assert!(shown.lines().count() > 3 && shown.lines().all(|line| line.len() <= COLUMNS.into()), "{shown}");
        assert_eq!(common::run(&shown), common::run(input));
    });
}

#[test]
fn a_huge_result_is_shortened_and_the_advice_works() {
    with_repl(|mut repl| {
        let shown = repl.result("Range[5000]", 1);
        assert!(shown.len() < 4000 && shown.contains("5000}") && shown.contains("Print[%1]"), "{shown}");
        repl.press("Print[%1]\r", "2499, 2500, 2501");
    });
}

#[test]
fn the_history_outlasts_the_process() {
    let home = TempDir::new().unwrap();
    Repl::start(home.path(), "").result("{6\r7}", 1);
    assert_eq!(Repl::start(home.path(), "").result("\x1b[A", 1), "{42}");
}

#[test]
fn it_works_without_a_writable_home() {
    let file = tempfile::NamedTempFile::new().unwrap();
    assert_eq!(Repl::start(file.path(), "").result("1 + 1", 1), "2");
}

#[test]
fn no_color_turns_off_every_colour() {
    let home = TempDir::new().unwrap();
    let colours = |no_color| {
        let mut repl = Repl::start(home.path(), no_color);
        repl.press("Log[2]/0\r", "In[2]:= ");
        let written = String::from_utf8_lossy(&repl.written).into_owned();
        let is_colour = |sequence: &&str| sequence.chars().find(|c| c.is_alphabetic()) == Some('m');
        (written.split("\x1b[").skip(1).filter(is_colour).count(), written.contains("\x1b[36mLog"))
    };
    assert!(colours("").1);
    assert_eq!(colours("1"), (0, false));
}
