//! Half-integer parameters, against numeric series.

mod common;

use common::{outputs, prints, refuses, run};
use fastrand::Rng;
use hypexp::{LibraryLocation, Session};

/// (p, r, s): members of each of the four families.
const CLASSES: [(usize, usize, usize); 10] =
    [(2, 1, 1), (3, 1, 1), (3, 2, 2), (2, 1, 0), (3, 1, 0), (2, 0, 1), (3, 0, 1), (2, 2, 1), (3, 3, 2), (4, 1, 1)];

fn parameters(rng: &mut Rng, count: usize, halves: usize, slopes: [&str; 4]) -> String {
    let parameter =
        |i| format!("{}{} + {} eps", rng.i32(-2..=2), if i < halves { " + 1/2" } else { "" }, slopes[rng.usize(..4)]);
    (0..count).map(parameter).collect::<Vec<_>>().join(", ")
}

/// Whether the expansion agrees with `NSeries` to 20 digits, at an eps so large that every order counts.
fn agrees(expansion: &str, function: &str, order: i32) -> bool {
    let numbers = format!("Normal[NSeries[{function}, {{eps, 0, {order}}}, 30]]");
    let ratio = format!("Rationalize[N[{expansion} /. eps -> 7/10, 30], 0]/Rationalize[{numbers} /. eps -> 7/10, 0]");
    run(&format!("Abs[{ratio} - 1] < 10^-20")) == "True"
}

#[test]
fn each_family_agrees_with_numeric_series_on_the_whole_plane() {
    let mut rng = Rng::with_seed(8);
    for (p, r, s) in CLASSES {
        let upper = parameters(&mut rng, p, r, ["1", "-1", "2", "1/2"]);
        let lower = parameters(&mut rng, p - 1, s, ["3", "-4", "7", "1/3"]);
        let function = |x: &str| format!("HypergeometricPFQ[{{{upper}}}, {{{lower}}}, {x}]");
        for x in ["3/10", "-2", "5/2", "1/5 - I", "3/2 + I"] {
            let expansion = format!("(HypExp[{}, eps, 1] /. x -> {x})", function("x"));
            assert!(agrees(&expansion, &function(x), 1), "{}", function(x));
        }
        for x in ["1/4", "3", "1"] {
            assert!(agrees(&format!("HypExp[{}, eps, 1]", function(x)), &function(x), 1), "{}", function(x));
        }
    }
}

#[test]
fn low_orders_read_as_in_the_literature() {
    prints(&[
        ("HypExp[Hypergeometric2F1[1/2, 1, 3/2 + eps, x^2], eps, 0]", "(Log[1 + x] - Log[1 - x])/(2*x)"),
        ("HypExp[Hypergeometric2F1[1/2, eps, 1, x], eps, 1]", "1 + 2*eps*Log[2/(1 + Sqrt[1 - x])]"),
        ("HypExp[Hypergeometric2F1[1, 1, 3/2 + eps, 1/4], eps, 0]", "2*Sqrt[3]*Pi/9"),
        ("HypExp[Hypergeometric2F1[1 + eps, 1, 3/2 - eps, 1/2], eps, 1]", "Pi/2 + eps*(6*Catalan - Pi - Pi*Log[2]/2)"),
        ("HypExp[Hypergeometric2F1[1/2 + eps, 1/2, 1/2, x], eps, 0]", "1/Sqrt[1 - x]"),
    ]);
}

#[test]
fn a_square_radicand_gives_no_roots_and_names_its_branch() {
    let function = "Hypergeometric2F1[1, eps, 3/2, -(1 - x)^2/(4 x)]";
    let expand = |before: &str| {
        outputs(&mut Session::new(LibraryLocation::Off), &format!("{before}HypExp[{function}, eps, 2]")).unwrap()
    };
    let (inside, warnings) = expand("");
    assert!(
        !inside.contains("Sqrt") && warnings.len() == 1 && warnings[0].contains("|x| < 1"),
        "{inside} {warnings:?}"
    );
    assert_eq!(expand("$Assumptions = 0 < x < 1; "), (inside.clone(), Vec::new()));
    let (outside, warnings) = expand("$Assumptions = x > 1; ");
    assert!(warnings.is_empty());
    for (expansion, x) in [(inside, "1/3"), (outside, "3")] {
        assert!(agrees(&format!("(({expansion}) /. x -> {x})"), &format!("({function} /. x -> {x})"), 2));
    }
}

#[test]
fn other_classes_are_refused_by_name() {
    refuses(&[
        ("HypExp[Hypergeometric2F1[1/2 + eps, 1/2, 1, x], eps, 1]", "r = 2 upper and s = 0 lower"),
        ("HypExp[Hypergeometric2F1[1/2 + eps, 1/2, 1, x], eps, 1]", "elliptic"),
        ("HypExp[HypergeometricPFQ[{1/2, 1/2, eps}, {3/2, 1}, x], eps, 1]", "not supported"),
        ("HypExp[HypergeometricPFQ[{1/2, 1/2, eps}, {3/2, 1}, x], eps, 1]", "NSeries"),
    ]);
}
