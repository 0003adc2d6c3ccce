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

use std::mem::take;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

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
    /// r = numerator/(denominator 2^shift) ± uncertainty.
    numerator: Gaussian,
    denominator: IBig,
    shift: usize,
    uncertainty: Magnitude,
    size: Magnitude,
    real: bool,
}

impl Form {
    fn new(residue: i8, ratio: &Complex) -> Form {
        let ratio = if ratio.is_short() { ratio.clone() } else { ratio.rounded() };
        let (numerator, denominator, exponent, uncertainty) = ratio.parts();
        let twos = denominator.trailing_zeros().unwrap_or(0);
        let shift = twos + usize::try_from(-exponent).unwrap_or(0);
        let (size, real) = (ratio.upper(), ratio.is_real());
        Form { residue, numerator, denominator: denominator >> twos, shift, uncertainty, size, real }
    }

    #[inline]
    fn times_ratio(&self, x: Gaussian) -> Gaussian {
        let product = match self.numerator.im.is_zero() {
            true if self.numerator.re.is_one() => x,
            true => x.map(|part| part * &self.numerator.re),
            false => x.mul(&self.numerator),
        };
        let product = product.map(|part| part >> self.shift);
        if self.denominator.is_one() { product } else { product.map(|part| part / &self.denominator) }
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

    /// Σₙ P_{w,n} through n = `count`, with `point` bits after the point.
    fn sums(&self, count: usize, point: usize) -> Attempt<Vec<Gaussian>> {
        let one = Gaussian { re: IBig::ONE << point, im: IBig::ZERO };
        let mut terms = vec![Gaussian::default(); self.nodes.len()];
        let mut sums = terms.clone();
        // g_{n−1} + P_{u,n−1}.
        let mut carried: Vec<Gaussian> =
            self.nodes.iter().map(|node| if node.u == 0 { one.clone() } else { Gaussian::default() }).collect();
        let add = |sum: &mut Gaussian, sign: i8, term: &Gaussian| match sign {
            0 => {}
            1 => sum.add(term),
            _ => sum.sub(term),
        };
        for n in 1..=count {
            let divisor = -IBig::from(n);
            for (i, node) in self.nodes.iter().enumerate().skip(1) {
                budget::tick()?;
                let form = &self.forms[node.form];
                let mut term = take(&mut terms[i]);
                if form.size.is_zero() {
                    term.re.clone_from(&terms[node.u].re);
                    term.im.clone_from(&terms[node.u].im);
                    term = term.map(|part| part * IBig::from(-form.residue));
                } else {
                    carried[i] = form.times_ratio(take(&mut carried[i]));
                    term.re.clone_from(&carried[i].re);
                    term.im.clone_from(&carried[i].im);
                    carried[i].add(&terms[node.u]);
                    add(&mut term, -form.residue, &terms[node.u]);
                }
                add(&mut term, node.last_residue, &terms[node.v]);
                terms[i] = term.map(|part| part / &divisor);
                sums[i].add(&terms[i]);
            }
        }
        Ok(sums)
    }

    /// P_w(1) for each word.
    fn values(&self) -> Attempt<Vec<Complex>> {
        let used = || self.nodes[1..].iter().map(|node| &self.forms[node.form]);
        let rho = used().fold(Magnitude::ZERO, |rho, form| rho.max(form.size));
        if rho > Magnitude::from(0.9) {
            return Err(Setback::Imprecise);
        }
        let (bounds, gain, real) = (self.majorants(), -rho.log2(), used().all(|form| form.real));
        let present = || bounds.iter().filter(|(_, order)| *order < NEVER);
        let extra = present().map(|(size, order)| size.log2() + order * gain).fold(0.0, f64::max);
        let point = Working::bits() + 4 + extra.min(MOST_EXTRA_BITS) as usize;
        let count = (point as f64 / gain).ceil();
        Working::afford(count * self.nodes.len() as f64 / 4.0)?;
        Limit::Memory.check(self.nodes.len() as f64 * point as f64 / 1e6, "the table of these polylogarithms")?;
        let geometric = Magnitude::from(1.0 / (1.0 - rho.to_f64()));
        let rounding = (geometric * (5.0 * count).into()).shifted(-(point as i64));
        let mut errors = vec![Magnitude::ZERO];
        let mut values = vec![Complex::ONE];
        for ((node, sum), (size, order)) in
            self.nodes.iter().zip(self.sums(count as usize, point)?).zip(&bounds).skip(1)
        {
            let form = &self.forms[node.form];
            let mut error = rounding + errors[node.u] * (form.size * geometric + f64::from(form.residue).into());
            error = error + errors[node.v];
            if *order < NEVER && !form.uncertainty.is_zero() {
                error =
                    error + form.uncertainty * *size * rho.powf(order - 1.0) * (*order).into() * geometric * geometric;
            }
            errors.push(error);
            values.push(match *order < NEVER {
                true => {
                    Complex::from_parts(sum, -(point as i64), error + *size * rho.powf(count + 1.0) * geometric, real)
                }
                false => Complex::ZERO,
            });
        }
        Ok(values)
    }
}

impl Leg {
    fn form(&self, letter: i8) -> Attempt<Form> {
        let a = Complex::from(i64::from(letter));
        let regular = |centre: &Complex| Ok(Form::new(0, &(&self.end - centre).div(&(&a - centre))?));
        match &self.centre {
            Centre::Letter(s) if *s == letter => Ok(Form::new(1, &Complex::ZERO)),
            Centre::Letter(s) => regular(&i64::from(*s).into()),
            Centre::Regular(centre) => regular(centre),
            Centre::Infinity(_) => Ok(Form::new(-1, &a.div(&self.end)?)),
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
