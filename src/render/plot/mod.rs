//! A plot as a value, and its drawings.
//!
//! The value is `Graphics[{Legended[{styles…, Line[pieces]}, "label"], …}, options…]`, so it can be kept
//! in a variable like any other.

mod axis;
mod svg;
mod text;

pub use axis::Axis;

use crate::error::Result;
use crate::expr::{Expr, Real};

pub type Point = (f64, f64);

pub struct Curve {
    /// Empty if the legend leaves it out.
    pub label: String,
    /// An imaginary part is dashed, in the colour of its real part.
    pub dashed: bool,
    pub colour: usize,
    /// The stretches between gaps and jumps, each with rising x.
    pub pieces: Vec<Vec<Point>>,
}

pub struct Plot {
    pub curves: Vec<Curve>,
    pub x: Axis,
    pub y: Axis,
    pub title: String,
}

/// A finite double as a decimal number.
pub fn decimal(x: f64) -> Result<Expr> {
    Real::parse(&format!("{x:.15e}").replace('e', "*^")).map(Expr::real)
}

fn pair((a, b): Point) -> Result<Expr> {
    Ok(Expr::list([decimal(a)?, decimal(b)?]))
}

fn read_pair(expr: &Expr) -> Option<Point> {
    let number = |x: &Expr| Some(x.as_real().map(Real::value).or(x.as_rational())?.to_f64()).filter(|x| x.is_finite());
    let [a, b] = expr.args_of("List")? else { return None };
    Some((number(a)?, number(b)?))
}

fn read_list<T>(expr: &Expr, read: impl Fn(&Expr) -> Option<T>) -> Option<Vec<T>> {
    expr.args_of("List")?.iter().map(read).collect()
}

/// A label on one line, without the characters that XML or a terminal would not take as text.
fn read_label(expr: &Expr) -> Option<String> {
    let is_text = |c: char| !c.is_control() && !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    Some(expr.as_string()?.chars().map(|c| if is_text(c) { c } else { ' ' }).collect())
}

fn shortened(text: &str, most: usize) -> String {
    match text.chars().count() <= most {
        true => text.to_owned(),
        false => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
    }
}

impl Curve {
    fn to_expr(&self) -> Result<Expr> {
        let piece = |points: &Vec<Point>| Ok(Expr::list(points.iter().copied().map(pair).collect::<Result<Vec<_>>>()?));
        let line = Expr::call("Line", [Expr::list(self.pieces.iter().map(piece).collect::<Result<Vec<_>>>()?)]);
        let colour = Expr::call("ColorData", [Expr::integer(97), Expr::integer(self.colour as i64 + 1)]);
        let stroke = Expr::symbol(if self.dashed { "Dashed" } else { "Thick" });
        Ok(Expr::call("Legended", [Expr::list([colour, stroke, line]), Expr::string(&self.label)]))
    }

    fn of(expr: &Expr) -> Option<Curve> {
        let [drawn, label] = expr.args_of("Legended")? else { return None };
        let [colour, stroke, line] = drawn.args_of("List")? else { return None };
        Some(Curve {
            label: read_label(label)?,
            dashed: stroke.is_symbol("Dashed"),
            colour: usize::try_from(colour.args_of("ColorData")?.last()?.as_i64()?).ok()?.checked_sub(1)?,
            pieces: read_list(line.args_of("Line")?.first()?, |piece| read_list(piece, read_pair))?,
        })
    }
}

impl Plot {
    pub fn to_expr(&self) -> Result<Expr> {
        let option = |name: &str, value: Expr| Expr::call("Rule", [Expr::symbol(name), value]);
        let parts = [
            Expr::list(self.curves.iter().map(Curve::to_expr).collect::<Result<Vec<_>>>()?),
            option("PlotRange", Expr::list([pair(self.x.ends())?, pair(self.y.ends())?])),
            option("AxesLabel", Expr::list([&self.x, &self.y].map(|axis| Expr::string(&axis.label)))),
            option("PlotLabel", Expr::string(&self.title)),
        ];
        Ok(Expr::call("Graphics", parts))
    }

    /// The plot, if `expr` is as [`Plot::to_expr`] writes one.
    pub fn of(expr: &Expr) -> Option<Plot> {
        let [curves, range, labels, title] = expr.args_of("Graphics")? else { return None };
        let setting = |option: &Expr| option.args_of("Rule")?.last().cloned();
        let [x, y] = read_list(&setting(range)?, read_pair)?.try_into().ok()?;
        let [x_label, y_label] = read_list(&setting(labels)?, read_label)?.try_into().ok()?;
        Some(Plot {
            curves: read_list(curves, Curve::of)?,
            x: Axis::new(x, x_label)?,
            y: Axis::new(y, y_label)?,
            title: read_label(&setting(title)?)?,
        })
    }

    fn legend(&self) -> impl Iterator<Item = (usize, &Curve)> {
        self.curves.iter().enumerate().filter(|(_, curve)| !curve.label.is_empty())
    }

    /// The parts of a curve inside the frame, cut where they leave it.
    fn visible(&self, curve: &Curve) -> Vec<Vec<Point>> {
        let mut lines: Vec<Vec<Point>> = Vec::new();
        for ends in curve.pieces.iter().flat_map(|piece| piece.windows(2)) {
            let (a, b) = (ends[0], ends[1]);
            let (across, up) = (self.x.inside(a.0, b.0), self.y.inside(a.1, b.1));
            let (enters, leaves) = (across.0.max(up.0), across.1.min(up.1));
            // Rounding on the way to a far point must not leave the frame.
            let at = |t: f64| (self.x.clamp(a.0 * (1.0 - t) + b.0 * t), self.y.clamp(a.1 * (1.0 - t) + b.1 * t));
            match lines.last_mut() {
                _ if enters > leaves => {}
                Some(line) if line.last() == Some(&a) => line.push(at(leaves)),
                _ => lines.push(vec![at(enters), at(leaves)]),
            }
        }
        lines
    }
}
