//! Plots: their values, ranges and drawings.

mod common;

use common::{refuses, run};
use hypexp::{LibraryLocation, Output, Session};

type Pieces = Vec<Vec<(f64, f64)>>;

/// Nested lists of decimals, as JSON reads them.
fn read<T: serde::de::DeserializeOwned>(input: &str) -> T {
    let text = run(input).replace('{', "[").replace('}', "]").replace("*^", "e");
    serde_json::from_str(&text.replace(".,", ",").replace(".]", "]").replace(".e", "e")).unwrap()
}

fn curves(plot: &str) -> Vec<Pieces> {
    read(&format!("Cases[{plot}, Line[pieces_] :> pieces, Infinity]"))
}

fn y_range(plot: &str) -> (f64, f64) {
    read(&format!("{plot}[[2, 2, 2]]"))
}

/// The SVG, and the drawing for a terminal of 50 columns.
fn drawings(plot: &str) -> (String, String) {
    let mut drawings = None;
    let receive = |output| {
        if let Output::Value(value) = output {
            let (kind, svg) = value.rich().remove(0);
            assert_eq!(kind, "image/svg+xml");
            drawings = Some((svg, value.drawing(50).unwrap()));
        }
    };
    Session::new(LibraryLocation::Off).execute(plot, receive).unwrap();
    drawings.unwrap()
}

#[test]
fn points_lie_on_the_function_and_the_variable_is_local() {
    let all = curves("(x = 5; f[t_] := Sin[t]; Plot[{f[x], x^2}, {x, 0, Pi}])");
    assert_eq!((all.len(), all[0].len()), (2, 1));
    assert!(all[0][0].len() >= 200 && all[0][0].iter().all(|(x, y)| (x.sin() - y).abs() < 1e-13));
    assert!(all[1][0].iter().all(|(x, y)| (x * x - y).abs() < 1e-13));
    assert_eq!(run("x = 5; Plot[x, {x, 0, 1}]; x"), "5");
}

#[test]
fn an_imaginary_part_gets_a_curve_where_there_is_one() {
    let all = curves("Plot[PolyLog[2, x], {x, -1, 3}]");
    let below_the_cut = |x: f64| -std::f64::consts::PI * x.max(1.0).ln();
    assert!(all[1].iter().flatten().all(|(x, y)| (below_the_cut(*x) - y).abs() < 1e-9));
    assert_eq!(curves("Plot[PolyLog[2, x], {x, -1, 1}]").len(), 1);
    assert!(drawings("Plot[Sqrt[x], {x, -2, -1}]").1.contains("Im Sqrt[x]"));
}

#[test]
fn poles_are_cut_off_and_left_open_but_peaks_are_kept() {
    for pole in ["1/(x - 1/3)", "1/x", "1/(1 + x)"] {
        let (low, high) = y_range(&format!("Plot[{pole}, {{x, -1, 1}}]"));
        assert!(-20.0 < low && high < 20.0, "{pole}");
    }
    // The real part peaks beside the singular point, and only then falls without bound.
    assert!(y_range("Plot[-Log[1 - x]^4, {x, -3, 3}]").1 < 200.0);
    assert_eq!(curves("Plot[Tan[x], {x, 0, 6}]")[0].len(), 3);
    assert!(y_range("Plot[1/x, {x, -1, 1}, PlotRange -> All]").1 > 150.0);
    assert!(y_range("Plot[Exp[-x^2], {x, -30, 30}]").1 > 0.97);
    assert_eq!(y_range("Plot[x, {x, 0, 1}, PlotRange -> {-2, 3}, PlotStyle -> Red]"), (-2.0, 3.0));
}

#[test]
fn a_function_that_needs_a_number_is_evaluated_at_each_point() {
    for step in ["If[x < 1/2, 0, 1]", "(g[t_?NumberQ] := If[t < 1/2, 0, 1]; g[x])"] {
        let pieces = &curves(&format!("Plot[{step}, {{x, 0, 1}}]"))[0];
        assert_eq!(pieces.len(), 2, "{step}");
        assert!(pieces[0].iter().all(|(_, y)| *y == 0.0) && pieces[1].iter().all(|(_, y)| *y == 1.0));
    }
}

#[test]
fn labels_stay_text_and_the_drawing_fits() {
    let (svg, text) =
        drawings("Plot[{x, 1}, {x, 0, 1}, PlotLabel -> \"<script>&\", PlotLegends -> {\"one\", \"two\"}]");
    assert!(svg.starts_with("<svg") && svg.contains("&lt;script&gt;&amp;") && svg.contains("two"));
    assert!(text.contains("<script>&") && text.contains("•• two") && text.contains("0.5"), "{text}");
    assert!(text.lines().all(|line| line.chars().count() <= 50), "{text}");
}

#[test]
fn a_plot_keeps_in_a_variable_and_reads_back() {
    let plot = "Plot[Log[x]/10^7, {x, -1, 1}]";
    assert_eq!(run(&format!("p = {plot}; Do[Evaluate[Symbol[\"a\" <> ToString[k]]] = 1, {{k, 300}}]; p")), run(plot));
    assert_eq!(run(&run(&format!("InputForm[{plot}]"))), run(plot));
}

#[test]
fn extreme_scales_are_drawn() {
    for plot in ["0, {x, 0, 1}", "10^200 x, {x, 0, 10^-100}", "Exp[x], {x, 0, 1000}", "Sin[1/x], {x, 10^-9, 1}"] {
        assert!(drawings(&format!("Plot[{plot}]")).0.contains("#0072B2"), "{plot}");
    }
}

#[test]
fn bad_plots_are_refused() {
    refuses(&[
        ("Plot[slope x, {x, 0, 1}]", "slope"),
        ("Plot[x, {x, 0, b}]", "a real number"),
        ("Plot[x, {x, 1, 1}]", "too narrow"),
        ("Plot[x, x]", "a list {x, a, b}"),
        ("Plot[{}, {x, 0, 1}]", "nothing to plot"),
        ("Plot[1/(x - x), {x, 0, 1}]", "no finite value"),
        ("Plot[Series[Exp[x], {x, 0, 2}], {x, 0, 1}]", "Normal"),
        ("Plot[x, {x, 0, 1}, PlotPoints -> 10^8]", "too large"),
    ]);
}
