//! Sparse polynomials over the rationals: integer terms over one denominator, so that inner loops
//! take no gcd.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::{Monomial, Var};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::{Integer, Rational};

/// Exponents up to this size can be added without overflow.
const LARGEST_EXPONENT: u32 = 1 << 30;

/// Invariant: monomials rise, no term is zero, and the positive denominator shares no factor with
/// all the terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly {
    terms: Vec<(Monomial, Integer)>,
    denominator: Integer,
}

impl Poly {
    pub const ZERO: Poly = Poly { terms: Vec::new(), denominator: Integer::ONE };

    pub fn one() -> Poly {
        Poly::constant(Rational::ONE)
    }

    pub fn constant(value: Rational) -> Poly {
        Poly::term(Monomial::one(), &value)
    }

    pub fn var(var: Var) -> Poly {
        Poly::term(Monomial::power(var, 1), &Rational::ONE)
    }

    pub fn term(monomial: Monomial, coefficient: &Rational) -> Poly {
        if coefficient.is_zero() {
            return Poly::ZERO;
        }
        Poly { terms: vec![(monomial, coefficient.numerator())], denominator: coefficient.denominator() }
    }

    /// Terms in any order, repeated or zero, over a positive denominator.
    pub fn from_integer_terms(mut terms: Vec<(Monomial, Integer)>, denominator: Integer) -> Poly {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Poly::reduced(terms, denominator)
    }

