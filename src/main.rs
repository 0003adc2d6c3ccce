//! The `hypexp` program.

use hypexp::{LibraryLocation, Output, Session};

fn main() -> std::process::ExitCode {
    let text = std::env::args().next_back().unwrap_or_default();
    let result = Session::new(LibraryLocation::Off).execute(&text, |output| match output {
        Output::Value(value) => println!("{}", value.text()),
        Output::Text(text) => println!("{text}"),
        Output::Warning(text) => eprintln!("warning: {text}"),
        _ => {}
    });
    result.map_or_else(
        |failure| {
            eprintln!("error: {failure}\n{}", failure.hint.clone().unwrap_or_default());
            1.into()
        },
        |()| 0.into(),
    )
}
