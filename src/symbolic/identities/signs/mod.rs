//! Where the value of an expression lies under assumptions. "Not known" is always a safe answer.

mod bounds;
mod polynomial;

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Assumptions;
use crate::algebra::{Poly, RatFn, Var, factor_if_small};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Constant;
use crate::symbolic::numeric;
use crate::symbolic::ring::{Ring, as_word};
use bounds::Bound;

/// The polynomials that one question may look at.
const EFFORT: u32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sign {
    pub side: Ordering,
    /// Otherwise the value may also be zero.
    pub is_strict: bool,
}

impl Sign {
    const POSITIVE: Sign = Sign::strict(Greater);
    const NOT_NEGATIVE: Sign = Sign { side: Greater, is_strict: false };

    const fn strict(side: Ordering) -> Sign {
        Sign { side, is_strict: true }
    }

    fn times(self, other: Sign) -> Sign {
        Sign { side: (self.side as i8 * other.side as i8).cmp(&0), is_strict: self.is_strict && other.is_strict }
    }
}

/// What is known of one variable of the ring.
#[derive(Clone, Copy, Default)]
struct Atom {
    is_number: bool,
    is_real: bool,
    sign: Option<Sign>,
}

#[derive(Default)]
pub struct Signs {
    pub ring: Ring,
    real: Vec<RatFn>,
    /// What was assumed to be positive or not negative.
    facts: Vec<(RatFn, Sign)>,
    bounds: Vec<Bound>,
    atoms: FxHashMap<Var, Atom>,
    effort: u32,
    is_contradictory: bool,
}

impl Signs {
    pub fn new(assumptions: &Assumptions) -> Result<Signs> {
        let mut signs = Signs::default();
        for real in assumptions.real.iter().filter(|real| !real.contains(&Expr::symbol("Infinity"))) {
            let value = signs.ring.read(real)?;
            signs.real.push(value.primitive().1);
        }
        for (positive, is_strict) in &assumptions.positive {
            let value = signs.ring.read(positive)?;
            signs.assume(value, Sign { side: Greater, is_strict: *is_strict })?;
        }
        // A later fact may settle the sign of a factor in an earlier one.
        for (value, sign) in signs.facts.clone() {
            signs.add_bounds(&value, sign)?;
        }
        Ok(signs)
    }

    fn assume(&mut self, value: RatFn, sign: Sign) -> Result<()> {
        self.is_contradictory |= self.of_value(&value)?.is_some_and(|known| match known.side {
            Greater => false,
            Equal => sign.is_strict,
            Less => sign.is_strict || known.is_strict,
        });
        self.add_bounds(&value, sign)?;
        self.facts.push((value, sign));
        Ok(())
    }

    pub fn is_contradictory(&self) -> bool {
        self.is_contradictory
    }

    pub fn of(&mut self, expr: &Expr) -> Result<Option<Sign>> {
        let value = self.ring.read(expr)?;
        self.of_value(&value)
    }

    pub fn of_value(&mut self, value: &RatFn) -> Result<Option<Sign>> {
        if !self.has_real_parts(value)? {
            return Ok(self.by_facts(value));
        }
        let outer = std::mem::replace(&mut self.effort, EFFORT);
        let sign = self.of_real(value, &[]);
        self.effort = outer;
        sign
    }

    pub fn is_positive(&mut self, expr: &Expr) -> Result<bool> {
        Ok(self.of(expr)?.is_some_and(|sign| sign.side == Greater))
    }

    pub fn is_real(&mut self, expr: &Expr) -> Result<bool> {
        let value = self.ring.read(expr)?;
        Ok(self.real.contains(&value.primitive().1) || self.has_real_parts(&value)?)
    }

    fn has_real_parts(&mut self, value: &RatFn) -> Result<bool> {
        Ok(self.complex_parts(value)?.is_empty())
    }

    fn complex_parts(&mut self, value: &RatFn) -> Result<Vec<Var>> {
        let mut complex = Vec::new();
        for var in value.vars() {
            if !self.atom(var)?.is_real {
                complex.push(var);
            }
        }
        Ok(complex)
    }

