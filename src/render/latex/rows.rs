//! Breaks a long expression into aligned rows: one for each order, and more where an order is long.
//!
//! A bracket that holds a break has a fixed size, because `\left` and `\right` cannot span rows.

use super::inline::{Style, as_relation, as_terms, fraction_of, sign, times};
use super::tex::Tex;
use super::{ROW_BREAK, names};
use crate::error::Result;
use crate::expr::operators::TIMES;
use crate::expr::{Expr, Fraction, SeriesData};

/// In widths of a digit: the text of a one-column paper, less an equation number.
const ROW_WIDTH: f32 = 76.0;
/// A term that is wider is taken apart, if it holds a sum.
const TERM_WIDTH: f32 = 64.0;
const INDENT_WIDTH: f32 = 2.0;
/// About what separators and row breaks add to each piece.
const BYTES_BETWEEN: usize = 5;
/// No expression of more atoms fits on a row, so it need not be measured.
const ROW_ATOMS: usize = 200;
/// From the outermost inward, and then in turn again.
const BRACKETS: [(&str, &str); 2] = [("\\bigg[", "\\bigg]"), ("\\bigg(", "\\bigg)")];

pub struct Rows {
    done: Vec<String>,
    row: Tex,
    /// Whether the row holds more than its indentation and opening brackets.
    row_has_term: bool,
    /// What waits to stand directly before the next piece: a sign, a factor, an opening bracket.
    pending: Tex,
    /// The brackets that are open, and how many of those opened before the pending part.
    depth: usize,
    written_depth: usize,
    room: usize,
    left_out: usize,
}

/// What `write` gives for `expr`, if that is no wider than `width`.
fn fitting(expr: &Expr, width: f32, write: impl FnOnce() -> Result<Tex>) -> Result<Option<Tex>> {
    Ok((expr.size() <= ROW_ATOMS).then(write).transpose()?.filter(|tex| tex.width <= width))
}

/// The terms that an expression shows, inner sums counted too.
fn term_count(expr: &Expr) -> usize {
    match expr.as_call() {
        Some(("Plus" | "List", parts)) => parts.iter().map(term_count).fold(0, usize::saturating_add),
        Some(("Times" | "SeriesData", parts)) => parts.iter().map(term_count).max().unwrap_or(1),
        _ => 1,
    }
}

impl Rows {
    /// Writes about `room` bytes at most, and dots for the rest.
    pub fn of(expr: &Expr, room: usize) -> Result<Rows> {
        let (row, pending) = (Tex::default(), Tex::default());
        let mut rows =
            Rows { done: Vec::new(), row, row_has_term: false, pending, depth: 0, written_depth: 0, room, left_out: 0 };
        rows.expression(expr, ROW_WIDTH)?;
        Ok(rows)
    }

    pub fn left_out(&self) -> usize {
        self.left_out
    }

    pub fn add_note(&mut self, note: &str) {
        self.break_row();
        self.row.push(&names::text(note));
    }

    pub fn finish(mut self) -> String {
        if self.done.is_empty() {
            return self.row.source;
        }
        self.done.push(self.row.source);
        format!("\\begin{{aligned}} &{} \\end{{aligned}}", self.done.join(&format!("{ROW_BREAK}&")))
    }

    fn break_row(&mut self) {
        if std::mem::take(&mut self.row_has_term) {
            let levels = self.written_depth.min(4);
            let indent = Tex::new("\\quad".repeat(levels), levels as f32 * INDENT_WIDTH);
            self.done.push(std::mem::replace(&mut self.row, indent).source);
        }
    }

    /// Adds a piece that cannot be broken, on a new row if this one is full.
    fn place(&mut self, piece: &Tex) {
        let elided = piece.source.len() > self.room;
        self.left_out += usize::from(elided);
        let dots = Tex::new("\\cdots", 2.5);
        let piece = std::mem::take(&mut self.pending).then(if elided { &dots } else { piece });
        self.room = self.room.saturating_sub(piece.source.len() + BYTES_BETWEEN);
        if self.row.width + piece.width > ROW_WIDTH {
            self.break_row();
        }
        // After an indentation, a sign is an operator only if something stands before it.
        if !self.row_has_term && !self.row.is_empty() {
            self.row.push(&Tex::new("{}", 0.0));
        }
        self.row.push(&piece);
        (self.row_has_term, self.written_depth) = (true, self.depth);
    }

    /// Whether there is no more room, in which case dots stand for `rest`.
    fn gives_up(&mut self, rest: &[Expr], separator: &Tex) -> bool {
        if self.room == 0 {
            self.left_out = rest.iter().map(term_count).fold(self.left_out, usize::saturating_add);
            self.row.push(&std::mem::take(&mut self.pending).then(separator).then(&Tex::new("\\cdots", 2.5)));
            self.row_has_term = true;
        }
        self.room == 0
    }

    fn enclosed(&mut self, (opener, closer): (&str, &str), body: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.pending.push(&Tex::new(opener, 1.3));
        self.depth += 1;
        body(self)?;
        self.depth -= 1;
        self.written_depth = self.depth;
        self.row.push(&std::mem::take(&mut self.pending).then(&Tex::new(closer, 1.3)));
        Ok(())
    }

