//! The commands about the session itself.

use std::fmt::Write;
use std::time::Duration;

use super::Command;
use crate::error::{Error, Jump, Result};
use crate::eval::builtins::language::fits_wildcards;
use crate::eval::{Builtin, registry, spelling};
use crate::expr::{self, Expr, operators};
use crate::session::{Output, Session};

/// The definitions of one symbol that its description shows.
const DEFINITIONS_SHOWN: usize = 20;
const HELP_COLUMNS: usize = 100;

pub const COMMANDS: &[Command] = &[
    Command {
        usage: "help [NAME]",
        help: "Describes a function, operator, command or variable, as ?NAME does. A * stands for any letters.",
        run: |session, name| text(if name.is_empty() { overview() } else { describe(session, name)? }),
    },
    Command { usage: "vars", help: "Lists your variables and functions.", run: variables },
    Command { usage: "reset", help: "Removes all variables, definitions and earlier results.", run: reset },
    Command {
        usage: "time [on | off | INPUT]",
        help: "Shows the time that each input takes, or stops that, or times one input.",
        run: time,
    },
    Command {
        usage: "quit",
        help: "Ends the session.",
        run: |_, rest| no_argument("quit", rest).and(Err(Error::jumping(Jump::Quit, "quit"))),
    },
];

fn text(text: String) -> Result<Option<Output>> {
    Ok(Some(Output::Text(text)))
}

fn no_argument(name: &str, rest: &str) -> Result<()> {
    if rest.is_empty() {
        Ok(())
    } else {
        Err(Error::mistyped(format!(":{name} takes nothing after it; usage: :{name}")))
    }
}

/// Names in indented lines.
fn wrapped<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut().filter(|line| line.len() + name.len() < HELP_COLUMNS) {
            Some(line) => line.extend([" ", name]),
            None => lines.push(format!("  {name}")),
        }
    }
    lines.join("\n")
}

fn overview() -> String {
    let mut page = "Type an expression as in Mathematica, for example\n  \
                    HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 3]\n\nCommands\n"
        .to_owned();
    let width = super::all().map(|command| command.usage.chars().count()).max().unwrap_or(0);
    for command in super::all() {
        let _ = writeln!(page, "  :{:width$}  {}", command.usage, command.help);
    }
    page.push_str("\nTopics: :help TOPIC lists one, ?Name describes a function, and ?HPL* finds names\n");
    page + "  " + &registry::topics().map(|topic| topic.title).collect::<Vec<_>>().join("; ")
}

fn builtin_page(builtin: &Builtin) -> String {
    let mut page = format!("{}\n{}", builtin.signature, builtin.help);
    if !builtin.options.is_empty() {
        let _ = write!(page, "\nOptions: {}", builtin.options.join(", "));
    }
    for (input, output) in builtin.examples {
        let _ =
            write!(page, "\n  In:  {}\n  Out: {}", input.replace('\n', "\n       "), output.replace('\n', "\n       "));
    }
    page
}

