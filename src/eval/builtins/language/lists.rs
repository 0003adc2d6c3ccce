//! Building and rearranging lists. Most of these work under any head.

use std::ops::RangeInclusive;

use super::{ANY, evaluate, inert, iteration, list, rebuilt};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::eval::evaluator::{check_atoms, splice};
use crate::eval::{Builtin, Call, Evaluator, Outcome, pattern, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "List[a, b, …]" (0, ANY) => inert, "{a, b, …} is a list. Arithmetic works element by element.", "{1, 2} x + 1" => "{1 + x, 1 + 2*x}";
    "Sequence[a, b, …]" (0, ANY) => inert, "Arguments that are spliced into the call around them.", "f[Sequence[a, b], c]" => "f[a, b, c]";
    "Nothing" (0, ANY) => inert, "Vanishes from a list.", "{a, Nothing}" => "{a}";
    "Append[list, item]" (2, 2) => |_, call| call.elements(0).and_then(|(head, items)| rebuilt(head, [items, &call.args[1..]].concat())),
        "Adds an item at the end.", "Append[{a}, b]" => "{a, b}";
    "Prepend[list, item]" (2, 2) => |_, call| call.elements(0).and_then(|(head, items)| rebuilt(head, [&call.args[1..], items].concat())),
        "Adds an item at the start.", "Prepend[{a}, b]" => "{b, a}";
    "Join[list, …]" (0, ANY) => |_, call| joined(call).and_then(|(head, items)| rebuilt(&head, items)),
        "The elements of the lists, in one.", "Join[{a}, {b, c}]" => "{a, b, c}";
    "Catenate[{list, …}]" (1, 1) => |_, call| evaluate(Expr::call("Join", call.elements(0)?.1)),
        "Joins the lists in a list.", "Catenate[{{a}, {b}}]" => "{a, b}";
    "Flatten[list, n, head]" (1, 3) => flatten,
        "Opens the inner lists, to depth n.", "Flatten[{{a, {b}}, c}, 1]" => "{a, {b}, c}";
    "Reverse[list]" (1, 1) => |_, call| call.elements(0).and_then(|(head, items)| rebuilt(head, items.iter().rev().cloned())),
        "The elements in the opposite order.", "Reverse[{a, b}]" => "{b, a}";
    "RotateLeft[list, n]" (1, 2) => |_, call| rotate(call, 1),
        "Moves n elements from the start to the end.", "RotateLeft[{a, b, c}]" => "{b, c, a}";
    "RotateRight[list, n]" (1, 2) => |_, call| rotate(call, -1),
        "Moves n elements from the end to the start.", "RotateRight[{a, b, c}]" => "{c, a, b}";
    "PadLeft[list, n, x]" (2, 3) => |_, call| pad(call, true),
        "Fills at the start with x, or 0, to length n.", "PadLeft[{1}, 3]" => "{0, 0, 1}";
    "PadRight[list, n, x]" (2, 3) => |_, call| pad(call, false),
        "Fills at the end with x, or 0, to length n.", "PadRight[{1}, 3]" => "{1, 0, 0}";
    "Partition[list, n, offset]" (2, 3) => partition,
        "Runs of n elements, each an offset, or n, after the last.", "Partition[{a, b, c}, 2, 1]" => "{{a, b}, {b, c}}";
    "Riffle[list, x]" (2, 2) => riffle,
        "Puts x, or the elements of x in turn, between the elements.", "Riffle[{a, b, c}, 0]" => "{a, 0, b, 0, c}";
    "Total[list, levels]" (1, 2) => total, "The sum of the elements.", "Total[{{1, 2}, {3, 4}}]" => "{4, 6}";
    "Mean[list]" (1, 1) => |_, call| evaluate(Expr::call("Divide", ["Total", "Length"].map(|f| Expr::call(f, call.args)))),
        "The average of the elements.", "Mean[{1, 2}]" => "3/2";
    "Accumulate[list]" (1, 1) => |_, call| evaluate(Expr::call("FoldList", [Expr::symbol("Plus"), call.args[0].clone()])),
        "The partial sums.", "Accumulate[{1, 2, 3}]" => "{1, 3, 6}";
    "Differences[list]" (1, 1) => differences, "Each element minus the one before.", "Differences[{1, 4, 9}]" => "{3, 5}";
    "Tuples[list, n]" (1, 2) => tuples,
        "All lists of n of the elements, or of one element from each of several lists.",
        "Tuples[{0, 1}, 2]" => "{{0, 0}, {0, 1}, {1, 0}, {1, 1}}";
    "Subsets[list, sizes]" (1, 2) => subsets,
        "All subsets: of at most n elements, of exactly {n}, or of {m, n}.", "Subsets[{a, b, c}, {2}]" => "{{a, b}, {a, c}, {b, c}}";
    "Permutations[list]" (1, 1) => permutations,
        "All distinct orders of the elements.", "Permutations[{0, 0, 1}]" => "{{0, 0, 1}, {0, 1, 0}, {1, 0, 0}}";
};

