//! `N`, decimals and `NSeries`, against independent values and identities.

mod common;

use common::{outputs, prints, refuses, run};
use fastrand::Rng;
use hypexp::{LibraryLocation, Session};

/// Checks that two expressions, each rounded by itself, agree to nearly all of 25 digits.
#[track_caller]
fn agree(left: &str, right: &str) {
    let test = format!("With[{{l = N[{left}, 25], r = N[{right}, 25]}}, Abs[l - r] <= 10^-23 Abs[r] || {{l, r}}]");
    assert_eq!(run(&test), "True", "{left} against {right}");
}

/// A point of one of the kinds that take different paths: on the cuts, near ±1, on the circle, tiny or huge.
fn point(rng: &mut Rng) -> String {
    let mut part = || format!("({}/7)", rng.i32(-20..20) * 2 + 1);
    let (a, b) = (part(), part());
    match rng.u8(0..7) {
        0 => format!("({a}/2)"),
        1 => format!("({a} + I {b})/4"),
        2 => format!("({} + ({a} + I {b})/10^4)", if rng.bool() { 1 } else { -1 }),
        3 => format!("(1 + I {a}/2)/(1 - I {a}/2)"),
        4 => format!("({a} + I {b}) 10^{}", rng.i32(-9..10)),
        5 => format!("({a}/2 + I {b}/10^20)"),
        _ => format!("({a} + I {b})/3"),
    }
}

fn word(rng: &mut Rng, weight: usize) -> Vec<i8> {
    (0..weight).map(|_| rng.i8(-1..=1)).collect()
}

fn hpl(word: &[i8], x: &str) -> String {
    format!("HPL[{{{}}}, {x}]", word.iter().map(i8::to_string).collect::<Vec<_>>().join(", "))
}

fn shuffles(u: &[i8], v: &[i8]) -> Vec<Vec<i8>> {
    if u.is_empty() || v.is_empty() {
        return vec![[u, v].concat()];
    }
    let starting = |first: i8, rest: Vec<Vec<i8>>| rest.into_iter().map(move |word| [vec![first], word].concat());
    starting(u[0], shuffles(&u[1..], v)).chain(starting(v[0], shuffles(u, &v[1..]))).collect()
}

fn parameter(rng: &mut Rng) -> String {
    format!("({} + {}/11{})", rng.i32(-2..4), rng.i32(1..11), if rng.u8(0..5) == 0 { " + I/2" } else { "" })
}

/// The values are those of mpmath at 60 digits, rounded.
#[test]
fn values_match_other_programs() {
    prints(&[
        ("N[Log[2] Catalan + EulerGamma E, 20]", "2.2039338220975967037"),
        ("N[ArcSin[2] + ArcCosh[-3] + ArcTanh[5], 20]", "3.5362760548880648607 + 0.25383842987007991061*I"),
        ("N[Sin[10^30], 20]", "-0.090116901912138058030"),
        ("N[Gamma[-1000/3 + I], 20]", "3.7855128799978895726*^-699 + 1.8731394103565556134*^-700*I"),
        ("N[PolyGamma[2, 1/4 + I], 20]", "1.3076102424981285314 - 0.71727954110314185123*I"),
        ("N[Zeta[1/2 + 14 I], 20]", "0.022241142609993589246 - 0.10325812326645005790*I"),
        ("N[PolyLog[5/2, 7], 20]", "3.3917899137779293822 - 6.4150175333498989132*I"),
        ("N[HPL[{1, 0, 0}, -1 - I], 20]", "2.7435896695055948065 - 0.81428806188170449609*I"),
        ("N[HPL[{0, -1, 1, 0}, -1000], 20]", "-22.436706119536191543 - 194.73773707686701325*I"),
        ("N[MZV[{-7, 3, -2, 1}], 20]", "4.6233580492982284617*^-7"),
        ("N[Beta[-3, 1/3, 2/7], 20]", "1.6335392747928550867 + 2.8293730201004428123*I"),
        (
            "N[Hypergeometric2F1[1/3, 4/3, 1/7, 10^30], 20]",
            "-6.0532660938531498210*^-11 + 1.0484564426287651520*^-10*I",
        ),
        ("N[Hypergeometric2F1[1/3, 1/4, 1/7, 1 + 10^-9], 20]", "2321.1319849020493475 - 12269.534128291238701*I"),
        ("N[HypergeometricPFQ[{1/3, 1/2, 1}, {5/4, 2/3}, 2], 20]", "0.92831809775334032397 - 0.68508037350637567243*I"),
        ("N[Hypergeometric1F1[1/2, 7/3, -10^12], 20]", "1.2657544608981672944*^-6"),
        ("N[Hypergeometric1F1[1/2, 7/3, 10^5 I], 20]", "0.0028303252563927569416 + 0.0028303013270039025473*I"),
        (
            "N[Hypergeometric2F1[3001/3, 800, 150, -3 + I], 20]",
            "-1.1294120937476661312*^-673 - 6.2527246464534092330*^-674*I",
        ),
        ("N[Hypergeometric0F1[1/3, -10^10], 20]", "10.111381905048356126"),
    ]);
}

