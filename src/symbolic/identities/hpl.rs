//! Rewritings of `HPL` and `PolyLog` that keep the words in view, and leave their coefficients as typed.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::algebra::RatFn;
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::polylog::forms::LETTERS;
use crate::polylog::lyndon::Decomposer;
use crate::polylog::transform::{self, Map, Region};
use crate::polylog::{Word, WordSum, zeta};
use crate::symbolic::ring::{Basis, Ring, as_word};

/// `HPL[{…}, x]`, in the compressed spelling.
pub fn hpl(word: &Word, x: &Expr) -> Expr {
    match word.is_empty() {
        true => Expr::integer(1),
        false => Expr::call(
            "HPL",
            [Expr::list(word.indices().into_iter().map(Expr::integer).collect::<Vec<_>>()), x.clone()],
        ),
    }
}

/// Each word in terms of x, for 0 < x < 1. `left` gets the functions whose argument cannot be made simpler.
pub fn to_simpler_argument(expr: &Expr, left: &mut Vec<Expr>) -> Result<Expr> {
    replace_words(expr, |function, word, y| {
        let mut ring = Ring::new();
        let target = ring.read(y)?;
        for x in simpler_parts(y) {
            let base = ring.read(&x)?;
            if base.as_constant().is_some() || base.vars() != target.vars() {
                continue;
            }
            for map in Map::all() {
                if map.at(&base)? == target
                    && let Some(sum) = transform::change(word, map, Region::Unit)?
                {
                    return linear(&mut ring, &sum, &x);
                }
            }
        }
        left.extend((y.head().is_some() && !target.vars().is_empty()).then(|| function.clone()));
        Ok(function.clone())
    })
}

/// The parts of an argument, without their signs, the smallest first.
fn simpler_parts(y: &Expr) -> Vec<Expr> {
    let mut parts = Vec::new();
    y.find(&mut |part| {
        let part = if part.has_head("Times") && part.looks_negative() { part.neg() } else { part.clone() };
        parts.extend((part != *y).then_some(part));
        false
    });
    parts.sort_by_key(Expr::size);
    parts.dedup();
    parts
}

/// H(1ᵐ w 0ⁿ) = Σ (−ln(1 − x))ⁱ/i! · lnʲ(x)/j! · the finite part of 1ᵐ⁻ⁱ w 0ⁿ⁻ʲ.
pub fn extract_logs(expr: &Expr) -> Result<Expr> {
    let extracted = replace_words(expr, |function, word, x| {
        if word.leading_ones() + word.trailing_zeros() == 0 {
            return Ok(function.clone());
        }
        let log_power = |log: Expr, n: usize| -> Result<Expr> {
            Ok(log.powi(n as i64)?.scale(&Rational::new(Integer::ONE, Integer::factorial(n as u32))))
        };
        let mut terms = Vec::new();
        for i in 0..=word.leading_ones() {
            let at_one = log_power(Expr::call("Log", [Expr::integer(1).sub(x)]).neg(), i)?;
            for j in 0..=word.trailing_zeros() {
                let logs = at_one.mul(&log_power(Expr::call("Log", [x.clone()]), j)?);
                let finite = Word::new(&word.letters()[i..word.weight() - j]).finite_part()?;
                terms.extend(finite.into_iter().map(|(inner, n)| hpl(&inner, x).mul(&logs).scale(&n.into())));
                Limit::Terms.check((terms.len() * word.weight()) as f64, "this result")?;
            }
        }
        Ok(Expr::sum(terms))
    })?;
    multiply_out(&extracted, &mut |term| Ok(term.clone()))
}

pub fn to_lyndon_words(expr: &Expr) -> Result<Expr> {
    let mut decomposer = Decomposer::default();
    let decomposed = replace_words(expr, |function, word, x| {
        if !function.has_head("HPL") {
            return Ok(function.clone());
        }
        let mut terms = Vec::new();
        for (product, c) in decomposer.decompose(&WordSum::term(word.clone(), RatFn::one()))? {
            let factors = product.iter().map(|(factor, count)| hpl(factor, x).powi((*count).into()));
            terms.push(Expr::product(factors.collect::<Result<Vec<_>>>()?).scale(&c.numerator().constant_term()));
        }
        Ok(Expr::sum(terms))
    })?;
    multiply_out(&decomposed, &mut |term| Ok(term.clone()))
}

