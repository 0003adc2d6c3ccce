//! Definitions, patterns, scoping, lists and control flow mean what they mean in Mathematica.

mod common;

use common::{prints, refuses, run};

#[test]
fn more_specific_definitions_are_tried_first() {
    prints(&[
        ("f[x__] := 3; f[x_] := 2; f[x_Integer] := 1; f[x_, x_] := 5; {f[1], f[a], f[a, b], f[a, a]}", "{1, 2, 3, 5}"),
        ("f[x_] := 0; f[x_ /; x > 0] := 1; f[x_] := 2 /; x < 0; f /@ {1, -1, a}", "{1, 2, 0}"),
        ("f[x_] := 1; f[y_] := 2; f[0]", "2"),
        ("d[_, _] := 0; d[i_, i_] := 1; {d[a, a], d[a, b]}", "{1, 0}"),
        ("f[n_, x_] := 1; f[0, x_] := 2; f[n_, g[x_]] := 3; {f[1, a], f[0, a], f[1, g[a]]}", "{1, 2, 3}"),
        ("f[x_] := Module[{y = x^2}, y + 1 /; y > 4]; f[x_] := 0; {f[1], f[3]}", "{0, 10}"),
        ("f[n_][x_] := x^n; f[2][3]", "9"),
        ("f[x_] = x^2; x = 5; f[3]", "9"),
        ("f[x_] := 1; f[x_] =.; f[0]", "f[0]"),
    ]);
}

#[test]
fn patterns_see_into_sums_and_products() {
    let integral = "int[a_ + b_] := int[a] + int[b]; int[c_ f_] /; FreeQ[c, x] := c int[f]; \
                    int[x^n_.] := x^(n + 1)/(n + 1); int[c_] /; FreeQ[c, x] := c x;";
    prints(&[
        (&format!("{integral} Expand[D[int[3 a x^2 + b x + 7 + x], x]] === 3 a x^2 + b x + 7 + x"), "True"),
        ("a + b + c /. a + c -> x", "b + x"),
        ("f[1] f[2] g[2] y /. f[n_] g[n_] :> h[n]", "y*f[1]*h[2]"),
        ("a b x + a b y /. u_ x + u_ y :> g[u]", "g[a*b]"),
        ("{x, 2 x, 1 + x, 1 + 2 x} /. a_. + b_. x :> {a, b}", "{{0, 1}, {0, 2}, {1, 1}, {1, 2}}"),
        ("Cases[{a + b, a + b + c}, a + b -> 1]", "{1}"),
        ("FreeQ[a + b + c, a + c]", "False"),
        ("p . q . r /. q . r -> s", "p . s"),
        ("SetAttributes[f, {Flat, Orderless}]; f[c, f[b, a]] /. f[a, c] -> x", "f[b, x]"),
        ("g /: g[a_]^2 := h[a]; g[1] g[1]", "h[1]"),
    ]);
}

#[test]
fn sequences_and_other_patterns() {
    prints(&[
        ("{3, 1, 2} //. {a___, x_, y_, b___} /; x > y :> {a, y, x, b}", "{1, 2, 3}"),
        ("MatchQ[#, {(n_Integer) ..}] & /@ {{1, 1}, {1, 2}, {}}", "{True, False, False}"),
        ("MatchQ[Range[50000], {__Integer}] && MatchQ[Range[50000], {_Integer ..}]", "True"),
        ("f[a_, b_ : 2, c_ : 3] := {a, b, c}; {f[0], f[0, 1]}", "{{0, 2, 3}, {0, 1, 3}}"),
        ("{f[1], g[2]} /. f[a_] | g[b_] :> {a, b}", "{{1}, {2}}"),
        ("f[1][2] /. h_[x_] :> {h, x}", "{f[1], 2}"),
        ("Hold[1 + 1] /. 1 -> 2", "Hold[2 + 2]"),
        ("x /. {{x -> 1}, {x -> 2}}", "{1, 2}"),
        ("{a, b} /. {a -> b, b -> a}", "{b, a}"),
        ("x //. x -> y", "y"),
        ("Replace[x, x -> y]", "y"),
        ("x y /. {x -> 0, y -> {1, 2}}", "{0, 0}"),
        ("FreeQ[#, Complex] & /@ {I x, x}", "{False, True}"),
    ]);
}

