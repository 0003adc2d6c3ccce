//! The default method, put together:
//!
//! F = Σ_{n<n₀} t(n) xⁿ + t(n₀) x^(n₀−1) T\[R\] / R(1),
//!
//! where n₀ is the least number that makes every part positive when added to it.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::function::part;
use super::masters::{Abbreviate, Master, System};
use super::partial_fractions::{Linear, PartialFractions};
use super::table::{Factors, INVERSE, RATIO};
use super::{Family, Function, Shape, Table, Tables, head, size};
use crate::algebra::{Laurent, RatFn};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::Rational;
use crate::polylog::WordSum;

/// The roots that a family with half-integers needs.
#[derive(Default)]
pub struct Roots {
    /// √x.
    pub of_x: RatFn,
    /// 1/√(1 − x), or zero at x = 1.
    pub inverse_of_complement: RatFn,
    /// Their product, which may be rational though neither is.
    pub product: RatFn,
}

/// The argument.
pub struct Point {
    pub x: RatFn,
    pub roots: Roots,
    /// Whether Σ A − Σ B is free of ε, which decides what happens at x = 1.
    pub has_fixed_excess: bool,
}

/// rational + Σ prefactor × master, to the precision of `rational`.
pub struct Expansion {
    pub rational: Laurent,
    /// Each prefactor with its master's coefficients of ε⁰, ε¹, …, in words of the family's variable.
    pub masters: Vec<(Laurent, Vec<Rc<WordSum>>)>,
}

/// The expansion modulo ε^precision, or to less if the parameters are not known far enough.
///
/// The function has no lower parameter on a pole. Unless its series ends or x is zero, it has a
/// [`Family`]. Coefficients of words hold what `abbreviate` gives.
pub fn expand(
    function: &Function,
    point: &Point,
    precision: i64,
    tables: &mut dyn Tables,
    abbreviate: Abbreviate,
) -> Result<Expansion> {
    let parameters: Vec<&Laurent> = function.upper.iter().chain(&function.lower).collect();
    let deepest = precision + function.deepest_pole();
    if let Some(last) = if point.x.is_zero() { Some(Rational::ZERO) } else { function.last_term() } {
        size::check_terms(last.to_f64(), &parameters, deepest)?;
        let rational = head::split(function, &point.x, last.to_f64() as i64 + 1, precision)?.0;
        return Ok(Expansion { rational, masters: Vec::new() });
    }
    let family = function.family()?;
    let parts: Vec<Rational> = parameters.iter().filter_map(|parameter| part(parameter)).collect();
    let (lowest, highest) =
        parts.iter().map(Rational::to_f64).fold((1.0, 1.0), |(low, high), a| (a.min(low), a.max(high)));
    let small = |(parameter, part): (&&Laurent, &Rational)| parameter.add_number(&-part);
    let deltas: Vec<Laurent> = parameters.iter().zip(&parts).map(small).collect::<Result<_>>()?;
    size::check_table(highest - lowest, &deltas, 2)?;
    let twice: Vec<i64> = parts.iter().filter_map(|part| (part + part).to_i64()).collect();
    let (shape, skipped, places) = Shape::of(&twice[..function.upper.len()], &twice[function.upper.len()..]);
    let deltas: Vec<Laurent> = places.iter().map(|place| deltas[*place].clone()).collect();
    let factors = shape.factors(&deltas);

    let lost = if point.x.is_one() { lost_at_one(&factors, point, family)? } else { 0 };
    let valuation = head::split(function, &RatFn::ZERO, skipped, -function.deepest_pole())?.1.valuation();
    let known = deltas.iter().map(Laurent::precision).min().unwrap_or(Laurent::EXACT);
    let depth = (precision - valuation + lost).min(known);
    size::check_terms(skipped as f64, &parameters, deepest + lost)?;
    size::check_words(family, &factors.rho, depth)?;
    size::check_table(highest - lowest, &deltas, depth)?;
    let (first_terms, last_term) = head::split(function, &point.x, skipped, precision + lost)?;
    let precision = precision.min(depth + valuation - lost);
    if depth <= 0 {
        return Ok(Expansion { rational: first_terms.truncated(precision), masters: Vec::new() });
    }

    budget::report("reducing the series");
    let depth = depth.max(lost + 1);
    let table = table_at(&shape, &deltas, &point.x, depth, tables)?;
    let mut system = System::new(family, &factors.rho, depth, abbreviate)?;
    let mut scale = last_term;
    for (factor, is_above) in factors.r[0].iter().map(|f| (f, true)).chain(factors.r[1].iter().map(|f| (f, false))) {
        let (at_one, cap) = (factor.at_pole(-2)?, valuation + depth);
        scale = if is_above { scale.div(&at_one, cap)? } else { scale.mul(&at_one, cap)? };
    }
    let power = point.x.pow(skipped - 1)?;
    let mut expansion = Expansion { rational: first_terms.truncated(precision), masters: Vec::new() };
    budget::report("writing out the polylogarithms");
    for (master, entry) in prefactors(table, family, &factors, &system, point, depth)? {
        let prefactor = entry.mul(&scale, precision)?.truncated(precision).times(&power)?;
        if master == Master::One || prefactor.vanishes() {
            expansion.rational = expansion.rational.add(&prefactor)?;
        } else {
            expansion.rational = expansion.rational.truncated(prefactor.precision());
            let orders = (0..precision - prefactor.valuation()).map(|order| system.words(master, order));
            expansion.masters.push((prefactor.clone(), orders.collect::<Result<_>>()?));
        }
    }
    Ok(expansion)
}

