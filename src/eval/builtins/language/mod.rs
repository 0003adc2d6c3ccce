//! The programming language.

/// Records, each as: signature, least and most arguments, further properties, function, help and examples.
macro_rules! builtins {
    ($($signature:literal ($least:expr, $most:expr) $(.$property:ident($($value:expr)?))* => $function:expr,
        $help:literal $(, $input:literal => $output:literal)+;)*) => {
        &[$(
            $crate::eval::Builtin::new($signature, $help, $function)
                .takes($least, $most)
                $(.$property($($value)?))*
                .examples(&[$(($input, $output)),+])
        ),*]
    };
}

mod assignment;
mod comparison;
mod control;
mod files;
mod functional;
mod integers;
mod iteration;
mod levels;
mod lists;
mod matrices;
pub mod parts;
mod patterns;
mod predicates;
mod rules;
mod scoping;
mod session;
mod sorting;
mod strings;

use std::path::PathBuf;

use rustc_hash::FxHashMap;
pub use strings::fits_wildcards;

use crate::error::Result;
use crate::eval::registry::Topic;
use crate::eval::spelling::Doubt;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Definitions", builtins: assignment::BUILTINS },
    Topic { title: "Patterns", builtins: patterns::BUILTINS },
    Topic { title: "Rules and searching", builtins: rules::BUILTINS },
    Topic { title: "Applying functions", builtins: functional::BUILTINS },
    Topic { title: "Tables, sums and loops", builtins: iteration::BUILTINS },
    Topic { title: "Parts of expressions", builtins: parts::BUILTINS },
    Topic { title: "Lists", builtins: lists::BUILTINS },
    Topic { title: "Sorting and sets", builtins: sorting::BUILTINS },
    Topic { title: "Vectors and matrices", builtins: matrices::BUILTINS },
    Topic { title: "Comparisons and logic", builtins: comparison::BUILTINS },
    Topic { title: "Kinds of expressions", builtins: predicates::BUILTINS },
    Topic { title: "Integers and fractions", builtins: integers::BUILTINS },
    Topic { title: "Strings", builtins: strings::BUILTINS },
    Topic { title: "Control flow", builtins: control::BUILTINS },
    Topic { title: "Scoping and holding", builtins: scoping::BUILTINS },
    Topic { title: "Files and packages", builtins: files::BUILTINS },
    Topic { title: "The session and its limits", builtins: session::BUILTINS },
];

const ANY: usize = Builtin::ANY;

/// What the built-ins of the language keep.
#[derive(Default)]
pub struct State {
    /// Whether warnings are kept back, inside `Quiet`.
    pub quiet: bool,
    /// What has been found of each undefined name that was called.
    pub doubts: FxHashMap<Expr, Option<Doubt>>,
    /// The file that is being run.
    pub script: Option<PathBuf>,
    /// What `Quit` was given.
    pub exit_status: u8,
    /// The value and the tag that a `Return` or `Throw` carries out.
    carried: Option<(Expr, Option<Expr>)>,
    /// For each `Reap` that is running, what has been sown, with its tag.
    sown: Vec<Vec<(Expr, Expr)>>,
    /// How many times `Message` has spoken.
    messages: u64,
    /// The messages that are switched off.
    silenced: Vec<Expr>,
    /// The last number given to local variables.
    modules: u64,
    /// The contexts that have been read, and how many of them were before this input.
    packages: Vec<String>,
    kept_packages: usize,
    directories: Vec<PathBuf>,
}

impl State {
    /// A package whose definitions are undone must be read again.
    pub fn end_input(&mut self, is_kept: bool) {
        if !is_kept {
            self.packages.truncate(self.kept_packages);
            (self.quiet, self.sown) = (false, Vec::new());
        }
        self.kept_packages = self.packages.len();
    }

    pub fn forget_packages(&mut self) {
        self.packages.clear();
    }

    pub fn take_carried(&mut self) -> (Expr, Option<Expr>) {
        self.carried.take().unwrap_or_else(|| (Expr::null(), None))
    }
}

/// For a built-in that can wait for its data, as in `Map[f][list]`: where that argument goes.
pub fn operator_slot(call: &Expr) -> Option<usize> {
    match call.as_call()? {
        ("Map" | "Apply" | "MapApply" | "MapIndexed" | "Scan", [_]) => Some(1),
        ("Select" | "Cases" | "DeleteCases" | "ReplaceAll" | "Replace" | "SortBy" | "FreeQ" | "MatchQ", [_]) => Some(0),
        _ => None,
    }
}

/// The rule for a head that is itself a call of a built-in.
pub fn apply_operator(head: &Expr, args: &[Expr]) -> Option<Expr> {
    let wrap = |inner: Expr, function: &Expr| Expr::apply(function.clone(), [inner]);
    match (head.as_call()?, args) {
        (("Composition", functions), _) => Some(functions.iter().rev().fold(Expr::call("Sequence", args), wrap)),
        (("RightComposition", functions), _) => Some(functions.iter().fold(Expr::call("Sequence", args), wrap)),
        ((name, given), [data]) => {
            let slot = operator_slot(head)?;
            Some(Expr::call(name, [&given[..slot], std::slice::from_ref(data), &given[slot..]].concat()))
        }
        _ => None,
    }
}

fn inert(_: &mut Evaluator, _: &Call) -> Result<Outcome> {
    Ok(Outcome::Unchanged)
}

/// A result that needs no more evaluation.
fn value(expr: Expr) -> Result<Outcome> {
    Ok(Outcome::Value(expr))
}

/// A result made of parts that may have been held, or under a head that has rules.
fn evaluate(expr: Expr) -> Result<Outcome> {
    Ok(Outcome::Evaluate(expr))
}

fn null() -> Result<Outcome> {
    value(Expr::null())
}

fn truth(holds: bool) -> Result<Outcome> {
    value(Expr::boolean(holds))
}

fn number(count: usize) -> Expr {
    Expr::integer(i64::try_from(count).unwrap_or(i64::MAX))
}

fn list(items: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::list(items.into_iter().collect::<Vec<_>>())
}

/// `head[items]`, to be evaluated.
fn rebuilt(head: &Expr, items: impl IntoIterator<Item = Expr>) -> Result<Outcome> {
    evaluate(Expr::apply(head.clone(), items.into_iter().collect::<Vec<_>>()))
}
