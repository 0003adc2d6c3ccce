//! Harmonic polylogarithms in the ring.
//!
//! A Lyndon word is an atom, named `Log` or `PolyLog` where it has such a name. Other words are
//! polynomials in those, up to the weight [`HEAVIEST_PRODUCTS`]. Heavier ones stay linear, unless
//! a product of that weight makes it necessary to take them apart.

use std::collections::BTreeMap;

use super::{Ring, Role};
use crate::algebra::{Monomial, Poly, RatFn, Var};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::polylog::{Constant, Word, WordSum, lyndon, zeta};
use crate::symbolic::identities::classical_value;

/// The highest weight at which results are written as products of Lyndon words.
const HEAVIEST_PRODUCTS: usize = 8;

/// The functions that a result is written in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Basis {
    /// `Log` and `PolyLog` where they suffice.
    #[default]
    Known,
    /// Plain `HPL` words, linearly. They are atoms as they stand: write the result, do not normalize it.
    Words,
}

/// An argument of polylogarithms.
#[derive(Clone)]
pub struct Argument {
    pub value: RatFn,
    pub expr: Expr,
    number: usize,
}

impl Argument {
    /// Whether the word diverges here.
    pub fn is_singular_for(&self, word: &Word) -> bool {
        let letters = word.letters();
        match self.value.as_constant().and_then(|x| x.to_i64()) {
            Some(0) => !letters.is_empty() && word.depth() == 0,
            // ln(1 − x) is tamed by the zero of lnⁿ(x) at 1.
            Some(1) => letters.first() == Some(&1) && (letters.len() == 1 || word.depth() > 1),
            Some(-1) => letters.first() == Some(&-1),
            _ => false,
        }
    }
}

/// The word and argument of `HPL` or `PolyLog` with positive integer orders.
pub fn as_word(expr: &Expr) -> Result<Option<(Word, &Expr)>> {
    let positive = |n: &Expr| n.as_i64().filter(|n| *n > 0);
    let (indices, x) = match expr.as_call() {
        Some(("HPL", [indices, x])) => (indices.args_of("List").and_then(|m| m.iter().map(Expr::as_i64).collect()), x),
        Some(("PolyLog", [n, x])) => (positive(n).map(|n| vec![n]), x),
        Some(("PolyLog", [n, p, x])) => {
            let orders = positive(n).zip(positive(p)).filter(|(n, p)| *n.max(p) < 1 << 20);
            (orders.map(|(n, p)| (0..p).map(|i| if i == 0 { n + 1 } else { 1 }).collect()), x)
        }
        _ => return Ok(None),
    };
    indices.map(|indices: Vec<i64>| Ok((Word::from_indices(&indices)?, x))).transpose()
}

pub(super) fn index_list(indices: &[i64]) -> Expr {
    Expr::list(indices.iter().map(|m| Expr::integer(*m)).collect::<Vec<_>>())
}

fn is_lyndon(word: &Word) -> bool {
    matches!(&lyndon::factors(word)[..], [(_, 1)])
}

impl Ring {
    pub fn argument(&mut self, typed: &Expr) -> Result<Argument> {
        let value = self.read(typed)?;
        self.argument_of(&value, Some(typed))
    }

    /// The argument with this normalized value. It is written as it was when first met.
    pub fn argument_of(&mut self, value: &RatFn, typed: Option<&Expr>) -> Result<Argument> {
        if let Some(number) = self.argument_numbers.get(value) {
            return Ok(self.arguments[*number].clone());
        }
        // What an argument is made of, such as x[1] or Sin[t], belongs with the rational coefficients.
        for var in value.vars() {
            if let Some(atom) = self.atoms.get_mut(var.0 as usize).filter(|atom| matches!(atom.role, Role::Function)) {
                atom.role = Role::Factor;
            }
        }
        let argument =
            Argument { value: value.clone(), expr: self.display(value, typed)?, number: self.arguments.len() };
        self.argument_numbers.insert(value.clone(), argument.number);
        self.arguments.push(argument.clone());
        Ok(argument)
    }

    /// Σ c_w H(w; x). At a singular point the divergent logarithm counts as zero.
    pub fn words(&mut self, sum: &WordSum, x: &Argument, basis: Basis) -> Result<RatFn> {
        let mut parts = Vec::with_capacity(sum.terms().len());
        self.by_expr.reserve(sum.terms().len());
        let mut light = WordSum::default();
        for (word, c) in sum.terms() {
            budget::tick()?;
            let value = match special_value(word, x)? {
                Some(value) => value,
                None if basis == Basis::Words => RatFn::var(self.word_atom(word, x, basis)),
                None if word.weight() > HEAVIEST_PRODUCTS => self.word(word, x)?,
                None => {
                    light.add_term(word.clone(), c.clone())?;
                    continue;
                }
            };
            parts.push(value.mul(c)?);
        }
        parts.push(self.decomposed(&light, x)?);
        RatFn::sum(parts)
    }

