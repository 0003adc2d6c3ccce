//! Wolfram input form. What is written here reads back as the same expression.

use std::fmt::{self, Write};

use crate::budget;
use crate::error::Result;
use crate::expr::operators::{self as op, Grouping};
use crate::expr::{Expr, Fraction, Kind, SeriesData, names};
use crate::number::Rational;

/// The characters of an expression that a message quotes.
const QUOTED_LENGTH: usize = 100;

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Printer { out: f }.write(self, 0)
    }
}

/// The text that `Display` gives, unless the budget stops it.
pub(super) fn source(expr: &Expr) -> Result<String> {
    struct Watched(String, Result<()>);
    impl Write for Watched {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            const BYTES_BETWEEN_POLLS: usize = 1 << 16;
            if self.0.len() % BYTES_BETWEEN_POLLS + text.len() >= BYTES_BETWEEN_POLLS {
                self.1 = budget::poll();
            }
            self.0.push_str(text);
            if self.1.is_ok() { Ok(()) } else { Err(fmt::Error) }
        }
    }
    let mut watched = Watched(String::new(), Ok(()));
    // It fails only where the writer does.
    let _ = Printer { out: &mut watched }.write(expr, 0);
    watched.1.map(|()| watched.0)
}

impl Expr {
    /// The input form for a message: cut short if it is long.
    pub fn quoted(&self) -> String {
        struct Short(String);
        impl Write for Short {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                let room = QUOTED_LENGTH.saturating_sub(self.0.len());
                self.0.extend(text.chars().take(room));
                if text.len() > room { Err(fmt::Error) } else { Ok(()) }
            }
        }
        let mut short = Short(String::new());
        if write!(short, "{self}").is_ok() { short.0 } else { short.0 + "…" }
    }
}

struct Printer<'a, W> {
    out: &'a mut W,
}

