//! Nested sums, against their definition as plain loops.

mod common;

use common::{prints, refuses, run};
use fastrand::Rng;

struct Sum {
    strict: bool,
    shift: i32,
    letters: Vec<(i32, &'static str)>,
}

impl Sum {
    fn random(rng: &mut Rng) -> Sum {
        let bases = ["1", "-1", "1/2", "-3", "x", "(1 - x)", "(-x y)"];
        let letters = (0..rng.usize(1..3)).map(|_| (rng.i32(0..3), bases[rng.usize(..bases.len())])).collect();
        Sum { strict: rng.bool(), shift: rng.i32(-1..2), letters }
    }

    fn call(&self) -> String {
        let (orders, bases): (Vec<_>, Vec<_>) = self.letters.iter().map(|(m, x)| (m.to_string(), *x)).unzip();
        let head = if self.strict { "ZSum" } else { "SSum" };
        format!("{head}[n + ({}), {{{}}}, {{{}}}]", self.shift, orders.join(", "), bases.join(", "))
    }

    /// The definition, term by term, from the letter `from` on.
    fn written_out(&self, limit: i32, from: usize) -> String {
        let Some((m, x)) = self.letters.get(from) else { return "1".into() };
        let term = |i| format!(" + ({x})^{i}/{i}^{m} ({})", self.written_out(i - i32::from(self.strict), from + 1));
        (1..=limit).map(term).fold("0".into(), |sum, term| sum + &term)
    }
}

#[test]
fn normal_forms_keep_the_value_of_the_definition() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..16 {
        let (a, b, n) = (Sum::random(&mut rng), Sum::random(&mut rng), rng.i32(1..5));
        let product = format!("{} {}", a.call(), b.call());
        let plain = format!("({}) ({})", a.written_out(n + a.shift, 0), b.written_out(n + b.shift, 0));
        for form in [product.clone(), format!("ToZSum[{product}]"), format!("ToSSum[{product}, n]")] {
            assert_eq!(run(&format!("Together[(({form}) /. n -> {n}) - {plain}]")), "0", "{form} at {n}");
        }
        assert_eq!(run(&format!("Simplify[{product} - ToSSum[{product}, n + 1]]")), "0", "{product}");
    }
}

#[test]
fn values_at_infinity_are_the_known_ones() {
    prints(&[
        ("SSum[Infinity, {2, 1}, {1, 1}]", "2*Zeta[3]"),
        ("SSum[Infinity, {2, 1}, {-1, 1}]", "-5*Zeta[3]/8"),
        ("ZSum[Infinity, {2, 1}, {-1, 1}]", "Zeta[3]/8"),
        ("ZSum[Infinity, {1}, {x}]", "-Log[1 - x]"),
        ("Simplify[ZSum[Infinity, {2}, {1/2}] - Pi^2/12 + Log[2]^2/2]", "0"),
        ("Simplify[2 SSum[Infinity, {1, 1}, {-1, -1}] - Log[2]^2 - Pi^2/6]", "0"),
        ("ZSum[Infinity, {2, 1}, {x, y}]", "ZSum[Infinity, {2, 1}, {x, y}]"),
        ("Simplify[HarmonicNumber[1/2] + 2 Log[2]]", "2"),
    ]);
}

#[test]
fn a_polylogarithm_has_the_partial_sums_for_its_taylor_polynomials() {
    for sum in ["ZSum[n, {2, 1}, {x, -1}]", "SSum[n, {1, 2, 1}, {-x, -1, 1}]", "ZSum[n, {1, 1, 2}, {x, -1, -1}]"] {
        let input = format!("Expand[Normal[Series[{sum} /. n -> Infinity, {{x, 0, 6}}]] - ({sum} /. n -> 6)]");
        assert_eq!(run(&input), "0", "{sum}");
    }
}

#[test]
fn empty_sums_follow_the_definition() {
    prints(&[(
        "{ZSum[0, {}, {}], SSum[0, {}, {}], SSum[1, {}, {}], ZSum[-1, {}, {}], ZSum[1, {1, 1}, {x, y}]}",
        "{1, 0, 1, 0, 0}",
    )]);
}

#[test]
fn symbolic_orders_agree_with_numeric_ones() {
    prints(&[
        ("Expand[(SSum[4, {m, 1}, {x, -1}] /. m -> 2) - SSum[4, {2, 1}, {x, -1}]]", "0"),
        ("Expand[(ZSum[4, {1, m}, {x, y}] /. m -> 2) - ZSum[4, {1, 2}, {x, y}]]", "0"),
        ("HarmonicNumber[3, r]", "1 + 2^(-r) + 3^(-r)"),
    ]);
}

#[test]
fn infinite_sums_multiply_with_the_polylogarithms_among_them() {
    let z = |orders: &str, bases: &str| format!("ZSum[Infinity, {{{orders}}}, {{{bases}}}]");
    let classical = [z("2, 1", "x, y"), z("1, 2", "y, x"), z("3", "x y")].join(" + ");
    assert_eq!(run(&format!("Simplify[{classical} - {} {}]", z("2", "x"), z("1", "y"))), "0");
    assert_ne!(run(&format!("Simplify[{classical} - {} {}]", z("2", "y"), z("1", "x"))), "0");
    let alternating = [
        z("2, 2, 1", "y, x, -1"),
        z("2, 2, 1", "x, y, -1"),
        z("2, 1, 2", "x, -1, y"),
        z("4, 1", "x y, -1"),
        z("2, 3", "x, -y"),
    ];
    assert_eq!(run(&format!("Simplify[{} + HPL[{{2, -1}}, x] PolyLog[2, y]]", alternating.join(" + "))), "0");
}

#[test]
fn a_near_miss_is_not_zero() {
    prints(&[("Simplify[ZSum[n, {1}, {1}]^2 - 2 ZSum[n, {1, 1}, {1, 1}]]", "ZSum[n, {2}, {1}]")]);
}

#[test]
fn bad_sums_are_refused() {
    refuses(&[
        ("ZSum[Infinity, {1, 2}, {1, 1}]", "diverges"),
        ("SSum[Infinity, {2, 1}, {1/2, 3}]", "diverges"),
        ("ZSum[Infinity, {0}, {-1}]", "diverges"),
        ("HarmonicNumber[Infinity]", "diverges"),
        ("HarmonicNumber[-2]", "pole"),
        ("ZSum[3, {1, 1}, {1}]", "2 orders and 1 bases"),
        ("ZSum[1/2, {1}, {1}]", "must be an integer"),
        ("ZSum[10^8, {1}, {1}]", "too large"),
        ("ToZSum[ZSum[n, {1}, {x}]^40]", "too large"),
        ("ToZSum[ZSum[n + 10^8, {1}, {1}], n]", "too large"),
        ("ToZSum[ZSum[n, {1}, {1}], k]", "no sum has a limit"),
    ]);
}