#[test]
fn a_value_agrees_with_the_one_at_twice_the_digits() {
    let mut rng = Rng::with_seed(1);
    for round in 0..42 {
        let (x, a, b, c) = (point(&mut rng), parameter(&mut rng), parameter(&mut rng), parameter(&mut rng));
        let value = match round % 6 {
            0 | 1 => hpl(&word(&mut rng, 5), &x),
            2 => format!("Hypergeometric2F1[{a}, {b}, {c}, {x}]"),
            3 => format!("Gamma[{a}] PolyGamma[{}, {b}] + Zeta[{c}]", round % 4),
            4 => format!("HypergeometricPFQ[{{{a}, {b}, 1/3}}, {{{c} + 12, 1/5}}, 1] Hypergeometric1F1[{a}, {b}, -40]"),
            _ => format!("ArcSin[{x}] + ArcTanh[{x}] + ({x})^{a}"),
        };
        let digits = rng.u32(5..25);
        let (coarse, fine) = (format!("N[{value}, {digits}]"), format!("N[{value}, {}]", 2 * digits));
        assert_eq!(run(&format!("Abs[{coarse} - {fine}] < 6 10^-{digits} Abs[{fine}]")), "True", "{coarse}");
    }
}

#[test]
fn shuffle_identities_hold_numerically() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..40 {
        let (u, v, x) = (word(&mut rng, 2), word(&mut rng, 3), point(&mut rng));
        let sum: Vec<String> = shuffles(&u, &v).iter().map(|word| hpl(word, &x)).collect();
        agree(&format!("{} {}", hpl(&u, &x), hpl(&v, &x)), &sum.join(" + "));
    }
}

/// Shuffles hold along any path, so the branch is tested apart. A decimal keeps the words from becoming logarithms.
#[test]
fn words_are_on_the_principal_branch() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..40 {
        let x = point(&mut rng);
        let words = format!("{{HPL[{{0}}, x], HPL[{{1}}, x], HPL[{{-1}}, x]}} /. x -> 1.`30 {x}");
        let logs = format!("{{Log[x], -Log[1 - x], Log[1 + x]}} /. x -> 1.`30 {x}");
        assert_eq!(run(&format!("Max[Abs[({words}) - ({logs})]] < 10^-20")), "True", "{x}");
    }
}

#[test]
fn gauss_functions_obey_pfaffs_transformation_and_gausss_sum() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..12 {
        let (a, b, c) = (parameter(&mut rng), parameter(&mut rng), parameter(&mut rng));
        let x = format!("({}/7 + {}/5 I)", rng.i32(-25..25), rng.i32(-5..5) * 2 + 1);
        let pfaff = format!("(1 - {x})^-{a} Hypergeometric2F1[{a}, {c} - {b}, {c}, {x}/({x} - 1)]");
        agree(&format!("Hypergeometric2F1[{a}, {b}, {c}, {x}]"), &pfaff);
        // The extra pair of parameters is Gauss's function with one factor 1 + n/d in its terms.
        let sum = format!("HypergeometricPFQ[{{{a}, {b}, 8/7}}, {{{c} + 12, 1/7}}, 1]");
        let gauss =
            format!("Gamma[{c} + 12] Gamma[{c} + 12 - {a} - {b}]/(Gamma[{c} + 12 - {a}] Gamma[{c} + 12 - {b}])");
        agree(&sum, &format!("{gauss} (1 + 7 {a} {b}/({c} + 11 - {a} - {b}))"));
    }
}

#[test]
fn thousands_of_digits_take_other_methods_and_agree() {
    for value in ["Gamma[-7/3]", "EulerGamma"] {
        assert_eq!(run(&format!("Abs[N[{value}, 1000] - N[{value}, 200]] < 10^-199")), "True", "{value}");
    }
}

#[test]
fn decimals_are_read_and_written() {
    prints(&[
        ("{0.1 + 0.2, 1.5*^-3, 1.5*^-7, 2. 10^20, 2.^3, -0.5}", "{0.3, 0.0015, 1.5*^-7, 2.*^20, 8., -0.5}"),
        ("{N[Pi, 5], N[10^7/3, 5], 1/0.3`20}", "{3.1416`5, 3.3333`5*^6, 3.3333333333333333333}"),
        ("{Precision[3.1416`5], Precision[0.0012``10], Precision[N[0.3, 30]]}", "{5, 8, MachinePrecision}"),
        ("N[1 - 10^-30, 20]", "1.0000000000000000000"),
        ("{0.5 + 2 eps, 1 - 0.3 x - 0.2 x, 0.5 {1, Pi}}", "{0.5 + 2*eps, 1 - 0.5*x, {0.5, 1.570796326794897}}"),
        ("N[{x -> 1/2, Sqrt[2] x^2 - y}]", "{x -> 0.5, 1.414213562373095*x^2 - y}"),
    ]);
}

