//! The master sums as words, order by order, from differential equations whose forms are all d ln.
//!
//! Split ρ into the factors with integer parts, ∝ 1 + Σ cⱼ m⁻ʲ, and those with half-integer parts,
//! ρ½ ∝ 1 + Σ hⱼ ν⁻ʲ, where ν = m − 1/2, and cⱼ and hⱼ are of order εʲ. The masters aₖ are sums
//! T\[ρ½ m⁻ᵏ\] and the masters bₖ are sums T\[ν⁻ᵏ\]/√x, each counted from the first that converges like
//! Σ m⁻³ᐟ² or better at x = 1 if r ≠ s. With θ = x d/dx and S = √(1 − x), θaₖ₊₁ = aₖ, θbₖ₊₁ = bₖ, and:
//!
//! r = s, with α = 1 + Σ cⱼaⱼ and β = Σ hⱼbⱼ (zero without half-integers):
//!   θa₁ = (xα + √x β)/(1 − x),  θb₁ = (√x α + xβ)/(1 − x).
//!
//! r = s + 1, with w = S T\[1\]/x, which is 1 at x = 0:
//!   θa₁ = w/S − 1 − Σ cⱼaⱼ,  θb₁ = √x w/S,
//!   θw = (h₁x + c₁) w/(1 − x) + (Σ (cⱼ₊₁ − c₁cⱼ) aⱼ − c₁)/S + √x Σ hⱼ₊₁bⱼ/S.
//!
//! r = s − 1, with w = S T\[ρ½\]/√x, which is 0 at x = 0:
//!   θb₁ = w/S − Σ hⱼbⱼ,  θa₁ = √x w/S,
//!   θw = (c₁x + h₁) w/(1 − x) + Σ (hⱼ₊₁ − h₁hⱼ) bⱼ/S + √x (1 + Σ cⱼ₊₁aⱼ)/S.
//!
//! In each family the form with one of the two roots has the coefficient zero, and the family's
//! variable makes the other rational.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Family;
use super::partial_fractions::Linear;
use crate::algebra::{Laurent, RatFn};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::polylog::{Constant, Word, WordSum, zeta};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Master {
    One,
    W,
    A(usize),
    B(usize),
}

use Master::{A, B, One, W};

/// A factor of dx/x.
#[derive(Clone, Copy)]
enum Form {
    /// 1
    Plain,
    /// x/(1 − x)
    Pole,
    /// √x/(1 − x)
    RootPole,
    /// 1/S
    OneRoot,
    /// √x/S
    TwoRoots,
}

/// Σ form × coefficient × master.
type Equation = Vec<(Form, Laurent, Master)>;

/// Gives a shorter name to a coefficient, or leaves it.
pub type Abbreviate<'a> = &'a mut dyn FnMut(&RatFn) -> Result<RatFn>;

/// The coefficients of u⁰, u¹, … in Π(1 + δu) / Π(1 + δ′u), modulo ε^depth, over the factors with this offset.
pub(super) fn generating_coefficients(rho: &[Vec<Linear>; 2], twice_offset: i64, depth: i64) -> Result<Vec<Laurent>> {
    let mut c = vec![Laurent::ZERO; depth.max(1) as usize + 1];
    c[0] = Laurent::one();
    let deltas = |side: usize| rho[side].iter().filter(move |f| f.twice_c == twice_offset).map(|f| f.delta);
    for delta in deltas(0) {
        for j in (1..c.len()).rev() {
            c[j] = c[j].add(&c[j - 1].mul(delta, depth)?)?;
        }
    }
    for delta in deltas(1) {
        for j in 1..c.len() {
            c[j] = c[j].sub(&c[j - 1].mul(delta, depth)?)?;
        }
    }
    Ok(c)
}

pub(super) struct System<'a> {
    family: Family,
    pub c: Vec<Laurent>,
    pub h: Vec<Laurent>,
    depth: i64,
    abbreviate: Abbreviate<'a>,
    equations: FxHashMap<Master, Rc<Equation>>,
    known: FxHashMap<(Master, i64), Rc<WordSum>>,
}

impl<'a> System<'a> {
    pub fn new(family: Family, rho: &[Vec<Linear>; 2], depth: i64, abbreviate: Abbreviate<'a>) -> Result<Self> {
        let (c, h) = (generating_coefficients(rho, 0, depth)?, generating_coefficients(rho, -1, depth)?);
        Ok(System { family, c, h, depth, abbreviate, equations: FxHashMap::default(), known: FxHashMap::default() })
    }

    /// The coefficient of ε^order, for an order below the depth, in words of the family's variable.
    pub fn words(&mut self, master: Master, order: i64) -> Result<Rc<WordSum>> {
        if let Some(known) = self.known.get(&(master, order)) {
            return Ok(known.clone());
        }
        let mut sum = WordSum::default();
        for (form, coefficient, source) in self.equation(master)?.iter() {
            for (power, c) in coefficient.terms().take_while(|(power, _)| *power <= order) {
                let source = self.words(*source, order - power)?;
                for (letter, weight) in self.letters(*form)? {
                    sum.add_prefixed(&[letter], &source, &c.mul(&weight)?)?;
                }
            }
        }
        Limit::Terms.check(sum.terms().len() as f64, "the expansion")?;
        if matches!(self.family, Family::AllUpper | Family::OneLower) {
            sum = from_one(&sum)?;
        }
        if order == 0 && (master == One || master == W && self.family != Family::OneLower) {
            sum.add_term(Word::default(), RatFn::one())?;
        }
        Ok(self.known.entry((master, order)).or_insert(Rc::new(sum)).clone())
    }

