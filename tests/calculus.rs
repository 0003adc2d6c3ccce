//! Derivatives, integrals and the method of integration.

mod common;

use common::{outputs, prints, refuses, run};
use fastrand::Rng;
use hypexp::{LibraryLocation, Session};

#[track_caller]
fn vanishes(difference: &str) {
    assert_eq!(run(&format!("Simplify[{difference}]")), "0", "{difference}");
}

fn warnings(input: &str) -> String {
    outputs(&mut Session::new(LibraryLocation::Off), input).unwrap().1.join("\n")
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    random.choice(choices).unwrap()
}

#[test]
fn the_integrals_of_the_appendix() {
    let data = include_str!("data/appendix-integrals.m");
    let each = "Simplify[Integrate[i[[1]], {u, 0, i[[2]]}] - i[[3]], 0 < z < 1]";
    assert_eq!(run(&format!("{data}\nTable[{each}, {{i, integrals}}]")), format!("{{{}}}", ["0"; 15].join(", ")));
}

#[test]
fn the_two_methods_agree() {
    let mut random = Rng::with_seed(61);
    for _ in 0..30 {
        let mut parameter = |slopes: &[&str]| format!("{} + {}", random.i32(-3..=4), pick(&mut random, slopes));
        let upper = ["0", "eps", "eps", "-2 eps", "eps/3", "a eps", "eps + eps^2", "eps/(1 - eps)"];
        let (a, b, c) = (parameter(&upper), parameter(&upper), parameter(&upper[1..]));
        let order = random.i32(0..=3);
        for x in ["x", "1"] {
            let expansion = |method| format!("HypExp[Hypergeometric2F1[{a}, {b}, {c}, {x}], eps, {order}{method}]");
            // At 1 a series may diverge, and then both must say so.
            let by =
                |method| if x == "1" { format!("Check[{}, diverges]", expansion(method)) } else { expansion(method) };
            vanishes(&format!("{} - {}", by(""), by(", Method -> \"Integration\"")));
        }
    }
}

#[test]
fn differentiation_undoes_integration() {
    let mut random = Rng::with_seed(62);
    let rationals = ["1", "x^2", "1/x", "1/(1 - x)", "a/(1 + x)", "1/x^3", "(2 + x)/(1 - x^2)^2"];
    let functions = [
        "1",
        "Log[x]",
        "Log[-x]",
        "Log[1 - x]",
        "Log[x/(x - 1)]",
        "Log[2 + 2 x]",
        "PolyLog[2, x]",
        "PolyLog[3, -x]",
        "HPL[{-1, 1}, x]",
        "HPL[{1, -1, 0}, x]",
    ];
    for _ in 0..40 {
        let f = [&rationals[..], &functions, &functions].map(|choices| pick(&mut random, choices)).join(" ");
        vanishes(&format!("D[{}[{f}, x], x] - {f}", pick(&mut random, &["Integrate", "HPLInt"])));
    }
    for f in [
        "1/((x + 2) (x + 3) (a + b x)^2)",
        "(1 + x)/(2 + x + x^2)^2",
        "1/(x^2 - 2)",
        "Log[x]/(1 + x^2)",
        "Log[a + b x]/(c + x)",
        "PolyLog[2, x]/(x + 2)^2",
        "Log[x] PolyLog[2, a x]/x + Log[1 - b x]",
        "PolyLog[2, -x^3]/x",
        "Log[x] PolyLog[2, 1/x]/x",
    ] {
        vanishes(&format!("D[Integrate[{f}, x], x] - ({f})"));
    }
}

#[test]
fn differentiation_by_a_parameter_commutes_with_integration() {
    let mut random = Rng::with_seed(63);
    for _ in 0..12 {
        let rational = pick(&mut random, &["u", "1/u", "1/(1 + u)", "1/(1 - u z)", "1/(1 - u z)^2"]);
        let fixed = pick(&mut random, &["1", "Log[u]", "Log[1 - u]", "PolyLog[2, u]"]);
        let f = format!("{rational} {fixed} {}", pick(&mut random, &["Log[1 - u z]", "PolyLog[2, u z]"]));
        vanishes(&format!("D[Integrate[{f}, {{u, 0, 1}}], z] - Integrate[D[{f}, z], {{u, 0, 1}}], 0 < z < 1"));
    }
}

