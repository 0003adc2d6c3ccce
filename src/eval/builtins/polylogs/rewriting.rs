//! The commands that users of the HPL package know.

use super::functions::indices;
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::polylog::Word;
use crate::symbolic::identities;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "HPLConvertToSimplerArgument[expr]",
        "Rewrites polylogarithms of 1 - x, 1/x, x/(x - 1), -x, x^2, (1 - x)/(1 + x) and their compositions as HPL of x, \
         for 0 < x < 1.",
        simpler_argument,
    )
    .takes(1, 1)
    .examples(&[("HPLConvertToSimplerArgument[HPL[{2}, 1 - x]]", "Pi^2/6 + HPL[{1, 0}, x]")]),
    Builtin::new("HPLProductExpand[expr]", "Turns products of polylogarithms of one argument into sums.", |_, call| {
        identities::expand_products(&call.args[0]).map(Outcome::Evaluate)
    })
    .takes(1, 1)
    .examples(&[("HPLProductExpand[HPL[{1}, x] HPL[{2}, x]]", "2*HPL[{2, 1}, x] + HPL[{1, 2}, x]")]),
    Builtin::new(
        "HPLLogExtract[expr]",
        "Takes out Log[x] and Log[1 - x], so that no word ends in 0 or starts with 1.",
        |_, call| identities::extract_logs(&call.args[0]).map(Outcome::Evaluate),
    )
    .takes(1, 1)
    .examples(&[("HPLLogExtract[HPL[{2, 0}, x]]", "Log[x]*HPL[{2}, x] - 2*HPL[{3}, x]")]),
    Builtin::new(
        "HPLConvertToKnownFunctions[expr]",
        "Writes harmonic polylogarithms in Log and PolyLog, where these give the same value for every complex argument.",
        |_, call| identities::to_known_functions(&call.args[0]).map(Outcome::Evaluate),
    )
    .takes(1, 1)
    .examples(&[("HPLConvertToKnownFunctions[HPL[{3, 1}, x]]", "PolyLog[2, 2, x]")]),
    Builtin::new(
        "HPLReduceToMinimalSet[expr]",
        "Writes harmonic polylogarithms as products of Lyndon words, among which there are no more relations.",
        |_, call| identities::to_lyndon_words(&call.args[0]).map(Outcome::Evaluate),
    )
    .takes(1, 1)
    .examples(&[("HPLReduceToMinimalSet[HPL[{1, 2}, x]]", "HPL[{1}, x]*HPL[{2}, x] - 2*HPL[{2, 1}, x]")]),
    Builtin::new("HPLMtoA[list]", "Spells compressed indices out in the letters 0, 1 and -1.", |_, call| {
        respell(call, |word| word.letters().iter().map(|a| i64::from(*a)).collect())
    })
    .takes(1, 1)
    .examples(&[("HPLMtoA[{3, -2, 0}]", "{0, 0, 1, 0, -1, 0}")]),
    Builtin::new("HPLAtoM[list]", "Compresses indices: m - 1 zeros and then ±1 become ±m.", |_, call| {
        respell(call, Word::indices)
    })
    .takes(1, 1)
    .examples(&[("HPLAtoM[{0, 0, 1, 0, -1, 0}]", "{3, -2, 0}")]),
];

fn simpler_argument(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut left = Vec::new();
    let result = identities::to_simpler_argument(&call.args[0], &mut left)?;
    if let Some(first) = left.first() {
        let others = if left.len() > 1 { format!(", and so do {} more", left.len() - 1) } else { String::new() };
        let cause = "no change of argument keeps it within the letters 0, 1 and -1";
        evaluator.warn(format!("{} stays as it is{others}: {cause}", first.quoted()));
    }
    Ok(Outcome::Evaluate(result))
}

fn respell(call: &Call, spelling: fn(&Word) -> Vec<i64>) -> Result<Outcome> {
    let list = &call.args[0];
    let indices = indices(call, list)?.and_then(|indices| indices.into_iter().collect::<Option<Vec<_>>>());
    let word = Word::from_indices(&indices.ok_or_else(|| call.wrong(list, "the argument", "a list of integers"))?)?;
    Ok(Outcome::Value(Expr::list(spelling(&word).into_iter().map(Expr::integer).collect::<Vec<_>>())))
}
