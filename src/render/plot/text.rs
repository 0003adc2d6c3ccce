//! A plot in characters. The first curve is in Braille dots, two by four to a cell, and each further
//! one has a mark of its own, so that no colour is needed.

use super::{Plot, shortened};

const ROWS: usize = 17;
const COLUMNS: std::ops::RangeInclusive<usize> = 20..=100;
const MARKS: [char; 7] = ['•', '+', 'o', '×', '*', '#', '~'];
const BRAILLE: u32 = 0x2800;
/// The bit of each dot of a cell, by row and column.
const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

fn mark(curve: usize) -> char {
    curve.checked_sub(1).map_or('⠒', |k| MARKS[k % MARKS.len()])
}

impl Plot {
    pub fn text(&self, columns: usize) -> String {
        let y_ticks = self.y.ticks(6);
        let margin = y_ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0) + 1;
        let width = columns.saturating_sub(margin + 6).clamp(*COLUMNS.start(), *COLUMNS.end());
        let mut lines = Vec::new();
        if !self.title.is_empty() {
            lines.push(format!("{:margin$} {:^width$}", "", shortened(&self.title, width)));
        }
        if !self.y.label.is_empty() {
            lines.push(format!("{:margin$}{}", "", shortened(&self.y.label, width)));
        }
        for (row, cells) in self.cells(width).into_iter().enumerate() {
            let tick = y_ticks.iter().find(|(value, _)| self.dot_row(*value) / 4 == row);
            let (label, axis) = tick.map_or((String::new(), '│'), |(_, label)| (format!("{label} "), '┤'));
            lines.push(format!("{label:>margin$}{axis}{}", String::from_iter(cells)));
        }
        lines.extend(self.x_axis(margin, width));
        if !self.x.label.is_empty() {
            lines.push(format!("{:margin$} {:^width$}", "", shortened(&self.x.label, width)));
        }
        for (i, curve) in self.legend() {
            lines.push(format!("{:margin$} {1}{1} {2}", "", mark(i), shortened(&curve.label, width - 3)));
        }
        lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
    }

    fn dot_row(&self, y: f64) -> usize {
        ((1.0 - self.y.share(y)) * (4 * ROWS - 1) as f64).round() as usize
    }

    fn dot_column(&self, x: f64, width: usize) -> usize {
        (self.x.share(x) * (2 * width - 1) as f64).round() as usize
    }

    fn cells(&self, width: usize) -> Vec<Vec<char>> {
        let mut cells = vec![vec![' '; width]; ROWS];
        if self.y.clamp(0.0) == 0.0 {
            cells[self.dot_row(0.0) / 4].fill('┈');
        }
        for (i, curve) in self.curves.iter().enumerate().rev() {
            for ends in self.visible(curve).iter().flat_map(|line| line.windows(2)) {
                let [(x0, y0), (x1, y1)] = [0, 1].map(|k| (self.dot_column(ends[k].0, width), self.dot_row(ends[k].1)));
                let steps = x0.abs_diff(x1).max(y0.abs_diff(y1)).max(1);
                for k in 0..=steps {
                    let between = |a: usize, b: usize| (a * (steps - k) + b * k + steps / 2) / steps;
                    let (x, y) = (between(x0, x1), between(y0, y1));
                    let cell = &mut cells[y / 4][x / 2];
                    let dots = Some(u32::from(*cell)).filter(|code| code & !0xFF == BRAILLE).unwrap_or(BRAILLE);
                    *cell = if i == 0 { char::from_u32(dots | DOTS[y % 4][x % 2]).unwrap_or(' ') } else { mark(i) };
                }
            }
        }
        cells
    }

    /// The line with its ticks, and their labels.
    fn x_axis(&self, margin: usize, width: usize) -> [String; 2] {
        let (mut line, mut labels) = (vec!['─'; width], String::new());
        for (value, label) in self.x.ticks(width / 9) {
            let column = self.dot_column(value, width) / 2;
            line[column] = '┬';
            let start = (margin + 1 + column).saturating_sub(label.len() / 2);
            if labels.is_empty() || start > labels.len() {
                labels = format!("{labels:start$}{label}");
            }
        }
        [format!("{:margin$}└{}", "", String::from_iter(line)), labels]
    }
}
