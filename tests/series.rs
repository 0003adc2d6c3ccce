//! `Series` and `Limit` over whole expressions, and the unit argument.

mod common;

use common::{prints, refuses, run};
use fastrand::Rng;

/// A parameter with a slope that is not zero.
fn parameter(rng: &mut Rng, halves: bool) -> String {
    let part =
        if halves && rng.bool() { format!("{}/2", 2 * rng.i32(-1..=2) + 1) } else { rng.i32(-2..=3).to_string() };
    format!("({part} + {} eps)", ["1", "-2", "5", "1/3", "-7"][rng.usize(..5)])
}

fn vanishes(expr: &str, order: i32) {
    assert_eq!(run(&format!("Simplify[Normal[Series[{expr}, {{eps, 0, {order}}}]]]")), "0", "{expr}");
}

#[test]
fn gauss_sum_holds_at_one() {
    let mut rng = Rng::with_seed(3);
    for round in 0..50 {
        let [a, b] = [(); 2].map(|()| parameter(&mut rng, round % 2 == 1));
        // With two half-integers above, the class has a closed form only with one below.
        let halves = a.contains("/2") && b.contains("/2") || round % 4 == 1;
        let c = format!("({}{} + 11 eps)", rng.i32(-2..=4), if halves { " + 1/2" } else { "" });
        let gauss = format!("Gamma[{c}] Gamma[{c} - {a} - {b}]/(Gamma[{c} - {a}] Gamma[{c} - {b}])");
        vanishes(&format!("Hypergeometric2F1[{a}, {b}, {c}, 1] - {gauss}"), 3);
    }
    let gauss = "Gamma[c eps] Gamma[-1 + (c - a - b) eps]/(Gamma[-1 + (c - a) eps] Gamma[(c - b) eps])";
    vanishes(&format!("Hypergeometric2F1[1 + a eps, b eps, c eps, 1] - {gauss}"), 2);
}

#[test]
fn euler_transformation_holds() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| parameter(&mut rng, false));
        let c = format!("({} + 11 eps)", rng.i32(-2..=4));
        let other = format!("(1 - x)^({c} - {a} - {b}) Hypergeometric2F1[{c} - {a}, {c} - {b}, {c}, x]");
        vanishes(&format!("Hypergeometric2F1[{a}, {b}, {c}, x] - {other}"), 3);
    }
}

#[test]
fn dixon_sum_holds_through_weight_ten() {
    let dixon = "Gamma[1 + eps] Gamma[1 - eps] Gamma[1 + 5 eps] Gamma[1 + eps]/\
                 (Gamma[1 + 2 eps] Gamma[1 - 2 eps] Gamma[1 + 4 eps] Gamma[1 + 2 eps])";
    vanishes(&format!("HypergeometricPFQ[{{2 eps, 3 eps, -3 eps}}, {{1 - eps, 1 + 5 eps}}, 1] - {dixon}"), 10);
}

#[test]
fn a_deeper_series_agrees_with_a_shallower_one() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..25 {
        let mut factor = || {
            let [a, b, c] = [(); 3].map(|()| parameter(&mut rng, false));
            match rng.u8(..6) {
                0 => format!("Gamma[{a}]"),
                1 => format!("Hypergeometric2F1[{a}, {b}, {c}, x]"),
                2 => format!("(-s)^{a}"),
                3 => format!("Csc[Pi {a}]"),
                4 => "(Gamma[1 + eps] Gamma[1 - eps] - 1)".to_owned(),
                _ => format!("PolyGamma[1, {a}]"),
            }
        };
        let expr = format!("({} + {}) {}/{}", factor(), factor(), factor(), factor());
        let difference = format!("Series[{expr}, {{eps, 0, 1}}] - Series[{expr}, {{eps, 0, 0}}]");
        assert_eq!(run(&format!("Simplify[Normal[{difference}]]")), "0", "{expr}");
    }
}

#[test]
fn many_functions_are_not_brought_to_one_denominator() {
    let sum = "Gamma[eps] Sum[Hypergeometric2F1[1 + eps, 2, 1 - eps, x[i]], {i, 40}]";
    let terms = "Sum[Normal[Series[Gamma[eps] Hypergeometric2F1[1 + eps, 2, 1 - eps, x[i]], {eps, 0, 0}]], {i, 40}]";
    assert_eq!(run(&format!("Simplify[Normal[Series[{sum}, {{eps, 0, 0}}]] - {terms} /. x[i_] -> -i]")), "0");
}

