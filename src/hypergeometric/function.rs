//! A hypergeometric function whose parameters are series in ε, and the family that it belongs to.

use crate::algebra::Laurent;
use crate::error::{Error, Result};
use crate::number::Rational;

/// No parameter has a pole, and one that depends on ε is known far enough to show it.
#[derive(Clone)]
pub struct Function {
    pub upper: Vec<Laurent>,
    /// Without the 1 that stands for n!.
    pub lower: Vec<Laurent>,
}

/// With r upper and s lower half-integer parameters among the p upper and p − 1 lower ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// r = s = 0. The words have the argument x.
    Integer,
    /// r = s. The words have the argument t = √x.
    Balanced,
    /// r = 1, s = 0. The words have the argument v = (1 − √(1 − x))/(1 + √(1 − x)).
    OneUpper,
    /// r = p, s = p − 1. The words have the argument y = 1 − 2x + 2i √x √(1 − x).
    AllUpper,
    /// r = 0, s = 1. The words have the argument y.
    OneLower,
}

/// The value at ε = 0, if it is an integer or a half-integer.
pub(super) fn part(parameter: &Laurent) -> Option<Rational> {
    parameter.coefficient(0).as_constant().filter(|part| (part + part).is_integer())
}

/// n, if the parameter is −n exactly, with n ≥ 0.
fn exact_pole(parameter: &Laurent) -> Option<Rational> {
    let value = part(parameter).filter(|_| parameter.is_exact() && parameter.end() <= 1)?;
    (value.is_integer() && !value.is_positive()).then(|| -&value)
}

impl Function {
    /// The index of the last term, if the series ends.
    pub fn last_term(&self) -> Option<Rational> {
        self.upper.iter().filter_map(exact_pole).min()
    }

    /// A lower parameter that gives zero below the line before the series ends.
    pub fn lower_on_pole(&self) -> Option<usize> {
        let last = self.last_term();
        self.lower.iter().position(|b| exact_pole(b).is_some_and(|n| last.as_ref().is_none_or(|last| n < *last)))
    }

    /// A parameter, counted through the upper and then the lower ones, that is no integer or half-integer at ε = 0.
    pub fn foreign_parameter(&self) -> Option<usize> {
        self.upper.iter().chain(&self.lower).position(|parameter| part(parameter).is_none())
    }

    /// The family of a pF(p−1) without foreign parameters.
    pub fn family(&self) -> Result<Family> {
        let halves =
            |parameters: &[Laurent]| parameters.iter().filter_map(part).filter(|part| !part.is_integer()).count();
        let (r, s, p) = (halves(&self.upper), halves(&self.lower), self.upper.len());
        match (r, s) {
            (0, 0) => Ok(Family::Integer),
            _ if r == s => Ok(Family::Balanced),
            (1, 0) => Ok(Family::OneUpper),
            (0, 1) => Ok(Family::OneLower),
            _ if (r, s) == (p, p - 1) => Ok(Family::AllUpper),
            _ => {
                let verdict = match r.abs_diff(s) {
                    1 => "that class is not supported: its polylogarithms need the letters ±I",
                    _ => "that class is elliptic, or beyond, and has no expansion in polylogarithms",
                };
                let class = format!("this {p}F{} has r = {r} upper and s = {s} lower half-integer parameters", p - 1);
                Err(Error::unsupported(format!("{class}; {verdict}"))
                    .with_hint("NSeries gives the coefficients as numbers"))
            }
        }
    }

    /// The greatest order of a pole in ε that a term can have.
    pub fn deepest_pole(&self) -> i64 {
        let order = |b: &Laurent| {
            let part = part(b).filter(|part| part.is_integer() && !part.is_positive())?;
            let small = b.add_number(&-&part).ok().filter(|small| !small.vanishes())?;
            Some(small.valuation())
        };
        self.lower.iter().filter_map(order).sum()
    }
}
