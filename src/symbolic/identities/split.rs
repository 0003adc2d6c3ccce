//! Logarithms and powers of products: ln Π pᵢ^eᵢ = Σ eᵢ ln pᵢ + n iπ, and xᵃ = exp(a ln x).
//!
//! A positive factor always comes out. The others do when what is known of their phases leaves just one n.

use std::cmp::Ordering::{Equal, Greater, Less};

use rustc_hash::FxHashMap;

use super::signs::{Divisor, Signs, factors};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;

/// Larger arguments are left whole.
const LARGEST_ARGUMENT: usize = 400;

/// Splits the functions with one of these heads, from the inside out.
pub fn everywhere(expr: &Expr, signs: &mut Signs, heads: &[&str]) -> Result<Expr> {
    Splitter { signs, heads, known: FxHashMap::default() }.walk(expr)
}

/// ln x = Σ multiple · ln base + half_turns · iπ.
#[derive(Default)]
struct Logarithm {
    terms: Vec<(Expr, Expr)>,
    half_turns: i64,
}

/// The phases from `least` to `most` quarter turns, without these ends unless they are equal.
#[derive(Clone, Copy)]
struct Phases {
    least: i64,
    most: i64,
}

struct Splitter<'a> {
    signs: &'a mut Signs,
    heads: &'a [&'a str],
    known: FxHashMap<Expr, Expr>,
}

