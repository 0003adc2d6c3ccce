//! What assumptions say about single functions and comparisons.

use std::cmp::Ordering;

use super::{Verbatim, expand, is_held};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::identities::{self, Assumptions};
use crate::symbolic::numeric;

/// The most ways of using the assumed equations that are tried.
const MOST_ELIMINATIONS: usize = 12;

pub struct Facts {
    region: Assumptions,
    integers: Vec<Expr>,
    /// Each as its two sides.
    equations: Vec<(Expr, Expr)>,
}

impl Facts {
    /// From a condition, or a list or `And` of them.
    pub fn read(assumptions: &Expr) -> Result<Facts> {
        let mut facts = Facts { region: Assumptions::read(assumptions)?, integers: Vec::new(), equations: Vec::new() };
        let mut pending = vec![assumptions];
        while let Some(fact) = pending.pop() {
            match fact.as_call() {
                Some(("And" | "List", parts)) => pending.extend(parts.iter().rev()),
                Some(("Equal", sides)) => {
                    facts.equations.extend(sides.windows(2).map(|pair| (pair[0].clone(), pair[1].clone())))
                }
                Some(("Element", [members, domain]))
                    if domain.as_symbol().is_some_and(|name| name.ends_with("Integers")) =>
                {
                    let several = members.args_of("List").or(members.args_of("Alternatives"));
                    facts.integers.extend_from_slice(several.unwrap_or(std::slice::from_ref(members)));
                }
                _ => {}
            }
        }
        Ok(facts)
    }

    /// With logarithms, roots and polylogarithms brought to common arguments.
    pub(super) fn rewrite(&self, expr: &Expr) -> Result<Expr> {
        identities::rewrite(expr, &self.region)
    }

    /// How a value compares with zero, if it is known to be real and of one sign.
    pub fn sign(&self, expr: &Expr) -> Result<Option<Ordering>> {
        numeric::sign(expr)?.map_or_else(|| self.region.sign(expr), |sign| Ok(Some(sign)))
    }

    /// Like [`Facts::sign`], where the value may also be zero.
    pub fn weak_sign(&self, expr: &Expr) -> Result<Option<Ordering>> {
        numeric::sign(expr)?.map_or_else(|| self.region.weak_sign(expr), |sign| Ok(Some(sign)))
    }

    pub fn is_real(&self, expr: &Expr) -> Result<bool> {
        Ok(self.is_integer(expr) || self.sign(expr)?.is_some() || self.region.is_real(expr)?)
    }

    pub fn is_integer(&self, expr: &Expr) -> bool {
        match expr.as_call() {
            _ if self.integers.contains(expr) => true,
            Some(("Plus" | "Times", parts)) => parts.iter().all(|part| self.is_integer(part)),
            Some(("Power", [base, n])) if base.as_i64() == Some(-1) => self.is_integer(n),
            Some(("Power", [base, n])) => n.as_i64().is_some_and(|n| n > 0) && self.is_integer(base),
            _ => expr.as_rational().is_some_and(Rational::is_integer),
        }
    }

    /// The value of a function that the sign or kind of its argument settles.
    pub(super) fn decide(&self, expr: &Expr) -> Result<Option<Expr>> {
        let pi = Expr::symbol("Pi");
        let is_even = |n: &Expr| n.as_i64().is_some_and(|n| n % 2 == 0);
        Ok(match expr.as_call() {
            Some(("Abs", [x])) => self.weak_sign(x)?.map(|sign| x.scale(&(sign as i64).into())),
            Some(("Sign", [x])) => self.sign(x)?.map(|sign| Expr::integer(sign as i64)),
            Some(("Arg", [x])) => self.sign(x)?.map(|sign| pi.scale(&i64::from(sign.is_lt()).into())),
            Some((head @ ("Re" | "Im" | "Conjugate"), [x])) => self.real_and_imaginary(x)?.map(|[a, b]| match head {
                "Re" => a,
                "Im" => b,
                _ => a.sub(&b.mul(&Expr::symbol("I"))),
            }),
            Some((head @ ("Sin" | "Cos" | "Tan"), [x])) if !self.integers.is_empty() => {
                let (turns, rest) = self.integer_part(&x.div(&pi)?, &Rational::ONE)?;
                let sign = if head == "Tan" { Expr::integer(1) } else { self.sign_power(&turns)? };
                (!turns.is_zero()).then(|| sign.mul(&Expr::call(head, [rest.mul(&pi)])))
            }
            Some(("Power", [base, n])) if base.as_i64() == Some(-1) && !self.integers.is_empty() => {
                Some(self.sign_power(n)?)
            }
            Some(("Power", [base, n])) => match base.as_call() {
                Some(("Abs", [x])) if is_even(n) && self.is_real(x)? => Some(x.pow(n)?),
                Some(("Power", [x, k])) if is_even(k) && self.is_real(x)? && self.weak_sign(x)?.is_none() => {
                    Some(Expr::call("Abs", [x.clone()]).pow(&k.mul(n))?)
                }
                _ => None,
            },
            _ => None,
        })
    }

