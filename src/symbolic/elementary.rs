//! Exact values of the trigonometric and hyperbolic functions and their inverses.

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;

/// A function as sinᵃ cosᵇ, or as sinhᵃ coshᵇ.
#[derive(Clone, Copy)]
pub struct Trigonometric {
    pub sine: i64,
    pub cosine: i64,
    pub is_hyperbolic: bool,
}

impl Trigonometric {
    pub fn named(name: &str) -> Option<Trigonometric> {
        let circular = name.strip_suffix('h').unwrap_or(name);
        let (sine, cosine) = match circular {
            "Sin" => (1, 0),
            "Cos" => (0, 1),
            "Tan" => (1, -1),
            "Cot" => (-1, 1),
            "Sec" => (0, -1),
            "Csc" => (-1, 0),
            _ => return None,
        };
        Some(Trigonometric { sine, cosine, is_hyperbolic: circular != name })
    }

    /// The names of the sine and the cosine that it is made of.
    pub fn parts(self) -> [&'static str; 2] {
        if self.is_hyperbolic { ["Sinh", "Cosh"] } else { ["Sin", "Cos"] }
    }
}

/// Whether the name is that of one of these functions.
pub fn is_elementary(name: &str) -> bool {
    Trigonometric::named(name.strip_prefix("Arc").unwrap_or(name)).is_some()
}

/// A simpler form of `name[x]`: its value at a special point, or its form without a sign or a multiple of π/2.
pub fn simplified(name: &str, x: &Expr) -> Result<Option<Expr>> {
    let pole = |_| Error::undefined(format!("{name} has a pole at {}", x.quoted()));
    match (Trigonometric::named(name), name.strip_prefix("Arc").and_then(Trigonometric::named)) {
        (Some(function), _) => direct(function, x).map_err(pole),
        (_, Some(function)) => inverse(name, function, x),
        _ => Ok(None),
    }
}

/// Whether x is written with a minus sign and −x is not. A decimal keeps its own sign until it is evaluated.
fn loses_sign(x: &Expr) -> bool {
    x.looks_negative() && !x.neg().looks_negative()
}

fn pi_times(turn: &Rational) -> Expr {
    Expr::symbol("Pi").scale(turn)
}

fn multiple_of_pi(x: &Expr) -> Option<Rational> {
    match x.coefficient_and_rest() {
        (turn, [pi]) if pi.is_symbol("Pi") => Some(turn),
        (zero, []) if zero.is_zero() => Some(zero),
        _ => None,
    }
}

/// sin(π n/12), where that is one square root.
fn sine_of_twelfths(n: i64) -> Option<Expr> {
    let within = n.rem_euclid(12);
    let four_squares = [Some(0), None, Some(1), Some(2), Some(3), None, Some(4)][within.min(12 - within) as usize]?;
    let size = Expr::rational(Rational::ratio(four_squares, 4)).sqrt().ok()?;
    Some(if n.rem_euclid(24) < 12 { size } else { size.neg() })
}

fn value_at_twelfths(function: Trigonometric, n: i64) -> Option<Result<Expr>> {
    let power = |x: Expr, exponent| if exponent == 0 { Ok(Expr::integer(1)) } else { x.powi(exponent) };
    let (sine, cosine) = (sine_of_twelfths(n)?, sine_of_twelfths(n + 6)?);
    Some(power(sine, function.sine).and_then(|sine| Ok(sine.mul(&power(cosine, function.cosine)?))))
}

fn call(function: Trigonometric, x: Expr) -> Expr {
    let mut names = ["Sin", "Cos", "Tan", "Cot", "Sec", "Csc"].into_iter();
    let name = names.find(|name| {
        Trigonometric::named(name).is_some_and(|f| (f.sine, f.cosine) == (function.sine, function.cosine))
    });
    Expr::call(&format!("{}{}", name.unwrap_or_default(), if function.is_hyperbolic { "h" } else { "" }), [x])
}

fn direct(function: Trigonometric, x: &Expr) -> Result<Option<Expr>> {
    let turn = x.terms().iter().find_map(multiple_of_pi).filter(|turn| !function.is_hyperbolic || turn.is_zero());
    let steps = |per_turn: i64| {
        let steps = turn.as_ref().map(|turn| turn * &per_turn.into()).filter(Rational::is_integer)?;
        Some(steps.numerator().residue(24) as i64)
    };
    if let Some(value) = steps(12).filter(|_| x.terms().len() == 1).and_then(|n| value_at_twelfths(function, n)) {
        return value.map(Some);
    }
    let signed = |negative: bool, function, x: Expr| {
        let value = direct(function, &x)?.unwrap_or_else(|| call(function, x));
        Ok(Some(if negative { value.neg() } else { value }))
    };
    if let (Some(quarters), Some(turn)) = (steps(2), &turn) {
        // sin(x + π/2) = cos x and cos(x + π/2) = −sin x.
        let quarter = |(negative, f): (bool, Trigonometric), _| {
            (negative ^ (f.cosine != 0), Trigonometric { sine: f.cosine, cosine: f.sine, ..f })
        };
        let (negative, function) = (0..quarters).fold((false, function), quarter);
        return signed(negative, function, x.sub(&pi_times(turn)));
    }
    if loses_sign(x) { signed(function.sine != 0, function, x.neg()) } else { Ok(None) }
}

fn inverse(name: &str, function: Trigonometric, x: &Expr) -> Result<Option<Expr>> {
    let is_odd = function.sine != 0;
    if is_odd && loses_sign(x) {
        let opposite = inverse(name, function, &x.neg())?;
        return Ok(Some(opposite.unwrap_or_else(|| Expr::call(name, [x.neg()])).neg()));
    }
    if x.is_one() && matches!(name, "ArcTanh" | "ArcCoth") {
        return Err(Error::undefined(format!("{name} is infinite at 1")));
    }
    if x.size() > 6 {
        return Ok(None);
    }
    let last = if function.is_hyperbolic {
        0
    } else if is_odd {
        6
    } else {
        12
    };
    let mut angles = 0..=last;
    let angle =
        angles.find(|n| value_at_twelfths(function, *n).is_some_and(|value| value.is_ok_and(|value| value == *x)));
    Ok(angle.map(|n| pi_times(&Rational::ratio(n, 12))))
}