/// The common head of all the arguments, and all their elements.
pub fn joined(call: &Call) -> Result<(Expr, Vec<Expr>)> {
    let head = if call.args.is_empty() { Expr::symbol("List") } else { call.elements(0)?.0.clone() };
    let mut items = Vec::new();
    for arg in call.args {
        if arg.head() != Some(&head) {
            return Err(call.wrong(arg, "each argument", "a list like the first"));
        }
        splice(&mut items, arg.args())?;
    }
    Ok((head, items))
}

fn flatten(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn open(items: &[Expr], head: &Expr, depth: usize, into: &mut Vec<Expr>) -> Result<()> {
        items.iter().try_for_each(|item| match item.head() {
            Some(own) if own == head && depth > 0 => {
                budget::tick().and_then(|()| open(item.args(), head, depth - 1, into))
            }
            _ => splice(into, std::slice::from_ref(item)),
        })
    }
    let (head, items) = call.elements(0)?;
    let given = call.args.get(1).filter(|depth| !depth.is_symbol("Infinity"));
    let mut flat = Vec::new();
    open(
        items,
        call.args.get(2).unwrap_or(head),
        given.map_or(Ok(usize::MAX), |n| call.count(n, "the depth"))?,
        &mut flat,
    )?;
    rebuilt(head, flat)
}

fn rotate(call: &Call, direction: i64) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let count = call.args.get(1).map_or(Ok(1), |count| call.integer(count, "the count"))?;
    let (moved, rest) = items.split_at((direction * count).rem_euclid(items.len().max(1) as i64) as usize);
    rebuilt(head, [rest, moved].concat())
}

fn pad(call: &Call, at_start: bool) -> Result<Outcome> {
    let ((head, items), length) = (call.elements(0)?, call.count(&call.args[1], "the length")?);
    Limit::Terms.check(length as f64, "the list")?;
    let filler = call.args.get(2).cloned().unwrap_or_else(|| Expr::integer(0));
    if filler.has_head("List") {
        return Err(call.wrong(&filler, "the filling", "one item"));
    }
    let (filling, kept) = (vec![filler; length.saturating_sub(items.len())], length.min(items.len()));
    rebuilt(
        head,
        if at_start { [&filling, &items[items.len() - kept..]].concat() } else { [&items[..kept], &filling].concat() },
    )
}

fn partition(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let positive =
        |n: &Expr, what| Some(call.count(n, what)?).filter(|n| *n > 0).ok_or_else(|| call.wrong(n, what, "positive"));
    let length = positive(&call.args[1], "the length")?;
    let offset = call.args.get(2).map_or(Ok(length), |offset| positive(offset, "the offset"))?;
    let runs = items.windows(length).step_by(offset);
    check_atoms(runs.len() as f64 * length as f64)?;
    rebuilt(head, runs.map(|run| Expr::apply(head.clone(), run)))
}

fn riffle(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (items, between) = (call.elements(0)?.1, scope::listed(&call.args[1]));
    if between.is_empty() {
        return Err(call.wrong(&call.args[1], "the second argument", "an item or a list with one"));
    }
    let ends_with_one = call.args[1].has_head("List") && between.len() == items.len();
    let all = items.iter().zip(between.iter().cycle()).flat_map(|(item, next)| [item.clone(), next.clone()]);
    evaluate(list(all.take((2 * items.len()).saturating_sub(usize::from(!ends_with_one)))))
}

fn total(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if !call.args[0].has_head("List") {
        return Err(call.wrong(&call.args[0], "the argument", "a list"));
    }
    let level = |n: &Expr| if n.is_symbol("Infinity") { Ok(usize::MAX) } else { call.count(n, "a level") };
    let (first, last) = match call.args.get(1).map(|given| (given, given.args_of("List"))) {
        None => (1, 1),
        Some((_, Some([only]))) => (level(only)?, level(only)?),
        Some((_, Some([first, last]))) => (level(first)?, level(last)?),
        Some((last, _)) if last.as_i64() == Some(-1) => (1, usize::MAX),
        Some((last, _)) => (1, level(last)?),
    };
    evaluate(summed(&call.args[0], 1, &(first..=last))?)
}

