//! The syntax of other programs. One printer writes the arithmetic, and a [`Dialect`] the rest.

mod form;
mod ginac;
mod sympy;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

pub use form::{FORM, form_program};
pub use ginac::GINAC;
pub use sympy::SYMPY;

use crate::budget;
use crate::error::{Error, Result};
use crate::expr::operators::{CALL, PLUS, POWER, TIMES};
use crate::expr::{Expr, Fraction, Kind, Real, SeriesData, names};
use crate::number::Rational;
use crate::polylog::Word;

/// How a name is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Role {
    Symbol,
    Function,
}

pub struct Dialect {
    program: &'static str,
    power: &'static str,
    list: (&'static str, &'static str),
    constants: &'static [(&'static str, &'static str)],
    /// Functions with their number of arguments. In the text, `#n` stands for the nth argument.
    functions: &'static [(&'static str, usize, &'static str)],
    /// Writes what the tables cannot, as text that needs no brackets.
    special: fn(&mut Printer, &Expr) -> Result<Option<String>>,
    /// The order term of a series.
    order: fn(&mut Printer, &SeriesData) -> Result<String>,
    /// Makes a name of ASCII letters and digits safe from the program's own.
    name: fn(&str, Role) -> String,
}

pub fn source(expr: &Expr, dialect: &'static Dialect) -> Result<String> {
    Printer::new(dialect).text(expr)
}

struct Printer {
    dialect: &'static Dialect,
    out: String,
    spellings: FxHashMap<(Expr, Role), String>,
    /// The user's names by their spellings, so that no two share one.
    owners: BTreeMap<String, (Expr, Role)>,
}

impl Printer {
    fn new(dialect: &'static Dialect) -> Printer {
        Printer { dialect, out: String::new(), spellings: FxHashMap::default(), owners: BTreeMap::new() }
    }

    fn text(&mut self, expr: &Expr) -> Result<String> {
        let start = self.out.len();
        self.write(expr, 0)?;
        Ok(self.out.split_off(start))
    }

    fn texts(&mut self, exprs: &[Expr]) -> Result<String> {
        Ok(exprs.iter().map(|expr| self.text(expr)).collect::<Result<Vec<_>>>()?.join(", "))
    }

    fn cannot_write(&self, what: &str) -> Error {
        Error::unsupported(format!("{what} cannot be written for {}", self.dialect.program))
            .with_hint("InputForm[…] writes one result in input form, and :format input all of them")
    }

    /// Writes `expr` so that it holds together beside an operator of precedence `floor`.
    fn write(&mut self, expr: &Expr, floor: u16) -> Result<()> {
        budget::tick()?;
        if let Some(text) = (self.dialect.special)(self, expr)? {
            self.out += &text;
            return Ok(());
        }
        let series = SeriesData::of(expr);
        let precedence = match expr.as_call() {
            Some(("Plus", [_, _, ..])) => PLUS,
            Some(("Times", [_, _, ..])) => TIMES,
            Some(("Power", [_, exponent])) => match exponent.as_rational() {
                Some(n) if n.is_negative() => TIMES,
                Some(n) if *n == Rational::HALF => CALL,
                _ => POWER,
            },
            _ if series.is_some() => PLUS,
            None if expr.looks_negative() || expr.as_rational().is_some_and(|n| !n.is_integer()) => TIMES,
            _ => CALL,
        };
        self.out += if precedence > floor { "" } else { "(" };
        match (series, precedence, expr.args()) {
            (Some(series), ..) => self.series(&series)?,
            (_, PLUS, terms) => self.sum(terms)?,
            (_, TIMES, _) => self.product(expr, "-", "")?,
            (_, _, [base, exponent]) if expr.has_head("Power") => self.power(base, exponent)?,
            _ => self.atom_or_call(expr)?,
        }
        self.out += if precedence > floor { "" } else { ")" };
        Ok(())
    }

    fn series(&mut self, series: &SeriesData) -> Result<()> {
        let terms: Vec<Expr> = series.terms()?.iter().flat_map(Expr::terms).cloned().collect();
        if !terms.is_empty() {
            self.write(&if let [only] = &terms[..] { only.clone() } else { Expr::call("Plus", terms) }, 0)?;
            self.out += " + ";
        }
        let order = (self.dialect.order)(self, series)?;
        self.out += &order;
        Ok(())
    }

    fn sum(&mut self, terms: &[Expr]) -> Result<()> {
        terms.iter().enumerate().try_for_each(|(i, term)| match i {
            0 => self.write(term, PLUS),
            _ if term.factors().len() > 1 || term.head().is_none() => self.product(term, " - ", " + "),
            _ => {
                self.out += " + ";
                self.write(term, PLUS)
            }
        })
    }

    /// Writes a product or quotient, after the text for its sign.
    fn product(&mut self, expr: &Expr, minus: &str, plus: &str) -> Result<()> {
        let Fraction { negative, mut numerator, mut denominator } = Fraction::of(expr);
        self.out += if negative { minus } else { plus };
        // A number is one factor, for Python, which would divide two integers inexactly.
        if let Some(number) = expr.as_rational()
            && let Some(text) = (self.dialect.special)(self, &Expr::rational(number.abs()))?
        {
            (numerator, denominator) = (Vec::new(), Vec::new());
            self.out += &text;
        } else if numerator.is_empty() {
            self.out += "1";
        }
        self.factors(&numerator)?;
        if let [_, rest @ ..] = &denominator[..] {
            self.out += if rest.is_empty() { "/" } else { "/(" };
            self.factors(&denominator)?;
            self.out += if rest.is_empty() { "" } else { ")" };
        }
        Ok(())
    }

