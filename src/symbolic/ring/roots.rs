//! Powers in the ring: a root is an atom r with rᵈ = radicand, and x^(a + b) is xᵃ xᵇ.

use super::{Class, Ring, Role};
use crate::algebra::{Monomial, Poly, RatFn, Var};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::polylog::Constant;

impl Ring {
    /// The principal power. `typed` is how the user wrote the base.
    pub fn power(&mut self, base: &RatFn, typed: Option<&Expr>, exponent: &RatFn) -> Result<RatFn> {
        if let Some(exponent) = exponent.as_constant() {
            return self.rational_power(base, typed, &exponent);
        }
        let written = self.display(base, typed)?;
        let Some(terms) = exponent.as_poly().filter(|_| !base.is_zero()) else {
            let power = written.pow(&self.write(exponent)?)?;
            return Ok(RatFn::var(self.var_for(&power)));
        };
        let mut product = RatFn::one();
        for (monomial, multiple) in terms.terms() {
            let factor = if monomial.is_one() {
                self.rational_power(base, typed, &multiple)?
            } else {
                let part = Rational::new(Integer::ONE, multiple.denominator());
                let power = written.pow(&self.monomial(monomial)?.scale(&part))?;
                let is_atom = power.args_of("Power").is_some_and(|parts| parts[1].as_rational().is_none());
                let unit = if is_atom { RatFn::var(self.var_for(&power)) } else { self.read(&power)? };
                unit.pow(small(&multiple.numerator())?)?
            };
            product = product.mul(&factor)?;
        }
        Ok(product)
    }

    fn rational_power(&mut self, base: &RatFn, typed: Option<&Expr>, exponent: &Rational) -> Result<RatFn> {
        if base.is_one() || base.is_zero() && exponent.is_positive() {
            return Ok(base.clone());
        }
        let (whole, rest) = exponent.numerator().div_mod(&exponent.denominator());
        let whole = base.pow(small(&whole)?)?;
        if rest.is_zero() {
            return Ok(whole);
        }
        let degree = small(&exponent.denominator())? as u32;
        whole.mul(&self.root(base, typed, degree)?.pow(small(&rest)?)?)
    }

    /// The principal root of something that is not zero.
    pub fn root(&mut self, radicand: &RatFn, typed: Option<&Expr>, degree: u32) -> Result<RatFn> {
        let (content, rest) = radicand.primitive();
        let signed = if content.is_negative() { rest.neg() } else { rest };
        let (first, root) = match signed.as_constant().map(|sign| sign.is_one()) {
            Some(true) => (signed, RatFn::one()),
            Some(false) if degree == 2 => (signed, Constant::I.poly().into()),
            _ => {
                // Mathematica's own rule takes a number out of a product, but not out of a sum.
                let is_sum = self.display(radicand, typed)?.has_head("Plus");
                let shown = if is_sum { radicand } else { &signed };
                self.representative((Class::Root(degree), signed.clone()), shown, |ring| {
                    let base = ring.display(shown, typed.filter(|_| shown == radicand))?;
                    ring.root_atom(&base, shown.clone(), degree)
                })?
            }
        };
        root.mul(&self.number_root(&content.div(&first.primitive().0)?, degree)?)
    }

    fn root_atom(&mut self, base: &Expr, radicand: RatFn, degree: u32) -> Result<Var> {
        let root = base.pow(&Expr::rational(Rational::ratio(1, degree.into())))?;
        Ok(self.add_atom(root, Role::Root { radicand, degree }))
    }

    /// An atom, written as `expr`, of which nothing is known but that its power `degree` is `power`.
    pub fn algebraic(&mut self, expr: Expr, power: RatFn, degree: u32) -> RatFn {
        RatFn::var(self.add_atom(expr, Role::Root { radicand: power, degree }))
    }

