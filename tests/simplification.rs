//! Simplify and the functions that rearrange: each keeps the value, and does what it is for.

mod common;

use common::{prints, refuses, run};
use fastrand::Rng;

/// A rational function whose denominators are positive where x and y are.
fn random(rng: &mut Rng, depth: u32) -> String {
    let leaves = ["x", "y", "2", "(-1/3)", "f[x]", "(1 - x)", "(x - y)"];
    let below = ["x", "(1 + x)", "(x + y)", "(1 + x^2)", "(1 + x y + x + y)"];
    if depth == 0 {
        return leaves[rng.usize(..leaves.len())].into();
    }
    let (a, b) = (random(rng, depth - 1), random(rng, depth - 1));
    match rng.u8(0..7) {
        0 | 1 => format!("({a} + {b})"),
        2 => format!("({a} - {b})"),
        3 => format!("({a} {b})"),
        4 => format!("({a} + {b})^2"),
        _ => format!("({a}/{} + {b})", below[rng.usize(..below.len())]),
    }
}

#[test]
fn every_rearrangement_keeps_the_value() {
    let mut rng = Rng::with_seed(1);
    let forms = [
        "Expand[e]",
        "ExpandAll[e]",
        "Together[e]",
        "Cancel[e]",
        "Factor[e]",
        "Apart[e, x]",
        "Apart[e]",
        "Simplify[e]",
        "Collect[e, {y, _f}, Factor]",
    ];
    for _ in 0..30 {
        let e = random(&mut rng, 3);
        let values = run(&format!("e = {e}; {{e, {}}} /. f[x] -> 5/7 /. {{x -> 2/3, y -> 11/5}}", forms.join(", ")));
        let values: Vec<&str> = values.trim_matches(['{', '}']).split(", ").collect();
        assert_eq!(values, vec![values[0]; forms.len() + 1], "{e}");
        assert_eq!(run(&format!("e = {e}; Simplify[Apart[e, x] == Factor[e]]")), "True", "{e}");
    }
}

#[test]
fn fractions_are_cancelled_and_factored() {
    prints(&[
        ("Together[(1 + x)^100/(1 - x^2)]", "(1 + x)^99/(1 - x)"),
        ("Together[x + 1/Sqrt[1 - x^2]]", "(1 + x*Sqrt[1 - x^2])/Sqrt[1 - x^2]"),
        ("Cancel[(x - 1)/(Sqrt[x] - 1)]", "1 + Sqrt[x]"),
        ("Cancel[(1 + x^2)/(x + I)]", "-I + x"),
        ("Factor[x^2 - 1]", "(-1 + x)*(1 + x)"),
        ("Factor[x^2/4 + x + 1 == 0]", "(2 + x)^2/4 == 0"),
        ("Factor[x^(2 eps) - 1]", "(-1 + x^eps)*(1 + x^eps)"),
        ("Apart[x^3/(1 + x^2), x]", "x - x/(1 + x^2)"),
        ("Expand[(1 + Sqrt[1 - x])^2]", "2 - x + 2*Sqrt[1 - x]"),
        ("Expand[(1 + I x) (1 - I x)]", "1 + x^2"),
    ]);
}

#[test]
fn rearranging_leaves_functions_as_they_are() {
    let product = "HPL[{1, -1}, x]*HPL[{-1, 2}, x]";
    for function in ["Expand", "Factor", "Together", "Apart"] {
        assert_eq!(
            run(&format!("{function}[{product} Gamma[1 + x]/Gamma[x]]")),
            run(&format!("{product} Gamma[1 + x]/Gamma[x]"))
        );
    }
}

#[test]
fn coefficients_come_from_polynomials_and_series() {
    prints(&[
        ("Coefficient[(x + y)^4, x y^3]", "4"),
        ("Coefficient[(a + b)^2 x + c, x, {0, 1}]", "{c, (a + b)^2}"),
        ("Coefficient[a x^(1 + s) + b x, x^s]", "a*x"),
        ("CoefficientList[(1 + x + y)^2, {x, y}]", "{{1, 2, 1}, {2, 2, 0}, {1, 0, 0}}"),
        ("{Exponent[0, x], Exponent[((1 + a)^2 - 1 - 2 a - a^2) x + 1, x]}", "{-Infinity, 0}"),
        ("Coefficient[Series[Gamma[eps], {eps, 0, 1}], eps, {-2, -1, 0}]", "{0, 1, -EulerGamma}"),
        ("Coefficient[Series[x^eps, {eps, 0, 2}], Log[x], 2]", "eps^2/2 + O[eps]^3"),
        ("Simplify[Series[((1 + x)^2 - x^2 - 2 x - 1)/eps + 1, {eps, 0, 1}]]", "1 + O[eps]^2"),
    ]);
}

