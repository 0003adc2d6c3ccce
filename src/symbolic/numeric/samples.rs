//! Points at which to try an identity: generic, short, and within the assumptions.

use std::cmp::Ordering;

use super::sign;
use super::walk::{Survey, Walker, is_variable};
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Complex, Rational};

/// Primes, so that a sum of a few values is no integer.
const DENOMINATORS: [i64; 8] = [97, 101, 103, 107, 109, 113, 127, 131];
/// How often a symbol is drawn again to meet the assumptions.
const TRIES: usize = 2000;

/// A value for each symbol.
#[derive(Clone, Default)]
pub struct Point(Vec<(Expr, Expr)>);

impl Point {
    pub fn bind(&self, walker: &mut Walker) {
        for (symbol, value) in &self.0 {
            let (re, im) = value.as_gaussian().unwrap_or_default();
            walker.bind(symbol, Complex::Exact(re, im).into());
        }
    }

    pub fn is_real(&self) -> bool {
        self.0.iter().all(|(_, value)| value.as_rational().is_some())
    }

    /// ` at x = 1/2, y = 2`, or nothing.
    pub fn describe(&self) -> String {
        let values: Vec<String> =
            self.0.iter().map(|(x, value)| format!("{} = {}", x.quoted(), value.quoted())).collect();
        if values.is_empty() { String::new() } else { format!(" at {}", values.join(", ")) }
    }

    fn put_into(&self, expr: &Expr) -> Result<Expr> {
        expr.replace(&mut |part| Ok(self.0.iter().find(|(symbol, _)| symbol == part).map(|(_, value)| value.clone())))
    }

    fn satisfies(&self, condition: &Expr) -> Result<bool> {
        let all = |parts: &[Expr]| parts.iter().map(|part| self.satisfies(part)).collect::<Result<Vec<bool>>>();
        Ok(match condition.as_call() {
            Some(("And" | "List", parts)) => !all(parts)?.contains(&false),
            Some(("Or", parts)) => all(parts)?.contains(&true),
            Some(("Not", [part])) => !self.satisfies(part)?,
            Some((head @ ("Element" | "NotElement"), [items, domain])) => {
                let mut members = true;
                for item in
                    items.args_of("List").or(items.args_of("Alternatives")).unwrap_or(std::slice::from_ref(items))
                {
                    let value = self.put_into(item)?;
                    members &= match domain.as_symbol() {
                        Some("Complexes") => true,
                        Some("Integers") => value.as_rational().is_some_and(Rational::is_integer),
                        _ => sign(&value)?.is_some(),
                    };
                }
                members == (head == "Element")
            }
            Some(("Inequality", parts)) => {
                let link = |link: &[Expr]| Expr::apply(link[1].clone(), [link[0].clone(), link[2].clone()]);
                !all(&parts.windows(3).step_by(2).map(link).collect::<Vec<_>>())?.contains(&false)
            }
            Some((head, sides)) if sides.len() > 1 => {
                let mut holds = true;
                for pair in sides.windows(2) {
                    let order = sign(&self.put_into(&pair[0].sub(&pair[1]))?)?;
                    holds &= relation(head).ok_or_else(|| unreadable(condition))?(order);
                }
                holds
            }
            _ if condition.is_symbol("True") => true,
            _ => return Err(unreadable(condition)),
        })
    }
}

fn relation(head: &str) -> Option<fn(Option<Ordering>) -> bool> {
    Some(match head {
        "Less" => |order| order.is_some_and(Ordering::is_lt),
        "LessEqual" => |order| order.is_some_and(Ordering::is_le),
        "Greater" => |order| order.is_some_and(Ordering::is_gt),
        "GreaterEqual" => |order| order.is_some_and(Ordering::is_ge),
        "Equal" => |order| order.is_some_and(Ordering::is_eq),
        "Unequal" => |order| !order.is_some_and(Ordering::is_eq),
        _ => return None,
    })
}

fn unreadable(condition: &Expr) -> Error {
    Error::unsupported(format!("the assumption {} cannot be tested at a point", condition.quoted()))
}

/// The parts of a conjunction.
fn clauses(condition: &Expr, found: &mut Vec<Expr>) {
    match condition.as_call() {
        Some(("And" | "List", parts)) => parts.iter().for_each(|part| clauses(part, found)),
        _ => found.push(condition.clone()),
    }
}

