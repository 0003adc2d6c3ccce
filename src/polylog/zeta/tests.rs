use super::generate::words;
use super::*;
use crate::polylog::shuffle;

#[test]
fn the_bases_have_the_conjectured_dimensions() {
    let sizes = |family: Family| (2..=family.top_weight()).map(|n| family.basis(n).len()).collect::<Vec<_>>();
    assert_eq!(sizes(Family::Plain), [1, 1, 1, 2, 2, 3, 4, 5, 7, 9, 12]);
    assert_eq!(sizes(Family::Alternating), [2, 3, 5, 8, 13, 21, 34]);
}

#[test]
fn both_tables_agree_on_multiple_zeta_values() {
    for word in (0..=8).flat_map(|weight| words(Family::Plain, weight)) {
        assert_eq!(table::entry(Family::Plain, &word), table::entry(Family::Alternating, &word), "{word:?}");
    }
}

/// Duality has no part in deriving the tables.
#[test]
fn duality_holds() {
    for word in (2..=12).flat_map(|weight| words(Family::Plain, weight)) {
        let dual = word.letters().iter().rev().map(|a| 1 - a).collect();
        assert_eq!(at_one(&word).unwrap(), at_one(&dual).unwrap(), "{word:?}");
    }
}

#[test]
fn the_sum_theorem_holds() {
    for weight in 2..=12 {
        let convergent = words(Family::Plain, weight - 2).into_iter().map(|w| [&[0], w.letters(), &[1]].concat());
        let mut by_depth = vec![Poly::ZERO; weight - 1];
        for word in convergent.map(|letters| Word::new(&letters)) {
            by_depth[word.depth() - 1] = by_depth[word.depth() - 1].add(&at_one(&word).unwrap());
        }
        assert!(by_depth.iter().all(|sum| *sum == riemann(weight as i64).unwrap()), "weight {weight}");
    }
}

#[test]
fn values_multiply_by_shuffles() {
    type Value = fn(&Word) -> Result<Poly>;
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let split = random.usize(1..8);
        let mut word = |weight, lowest| (0..weight).map(|_| random.i8(lowest..=1)).collect::<Word>();
        let half = |word: &Word| at_half(word).map(Option::unwrap);
        let values: [(Value, i8); 3] = [(at_one, -1), (at_minus_one, -1), (half, 0)];
        for (value, lowest) in values {
            let (u, v) = (word(split, lowest), word(8 - split, lowest));
            let shuffles = shuffle(u.letters(), v.letters()).unwrap();
            let sum = shuffles.into_iter().map(|(w, n)| value(&w).unwrap().scale(&n.into())).collect();
            let product = value(&u).unwrap().mul(&value(&v).unwrap()).unwrap();
            assert_eq!(Poly::sum(sum), Constant::reduce(&product), "{u:?} {v:?}");
        }
    }
}

#[test]
fn the_finite_part_has_the_tabulated_value() {
    for word in (1..=5).flat_map(|weight| words(Family::Alternating, weight)) {
        let terms = word.finite_part().unwrap().into_iter().map(|(w, n)| at_one(&w).unwrap().scale(&n.into()));
        assert_eq!(Poly::sum(terms.collect()), at_one(&word).unwrap(), "{word:?}");
    }
}
