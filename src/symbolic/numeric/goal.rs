//! Raises the working precision until the digits that are wanted are certain.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::walk::Survey;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::expr::{Expr, Real};
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};

/// Bits beyond the last digit that must be certain, so that it is rounded the right way.
const ROUNDING_BITS: f64 = 14.0;
/// Bits that the first attempt has to spare, at least.
const SPARE_BITS: usize = 24;
/// The fewest bits at which a number can count as zero.
const LEAST_PATIENCE: f64 = 400.0;
/// How many more terms of a series are tried in search of one that is not zero.
const MOST_EXTRA_TERMS: usize = 24;

/// How often a series is made deeper by the number of terms that it lacks.
const MOST_DEEPENINGS: usize = 4;

/// The accuracy that is wanted.
pub struct Goal {
    bits: f64,
    /// The precision from which a tiny number whose bound includes zero counts as zero.
    patience: usize,
    /// The binary length of the longest number in the input.
    longest: f64,
}

/// A number to the digits of a goal.
pub enum Settled {
    /// A part that is zero, or too small beside the other to tell from zero, is exactly zero.
    Parts(Complex, Complex),
    /// It cannot be told from zero, and is smaller than 10⁻ⁿ.
    HiddenZero(i64),
}

impl Goal {
    pub fn new(digits: u32, survey: &Survey) -> Goal {
        let bits = f64::from(digits) * LOG2_10 + ROUNDING_BITS;
        // An input of 10⁻⁶ can make a result as small as some power of that.
        let patience = (2.0 * bits).max(LEAST_PATIENCE) + (16.0 * survey.longest).min(1000.0) + 3.0 * survey.longest;
        Goal {
            bits,
            patience: ((patience + 6.0 * survey.heaviest) as usize).min(Goal::most_bits()),
            longest: survey.longest,
        }
    }

    fn most_bits() -> usize {
        (2.0 * Limit::Precision.value() as f64 * LOG2_10) as usize + 2000
    }

    /// Repeats `attempt` with more bits, or more terms of its series, until it succeeds.
    pub fn pursue<T>(&self, terms: usize, mut attempt: impl FnMut() -> Attempt<T>) -> Result<T> {
        // A long sum loses more bits and costs more to repeat, and the bound of a coefficient grows with its order.
        let spare = SPARE_BITS + (self.bits as usize / 16).min(4 * SPARE_BITS) + 2 * terms;
        let mut working = Working { terms, ..Working::new(self.bits as usize + spare) };
        let (mut deepenings, mut searched) = (0, 0);
        loop {
            working.lenient = working.bits >= self.patience;
            match working.enter(&mut attempt) {
                Ok(value) => return Ok(value),
                Err(Setback::Failed(error)) => return Err(error),
                Err(Setback::Undefined(predicate)) => {
                    return Err(Error::undefined(format!("the expression {predicate}")));
                }
                Err(Setback::Imprecise) if working.bits >= Goal::most_bits() => {
                    return Err(Limit::Precision.exceeded("the working precision that this value needs"));
                }
                Err(Setback::Imprecise) => {
                    let most = if working.lenient { Goal::most_bits() } else { self.patience };
                    working.bits = (2 * working.bits).min(most);
                }
                Err(Setback::Short(_)) if deepenings == MOST_DEEPENINGS => {
                    let error = Error::undefined("the expression is not known to the order that is asked for");
                    return Err(error.with_hint("a series in it ends too early"));
                }
                Err(Setback::Short(missing)) => {
                    Limit::Terms.check((working.terms as f64 + missing as f64).powi(2), "the depth of this series")?;
                    working.terms += missing as usize;
                    deepenings += 1;
                }
                Err(Setback::Shallow) if searched >= MOST_EXTRA_TERMS => {
                    return Err(Error::undefined(
                        "no term of a series is known at any depth tried: a denominator may be zero",
                    ));
                }
                Err(Setback::Shallow) => {
                    working.terms += searched.max(3);
                    searched += searched.max(3);
                }
            }
            budget::poll()?;
            budget::report(format!("working at {:.0} digits", working.bits as f64 * LOG10_2));
        }
    }

    /// Whether an error is too small to show in the digits of a number of this size.
    pub fn is_negligible(&self, error: Magnitude, size: Magnitude) -> bool {
        error <= size.shifted(-(self.bits as i64))
    }

    /// Whether all that can be asked has been done to tell a number from zero.
    pub fn is_hidden_zero(&self, value: &Complex) -> bool {
        Working::current().lenient && value.upper() < Magnitude::two_to(-(self.patience as i64) * 3 / 4)
    }

    pub fn settle(&self, value: &Complex) -> Attempt<Settled> {
        if !value.is_zero() && value.lower().is_zero() {
            let places = (-value.upper().log2() * LOG10_2) as i64;
            return if self.is_hidden_zero(value) { Ok(Settled::HiddenZero(places)) } else { Err(Setback::Imprecise) };
        }
        let far_below =
            value.lower().shifted(-(self.bits / 2.0 + (2.0 * self.longest).min(self.patience as f64 / 2.0)) as i64);
        let part = |part: Complex| match part.lower() {
            size if self.is_negligible(part.radius(), size) => Ok(part),
            size if size.is_zero() && self.is_negligible(part.radius(), far_below) => Ok(Complex::ZERO),
            _ => Err(Setback::Imprecise),
        };
        Ok(Settled::Parts(part(value.re())?, part(value.im())?))
    }
}

impl Settled {
    pub fn is_zero(&self) -> bool {
        match self {
            Settled::Parts(re, im) => re.is_zero() && im.is_zero(),
            Settled::HiddenZero(_) => true,
        }
    }

    /// `a`, `b I` or `a + b I`, with decimals of so many digits.
    pub fn decimal(&self, digits: Option<u32>) -> Result<Expr> {
        match self {
            Settled::Parts(re, im) if im.is_zero() => decimal(re, digits),
            Settled::Parts(re, im) => {
                let imaginary = decimal(im, digits)?.mul(&Expr::symbol("I"));
                Ok(if re.is_zero() { imaginary } else { decimal(re, digits)?.add(&imaginary) })
            }
            Settled::HiddenZero(_) => decimal(&Complex::ZERO, digits),
        }
    }
}

fn decimal(real: &Complex, digits: Option<u32>) -> Result<Expr> {
    if !real.is_zero() {
        Limit::NumberSize.check(real.upper().log2().abs() * LOG10_2, "the exponent of this number")?;
    }
    Ok(Expr::real(Real::rounded(&real.to_rational()?, digits)))
}