    fn factors(&mut self, factors: &[Expr]) -> Result<()> {
        factors.iter().enumerate().try_for_each(|(i, factor)| {
            self.out += if i == 0 { "" } else { "*" };
            self.write(factor, TIMES)
        })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<()> {
        if exponent.as_rational() == Some(&Rational::HALF) {
            return self.write(&Expr::call("Sqrt", [base.clone()]), 0);
        }
        if base.is_symbol("E") {
            return self.write(&Expr::call("Exp", [exponent.clone()]), 0);
        }
        self.write(base, POWER)?;
        self.out += self.dialect.power;
        self.write(exponent, POWER)
    }

    fn atom_or_call(&mut self, expr: &Expr) -> Result<()> {
        let text = match expr.kind() {
            Kind::Rational(n) => n.to_string(),
            Kind::Real(x) => decimal(x),
            Kind::String(_) => return Err(self.cannot_write("a string")),
            Kind::Symbol(name) => match self.dialect.constants.iter().find(|(known, _)| *known == &**name) {
                Some((_, text)) => (*text).to_owned(),
                None => self.name(expr, Role::Symbol)?,
            },
            Kind::Call(head, args) => return self.call(head, args),
        };
        self.out += &text;
        Ok(())
    }

    fn call(&mut self, head: &Expr, args: &[Expr]) -> Result<()> {
        let Some(name) = head.as_symbol() else {
            return Err(self.cannot_write(&format!("the head {}", head.quoted())));
        };
        let known = self.dialect.functions.iter().find(|(known, count, _)| *known == name && *count == args.len());
        let text = match (known, name, args) {
            (Some((.., template)), ..) => return self.fill(template, args),
            (_, "HoldForm", [inner]) => return self.write(inner, POWER),
            (_, "List", _) => format!("{}{}{}", self.dialect.list.0, self.texts(args)?, self.dialect.list.1),
            _ => format!("{}({})", self.name(head, Role::Function)?, self.texts(args)?),
        };
        self.out += &text;
        Ok(())
    }

    fn fill(&mut self, template: &str, args: &[Expr]) -> Result<()> {
        let mut parts = template.split('#');
        self.out += parts.next().unwrap_or("");
        for part in parts {
            self.write(&args[usize::from(part.as_bytes()[0] - b'1')], 0)?;
            self.out += &part[1..];
        }
        Ok(())
    }

    fn name(&mut self, symbol: &Expr, role: Role) -> Result<String> {
        let key = (symbol.clone(), role);
        if let Some(spelling) = self.spellings.get(&key) {
            return Ok(spelling.clone());
        }
        let spelling = (self.dialect.name)(&in_ascii(symbol.as_symbol().unwrap_or("")), role);
        if let Some((other, _)) = self.owners.insert(spelling.clone(), key.clone()) {
            let both = if other == *symbol {
                format!("the symbol and the function {other}")
            } else {
                format!("{other} and {symbol}")
            };
            let message = format!("{both} would both be written {spelling} for {}", self.dialect.program);
            return Err(Error::unsupported(message).with_hint("rename one of them with /."));
        }
        self.spellings.insert(key, spelling.clone());
        Ok(spelling)
    }

    /// The small quantity of a series to the power of its order term.
    fn order_power(&mut self, series: &SeriesData) -> Result<String> {
        self.text(&SeriesData::small_quantity(&series.variable, &series.point)?.pow(&Expr::rational(series.order()))?)
    }
}

/// Greek letters by their names, and other signs by their numbers.
fn in_ascii(name: &str) -> String {
    let spelled = |c: char| match names::name_of_letter(c) {
        Some(named) => named.strip_prefix("Capital").map_or_else(|| named.to_lowercase(), str::to_owned),
        None if c.is_ascii_alphanumeric() => c.to_string(),
        None => format!("u{:04x}", u32::from(c)),
    };
    name.chars().map(spelled).collect()
}

fn decimal(number: &Real) -> String {
    let (digits, exponent) = number.written();
    let digits = if digits.ends_with('.') { digits + "0" } else { digits };
    if exponent == 0 { digits } else { format!("{digits}e{exponent}") }
}

/// The integers in a list that is not empty.
fn integers(list: &Expr) -> Option<Vec<i64>> {
    list.args_of("List").filter(|items| !items.is_empty())?.iter().map(Expr::as_i64).collect()
}

fn joined(numbers: impl IntoIterator<Item = i64>) -> String {
    numbers.into_iter().map(|n| n.to_string()).collect::<Vec<_>>().join(", ")
}

/// The word and the argument of a harmonic or Nielsen polylogarithm.
fn as_word(expr: &Expr) -> Result<Option<(Word, &Expr)>> {
    let index = |n: &Expr| n.as_i64().filter(|n| (1..=Word::LONGEST as i64).contains(n)).map(|n| n as usize);
    Ok(match expr.as_call() {
        Some(("HPL", [list, x])) => integers(list).map(|m| Word::from_indices(&m)).transpose()?.map(|word| (word, x)),
        Some(("PolyLog", [n, p, x])) => index(n).zip(index(p)).map(|(n, p)| (Word::nielsen(n, p), x)),
        _ => None,
    })
}
