//! Derivatives of a hypergeometric function in its parameters, as coefficients of its expansion.
//!
//! With a slope αᵢ on each parameter, the derivative of orders kᵢ is Π kᵢ! times the coefficient of
//! Π αᵢ^kᵢ at order Σ kᵢ.

use super::definitions::rising;
use super::parameters::Hypergeometric;
use super::{Context, Expander};
use crate::algebra::RatFn;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// The value of `Derivative[orders][function][args]` for a hypergeometric function whose parameters
/// are integers or half-integers.
pub fn parameter_derivative(expr: &Expr, context: &mut Context) -> Result<Option<Expr>> {
    let Some((derivative, [function])) = expr.head().and_then(|head| Some((head.head()?, head.args()))) else {
        return Ok(None);
    };
    let Some(orders) = derivative.args_of("Derivative").filter(|orders| orders.len() == expr.args().len()) else {
        return Ok(None);
    };
    let plain = function.as_symbol().and_then(|name| name.strip_suffix("Regularized"));
    let Some(call) =
        Hypergeometric::of(&Expr::apply(plain.map_or_else(|| function.clone(), Expr::symbol), expr.args()))?
    else {
        return Ok(None);
    };
    let orders = orders.iter().flat_map(|order| order.args_of("List").unwrap_or(std::slice::from_ref(order)));
    let orders: Option<Vec<i64>> = orders.map(|order| order.as_i64().filter(|n| (0..1 << 20).contains(n))).collect();
    let is_part = |p: &Expr| p.as_rational().is_some_and(|p| (p + p).is_integer());
    let Some((in_argument, orders)) = orders.as_ref().and_then(|orders| orders.split_last()) else { return Ok(None) };
    if orders.len() != call.parameters().count() || !call.parameters().all(is_part) {
        return Ok(None);
    }
    let variable = Expr::symbol("$Epsilon");
    let slopes: Vec<Expr> = (0..orders.len()).map(|i| Expr::symbol(&format!("$Slope{i}"))).collect();
    let moved = call.parameters().zip(&slopes).zip(orders);
    let mut upper: Vec<Expr> =
        moved.map(|((p, slope), k)| if *k > 0 { p.add(&slope.mul(&variable)) } else { p.clone() }).collect();
    let lower = upper.split_off(call.upper.len());
    let weight =
        |side: &[Expr]| side.iter().map(|p| rising(p, *in_argument)).collect::<Result<Vec<_>>>().map(Expr::product);
    let (above, below) = (weight(&upper)?, weight(&lower)?);
    let shifted = Hypergeometric { upper, lower, ..call.clone() }.shifted(*in_argument, &call.x);
    let moved = match shifted.as_call().filter(|_| plain.is_some()) {
        Some((name, args)) => Expr::call(&format!("{name}Regularized"), args).mul(&above),
        None => shifted.mul(&above).div(&below)?,
    };

    let total: i64 = orders.iter().sum();
    let mut expander = Expander::new(context, &variable, &Expr::integer(0), 1);
    let series = expander.expand(&moved, total + 1)?;
    let vars: Vec<_> = slopes.iter().map(|slope| expander.ring.var_for(slope)).collect();
    let is_singular = |c: &RatFn| c.denominator_factors().any(|(poly, _)| poly.has_var(|var| vars.contains(&var)));
    if series.valuation() < 0 || series.terms().any(|(_, c)| is_singular(c)) {
        return Err(Error::undefined("the function has a pole at these parameters, and so no derivative"));
    }
    let mut value = series.coefficient(total).clone();
    for (var, order) in vars.into_iter().zip(orders) {
        value = value.with_numerator((0..*order).fold(value.numerator().clone(), |poly, _| poly.derivative(var)))?;
    }
    expander.write_sum([&value]).map(Some)
}
