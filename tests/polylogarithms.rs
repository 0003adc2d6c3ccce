//! Polylogarithms: special values, identities under assumptions, and the commands of the HPL package.

mod common;

use common::{outputs, prints, refuses, run};
use hypexp::{LibraryLocation, Session};

#[track_caller]
fn vanishes(cases: &[(&str, &str)]) {
    for (expr, assumptions) in cases {
        assert_eq!(run(&format!("Simplify[{expr}, {assumptions}]")), "0", "{expr} for {assumptions}");
    }
}

#[track_caller]
fn agree(left: &str, right: &str, point: &str) {
    let difference = format!("Chop[N[({left}) /. x -> {point}, 30] - N[({right}) /. x -> {point}, 30], 10^-20]");
    assert_eq!(run(&difference), "0", "{left} and {right} at {point}");
}

#[test]
fn published_values() {
    vanishes(&[
        ("MZV[{4, 2}] - Zeta[3]^2 + 4 Zeta[6]/3", "True"),
        ("MZV[{3, 1, 3, 1, 3, 1}] - 2 Pi^12/14!", "True"),
        ("MZV[{2, 2, 2, 2, 2}] - Pi^10/11!", "True"),
        ("MZV[{-2, 1, -2, 1}] - MZV[{3, 3}]/64", "True"),
        ("MZV[{-1, -1}] - Log[2]^2/2 + Pi^2/12", "True"),
        ("PolyLog[3, 1/2] - 7 Zeta[3]/8 + Pi^2 Log[2]/12 - Log[2]^3/6", "True"),
        ("PolyLog[2, 2] - Pi^2/4 + I Pi Log[2]", "True"),
        ("PolyLog[2, 1/3] - PolyLog[2, 1/9]/2 + PolyLog[2, -1/3]", "True"),
    ]);
    prints(&[
        ("{Zeta[0], Zeta[-11], Zeta[12], Zeta[15]}", "{-1/2, 691/32760, 691*Pi^12/638512875, Zeta[15]}"),
        ("{PolyLog[15, -1], MZV[{2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}]}", "{-16383*Zeta[15]/16384, Zeta[13]}"),
        ("{HPL[{1, 0}, 1], HPL[{0}, -1], HPL[{}, x], HPL[{2, 0}, 0]}", "{-Pi^2/6, I*Pi, 1, 0}"),
        (
            "{PolyLog[1, x], PolyLog[0, x], PolyLog[-3, 1/2], PolyLog[2, 1, x]}",
            "{-Log[1 - x], x/(1 - x), 26, PolyLog[3, x]}",
        ),
    ]);
}

#[test]
fn generators_and_general_arguments_stay_as_typed() {
    for text in [
        "MZV[{5, 3}]",
        "MZV[{-5, -1}]",
        "MZV[{6, 4, 1, 1}]",
        "MZV[{7, 6, 2}]",
        "PolyLog[4, 1/2]",
        "PolyLog[11, 1/2]",
        "PolyLog[2, 3, x]",
        "HPL[{1}, x]",
        "HPL[{0, 1, 0}, 1/3]",
        "HPL[{-2, 1}, 1/2]",
        "HPL[{m, 1}, x]",
    ] {
        assert_eq!(run(text), text);
    }
}

/// `N` of a function of x sums series along a path, and uses no table.
#[test]
fn special_values_agree_with_numeric_limits() {
    for (indices, point) in [
        ("3, -1, 2, -1, 1", "1"),
        ("-1, -1, 1, 0, -1, 1, 0, 0", "1"),
        ("2, 3, 1, 4, 2", "1"),
        ("2, -3, 4, 0", "1"),
        ("2, 1, -1, 0, 0", "-1"),
        ("1, 2, 1, 3, 0", "1/2"),
    ] {
        agree(
            &format!("HPL[{{{indices}}}, {point}]"),
            &format!("HPL[{{{indices}}}, x]"),
            &format!("{point} (1 - 10^-40)"),
        );
    }
}

