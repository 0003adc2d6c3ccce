//! Iterated integrals of the forms dz/(z − a), a = 0, ±1, from a centre to a point near it.
//!
//! In a variable t that runs from 0 to 1, each form is res_a dt/t + d ln(1 − r_a t). The generating
//! series of the integrals is P(t) exp(L Σ res_a e_a), where L is the logarithm of the local
//! coordinate and P is a power series. For a word w = a u = v b its coefficients obey
//!
//! n P_{w,n} = res_a P_{u,n} − res_b P_{v,n} − g_n,    g_n = r_a (g_{n−1} + P_{u,n−1}).
//!
//! They are summed in fixed point, for all words at once. With ρ = max |r_a|, induction gives
//! |P_{w,n}| ≤ M_w ρⁿ, which bounds the tail and the rounding errors before the work starts.

use rustc_hash::FxHashMap;

use super::limbs::{Divisor, Factor, SHORT_BITS, add_multiple, to_integer};
use crate::budget::{self, Limit};
use crate::number::{Attempt, Complex, Gaussian, Magnitude, Setback, Working};

/// The most bits that are added to keep the digits of a tiny value.
const MOST_EXTRA_BITS: f64 = 1e6;
/// The order of a series that is zero.
const NEVER: f64 = f64::INFINITY;

pub enum Centre {
    /// A letter, with the coordinate z at 0 and 1 − z/s at s = ±1.
    Letter(i8),
    /// Infinity, with the coordinate s/z.
    Infinity(i8),
    Regular(Complex),
}

pub struct Leg {
    pub centre: Centre,
    pub end: Complex,
}

/// The form of a letter along a leg.
struct Form {
    residue: i8,
    ratio: Complex,
    /// An upper bound of |r|.
    size: Magnitude,
}

impl Form {
    fn new(residue: i8, ratio: Complex) -> Form {
        Form { residue, size: ratio.upper(), ratio }
    }
}

/// The word a u = v b. Node 0 is the empty word, and u and v come before their word.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The place of a among the forms.
    form: usize,
    u: usize,
    /// Only if b has a residue.
    v: usize,
    last_residue: i8,
}

struct Plan<'w> {
    forms: [Form; 3],
    nodes: Vec<Node>,
    places: FxHashMap<&'w [i8], usize>,
}

impl<'w> Plan<'w> {
    fn form(&self, letter: i8) -> &Form {
        &self.forms[(letter + 1) as usize]
    }

    /// Adds a word and those that its recurrence needs.
    fn add(&mut self, word: &'w [i8]) -> Attempt<usize> {
        let (Some((first, u)), Some((last, v))) = (word.split_first(), word.split_last()) else { return Ok(0) };
        if let Some(place) = self.places.get(word) {
            return Ok(*place);
        }
        budget::tick()?;
        let last_residue = self.form(*last).residue;
        let (u, v) = (self.add(u)?, if last_residue == 0 { 0 } else { self.add(v)? });
        self.places.insert(word, self.nodes.len());
        self.nodes.push(Node { form: (first + 1) as usize, u, v, last_residue });
        Ok(self.nodes.len() - 1)
    }

    /// For each word, M_w and the first n ≥ 1 at which P_{w,n} may differ from zero.
    fn majorants(&self) -> Vec<(Magnitude, f64)> {
        let mut bounds = vec![(Magnitude::ONE, NEVER)];
        for node in &self.nodes[1..] {
            let (form, u, v) = (&self.forms[node.form], bounds[node.u], bounds[node.v]);
            let sources = [
                (!form.size.is_zero(), (u.0, if node.u == 0 { 1.0 } else { u.1 + 1.0 })),
                (form.residue != 0, u),
                (node.last_residue != 0, v),
            ];
            let present = sources.into_iter().filter(|(present, (_, order))| *present && *order < NEVER);
            bounds.push(present.fold((Magnitude::ZERO, NEVER), |a, (_, b)| (a.0 + b.0, a.1.min(b.1))));
        }
        bounds
    }