#[test]
fn the_beta_function_and_the_integrator_agree() {
    for (n, m, p) in [(0, 0, 0), (2, 0, 3), (0, 2, -2), (1, 1, -1), (3, 3, -3), (2, 4, 2), (4, 3, -1)] {
        vanishes(&format!("HypExpU[{n}, {m}, {p}] - Integrate[Log[u]^{n} Log[1 - u]^{m} u^({p}), {{u, 0, 1}}]"));
    }
    vanishes("HypExpInt[2, 3, 1, 2, 3, 1] - Integrate[u^2 Log[u]^3 Log[1 - u]^3/(u - 1)^3, {u, 0, 1}]");
}

#[test]
fn the_series_of_an_i_integral_is_made_of_u_integrals() {
    let mut random = Rng::with_seed(64);
    for _ in 0..8 {
        let [p, n, m, k, r] = [3, 2, 2, 2, 3].map(|most| random.u32(0..=most));
        let weight = format!("Series[Log[1 - z]^{k}/(z - 1)^{r} + z^4, {{z, 0, 3}}]");
        let terms = format!("Sum[z^j SeriesCoefficient[{weight}, j] HypExpU[{n}, {m}, {p} + j], {{j, 0, 3}}]");
        vanishes(&format!("Normal[Series[HypExpInt[{p}, {n}, {m}, {k}, {r}, z], {{z, 0, 3}}]] - {terms}"));
    }
    vanishes("HypExpInt[1, 1, 2, 1, 2, y/(y - 1)] - (HypExpInt[1, 1, 2, 1, 2, z] /. z -> y/(y - 1)), y < 0");
    vanishes("HypExpInt[2, 1, 1, 1, 1, -1] + Integrate[u^2 Log[u] Log[1 - u] Log[1 + u]/(1 + u), {u, 0, 1}]");
}

#[test]
fn known_definite_integrals() {
    prints(&[
        ("Integrate[Log[x]/(1 + x), {x, 0, 1}]", "-Pi^2/12"),
        ("Integrate[Log[1 + x^2]/x, {x, 0, 1}]", "Pi^2/24"),
        ("Integrate[Log[x]/(x^2 - 1), {x, 0, Infinity}]", "Pi^2/4"),
        ("Integrate[Log[x]^2/(1 + x^2), {x, 0, Infinity}]", "Pi^3/8"),
        ("Integrate[1/(1 + x^2), {x, -Infinity, Infinity}]", "Pi"),
        ("Integrate[PolyLog[2, x]/x, {x, 1, -1}]", "-7*Zeta[3]/4"),
        ("Integrate[PolyLog[2, x]/x, {x, z, 1}]", "Zeta[3] - PolyLog[3, z]"),
        ("Integrate[PolyLog[2, x]/x, {x, 2, 3}]", "-PolyLog[3, 2] + PolyLog[3, 3]"),
        ("Integrate[(PolyLog[2, x] - Pi^2/6)/(1 - x), {x, 0, 1}]", "-2*Zeta[3]"),
        ("Integrate[Log[x]/(x + z), {x, 0, 1}]", "PolyLog[2, -1/z]"),
        ("Integrate[1/(1 - x y z), {x, 0, 1}, {y, 0, 1}, {z, 0, 1}]", "Zeta[3]"),
        ("Integrate[Log[x + y], {x, 0, 1}, {y, 0, 1 - x}]", "-1/4"),
        ("Integrate[{x, Log[x]}, {x, 0, 1}]", "{1/2, -1}"),
        ("Integrate[x, {x, 0, 0.5}]", "0.125"),
        ("Integrate[Series[x^eps (1 - x)^eps, {eps, 0, 2}], {x, 0, 1}]", "1 - 2*eps + eps^2*(4 - Pi^2/6) + O[eps]^3"),
    ]);
}

#[test]
fn a_real_integral_is_written_in_real_functions() {
    for f in ["(Log[1 + 2 x] - Log[x])/(1 + x)", "Log[1 + x]/(2 + x)", "PolyLog[2, x]/(3 + x)"] {
        assert!(!run(&format!("Integrate[{f}, {{x, 0, 1}}]")).contains('I'), "{f}");
    }
}

#[test]
fn a_cut_is_followed_on_the_principal_side() {
    prints(&[
        ("Integrate[Log[x], {x, -1, 1}]", "-2 + I*Pi"),
        ("Integrate[PolyLog[2, 1/x], {x, 0, 1}]", "-I*Pi + Pi^2/6"),
        ("Integrate[Log[x - y], {x, 0, 1}, {y, 0, 1}]", "-3/2 + I*Pi/2"),
    ]);
    // A result without a warning also holds when the parameter brings a branch point onto the path.
    for (f, z) in [("Log[1 - z x]", "2"), ("Log[1 - z (1 - x)]", "2"), ("Log[1 + z x]", "-2")] {
        let general = format!("Integrate[{f} Log[x], {{x, 0, 1}}]");
        assert_eq!(warnings(&general), "");
        let difference = format!("({general} /. z -> {z}) - Integrate[{f} Log[x] /. z -> {z}, {{x, 0, 1}}]");
        assert_eq!(run(&format!("Abs[N[1 + {difference}] - 1] < 10^-12")), "True", "{f}");
    }
}

