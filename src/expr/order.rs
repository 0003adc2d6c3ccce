//! The canonical order of expressions, which is also the order in which they read.
//!
//! Factors stand as numbers, constants, symbols, sums, functions. Terms stand by rising powers of
//! the sum's small parameter, then by transcendental weight, then by their last factors.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::tree::Operator::{Plus, Power, Times};
use super::{Expr, Kind, names};
use crate::number::Rational;

/// The transcendental weight of a call, with 1 for a function that has none.
pub(super) fn weight(head: &Expr, args: &[Expr]) -> u8 {
    let size = |n: &Expr| n.as_i64().map_or(1, |n| n.unsigned_abs().clamp(1, 255) as u8);
    let total = |parts: &[Expr], each: &dyn Fn(&Expr) -> u8| parts.iter().map(each).fold(0, u8::saturating_add);
    match (head.as_symbol().unwrap_or(""), args) {
        ("Times", _) => total(args, &Expr::weight),
        ("Plus" | "List", _) => args.iter().map(Expr::weight).max().unwrap_or(0),
        ("Power", [base, exponent]) if exponent.as_rational().is_some() => base.weight().saturating_mul(size(exponent)),
        ("Power", _) => 0,
        ("PolyLog", [indices @ .., _]) | ("Zeta", indices) => total(indices, &size),
        ("HPL" | "MZV", [indices, ..]) => total(indices.args(), &size),
        _ => 1,
    }
}

const HPL: u8 = 13;

/// The place of a base among the factors of a product.
pub(super) fn rank(kind: &Kind, weight: u8) -> u8 {
    match kind {
        Kind::Rational(_) => 0,
        Kind::Real(_) => 1,
        Kind::String(_) => 5,
        Kind::Symbol(name) => match &**name {
            "I" => 2,
            name if names::is_epsilon(name) => 3,
            "Pi" | "EulerGamma" | "Catalan" | "E" => 7,
            _ => 4,
        },
        Kind::Call(head, args) => match head.as_symbol() {
            Some("Plus" | "Times" | "Power") => {
                if weight == 0 {
                    6
                } else {
                    14
                }
            }
            Some("Zeta" | "MZV") => 8,
            Some("Log") => {
                if args.iter().all(|x| x.as_rational().is_some()) {
                    9
                } else {
                    10
                }
            }
            Some("PolyLog") => 12,
            Some("HPL") => HPL,
            _ => 11,
        },
    }
}

/// Compares two factors' bases.
fn compare_bases(a: &Expr, b: &Expr) -> Ordering {
    if a.is_same(b) {
        return Ordering::Equal;
    }
    a.rank().cmp(&b.rank()).then_with(|| match (a.kind(), b.kind()) {
        (Kind::Rational(x), Kind::Rational(y)) => x.cmp(y),
        (Kind::Real(x), Kind::Real(y)) => x.cmp(y),
        (Kind::String(x), Kind::String(y)) | (Kind::Symbol(x), Kind::Symbol(y)) => compare_names(x, y),
        (Kind::Call(f, xs), Kind::Call(g, ys)) => {
            let by_shape = a.weight().cmp(&b.weight()).then_with(|| f.cmp(g));
            by_shape.then_with(|| match (&xs[..], &ys[..]) {
                _ if a.operands(Plus).is_some() => {
                    xs.len().cmp(&ys.len()).then_with(|| xs.iter().rev().cmp(ys.iter().rev()))
                }
                // Falling indices are the lexicographic order of the words.
                ([m, x], [n, y]) if a.rank() == HPL => {
                    n.args().cmp(m.args()).then_with(|| m.cmp(n)).then_with(|| x.cmp(y))
                }
                _ => xs.len().cmp(&ys.len()).then_with(|| xs.cmp(ys)),
            })
        }
        _ => Ordering::Equal,
    })
}

fn compare_names(x: &str, y: &str) -> Ordering {
    let folded = |name| str::bytes(name).map(|b| b.to_ascii_lowercase());
    folded(x).cmp(folded(y)).then_with(|| y.cmp(x))
}