    fn reduced(mut terms: Vec<(Monomial, Integer)>, mut denominator: Integer) -> Poly {
        let common = common_divisor(&terms, denominator.clone());
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, c)| *c = c.div_exact(&common));
            denominator = denominator.div_exact(&common);
        }
        Poly { terms, denominator }
    }

    /// The terms times [`Poly::denominator`], the leading one last.
    pub fn integer_terms(&self) -> &[(Monomial, Integer)] {
        &self.terms
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, Rational)> {
        self.terms.iter().map(|(m, c)| (m, Rational::new(c.clone(), self.denominator.clone())))
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.last().is_none_or(|(m, _)| m.is_one())
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.constant_term())
    }

    pub fn constant_term(&self) -> Rational {
        self.terms().next().filter(|(m, _)| m.is_one()).map_or(Rational::ZERO, |(_, c)| c)
    }

    /// The variable, if the polynomial is just that.
    pub fn as_var(&self) -> Option<Var> {
        match &self.terms[..] {
            [(monomial, c)] if c.is_one() && self.denominator.is_one() && monomial.degree() == 1 => {
                Some(monomial.powers()[0].0)
            }
            _ => None,
        }
    }

    pub fn vars(&self) -> BTreeSet<Var> {
        let mut vars = BTreeSet::new();
        vars.extend(self.terms.iter().flat_map(|(m, _)| m.powers()).map(|(v, _)| *v));
        vars
    }

    pub fn has_var(&self, mut chosen: impl FnMut(Var) -> bool) -> bool {
        self.terms.iter().any(|(m, _)| m.powers().iter().any(|(v, _)| chosen(*v)))
    }

    pub fn degree(&self, var: Var) -> u32 {
        self.terms.iter().map(|(m, _)| m.exponent(var)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> u64 {
        self.terms.iter().map(|(m, _)| m.degree()).max().unwrap_or(0)
    }

    pub fn neg(&self) -> Poly {
        Poly { terms: self.terms.iter().map(|(m, c)| (m.clone(), -c)).collect(), denominator: self.denominator.clone() }
    }

    pub fn add(&self, other: &Poly) -> Poly {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let shared = self.denominator.gcd(&other.denominator);
        let (left, right) = (other.denominator.div_exact(&shared), self.denominator.div_exact(&shared));
        let scaled = |c: &Integer, by: &Integer| if by.is_one() { c.clone() } else { c * by };
        let (a, b) = (&self.terms, &other.terms);
        let mut terms = Vec::with_capacity(a.len().max(b.len()));
        let (mut i, mut j) = (0, 0);
        while i < a.len() || j < b.len() {
            let order = match (a.get(i), b.get(j)) {
                (Some(p), Some(q)) => p.0.cmp(&q.0),
                (Some(_), None) => Ordering::Less,
                _ => Ordering::Greater,
            };
            let (monomial, c) = match order {
                Ordering::Less => (&a[i].0, scaled(&a[i].1, &left)),
                Ordering::Greater => (&b[j].0, scaled(&b[j].1, &right)),
                Ordering::Equal => {
                    let mut sum = scaled(&a[i].1, &left);
                    sum += &scaled(&b[j].1, &right);
                    (&a[i].0, sum)
                }
            };
            if !c.is_zero() {
                terms.push((monomial.clone(), c));
            }
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
        }
        if terms.is_empty() {
            return Poly::ZERO;
        }
        // Only a divisor of the shared part of the denominators can cancel.
        let mut sum = Poly::reduced(terms, shared);
        sum.denominator = &(&sum.denominator * &left) * &right;
        sum
    }

    pub fn sub(&self, other: &Poly) -> Poly {
        self.add(&other.neg())
    }

    /// A sum of many, in time that grows with the terms and not with their square.
    pub fn sum(mut parts: Vec<Poly>) -> Poly {
        if parts.len() <= 2 {
            let last = parts.pop().unwrap_or(Poly::ZERO);
            return parts.first().map(|first| first.add(&last)).unwrap_or(last);
        }
        let denominator =
            parts.iter().fold(Integer::ONE, |lcm, p| &lcm * &p.denominator.div_exact(&lcm.gcd(&p.denominator)));
        let mut terms = Vec::with_capacity(parts.iter().map(Poly::term_count).sum());
        for part in parts {
            let by = denominator.div_exact(&part.denominator);
            terms.extend(part.terms.into_iter().map(|(m, c)| (m, if by.is_one() { c } else { &c * &by })));
        }
        Poly::from_integer_terms(terms, denominator)
    }

    pub fn scale(&self, by: &Rational) -> Poly {
        if by.is_one() { self.clone() } else { self.mul_term(&Monomial::one(), by) }
    }

    pub fn mul_term(&self, monomial: &Monomial, by: &Rational) -> Poly {
        if by.is_zero() || self.is_zero() {
            return Poly::ZERO;
        }
        let (up, down) = (by.numerator(), by.denominator());
        let (shared, common) = (up.gcd(&self.denominator), common_divisor(&self.terms, down.clone()));
        let up = up.div_exact(&shared);
        let scaled = |c: &Integer| if common.is_one() { c * &up } else { &c.div_exact(&common) * &up };
        Poly {
            terms: self.terms.iter().map(|(m, c)| (m.mul(monomial), scaled(c))).collect(),
            denominator: &self.denominator.div_exact(&shared) * &down.div_exact(&common),
        }
    }

    pub fn mul(&self, other: &Poly) -> Result<Poly> {
        let (short, long) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        budget::tick()?;
        if let Some(constant) = short.as_constant() {
            return Ok(long.scale(&constant));
        }
        let is_huge = |p: &Poly| p.terms.iter().flat_map(|(m, _)| m.powers()).any(|(_, e)| *e > LARGEST_EXPONENT);
        if is_huge(short) || is_huge(long) {
            return Err(Limit::Terms.exceeded("the degree of a polynomial"));
        }
        if let [(monomial, c)] = &short.terms[..] {
            return Ok(long.mul_term(monomial, &Rational::new(c.clone(), short.denominator.clone())));
        }
        let denominator = &short.denominator * &long.denominator;
        let products = short.terms.iter().flat_map(|(m, c)| long.terms.iter().map(move |(n, d)| (m.mul(n), c * d)));
        if short.terms.len() <= 8 && long.terms.len() <= 1 << 14 {
            // The sort merges these few rising runs quicker than a table would collect them.
            return Ok(Poly::from_integer_terms(products.collect(), denominator));
        }
        let most = Limit::Terms.value() as usize;
        let mut table: FxHashMap<Monomial, Integer> = FxHashMap::default();
        for (monomial, product) in products {
            budget::tick()?;
            *table.entry(monomial).or_insert(Integer::ZERO) += &product;
            if table.len() > most {
                return Err(Limit::Terms.exceeded("a product of polynomials"));
            }
        }
        Ok(Poly::from_integer_terms(table.into_iter().collect(), denominator))
    }

    pub fn pow(&self, exponent: u32) -> Result<Poly> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { Poly::one() } else { self.clone() });
        }
        self.check_power(exponent)?;
        if self.terms.len() <= 1 {
            let half = self.pow(exponent / 2)?;
            return half.mul(&half)?.mul(&self.pow(exponent % 2)?);
        }
        // For sparse polynomials, repeated multiplication does less work than squaring.
        (1..exponent).try_fold(self.clone(), |power, _| power.mul(self))
    }

    fn check_power(&self, exponent: u32) -> Result<()> {
        let n = f64::from(exponent);
        let count = self.terms.len() as f64;
        let digits = self.terms().map(|(_, c)| c.digits()).fold(0.0, f64::max) + count.max(1.0).log10();
        Limit::NumberSize.check(digits * n, "a coefficient of this power")?;
        let multisets: f64 = (1..self.terms.len()).map(|k| (n + k as f64) / k as f64).product();
        let dense: f64 = self.vars().iter().map(|v| f64::from(self.degree(*v)) * n + 1.0).product();
        // A term with a long coefficient counts as many.
        Limit::Terms.check(multisets.min(dense) * (digits * n / 20.0).max(1.0), "this power, multiplied out,")
    }

    /// The rational content, with the sign of the leading term, and the primitive part.
    pub fn primitive(&self) -> (Rational, Poly) {
        let Some((_, leading)) = self.terms.last() else { return (Rational::ZERO, Poly::one()) };
        let common = common_divisor(&self.terms, leading.abs());
        let common = if leading.is_negative() { -&common } else { common };
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), c.div_exact(&common))).collect();
        (Rational::new(common, self.denominator.clone()), Poly { terms, denominator: Integer::ONE })
    }

    /// The largest monomial that divides every term, and the quotient by it.
    pub fn without_monomial(&self) -> (Monomial, Poly) {
        let mut monomials = self.terms.iter().map(|(m, _)| m);
        let first = monomials.next().cloned().unwrap_or_default();
        let common = monomials.fold(first, |common, m| common.gcd(m));
        let terms = self.terms.iter().filter_map(|(m, c)| Some((m.div(&common)?, c.clone()))).collect();
        (common, Poly { terms, denominator: self.denominator.clone() })
    }

    /// As a polynomial in the chosen variables: each of their monomials with its coefficient.
    pub fn collect(&self, mut chosen: impl FnMut(Var) -> bool) -> Vec<(Monomial, Poly)> {
        let mut groups: BTreeMap<Monomial, Vec<(Monomial, Integer)>> = BTreeMap::new();
        for (monomial, c) in &self.terms {
            let (inside, outside) = monomial.split(&mut chosen);
            groups.entry(inside).or_default().push((outside, c.clone()));
        }
        groups.into_iter().map(|(m, terms)| (m, Poly::reduced(terms, self.denominator.clone()))).collect()
    }

    /// As a polynomial in one variable: each exponent that occurs, rising, with its coefficient.
    pub fn coefficients(&self, var: Var) -> Vec<(u32, Poly)> {
        self.collect(|v| v == var).into_iter().map(|(m, p)| (m.exponent(var), p)).collect()
    }

    pub fn derivative(&self, var: Var) -> Poly {
        let by = Monomial::power(var, 1);
        let differentiate =
            |(m, c): &(Monomial, Integer)| Some((m.div(&by)?, c * &Integer::from(i64::from(m.exponent(var)))));
        Poly::from_integer_terms(self.terms.iter().filter_map(differentiate).collect(), self.denominator.clone())
    }
}

/// The gcd of `common` and all coefficients.
fn common_divisor(terms: &[(Monomial, Integer)], mut common: Integer) -> Integer {
    for (_, c) in terms {
        if common.is_one() {
            break;
        }
        common = common.gcd(c);
    }
    common
}

impl Default for Poly {
    fn default() -> Self {
        Poly::ZERO
    }
}
