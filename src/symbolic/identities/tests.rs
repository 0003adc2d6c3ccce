//! Every rewriting against numeric values, at points of the region that it is claimed for.

use fastrand::Rng;

use super::*;
use crate::expr::Kind;
use crate::polylog::Word;
use crate::polylog::transform::{self, Map, Region};
use crate::symbolic::numeric;
use crate::symbolic::ring::Basis;

/// The text as a canonical expression. No built-in is applied.
fn expr(text: &str) -> Expr {
    fn canonical(raw: &Expr) -> Expr {
        let Kind::Call(head, args) = raw.kind() else { return raw.clone() };
        Expr::rebuild(head.clone(), args.iter().map(canonical).collect()).unwrap()
    }
    canonical(&crate::expr::parse(text).unwrap())
}

#[track_caller]
fn assert_agree(left: &Expr, right: &Expr, point: &[(&str, &str)]) {
    let value = |side: &Expr| {
        let put = |side: Expr, (symbol, value): &(&str, &str)| side.substitute(&expr(symbol), &expr(value)).unwrap();
        numeric::estimate(&point.iter().fold(side.clone(), put)).unwrap().expect("a number")
    };
    let (a, b) = (value(left), value(right));
    let error = (a.0 - b.0).hypot(a.1 - b.1);
    assert!(error < 1e-10 * (1.0 + a.0.hypot(a.1)), "{left:?} is {a:?}, {right:?} is {b:?}, at {point:?}");
}

const POINTS: [(Region, &str); 8] = [
    (Region::Unit, "2/7"),
    (Region::AboveOne, "7/2"),
    (Region::NegativeUnit, "-3/7"),
    (Region::BelowMinusOne, "-9/4"),
    (Region::Upper, "2/5 + I/3"),
    (Region::Upper, "-2 + I"),
    (Region::Lower, "-1/3 - I/2"),
    (Region::Lower, "3 - 2 I"),
];

#[test]
fn every_change_of_argument_holds_in_every_region() {
    let mut random = Rng::with_seed(1);
    for map in Map::all() {
        for (region, point) in POINTS {
            let lowest = if map.allows(&Word::new(&[-1]), region) { -1 } else { 0 };
            let word: Word = (0..random.usize(2..=3)).map(|_| random.i8(lowest..=1)).collect();
            let Some(sum) = transform::change(&word, map, region).unwrap() else { continue };
            let mut ring = Ring::new();
            let x = ring.argument(&expr("x")).unwrap();
            let left = hpl(&word, &ring.write(&map.at(&x.value).unwrap()).unwrap());
            let right = ring.words(&sum, &x, Basis::Words).unwrap();
            assert_agree(&left, &ring.write(&right).unwrap(), &[("x", point)]);
        }
    }
}

/// Assumptions on x and y, with points that satisfy them.
const CASES: &[(&str, &[(&str, &str)])] = &[
    (
        "True",
        &[("2/7", "-3"), ("7/2", "I"), ("-3/7", "-1/5"), ("-9/4", "6"), ("-2 + I", "-1 + 3 I"), ("3 - 2 I", "-5")],
    ),
    ("Element[{x, y}, Reals]", &[("2/7", "-3"), ("7/2", "5"), ("-3/7", "-1/5"), ("-9/4", "6")]),
    ("0 < x < y < 1", &[("1/9", "1/5"), ("2/7", "8/9"), ("6/7", "8/9")]),
    ("x < 0 && y < 0", &[("-3/7", "-4"), ("-9/4", "-1/3")]),
    ("x > 1 && y >= x", &[("7/2", "4"), ("8/7", "9")]),
    ("x^2 < 1 && 2 x + y > 3", &[("-6/7", "5"), ("6/7", "4/3")]),
    ("Im[x] > 0 && y < -1", &[("2/5 + I/3", "-3"), ("-2 + I", "-4/3"), ("4 + I", "-2"), ("-1/2 + I/9", "-7")]),
    ("Im[x] < 0 && Im[y] > 0", &[("-1/3 - I/2", "-4 + I"), ("3 - 2 I", "-3 + I/2"), ("-3 - I", "5 + I")]),
    ("Re[x] > 0 && Im[y] > 0 && Re[y] < 0", &[("1/9 + 2 I", "-3 + I/7"), ("1/5 - 3 I", "-1/8 + I")]),
];

