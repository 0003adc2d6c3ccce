//! An expression on one line: sums, products, fractions and powers.

use super::tex::Tex;
use super::{functions, names};
use crate::budget;
use crate::error::Result;
use crate::expr::operators::{self as op, PLUS, POWER, TIMES};
use crate::expr::{Expr, Fraction, Kind, SeriesData, names::is_epsilon};
use crate::number::Rational;
use crate::render::{has_function, is_transcendental};

#[rustfmt::skip]
const RELATIONS: &[(&str, &str)] = &[
    ("Equal", "="), ("Unequal", "\\neq"), ("Less", "<"), ("LessEqual", "\\leq"), ("Greater", ">"),
    ("GreaterEqual", "\\geq"), ("Rule", "\\to"), ("RuleDelayed", "\\mapsto"), ("And", "\\land"), ("Or", "\\lor"),
    ("Element", "\\in"), ("Set", "="), ("SetDelayed", ":="),
];

/// Where an expression stands, which decides how it is spaced and how it writes a fraction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Display,
    /// In an index or exponent.
    Script,
}

/// The sign and the precedence of a relation with its sides.
pub fn as_relation(expr: &Expr) -> Option<(Tex, u16)> {
    let (head, [_, _, ..]) = expr.as_call()? else { return None };
    let (_, sign) = RELATIONS.iter().find(|(name, _)| *name == head)?;
    Some((Tex::new(format!(" {sign} "), 3.0), op::with_head(head)?.precedence))
}

/// The terms of a sum or of a series, whose order term comes last.
pub fn as_terms(expr: &Expr) -> Result<Option<Vec<Expr>>> {
    let Some(series) = SeriesData::of(expr) else {
        return Ok(expr.args_of("Plus").filter(|terms| terms.len() > 1).map(<[Expr]>::to_vec));
    };
    let mut terms: Vec<Expr> = series.terms()?.iter().flat_map(Expr::terms).cloned().collect();
    let small = SeriesData::small_quantity(&series.variable, &series.point)?;
    terms.push(Expr::call("O", [small.pow(&Expr::rational(series.order()))?]));
    Ok(Some(terms))
}

/// The sign that stands before a term.
pub fn sign(negative: bool, first: bool, style: Style) -> Tex {
    match (negative, first, style) {
        (false, true, _) => Tex::default(),
        (true, true, _) | (true, _, Style::Script) => Tex::new("-", 1.5),
        (false, _, Style::Script) => Tex::new("+", 1.5),
        (true, ..) => Tex::new(" - ", 2.4),
        (false, ..) => Tex::new(" + ", 2.4),
    }
}

/// `left` times `right`, with a dot or a space where they would run together.
pub fn times(left: Tex, right: &Tex) -> Tex {
    let after_digit = left.source.ends_with(|c: char| c.is_ascii_digit());
    let gap = match &*right.source {
        _ if left.is_empty() || right.is_empty() => Tex::default(),
        next if next.starts_with(|c: char| c.is_ascii_digit()) => Tex::new(" \\cdot ", 1.5),
        next if next.starts_with("\\frac") && after_digit && !left.source.contains('^') => Tex::new(" \\cdot ", 1.5),
        next if next.starts_with("\\mathrm") || next.starts_with("{}") => Tex::new("\\,", 0.3),
        _ if left.source.ends_with('}') && left.source.rsplit('\\').next().is_some_and(is_word) => Tex::new("\\,", 0.3),
        _ => Tex::new(" ", 0.0),
    };
    left.then(&gap).then(right)
}

fn is_word(command: &str) -> bool {
    command.starts_with("mathrm") && command.matches('}').count() == 1
}

impl Style {
    /// Writes `expr` so that it holds together beside an operator of precedence `floor`.
    pub fn write(self, expr: &Expr, floor: u16) -> Result<Tex> {
        budget::tick()?;
        let (tex, precedence) = self.with_precedence(expr)?;
        Ok(if precedence > floor { tex } else { tex.bracketed() })
    }

    pub fn list(self, items: &[Expr]) -> Result<Tex> {
        let comma = if self == Style::Script { Tex::new(",", 0.5) } else { Tex::new(", ", 0.9) };
        Ok(Tex::joined(items.iter().map(|item| self.write(item, 0)).collect::<Result<Vec<_>>>()?, &comma))
    }

