//! Functions with Taylor series: the Γ family, the trigonometric functions, and unknown functions.
//!
//! ln Γ(x₀ + d) = ln Γ(x₀) + Σ ψ⁽ᵏ⁻¹⁾(x₀) dᵏ/k!. A pole is moved away by Γ(x) = Γ(x + 1)/x.

use super::Expander;
use crate::algebra::{Laurent, RatFn};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::symbolic::calculus::derivative;
use crate::symbolic::elementary::Trigonometric;
use crate::symbolic::numeric::is_mathematical;
use crate::symbolic::simplify::definition;

fn over_factorial(k: i64) -> Rational {
    Rational::new(Integer::ONE, Integer::factorial(k as u32))
}

/// x, x + 1, …, up to the one that vanishes, if the limit of x is a pole of Γ.
fn steps_over_pole(x: &Expr, limit: &RatFn) -> Result<Option<Vec<Expr>>> {
    let Some(pole) = limit.as_constant().filter(|pole| pole.is_integer() && !pole.is_positive()) else {
        return Ok(None);
    };
    Limit::Terms.check(pole.to_f64().powi(2), "the distance of this pole from the origin")?;
    Ok(Some((0..=-pole.to_f64() as i64).map(|k| x.add(&Expr::integer(k))).collect()))
}

/// Refuses an order whose coefficients, sums over the partitions of the order, have too many terms.
fn check_partitions(precision: i64) -> Result<()> {
    Limit::Terms.check((2.3 * (precision.max(0) as f64).sqrt()).exp(), "the series of Gamma to this order")
}

impl Expander<'_, '_> {
    pub(super) fn gamma(&mut self, x: &Expr, precision: i64) -> Result<Laurent> {
        check_partitions(precision)?;
        let (limit, rest) = self.finite_argument("Gamma", x, precision)?;
        if let Some(steps) = steps_over_pole(x, &limit)?.filter(|_| !rest.is_zero()) {
            let regular = Expr::call("Gamma", [x.add(&Expr::integer(steps.len() as i64))]);
            return self.expand(&regular.div(&Expr::product(steps))?, precision);
        }
        let cap = precision.max(1);
        let log = rest.compose(cap, |k| match k {
            0 => Ok(RatFn::ZERO),
            _ => Ok(self.ring.polygamma(k as u32 - 1, &limit)?.scale(&over_factorial(k))),
        })?;
        log.exp(cap)?.times(&self.ring.gamma(&limit)?)
    }

    /// LogGamma(x) = LogGamma(x + 1) − ln x holds on the whole plane, and leads away from the cut.
    pub(super) fn log_gamma(&mut self, x: &Expr, precision: i64) -> Result<Laurent> {
        Limit::Terms.check((precision.max(0) as f64).powi(2), "the series to this order")?;
        let (limit, rest) = self.finite_argument("LogGamma", x, precision)?;
        let number = limit.as_constant();
        if let Some(left) = number.as_ref().filter(|x| !x.is_positive())
            && let Some(steps) = steps_over_pole(x, &Rational::from(left.floor()).into())?
        {
            let regular = Expr::call("LogGamma", [x.add(&Expr::integer(steps.len() as i64))]);
            let logs = Expr::sum(steps.into_iter().map(|step| Expr::call("Log", [step])));
            return self.expand(&regular.sub(&logs), precision);
        }
        let value = match number {
            Some(_) => self.ring.gamma(&limit).and_then(|gamma| Ok(Expr::call("Log", [self.ring.write(&gamma)?])))?,
            None => Expr::call("LogGamma", [self.ring.write(&limit)?]),
        };
        rest.compose(precision.max(1), |k| match k {
            0 => self.ring.read(&value),
            _ => Ok(self.ring.polygamma(k as u32 - 1, &limit)?.scale(&over_factorial(k))),
        })
    }

    pub(super) fn polygamma(&mut self, order: &Expr, x: &Expr, precision: i64) -> Result<Laurent> {
        let n = order.as_i64().unwrap_or(0);
        Limit::Terms.check((n as f64 + precision.max(0) as f64).powi(2), "the order of PolyGamma")?;
        let (limit, rest) = self.finite_argument("PolyGamma", x, precision)?;
        if let Some(steps) = steps_over_pole(x, &limit)?.filter(|_| !rest.is_zero()) {
            let regular = Expr::call("PolyGamma", [order.clone(), x.add(&Expr::integer(steps.len() as i64))]);
            let weight = Rational::from(&Integer::factorial(n as u32) * &(2 * (n % 2) - 1).into());
            let poles = steps.iter().map(|step| Ok(step.powi(-n - 1)?.scale(&weight))).collect::<Result<Vec<_>>>()?;
            return self.expand(&Expr::sum(poles).add(&regular), precision);
        }
        rest.compose(precision.max(1), |k| Ok(self.ring.polygamma((n + k) as u32, &limit)?.scale(&over_factorial(k))))
    }

