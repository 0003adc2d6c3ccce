//! Applying functions to the parts of expressions, and again and again.

use super::iteration::Progress;
use super::levels::{Levels, position_list};
use super::{ANY, evaluate, inert, list, null, rebuilt};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::eval::evaluator::thread;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome};
use crate::expr::Expr;

const HEADS: &[&str] = &["Heads"];

pub const BUILTINS: &[Builtin] = builtins! {
    "Function[body]" (1, 3).holds(Hold::All) => inert,
        "body & is a function of #1, #2, …; Function[{x, y}, body] names its arguments.",
        "(#1 - #2 &)[5, 3]" => "2", "Function[x, x^2][3]" => "9";
    "Slot[n]" (1, 1) => inert, "#n is an argument of a pure function, and # the first.", "{#2, #} &[a, b]" => "{b, a}";
    "SlotSequence[n]" (1, 1) => inert, "##n is the arguments from the nth on.", "{##2} &[a, b, c]" => "{b, c}";
    "Identity[x]" (1, 1) => |_, call| evaluate(call.args[0].clone()), "x itself.", "Identity[x]" => "x";
    "Composition[f, g, …]" (0, ANY) => inert, "f @* g applies g and then f.", "(f @* g)[x]" => "f[g[x]]";
    "RightComposition[f, g, …]" (0, ANY) => inert, "f /* g applies f and then g.", "(f /* g)[x]" => "g[f[x]]";
    "Map[f, expr, levels]" (2, 3).options(HEADS) => |_, call| map(call, Levels::ELEMENTS),
        "f /@ expr applies f to each element, term or factor.", "f /@ (a + b)" => "f[a] + f[b]";
    "MapAll[f, expr]" (2, 2).options(HEADS) => |_, call| map(call, Levels::ALL),
        "f //@ expr applies f to every part, the inner ones first.", "f //@ {a, b}" => "f[{f[a], f[b]}]";
    "ParallelMap[f, expr, levels]" (2, 3) => |_, call| map(call, Levels::ELEMENTS),
        "The same as Map.", "ParallelMap[f, {1}]" => "{f[1]}";
    "MapIndexed[f, expr, levels]" (2, 3).options(HEADS) => map_indexed,
        "Applies f to each element and its position.", "MapIndexed[#1 x^First[#2] &, {a, b}]" => "{a*x, b*x^2}";
    "MapThread[f, {list, …}, depth]" (2, 3) => map_thread,
        "Applies f to corresponding elements.", "MapThread[f, {{a, b}, {1, 2}}]" => "{f[a, 1], f[b, 2]}";
    "Apply[f, expr, levels]" (2, 3).options(HEADS) => |_, call| apply(call, Levels::WHOLE),
        "f @@ expr replaces the head by f.", "List @@ (a + b)" => "{a, b}";
    "MapApply[f, expr]" (2, 2) => |_, call| apply(call, Levels::ELEMENTS),
        "f @@@ expr replaces the head of each element by f.", "Rule @@@ {{a, 1}, {b, 2}}" => "{a -> 1, b -> 2}";
    "Scan[f, expr, levels]" (2, 3).options(HEADS) => scan,
        "Applies f to each element, for its effects.", "s = 0; Scan[(s += #) &, {1, 2}]; s" => "3";
    "Thread[f[list, …], head]" (1, 2) => thread_over,
        "Applies f to corresponding elements of those arguments that are lists.",
        "Thread[{a, b} -> {1, 2}]" => "{a -> 1, b -> 2}";
    "Through[{f, g}[x]]" (1, 1) => through,
        "Applies each function of the head to the arguments.", "Through[{f, g}[x]]" => "{f[x], g[x]}";
    "Distribute[f[a + b, …], head]" (1, 2) => distribute,
        "Multiplies a call out over the sums among its arguments.", "Distribute[f[a + b, c]]" => "f[a, c] + f[b, c]";
    "Nest[f, x, n]" (3, 3) => nest, "Applies f to x, n times.", "Nest[f, x, 2]" => "f[f[x]]";
    "NestList[f, x, n]" (3, 3) => nest, "All the steps of Nest.", "NestList[2 # &, 1, 3]" => "{1, 2, 4, 8}";
    "NestWhile[f, x, test]" (3, 3) => nest_while,
        "Applies f while the value passes a test.", "NestWhile[#/2 &, 48, EvenQ]" => "3";
    "NestWhileList[f, x, test]" (3, 3) => nest_while,
        "All the steps of NestWhile.", "NestWhileList[#/2 &, 12, EvenQ]" => "{12, 6, 3}";
    "FixedPoint[f, x, n]" (2, 3) => fixed_point,
        "Applies f until the value stays the same, at most n times.", "FixedPoint[Floor[#/2] &, 100]" => "0";
    "FixedPointList[f, x, n]" (2, 3) => fixed_point,
        "All the steps of FixedPoint.", "FixedPointList[Floor[#/2] &, 2]" => "{2, 1, 0, 0}";
    "Fold[f, x, list]" (2, 3) => fold,
        "Takes the elements into x one by one.", "Fold[f, x, {a, b}]" => "f[f[x, a], b]";
    "FoldList[f, x, list]" (2, 3) => fold, "All the steps of Fold.", "FoldList[Times, {1, 2, 3}]" => "{1, 2, 6}";
    "AllTrue[list, test]" (2, 2) => |_, call| connect(call, "And"),
        "Whether every element passes.", "AllTrue[{2, 4}, EvenQ]" => "True";
    "AnyTrue[list, test]" (2, 2) => |_, call| connect(call, "Or"),
        "Whether some element passes.", "AnyTrue[{2, 4}, OddQ]" => "False";
    "NoneTrue[list, test]" (2, 2) => |_, call| evaluate(Expr::call("Not", [Expr::call("AnyTrue", call.args)])),
        "Whether no element passes.", "NoneTrue[{2, 4}, OddQ]" => "True";
};

