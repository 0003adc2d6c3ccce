//! Built-ins.

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[];

use crate::error::Result;
use crate::eval::{Evaluator, Outcome};
use crate::expr::Expr;

/// Sees a call with a decimal in it before its arguments are evaluated.
pub fn before_arguments(_: &mut Evaluator, _: &Expr) -> Result<Option<Outcome>> {
    Ok(None)
}

/// Sees a call of a built-in with a decimal in it after its arguments are evaluated.
pub fn after_arguments(_: &mut Evaluator, _: &Expr) -> Result<Option<Outcome>> {
    Ok(None)
}
