//! The commands that choose how results are written.

use super::Command;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::render::{self, Format};
use crate::session::{Output, Session};

pub const COMMANDS: &[Command] = &[
    Command { usage: "latex [EXPR]", help: "Prints the LaTeX source of the last result, or of EXPR.", run: latex },
    Command {
        usage: "format [NAME]",
        help: "Writes results as input, latex, form, ginac, sympy or json from now on. Alone, it shows the format.",
        run: format,
    },
];

fn latex(session: &mut Session, text: &str) -> Result<Option<Output>> {
    let value = session.evaluate_text(if text.is_empty() { "%" } else { text })?;
    render::render(&Expr::call("TeXForm", [value]), Format::Latex).map(|source| Some(Output::Text(source)))
}

fn format(session: &mut Session, name: &str) -> Result<Option<Output>> {
    if name.is_empty() {
        return Ok(Some(Output::Text(session.format.name().into())));
    }
    let unknown = || Error::mistyped(format!("there is no format {name}"));
    let format =
        Format::named(name).ok_or_else(|| unknown().with_hint(format!("use one of {}", Format::NAMES.join(", "))))?;
    session.set_format(format);
    Ok(None)
}