    /// Σₙ P_{w,n}, with `point` bits after the point. `lengths` are the limbs that each n needs, falling.
    fn sums(&self, point: usize, real: bool, lengths: &[usize]) -> Attempt<Vec<Gaussian>> {
        let (full, parts) = (lengths[0], if real { 1 } else { 2 });
        let (width, factors) = (full * parts, self.forms.each_ref().map(|form| Factor::new(&form.ratio, full)));
        // A row holds the real part, and then the imaginary one if there is any.
        let mut terms = vec![0; width * self.nodes.len()];
        let (mut sums, mut carried, mut scratch) = (terms.clone(), terms.clone(), vec![0; full]);
        for (_, row) in self.nodes.iter().zip(carried.chunks_mut(width)).filter(|(node, _)| node.u == 0) {
            row[point / 64..full].fill(u64::MAX);
            row[point / 64] <<= point % 64;
        }
        for (n, &length) in (1..).zip(lengths) {
            let divisor = Divisor::new(n);
            for (i, node) in self.nodes.iter().enumerate().skip(1) {
                budget::tick()?;
                let (form, (earlier, row)) = (&self.forms[node.form], terms.split_at_mut(i * width));
                // This row holds −(g_{n−1} + P_{u,n−1}).
                let carried = &mut carried[i * width..][..width];
                for (at, sign) in [(0, -1), (full, 1)].into_iter().take(parts) {
                    let (this, other) = (&carried[at..][..length], &carried[(width - full - at)..][..length]);
                    match form.size.is_zero() {
                        true => row[at..][..length].fill(0),
                        false => factors[node.form].combine(&mut row[at..][..length], this, sign, other, &mut scratch),
                    }
                }
                for at in [0, full].into_iter().take(parts) {
                    let (term, carried) = (&mut row[at..][..length], &mut carried[at..][..length]);
                    let (u, v) = (&earlier[node.u * width + at..][..length], &earlier[node.v * width + at..][..length]);
                    if !form.size.is_zero() {
                        carried.copy_from_slice(term);
                        add_multiple(carried, -1, u);
                    }
                    add_multiple(term, form.residue.into(), u);
                    add_multiple(term, (-node.last_residue).into(), v);
                    divisor.divide(term);
                    add_multiple(&mut sums[i * width + at..][..full], 1, term);
                }
            }
        }
        Ok(sums
            .chunks(width)
            .map(|row| Gaussian { re: to_integer(&row[..full]), im: to_integer(&row[full..]) })
            .collect())
    }