#[test]
fn a_mathematical_function_of_patterns_is_a_pattern() {
    prints(&[
        ("HPL[{1, 2}, x] /. HPL[{m__}, z_] :> H[m, z]", "H[1, 2, x]"),
        ("HPL[{1, 2}, x] /. HPL[m_, z_] :> m", "{1, 2}"),
        ("Hypergeometric2F1[a, b, c, x] /. Hypergeometric2F1[p___] :> {p}", "{a, b, c, x}"),
        ("HypergeometricPFQ[{a, b, c}, {d, e}, x] /. HypergeometricPFQ[u_, l_, _] :> Join[u, l]", "{a, b, c, d, e}"),
        ("Sqrt[x] /. Sqrt[a_] -> a", "x"),
    ]);
}

#[test]
fn local_names_capture_nothing() {
    prints(&[
        ("f[y_] := Function[x, x + y]; f[x][1]", "1 + x"),
        ("f[y_] := With[{x = 1}, x + y]; f[x]", "1 + x"),
        ("f[y_] := Module[{x = 1}, x + y]; f[x]", "1 + x"),
        ("f[y_] := g[1] /. g[x_] :> x + y; f[x]", "1 + x"),
        ("With[{x = 1}, With[{x = x + 1}, x] + x]", "3"),
        ("(# + (2 # &)[10] &)[1]", "21"),
        ("next = Module[{n = 0}, ++n &]; next[]; next[]", "2"),
        ("Module[{a = 7}, h[] := a]; h[]", "7"),
        ("f[1] = 2; {Block[{f}, f[1] = 3; f[1]], f[1]}", "{3, 2}"),
        ("i = 5; {Table[i, {i, 2}], i}", "{{1, 2}, 5}"),
        ("e = i^2; Sum[e, {i, 3}]", "14"),
        ("Table[k[1]^2, {k[1], 3}]", "{1, 4, 9}"),
    ]);
}

#[test]
fn a_stored_result_follows_later_definitions() {
    prints(&[
        ("e = {x + 1, f[y]}; x = 1; f[y] = 2; e", "{2, 2}"),
        ("e = {x, x = 2}; e", "{2, 2}"),
        ("f[x_] := 1 /; on; e = {f[0]}; on = True; e", "{1}"),
        ("e = If[x > 0, a, b]; x = 1; e", "a"),
        ("x = 2; Block[{x}, x + 1]", "3"),
        ("r = (Log[1 - x] + x + x^2/2)/x^3; x = 0.000001; Round[1000 r]", "-333"),
        ("s = Sum[k, {k, n}]; s /. n -> 4", "10"),
        ("Table[Sum[i k, {k, n}], {i, 2}] /. n -> 2", "{3, 6}"),
    ]);
}

#[test]
fn control_flow() {
    prints(&[
        ("f[] := (While[True, Return[1]]; 2); g[] := (Do[Return[1], {3}]; 2); {f[], g[]}", "{1, 2}"),
        ("f[x_] := Module[{}, If[x > 0, Return[a]]; b]; {f[1], f[0]}", "{a, b}"),
        ("Scan[If[# > 1, Return[#]] &, {1, 2, 3}]", "2"),
        ("Catch[Catch[Throw[1, a], b] + 10, a]", "1"),
        ("Catch[Check[Throw[1], 2]]", "1"),
        ("n = 0; Do[n++; If[j == 2, Break[]], {i, 3}, {j, 3}]; n", "2"),
        ("If[1 > 2, , 3]", "3"),
        ("Reap[Reap[Sow[1, a]; Sow[2, b], a]][[2]]", "{{2}}"),
        ("f[x_] := x^3; {f'[2], (#1 #2^2 &) // Derivative[1, 1][#][a, b] &}", "{12, 2*b}"),
    ]);
    refuses(&[("Break[]", "outside a loop"), ("Throw[1]", "no Catch"), ("Check[Abort[], 1]", "Abort")]);
}

