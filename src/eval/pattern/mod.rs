//! Patterns: what they are, how they match, and the rules made of them.

mod matcher;
mod rule;

use std::sync::LazyLock;

pub use matcher::next_subset;
pub use rule::Rule;

use crate::expr::{Expr, Kind};

const BLANKS: [&str; 4] = ["Blank", "BlankSequence", "BlankNullSequence", "OptionsPattern"];

#[rustfmt::skip]
const OTHER_HEADS: [&str; 13] = [
    "Pattern", "Alternatives", "Except", "Repeated", "RepeatedNull", "Condition", "PatternTest", "Optional",
    "HoldPattern", "Verbatim", "PatternSequence", "Longest", "Shortest",
];

/// Whether it can match anything but itself.
pub fn is_pattern(expr: &Expr) -> bool {
    let is_special = |name: &str| BLANKS.contains(&name) || OTHER_HEADS.contains(&name);
    expr.find(&mut |part| part.as_call().is_some_and(|(name, _)| is_special(name))).is_some()
}

/// Whether a blank stands in it, other than in a rule or a function, which would use the blank up.
pub fn is_open(expr: &Expr) -> bool {
    match expr.as_call() {
        Some(("Rule" | "RuleDelayed" | "Function" | "Set" | "SetDelayed" | "Element", _)) => false,
        Some((name, _)) if BLANKS.contains(&name) => true,
        _ => expr.args().iter().chain(expr.head()).any(is_open),
    }
}

/// A quick test that [`has_sequence_argument`] needs to pass.
pub fn may_have_sequence(expr: &Expr) -> bool {
    static BITS: LazyLock<u64> = LazyLock::new(|| {
        ["BlankSequence", "BlankNullSequence", "Repeated", "RepeatedNull"]
            .map(Expr::symbol_bit)
            .iter()
            .fold(0, |a, b| a | b)
    });
    expr.symbol_bits() & *BITS != 0
}

/// Whether a pattern for several expressions is an argument, or stands in a list that is one.
pub fn has_sequence_argument(expr: &Expr) -> bool {
    let mut places = expr.args().iter().flat_map(|arg| arg.args_of("List").unwrap_or(std::slice::from_ref(arg)));
    places.any(|place| matcher::lengths(place).1 > 1)
}

/// A pattern without the names and conditions around it.
pub fn core(pattern: &Expr) -> &Expr {
    match pattern.as_call() {
        Some(("HoldPattern", [inner]) | ("Pattern", [_, inner]) | ("Condition" | "PatternTest", [inner, _])) => {
            core(inner)
        }
        _ => pattern,
    }
}

/// The symbol at the root of its heads, with which a definition is kept: `f` for `f[1][x]`.
pub fn tag(expr: &Expr) -> Option<&str> {
    expr.head().map_or_else(|| expr.as_symbol(), tag)
}

/// The head as the language sees it, in which numbers have heads too.
pub fn head_of(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Call(head, _) if complex_parts(expr).is_none() => head.clone(),
        _ => Expr::symbol(head_name(expr).unwrap_or("Symbol")),
    }
}

fn head_name(expr: &Expr) -> Option<&str> {
    Some(match expr.kind() {
        Kind::Rational(value) if value.is_integer() => "Integer",
        Kind::Rational(_) => "Rational",
        Kind::Real(_) => "Real",
        Kind::String(_) => "String",
        _ if complex_parts(expr).is_some() => "Complex",
        Kind::Symbol(_) => "Symbol",
        Kind::Call(head, _) => head.as_symbol()?,
    })
}

/// The real and imaginary parts of a number that has an imaginary part, exact or not.
pub fn complex_parts(expr: &Expr) -> Option<[Expr; 2]> {
    let imaginary = |term: &Expr| match term.factors() {
        [unit] if unit.is_symbol("I") => Some(Expr::integer(1)),
        [size, unit] if unit.is_symbol("I") && is_real_number(size) => Some(size.clone()),
        _ => None,
    };
    match expr.terms() {
        [only] => imaginary(only).map(|b| [Expr::integer(0), b]),
        [a, b] if is_real_number(a) => imaginary(b).map(|b| [a.clone(), b]),
        _ => None,
    }
}

pub fn is_real_number(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Rational(_) | Kind::Real(_))
}

/// Adds the names that a pattern gives to what it matches.
pub fn collect_names(pattern: &Expr, names: &mut Vec<Expr>) {
    if let Some([name, _]) = pattern.args_of("Pattern")
        && !names.contains(name)
    {
        names.push(name.clone());
    }
    pattern.args().iter().chain(pattern.head()).for_each(|part| collect_names(part, names));
}