fn product(random: &mut Rng) -> String {
    let factors = ["x", "x", "(1 - x)", "(1 + x)", "y", "(x - y)", "(1 + x^2)", "(1 - x y)", "(1 - x^(1/2))", "I"];
    let powers = (0..random.usize(1..=3))
        .map(|_| format!("{}^({})", random.choice(factors).unwrap(), random.choice([1, 1, -1, 2]).unwrap()));
    let powers = powers.collect::<Vec<_>>().join(" ");
    format!("{} {powers}", random.choice(["1", "-1", "2", "-3/4"]).unwrap())
}

#[test]
fn rewriting_keeps_the_value() {
    let mut random = Rng::with_seed(2);
    let arguments = ["x", "1 - x", "1/x", "x/(x - 1)", "-x", "x^2", "1 - x^2", "(1 + x)/2", "x/y", "y/x", "1 - x/y"];
    let mut changed = 0;
    for (statement, points) in CASES {
        let assumptions = Assumptions::read(&expr(statement)).unwrap();
        for _ in 0..12 {
            let [p, q, r] = [(); 3].map(|()| product(&mut random));
            let [a, b] = [(); 2].map(|()| random.choice(arguments).unwrap());
            let elementary = expr(&format!("Log[{p}] + ({q})^(1/2) + ({r})^Pi"));
            let polylogs = expr(&format!("PolyLog[2, {a}] + PolyLog[2, {b}] + Log[{a}] - Log[-({b})]"));
            let pairs = [(refine(&elementary, &assumptions), elementary), (rewrite(&polylogs, &assumptions), polylogs)];
            for (new, old) in pairs.map(|(new, old)| (new.unwrap(), old)).iter().filter(|(new, old)| new != old) {
                changed += 1;
                points.iter().for_each(|(x, y)| assert_agree(old, new, &[("x", x), ("y", y)]));
            }
        }
    }
    assert!(changed > 100, "{changed}");
}

#[test]
fn a_sign_that_is_claimed_holds_at_every_point() {
    let mut random = Rng::with_seed(3);
    let mut settled = 0;
    for (statement, points) in CASES {
        let assumptions = Assumptions::read(&expr(statement)).unwrap();
        for _ in 0..60 {
            let value = expr(&format!("{} + {}", product(&mut random), product(&mut random)));
            let Some(sign) = assumptions.sign(&value).unwrap() else { continue };
            settled += 1;
            for (x, y) in *points {
                let number = value.substitute(&expr("x"), &expr(x)).unwrap().substitute(&expr("y"), &expr(y)).unwrap();
                assert_eq!(numeric::sign(&number).unwrap(), Some(sign), "{value:?} under {statement}");
            }
        }
    }
    assert!(settled > 40, "{settled}");
}

#[test]
fn signs_are_found() {
    use std::cmp::Ordering::{Greater, Less};
    for (statement, value, strict, weak) in [
        ("s < 0 && t < 0", "s + t", Some(Less), Some(Less)),
        ("s < 0 && t < 0", "s - t", None, None),
        ("0 < x < 1 && 0 < y < 1", "1 - x y", Some(Greater), Some(Greater)),
        ("s > 4 m^2 && m > 0", "1 - 4 m^2/s", Some(Greater), Some(Greater)),
        ("0 < s/t < 1", "s/t - 1", Some(Less), Some(Less)),
        ("0 < x < 1", "(1 - (1 - x)^(1/2))/(1 + (1 - x)^(1/2))", Some(Greater), Some(Greater)),
        ("0 < x < 1", "Log[x]", Some(Less), Some(Less)),
        ("0 < x < 3", "Pi - x", Some(Greater), Some(Greater)),
        ("Element[x, Reals]", "1 - x + x^2", Some(Greater), Some(Greater)),
        ("Element[x, Reals]", "x^2", None, Some(Greater)),
        ("0 <= x <= 1", "x - 1", None, Some(Less)),
        ("Abs[x] < 1", "1 - x", None, None),
        ("Abs[x] < 1 && Element[x, Reals]", "1 - x^2", Some(Greater), Some(Greater)),
        ("True", "1 + x^2", None, None),
    ] {
        let assumptions = Assumptions::read(&expr(statement)).unwrap();
        let found = (assumptions.sign(&expr(value)).unwrap(), assumptions.weak_sign(&expr(value)).unwrap());
        assert_eq!(found, (strict, weak), "{value} under {statement}");
    }
}