#[test]
fn known_series() {
    prints(&[
        ("Series[Pi Csc[Pi eps], {eps, 0, 3}]", "1/eps + eps*Pi^2/6 + 7*eps^3*Pi^4/360 + O[eps]^4"),
        ("Series[{4^-eps, Sqrt[4 + eps]}, {eps, 0, 1}]", "{1 - 2*eps*Log[2] + O[eps]^2, 2 + eps/4 + O[eps]^2}"),
        ("Series[Gamma[2 - d/2], {d, 4, 0}]", "-2/(-4 + d) - EulerGamma + O[d, 4]^1"),
        ("Series[Gamma[y + 1 + eps]/Gamma[y], {eps, 0, 0}]", "y + O[eps]^1"),
        ("Series[1/(Cos[eps] - 1 + eps^2/2), {eps, 0, -2}]", "24/eps^4 + 4/(5*eps^2) + O[eps]^(-1)"),
        ("Series[(1 + eps)^(1/eps), {eps, 0, 1}]", "E - eps*E/2 + O[eps]^2"),
        ("Series[ArcSin[Sqrt[x]], {x, 0, 2}]", "Sqrt[x] + x^(3/2)/6 + O[x]^(5/2)"),
        ("Series[Hypergeometric2F1[a, b, c, x], {x, 0, 1}]", "1 + a*b*x/c + O[x]^2"),
        ("Series[f[2 x], {x, 0, 1}]", "f[0] + 2*x*Derivative[1][f][0] + O[x]^2"),
        ("Series[PolyLog[2, x], {x, Infinity, 1}]", "-Pi^2/6 - Log[-x]^2/2 - 1/x + O[x, Infinity]^2"),
        ("Derivative[1, 1, 0, 0][Hypergeometric2F1][0, 0, 1, x]", "PolyLog[2, x]"),
    ]);
}

#[test]
fn poles_of_gamma_that_cancel() {
    prints(&[
        ("Series[BetaRegularized[x, -2, 1/2 + eps], {eps, 0, 1}]", "1 + O[eps]^2"),
        ("g[a_] := Gamma[a + eps]/(Gamma[a]^2 Gamma[1 + eps]); {g[0], g[1], 1/(-1)!}", "{0, 1, 0}"),
        ("Derivative[0, 0, 1, 0][Hypergeometric2F1Regularized][0, 1, -1, x]", "-1"),
        ("Derivative[0, 1, 0, 1][Hypergeometric2F1Regularized][1, 0, 1, x]", "1/(1 - x)"),
    ]);
    refuses(&[("Gamma[0]/Gamma[-1]", "pole"), ("1/(0 Gamma[0])", "pole")]);
}

#[test]
fn a_root_keeps_its_branch_on_both_sides_of_the_point() {
    prints(&[
        ("Normal[Series[Sqrt[1 - x], {x, 1, 1}]]", "Sqrt[1 - x]"),
        ("Normal[Series[Sqrt[x^2 + x^3], {x, 0, 2}]] /. x -> -1/4", "7/32"),
    ]);
}

#[test]
fn an_argument_may_depend_on_the_small_parameter() {
    for x in ["eps", "x + eps", "1/2 - eps^2", "1 - eps", "-1/eps"] {
        vanishes(&format!("Hypergeometric2F1[1, 1, 2, {x}] + Log[1 - ({x})]/({x})"), 2);
        vanishes(&format!("Hypergeometric2F1[1 + eps, 1, eps, {x}] - (1 - ({x}) + ({x})/eps)/(1 - ({x}))^2"), 2);
    }
}

#[test]
fn a_series_is_a_value() {
    prints(&[
        ("(1/eps + 1 + O[eps]^2) Gamma[eps] + O[eps]^0", "1/eps^2 + (1 - EulerGamma)/eps + O[eps]^0"),
        ("1/(eps + eps^2 + O[eps]^4)", "1/eps - 1 + eps + O[eps]^2"),
        ("Log[1 + eps + O[eps]^3]", "eps - eps^2/2 + O[eps]^3"),
        ("s = Series[Gamma[eps], {eps, 0, 1}]; s - s", "O[eps]^2"),
        ("0 O[eps]", "0"),
    ]);
    let printed = run("Series[Gamma[eps] Hypergeometric2F1[1 + eps, 2, 3 - eps, x], {eps, 0, 2}]");
    assert_eq!(run(&printed), printed);
}

