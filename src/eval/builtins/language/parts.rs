//! Taking and changing parts by their positions.

use super::{ANY, evaluate, inert, number, rebuilt, value};
use crate::budget;
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome, pattern, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "Part[expr, i, …]" (1, ANY) => |_, call| evaluate(part(&call.args[0], &call.args[1..])?),
        "expr[[i, j]] is part j of part i. An index counts from the end if negative, and can be a list, a span or All.",
        "{a, b, c}[[-1]]" => "c", "{{1, 2}, {3, 4}}[[All, 1]]" => "{1, 3}";
    "Span[i, j, step]" (2, 3) => inert, "i ;; j stands for the parts from i to j.", "{a, b, c}[[2 ;;]]" => "{b, c}";
    "Head[expr]" (1, 1) => |_, call| evaluate(pattern::head_of(&call.args[0])),
        "The head of a call, or the kind of an atom.", "Head /@ {1, 1/2, x, a + b}" => "{Integer, Rational, Symbol, Plus}";
    "Length[expr]" (1, 1) => |_, call| value(number(call.args[0].args().len())),
        "The number of elements, terms or arguments.", "Length[a + b + c]" => "3";
    "Depth[expr]" (1, 1) => |_, call| value(number(depth(&call.args[0]))),
        "One more than the most indices that a part needs.", "Depth[{{a}}]" => "3";
    "LeafCount[expr]" (1, 1) => |_, call| value(number(call.args[0].size())),
        "The number of atoms, heads included.", "LeafCount[1 + x^2]" => "5";
    "First[list, default]" (1, 2) => |_, call| end(call, call.args[0].args().first()),
        "The first element.", "First[{a, b}]" => "a";
    "Last[list, default]" (1, 2) => |_, call| end(call, call.args[0].args().last()),
        "The last element.", "Last[{a, b}]" => "b";
    "Rest[list]" (1, 1) => |_, call| all_but(call, call.args[0].args().split_first()),
        "All but the first element.", "Rest[{a, b, c}]" => "{b, c}";
    "Most[list]" (1, 1) => |_, call| all_but(call, call.args[0].args().split_last()),
        "All but the last element.", "Most[{a, b, c}]" => "{a, b}";
    "Take[list, n, …]" (2, ANY) => |_, call| evaluate(take(&call.args[0], &call.args[1..], true)?),
        "The first n elements, the last -n, or those from {m, n}.", "Take[{a, b, c}, -2]" => "{b, c}";
    "Drop[list, n, …]" (2, ANY) => |_, call| evaluate(take(&call.args[0], &call.args[1..], false)?),
        "What Take leaves.", "Drop[{a, b, c}, {2}]" => "{a, c}";
    "UpTo[n]" (1, 1) => inert, "At most n, in Take and Drop.", "Take[{a}, UpTo[2]]" => "{a}";
    "Extract[expr, position]" (2, 2) => extract,
        "The part at a position, or those at a list of positions.", "Extract[{a, {b, c}}, {2, 1}]" => "b";
    "ReplacePart[expr, position -> new]" (2, 3) => replace_part,
        "Replaces the parts at some positions.", "ReplacePart[{a, b, c}, 2 -> x]" => "{a, x, c}";
    "MapAt[f, expr, position]" (3, 3) =>
        |_, call| edit_at(&call.args[1], &call.args[2], &|part| Expr::apply(call.args[0].clone(), [part.clone()])),
        "Applies f to the parts at some positions.", "MapAt[f, {a, b}, 2]" => "{a, f[b]}";
    "Delete[list, position]" (2, 2) => delete, "Leaves out the parts at some positions.", "Delete[{a, b, c}, 2]" => "{a, c}";
    "Insert[list, item, position]" (3, 3) => insert, "Puts an item in at a position.", "Insert[{a, b}, x, -1]" => "{a, b, x}";
};

fn depth(expr: &Expr) -> usize {
    1 + expr.args().iter().map(depth).max().unwrap_or(0)
}

fn missing(expr: &Expr, index: &Expr) -> Error {
    let count = expr.args().len();
    let has = if expr.head().is_some() { format!("has {count}") } else { "has no parts".into() };
    Error::undefined(format!("there is no part {}: {} {has}", index.quoted(), expr.quoted())).at(index.span())
}

/// An index as a count from the start, from 1 and not yet checked against the length.
fn from_start(index: &Expr, length: usize) -> Result<i64> {
    match index.as_i64() {
        Some(n) if n < 0 => Ok(n + length as i64 + 1),
        Some(n) => Ok(n),
        None if index.as_rational().is_some_and(|n| n.is_integer()) => Ok(i64::MAX),
        None => Err(Error::mistyped(format!("an index must be an integer, not {}", index.quoted())).at(index.span())),
    }
}

