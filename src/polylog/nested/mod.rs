//! Nested sums, and their quasi-shuffle algebra.
//!
//! With aⱼ(i) = xⱼⁱ / i^mⱼ for the letter (mⱼ, xⱼ),
//!
//! ```text
//! Z(n; a₁ … a_k) = Σ over n ≥ i₁ > … > i_k ≥ 1 of a₁(i₁) ⋯ a_k(i_k),
//! ```
//!
//! and S is the same with ≥ throughout. Where two indices are equal, their letters merge into
//! (m + m′, x x′). That gives the product of two sums, and either kind in terms of the other.

use std::collections::BTreeMap;

use crate::algebra::RatFn;
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Each index is less than the one before.
    Z,
    /// Each index is at most the one before.
    S,
}

/// The summand xⁱ / iᵐ.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Letter {
    pub m: i64,
    pub x: RatFn,
}

impl Letter {
    fn merged(&self, other: &Letter) -> Result<Letter> {
        let m = self.m.checked_add(other.m).ok_or_else(|| Limit::NumberSize.exceeded("the weight of this sum"))?;
        Ok(Letter { m, x: self.x.mul(&other.x)? })
    }
}

/// A sum of nested sums of one kind and one upper limit, each with its multiple. The outermost letter
/// of a word is its first.
pub type Combination = BTreeMap<Vec<Letter>, Rational>;

/// Adds `by` times `words`, each with `letter` at its end.
fn append(total: &mut Combination, words: &Combination, letter: &Letter, by: &Rational) -> Result<()> {
    for (word, multiple) in words {
        budget::tick()?;
        *total.entry([word, std::slice::from_ref(letter)].concat()).or_default() += &(multiple * by);
    }
    Ok(())
}

/// The sum of `word`, which is of the other kind, in sums of the kind `into`.
pub fn convert(word: &[Letter], into: Kind) -> Result<Combination> {
    Limit::Terms.check(2f64.powf(word.len() as f64) * word.len() as f64, "the conversion of this sum")?;
    // prefixes[j] is the conversion of the first j letters.
    let mut prefixes = vec![Combination::from([(Vec::new(), Rational::ONE)])];
    for (end, letter) in word.iter().enumerate() {
        let (mut total, mut last, mut sign) = (Combination::new(), letter.clone(), Rational::ONE);
        append(&mut total, &prefixes[end], &last, &sign)?;
        for start in (0..end).rev() {
            (last, sign) = (last.merged(&word[start])?, if into == Kind::S { -&sign } else { sign });
            append(&mut total, &prefixes[start], &last, &sign)?;
        }
        prefixes.push(total);
    }
    Ok(prefixes.pop().unwrap_or_default())
}

/// The product of two Z sums with one upper limit.
pub fn product(u: &[Letter], v: &[Letter]) -> Result<Combination> {
    // row[j] is the product of the part of u seen so far with v[..j].
    let mut row: Vec<Combination> = (0..=v.len()).map(|j| [(v[..j].to_vec(), Rational::ONE)].into()).collect();
    for a in u {
        let mut next: Vec<Combination> = Vec::with_capacity(row.len());
        for j in 0..=v.len() {
            let mut total = Combination::new();
            append(&mut total, &row[j], a, &Rational::ONE)?;
            if let Some(i) = j.checked_sub(1) {
                append(&mut total, &next[i], &v[i], &Rational::ONE)?;
                append(&mut total, &row[i], &a.merged(&v[i])?, &Rational::ONE)?;
            }
            Limit::Terms.check((total.len() * (u.len() + v.len()) * 4) as f64, "a product of nested sums")?;
            next.push(total);
        }
        row = next;
    }
    Ok(row.pop().unwrap_or_default())
}

/// The cⱼ in Z(n + `by`; w) = Σ cⱼ Z(n; `w[j..]`), from Z(i; a w) = Z(i − 1; a w) + a(i) Z(i − 1; w).
/// `powers` holds xⁿ for each letter.
pub fn shift(word: &[Letter], powers: &[RatFn], n: &RatFn, by: i64) -> Result<Vec<RatFn>> {
    let degree: f64 =
        word.iter().map(|letter| (letter.m as f64).abs().max(1.0)).sum::<f64>() * by.unsigned_abs() as f64;
    Limit::Terms.check(degree.powi(3) / 16.0, "the shift of this sum")?;
    let summand =
        |j: usize, t: i64| powers[j].mul(&word[j].x.pow(t)?)?.mul(&n.add(&RatFn::integer(t))?.pow(-word[j].m)?);
    let mut c = vec![RatFn::ZERO; word.len() + 1];
    c[0] = RatFn::one();
    for t in (1..=by).rev() {
        for j in (0..word.len()).rev() {
            c[j + 1] = c[j + 1].add(&c[j].mul(&summand(j, t)?)?)?;
        }
    }
    for t in by + 1..=0 {
        for j in 0..word.len() {
            c[j + 1] = c[j + 1].sub(&c[j].mul(&summand(j, t)?)?)?;
        }
    }
    Ok(c)
}

/// The value at an integer upper limit. With no letters, Z is 1 for n ≥ 0, and S is 1 for n > 0.
pub fn value(word: &[Letter], kind: Kind, n: i64) -> Result<RatFn> {
    if word.is_empty() {
        return Ok(RatFn::integer(i64::from(n > 0 || n == 0 && kind == Kind::Z)));
    }
    check_value(word, n.max(0) as f64)?;
    // sums[j] is the sum of word[j..] so far.
    let mut sums = vec![RatFn::ZERO; word.len()];
    sums.push(RatFn::one());
    let mut powers = vec![RatFn::one(); word.len()];
    for i in 1..=n {
        for step in 0..word.len() {
            budget::tick()?;
            let j = if kind == Kind::Z { step } else { word.len() - 1 - step };
            powers[j] = powers[j].mul(&word[j].x)?;
            let summand = powers[j].scale(&Rational::from(i).pow(-word[j].m)?);
            sums[j] = sums[j].add(&summand.mul(&sums[j + 1])?)?;
        }
    }
    Ok(sums.swap_remove(0))
}

fn check_value(word: &[Letter], n: f64) -> Result<()> {
    // The least common multiple of 1, …, n is about eⁿ.
    let growth = |letter: &Letter| {
        (letter.m as f64).abs() * std::f64::consts::LOG10_E + letter.x.primitive().0.digits().max(0.0)
    };
    let digits = n * word.iter().map(growth).sum::<f64>();
    Limit::NumberSize.check(digits, "the value of this sum")?;
    let symbolic = word.iter().filter(|letter| letter.x.as_constant().is_none()).count();
    let terms: f64 = (1..=symbolic).map(|k| n / k as f64 + 1.0).product();
    Limit::Terms.check(n * word.len() as f64 * terms * (0.25 + digits / 4000.0), "this sum")
}
