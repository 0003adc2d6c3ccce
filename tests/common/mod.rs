//! Runs inputs through a session, as a user would type them.

#![allow(dead_code, reason = "each test file uses some of these")]

use hypexp::{Failure, LibraryLocation, Output, Session};

/// What `text` prints, a line for each result, and its warnings.
pub fn outputs(session: &mut Session, text: &str) -> Result<(String, Vec<String>), Failure> {
    let (mut lines, mut warnings) = (Vec::new(), Vec::new());
    session.execute(text, |output| match output {
        Output::Value(value) => lines.push(value.text().to_owned()),
        Output::Text(line) => lines.push(line),
        Output::Warning(warning) => warnings.push(warning),
        _ => {}
    })?;
    Ok((lines.join("\n"), warnings))
}

/// What `text` prints in a new session without a library.
#[track_caller]
pub fn run(text: &str) -> String {
    match outputs(&mut Session::new(LibraryLocation::Off), text) {
        Ok((printed, _)) => printed,
        Err(failure) => panic!("{text}\nfailed: {failure}"),
    }
}

/// How `text` fails in a new session without a library.
#[track_caller]
pub fn failure(text: &str) -> Failure {
    match outputs(&mut Session::new(LibraryLocation::Off), text) {
        Ok((printed, _)) => panic!("{text}\ndid not fail, and printed {printed}"),
        Err(failure) => failure,
    }
}

/// Checks each input against what it must print.
#[track_caller]
pub fn prints(cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(run(input), *expected, "{input}");
    }
}

/// Checks that each input fails with a message or hint that holds the given words.
#[track_caller]
pub fn refuses(cases: &[(&str, &str)]) {
    for (input, words) in cases {
        let failure = failure(input);
        let said = format!("{failure}; {}", failure.hint.as_deref().unwrap_or(""));
        assert!(said.contains(words), "{input}\nsaid: {said}");
    }
}