#[test]
fn a_result_that_needs_conditions_says_so() {
    assert!(warnings("Integrate[Log[a + b x], {x, 0, 1}]").contains("a and b are real and x does not pass -a/b"));
    assert!(warnings("Integrate[PolyLog[2, x] PolyLog[2, 1/x]/x, x]").contains("0 < x < 1"));
    assert_eq!(warnings("Integrate[Log[a + b x], {x, 0, 1}, Assumptions -> {a > 0, b > 0}]"), "");
    assert_eq!(warnings("Integrate[Log[a + b x], {x, 0, 1}, GenerateConditions -> False]"), "");
}

#[test]
fn bad_integrals_are_refused() {
    refuses(&[
        ("Integrate[Log[1 + u]/(1 - u), {u, 0, 1}]", "diverges at u = 1"),
        ("Integrate[PolyLog[2, u]/u^2, {u, 0, z}]", "diverges at u = 0"),
        ("Integrate[Log[u]/(1 - 2 u), {u, 0, 1}]", "diverges at u = 1/2"),
        ("Integrate[1/(u^2 - 2), {u, 0, 2}]", "diverges at u = Sqrt[2]"),
        ("Integrate[1/(1 + u), {u, 0, Infinity}]", "diverges at u = Infinity"),
        ("Integrate[1/(1 - u z), {u, 0, 1}, Assumptions -> z > 1]", "diverges at u = 1/z"),
        ("Integrate[1/(1 - 2 x y), {x, 0, 1}, {y, 0, 1}]", "singular at y = 1/(2*x)"),
        ("HypExpU[1, 1, -2]", "diverges at u = 0"),
        ("HypExpInt[0, 1, 0, 0, 2, 1]", "diverges at u = 1"),
        ("HypExpInt[0, 1, 0, 0, 1, 3]", "diverges at u = 1/3"),
        ("Integrate[Log[u] Sin[u], {u, 0, 1}]", "the factor Sin[u]"),
        ("Integrate[u^(-3/2), {u, 0, 1}]", "diverges at u = 0"),
        ("Integrate[1/Sqrt[u], {u, 1, Infinity}]", "diverges at u = Infinity"),
        ("Integrate[Sqrt[u]/(1 - 2 u), {u, 0, 1}]", "the factor Sqrt[u]"),
        ("Integrate[Sqrt[u], {u, -1, 1}]", "the factor Sqrt[u]"),
        ("Residue[z^(-3/2), {z, 0}]", "branch point"),
        ("Integrate[u^(-1 + I), {u, 0, 1}]", "diverges at u = 0"),
        ("Residue[Log[z], {z, 0}]", "branch point"),
        ("Integrate[u/Log[u], u]", "the factor Log[u]"),
        ("Integrate[Log[1 + E^u], u]", "the factor Log[1 + E^u]"),
        ("Integrate[1/(1 + u + u^3), u]", "the factor 1/(1 + u + u^3)"),
        ("Integrate[PolyLog[2, u]/(3 + u), u]", "PolyLog[2, u], 1/(3 + u) is beyond"),
        ("Integrate[Log[u], {u, -1 + I, -1 - I}]", "branch cut"),
        ("Integrate[u, {u, 0}]", "{x, a, b}"),
        ("Integrate[Log[u]^1000000, {u, 0, 1}]", "too large"),
        ("HypExpInt[0, 20, 20, 20, 0, z]", "too large"),
        ("HypExpInt[0, 1, 40, 0, 1, z]", "too large"),
        ("HypExpU[1, 1, 999999999]", "too large"),
        ("HypExp[Hypergeometric2F1[eps, 2 eps, 1 - eps, x], eps, 40, Method -> \"Integration\"]", "too large"),
        ("D[Sin[x], {x, 999999999}]", "limit"),
    ]);
}

