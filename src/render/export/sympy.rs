//! SymPy: text that means the same to `sympify` and, once its symbols exist, to Python itself.
//!
//! SymPy has no Nielsen polylogarithm, so that is written as an integral which it can evaluate:
//! S_{n,p}(x) = (−1)^(n+p−1) / ((n−1)! p!) ∫₀¹ lnⁿ⁻¹(t) lnᵖ(1 − x t) dt/t.

use super::{Dialect, Printer, Role, as_word, integers, joined};
use crate::error::Result;
use crate::expr::{Expr, SeriesData, names};
use crate::number::{Integer, Rational};
use crate::polylog::Word;

/// Python's compiler recurses once for each operator of a chain.
const LONGEST_CHAIN: usize = 100;

/// Names that neither SymPy nor Python has a meaning for, beside those of one letter.
const FREE_NAMES: &str = "alpha delta eta theta kappa mu nu xi rho sigma tau phi chi psi omega";

#[rustfmt::skip]
pub const SYMPY: Dialect = Dialect {
    program: "SymPy",
    power: "**",
    list: ("[", "]"),
    constants: &[
        ("Pi", "pi"), ("I", "I"), ("E", "E"), ("EulerGamma", "EulerGamma"), ("Catalan", "Catalan"), ("Infinity", "oo"),
        ("ComplexInfinity", "zoo"), ("Indeterminate", "nan"), ("True", "True"), ("False", "False"), ("Null", "None"),
    ],
    functions: &[
        ("Log", 1, "log(#1)"), ("Sqrt", 1, "sqrt(#1)"), ("Exp", 1, "exp(#1)"), ("Zeta", 1, "zeta(#1)"),
        ("Zeta", 2, "zeta(#1, #2)"), ("PolyLog", 2, "polylog(#1, #2)"), ("HarmonicNumber", 1, "harmonic(#1)"),
        ("ArcTan", 2, "atan2(#2, #1)"),
        ("HarmonicNumber", 2, "harmonic(#1, #2)"), ("Gamma", 1, "gamma(#1)"), ("LogGamma", 1, "loggamma(#1)"),
        ("PolyGamma", 1, "polygamma(0, #1)"), ("PolyGamma", 2, "polygamma(#1, #2)"), ("Beta", 2, "beta(#1, #2)"),
        ("Beta", 3, "betainc(#2, #3, 0, #1)"), ("BetaRegularized", 3, "betainc_regularized(#2, #3, 0, #1)"),
        ("Binomial", 2, "binomial(#1, #2)"), ("Factorial", 1, "factorial(#1)"), ("Pochhammer", 2, "rf(#1, #2)"),
        ("Hypergeometric0F1", 2, "hyper([], [#1], #2)"), ("Hypergeometric1F1", 3, "hyper([#1], [#2], #3)"),
        ("Hypergeometric2F1", 4, "hyper([#1, #2], [#3], #4)"), ("HypergeometricPFQ", 3, "hyper(#1, #2, #3)"),
        ("Hypergeometric2F1Regularized", 4, "(hyper([#1, #2], [#3], #4)/gamma(#3))"),
        ("Abs", 1, "Abs(#1)"), ("Re", 1, "re(#1)"), ("Im", 1, "im(#1)"), ("Arg", 1, "arg(#1)"),
        ("Sign", 1, "sign(#1)"), ("Conjugate", 1, "conjugate(#1)"),
        ("Sin", 1, "sin(#1)"), ("Cos", 1, "cos(#1)"), ("Tan", 1, "tan(#1)"),
        ("Csc", 1, "csc(#1)"), ("Sec", 1, "sec(#1)"), ("Cot", 1, "cot(#1)"),
        ("Sinh", 1, "sinh(#1)"), ("Cosh", 1, "cosh(#1)"), ("Tanh", 1, "tanh(#1)"),
        ("Csch", 1, "csch(#1)"), ("Sech", 1, "sech(#1)"), ("Coth", 1, "coth(#1)"),
        ("ArcSin", 1, "asin(#1)"), ("ArcCos", 1, "acos(#1)"), ("ArcTan", 1, "atan(#1)"),
        ("ArcCsc", 1, "acsc(#1)"), ("ArcSec", 1, "asec(#1)"), ("ArcCot", 1, "acot(#1)"),
        ("ArcSinh", 1, "asinh(#1)"), ("ArcCosh", 1, "acosh(#1)"), ("ArcTanh", 1, "atanh(#1)"),
        ("ArcCoth", 1, "acoth(#1)"),
        ("Equal", 2, "Eq(#1, #2)"), ("Unequal", 2, "Ne(#1, #2)"), ("Less", 2, "Lt(#1, #2)"),
        ("LessEqual", 2, "Le(#1, #2)"), ("Greater", 2, "Gt(#1, #2)"), ("GreaterEqual", 2, "Ge(#1, #2)"),
        ("Rule", 2, "(#1, #2)"),
    ],
    special,
    order,
    name,
};

