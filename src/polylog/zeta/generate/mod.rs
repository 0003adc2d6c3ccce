//! Derives the tables: solves the relations modulo primes, and reconstructs the rationals.
//!
//! `cargo test --release --lib write_zeta_tables -- --ignored` writes the files.

mod modular;
mod relations;
mod solve;

use super::{Family, table};
use crate::algebra::Poly;
use crate::number::{Integer, Rational};
use crate::polylog::Word;
use modular::{Field, PRIMES};

/// The words of one weight, in the order of [`Family::place`].
pub fn words(family: Family, weight: usize) -> Vec<Word> {
    (0..weight).fold(vec![Word::default()], |shorter, _| {
        family.letters().iter().flat_map(|a| shorter.iter().map(|word| word.prefixed(&[*a]))).collect()
    })
}

/// The coordinates of H(w; 1) in the basis, for every word through weight `top`.
fn derive(family: Family, top: usize) -> Vec<Vec<Rational>> {
    let mut modulus = Integer::ONE;
    let mut lifted: Vec<Vec<Integer>> = Vec::new();
    for field in PRIMES.map(Field) {
        let residues = solve::values(family, top, field);
        // The primes so far are enough when their rationals also fit a prime that had no part in them.
        let confirmed = |(lifted, residues): (&Vec<Integer>, &Vec<u64>)| {
            let each = |(n, residue)| modular::rational(n, &modulus).filter(|q| field.of(q) == residue);
            lifted.iter().zip(residues.iter().copied()).map(each).collect::<Option<Vec<_>>>()
        };
        if lifted.is_empty() {
            lifted = residues.iter().map(|entry| vec![Integer::ZERO; entry.len()]).collect();
        } else if let Some(values) = lifted.iter().zip(&residues).map(confirmed).collect() {
            return values;
        }
        let inverse = field.inverse(modulus.residue(field.0));
        for (n, residue) in lifted.iter_mut().flatten().zip(residues.into_iter().flatten()) {
            let step = field.mul(field.sub(residue, n.residue(field.0)), inverse);
            *n += &(&modulus * &Integer::from(step as i64));
        }
        modulus = &modulus * &Integer::from(field.0 as i64);
    }
    panic!("the coefficients need more primes");
}

#[test]
#[ignore = "writes the tables into the source tree"]
fn write_zeta_tables() {
    for (family, name) in [(Family::Plain, "plain"), (Family::Alternating, "alternating")] {
        let over_one_denominator = |entry: Vec<Rational>| {
            let denominator = entry.iter().fold(Integer::ONE, |lcm, q| &lcm * &(q * &lcm.clone().into()).denominator());
            let numerators = entry.iter().map(|q| (q * &denominator.clone().into()).numerator());
            [denominator.clone()].into_iter().chain(numerators).collect()
        };
        let entries: Vec<_> = derive(family, family.top_weight()).into_iter().map(over_one_denominator).collect();
        let path = format!("{}/src/polylog/zeta/{name}.bin", env!("CARGO_MANIFEST_DIR"));
        std::fs::write(path, table::encode(&entries)).unwrap();
    }
}

/// The derivation fails unless the relations leave exactly the basis free.
#[test]
fn low_weights_are_derived_again() {
    for (family, top) in [(Family::Plain, 9), (Family::Alternating, 6)] {
        let values = derive(family, top);
        for weight in 0..=top {
            let basis = family.basis(weight);
            for word in words(family, weight) {
                let terms = basis.iter().zip(&values[family.place(&word)]).map(|(m, c)| Poly::term(m.clone(), c));
                assert_eq!(table::entry(family, &word), Poly::sum(terms.collect()), "{word:?}");
            }
        }
    }
}
