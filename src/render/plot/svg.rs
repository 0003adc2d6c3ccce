//! A plot as SVG, drawn by `plotters`.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::prelude::*;

use super::{Axis, Curve, Plot, shortened};
use crate::error::{Error, Result};

/// `plotters` rounds to whole units, so it draws this many to a pixel.
const UNITS: i32 = 8;
const WIDTH: i32 = 640;
const CHART_HEIGHT: i32 = 400;
const LEGEND_ROW: i32 = 20;
const LONGEST_LABEL: usize = 80;
const TICKS: usize = 8;

/// Colours that stay distinct with colour blindness (Okabe and Ito).
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.share(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = if hint.weight().allow_light_points() { Vec::new() } else { self.ticks(TICKS) };
        ticks.into_iter().map(|(value, _)| value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.ends().0..self.ends().1
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let mut ticks = self.ticks(TICKS).into_iter();
        ticks.find(|(tick, _)| tick == value).map(|(_, label)| label.replace('-', "−")).unwrap_or_default()
    }
}

fn stroke(curve: &Curve) -> ShapeStyle {
    COLOURS[curve.colour % COLOURS.len()].stroke_width(2 * UNITS as u32)
}

fn font(pixels: i32) -> FontDesc<'static> {
    ("sans-serif", pixels * UNITS).into_font()
}

impl Plot {
    pub fn svg(&self) -> Result<String> {
        let height = CHART_HEIGHT + LEGEND_ROW * self.legend().count().min(1000) as i32;
        let size = ((WIDTH * UNITS) as u32, (height * UNITS) as u32);
        let mut svg = String::new();
        self.draw(&SVGBackend::with_string(&mut svg, size).into_drawing_area())
            .map_err(|cause| Error::unsupported(format!("the plot cannot be drawn: {cause}")))?;
        let sized = |(width, height): (u32, u32)| format!("width=\"{width}\" height=\"{height}\"");
        Ok(svg.replacen(&sized(size), &sized((WIDTH as u32, height as u32)), 1))
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, plotters::coord::Shift>) -> DrawResult<(), SVGBackend<'_>> {
        area.fill(&WHITE)?;
        let (top, legend) = area.split_vertically(CHART_HEIGHT * UNITS);
        let widest_tick = self.y.ticks(TICKS).iter().map(|(_, label)| label.len() as i32).max().unwrap_or(0);
        let left = (16 + 8 * widest_tick + if self.y.label.is_empty() { 0 } else { 24 }) * UNITS;
        let mut builder = ChartBuilder::on(&top);
        builder.margin(12 * UNITS).margin_right(28 * UNITS).x_label_area_size(42 * UNITS).y_label_area_size(left);
        if !self.title.is_empty() {
            builder.caption(shortened(&self.title, LONGEST_LABEL * 3 / 4), font(20));
        }
        let mut chart = builder.build_cartesian_2d(self.x.clone(), self.y.clone())?;
        chart
            .configure_mesh()
            .bold_line_style(RGBColor(228, 228, 228).stroke_width(UNITS as u32))
            .axis_style(BLACK.stroke_width(UNITS as u32))
            .set_all_tick_mark_size(5 * UNITS)
            .label_style(font(15))
            .axis_desc_style(font(17))
            .x_desc(shortened(&self.x.label, LONGEST_LABEL))
            .y_desc(shortened(&self.y.label, LONGEST_LABEL / 2))
            .draw()?;
        let (dash, gap) = (7 * UNITS, 4 * UNITS);
        for curve in &self.curves {
            for line in self.visible(curve) {
                match curve.dashed {
                    true => chart.draw_series(DashedLineSeries::new(line, dash, gap, stroke(curve)))?,
                    false => chart.draw_series(LineSeries::new(line, stroke(curve)))?,
                };
            }
        }
        for (row, (_, curve)) in (0..1000).zip(self.legend()) {
            let (x, y) = (left + 12 * UNITS, row * LEGEND_ROW * UNITS);
            let sample = [(x, y + 5 * UNITS), (x + 3 * dash + 2 * gap, y + 5 * UNITS)];
            match curve.dashed {
                true => legend.draw(&plotters::element::DashedPathElement::new(sample, dash, gap, stroke(curve)))?,
                false => legend.draw(&PathElement::new(sample, stroke(curve)))?,
            }
            legend.draw(&Text::new(shortened(&curve.label, LONGEST_LABEL), (x + 38 * UNITS, y), font(15)))?;
        }
        area.present()
    }
}