    /// P_w(1) for each word.
    fn values(&self) -> Attempt<Vec<Complex>> {
        let used = || self.nodes[1..].iter().map(|node| &self.forms[node.form]);
        let rho = used().fold(Magnitude::ZERO, |rho, form| rho.max(form.size));
        if rho.is_zero() {
            return Ok((0..self.nodes.len()).map(|place| i64::from(place == 0).into()).collect());
        }
        if rho > Magnitude::from(0.9) {
            return Err(Setback::Imprecise);
        }
        let (bounds, gain, real) = (self.majorants(), -rho.log2(), used().all(|form| form.ratio.is_real()));
        let present = || bounds.iter().filter(|(_, order)| *order < NEVER);
        let extra = present().map(|(size, order)| size.log2() + order * gain).fold(0.0, f64::max);
        let point = Working::bits() + 8 + extra.min(MOST_EXTRA_BITS) as usize;
        let count = (point as f64 / gain).ceil().max(1.0);
        Working::afford(count * self.nodes.len() as f64 / 8.0)?;
        Limit::Memory.check(self.nodes.len() as f64 * point as f64 / 1e6, "the table of these polylogarithms")?;
        let geometric = Magnitude::from(1.0 / (1.0 - rho.to_f64()));
        let largest = present().fold(Magnitude::ONE, |most, (size, _)| most.max(*size)) * (count + 1.0).into();
        let limbs = |bits: f64| (bits as usize + SHORT_BITS + 4).div_ceil(64);
        let top = point as f64 + (largest * geometric).log2();
        let rounding = (geometric * (count * 6.0 * (limbs(top) + 2) as f64).into()).shifted(-(point as i64));
        let mut errors = vec![Magnitude::ZERO];
        for (node, (size, order)) in self.nodes.iter().zip(&bounds).skip(1) {
            let form = &self.forms[node.form];
            let inherited = errors[node.u] * (form.size * geometric + f64::from(form.residue).into()) + errors[node.v];
            let from_ratio = match *order < NEVER {
                true => form.ratio.radius() * *size * rho.powf(order - 1.0) * (*order).into() * geometric * geometric,
                false => Magnitude::ZERO,
            };
            errors.push(rounding + inherited + from_ratio);
        }
        let noise = point as f64 + (errors.iter().fold(rounding, |most, error| most.max(*error)) * geometric).log2();
        let lengths: Vec<usize> = (0..count as usize).map(|n| limbs(noise.max(top - n as f64 * gain))).collect();
        let value = |((sum, error), (size, order)): ((Gaussian, Magnitude), &(Magnitude, f64))| match *order < NEVER {
            true => Complex::from_parts(sum, -(point as i64), error + *size * rho.powf(count + 1.0) * geometric, real),
            false => Complex::ZERO,
        };
        let sums = self.sums(point, real, &lengths)?.into_iter().zip(errors).zip(&bounds);
        Ok([Complex::ONE].into_iter().chain(sums.skip(1).map(value)).collect())
    }
}

impl Leg {
    fn form(&self, letter: i8) -> Attempt<Form> {
        let a = Complex::from(i64::from(letter));
        let regular = |centre: &Complex| Ok(Form::new(0, (&self.end - centre).div(&(&a - centre))?));
        match &self.centre {
            Centre::Letter(s) if *s == letter => Ok(Form::new(1, Complex::ZERO)),
            Centre::Letter(s) => regular(&i64::from(*s).into()),
            Centre::Regular(centre) => regular(centre),
            Centre::Infinity(_) => Ok(Form::new(-1, a.div(&self.end)?)),
        }
    }

    fn coordinate(&self) -> Attempt<Complex> {
        match self.centre {
            Centre::Letter(0) | Centre::Regular(_) => Ok(self.end.clone()),
            Centre::Letter(s) => Ok(&Complex::ONE - &(&self.end * &i64::from(s).into())),
            Centre::Infinity(s) => Complex::from(i64::from(s)).div(&self.end),
        }
    }

    /// The integral of each word, with the logarithm of the coordinate set to zero at the centre.
    pub fn integrals(&self, words: &[&[i8]]) -> Attempt<Vec<Complex>> {
        let forms = [self.form(-1)?, self.form(0)?, self.form(1)?];
        let mut plan = Plan { forms, nodes: vec![Node::default()], places: FxHashMap::default() };
        let places: Vec<usize> = words.iter().map(|word| plan.add(word)).collect::<Attempt<_>>()?;
        let values = plan.values()?;
        // (res L)ᵏ/k!, as far as it is needed. The residues that are not zero are all the same.
        let mut powers = vec![Complex::ONE];
        let mut integral = |mut place: usize| {
            let mut sum = values[place].clone();
            for k in 1.. {
                let node = plan.nodes[place];
                match node.last_residue {
                    0 => break,
                    residue if powers.len() == 1 => {
                        powers.push(&self.coordinate()?.log()? * &i64::from(residue).into())
                    }
                    _ if powers.len() == k => powers.push((&powers[k - 1] * &powers[1]).over(k)),
                    _ => {}
                }
                budget::tick()?;
                place = node.v;
                sum = &sum + &(&values[place] * &powers[k]);
            }
            Ok(sum)
        };
        places.into_iter().map(&mut integral).collect()
    }
}