    fn decomposed(&mut self, sum: &WordSum, x: &Argument) -> Result<RatFn> {
        let mut parts = Vec::new();
        for (product, c) in self.decomposer.decompose(sum)? {
            let mut value = RatFn::one();
            for (word, count) in product {
                value = value.mul(&self.word(&word, x)?.pow(count.into())?)?;
            }
            parts.push(value.mul(&c)?);
        }
        RatFn::sum(parts)
    }

    /// H(w; x) by itself, not taken apart.
    pub(super) fn word(&mut self, word: &Word, x: &Argument) -> Result<RatFn> {
        if let Some(value) = special_value(word, x)? {
            return Ok(value);
        }
        if let Some(value) = classical_value(word, &x.expr)? {
            return self.read(&value);
        }
        let letters = word.letters();
        if letters.iter().all(|a| *a == letters[0]) {
            let a = i64::from(letters[0]);
            let log = match a {
                0 => self.log(&x.value, Some(&x.expr))?,
                _ => {
                    let typed = Expr::integer(1).add(&x.expr.scale(&(-a).into()));
                    self.log(&RatFn::one().add(&x.value.scale(&(-a).into()))?, Some(&typed))?.scale(&(-a).into())
                }
            };
            let repeats = Integer::factorial(letters.len() as u32);
            return Ok(log.pow(letters.len() as i64)?.scale(&Rational::new(Integer::ONE, repeats)));
        }
        // H(w; x) and H(−w; −x) are one atom: with the letter 1 if possible, else of the first argument met.
        if letters.contains(&-1) && letters.last() != Some(&0) {
            let opposite = x.value.neg();
            let is_first = |ring: &Ring| ring.argument_numbers.get(&opposite).is_some_and(|number| *number < x.number);
            if !letters.contains(&1) || is_first(self) {
                let opposite = self.argument_of(&opposite, Some(&x.expr.neg()))?;
                let value = self.word(&word.mirrored(), &opposite)?;
                return Ok(if word.depth() % 2 == 1 { value.neg() } else { value });
            }
        }
        if self.names_dilogarithms && letters == [-1, 1] {
            return self.mixed_dilogarithm(x);
        }
        Ok(RatFn::var(self.word_atom(word, x, Basis::Known)))
    }

    /// H(−1, 1; x) = Li₂((1 + x)/2) − Li₂(1/2) − ln 2 ln(1 + x), on the cuts too.
    fn mixed_dilogarithm(&mut self, x: &Argument) -> Result<RatFn> {
        let dilogarithm = Word::new(&[0, 1]);
        let shifted = self.argument_of(&x.value.add(&RatFn::one())?.scale(&Rational::HALF), None)?;
        let half = self.argument_of(&Rational::HALF.into(), None)?;
        let logs = self.word(&Word::new(&[-1]), x)?.mul(&Constant::Log2.poly().into())?;
        self.word(&dilogarithm, &shifted)?.sub(&self.word(&dilogarithm, &half)?)?.sub(&logs)
    }

    fn word_atom(&mut self, word: &Word, x: &Argument, basis: Basis) -> Var {
        let order = |n: usize| Expr::integer(n as i64);
        let expr = match word.as_nielsen().filter(|_| basis == Basis::Known) {
            Some((n, 1, 1)) => Expr::call("PolyLog", [order(n + 1), x.expr.clone()]),
            Some((n, p, 1)) => Expr::call("PolyLog", [order(n), order(p), x.expr.clone()]),
            _ => Expr::call("HPL", [index_list(&word.indices()), x.expr.clone()]),
        };
        self.add_atom(expr, Role::Word(word.clone(), x.number))
    }

    fn weight(&self, var: Var) -> usize {
        match self.role(var) {
            Some(Role::Word(word, _)) => word.weight(),
            Some(Role::Log) => 1,
            _ => 0,
        }
    }

    /// Whether the monomial is a product of different polylogarithms, too heavy to be left beside linear words.
    fn is_heavy_product(&self, monomial: &Monomial) -> bool {
        let factors =
            || monomial.powers().iter().map(|&(var, n)| (self.weight(var), n as usize)).filter(|(w, _)| *w > 0);
        let is_product = factors().count() > 1 || factors().any(|(weight, n)| weight > 1 && n > 1);
        is_product && factors().map(|(weight, n)| weight * n).sum::<usize>() > HEAVIEST_PRODUCTS
    }