#[test]
fn divergent_and_mistyped_input_is_refused() {
    refuses(&[
        ("Zeta[1]", "diverges"),
        ("MZV[{1, 2}]", "diverges"),
        ("MZV[{2, 0}]", "cannot be 0"),
        ("PolyLog[1, 1]", "diverges"),
        ("PolyLog[-2, 1]", "diverges"),
        ("HPL[{1, 2}, 1]", "diverges"),
        ("HPL[{-1, 0}, -1]", "diverges"),
        ("HPL[{0, 0}, 0]", "diverges"),
        ("HPL[{2}, Infinity]", "Series"),
        ("HPL[2, x]", "a list of integers"),
        ("HPL[{1/2}, x]", "must be an integer"),
        ("PolyLog[2, 0, x]", "a positive integer"),
        ("HPLMtoA[{a}]", "a list of integers"),
        ("Simplify[Log[x], x > 1 && x < 0]", "contradict"),
        ("HPL[{10^8}, 1]", "too large"),
        ("HPLProductExpand[HPL[{2, -1}, x]^30]", "too large"),
        ("HPLConvertToSimplerArgument[HPL[{1000}, 1/x]]", "too large"),
        ("$HypExpMaxTerms = 20000; HPLReduceToMinimalSet[HPL[{1, 2, 3, 4, 5, 6, 7, 8, 0, 0}, x]]", "too large"),
        ("Zeta[10^8]", "too large"),
        ("PolyLog[-10^6, x]", "too large"),
        ("HPLConvertToSimplerArgument[HPL[{60}, x/(x - 1)]]", "too large"),
    ]);
}

#[test]
fn the_papers_relations_vanish_and_near_misses_do_not() {
    for relation in include_str!("data/argument-relations.m").lines().skip(1) {
        for region in ["z < 0", "Im[z] > 0", "Im[z] < 0"] {
            vanishes(&[(relation, region)]);
        }
        assert_eq!(run(&format!("Simplify[{relation} + Zeta[3]/1000, 0 < z < 1]")), "Zeta[3]/1000");
    }
}

#[test]
fn without_assumptions_only_what_holds_on_the_cuts_too_is_used() {
    vanishes(&[
        ("PolyLog[2, z] + PolyLog[2, 1 - z] - Pi^2/6 + Log[z] Log[1 - z]", "True"),
        ("PolyLog[5, z^2] - 16 PolyLog[5, z] - 16 PolyLog[5, -z]", "True"),
        ("Log[1 - z^2] - Log[1 - z] - Log[1 + z]", "True"),
        ("PolyLog[2, s/t] + PolyLog[2, 1 - s/t] - Pi^2/6 + Log[s/t] Log[1 - s/t]", "True"),
    ]);
    for (expr, holds, fails) in [
        ("PolyLog[2, z/(z - 1)] + PolyLog[2, z] + Log[1 - z]^2/2", "z < 1", "z > 0"),
        ("PolyLog[2, 1/z] + PolyLog[2, z] + Pi^2/6 + Log[-z]^2/2", "z > 1", "0 < z < 1"),
        ("Log[1/z] + Log[z]", "Im[z] > 0", "Element[z, Reals]"),
        ("Log[a b] - Log[a] - Log[b]", "a > 0", "a < 0 && b < 0"),
        ("Log[z^2] - 2 Log[z]", "Re[z] > 0", "Im[z] > 0"),
        ("Sqrt[a^2] - a", "a >= 0", "Element[a, Reals]"),
        ("(s t)^eps - (-s)^eps (-t)^eps", "s < 0 && t < 0", "s > 0"),
    ] {
        vanishes(&[(expr, holds)]);
        for assumptions in [fails, "True"] {
            assert_ne!(run(&format!("Simplify[{expr}, {assumptions}]")), "0", "{expr} for {assumptions}");
        }
    }
}

