//! Tests of the records of built-ins and commands, and of the reference page that is made from them.

use std::fmt::Write;
use std::{env, fs};

use super::{Output, Session, commands};
use crate::eval::{Builtin, registry};
use crate::library::LibraryLocation;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");
const REWRITE: &str = "HYPEXP_REWRITE_REFERENCE";

fn printed(input: &str) -> String {
    let library = tempfile::tempdir().unwrap();
    let mut lines = Vec::new();
    let result = Session::new(LibraryLocation::Folder(library.path().into())).execute(input, |output| match output {
        Output::Value(value) => lines.push(value.text.clone()),
        Output::Text(text) => lines.push(text),
        _ => {}
    });
    result.map_or_else(|failure| format!("error: {failure}"), |()| lines.join("\n"))
}

#[test]
fn every_example_prints_what_it_says() {
    // Some examples write files. No unit test reads one by a relative path.
    let scratch = tempfile::tempdir().unwrap();
    env::set_current_dir(scratch.path()).unwrap();
    let examples = registry::all().flat_map(|builtin| builtin.examples);
    let results = examples.map(|(input, expected)| (input, expected, printed(input)));
    let wrong = results.filter(|(_, expected, found)| *expected != found);
    let faults: Vec<_> =
        wrong.map(|(input, expected, found)| format!("{input}\n  says {expected}\n  gives {found}")).collect();
    env::set_current_dir(env!("CARGO_MANIFEST_DIR")).unwrap();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_function_has_an_example() {
    let lacks = |builtin: &&Builtin| builtin.function.is_some() && builtin.examples.is_empty();
    let lacking: Vec<_> = registry::all().filter(lacks).map(Builtin::name).collect();
    assert!(lacking.is_empty(), "{lacking:?}");
}

#[test]
fn no_name_has_two_records() {
    let mut names: Vec<_> =
        registry::all().map(Builtin::name).chain(commands::all().map(|command| command.name())).collect();
    names.sort_unstable();
    let twice: Vec<_> = names.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
    assert!(twice.is_empty(), "{twice:?}");
}

/// Help is plain text, in which Markdown must find no marks.
fn escaped(text: &str) -> String {
    text.chars().flat_map(|c| "\\`*_[]<>|&$#~".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

fn page() -> Result<String, std::fmt::Error> {
    let mut page = format!(
        "# Reference\n\nEvery command and built-in; `?Name` shows the same in a session. \
         `{REWRITE}=1 cargo test --lib reference` writes this page from their records.\n\n"
    );
    for title in ["Commands"].into_iter().chain(registry::topics().map(|topic| topic.title)) {
        let anchor = title.to_lowercase().replace(|c: char| !c.is_alphanumeric() && c != ' ' && c != '-', "");
        writeln!(page, "- [{title}](#{})", anchor.replace(' ', "-"))?;
    }
    page.push_str("\n## Commands\n\n| command | effect |\n|---|---|\n");
    for command in commands::all() {
        writeln!(page, "| `:{}` | {} |", command.usage.replace('|', "\\|"), escaped(command.help))?;
    }
    for topic in registry::topics() {
        writeln!(page, "\n## {}", topic.title)?;
        for builtin in topic.builtins {
            write!(page, "\n**`{}`** {}", builtin.signature, escaped(builtin.help))?;
            if !builtin.options.is_empty() {
                write!(page, " Options: `{}`.", builtin.options.join("`, `"))?;
            }
            page.push('\n');
            for (i, (input, output)) in builtin.examples.iter().enumerate() {
                page.push_str(if i == 0 { "\n```text\n" } else { "" });
                writeln!(page, "In: {}\nOut: {}", input.replace('\n', "\n    "), output.replace('\n', "\n     "))?;
            }
            page.push_str(if builtin.examples.is_empty() { "" } else { "```\n" });
        }
    }
    Ok(page)
}

#[test]
fn the_reference_page_is_up_to_date() {
    let page = page().unwrap();
    if env::var_os(REWRITE).is_some() {
        fs::write(PAGE, &page).unwrap();
    }
    let stored = fs::read_to_string(PAGE).unwrap_or_default().replace("\r\n", "\n");
    assert!(stored == page, "docs/reference.md is stale: run {REWRITE}=1 cargo test --lib reference");
}
