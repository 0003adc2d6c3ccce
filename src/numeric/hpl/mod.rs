//! Harmonic polylogarithms on the whole plane, many words at once.
//!
//! H(w; x) is, up to a sign for each letter 1, the iterated integral I_w of the forms dz/(z − a)
//! from 0 to x. The path is put together from [`leg`]s by I(γ then δ)_w = Σ_{w=uv} I(δ)_u I(γ)_v and
//! I(γ backwards)_w = (−1)^|w| I(γ)_{w reversed}. It goes to the nearest of 0, ±1 and ∞ first, so no
//! series converges more slowly than (3/4)ⁿ. The cut (1, ∞) is taken from below, (−∞, 0) from above.

mod leg;
mod limbs;

use std::cmp::Ordering;

use leg::{Centre, Leg};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Series;
use crate::budget::{self, Limit};
use crate::number::{Attempt, Complex, Setback, Working};
use crate::polylog::Word;

type Letters<'w> = &'w [i8];

/// A singular point, as reached along the real axis.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Station {
    /// 1 or −1.
    Letter(i8),
    /// Infinity, by way of 1 or −1.
    Infinity(i8),
}

/// Keeps the integrals up to the singular points, which are the same for every argument.
/// It serves one working precision.
#[derive(Default)]
pub struct Polylogarithms {
    stations: FxHashMap<Station, FxHashMap<Box<[i8]>, Complex>>,
}

/// Each word and all that is left of it as `shorter` is applied again and again, once.
fn closure<'w>(words: &[Letters<'w>], shorter: fn(Letters<'w>) -> Letters<'w>) -> Vec<Letters<'w>> {
    let mut seen = FxHashSet::default();
    let mut all = Vec::new();
    for mut word in words.iter().copied() {
        while seen.insert(word) {
            all.push(word);
            word = if word.is_empty() { word } else { shorter(word) };
        }
    }
    all
}

fn suffixes<'w>(words: &[Letters<'w>]) -> Vec<Letters<'w>> {
    closure(words, |word| &word[1..])
}

