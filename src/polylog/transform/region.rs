//! The pieces into which the real line, cut at 0 and ±1, divides the plane.

use super::path::{Point, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// 0 < x < 1
    Unit,
    /// x > 1
    AboveOne,
    /// −1 < x < 0
    NegativeUnit,
    /// x < −1
    BelowMinusOne,
    /// Im x > 0
    Upper,
    /// Im x < 0
    Lower,
}

impl Region {
    pub const REAL: [Region; 4] = [Region::Unit, Region::AboveOne, Region::NegativeUnit, Region::BelowMinusOne];

    /// Which of x, 1 − x and 1 + x are negative. A half plane answers for its edge 0 < x < 1.
    pub fn negatives(self) -> [bool; 3] {
        let far_left = self == Region::BelowMinusOne;
        [far_left || self == Region::NegativeUnit, self == Region::AboveOne, far_left]
    }

    pub fn is_real(self) -> bool {
        Region::REAL.contains(&self)
    }

    /// The end at which constants are fixed, and the side of the real line whose values count there.
    pub(super) fn end(self) -> (Point, Side) {
        match self {
            Region::Unit | Region::Upper => (Point::Zero { negative: false }, Side::Above),
            Region::Lower => (Point::Zero { negative: false }, Side::Below),
            Region::NegativeUnit => (Point::Zero { negative: true }, Side::Above),
            Region::AboveOne => (Point::Infinity { negative: false }, Side::Below),
            Region::BelowMinusOne => (Point::Infinity { negative: true }, Side::Above),
        }
    }
}
