//! The hypergeometric series, summed until a geometric series bounds its tail.
//!
//! For m ≥ n, |(m + a)/(m + b)| ≤ max(1, (n + |a|)/(n + Re b)), and |1/(m + b)| ≤ 1/(n + Re b).

use super::Parameters;
use crate::number::{Attempt, Complex, Magnitude, Working};
use crate::numeric::Series;
use crate::numeric::series::Disc;

/// A bound of the ratio of successive terms.
struct Ratio {
    /// |a| and Re b, falling, with the 1 of n! among the b.
    upper: Vec<f64>,
    lower: Vec<f64>,
    argument: Magnitude,
    /// The degree of a polynomial in n that the terms are multiplied by.
    degree: i32,
}

impl Ratio {
    fn new(parameters: &Parameters, disc: &Disc, z: &Complex, degree: usize) -> Ratio {
        let mut upper: Vec<f64> = parameters.upper.iter().map(|a| disc.norm(a).to_f64()).collect();
        let mut lower: Vec<f64> = parameters.lower.iter().map(|b| disc.leftmost(b)).chain([1.0]).collect();
        upper.sort_by(|x, y| y.total_cmp(x));
        lower.sort_by(|x, y| y.total_cmp(x));
        Ratio { upper, lower, argument: z.upper(), degree: degree as i32 }
    }

    /// The bound for all terms from the n-th on, for n ≥ 1.
    fn beyond(&self, n: f64) -> f64 {
        let factor = |(i, b): (usize, &f64)| match self.upper.get(i) {
            _ if n + b <= 0.0 => f64::INFINITY,
            Some(a) => ((n + a) / (n + b)).max(1.0),
            None => 1.0 / (n + b),
        };
        let product: f64 =
            self.lower.iter().enumerate().map(factor).product::<f64>() * (1.0 + 1.0 / n).powi(self.degree);
        if product.is_finite() { (self.argument * product.max(1e-300).into()).to_f64() } else { f64::INFINITY }
    }
}

impl Parameters {
    /// The first `rows` of Y₀ = F, Yⱼ₊₁ = (z d/dz + bⱼ − 1) Yⱼ.
    pub(in crate::numeric) fn sums(&self, z: &Complex, rows: usize) -> Attempt<Vec<Series>> {
        let (disc, bits) = (self.disc(z), Working::bits() as i64);
        let ratio = Ratio::new(self, &disc, z, rows - 1);
        let z = z.as_factor();
        let is_short = self.all().flat_map(Series::terms).all(|(_, c)| c.is_short() && c.is_real()) && z.is_short();
        let afford = if is_short { Working::afford_short } else { Working::afford };
        let mut slow = 1.0;
        while ratio.beyond(slow) > 0.95 {
            slow *= 1.5;
            afford(slow * self.cost(&disc))?;
        }
        afford((slow + bits as f64 / -ratio.beyond(slow + bits as f64).log2()) * self.cost(&disc))?;
        let (mut sums, mut term) = (vec![Series::from(0); rows], Series::from(Complex::ONE.rounded()));
        let mut largest = Magnitude::ONE;
        let mut n = 0;
        loop {
            sums[0] = &sums[0] + &term;
            let mut weighted = None;
            for (sum, b) in sums[1..].iter_mut().zip(&self.lower) {
                let next = weighted.as_ref().unwrap_or(&term) * &b.plus(n - 1);
                *sum = &*sum + &next;
                weighted = Some(next);
            }
            term = self.advance(&term, n)?.scale(&z);
            n += 1;
            let size = disc.norm(&term);
            largest = largest.max(size);
            if size <= largest.shifted(-bits) && ratio.beyond(n as f64) < 0.97 {
                break;
            }
        }
        let mut bound = disc.norm(&term) * (1.0 / (1.0 - ratio.beyond(n as f64))).into();
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum = (&*sum + &disc.error(bound, term.valuation())).truncated(term.precision());
            bound = bound * self.lower.get(j).map_or(Magnitude::ONE, |b| disc.norm(b) + (n as f64 + 1.0).into());
        }
        Ok(sums)
    }
}
