use super::*;
use crate::algebra::{RatFn, Var};
use crate::number::Rational;
use crate::polylog::Constant;

/// A point of each real region.
fn sample(region: Region) -> RatFn {
    let [negative, above_one, far_left] = region.negatives();
    let size = if above_one || far_left { Rational::from(5) } else { Rational::ratio(1, 5) };
    (if negative { -&size } else { size }).into()
}

fn image(map: &Map, region: Region) -> Region {
    if !region.is_real() {
        return if map.side(region) == Side::Above { Region::Upper } else { Region::Lower };
    }
    let y = map.at(&sample(region)).unwrap().as_constant().unwrap();
    match (y.is_negative(), y.abs() > Rational::ONE) {
        (false, false) => Region::Unit,
        (false, true) => Region::AboveOne,
        (true, false) => Region::NegativeUnit,
        (true, true) => Region::BelowMinusOne,
    }
}

#[test]
fn there_are_36_different_maps() {
    let values: std::collections::BTreeSet<_> =
        Map::all().iter().map(|map| map.at(&RatFn::var(Var(0))).unwrap()).collect();
    assert_eq!(values.len(), 36);
    assert_eq!(Map::all().iter().filter(|map| map.allows(&Word::new(&[-1]), Region::Unit)).count(), 8);
}

#[test]
fn a_change_and_its_inverse_give_the_word_back() {
    let x = RatFn::var(Var(0));
    let mut random = fastrand::Rng::with_seed(6);
    let mut pairs = 0;
    for map in Map::all() {
        let y = map.at(&x).unwrap();
        let Some(inverse) = Map::all().iter().find(|inverse| inverse.at(&y).unwrap() == x) else { continue };
        pairs += 1;
        for region in Region::REAL.into_iter().chain([Region::Upper, Region::Lower]) {
            let lowest = if map.allows(&Word::new(&[-1]), region) { -1 } else { 0 };
            let word: Word = (0..random.usize(1..=5)).map(|_| random.i8(lowest..=1)).collect();
            let there = change(&word, map, region).unwrap().unwrap();
            // A word in 0 and 1 may gain the letter −1, which the inverse does not allow.
            if there.terms().any(|(inner, _)| !inverse.allows(inner, region)) {
                continue;
            }
            let mut back = WordSum::default();
            for (inner, c) in there.terms() {
                back.add_scaled(&change(inner, inverse, image(map, region)).unwrap().unwrap(), c).unwrap();
            }
            let reduced = back.terms().map(|(w, c)| (w.clone(), Constant::reduce(c.numerator())));
            let left: Vec<_> = reduced.filter(|(_, c)| !c.is_zero()).collect();
            assert_eq!(left, [(word, Poly::one())], "{y:?} on {region:?}");
        }
    }
    assert!(pairs >= 12);
}

#[test]
fn the_dilogarithm_has_its_known_constants_at_infinity() {
    let pi_squared = Constant::Pi.poly().pow(2).unwrap();
    assert_eq!(at_infinity(&Word::nielsen(1, 1)).unwrap(), pi_squared.scale(&Rational::ratio(1, 3)));
    assert_eq!(at_minus_infinity(&Word::nielsen(1, 1)).unwrap(), pi_squared.scale(&Rational::ratio(-1, 6)));
    let i_pi = Constant::I.poly().mul(&Constant::Pi.poly()).unwrap();
    assert_eq!(at_infinity(&Word::new(&[1])).unwrap(), i_pi.neg());
    assert_eq!(at_minus_infinity(&Word::new(&[0])).unwrap(), i_pi);
}