/// The order of factors in a product. A small parameter leads the symbols.
pub(super) fn compare_factors(a: &Expr, b: &Expr) -> Ordering {
    fn parts(factor: &Expr) -> (&Expr, Option<&Expr>) {
        match factor.operands(Power) {
            Some([base, exponent]) => (base, Some(exponent)),
            _ => (factor, None),
        }
    }
    let ((x, m), (y, n)) = (parts(a), parts(b));
    compare_bases(x, y).then_with(|| match (m, n) {
        (None, None) => Ordering::Equal,
        (Some(m), Some(n)) => m.cmp(n),
        (Some(m), None) => m.cmp(&Expr::integer(1)).then(Ordering::Greater),
        (None, Some(n)) => Expr::integer(1).cmp(n).then(Ordering::Less),
    })
}

impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        if self.is_same(other) {
            return Ordering::Equal;
        }
        if self.rank() == 0 || other.rank() == 0 {
            return compare_bases(self, other);
        }
        self.weight().cmp(&other.weight()).then_with(|| {
            let (a, b) = (self.factors(), other.factors());
            if a.len() == 1 && b.len() == 1 && self.operands(Times).is_none() && other.operands(Times).is_none() {
                return compare_factors(self, other);
            }
            let differing = a.iter().rev().zip(b.iter().rev()).map(|(x, y)| compare_factors(x, y)).find(|o| o.is_ne());
            let by_length =
                || (a.len(), self.operands(Times).is_some()).cmp(&(b.len(), other.operands(Times).is_some()));
            differing.unwrap_or_else(by_length)
        })
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Expr) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Puts the terms of a sum in order. The order depends on the terms alone.
pub(super) fn sort_terms(terms: &mut [Expr]) {
    // Terms often come in a few sorted runs, which this sort merges.
    terms.sort();
    if let Some(symbol) = small_parameter(terms) {
        terms.sort_by_cached_key(|term| exponent_of(term, &symbol));
    }
}

impl Expr {
    /// The symbol by whose rising powers the terms of a sum stand, if there is one.
    pub fn small_parameter(&self) -> Option<Expr> {
        small_parameter(self.terms())
    }
}

/// A factor as a symbol to a rational power.
fn symbol_power(factor: &Expr) -> Option<(&Expr, &Rational)> {
    static ONE: Rational = Rational::ONE;
    match factor.operands(Power) {
        Some([base, exponent]) => Some((base, exponent.as_rational()?)),
        _ => Some((factor, &ONE)),
    }
    .filter(|(base, _)| matches!(base.rank(), 3 | 4))
}

fn exponent_of(term: &Expr, symbol: &Expr) -> Rational {
    let mut powers = term.factors().iter().filter_map(symbol_power);
    powers.find(|(base, _)| *base == symbol).map_or(Rational::ZERO, |(_, exponent)| exponent.clone())
}

/// The symbol in whose powers a sum reads best: one named like ε, or else one that stands in no
/// function and no inner sum, but multiplies one if possible, and has the most different powers.
fn small_parameter(terms: &[Expr]) -> Option<Expr> {
    let factors = || terms.iter().flat_map(Expr::factors);
    let powers = || factors().filter_map(symbol_power);
    if let Some((symbol, _)) = powers().find(|(base, _)| base.as_symbol().is_some_and(names::is_epsilon)) {
        return Some(symbol.clone());
    }
    let inner = || factors().filter(|factor| factor.head().is_some() && symbol_power(factor).is_none());
    inner().next()?;
    let mut seen: Vec<(&Expr, &Rational)> = powers().collect();
    seen.sort_unstable();
    seen.dedup();
    let mut candidates: Vec<_> = seen.chunk_by(|a, b| a.0 == b.0).collect();
    let is_bracket =
        |term: &&Expr| term.factors().iter().any(|factor| factor.operands(Plus).is_some() || factor.weight() > 0);
    let multipliers: FxHashSet<&Expr> = terms
        .iter()
        .filter(is_bracket)
        .flat_map(Expr::factors)
        .filter_map(symbol_power)
        .map(|(base, _)| base)
        .collect();
    candidates.sort_by_key(|powers| std::cmp::Reverse((multipliers.contains(powers[0].0), powers.len())));
    candidates.retain(|powers| powers.len() > 1 || multipliers.contains(powers[0].0));
    let mut symbols = candidates.into_iter().take(8).map(|powers| powers[0].0);
    symbols.find(|symbol| !inner().any(|factor| factor.contains(symbol))).cloned()
}
