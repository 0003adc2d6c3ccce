//! Large arguments. For p = q + 1,
//!
//! F = Σᵢ Π_k Γ(b_k)/Γ(b_k − aᵢ) Π_{j≠i} Γ(aⱼ − aᵢ)/Γ(aⱼ) (−z)^(−aᵢ) F(aᵢ, 1 + aᵢ − b; 1 + aᵢ − aⱼ; 1/z).
//!
//! Upper parameters that differ by an integer are moved apart by a power of ε beyond those that
//! are wanted, and the poles cancel in the sum. For 1F1, and through it 0F1, the expansion is
//!
//! 1F1(a; b; z)/Γ(b) = (−z)⁻ᵃ/Γ(b − a) 2F0(a, 1 + a − b; −1/z) + zᵃ⁻ᵇ eᶻ/Γ(a) 2F0(b − a, 1 − a; 1/z).

use super::{Parameters, product};
use crate::number::{Attempt, Complex, Magnitude, Working};
use crate::numeric::gamma::{gamma, reciprocal};
use crate::numeric::{Series, pi};

impl Parameters {
    fn connection(&self, z: &Complex) -> Attempt<Series> {
        let (inverse, log) = (Series::from(z.recip()?), (-z).log()?);
        let mut sum = Series::from(0);
        for (i, a) in self.upper.iter().enumerate() {
            let others = || self.upper.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, other)| other);
            let mirrored = |x: &Series| (a - x).plus(1);
            let upper: Vec<Series> = self.lower.iter().map(mirrored).chain([a.clone()]).collect();
            let series = Parameters { upper, lower: others().map(mirrored).collect() }.value(&inverse)?;
            let above = others().map(|other| Ok(&gamma(&(other - a))? * &reciprocal(other)?));
            let factor = product(above.chain(self.lower.iter().map(|b| reciprocal(&(b - a)))))?;
            sum = &sum + &(&(&factor * &series) * &(-a).scale(&log).exp()?);
        }
        let value = &sum * &product(self.lower.iter().map(gamma))?;
        Ok(if z.is_real() && log.is_real() && self.all().all(Series::is_real) { value.map(Complex::re) } else { value })
    }

    pub(super) fn about_infinity(&self, z: &Complex) -> Attempt<Series> {
        let complete = |all: &[Series]| all.iter().map(Series::completed).collect();
        let mut moved = Parameters { upper: complete(&self.upper), lower: complete(&self.lower) };
        let working = Working::current();
        let varies = self.all().any(|x| x.as_constant().is_none());
        let beyond = self.all().flat_map(|x| x.terms().map(|(k, _)| k + 1)).fold(working.terms as i64, i64::max);
        let beyond = if varies { beyond } else { 1 };
        let mut clashes = Vec::new();
        for (i, a) in moved.upper.iter().enumerate() {
            for other in &moved.upper[..i] {
                let difference = a - other;
                if difference.starting_at(1).trimmed()?.is_zero() && difference.coefficient(0).as_integer()?.is_some() {
                    clashes.push(i);
                    break;
                }
            }
        }
        let known = self.all().map(Series::precision).chain((!clashes.is_empty()).then_some(beyond)).min();
        let terms = working.terms.max(beyond as usize)
            + clashes.len() * beyond as usize
            + if varies { self.upper.len() } else { 0 };
        let deeper = Working { terms, bits: working.bits + 16, ..working };
        let value = deeper.enter(|| {
            Working::afford((terms * self.upper.len()).pow(2) as f64 * deeper.bits as f64)?;
            for i in clashes {
                moved.upper[i] = &moved.upper[i] + &Series::term((i as i64).into(), beyond);
            }
            moved.connection(z)
        })?;
        if !varies {
            return Ok(value.coefficient(0).clone().into());
        }
        let poles = self.pole_order()?;
        Ok(value.starting_at(-poles).truncated(known.unwrap_or(0) - 2 * poles))
    }

    /// 2F0(a, b; w), for |1/w| far beyond the precision and the squares of the parameters. There
    /// Olver's bound of the remainder after n terms is below 2ⁿ⁺⁴ times the next term.
    fn asymptotic(a: Series, b: Series, w: &Complex) -> Attempt<Series> {
        let parameters = Parameters { upper: vec![a, b], lower: Vec::new() };
        let disc = parameters.disc(&Complex::I);
        let (mut sum, mut term) = (Series::from(0), Series::from(Complex::ONE.rounded()));
        let mut bound = Magnitude::two_to(4);
        for n in 0.. {
            if bound < Magnitude::two_to(-(Working::bits() as i64)) {
                break;
            }
            sum = &sum + &term;
            term = parameters.advance(&term, n)?.scale(w);
            let factors = parameters.upper.iter().map(|x| disc.norm(x) + (n as f64).into());
            bound = factors.fold(bound * w.upper() * (2.0 / (n as f64 + 1.0)).into(), |bound, factor| bound * factor);
        }
        Ok(&sum + &disc.error(bound, 0))
    }

    /// 1F1(a; b; z)/Γ(b), for large z.
    fn kummer(a: &Series, b: &Series, z: &Complex) -> Attempt<Series> {
        let (inverse, other) = (z.recip()?, b - a);
        // Both powers must take the real axis from the same side.
        let half_turn = pi()?.times_i();
        let (log, log_of_minus) = match z.im().lower().is_zero() {
            true if z.sign()?.is_lt() => (&(-z).log()? + &half_turn, (-z).log()?),
            true => (z.log()?, &z.log()? - &half_turn),
            false => (z.log()?, (-z).log()?),
        };
        let algebraic =
            &(-a).scale(&log_of_minus).exp()? * &Parameters::asymptotic(a.clone(), (-&other).plus(1), &-&inverse)?;
        let growth = &(-&other).scale(&log).exp()? * &Parameters::asymptotic(other.clone(), (-a).plus(1), &inverse)?;
        // An exponential beyond the range of numbers is still bounded by one within it.
        let exponential = match z.to_f64().0 < -1e11 {
            true => Complex::error(Magnitude::two_to(-100_000_000_000), false),
            false => z.exp()?,
        };
        Ok(&(&algebraic * &reciprocal(&other)?) + &(&growth.scale(&exponential) * &reciprocal(a)?))
    }

    /// The entire functions, p ≤ q.
    pub(super) fn confluent(&self, z: &Complex) -> Attempt<Series> {
        let disc = self.disc(z);
        let order = (self.lower.len() + 1 - self.upper.len()) as f64;
        let reach = z.lower().powf(1.0 / order).to_f64() * order;
        let size = self.all().map(|x| disc.norm(x)).sum::<Magnitude>().to_f64() + 1.0;
        let large = reach > 32.0 * (size * size).max(Working::bits() as f64 / 4.0);
        let value = match (&self.upper[..], &self.lower[..]) {
            ([], []) => z.exp()?.into(),
            ([a], [b]) if large => &gamma(b)? * &Parameters::kummer(a, b, z)?,
            ([], [b]) if large => {
                // 0F1(b; w²/4) = e⁻ʷ 1F1(a; 2a; 2w), a = b − 1/2, and Γ(2a)/Γ(a) = 2²ᵃ⁻¹ Γ(b)/√π.
                let (a, w) = (b - &Complex::ratio(1, 2).into(), z.sqrt()?.shifted(1));
                let wave = |w: &Complex, log: &Complex| -> Attempt<Series> {
                    let series = Parameters::asymptotic(a.clone(), (-&a).plus(1), &w.shifted(1).recip()?)?;
                    Ok(&series * &(&Series::from(w.clone()) - &a.scale(log)).exp()?)
                };
                let log = w.shifted(-1).log()?;
                let turn = if w.im().to_f64().0 < 0.0 { pi()?.times_i() } else { -&pi()?.times_i() };
                let both = &wave(&w, &log)? + &wave(&-&w, &(&log + &turn))?;
                (&both * &gamma(b)?).scale(&pi()?.sqrt()?.shifted(1).recip()?)
            }
            _ => {
                // The terms grow to exp(reach), and the sum may be as small as its inverse.
                let positive = z.is_real() && z.to_f64().0 > 0.0;
                let loss = if positive { 0.0 } else { reach.min(reach * reach) * std::f64::consts::LOG2_E };
                Working::afford(reach.min(z.upper().to_f64() / size))?;
                return Working::guarded(12.0 + if reach > size { loss } else { 0.0 }, || {
                    Ok(self.sums(z, 1)?.swap_remove(0))
                });
            }
        };
        Ok(if z.is_real() && self.all().all(Series::is_real) { value.map(Complex::re) } else { value })
    }
}
