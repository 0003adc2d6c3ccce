//! Rearranging expressions: multiplying out, collecting, fractions, and the search for a simplest form.

mod collect;
mod expand;
mod forms;
mod fraction;
mod power_expand;
mod refine;
mod search;
mod trigonometry;
mod unfold;
mod verbatim;

pub use collect::{atoms, coefficient, coefficient_list, collect, is_polynomial, true_powers_of};
pub use expand::{Opens, expand, expand_all};
pub use forms::cost;
pub use fraction::{apart, common_terms, fraction};
pub use power_expand::power_expand;
pub use refine::Facts;
pub use search::Simplifier;
pub use unfold::{definition, map_atoms};
pub use verbatim::Verbatim;

use crate::expr::Expr;

/// Whether the parts of a call are code or bookkeeping, and not values to be rearranged.
pub fn is_held(expr: &Expr) -> bool {
    let held = ["Hold", "HoldForm", "HoldPattern", "Function", "RuleDelayed", "Condition", "Pattern", "SeriesData"];
    expr.as_call().is_some_and(|(head, _)| held.contains(&head))
}