    pub(super) fn trigonometric(&mut self, function: Trigonometric, x: &Expr, precision: i64) -> Result<Laurent> {
        let names = function.parts();
        let which = match (function.sine, function.cosine) {
            (1, 0) => 0,
            (0, 1) => 1,
            (sine, cosine) => {
                let [s, c] = names.map(|name| Expr::call(name, [x.clone()]));
                return self.expand(&s.powi(sine)?.mul(&c.powi(cosine)?), precision);
            }
        };
        Limit::Terms.check((precision.max(0) as f64).powi(2), "the series to this order")?;
        let (limit, rest) = self.finite_argument(names[which], x, precision)?;
        let limit = self.ring.write(&limit)?;
        let values =
            [self.ring.read(&Expr::call(names[0], [limit.clone()]))?, self.ring.read(&Expr::call(names[1], [limit]))?];
        rest.compose(precision.max(1), |k| {
            let turn = (k as usize + which) % 4;
            let sign = if turn >= 2 && !function.is_hyperbolic { -1 } else { 1 };
            Ok(values[turn % 2].scale(&(&over_factorial(k) * &sign.into())))
        })
    }

    /// f(x) = f(x₀) + ∫ f′(x) dx, since the derivative is algebraic. At a branch point f is written in logarithms.
    pub(super) fn inverse_trigonometric(&mut self, name: &str, x: &Expr, precision: i64) -> Result<Laurent> {
        let found = self.limit_and_rest(x, precision)?.filter(|(limit, _)| !self.is_transient(limit));
        let square = found.as_ref().map(|(limit, _)| self.ring.reduce_roots(&limit.pow(2)?)).transpose()?;
        let branch_square = RatFn::integer(if matches!(name, "ArcTan" | "ArcSinh") { -1 } else { 1 });
        if let Some(logarithms) = definition(&Expr::call(name, [x.clone()]))? {
            if square.is_none_or(|square| square == branch_square) {
                return self.expand(&logarithms, precision);
            }
            // The logarithms refuse a cut that is met from the wrong side.
            self.expand(&logarithms, 1)?;
        }
        let unsupported =
            || Error::unsupported(format!("{name} has no series here: its argument comes to a singular point"));
        let (limit, rest) =
            found.filter(|(limit, _)| !(limit.is_zero() && name.starts_with("ArcCot"))).ok_or_else(unsupported)?;
        let value = self.ring.write(&limit).and_then(|limit| self.ring.read(&Expr::call(name, [limit])))?;
        let dummy = Expr::symbol("$Argument");
        let slope = derivative(&Expr::call(name, [dummy.clone()]), &dummy)?.substitute(&dummy, x)?;
        let theta = self.expand(&slope, precision)?.mul(&rest.theta(), precision.max(1))?;
        let has_logs = rest.terms().any(|(_, c)| self.is_transient(c));
        if has_logs || theta.terms().next().is_some_and(|(power, _)| power <= 0) {
            return Err(unsupported());
        }
        let terms = theta.terms().map(|(k, c)| Laurent::term(c.scale(&Rational::ratio(1, k)), k));
        Laurent::sum(&terms.chain([Laurent::constant(value).truncated(theta.precision())]).collect::<Vec<_>>())
    }

    /// A function that the user has not defined is taken to be analytic.
    pub(super) fn unknown_function(&mut self, expr: &Expr, precision: i64) -> Result<Laurent> {
        if !self.varies(expr) {
            return self.ring.read(expr).map(Laurent::constant);
        }
        let mut name = expr;
        while let Some(head) = name.head() {
            name = if head.has_head("Derivative") && name.args().len() == 1 { &name.args()[0] } else { head };
        }
        if name.as_symbol().is_none_or(self.context.is_builtin) || self.point.is_symbol("Infinity") {
            let error = Error::unsupported(format!(
                "there is no rule for the series of {} in {}",
                expr.quoted(),
                self.variable
            ));
            let hint = "NSeries may give the coefficients as numbers";
            return Err(if is_mathematical(expr) { error.with_hint(hint) } else { error });
        }
        Limit::Terms.check((precision.max(0) as f64).powi(3), "the series to this order")?;
        let (variable, point) = (self.variable.clone(), self.point.clone());
        let mut current = expr.clone();
        Laurent::term(RatFn::one(), self.denominator).compose(precision.max(1), |k| {
            if k > 0 {
                current = derivative(&current, &variable)?;
            }
            Ok(self.ring.read(&current.substitute(&variable, &point)?)?.scale(&over_factorial(k)))
        })
    }
}