#[test]
fn parts_and_lists() {
    prints(&[
        (
            "v = Range[6]; {v[[2 ;; 4]], v[[;; ;; 2]], v[[-1 ;; 1 ;; -2]], v[[{1, -1}]]}",
            "{{2, 3, 4}, {1, 3, 5}, {6, 4, 2}, {1, 6}}",
        ),
        ("m = {{1, 2}, {3, 4}}; m[[All, 1]] = {a, b}; m[[2, 2]] += 1; m", "{{a, 2}, {b, 5}}"),
        (
            "{Take[{a, b}, 0], Drop[{a, b}, 2], Drop[{a, b, c}, -1], Take[{a, b, c}, {2, -1}]}",
            "{{}, {}, {a, b}, {b, c}}",
        ),
        ("{Insert[{a, b}, x, {{1}, {3}}], Delete[{a, {b, c}}, {{1}, {2, 1}}]}", "{{x, a, b, x}, {{c}}}"),
        ("{Total[{{1, 2}, {3, 4}}, 2], Total[{{1, 2}, {3, 4}}, {2}], Total[{}]}", "{10, {3, 7}, 0}"),
        ("Map[f, {{a}, b}, {-1}]", "{{f[a]}, f[b]}"),
        ("Range[4] // Select[EvenQ] // Map[f]", "{f[2], f[4]}"),
        (
            "{Range[3, 1], Range[3, 1, -1], Range[n, n + 1], Sum[k, {k, 0}], Product[k, {k, 0}]}",
            "{{}, {3, 2, 1}, {n, 1 + n}, 0, 1}",
        ),
        ("m = {{0, 1, 2}, {3, 4, 6}, {1, 0, a}}; Together[Inverse[m] . m] == IdentityMatrix[3]", "True"),
        ("Det[{{0, 1, 2}, {3, 4, 6}, {1, 0, 5}}]", "-17"),
        (
            "{Length[Permutations[Range[5]]], Length[Subsets[Range[5]]], Total[Signature /@ Permutations[Range[4]]]}",
            "{120, 32, 0}",
        ),
    ]);
    refuses(&[
        ("{1, 2}[[3]]", "no part 3"),
        ("First[{}]", "a list with an element"),
        ("{1, 2} + {1}", "lengths 2 and 1"),
    ]);
}

#[test]
fn numbers_are_compared_exactly() {
    prints(&[
        ("{Pi < 355/113, Pi > 333/106, Sqrt[2] + Sqrt[3] > Pi, Zeta[3] == 6/5}", "{True, True, True, False}"),
        ("1 + 10^-40 Pi > 1", "True"),
        ("Floor[10^30 Pi]", "3141592653589793238462643383279"),
        ("{Log[6] == Log[2] + Log[3], 0.1 + 0.2 == 0.3, 1 + I == 1 - I}", "{True, True, False}"),
        ("{x == y, 0 < x <= 1, I < 1, {x, 1} == {y, 2}}", "{x == y, 0 < x && x <= 1, I < 1, False}"),
        (
            "{Mod[7, -3], Mod[3, 3, 1], Mod[7/2, 1], Round[-5/2], Max[], Min[x, 1, {0}]}",
            "{-2, 3, 1/2, -2, -Infinity, Min[0, x]}",
        ),
        ("Length[Table[x, {x, 0., 0.3, 0.1}]]", "4"),
    ]);
}