impl Splitter<'_> {
    fn walk(&mut self, expr: &Expr) -> Result<Expr> {
        if self.heads.iter().all(|head| expr.symbol_bits() & Expr::symbol_bit(head) == 0) {
            return Ok(expr.clone());
        }
        if let Some(known) = self.known.get(expr) {
            return Ok(known.clone());
        }
        let inner = expr.map_parts(|part| self.walk(part))?;
        let split = match inner.as_call().filter(|(head, _)| self.heads.contains(head)) {
            Some(("Log", [x])) if !x.as_rational().is_some_and(Rational::is_positive) => self.log(x)?,
            Some(("Power", [base, exponent])) if base.is_symbol("E") => exponential(exponent)?,
            Some(("Power", [base, exponent])) => match exponent.as_rational() {
                Some(number) if number.is_integer() || base.as_rational().is_some() => inner,
                _ => self.power(base, exponent)?,
            },
            _ => return Ok(inner),
        };
        self.known.insert(expr.clone(), split.clone());
        Ok(split)
    }

    fn log(&mut self, x: &Expr) -> Result<Expr> {
        let Logarithm { terms, half_turns } = self.logarithm(x)?;
        let log = |(base, multiple): (Expr, Expr)| match base.is_symbol("E") {
            true => multiple,
            false => multiple.mul(&Expr::call("Log", [base])),
        };
        Ok(Expr::sum(terms.into_iter().map(log).chain([i_pi(half_turns)])))
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        let Logarithm { terms, half_turns } = self.logarithm(base)?;
        let phase = match exponent.as_rational() {
            _ if half_turns == 0 => Ok(Expr::integer(1)),
            Some(_) => Expr::integer(-1).pow(&exponent.scale(&half_turns.into())),
            None => Expr::symbol("E").pow(&i_pi(half_turns).mul(exponent)),
        };
        let powers = terms.into_iter().map(|(base, multiple)| base.pow(&multiple.mul(exponent)));
        Ok(Expr::product(powers.chain([phase]).collect::<Result<Vec<_>>>()?))
    }

    fn logarithm(&mut self, x: &Expr) -> Result<Logarithm> {
        let whole = || Logarithm { terms: vec![(x.clone(), Expr::integer(1))], half_turns: 0 };
        let Some((mut number, factors)) = self.factors(x)? else { return Ok(whole()) };
        let mut log = Logarithm::default();
        let mut others = Vec::new();
        for (poly, power) in factors {
            let factor = self.signs.ring.polynomial(&poly)?;
            let side = self.signs.of_value(&poly.into())?.map(|sign| sign.side);
            if side == Some(Equal) {
                return Ok(whole());
            }
            let is_flipped = side.map_or(factor.looks_negative(), |side| side == Less);
            let factor = if is_flipped { factor.neg() } else { factor };
            number = if is_flipped && power % 2 != 0 { -&number } else { number };
            match side {
                Some(_) => self.add_positive(&mut log, &factor, power)?,
                None => others.push((factor, power)),
            }
        }
        let sign = Expr::integer(if number.is_negative() { -1 } else { 1 });
        let powers = others.iter().map(|(factor, power)| factor.powi(*power)).chain([Ok(sign)]);
        let rest = Expr::product(powers.collect::<Result<Vec<_>>>()?);
        match self.half_turns(&rest, &others, number.is_negative())? {
            Some(half_turns) => {
                log.half_turns += half_turns;
                log.terms.extend(others.into_iter().map(|(factor, power)| (factor, Expr::integer(power))));
            }
            None if log.terms.is_empty() && number.abs().is_one() => return Ok(whole()),
            None => log.terms.push((rest, Expr::integer(1))),
        }
        for (part, sign) in [(number.numerator().abs(), 1), (number.denominator(), -1)] {
            let primes = part.small_factors().into_iter().filter(|(prime, _)| !prime.is_one());
            log.terms
                .extend(primes.map(|(prime, n)| (Expr::rational(prime.into()), Expr::integer(sign * i64::from(n)))));
        }
        Ok(log)
    }

    /// The number in front and the irreducible factors, unless `x` is zero or too large.
    fn factors(&mut self, x: &Expr) -> Result<Option<(Rational, Divisor)>> {
        if x.size() > LARGEST_ARGUMENT || x.is_inexact() {
            return Ok(None);
        }
        let (mut number, mut powers) = (Rational::ONE, Divisor::new());
        for factor in x.factors() {
            let (base, exponent) = factor.base_and_exponent();
            let (base, outer) =
                exponent.as_i64().filter(|n| n.unsigned_abs() < 1 << 16).map_or((factor, 1), |n| (base, n));
            let value = self.signs.ring.read(base)?;
            if value.is_zero() {
                return Ok(None);
            }
            let (content, factors) = factors(&value)?;
            number = &number * &content.pow(outer)?;
            for (poly, inner) in factors {
                *powers.entry(poly).or_insert(0) += inner * outer;
            }
        }
        powers.retain(|_, power| *power != 0);
        Ok(Some((number, powers)))
    }

    fn add_positive(&mut self, log: &mut Logarithm, factor: &Expr, power: i64) -> Result<()> {
        let power = Expr::integer(power);
        match factor.args_of("Power") {
            Some([base, exponent]) if self.signs.is_positive(base)? && self.signs.is_real(exponent)? => {
                let inner = self.logarithm(base)?.terms.into_iter();
                log.terms.extend(inner.map(|(base, multiple)| (base, multiple.mul(exponent).mul(&power))));
            }
            _ => log.terms.push((factor.clone(), power)),
        }
        Ok(())
    }

    /// The n with ln(product) = Σ power · ln(factor) + n iπ, if just one is possible.
    fn half_turns(&mut self, product: &Expr, factors: &[(Expr, i64)], is_negative: bool) -> Result<Option<i64>> {
        let own = i64::from(is_negative);
        let mut sum = Phases { least: 2 * own, most: 2 * own };
        for (factor, power) in factors {
            let Some(Phases { least, most }) = self.phases(factor)?.filter(|_| power.abs() <= 4) else {
                return Ok(None);
            };
            sum.least += (power * least).min(power * most);
            sum.most += (power * least).max(power * most);
        }
        if sum.least == sum.most {
            return Ok(Some(own + 2 * (2 - sum.least).div_euclid(4)));
        }
        // A sum that can be π can also be a little more, so the principal range may be taken as open.
        let target =
            self.phases(product)?.filter(|known| known.least < known.most).unwrap_or(Phases { least: -2, most: 2 });
        let meets = |turns: &i64| sum.least + 4 * turns < target.most && sum.most + 4 * turns > target.least;
        let possible: Vec<i64> =
            ((-2 - sum.most).div_euclid(4)..=(2 - sum.least).div_euclid(4)).filter(meets).collect();
        Ok(if let [turns] = possible[..] { Some(own + 2 * turns) } else { None })
    }

    fn phases(&mut self, x: &Expr) -> Result<Option<Phases>> {
        if x.is_symbol("I") {
            return Ok(Some(Phases { least: 1, most: 1 }));
        }
        let imaginary = self.signs.of_imaginary_part(x)?.filter(|sign| sign.is_strict).map(|sign| sign.side);
        let real = self.signs.of(&Expr::call("Re", [x.clone()]))?.filter(|sign| sign.is_strict).map(|sign| sign.side);
        let (least, most) = match (real, imaginary) {
            (Some(Greater), Some(Greater)) => (0, 1),
            (Some(Greater), Some(Less)) => (-1, 0),
            (Some(Less), Some(Greater)) => (1, 2),
            (Some(Less), Some(Less)) => (-2, -1),
            (_, Some(Greater)) => (0, 2),
            (_, Some(Less)) => (-2, 0),
            (Some(Greater), _) => (-1, 1),
            _ => return Ok(None),
        };
        Ok(Some(Phases { least, most }))
    }
}

fn i_pi(multiple: i64) -> Expr {
    Expr::product([Expr::integer(multiple), Expr::symbol("I"), Expr::symbol("Pi")])
}

/// exp(a ln x + b) = xᵃ eᵇ.
fn exponential(exponent: &Expr) -> Result<Expr> {
    let power = |term: &Expr| {
        let (logs, others): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(|x| x.has_head("Log"));
        match &logs[..] {
            [log] if log.args().len() == 1 => log.args()[0].pow(&Expr::product(others)),
            _ => Expr::symbol("E").pow(term),
        }
    };
    Ok(Expr::product(exponent.terms().iter().map(power).collect::<Result<Vec<_>>>()?))
}