    /// The sign of the imaginary part. (a z + b)/(c z + d), with real a to d, has that of (a d − b c) Im z.
    pub fn of_imaginary_part(&mut self, expr: &Expr) -> Result<Option<Sign>> {
        let part = |expr: Expr| Expr::call("Im", [expr]);
        if let Some(sign) = self.of(&part(expr.clone()))? {
            return Ok(Some(sign));
        }
        let value = self.ring.read(expr)?;
        let [z] = self.complex_parts(&value)?[..] else { return Ok(None) };
        let (above, below) = (value.numerator(), value.denominator()?);
        if above.degree(z) > 1 || below.degree(z) > 1 {
            return Ok(None);
        }
        let determinant = above.derivative(z).mul(&below)?.sub(&above.mul(&below.derivative(z))?);
        let own = if z == Constant::I.var() { Some(Sign::POSITIVE) } else { self.of(&part(self.ring.atom(z)))? };
        Ok(own.zip(self.of_value(&determinant.into())?).map(|(own, determinant)| own.times(determinant)))
    }

    fn atom(&mut self, var: Var) -> Result<Atom> {
        if let Some(known) = self.atoms.get(&var) {
            return Ok(*known);
        }
        let expr = self.ring.atom(var);
        let is_assumed = self.real.contains(&RatFn::var(var));
        // An atom's own arguments may be compared with it, and that must not come back here.
        self.atoms.insert(var, Atom { is_real: is_assumed, ..Atom::default() });
        let atom = match numeric::sign(&expr)? {
            Some(side) => Atom { is_number: true, is_real: true, sign: Some(Sign::strict(side)) },
            None => {
                let (is_real, sign) = self.of_function(&expr, is_assumed)?;
                Atom { is_number: false, is_real: is_assumed || is_real || sign.is_some(), sign }
            }
        };
        self.atoms.insert(var, atom);
        Ok(atom)
    }

    /// Whether a function's value is real, and its sign.
    fn of_function(&mut self, expr: &Expr, is_assumed_real: bool) -> Result<(bool, Option<Sign>)> {
        let one = Expr::integer(1);
        if let Some((word, x)) = as_word(expr)? {
            let has = |letter| word.letters().contains(&letter);
            let is_real = self.is_real(x)?
                && (!has(1) || self.is_positive(&one.sub(x))?)
                && (!has(-1) || self.is_positive(&one.add(x))?)
                && (word.trailing_zeros() == 0 || self.is_positive(x)?);
            return Ok((is_real, None));
        }
        Ok(match expr.as_call() {
            Some(("Abs", _)) => (true, Some(Sign::NOT_NEGATIVE)),
            Some(("Re" | "Im" | "Arg", _)) => (true, None),
            Some(("Power", [base, exponent])) if self.is_real(exponent)? => {
                let is_real_root = is_assumed_real && exponent.as_rational().is_some();
                let sign = self.of(base)?.filter(|sign| sign.side == Greater);
                (false, sign.or(is_real_root.then_some(Sign::NOT_NEGATIVE)))
            }
            Some(("Log", [x])) if self.is_positive(x)? => (true, self.of(&x.sub(&one))?),
            Some(("Gamma", [x])) if self.is_positive(x)? => (true, Some(Sign::POSITIVE)),
            Some(("Cosh", [x])) if self.is_real(x)? => (true, Some(Sign::POSITIVE)),
            Some(("Sinh" | "Tanh" | "ArcTan" | "ArcSinh", [x])) if self.is_real(x)? => (true, self.of(x)?),
            Some(("Sin" | "Cos" | "Tan" | "Cot" | "Sec" | "Csc" | "Gamma", [x])) => (self.is_real(x)?, None),
            _ => (false, None),
        })
    }
}

/// Irreducible factors with their powers, which are negative for a denominator.
pub type Divisor = BTreeMap<Poly, i64>;

/// The number in front, and the factors.
pub fn factors(value: &RatFn) -> Result<(Rational, Divisor)> {
    let factored = factor_if_small(value.numerator())?;
    let below = value.denominator_factors().map(|(poly, n)| (poly.clone(), -i64::from(n)));
    Ok((factored.content, factored.factors.into_iter().map(|(poly, n)| (poly, n.into())).chain(below).collect()))
}