    /// The two parts, if each term is known to be real or imaginary once logarithms and roots are split.
    fn real_and_imaginary(&self, expr: &Expr) -> Result<Option<[Expr; 2]>> {
        if self.is_real(expr)? {
            return Ok(Some([expr.clone(), Expr::integer(0)]));
        }
        let (i, mut parts) = (Expr::symbol("I"), [Vec::new(), Vec::new()]);
        for term in expand(&identities::refine(expr, &self.region)?, &mut |sum| Ok(sum.contains(&i)))?.terms() {
            let is_imaginary = term.factors().contains(&i);
            let part = if is_imaginary { term.div(&i)? } else { term.clone() };
            if !self.is_real(&part)? {
                return Ok(None);
            }
            parts[usize::from(is_imaginary)].push(part);
        }
        Ok(Some(parts.map(Expr::sum)))
    }

    /// The terms that are whole multiples of `unit`, and the others.
    fn integer_part(&self, expr: &Expr, unit: &Rational) -> Result<(Expr, Expr)> {
        let (expanded, per_unit) = (expand(expr, &mut |_| Ok(true))?, unit.recip()?);
        let (whole, rest): (Vec<_>, Vec<_>) =
            expanded.terms().iter().cloned().partition(|term| self.is_integer(&term.scale(&per_unit)));
        Ok((Expr::sum(whole), Expr::sum(rest)))
    }

    fn sign_power(&self, exponent: &Expr) -> Result<Expr> {
        Expr::integer(-1).pow(&self.integer_part(exponent, &2.into())?.1)
    }

    /// With every logarithm, root and function of a sign in the form that the facts allow, longer or not.
    pub fn refine(&self, expr: &Expr) -> Result<Expr> {
        identities::refine(&self.decide_everywhere(expr)?, &self.region)
    }

    fn decide_everywhere(&self, expr: &Expr) -> Result<Expr> {
        if is_held(expr) {
            return Ok(expr.clone());
        }
        let expr = expr.map_parts(|part| self.decide_everywhere(part))?;
        Ok(self.decide(&expr)?.unwrap_or(expr))
    }

    /// `expr` with the assumed equations used to remove symbols, for several choices of them.
    pub fn eliminations(&self, expr: &Expr) -> Result<Vec<Expr>> {
        let mut found = Vec::new();
        if !self.equations.is_empty() {
            eliminate(expr, &self.equations, &mut found)?;
        }
        Ok(found)
    }
}

fn eliminate(expr: &Expr, equations: &[(Expr, Expr)], found: &mut Vec<Expr>) -> Result<()> {
    let Some(((left, right), others)) = equations.split_first() else {
        found.push(expr.clone());
        return Ok(());
    };
    let solutions = solutions(left, right)?;
    if solutions.is_empty() {
        return eliminate(expr, others, found);
    }
    for (old, new) in solutions {
        if found.len() < MOST_ELIMINATIONS {
            let put = |side: &Expr| side.substitute(&old, &new);
            let others =
                others.iter().map(|(left, right)| Ok((put(left)?, put(right)?))).collect::<Result<Vec<_>>>()?;
            eliminate(&put(expr)?, &others, found)?;
        }
    }
    Ok(())
}

/// Each part that stands in one term of the equation, with a number for its coefficient, and its value.
fn solutions(left: &Expr, right: &Expr) -> Result<Vec<(Expr, Expr)>> {
    let mut verbatim = Verbatim::default();
    let difference = verbatim.read(&left.sub(right))?;
    let zero = verbatim.ring.polynomial(difference.numerator())?;
    let mut solutions = Vec::new();
    for term in zero.terms() {
        let (number, [part]) = term.coefficient_and_rest() else { continue };
        let value = term.sub(&zero).scale(&number.recip()?);
        if !value.contains(part) && !part.is_symbol("I") && numeric::estimate(part)?.is_none() {
            solutions.push((part.clone(), value));
        }
    }
    Ok(solutions)
}