/// Every way to give the terms of a sum to the patterns is tried, as a count of the conditions shows.
#[test]
fn the_search_in_a_sum_is_complete() {
    for n in 2..=6_u32 {
        let tries = |pattern| run(&format!("t = 0; MatchQ[Sum[f[k], {{k, {n}}}], {pattern} /; (t++; False)]; t"));
        assert_eq!(tries("a_ + b_"), (2_i32.pow(n) - 2).to_string());
        assert_eq!(tries("f[a_] + f[b_] + c___"), (n * (n - 1)).to_string());
        assert_eq!(tries("a_ + b_ + c_"), (3_i32.pow(n) - 3 * 2_i32.pow(n) + 3).to_string());
    }
}

#[test]
fn doubtful_names_are_told() {
    refuses(&[
        ("1/Gamma(1 + eps)", "Gamma[x]"),
        ("Hypergeometric2F1(a, b, c, x)", "Hypergeometric2F1[a, b]"),
        ("Hypergeometric2f1[a, b, c, x]", "did you mean Hypergeometric2F1"),
        ("HypExpp[a, eps, 2]", "did you mean HypExp"),
        ("Polylog[2, x]", "did you mean PolyLog"),
        ("Solve[x == 1, x]", "does not have"),
        ("Pi = 3", "protected"),
        ("f = 3; f[x_] := 1", "Clear[f]"),
        ("<|a -> 1|>", "associations"),
        ("x²", "x^2"),
    ]);
    let own = "{Gamma5[a], PolyLog2[a], gamma[a], Li[2, x], H[1], Amplitude[s], Tower[1], Integral[x], Factors[x]}";
    let mut session = hypexp::Session::new(hypexp::LibraryLocation::Off);
    assert_eq!(common::outputs(&mut session, own).unwrap(), (own.to_owned(), Vec::new()));
    prints(&[("Clear[Polylog]; Polylog[2, x]", "Polylog[2, x]"), ("D (D - 1) /. D -> 4", "12")]);
}

/// A random expression, written with every bracket.
fn random_input(random: &mut fastrand::Rng, depth: u32) -> String {
    const ATOMS: &[&str] = &["x", "y", "eps", "\\[Alpha]", "2", "3", "(-1)", "(-2/3)", "1/2", "I", "Pi", "\"a\\\"b\""];
    #[rustfmt::skip]
    const FORMS: &[&str] = &[
        "A + B", "A - B", "A B", "A/B", "A^B", "-A", "A + B", "A B", "A/B", "Sqrt[A]", "A^-2", "f[A, B]", "A[B]", "{A, B}",
        "Log[A]", "A -> B", "A :> h", "A == B", "A < B", "A && B", "A || B", "!A", "A | B", "A . B", "A ** B", "# + h &",
        "p_", "p__f", "p_ /; h", "_?h", "p_. A", "A..", "p : A", "g'[A]",
    ];
    if depth == 0 || random.u8(..8) == 0 {
        return random.choice(ATOMS).unwrap().to_string();
    }
    let form = *random.choice(FORMS).unwrap();
    let piece =
        |c: char| if c == 'A' || c == 'B' { format!("({})", random_input(random, depth - 1)) } else { c.into() };
    form.chars().map(piece).collect()
}

#[test]
fn what_is_printed_reads_back_as_the_same_expression() {
    let (mut random, mut session) = (fastrand::Rng::with_seed(7), hypexp::Session::new(hypexp::LibraryLocation::Off));
    let (mut faults, mut checked) = (Vec::new(), 0);
    for _ in 0..1500 {
        let input = random_input(&mut random, 4);
        let Ok((printed, _)) = common::outputs(&mut session, &input) else { continue };
        checked += 1;
        if !common::outputs(&mut session, &format!("% === ({printed})")).is_ok_and(|(same, _)| same == "True") {
            faults.push(printed);
        }
    }
    faults.sort_by_key(String::len);
    assert!(checked > 1000 && faults.is_empty(), "of {checked}:\n{}", faults.join("\n"));
}
