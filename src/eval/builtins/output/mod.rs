//! Ways of writing a result: forms, plots and files.

mod export;
mod plot;
mod sampling;

use crate::eval::Builtin;
use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[Topic { title: "Output and plots", builtins: BUILTINS }];

const BUILTINS: &[Builtin] = &[
    Builtin::inert("TeXForm[expr]", "Prints as the LaTeX source of expr.")
        .takes(1, 1)
        .examples(&[("TeXForm[eps^2 PolyLog[2, x]/x]", r"\frac{\epsilon^2}{x}\,\mathrm{Li}_2(x)")]),
    Builtin::inert("InputForm[expr]", "Prints as the input form of expr, whatever the format, and is not typeset.")
        .takes(1, 1)
        .examples(&[("InputForm[x/2]", "x/2")]),
    Builtin::inert("FullForm[expr]", "Prints expr without operators, as patterns see it.")
        .takes(1, 1)
        .examples(&[("FullForm[1 - x/2]", "Plus[1, Times[Rational[-1, 2], x]]")]),
    plot::PLOT,
    plot::GRAPHICS,
    export::EXPORT,
];