/// The offset of the argument at `index`.
fn offset(expr: &Expr, index: &Expr) -> Result<usize> {
    let length = expr.args().len();
    let counted = usize::try_from(from_start(index, length)?).ok().filter(|n| (1..=length).contains(n));
    counted.map(|n| n - 1).ok_or_else(|| missing(expr, index))
}

/// The offsets from `first` to `last`, of which there may be none.
pub fn span_offsets(length: usize, first: &Expr, last: &Expr, step: Option<&Expr>) -> Result<Option<Vec<usize>>> {
    let step = step.filter(|step| !step.is_symbol("All")).map_or(Some(1), Expr::as_i64).filter(|step| *step != 0);
    let step = step.ok_or_else(|| Error::mistyped("the step of a span must be an integer other than 0"))?;
    let size = length as i64;
    let bound = |n: &Expr, all: i64| if n.is_symbol("All") { Ok(all) } else { from_start(n, length) };
    let (start, end) = if step > 0 { (1, size) } else { (size, 1) };
    let (first, last) = (bound(first, start)?, bound(last, end)?);
    if last.saturating_add(step.signum()) == first && (0..=size + 1).contains(&first) {
        return Ok(Some(Vec::new()));
    }
    let is_valid = [first, last].iter().all(|n| (1..=size).contains(n)) && (last - first) * step.signum() >= 0;
    Ok(is_valid.then(|| (0..=(last - first) / step).map(|k| (first + k * step - 1) as usize).collect()))
}

/// The offsets that an index for several parts stands for. `None` for a single index.
fn several(expr: &Expr, index: &Expr) -> Result<Option<Vec<usize>>> {
    let length = expr.args().len();
    Ok(Some(match index.as_call() {
        _ if index.is_symbol("All") => (0..length).collect(),
        Some(("List", indices)) => indices.iter().map(|index| offset(expr, index)).collect::<Result<_>>()?,
        Some(("Span", [first, last, step @ ..])) => {
            span_offsets(length, first, last, step.first())?.ok_or_else(|| missing(expr, index))?
        }
        _ => return Ok(None),
    }))
}

fn part(expr: &Expr, indices: &[Expr]) -> Result<Expr> {
    budget::tick()?;
    let [index, inner @ ..] = indices else { return Ok(expr.clone()) };
    budget::check_stack()?;
    if index.is_zero() {
        return part(&pattern::head_of(expr), inner);
    }
    let head = expr.head().ok_or_else(|| missing(expr, index))?;
    match several(expr, index)? {
        Some(offsets) => Ok(Expr::apply(
            head.clone(),
            offsets.iter().map(|i| part(&expr.args()[*i], inner)).collect::<Result<Vec<_>>>()?,
        )),
        None => part(&expr.args()[offset(expr, index)?], inner),
    }
}

/// `expr` with `change` made at `indices`. It gets each part there, and what belongs to that part of `new`:
/// a list that is as long as the several parts of an index is dealt out to them.
fn edited(expr: &Expr, indices: &[Expr], new: &Expr, change: &dyn Fn(&Expr, &Expr) -> Expr) -> Result<Expr> {
    budget::tick()?;
    let [index, inner @ ..] = indices else { return Ok(change(expr, new)) };
    let head = expr.head().ok_or_else(|| missing(expr, index))?;
    if index.is_zero() {
        return Ok(Expr::apply(edited(head, inner, new, change)?, expr.args()));
    }
    let mut args = expr.args().to_vec();
    match several(expr, index)? {
        Some(offsets) => {
            let dealt = new.args_of("List").filter(|items| items.len() == offsets.len());
            for (k, i) in offsets.into_iter().enumerate() {
                args[i] = edited(&args[i], inner, dealt.map_or(new, |items| &items[k]), change)?;
            }
        }
        None => {
            let i = offset(expr, index)?;
            args[i] = edited(&args[i], inner, new, change)?;
        }
    }
    Ok(Expr::apply(head.clone(), args))
}

/// What `expr[[indices]] = new` makes of `expr`.
pub fn with_part(expr: &Expr, indices: &[Expr], new: &Expr) -> Result<Expr> {
    edited(expr, indices, new, &|_, new| new.clone())
}

/// The positions that `n`, `{i, j}` or `{{i, j}, …}` stands for.
fn positions(given: &Expr) -> Vec<&[Expr]> {
    match given.args_of("List") {
        Some(items) if items.iter().all(|item| item.has_head("List")) => items.iter().map(Expr::args).collect(),
        _ => vec![scope::listed(given)],
    }
}

fn edit_all(expr: &Expr, given: &Expr, change: &dyn Fn(&Expr) -> Expr) -> Result<Expr> {
    let mut positions = positions(given);
    // The deeper ones go first, so that a change does not move the parts that are still to come.
    positions.sort_by_key(|position| std::cmp::Reverse(position.len()));
    positions.iter().try_fold(expr.clone(), |expr, at| edited(&expr, at, &Expr::null(), &|part, _| change(part)))
}