    fn equation(&mut self, master: Master) -> Result<Rc<Equation>> {
        if let Some(known) = self.equations.get(&master) {
            return Ok(known.clone());
        }
        let mut equation = match (master, self.family) {
            (One, _) => Vec::new(),
            (A(k @ 2..), _) => vec![(Form::Plain, Laurent::one(), A(k - 1))],
            (B(k @ 2..), _) => vec![(Form::Plain, Laurent::one(), B(k - 1))],
            (_, Family::Integer | Family::Balanced) => self.balanced_equation(master),
            _ => self.unbalanced_equation(master)?,
        };
        equation.retain(|(_, coefficient, _)| !coefficient.vanishes());
        for (_, coefficient, _) in &mut equation {
            *coefficient = coefficient.map(&mut self.abbreviate)?;
        }
        Ok(self.equations.entry(master).or_insert(Rc::new(equation)).clone())
    }

    fn balanced_equation(&self, master: Master) -> Equation {
        let (alpha, beta) = if master == A(1) { (Form::Pole, Form::RootPole) } else { (Form::RootPole, Form::Pole) };
        let mut equation = vec![(alpha, Laurent::one(), One)];
        for j in 1..self.c.len() {
            equation.extend([(alpha, self.c[j].clone(), A(j)), (beta, self.h[j].clone(), B(j))]);
        }
        equation
    }

    /// The two cases mirror one another, with c, a and h, b exchanged, but for the constant terms.
    fn unbalanced_equation(&self, master: Master) -> Result<Equation> {
        type Side<'s> = (&'s [Laurent], fn(usize) -> Master);
        let is_upper = self.family != Family::OneLower;
        let (integer, half): (Side, Side) = ((&self.c, A), (&self.h, B));
        let ((c, a), (h, b)) = if is_upper { (integer, half) } else { (half, integer) };
        let mut equation = Vec::new();
        if master == b(1) {
            equation.push((Form::TwoRoots, Laurent::one(), W));
        } else if master == a(1) {
            equation.push((Form::OneRoot, Laurent::one(), W));
            equation.extend(is_upper.then(|| (Form::Plain, Laurent::one().neg(), One)));
            equation.extend((1..c.len()).map(|j| (Form::Plain, c[j].neg(), a(j))));
        } else {
            equation.extend([(Form::Pole, h[1].add(&c[1])?, W), (Form::Plain, c[1].clone(), W)]);
            equation.push(if is_upper {
                (Form::OneRoot, c[1].neg(), One)
            } else {
                (Form::TwoRoots, Laurent::one(), One)
            });
            for j in 1..c.len() - 1 {
                equation.push((
                    Form::OneRoot,
                    c[j + 1].sub(&c[1].mul(&c[j], self.depth)?)?.truncated(self.depth),
                    a(j),
                ));
                equation.push((Form::TwoRoots, h[j + 1].clone(), b(j)));
            }
        }
        Ok(equation)
    }

    /// The form in the family's variable, as multiples of the kernels of letters.
    fn letters(&self, form: Form) -> Result<Vec<(i8, RatFn)>> {
        let circle = matches!(self.family, Family::AllUpper | Family::OneLower);
        let weights: &[(i8, i64)] = match (self.family, form) {
            (Family::Integer, Form::Plain) | (Family::OneUpper, Form::OneRoot) => &[(0, 1)],
            (Family::Integer, Form::Pole) => &[(1, 1)],
            (Family::Balanced, Form::Plain) => &[(0, 2)],
            (Family::Balanced, Form::Pole) => &[(1, 1), (-1, -1)],
            (Family::Balanced, Form::RootPole) => &[(1, 1), (-1, 1)],
            (Family::OneUpper, Form::Plain) => &[(0, 1), (-1, -2)],
            (Family::OneUpper, Form::Pole) => &[(1, 2), (-1, 2)],
            (_, Form::Plain) if circle => &[(0, -1), (1, -2)],
            (_, Form::Pole) if circle => &[(0, 1), (-1, -2)],
            (_, Form::TwoRoots) if circle => return Ok(vec![(0, Constant::I.poly().neg().into())]),
            _ => return Err(Error::unsupported("this function needs two square roots at once")),
        };
        Ok(weights.iter().map(|&(letter, weight)| (letter, RatFn::integer(weight))).collect())
    }
}

/// The primitive that vanishes at y = 1, which is x = 0, with i² = −1 applied.
fn from_one(primitive: &WordSum) -> Result<WordSum> {
    let reduced = |c: &RatFn| c.with_numerator(Constant::reduce(c.numerator()));
    let mut sum = WordSum::default();
    let mut values = Vec::new();
    for (word, c) in primitive.terms() {
        let c = reduced(c)?;
        values.push(c.mul(&zeta::at_one(word)?.into())?);
        sum.add_term(word.clone(), c)?;
    }
    sum.add_term(Word::default(), RatFn::sum(values)?.neg())?;
    Ok(sum)
}
