//! Text, and the way between text and expressions.

use super::{ANY, evaluate, list, number, parts, truth, value};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::eval::evaluator::check_atoms;
use crate::eval::{Builtin, Call, Evaluator, Outcome, scope};
use crate::expr::{self, Expr};
use crate::render::{self, Format};

pub const BUILTINS: &[Builtin] = builtins! {
    "ToString[expr, form]" (1, 2) => to_string,
        "The text of an expression. With InputForm, strings keep their quotes.", "ToString[1 + x]" => "\"1 + x\"";
    "ToExpression[text]" (1, 1).listable() => |evaluator, call| evaluate(evaluator.run_text(&text_of(&call.args[0])?, None)?),
        "Reads and evaluates a text.", "ToExpression[\"c\" <> ToString[1]]" => "c1";
    "Symbol[name]" (1, 1) => symbol, "The symbol with a name. It is also the head of a symbol.", "Symbol[\"x\"]" => "x";
    "SymbolName[x]" (1, 1) => symbol_name, "The name of a symbol.", "SymbolName[x]" => "\"x\"";
    "StringJoin[text, …]" (0, ANY) => |_, call| joined(call, call.args),
        "a <> b is the texts one after the other.", "\"a\" <> \"b\"" => "\"ab\"";
    "StringLength[text]" (1, 1).listable() => |_, call| value(number(first(call)?.chars().count())),
        "The number of characters.", "StringLength[\"abc\"]" => "3";
    "Characters[text]" (1, 1).listable() => |_, call| value(list(first(call)?.chars().map(|c| Expr::string(&c.to_string())))),
        "The characters, as a list.", "Characters[\"ab\"]" => "{\"a\", \"b\"}";
    "StringTake[text, n]" (2, 2) => |_, call| take(call, true), "Take, for characters.", "StringTake[\"abc\", -2]" => "\"bc\"";
    "StringDrop[text, n]" (2, 2) => |_, call| take(call, false), "Drop, for characters.", "StringDrop[\"abc\", 1]" => "\"bc\"";
    "StringReplace[text, old -> new]" (2, 2) => replace,
        "Replaces texts, by one rule or a list of them.", "StringReplace[\"x^2\", \"^\" -> \"**\"]" => "\"x**2\"";
    "StringSplit[text, separator]" (1, 2) => split,
        "The pieces between white space or a separator.", "StringSplit[\"a,b\", \",\"]" => "{\"a\", \"b\"}";
    "StringRiffle[list, separator]" (1, 2) => riffle,
        "The texts of the elements, with a separator or a space between.", "StringRiffle[{1, x}, \", \"]" => "\"1, x\"";
    "StringTrim[text]" (1, 1).listable() => |_, call| text(first(call)?.trim()),
        "Without white space at the ends.", "StringTrim[\" a \"]" => "\"a\"";
    "ToUpperCase[text]" (1, 1).listable() => |_, call| text(&first(call)?.to_uppercase()), "In capitals.", "ToUpperCase[\"a\"]" => "\"A\"";
    "ToLowerCase[text]" (1, 1).listable() => |_, call| text(&first(call)?.to_lowercase()), "In small letters.", "ToLowerCase[\"A\"]" => "\"a\"";
    "StringContainsQ[text, part]" (2, 2).listable() => |_, call| truth(first(call)?.contains(second(call)?)),
        "Whether a text stands in another.", "StringContainsQ[\"abc\", \"b\"]" => "True";
    "StringStartsQ[text, part]" (2, 2).listable() => |_, call| truth(first(call)?.starts_with(second(call)?)),
        "Whether a text starts with another.", "StringStartsQ[\"abc\", \"b\"]" => "False";
    "StringEndsQ[text, part]" (2, 2).listable() => |_, call| truth(first(call)?.ends_with(second(call)?)),
        "Whether a text ends with another.", "StringEndsQ[\"a.m\", \".m\"]" => "True";
    "StringMatchQ[text, form]" (2, 2).listable() => |_, call| truth(fits_wildcards(first(call)?, second(call)?)),
        "Whether a text fits a form in which * stands for any characters.", "StringMatchQ[\"abc\", \"a*\"]" => "True";
    "StringForm[template, expr, …]" (1, ANY) => |_, call| text(&filled(first(call)?, &call.args[1..])?),
        "The template with the expressions in the places of `` or `1`, `2`, ….", "StringForm[\"n = ``\", 2]" => "\"n = 2\"";
    "Row[list, separator]" (1, 2) => row, "The texts of the elements, in one string.", "Row[{\"n = \", 2}]" => "\"n = 2\"";
    "Style[expr, …]" (1, ANY) => super::matrices::as_it_is, "expr itself: hypexp has no styles.", "Style[x, Red]" => "x";
    "Short[expr, lines]" (1, 2) => super::matrices::as_it_is, "expr itself.", "Short[x]" => "x";
    "TraditionalForm[expr]" (1, 1) => super::matrices::as_it_is, "expr itself.", "TraditionalForm[x]" => "x";
    "StandardForm[expr]" (1, 1) => super::matrices::as_it_is, "expr itself.", "StandardForm[x]" => "x";
    "OutputForm[expr]" (1, 1) => super::matrices::as_it_is, "expr itself.", "OutputForm[x]" => "x";
};

