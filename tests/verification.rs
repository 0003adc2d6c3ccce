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

#[test]
fn an_expansion_with_logarithms_is_checked_by_its_remainder() {
    for (function, range) in [
        ("PolyLog[3, 1 - a x]/x", "{x, 0, 2}"),
        ("10^50 PolyLog[2, -x]", "{x, Infinity, 2}"),
        ("Sqrt[1 - x] HPL[{1, -1, 2}, x]", "{x, 1, 2}"),
        ("LogGamma[x - 2] + LogGamma[x - 1/2]", "{x, 0, 2}"),
    ] {
        let check =
            |change| format!("VerifyExpansion[{function}, Normal[Series[{function}, {range}]]{change}, {range}]");
        assert_eq!(run(&check("")), "True", "{function}");
        let (printed, warnings) = outputs(&mut Session::new(LibraryLocation::Off), &check(" + 10^-9")).unwrap();
        assert_eq!(printed, "False", "{function}");
        assert!(warnings[0].contains("^0"), "{warnings:?}");
    }
    let last_order = "VerifyExpansion[x^x, 1 + x Log[x] + x^2 (Log[x]^2/2 + 10^-20), {x, 0, n}]";
    assert_eq!(run(&format!("Table[{last_order}, {{n, 1, 2}}]")), "{True, False}");
}

#[test]
fn a_numeric_series_keeps_its_logarithms() {
    prints(&[("NSeries[PolyLog[2, 1 - x], {x, 0, 1}, 5]", "1.6449`5 - x*(1.0000`5 - Log[x]) + O[x]^2")]);
    refuses(&[("NSeries[a x^x, {x, 0, 1}]", "a has no numeric value"), ("NSeries[Exp[1/x], {x, 0, 1}]", "singular")]);
}

#[test]
fn the_relatives_of_gamma_agree_with_their_series() {
    for function in [
        "LogGamma[3/2 + eps]",
        "LogGamma[a + eps]",
        "HarmonicNumber[2 + eps, 3]",
        "BetaRegularized[1/3, x, 1 + eps, eps]",
    ] {
        assert_eq!(
            run(&format!("VerifyExpansion[{function}, Series[{function}, {{eps, 0, 2}}], {{eps, 0, 2}}]")),
            "True"
        );
    }
    assert_eq!(run("N[{Zeta[2, 1/2] - Pi^2/2 + 1, ArcTan[-Sqrt[3], 1]/Pi}, 5]"), "{1.0000`5, 0.83333`5}");
}

#[test]
fn inverse_functions_have_series_at_their_branch_points() {
    prints(&[("Series[ArcTan[x], {x, Infinity, 1}]", "Pi/2 - 1/x + O[x, Infinity]^2")]);
    for (function, point) in
        [("ArcTan[x]", "Infinity"), ("ArcSin[x]", "1"), ("ArcCosh[x]", "Infinity"), ("ArcSinh[x]", "I")]
    {
        let range = format!("{{x, {point}, 2}}");
        assert_eq!(run(&format!("VerifyExpansion[{function}, Series[{function}, {range}], {range}]")), "True");
    }
}