#[test]
fn cancellation_costs_no_digits() {
    let expansion = "r = HypExp[Hypergeometric2F1[6 + eps, 5 - eps, 14 + 2 eps, x], eps, 1]; ";
    for input in ["r /. x -> 0.000001", "x = 1.*^-6; r", "First[Table[r, {x, {0.000001}}]]", "N[r /. x -> 10^-6]"] {
        assert_eq!(run(&format!("{expansion}{input}")), "1.000002142860143 - 3.775520204098299*^-7*eps");
    }
    prints(&[("1 - Cos[1.*^-20]", "5.*^-41"), ("eps Exp[1.*^-30] - eps", "1.*^-30*eps")]);
}

#[test]
fn a_hidden_zero_is_announced() {
    for (input, printed) in
        [("N[Sin[1]^2 + Cos[1]^2 - 1]", "0."), ("NSeries[Gamma[1 + eps] Gamma[1 - eps], {eps, 0, 1}]", "1. + O[eps]^2")]
    {
        let (text, warnings) = outputs(&mut Session::new(LibraryLocation::Off), input).unwrap();
        assert_eq!(text, printed);
        assert!(warnings[0].contains("zero to"), "{warnings:?}");
    }
}

#[test]
fn numeric_series_agree_with_exact_ones() {
    for (expr, range) in [
        ("Gamma[-2 + eps] PolyGamma[1, eps] Pi Cot[Pi eps] (-3)^-eps", "eps, 0, 1"),
        ("(Gamma[1 + eps] Gamma[1 - eps] - 1)^-2", "eps, 0, 0"),
        ("Gamma[2 - d/2] Hypergeometric2F1[2 - d/2, d/2 - 1, d/2, 5/2]", "d, 4, 2"),
        ("Hypergeometric2F1[1 + eps^2, eps/(1 - eps), 2 - eps, 1/3 + eps]", "eps, 0, 3"),
        ("Hypergeometric2F1[1 + eps, 2 + eps, -1 + eps, -50]", "eps, 0, 2"),
        ("Hypergeometric2F1Regularized[1 + eps, 2 - eps, -1, 3/10]", "eps, 0, 2"),
        ("HypergeometricPFQ[{1 + eps, 2 + eps, 3 - eps}, {2 + 2 eps, 2 + 2 eps}, 1]", "eps, 0, 2"),
        ("Beta[3/10, -1 + eps, 2 - eps] Binomial[4 - eps, 2 + eps] Beta[eps, -2 + 3 eps]", "eps, 0, 1"),
        ("PolyLog[3, 1/3 + eps] + HPL[{2, -1}, eps] + Exp[eps]/eps^30", "eps, 0, 3"),
    ] {
        let difference =
            format!("Normal[NSeries[{expr}, {{{range}}}, 25]] - N[Normal[Series[{expr}, {{{range}}}]], 25]");
        assert_eq!(run(&format!("Chop[{difference} /. {{eps -> 7/10, d -> 5}}, 10^-17]")), "0", "{expr}");
    }
    prints(&[(
        "NSeries[{1/(x - 1), Sqrt[1/x]}, {x, Infinity, 1}]",
        "{1./x + O[x, Infinity]^2, 1./Sqrt[x] + O[x, Infinity]^(3/2)}",
    )]);
}

#[test]
fn bad_input_says_what_is_wrong() {
    refuses(&[
        ("N[HPL[{1, 2}, 1.]]", "diverges"),
        ("Gamma[-3.]", "singular"),
        ("N[Tan[Pi (Sin[1]^2 + Cos[1]^2)/2]]", "singular"),
        ("N[Hypergeometric2F1[1/3, 1, 1/2, 1]]", "diverges at 1"),
        ("N[HypergeometricPFQ[{1, 1, 1}, {2}, 1/2]]", "diverges"),
        ("N[HPL[{1, 2}, y]]", "the symbol y has no numeric value"),
        ("NSeries[Gamma[a + eps], {eps, 0, 1}]", "the symbol a has no numeric value"),
        ("N[BesselJ[0, 1]]", "BesselJ[0, 1]"),
        ("N[Pi, 10^5]", "$MaxPrecision"),
        ("N[Pi, 0]", "1 or more"),
        ("1.`100000000000", "$MaxPrecision"),
        ("N[Exp[10^20]]", "too large"),
        ("N[Hypergeometric2F1[10^12 + 1/3, 10^12, 1/2, 1/2]]", "$HypExpMaxTerms"),
        ("NSeries[Exp[1/eps], {eps, 0, 1}]", "no Laurent series"),
        ("NSeries[1/(Sin[eps]^2 + Cos[eps]^2 - 1), {eps, 0, 0}]", "denominator"),
        ("NSeries[Gamma[eps], {eps, 0, 10^6}]", "too large"),
    ]);
}

#[test]
fn a_negative_decimal_may_stand_beside_a_symbol_in_an_odd_function() {
    prints(&[("{Sin[-0.5 x], ArcTan[-0.5 x]} /. x -> 2", "{-0.8414709848078965, -0.7853981633974483}")]);
}