/// What `Print` writes: the input form, with strings bare and without `HoldForm`.
pub fn text_of(expr: &Expr) -> Result<String> {
    fn bare(expr: &Expr) -> Result<Expr> {
        scope::replace(expr, &mut |part| match (part.as_string(), part.as_call()) {
            (Some(text), _) => Ok(Some(Expr::symbol(text))),
            (_, Some(("HoldForm", [inner]))) => bare(inner).map(Some),
            _ => Ok((!render::unwrapped(part).is_same(part) || render::is_plot(part)).then(|| part.clone())),
        })
    }
    expr.as_string().map_or_else(|| render::render(&bare(expr)?, Format::Input), |text| Ok(text.to_owned()))
}

/// Refuses a text of so many bytes. A byte costs about a quarter of what an atom does to write out.
fn check_length(bytes: usize) -> Result<()> {
    check_atoms(bytes as f64 / 4.0)
}

fn text(text: &str) -> Result<Outcome> {
    value(Expr::string(text))
}

/// The texts of `items` with `separator` between.
pub fn concatenated<'a>(items: impl IntoIterator<Item = &'a Expr>, separator: &str) -> Result<String> {
    let mut all = String::new();
    for (i, item) in items.into_iter().enumerate() {
        all.extend([if i > 0 { separator } else { "" }, &text_of(item)?]);
        check_length(all.len())?;
    }
    Ok(all)
}

fn first<'a>(call: &Call<'a>) -> Result<&'a str> {
    call.string(&call.args[0], "the first argument")
}

fn second<'a>(call: &Call<'a>) -> Result<&'a str> {
    call.string(&call.args[1], "the second argument")
}

fn to_string(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some(form) = call.args.get(1) else { return text(&text_of(&call.args[0])?) };
    if !matches!(form.as_symbol(), Some("InputForm" | "FullForm" | "TeXForm" | "OutputForm" | "StandardForm")) {
        return Err(call.wrong(form, "the form", "InputForm, FullForm, TeXForm or OutputForm"));
    }
    text(&text_of(&evaluator.call(form, &call.args[..1])?)?)
}

fn symbol(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let symbol = expr::parse(first(call)?).ok().filter(|symbol| symbol.as_symbol().is_some());
    evaluate(
        symbol.ok_or_else(|| call.wrong(&call.args[0], "the name", "letters and digits"))?.with_span(call.expr.span()),
    )
}

fn symbol_name(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    text(call.args[0].as_symbol().ok_or_else(|| call.wrong(&call.args[0], "the argument", "a symbol"))?)
}

