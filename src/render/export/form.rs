//! FORM, with its reserved function names, and the notation of its packages harmpol and summer.

use super::{Dialect, Printer, Role, as_word, integers, joined};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;

/// What is written for functions that FORM does not have.
const FUNCTIONS: [&str; 5] = ["H", "R", "mzv", "Order", "List"];

#[rustfmt::skip]
pub const FORM: Dialect = Dialect {
    program: "FORM",
    power: "^",
    list: ("List(", ")"),
    constants: &[("Pi", "pi_"), ("I", "i_")],
    functions: &[
        ("Log", 1, "ln_(#1)"), ("Sqrt", 1, "sqrt_(#1)"), ("PolyLog", 2, "lin_(#1, #2)"), ("Abs", 1, "abs_(#1)"),
        ("Sin", 1, "sin_(#1)"), ("Cos", 1, "cos_(#1)"), ("Tan", 1, "tan_(#1)"),
        ("Sinh", 1, "sinh_(#1)"), ("Cosh", 1, "cosh_(#1)"), ("Tanh", 1, "tanh_(#1)"),
        ("ArcSin", 1, "asin_(#1)"), ("ArcCos", 1, "acos_(#1)"), ("ArcTan", 1, "atan_(#1)"),
        ("ArcSinh", 1, "asinh_(#1)"), ("ArcCosh", 1, "acosh_(#1)"), ("ArcTanh", 1, "atanh_(#1)"),
    ],
    special,
    order: |printer, series| Ok(format!("Order({})", printer.order_power(series)?)),
    name: |name, _| if FUNCTIONS.contains(&name) || is_zeta_value(name) { format!("[{name}]") } else { name.into() },
};

/// Whether a name is one of z3, z5, z7, …
fn is_zeta_value(name: &str) -> bool {
    name.strip_prefix('z').is_some_and(|n| n.parse().is_ok_and(|number| is_odd_weight(number) && !n.starts_with('0')))
}

fn is_odd_weight(n: i64) -> bool {
    n >= 3 && n % 2 == 1
}

fn special(printer: &mut Printer, expr: &Expr) -> Result<Option<String>> {
    if let Some((word, x)) = as_word(expr)? {
        return Ok(Some(format!("H(R({}), {})", joined(word.indices()), printer.text(x)?)));
    }
    if let Some(number) = expr.as_real() {
        return Ok(Some(format!("({})", number.value())));
    }
    Ok(match expr.as_call() {
        Some(("PolyLog", [n, x])) if n.as_i64() == Some(2) => Some(format!("li2_({})", printer.text(x)?)),
        Some(("MZV", [list])) => integers(list).map(|indices| format!("mzv({})", joined(indices))),
        Some(("Zeta", [n])) => match n.as_i64().filter(|n| is_odd_weight(*n)) {
            Some(n) => {
                printer.owners.insert(format!("z{n}"), (expr.clone(), Role::Symbol));
                Some(format!("z{n}"))
            }
            None => None,
        },
        // FORM multiplies integer powers of a root, and leaves any other power alone.
        Some(("Power", [base, exponent])) => match exponent.as_rational().map(|n| n * &Rational::from(2)) {
            Some(twice) if twice > Rational::ONE && twice.is_integer() && twice.numerator().residue(2) == 1 => {
                Some(format!("(sqrt_({})^{twice})", printer.text(base)?))
            }
            _ => None,
        },
        _ => None,
    })
}

/// The declarations that an expression needs, and a definition of it, for FORM's `#include`.
pub fn form_program(expr: &Expr) -> Result<String> {
    let mut printer = Printer::new(&FORM);
    let body = printer.text(expr)?;
    let with_role =
        |role: Role| printer.owners.iter().filter(move |(_, owner)| owner.1 == role).map(|(name, _)| &**name);
    let symbols: Vec<&str> = with_role(Role::Symbol).collect();
    let functions: Vec<&str> = FUNCTIONS.into_iter().chain(with_role(Role::Function)).collect();
    let symbols = if symbols.is_empty() { String::new() } else { format!("Symbols {};\n", symbols.join(", ")) };
    let name = if printer.owners.contains_key("result") { "[result]" } else { "result" };
    Ok(format!("{symbols}CFunctions {};\nLocal {name} = {body};", functions.join(", ")))
}