#[test]
fn identities_of_the_whole_plane_vanish() {
    let zeros = [
        "Sin[x + y] - Sin[x] Cos[y] - Cos[x] Sin[y]",
        "(-1)^(1/3) - (-1)^(2/3) + Exp[3 I Pi/4] + Exp[-3 I Pi/4] + Sqrt[2] - 1",
        "Exp[-5 I Pi/6] + (Sqrt[3] + I)/2",
        "Hypergeometric2F1[a, (2 - 2 b)/2, c, x] - Hypergeometric2F1[1 - b, a, c, x]",
        "Cosh[x]^2 - Sinh[x]^2 - 1",
        "Gamma[1/2 + eps] Gamma[1 + eps] - 4^-eps Sqrt[Pi] Gamma[1 + 2 eps]",
        "Gamma[3/2 + eps] Gamma[1/2 - eps] - (1/2 + eps) Pi Sec[Pi eps]",
        "Gamma[2 - eps] Gamma[eps - 3] (2 - eps) (3 - eps) + Pi Csc[Pi eps]",
        "Binomial[n + 1, k] - Binomial[n, k] - Binomial[n, k - 1]",
        "2 ArcTanh[x] - Log[1 + x] + Log[1 - x]",
        "HarmonicNumber[n + 1, 3] - HarmonicNumber[n, 3] - 1/(n + 1)^3",
        "f[(1 - x^2)/(1 - x)] - f[1 + x]",
        "(x^(eps/2) + 1) (x^(eps/2) - 1) - x^eps + 1",
        "1/(Sqrt[1 + x] + Sqrt[x]) - Sqrt[1 + x] + Sqrt[x]",
    ];
    for zero in zeros {
        assert_eq!(run(&format!("Simplify[{zero}]")), "0", "{zero}");
    }
}

#[test]
fn what_depends_on_a_branch_or_is_short_already_stays() {
    let kept = [
        "Sqrt[x^2]",
        "Log[x y] - Log[x] - Log[y]",
        "Log[1/x] + Log[x]",
        "(x y)^eps - x^eps y^eps",
        "1/(x + Sqrt[x^2])",
        "Cos[2 Pi n]",
        "(1 + x)^1000 (a + b + c)^500",
        "1 + eps Log[1 - x] - eps^2 PolyLog[2, x]",
    ];
    for expr in kept {
        assert_eq!(run(&format!("Simplify[{expr}]")), run(expr));
    }
}

#[test]
fn assumptions_arrive_by_every_route_and_do_not_stay() {
    prints(&[
        ("Simplify[Sqrt[x^2], x < 0]", "-x"),
        ("Simplify[Sqrt[x^2], Assumptions -> {x > 0, y > 0}]", "x"),
        ("Assuming[x > 0, Assuming[y < 0, Simplify[Abs[x] + Abs[y]]]]", "x - y"),
        ("$Assumptions = x > 0; Simplify[Abs[x] + Abs[y], y < 0]", "x - y"),
        ("$Assumptions = x > 0; Simplify[Abs[x], Assumptions -> x < 0]", "-x"),
        ("Assuming[x > 0, 1]; Simplify[Abs[x]]", "Abs[x]"),
        ("Simplify[Sin[Pi (n + x)] + (-1)^(2 n), Element[n, Integers]] /. n -> 1", "1 - Sin[x*Pi]"),
        ("Simplify[s^2 + 2 s t + t^2 - u^2 + m, s + t + u == 0 && m == 2]", "2"),
    ]);
}

#[test]
fn real_values_have_their_parts_and_sizes() {
    prints(&[
        ("Simplify[{Sqrt[x^2], Abs[x]^2, Conjugate[x]}, Element[x, Reals]]", "{Abs[x], x^2, x}"),
        ("Simplify[{Re[Log[-s]^2], Im[Log[-s]^2]}, s > 0]", "{-Pi^2 + Log[s]^2, 2*Pi*Log[s]}"),
        ("Simplify[Im[x Log[-s]], s > 0]", "Im[x*Log[-s]]"),
    ]);
}

#[test]
fn gamma_functions_gather_their_factors() {
    prints(&[
        ("Simplify[eps (1 - 2 eps) Gamma[eps]/Gamma[2 - 2 eps]]", "Gamma[1 + eps]/Gamma[1 - 2*eps]"),
        ("FunctionExpand[Pochhammer[x, n + 1]/Gamma[x + n]]", "(n + x)/Gamma[x]"),
    ]);
}

