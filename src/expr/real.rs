//! Decimal numbers, as they are typed and printed.

use std::fmt;

use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};

/// The most digits that a number can show and still be read as a machine number.
const LONGEST_MACHINE_NUMBER: u32 = 17;
/// The power of ten of the smallest numbers that are written without an exponent.
const SMALLEST_PLAIN: i64 = -5;

/// A decimal number, which counts as exact, and the digits that results from it are given to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Real {
    value: Rational,
    digits: Option<u32>,
}

/// m 10ᵉ.
fn scaled(mantissa: Integer, exponent: i64) -> Rational {
    let power = Integer::from(10).pow(exponent.unsigned_abs() as u32);
    if exponent < 0 { Rational::new(mantissa, power) } else { (&mantissa * &power).into() }
}

/// The m of `digits` digits and the e for which m 10ᵉ is nearest to |value|, which is not zero.
fn round(value: &Rational, digits: u32) -> (Integer, i64) {
    let (numerator, denominator) = (value.numerator().abs(), value.denominator());
    let least_bits = numerator.bits() as f64 - denominator.bits() as f64 - 1.0;
    let mut exponent = (least_bits * std::f64::consts::LOG10_2).floor() as i64 + 1 - i64::from(digits);
    let ten_to = |n: i64| Integer::from(10).pow(n.max(0) as u32);
    loop {
        let (above, below) = (&numerator * &ten_to(-exponent), &denominator * &ten_to(exponent));
        let mantissa = (&(&above + &above) + &below).div_mod(&(&below + &below)).0;
        if mantissa < ten_to(digits.into()) {
            return (mantissa, exponent);
        }
        exponent += 1;
    }
}

impl Real {
    /// The significant digits of a number that states none.
    pub const MACHINE_DIGITS: u32 = 16;

    /// Reads `0.3`, `1.5*^-3`, ``0.3`30`` with a precision, and ```0.3``30``` with an accuracy.
    pub fn parse(text: &str) -> Result<Real> {
        let malformed = || Error::mistyped(format!("{text} is not a number"));
        let (number, exponent) = text.split_once("*^").unwrap_or((text, "0"));
        let (number, mark) = number.split_once('`').unwrap_or((number, ""));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let exponent = exponent.parse::<f64>().map_err(|_| malformed())? - fraction.len() as f64;
        Limit::NumberSize.check(exponent.abs(), "the exponent of this number")?;
        let figures = format!("{whole}{fraction}");
        let shown = figures.trim_start_matches(['-', '0']).len() as f64;
        let digits = match mark.strip_prefix('`') {
            Some(accuracy) => accuracy.parse::<f64>().ok().map(|accuracy| accuracy + shown + exponent),
            None if text.contains('`') => mark.parse().ok(),
            None => (text.contains('.') && shown > LONGEST_MACHINE_NUMBER.into()).then_some(shown),
        };
        Limit::Precision.check(digits.unwrap_or(0.0), "the precision of this number")?;
        let value = scaled(Integer::parse(&figures).ok_or_else(malformed)?, exponent as i64);
        Ok(Real { digits: digits.filter(|_| !value.is_zero()).map(|digits| (digits as u32).max(1)), value })
    }

    /// The nearest decimal of so many digits, or of a machine number's.
    pub fn rounded(value: &Rational, digits: Option<u32>) -> Real {
        if value.is_zero() {
            return Real { value: Rational::ZERO, digits: None };
        }
        let (mantissa, exponent) = round(value, digits.unwrap_or(Real::MACHINE_DIGITS));
        Real { value: scaled(if value.is_negative() { -&mantissa } else { mantissa }, exponent), digits }
    }

    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// `None` for a machine number.
    pub fn digits(&self) -> Option<u32> {
        self.digits
    }

    pub fn neg(&self) -> Real {
        Real { value: -&self.value, digits: self.digits }
    }

    /// The sign and figures with their point, and the power of ten that follows them, or 0.
    pub fn written(&self) -> (String, i64) {
        if self.value.is_zero() {
            return ("0.".into(), 0);
        }
        let digits = self.digits.unwrap_or(LONGEST_MACHINE_NUMBER);
        let (mantissa, exponent) = round(&self.value, digits);
        let (figures, leading) = (mantissa.to_string(), exponent + i64::from(digits) - 1);
        let is_plain = (SMALLEST_PLAIN..self.digits.unwrap_or(Real::MACHINE_DIGITS).into()).contains(&leading);
        let (point, power) = if is_plain { (leading + 1, 0) } else { (1, leading) };
        let (whole, fraction) = figures.split_at(point.max(0) as usize);
        let fraction = if self.digits.is_none() { fraction.trim_end_matches('0') } else { fraction };
        let (sign, zeros) = (if self.value.is_negative() { "-" } else { "" }, "0".repeat(-point.min(0) as usize));
        (format!("{sign}{whole:0>1}.{zeros}{fraction}"), power)
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (figures, power) = self.written();
        f.write_str(&figures)?;
        // Without the mark, so few figures would read back as a machine number.
        if let Some(digits @ ..=LONGEST_MACHINE_NUMBER) = self.digits {
            write!(f, "`{digits}")?;
        }
        if power == 0 { Ok(()) } else { write!(f, "*^{power}") }
    }
}
