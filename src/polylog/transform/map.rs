//! The arguments y(x) that keep the alphabet: those for which y and 1 − y are products of powers of
//! x, 1 − x and 1 + x. There are 24 of degree one and 12 of degree two. Eight also allow the letter −1.

use std::sync::LazyLock;

use super::Region;
use super::path::{Point, Side};
use crate::algebra::RatFn;
use crate::error::Result;
use crate::number::Rational;
use crate::polylog::Word;
use crate::polylog::forms::{Form, Pullback};

/// ±2^twos x^a (1 − x)^b (1 + x)^c, with the powers a, b, c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Product {
    pub negative: bool,
    pub twos: i64,
    pub powers: [i64; 3],
}

impl Product {
    const fn new(negative: bool, twos: i64, powers: [i64; 3]) -> Product {
        Product { negative, twos, powers }
    }

    fn neg(self) -> Product {
        Product { negative: !self.negative, ..self }
    }

    fn over(self, other: Product) -> Product {
        let powers = [0, 1, 2].map(|i| self.powers[i] - other.powers[i]);
        Product::new(self.negative != other.negative, self.twos - other.twos, powers)
    }

    /// x, 1 − x and 1 + x.
    pub fn factors(x: &RatFn) -> Result<[RatFn; 3]> {
        Ok([x.clone(), RatFn::one().sub(x)?, RatFn::one().add(x)?])
    }

    fn at(&self, x: &RatFn) -> Result<RatFn> {
        let size = RatFn::from(Rational::from(2).pow(self.twos)?);
        let factors = Product::factors(x)?;
        let start = if self.negative { size.neg() } else { size };
        factors.iter().zip(self.powers).try_fold(start, |product, (factor, power)| product.mul(&factor.pow(power)?))
    }

    /// The sum of the phases of the factors, over π, on the principal branch in a real region.
    fn phase(&self, region: Region) -> i64 {
        self.powers.iter().zip(region.negatives()).map(|(power, negative)| power * i64::from(negative)).sum()
    }

    fn is_negative(&self, region: Region) -> bool {
        self.negative != (self.phase(region) % 2 != 0)
    }

    /// The n with ln(product) = twos ln 2 + a ln x + b ln(1 − x) + c ln(1 + x) + n iπ in the region, if one n does.
    pub fn half_turns(&self, region: Region) -> Option<i64> {
        if region.is_real() {
            return Some(i64::from(self.is_negative(region)) - self.phase(region));
        }
        // In a half plane, the phase lies strictly between its extremes on the edge, unless it is constant.
        let [a, b, c] = self.powers.map(|power| if region == Region::Upper { power } else { -power });
        let edges = [0, -b, a, a + c];
        let (least, most) = (edges.into_iter().min()?, edges.into_iter().max()?);
        let own = i64::from(self.negative);
        let turns = if least == most { own } else { own - 2 * (least + own + 1).div_euclid(2) };
        (most + turns <= 1).then_some(turns)
    }

    /// The order of its zero at 0 or at infinity.
    fn order(&self, end: Point) -> i64 {
        if let Point::Zero { .. } = end { self.powers[0] } else { -self.powers.iter().sum::<i64>() }
    }

    /// Its logarithmic derivative.
    fn form(&self) -> Form {
        [self.powers[0], -self.powers[1], self.powers[2]]
    }
}

/// An argument y(x).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Map {
    y: Product,
    one_minus: Product,
    one_plus: Option<Product>,
}

/// y and 1 − y, for y = x, −x, (1 + x)/2, 2x/(1 + x), x² and 4x/(1 + x)². The others are their images under
/// the six maps that permute 0, 1 and ∞.
const ORBITS: [(Product, Product); 6] = [
    (Product::new(false, 0, [1, 0, 0]), Product::new(false, 0, [0, 1, 0])),
    (Product::new(true, 0, [1, 0, 0]), Product::new(false, 0, [0, 0, 1])),
    (Product::new(false, -1, [0, 0, 1]), Product::new(false, -1, [0, 1, 0])),
    (Product::new(false, 1, [1, 0, -1]), Product::new(false, 0, [0, 1, -1])),
    (Product::new(false, 0, [2, 0, 0]), Product::new(false, 0, [0, 1, 1])),
    (Product::new(false, 2, [1, 0, -2]), Product::new(false, 0, [0, 2, -2])),
];

