//! The method of integration, for F = ₂F₁(A₁, A₂; B; x) with the integer parts a₁, a₂ and b. It shares no
//! reduction with the default method, so each is a check of the other.
//!
//! For b > a₂ > 0, Euler's integral can be expanded in ε under the integral sign:
//!
//! F = J(x)/J(0), J(x) = ∫₀¹ u^(A₂ − 1) (1 − u)^(B − A₂ − 1) (1 − x u)^(−A₁) du.
//!
//! Two contiguous relations reach every other F from there. With θ = x d/dx,
//!
//! (B − A₂) F(A₂ − 1) = [(1 − x) θ + B − A₂ − A₁ x] F, (B − 1) F(B − 1) = (θ + B − 1) F.
//!
//! The first is used while b > a₂, so the only small divisor is a true pole of F.

use crate::algebra::{Laurent, Poly, RatFn, Var};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::polylog::integrate::euler::{EulerIntegral, RECIPROCAL};
use crate::polylog::{Word, WordSum};

/// The coefficients of ε⁰, ε¹, … as far as they are known.
type Orders = Vec<WordSum>;

/// An integer part and the rest, which vanishes with ε.
struct Parameter {
    part: i64,
    small: Laurent,
}

impl Parameter {
    fn of(series: &Laurent) -> Result<Parameter> {
        let part = series.coefficient(0).as_constant().filter(|part| part.is_integer() && series.valuation() >= 0);
        let part = part.ok_or_else(|| Error::unsupported("the method of integration takes integer parts"))?;
        Limit::Terms.check(part.to_f64().abs().powi(3) / 4.0, "an integer part for the method of integration")?;
        Ok(Parameter { part: part.to_i64().unwrap_or(0), small: series.add_number(&-&part)? })
    }

    fn with_part(&self, part: i64) -> Result<Laurent> {
        self.small.add_number(&part.into())
    }

    /// n, if it is exactly −n with n ≥ 0.
    fn exact_pole(&self) -> Option<i64> {
        (self.part <= 0 && self.small.is_zero()).then_some(-self.part)
    }
}

/// Each power of ε from the lowest possible one, with its sum of words in `x`. The list ends at `order`, or
/// earlier if the parameters are not known far enough.
pub fn expand(upper: &[Laurent; 2], lower: &Laurent, x: Var, order: i64) -> Result<Vec<(i64, WordSum)>> {
    let (mut a1, mut a2, b) = (Parameter::of(&upper[0])?, Parameter::of(&upper[1])?, Parameter::of(lower)?);
    let pole = if b.part <= 0 && !b.small.is_zero() { b.small.valuation() } else { 0 };
    let known = (upper[0].precision().min(upper[1].precision()) - pole).min(lower.precision() - 2 * pole);
    let count = known.min(order + 1) + pole;
    if count <= 0 {
        return Ok(Vec::new());
    }
    if let Some(zero_at) = b.exact_pole() {
        let last = a1.exact_pole().into_iter().chain(a2.exact_pole()).min().filter(|last| *last <= zero_at);
        let last = last.ok_or_else(|| Error::undefined("the lower parameter is at a pole of the function"))?;
        let sum = polynomial([&a1, &a2], &b, x, last, count)?;
        return Ok((0..count).map(|k| (k, WordSum::constant(sum.coefficient(k).clone()))).collect());
    }
    let steps = |a: &Parameter| (1 - a.part).max(0) + (a.part.max(1) + 1 - b.part).max(0);
    if steps(&a1) < steps(&a2) {
        std::mem::swap(&mut a1, &mut a2);
    }
    let top_a = a2.part.max(1);
    let top_b = b.part.max(top_a + 1);
    let exponents = [a2.small.clone(), b.small.sub(&a2.small)?, a1.small.neg()];
    let (p, q) = ((top_a - 1) as u32, (top_b - top_a - 1) as u32);
    let integral = EulerIntegral::new(p, q, -a1.part, x)?;
    let letters = exponents.iter().filter(|exponent| !exponent.is_zero()).count() as f64;
    Limit::Terms.check((count as f64).powi(3), "the order for the method of integration")?;
    integral.check(letters.powi(count as i32 - 1) / 2.0)?;
    Limit::Terms.check(((steps(&a2) * count) as f64).powi(3) / 8.0, "the shift of the parameters")?;

    let mut function = integrate(&integral, &exponents, count)?;
    let at_zero = integrate(&EulerIntegral::new(p, q, 0, x)?, &exponents[..2], count)?;
    let at_zero = at_zero.iter().map(|sum| sum.terms().next().map_or(RatFn::ZERO, |(_, c)| c.clone()));
    let mut divisor = Laurent::new(0, at_zero.collect(), count);
    let one_minus_x = RatFn::one().sub(&RatFn::var(x))?;
    for part in (a2.part + 1..=top_a).rev() {
        let gap = b.with_part(top_b)?.sub(&a2.with_part(part)?)?;
        let factor = gap.sub(&a1.with_part(a1.part)?.times(&RatFn::var(x))?)?;
        function = shift(&function, &one_minus_x, &factor, x)?;
        divisor = divisor.mul(&gap, count + pole)?;
    }
    for part in (b.part..top_b).rev() {
        function = shift(&function, &RatFn::one(), &b.with_part(part)?, x)?;
        divisor = divisor.mul(&b.with_part(part)?, count + pole)?;
    }
    let inverse = Laurent::one().div(&divisor.shifted(-pole), count)?;
    Ok((-pole..).zip(times(&function, &inverse)?).collect())
}