/// The integrals along one path and then another.
fn joined<'w>(
    words: &[Letters<'w>],
    first: impl FnOnce(&[Letters<'w>]) -> Attempt<Vec<Complex>>,
    second: impl FnOnce(&[Letters<'w>]) -> Attempt<Vec<Complex>>,
) -> Attempt<Vec<Complex>> {
    Working::afford(words.iter().map(|word| (word.len() as f64).powi(2) / 100.0 + word.len() as f64).sum())?;
    let (inner, outer) = (suffixes(words), closure(words, |word| &word[..word.len() - 1]));
    let inner: FxHashMap<Letters, Complex> = inner.iter().copied().zip(first(&inner)?).collect();
    let outer: FxHashMap<Letters, Complex> = outer.iter().copied().zip(second(&outer)?).collect();
    let integral = |word: &Letters| {
        budget::tick()?;
        Ok(super::series::dot((0..=word.len()).map(|i| (&outer[&word[..i]], &inner[&word[i..]]))))
    };
    words.iter().map(integral).collect()
}

/// The integrals from the end of a leg to its centre.
fn backwards(leg: &Leg, words: &[Letters]) -> Attempt<Vec<Complex>> {
    let reversed: Vec<Vec<i8>> = words.iter().map(|word| word.iter().rev().copied().collect()).collect();
    let values = leg.integrals(&reversed.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
    Ok(words.iter().zip(values).map(|(word, value)| if word.len() % 2 == 0 { value } else { -&value }).collect())
}

/// Whether H(w; x) is real at the real point x.
fn is_real_at(word: Letters, x: &Complex) -> bool {
    let surely_above = |bound: i64, sign: i64| (&(x * &sign.into()) - &bound.into()).sign().is_ok_and(Ordering::is_ge);
    (!word.contains(&1) || surely_above(-1, -1))
        && (!word.contains(&-1) || surely_above(-1, 1))
        && (word.last() != Some(&0) || surely_above(0, 1))
}

impl Polylogarithms {
    fn at_station(&mut self, station: Station, words: &[Letters]) -> Attempt<Vec<Complex>> {
        let known = self.stations.entry(station).or_default();
        let missing: Vec<Letters> = words.iter().copied().filter(|word| !known.contains_key(*word)).collect();
        if !missing.is_empty() {
            let values = match station {
                Station::Letter(s) => self.meeting(&missing, 0, Complex::ratio(s.into(), 2), Centre::Letter(s))?,
                Station::Infinity(s) => {
                    self.meeting(&missing, s, Complex::ratio(13 * i64::from(s), 8), Centre::Infinity(s))?
                }
            };
            self.stations.entry(station).or_default().extend(missing.into_iter().map(Box::from).zip(values));
        }
        Ok(words.iter().map(|word| self.stations[&station][*word].clone()).collect())
    }

    /// The integrals to the letter s, and from there to `end`.
    fn by_way_of(&mut self, words: &[Letters], s: i8, end: Complex) -> Attempt<Vec<Complex>> {
        let leg = Leg { centre: Centre::Letter(s), end };
        if s == 0 {
            return leg.integrals(words);
        }
        joined(words, |inner| self.at_station(Station::Letter(s), inner), |outer| leg.integrals(outer))
    }

    /// The integrals to the letter s, on to a point in between, and from there to `goal`.
    fn meeting(&mut self, words: &[Letters], s: i8, between: Complex, goal: Centre) -> Attempt<Vec<Complex>> {
        let last = Leg { centre: goal, end: between.clone() };
        joined(words, |inner| self.by_way_of(inner, s, between), |outer| backwards(&last, outer))
    }

    fn integrals(&mut self, words: &[Letters], x: &Complex) -> Attempt<Vec<Complex>> {
        let only_zeros = |word: &Letters| !word.is_empty() && word.iter().all(|a| *a == 0);
        if x.vanishes()? {
            let at_zero = |word: &Letters| Complex::from(i64::from(word.is_empty()));
            return if words.iter().any(only_zeros) {
                Err(Setback::SINGULAR)
            } else {
                Ok(words.iter().map(at_zero).collect())
            };
        }
        let (re, im) = x.to_f64();
        // The way to −1 passes above 0, so the lower half of the plane is its mirror image.
        if re < 0.0 && re.hypot(im) > 0.75 && x.im().sign()?.is_lt() {
            return Ok(self.integrals(words, &x.conjugate())?.iter().map(Complex::conjugate).collect());
        }
        let s = if re < 0.0 { -1 } else { 1 };
        let (from_zero, from_s) = (re.hypot(im), (re.abs() - 1.0).hypot(im));
        let offset = x - &i64::from(s).into();
        if offset.vanishes()? {
            // Only ln(x) vanishes fast enough at 1 to make up for a first letter 1.
            if words.iter().any(|word| word.first() == Some(&s) && !(s == 1 && only_zeros(&&word[1..]))) {
                return Err(Setback::Undefined("diverges: the argument is a singular point"));
            }
            let values = words.iter().zip(self.at_station(Station::Letter(s), words)?);
            return Ok(values
                .map(|(word, value)| if s == 1 && only_zeros(word) { Complex::ZERO } else { value })
                .collect());
        }
        if from_zero <= 0.75 || from_s <= 0.625 {
            return self.by_way_of(words, if from_zero <= 0.75 { 0 } else { s }, x.clone());
        }
        if from_zero >= 1.6 {
            let side = match x.im().sign()? {
                Ordering::Equal => s,
                side => -(side as i8),
            };
            let leg = Leg { centre: Centre::Infinity(side), end: x.clone() };
            return joined(
                words,
                |inner| self.at_station(Station::Infinity(side), inner),
                |outer| leg.integrals(outer),
            );
        }
        // Both legs converge equally fast if the point between divides the way as their radii do.
        let share = 1.0 / (1.0 + from_zero.min(from_s));
        let (s, offset) = if from_zero * share <= 0.65 { (0, x) } else { (s, &offset) };
        let between = &(offset * &Complex::ratio((32.0 * share).round() as i64, 32)) + &i64::from(s).into();
        self.meeting(words, s, between, Centre::Regular(x.clone()))
    }

    /// H(w; x) for each word.
    pub fn at(&mut self, words: &[Letters], x: &Complex) -> Attempt<Vec<Complex>> {
        let value = |(word, integral): (&Letters, Complex)| {
            let value = if word.iter().filter(|a| **a == 1).count() % 2 == 0 { integral } else { -&integral };
            if x.is_real() && !value.is_real() && is_real_at(word, x) { value.re() } else { value }
        };
        Ok(words.iter().zip(self.integrals(words, x)?).map(value).collect())
    }

    /// H(w; x) for each word, from H(a w; x) = H(a w; x₀) + ∫ f_a(x) x′ H(w; x) dε.
    pub fn of_series(&mut self, words: &[Letters], x: &Series) -> Attempt<Vec<Series>> {
        if let Some(x) = x.as_constant() {
            return Ok(self.at(words, x)?.into_iter().map(Series::from).collect());
        }
        let x = x.regular()?;
        let mut all = suffixes(words);
        all.sort_by_key(|word| word.len());
        let starts = self.at(&all, x.coefficient(0)).map_err(|setback| match setback {
            Setback::Undefined(_) => Setback::NO_SERIES,
            other => other,
        })?;
        let slope = x.derivative();
        let kernels = [slope.div(&x.plus(1))?, slope.div(&x)?, slope.div(&(-&x).plus(1))?];
        let mut known: FxHashMap<Letters, Series> = FxHashMap::default();
        for (word, start) in all.into_iter().zip(starts) {
            budget::tick()?;
            let change = match word.split_first() {
                Some((a, rest)) => (&kernels[(a + 1) as usize] * &known[rest]).integral()?,
                None => 0.into(),
            };
            known.insert(word, &change + &start.into());
        }
        Ok(words.iter().map(|word| known[word].clone()).collect())
    }
}

/// The Nielsen polylogarithm S_{n,p}(z), for n ≥ 0 and p ≥ 1.
pub fn nielsen(n: i64, p: i64, z: &Series) -> Attempt<Series> {
    Limit::Terms.check((n as f64 + p as f64).powi(2) * 2.0, "the weight of this polylogarithm")?;
    let word = Word::nielsen(n as usize, p as usize);
    Ok(Polylogarithms::default().of_series(&[word.letters()], z)?.swap_remove(0))
}
