//! Splitting logarithms and powers as if every symbol were positive. This ignores branch cuts.

use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;

/// Applies (a b)ᶜ = aᶜ bᶜ, (aᵇ)ᶜ = aᵇᶜ, ln(a b) = ln a + ln b and ln(aᵇ) = b ln a, where `is_chosen`
/// holds for the base or argument.
pub fn power_expand(expr: &Expr, is_chosen: &impl Fn(&Expr) -> bool) -> Result<Expr> {
    if super::is_held(expr) {
        return Ok(expr.clone());
    }
    let expr = expr.map_parts(|part| power_expand(part, is_chosen))?;
    match expr.as_call() {
        Some(("Power", [base, exponent])) if is_chosen(base) => {
            let powers = powers(base).into_iter().map(|(base, inner)| base.pow(&inner.mul(exponent)));
            Ok(Expr::product(powers.collect::<Result<Vec<_>>>()?))
        }
        Some(("Log", [x])) if is_chosen(x) => {
            Ok(Expr::sum(powers(x).into_iter().map(|(base, exponent)| exponent.mul(&Expr::call("Log", [base])))))
        }
        _ => Ok(expr),
    }
}

/// The bases and exponents of a product. A positive rational counts by its primes.
fn powers(product: &Expr) -> Vec<(Expr, Expr)> {
    let mut powers = Vec::new();
    for factor in product.factors() {
        let (base, exponent) = factor.base_and_exponent();
        match base.as_rational().filter(|number| !number.is_zero()) {
            Some(number) => {
                powers.extend(number.is_negative().then(|| (Expr::integer(-1), exponent.clone())));
                for (part, sign) in [(number.numerator().abs(), 1), (number.denominator(), -1)] {
                    let power = |(prime, count): (_, u32)| {
                        (Expr::rational(Rational::from(prime)), exponent.scale(&(sign * i64::from(count)).into()))
                    };
                    powers.extend(crate::number::Integer::small_factors(&part).into_iter().map(power));
                }
            }
            None => powers.push((base.clone(), exponent)),
        }
    }
    powers
}