pub fn to_known_functions(expr: &Expr) -> Result<Expr> {
    let mut ring = Ring::new();
    let named = replace_words(expr, |function, _, _| {
        let value = ring.read(function)?;
        let written = ring.write(&value)?;
        replace_words(&written, |function, word, x| {
            Ok(about_minus_one(&mut ring, word, x)?.unwrap_or_else(|| function.clone()))
        })
    })?;
    multiply_out(&named, &mut |term| Ok(term.clone()))
}

/// A word in 1 and −1 is one in 1 and 0 of y = (1 + x)/2, integrated from y = 1/2. The cuts keep their sides.
fn about_minus_one(ring: &mut Ring, word: &Word, x: &Expr) -> Result<Option<Expr>> {
    // Above this weight, words in 0 and 1 are not all classical or Nielsen polylogarithms either.
    if word.weight() > 4 || word.depth() < word.weight() {
        return Ok(None);
    }
    let letters: Vec<i8> = word.letters().iter().map(|a| *a.max(&0)).collect();
    let mut sum = WordSum::default();
    for split in 0..=letters.len() {
        let (outer, inner) = letters.split_at(split);
        let Some(back) = zeta::at_half(&inner.iter().rev().copied().collect())? else { return Ok(None) };
        sum.add_term(Word::new(outer), if inner.len() % 2 == 0 { back } else { back.neg() }.into())?;
    }
    // The ring keeps the first of two logarithms that differ by a number.
    let doubled = Expr::integer(1).add(x);
    ring.read(&Expr::call("Log", [doubled.clone()]))?;
    ring.read(&Expr::call("Log", [Expr::integer(1).sub(x)]))?;
    let y = ring.argument(&doubled.scale(&Rational::HALF))?;
    let value = ring.words(&sum, &y, Basis::Known)?;
    ring.write(&value).map(Some)
}

/// Turns each product of words of one argument into their shuffles. A logarithm counts as a word if it can join one.
pub fn expand_products(expr: &Expr) -> Result<Expr> {
    multiply_out(expr, &mut |term| {
        let mut products: BTreeMap<&Expr, WordSum> = BTreeMap::new();
        let mut others = Vec::new();
        let (logs, rest): (Vec<_>, Vec<_>) =
            term.factors().iter().partition(|x| x.base_and_exponent().0.has_head("Log"));
        for factor in rest.into_iter().chain(logs) {
            let (base, exponent) = factor.base_and_exponent();
            let word = match as_word(base)? {
                Some((word, x)) => Some((WordSum::term(word, RatFn::one()), x)),
                None => products.keys().find_map(|x| Some((log_as_word(base, x)?, *x))),
            };
            let Some(((word, x), count)) = word.zip(exponent.as_i64().filter(|n| *n > 0)) else {
                others.push(factor.clone());
                continue;
            };
            let product = products.entry(x).or_insert_with(|| WordSum::constant(RatFn::one()));
            check_product(product, &word, count)?;
            for _ in 0..count {
                *product = product.mul(&word)?;
            }
        }
        let sums = products.iter().map(|(x, sum)| linear(&mut Ring::new(), sum, x)).collect::<Result<Vec<_>>>()?;
        sums.iter().try_fold(Expr::product(others), |product, sum| distribute(&product, sum))
    })
}

/// Shuffles keep the letters, so their number is at most that of the orders of these.
fn check_product(product: &WordSum, factor: &WordSum, power: i64) -> Result<()> {
    let count = |sum: &WordSum, letter| {
        sum.terms().next().map_or(0.0, |(word, _)| word.letters().iter().filter(|a| **a == letter).count() as f64)
    };
    let counts = LETTERS.map(|letter| count(product, letter) + power as f64 * count(factor, letter));
    Limit::Terms.check(counts.iter().sum::<f64>().powi(2), "a product of polylogarithms")?;
    let places = counts.iter().flat_map(|count| 1..=*count as u32).zip(1u32..);
    let orders: f64 = places.map(|(of_letter, of_all)| f64::from(of_all) / f64::from(of_letter)).product();
    // Two words have fewer shuffles than that, and are checked as they are multiplied.
    if power > 2 { Limit::Terms.check(orders, "a product of polylogarithms") } else { Ok(()) }
}

