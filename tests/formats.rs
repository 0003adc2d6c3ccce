//! LaTeX, JSON and the syntax of other programs. `tests/clients` runs those programs themselves.

mod common;

use common::{outputs, prints, refuses, run};
use hypexp::{Format, LibraryLocation, Output, Session};

const LONG: &str = "HypExp[Hypergeometric2F1[1 + a eps, 2 + b eps, 3 + c eps, x], eps, 5]";

#[track_caller]
fn writes(format: &str, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(run(&format!(":format {format}\n{input}")), *expected, "{input}");
    }
}

fn rich(input: &str) -> Vec<(&'static str, String)> {
    let mut shown = Vec::new();
    let receive = |output| {
        if let Output::Value(value) = output {
            shown = value.rich();
        }
    };
    Session::new(LibraryLocation::Off).execute(input, receive).unwrap();
    shown
}

#[test]
fn latex_reads_as_the_literature() {
    writes(
        "latex",
        &[
            ("HypergeometricPFQ[{a1, b, 1/2}, {c, mu}, x]", r"{}_3F_2\left(a_1, b, \frac{1}{2}; c, \mu; x\right)"),
            ("{PolyLog[2, 2, x], HPL[{2, -1, 0}, x], Zeta[3]}", r"\{S_{2,2}(x), H_{2,-1,0}(x), \zeta(3)\}"),
            ("HoldForm[MZV[{-5, 1}]]", r"\zeta(\overline{5},1)"),
            ("Log[1 - x]^2/2 - Pi^2/6", r"-\frac{\pi^2}{6} + \frac{1}{2} \ln^2(1 - x)"),
            ("ep^2 (1 - x) Log[x]/x", r"\epsilon^2 \frac{1 - x}{x} \ln(x)"),
            ("Gamma[1 + eps]^2/Gamma[1 - 2 eps]", r"\frac{\Gamma^2(1 + \epsilon)}{\Gamma(1 - 2 \epsilon)}"),
            ("Series[Gamma[eps], {eps, 0, 0}]", r"\frac{1}{\epsilon} - \gamma_E + \mathcal{O}(\epsilon)"),
            ("PolyGamma[1, x]^2", r"\psi^{(1)}(x)^2"),
            ("{(-1)^n, (1/2)^n, (x^a)^b}", r"\left\{(-1)^n, \left(\frac{1}{2}\right)^n, (x^a)^b\right\}"),
            ("3 2^(1/3) x^(a/(2 b))", r"3 \cdot 2^{1/3} x^{a/(2 b)}"),
            ("-(a + b)/c", r"-\frac{a + b}{c}"),
            ("x -> 1.5*^-30", r"x \to 1.5 \times 10^{-30}"),
            (r#"{a$b, "50% \\end"}"#, r"\{\text{a}\$\text{b}, \text{50}\%\text{ }\backslash\text{end}\}"),
        ],
    );
}

#[test]
fn the_three_ways_to_latex_agree() {
    let source = run(&format!("TeXForm[{LONG}]"));
    assert_eq!(run(&format!("{LONG};\n:latex")), source);
    assert_eq!(run(&format!(":latex {LONG}")), source);
    let mut session = Session::new(LibraryLocation::Off);
    session.set_format(Format::Latex);
    assert_eq!(outputs(&mut session, LONG).unwrap().0, source);
}

#[test]
fn a_long_result_breaks_into_rows_and_loses_nothing() {
    let (source, text) = (run(&format!("TeXForm[{LONG}]")), run(LONG));
    assert!(source.starts_with(r"\begin{aligned}"));
    let first_rows: Vec<&str> = source.split(r"\\ &").filter(|row| !row.starts_with(r"\quad")).collect();
    assert!(first_rows.len() == 6 && first_rows[5].contains(r"\epsilon^5"), "{first_rows:?}");
    for row in source.split(r"\\") {
        assert!(row.len() < 400, "{row}");
        assert_eq!(row.matches(r"\left").count(), row.matches(r"\right").count(), "{row}");
    }
    assert_eq!(source.matches('[').count(), source.matches(']').count());
    assert_eq!(source.matches(r"\ln").count(), text.replace("PolyLog", "").matches("Log[").count());
    assert_eq!(source.matches('-').count(), text.matches('-').count());
}

#[test]
fn a_notebook_gets_a_bounded_formula() {
    assert_eq!(rich("x/2"), [("text/latex", r"$\displaystyle \frac{x}{2}$".to_owned())]);
    assert_eq!(rich("TeXForm[x/2]"), []);
    for huge in ["Sum[Log[k + x]^k, {k, 3000}]", "Range[10000]", "10^20000", "f[Range[10000]]"] {
        let latex = &rich(huge)[0].1;
        assert!(latex.len() < 12_000 && latex.contains("left out") && latex.contains(r"\cdots"), "{huge}");
    }
}

#[test]
fn a_form_wraps_only_what_is_printed() {
    prints(&[
        ("TeXForm[x^2]\n% + 1", "x^2\n1 + x^2"),
        ("TeXForm /@ {alpha, 1/2}", r"{\alpha, \frac{1}{2}}"),
        ("Print[TeXForm[alpha]]", r"\alpha"),
        ("FullForm[x/2 + 3 I]", "Plus[Complex[0, 3], Times[Rational[1, 2], x]]"),
        (":format ginac\nInputForm[Log[x]]\n:format", "Log[x]\nginac"),
    ]);
}

#[test]
fn other_programs_get_their_own_names() {
    let sum = "PolyLog[2, 2, x] + HoldForm[MZV[{-5, 1}]] + I Pi/2";
    writes("form", &[(sum, "i_*pi_/2 + mzv(-5, 1) + H(R(3, 1), x)"), ("H[z3] + z2", "z2 + [H]([z3])")]);
    writes("ginac", &[(sum, "I*Pi/2 + zeta({5, 1}, {-1, 1}) + S(2, 2, x)"), ("log[Euler]", "log_(Euler_)")]);
    writes(
        "sympy",
        &[
            ("x^(2/3) - 1/2", "Rational(-1, 2) + x**Rational(2, 3)"),
            ("lambda \\[Epsilon]", "epsilon*Symbol('lambda')"),
            ("HPL[{-2}, x]^2", "(-polylog(2, -x))**2"),
            ("Series[1/x, {x, 1, 0}]", "1 + O(-1 + x, (x, 1))"),
        ],
    );
}

#[test]
fn json_collects_orders_and_functions() {
    let input = ":format json\n{Series[(a + Log[x]) (1 + Log[x]/t), {t, 0, 0}], True}";
    let document: serde_json::Value = serde_json::from_str(&run(input)).unwrap();
    let series = &document["items"][0];
    assert_eq!((&series["variable"], &series["remainder"]), (&"t".into(), &1.into()));
    let log = |power: i64| serde_json::json!([{"name": "Log", "arguments": ["x"], "power": power}]);
    let terms =
        serde_json::json!([{"coefficient": "a", "functions": log(1)}, {"coefficient": "1", "functions": log(2)}]);
    assert_eq!(series["orders"][0], serde_json::json!({"order": -1, "terms": terms}));
    assert_eq!(document["items"][1]["value"], true);
}

#[test]
fn export_chooses_by_extension() {
    let folder = tempfile::tempdir().unwrap();
    let exported = |name: &str, rest: &str| {
        let path = folder.path().join(name);
        run(&format!("Export[{:?}, {rest}]", path.to_str().unwrap()));
        std::fs::read_to_string(path).unwrap()
    };
    assert_eq!(exported("a.m", "Log[x]/2"), "Log[x]/2\n");
    assert_eq!(exported("a.TEX", "Log[x]"), "\\ln(x)\n");
    assert_eq!(exported("a.txt", "\"as is\""), "as is");
    assert_eq!(exported("a", "Log[x], \"ginac\""), "log(x)\n");
    let program = "Symbols x, z3;\nCFunctions H, R, mzv, Order, List, f;\nLocal result = z3*f(x);\n";
    assert_eq!(exported("a.frm", "Zeta[3] f[x]"), program);
}

#[test]
fn what_cannot_be_written_is_refused() {
    refuses(&[
        (":format tex", "input, latex, form"),
        (":format form\n\"text\"", "a string cannot be written for FORM"),
        (":format ginac\nalpha + \\[Alpha]", "would both be written alpha"),
        ("Export[\"a.pdf\", x]", "no format pdf"),
        ("Export[\"a.svg\", x]", "only a plot"),
        ("Export[\"no/such/folder/a.m\", x]", "cannot write"),
    ]);
}
