//! Sums and products in canonical form: flat, sorted, with like terms and like factors merged.
//!
//! `I` is a symbol whose powers reduce, and a factor `a + b I` with rational parts counts as a number.

use rustc_hash::FxHashMap;

use super::tree::Operator::{Plus, Power, Times};
use super::{Expr, order};
use crate::error::Result;
use crate::number::Rational;

impl Expr {
    /// The terms of a sum; anything else is its own only term.
    pub fn terms(&self) -> &[Expr] {
        self.operands(Plus).unwrap_or(std::slice::from_ref(self))
    }

    /// The factors of a product; anything else is its own only factor.
    pub fn factors(&self) -> &[Expr] {
        self.operands(Times).unwrap_or(std::slice::from_ref(self))
    }

    /// The base and exponent of a power; anything else is its own first power.
    pub fn base_and_exponent(&self) -> (&Expr, Expr) {
        match self.operands(Power) {
            Some([base, exponent]) => (base, exponent.clone()),
            _ => (self, Expr::integer(1)),
        }
    }

    /// The rational factor in front, and the other factors.
    pub fn coefficient_and_rest(&self) -> (Rational, &[Expr]) {
        let factors = self.factors();
        match factors.first().and_then(Expr::as_rational) {
            Some(number) => (number.clone(), &factors[1..]),
            None => (Rational::ONE, factors),
        }
    }

    /// Whether it is written with a minus sign in front.
    pub fn looks_negative(&self) -> bool {
        let first = self.terms().first().and_then(|term| term.factors().first());
        first.is_some_and(|x| {
            x.as_rational().or(x.as_real().map(|real| real.value())).is_some_and(Rational::is_negative)
        })
    }

    /// The real and imaginary parts of `a + b I` with rational a and b.
    pub fn as_gaussian(&self) -> Option<(Rational, Rational)> {
        let imaginary = |term: &Expr| match term.coefficient_and_rest() {
            (b, [unit]) if unit.is_symbol("I") => Some(b),
            _ => None,
        };
        match self.terms() {
            [a, b] => Some((a.as_rational()?.clone(), imaginary(b)?)),
            [a] => match a.as_rational() {
                Some(a) => Some((a.clone(), Rational::ZERO)),
                None => Some((Rational::ZERO, imaginary(a)?)),
            },
            _ => None,
        }
    }

    pub fn gaussian(real: Rational, imaginary: Rational) -> Expr {
        Expr::sum([Expr::rational(real), scaled(imaginary, &[Expr::symbol("I")])])
    }

    /// `head[args]`, simplified if it is a sum, product or power.
    pub fn rebuild(head: Expr, args: Vec<Expr>) -> Result<Expr> {
        match (head.as_symbol(), &args[..]) {
            (Some("Plus"), _) => Ok(Expr::sum(args)),
            (Some("Times"), _) => Ok(Expr::product(args)),
            (Some("Power"), [base, exponent]) => base.pow(exponent),
            _ => Ok(Expr::apply(head, args)),
        }
    }

    /// The sum of canonical expressions.
    pub fn sum(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let parts: Vec<Expr> = parts.into_iter().filter(|part| !part.is_zero()).collect();
        if let [only] = &parts[..] {
            return only.clone();
        }
        // Each distinct term without its number, with the total and the term itself if it came once.
        let count = parts.iter().map(|part| part.terms().len()).sum();
        let mut like: Vec<(&[Expr], Rational, Option<&Expr>)> = Vec::with_capacity(count);
        let mut places: FxHashMap<&[Expr], usize> = FxHashMap::with_capacity_and_hasher(count, Default::default());
        for term in parts.iter().flat_map(Expr::terms) {
            let (number, rest) = term.coefficient_and_rest();
            let place = *places.entry(rest).or_insert(like.len());
            match like.get_mut(place) {
                Some(entry) => *entry = (rest, &entry.1 + &number, None),
                None => like.push((rest, number, Some(term))),
            }
        }
        let like = like.into_iter().filter(|(_, number, _)| !number.is_zero());
        let mut terms: Vec<Expr> =
            like.map(|(rest, number, term)| term.cloned().unwrap_or_else(|| scaled(number, rest))).collect();
        match terms.len() {
            0 => Expr::integer(0),
            1 => terms.swap_remove(0),
            _ if terms.iter().any(|term| term.operands(Plus).is_some()) => Expr::sum(terms),
            _ => {
                order::sort_terms(&mut terms);
                Expr::call("Plus", terms)
            }
        }
    }

    /// The product of canonical expressions.
    pub fn product(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut number = Rational::ONE;
        let mut factors = Vec::with_capacity(4);
        for part in parts {
            for factor in part.factors() {
                match factor.as_rational() {
                    Some(value) => number = &number * value,
                    None => factors.push(factor.clone()),
                }
            }
        }
        if number.is_zero() {
            return Expr::integer(0);
        }
        factors.sort_unstable_by(order::compare_factors);
        if merge_bases(&mut factors) || merge_radicals(&mut factors) || merge_complex(&mut number, &mut factors) {
            return Expr::product(factors.into_iter().chain([Expr::rational(number)]));
        }
        scaled(number, &factors)
    }

    pub fn add(&self, other: &Expr) -> Expr {
        Expr::sum([self.clone(), other.clone()])
    }

