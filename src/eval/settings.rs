//! The `$` variables that steer hypexp.

use super::{Evaluator, registry, spelling};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Result};
use crate::expr::Expr;

fn limit_named(name: &str) -> Option<Limit> {
    name.starts_with('$').then(|| Limit::ALL.into_iter().find(|limit| limit.variable() == name)).flatten()
}

/// The bound that a value asks for. Below the floor, the input that raises it again could not run.
fn bound(value: &Expr) -> Option<u64> {
    const FLOOR: u64 = 20;
    let number = value.as_rational().filter(|n| n.is_integer() && n.is_positive());
    let asked = number.map(|n| n.to_i64().map_or(u64::MAX, i64::unsigned_abs));
    asked.or(value.is_symbol("Infinity").then_some(u64::MAX)).filter(|bound| *bound >= FLOOR)
}

/// Whether it is a variable of hypexp's own, and not one of the user's.
pub fn is_setting(name: &str) -> bool {
    name.starts_with('$') && registry::find(name).is_some()
}

/// Brings the budget in line with a variable that has changed.
pub fn take_effect(name: &str, value: Option<&Expr>) {
    if let Some(limit) = limit_named(name) {
        Budget::current().set_limit(limit, value.and_then(bound).unwrap_or(limit.default_value()));
    }
}

/// The bound in force, as the value of its variable.
pub fn limit_value(name: &str) -> Option<Expr> {
    limit_named(name).map(|limit| Expr::integer(limit.value().cast_signed()))
}

/// Refuses a value that a setting cannot take, and warns of a setting that has no effect.
pub fn check(evaluator: &mut Evaluator, name: &str, value: &Expr) -> Result<()> {
    let wrong = |wanted: &str| Err(Error::mistyped(format!("{name} must be {wanted}, not {}", value.quoted())));
    if let Some(limit) = limit_named(name) {
        match bound(value) {
            None => return wrong("an integer from 20 up, or Infinity"),
            Some(bound) if bound > limit.ceiling() && !value.is_symbol("Infinity") => {
                evaluator.warn(format!("{name} counts as {}, the most that it can be", limit.ceiling()));
            }
            Some(_) => {}
        }
    } else if name == "$HPLAutoConvertToKnownFunctions" {
        if !value.is_symbol("True") && !value.is_symbol("False") {
            return wrong("True or False");
        }
    } else if (name.starts_with("$HPL") || name.starts_with("$HypExp")) && !is_setting(name) {
        let near = spelling::nearest(name, registry::all().map(super::Builtin::name), 2);
        let offer = near.map(|near| format!("; did you mean {near}?")).unwrap_or_default();
        evaluator.warn(format!("{name} has no effect in hypexp{offer}"));
    }
    Ok(())
}
