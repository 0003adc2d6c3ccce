//! Values G(w; 1) as harmonic polylogarithms, in one of two ways.
//!
//! If the letters are functions of one parameter, [`fibration`] may apply. If a Möbius map x(t) sends
//! the letters to 0, ±1 and infinity, G(w; 1) is an iterated integral of harmonic kernels from x(0) to
//! x(1), which is Σ_{w = uv} H(u; x(1)) (−1)^|v| H(v reversed; x(0)).

use std::collections::{BTreeMap, BTreeSet};

use super::approach::{Approach, Cuts};
use super::fibration::{self, Shape, Y};
use super::mobius::{self, Point};
use super::{Alphabet, Values, switch_signs};
use crate::algebra::RatFn;
use crate::error::Result;
use crate::polylog::{Word, WordSum, zeta};

/// A value, which is right for real parameters that put no letter between 0 and 1, and how far beyond it holds.
pub struct Evaluation {
    pub value: RatFn,
    /// It holds for complex parameters too.
    pub holds_off_axis: bool,
    /// A letter between 0 and 1 counts as lying just above the path.
    pub passes_below: bool,
    /// It is written in the variable of the [`Preference`].
    pub is_preferred: bool,
}

/// A variable x(t) in which the caller would like the result.
pub struct Preference {
    pub map: RatFn,
    /// Whether it comes before a parameter of the letters.
    pub comes_first: bool,
}

fn letters_of<'a>(words: impl Iterator<Item = &'a Word>) -> BTreeSet<i8> {
    words.flat_map(Word::letters).copied().collect()
}

/// The value of a sum of G(w; 1), if harmonic polylogarithms can express it.
pub fn evaluate(
    sum: &WordSum,
    alphabet: &Alphabet,
    preference: Option<&Preference>,
    values: &mut dyn Values,
) -> Result<Option<Evaluation>> {
    if let Some(found) = all_at_once(sum, alphabet, preference, values)? {
        return Ok(Some(found));
    }
    let mut groups: BTreeMap<BTreeSet<i8>, WordSum> = BTreeMap::new();
    for (word, c) in sum.terms() {
        groups.entry(letters_of([word].into_iter())).or_default().add_term(word.clone(), c.clone())?;
    }
    let mut total = Evaluation { value: RatFn::ZERO, holds_off_axis: true, passes_below: true, is_preferred: false };
    for group in groups.values() {
        let Some(part) = all_at_once(group, alphabet, None, values)? else { return Ok(None) };
        total.value = total.value.add(&part.value)?;
        total.holds_off_axis &= part.holds_off_axis;
        total.passes_below &= part.passes_below;
    }
    Ok(Some(total))
}

fn all_at_once(
    sum: &WordSum,
    alphabet: &Alphabet,
    preference: Option<&Preference>,
    values: &mut dyn Values,
) -> Result<Option<Evaluation>> {
    let letters = letters_of(sum.terms().map(|(word, _)| word));
    if letters.iter().all(|a| *a <= 1) {
        let value = Approach::Letter(1, RatFn::one()).limit(&switch_signs(sum)?, values)?;
        return Ok(Some(Evaluation { value, holds_off_axis: true, passes_below: true, is_preferred: false }));
    }
    let as_preferred =
        |values: &mut dyn Values, first: bool| match preference.filter(|preference| preference.comes_first == first) {
            Some(preference) => {
                Ok(by_map(sum, alphabet, &preference.map, values)?.map(|e| Evaluation { is_preferred: true, ..e }))
            }
            None => Result::Ok(None),
        };
    if let Some(found) = as_preferred(values, true)? {
        return Ok(Some(found));
    }
    if let Some(found) = by_parameter(sum, alphabet, &letters, values)? {
        return Ok(Some(found));
    }
    if let Some(found) = as_preferred(values, false)? {
        return Ok(Some(found));
    }
    let points: Vec<Point> = letters.iter().map(|a| Some(alphabet.point(*a).clone())).chain([None]).collect();
    let mut maps = mobius::fitting(alphabet.variable, &points)?;
    maps.sort_by_cached_key(|map| mobius::ends_on_cut(map, alphabet.variable, &points).unwrap_or(true));
    maps.first().map_or(Ok(None), |map| by_map(sum, alphabet, map, values))
}

/// Orders the candidates for a parameter, the simplest first.
fn size(x: &RatFn) -> (usize, usize, bool) {
    let below = x.denominator_factors().map(|(poly, _)| poly.term_count()).sum();
    (below, x.numerator().term_count(), x.primitive().0.is_negative())
}