    fn expression(&mut self, expr: &Expr, width: f32) -> Result<()> {
        if let Some(tex) = fitting(expr, width, || Style::Display.write(expr, 0))? {
            self.place(&tex);
        } else if let Some(terms) = as_terms(expr)? {
            let variable = SeriesData::of(expr).map(|series| series.variable).or_else(|| expr.small_parameter());
            self.sum(&terms, variable.as_ref())?;
        } else if let Some(items) = expr.args_of("List") {
            self.enclosed(("\\bigg\\{", "\\bigg\\}"), |rows| rows.items(items))?;
        } else if let Some((sign, precedence)) = as_relation(expr) {
            for (i, side) in expr.args().iter().enumerate() {
                self.pending.push(&if i == 0 { Tex::default() } else { sign.clone() });
                match as_relation(side) {
                    Some(_) => self.place(&Style::Display.write(side, precedence)?),
                    None => self.expression(side, TERM_WIDTH)?,
                }
            }
        } else if let Some([inner]) = expr.args_of("HoldForm") {
            self.expression(inner, width)?;
        } else if expr.has_head("Times") || expr.has_head("Power") {
            self.sum(std::slice::from_ref(expr), None)?;
        } else {
            self.place(&Style::Display.write(expr, 0)?);
        }
        Ok(())
    }

    /// Short items share rows, and a long one has rows of its own.
    fn items(&mut self, items: &[Expr]) -> Result<()> {
        let mut after_long = false;
        for (i, item) in items.iter().enumerate() {
            self.row.push(&if i == 0 { Tex::default() } else { Tex::new(",\\ ", 1.5) });
            if self.gives_up(&items[i..], &Tex::default()) {
                break;
            }
            let short = fitting(item, TERM_WIDTH, || Style::Display.write(item, 0))?;
            if std::mem::replace(&mut after_long, short.is_none()) || i > 0 && short.is_none() {
                self.break_row();
            }
            match short {
                Some(tex) => self.place(&tex),
                None => self.expression(item, 0.0)?,
            }
        }
        Ok(())
    }

    /// A sum, with a new row for each power of `variable`. A short first term shares its row.
    fn sum(&mut self, terms: &[Expr], variable: Option<&Expr>) -> Result<()> {
        let power_in = |term: &Expr| {
            let mut powers = term.factors().iter().map(Expr::base_and_exponent);
            powers.find(|(base, _)| Some(*base) == variable).map(|(_, exponent)| exponent)
        };
        for (i, term) in terms.iter().enumerate() {
            if self.gives_up(&terms[i..], &sign(false, i == 0, Style::Display)) {
                break;
            }
            let is_short = i == 1 && self.row.width < 8.0;
            if i > 0 && !is_short && !term.has_head("O") && power_in(term) != power_in(&terms[i - 1]) {
                self.break_row();
            }
            let fraction = fraction_of(term);
            self.pending.push(&sign(fraction.negative, i == 0, Style::Display));
            match fitting(term, TERM_WIDTH, || Style::Display.product(&fraction))? {
                Some(tex) => self.place(&tex),
                None => self.product(fraction)?,
            }
        }
        Ok(())
    }

    /// A wide product: its narrow factors as one fraction, then each wide one by itself.
    fn product(&mut self, fraction: Fraction) -> Result<()> {
        let mut front = Fraction { negative: false, numerator: Vec::new(), denominator: Vec::new() };
        let (mut rest, mut widths) = (Vec::new(), [0.0; 2]);
        let above = fraction.numerator.into_iter().map(|factor| (factor, false));
        for (factor, is_below) in above.chain(fraction.denominator.into_iter().map(|factor| (factor, true))) {
            let used = &mut widths[usize::from(is_below)];
            match fitting(&factor, TERM_WIDTH * 0.6 - *used, || Style::Display.write(&factor, TIMES))? {
                Some(tex) => {
                    *used += tex.width;
                    if is_below { &mut front.denominator } else { &mut front.numerator }.push(factor);
                }
                None => rest.push((factor, is_below)),
            }
        }
        let has_front = !front.numerator.is_empty() || !front.denominator.is_empty();
        let mut before = if has_front || rest.is_empty() { Style::Display.product(&front)? } else { Tex::default() };
        if rest.is_empty() {
            self.place(&before);
        }
        for (i, (factor, is_below)) in rest.iter().enumerate() {
            if i > 0 {
                self.pending.push(&Tex::new(" \\times ", 2.4));
                if self.gives_up(&[Expr::integer(1)], &Tex::default()) {
                    break;
                }
            }
            self.factor(std::mem::take(&mut before), factor, *is_below)?;
        }
        Ok(())
    }

    fn factor(&mut self, before: Tex, factor: &Expr, is_below: bool) -> Result<()> {
        let (base, exponent) = factor.base_and_exponent();
        let breaks = base.has_head("Plus") && base.args().len() > 1 || SeriesData::of(base).is_some();
        if !breaks || fitting(factor, TERM_WIDTH - before.width, || Style::Display.write(factor, TIMES))?.is_some() {
            let tex = Style::Display.write(factor, if is_below { 0 } else { TIMES })?;
            self.place(&times(before, &if is_below { Tex::plain("1").over(&tex) } else { tex }));
            return Ok(());
        }
        self.pending.push(&before);
        self.enclosed(BRACKETS[self.depth % BRACKETS.len()], |rows| rows.expression(base, 0.0))?;
        let exponent = if is_below { exponent.neg() } else { exponent };
        if !exponent.is_one() {
            self.row = std::mem::take(&mut self.row).sup(&Style::Script.write(&exponent, 0)?);
        }
        Ok(())
    }
}
