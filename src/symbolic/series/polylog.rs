//! Series of polylogarithms in their argument.
//!
//! In a local coordinate z, which is x − x₀, 1 − x or ±1/x, a word is Σ c_{k,j} zᵏ lnʲ(z). That follows
//! letter by letter from H(a, w) = constant + ∫ f_a H(w) dx, where the constant is the value at the
//! point with ln(z) set to zero. The series of z and of ln(z) are then put in.

use super::Expander;
use crate::algebra::{Laurent, RatFn, Var};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::{Word, WordSum, transform};
use crate::symbolic::ring::Basis;

/// Stands for ln(z).
const LOG: Var = Var((1 << 30) + 2001);

enum Place {
    /// x = x₀ + sign z.
    Finite(RatFn, i64),
    /// x = sign/z.
    Infinite(i64),
}

impl Expander<'_, '_> {
    pub(super) fn polylogarithm(&mut self, word: &Word, x: &Expr, precision: i64) -> Result<Laurent> {
        let (place, z, log) = self.local_coordinate(word, x)?;
        let valuation = self.leading(&z)?.valuation();
        if valuation <= 0 {
            return Err(Error::unsupported(format!("the argument {} grows like a logarithm", x.quoted())));
        }
        let (precision, letters) = (precision.max(1), word.letters());
        let depth = (precision - 1) / valuation + 1;
        Limit::Terms.check((depth as f64 * letters.len() as f64).powi(2) * 4.0, "the series to this order")?;
        let x_in_z = match &place {
            Place::Finite(limit, sign) => Laurent::new(0, vec![limit.clone(), RatFn::integer(*sign)], Laurent::EXACT),
            Place::Infinite(sign) => Laurent::term(RatFn::integer(*sign), -1),
        };
        let mut local = Laurent::one();
        for start in (0..letters.len()).rev() {
            let a = i64::from(letters[start]);
            let pole = if a == 0 { x_in_z.clone() } else { x_in_z.scale(&(-a).into()).add_number(&Rational::ONE)? };
            let integrand = local.mul(&x_in_z.theta().div(&pole, depth)?, depth)?;
            local = primitive(&integrand)?
                .add(&Laurent::constant(self.value_at(&Word::new(&letters[start..]), &place)?))?;
        }
        let z = self.relative(&z, |valuation| precision - valuation)?;
        let highest = local.terms().map(|(_, c)| c.numerator().degree(LOG)).max().unwrap_or(0);
        let log = if highest > 0 { self.expand(&log, precision)? } else { Laurent::ZERO };
        let mut series = Laurent::ZERO;
        for j in (0..=highest).rev() {
            let with_log = z.compose(precision, |k| {
                let c = local.coefficient(k);
                let found = c.numerator().coefficients(LOG).into_iter().find(|(power, _)| *power == j);
                found.map_or(Ok(RatFn::ZERO), |(_, part)| c.with_numerator(part))
            })?;
            series = series.mul(&log, precision)?.add(&with_log)?;
        }
        series.truncated(precision).map(|c| self.ring.reduce_roots(c))
    }

    /// Where the argument goes, and z and ln(z) as expressions.
    fn local_coordinate(&mut self, word: &Word, x: &Expr) -> Result<(Place, Expr, Expr)> {
        let log = |z: &Expr| Expr::call("Log", [z.clone()]);
        let has = |letter| word.letters().contains(&letter);
        let ends_in_zero = word.letters().last() == Some(&0);
        if let Some((limit, _)) = self.limit_and_rest(x, 1)?.filter(|(limit, _)| !self.is_transient(limit)) {
            if has(1) && self.exceeds(&limit, 1)? {
                self.check_approach(x, -1)?;
            } else if ends_in_zero && self.exceeds(&limit.neg(), 0)? || has(-1) && self.exceeds(&limit.neg(), 1)? {
                self.check_approach(x, 1)?;
            }
            let sign = if limit.is_one() { -1 } else { 1 };
            let z = self.less_limit(x, &limit)?.scale(&sign.into());
            return Ok((Place::Finite(limit, sign), z.clone(), log(&z)));
        }
        // A word with one cut has one series at infinity, that of the direction opposite to the cut.
        let sign = match (has(1), has(-1), self.leading(x)?.leading().and_then(RatFn::as_constant)) {
            (true, false, _) if !ends_in_zero => -1,
            (false, _, _) => 1,
            (_, _, Some(leading)) => {
                let sign = if leading.is_negative() { -1 } else { 1 };
                self.check_approach(x, -sign)?;
                sign
            }
            _ => {
                return Err(Error::unsupported(format!(
                    "the direction in which {} goes to infinity is not known",
                    x.quoted()
                )));
            }
        };
        let large = x.scale(&sign.into());
        Ok((Place::Infinite(sign), large.powi(-1)?, log(&large).neg()))
    }

    fn value_at(&mut self, word: &Word, place: &Place) -> Result<RatFn> {
        match place {
            Place::Finite(limit, _) => {
                let argument = self.ring.argument_of(limit, None)?;
                self.ring.words(&WordSum::term(word.clone(), RatFn::one()), &argument, Basis::Known)
            }
            Place::Infinite(1) => transform::at_infinity(word).map(RatFn::from),
            Place::Infinite(_) => transform::at_minus_infinity(word).map(RatFn::from),
        }
    }
}

/// ∫ f dz/z without a constant term, for coefficients that are polynomials in ln(z).
fn primitive(f: &Laurent) -> Result<Laurent> {
    let mut parts = vec![Laurent::unknown(f.precision())];
    for (k, c) in f.terms() {
        let mut terms = Vec::new();
        if k == 0 {
            for (j, part) in c.numerator().coefficients(LOG) {
                let power = RatFn::var(LOG).pow(i64::from(j) + 1)?.scale(&Rational::ratio(1, i64::from(j) + 1));
                terms.push(c.with_numerator(part)?.mul(&power)?);
            }
        } else {
            let mut term = c.scale(&Rational::ratio(1, k));
            while !term.is_zero() {
                let next = term.with_numerator(term.numerator().derivative(LOG))?.scale(&Rational::ratio(-1, k));
                terms.push(std::mem::replace(&mut term, next));
            }
        }
        parts.push(Laurent::term(RatFn::sum(terms)?, k));
    }
    Laurent::sum(&parts)
}
