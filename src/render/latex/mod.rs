//! LaTeX as the literature writes it, in commands that TeX with `amsmath`, MathJax and KaTeX all know.

mod functions;
mod inline;
mod names;
mod rows;
mod tex;

use crate::error::Result;
use crate::expr::Expr;
use rows::Rows;

pub const ROW_BREAK: &str = " \\\\ ";

/// MathJax takes seconds over much more than this.
const NOTEBOOK_BYTES: usize = 9000;
/// The deepest expression that is typeset in a notebook. Typesetters recurse, and so does this
/// module, there on a front end's ordinary stack.
const NOTEBOOK_DEPTH: usize = 60;
/// KaTeX stops after 1000 macro expansions, and a space takes up to three.
const MOST_SPACES: usize = 250;

/// The whole expression, on one line of source.
pub fn source(expr: &Expr) -> Result<String> {
    Ok(with_few_macros(Rows::of(expr, usize::MAX)?.finish()))
}

/// A formula with its delimiters, cut short with a note if it is too long to typeset quickly.
pub fn for_notebook(expr: &Expr) -> Option<String> {
    let mut rows = (expr.depth() <= NOTEBOOK_DEPTH).then(|| Rows::of(expr, NOTEBOOK_BYTES).ok())??;
    if rows.left_out() > 0 {
        let terms = if rows.left_out() == 1 { "1 term is".into() } else { format!("{} terms are", rows.left_out()) };
        rows.add_note(&format!("{terms} left out. InputForm[%] and TeXForm[%] give the whole result."));
    }
    let source = with_few_macros(rows.finish());
    // The exponent of a broken sum is never cut.
    (source.len() <= 2 * NOTEBOOK_BYTES).then(|| format!("$\\displaystyle {source}$"))
}

fn with_few_macros(source: String) -> String {
    if source.matches("\\,").count() + source.matches("\\quad").count() <= MOST_SPACES {
        return source;
    }
    source.replace("\\,", " ").replace("\\quad", "\\kern1em")
}
