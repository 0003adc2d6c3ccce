//! Differentiation by the chain rule: d f(g₁, …, gₙ) = Σ (∂ᵢf)(g₁, …, gₙ) dgᵢ.

use rustc_hash::FxHashMap;

use super::partials::partial;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;

/// d expr / d variable. Sums and products are canonical, but functions are not evaluated.
pub fn derivative(expr: &Expr, variable: &Expr) -> Result<Expr> {
    Derivation::new(variable, Expr::integer(1)).of(expr)
}

/// The operator rate · d/d(variable). It remembers its results, since trees share their parts.
struct Derivation<'a> {
    variable: &'a Expr,
    rate: Expr,
    known: FxHashMap<Expr, Expr>,
}

impl<'a> Derivation<'a> {
    fn new(variable: &'a Expr, rate: Expr) -> Self {
        Derivation { variable, rate, known: FxHashMap::default() }
    }

    fn of(&mut self, expr: &Expr) -> Result<Expr> {
        if expr == self.variable {
            return Ok(self.rate.clone());
        }
        if let Some(known) = self.known.get(expr) {
            return Ok(known.clone());
        }
        budget::tick()?;
        let Some(head) = expr.head() else { return Ok(Expr::integer(0)) };
        let result = match (head.as_symbol(), SeriesData::of(expr)) {
            (Some("List" | "Equal"), _) => {
                Expr::apply(head.clone(), expr.args().iter().map(|item| self.of(item)).collect::<Result<Vec<_>>>()?)
            }
            _ if !expr.contains(self.variable) => return Ok(Expr::integer(0)),
            (_, Some(series)) => self.of_series(series)?,
            (Some("Plus"), _) => Expr::sum(expr.args().iter().map(|term| self.of(term)).collect::<Result<Vec<_>>>()?),
            (Some("Sum"), _)
                if expr.args().len() > 1 && !expr.args()[1..].iter().any(|range| range.contains(self.variable)) =>
            {
                let mut args = expr.args().to_vec();
                args[0] = self.of(&args[0])?;
                Expr::apply(head.clone(), args)
            }
            (Some("Times"), _) => self.of_product(expr.args())?,
            _ => self.of_function(head, expr.args()).map_err(|error| error.at(expr.span()))?,
        };
        self.known.insert(expr.clone(), result.clone());
        Ok(result)
    }

    fn of_product(&mut self, factors: &[Expr]) -> Result<Expr> {
        let mut terms = Vec::new();
        for (i, factor) in factors.iter().enumerate() {
            let changed = self.of(factor)?;
            if !changed.is_zero() {
                Limit::Terms.check((terms.len() * factors.len()) as f64 / 8.0, "this derivative")?;
                terms.push(Expr::product(factors[..i].iter().chain(&factors[i + 1..]).cloned().chain([changed])));
            }
        }
        Ok(Expr::sum(terms))
    }

    fn of_function(&mut self, head: &Expr, args: &[Expr]) -> Result<Expr> {
        if head.contains(self.variable) {
            return Err(Error::unsupported("the variable of a derivative cannot stand in the head of a call"));
        }
        let mut terms = Vec::new();
        for (slot, arg) in args.iter().enumerate().filter(|(_, arg)| arg.contains(self.variable)) {
            if let Some(items) = arg.args_of("List") {
                for (index, item) in items.iter().enumerate().filter(|(_, item)| item.contains(self.variable)) {
                    if item.has_head("List") {
                        return Err(Error::unsupported("a function has no derivative by a list inside a list"));
                    }
                    terms.push(formal(head, args, slot, index).mul(&self.of(item)?));
                }
                continue;
            }
            let known = head.as_symbol().map(|name| partial(name, args, slot)).transpose()?.flatten();
            terms.push(known.unwrap_or_else(|| formal(head, args, slot, 0)).mul(&self.of(arg)?));
        }
        Ok(Expr::sum(terms))
    }

    fn of_series(&mut self, mut series: SeriesData) -> Result<Expr> {
        if series.point.contains(self.variable) {
            return Err(Error::unsupported("a series cannot be differentiated by the point of its expansion")
                .with_hint("Normal turns it into a polynomial"));
        }
        if series.variable != *self.variable {
            series.coefficients = series.coefficients.iter().map(|c| self.of(c)).collect::<Result<_>>()?;
        } else {
            // (x − x₀) d/dx keeps each power, and acts on the logarithms in its coefficient.
            let (distance, sign) = match series.point.is_symbol("Infinity") {
                true => (series.variable.clone(), -1),
                false => (series.variable.sub(&series.point), 1),
            };
            let mut euler = Derivation::new(self.variable, distance);
            for (k, c) in (series.start..).zip(&mut series.coefficients) {
                *c = c.scale(&Rational::ratio(sign * k, series.denominator)).add(&euler.of(c)?);
            }
            series.start -= sign * series.denominator;
            series.end -= sign * series.denominator;
        }
        while series.coefficients.last().is_some_and(Expr::is_zero) {
            series.coefficients.pop();
        }
        let zeros = series.coefficients.iter().take_while(|c| c.is_zero()).count();
        series.coefficients.drain(..zeros);
        series.start = if series.coefficients.is_empty() { series.end } else { series.start + zeros as i64 };
        Ok(series.into_expr())
    }
}

/// `Derivative[…][f][args]`, one order higher in argument `slot`, or in item `index` of it if it is a list.
fn formal(head: &Expr, args: &[Expr], slot: usize, index: usize) -> Expr {
    let zero = |arg: &Expr| match arg.args_of("List") {
        Some(items) => Expr::list(vec![Expr::integer(0); items.len()]),
        None => Expr::integer(0),
    };
    let same_shape = |(order, arg): (&Expr, &Expr)| {
        order.args_of("List").map(<[Expr]>::len) == arg.args_of("List").map(<[Expr]>::len)
    };
    let (mut orders, function) = match (head.head().and_then(|inner| inner.args_of("Derivative")), head.args()) {
        (Some(orders), [function]) if orders.len() == args.len() && orders.iter().zip(args).all(same_shape) => {
            (orders.to_vec(), function)
        }
        _ => (args.iter().map(zero).collect(), head),
    };
    let raised = |order: &Expr| order.add(&Expr::integer(1));
    orders[slot] = match orders[slot].args_of("List") {
        Some(items) => {
            let mut items = items.to_vec();
            items[index] = raised(&items[index]);
            Expr::list(items)
        }
        None => raised(&orders[slot]),
    };
    Expr::apply(Expr::apply(Expr::call("Derivative", orders), [function.clone()]), args)
}
