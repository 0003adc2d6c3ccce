//! An expression as a polynomial in chosen parts, with coefficients that are not multiplied out.

use rustc_hash::FxHashMap;

use super::{Verbatim, expand};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;

/// Tells the parts in whose powers an expression is arranged.
pub type IsForm<'a> = dyn FnMut(&Expr) -> Result<bool> + 'a;

/// Whether a form stands among the terms, factors and bases of `expr`.
fn holds_form(expr: &Expr, is_form: &mut IsForm) -> Result<bool> {
    let parts = match expr.as_call() {
        _ if is_form(expr)? => return Ok(true),
        Some(("Plus" | "Times", parts)) => parts,
        Some(("Power", [base, _])) => std::slice::from_ref(base),
        _ => &[],
    };
    parts.iter().try_fold(false, |found, part| if found { Ok(true) } else { holds_form(part, is_form) })
}

/// Each product of powers of forms, 1 included, with its coefficient, in canonical order.
pub fn collect(expr: &Expr, is_form: &mut IsForm) -> Result<Vec<(Expr, Expr)>> {
    if is_form(expr)? {
        return Ok(vec![(expr.clone(), Expr::integer(1))]);
    }
    let expanded = expand(expr, &mut |sum| Ok(!is_form(sum)? && holds_form(sum, is_form)?))?;
    let mut groups: FxHashMap<Expr, Vec<Expr>> = FxHashMap::default();
    for term in expanded.terms() {
        let (mut powers, mut others) = (Vec::new(), Vec::new());
        for factor in term.factors() {
            let base = factor.base_and_exponent().0;
            let is_power = factor.as_rational().is_none() && (is_form(base)? || base != factor && is_form(factor)?);
            if is_power { &mut powers } else { &mut others }.push(factor.clone());
        }
        let coefficient = if powers.is_empty() { term.clone() } else { Expr::product(others) };
        groups.entry(Expr::product(powers)).or_default().push(coefficient);
    }
    let mut groups: Vec<_> = groups.into_iter().map(|(powers, terms)| (powers, Expr::sum(terms))).collect();
    groups.retain(|(_, coefficient)| !coefficient.is_zero());
    groups.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    Ok(groups)
}

/// Each exponent of `base` with its coefficient.
pub fn powers_of(expr: &Expr, base: &Expr) -> Result<Vec<(Expr, Expr)>> {
    let exponent = |power: Expr| match &power {
        _ if power.is_one() => Expr::integer(0),
        _ if power == *base => Expr::integer(1),
        _ => power.base_and_exponent().1,
    };
    let groups = collect(expr, &mut |part| Ok(part == base))?;
    Ok(groups.into_iter().map(|(power, coefficient)| (exponent(power), coefficient)).collect())
}

/// Like [`powers_of`], without the coefficients that vanish once they are multiplied out.
pub fn true_powers_of(expr: &Expr, base: &Expr) -> Result<Vec<(Expr, Expr)>> {
    let mut kept = Vec::new();
    for (exponent, coefficient) in powers_of(expr, base)? {
        if !Verbatim::default().vanishes(&coefficient)? {
            kept.push((exponent, coefficient));
        }
    }
    Ok(kept)
}

/// The coefficient of `base`^`exponent`. In x^(s + 1), both x and x^s count as factors.
pub fn coefficient(expr: &Expr, base: &Expr, exponent: &Expr) -> Result<Expr> {
    let number = |e: &Expr| e.terms().iter().find_map(Expr::as_rational).cloned().unwrap_or(Rational::ZERO);
    let mut terms = Vec::new();
    for (found, coefficient) in powers_of(expr, base)? {
        let excess = found.sub(exponent);
        let is_match = match exponent.as_rational() {
            Some(_) => number(&excess).is_zero(),
            None => excess.is_zero() || excess.as_rational().is_some() && number(exponent).is_zero(),
        };
        if is_match {
            terms.push(coefficient.mul(&base.pow(&excess)?));
        }
    }
    Ok(Expr::sum(terms))
}

/// The coefficients of the powers of the first variable from 0 up, each as such a list in the next
/// variable, filled with zeros to one shape.
pub fn coefficient_list(expr: &Expr, variables: &[Expr]) -> Result<Expr> {
    let mut entries = vec![(Vec::new(), expr.clone())];
    for variable in variables {
        let mut finer = Vec::new();
        for (place, entry) in entries {
            for (exponent, coefficient) in true_powers_of(&entry, variable)? {
                let index = exponent.as_i64().and_then(|n| usize::try_from(n).ok());
                let (Some(index), false) = (index, holds_form(&coefficient, &mut |part| Ok(part == variable))?) else {
                    let message = format!("{} is not a polynomial in {}", expr.quoted(), variable.quoted());
                    return Err(Error::mistyped(message).with_hint("Coefficient takes any power, and Series expands"));
                };
                finer.push(([&place[..], &[index]].concat(), coefficient));
            }
        }
        entries = finer;
    }
    let length = |level: usize| entries.iter().map(|(place, _)| place[level] + 1).max().unwrap_or(0);
    let shape: Vec<usize> = (0..variables.len()).map(length).collect();
    Limit::Terms.check(shape.iter().map(|n| *n as f64).product(), "this list of coefficients")?;
    Ok(table(&entries.into_iter().collect(), &shape, Vec::new()))
}

fn table(entries: &FxHashMap<Vec<usize>, Expr>, shape: &[usize], place: Vec<usize>) -> Expr {
    match shape.get(place.len()) {
        Some(n) => Expr::list((0..*n).map(|i| table(entries, shape, [&place[..], &[i]].concat())).collect::<Vec<_>>()),
        None => entries.get(&place).cloned().unwrap_or_else(|| Expr::integer(0)),
    }
}

/// The distinct parts that `expr` is made of by sums, products and rational powers, in canonical order.
pub fn atoms(expr: &Expr) -> Vec<Expr> {
    let (mut pending, mut found) = (vec![expr], rustc_hash::FxHashSet::default());
    while let Some(part) = pending.pop() {
        match part.as_call() {
            Some(("Plus" | "Times" | "List", parts)) => pending.extend(parts),
            Some(("Power", [base, exponent])) if exponent.as_rational().is_some() => pending.push(base),
            _ if part.as_rational().is_some() => {}
            _ => drop(found.insert(part.clone())),
        }
    }
    let mut found: Vec<Expr> = found.into_iter().collect();
    found.sort_unstable();
    found
}

/// Whether `expr` is built from the variables by sums, products and positive whole powers.
pub fn is_polynomial(expr: &Expr, variables: &[Expr]) -> bool {
    match expr.as_call() {
        _ if variables.contains(expr) || !variables.iter().any(|variable| expr.contains(variable)) => true,
        Some(("Plus" | "Times", parts)) => parts.iter().all(|part| is_polynomial(part, variables)),
        Some(("Power", [base, exponent])) => {
            exponent.as_rational().is_some_and(|n| n.is_integer() && n.is_positive()) && is_polynomial(base, variables)
        }
        _ => false,
    }
}