    /// The root of a positive number, in the roots of its primes.
    fn number_root(&mut self, number: &Rational, degree: u32) -> Result<RatFn> {
        let mut root = RatFn::one();
        for factor in Expr::rational(number.clone()).pow(&Expr::rational(Rational::ratio(1, degree.into())))?.factors()
        {
            let (base, exponent) = factor.base_and_exponent();
            let (Some(value), Some(exponent)) = (base.as_rational(), exponent.as_rational()) else { continue };
            if exponent.is_one() {
                root = root.scale(value);
                continue;
            }
            for (prime, count) in value.numerator().small_factors() {
                let (prime, degree) = (Rational::from(prime), small(&exponent.denominator())? as u32);
                let atom = self.root_atom(&Expr::rational(prime.clone()), prime.into(), degree)?;
                root = root.mul(&RatFn::var(atom).pow(small(&exponent.numerator())? * i64::from(count))?)?;
            }
        }
        Ok(root)
    }

    /// The radicand and degree, if the variable is a root.
    pub(super) fn relation(&self, var: Var) -> Option<(RatFn, u32)> {
        match self.role(var) {
            Some(Role::Root { radicand, degree }) => Some((radicand.clone(), *degree)),
            _ => (var == Constant::I.var()).then(|| (RatFn::integer(-1), 2)),
        }
    }

    /// Whether the variable is I or the square root of a rational number.
    pub(super) fn is_quadratic_number(&self, var: Var) -> bool {
        let atom = self.atom(var);
        atom.is_symbol("I")
            || self.relation(var).is_some_and(|(radicand, d)| {
                d == 2 && radicand.as_constant().is_some() && atom.base_and_exponent().0.as_rational().is_some()
            })
    }

    /// Lowers the powers of roots, and clears the denominator of bare roots and of irrational numbers.
    pub fn reduce_roots(&self, value: &RatFn) -> Result<RatFn> {
        let is_root = |var| var == Constant::I.var() || matches!(self.role(var), Some(Role::Root { .. }));
        if !value.has_var(is_root) {
            return Ok(value.clone());
        }
        let mut value = value.clone();
        // A radicand holds only earlier atoms, so this ends.
        while let Some(next) =
            self.clear_one_factor(&value)?.map_or_else(|| self.lower_one_root(&value), |v| Ok(Some(v)))?
        {
            value = next;
        }
        Ok(value)
    }

    fn lower_one_root(&self, value: &RatFn) -> Result<Option<RatFn>> {
        let numerator = value.numerator();
        for var in numerator.vars().into_iter().rev() {
            let Some((radicand, degree)) = self.relation(var).filter(|(_, d)| numerator.degree(var) >= *d) else {
                continue;
            };
            let lower = |(exponent, coefficient): (u32, Poly)| {
                let kept = coefficient.mul_term(&Monomial::power(var, exponent % degree), &Rational::ONE);
                radicand.pow((exponent / degree).into())?.mul(&kept.into())
            };
            let lowered = RatFn::sum(numerator.coefficients(var).into_iter().map(lower).collect::<Result<_>>()?)?;
            return lowered.mul(&value.with_numerator(Poly::one())?).map(Some);
        }
        Ok(None)
    }

    fn clear_one_factor(&self, value: &RatFn) -> Result<Option<RatFn>> {
        for (factor, exponent) in value.denominator_factors() {
            let whole = RatFn::from(factor.clone());
            let reciprocal = if let Some((radicand, degree)) = factor.as_var().and_then(|var| self.relation(var)) {
                whole.pow((degree - 1).into())?.div(&radicand)?
            } else if let Some(var) =
                factor.vars().pop_last().filter(|_| !factor.has_var(|v| !self.is_quadratic_number(v)))
            {
                let conjugate = whole.at(var, &RatFn::var(var).neg())?;
                let norm = self.reduce_roots(&whole.mul(&conjugate)?)?;
                conjugate.div(&norm)?
            } else {
                continue;
            };
            let rest = value.mul(&whole.pow(exponent.into())?)?;
            let reduced = |power: RatFn| self.reduce_roots(&power);
            return rest.mul(&reduced(reciprocal.pow(exponent.into())?)?).map(Some);
        }
        Ok(None)
    }
}

fn small(n: &Integer) -> Result<i64> {
    let too_large = || -> Error { Limit::Terms.exceeded("an exponent") };
    n.to_i64().filter(|n| n.unsigned_abs() < 1 << 30).ok_or_else(too_large)
}