#[test]
fn identities_in_several_symbols_and_at_high_weight() {
    vanishes(&[
        ("PolyLog[2, -s/t] + PolyLog[2, -t/s] + Pi^2/6 + (Log[-s] - Log[-t])^2/2", "s < 0 && t < 0"),
        ("PolyLog[2, 1 - s/t] + PolyLog[2, 1 - t/s] + (Log[-s] - Log[-t])^2/2", "{s < 0, t < 0}"),
        ("PolyLog[2, Sqrt[x]] + PolyLog[2, -Sqrt[x]] - PolyLog[2, x]/2", "True"),
        (
            "PolyLog[2, -y] + PolyLog[2, -1/y] + Pi^2/6 + Log[y]^2/2 /. y -> (1 - Sqrt[1 - x])/(1 + Sqrt[1 - x])",
            "0 < x < 1",
        ),
        ("(-z)^eps - z^eps Exp[-I Pi eps]", "Im[z] > 0"),
        ("Log[Sqrt[1 - x^2]] - Log[1 - x]/2 - Log[1 + x]/2", "-1 < x < 1"),
        (
            "PolyLog[10, -z] + PolyLog[10, -1/z] + Log[z]^10/10! \
             - 2 (PolyLog[{2, 4, 6, 8, 10}, -1] Log[z]^{8, 6, 4, 2, 0}/{8, 6, 4, 2, 0}! /. List -> Plus)",
            "z > 0",
        ),
    ]);
}

#[test]
fn simplify_keeps_what_is_already_short() {
    prints(&[
        ("Simplify[PolyLog[3, 1/z], z > 1]", "PolyLog[3, 1/z]"),
        (
            "Simplify[PolyLog[2, z] + PolyLog[2, z/(z - 1)] + Log[1 - z]^2/2 + PolyLog[3, 1 - z], z < 0]",
            "PolyLog[3, 1 - z]",
        ),
        ("Simplify[Log[a b], a > 0 && b > 0]", "Log[a*b]"),
    ]);
}

#[test]
fn the_commands_keep_the_value_and_reach_their_form() {
    let input = "(1 + x) HPL[{1, 1, -2, 0}, x] + HPL[{-1, 1}, x] HPL[{1, 0}, x] + HPL[{-1, -1, 1}, x]";
    for (command, forbidden) in [
        ("HPLProductExpand", &["x]*HPL"][..]),
        ("HPLLogExtract", &["0}", "{1,"]),
        ("HPLReduceToMinimalSet", &[", 0}", "{1,"]),
        ("HPLConvertToKnownFunctions", &["0}", "{1,", "{-1, 1}", "{-1, -1, 1}"]),
    ] {
        let result = run(&format!("{command}[{input}]"));
        assert!(forbidden.iter().all(|text| !result.contains(text)), "{command} gave {result}");
        for point in ["2/7", "3", "-5/2", "1 + I"] {
            agree(input, &result, point);
        }
    }
    for argument in ["1/x", "-x", "(1 - x)/(1 + x)", "(x + 1)/(x - 1)"] {
        let word = format!("HPL[{{1, -2, 0}}, {argument}]");
        let result = run(&format!("HPLConvertToSimplerArgument[{word}]"));
        assert_eq!(result.matches("HPL[").count(), result.matches("}, x]").count(), "{result}");
        agree(&word, &result, "3/10");
    }
}

#[test]
fn an_argument_that_leaves_the_alphabet_gets_a_warning() {
    let mut session = Session::new(LibraryLocation::Off);
    let (printed, warnings) = outputs(&mut session, "HPLConvertToSimplerArgument[HPL[{-2, 1}, 1 - x]]").unwrap();
    assert_eq!(printed, "HPL[{-2, 1}, 1 - x]");
    assert!(warnings[0].contains("stays as it is"), "{warnings:?}");
}

#[test]
fn plus_and_minus_are_sums_of_kernels() {
    vanishes(&[
        ("D[HPL[{plus, minus}, x], x] - 2 HPL[{minus}, x]/(1 - x^2)", "True"),
        ("HPL[{minus}, x] + Log[1 - x^2]", "True"),
        ("HPL[{0, plus}, 1] - Pi^2/4", "True"),
    ]);
}

#[test]
fn classical_values_agree_with_numerics() {
    for (n, points) in [(2, "I, -I, 1 + I, 1 - I, (1 + I)/2, (1 - I)/2, 2"), (3, "I, -I")] {
        let each = format!("{{FreeQ[PolyLog[{n}, x], PolyLog], Chop[N[PolyLog[{n}, x]] - PolyLog[{n}, N[x]]]}}");
        assert_eq!(run(&format!("Union[Table[{each}, {{x, {{{points}}}}}]]")), "{{True, 0}}");
    }
    vanishes(&[("HypExp[HypergeometricPFQ[{1/2, 1/2, 1}, {3/2, 3/2}, -1], eps, 0] - Catalan", "True")]);
}