/// The symbols that a condition is about.
fn subjects(condition: &Expr) -> Result<Vec<Expr>> {
    let parts: Vec<&Expr> = match condition.as_call() {
        Some(("Element" | "NotElement", [items, _])) => vec![items],
        Some(("Inequality", parts)) => parts.iter().step_by(2).collect(),
        Some((head, parts))
            if matches!(head, "And" | "List" | "Or" | "Not" | "Alternatives") || relation(head).is_some() =>
        {
            parts.iter().collect()
        }
        _ => return Ok(Survey::of([condition])?.unknowns.into_iter().filter(is_variable).collect()),
    };
    Ok(parts.into_iter().map(subjects).collect::<Result<Vec<_>>>()?.concat())
}

/// Draws points, always the same ones.
pub struct Samples {
    symbols: Vec<Expr>,
    /// Each condition, with the places of its symbols.
    conditions: Vec<(Expr, Vec<usize>)>,
    state: u64,
    drawn: usize,
}

impl Samples {
    pub fn new(symbols: Vec<Expr>) -> Samples {
        Samples { symbols, conditions: Vec::new(), state: 1, drawn: 0 }
    }

    /// Keeps to those of the assumptions that bear on the symbols and do not mention `variable`.
    pub fn assume(&mut self, assumptions: &Expr, variable: &Expr) -> Result<()> {
        let mut open = Vec::new();
        clauses(assumptions, &mut open);
        let open = open.into_iter().filter(|clause| !clause.contains(variable));
        let mut open: Vec<(Vec<Expr>, Expr)> = open.map(|x| Ok((subjects(&x)?, x))).collect::<Result<_>>()?;
        while let Some(next) = open.iter().position(|(about, _)| about.iter().any(|x| self.symbols.contains(x))) {
            let (about, clause) = open.remove(next);
            let mut places = Vec::new();
            for symbol in about {
                places.push(self.symbols.iter().position(|x| *x == symbol).unwrap_or(self.symbols.len()));
                if !self.symbols.contains(&symbol) {
                    self.symbols.push(symbol);
                }
            }
            self.conditions.push((clause, places));
        }
        Ok(())
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    /// A fraction between `low` and `high` hundredths.
    fn fraction(&mut self, low: i64, high: i64) -> Rational {
        let denominator = DENOMINATORS[self.below(DENOMINATORS.len())];
        let numerator = (low + self.below((high - low) as usize) as i64) * denominator / 100;
        Rational::ratio(numerator + i64::from(numerator % denominator == 0), denominator)
    }

    /// In turn: between 0 and 1, twice; above the real axis; below it and outside the unit circle.
    fn generic(&mut self) -> Expr {
        match self.drawn % 4 {
            0 => Expr::rational(self.fraction(15, 45)),
            1 => Expr::rational(self.fraction(50, 75)),
            2 => Expr::gaussian(self.fraction(-55, -20), self.fraction(20, 50)),
            _ => Expr::gaussian(self.fraction(80, 150), self.fraction(-130, -70)),
        }
    }

    /// Any kind of value, often near a number that the condition names.
    fn wild(&mut self, condition: &Expr, tried: usize) -> Expr {
        let mut anchors = vec![Rational::ZERO];
        condition.find(&mut |part| {
            anchors.extend(part.as_rational().or(part.as_real().map(|real| real.value())).cloned());
            false
        });
        let anchor = anchors.swap_remove(self.below(anchors.len()));
        // A point very near a bound is often near a singularity, and slow, so it is the last resort.
        let scales = [(1, 1), (5, 1), (2, 1), (40, 1), (1, 10), (1, 1000)];
        let scale = scales[self.below(scales.len().min(3 + tried / 100))];
        let offset = &self.fraction(-95, 95) * &Rational::ratio(scale.0, scale.1);
        match self.below(8) {
            0 => Expr::rational((&anchor + &offset).floor().into()),
            1 => Expr::gaussian(&anchor + &offset, self.fraction(-150, 150)),
            _ => Expr::rational(&anchor + &offset),
        }
    }

    pub fn next_point(&mut self) -> Result<Point> {
        let mut point = Point(self.symbols.clone().into_iter().map(|symbol| (symbol, self.generic())).collect());
        self.drawn += 1;
        for tried in 0..TRIES {
            budget::tick()?;
            let broken = self.conditions.iter().find_map(|condition| match point.satisfies(&condition.0) {
                Ok(holds) => (!holds).then(|| Ok(condition.clone())),
                Err(error) => Some(Err(error)),
            });
            let Some((condition, places)) = broken.transpose()? else { return Ok(point) };
            let place = places[self.below(places.len())];
            point.0[place].1 = self.wild(&condition, tried);
        }
        let error = Error::unsupported("no sample point meets the assumptions");
        Err(error.with_hint("put values in for the symbols with /."))
    }
}