    pub fn sub(&self, other: &Expr) -> Expr {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Expr) -> Expr {
        Expr::product([self.clone(), other.clone()])
    }

    pub fn div(&self, divisor: &Expr) -> Result<Expr> {
        Ok(self.mul(&divisor.powi(-1)?))
    }

    pub fn neg(&self) -> Expr {
        self.scale(&Rational::from(-1))
    }

    pub fn scale(&self, by: &Rational) -> Expr {
        let (number, rest) = self.coefficient_and_rest();
        match by.is_one() {
            true => self.clone(),
            false if rest.iter().any(|factor| factor.operands(Plus).is_some()) => self.mul(&Expr::rational(by.clone())),
            false => scaled(&number * by, rest),
        }
    }
}

/// A number times sorted, merged factors. A minus sign goes into a lone sum, as in Mathematica.
fn scaled(number: Rational, factors: &[Expr]) -> Expr {
    match (number.to_i64(), factors) {
        (Some(0), _) | (_, []) => Expr::rational(number),
        (Some(1), [only]) => only.clone(),
        (Some(1), _) => Expr::call("Times", factors),
        (Some(-1), [sum]) if sum.operands(Plus).is_some() => Expr::sum(sum.terms().iter().map(Expr::neg)),
        _ => {
            Expr::call("Times", [Expr::rational(number)].into_iter().chain(factors.iter().cloned()).collect::<Vec<_>>())
        }
    }
}

fn base(factor: &Expr) -> &Expr {
    match factor.operands(Power) {
        Some([base, _]) => base,
        _ => factor,
    }
}

/// A power that is past a limit stays as it is written.
fn power_or_raw(base: &Expr, exponent: Expr) -> Expr {
    base.pow(&exponent).unwrap_or_else(|_| Expr::call("Power", [base.clone(), exponent]))
}

/// xᵃ xᵇ = xᵃ⁺ᵇ. Tells whether anything changed.
fn merge_bases(factors: &mut Vec<Expr>) -> bool {
    let alike = |a: &Expr, b: &Expr| base(a) == base(b) && base(a).as_real().is_none();
    if !factors.windows(2).any(|pair| alike(&pair[0], &pair[1])) {
        return false;
    }
    let merge = |run: &[Expr]| match run {
        [only] => only.clone(),
        _ => power_or_raw(base(&run[0]), Expr::sum(run.iter().map(|factor| factor.base_and_exponent().1))),
    };
    *factors = factors.chunk_by(alike).map(merge).collect();
    true
}

/// √2 √3 = √6. Tells whether anything changed.
fn merge_radicals(factors: &mut Vec<Expr>) -> bool {
    let radical = |factor: &Expr| match factor.operands(Power)? {
        [base, exponent] if base.as_rational()?.is_positive() => exponent.as_rational().cloned(),
        _ => None,
    };
    let count = factors.iter().take_while(|factor| base(factor).as_rational().is_some()).count();
    for j in 1..count {
        let Some(exponent) = radical(&factors[j]) else { continue };
        if let Some(i) = (0..j).find(|i| radical(&factors[*i]).as_ref() == Some(&exponent)) {
            let both = base(&factors[i]).mul(base(&factors[j]));
            factors.remove(j);
            factors[i] = power_or_raw(&both, Expr::rational(exponent));
            return true;
        }
    }
    false
}

/// Multiplies a complex number by the other numbers. Tells whether it needs sorting in again.
fn merge_complex(number: &mut Rational, factors: &mut Vec<Expr>) -> bool {
    let is_sum = |factor: &Expr| factor.operands(Plus).is_some() && factor.as_gaussian().is_some();
    if !factors.iter().any(is_sum) || (number.is_one() && factors.iter().filter_map(Expr::as_gaussian).count() == 1) {
        return false;
    }
    let mut value = (std::mem::replace(number, Rational::ONE), Rational::ZERO);
    factors.retain(|factor| factor.as_gaussian().map(|z| value = super::power::complex_product(&value, &z)).is_none());
    factors.push(Expr::gaussian(value.0, value.1));
    true
}

/// A product as it is written: a sign, what stands above the line, and what stands below.
pub struct Fraction {
    pub negative: bool,
    pub numerator: Vec<Expr>,
    pub denominator: Vec<Expr>,
}

impl Fraction {
    /// A part that is 1 has no factors.
    pub fn of(expr: &Expr) -> Fraction {
        let (number, rest) = expr.coefficient_and_rest();
        let whole = |n: crate::number::Integer| (!n.is_one()).then(|| Expr::rational(n.into()));
        let mut fraction = Fraction {
            negative: number.is_negative(),
            numerator: whole(number.numerator().abs()).into_iter().collect(),
            denominator: whole(number.denominator()).into_iter().collect(),
        };
        for factor in rest {
            match (factor.operands(Power), factor.as_real()) {
                (Some([base, exponent]), _) if exponent.as_rational().is_some_and(Rational::is_negative) => {
                    let exponent = exponent.neg();
                    let below =
                        if exponent.is_one() { base.clone() } else { Expr::call("Power", [base.clone(), exponent]) };
                    fraction.denominator.push(below);
                }
                (_, Some(real)) if real.value().is_negative() => {
                    fraction.negative = !fraction.negative;
                    fraction.numerator.push(Expr::real(real.neg()));
                }
                _ => fraction.numerator.push(factor.clone()),
            }
        }
        fraction
    }
}
