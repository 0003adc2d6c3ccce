//! `Plot`: its arguments and options, and the values of its functions.

use std::cell::RefCell;

use super::sampling::{Samples, Value};
use crate::budget::{self, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome};
use crate::expr::Expr;
use crate::render::plot::{Axis, Curve, Plot, decimal};
use crate::symbolic::numeric::{Sampler, estimate};

const POINTS: i64 = 200;
/// The share of the height that stays free above and below the curves.
const PADDING: f64 = 0.04;

/// The first six are honoured. The others only style a plot in Mathematica, and are passed over.
#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "PlotRange", "PlotLabel", "PlotLegends", "AxesLabel", "FrameLabel", "PlotPoints",
    "AspectRatio", "Axes", "AxesOrigin", "AxesStyle", "Background", "BaseStyle", "Epilog", "Evaluated", "Exclusions",
    "Filling", "FillingStyle", "Frame", "FrameStyle", "FrameTicks", "GridLines", "GridLinesStyle", "ImageSize",
    "LabelStyle", "MaxRecursion", "Mesh", "PerformanceGoal", "PlotLabels", "PlotRangePadding", "PlotStyle",
    "PlotTheme", "Prolog", "Ticks", "TicksStyle", "WorkingPrecision",
];

pub const PLOT: Builtin = Builtin::new(
    "Plot[f, {x, a, b}]",
    "Draws a function or a list of functions from a to b, with real and imaginary parts where they are not zero. \
     It honours PlotRange, PlotLabel, PlotLegends, AxesLabel and PlotPoints.",
    plot,
)
.takes(2, 2)
.options(OPTIONS)
.holds(Hold::All)
.examples(&[("Export[\"dilogarithm.svg\", Plot[PolyLog[2, x], {x, -3, 3}]]", "\"dilogarithm.svg\"")]);

pub const GRAPHICS: Builtin = Builtin::new(
    "Graphics[curves, options]",
    "What Plot gives. InputForm shows its points.",
    |_, call| match Plot::of(call.expr) {
        Some(_) => Ok(Outcome::Unchanged),
        None => Err(Error::unsupported("hypexp draws only the Graphics that Plot makes")),
    },
)
.holds(Hold::All)
.examples(&[("Head[Plot[x^2, {x, 0, 1}]]", "Graphics")]);

fn real_number(call: &Call, value: &Expr, what: &str) -> Result<f64> {
    match estimate(value)? {
        Some((re, 0.0)) if re.is_finite() => Ok(re),
        _ => Err(call.wrong(value, what, "a real number")),
    }
}

/// Rising ends that an axis can show.
fn interval(call: &Call, ends: &[Expr], what: &str, place: &Expr) -> Result<(f64, f64)> {
    let (a, b) = (real_number(call, &ends[0], what)?, real_number(call, &ends[1], what)?);
    let narrow = || Error::mistyped("this range is too narrow or too wide to plot").at(place.span());
    Ok(Axis::new((a.min(b), a.max(b)), String::new()).ok_or_else(narrow)?.ends())
}

fn label(expr: &Expr) -> String {
    match (expr.as_string(), expr.as_call()) {
        (Some(text), _) => text.into(),
        (_, Some(("Style" | "HoldForm" | "Evaluate" | "TraditionalForm", [inner, ..]))) => label(inner),
        _ if expr.is_symbol("None") || expr.is_symbol("Automatic") => String::new(),
        _ => expr.quoted(),
    }
}

#[derive(Default)]
struct Options {
    x_range: Option<(f64, f64)>,
    y_range: [Option<f64>; 2],
    shows_poles: bool,
    points: usize,
    title: String,
    axes: Vec<String>,
    /// None for the functions as they were typed.
    legends: Option<Vec<String>>,
}

