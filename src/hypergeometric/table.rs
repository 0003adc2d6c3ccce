//! The reduction of the tail of the series to master sums.
//!
//! Each parameter is a positive part plus δ. With o = 0 for an integer part and −1/2 for a half-integer,
//!
//! ρ(m) = Π(m + o + δ) / Π(m + o + δ′),  P(1) = 1,  P(m + 1) = P(m) ρ(m),  T\[f\] = Σ_{m≥1} xᵐ f(m) P(m),
//!
//! and the series is T\[R\] / (x R(1)), where R(m) has a factor m + c + δ for each c = o, o + 1, … below
//! part − 1, above the line for an upper parameter and below it for a lower one. One identity,
//!
//! T\[f(m)\] = x f(1) + x T\[f(m + 1) ρ(m)\],
//!
//! moves each pole of R down to m = 0 or 1/2 and removes each power of m.

use super::partial_fractions::{Linear, PartialFractions, shifted_power};
use crate::algebra::{Laurent, RatFn, Var};
use crate::error::Result;
use crate::number::Rational;

/// Stands for 1/x in a table.
pub const INVERSE: Var = Var((1 << 30) + 1000);
/// Stands for x/(1 − x) in a table.
pub const RATIO: Var = Var((1 << 30) + 1001);

/// Twice the parts of the upper and of the lower parameters, all positive and each list rising.
/// The lower ones end with one more, for n!, whose δ is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub upper: Vec<i64>,
    pub lower: Vec<i64>,
}

/// T\[R\] = constant + Σₖ whole\[k − 1\] T\[m⁻ᵏ\] + Σₖ half\[k − 1\] T\[(m − 1/2)⁻ᵏ\].
///
/// The entries are polynomials in [`INVERSE`], [`RATIO`] and the δ, whatever those are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub constant: Laurent,
    pub whole: Vec<Laurent>,
    pub half: Vec<Laurent>,
}

/// A store of tables.
pub trait Tables {
    /// What [`Shape::table`] would give, if the store can tell.
    fn find(&mut self, shape: &Shape, deltas: &[Laurent], depth: i64) -> Result<Option<Table>>;
}

/// The factors of ρ and of R.
pub(super) struct Factors<'a> {
    pub rho: [Vec<Linear<'a>>; 2],
    pub r: [Vec<Linear<'a>>; 2],
}

impl Shape {
    /// The shape of the tail of a function with these doubled parts, the number n₀ of terms before
    /// the tail, and for each place of the shape but the last the place of its parameter among all.
    pub fn of(upper: &[i64], lower: &[i64]) -> (Shape, i64, Vec<usize>) {
        let skipped = upper.iter().chain(lower).map(|twice| (2 - twice).div_euclid(2)).max().unwrap_or(0).max(0);
        let mut places = Vec::new();
        let mut sorted = |parts: &[i64], first: usize| {
            let mut parts: Vec<_> = parts.iter().map(|twice| twice + 2 * skipped).zip(first..).collect();
            parts.sort_unstable();
            places.extend(parts.iter().map(|(_, place)| *place));
            parts.into_iter().map(|(twice, _)| twice).collect::<Vec<_>>()
        };
        let mut shape = Shape { upper: sorted(upper, 0), lower: sorted(lower, upper.len()) };
        shape.lower.push(2 + 2 * skipped);
        (shape, skipped, places)
    }

    /// `deltas` has the δ of the upper and then of the lower parameters, in the shape's order.
    pub(super) fn factors<'a>(&self, deltas: &'a [Laurent]) -> Factors<'a> {
        static ZERO: Laurent = Laurent::ZERO;
        let mut factors = Factors { rho: Default::default(), r: Default::default() };
        let sides = self.upper.iter().map(|twice| (0, twice)).chain(self.lower.iter().map(|twice| (1, twice)));
        for ((side, twice), delta) in sides.zip(deltas.iter().chain([&ZERO])) {
            let offset = -(twice % 2);
            factors.rho[side].push(Linear { twice_c: offset, delta });
            factors.r[side].extend((offset..twice - 2).step_by(2).map(|twice_c| Linear { twice_c, delta }));
        }
        factors
    }

    /// The table modulo ε^depth, for depth ≥ 1. `deltas` has the δ of the upper and then of the lower
    /// parameters, in the shape's order and without that of n!, each known modulo ε^depth.
    pub fn table(&self, deltas: &[Laurent], depth: i64) -> Result<Table> {
        let factors = self.factors(deltas);
        let (mut f, mut constant) = factors.without_far_poles(&RatFn::var(INVERSE), depth)?;
        let ratio = RatFn::var(RATIO);
        // (1 − x) T[mᵏ] = x + x T[(m + 1)ᵏ ρ − mᵏ]
        while let Some(top) = f.powers.pop() {
            let top = top.times(&ratio)?;
            f.add(&factors.step(f.powers.len(), depth)?.times(&top)?)?;
            constant = constant.add(&top)?;
        }
        Ok(Table::new(constant, f, depth))
    }

    /// The table at x = 1, by analytic continuation in ε. What is left of R falls like 1/m², so the
    /// masters that diverge cancel. The precision is `depth` less twice the valuation of σ = Σδ − Σδ′, if that is needed.
    pub(super) fn table_at_one(&self, deltas: &[Laurent], depth: i64) -> Result<Table> {
        let factors = self.factors(deltas);
        let (mut f, mut constant) = factors.without_far_poles(&RatFn::one(), depth)?;
        // T[(m + 1)ᵏ ρ − mᵏ] = −1, and that function starts with (k + σ) mᵏ⁻¹.
        while let Some(top) = f.powers.pop() {
            let mut step = factors.step(f.powers.len() + 1, depth)?;
            let weight = top.div(&step.powers.pop().unwrap_or(Laurent::ZERO), depth)?.neg();
            f.add(&step.times(&weight)?)?;
            constant = constant.add(&weight)?;
        }
        let mut table = Table::new(constant, f, depth);
        if factors.r[0].len() + 1 < factors.r[1].len() {
            return Ok(table);
        }
        let step = Table::new(Laurent::one(), factors.step(0, depth)?, depth);
        let sigma = step.residue(depth)?;
        let weight = table.residue(depth)?.div(&sigma, depth)?.neg();
        let with_step = |own: &Laurent, other: &Laurent| own.add(&other.mul(&weight, depth)?);
        table.constant = with_step(&table.constant, &step.constant)?;
        let unknown = Laurent::unknown(depth);
        for (own, other) in [(&mut table.whole, &step.whole), (&mut table.half, &step.half)] {
            own.resize(own.len().max(other.len()), unknown.clone());
            for (k, own) in own.iter_mut().enumerate() {
                *own = with_step(own, other.get(k).unwrap_or(&unknown))?;
            }
        }
        Ok(table)
    }
}

