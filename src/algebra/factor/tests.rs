//! Products of polynomials that are irreducible by construction must come apart again.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::*;
use crate::algebra::{Monomial, RatFn};
use crate::number::Integer;

fn term(coefficient: i64, exponents: &[u32]) -> Poly {
    let monomial = (0..).zip(exponents).fold(Monomial::one(), |m, (v, e)| m.mul(&Monomial::power(Var(v), *e)));
    Poly::term(monomial, &coefficient.into())
}

fn univariate(coefficients: &[i64]) -> Poly {
    Poly::sum((0..).zip(coefficients).map(|(e, c)| term(*c, &[e])).collect())
}

/// Eisenstein's criterion at 3 makes it irreducible: in one variable it is xᵈ + 3 (1 + 3 …) + 3 x (…).
fn irreducible(rng: &mut Rng, vars: usize, size: i64) -> Poly {
    let (x, degree) = (rng.usize(0..vars), rng.u32(1..4));
    let exponents =
        |rng: &mut Rng, e: u32| (0..vars).map(|v| if v == x { e } else { rng.u32(0..5) / 2 }).collect::<Vec<_>>();
    let mut parts = vec![term(3 * rng.i64(0..size) + 1, &exponents(rng, degree)), term(9 * rng.i64(0..size) + 3, &[])];
    for _ in 0..rng.usize(0..4) {
        let e = rng.u32(0..degree);
        parts.push(term(if e == 0 { 9 } else { 3 } * rng.i64(-size..size), &exponents(rng, e)));
    }
    // A leading coefficient of one term and a constant term leave no content.
    Poly::sum(parts).primitive().1
}

fn linear(rng: &mut Rng, vars: u32) -> Poly {
    let constant = term(rng.i64(-5..6), &[]);
    let parts = (0..vars).map(|v| Poly::var(Var(v)).scale(&rng.i64(-2..3).into()));
    Poly::sum(parts.chain([constant, term(7, &[1])]).collect()).primitive().1
}

fn product(factors: impl IntoIterator<Item = (Poly, u32)>) -> Poly {
    factors.into_iter().fold(Poly::one(), |product, (f, e)| product.mul(&f.pow(e).unwrap()).unwrap())
}

fn merged(factors: impl IntoIterator<Item = (Poly, u32)>) -> Vec<(Poly, u32)> {
    let mut counts = BTreeMap::new();
    factors.into_iter().for_each(|(f, e)| *counts.entry(f.primitive().1).or_default() += e);
    counts.into_iter().collect()
}

#[track_caller]
fn assert_comes_apart(factors: Vec<(Poly, u32)>) {
    let content = Rational::ratio(-6, 35);
    let mut found = factor(&product(merged(factors.clone())).scale(&content)).unwrap();
    found.factors.sort();
    assert_eq!(found, Factored { content, factors: merged(factors) });
}

