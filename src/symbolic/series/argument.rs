//! Hypergeometric functions whose argument depends on the variable of the series.
//!
//! About a regular point, F(A; B; x₀ + d) = Σ Π(A)ₖ/Π(B)ₖ F(A + k; B + k; x₀) dᵏ/k!. About 1 and
//! infinity, the function is first expanded at a free argument, and then each polylogarithm in turn.

use super::Expander;
use super::parameters::Hypergeometric;
use crate::algebra::Laurent;
use crate::budget::Limit;
use crate::error::Result;
use crate::expr::Expr;
use crate::hypergeometric::Function;
use crate::number::Rational;

impl Expander<'_, '_> {
    pub(super) fn at_moving_argument(&mut self, call: &Hypergeometric, precision: i64) -> Result<Laurent> {
        let function = self.function(call, 1)?;
        let found = self.limit_and_rest(&call.x, 1)?.filter(|(limit, _)| !self.is_transient(limit));
        let is_entire = function.last_term().is_some() || call.upper.len() <= call.lower.len();
        match found {
            Some((limit, _)) if is_entire || !limit.is_one() => {
                if !is_entire && self.exceeds(&limit, 1)? {
                    self.check_approach(&call.x, -1)?;
                }
                let limit = self.ring.write(&limit)?;
                self.about_regular_point(call, &function, &limit, precision)
            }
            _ => self.about_singular_point(call, &function, found.is_some(), precision),
        }
    }

    fn about_regular_point(
        &mut self,
        call: &Hypergeometric,
        function: &Function,
        limit: &Expr,
        precision: i64,
    ) -> Result<Laurent> {
        let step = call.x.sub(limit);
        let valuation = self.leading(&step)?.valuation();
        // At x₀ = 1 a series that ends has no further poles, and elsewhere none has.
        let cap = precision + function.deepest_pole();
        let count = (cap.max(1) - 1) / valuation + 1;
        let last = function.last_term().map_or(f64::INFINITY, |last| last.to_f64());
        let is_symbolic =
            function.upper.iter().chain(&function.lower).any(|p| p.coefficient(0).as_constant().is_none());
        Limit::Terms
            .check((count as f64).min(last).powi(if is_symbolic { 3 } else { 2 }), "the series to this order")?;
        let mut parts = Vec::from_iter((count as f64 <= last).then(|| Laurent::unknown(precision)));
        let mut weight = Laurent::one();
        for k in (0..count).take_while(|k| *k as f64 <= last) {
            if k > 0 {
                let shifted = |p: &Expr| p.add(&Expr::integer(k - 1));
                let ratio = Expr::product(call.upper.iter().map(shifted))
                    .div(&Expr::product(call.lower.iter().map(shifted)))?;
                let ratio = ratio.mul(&step).scale(&Rational::ratio(1, k));
                let lowest = self.expand(&ratio, 1)?.valuation();
                let depth = (cap - weight.valuation().min(cap) + function.deepest_pole()).max(1);
                weight = weight.mul(&self.expand(&ratio, lowest + depth)?, weight.valuation() + lowest + depth)?;
            }
            let value = if limit.is_zero() { Expr::integer(1) } else { call.shifted(k, limit) };
            let value = self.expand(&value, precision - weight.valuation().min(cap))?;
            parts.push(weight.mul(&value, precision)?);
        }
        Laurent::sum(&parts)
    }

    fn about_singular_point(
        &mut self,
        call: &Hypergeometric,
        function: &Function,
        is_one: bool,
        precision: i64,
    ) -> Result<Laurent> {
        if function.last_term().is_none() {
            call.check_class(function, &self.variable, &self.point)?;
        }
        // Each coefficient grows like (1 − x)^(−Σa + Σb) at 1 and like x^(−min a) at infinity, times logarithms.
        let parts = |side: &[Laurent]| {
            side.iter().filter_map(|p| p.coefficient(0).as_constant()).map(|p| p.to_f64()).collect::<Vec<_>>()
        };
        let (upper, lower) = (parts(&function.upper), parts(&function.lower));
        let (growth, distance) = match is_one {
            true => (upper.iter().sum::<f64>() - lower.iter().sum::<f64>(), call.x.sub(&Expr::integer(1))),
            false => (upper.iter().fold(0.0, |most, a| f64::max(most, -a)), call.x.clone()),
        };
        Limit::Terms.check(growth, "a part of this function")?;
        let valuation = self.leading(&distance)?.valuation();
        if valuation == Laurent::EXACT {
            return self.expand(&call.shifted(0, &Expr::integer(1)), precision);
        }
        let loss = growth.max(0.0).ceil() as i64 * valuation.abs();
        let free = Expr::symbol("$Argument");
        let series = self.expand(&call.shifted(0, &free), precision + loss)?;
        let mut terms = vec![Laurent::unknown(series.precision() - loss)];
        for (power, c) in series.terms() {
            let coefficient = self.ring.write(c)?.substitute(&free, &call.x)?;
            terms.push(self.expand(&coefficient, precision - power)?.shifted(power));
        }
        Laurent::sum(&terms)
    }
}
