//! Harmonic polylogarithms along a path x = g(t) that starts at t = 0.
//!
//! dH(a, w; g) = ±H(w; g) d ln(g − a), and d ln(g − a) is a sum of simple poles in t. So
//! H(a, w; g) = C(a, w) ± Σ order · G(pole, …), where C is the limit at t = 0 with ln t set to zero.
//! The G continue H analytically, and so agree with its principal value while g crosses no cut.

use super::mobius::{self, leading_term};
use super::{Alphabet, Values};
use crate::algebra::{Poly, RatFn, Var};
use crate::budget::Limit;
use crate::error::Result;
use crate::number::Rational;
use crate::polylog::lyndon::Decomposer;
use crate::polylog::{Constant, Word, WordSum, transform, zeta};

/// How g(t) behaves for t → 0⁺, with k > 0.
pub(super) enum Approach {
    /// g tends to a point where no word is singular.
    Regular(RatFn),
    /// The distance x, 1 − x or 1 + x from the letter is c tᵏ.
    Letter(i8, RatFn),
    /// g is c/tᵏ.
    Infinity(RatFn),
}

impl Approach {
    pub fn of(g: &RatFn, t: Var) -> Result<Approach> {
        let (order, c) = leading_term(g, t)?;
        Ok(match (order, c.as_constant().and_then(|c| c.to_i64())) {
            (..=-1, _) => Approach::Infinity(c),
            (1.., _) => Approach::Letter(0, c),
            (_, Some(a @ (1 | -1))) => Approach::Letter(a as i8, leading_term(&RatFn::one().sub(&g.mul(&c)?)?, t)?.1),
            _ => Approach::Regular(c),
        })
    }

    /// The regularised limit of a harmonic sum.
    pub fn limit(&self, sum: &WordSum, values: &mut dyn Values) -> Result<RatFn> {
        let mut parts = Vec::new();
        for (word, c) in sum.terms() {
            let value = match self {
                Approach::Regular(x) => return values.harmonic(sum, x),
                Approach::Letter(letter, scale) => near_letter(word, *letter, scale, values)?,
                Approach::Infinity(scale) => near_infinity(word, scale, values)?,
            };
            parts.push(value.mul(c)?);
        }
        RatFn::sum(parts)
    }

    /// A point on the same stretch of the real line as the start of the path, if that start is surely real.
    fn real_start(&self) -> Option<Rational> {
        let quarter = |c: &RatFn| c.as_constant().map(|c| Rational::ratio(if c.is_negative() { -1 } else { 1 }, 4));
        match self {
            Approach::Regular(x) => x.as_constant(),
            Approach::Letter(0, c) => quarter(c),
            Approach::Letter(1, c) => quarter(c).map(|step| &Rational::ONE - &step),
            Approach::Letter(_, c) => Some(&quarter(c).unwrap_or_default() - &Rational::ONE),
            Approach::Infinity(c) => quarter(c).map(|step| &step * &16.into()),
        }
    }
}

/// Σ_{w = uv} Π_{a in u} rate(a) · log^|u|/|u|! · constant(v), where `rate` is the residue of a kernel.
fn with_logarithms<C: Into<RatFn>>(
    word: &Word,
    rate: impl Fn(i8) -> i64,
    log: impl FnOnce() -> Result<RatFn>,
    constant: impl Fn(&Word) -> Result<C>,
) -> Result<RatFn> {
    let letters = word.letters();
    let mut parts = vec![constant(word)?.into()];
    let singular = letters.iter().take_while(|a| rate(**a) != 0).count();
    if singular > 0 {
        let (log, mut factor) = (log()?, RatFn::one());
        for k in 1..=singular {
            factor = factor.mul(&log)?.scale(&Rational::ratio(rate(letters[k - 1]), k as i64));
            parts.push(factor.mul(&constant(&Word::new(&letters[k..]))?.into())?);
        }
    }
    RatFn::sum(parts)
}

fn sign_of_kernel(letter: i8) -> i64 {
    if letter == 1 { -1 } else { 1 }
}

fn near_letter(word: &Word, letter: i8, scale: &RatFn, values: &mut dyn Values) -> Result<RatFn> {
    if letter == 0 && word.depth() > 0 {
        return Ok(RatFn::ZERO);
    }
    let constant = |word: &Word| match letter {
        0 => Ok(Poly::constant(i64::from(word.is_empty()).into())),
        1 => zeta::at_one(word),
        _ => zeta::at_minus_one(word),
    };
    with_logarithms(word, |a| if a == letter { sign_of_kernel(a) } else { 0 }, || values.log(scale), constant)
}

