//! Identities of logarithms, powers and polylogarithms that depend on where their arguments lie.
//!
//! [`rewrite`] splits powers, brings polylogarithms of related arguments to one argument, and splits
//! logarithms. After that the functions that are left are independent, and an identity reads as zero.

mod assumptions;
mod family;
mod hpl;
mod images;
mod signs;
mod split;
#[cfg(test)]
mod tests;
mod values;

pub use assumptions::Assumptions;
pub use hpl::{expand_products, extract_logs, hpl, to_known_functions, to_lyndon_words, to_simpler_argument};
pub use values::classical_value;

use rustc_hash::FxHashMap;

use super::ring::{Ring, as_word};
use crate::algebra::{RatFn, Var};
use crate::error::Result;
use crate::expr::Expr;
use signs::Signs;

/// Splits every logarithm and power of a product, as far as the assumptions allow.
pub fn refine(expr: &Expr, assumptions: &Assumptions) -> Result<Expr> {
    split::everywhere(expr, &mut Signs::new(assumptions)?, &["Power", "Log"])
}

/// An expression that is equal under the assumptions, and has as few different functions as can be found.
pub fn rewrite(expr: &Expr, assumptions: &Assumptions) -> Result<Expr> {
    let mut signs = Signs::new(assumptions)?;
    let expr = split::everywhere(expr, &mut signs, &["Power"])?;
    if expr.find(&mut |part| matches!(part.as_symbol(), Some("Log" | "PolyLog" | "HPL"))).is_none() {
        return Ok(expr);
    }
    let mut rewriter = Rewriter { ring: Ring::new(), signs, split_logs: Substitution::default() };
    let original = rewriter.ring.read(&expr)?;
    let related = rewriter.relate_arguments(&original)?;
    let split = rewriter.with_split_logs(&related)?;
    let mut best = if related == original { expr } else { rewriter.ring.write(&related)? };
    if split != related {
        best = std::cmp::min_by_key(rewriter.ring.write(&split)?, best, Expr::size);
    }
    Ok(best)
}

type Substitution = FxHashMap<Var, RatFn>;

struct Rewriter {
    ring: Ring,
    signs: Signs,
    /// The logarithms that have been looked at, each as far split as it can be.
    split_logs: Substitution,
}

impl Rewriter {
    fn substitute(&mut self, value: &RatFn, substitution: &Substitution) -> Result<RatFn> {
        let changed = |var| substitution.get(&var).filter(|new| **new != RatFn::var(var));
        if !value.vars().into_iter().any(|var| changed(var).is_some()) {
            return Ok(value.clone());
        }
        self.ring.normalize(&value.substitute(&changed)?)
    }

    fn with_split_logs(&mut self, value: &RatFn) -> Result<RatFn> {
        let mut substitution = Substitution::default();
        for var in value.vars() {
            let atom = self.ring.atom(var);
            if !atom.has_head("Log") {
                continue;
            }
            if !self.split_logs.contains_key(&var) {
                let split = split::everywhere(&atom, &mut self.signs, &["Log"])?;
                self.split_logs.insert(var, self.ring.read(&split)?);
            }
            substitution.insert(var, self.split_logs[&var].clone());
        }
        self.substitute(value, &substitution)
    }

    /// The numbers of polylogarithms, of logarithms and of terms: smaller is simpler.
    fn complexity(&mut self, value: &RatFn) -> Result<[usize; 3]> {
        let split = self.with_split_logs(value)?;
        let mut counts = [0, 0, split.numerator().term_count()];
        for atom in split.vars().into_iter().map(|var| self.ring.atom(var)) {
            counts[0] += usize::from(as_word(&atom)?.is_some());
            counts[1] += usize::from(atom.has_head("Log"));
        }
        Ok(counts)
    }
}