impl Options {
    fn of(evaluator: &mut Evaluator, call: &Call) -> Result<Options> {
        let mut value = |name| call.option(name).map(|value| evaluator.evaluate(value)).transpose();
        let mut options = Options { points: POINTS as usize, ..Options::default() };
        if let Some(points) = value("PlotPoints")?.filter(|points| !points.is_symbol("Automatic")) {
            let count = call.integer(&points, "the option PlotPoints")?;
            Limit::Terms.check(count as f64 * 20.0, "a plot with this many points")?;
            options.points = count.max(3) as usize;
        }
        options.title = value("PlotLabel")?.as_ref().map(label).unwrap_or_default();
        let labels =
            |list: &Expr| list.args_of("List").unwrap_or(std::slice::from_ref(list)).iter().map(label).collect();
        if let Some(axes) = value("AxesLabel")?.or(value("FrameLabel")?) {
            options.axes = if axes.has_head("List") { labels(&axes) } else { vec![String::new(), label(&axes)] };
        }
        options.legends = value("PlotLegends")?.or(value("PlotLabels")?).and_then(|mut legends| {
            while let Some(("Placed" | "LineLegend", [inner, ..])) = legends.as_call() {
                legends = inner.clone();
            }
            let is_automatic = legends.is_symbol("Automatic") || legends.as_string() == Some("Expressions");
            (!is_automatic).then(|| labels(&legends))
        });
        if let Some(range) = value("PlotRange")? {
            options.read_range(call, &range)?;
        }
        Ok(options)
    }

    fn read_range(&mut self, call: &Call, range: &Expr) -> Result<()> {
        const WHAT: &str = "the option PlotRange";
        let is_free = |end: &Expr| matches!(end.as_symbol(), Some("Automatic" | "All" | "Full"));
        match range.args_of("List") {
            None if is_free(range) => self.shows_poles = !range.is_symbol("Automatic"),
            None => self.read_range(call, &Expr::list([range.neg(), range.clone()]))?,
            Some([x, y]) if x.has_head("List") || y.has_head("List") || is_free(x) && is_free(y) => {
                if let Some(ends @ [_, _]) = x.args_of("List").filter(|ends| !ends.iter().any(is_free)) {
                    self.x_range = Some(interval(call, ends, WHAT, range)?);
                }
                self.read_range(call, y)?;
            }
            Some(ends @ [low, high]) if is_free(low) || is_free(high) => {
                for (bound, end) in self.y_range.iter_mut().zip(ends).filter(|(_, end)| !is_free(end)) {
                    *bound = Some(real_number(call, end, WHAT)?);
                }
            }
            Some(ends @ [_, _]) => self.y_range = <[f64; 2]>::from(interval(call, ends, WHAT, range)?).map(Some),
            _ => return Err(call.wrong(range, WHAT, "All, {ymin, ymax} or {{xmin, xmax}, {ymin, ymax}}")),
        }
        Ok(())
    }
}

/// A function to draw.
struct Function {
    label: String,
    /// Evaluated with the variable free, if that is possible.
    formula: Expr,
}

fn is_fatal(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::Limit)
}

/// The functions in what was typed, through nested lists.
fn functions(evaluator: &mut Evaluator, typed: &Expr, found: &mut Vec<Function>) -> Result<()> {
    if let Some(items) = typed.args_of("List") {
        return items.iter().try_for_each(|item| functions(evaluator, item, found));
    }
    let formula = match evaluator.evaluate(typed) {
        // Some things, such as a test or a count, have a value only once the variable has one.
        Err(error) if !is_fatal(&error) => typed.clone(),
        value => value?,
    };
    if formula.has_head("List") && formula != *typed {
        return functions(evaluator, &formula, found);
    }
    if formula.has_head("SeriesData") {
        let error = Error::mistyped("a series with an order term has no value to plot");
        return Err(error.with_hint("Normal drops the order term").at(typed.span()));
    }
    found.push(Function { label: label(typed), formula });
    Ok(())
}

/// The slow way to a value: the whole evaluation, with the variable set to a number.
fn evaluate_at(evaluator: &mut Evaluator, formula: &Expr, variable: &Expr, x: f64) -> Result<Value> {
    let name = variable.as_symbol().unwrap_or_default();
    let value = evaluator.with_value(name, Some(decimal(x)?), |evaluator| evaluator.evaluate(formula));
    match value {
        Err(error) if error.kind() == ErrorKind::Undefined => Ok(None),
        Ok(value) if matches!(value.as_symbol(), Some("Null" | "Indeterminate" | "Infinity" | "ComplexInfinity")) => {
            Ok(None)
        }
        value => Ok(Sampler::new(&value?, variable)?.at(x)?.map(Into::into)),
    }
}