    fn with_precedence(self, expr: &Expr) -> Result<(Tex, u16)> {
        if let Some(terms) = as_terms(expr)? {
            return Ok((self.sum(&terms)?, PLUS));
        }
        if let Some((sign, precedence)) = as_relation(expr) {
            let sides: Result<Vec<Tex>> = expr.args().iter().map(|side| self.write(side, precedence)).collect();
            return Ok((Tex::joined(sides?, &sign), precedence));
        }
        let is_product = match expr.as_call() {
            Some(("Times", factors)) => factors.len() > 1,
            Some(("Power", [_, exponent])) => exponent.as_rational().is_some_and(Rational::is_negative),
            Some(_) => false,
            None => expr.looks_negative() || expr.as_rational().is_some_and(|n| !n.is_integer()),
        };
        if is_product {
            let fraction = Fraction::of(expr);
            let precedence = if fraction.negative { PLUS } else { TIMES };
            return Ok((sign(fraction.negative, true, self).then(&self.product(&fraction)?), precedence));
        }
        Ok(match (expr.kind(), expr.as_call()) {
            (Kind::Rational(n), _) => (Tex::plain(&n.to_string()), op::CALL),
            (Kind::Real(x), _) => match x.written() {
                (digits, 0) => (Tex::plain(&digits), op::CALL),
                (digits, n) => {
                    (Tex::plain(&digits).then(&Tex::new(" \\times 10", 4.5)).sup(&Tex::plain(&n.to_string())), POWER)
                }
            },
            (Kind::String(text), _) => (names::text(text), op::CALL),
            (Kind::Symbol(name), _) => (names::symbol(name), op::CALL),
            (_, Some(("Power", [base, exponent]))) => (self.power(base, exponent)?, POWER),
            (_, Some(("HoldForm" | "Defer" | "TeXForm" | "InputForm" | "FullForm", [inner]))) => {
                return self.with_precedence(inner);
            }
            (Kind::Call(head, args), _) => functions::call(self, head, args)?,
        })
    }

    fn sum(self, terms: &[Expr]) -> Result<Tex> {
        terms.iter().enumerate().try_fold(Tex::default(), |sum, (i, term)| {
            let fraction = fraction_of(term);
            Ok(sum.then(&sign(fraction.negative, i == 0, self)).then(&self.product(&fraction)?))
        })
    }

    /// Factors side by side. A lone one needs no brackets if it is `alone` above or below a line.
    fn factors(self, factors: &[&Expr], alone: bool) -> Result<Tex> {
        match factors {
            [] if alone => Ok(Tex::plain("1")),
            [only] if alone => self.write(only, 0),
            _ => factors.iter().try_fold(Tex::default(), |left, factor| Ok(times(left, &self.write(factor, TIMES)?))),
        }
    }

    /// A product without its sign. Powers of ε stand before a fraction, and functions after it.
    pub fn product(self, fraction: &Fraction) -> Result<Tex> {
        let (above, below): (Vec<&Expr>, Vec<&Expr>) =
            (fraction.numerator.iter().collect(), fraction.denominator.iter().collect());
        if below.is_empty() {
            return self.factors(&above, above.is_empty());
        }
        if self == Style::Script {
            let divisor = self.factors(&below, false)?;
            let divisor = if below.len() == 1 { divisor } else { divisor.bracketed() };
            return Ok(self.factors(&above, above.is_empty())?.then(&Tex::plain("/")).then(&divisor));
        }
        let by_number = below.iter().all(|factor| factor.as_rational().is_some());
        let is_small = |factor: &&Expr| factor.base_and_exponent().0.as_symbol().is_some_and(is_epsilon);
        let is_sum = |factor: &&Expr| factor.base_and_exponent().0.has_head("Plus");
        let is_long = |factor: &&Expr| match factor.as_call() {
            Some(("Plus", _)) => is_transcendental(factor),
            call => call.is_some_and(|(head, _)| head.starts_with("Hypergeometric")),
        };
        let (after, rest): (Vec<&Expr>, Vec<&Expr>) = match above[..] {
            [only] if !by_number && !is_long(&only) => (Vec::new(), above),
            [_, _, ..] if by_number && above.iter().any(is_sum) => {
                above.iter().partition(|f| f.as_rational().is_none())
            }
            _ if below.iter().any(|factor| has_function(factor)) => above.iter().partition(|factor| is_long(factor)),
            _ => above.iter().partition(|factor| has_function(factor) || is_long(factor)),
        };
        let moves = !by_number && rest.iter().any(|factor| !is_small(factor) && factor.as_rational().is_none());
        let (before, rest): (Vec<&Expr>, Vec<&Expr>) = rest.iter().partition(|factor| moves && is_small(factor));
        let quotient = self.factors(&rest, true)?.over(&self.factors(&below, true)?);
        Ok(times(times(self.factors(&before, false)?, &quotient), &self.factors(&after, false)?))
    }

    fn power(self, base: &Expr, exponent: &Expr) -> Result<Tex> {
        if exponent.as_rational() == Some(&Rational::HALF) {
            return Ok(self.write(base, 0)?.root());
        }
        let script = Style::Script.write(exponent, 0)?;
        if exponent.as_i64().is_some()
            && let Some(named) = functions::named(self, base)?
        {
            return Ok(named.raised(&script));
        }
        Ok(self.write(base, POWER)?.sup(&script))
    }
}

/// Like [`Fraction::of`], for any term: a product of fewer than two factors is a function.
pub fn fraction_of(term: &Expr) -> Fraction {
    match term.args_of("Times") {
        Some([] | [_]) => Fraction { negative: false, numerator: vec![term.clone()], denominator: Vec::new() },
        _ => Fraction::of(term),
    }
}
