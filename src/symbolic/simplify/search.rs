//! The search for the simplest form.
//!
//! The expression, and each rewriting of it by identities, is read into the ring, where whatever
//! vanishes is 0. Each value is written in a few ways. These compete with the expression itself,
//! simplified part by part, and on a tie the expression stays as it is.

use rustc_hash::FxHashMap;

use super::forms::{cost, forms};
use super::{Facts, atoms, collect, common_terms, fraction, is_held, trigonometry, unfold};
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Expr, names};
use crate::polylog::nested::Kind;
use crate::symbolic::ring::{Basis, Ring, as_word};
use crate::symbolic::sums;

/// A sum of more atoms than this is not simplified term by term as well, nor an expansion as a whole.
const SMALL: usize = 400;

/// A product that would multiply out to more terms than this, for each of its atoms, stays a product.
const MOST_GROWTH: f64 = 200.0;

/// Other forms of an expression, by one kind of identity.
type Rewriting = fn(&Expr, &Facts) -> Result<Vec<Expr>>;

pub struct Simplifier<'a> {
    facts: &'a Facts,
    basis: Basis,
    prepared: FxHashMap<Expr, Expr>,
    simplest: FxHashMap<Expr, Expr>,
    /// The first limit that kept a form from being tried.
    pub shortfall: Option<Error>,
}

impl<'a> Simplifier<'a> {
    pub fn new(facts: &'a Facts, basis: Basis) -> Self {
        Simplifier { facts, basis, prepared: FxHashMap::default(), simplest: FxHashMap::default(), shortfall: None }
    }

    pub fn simplify(&mut self, expr: &Expr) -> Result<Expr> {
        let prepared = self.prepare(expr)?;
        self.simplest(&prepared)
    }

    /// With the arguments of functions simplified, and what the facts say about each function put in.
    fn prepare(&mut self, expr: &Expr) -> Result<Expr> {
        let is_whole_power =
            expr.args_of("Power").is_some_and(|parts| parts.last().is_some_and(|n| n.as_i64().is_some()));
        if expr.has_head("Plus") || expr.has_head("Times") || is_whole_power {
            let prepared = expr.map_parts(|part| self.prepare(part))?;
            return Ok(self.facts.decide(&prepared)?.unwrap_or(prepared));
        }
        if expr.head().is_none() || is_held(expr) {
            return Ok(expr.clone());
        }
        if let Some(known) = self.prepared.get(expr) {
            return Ok(known.clone());
        }
        let inner = with_sorted_parameters(expr.map_parts(|part| self.simplify(part))?);
        let prepared = self.facts.decide(&inner)?.unwrap_or(inner);
        self.prepared.insert(expr.clone(), prepared.clone());
        Ok(prepared)
    }

    fn simplest(&mut self, expr: &Expr) -> Result<Expr> {
        if expr.head().is_none() || is_held(expr) || expr.has_head("List") {
            return Ok(expr.clone());
        }
        if let Some(known) = self.simplest.get(expr) {
            return Ok(known.clone());
        }
        let by_orders = self.by_orders(expr)?;
        let best = match by_orders {
            Some(expansion) if expr.size() > SMALL => expansion,
            Some(expansion) => {
                // An expansion stays one, unless another form is clearly shorter.
                let other = self.search(expr)?;
                if 4 * cost(&other) < 3 * cost(&expansion) { other } else { expansion }
            }
            None => self.search(expr)?,
        };
        self.simplest.insert(expr.clone(), best.clone());
        Ok(best)
    }

