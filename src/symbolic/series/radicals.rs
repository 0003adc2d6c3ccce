//! The roots and the variable of a family with half-integers, written out in the user's argument.
//!
//! A radicand that is a square gives a rational root. Which sign is the principal one is settled by
//! the assumptions, or else taken where every symbol is small and positive.

use super::Expander;
use crate::algebra::{Poly, RatFn, factor};
use crate::error::Result;
use crate::expr::Expr;
use crate::hypergeometric::{Family, Roots};
use crate::number::Rational;
use crate::polylog::Constant;
use crate::symbolic::ring::Argument;

/// radicand = root² × rest, where the rest has no square factor but a number.
struct Split {
    root: RatFn,
    rest: RatFn,
}

impl Split {
    fn of(radicand: &RatFn) -> Result<Split> {
        let above = factor(radicand.numerator())?;
        let mut split = Split { root: RatFn::one(), rest: above.content.into() };
        let above = above.factors.iter().map(|(poly, n)| (poly, i64::from(*n)));
        for (poly, n) in above.chain(radicand.denominator_factors().map(|(poly, n)| (poly, -i64::from(n)))) {
            let base = RatFn::from(Poly::clone(poly));
            split.root = split.root.mul(&base.pow(n.div_euclid(2))?)?;
            split.rest = split.rest.mul(&base.pow(n.rem_euclid(2))?)?;
        }
        Ok(split)
    }

    fn is_square(&self) -> bool {
        self.rest.as_constant().is_some() && self.root.as_constant().is_none()
    }
}

impl Expander<'_, '_> {
    pub(super) fn radicals(&mut self, family: Family, x: &RatFn, typed: &Expr) -> Result<(Roots, Argument)> {
        let one = RatFn::one();
        if x.is_one() {
            let end = if matches!(family, Family::AllUpper | Family::OneLower) { one.neg() } else { one.clone() };
            return Ok((Roots { of_x: one, ..Roots::default() }, self.ring.argument_of(&end, None)?));
        }
        if family == Family::Balanced {
            // The function is even in this root, so its sign is no choice of branch.
            let of_x = self.square_root(x, Some(typed), false)?;
            let variable = self.ring.argument_of(&of_x, None)?;
            return Ok((Roots { of_x, ..Roots::default() }, variable));
        }
        let (complement, typed_complement) = (one.sub(x)?, Expr::integer(1).sub(typed));
        if family == Family::OneUpper {
            let root = self.square_root(&complement, Some(&typed_complement), true)?;
            let variable = self.ring.reduce_roots(&one.sub(&root)?.div(&one.add(&root)?)?)?;
            let inverse_of_complement = root.div(&complement)?;
            return Ok((Roots { inverse_of_complement, ..Roots::default() }, self.ring.argument_of(&variable, None)?));
        }
        let both = x.mul(&complement)?;
        let (root, product) = match self.split(&both)?.filter(Split::is_square) {
            Some(square) => {
                let product = self.chosen_root(&both, &square, true)?;
                let partly = self.split(&complement)?.filter(|_| family == Family::AllUpper);
                (partly.map_or(Ok(one.clone()), |split| self.chosen_root(&complement, &split, true))?, product)
            }
            None => {
                let root = self.square_root(&complement, Some(&typed_complement), true)?;
                let product = root.mul(&self.square_root(x, Some(typed), true)?)?;
                (root, product)
            }
        };

        let i = RatFn::from(Constant::I.poly());
        let y = self.ring.reduce_roots(&one.add(&product.mul(&i)?.sub(x)?.scale(&2.into()))?)?;
        let root_part = self.ring.write(&product.mul(&i)?.scale(&2.into()))?;
        let written = Expr::sum([Expr::integer(1), typed.scale(&(-2).into()), root_part]);
        let inverse_of_complement = root.div(&complement)?;
        let of_x = self.ring.reduce_roots(&product.mul(&inverse_of_complement)?)?;
        let roots = Roots { of_x, inverse_of_complement, product: product.div(&complement)? };
        Ok((roots, self.ring.argument_of(&y, Some(&written))?))
    }

    fn split(&self, radicand: &RatFn) -> Result<Option<Split>> {
        self.ring.is_rational(radicand).then(|| Split::of(radicand)).transpose()
    }

    fn square_root(&mut self, radicand: &RatFn, typed: Option<&Expr>, sign_matters: bool) -> Result<RatFn> {
        match self.split(radicand)?.filter(Split::is_square) {
            Some(square) => self.chosen_root(radicand, &square, sign_matters),
            None => self.ring.root(radicand, typed, 2),
        }
    }

    fn chosen_root(&mut self, radicand: &RatFn, split: &Split, sign_matters: bool) -> Result<RatFn> {
        let written = self.ring.write(&split.root)?;
        let settled = self.context.assumptions.sign(&written)?;
        let is_negative = settled.map_or_else(|| self.is_negative_near_zero(&split.root), |sign| Ok(sign.is_lt()))?;
        let root = split.root.mul(&self.ring.root(&split.rest, None, 2)?)?;
        let root = if is_negative { root.neg() } else { root };
        if sign_matters && settled.is_none() {
            let mut symbols: Vec<String> =
                radicand.vars().into_iter().map(|var| self.ring.atom(var).to_string()).collect();
            symbols.sort();
            let (x, radicand, root) =
                (&symbols[0], self.ring.write(radicand)?.quoted(), self.ring.write(&root)?.quoted());
            self.context.warnings.push(format!(
                "Sqrt[{radicand}] is taken as {root}, the branch within |{x}| < 1 that starts from small positive {}: \
                 the result is sure only where the two are equal; an assumption that fixes the sign of {} settles it",
                symbols.join(", "),
                written.quoted()
            ));
        }
        Ok(root)
    }

    /// The sign where each symbol is positive and far smaller than the one before it in the alphabet.
    fn is_negative_near_zero(&self, value: &RatFn) -> Result<bool> {
        let mut symbols: Vec<_> = value.vars().into_iter().map(|var| (self.ring.atom(var), var)).collect();
        symbols.sort();
        let lowest_is_negative = |poly: &Poly| {
            let order = |monomial: &crate::algebra::Monomial| {
                symbols.iter().rev().map(|(_, var)| monomial.exponent(*var)).collect::<Vec<_>>()
            };
            poly.terms()
                .min_by_key(|(monomial, _)| order(monomial))
                .is_some_and(|(_, c): (_, Rational)| c.is_negative())
        };
        let below = value.denominator_factors().filter(|(poly, n)| n % 2 == 1 && lowest_is_negative(poly)).count();
        Ok(lowest_is_negative(value.numerator()) != (below % 2 == 1))
    }
}
