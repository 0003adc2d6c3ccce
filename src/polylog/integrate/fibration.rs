//! Values G(w; 1) whose letters depend on a parameter y, as harmonic polylogarithms of y.
//!
//! With a₀ = 1, aₙ₊₁ = 0 and d ln 0 = 0,
//! dG(a₁, …, aₙ; 1) = Σᵢ G(…, âᵢ, …; 1) [d ln(aᵢ₋₁ − aᵢ) − d ln(aᵢ₊₁ − aᵢ)].
//! If only d ln y and d ln(1 ± y) remain, their coefficients are sums of lower weight, and recursion
//! gives the words in y. The constants are the limits at y = 0, where a word with an infinite letter vanishes.
//!
//! Every [`Shape`] is between 0 and 1 only for real y outside 0 < y < 1, so the result holds on the cut plane.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::algebra::{Poly, RatFn, Var, factor};
use crate::budget;
use crate::error::Result;
use crate::polylog::{Word, WordSum};

/// The parameter. It stands in shapes alone, never in a coefficient.
pub const Y: Var = Var((1 << 30) + 1);

/// A letter as a function of y, with its limit at y = 0 if that is finite.
#[derive(Clone)]
pub struct Shape {
    pub value: RatFn,
    limit: Option<i8>,
}

impl Shape {
    pub fn constant(letter: i8) -> Shape {
        Shape { value: RatFn::integer(letter.into()), limit: Some(letter) }
    }

    /// 1/y.
    pub fn reciprocal() -> Result<Shape> {
        Ok(Shape { value: RatFn::var(Y).recip()?, limit: None })
    }

    /// The letters that depend on y, the simplest first.
    pub fn all() -> Result<Vec<Shape>> {
        let (one, r) = (RatFn::one(), RatFn::var(Y).recip()?);
        let (above, below, square) = (one.add(&r)?, one.sub(&r)?, r.mul(&r)?);
        let half = crate::number::Rational::HALF;
        let finite = [above.div(&below)?, below.div(&above)?].map(|value| Shape { value, limit: Some(-1) });
        let infinite = [
            r.clone(),
            below.clone(),
            r.neg(),
            above.clone(),
            square.clone(),
            one.sub(&square)?,
            above.scale(&half),
            below.scale(&half),
        ];
        Ok(infinite.into_iter().map(|value| Shape { value, limit: None }).chain(finite).collect())
    }
}

/// Terms over the common denominator.
type Terms = Vec<(Word, Poly)>;

/// For each pair of letters, the factors of their difference with their exponents. A factor y − a is called a
/// for a = 0, ±1, and the others have higher numbers.
type Divisors = FxHashMap<(i8, i8), Vec<(i8, i64)>>;

struct Fibration<'a> {
    shapes: &'a BTreeMap<i8, Shape>,
    divisors: Divisors,
    constant: &'a dyn Fn(&Word) -> Result<Poly>,
    found: Terms,
}

/// A sum of G(w; 1) as a harmonic sum in y, if it is one. The coefficients are carried along as they are.
/// `shapes` has the letters 0 and 1 and those of the sum, and `constant` gives H(w; 1).
pub fn in_parameter(
    sum: &WordSum,
    shapes: &BTreeMap<i8, Shape>,
    constant: &dyn Fn(&Word) -> Result<Poly>,
) -> Result<Option<WordSum>> {
    let mut highest: BTreeMap<&Poly, u32> = BTreeMap::new();
    for (poly, n) in sum.terms().flat_map(|(_, c)| c.denominator_factors()) {
        highest.entry(poly).and_modify(|known| *known = n.max(*known)).or_insert(n);
    }
    let (mut denominator, mut inverse) = (RatFn::one(), RatFn::one());
    for (poly, n) in highest {
        let poly = RatFn::from(poly.clone());
        (denominator, inverse) = (denominator.mul(&poly.pow(n.into())?)?, inverse.mul(&poly.pow(-i64::from(n))?)?);
    }
    let whole = |(word, c): (&Word, &RatFn)| Ok((word.clone(), c.mul(&denominator)?.numerator().clone()));
    let mut fibration = Fibration { shapes, divisors: divisors(shapes)?, constant, found: Vec::new() };
    if !fibration.descend(&sum.terms().map(whole).collect::<Result<_>>()?, &mut Vec::new())? {
        return Ok(None);
    }
    let mut result = WordSum::default();
    for (word, c) in fibration.found {
        result.add_term(word, inverse.with_numerator(c)?)?;
    }
    super::switch_signs(&result).map(Some)
}