/// Sums the elements of a list, which are on `level`, and those of the lists in it, if they are on `levels`.
fn summed(expr: &Expr, level: usize, levels: &RangeInclusive<usize>) -> Result<Expr> {
    let Some(items) = expr.args_of("List").filter(|_| level <= *levels.end()) else { return Ok(expr.clone()) };
    let items = items.iter().map(|item| summed(item, level + 1, levels)).collect::<Result<Vec<_>>>()?;
    if levels.contains(&level) { iteration::combine("Plus", items) } else { Ok(Expr::list(items)) }
}

fn differences(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let pairs = call.elements(0)?.1.windows(2);
    evaluate(list(pairs.map(|pair| Expr::call("Subtract", [pair[1].clone(), pair[0].clone()]))))
}

/// Refuses `count` lists of `length` elements if that is too much.
fn check_lists(count: f64, length: usize) -> Result<()> {
    Limit::Terms.check(count, "the list").and_then(|()| check_atoms(count * length as f64))
}

/// `head[a, b, …]` for every way to take one from each of `choices`, the last varying fastest.
pub fn all_choices(head: &Expr, choices: &[&[Expr]]) -> Result<Vec<Expr>> {
    if choices.iter().any(|items| items.is_empty()) {
        return Ok(Vec::new());
    }
    check_lists(choices.iter().map(|items| items.len() as f64).product(), choices.len())?;
    let choice = |mut index: usize| {
        let mut chosen = Vec::with_capacity(choices.len());
        for items in choices.iter().rev() {
            chosen.push(items[index % items.len()].clone());
            index /= items.len();
        }
        chosen.reverse();
        budget::tick().map(|()| Expr::apply(head.clone(), chosen))
    };
    (0..choices.iter().map(|items| items.len()).product()).map(choice).collect()
}

fn tuples(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let choices = match call.args.get(1) {
        Some(length) => {
            let length = call.count(length, "the length")?;
            Limit::Terms.check(length as f64, "each tuple")?;
            vec![items; length]
        }
        None => {
            let each =
                items.iter().map(|item| item.args_of("List").ok_or_else(|| call.wrong(item, "each item", "a list")));
            each.collect::<Result<_>>()?
        }
    };
    evaluate(Expr::list(all_choices(head, &choices)?))
}

fn subsets(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let size = |n: &Expr| {
        if n.is_symbol("All") || n.is_symbol("Infinity") { Ok(items.len()) } else { call.count(n, "a size") }
    };
    let (least, most) = match call.args.get(1).map(|given| (given, given.args_of("List"))) {
        None => (0, items.len()),
        Some((_, Some([only]))) => (size(only)?, size(only)?),
        Some((_, Some([least, most]))) => (size(least)?, size(most)?),
        Some((most, _)) => (0, size(most)?),
    };
    let sizes = least..=most.min(items.len());
    let binomial =
        |k: usize| (0..k.min(items.len() - k)).map(|i| (items.len() - i) as f64 / (i + 1) as f64).product::<f64>();
    sizes.clone().try_fold(0.0, |count, k| check_lists(count + binomial(k), k / 2).map(|()| count + binomial(k)))?;
    let mut all = Vec::new();
    for size in sizes {
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            budget::tick()?;
            all.push(Expr::apply(head.clone(), chosen.iter().map(|i| items[*i].clone()).collect::<Vec<_>>()));
            if !pattern::next_subset(&mut chosen, items.len()) {
                break;
            }
        }
    }
    evaluate(Expr::list(all))
}

fn permutations(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let groups = super::sorting::gathered(items, items);
    let mut order: Vec<usize> = groups.iter().enumerate().flat_map(|(i, group)| vec![i; group.len()]).collect();
    let repeats = groups.iter().flat_map(|group| 1..=group.len());
    check_lists(repeats.zip(1..).map(|(repeat, n)| f64::from(n) / repeat as f64).product(), items.len())?;
    let mut all = Vec::new();
    loop {
        budget::tick()?;
        all.push(Expr::apply(head.clone(), order.iter().map(|i| groups[*i][0].clone()).collect::<Vec<_>>()));
        // The next in lexicographic order: raise the last item that can be raised, and sort what follows.
        let Some(pivot) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else { break };
        let larger = order.iter().rposition(|other| *other > order[pivot]).unwrap_or(pivot);
        order.swap(pivot, larger);
        order[pivot + 1..].reverse();
    }
    evaluate(Expr::list(all))
}
