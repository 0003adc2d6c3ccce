//! `:verify`.

use super::Command;
use crate::error::{Error, Result};

use crate::expr::Expr;
use crate::session::{Output, Session};
use crate::symbolic::numeric::{self, Claim, Range, Verdict};

pub const COMMANDS: &[Command] = &[Command {
    usage: "verify",
    help: "Checks the last expansion against a numeric series, and reports the digits that agree.",
    run: verify,
}];

fn verify(session: &mut Session, rest: &str) -> Result<Option<Output>> {
    if !rest.is_empty() {
        return Err(Error::mistyped(":verify takes no argument").with_hint("VerifyExpansion checks any expansion"));
    }

    let Some(last) = &session.evaluator.state.last_expansion else {
        return Err(Error::mistyped("there is no expansion to verify yet").with_hint("make one with HypExp or Series"));
    };
    let range = Range { variable: &last.variable, point: &last.point, order: last.order };
    let assumptions = &last.assumptions;
    let by_function = !last.expansion.contains(&Expr::symbol("SeriesData"));
    match numeric::verify(&Claim { expr: &last.expr, expansion: &last.expansion, range, assumptions, by_function })? {
        Verdict::Agrees { digits, points } => {
            let place = if points > 1 { format!(" at {points} points") } else { String::new() };
            let order = last.order;
            Ok(Some(Output::Text(format!("The expansion agrees through order {order} to {digits} digits{place}."))))
        }
        Verdict::Differs(sentence) => Err(Error::undefined(format!("the expansion fails the check: {sentence}"))),
    }
}
