//! The integrals that Euler's representation of ₂F₁ leads to:
//!
//! ∫₀¹ uᵖ (1 − u)^q (1 − z u)^r f(u) du, where f is a sum of G(w; u) over the letters 0, 1 and 1/z.
//!
//! Without z, and for f = lnⁿ(u) lnᵐ(1 − u), they are derivatives of Euler's beta function.

use super::fibration::{Shape, in_parameter};
use super::{Alphabet, Fractions, Hyperlog};
use crate::algebra::{Poly, RatFn, Var};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};
use crate::polylog::{Word, WordSum, zeta};

const U: Var = Var(1 << 30);

/// The letter 1/z: G(1/z; u) = ln(1 − z u).
pub const RECIPROCAL: i8 = 2;

/// The integral with the weight uᵖ (1 − u)^q (1 − z u)^r.
pub struct EulerIntegral {
    alphabet: Alphabet,
    weight: Fractions,
}

impl EulerIntegral {
    pub fn new(p: u32, q: u32, r: i64, z: Var) -> Result<EulerIntegral> {
        let degree = f64::from(p) + f64::from(q) + r.unsigned_abs() as f64;
        Limit::Terms.check(degree.powi(3) / 4.0, "the degree of this integrand")?;
        let mut alphabet = Alphabet::new(U);
        alphabet.letter(&RatFn::var(z).recip()?)?;
        let (u, one) = (RatFn::var(U), RatFn::one());
        let linear = one.sub(&u.mul(&RatFn::var(z))?)?;
        let polynomial = u.pow(p.into())?.mul(&one.sub(&u)?.pow(q.into())?)?.mul(&linear.pow(r.max(0))?)?;
        let mut weight = Fractions::polynomial(&polynomial.mul(&RatFn::var(z).neg().pow(r.min(0))?)?, U)?;
        for _ in r..0 {
            weight = weight.divided(RECIPROCAL, &alphabet)?;
        }
        Ok(EulerIntegral { alphabet, weight })
    }

    /// Refuses at once if a sum of this many words would be too much.
    pub fn check(&self, words: f64) -> Result<()> {
        Limit::Terms.check(words * (self.weight.size() as f64 + 2.0).powi(2), "this integral")
    }

    /// The integral of the weight times `f`, as a harmonic sum in z. `constant` gives H(w; 1).
    pub fn of(&self, f: &WordSum, constant: &dyn Fn(&Word) -> Result<Poly>) -> Result<WordSum> {
        let mut integrand = Hyperlog::default();
        integrand.add_product(&self.weight, f)?;
        let at_one = integrand.primitive(&self.alphabet)?.between_ends(&self.alphabet)?;
        let shapes = [(0, Shape::constant(0)), (1, Shape::constant(1)), (RECIPROCAL, Shape::reciprocal()?)].into();
        in_parameter(&at_one, &shapes, constant)?.ok_or_else(|| Error::unsupported("this integral is not harmonic"))
    }

    /// The integral of the weight times lnⁿ(u) lnᵐ(1 − u) lnᵏ(1 − z u), for the powers n, m, k.
    pub fn of_logarithms(&self, powers: [u32; 3]) -> Result<WordSum> {
        let [n, m, k] = powers.map(f64::from);
        Hyperlog::check_weight(n + m + k)?;
        let binomial = |a: f64, b: u32| (1..=b).map(|i| (a + f64::from(i)) / f64::from(i)).product::<f64>();
        self.check(binomial(n, powers[1]) * binomial(n + m, powers[2]))?;
        // The powers of ln(1 − u) lead to words of z/(z − 1), which double in z with each letter.
        Limit::Terms.check(m.exp2() * (n + m + k + 1.0), "this integral")?;
        let mut product = WordSum::constant(RatFn::one());
        for (letter, power) in (0..).zip(powers) {
            let repeats = Rational::from(Integer::factorial(power));
            product = product.mul(&WordSum::term((0..power).map(|_| letter).collect(), repeats.into()))?;
        }
        self.of(&product, &zeta::at_one)
    }
}

/// A power series in a and b, cut off at a rectangle.
struct Rectangle(Vec<Vec<Rational>>);

