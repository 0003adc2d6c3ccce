//! Continuation of q+1Fq by Taylor steps on its differential equation.
//!
//! With θ = z d/dz and βⱼ = bⱼ − 1, let Y₀ = F and Yⱼ₊₁ = (θ + βⱼ) Yⱼ. Write Π(θ + a) F as
//! θ Y_q + Σ γⱼ Yⱼ; then (1 − z) Y_q′ = Σ γⱼ Yⱼ. The terms of a step from c to c + h obey
//!
//! (n + 1) Y_{j,n+1} = (h/c) (Y_{j+1,n} − (n + βⱼ) Y_{j,n}),
//! (n + 1) Y_{q,n+1} = h/(1 − c) (n Y_{q,n} + Σ γⱼ Y_{j,n}).
//!
//! In the norm max |Yⱼ|/λʲ they shrink at least by ρ (n + μ)/(n + 1), which bounds the tail.

use super::Parameters;
use crate::budget;
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};
use crate::numeric::Series;
use crate::numeric::series::Disc;

/// The length of a step, as a part of the distance to the nearest singular point.
const STRIDE: f64 = 0.45;

struct System {
    /// −βⱼ, for j < q.
    minus_beta: Vec<Series>,
    gamma: Vec<Series>,
    disc: Disc,
    lambda: Magnitude,
    mu: f64,
}

impl System {
    fn new(parameters: &Parameters, z: &Complex) -> System {
        let minus_beta: Vec<Series> = parameters.lower.iter().map(|b| (-b).plus(1)).collect();
        let mut gamma = vec![Series::from(1)];
        for a in &parameters.upper {
            // (θ + a) Yⱼ = Yⱼ₊₁ + (a − βⱼ) Yⱼ.
            let mut next: Vec<Series> = [0.into()].into_iter().chain(gamma.iter().cloned()).collect();
            for (j, c) in gamma.iter().enumerate() {
                next[j] = &next[j] + &(c * &minus_beta.get(j).map_or(a.clone(), |beta| a + beta));
            }
            gamma = next;
        }
        gamma.pop();
        let disc = parameters.disc(z);
        let lambda = parameters.all().fold(Magnitude::ONE, |most, x| most.max(disc.norm(x)));
        let last_row = gamma.iter().fold(Magnitude::ZERO, |sum, c| sum / lambda + disc.norm(c));
        let mu = last_row.max(lambda.shifted(1) + Magnitude::ONE).to_f64();
        System { minus_beta, gamma, disc, lambda, mu }
    }

    fn norm(&self, state: &[Series]) -> Magnitude {
        let q = state.len() - 1;
        let scaled = state.iter().fold(Magnitude::ZERO, |most, y| (most * self.lambda).max(self.disc.norm(y)));
        (0..q).fold(scaled, |norm, _| norm / self.lambda)
    }

    fn step(&self, mut terms: Vec<Series>, from: &Complex, to: &Complex) -> Attempt<Vec<Series>> {
        let h = to - from;
        let ratios = [h.div(from)?.rounded(), h.div(&(&Complex::ONE - from))?.rounded()];
        let rho = ratios[0].upper().max(ratios[1].upper()).to_f64();
        if rho > 0.7 {
            return Err(Setback::Imprecise);
        }
        let q = self.minus_beta.len();
        let (mut sums, mut largest) = (terms.clone(), self.norm(&terms));
        for n in 0.. {
            budget::tick()?;
            let mut last = &terms[q] * &self.gamma[q].plus(n);
            for j in 0..q {
                last = &last + &(&terms[j] * &self.gamma[j]);
                let next = &terms[j + 1] + &(&terms[j] * &self.minus_beta[j].plus(-n));
                terms[j] = next.map(|c| (c * &ratios[0]).over(n as usize + 1));
            }
            terms[q] = last.map(|c| (c * &ratios[1]).over(n as usize + 1));
            sums.iter_mut().zip(&terms).for_each(|(sum, term)| *sum = &*sum + term);
            let (size, shrink) = (self.norm(&terms), rho * (n as f64 + 1.0 + self.mu) / (n as f64 + 2.0));
            largest = largest.max(size);
            if size <= largest.shifted(-(Working::bits() as i64)) && shrink < 0.9 {
                let start = terms.iter().map(Series::valuation).min().unwrap_or(0);
                let precision = terms.iter().map(Series::precision).min().unwrap_or(0);
                let mut bound = size * (shrink / (1.0 - shrink)).into();
                for sum in &mut sums {
                    *sum = (&*sum + &self.disc.error(bound, start)).truncated(precision);
                    bound = bound * self.lambda;
                }
                break;
            }
        }
        Ok(sums)
    }
}

/// The points of a path to z that keeps clear of 1, from one at which the series converges well.
fn path(z: &Complex) -> Attempt<Vec<Complex>> {
    let (x, y) = z.to_f64();
    let mut goals = vec![z.clone()];
    if x > 0.9 && y.abs() < x / 2.0 && !(z.is_real() && (z - &Complex::ONE).sign()?.is_lt()) {
        let above = if x < 0.99 { y > 0.0 } else { z.im().sign()?.is_gt() };
        goals.insert(0, &Complex::ONE + &Complex::ratio(if above { 5 } else { -5 }, 8).times_i());
    }
    let towards = |offset: &Complex, length: Magnitude| {
        let share = (length / offset.upper()).to_f64();
        offset * &Complex::from_f64(share)
    };
    let mut here = towards(&goals[0], 0.65.into()).centre();
    let mut points = vec![here.clone()];
    for goal in goals {
        loop {
            budget::tick()?;
            let (room, other) = (here.lower(), (&Complex::ONE - &here).lower());
            let (stride, offset) = (if other < room { other } else { room } * STRIDE.into(), &goal - &here);
            if offset.radius().shifted(4) >= stride {
                return Err(Setback::Imprecise);
            }
            let arrived = offset.upper() <= stride * 1.25.into();
            here = if arrived { goal.clone() } else { (&here + &towards(&offset, stride)).centre() };
            points.push(here.clone());
            if arrived {
                break;
            }
        }
    }
    Ok(points)
}

impl Parameters {
    pub(super) fn by_steps(&self, z: &Complex) -> Attempt<Series> {
        // The points must resolve the distance to 1, and each step towards it costs a bit or two.
        let nearness = (-(z - &Complex::ONE).lower().log2()).max(0.0);
        Working::guarded(16.0 + 2.0 * nearness, || {
            let system = System::new(self, z);
            let terms = Working::bits() as f64 + 2.0 * system.mu;
            Working::afford((4.0 + nearness) * terms * 3.0 * self.cost(&system.disc))?;
            let points = path(z)?;
            let system = System {
                disc: Disc::around(self.all().chain([&points[0].clone().into(), &z.clone().into()])),
                ..system
            };
            let mut state = self.sums(&points[0], self.upper.len())?;
            for pair in points.windows(2) {
                state = system.step(state, &pair[0], &pair[1])?;
            }
            Ok(state.swap_remove(0))
        })
    }
}