impl Map {
    /// Every map, the identity first.
    pub fn all() -> &'static [Map] {
        static ALL: LazyLock<Vec<Map>> = LazyLock::new(|| {
            let one = Product::new(false, 0, [0; 3]);
            let inverted = |(y, rest): (Product, Product)| (one.over(y), rest.over(y).neg());
            let thirds = ORBITS.into_iter().flat_map(|(y, rest)| [(y, rest), inverted((y, rest)), inverted((rest, y))]);
            let pairs: Vec<_> = thirds.flat_map(|(y, rest)| [(y, rest), (rest, y)]).collect();
            let one_plus = |y: Product| pairs.iter().find(|(other, _)| *other == y.neg()).map(|(_, rest)| *rest);
            pairs.iter().map(|&(y, one_minus)| Map { y, one_minus, one_plus: one_plus(y) }).collect()
        });
        &ALL
    }

    pub fn product(&self) -> Product {
        self.y
    }

    /// y(x).
    pub fn at(&self, x: &RatFn) -> Result<RatFn> {
        self.y.at(x)
    }

    /// Whether H(w; y) is one combination of words in x on the whole region.
    pub fn allows(&self, word: &Word, region: Region) -> bool {
        // A map of degree two misses an interval on the real line, and reaches it inside the half planes.
        let cut_is_real = |product: &Product| Region::REAL.iter().any(|real| product.is_negative(*real));
        let has = |letter| word.letters().contains(&letter);
        let crosses = has(1) && !cut_is_real(&self.one_minus) || word.trailing_zeros() > 0 && !cut_is_real(&self.y);
        (self.one_plus.is_some() || !has(-1)) && (region.is_real() || !crosses)
    }

    pub(super) fn pullback(&self) -> Pullback {
        Pullback([self.y.form(), self.one_minus.form().map(|c| -c), self.one_plus.map_or([0; 3], |p| p.form())])
    }

    /// The side of the real line whose values y takes, for x at the end of the region.
    pub(super) fn side(&self, region: Region) -> Side {
        if region.is_real() {
            return if self.y.is_negative(region) { Side::Above } else { Side::Below };
        }
        // y is monotonic on 0 < x < 1, and y′/y at x = 1/2 is 2/3 of this.
        let [a, b, c] = self.y.powers;
        let rises = (3 * a - 3 * b + c > 0) != self.y.negative;
        if rises { region.end().1 } else { region.end().1.opposite() }
    }

    /// Where y goes as x goes to 0 or infinity, and the power of 2 in front of its distance from there.
    pub(super) fn image(&self, end: Point) -> (Point, i64) {
        let region = match end {
            Point::Zero { negative: false } => Region::Unit,
            Point::Zero { negative: true } => Region::NegativeUnit,
            Point::Infinity { negative: true } => Region::BelowMinusOne,
            _ => Region::AboveOne,
        };
        let negative = self.y.is_negative(region);
        let one = |distance: Product| (Point::One { negative, outside: distance.is_negative(region) }, distance.twos);
        match (self.y.order(end), self.y.twos) {
            (1.., twos) => (Point::Zero { negative }, twos),
            (..0, twos) => (Point::Infinity { negative }, -twos),
            (0, 0) if negative => self.one_plus.map_or((Point::One { negative, outside: false }, 0), one),
            (0, 0) => one(self.one_minus),
            (0, 1..) => (Point::Two, 0),
            (0, _) => (Point::Half, 0),
        }
    }
}