    /// Rewrites the words of the numerator in Lyndon words: the heavy ones only if `is_canonical` needs it.
    pub(super) fn decompose_words(&mut self, value: &RatFn, is_canonical: bool) -> Result<RatFn> {
        let numerator = value.numerator();
        if !numerator.has_var(|var| self.weight(var) > 1) {
            return Ok(value.clone());
        }
        let all = is_canonical && numerator.integer_terms().iter().any(|(monomial, _)| self.is_heavy_product(monomial));
        let mut composite: BTreeMap<Var, (Word, usize)> = BTreeMap::new();
        for var in numerator.vars() {
            if let Some(Role::Word(word, x)) = self.role(var)
                && (all || word.weight() <= HEAVIEST_PRODUCTS || word.letters().last() == Some(&0))
                && !is_lyndon(word)
            {
                composite.insert(var, (word.clone(), *x));
            }
        }
        if composite.is_empty() {
            return Ok(value.clone());
        }
        let mut linear: BTreeMap<usize, WordSum> = BTreeMap::new();
        let mut parts = Vec::new();
        for (monomial, coefficient) in numerator.collect(|var| composite.contains_key(&var)) {
            let mut part = RatFn::from(coefficient);
            if let [(var, 1)] = monomial.powers() {
                let (word, x) = &composite[var];
                linear.entry(*x).or_default().add_term(word.clone(), part)?;
                continue;
            }
            for (var, count) in monomial.powers() {
                let (word, x) = &composite[var];
                let alone = self.decomposed(&WordSum::term(word.clone(), RatFn::one()), &self.arguments[*x].clone())?;
                part = part.mul(&alone.pow((*count).into())?)?;
            }
            parts.push(part);
        }
        for (x, sum) in linear {
            parts.push(self.decomposed(&sum, &self.arguments[x].clone())?);
        }
        // A Lyndon word of one argument need not be one of the opposite argument.
        let result = RatFn::sum(parts)?.mul(&value.with_numerator(Poly::one())?)?;
        self.decompose_words(&result, is_canonical)
    }

    /// Rewrites logarithms and polylogarithms of `x` as a sum of its words, by shuffling their products.
    pub fn linearize(&mut self, value: &RatFn, x: &Argument) -> Result<RatFn> {
        let mut words: BTreeMap<Var, WordSum> = BTreeMap::new();
        for letter in [0, 1, -1].into_iter().filter(|_| x.value.as_constant().is_none()) {
            let word = Word::new(&[letter]);
            let (sign, log) = self.word(&word, x)?.primitive();
            if let Some(var) = log.as_poly().and_then(Poly::as_var) {
                words.insert(var, WordSum::term(word, sign.recip()?.into()));
            }
        }
        let opposite = self.argument_numbers.get(&x.value.neg());
        for var in value.vars() {
            let (word, sign) = match self.role(var) {
                Some(Role::Word(word, of)) if *of == x.number => (word.clone(), 1),
                Some(Role::Word(word, of)) if Some(of) == opposite && word.letters().last() != Some(&0) => {
                    (word.mirrored(), 1 - 2 * (word.depth() as i64 % 2))
                }
                _ => continue,
            };
            words.insert(var, WordSum::term(word, RatFn::integer(sign)));
        }
        let mut total = WordSum::default();
        for (monomial, coefficient) in value.numerator().collect(|var| words.contains_key(&var)) {
            let mut factors = monomial.powers().iter().flat_map(|(var, count)| (0..*count).map(|_| &words[var]));
            let product = factors.try_fold(WordSum::constant(RatFn::one()), |product, word| product.mul(word))?;
            total.add_scaled(&product, &coefficient.into())?;
        }
        self.words(&total, x, Basis::Words)?.mul(&value.with_numerator(Poly::one())?)
    }
}

/// The value where it is a known constant.
fn special_value(word: &Word, x: &Argument) -> Result<Option<RatFn>> {
    if word.is_empty() {
        return Ok(Some(RatFn::one()));
    }
    let Some(x) = x.value.as_constant() else { return Ok(None) };
    let value = match x.to_i64() {
        Some(0) => Some(Poly::ZERO),
        Some(1) => Some(zeta::at_one(word)?),
        Some(-1) => Some(zeta::at_minus_one(word)?),
        _ if x == Rational::HALF => zeta::at_half(word)?,
        _ => None,
    };
    Ok(value.map(RatFn::from))
}
