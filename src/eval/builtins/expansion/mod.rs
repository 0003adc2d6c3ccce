//! Built-ins.

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[];

use crate::error::Result;
use crate::eval::{Evaluator, Outcome};
use crate::expr::Expr;

/// An expansion and what it came from: `expr` equals `expansion` through `(variable - point)^order`.
#[derive(Clone)]
pub struct Record {
    pub expr: Expr,
    /// An ordinary expression or a `SeriesData`.
    pub expansion: Expr,
    pub variable: Expr,
    pub point: Expr,
    pub order: i64,
}

/// The rule for a call whose head is no built-in, such as `Derivative[1][f][x]`.
pub fn derivative(_: &mut Evaluator, _: &Expr) -> Result<Outcome> {
    Ok(Outcome::Unchanged)
}

/// The value of a mathematical function of series, if an argument is one.
pub fn of_series(_: &mut Evaluator, _: &Expr) -> Result<Option<Expr>> {
    Ok(None)
}
