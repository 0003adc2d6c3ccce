//! `Simplify` and `Refine`, and the assumptions that they work under.

use super::closed_forms::known_values;
use super::relations::decide;
use super::{items, thread};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome};
use crate::expr::Expr;

use crate::symbolic::simplify::{Facts, Simplifier, cost, power_expand};

/// `TimeConstraint` is read and has no effect: the search is short.
const OPTIONS: &[&str] = &["Assumptions", "TimeConstraint"];

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Simplify[expr, assumptions]",
        "The shortest of several forms of expr, and 0 if it vanishes by rational algebra, the shuffle product, the \
         zeta relations or the identities that the assumptions allow. It decides equations.",
        simplify,
    )
    .takes(1, 2)
    .options(OPTIONS)
    .examples(&[
        ("Simplify[(s^2 - t^2)/(s - t)]", "s + t"),
        ("Simplify[HPL[{1, 2}, x] + 2 HPL[{2, 1}, x]]", "-Log[1 - x]*PolyLog[2, x]"),
        ("Simplify[PolyLog[2, z] + PolyLog[2, 1 - z] == Pi^2/6 - Log[z] Log[1 - z], 0 < z < 1]", "True"),
    ]),
    Builtin::new("FullSimplify[expr, assumptions]", "The same as Simplify.", simplify)
        .takes(1, 2)
        .options(OPTIONS)
        .examples(&[("FullSimplify[Gamma[2 - eps]/Gamma[-eps]]", "eps*(-1 + eps)")]),
    Builtin::new(
        "Refine[expr, assumptions]",
        "Rewrites logarithms, roots, absolute values and comparisons as the assumptions allow, and nothing else.",
        refine,
    )
    .takes(1, 2)
    .options(&["Assumptions"])
    .examples(&[("Refine[Sqrt[s^2], s < 0]", "-s")]),
    Builtin::new(
        "PowerExpand[expr, {x, …}]",
        "Splits logarithms and powers of products, as if every symbol (or each x) were positive. The result may be \
         wrong across a branch cut. With Assumptions it is Refine, which is always right.",
        expand_powers,
    )
    .takes(1, 2)
    .options(&["Assumptions"])
    .examples(&[("PowerExpand[Log[a b^2]]", "Log[a] + 2*Log[b]"), ("PowerExpand[Sqrt[x^2]]", "x")]),
    Builtin::new("Assuming[assumptions, expr]", "Evaluates expr with the assumptions added to $Assumptions.", assuming)
        .takes(2, 2)
        .holds(Hold::Rest)
        .examples(&[("Assuming[x > 0, Simplify[Sqrt[x^2]]]", "x")]),
    Builtin::inert("$Assumptions", "The assumptions that Simplify and Refine always use.")
        .examples(&[("$Assumptions = x < 0; Simplify[Abs[x]]", "-x")]),
    Builtin::new("Element[x, domain]", "The assumption that x is in Reals, Integers or Complexes.", element)
        .takes(2, 2)
        .examples(&[("Simplify[Cos[2 Pi n], Element[n, Integers]]", "1")]),
    Builtin::inert("Reals", "The real numbers, as a domain for Element."),
    Builtin::inert("Integers", "The integers, as a domain for Element."),
    Builtin::inert("Complexes", "The complex numbers, as a domain for Element."),
];

/// The standing assumptions, and those `given` as an argument.
pub fn facts(evaluator: &mut Evaluator, call: &Call, given: Option<&Expr>) -> Result<Facts> {
    let standing = evaluator.assumptions(Some(call))?;
    let all = Expr::list([standing].into_iter().chain(given.cloned()).collect::<Vec<_>>());
    Facts::read(&all)
}

fn simplify(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let facts = facts(evaluator, call, call.args.get(1))?;
    let mut simplifier = Simplifier::new(&facts, evaluator.basis());
    let result = decide(evaluator, &call.args[0], &facts, &mut |evaluator, expr| {
        let expr = &known_values(evaluator, expr)?;
        let mut best = simplifier.simplify(expr)?;
        for other in facts.eliminations(expr)? {
            let other = simplifier.simplify(&evaluator.evaluate(&other)?)?;
            best = std::cmp::min_by_key(best, other, cost);
        }
        Ok(best)
    })?;
    if let Some(limit) = simplifier.shortfall.filter(|_| result.head().is_some()) {
        evaluator.warn(format!("{} could not try every form: {limit}", call.builtin.name()));
    }
    Ok(Outcome::Evaluate(result))
}

fn refined(evaluator: &mut Evaluator, expr: &Expr, facts: &Facts) -> Result<Outcome> {
    decide(evaluator, expr, facts, &mut |_, expr| facts.refine(expr)).map(Outcome::Evaluate)
}

fn refine(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let facts = facts(evaluator, call, call.args.get(1))?;
    refined(evaluator, &call.args[0], &facts)
}

fn expand_powers(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if call.option("Assumptions").is_some() {
        let facts = facts(evaluator, call, None)?;
        return refined(evaluator, &call.args[0], &facts);
    }
    let is_chosen = |part: &Expr| call.args.get(1).is_none_or(|chosen| items(chosen).iter().any(|x| part.contains(x)));
    thread(&call.args[0], &mut |expr| power_expand(expr, &is_chosen)).map(Outcome::Evaluate)
}

fn assuming(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    Facts::read(&call.args[0])?;
    let all = [evaluator.assumptions(None)?].into_iter().chain(items(&call.args[0]).iter().cloned());
    let all = Expr::call("And", all.filter(|condition| !condition.is_symbol("True")).collect::<Vec<_>>());
    evaluator.with_value("$Assumptions", Some(all), |evaluator| evaluator.evaluate(&call.args[1])).map(Outcome::Value)
}

fn element(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some((real, imaginary)) = call.args[0].as_gaussian() else { return Ok(Outcome::Unchanged) };
    Ok(Outcome::Value(Expr::boolean(match call.args[1].as_symbol() {
        Some("Complexes") => true,
        Some("Reals" | "Rationals") => imaginary.is_zero(),
        Some("Integers") => imaginary.is_zero() && real.is_integer(),
        _ => return Ok(Outcome::Unchanged),
    })))
}
