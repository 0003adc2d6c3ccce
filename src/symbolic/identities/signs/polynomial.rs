//! The sign of a rational function of real variables, by removing one variable at a time.
//!
//! With a < x < b, put x = (a + b t)/(1 + t); with one bound, x = a + t or x = b − t. Then t > 0, and a
//! polynomial in t whose coefficients share a sign has that sign. The coefficients have a variable less.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Bound, Sign, Signs, factors};
use crate::algebra::{Poly, RatFn, Var};
use crate::budget;
use crate::error::Result;
use crate::number::Rational;
use crate::symbolic::numeric;

/// Polynomials with more terms, or of a higher degree, are not worked on.
const LARGEST: (usize, u64) = (200, 32);

impl Signs {
    /// `used` holds the variables that have been removed.
    pub(super) fn of_real(&mut self, value: &RatFn, used: &[Var]) -> Result<Option<Sign>> {
        if let Some(number) = value.as_constant() {
            return Ok(Some(Sign::strict(number.cmp(&Rational::ZERO))));
        }
        let assumed = self.by_facts(value);
        if assumed.is_some_and(|sign| sign.is_strict) {
            return Ok(assumed);
        }
        let (content, factors) = factors(value)?;
        let mut product = Sign::strict(content.cmp(&Rational::ZERO));
        for (factor, power) in factors {
            let mut sign = match self.of_polynomial(&factor, used)? {
                Some(sign) if power % 2 != 0 => sign,
                None if power % 2 != 0 => return Ok(assumed),
                sign => sign.map_or(Sign::NOT_NEGATIVE, |sign| sign.times(sign)),
            };
            sign.is_strict |= power < 0;
            product = product.times(sign);
        }
        Ok(Some(product))
    }

    fn of_polynomial(&mut self, poly: &Poly, used: &[Var]) -> Result<Option<Sign>> {
        budget::tick()?;
        let mut vars = Vec::new();
        for var in poly.vars().into_iter().rev() {
            if !self.atom(var)?.is_number {
                vars.push(var);
            }
        }
        if vars.is_empty() {
            return Ok(numeric::sign(&self.ring.polynomial(poly)?)?.map(Sign::strict));
        }
        let mut best = self.by_facts(&poly.clone().into());
        if poly.term_count() > LARGEST.0 || poly.total_degree() > LARGEST.1 {
            return Ok(best);
        }
        for var in vars.into_iter().filter(|var| !used.contains(var)) {
            let bounds = self.bounds_on(var, used)?;
            let used = [used, &[var]].concat();
            let on = |side| bounds.iter().filter(move |bound| bound.sign.side == side).map(Some).chain([None]);
            for ends in on(Greater).flat_map(|low| on(Less).map(move |high| (low, high))) {
                if self.effort == 0 || best.is_some_and(|sign| sign.is_strict) {
                    return Ok(best);
                }
                self.effort -= 1;
                let sign = match ends {
                    (Some(end), other) | (other @ None, Some(end)) => self.between(poly, end, other, &used)?,
                    (None, None) => self.without_bounds(poly, var, &used)?,
                };
                best = sign.or(best);
            }
        }
        Ok(best)
    }

    fn between(&mut self, poly: &Poly, end: &Bound, other: Option<&Bound>, used: &[Var]) -> Result<Option<Sign>> {
        let (t, degree) = (RatFn::var(end.var), poly.degree(end.var));
        let at = |x: RatFn| RatFn::from(poly.clone()).at(end.var, &x);
        let in_t = match other {
            None => at(end.value.add(&t.scale(&(end.sign.side as i64).into()))?)?,
            Some(other) => {
                let scale = RatFn::one().add(&t)?;
                at(end.value.add(&other.value.mul(&t)?)?.div(&scale)?)?.mul(&scale.pow(degree.into())?)?
            }
        };
        // At an end that is included, one coefficient is the whole value.
        let ends = [(0, Some(end)), (degree, other)];
        let included = ends.iter().filter(|(_, end)| end.is_some_and(|end| !end.sign.is_strict));
        self.of_coefficients(&in_t, end.var, &included.map(|(power, _)| *power).collect::<Vec<_>>(), used)
    }

    /// The sign that the coefficients share. It is strict if one of them is, and all those of the `vital` powers.
    fn of_coefficients(&mut self, value: &RatFn, t: Var, vital: &[u32], used: &[Var]) -> Result<Option<Sign>> {
        let (mut side, mut strict) = (None, Vec::new());
        for (power, coefficient) in value.numerator().coefficients(t) {
            match self.of_real(&value.with_numerator(coefficient)?, used)? {
                Some(sign) if sign.side == Equal => {}
                Some(sign) if *side.get_or_insert(sign.side) == sign.side => {
                    strict.extend(sign.is_strict.then_some(power))
                }
                _ => return Ok(None),
            }
        }
        let is_strict = !strict.is_empty() && vital.iter().all(|power| strict.contains(power));
        Ok(side.map(|side| Sign { side, is_strict }))
    }

    /// By even powers, by a discriminant, or by squaring a root away.
    fn without_bounds(&mut self, poly: &Poly, var: Var, used: &[Var]) -> Result<Option<Sign>> {
        let coefficients = poly.coefficients(var);
        let atom = self.ring.atom(var);
        let (radicand, exponent) = atom.base_and_exponent();
        match &coefficients[..] {
            _ if coefficients.iter().all(|(power, _)| power % 2 == 0) => {
                self.of_coefficients(&poly.clone().into(), var, &[0], used)
            }
            [(0, c), (1, b), (2, a)] => {
                let discriminant = b.mul(b)?.sub(&a.mul(c)?.scale(&4.into()));
                let has_no_root = self.of_real(&discriminant.into(), used)? == Some(Sign::strict(Less));
                if has_no_root { self.of_real(&a.clone().into(), used) } else { Ok(None) }
            }
            // a + b √r has the sign of its larger term.
            [(0, a), (1, b)] if exponent.as_rational() == Some(&Rational::HALF) => {
                let radicand = self.ring.read(radicand)?;
                if !self.has_real_parts(&radicand)? {
                    return Ok(None);
                }
                let excess = RatFn::from(a.mul(a)?).sub(&radicand.mul(&b.mul(b)?.into())?)?;
                let Some(excess) = self.of_real(&excess, used)?.filter(|sign| sign.side != Equal) else {
                    return Ok(None);
                };
                let larger = self.of_real(&if excess.side == Greater { a } else { b }.clone().into(), used)?;
                Ok(larger.map(|larger| Sign { side: larger.side, is_strict: excess.is_strict }))
            }
            _ => Ok(None),
        }
    }
}
