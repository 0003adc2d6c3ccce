//! `HypExp` about integer parameters, against the defining series in x.

mod common;

use common::{failure, prints, refuses, run};
use fastrand::Rng;

const SLOPES: [&str; 9] = ["0", "1", "1", "-1", "2", "-2", "1/2", "a", "b"];

fn parameters(rng: &mut Rng, count: usize, is_lower: bool) -> String {
    let parameter = |_| {
        let part = rng.i32(-3..=4);
        let slopes = if is_lower && part <= 0 { &SLOPES[1..] } else { &SLOPES };
        format!("{part} + {} eps", slopes[rng.usize(..slopes.len())])
    };
    (0..count).map(parameter).collect::<Vec<_>>().join(", ")
}

/// The difference between the expansion and Σ t(n) xⁿ, through x⁶ and eps^order.
fn against_the_series(upper: &str, lower: &str, order: i32, options: &str) -> String {
    run(&format!(
        "t[n_] := (Times @@ Pochhammer[{{{upper}}}, n])/(Times @@ Pochhammer[{{{lower}}}, n])/n!;
         expansion = HypExp[HypergeometricPFQ[{{{upper}}}, {{{lower}}}, x], eps, {order}{options}];
         terms = Sum[Normal[Series[t[n], {{eps, 0, 4}}] + O[eps]^({order} + 1)] x^n, {{n, 0, 6}}];
         Expand[Normal[Series[expansion - terms, {{x, 0, 6}}]]]"
    ))
}

#[test]
fn random_functions_agree_with_their_series_in_x() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..60 {
        let p = rng.usize(1..=4);
        let (upper, lower) = (parameters(&mut rng, p, false), parameters(&mut rng, p - 1, true));
        let options = if rng.bool() { "" } else { ", Basis -> \"HPL\"" };
        let order = rng.i32(-1..=5 - p as i32).min(3);
        assert_eq!(against_the_series(&upper, &lower, order, options), "0", "{upper}; {lower}; {order}{options}");
    }
}

#[test]
fn parameters_need_not_be_linear() {
    assert_eq!(against_the_series("1 + eps^2, eps/(1 - eps)", "-1 + eps^2", 2, ""), "0");
    assert_eq!(against_the_series("Sin[eps], 2 + eps/a", "Log[1 + eps]", 2, ""), "0");
}

#[test]
fn results_read_as_in_a_paper() {
    prints(&[
        (
            "HypExp[Hypergeometric2F1[1 + eps, 1 - eps, 2 + 2 eps, x], eps, 1]",
            "-Log[1 - x]/x - eps*(2*Log[1 - x] + Log[1 - x]^2 + 2*PolyLog[2, x])/x",
        ),
        ("HypExp[Hypergeometric2F1[1, -z, 1 - z, a], z, 2]", "1 + z*Log[1 - a] - z^2*PolyLog[2, a]"),
        ("HypExp[Hypergeometric2F1[1 + eps, 2 - eps, eps, x], eps, -1]", "2*x/(eps*(1 - x)^3)"),
        ("HypExp[Hypergeometric2F1[a eps, b eps, 1, -s/t], eps, 2]", "1 + eps^2*a*b*PolyLog[2, -s/t]"),
        (
            "HypExp[Hypergeometric2F1[a eps, b eps, 1 + c eps, x], eps, 3]",
            "1 + eps^2*a*b*PolyLog[2, x] - eps^3*a*b*(c*PolyLog[3, x] - (a + b - c)*PolyLog[1, 2, x])",
        ),
        ("HypExp[Hypergeometric2F1[1, 1, 2, 3], eps, 2]", "-I*Pi/3 - Log[2]/3"),
        ("HypExp[f[Gamma[eps], Hypergeometric2F1[eps, eps, 1, x]], eps, 1]", "f[Gamma[eps], 1]"),
    ]);
}

#[test]
fn both_methods_print_the_same() {
    for (function, order) in [("2 + eps, -1 - 2 eps, 3 - eps", 4), ("1 + a eps, 1 + b eps, 2 + c eps", 2)] {
        let by =
            |method: &str| run(&format!("HypExp[Hypergeometric2F1[{function}, x], eps, {order}, Method -> {method}]"));
        assert_eq!(by("\"Integration\""), by("Automatic"));
    }
}

#[test]
fn a_series_that_ends_stops_before_a_lower_pole() {
    prints(&[
        ("Expand[HypExp[Hypergeometric2F1[-2, 1 + eps, -3, x], eps, 0]]", "1 + 2*x/3 + x^2/3"),
        ("Expand[HypExp[Hypergeometric2F1[-1, 1/3 + eps, c, x], eps, 1]]", "1 - x/(3*c) - eps*x/c"),
    ]);
}

#[test]
fn a_function_with_few_words_goes_to_a_high_order() {
    let last = "SeriesCoefficient[HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 60], {eps, 0, 60}]";
    assert_eq!(run(last), "-PolyLog[60, x]");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    refuses(&[
        ("HypExp[Hypergeometric2F1[1, eps, x], eps, 2]", "takes 4 arguments, not 3"),
        ("HypExp[Hypergeometric2F1[1, eps, 2, x], eps, 3/2]", "must be an integer"),
        ("HypExp[Hypergeometric2F1[1, eps, -2, x], eps, 2]", "-2 is on a pole"),
        ("HypExp[Hypergeometric2F1[1, 1/3 + eps, 2, x], eps, 2]", "1/3 + eps is not an integer"),
        ("HypExp[Hypergeometric2F1[1, 1/3, 2, x], eps, 2]", "NSeries"),
        ("HypExp[Hypergeometric2F1[1, 0.5 + eps, 2, x], eps, 2]", "write 1/2 + eps"),
        ("HypExp[Hypergeometric1F1[eps, 2, x], eps, 2]", "1F1"),
        ("HypExp[Hypergeometric2F1[1, 1/eps, 2, x], eps, 2]", "grows without bound"),
        ("HypExp[Hypergeometric2F1[eps, eps, 1, x], eps, 2, Basis -> 3]", "\"HPL\""),
        ("HypExp[Hypergeometric2F1[eps, eps, 1 - eps, x], eps, 100]", "$HypExpMaxTerms"),
        ("HypExp[Hypergeometric2F1[10^30 + eps, eps, 1, x], eps, 1]", "too large"),
        ("HypExp[Hypergeometric2F1[-10^9, eps, 1, x], eps, 1]", "too large"),
    ]);
}

#[test]
fn an_error_points_at_the_parameter() {
    let input = "HypExp[2 Hypergeometric2F1[1, 1/3 + eps, 2, x], eps, 2]";
    assert_eq!(failure(input).place.map(|place| &input[place]), Some("1/3 + eps"));
}