fn joined(call: &Call, args: &[Expr]) -> Result<Outcome> {
    let (mut pending, mut pieces): (Vec<&Expr>, Vec<&str>) = (args.iter().rev().collect(), Vec::new());
    while let Some(item) = pending.pop() {
        match item.args_of("List") {
            Some(items) => pending.extend(items.iter().rev()),
            None => {
                pieces.push(call.string(item, "each piece").map_err(|error| error.with_hint("ToString makes one"))?)
            }
        }
    }
    check_length(pieces.iter().map(|piece| piece.len()).sum())?;
    text(&pieces.concat())
}

fn take(call: &Call, takes: bool) -> Result<Outcome> {
    let letters: Vec<char> = first(call)?.chars().collect();
    let too_short = || Error::undefined(format!("the text has only {} characters", letters.len()));
    text(
        &parts::kept_offsets(letters.len(), &call.args[1], takes)?
            .ok_or_else(too_short)?
            .iter()
            .map(|i| letters[*i])
            .collect::<String>(),
    )
}

fn replace(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let pair = |rule| match Expr::as_call(rule) {
        Some(("Rule" | "RuleDelayed", [old, new])) if old.as_string() != Some("") => {
            Ok((call.string(old, "what is replaced")?, call.string(new, "the replacement")?))
        }
        _ => Err(call.wrong(rule, "each rule", "of the form \"old\" -> \"new\"")),
    };
    let rules = scope::listed(&call.args[1]).iter().map(pair).collect::<Result<Vec<_>>>()?;
    let (mut rest, mut result) = (first(call)?, String::new());
    while let Some(letter) = rest.chars().next() {
        let kept = &rest[..letter.len_utf8()];
        let (old, new) = rules.iter().copied().find(|(old, _)| rest.starts_with(old)).unwrap_or((kept, kept));
        result.push_str(new);
        rest = &rest[old.len()..];
        crate::budget::tick().and_then(|()| check_length(result.len()))?;
    }
    text(&result)
}

fn split(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let whole = first(call)?;
    let pieces: Vec<&str> =
        if call.args.len() == 1 { whole.split_whitespace().collect() } else { whole.split(second(call)?).collect() };
    Limit::Terms.check(pieces.len() as f64, "the list")?;
    // Empty pieces at the two ends do not count.
    let end = pieces.iter().rposition(|piece| !piece.is_empty()).map_or(0, |last| last + 1);
    value(list(pieces[..end].iter().skip_while(|piece| piece.is_empty()).map(|piece| Expr::string(piece))))
}

fn riffle(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    text(&concatenated(call.elements(0)?.1, if call.args.len() == 1 { " " } else { second(call)? })?)
}

fn row(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    text(&concatenated(call.elements(0)?.1, &concatenated(&call.args[1..], "")?)?)
}

/// Whether `text` fits `form`, in which `*` stands for any characters.
pub fn fits_wildcards(text: &str, form: &str) -> bool {
    let Some((start, later)) = form.split_once('*') else { return text == form };
    let (middle, end) = later.rsplit_once('*').unwrap_or(("", later));
    let inside = text.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
    inside
        .and_then(|inside| middle.split('*').try_fold(inside, |rest, piece| Some(rest.split_once(piece)?.1)))
        .is_some()
}

/// A template with the texts of `values` between its pairs of backquotes.
pub fn filled(template: &str, values: &[Expr]) -> Result<String> {
    let (mut next, mut pieces) = (0, Vec::new());
    for (i, piece) in template.split('`').enumerate() {
        if i % 2 == 1 {
            next = piece.parse().unwrap_or(next + 1).min(values.len() + 1);
        }
        let value = values.get(next.wrapping_sub(1)).filter(|_| i % 2 == 1);
        pieces.push(value.cloned().unwrap_or_else(|| Expr::string(piece)));
    }
    concatenated(&pieces, "")
}
