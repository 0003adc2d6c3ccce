//! The commands of the library. Those that change it print nothing.

use std::path::PathBuf;

use super::Command;
use crate::error::{Error, Result};
use crate::eval::builtins::library::{parts, with_library};
use crate::expr::Expr;
use crate::library::{COVERAGE, Folder};
use crate::number::{Integer, Rational};
use crate::session::{Output, Session};

const ADD: &str = "addtolib A… B… ORDER";
const KNOWN: &str = "known A… B… ORDER";
const FORGET: &str = "forget A… B… | NAME";
const SAVE: &str = "save NAME";
const LOAD: &str = "load NAME";

pub const COMMANDS: &[Command] = &[
    Command {
        usage: ADD,
        help: "Stores an expansion for all slopes: :addtolib 1 1 2 5 is 2F1(1, 1; 2) through order 5.",
        run: |session, line| call(session, "HypExpAddToLib", ADD, line).map(|_| None),
    },
    Command {
        usage: KNOWN,
        help: "Tells whether the library holds the expansion with these parts through this order.",
        run: |session, line| Ok(Some(Output::Text(call(session, "HypExpIsKnownToOrder", KNOWN, line)?.to_string()))),
    },
    Command { usage: "library", help: "Lists what the library holds.", run: list },
    Command { usage: FORGET, help: "Removes an expansion, or saved definitions, from your library.", run: forget },
    Command { usage: SAVE, help: "Keeps all your variables and definitions in your library.", run: save },
    Command { usage: LOAD, help: "Brings back the variables and definitions saved as NAME.", run: load },
];

fn misused(problem: &str, usage: &str) -> Error {
    Error::mistyped(format!("{problem}; usage: :{usage}"))
}

/// Integers and fractions, between spaces or punctuation, so that a line of `:library` can be pasted.
fn numbers(line: &str, usage: &str) -> Result<Vec<Expr>> {
    let number = |word: &str| {
        let plain = word.replace('−', "-");
        let (above, below) = plain.split_once('/').unwrap_or((&plain, "1"));
        let value = Integer::parse(above)
            .zip(Integer::parse(below))
            .and_then(|(above, below)| Rational::from(above).div(&below.into()).ok());
        let wrong = || misused(&format!("{word:.40} is not an exact number, such as 2 or 1/2"), usage);
        value.map(Expr::rational).ok_or_else(wrong)
    };
    let list = line.split_once('(').map_or(line, |(_, list)| list);
    list.split(|c: char| c.is_whitespace() || ",;{})".contains(c)).filter(|word| !word.is_empty()).map(number).collect()
}

fn call(session: &mut Session, head: &str, usage: &str, line: &str) -> Result<Expr> {
    let numbers = numbers(line, usage)?;
    if numbers.is_empty() || numbers.len() % 2 == 1 {
        let problem = format!(
            "p upper parts, p − 1 lower ones and the order make an even count of numbers, not {}",
            numbers.len()
        );
        return Err(misused(&problem, usage).with_hint("1 1 2 5 is 2F1(1, 1; 2) through order 5"));
    }
    session.evaluator.evaluate(&Expr::call(head, numbers))
}

fn path(session: &mut Session) -> Result<PathBuf> {
    with_library(&mut session.evaluator, |library| library.path())
}

fn list(session: &mut Session, line: &str) -> Result<Option<Output>> {
    if !line.is_empty() {
        return Err(misused("this command takes no argument", "library"));
    }
    let covered =
        COVERAGE.map(|(p, largest, order)| format!("  {p}F{} with parts 0 to {largest}, through order {order}", p - 1));
    let mut lines = [vec!["Standard library:".to_owned()], covered.into()].concat();
    match path(session) {
        Err(error) if !session.evaluator.state.library.is_on() => {
            lines = vec![format!("{error}: everything is computed afresh")]
        }
        Err(error) => lines.push(format!("Your library: {error}")),
        Ok(path) => {
            let contents = Folder(&path).contents()?;
            let is_empty = contents.expansions.is_empty() && contents.saved.is_empty();
            lines.push(format!("Your library, in {}{}", path.display(), if is_empty { ", is empty." } else { ":" }));
            lines.extend(contents.expansions.iter().map(|(parts, order)| format!("  {parts} through order {order}")));
            lines.extend(contents.saved.iter().map(|name| format!("  {name}, saved definitions")));
            contents.faults.into_iter().for_each(|fault| session.evaluator.warn(fault));
        }
    }
    Ok(Some(Output::Text(lines.join("\n"))))
}

/// A name, with or without quotes.
fn name<'a>(line: &'a str, usage: &str) -> Result<&'a str> {
    let name = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
    if name.is_empty() { Err(misused("the name is missing", usage)) } else { Ok(name) }
}

fn forget(session: &mut Session, line: &str) -> Result<Option<Output>> {
    let (path, name) = (path(session)?, name(line, FORGET)?);
    match numbers(line, FORGET) {
        Ok(numbers) if !Folder(&path).has_saved(name) => {
            // An order may follow, as it did when the entry was added.
            let parts = parts(&numbers[..numbers.len().saturating_sub(1 - numbers.len() % 2)])?;
            let parts = parts.ok_or_else(|| misused("the parts are missing", FORGET))?;
            with_library(&mut session.evaluator, |library| library.forget(&parts))?;
        }
        _ => Folder(&path).forget_saved(name)?,
    }
    Ok(None)
}

fn save(session: &mut Session, line: &str) -> Result<Option<Output>> {
    let name = name(line, SAVE)?;
    let definitions: Vec<String> = session.evaluator.definitions.as_inputs().iter().map(Expr::to_string).collect();
    if definitions.is_empty() {
        // Saving nothing over a name would lose what it holds.
        return Err(Error::mistyped("there is nothing to save: no variable or function is defined"));
    }
    Folder(&path(session)?).save(name, definitions).map(|()| None)
}

fn load(session: &mut Session, line: &str) -> Result<Option<Output>> {
    let definitions = Folder(&path(session)?).load(name(line, LOAD)?)?;
    definitions.iter().try_for_each(|text| session.evaluate_text(text).map(drop)).map(|()| None)
}
