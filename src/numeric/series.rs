//! Truncated Laurent series Σ cₖ εᵏ + O(εᵖ) whose coefficients are numbers with an error bound.

use std::ops::{Add, Mul, Neg, Sub};

use num_integer::Integer as _;
use smallvec::SmallVec;

use crate::budget;
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};

/// The precision of a series that is complete. Sums of a few of these do not overflow.
const COMPLETE: i64 = 1 << 60;

/// Invariant: the coefficients lie below the precision and number at most the working terms, and
/// neither the first nor the last is known to be zero. Without any, the start is the precision.
#[derive(Clone, Debug)]
pub struct Series {
    start: i64,
    coefficients: SmallVec<[Complex; 1]>,
    precision: i64,
}

impl Series {
    pub fn new(start: i64, coefficients: impl IntoIterator<Item = Complex>, precision: i64) -> Series {
        let mut precision = if precision > COMPLETE / 2 { COMPLETE } else { precision };
        let mut series = Series { start, coefficients: SmallVec::new(), precision };
        for (power, c) in (start..precision).zip(coefficients) {
            if series.coefficients.is_empty() && c.is_zero() {
                series.start += 1;
            } else if series.coefficients.len() < Working::current().terms {
                series.coefficients.push(c);
            } else if !c.is_zero() {
                precision = power;
                break;
            }
        }
        while series.coefficients.last().is_some_and(Complex::is_zero) {
            series.coefficients.pop();
        }
        if precision < COMPLETE && !series.coefficients.is_empty() {
            precision = precision.min(series.start + Working::current().terms as i64);
        }
        Series { start: if series.coefficients.is_empty() { precision } else { series.start }, precision, ..series }
    }

    /// c ε^power.
    pub fn term(c: Complex, power: i64) -> Series {
        match c.is_zero() {
            true => Series::unknown(COMPLETE),
            false => Series { start: power, coefficients: SmallVec::from_buf([c]), precision: COMPLETE },
        }
    }

    /// O(ε^precision).
    pub fn unknown(precision: i64) -> Series {
        Series { start: precision, coefficients: SmallVec::new(), precision }
    }

    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// The lowest power that may be present.
    pub fn valuation(&self) -> i64 {
        self.start
    }

    /// Whether it is known to be zero to all orders.
    pub fn is_zero(&self) -> bool {
        self.start == COMPLETE
    }

    /// One more than the highest power that is stored, or 0 without any.
    fn end(&self) -> i64 {
        if self.coefficients.is_empty() { 0 } else { self.start + self.coefficients.len() as i64 }
    }

    /// The stored powers, with their coefficients.
    pub fn terms(&self) -> impl Iterator<Item = (i64, &Complex)> {
        (self.start..).zip(&self.coefficients)
    }

    pub fn coefficient(&self, power: i64) -> &Complex {
        static ZERO: Complex = Complex::ZERO;
        usize::try_from(power - self.start).ok().and_then(|i| self.coefficients.get(i)).unwrap_or(&ZERO)
    }

    /// The number that it is, if it does not depend on ε.
    pub fn as_constant(&self) -> Option<&Complex> {
        (self.is_zero() || self.start == 0 && self.is_monomial()).then(|| self.coefficient(0))
    }

    /// Decides whether it is an integer that does not depend on ε.
    pub fn as_integer(&self) -> Attempt<Option<i64>> {
        self.as_constant().map_or(Ok(None), Complex::as_integer)
    }

    fn is_monomial(&self) -> bool {
        self.coefficients.len() == 1 && self.precision == COMPLETE
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(Complex::is_real)
    }

    pub fn is_imaginary(&self) -> bool {
        self.coefficients.iter().all(Complex::is_imaginary)
    }

    /// Applies a linear map to each coefficient.
    pub fn map(&self, change: impl Fn(&Complex) -> Complex) -> Series {
        Series::new(self.start, self.coefficients.iter().map(change), self.precision)
    }

    pub fn scale(&self, by: &Complex) -> Series {
        self.map(|c| c * by)
    }

    pub fn plus(&self, n: i64) -> Series {
        self + &n.into()
    }