#[test]
fn limits() {
    prints(&[
        ("Limit[x Log[x], x -> 0]", "0"),
        ("Limit[PolyLog[2, -x] + Log[x]^2/2, x -> Infinity]", "-Pi^2/6"),
        ("Limit[Log[1 - x], x -> 1]", "-Infinity"),
        ("Limit[(1 + a/n)^n, n -> Infinity]", "E^a"),
        ("Limit[Sqrt[x^2]/x, x -> 0, Direction -> \"FromBelow\"]", "-1"),
    ]);
    refuses(&[("Limit[1/x, x -> 0]", "from below")]);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    refuses(&[
        ("HypExp[Hypergeometric2F1[1 + eps, 1, 2 + eps, 1], eps, 1]", "diverges"),
        ("Series[Exp[1/eps], {eps, 0, 1}]", "essential singularity"),
        ("Series[Gamma[1/eps], {eps, 0, 1}]", "essential singularity"),
        ("SeriesCoefficient[1 + O[eps]^2, 2]", "not known"),
        ("Series[1/(Gamma[1 + eps] Gamma[1 - eps] - Pi eps Csc[Pi eps]), {eps, 0, 1}]", "stays zero"),
        ("Series[1/(Sin[y]^2 + Cos[y]^2 - 1 + eps), {eps, 0, 1}]", "seems to be zero"),
        ("Series[Log[-1 - I eps], {eps, 0, 1}]", "branch cut"),
        ("Series[Zeta[eps], {eps, 0, 1}]", "no rule"),
        ("Series[Gamma[eps], {eps, 0, 10^6}]", "too large"),
        ("1 + O[eps]^2 /. eps -> 1", "Normal"),
    ]);
}

#[test]
fn a_special_function_without_a_rule_is_not_taken_for_analytic() {
    refuses(&[
        ("Series[LerchPhi[x, 1, eps], {eps, 0, 1}]", "no rule for the series"),
        ("Series[g[{{eps}, {}}, x], {eps, 0, 1}]", "list inside a list"),
    ]);
}

#[test]
fn a_cut_is_not_met_from_the_wrong_side() {
    for (function, point) in [
        ("Log[-Pi - I x]", "0"),
        ("Sqrt[-1 - I x^5]", "0"),
        ("Log[-x - I x^2]", "0"),
        ("Log[-x - I]", "Infinity"),
        ("Log[(I x - 2)^2]", "Infinity"),
        ("HPL[{1, -1}, x + I]", "Infinity"),
        ("PolyLog[2, Sqrt[2] + I x]", "0"),
        ("ArcTanh[2 + I x]", "0"),
        ("Hypergeometric2F1[1, 1, 2, Pi + I x]", "0"),
    ] {
        let range = format!("{{x, {point}, 1}}");
        refuses(&[(&format!("Series[{function}, {range}]"), "branch cut")]);
        let mirrored = function.replace('I', "(-I)");
        assert_eq!(run(&format!("VerifyExpansion[{mirrored}, Series[{mirrored}, {range}], {range}]")), "True");
    }
}

#[test]
fn symbols_on_a_cut_are_said_to_be_real() {
    let warnings = |text| common::outputs(&mut hypexp::Session::new(hypexp::LibraryLocation::Off), text).unwrap().1;
    assert!(warnings("Series[Log[a x - 1], {x, 0, 1}]")[0].contains("taken to be real"));
    assert!(warnings("Series[Log[a x - 1], {x, 0, 1}, Assumptions -> a > 0]").is_empty());
    prints(&[("Series[Log[I a x - 1], {x, 0, 0}, Assumptions -> a > 0]", "I*Pi + O[x]^1")]);
    refuses(&[("Series[Log[I a x - 1], {x, 0, 0}]", "branch cut")]);
}

#[test]
fn a_root_of_i_may_stand_in_a_denominator() {
    let f = "1/(I + 2 Sqrt[I] + x)";
    assert_eq!(run(&format!("VerifyExpansion[{f}, Series[{f}, {{x, 0, 1}}], {{x, 0, 1}}]")), "True");
    run("Series[ArcSin[x + I (1 - x)], {x, Infinity, 1}]");
}

#[test]
fn an_argument_whose_limit_needs_reducing_is_expanded() {
    let f = "PolyLog[3, (I x - 2)^2]";
    assert_eq!(run(&format!("VerifyExpansion[{f}, Series[{f}, {{x, 1, 2}}], {{x, 1, 2}}]")), "True");
}