#[test]
fn a_multiplied_out_expansion_shrinks_to_no_more_than_its_tidy_form() {
    for function in
        ["Hypergeometric2F1[2 + eps, 1 - 2 eps, 3 + eps, x]", "Hypergeometric2F1[a eps, b eps, 1 + c eps, x]"]
    {
        let tidy = format!("HypExp[{function}, eps, 4]");
        assert!(run(&format!("Simplify[Expand[{tidy}]]")).len() <= run(&tidy).len(), "{function}");
        assert_eq!(run(&format!("Simplify[Simplify[Expand[{tidy}]] - {tidy}]")), "0");
    }
}

#[test]
fn comparisons_are_decided() {
    prints(&[
        (
            "Simplify[{(x + 1)^2 == x^2 + 2 x + 1, x + 1 == x, x + 1 != x, Zeta[3] + x == Pi + x}]",
            "{True, False, True, False}",
        ),
        ("Simplify[2 x + 2 y == 4 y + 2]", "x == 1 + y"),
        ("Simplify[{1 - x > 0, x < 0, 0 < x < 2}, 0 < x < 1]", "{True, False, True}"),
        ("Simplify[{x >= 0, x < 0, x > 0, -x <= 0}, x >= 0]", "{True, False, x > 0, True}"),
        ("Simplify[{x (1 + y), 1} == {x + x y, 1}]", "True"),
    ]);
}

#[test]
fn bad_input_is_refused() {
    refuses(&[
        ("Simplify[1/((x + 1)^2 - x^2 - 2 x - 1)]", "division by zero"),
        ("Simplify[x, x]", "not an assumption"),
        ("x = 2; Simplify[x, x < 0]", "contradict"),
        ("Coefficient[Series[Gamma[eps], {eps, 0, 1}], eps, 2]", "not known"),
        ("x = 2; Coefficient[a x, x]", "a symbol without a value"),
        ("CoefficientList[1/x, x]", "not a polynomial"),
        ("CoefficientList[x^(10^9), x]", "too large"),
        ("Expand[(a + b + c)^100000]", "too large"),
        ("Expand[Product[a[i] + b[i], {i, 40}]]", "too large"),
        ("Factor[x^100000 + x + 1]", "too large"),
        ("$HypExpMaxTerms = 20000; Cancel[(1 - x^(10^9))/(1 - x)]", "quotient of polynomials is too large"),
        ("Cancel[(1 + x^(10^9))/(x^2 - 2)]", "quotient of polynomials is too large"),
    ]);
}

#[test]
fn hypergeometric_functions_in_closed_form() {
    prints(&[
        ("Simplify[Hypergeometric2F1[1, 1, 2, x]]", "-Log[1 - x]/x"),
        ("Simplify[HypergeometricPFQ[{1, 1, 1}, {2, 2}, 1]]", "Pi^2/6"),
        ("Simplify[HypergeometricPFQ[{1}, {2}, x]]", "HypergeometricPFQ[{1}, {2}, x]"),
        ("Simplify[Hypergeometric2F1[200, 300, 17, x]]", "Hypergeometric2F1[200, 300, 17, x]"),
        ("FunctionExpand[Hypergeometric2F1[a, b, b, x]]", "(1 - x)^(-a)"),
        ("f = Hypergeometric2F1[1/3, 1/5, 2, 1]; g = FunctionExpand[f]; {Head[g], Chop[N[f] - N[g]]}", "{Times, 0}"),
    ]);
}

#[test]
fn exponential_forms_keep_the_value() {
    for name in ["Sin", "Cos", "Tan", "Cot", "Sec", "Csc"] {
        for f in [name.to_string(), format!("{name}h"), format!("Arc{name}"), format!("Arc{name}h")] {
            let differences = format!("Chop[N[TrigToExp[{f}[x]] /. x -> #] - N[{f}[#]]] & /@ {{1/3, -3, I/2 - 2}}");
            prints(&[(&format!("{{FreeQ[TrigToExp[{f}[x]], {f}], {differences}}}"), "{True, {0, 0, 0}}")]);
        }
    }
}

#[test]
fn huge_powers_of_a_symbol_cancel() {
    prints(&[("Cancel[(x^(10^9) + y x^(10^9 + 1))/x^(10^9 - 1)]", "x*(1 + x*y)")]);
}