    /// The product with εⁿ.
    pub fn shifted(&self, n: i64) -> Series {
        Series::new(self.start + n, self.coefficients.iter().cloned(), self.precision + n)
    }

    pub fn truncated(&self, precision: i64) -> Series {
        Series::new(self.start, self.coefficients.iter().cloned(), self.precision.min(precision))
    }

    /// The known terms, as a polynomial.
    pub fn completed(&self) -> Series {
        Series::new(self.start, self.coefficients.iter().cloned(), COMPLETE)
    }

    /// Without the terms below `power`.
    pub fn starting_at(&self, power: i64) -> Series {
        let kept = self.terms().filter(|(k, _)| *k >= power).map(|(_, c)| c.clone());
        Series::new(self.start.max(power), kept, self.precision)
    }

    /// Decides which of the terms below `power` is the first that is not zero, and drops those before it.
    pub fn trimmed_below(&self, power: i64) -> Attempt<Series> {
        for (k, c) in self.terms() {
            if k >= power || !c.vanishes()? {
                return Ok(self.starting_at(k));
            }
        }
        if self.precision < power { Err(Setback::Shallow) } else { Ok(Series::unknown(self.precision)) }
    }

    /// The same series, with a first coefficient that is not zero, unless all of it is.
    pub fn trimmed(&self) -> Attempt<Series> {
        self.trimmed_below(COMPLETE)
    }

    /// The same series, known to have no pole and with a known constant term.
    pub fn regular(&self) -> Attempt<Series> {
        match self.trimmed_below(0)? {
            series if series.precision < 1 => Err(Setback::Shallow),
            series if series.start < 0 => Err(Setback::NO_SERIES),
            series => Ok(series),
        }
    }

    /// How many coefficients are known from the first on, up to the working terms.
    pub(super) fn depth(&self) -> i64 {
        (self.precision - self.start).min(Working::current().terms as i64)
    }

    pub fn div(&self, divisor: &Series) -> Attempt<Series> {
        if let Some(c) = divisor.as_constant() {
            return Ok(self.scale(&c.recip()?));
        }
        let divisor = divisor.trimmed()?;
        let inverse = divisor.coefficient(divisor.start).recip()?;
        if divisor.is_monomial() || self.coefficients.is_empty() {
            return Ok(self.scale(&inverse).shifted(-divisor.start));
        }
        let depth = self.depth().min(divisor.depth());
        let mut quotient: Vec<Complex> = Vec::new();
        for k in 0..depth {
            budget::tick()?;
            let known = dot(divisor.coefficients[1..].iter().zip(quotient.iter().rev()));
            quotient.push(&(self.coefficient(self.start + k) - &known) * &inverse);
        }
        let start = self.start - divisor.start;
        Ok(Series::new(start, quotient, start + depth))
    }

    pub fn recip(&self) -> Attempt<Series> {
        Series::from(1).div(self)
    }

    pub fn derivative(&self) -> Series {
        Series::new(self.start - 1, self.terms().map(|(k, c)| c * &k.into()), self.precision - 1)
    }

    /// The primitive without a constant term.
    pub fn integral(&self) -> Attempt<Series> {
        let series = self.trimmed_below(0)?;
        if series.start < 0 {
            return Err(Setback::NO_SERIES);
        }
        Ok(Series::new(series.start + 1, series.terms().map(|(k, c)| c.over(k as usize + 1)), series.precision + 1))
    }
}

/// Σ a b.
pub(super) fn dot<'a>(pairs: impl Iterator<Item = (&'a Complex, &'a Complex)>) -> Complex {
    pairs.map(|(a, b)| a * b).reduce(|sum, term| &sum + &term).unwrap_or(Complex::ZERO)
}

impl From<Complex> for Series {
    fn from(c: Complex) -> Self {
        Series::term(c, 0)
    }
}

impl From<i64> for Series {
    fn from(n: i64) -> Self {
        Complex::from(n).into()
    }
}

impl Add for &Series {
    type Output = Series;
    fn add(self, other: &Series) -> Series {
        if self.is_monomial() && other.is_monomial() && self.start == other.start {
            return Series::term(&self.coefficients[0] + &other.coefficients[0], self.start);
        }
        let (start, precision) = (self.start.min(other.start), self.precision.min(other.precision));
        let end = self.terms().chain(other.terms()).map(|(k, _)| k + 1).max().unwrap_or(start);
        let reach = end.min(start + 2 * Working::current().terms as i64);
        let precision = if reach < end { precision.min(reach) } else { precision };
        Series::new(start, (start..reach).map(|k| self.coefficient(k) + other.coefficient(k)), precision)
    }
}