impl Rectangle {
    /// Multiplies by c + slopes · (a, b), or divides by it.
    fn apply(&mut self, c: i64, slopes: [bool; 2], divide: bool) -> Result<()> {
        let (rows, columns) = (self.0.len(), self.0[0].len());
        let c = Rational::from(c);
        for step in 0..rows * columns {
            budget::tick()?;
            let at = if divide { step } else { rows * columns - 1 - step };
            let (i, j) = (at / columns, at % columns);
            let mut lower = if slopes[0] && i > 0 { self.0[i - 1][j].clone() } else { Rational::ZERO };
            if slopes[1] && j > 0 {
                lower += &self.0[i][j - 1];
            }
            self.0[i][j] = if divide { (&self.0[i][j] - &lower).div(&c)? } else { &(&self.0[i][j] * &c) + &lower };
        }
        Ok(())
    }

    /// Multiplies by the Pochhammer symbol (1 + slopes · (a, b))_count, or divides by it. The caller
    /// takes care of a divisor a or b.
    fn pochhammer(&mut self, count: i64, slopes: [bool; 2], divide: bool) -> Result<()> {
        let divide = divide != (count < 0);
        let factors = if count < 0 { count + 1..=0 } else { 1..=count };
        factors.filter(|c| *c != 0 || !divide).try_for_each(|c| self.apply(c, slopes, divide))
    }
}

/// ∫₀¹ uᵖ (1 − u)^q lnⁿ(u) lnᵐ(1 − u) du, where it converges and one of p and q is not negative.
///
/// It is ∂ⁿ_a ∂ᵐ_b at 0 of (1 + a)_p (1 + b)_q / (1 + a + b)_{p+q+1} · Γ(1 + a) Γ(1 + b)/Γ(1 + a + b).
pub fn beta_derivative(n: u32, m: u32, p: i64, q: i64) -> Result<Poly> {
    let (weight, degree) = (f64::from(n) + f64::from(m) + 1.0, (p.abs() + q.abs()) as f64);
    let area = (f64::from(n) + 1.0) * (f64::from(m) + 1.0);
    Limit::Terms.check((degree * weight).powi(2) * area / 4000.0 + degree * area, "this integral")?;
    // The number of products of odd zeta values grows like this with their weight.
    let products = (1.5 * weight.sqrt()).exp().min(weight.powi(n.min(m).min(100) as i32)) / 100.0;
    Limit::Terms.check(area * area * products.max(1.0), "the weight of this integral")?;
    // A divisor a or b moves the wanted coefficient up by one.
    let (rows, columns) = (n as usize + 1 + usize::from(p < 0), m as usize + 1 + usize::from(q < 0));
    let mut rational = Rectangle(vec![vec![Rational::ZERO; columns]; rows]);
    rational.0[0][0] = Rational::ONE;
    rational.pochhammer(p, [true, false], false)?;
    rational.pochhammer(q, [false, true], false)?;
    rational.pochhammer(p + q + 1, [true, true], true)?;
    let gammas = gamma_quotient(rows, columns)?;
    let pairs = gammas.iter().flatten().zip(rational.0.iter().flatten().rev());
    let factorials = &Integer::factorial(n) * &Integer::factorial(m);
    Ok(Poly::sum(pairs.map(|(gamma, c)| gamma.scale(c)).collect()).scale(&factorials.into()))
}

/// The coefficients of Γ(1 + a) Γ(1 + b)/Γ(1 + a + b) = exp Σ_{k≥2} (−1)ᵏ ζ(k)/k · (aᵏ + bᵏ − (a + b)ᵏ).
fn gamma_quotient(rows: usize, columns: usize) -> Result<Vec<Vec<Poly>>> {
    let zetas = (2..rows + columns).map(|k| zeta::riemann(k as i64)).collect::<Result<Vec<_>>>()?;
    let mut series = vec![vec![Poly::ZERO; columns]; rows];
    series[0][0] = Poly::one();
    for i in 1..rows {
        for j in 1..columns {
            let mut parts = Vec::new();
            for (k, l) in (1..=i).flat_map(|k| (1..=j).map(move |l| (k, l))) {
                let sign = if (k + l) % 2 == 0 { -1 } else { 1 };
                let count = Rational::from(Integer::binomial((k + l - 1) as u32, l as u32));
                let factor = zetas[k + l - 2].scale(&(&count * &Rational::ratio(sign, i as i64)));
                parts.push(series[i - k][j - l].mul(&factor)?);
            }
            series[i][j] = Poly::sum(parts);
        }
    }
    Ok(series)
}