fn map(call: &Call, usual: Levels) -> Result<Outcome> {
    let mut wrap = |part: &Expr, _: &[usize]| Ok(Some(Expr::apply(call.args[0].clone(), [part.clone()])));
    evaluate(usual.unless_given(call, 2)?.change(&call.args[1], &mut wrap)?)
}

fn map_indexed(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate(Levels::ELEMENTS.unless_given(call, 2)?.change(&call.args[1], &mut |part, position| {
        Ok(Some(Expr::apply(call.args[0].clone(), [part.clone(), position_list(position)])))
    })?)
}

fn map_thread(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn threaded(call: &Call, expr: Expr, depth: usize) -> Result<Expr> {
        if depth == 0 {
            return Ok(expr);
        }
        if let Some(other) = expr.args().iter().find(|arg| !arg.has_head("List")) {
            return Err(call.wrong(other, "each item", "a list"));
        }
        let items = thread(&expr, "List")?.unwrap_or_else(|| list([]));
        Ok(Expr::list(
            items.args().iter().map(|item| threaded(call, item.clone(), depth - 1)).collect::<Result<Vec<_>>>()?,
        ))
    }
    let depth = call.args.get(2).map_or(Ok(1), |depth| call.count(depth, "the depth"))?;
    evaluate(threaded(call, Expr::apply(call.args[0].clone(), call.elements(1)?.1), depth)?)
}

fn apply(call: &Call, usual: Levels) -> Result<Outcome> {
    evaluate(usual.unless_given(call, 2)?.change(&call.args[1], &mut |part, _| {
        Ok(Some(part.head().map_or_else(|| part.clone(), |_| Expr::apply(call.args[0].clone(), part.args()))))
    })?)
}

fn scan(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut visit = |part: &Expr, _: &[usize]| evaluator.call(&call.args[0], [part.clone()]).map(|_| true);
    match Levels::ELEMENTS.unless_given(call, 2)?.search(&call.args[1], &mut visit) {
        Ok(_) => null(),
        Err(error) => evaluate(evaluator.catch_return(Err(error))?),
    }
}