/// A name stands bare only if it is certain to be read as a new symbol.
fn name(name: &str, role: Role) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_letter = stem.len() == 1 && !(["C", "E", "I", "N", "O", "Q", "S"].contains(&name) || name == "E1");
    let is_free = is_letter || names::is_epsilon(stem) || FREE_NAMES.split(' ').any(|free| free == stem);
    match role {
        _ if is_free => name.into(),
        Role::Symbol => format!("Symbol('{name}')"),
        Role::Function => format!("Function('{name}')"),
    }
}

fn order(printer: &mut Printer, series: &SeriesData) -> Result<String> {
    let power = printer.order_power(series)?;
    Ok(match series.point.is_zero() && series.end != 0 {
        true => format!("O({power})"),
        false => format!("O({power}, ({}))", printer.texts(&[series.variable.clone(), series.point.clone()])?),
    })
}

fn special(printer: &mut Printer, expr: &Expr) -> Result<Option<String>> {
    if let Some((word, x)) = as_word(expr)? {
        return polylogarithm(printer, &word, x).map(Some);
    }
    if let Some(n) = expr.as_rational().filter(|n| !n.is_integer()) {
        return Ok(Some(format!("Rational({}, {})", n.numerator(), n.denominator())));
    }
    Ok(match expr.as_call() {
        Some(("Plus", terms)) if terms.len() > LONGEST_CHAIN => Some(format!("Add({})", printer.texts(terms)?)),
        Some(("MZV", [list])) => integers(list).map(|indices| format!("MZV({})", joined(indices))),
        _ => expr.as_string().map(|text| serde_json::Value::from(text).to_string()),
    })
}

fn polylogarithm(printer: &mut Printer, word: &Word, x: &Expr) -> Result<String> {
    let log = |x: Expr| Expr::call("Log", [x]);
    let over_factorial = |k: usize| Rational::new(Integer::ONE, Integer::factorial(k as u32));
    let sign = |k: usize| Rational::from(if k.is_multiple_of(2) { 1 } else { -1 });
    let one = Expr::integer(1);
    let value = match word.as_nielsen() {
        None if word.depth() == 0 => log(x.clone()).powi(word.weight() as i64)?.scale(&over_factorial(word.weight())),
        None => return Ok(format!("HPL({}, {})", joined(word.indices()), printer.text(x)?)),
        Some((n, p, letter)) => {
            // H(0ⁿ, (−1)ᵖ; x) = (−1)ᵖ H(0ⁿ, 1ᵖ; −x).
            let (x, factor) = if letter < 0 { (x.neg(), sign(p)) } else { (x.clone(), Rational::ONE) };
            match (n, p) {
                (0, _) => log(one.sub(&x)).powi(p as i64)?.scale(&(&(&factor * &sign(p)) * &over_factorial(p))),
                (_, 1) => Expr::call("PolyLog", [Expr::integer(n as i64 + 1), x]).scale(&factor),
                _ => {
                    let t =
                        (0..).map(|k| Expr::symbol(&format!("t{k}"))).find(|t| !x.contains(t)).unwrap_or(one.clone());
                    let logs = log(t.clone()).powi(n as i64 - 1)?.mul(&log(one.sub(&x.mul(&t))).powi(p as i64)?);
                    let factor = &(&factor * &sign(n + p - 1)) * &(&over_factorial(n - 1) * &over_factorial(p));
                    let integrand = printer.text(&logs.div(&t)?.scale(&factor))?;
                    return Ok(format!("Integral({integrand}, ({t}, 0, 1))"));
                }
            }
        }
    };
    let text = printer.text(&value)?;
    Ok(if value.has_head("Times") || value.has_head("Power") { format!("({text})") } else { text })
}