#[test]
fn random_products_come_apart() {
    let mut rng = Rng::with_seed(1);
    for round in 0..240 {
        let (vars, size) = (1 + round % 5, if round % 7 == 0 { 1 << 50 } else { 4 });
        let mut factors: Vec<_> = (0..rng.usize(1..4)).map(|_| (irreducible(&mut rng, vars, size), 1)).collect();
        factors[0].1 = rng.u32(2..5) / 2;
        factors.extend(rng.bool().then(|| (linear(&mut rng, vars as u32), rng.u32(1..3))));
        assert_comes_apart(factors);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    // The minimal polynomials of √2 + √3 and √2 + √3 + √5.
    let (four, eight) = (univariate(&[1, 0, -10, 0, 1]), univariate(&[576, 0, -960, 0, 352, 0, -40, 0, 1]));
    let shift = RatFn::from(term(1, &[1]).add(&term(1, &[0, 2])));
    let shifted = RatFn::from(four.clone()).at(Var(0), &shift).unwrap().numerator().clone();
    assert_comes_apart(vec![(four, 2), (eight, 1), (shifted, 1)]);
}

#[test]
fn roots_of_unity_have_a_factor_for_each_divisor() {
    for (n, divisors) in [(12, 6), (105, 8), (120, 16)] {
        for other in [term(1, &[]), term(1, &[0, n])].into_iter().take(if n < 100 { 2 } else { 1 }) {
            let poly = term(1, &[n]).sub(&other);
            let factors = factor(&poly).unwrap().factors;
            assert_eq!((factors.len(), product(factors)), (divisors, poly));
        }
    }
}

#[test]
fn coefficients_that_the_first_primes_divide_do_no_harm() {
    let prime = (1 << 31) - 1;
    let first = term(prime, &[2, 1]).add(&term(1, &[0, 2])).add(&term(1, &[]));
    let second = term(1, &[2, 2]).add(&term(prime - 18, &[1])).add(&term(prime, &[]));
    assert_comes_apart(vec![(first, 2), (second, 1)]);
    assert_comes_apart(vec![(univariate(&[1, prime]), 2), (univariate(&[prime, 1]), 1), (univariate(&[1, 1]), 1)]);
}

#[test]
fn the_gcd_is_the_product_of_the_common_factors() {
    let mut rng = Rng::with_seed(2);
    for round in 0..150 {
        let parts = merged((0..5).map(|_| (irreducible(&mut rng, 1 + round % 4, 5), 1)));
        let powers: Vec<_> = parts.iter().map(|_| (rng.u32(0..2), rng.u32(0..2))).collect();
        let with =
            |pick: fn((u32, u32)) -> u32| product(parts.iter().zip(&powers).map(|((f, _), e)| (f.clone(), pick(*e))));
        assert_eq!(with(|e| e.0).gcd(&with(|e| e.1)).unwrap(), with(|e| e.0.min(e.1)));
    }
}

#[test]
fn the_cheap_factors_hold_the_linear_ones_under_any_numbering() {
    let mut rng = Rng::with_seed(3);
    let reversed: Vec<RatFn> = (0..4).rev().map(|v| RatFn::var(Var(v))).collect();
    let renumber = |poly: &Poly| poly.substitute(&|v| reversed.get(v.0 as usize)).unwrap().numerator().clone();
    for _ in 0..60 {
        let lines = merged((0..2).map(|_| (linear(&mut rng, 4), rng.u32(1..3))));
        let poly = product(lines.iter().cloned().chain((2..4).map(|vars| (irreducible(&mut rng, vars, 4), 1))));
        let found = factor_cheaply(&poly).unwrap().factors;
        assert!(lines.iter().all(|(line, e)| found.iter().any(|(f, n)| f == line && n >= e)));
        assert_eq!(product(found.clone()), poly);
        let again = factor_cheaply(&renumber(&poly)).unwrap().factors;
        assert_eq!(merged(again.iter().map(|(f, e)| (renumber(f), *e))), merged(found));
    }
}

#[test]
fn a_long_polynomial_gives_up_its_linear_factors_cheaply() {
    let terms =
        (0..180).map(|k| (Monomial::power(Var(0), k), &Integer::factorial(70 + k % 9) + &i64::from(k + 1).into()));
    let long = Poly::from_integer_terms(terms.collect(), Integer::ONE);
    let factors = vec![(long, 1), (univariate(&[-1, 1]), 5), (univariate(&[3, 2]), 1)];
    assert_eq!(merged(factor_cheaply(&product(factors.clone())).unwrap().factors), merged(factors));
}

#[test]
fn a_huge_degree_is_refused_unless_nothing_needs_it() {
    let huge = term(1, &[1 << 29]).add(&term(1, &[1])).add(&term(1, &[]));
    assert!(factor(&huge).is_err());
    assert_eq!(factor_cheaply(&huge).unwrap().factors, [(huge.clone(), 1)]);
    assert_comes_apart(vec![(huge.add(&term(1, &[0, 1])), 1)]);
}