/// The series through x^last. Its lower parameter is on a pole, which no contiguous relation can reach.
fn polynomial(upper: [&Parameter; 2], lower: &Parameter, x: Var, last: i64, count: i64) -> Result<Laurent> {
    (0..last).rev().try_fold(Laurent::one(), |tail, n| {
        let ratio = upper[0].with_part(upper[0].part + n)?.mul(&upper[1].with_part(upper[1].part + n)?, count)?;
        let step = RatFn::var(x).div(&RatFn::integer((lower.part + n) * (n + 1)))?;
        Laurent::one().add(&tail.mul(&ratio, count)?.times(&step)?)
    })
}

/// The integral of the weight times u^e₀ (1 − u)^e₁ (1 − x u)^e₂ = Σ_w e_w G(w; u), where e_w is the product of
/// the exponents of the letters of w.
///
/// Zeta values cancel in J(x)/J(0) by the rules of integration alone, so they are left out of both.
fn integrate(integral: &EulerIntegral, exponents: &[Laurent], count: i64) -> Result<Orders> {
    let mut orders = vec![WordSum::constant(RatFn::one())];
    for k in 1..count {
        let mut sum = WordSum::default();
        for (letter, exponent) in [0, 1, RECIPROCAL].into_iter().zip(exponents) {
            for (power, c) in exponent.terms().take_while(|(power, _)| *power <= k) {
                sum.add_prefixed(&[letter], &orders[(k - power) as usize], c)?;
            }
        }
        orders.push(sum);
    }
    let without_zetas = |word: &Word| Ok(if word.is_empty() { Poly::one() } else { Poly::ZERO });
    let integrate = |(k, sum): (usize, &WordSum)| {
        budget::report(format!("integrating order {k} of {}", count - 1));
        integral.of(sum, &without_zetas)
    };
    orders.iter().enumerate().map(integrate).collect()
}

/// The product with a series that has no pole.
fn times(orders: &Orders, factor: &Laurent) -> Result<Orders> {
    let mut product = vec![WordSum::default(); orders.len()];
    for (power, c) in factor.terms() {
        for (sum, part) in product.iter_mut().skip(power as usize).zip(orders) {
            sum.add_scaled(part, c)?;
        }
    }
    Ok(product)
}