impl Neg for &Series {
    type Output = Series;
    fn neg(self) -> Series {
        self.map(|c| -c)
    }
}

impl Sub for &Series {
    type Output = Series;
    fn sub(self, other: &Series) -> Series {
        self + &-other
    }
}

impl Mul for &Series {
    type Output = Series;
    fn mul(self, other: &Series) -> Series {
        let (a, b, start) = (&self.coefficients, &other.coefficients, self.start + other.start);
        if self.is_monomial() && other.is_monomial() {
            return Series::term(&a[0] * &b[0], start);
        }
        let mut precision = (self.precision + other.start).min(other.precision + self.start);
        let (length, terms) = ((a.len() + b.len()).saturating_sub(1), Working::current().terms);
        if length > terms {
            precision = precision.min(start + terms as i64);
        }
        let coefficient = |n: usize| {
            let first = (n + 1).saturating_sub(b.len());
            dot(a.iter().skip(first).zip(b[..n + 1 - first].iter().rev()))
        };
        Series::new(start, (0..length).map(coefficient), precision)
    }
}

/// A disc |ε| ≤ R on which some regular series stay within 1/3 of their constant terms.
///
/// The norm Σ |cₖ| Rᵏ is submultiplicative, so a bound that holds for numbers holds for series too,
/// and a bound B of the norm, or of the values on the disc, bounds the k-th coefficient by B/Rᵏ.
pub(super) struct Disc {
    /// −log₂ R.
    shrink: i64,
    /// The powers of ε that occur are multiples of this. It is 0 if nothing depends on ε.
    stride: i64,
    real: bool,
}

impl Disc {
    pub fn around<'a>(all: impl IntoIterator<Item = &'a Series>) -> Disc {
        let mut disc = Disc { shrink: 0, stride: 0, real: true };
        for series in all {
            if series.precision < COMPLETE && series.end() <= 1 {
                disc.stride = 1;
            }
            disc.real &= series.is_real();
            for (k, c) in series.terms().filter(|(k, c)| *k > 0 && !c.is_zero()) {
                disc.stride = disc.stride.gcd(&k);
                disc.shrink = disc.shrink.max((c.upper().log2() / k as f64).ceil() as i64 + 2);
            }
        }
        disc
    }

    pub fn norm(&self, series: &Series) -> Magnitude {
        series.terms().map(|(k, c)| c.upper().shifted(-k.saturating_mul(self.shrink).clamp(-COMPLETE, COMPLETE))).sum()
    }

    /// A lower bound of the real part on the disc.
    pub fn leftmost(&self, series: &Series) -> f64 {
        let centre = series.coefficient(0);
        let x = centre.to_f64().0.clamp(-1e300, 1e300);
        x - x.abs() * 1e-14 - (centre.radius() + self.norm(&series.starting_at(1))).to_f64()
    }

    /// Any series from ε^start on whose norm is within `bound`.
    pub fn error(&self, bound: Magnitude, start: i64) -> Series {
        if self.stride == 0 || bound.is_zero() && start == COMPLETE {
            return Complex::error(bound, self.real).into();
        }
        let end = start + Working::current().terms as i64;
        let grown = |k: i64| bound.shifted(k.saturating_mul(self.shrink).clamp(-COMPLETE, COMPLETE));
        let coefficient = |k| if k % self.stride == 0 { Complex::error(grown(k), self.real) } else { Complex::ZERO };
        Series::new(start, (start..end).map(coefficient), end)
    }

    /// What a product of two series costs, in products of numbers, if one of them is a short polynomial.
    pub fn weight(&self) -> f64 {
        if self.stride > 0 { 3.0 * Working::current().terms as f64 } else { 1.0 }
    }

    /// What a product of any two series costs.
    pub fn full_weight(&self) -> f64 {
        (self.weight().powi(2) / 18.0).max(1.0)
    }
}
