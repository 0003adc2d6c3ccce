//! The programming language.

use crate::eval::registry::Topic;
use crate::eval::{Builtin, Hold, Outcome};
use crate::expr::Expr;

pub const TOPICS: &[Topic] = &[Topic { title: "Language", builtins: BUILTINS }];

const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "CompoundExpression[a, b, …]",
        "Evaluates a; b; … in turn and gives the last.",
        |evaluator, call| {
            call.args.iter().try_fold(Expr::null(), |_, step| evaluator.evaluate(step)).map(Outcome::Value)
        },
    )
    .holds(Hold::All),
    Builtin::new("Set[x, value]", "x = value gives x a value.", |evaluator, call| {
        let name = call.variable(&call.args[0], "the left side")?.as_symbol().unwrap_or_default();
        evaluator.definitions.set_value(name, Some(call.args[1].clone()));
        Ok(Outcome::Evaluate(call.args[1].clone()))
    })
    .takes(2, 2)
    .holds(Hold::First),
    Builtin::new("ReplaceAll[expr, rules]", "expr /. rules applies the rules to each part.", |_, call| {
        let rules = call.args[1].args_of("List").unwrap_or(&call.args[1..]);
        let mut rule_for = |part: &Expr| {
            Ok(rules
                .iter()
                .filter_map(|rule| rule.args_of("Rule"))
                .find(|rule| rule.first() == Some(part))
                .and_then(|rule| rule.get(1).cloned()))
        };
        call.args[0].replace(&mut rule_for).map(Outcome::Evaluate)
    })
    .takes(2, 2),
];
