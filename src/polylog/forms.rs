//! Words whose letters are combinations of the kernels f₀, f₁ and f₋₁, as a change of argument makes them.

use super::Word;
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::Rational;

/// The letters, in the order of a [`Form`].
pub const LETTERS: [i8; 3] = [0, 1, -1];

/// The coefficients of f₀ = 1/x, f₁ = 1/(1 − x) and f₋₁ = 1/(1 + x).
pub type Form = [i64; 3];

/// What f₀(y) dy, f₁(y) dy and f₋₁(y) dy are in terms of x. A kernel that leaves the alphabet has zeros.
#[derive(Clone, Copy, Debug)]
pub struct Pullback(pub [Form; 3]);

/// y = x/(1 + x), which takes 1 to 1/2. It is for words without the letter −1.
pub const UP_TO_HALF: Pullback = Pullback([[1, 0, -1], [0, 0, 1], [0, 0, 0]]);

impl Pullback {
    pub fn apply(&self, forms: &[Form]) -> Vec<Form> {
        forms.iter().map(|form| [0, 1, 2].map(|to| (0..3).map(|from| form[from] * self.0[from][to]).sum())).collect()
    }
}

pub fn of(word: &Word) -> Vec<Form> {
    word.letters().iter().map(|a| LETTERS.map(|b| i64::from(*a == b))).collect()
}

/// The product of the forms, multiplied out.
pub fn expand(forms: &[Form]) -> Result<Vec<(Word, Rational)>> {
    let count: f64 = forms.iter().map(|form| form.iter().filter(|c| **c != 0).count() as f64).product();
    // A word counts with its letters, which is what the work on it grows with.
    Limit::Terms.check(count * forms.len() as f64, "this change of argument")?;
    let mut terms = vec![(Word::default(), Rational::ONE)];
    for form in forms.iter().rev() {
        let mut longer = Vec::with_capacity(2 * terms.len());
        for (letter, c) in LETTERS.into_iter().zip(*form).filter(|(_, c)| *c != 0) {
            budget::tick()?;
            longer.extend(terms.iter().map(|(word, d)| (word.prefixed(&[letter]), d * &c.into())));
        }
        terms = longer;
    }
    Ok(terms)
}
