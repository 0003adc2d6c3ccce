//! The variables that built-ins of several subjects read.

use crate::error::Result;
use crate::eval::{Call, Evaluator};
use crate::expr::Expr;
use crate::symbolic::ring::Basis;

impl Evaluator {
    /// The functions that results are written in, unless an option says otherwise.
    pub fn basis(&self) -> Basis {
        let is_plain = self.value("$HPLAutoConvertToKnownFunctions").is_some_and(|value| value.is_symbol("False"));
        if is_plain { Basis::Words } else { Basis::Known }
    }

    /// The option `Assumptions` of `call`, or else `$Assumptions`. As in Mathematica, the one replaces the other.
    pub fn assumptions(&mut self, call: Option<&Call>) -> Result<Expr> {
        match (call.and_then(|call| call.option("Assumptions")), self.value("$Assumptions").cloned()) {
            (Some(option), _) => Ok(option.clone()),
            (None, Some(standing)) => self.evaluate(&standing),
            (None, None) => Ok(Expr::boolean(true)),
        }
    }
}