/// The usage message and the definitions of one of the user's symbols.
fn own_page(session: &Session, name: &str) -> Option<String> {
    let definitions = &session.evaluator.definitions;
    let usage = definitions.entry(name, &Expr::call("MessageName", [Expr::symbol(name), Expr::string("usage")]));
    let mut inputs = definitions.inputs_for(name);
    inputs.retain(|input| !input.args()[0].has_head("MessageName"));
    let mut lines: Vec<String> = usage.and_then(Expr::as_string).map(str::to_owned).into_iter().collect();
    lines.extend(inputs.iter().take(DEFINITIONS_SHOWN).map(Expr::quoted));
    lines.extend((inputs.len() > DEFINITIONS_SHOWN).then(|| format!("and {} more", inputs.len() - DEFINITIONS_SHOWN)));
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// The help on a built-in, an operator, a command, a topic or one of the user's symbols.
pub(in crate::session) fn describe(session: &Session, asked: &str) -> Result<String> {
    let asked = asked.trim_start_matches('?').trim();
    let symbol = expr::parse(asked).ok();
    let name = operators::with_sign(asked).map(|operator| operator.head);
    let name = name.or(symbol.as_ref().and_then(Expr::as_symbol)).unwrap_or(asked);
    let pages: Vec<String> =
        registry::find(name).map(builtin_page).into_iter().chain(own_page(session, name)).collect();
    if !pages.is_empty() {
        return Ok(pages.join("\n"));
    }
    match super::find(name.trim_start_matches(':')) {
        Ok(command) => return Ok(format!(":{}\n{}", command.usage, command.help)),
        Err(error) if name.starts_with(':') => return Err(error),
        Err(_) => {}
    }
    let is_topic = |title: &str| title.to_lowercase().starts_with(&name.to_lowercase());
    if let Some(topic) = registry::topics().find(|topic| name.len() > 3 && is_topic(topic.title)) {
        return Ok(format!("{}\n{}", topic.title, wrapped(topic.builtins.iter().map(Builtin::name))));
    }
    let mut known: Vec<&str> = session.evaluator.definitions.names().collect();
    known.extend(registry::all().map(|builtin| builtin.name()));
    known.sort_unstable();
    let fitting = wrapped(known.iter().copied().filter(|known| fits_wildcards(known, name)));
    if !fitting.is_empty() {
        return Ok(fitting);
    }
    let offer = spelling::nearest(name, known, name.len().min(9) / 3).map(|near| format!("; did you mean {near}?"));
    let error = Error::mistyped(format!("nothing is known about {name}{}", offer.unwrap_or_default()));
    Err(error.with_hint(":help lists the commands and the topics"))
}

fn variables(session: &mut Session, rest: &str) -> Result<Option<Output>> {
    no_argument("vars", rest)?;
    let definitions = &session.evaluator.definitions;
    // A `$` inside a name marks a local variable.
    let mut names: Vec<&str> = definitions.names().filter(|name| !name.trim_start_matches('$').contains('$')).collect();
    names.sort_unstable();
    let line = |name: &str| match &definitions.inputs_for(name)[..] {
        [.., last] if definitions.value(name).is_some() => last.quoted(),
        [only] => only.quoted(),
        several => format!("{name}: {} definitions, which ?{name} shows", several.len()),
    };
    text(if names.is_empty() {
        "no variables".into()
    } else {
        names.into_iter().map(line).collect::<Vec<_>>().join("\n")
    })
}

fn reset(session: &mut Session, rest: &str) -> Result<Option<Output>> {
    no_argument("reset", rest)?;
    let evaluator = &mut session.evaluator;
    evaluator.definitions.reset();
    evaluator.history.clear();
    evaluator.language.forget_packages();
    evaluator.state.last_expansion = None;
    Ok(None)
}

pub(in crate::session) fn time_taken(time: Duration) -> Output {
    let seconds = time.as_secs_f64();
    Output::Text(if seconds < 1.0 { format!("time: {:.2} ms", seconds * 1e3) } else { format!("time: {seconds:.2} s") })
}

fn time(session: &mut Session, rest: &str) -> Result<Option<Output>> {
    session.shows_time = match rest {
        "" => !session.shows_time,
        "on" | "off" => rest == "on",
        _ => return Err(Error::mistyped("usage: :time [on | off | INPUT]")),
    };
    text(format!("timing is {}", if session.shows_time { "on" } else { "off" }))
}

/// The input in a line `:time INPUT`, which is run like any other.
pub(in crate::session) fn timed_input(sign: char, line: &str) -> Option<&str> {
    let input = line.strip_prefix("time").filter(|rest| sign == ':' && rest.starts_with(char::is_whitespace))?;
    (!matches!(input.trim(), "" | "on" | "off")).then_some(input)
}
