//! What an entry is for: the parameters of a pF(p−1) at ε = 0.

use std::fmt;

use crate::algebra::Laurent;
use crate::error::Result;
use crate::hypergeometric::{Function, Shape};
use crate::number::Rational;

/// Twice each part, so that half-integers are whole. Invariant: p ≥ 1 upper and p − 1 lower ones, both rising.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Parts {
    upper: Vec<i64>,
    lower: Vec<i64>,
}

impl Parts {
    /// Twice the least number of ten digits. Sums of parts stay far from overflow.
    const LARGEST: u64 = 2_000_000_000;

    /// Twice `part`, if it is an integer or half-integer that can be a part.
    pub fn doubled(part: &Rational) -> Option<i64> {
        (part + part).to_i64().filter(|twice| twice.unsigned_abs() < Parts::LARGEST)
    }

    /// From what [`Parts::doubled`] gives for the upper and then the lower parts, if their number is odd.
    pub fn new(twice: &[i64]) -> Option<Parts> {
        let (upper, lower) = twice.split_at(twice.len().div_ceil(2));
        let (mut upper, mut lower) = (upper.to_vec(), lower.to_vec());
        upper.sort_unstable();
        lower.sort_unstable();
        (upper.len() > lower.len()).then_some(Parts { upper, lower })
    }

    /// The inverse of [`Parts::shape`].
    pub(super) fn of_shape(shape: &Shape) -> Option<Parts> {
        let (factorial, lower) = shape.lower.split_last()?;
        Parts::new(&shape.upper.iter().chain(lower).map(|twice| twice - (factorial - 2)).collect::<Vec<_>>())
    }

    pub(super) fn shape(&self) -> Shape {
        Shape::of(&self.upper, &self.lower).0
    }

    pub(super) fn count(&self) -> usize {
        self.upper.len() + self.lower.len()
    }

    /// How far the parts, and the 1 of n!, lie apart.
    pub(super) fn reach(&self) -> f64 {
        let all = || self.upper.iter().chain(&self.lower).chain(&[2]);
        (all().max().unwrap_or(&0) - all().min().unwrap_or(&0)) as f64 / 2.0
    }

    /// The order of the function that a table modulo ε^depth gives, less that depth. Each integer
    /// part that is not positive puts one factor of order ε before the tail of the series.
    fn order_offset(&self) -> i64 {
        let count = |parts: &[i64]| parts.iter().filter(|twice| **twice <= 0 && **twice % 2 == 0).count() as i64;
        count(&self.upper) - count(&self.lower) - 1
    }

    pub(super) fn depth_for(&self, order: i64) -> usize {
        (order - self.order_offset()).max(1) as usize
    }

    pub(super) fn order_at(&self, depth: usize) -> i64 {
        depth as i64 + self.order_offset()
    }

    /// Fails as `HypExp` does if the half-integers are of a class without an expansion.
    pub(super) fn check_class(&self) -> Result<()> {
        let series = |parts: &[i64]| parts.iter().map(|n| Laurent::constant(Rational::ratio(*n, 2).into())).collect();
        Function { upper: series(&self.upper), lower: series(&self.lower) }.family().map(drop)
    }

    /// Reads what `Display` writes.
    pub(super) fn parse(text: &str) -> Option<Parts> {
        let list = text.split_once('(')?.1.strip_suffix(')')?;
        let twice = |part: &str| {
            let twice =
                part.strip_suffix("/2").map_or_else(|| part.parse::<i64>().ok()?.checked_mul(2), |n| n.parse().ok());
            twice.filter(|twice: &i64| twice.unsigned_abs() < Parts::LARGEST)
        };
        let parts = Parts::new(
            &list.split([',', ';']).filter(|part| !part.is_empty()).map(twice).collect::<Option<Vec<_>>>()?,
        )?;
        (parts.to_string() == text).then_some(parts)
    }
}

/// As in `2F1(1/2,1;3/2)`. This spelling is part of the file format.
impl fmt::Display for Parts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list =
            |parts: &[i64]| parts.iter().map(|n| Rational::ratio(*n, 2).to_string()).collect::<Vec<_>>().join(",");
        write!(f, "{}F{}({};{})", self.upper.len(), self.lower.len(), list(&self.upper), list(&self.lower))
    }
}
