//! Multiplying out. Functions are left exactly as they stand.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::algebra::{Monomial, Poly, Var};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;

/// Tells whether a sum is to be multiplied out, or kept in its brackets.
pub type Opens<'a> = dyn FnMut(&Expr) -> Result<bool> + 'a;

/// Multiplies out products and positive powers of sums, outside functions and denominators.
pub fn expand(expr: &Expr, opens: &mut Opens) -> Result<Expr> {
    let mut terms = Vec::new();
    Expander { atoms: Vec::new(), vars: FxHashMap::default(), opens }.add_terms(expr, &mut terms)?;
    Ok(Expr::sum(terms))
}

/// Like [`expand`], in every part: in arguments, exponents and denominators too.
pub fn expand_all(expr: &Expr, opens: &mut Opens) -> Result<Expr> {
    if expr.head().is_none() || super::is_held(expr) {
        return Ok(expr.clone());
    }
    let expanded = expand(&expr.map_parts(|part| expand_all(part, opens))?, opens)?;
    if !matches!(expr.as_call(), Some(("Times" | "Power", _))) {
        return Ok(expanded);
    }
    let mut with_one_denominator = |term: &Expr| {
        let is_below = |factor: &&Expr| factor.base_and_exponent().1.as_i64().is_some_and(|n| n < 0);
        let (below, above): (Vec<&Expr>, Vec<&Expr>) = term.factors().iter().partition(is_below);
        let denominator = expand(&Expr::product(below.into_iter().cloned()).powi(-1)?, opens)?;
        Expr::product(above.into_iter().cloned()).div(&denominator)
    };
    Ok(Expr::sum(expanded.terms().iter().map(&mut with_one_denominator).collect::<Result<Vec<_>>>()?))
}

/// Each factor that stays whole is a variable. Their relations, such as x · 1/x = 1, apply on writing.
struct Expander<'a, 'b> {
    atoms: Vec<Expr>,
    vars: FxHashMap<Expr, Var>,
    opens: &'a mut Opens<'b>,
}

impl Expander<'_, '_> {
    fn add_terms(&mut self, expr: &Expr, terms: &mut Vec<Expr>) -> Result<()> {
        for term in expr.terms() {
            budget::tick()?;
            if !term.factors().iter().try_fold(false, |any, factor| self.opened(factor).map(|o| any || o.is_some()))? {
                terms.push(term.clone());
                continue;
            }
            for (monomial, c) in self.read_product(term)?.terms() {
                let powers = monomial.powers().iter().map(|(var, n)| self.atoms[var.0 as usize].powi((*n).into()));
                let product = Expr::product(powers.chain([Ok(Expr::rational(c))]).collect::<Result<Vec<_>>>()?);
                // A power of a root can bring back a sum.
                self.add_terms(&product, terms)?;
            }
            Limit::Terms.check(terms.len() as f64, "this expansion")?;
        }
        Ok(())
    }

    /// The sum and the whole part of its exponent, if the factor is to be multiplied out.
    fn opened<'e>(&mut self, factor: &'e Expr) -> Result<Option<(&'e Expr, u32)>> {
        let (base, exponent) = factor.base_and_exponent();
        let whole = exponent.terms()[0].as_rational().filter(|n| **n >= Rational::ONE && base.has_head("Plus"));
        let Some(whole) = whole else { return Ok(None) };
        if !(self.opens)(base)? {
            return Ok(None);
        }
        let whole = whole.floor().to_i64().and_then(|n| u32::try_from(n).ok());
        Ok(Some((base, whole.ok_or_else(|| Limit::Terms.exceeded("this power, multiplied out,"))?)))
    }

    fn read_product(&mut self, term: &Expr) -> Result<Poly> {
        let (number, factors) = term.coefficient_and_rest();
        let (mut monomial, mut sums) = (Monomial::one(), Vec::new());
        for factor in factors {
            let mut kept = factor.clone();
            if let Some((sum, whole)) = self.opened(factor)? {
                let terms = sum.terms().iter().map(|term| self.read_product(term)).collect::<Result<_>>()?;
                sums.push(Poly::sum(terms).pow(whole)?);
                kept = sum.pow(&factor.base_and_exponent().1.sub(&Expr::integer(whole.into())))?;
            }
            monomial = monomial.mul(&self.power_of_atom(&kept)?);
        }
        check_product(&sums)?;
        sums.iter().try_fold(Poly::term(monomial, &number), |product, sum| product.mul(sum))
    }

    fn power_of_atom(&mut self, factor: &Expr) -> Result<Monomial> {
        let (base, exponent) = factor.base_and_exponent();
        let (atom, n) = match exponent.as_i64().and_then(|n| i16::try_from(n).ok()) {
            _ if factor.is_one() => return Ok(Monomial::one()),
            Some(n) => (base.powi(n.signum().into())?, n.unsigned_abs()),
            None => (factor.clone(), 1),
        };
        let var = *self.vars.entry(atom).or_insert_with_key(|atom| {
            self.atoms.push(atom.clone());
            Var(self.atoms.len() as u32 - 1)
        });
        Ok(Monomial::power(var, n.into()))
    }
}

/// Sums in different variables multiply their lengths, so the product has at least that many terms.
fn check_product(sums: &[Poly]) -> Result<()> {
    if sums.len() < 2 {
        return Ok(());
    }
    let (mut seen, mut least) = (BTreeSet::new(), 1.0);
    for sum in sums {
        let vars = sum.vars();
        if seen.is_disjoint(&vars) {
            least *= sum.term_count() as f64;
            seen.extend(vars);
        }
    }
    Limit::Terms.check(least, "this product, multiplied out,")
}
