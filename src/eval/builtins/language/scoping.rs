//! Local variables, and keeping expressions from being evaluated.

use super::{ANY, evaluate, inert, value};
use crate::error::Result;
use crate::eval::definitions::Value;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, scope, settings};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "Module[{x, y = value}, body]" (2, 2).holds(Hold::All) => module,
        "Evaluates the body with new symbols in the places of x and y.", "x = 1; Module[{x = 2}, x++; x] + x" => "4";
    "With[{x = value}, body]" (2, ANY).holds(Hold::All) => with,
        "Puts the values into the body, and evaluates it.", "With[{n = 2}, Hold[x^n]]" => "Hold[x^2]";
    "Block[{x, y = value}, body]" (2, 2).holds(Hold::All) => block,
        "Evaluates the body while x and y have other values, in all that it calls too.", "f := x^2; Block[{x = 3}, f]" => "9";
    "Unique[x]" (0, 1) => unique, "A symbol that has not been used.", "Unique[x] === Unique[x]" => "False";
    "Hold[expr]" (0, ANY).holds(Hold::All) => inert, "Keeps an expression unevaluated.", "Hold[1 + 1]" => "Hold[1 + 1]";
    "HoldForm[expr]" (0, ANY).holds(Hold::All) => inert,
        "Like Hold. Print and ToString leave its head out.", "ToString[HoldForm[1 + 1]]" => "\"1 + 1\"";
    "HoldComplete[expr]" (0, ANY).holds(Hold::All) => inert,
        "Like Hold, even for Evaluate and Sequence.", "HoldComplete[Evaluate[1 + 1]]" => "HoldComplete[Evaluate[1 + 1]]";
    "ReleaseHold[expr]" (1, 1) => release, "Removes one layer of holding.", "ReleaseHold[{Hold[1 + 1]}]" => "{2}";
    "Evaluate[expr]" (0, ANY) => |_, call| value(if let [only] = call.args { only.clone() } else { Expr::call("Sequence", call.args) }),
        "Evaluates an argument that would be held.", "Hold[Evaluate[1 + 1]]" => "Hold[2]";
    "Unevaluated[expr]" (1, 1).holds(Hold::All) => inert,
        "Holds an argument that would be evaluated.", "Length[Unevaluated[1 + 1]]" => "2";
};

/// The local names, with their first values, which are evaluated outside the scope.
fn declarations(evaluator: &mut Evaluator, call: &Call) -> Result<Vec<(Expr, Option<Value>)>> {
    let given = call.args[0].args_of("List").ok_or_else(|| call.wrong(&call.args[0], "the variables", "a list"))?;
    let mut all: Vec<(Expr, Option<Value>)> = Vec::with_capacity(given.len());
    for declaration in given {
        let (name, value) = match declaration.as_call() {
            Some(("Set", [name, value])) => (name, Some(Value { expr: evaluator.evaluate(value)?, delayed: false })),
            Some(("SetDelayed", [name, value])) => (name, Some(Value { expr: value.clone(), delayed: true })),
            _ => (declaration, None),
        };
        if name.as_symbol().is_none() || all.iter().any(|(other, _)| other == name) {
            return Err(call.wrong(name, "each variable", "a symbol that stands once").at(declaration.span()));
        }
        all.push((name.clone(), value));
    }
    Ok(all)
}

fn fresh_symbol(evaluator: &mut Evaluator, stem: &str) -> Expr {
    loop {
        evaluator.language.modules += 1;
        let name = format!("{stem}${}", evaluator.language.modules);
        if !evaluator.definitions.is_declared(&name) {
            return Expr::symbol(&name);
        }
    }
}

fn module(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut renamings = Vec::new();
    for (name, value) in declarations(evaluator, call)? {
        let local = fresh_symbol(evaluator, name.as_symbol().unwrap_or_default());
        evaluator.definitions.define_value(local.as_symbol().unwrap_or_default(), value);
        renamings.push((name, local));
    }
    let result = scope::substitute(&call.args[1], &renamings).and_then(|body| evaluator.evaluate(&body));
    // A local that nothing else holds is gone for good. One may hold another, so the later ones go first.
    for (_, local) in renamings.iter().rev().filter(|(_, local)| local.is_unique()) {
        evaluator.definitions.hide(local.as_symbol().unwrap_or_default());
    }
    result.map(Outcome::Value)
}

fn with(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let binding = |(name, value): (Expr, Option<Value>)| match value {
        Some(value) => Ok((name, value.expr)),
        None => Err(call.wrong(&name, "each variable", "given a value")),
    };
    let bindings = declarations(evaluator, call)?.into_iter().map(binding).collect::<Result<Vec<_>>>()?;
    let body = if let [_, body] = call.args { body.clone() } else { Expr::call("With", &call.args[1..]) };
    evaluate(scope::substitute(&body, &bindings)?)
}

fn block(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let declarations = declarations(evaluator, call)?;
    let names = || declarations.iter().filter_map(|(name, value)| Some((name.as_symbol()?, value)));
    for (name, value) in names() {
        value.as_ref().map_or(Ok(()), |value| settings::check(evaluator, name, &value.expr))?;
    }
    let hidden: Vec<_> = names().map(|(name, _)| evaluator.definitions.hide(name)).collect();
    names().for_each(|(name, value)| evaluator.definitions.define_value(name, value.clone()));
    let result = evaluator.evaluate(&call.args[1]);
    names().zip(hidden).for_each(|((name, _), hidden)| evaluator.definitions.restore(name, hidden));
    result.map(Outcome::Evaluate)
}

fn unique(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let stem = match call.args.first() {
        Some(given) => given
            .as_symbol()
            .or(given.as_string())
            .filter(|stem| stem.starts_with(char::is_alphabetic) && stem.chars().all(char::is_alphanumeric))
            .ok_or_else(|| call.wrong(given, "the argument", "a name"))?,
        None => "",
    };
    value(fresh_symbol(evaluator, stem))
}

fn release(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate(scope::replace(&call.args[0], &mut |part| {
        Ok(match part.as_call() {
            Some(("Hold" | "HoldForm" | "HoldComplete" | "HoldPattern", [only])) => Some(only.clone()),
            Some(("Hold" | "HoldForm" | "HoldComplete", several)) => Some(Expr::call("Sequence", several)),
            _ => None,
        })
    })?)
}