/// (rate · θ + factor) F.
fn shift(function: &Orders, rate: &RatFn, factor: &Laurent, x: Var) -> Result<Orders> {
    let (one, variable) = (RatFn::one(), RatFn::var(x));
    let rate = rate.mul(&variable)?;
    let kernels = [rate.div(&one.add(&variable)?)?, rate.div(&variable)?, rate.div(&one.sub(&variable)?)?];
    let mut shifted = times(function, factor)?;
    for (sum, part) in shifted.iter_mut().zip(function) {
        for (word, c) in part.terms() {
            sum.add_term(word.clone(), c.derivative(x)?.mul(&rate)?)?;
            if let Some((first, rest)) = word.letters().split_first() {
                sum.add_term(Word::new(rest), c.mul(&kernels[(first + 1) as usize])?)?;
            }
        }
    }
    Ok(shifted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Rational;

    const X: Var = Var(0);
    const TERMS: i64 = 4;

    /// H(w; x) as a series in x, from the integrals that define it. The word has the letters 0 and 1.
    fn taylor(letters: &[i8], cap: i64) -> Laurent {
        let Some((first, rest)) = letters.split_first() else { return Laurent::one() };
        let mut source = taylor(rest, cap);
        if *first == 1 {
            let one_minus_x = Laurent::new(0, vec![RatFn::one(), RatFn::integer(-1)], Laurent::EXACT);
            source = source.shifted(1).div(&one_minus_x, cap).unwrap();
        }
        Laurent::new(1, (1..cap).map(|n| source.coefficient(n).scale(&Rational::ratio(1, n))).collect(), cap)
    }

    fn in_powers_of_x(sum: &WordSum) -> Laurent {
        let series = |poly: &Poly| {
            let terms = poly.coefficients(X).into_iter().map(|(n, c)| Laurent::term(c.into(), n.into()));
            Laurent::sum(&terms.collect::<Vec<_>>()).unwrap()
        };
        let term = |(word, c): (&Word, &RatFn)| {
            let below = series(&c.denominator().unwrap());
            let cap = TERMS + below.valuation();
            taylor(word.letters(), cap).mul(&series(c.numerator()), cap).unwrap().div(&below, TERMS).unwrap()
        };
        Laurent::sum(&sum.terms().map(term).collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn the_powers_of_x_are_those_of_the_series() {
        let mut random = fastrand::Rng::with_seed(6);
        let slopes = [0, 1, 1, -1, 2].map(RatFn::integer).into_iter().chain([RatFn::var(Var(1))]).collect::<Vec<_>>();
        for _ in 0..40 {
            let [a1, a2, b] = [(); 3].map(|()| {
                let coefficients = vec![RatFn::integer(random.i64(-3..=3)), random.choice(&slopes).unwrap().clone()];
                Laurent::new(0, coefficients, Laurent::EXACT)
            });
            let Ok(orders) = expand(&[a1.clone(), a2.clone()], &b, X, 2) else {
                assert!(Parameter::of(&b).unwrap().exact_pole().is_some());
                continue;
            };
            assert_eq!(orders.last().unwrap().0, 2);
            let orders: Vec<_> = orders.iter().map(|(k, sum)| (*k, in_powers_of_x(sum))).collect();
            let mut term = Laurent::one();
            for n in 0..TERMS {
                for (k, series) in &orders {
                    assert!(series.valuation() >= 0);
                    assert_eq!(series.coefficient(n), term.coefficient(*k), "{a1:?} {a2:?} {b:?}: x^{n} ε^{k}");
                }
                let [a1, a2, b] = [&a1, &a2, &b].map(|p| p.add_number(&n.into()).unwrap());
                term = term.mul(&a1, 8).unwrap().mul(&a2, 8).unwrap();
                if !term.is_zero() {
                    term = term.div(&b.scale(&(n + 1).into()), 8).unwrap();
                }
            }
        }
    }
}