    /// For a sum of whole powers of ε with functions in their coefficients: each order simplified.
    fn by_orders(&mut self, expr: &Expr) -> Result<Option<Expr>> {
        let is_epsilon = |atom: &Expr| atom.as_symbol().is_some_and(names::is_epsilon);
        let mut bases = expr.terms().iter().flat_map(Expr::factors).map(|factor| factor.base_and_exponent().0);
        let Some(epsilon) = bases.find(|base| is_epsilon(base)).filter(|_| expr.has_head("Plus")) else {
            return Ok(None);
        };
        let is_power = |factor: &Expr| {
            let (base, exponent) = factor.base_and_exponent();
            base == epsilon && exponent.as_i64().is_some()
        };
        let is_expansion = expr.terms().iter().flat_map(Expr::factors).all(|x| is_power(x) || !x.contains(epsilon));
        if !is_expansion
            || expr.size() <= SMALL && atoms(expr).iter().all(|atom| atom.head().is_none() && !atom.is_symbol("Pi"))
        {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for (power, coefficient) in collect(expr, &mut |part| Ok(part == epsilon))? {
            terms.push(power.mul(&self.simplest(&coefficient)?));
        }
        let expansion = Expr::sum(terms);
        Ok(Some(if cost(&expansion) < cost(expr) { expansion } else { expr.clone() }))
    }

    fn search(&mut self, expr: &Expr) -> Result<Expr> {
        let is_sum = expr.has_head("Plus");
        let (mut candidates, mut base) = (vec![expr.clone()], expr.clone());
        if is_sum || growth(expr) <= MOST_GROWTH * expr.size() as f64 {
            self.add_normal_forms(expr, &mut candidates)?;
        } else {
            let (sums, others): (Vec<_>, Vec<_>) = expr.factors().iter().cloned().partition(|x| growth(x) > 1.0);
            base = Expr::product(sums).mul(&self.simplest(&Expr::product(others))?);
        }
        if let Some(number) = candidates.iter().find(|candidate| candidate.as_rational().is_some()) {
            return Ok(number.clone());
        }
        let by_parts = match base.as_call() {
            Some(("Plus", _)) if expr.size() > SMALL => base.clone(),
            Some(("Plus" | "Times", _)) => base.map_parts(|part| self.simplest(part))?,
            Some(("Power", [_, n])) if n.as_i64().is_some() => base.map_parts(|part| self.simplest(part))?,
            _ => base.clone(),
        };
        if !is_sum && by_parts.has_head("Times") && by_parts.size() <= SMALL {
            candidates.extend(self.attempt(fraction(&by_parts, common_terms))?);
        }
        candidates.insert(1, by_parts);
        Ok(candidates.into_iter().min_by_key(cost).unwrap_or_else(|| expr.clone()))
    }

    /// Stops at a number, which nothing can beat.
    fn add_normal_forms(&mut self, expr: &Expr, candidates: &mut Vec<Expr>) -> Result<()> {
        let mut tried: Vec<Expr> = Vec::new();
        let steps: [Rewriting; 5] = [
            |expr, _| Ok(vec![expr.clone()]),
            |expr, _| nested_sum_forms(expr),
            |expr, _| Ok(vec![unfold::unfold(expr)?]),
            |expr, facts| Ok(vec![facts.rewrite(expr)?]),
            |expr, _| trigonometric_forms(expr),
        ];
        // Each step starts from what the step before made, so that the last form has met every identity.
        let mut latest = expr.clone();
        for step in steps {
            for variant in self.attempt(step(&latest, self.facts))?.unwrap_or_default() {
                if !tried.contains(&variant) {
                    let written = self.normal_forms(&variant);
                    candidates.extend(self.attempt(written)?.unwrap_or_default());
                    tried.push(variant.clone());
                }
                if candidates.iter().any(|candidate| candidate.as_rational().is_some()) {
                    return Ok(());
                }
                latest = variant;
            }
        }
        if self.basis == Basis::Known || !expr.contains(&Expr::symbol("HPL")) {
            candidates.extend(tried);
        }
        Ok(())
    }

    fn normal_forms(&self, expr: &Expr) -> Result<Vec<Expr>> {
        let mut forms = self.forms_after(&[], expr)?;
        let central = if expr.size() <= SMALL { unfold::central_gammas(expr)? } else { Vec::new() };
        if !central.is_empty() {
            forms.extend(self.forms_after(&central, expr)?);
        }
        Ok(forms)
    }

    /// Of related functions, a ring keeps the one that it meets first. So it meets `preferred` first.
    fn forms_after(&self, preferred: &[Expr], expr: &Expr) -> Result<Vec<Expr>> {
        let mut ring = Ring::new();
        preferred.iter().try_for_each(|function| ring.read(function).map(drop))?;
        let mut value = ring.read(expr)?;
        let mut arguments = Vec::new();
        for atom in if self.basis == Basis::Words { atoms(expr) } else { Vec::new() } {
            let argument = as_word(&atom)?.filter(|_| atom.has_head("HPL")).map(|(_, x)| x.clone());
            if let Some(x) = argument.filter(|x| !arguments.contains(x)) {
                let argument = ring.argument(&x)?;
                value = ring.linearize(&value, &argument)?;
                arguments.push(x);
            }
        }
        forms(&mut ring, &value)
    }

    /// A form that is out of reach is one candidate less. What is undefined in one form is so in all.
    fn attempt<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.kind() == ErrorKind::Limit => {
                self.shortfall.get_or_insert(error);
                Ok(None)
            }
            Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
            result => result.map(Some),
        }
    }
}

