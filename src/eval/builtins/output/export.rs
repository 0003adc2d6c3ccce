//! `Export`: a result or a plot in a file.

use std::path::Path;

use crate::error::{Error, ErrorKind, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::render::plot::Plot;
use crate::render::{self, Format};

pub const EXPORT: Builtin = Builtin::new(
    "Export[\"file\", expr]",
    "Writes a plot to an .svg file, or a result to a .tex, .m, .frm, .ginsh, .py, .json or .txt file. \
     A third argument names the format instead.",
    export,
)
.takes(2, 3)
.examples(&[("Export[\"result.tex\", PolyLog[2, x]]", "\"result.tex\"")]);

#[derive(Clone, Copy)]
enum Kind {
    Svg,
    /// A string as it is, a plot in characters, and anything else in input form.
    Text,
    In(Format),
}

/// By its extension or its name.
fn kind_named(name: &str) -> Option<Kind> {
    Some(match &*name.to_ascii_lowercase() {
        "svg" => Kind::Svg,
        "txt" | "text" | "string" => Kind::Text,
        "tex" => Kind::In(Format::Latex),
        "m" | "wl" | "package" => Kind::In(Format::Input),
        "frm" | "h" => Kind::In(Format::Form),
        "ginsh" => Kind::In(Format::Ginac),
        "py" => Kind::In(Format::Sympy),
        other => Kind::In(Format::named(other)?),
    })
}

fn contents(expr: &Expr, kind: Kind) -> Result<String> {
    match (kind, Plot::of(expr), expr.as_string()) {
        (Kind::Svg, Some(plot), _) => plot.svg(),
        (Kind::Svg, ..) => Err(Error::mistyped(format!("only a plot can be written as SVG, not {}", expr.quoted()))
            .with_hint("make one with Plot[f, {x, a, b}]")),
        (Kind::Text, _, Some(text)) => Ok(text.to_owned()),
        (Kind::Text, ..) => Ok(render::render(expr, Format::Input)? + "\n"),
        (Kind::In(format), Some(_), _) if format != Format::Input => {
            Err(Error::mistyped(format!("a plot cannot be written as {}", format.name())).with_hint("use an .svg file"))
        }
        (Kind::In(format), ..) => render::file(expr, format),
    }
}

fn export(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let file = call.string(&call.args[0], "the file name")?;
    let (name, place) = match call.args.get(2) {
        Some(given) => (call.string(given, "the format")?, given),
        None => (Path::new(file).extension().and_then(|name| name.to_str()).unwrap_or(""), &call.args[0]),
    };
    let kind = kind_named(name).ok_or_else(|| {
        let message = if name.is_empty() {
            "the file name shows no format".into()
        } else {
            format!("Export has no format {name}")
        };
        Error::unsupported(message)
            .with_hint("it writes .svg, .tex, .m, .frm, .ginsh, .py, .json and .txt")
            .at(place.span())
    })?;
    let text = contents(&call.args[1], kind).map_err(|error| error.at(call.args[1].span()))?;
    std::fs::write(file, text).map_err(|cause| {
        Error::new(ErrorKind::File, format!("cannot write {file}: {cause}")).at(call.args[0].span())
    })?;
    Ok(Outcome::Value(call.args[0].clone()))
}