/// The orders that the continuation to x = 1 costs: twice the valuation of σ, where it divides by that.
fn lost_at_one(factors: &Factors, point: &Point, family: Family) -> Result<i64> {
    let twice_total = |side: &[Linear]| side.iter().map(|factor| factor.twice_c).sum::<i64>();
    let degree = factors.r[0].len() as i64 - factors.r[1].len() as i64;
    if 2 * degree + twice_total(&factors.rho[0]) - twice_total(&factors.rho[1]) < -2 {
        return Ok(0);
    }
    if point.has_fixed_excess {
        return Err(divergence());
    }
    if !matches!(family, Family::Integer | Family::Balanced) {
        return Ok(0);
    }
    let total = |side: &[Linear]| side.iter().try_fold(Laurent::ZERO, |sum, factor| sum.add(factor.delta));
    Ok(2 * total(&factors.rho[0])?.sub(&total(&factors.rho[1])?)?.valuation())
}

fn table_at(shape: &Shape, deltas: &[Laurent], x: &RatFn, depth: i64, tables: &mut dyn Tables) -> Result<Table> {
    if x.is_one() {
        return shape.table_at_one(deltas, depth);
    }
    let table = match tables.find(shape, deltas, depth)? {
        Some(stored) => stored,
        None => shape.table(deltas, depth)?,
    };
    let (inverse, ratio) = (x.recip()?, x.div(&RatFn::one().sub(x)?)?);
    let value = |var| (var == INVERSE).then_some(&inverse).or((var == RATIO).then_some(&ratio));
    table.map(|entry| entry.map(|c| c.substitute(&value)))
}

/// The table in the masters of [`System`].
fn prefactors(
    table: Table,
    family: Family,
    factors: &Factors,
    system: &System,
    point: &Point,
    depth: i64,
) -> Result<BTreeMap<Master, Laurent>> {
    let mut f = PartialFractions::pole(0, table.whole, depth);
    f.poles.insert(-1, table.half);
    let halves = |side: usize| factors.rho[side].iter().copied().filter(|f| f.twice_c == -1).collect::<Vec<_>>();
    let whole = f.extract(0, &halves(0), &halves(1))?;
    let half = f.take_pole(-1);

    let mut all: BTreeMap<Master, Laurent> = [(Master::One, table.constant)].into();
    let mut add = |master: Master, entry: Laurent| -> Result<()> {
        let sum = all.entry(master).or_insert(Laurent::ZERO);
        *sum = sum.add(&entry)?;
        Ok(())
    };
    let Roots { of_x, inverse_of_complement, product } = &point.roots;
    let (first_a, first_b) = match family {
        Family::Integer | Family::Balanced => (0, 0),
        Family::OneUpper | Family::AllUpper => (1, 0),
        Family::OneLower => (0, 1),
    };
    for (k, entry) in (1..).zip(&whole[first_a.min(whole.len())..]) {
        add(Master::A(k), entry.clone())?;
    }
    for (k, entry) in (1..).zip(&half[first_b.min(half.len())..]) {
        add(Master::B(k), entry.times(of_x)?)?;
    }
    if let Some(entry) = whole.first().filter(|_| first_a == 1) {
        // T[ρ½/m] = w/S − 1 − Σ cⱼaⱼ, and taking that out has left the constant −entry, with T[1] = x w/S.
        add(Master::W, entry.times(&RatFn::one().sub(&point.x)?.mul(inverse_of_complement)?)?)?;
        add(Master::One, entry.neg())?;
        (1..system.c.len()).try_for_each(|j| add(Master::A(j), entry.mul(&system.c[j], depth)?.neg()))?;
    }
    if let Some(entry) = half.first().filter(|_| first_b == 1) {
        // T[1/ν] = √x (w/S − Σ hⱼbⱼ)
        add(Master::W, entry.times(product)?)?;
        (1..system.h.len()).try_for_each(|j| add(Master::B(j), entry.mul(&system.h[j], depth)?.neg().times(of_x)?))?;
    }
    Ok(all)
}

/// The error that no continuation in ε makes the series finite at 1.
pub fn divergence() -> Error {
    Error::undefined("the series diverges at argument 1 for every value of the small parameter")
        .with_hint("it converges there only if its lower parameters add up to more than its upper ones")
}
