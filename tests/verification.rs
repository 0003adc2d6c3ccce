//! `VerifyExpansion` and `:verify`.

mod common;

use common::{outputs, prints, refuses, run};
use fastrand::Rng;
use hypexp::{LibraryLocation, Session};

/// A 2F1 or 3F2 with random integer parts and slopes, of which one may be a symbol or one part a half.
fn function(rng: &mut Rng) -> String {
    let count = rng.usize(2..4);
    let slope = |rng: &mut Rng| ["1", "-1", "2", "-3", "1/2"][rng.usize(0..5)];
    let mut all: Vec<String> = (1..2 * count).map(|_| format!("{} + {} eps", rng.i32(-1..4), slope(rng))).collect();
    let place = rng.usize(0..all.len());
    all[place].push_str(["", " + a eps", " + 1/2"][rng.usize(0..3)]);
    format!("HypergeometricPFQ[{{{}}}, {{{}}}, x]", all[..count].join(", "), all[count..].join(", "))
}

#[test]
fn random_expansions_pass_and_altered_ones_fail() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..6 {
        let (function, order) = (function(&mut rng), rng.i32(0..3));
        let check = |change: &str| format!("VerifyExpansion[{function}, r{change}, {{eps, 0, 2}}]");
        let altered = check(&format!(" + eps^{order} x^2/10^15"));
        let input = format!("r = HypExp[{function}, eps, 2]; {{{}, {altered}}}", check(""));
        let (printed, warnings) = outputs(&mut Session::new(LibraryLocation::Off), &input).unwrap();
        assert_eq!(printed, "{True, False}", "{function}");
        assert!(warnings.iter().any(|warning| warning.contains(&format!("eps^{order} at "))), "{warnings:?}");
    }
}

#[test]
fn sample_points_meet_the_assumptions() {
    let check = "VerifyExpansion[(x^2)^eps, 1 + 2 eps Log[x], {eps, 0, 1}]";
    prints(&[
        (check, "False"),
        (&format!("$Assumptions = 5 < x < 6; {check}"), "True"),
        (&format!("Assuming[x < 0, {check}]"), "False"),
        (&format!("Assuming[x > y && y > 0 && eps > 0, {check}]"), "True"),
        ("VerifyExpansion[Cos[2 Pi n + eps], 1, {eps, 0, 1}, Assumptions -> Element[n, Integers]]", "True"),
    ]);
    refuses(&[(&format!("Assuming[x^2 == 2, {check}]"), "no sample point")]);
}

#[test]
fn series_and_decimals_can_be_checked() {
    prints(&[
        ("VerifyExpansion[Gamma[2 - d/2], Series[Gamma[2 - d/2], {d, 4, 2}], {d, 4, 2}]", "True"),
        ("VerifyExpansion[Gamma[eps], 1/eps - 0.5772156649015329, {eps, 0, 0}]", "True"),
        ("VerifyExpansion[Gamma[eps], 1/eps - 0.5772156649025329, {eps, 0, 0}]", "False"),
        ("VerifyExpansion[Gamma[eps], 1/eps^2 + 1/eps, {eps, 0, -1}]", "False"),
    ]);
    refuses(&[(
        "VerifyExpansion[Gamma[eps], Series[Gamma[eps], {eps, 0, 1}], {eps, 0, 2}]",
        "not known through order 2",
    )]);
}

#[test]
fn the_command_checks_the_last_expansion() {
    for expansion in [
        "HypExp[Gamma[eps]^2 Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 2]",
        "Series[Gamma[eps]^2 Hypergeometric2F1[1, -eps, 1 - eps, x], {eps, 0, 2}]",
    ] {
        assert_eq!(
            run(&format!("{expansion};\n:verify")),
            "The expansion agrees through order 2 to 30 digits at 4 points."
        );
    }
    refuses(&[(":verify", "no expansion")]);
}
