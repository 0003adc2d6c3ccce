//! A result as data: Σ variable^order Σ coefficient Π function^power. `docs/formats.md` has the fields.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Value;

use crate::budget::{self, Limit};
use crate::error::Result;
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Document {
    Expansion { variable: Option<String>, point: Option<String>, remainder: Option<Value>, orders: Vec<Order> },
    List { items: Vec<Document> },
    String { value: String },
    Boolean { value: bool },
}

#[derive(Serialize)]
struct Order {
    order: Value,
    terms: Vec<Term>,
}

#[derive(Serialize)]
struct Term {
    coefficient: String,
    functions: Vec<Function>,
}

#[derive(Serialize)]
struct Function {
    name: String,
    arguments: Vec<Value>,
    power: i64,
}

pub fn document(expr: &Expr) -> Result<String> {
    Ok(serde_json::to_string(&Document::of(expr)?).unwrap_or_default())
}

/// An integer that every reader holds exactly as a number, a list as an array, and the rest in input form.
fn value(expr: &Expr) -> Value {
    match (expr.as_i64().filter(|n| n.unsigned_abs() < 1 << 53), expr.args_of("List")) {
        (Some(n), _) => n.into(),
        (_, Some(items)) => items.iter().map(value).collect(),
        _ => expr.to_string().into(),
    }
}

impl Document {
    fn of(expr: &Expr) -> Result<Document> {
        if let Some(items) = expr.args_of("List") {
            return Ok(Document::List { items: items.iter().map(Document::of).collect::<Result<_>>()? });
        }
        if let Some(text) = expr.as_string() {
            return Ok(Document::String { value: text.into() });
        }
        if let Some(name @ ("True" | "False")) = expr.as_symbol() {
            return Ok(Document::Boolean { value: name == "True" });
        }
        let series = SeriesData::of(expr);
        let variable = series.as_ref().map(|series| series.variable.clone()).or_else(|| expr.small_parameter());
        let mut parts = Vec::new();
        match &series {
            Some(series) => {
                for (order, coefficient) in series.powers() {
                    parts.extend(
                        split(coefficient, None)?.into_iter().map(|part| Part { order: order.clone(), ..part }),
                    );
                }
            }
            None => parts = split(expr, variable.as_ref())?,
        }
        Ok(Document::Expansion {
            point: variable.as_ref().map(|_| series.as_ref().map_or("0".into(), |series| series.point.to_string())),
            variable: variable.map(|variable| variable.to_string()),
            remainder: series.map(|series| value(&Expr::rational(series.order()))),
            orders: collected(parts),
        })
    }
}

/// variable^order × coefficient × functions.
struct Part {
    order: Rational,
    coefficient: Expr,
    functions: Expr,
}

/// Multiplies out just far enough to part the variable and the functions from the coefficients.
fn split(expr: &Expr, variable: Option<&Expr>) -> Result<Vec<Part>> {
    budget::tick()?;
    let one = || Part { order: Rational::ZERO, coefficient: Expr::integer(1), functions: Expr::integer(1) };
    let is_transcendental = super::is_transcendental(expr);
    let (base, exponent) = expr.base_and_exponent();
    Ok(match expr.as_call() {
        _ if Some(base) == variable && exponent.as_rational().is_some() => {
            vec![Part { order: exponent.as_rational().cloned().unwrap_or(Rational::ZERO), ..one() }]
        }
        Some(("Plus", terms)) if is_transcendental || variable.is_some_and(|variable| expr.contains(variable)) => {
            let parts: Result<Vec<_>> = terms.iter().map(|term| split(term, variable)).collect();
            parts?.into_iter().flatten().collect()
        }
        Some(("Times", factors)) => factors.iter().try_fold(vec![one()], |left, factor| -> Result<_> {
            let right = split(factor, variable)?;
            Limit::Terms.check(left.len() as f64 * right.len() as f64, "this result, multiplied out for JSON,")?;
            let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
            let product = |(a, b): (&Part, &Part)| {
                budget::tick()?;
                let (coefficient, functions) = (a.coefficient.mul(&b.coefficient), a.functions.mul(&b.functions));
                Ok(Part { order: &a.order + &b.order, coefficient, functions })
            };
            pairs.map(product).collect()
        })?,
        _ if is_transcendental => vec![Part { functions: expr.clone(), ..one() }],
        _ => vec![Part { coefficient: expr.clone(), ..one() }],
    })
}

fn collected(parts: Vec<Part>) -> Vec<Order> {
    let mut orders: BTreeMap<Rational, BTreeMap<Expr, Vec<Expr>>> = BTreeMap::new();
    for Part { order, coefficient, functions } in parts {
        orders.entry(order).or_default().entry(functions).or_default().push(coefficient);
    }
    let term = |(functions, coefficients): (Expr, Vec<Expr>)| {
        let coefficient = Some(Expr::sum(coefficients)).filter(|sum| !sum.is_zero())?.to_string();
        let functions = functions.factors().iter().filter(|factor| !factor.is_one()).map(Function::of).collect();
        Some(Term { coefficient, functions })
    };
    let order = |(order, terms): (Rational, BTreeMap<Expr, Vec<Expr>>)| Order {
        order: value(&Expr::rational(order)),
        terms: terms.into_iter().filter_map(term).collect(),
    };
    orders.into_iter().map(order).filter(|order| !order.terms.is_empty()).collect()
}

impl Function {
    fn of(factor: &Expr) -> Function {
        let (base, exponent) = factor.base_and_exponent();
        let (function, power) = exponent.as_i64().map_or((factor, 1), |power| (base, power));
        let name = function.head().unwrap_or(function).to_string();
        Function { name, arguments: function.args().iter().map(value).collect(), power }
    }
}