fn divisors(shapes: &BTreeMap<i8, Shape>) -> Result<Divisors> {
    let mut known: Vec<Poly> = [-1, 0, 1].map(|a| Poly::var(Y).sub(&Poly::constant(a.into()))).into();
    let mut divisors = FxHashMap::default();
    for (a, first) in shapes {
        for (b, second) in shapes.range(..a) {
            let difference = first.value.sub(&second.value)?;
            let above = factor(difference.numerator())?.factors.into_iter().map(|(poly, n)| (poly, i64::from(n)));
            let mut divisor = Vec::new();
            for (poly, n) in above.chain(difference.denominator_factors().map(|(p, n)| (p.clone(), -i64::from(n)))) {
                let at = known.iter().position(|other| *other == poly).unwrap_or(known.len());
                known.extend((at == known.len()).then_some(poly));
                divisor.push((at as i8 - 1, n));
            }
            divisors.insert((*a, *b), divisor.clone());
            divisors.insert((*b, *a), divisor);
        }
    }
    Ok(divisors)
}

impl Fibration<'_> {
    /// Finds the words in y that start with `prefix`. Tells whether they are all harmonic.
    fn descend(&mut self, terms: &Terms, prefix: &mut Vec<i8>) -> Result<bool> {
        let limit = self.limit(terms)?;
        self.found.push((Word::new(prefix), limit));
        for (letter, slope) in self.derivative(terms)? {
            prefix.push(letter);
            if letter > 1 || !self.descend(&slope, prefix)? {
                return Ok(false);
            }
            prefix.pop();
        }
        Ok(true)
    }

    fn limit(&self, terms: &Terms) -> Result<Poly> {
        let mut parts = Vec::new();
        for (word, c) in terms {
            if let Some(word) = word.letters().iter().map(|a| self.shapes[a].limit).collect::<Option<Word>>() {
                let is_odd = word.letters().iter().filter(|a| **a == 1).count() % 2 == 1;
                let value = (self.constant)(&word)?.mul(c)?;
                parts.push(if is_odd { value.neg() } else { value });
            }
        }
        Ok(Poly::sum(parts))
    }

    /// The coefficient of each d ln(factor) that occurs.
    fn derivative(&self, terms: &Terms) -> Result<Vec<(i8, Terms)>> {
        let mut slopes: BTreeMap<i8, FxHashMap<Word, Poly>> = BTreeMap::new();
        let divisor = |a: i8, b: i8| self.divisors.get(&(a, b)).map_or(&[][..], Vec::as_slice);
        let mut counts: Vec<(i8, i64)> = Vec::new();
        for (word, c) in terms {
            let letters = word.letters();
            let (mut start, mut outer) = (0, 1);
            // The terms of a run of equal letters have the same word, and cancel but for the two ends.
            for run in letters.chunk_by(|a, b| a == b) {
                budget::tick()?;
                let inner = letters.get(start + run.len()).copied().unwrap_or(0);
                counts.clear();
                counts.extend(divisor(outer, run[0]));
                for &(factor, n) in divisor(inner, run[0]) {
                    match counts.iter_mut().find(|(known, _)| *known == factor) {
                        Some((_, count)) => *count -= n,
                        None => counts.push((factor, -n)),
                    }
                }
                for &(factor, count) in counts.iter().filter(|(_, count)| *count != 0) {
                    let shorter = letters[..start].iter().chain(&letters[start + 1..]).copied().collect();
                    let total = slopes.entry(factor).or_default().entry(shorter).or_default();
                    *total = total.add(&c.scale(&count.into()));
                }
                (start, outer) = (start + run.len(), run[0]);
            }
        }
        let nonzero = |slope: FxHashMap<Word, Poly>| slope.into_iter().filter(|(_, c)| !c.is_zero()).collect::<Terms>();
        Ok(slopes.into_iter().map(|(factor, slope)| (factor, nonzero(slope))).filter(|(_, s)| !s.is_empty()).collect())
    }
}
