//! Expressions as text: one module for each output format.

mod export;
mod full;
pub mod input;
mod json;
mod latex;
pub mod plot;

use crate::error::Result;
use crate::expr::Expr;
use plot::Plot;

/// The width of a plot where no terminal says otherwise.
const PLOT_COLUMNS: usize = 72;

/// A way of writing results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Wolfram input form, which reads back as the same expression.
    #[default]
    Input,
    /// LaTeX for math mode, with `amsmath`.
    Latex,
    /// The right side of a FORM definition.
    Form,
    /// Input for GiNaC and `ginsh`.
    Ginac,
    /// A Python expression for SymPy.
    Sympy,
    /// Orders, functions and coefficients as JSON.
    Json,
}

impl Format {
    /// The names that [`Format::named`] knows.
    pub const NAMES: &[&str] = &["input", "latex", "form", "ginac", "sympy", "json"];

    /// In the order of the names and of the variants.
    const ALL: [Format; 6] = [Format::Input, Format::Latex, Format::Form, Format::Ginac, Format::Sympy, Format::Json];

    /// The format with this name.
    pub fn named(name: &str) -> Option<Format> {
        Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn name(self) -> &'static str {
        Format::NAMES[self as usize]
    }
}

type Writer = fn(&Expr) -> Result<String>;

/// The heads that choose how their argument is written, whatever the session's format.
const WRAPPERS: [(&str, Writer); 3] =
    [("TeXForm", latex::source), ("InputForm", input::source), ("FullForm", full::source)];

fn as_wrapped(expr: &Expr) -> Option<(Writer, &Expr)> {
    let (head, [inner]) = expr.as_call()? else { return None };
    WRAPPERS.iter().find(|(name, _)| *name == head).map(|(_, writer)| (*writer, inner))
}

fn holds_wrapper(expr: &Expr) -> bool {
    WRAPPERS.iter().any(|(name, _)| expr.contains(&Expr::symbol(name)))
}

/// The expression inside `TeXForm` and its like, which is what `%` stands for.
pub fn unwrapped(expr: &Expr) -> &Expr {
    as_wrapped(expr).map_or(expr, |(_, inner)| unwrapped(inner))
}

/// The text of a result. A plot is drawn in characters.
pub fn render(expr: &Expr, format: Format) -> Result<String> {
    if let Some((writer, inner)) = as_wrapped(expr) {
        return writer(unwrapped(inner));
    }
    if let Some(drawn) = drawing(expr, PLOT_COLUMNS).filter(|_| format != Format::Json) {
        return Ok(drawn);
    }
    match format {
        Format::Json => json::document(expr),
        Format::Input if holds_wrapper(expr) => input::source(&with_wrappers_written(expr)?),
        Format::Input => input::source(expr),
        Format::Latex => latex::source(expr),
        Format::Form => export::source(expr, &export::FORM),
        Format::Ginac => export::source(expr, &export::GINAC),
        Format::Sympy => export::source(expr, &export::SYMPY),
    }
}

/// Each wrapped part as a symbol whose name is its text, since a name is printed as it is.
fn with_wrappers_written(expr: &Expr) -> Result<Expr> {
    expr.replace(&mut |part| as_wrapped(part).map(|_| Ok(Expr::symbol(&render(part, Format::Input)?))).transpose())
}

/// The contents of a file that holds a result.
pub fn file(expr: &Expr, format: Format) -> Result<String> {
    Ok(match format {
        Format::Input if as_wrapped(expr).is_none() => input::source(expr)?,
        Format::Latex => render(expr, format)?.replace(latex::ROW_BREAK, " \\\\\n"),
        Format::Form => export::form_program(unwrapped(expr))?,
        _ => render(expr, format)?,
    } + "\n")
}

/// What a notebook shows beside the plain text: MIME types with their contents.
pub fn rich(expr: &Expr) -> Vec<(&'static str, String)> {
    let shown = match Plot::of(expr) {
        Some(plot) => plot.svg().ok().map(|svg| ("image/svg+xml", svg)),
        None if holds_wrapper(expr) => None,
        None => latex::for_notebook(expr).map(|latex| ("text/latex", latex)),
    };
    shown.into_iter().collect()
}

pub fn is_plot(expr: &Expr) -> bool {
    Plot::of(expr).is_some()
}

/// What a terminal draws instead of the plain text, if anything, in a width of `columns`.
pub fn drawing(expr: &Expr, columns: usize) -> Option<String> {
    Plot::of(expr).map(|plot| plot.text(columns))
}

/// Whether more than arithmetic stands in an expression.
fn has_function(expr: &Expr) -> bool {
    match expr.as_call() {
        Some(("Plus" | "Times" | "Power", args)) => args.iter().any(has_function),
        Some(("Subscript", _)) => false,
        _ => expr.head().is_some(),
    }
}

/// Whether a function or a constant such as π stands in an expression.
fn is_transcendental(expr: &Expr) -> bool {
    has_function(expr) || ["Pi", "EulerGamma", "Catalan"].iter().any(|name| expr.contains(&Expr::symbol(name)))
}
