//! The library of stored expansions.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::eval::registry::Topic;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::library::{Library, Parts};

pub const TOPICS: &[Topic] = &[Topic { title: "Library", builtins: BUILTINS }];

const PATH: &str = "$HypExpPath";

const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "HypExpAddToLib[a1, …, ap, b1, …, n]",
        "Stores the expansion through order n, for all slopes, of the pF(p−1) whose p upper and p − 1 lower \
         parameters have these integer or half-integer parts.",
        |evaluator, call| {
            let (parts, order) = parts_and_order(call)?;
            with_library(evaluator, |library| library.add(&parts, order)).map(|()| Outcome::Value(Expr::null()))
        },
    )
    .examples(&[("HypExpAddToLib[7, 8, 11, 2]; HypExpIsKnownToOrder[8, 7, 11, 1]", "True")]),
    Builtin::new(
        "HypExpIsKnownToOrder[a1, …, ap, b1, …, n]",
        "Tells whether the standard library or yours holds the expansion for these parts through order n.",
        |evaluator, call| {
            let (parts, order) = parts_and_order(call)?;
            with_library(evaluator, |library| Ok(Outcome::Value(Expr::boolean(library.is_known(&parts, order)))))
        },
    )
    .examples(&[("HypExpIsKnownToOrder[1, 1, 2, 5]", "True")]),
    Builtin::new(
        PATH,
        "The folder of your library, or None if there is none. Set it to use another.",
        |evaluator, _| {
            let path = with_library(evaluator, |library| Ok(library.path().ok()))?;
            Ok(Outcome::Value(path.map_or(Expr::symbol("None"), |path| Expr::string(&path.to_string_lossy()))))
        },
    )
    .examples(&[("$HypExpPath = \"tables\"", "\"tables\"")]),
];

/// Runs `work` on the library in the folder of `$HypExpPath`, and passes on its warnings.
pub fn with_library<T>(evaluator: &mut Evaluator, work: impl FnOnce(&mut Library) -> Result<T>) -> Result<T> {
    let chosen = evaluator.value(PATH).filter(|value| !value.is_symbol("None")).map(|value| {
        let folder = value.as_string().filter(|path| !path.is_empty()).map(PathBuf::from);
        folder.ok_or_else(|| Error::mistyped(format!("{PATH} must be the name of a folder, not {}", value.quoted())))
    });
    evaluator.state.library.choose_folder(chosen.transpose()?);
    let result = work(&mut evaluator.state.library);
    for warning in evaluator.state.library.take_warnings() {
        evaluator.warn(warning);
    }
    result
}

/// The p upper and p − 1 lower parts, or none if their number is even.
pub fn parts(numbers: &[Expr]) -> Result<Option<Parts>> {
    let doubled = |part: &Expr| {
        part.as_rational().and_then(Parts::doubled).ok_or_else(|| {
            let message =
                format!("a part must be an integer or half-integer of nine digits at most, not {}", part.quoted());
            let error = Error::mistyped(message).at(part.span());
            if part.is_inexact() { error.with_hint("write a half-integer as a fraction, such as 1/2") } else { error }
        })
    };
    Ok(Parts::new(&numbers.iter().map(doubled).collect::<Result<Vec<_>>>()?))
}

fn parts_and_order(call: &Call) -> Result<(Parts, i64)> {
    let miscounted = || {
        let (name, count) = (call.builtin.name(), call.args.len());
        Error::mistyped(format!(
            "{name} takes p upper parts, p − 1 lower ones and the order: an even count, not {count}"
        ))
        .with_hint(format!("{name}[1, 1, 2, 5] is 2F1(1, 1; 2) through order 5"))
    };
    let (order, numbers) = call.args.split_last().ok_or_else(miscounted)?;
    Ok((parts(numbers)?.ok_or_else(miscounted)?, call.integer(order, "the order")?))
}