/// A hypergeometric function does not depend on the order of its upper or lower parameters.
fn with_sorted_parameters(expr: Expr) -> Expr {
    let sorted = |parameters: &[Expr]| {
        let mut parameters = parameters.to_vec();
        parameters.sort();
        parameters
    };
    match expr.as_call() {
        Some((head @ ("Hypergeometric2F1" | "Hypergeometric2F1Regularized"), args @ [_, _, _, _])) => {
            Expr::call(head, [&sorted(&args[..2]), &args[2..]].concat())
        }
        Some((head @ ("HypergeometricPFQ" | "HypergeometricPFQRegularized"), [upper, lower, x])) => {
            let list =
                |list: &Expr| list.args_of("List").map_or_else(|| list.clone(), |items| Expr::list(sorted(items)));
            Expr::call(head, [list(upper), list(lower), x.clone()])
        }
        _ => expr,
    }
}

fn nested_sum_forms(expr: &Expr) -> Result<Vec<Expr>> {
    if sums::vanishes_with_polylogarithms(expr)? {
        return Ok(vec![Expr::integer(0)]);
    }
    let kinds =
        [(Kind::S, "SSum"), (Kind::Z, "ZSum")].into_iter().filter(|(_, head)| expr.contains(&Expr::symbol(head)));
    kinds.map(|(kind, _)| sums::normal_form(expr, kind, None)).collect()
}

fn trigonometric_forms(expr: &Expr) -> Result<Vec<Expr>> {
    if !atoms(expr).iter().any(trigonometry::is_trigonometric) {
        return Ok(Vec::new());
    }
    let mut forms = trigonometry::without_squares(expr)?;
    if expr.size() <= SMALL {
        forms.push(trigonometry::as_exponentials(expr)?);
    }
    Ok(forms)
}

/// A rough bound on the terms that multiplying out makes. Long coefficients count as several.
fn growth(expr: &Expr) -> f64 {
    match expr.as_call() {
        Some(("Plus", terms)) => terms.iter().map(growth).sum(),
        Some(("Times", factors)) => factors.iter().map(growth).product(),
        Some(("Power", [base, exponent])) if base.has_head("Plus") => {
            let n = exponent.as_rational().map_or(0.0, |n| n.to_f64().floor().max(0.0));
            let others = growth(base) - 1.0;
            let multisets: f64 =
                (1..=n.min(others).min(64.0) as u32).map(|k| n.max(others) / f64::from(k) + 1.0).product();
            multisets * (n / 8.0).max(1.0)
        }
        _ => 1.0,
    }
}
