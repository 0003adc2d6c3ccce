//! Sorting, grouping, and lists as sets.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ANY, comparison, evaluate, list, lists, number, rebuilt, truth, value};
use crate::budget;
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "Sort[list, precedes]" (1, 2) => sort,
        "Sorts numbers by size and the rest in canonical order, or by a comparison.",
        "Sort[{b, 2, a, 1/2}]" => "{1/2, 2, a, b}", "Sort[{1, 3, 2}, Greater]" => "{3, 2, 1}";
    "ReverseSort[list]" (1, 1) => |_, call| evaluate(Expr::call("Reverse", [Expr::call("Sort", call.args)])),
        "Sorts the other way round.", "ReverseSort[{1, 3, 2}]" => "{3, 2, 1}";
    "SortBy[list, f]" (2, 2) => sort_by, "Sorts by the values of f.", "SortBy[{{a, 2}, {b, 1}}, Last]" => "{{b, 1}, {a, 2}}";
    "Ordering[list, n]" (1, 2) => ordering,
        "The positions of the elements in sorted order, or the first n of them.", "Ordering[{c, a, b}]" => "{2, 3, 1}";
    "Order[a, b]" (2, 2) => |_, call| value(Expr::integer(-(order(&call.args[0], &call.args[1]) as i64))),
        "1 if a sorts before b, -1 if after, and 0 if they are the same.", "Order[a, b]" => "1";
    "OrderedQ[list]" (1, 1) => |_, call| truth(call.elements(0)?.1.is_sorted_by(|a, b| order(a, b).is_le())),
        "Whether it is sorted.", "OrderedQ[{1, 2, a}]" => "True";
    "Signature[list]" (1, 1) => signature,
        "The sign of the permutation that sorts it, or 0 if two elements are the same.", "Signature[{b, a, c}]" => "-1";
    "Union[list, …]" (0, ANY) => |_, call| filter_set(call, None),
        "The distinct elements of the lists, sorted.", "Union[{b, a}, {a, c}]" => "{a, b, c}";
    "Intersection[list, …]" (1, ANY) => |_, call| filter_set(call, Some(true)),
        "The elements that all the lists have, sorted.", "Intersection[{a, b}, {b, c}]" => "{b}";
    "Complement[all, list, …]" (1, ANY) => |_, call| filter_set(call, Some(false)),
        "The elements of the first list that no other has, sorted.", "Complement[{a, b, c}, {b}]" => "{a, c}";
    "SubsetQ[all, list]" (2, 2) => is_subset,
        "Whether the first list has every element of the second.", "SubsetQ[{a, b}, {b}]" => "True";
    "DeleteDuplicates[list, same]" (1, 2) =>
        |evaluator, call| rebuilt(call.elements(0)?.0, groups(evaluator, call)?.iter().map(|group| group[0].clone())),
        "Keeps the first of each set of equal elements.", "DeleteDuplicates[{b, a, b}]" => "{b, a}";
    "Tally[list, same]" (1, 2) =>
        |evaluator, call| evaluate(list(groups(evaluator, call)?.iter().map(|group| list([group[0].clone(), number(group.len())])))),
        "Each distinct element with its count.", "Tally[{b, a, b}]" => "{{b, 2}, {a, 1}}";
    "Gather[list, same]" (1, 2) => |evaluator, call| evaluate(list(groups(evaluator, call)?.into_iter().map(list))),
        "Groups equal elements.", "Gather[{b, a, b}]" => "{{b, b}, {a}}";
    "GatherBy[list, f]" (2, 2) =>
        |evaluator, call| evaluate(list(gathered(call.args[0].args(), &keys(evaluator, call)?).into_iter().map(list))),
        "Groups the elements on which f agrees.", "GatherBy[{1, 2, 3}, OddQ]" => "{{1, 3}, {2}}";
    "Split[list, same]" (1, 2) => split, "Splits into runs of equal elements.", "Split[{a, a, b, a}]" => "{{a, a}, {b}, {a}}";
};

/// Numbers by size, then strings, symbols by name, other calls, and lists by length and elements.
fn order(a: &Expr, b: &Expr) -> Ordering {
    let class = |x: &Expr| match x {
        _ if comparison::plain_value(x).is_some() => 0,
        _ if x.as_string().is_some() => 1,
        _ if x.as_symbol().is_some() => 2,
        _ => 3 + u8::from(x.has_head("List")),
    };
    let by_name = |x: &str, y: &str| x.to_lowercase().cmp(&y.to_lowercase()).then_with(|| y.cmp(x));
    class(a).cmp(&class(b)).then_with(|| match (a.as_symbol().zip(b.as_symbol()), a.args_of("List")) {
        (Some((x, y)), _) => by_name(x, y),
        (_, Some(xs)) => {
            let differing = || xs.iter().zip(b.args()).map(|(x, y)| order(x, y)).find(|order| order.is_ne());
            xs.len().cmp(&b.args().len()).then_with(|| differing().unwrap_or(Ordering::Equal))
        }
        _ => comparison::plain_value(a).cmp(&comparison::plain_value(b)).then_with(|| a.cmp(b)),
    })
}