fn near_infinity(word: &Word, scale: &RatFn, values: &mut dyn Values) -> Result<RatFn> {
    let letters = word.letters();
    if letters.contains(&1) && word.trailing_zeros() > 0 {
        // Each factor then has a single cut if it can, and needs a single logarithm.
        let mut parts = Vec::new();
        for (product, c) in Decomposer::default().decompose(&WordSum::term(word.clone(), RatFn::one()))? {
            let mut powers = product.iter().map(|(word, n)| near_infinity(word, scale, values)?.pow((*n).into()));
            parts.push(powers.try_fold(c, |part, power| part.mul(&power?))?);
        }
        return RatFn::sum(parts);
    }
    if !letters.contains(&-1) && letters.contains(&1) {
        return with_logarithms(word, sign_of_kernel, || values.log(&scale.neg()), transform::at_minus_infinity);
    }
    // The constants are those of the lower half plane. In the upper one they are conjugated.
    let mut i = RatFn::var(Constant::I.var());
    if letters.contains(&1) {
        i = values.log(&scale.neg())?.sub(&values.log(scale)?)?.div(&Constant::Pi.poly().into())?;
    }
    let constant = |word: &Word| RatFn::from(transform::at_infinity(word)?).at(Constant::I.var(), &i);
    with_logarithms(word, sign_of_kernel, || values.log(scale), constant)
}

/// H(w; g(t)) as a sum of G(·; t), for a g that depends on t.
pub fn pullback(word: &Word, g: &RatFn, alphabet: &mut Alphabet, values: &mut dyn Values) -> Result<WordSum> {
    let approach = Approach::of(g, alphabet.variable)?;
    let letters = word.letters();
    let mut sum = WordSum::constant(RatFn::one());
    for (at, letter) in letters.iter().enumerate().rev() {
        let suffix = WordSum::term(Word::new(&letters[at..]), RatFn::one());
        let mut longer = WordSum::constant(approach.limit(&suffix, values)?);
        for (pole, order) in alphabet.divisor(&g.sub(&RatFn::integer((*letter).into()))?, values)? {
            longer.add_prefixed(&[pole], &sum, &RatFn::integer(order * sign_of_kernel(*letter)))?;
        }
        Limit::Terms.check(4.0 * longer.terms().len() as f64, "this integrand")?;
        sum = longer;
    }
    Ok(sum)
}

/// The stretches of the real line on which some harmonic polylogarithms jump.
#[derive(Clone, Copy, Default)]
pub struct Cuts {
    below_minus_one: bool,
    below_zero: bool,
    above_one: bool,
}

impl Cuts {
    /// These cuts and those of the word.
    pub fn with(self, letters: &[i8]) -> Cuts {
        Cuts {
            below_minus_one: self.below_minus_one || letters.contains(&-1),
            below_zero: self.below_zero || letters.last() == Some(&0),
            above_one: self.above_one || letters.contains(&1),
        }
    }

    pub fn contain(self, x: &Rational) -> bool {
        self.above_one && *x > Rational::ONE
            || self.below_zero && x.is_negative()
            || self.below_minus_one && *x < Rational::from(-1)
    }

    /// Whether it is certain that g(t), for 0 < t < 1, neither crosses a cut nor leaves or joins one from the
    /// side, whatever complex values the other variables have.
    pub fn are_avoided_by(self, g: &RatFn, t: Var) -> Result<bool> {
        let is_fixed = |f: &RatFn| !f.has_var(|var| var != t);
        if is_fixed(g) {
            return Ok(true);
        }
        for from_end in [g.clone(), mobius::backwards(g, t)?] {
            if Approach::of(&from_end, t)?.real_start().is_some_and(|x| self.contain(&x)) {
                return Ok(false);
            }
        }
        // A horizontal line, or a straight line through 0 or 1.
        let slope = g.derivative(t)?;
        if is_fixed(&slope) || is_fixed(&slope.div(g)?) || is_fixed(&slope.div(&g.sub(&RatFn::one())?)?) {
            return Ok(true);
        }
        // A circle meets the real line twice at most.
        let mut real = 0;
        for point in [Some(RatFn::ZERO), Some(RatFn::one()), None] {
            real += usize::from(mobius::image(g, t, &point)?.is_none_or(|x| x.as_constant().is_some()));
        }
        Ok(real >= 2 && mobius::degree(g, t) == 1)
    }
}