fn by_parameter(
    sum: &WordSum,
    alphabet: &Alphabet,
    letters: &BTreeSet<i8>,
    values: &mut dyn Values,
) -> Result<Option<Evaluation>> {
    let all = Shape::all()?;
    let mut candidates = Vec::new();
    for (rank, shape) in all.iter().filter(|shape| mobius::degree(&shape.value, Y) == 1).enumerate() {
        let inverse = mobius::inverse(&shape.value, Y)?;
        for letter in letters.range(2..) {
            let y = values.normal(&inverse.at(Y, alphabet.point(*letter))?)?;
            // Outside the unit interval a real value would come as a sum of complex ones.
            let is_far = y.as_constant().is_some_and(|y| y.abs() > 1.into());
            candidates.push(((is_far, rank / 2, size(&y)), y));
        }
    }
    candidates.sort_by_key(|(rank, _)| *rank);
    'candidates: for (_, y) in candidates {
        if matches!(y.as_constant().and_then(|y| y.to_i64()), Some(-1..=1)) {
            continue;
        }
        let places = all.iter().map(|shape| values.normal(&shape.value.at(Y, &y)?)).collect::<Result<Vec<_>>>()?;
        let mut shapes: BTreeMap<i8, Shape> = [-1, 0, 1].map(|a| (a, Shape::constant(a))).into();
        let mut passes_below = true;
        for letter in letters.range(2..) {
            let Some(at) = places.iter().position(|place| place == alphabet.point(*letter)) else {
                continue 'candidates;
            };
            // On their cuts the words of y are taken where ±1/y and 1/y² lie above the real line.
            passes_below &= all[at].value.numerator().is_constant();
            shapes.insert(*letter, all[at].clone());
        }
        if let Some(words) = fibration::in_parameter(sum, &shapes, &zeta::at_one)? {
            let value = values.harmonic(&words, &y)?;
            return Ok(Some(Evaluation { value, holds_off_axis: true, passes_below, is_preferred: false }));
        }
    }
    Ok(None)
}

/// The sum with dt/(t − a) = d ln(x − x(a)) − d ln(x − x(∞)), as a harmonic sum if it is one.
fn mapped(sum: &WordSum, alphabet: &Alphabet, map: &RatFn, values: &mut dyn Values) -> Result<Option<WordSum>> {
    let t = alphabet.variable;
    let mut images = Alphabet::new(t);
    let mut image =
        |point: Point| mobius::image(map, t, &point)?.map(|x| images.letter(&values.normal(&x)?)).transpose();
    let far = image(None)?;
    let mut kernels = BTreeMap::new();
    for letter in letters_of(sum.terms().map(|(word, _)| word)) {
        kernels.insert(letter, [(image(Some(alphabet.point(letter).clone()))?, 1), (far, -1)]);
    }
    // One place of all words at a time, so that like terms meet early.
    let mut sum = sum.clone();
    for place in 0..sum.terms().map(|(word, _)| word.weight()).max().unwrap_or(0) {
        let mut next = WordSum::default();
        for (word, c) in sum.terms() {
            let mut letters = word.letters().to_vec();
            let Some(old) = letters.get(place).copied() else {
                next.add_term(word.clone(), c.clone())?;
                continue;
            };
            for (new, sign) in kernels[&old].iter().filter_map(|(new, sign)| Some(((*new)?, *sign))) {
                letters[place] = new;
                next.add_term(Word::new(&letters), c.scale(&sign.into()))?;
            }
        }
        sum = next;
    }
    let is_harmonic = sum.terms().all(|(word, _)| word.letters().iter().all(|a| *a <= 1));
    is_harmonic.then(|| switch_signs(&sum)).transpose()
}

/// The map must have no pole between 0 and 1.
fn by_map(sum: &WordSum, alphabet: &Alphabet, map: &RatFn, values: &mut dyn Values) -> Result<Option<Evaluation>> {
    let t = alphabet.variable;
    let Some(harmonic) = mapped(sum, alphabet, map, values)? else { return Ok(None) };
    let lower = Approach::of(&values.normal(map)?, t)?;
    let upper = Approach::of(&values.normal(&mobius::backwards(map, t)?)?, t)?;
    let mut cuts = Cuts::default();
    let mut by_inner: BTreeMap<Word, WordSum> = BTreeMap::new();
    for (word, c) in harmonic.terms() {
        let letters = word.letters();
        for split in 0..=letters.len() {
            cuts = cuts.with(&letters[..split]);
            let inner = letters[split..].iter().rev().copied().collect();
            by_inner.entry(inner).or_default().add_term(Word::new(&letters[..split]), c.clone())?;
        }
    }
    let mut parts = Vec::new();
    for (inner, outer) in by_inner {
        let sign = RatFn::integer(if inner.weight() % 2 == 1 { -1 } else { 1 });
        let start = lower.limit(&WordSum::term(inner, sign), values)?;
        if !start.is_zero() {
            parts.push(start.mul(&upper.limit(&outer, values)?)?);
        }
    }
    Ok(Some(Evaluation {
        value: RatFn::sum(parts)?,
        holds_off_axis: cuts.are_avoided_by(map, t)?,
        passes_below: !map.div(&RatFn::var(t))?.has_var(|var| var == t),
        is_preferred: false,
    }))
}