impl<W: Write> Printer<'_, W> {
    fn text(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }

    /// Writes what `body` writes, in brackets unless its `precedence` is above `floor`.
    fn group(&mut self, precedence: u16, floor: u16, body: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        if precedence > floor {
            return body(self);
        }
        self.text("(")?;
        body(self)?;
        self.text(")")
    }

    fn joined(&mut self, items: &[Expr], separator: &str, floor: u16) -> fmt::Result {
        items.iter().enumerate().try_for_each(|(i, item)| {
            self.text(if i == 0 { "" } else { separator })?;
            self.write(item, floor)
        })
    }

    fn enclosed(&mut self, opener: &str, items: &[Expr], closer: &str) -> fmt::Result {
        self.text(opener)?;
        self.joined(items, ", ", 0)?;
        self.text(closer)
    }

    /// Writes `expr` so that it holds together beside an operator of precedence `floor`.
    fn write(&mut self, expr: &Expr, floor: u16) -> fmt::Result {
        match expr.kind() {
            Kind::Rational(n) if n.is_integer() && !n.is_negative() => write!(self.out, "{n}"),
            Kind::Rational(n) => self.group(op::TIMES, floor, |p| write!(p.out, "{n}")),
            Kind::Real(x) if x.value().is_negative() => self.group(op::TIMES, floor, |p| write!(p.out, "{x}")),
            Kind::Real(x) => write!(self.out, "{x}"),
            Kind::String(text) => self.string(text),
            Kind::Symbol(name) => self.symbol(name),
            Kind::Call(head, args) => match self.operator(expr, head.as_symbol().unwrap_or(""), args, floor) {
                Some(written) => written,
                None => {
                    self.write(head, op::CALL - 1)?;
                    self.enclosed("[", args, "]")
                }
            },
        }
    }

    fn symbol(&mut self, name: &str) -> fmt::Result {
        if name.is_ascii() {
            return self.text(name);
        }
        name.chars().try_for_each(|c| match names::name_of_letter(c) {
            Some(named) => write!(self.out, "\\[{named}]"),
            None => self.out.write_char(c),
        })
    }

    fn string(&mut self, text: &str) -> fmt::Result {
        self.text("\"")?;
        text.chars().try_for_each(|c| match c {
            '"' | '\\' | '\n' | '\t' | '\r' => write!(self.out, "{}", c.escape_default()),
            _ => self.out.write_char(c),
        })?;
        self.text("\"")
    }

    /// Writes a call that has a notation of its own.
    fn operator(&mut self, expr: &Expr, head: &str, args: &[Expr], floor: u16) -> Option<fmt::Result> {
        let is_index = |n: &Expr| n.as_i64().is_some_and(|n| n >= 0);
        Some(match (head, args) {
            ("List", _) => self.enclosed("{", args, "}"),
            ("Plus", [_, _, ..]) => self.group(op::PLUS, floor, |p| p.sum(args)),
            ("Times", [_, _, ..]) => self.group(op::TIMES, floor, |p| p.product(expr, "-", "")),
            ("Power", [base, exponent]) => match exponent.as_rational() {
                Some(e) if e.is_negative() => self.group(op::TIMES, floor, |p| p.product(expr, "-", "")),
                Some(e) if *e == Rational::HALF => self.enclosed("Sqrt[", std::slice::from_ref(base), "]"),
                _ => self.power(base, exponent, floor),
            },
            ("SeriesData", _) => return self.series(&SeriesData::of(expr)?, floor),
            ("CompoundExpression", [_, _, ..]) => {
                self.group(op::COMPOUND, floor, |p| p.joined(args, "; ", op::COMPOUND))
            }
            ("Function", [body]) => self.group(op::FUNCTION, floor, |p| p.write(body, op::FUNCTION).and(p.text(" &"))),
            ("Not", [operand]) => self.group(op::NOT, floor, |p| p.text("!").and(p.write(operand, op::NOT))),
            ("Slot", [n]) if is_index(n) => write!(self.out, "#{n}"),
            ("SlotSequence", [n]) if is_index(n) => write!(self.out, "##{n}"),
            ("Part", [list, indices @ ..]) if !indices.is_empty() => {
                self.write(list, op::CALL - 1).and(self.enclosed("[[", indices, "]]"))
            }
            ("Pattern", [name, pattern]) if name.as_symbol().is_some() && blank(pattern).is_some() => {
                self.write(name, 0).and(self.write(pattern, 0))
            }
            _ => match blank(expr) {
                Some(sign) => self.text(sign).and(self.joined(args, "", 0)),
                None => return self.infix(op::with_head(head)?, args, floor),
            },
        })
    }

    fn infix(&mut self, operator: &op::Infix, args: &[Expr], floor: u16) -> Option<fmt::Result> {
        if args.len() < 2 || (args.len() > 2 && operator.grouping != Grouping::Flat) {
            return None;
        }
        let separator = if operator.sign == "?" { "?".into() } else { format!(" {} ", operator.sign) };
        Some(self.group(operator.precedence, floor, |p| p.joined(args, &separator, operator.precedence)))
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, floor: u16) -> fmt::Result {
        self.group(op::POWER, floor, |p| {
            p.write(base, op::POWER)?;
            p.text("^")?;
            p.write(exponent, op::POWER)
        })
    }

    fn sum(&mut self, terms: &[Expr]) -> fmt::Result {
        terms.iter().enumerate().try_for_each(|(i, term)| match i {
            0 => self.write(term, op::PLUS),
            _ if term.has_head("Plus")
                || term.factors().len() < 2 && !term.looks_negative()
                || term.has_head("Times") && term.args().len() < 2 =>
            {
                self.text(" + ").and(self.write(term, op::PLUS))
            }
            _ => self.product(term, " - ", " + "),
        })
    }

    /// Writes a product or quotient, after the text for its sign.
    fn product(&mut self, expr: &Expr, minus: &str, plus: &str) -> fmt::Result {
        let Fraction { negative, numerator, denominator } = Fraction::of(expr);
        self.text(if negative { minus } else { plus })?;
        // Mathematica would take the sign of `-(a + b)/c` into the sum.
        let guarded = negative && minus == "-" && numerator.first().is_some_and(|first| first.has_head("Plus"));
        self.group(u16::from(!guarded), 0, |p| {
            p.text(if numerator.is_empty() { "1" } else { "" })?;
            p.joined(&numerator, "*", op::TIMES)?;
            if denominator.is_empty() {
                return Ok(());
            }
            p.text("/")?;
            p.group(u16::from(denominator.len() == 1), 0, |p| p.joined(&denominator, "*", op::TIMES))
        })
    }

    fn series(&mut self, series: &SeriesData, floor: u16) -> Option<fmt::Result> {
        let terms: Vec<Expr> = series.terms().ok()?.iter().flat_map(Expr::terms).cloned().collect();
        let order = series.order_term();
        Some(self.group(op::PLUS, floor, |p| {
            p.sum(&terms)?;
            p.text(if terms.is_empty() { "" } else { " + " })?;
            p.power(&order.args()[0], &order.args()[1], 0)
        }))
    }
}

/// The underscores of a blank whose head, if it has one, is a symbol.
fn blank(expr: &Expr) -> Option<&'static str> {
    let (head, args) = expr.as_call().filter(|(_, args)| args.len() <= 1)?;
    let signs = [("Blank", "_"), ("BlankSequence", "__"), ("BlankNullSequence", "___")];
    signs.iter().find(|(name, _)| *name == head && args.iter().all(|h| h.as_symbol().is_some())).map(|(_, sign)| *sign)
}