fn plot(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let range = if call.args[1].has_head("List") { call.args[1].clone() } else { evaluator.evaluate(&call.args[1])? };
    let Some([variable, from, to]) = range.args_of("List") else {
        return Err(call.wrong(&range, "the range", "a list {x, a, b}"));
    };
    let name = call.variable(variable, "the variable")?.as_symbol().unwrap_or_default();
    let domain = interval(call, &[evaluator.evaluate(from)?, evaluator.evaluate(to)?], "an end of the range", &range)?;
    let plot = evaluator.with_value(name, None, |evaluator| {
        let options = Options::of(evaluator, call)?;
        let mut found = Vec::new();
        functions(evaluator, &call.args[0], &mut found)?;
        Limit::Terms.check(found.len() as f64 * options.points as f64 * 10.0, "a plot with this many functions")?;
        draw(evaluator, &found, variable, domain, options).map_err(|error| error.at(call.args[0].span()))
    })?;
    plot.to_expr().map(Outcome::Value)
}

fn draw(
    evaluator: &mut Evaluator,
    functions: &[Function],
    variable: &Expr,
    domain: (f64, f64),
    options: Options,
) -> Result<Plot> {
    budget::report("plotting");
    let evaluator = &RefCell::new(evaluator);
    let (mut all, mut low, mut high) = (Vec::new(), f64::MAX, f64::MIN);
    for Function { label, formula } in functions {
        let mut sampler = match Sampler::new(formula, variable) {
            Err(error) if is_fatal(&error) => return Err(error),
            sampler => sampler.ok(),
        };
        let value_at = move |x: f64| match sampler.as_mut().map(|sampler| sampler.at(x)) {
            Some(Ok(value)) => Ok(value.map(Into::into)),
            Some(Err(error)) if is_fatal(&error) => Err(error),
            _ => evaluate_at(&mut evaluator.borrow_mut(), formula, variable, x),
        };
        let mut samples = Samples::on_grid(value_at, domain, options.points)?;
        if samples.is_empty() {
            return Err(Error::undefined(format!("{label} has no finite value anywhere in the range")));
        }
        for part in samples.parts() {
            let (least, greatest) = samples.extent(part, !options.shows_poles)?.unwrap_or((low, high));
            (low, high) = (low.min(least), high.max(greatest));
        }
        all.push(samples);
    }
    let axis_label = |i: usize| options.axes.get(i).cloned();
    let unfit = || Error::mistyped("there is nothing to plot in this range");
    let y = Axis::new(padded(low, high, options.y_range), axis_label(1).unwrap_or_default()).ok_or_else(unfit)?;
    let x_label =
        axis_label(0).filter(|label| !label.is_empty()).unwrap_or_else(|| variable.as_symbol().unwrap_or("").into());
    let x = Axis::new(options.x_range.unwrap_or(domain), x_label).ok_or_else(unfit)?;
    let mut curves = Vec::new();
    for (colour, (function, mut samples)) in functions.iter().zip(all).enumerate() {
        samples.refine(y.ends())?;
        let name =
            options.legends.as_ref().map_or(&*function.label, |legends| legends.get(colour).map_or("", |name| name));
        let parts = samples.parts();
        for &part in &parts {
            let label = if parts == [0] { name.into() } else { format!("{} {name}", ["Re", "Im"][part]) };
            curves.push(Curve { label, dashed: part == 1, colour, pieces: samples.pieces(part) });
        }
    }
    Ok(Plot { curves, x, y, title: options.title })
}

/// The range that shows values from `low` to `high`, with the ends that the user has fixed.
fn padded(low: f64, high: f64, fixed: [Option<f64>; 2]) -> (f64, f64) {
    let (low, high) = (fixed[0].unwrap_or(low), fixed[1].unwrap_or(high));
    let size = low.abs().max(high.abs());
    let padding = match high - low {
        height if height > 1e-11 * size && height > 1e-280 => PADDING * height,
        _ if size > 1e-280 => size / 2.0,
        _ => 1.0,
    };
    (fixed[0].unwrap_or(low - padding), fixed[1].unwrap_or(high + padding))
}