impl Factors<'_> {
    /// f and a constant with T[R] = T[f] + constant, where f has poles at m = 0 and 1/2 alone.
    fn without_far_poles(&self, inverse: &RatFn, depth: i64) -> Result<(PartialFractions, Laurent)> {
        let mut f = PartialFractions::polynomial(vec![Laurent::one()], depth).times_ratio(&self.r[0], &self.r[1])?;
        let mut constant = Laurent::ZERO;
        // T[g ρ] = T[g(m − 1)]/x − g(0)
        while let Some(twice_c) = f.poles.keys().next_back().copied().filter(|twice_c| *twice_c > 0) {
            let g = f.extract(twice_c, &self.rho[0], &self.rho[1])?;
            let at_zero = g
                .iter()
                .rev()
                .try_fold(Laurent::ZERO, |sum, g| sum.add(g).map(|s| s.scale(&Rational::ratio(2, twice_c))))?;
            constant = constant.sub(&at_zero)?;
            let moved = g.iter().map(|g| g.times(inverse)).collect::<Result<_>>()?;
            f.add(&PartialFractions::pole(twice_c - 2, moved, depth))?;
        }
        Ok((f, constant))
    }

    /// (m + 1)ᵏ ρ − mᵏ.
    fn step(&self, k: usize, depth: i64) -> Result<PartialFractions> {
        let mut step = shifted_power(k, depth).times_ratio(&self.rho[0], &self.rho[1])?;
        step.powers.truncate(k);
        Ok(step)
    }
}

impl Table {
    fn new(constant: Laurent, mut f: PartialFractions, depth: i64) -> Table {
        let known = |entry: Laurent| entry.truncated(depth);
        let mut entries = |twice_c| f.take_pole(twice_c).into_iter().map(known).collect();
        Table { whole: entries(0), half: entries(-1), constant: known(constant) }
    }

    /// The coefficient of 1/m at large m.
    fn residue(&self, depth: i64) -> Result<Laurent> {
        self.whole.first().into_iter().chain(self.half.first()).try_fold(Laurent::unknown(depth), |sum, r| sum.add(r))
    }

    pub fn map(&self, mut change: impl FnMut(&Laurent) -> Result<Laurent>) -> Result<Table> {
        let constant = change(&self.constant)?;
        let mut all = |entries: &[Laurent]| entries.iter().map(&mut change).collect::<Result<_>>();
        Ok(Table { constant, whole: all(&self.whole)?, half: all(&self.half)? })
    }
}
