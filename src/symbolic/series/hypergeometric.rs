//! Hypergeometric functions at a fixed argument: from a call to the engine, and its result into the ring.

use std::rc::Rc;

use super::definitions::{gammas, pole, rising};
use super::parameters::Hypergeometric;
use super::{Expander, Method};
use crate::algebra::{Laurent, RatFn, Var};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::hypergeometric::{self, Expansion, Family, Function, Point, Roots, integration};
use crate::polylog::WordSum;
use crate::symbolic::ring::Basis;

/// Stands for the argument in the method of integration.
const ARGUMENT: Var = Var((1 << 30) + 2000);

/// An [`Expansion`] whose masters are values of the ring.
pub(super) struct Factored {
    pub rational: Laurent,
    pub masters: Vec<(Laurent, Vec<RatFn>)>,
}

impl Expander<'_, '_> {
    pub(super) fn hypergeometric(&mut self, call: &Hypergeometric, precision: i64) -> Result<Laurent> {
        let reduced = self.cancelled(call)?;
        if self.varies(&call.x) {
            return self.at_moving_argument(&reduced, precision);
        }
        if let Some(closed) = self.closed_form(&reduced)? {
            return self.expand(&closed, precision);
        }
        let is_constant = !self.varies(&call.expr);
        let factored = match self.factored(&reduced, if is_constant { 1 } else { precision }, false) {
            Err(error) if is_constant && error.kind() == crate::error::ErrorKind::Unsupported => {
                return Ok(Laurent::constant(RatFn::var(self.ring.var_for(&call.expr))));
            }
            factored => factored?,
        };
        let cap = factored.rational.precision();
        let mut parts = vec![factored.rational];
        for (prefactor, master) in factored.masters {
            let known = master.len() as i64;
            parts.push(prefactor.mul(&Laurent::new(0, master, known), cap)?);
        }
        let series = Laurent::sum(&parts)?.map(|c| self.ring.reduce_roots(c))?;
        Ok(if is_constant { Laurent::constant(series.coefficient(0).clone()) } else { series })
    }

