//! A polynomial in several variables modulo a prime, and its restrictions to one variable.

use smallvec::SmallVec;

use super::{Dense, Field, trimmed};
use crate::algebra::{Poly, Var};
use crate::budget::{self, Limit};
use crate::error::Result;

/// Each variable of a term by its place in a point, with its exponent.
type Powers = SmallVec<[(u32, u32); 6]>;

/// The numerator of a polynomial. A variable is known by its place in the list that made it.
pub struct Image {
    field: Field,
    terms: Vec<(u64, Powers)>,
    /// The degrees of the polynomial itself, which those of a restriction may fall short of.
    pub degrees: Vec<usize>,
}

impl Image {
    /// `vars` rise and hold all those of `poly`.
    pub fn new(poly: &Poly, vars: &[Var], field: Field) -> Result<Image> {
        let mut degrees = vec![0; vars.len()];
        let mut place = |&(var, exponent): &(Var, u32)| {
            let i = vars.partition_point(|v| *v < var);
            degrees[i] = degrees[i].max(exponent as usize);
            (i as u32, exponent)
        };
        let terms = poly.integer_terms().iter();
        let terms = terms.map(|(m, c)| (field.residue(c), m.powers().iter().map(&mut place).collect())).collect();
        let highest = degrees.iter().max().map_or(0.0, |degree| *degree as f64);
        // Euclid's algorithm on a restriction takes the square of the degree.
        Limit::Terms.check(highest * highest / 64.0, "the degree of a polynomial to be factored")?;
        Ok(Image { field, terms, degrees })
    }

    /// Each term with all variables but the x-th at `point`: its exponent of x, its value, its powers.
    fn terms_along(&self, x: usize, point: &[u64]) -> impl Iterator<Item = (usize, u64, &Powers)> {
        self.terms.iter().map(move |(c, powers)| {
            let (mut exponent, mut value) = (0, *c);
            for &(i, e) in powers {
                match i as usize == x {
                    true => exponent = e as usize,
                    false => value = self.field.mul(value, self.field.pow(point[i as usize], e.into())),
                }
            }
            (exponent, value, powers)
        })
    }

    /// The polynomial in the x-th variable, with the others at `point`.
    pub fn along(&self, x: usize, point: &[u64]) -> Dense {
        let mut sums = vec![0; self.degrees[x] + 1];
        self.terms_along(x, point).for_each(|(k, value, _)| sums[k] = self.field.add(sums[k], value));
        trimmed(sums)
    }

    /// Like [`Image::along`], for y ∂/∂y of the polynomial, with each variable as y.
    pub fn slopes_along(&self, x: usize, point: &[u64]) -> Vec<Dense> {
        let mut slopes = vec![vec![0; self.degrees[x] + 1]; self.degrees.len()];
        for (k, value, powers) in self.terms_along(x, point) {
            for &(i, e) in powers {
                let sum = &mut slopes[i as usize][k];
                *sum = self.field.add(*sum, self.field.mul(value, e.into()));
            }
        }
        slopes.into_iter().map(trimmed).collect()
    }

    /// For each variable y, the polynomial in t that is left by multiplying y's coordinate by t.
    pub fn rays(&self, point: &[u64]) -> Vec<Dense> {
        let mut rays: Vec<_> = self.degrees.iter().map(|degree| vec![0; degree + 1]).collect();
        let mut total = 0;
        for (_, value, powers) in self.terms_along(usize::MAX, point) {
            total = self.field.add(total, value);
            for &(i, e) in powers {
                let ray = &mut rays[i as usize];
                (ray[0], ray[e as usize]) = (self.field.sub(ray[0], value), self.field.add(ray[e as usize], value));
            }
        }
        rays.into_iter().map(|ray| self.field.add_scaled(&ray, &[total], 1)).collect()
    }

    /// With all variables but the x-th at `from` + t (`to` − `from`): by rising powers of t, the
    /// polynomials in x.
    pub fn on_line(&self, x: usize, from: &[u64], to: &[u64]) -> Result<Vec<Dense>> {
        let field = self.field;
        let mut tables: Vec<Vec<Dense>> = vec![vec![vec![1]]; from.len()];
        let mut rows: Vec<Vec<u64>> = Vec::new();
        for (c, powers) in &self.terms {
            budget::tick()?;
            let (mut exponent, mut value) = (0, vec![*c]);
            for (i, e) in powers.iter().map(|&(i, e)| (i as usize, e as usize)) {
                if i == x {
                    exponent = e;
                    continue;
                }
                let table = &mut tables[i];
                for k in table.len()..=e {
                    table.push(field.product(&table[k - 1], &[from[i], field.sub(to[i], from[i])]));
                }
                value = field.product(&value, &table[e]);
            }
            rows.resize_with(rows.len().max(value.len()), || vec![0; self.degrees[x] + 1]);
            rows.iter_mut().zip(value).for_each(|(row, c)| row[exponent] = field.add(row[exponent], c));
        }
        Ok(rows.into_iter().map(trimmed).collect())
    }
}
