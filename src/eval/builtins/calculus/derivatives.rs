//! `D`, `Derivative` and `Residue`.

use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, SeriesData};
use crate::symbolic::calculus::derivative;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "D[f, x, …]",
        "The derivative of f by x. {x, n} differentiates n times, and {{x, y, …}} gives the gradient.",
        differentiate,
    )
    .takes(2, Builtin::ANY)
    .examples(&[
        ("D[x^3 y^2, {x, 2}, y]", "12*x*y"),
        ("D[HPL[{3, -1, 1}, x], x]", "HPL[{2, -1, 1}, x]/x"),
        ("D[f[x^2], x]", "2*x*Derivative[1][f][x^2]"),
    ]),
    Builtin::inert(
        "Derivative[n1, n2, …][f]",
        "The function f differentiated n1 times by its first argument, and so on. f' is Derivative[1][f].",
    )
    .examples(&[("D[g[x, y], y]", "Derivative[0, 1][g][x, y]")]),
    Builtin::new("Residue[f, {z, z0}]", "The coefficient of 1/(z - z0) in the Laurent series of f.", residue)
        .takes(2, 2)
        .examples(&[("Residue[Gamma[z]^2 x^z, {z, 0}]", "-2*EulerGamma + Log[x]")]),
];

fn residue(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some([variable, point]) = call.args[1].args_of("List") else {
        return Err(call.wrong(&call.args[1], "the place", "{z, z0}"));
    };
    call.variable(variable, "the variable")?;
    if point.contains(&Expr::symbol("Infinity")) {
        return Err(call.wrong(point, "the point", "finite"));
    }
    let spec = |order| Expr::list([variable.clone(), point.clone(), Expr::integer(order)]);
    let series = evaluator.evaluate(&Expr::call("Series", [call.args[0].clone(), spec(0)]))?;
    let mut branches = |part: &Expr| {
        SeriesData::of(part)
            .is_some_and(|series| series.denominator != 1 || series.coefficients.iter().any(|c| c.contains(variable)))
    };
    if series.find(&mut branches).is_some() {
        let place = format!("{} = {}", variable.quoted(), point.quoted());
        return Err(Error::undefined(format!("there is no residue at {place}: it is a branch point")));
    }
    Ok(Outcome::Evaluate(Expr::call("SeriesCoefficient", [call.args[0].clone(), spec(-1)])))
}

fn differentiate(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut result = call.args[0].clone();
    for spec in &call.args[1..] {
        let (variable, count) = match spec.args_of("List") {
            None => (spec, 1),
            Some([variable]) => (variable, 1),
            Some([variable, count]) => (variable, call.count(count, "the order")?),
            Some(_) => return Err(call.wrong(spec, "the variable", "x or {x, n}")),
        };
        for step in 0..count {
            budget::poll()?;
            // By then a polynomial of any sensible degree has vanished.
            if step == 100 {
                Limit::Iteration.check(count as f64, "this derivative")?;
            }
            let next = evaluator.evaluate(&once(call, &result, variable)?)?;
            if next == result {
                break;
            }
            Limit::Terms.check(next.size() as f64 / 8.0, "this derivative")?;
            result = next;
        }
    }
    Ok(Outcome::Value(result))
}

/// A list of variables adds an innermost level to the result.
fn once(call: &Call, expr: &Expr, variable: &Expr) -> Result<Expr> {
    let each = |items: &[Expr], one: &dyn Fn(&Expr) -> Result<Expr>| -> Result<Expr> {
        Ok(Expr::list(items.iter().map(one).collect::<Result<Vec<_>>>()?))
    };
    match (variable.args_of("List"), expr.args_of("List")) {
        (Some(_), Some(items)) => each(items, &|item| once(call, item, variable)),
        (Some(variables), None) => each(variables, &|variable| once(call, expr, variable)),
        // An unknown function, such as x[1], can be a variable too.
        _ if variable.as_call().is_some_and(|(name, _)| is_variable_head(name)) => derivative(expr, variable),
        _ => derivative(expr, call.variable(variable, "the variable")?),
    }
}

fn is_variable_head(name: &str) -> bool {
    name == "Subscript" || crate::eval::registry::find(name).is_none()
}

/// `Derivative[n, …][f][x, …]` worked out, if f has a definition or known derivatives.
pub fn applied_derivative(evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Expr>> {
    let Some(head) = expr.head() else { return Ok(None) };
    let (Some(orders), [function]) = (head.head().and_then(|inner| inner.args_of("Derivative")), head.args()) else {
        return Ok(None);
    };
    let orders: Option<Vec<i64>> = orders.iter().map(|n| n.as_i64().filter(|n| *n >= 0)).collect();
    let Some(orders) = orders.filter(|orders| orders.len() == expr.args().len()) else { return Ok(None) };
    // No symbol that can be typed has such a name.
    let slots: Vec<Expr> = (1..=orders.len()).map(|i| Expr::symbol(&format!("#{i}"))).collect();
    let mut result = evaluator.call(function, slots.clone())?;
    for (slot, order) in slots.iter().zip(orders) {
        Limit::Iteration.check(order as f64, "this derivative")?;
        for _ in 0..order {
            result = derivative(&result, slot)?;
            Limit::Terms.check(result.size() as f64 / 8.0, "this derivative")?;
        }
    }
    if result.head() == Some(head) {
        return Ok(None);
    }
    let argument = |part: &Expr| slots.iter().position(|slot| slot == part).map(|at| expr.args()[at].clone());
    result.replace(&mut |part| Ok(argument(part))).map(Some)
}