fn edit_at(expr: &Expr, given: &Expr, change: &dyn Fn(&Expr) -> Expr) -> Result<Outcome> {
    evaluate(edit_all(expr, given, change)?)
}

fn delete(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    edit_at(&call.args[0], &call.args[1], &|_| Expr::call("Sequence", []))
}

fn insert(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (mut expr, item) = (call.args[0].clone(), &call.args[1]);
    for position in positions(&call.args[2]) {
        let [outer @ .., last] = position else { return Err(call.wrong(&call.args[2], "the position", "an index")) };
        let target = part(&expr, outer)?;
        let (head, mut args) = (target.head().ok_or_else(|| missing(&target, last))?, target.args().to_vec());
        let at = usize::try_from(from_start(last, args.len() + 1)?).ok().filter(|n| (1..=args.len() + 1).contains(n));
        // The item shares a place with its neighbour, so that the other positions still hold.
        match at.ok_or_else(|| missing(&target, last))? - 1 {
            _ if args.is_empty() => args.push(item.clone()),
            at if at == args.len() => args[at - 1] = Expr::call("Sequence", [args[at - 1].clone(), item.clone()]),
            at => args[at] = Expr::call("Sequence", [item.clone(), args[at].clone()]),
        }
        expr = with_part(&expr, outer, &Expr::apply(head.clone(), args))?;
    }
    evaluate(expr)
}

fn extract(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let given = &call.args[1];
    let mut parts = positions(given).iter().map(|at| part(&call.args[0], at)).collect::<Result<Vec<_>>>()?;
    let is_several = given.args_of("List").is_some_and(|items| items.iter().all(|item| item.has_head("List")));
    evaluate(if is_several { Expr::list(parts) } else { parts.swap_remove(0) })
}

fn replace_part(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if let [expr, new, position] = call.args {
        return edit_at(expr, position, &|_| new.clone());
    }
    // Of two rules for one position the first holds.
    let mut rules = scope::listed(&call.args[1]).iter().rev();
    evaluate(rules.try_fold(call.args[0].clone(), |expr, rule| match rule.as_call() {
        Some(("Rule" | "RuleDelayed", [position, new])) => edit_all(&expr, position, &|_| new.clone()),
        _ => Err(call.wrong(rule, "each rule", "of the form position -> new")),
    })?)
}

fn no_elements(call: &Call) -> Error {
    call.wrong(&call.args[0], "the argument", "a list with an element")
}

fn end(call: &Call, found: Option<&Expr>) -> Result<Outcome> {
    evaluate(found.or(call.args.get(1)).ok_or_else(|| no_elements(call))?.clone())
}

fn all_but(call: &Call, split: Option<(&Expr, &[Expr])>) -> Result<Outcome> {
    rebuilt(call.elements(0)?.0, split.ok_or_else(|| no_elements(call))?.1.iter().cloned())
}

/// The offsets among `length` that `Take` or `Drop` keeps, if there are enough.
pub fn kept_offsets(length: usize, wanted: &Expr, takes: bool) -> Result<Option<Vec<usize>>> {
    let (one, all) = (Expr::integer(1), Expr::symbol("All"));
    let taken = match (wanted.as_call(), wanted.as_symbol()) {
        (_, Some("All")) => Some((0..length).collect()),
        (_, Some("None")) => Some(Vec::new()),
        (Some(("List", [only])), _) => span_offsets(length, only, only, None)?,
        (Some(("List" | "Span", [first, last, step @ ..])), _) => span_offsets(length, first, last, step.first())?,
        (Some(("UpTo", [most])), _) => Some((0..length).take(from_start(most, 0)?.max(0) as usize).collect()),
        _ if wanted.looks_negative() => span_offsets(length, wanted, &all, None)?,
        _ => span_offsets(length, &one, wanted, None)?,
    };
    Ok(taken.map(|mut taken: Vec<usize>| {
        if takes {
            return taken;
        }
        taken.sort_unstable();
        (0..length).filter(|i| taken.binary_search(i).is_err()).collect()
    }))
}

fn take(expr: &Expr, wanted: &[Expr], takes: bool) -> Result<Expr> {
    let [first, inner @ ..] = wanted else { return Ok(expr.clone()) };
    let kept = expr.head().zip(kept_offsets(expr.args().len(), first, takes)?);
    let (head, kept) = kept.ok_or_else(|| missing(expr, first))?;
    Ok(Expr::apply(
        head.clone(),
        kept.iter().map(|i| take(&expr.args()[*i], inner, takes)).collect::<Result<Vec<_>>>()?,
    ))
}