#[test]
fn derivatives_match_difference_quotients() {
    let unary = "Log Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh Coth Sech Csch ArcSin ArcCos ArcTan ArcCot ArcSinh ArcCosh \
                 ArcTanh ArcCoth Gamma PolyGamma Factorial";
    let others = [
        "x^x",
        "Pochhammer[x, 2 x]",
        "Binomial[3 x, x]",
        "Beta[x, 2 x]",
        "PolyGamma[2, x]",
        "PolyLog[3, x^2]",
        "PolyLog[1, 2, x]",
        "PolyLog[2, 2, x]",
        "HPL[{-1, 1, 0}, x]",
        "Hypergeometric2F1[1/3, 1/5, 2/7, x]",
        "Hypergeometric2F1Regularized[1/3, 1/5, 2/7, x]",
        "HypergeometricPFQ[{1/3, 1/5, 1}, {2/7, 3}, x]",
    ];
    for f in unary.split_whitespace().map(|name| format!("{name}[x]")).chain(others.map(String::from)) {
        let quotient = format!("(({f} /. x -> p + 10^-8) - ({f} /. x -> p - 10^-8)) 10^8/2");
        let input = format!("p = -3/5 + I/3; Abs[N[{quotient}, 12]/N[D[{f}, x] /. x -> p, 12] - 1] < 10^-9");
        assert_eq!(run(&input), "True", "{f}");
    }
}

#[test]
fn derivatives_of_series_and_unknown_functions() {
    prints(&[
        ("D[Series[1/(1 - x), {x, Infinity, 2}], x]", "1/x^2 + 2/x^3 + O[x, Infinity]^4"),
        ("D[Series[x^eps, {eps, 0, 1}], x]", "eps/x + O[eps]^2"),
        ("f[x_] := x^3; {f'[y], f''[2], Log'[y], g'[y]}", "{3*y^2, 12, 1/y, Derivative[1][g][y]}"),
        ("D[f[x, y], x, {y, 2}]", "Derivative[1, 2][f][x, y]"),
        ("D[{x y, x^2}, {{x, y}}]", "{{y, x}, {2*x, 0}}"),
        ("D[Hypergeometric2F1[a, b, c, x], a]", "Derivative[1, 0, 0, 0][Hypergeometric2F1][a, b, c, x]"),
    ]);
    vanishes("Normal[D[Series[Log[x]/(1 - x), {x, 0, 3}], x] - Series[D[Log[x]/(1 - x), x], {x, 0, 2}]]");
}

#[test]
fn eulers_integrals_agree_with_expanding_under_the_integral() {
    for (integrand, range) in [
        ("u^e (1 - u)^(1 - 2 e)", "0, 1"),
        ("(u (1 - u))^-e (1 - z u)^(-1 + e)", "0, 1"),
        ("u^e (1 + u^2) (1 - u)^(3 e)", "0, 1"),
        ("u^e (1 - u)^(-2 e)", "0, z"),
        ("u^e (1 + u)^(-2 - 3 e)", "0, Infinity"),
        ("(u - 1)^e u^(-2 + e)", "1, Infinity"),
        ("u^e Hypergeometric2F1[1, e, 1 - e, z u]", "0, 1"),
        ("u^(2 e) (1 - u)^e Hypergeometric2F1Regularized[e, -e, 1 + e, 1 - u]", "0, 1"),
    ] {
        let (before, after) = (
            format!("Integrate[Series[{integrand}, {{e, 0, 2}}], {{u, {range}}}]"),
            format!("Series[Integrate[{integrand}, {{u, {range}}}], {{e, 0, 2}}]"),
        );
        assert_eq!(run(&format!("$Assumptions = 0 < z < 1; Simplify[Normal[{before}] - Normal[{after}]]")), "0");
    }
    prints(&[("Integrate[1/Sqrt[u (1 - u)], {u, 0, 1}]", "Pi"), ("Integrate[Sqrt[u] (1 - u), {u, 1, 0}]", "-4/15")]);
    assert_eq!(warnings("Integrate[u^I Hypergeometric2F1[-1, a, a - 3, u], {u, 0, 1}]"), "");
    assert!(warnings("Integrate[u^(a - 1) (1 - z u)^b, {u, 0, 1}]").contains("Re[a] > 0 and z < 1"));
}

#[test]
fn definite_integrals_come_in_words_on_request() {
    let integrals = "{Integrate[HPL[{2}, x]/(1 - x), {x, 0, y}], Integrate[1/(1 + x), {x, 0, y}]}";
    prints(&[(&format!("$HPLAutoConvertToKnownFunctions = False; {integrals}"), "{HPL[{1, 2}, y], HPL[{-1}, y]}")]);
}

#[test]
fn residues_of_a_mellin_barnes_integrand() {
    prints(&[("Residue[Gamma[-z] Gamma[z + e] x^z, {z, #}] & /@ {-e, 1}", "{x^(-e)*Gamma[e], x*Gamma[1 + e]}")]);
}