fn head_name<'a>(call: &'a Call, usual: &'a str) -> Result<&'a str> {
    call.args.get(1).map_or(Ok(usual), |head| head.as_symbol().ok_or_else(|| call.wrong(head, "the head", "a symbol")))
}

fn thread_over(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate(thread(&call.args[0], head_name(call, "List")?)?.unwrap_or_else(|| call.args[0].clone()))
}

fn through(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let expr = &call.args[0];
    match expr.head().and_then(|functions| Some((functions.head()?, functions.args()))) {
        Some((head, functions)) => rebuilt(head, functions.iter().map(|f| Expr::apply(f.clone(), expr.args()))),
        None => evaluate(expr.clone()),
    }
}

fn distribute(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (expr, over) = (&call.args[0], head_name(call, "Plus")?);
    let Some(head) = expr.head() else { return evaluate(expr.clone()) };
    let choices: Vec<&[Expr]> =
        expr.args().iter().map(|arg| arg.args_of(over).unwrap_or(std::slice::from_ref(arg))).collect();
    evaluate(Expr::call(over, super::lists::all_choices(head, &choices)?))
}

/// Takes steps from `start` while `next` gives one. A built-in whose name ends in `List` gives them all.
fn steps(call: &Call, start: &Expr, mut next: impl FnMut(&Expr) -> Result<Option<Expr>>) -> Result<Outcome> {
    let keeps_all = call.builtin.name().ends_with("List");
    let (mut earlier, mut last) = (Vec::new(), start.clone());
    while let Some(new) = next(&last)? {
        let old = std::mem::replace(&mut last, new);
        if keeps_all {
            earlier.push(old);
            Limit::Terms.check(earlier.len() as f64, "the list")?;
        }
    }
    evaluate(if keeps_all { list(earlier.into_iter().chain([last])) } else { last })
}

fn nest(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut counts = 0..call.count(&call.args[2], "the count")?;
    if call.builtin.name() == "NestList" {
        Limit::Terms.check(counts.end as f64, "the list")?;
    }
    steps(call, &call.args[1], |last| counts.next().map(|_| evaluator.call(&call.args[0], [last.clone()])).transpose())
}

fn nest_while(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut progress = Progress::default();
    steps(call, &call.args[1], |last| {
        if !evaluator.passes(&call.args[2], [last.clone()])? {
            return Ok(None);
        }
        let next = evaluator.call(&call.args[0], [last.clone()])?;
        progress.step(last, &next, "the nesting").map(|()| Some(next))
    })
}

fn fixed_point(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut left = call.args.get(2).map_or(Ok(usize::MAX), |most| call.count(most, "the count"))?;
    let mut progress = Progress::default();
    steps(call, &call.args[1], |last| {
        if left == 0 {
            return Ok(None);
        }
        let next = evaluator.call(&call.args[0], [last.clone()])?;
        left = if super::comparison::is_same(&next, last) { 0 } else { left - 1 };
        progress.step(last, &next, "the search for a fixed point").map(|()| Some(next))
    })
}

fn fold(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut items = call.elements(call.args.len() - 1)?.1.iter();
    let Some(start) = (if call.args.len() == 3 { Some(&call.args[1]) } else { items.next() }) else {
        return match call.builtin.name() {
            "Fold" => Err(Error::mistyped("Fold needs a first value for an empty list")),
            _ => evaluate(list([])),
        };
    };
    steps(call, start, |last| {
        items.next().map(|item| evaluator.call(&call.args[0], [last.clone(), item.clone()])).transpose()
    })
}

fn connect(call: &Call, connective: &str) -> Result<Outcome> {
    let tests = call.elements(0)?.1.iter().map(|item| Expr::apply(call.args[1].clone(), [item.clone()]));
    rebuilt(&Expr::symbol(connective), tests)
}
