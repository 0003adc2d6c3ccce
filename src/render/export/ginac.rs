//! GiNaC and `ginsh`. Its `H`, `Li`, `S` and `zeta` have our index order and our sides of the cuts.

use super::{Dialect, Printer, Role, as_word, integers, joined};
use crate::error::Result;
use crate::expr::Expr;

/// GiNaC's constants, and the words of `ginsh`.
const KEYWORDS: &str = "Pi Euler Catalan I Digits FAIL quit exit print iprint print_latex print_csrc time xyzzy \
    inventory look score warranty complex_symbols real_symbols";

#[rustfmt::skip]
pub const GINAC: Dialect = Dialect {
    program: "GiNaC",
    power: "^",
    list: ("{", "}"),
    constants: &[("Pi", "Pi"), ("I", "I"), ("E", "exp(1)"), ("EulerGamma", "Euler"), ("Catalan", "Catalan")],
    functions: &[
        ("Log", 1, "log(#1)"), ("Sqrt", 1, "sqrt(#1)"), ("Exp", 1, "exp(#1)"), ("Zeta", 1, "zeta(#1)"),
        ("PolyLog", 2, "Li(#1, #2)"), ("PolyLog", 3, "S(#1, #2, #3)"),
        ("ArcTan", 2, "atan2(#2, #1)"),
        ("Gamma", 1, "tgamma(#1)"), ("LogGamma", 1, "lgamma(#1)"), ("PolyGamma", 1, "psi(#1)"),
        ("PolyGamma", 2, "psi(#1, #2)"), ("Beta", 2, "beta(#1, #2)"), ("Binomial", 2, "binomial(#1, #2)"),
        ("Factorial", 1, "tgamma(1 + #1)"), ("Pochhammer", 2, "(tgamma((#1) + (#2))/tgamma(#1))"),
        ("Abs", 1, "abs(#1)"), ("Re", 1, "real_part(#1)"), ("Im", 1, "imag_part(#1)"),
        ("Conjugate", 1, "conjugate(#1)"),
        ("Sin", 1, "sin(#1)"), ("Cos", 1, "cos(#1)"), ("Tan", 1, "tan(#1)"),
        ("Csc", 1, "(1/sin(#1))"), ("Sec", 1, "(1/cos(#1))"), ("Cot", 1, "(cos(#1)/sin(#1))"),
        ("Sinh", 1, "sinh(#1)"), ("Cosh", 1, "cosh(#1)"), ("Tanh", 1, "tanh(#1)"),
        ("Csch", 1, "(1/sinh(#1))"), ("Sech", 1, "(1/cosh(#1))"), ("Coth", 1, "(1/tanh(#1))"),
        ("ArcSin", 1, "asin(#1)"), ("ArcCos", 1, "acos(#1)"), ("ArcTan", 1, "atan(#1)"),
        ("ArcCsc", 1, "asin(1/(#1))"), ("ArcSec", 1, "acos(1/(#1))"), ("ArcCot", 1, "atan(1/(#1))"),
        ("ArcSinh", 1, "asinh(#1)"), ("ArcTanh", 1, "atanh(#1)"), ("ArcCoth", 1, "atanh(1/(#1))"),
        // GiNaC's acosh has the other sign of the real part below −1.
        ("ArcCosh", 1, "log(#1 + sqrt(#1 + 1)*sqrt(#1 - 1))"),
        ("Equal", 2, "(#1 == #2)"), ("Rule", 2, "(#1 == #2)"),
    ],
    special,
    order: |printer, series| Ok(format!("Order({})", printer.order_power(series)?)),
    name,
};

/// GiNaC's own functions are `H`, `S`, `G`, `Li`, `Order` and names of two or more small letters.
fn name(name: &str, role: Role) -> String {
    let is_small = name.len() > 1
        && name.starts_with(|c: char| c.is_ascii_lowercase())
        && !name[1..].starts_with(char::is_numeric);
    let is_own = is_small || ["H", "S", "G", "Li", "Li2", "Li3", "Order", "EllipticK", "EllipticE"].contains(&name);
    let is_taken = role == Role::Function && is_own || KEYWORDS.split_whitespace().any(|word| word == name);
    if is_taken { format!("{name}_") } else { name.into() }
}

fn special(printer: &mut Printer, expr: &Expr) -> Result<Option<String>> {
    if let Some((word, x)) = as_word(expr)?.filter(|_| expr.has_head("HPL")) {
        return Ok(Some(format!("H({{{}}}, {})", joined(word.indices()), printer.text(x)?)));
    }
    Ok(match expr.as_call() {
        Some(("MZV", [list])) => integers(list).map(|indices| {
            let sizes = joined(indices.iter().map(|m| m.saturating_abs()));
            match indices.iter().all(|m| *m > 0) {
                true => format!("zeta({{{sizes}}})"),
                false => format!("zeta({{{sizes}}}, {{{}}})", joined(indices.iter().map(|m| m.signum()))),
            }
        }),
        Some(("ZSum", [n, lists @ ..])) if n.is_symbol("Infinity") => Some(format!("Li({})", printer.texts(lists)?)),
        _ => None,
    })
}
