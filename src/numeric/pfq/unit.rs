//! q+1Fq at 1, continued analytically in the parameters.
//!
//! Let t(n + 1)/t(n) = A(n)/B(n), φₖ = 1/(n)ₖ and s = Σb − Σa. The sum of t(n) Dₖ(n) over n ≥ N
//! telescopes to t(N) B(N − 1) φₖ(N), for Dₖ = B(n − 1) φₖ(n) − A(n) φₖ(n + 1) = (s + k − q) φₖ₋q + ….
//! So the tail follows from writing 1 = Σ cₖ Dₖ + R, where R holds only high φₖ and is bounded.
//! The divisions by s + k − q are the poles of the continuation.

use super::Parameters;
use crate::budget;
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};
use crate::numeric::Series;

/// Terms that are looked at before s counts as free of ε.
const TERMS_FOR_CONSTANT: usize = 12;

/// Multiplies Σ vᵢ φ_{top−i} by n + c, using (n + c) φₖ = φₖ₋₁ + (c − k + 1) φₖ.
fn times_linear(v: Vec<Series>, c: &Series, top: i64) -> Vec<Series> {
    let mut product: Vec<Series> = (0..).zip(&v).map(|(i, x)| x * &c.plus(1 + i - top)).chain([0.into()]).collect();
    product[1..].iter_mut().zip(&v).for_each(|(sum, x)| *sum = &*sum + x);
    product
}

impl Parameters {
    /// Dₖ = n (Π(n + b − 1) (n + k) − Π(n + a)) φₖ₊₁, as the coefficients of φₖ₋q, …, φₖ₊₁.
    fn telescoping(&self, k: i64) -> Vec<Series> {
        let expand = |roots: Vec<Series>| roots.iter().fold(vec![1.into()], |v, c| times_linear(v, c, k + 1));
        let below = expand(self.lower.iter().map(|b| b.plus(-1)).chain([k.into()]).collect());
        let difference = below.iter().zip(expand(self.upper.clone())).map(|(x, y)| x - &y).take(self.upper.len());
        times_linear(difference.collect(), &0.into(), k + 1).into_iter().rev().collect()
    }

    fn check_convergence(&self) -> Attempt<()> {
        let total = |all: &[Series]| all.iter().fold(Series::from(0), |sum, x| &sum + x);
        let excess = &total(&self.lower) - &total(&self.upper);
        if excess.coefficient(0).sign()?.is_gt() {
            return Ok(());
        }
        match excess.starting_at(1).trimmed() {
            Ok(change) if !change.is_zero() => Ok(()),
            Err(Setback::Shallow) if Working::current().terms < TERMS_FOR_CONSTANT => Err(Setback::Shallow),
            Ok(_) | Err(Setback::Shallow) => Err(Setback::Undefined(
                "diverges at 1: its lower parameters must have a larger sum than its upper ones",
            )),
            Err(other) => Err(other),
        }
    }

    pub(super) fn at_one(&self) -> Attempt<Series> {
        self.check_convergence()?;
        let (disc, bits) = (self.disc(&Complex::ONE), Working::bits());
        // |t(n)/t(N)| φₖ(n) ≤ φₖ(N)/(1 + (n − N)/(2N))² once k is past `settled`, and up to N.
        let settled = 4.0 * self.all().map(|x| disc.norm(x)).sum::<Magnitude>().to_f64() + 6.0;
        let count = 1.2 * bits as f64 + 3.0 * settled;
        Working::afford(count * self.cost(&disc) * self.upper.len() as f64)?;
        let count = count as i64;
        let (mut head, mut term) = (Series::from(0), Series::from(Complex::ONE.rounded()));
        for n in 0..count {
            head = &head + &term;
            term = self.advance(&term, n)?;
        }
        let q = self.lower.len();
        // R, as the coefficients of φⱼ, φⱼ₊₁, …, and φⱼ(N).
        let (mut rest, mut phi) = (vec![Series::from(0); q + 1], Complex::ONE.rounded());
        rest[0] = phi.clone().into();
        let mut tail = Series::from(0);
        let front = self.lower.iter().fold(Series::from(count), |product, b| &product * &b.plus(count - 1));
        for j in 0.. {
            budget::tick()?;
            let telescoping = self.telescoping(j + q as i64);
            let c = rest.remove(0).div(&telescoping[0])?;
            rest.push(0.into());
            rest.iter_mut().zip(&telescoping[1..]).for_each(|(r, d)| *r = &*r - &(&c * d));
            tail = &tail + &c.scale(&(0..q as i64).fold(phi.clone(), |phi, i| phi.over((count + j + i) as usize)));
            phi = phi.over((count + j) as usize);
            let norm = rest.iter().rev().fold(Magnitude::ZERO, |sum, r| sum / (count as f64).into() + disc.norm(r));
            let bound = norm * phi.upper() * (2.0 * count as f64 + 1.0).into();
            if j as f64 > settled && (bound < Magnitude::two_to(-(bits as i64)) || j + q as i64 + 2 >= count) {
                let start = rest.iter().map(Series::valuation).min().unwrap_or(0);
                let precision = rest.iter().map(Series::precision).min().unwrap_or(0);
                tail = (&(&tail * &front) + &disc.error(bound, start)).truncated(precision);
                break;
            }
        }
        Ok(&head + &(&term * &tail))
    }
}
