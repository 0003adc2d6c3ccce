//! Decimal numbers, as they are typed and printed.

use std::fmt;

use crate::error::{Error, Result};
use crate::number::{Integer, Rational};

/// A decimal number and the digits that are claimed for it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Real {
    value: Rational,
    digits: Option<u32>,
}

impl Real {
    /// The significant digits of a number that states none.
    pub const MACHINE_DIGITS: u32 = 16;

    /// Reads `0.3`, `1.5*^-3` and ``0.3`30``.
    pub fn parse(text: &str) -> Result<Real> {
        let malformed = || Error::mistyped(format!("{text} is not a number"));
        let (number, exponent) = text.split_once("*^").unwrap_or((text, "0"));
        let (number, digits) = number.split_once('`').unwrap_or((number, ""));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let exponent = i64::from(exponent.parse::<i32>().map_err(|_| malformed())?) - fraction.len() as i64;
        let mantissa = Integer::parse(&format!("{whole}{fraction}")).ok_or_else(malformed)?;
        let digits = digits.trim_start_matches('`').parse::<f64>().ok().map(|digits| (digits as u32).max(1));
        Ok(Real { value: &Rational::from(mantissa) * &Rational::from(10).pow(exponent)?, digits })
    }

    pub fn value(&self) -> &Rational {
        &self.value
    }

    pub fn digits(&self) -> Option<u32> {
        self.digits
    }

    pub fn neg(&self) -> Real {
        Real { value: -&self.value, digits: self.digits }
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{:?}", self.value.to_f64()).replace('e', "*^"))
    }
}