    /// The function in powers and Γ functions, where that is how it is expanded.
    pub(super) fn closed_form(&mut self, call: &Hypergeometric) -> Result<Option<Expr>> {
        match (&call.upper[..], &call.lower[..]) {
            ([a], []) => self.as_power(call, a),
            ([a, b], [c]) if self.context.method == Method::Integration && self.ring.read(&call.x)?.is_one() => {
                self.gauss_sum(call, [a, b], c).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// 1F0(a;; x) = (1 − x)⁻ᵃ, which needs no integer part and no change of variable.
    fn as_power(&mut self, call: &Hypergeometric, a: &Expr) -> Result<Option<Expr>> {
        let is_integer = self.parameter(a, 1)?.coefficient(0).as_constant().is_some_and(|part| part.is_integer());
        if is_integer || self.ring.read(&call.x)?.is_one() {
            return Ok(None);
        }
        Expr::integer(1).sub(&call.x).pow(&a.neg()).map(Some)
    }

    /// At 1, Euler's integral is a Beta function: 2F1(a, b; c; 1) = Γ(c) Γ(c − a − b) / (Γ(c − a) Γ(c − b)).
    /// For a = −n that is (c − b)ₙ / (c)ₙ.
    fn gauss_sum(&mut self, call: &Hypergeometric, [a, b]: [&Expr; 2], c: &Expr) -> Result<Expr> {
        // This refuses a lower parameter on a pole.
        self.function(call, 1)?;
        let mut plain = |x: &Expr| self.ring.read(x).and_then(|x| self.ring.write(&x));
        let ends = [(pole(&plain(a)?), b), (pole(&plain(b)?), a)];
        if let Some((n, other)) = ends.into_iter().filter_map(|(n, other)| Some((n?, other))).min_by_key(|(n, _)| *n) {
            return rising(&c.sub(other), n)?.div(&rising(c, n)?);
        }
        let gap = plain(&call.excess().neg())?;
        if gap.as_rational().is_some_and(|gap| !gap.is_positive()) {
            return Err(hypergeometric::divergence());
        }
        gammas(&[c.clone(), gap], &[plain(&c.sub(a))?, plain(&c.sub(b))?])
    }

    /// The expansion to `precision` at least, for an argument that does not vary. `is_final` tells that it
    /// will be written as it is, so that it may have abbreviations and plain words.
    pub(super) fn factored(&mut self, call: &Hypergeometric, precision: i64, is_final: bool) -> Result<Factored> {
        let x = self.expand(&call.x, 1)?.coefficient(0).clone();
        let excess = self.parameter(&call.excess(), 1)?;
        let has_fixed_excess = excess.is_exact() && excess.end() <= 1;
        let mut asked = precision.max(1).max(if x.is_one() { excess.end() } else { 0 });
        let mut function = self.function(call, asked)?;
        let mut family = Family::Integer;
        if function.last_term().is_none() && !x.is_zero() {
            call.check_class(&function, &self.variable, &self.point)?;
            family = function.family()?;
        }
        let (roots, variable) = match family {
            Family::Integer => (Roots::default(), self.ring.argument_of(&x, Some(&call.x))?),
            _ => self.radicals(family, &x, &call.x)?,
        };
        let point = Point { x, roots, has_fixed_excess };
        let mut reached = i64::MIN;
        let expansion = loop {
            let expansion = self.by_method(&function, &point, precision, is_final)?;
            if expansion.rational.precision() >= precision || expansion.rational.precision() <= reached {
                break expansion;
            }
            reached = expansion.rational.precision();
            asked += precision - reached + 1;
            function = self.function(call, asked)?;
        };
        let basis = if is_final { self.context.basis } else { Basis::Known };
        let mut masters = Vec::new();
        for (prefactor, orders) in expansion.masters {
            let value = |sum: &Rc<WordSum>| {
                let value = self.ring.words(sum, &variable, basis)?;
                self.ring.reduce_roots(&value)
            };
            masters.push((prefactor, orders.iter().map(value).collect::<Result<_>>()?));
        }
        if !self.arguments.iter().any(|known| known.value == variable.value) {
            self.arguments.push(variable);
        }
        Ok(Factored { rational: expansion.rational, masters })
    }

    fn by_method(&mut self, function: &Function, point: &Point, precision: i64, is_final: bool) -> Result<Expansion> {
        if self.context.method == Method::Integration && !point.x.is_zero() {
            return by_integration(function, &point.x, precision);
        }
        // At 1 the words collapse to a few constants, whose coefficients read best multiplied out.
        let abbreviates = is_final && !point.x.is_one();
        let ring = &mut self.ring;
        let mut abbreviate = |c: &RatFn| if abbreviates { ring.abbreviate(c) } else { Ok(c.clone()) };
        hypergeometric::expand(function, point, precision, self.context.tables, &mut abbreviate)
    }
}

fn by_integration(function: &Function, x: &RatFn, precision: i64) -> Result<Expansion> {
    let unsupported = |what: &str| {
        Error::unsupported(format!("the method of integration takes {what}"))
            .with_hint("the default method has no such limit")
    };
    let (Ok(upper), [lower]) = (<&[Laurent; 2]>::try_from(&function.upper[..]), &function.lower[..]) else {
        return Err(unsupported("a 2F1 alone"));
    };
    if upper.iter().chain([lower]).any(|p| !p.coefficient(0).as_constant().is_some_and(|part| part.is_integer())) {
        return Err(unsupported("parameters with integer parts"));
    }

    let mut masters = Vec::new();
    let orders = integration::expand(upper, lower, ARGUMENT, precision - 1)?;
    let is_exact = upper.iter().chain([lower]).all(Laurent::is_exact);
    let reached = orders.last().map_or(-function.deepest_pole() - 1, |(order, _)| order + 1);
    let precision = if is_exact { precision } else { reached.min(precision) };
    for (order, sum) in orders {
        let mut at_x = WordSum::default();
        sum.terms().try_for_each(|(word, c)| at_x.add_term(word.clone(), c.at(ARGUMENT, x)?))?;
        let mut orders = vec![Rc::new(at_x)];
        orders.resize((precision - order).max(1) as usize, Rc::default());
        masters.push((Laurent::term(RatFn::one(), order), orders));
    }
    Ok(Expansion { rational: Laurent::unknown(precision), masters })
}