/// A stable merge sort that can fail, and that survives a comparison which is no order.
fn merge_sort<T: Clone>(items: &[T], precedes: &mut dyn FnMut(&T, &T) -> Result<bool>) -> Result<Vec<T>> {
    if items.len() <= 1 {
        return Ok(items.to_vec());
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, right) = (merge_sort(left, precedes)?, merge_sort(right, precedes)?);
    let (mut i, mut j, mut merged) = (0, 0, Vec::with_capacity(items.len()));
    while let (Some(a), Some(b)) = (left.get(i), right.get(j)) {
        budget::tick()?;
        let takes_left = precedes(a, b)?;
        merged.push(if takes_left { a } else { b }.clone());
        *(if takes_left { &mut i } else { &mut j }) += 1;
    }
    merged.extend_from_slice(&left[i..]);
    merged.extend_from_slice(&right[j..]);
    Ok(merged)
}

fn sorted_offsets(keys: &[Expr]) -> Result<Vec<usize>> {
    merge_sort(&(0..keys.len()).collect::<Vec<_>>(), &mut |i, j| Ok(order(&keys[*i], &keys[*j]).is_le()))
}

fn sort(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let mut precedes = |a: &Expr, b: &Expr| match call.args.get(1) {
        Some(test) => evaluator
            .call(test, [a.clone(), b.clone()])
            .map(|said| !said.is_symbol("False") && said.as_i64() != Some(-1)),
        None => Ok(order(a, b).is_le()),
    };
    rebuilt(head, merge_sort(items, &mut precedes)?)
}

fn keys(evaluator: &mut Evaluator, call: &Call) -> Result<Vec<Expr>> {
    let key = |item: &Expr| list(scope::listed(&call.args[1]).iter().map(|f| Expr::apply(f.clone(), [item.clone()])));
    call.elements(0)?.1.iter().map(|item| evaluator.evaluate(&key(item))).collect()
}

fn sort_by(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let ((head, items), mut keys) = (call.elements(0)?, keys(evaluator, call)?);
    // With a list of functions ties keep their order; with one they are sorted.
    if !call.args[1].has_head("List") {
        keys = keys.into_iter().zip(items).map(|(key, item)| list([key, item.clone()])).collect();
    }
    rebuilt(head, sorted_offsets(&keys)?.into_iter().map(|i| items[i].clone()))
}

fn ordering(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let all = list(sorted_offsets(call.elements(0)?.1)?.into_iter().map(|i| number(i + 1)));
    evaluate(call.args.get(1).map_or(all.clone(), |count| Expr::call("Take", [all, count.clone()])))
}

fn signature(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let items = call.elements(0)?.1;
    let mut offsets = sorted_offsets(items)?;
    let mut sign = i64::from(offsets.windows(2).all(|pair| items[pair[0]] != items[pair[1]]));
    for i in 0..offsets.len() {
        while offsets[i] != i {
            let target = offsets[i];
            offsets.swap(i, target);
            sign = -sign;
        }
    }
    value(Expr::integer(sign))
}

/// The distinct elements of all the lists, or those of the first that are `present` in, or absent from, each other.
fn filter_set(call: &Call, present: Option<bool>) -> Result<Outcome> {
    let (head, mut items) = lists::joined(call)?;
    if let Some(present) = present {
        items.truncate(call.args[0].args().len());
        for other in &call.args[1..] {
            let other: FxHashSet<&Expr> = other.args().iter().collect();
            items.retain(|item| other.contains(item) == present);
        }
    }
    let mut sorted = merge_sort(&items, &mut |a, b| Ok(order(a, b).is_le()))?;
    sorted.dedup();
    rebuilt(&head, sorted)
}

fn is_subset(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let all: FxHashSet<&Expr> = call.elements(0)?.1.iter().collect();
    truth(call.elements(1)?.1.iter().all(|item| all.contains(item)))
}

/// The items in groups of equal keys, in the order in which the keys first come.
pub fn gathered(items: &[Expr], keys: &[Expr]) -> Vec<Vec<Expr>> {
    let (mut places, mut groups) = (FxHashMap::default(), Vec::<Vec<Expr>>::new());
    for (item, key) in items.iter().zip(keys) {
        let place = *places.entry(key).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(item.clone());
    }
    groups
}

fn groups(evaluator: &mut Evaluator, call: &Call) -> Result<Vec<Vec<Expr>>> {
    let items = call.elements(0)?.1;
    let Some(same) = call.args.get(1) else { return Ok(gathered(items, items)) };
    let mut groups: Vec<Vec<Expr>> = Vec::new();
    'items: for item in items {
        for group in &mut groups {
            if evaluator.passes(same, [group[0].clone(), item.clone()])? {
                group.push(item.clone());
                continue 'items;
            }
        }
        groups.push(vec![item.clone()]);
    }
    Ok(groups)
}

fn split(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (head, items) = call.elements(0)?;
    let (same, mut runs, mut start) =
        (call.args.get(1).cloned().unwrap_or_else(|| Expr::symbol("SameQ")), Vec::new(), 0);
    for end in 1..=items.len() {
        if end == items.len() || !evaluator.passes(&same, &items[end - 1..=end])? {
            runs.push(Expr::apply(head.clone(), &items[start..end]));
            start = end;
        }
    }
    rebuilt(head, runs)
}