fn log_as_word(log: &Expr, x: &Expr) -> Option<WordSum> {
    let [argument] = log.args_of("Log")? else { return None };
    let one = Expr::integer(1);
    let (_, letter, sign) =
        [(x.clone(), 0, 1), (one.sub(x), 1, -1), (one.add(x), -1, 1)].into_iter().find(|(own, ..)| own == argument)?;
    Some(WordSum::term(Word::new(&[letter]), RatFn::integer(sign)))
}

fn linear(ring: &mut Ring, sum: &WordSum, x: &Expr) -> Result<Expr> {
    let terms = sum.terms().map(|(word, c)| Ok(ring.write(c)?.mul(&hpl(word, x))));
    Ok(Expr::sum(terms.collect::<Result<Vec<_>>>()?))
}

/// Replaces each function that is a word, given the function, the word and the argument.
fn replace_words(expr: &Expr, mut change: impl FnMut(&Expr, &Word, &Expr) -> Result<Expr>) -> Result<Expr> {
    let mut known: FxHashMap<Expr, Expr> = FxHashMap::default();
    expr.replace(&mut |part| {
        let Some((word, x)) = as_word(part)? else { return Ok(None) };
        if !known.contains_key(part) {
            known.insert(part.clone(), change(part, &word, x).map_err(|error| error.at(part.span()))?);
        }
        Ok(known.get(part).cloned())
    })
}

fn has_functions(expr: &Expr) -> bool {
    ["HPL", "PolyLog", "Log"].iter().any(|head| expr.contains(&Expr::symbol(head)))
}

/// Multiplies out the sums that hold logarithms or polylogarithms, and passes each term through `finish`.
fn multiply_out(expr: &Expr, finish: &mut impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    let expanded = expand(expr, finish)?;
    Ok(Expr::sum(expanded.terms().iter().map(finish).collect::<Result<Vec<_>>>()?))
}

fn expand(expr: &Expr, finish: &mut impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    if !has_functions(expr) {
        return Ok(expr.clone());
    }
    match expr.as_call() {
        Some(("Plus", _)) => expr.map_parts(|term| expand(term, finish)),
        Some(("Times", factors)) => {
            let (inside, outside): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(has_functions);
            let product =
                inside.iter().try_fold(Expr::integer(1), |all, factor| distribute(&all, &expand(factor, finish)?))?;
            let coefficient = Expr::product(outside);
            Ok(Expr::sum(product.terms().iter().map(|term| term.mul(&coefficient))))
        }
        Some(("Power", [base, exponent])) if exponent.as_i64().is_some_and(|n| n > 1) => {
            let (base, n) = (expand(base, finish)?, exponent.as_i64().unwrap_or(1));
            if base.terms().len() == 1 {
                return base.powi(n);
            }
            let terms: f64 = (1..=base.terms().len()).map(|k| (n as f64 + k as f64) / k as f64).product();
            Limit::Terms.check(terms, "this power, multiplied out,")?;
            (1..n).try_fold(base.clone(), |power, _| distribute(&power, &base))
        }
        _ => expr.map_parts(|part| if part.head().is_some() { multiply_out(part, finish) } else { Ok(part.clone()) }),
    }
}

fn distribute(left: &Expr, right: &Expr) -> Result<Expr> {
    let terms = |sum| if has_functions(sum) { Expr::terms(sum) } else { std::slice::from_ref(sum) };
    let (left, right) = (terms(left), terms(right));
    Limit::Terms.check(left.len() as f64 * right.len() as f64, "this product, multiplied out,")?;
    let products = left.iter().flat_map(|a| right.iter().map(move |b| budget::tick().map(|()| a.mul(b))));
    Ok(Expr::sum(products.collect::<Result<Vec<_>>>()?))
}
