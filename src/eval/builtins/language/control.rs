//! Branches, loops, and ways of leaving them.

use super::comparison::as_truth;
use super::{ANY, evaluate, list, null, sorting, strings, value};
use crate::error::{Error, ErrorKind, Jump, Result};
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "CompoundExpression[a, b, …]" (1, ANY).holds(Hold::All) => compound,
        "a; b evaluates each in turn and gives the last. An input that ends in ; prints nothing.", "a = 2; a^2" => "4";
    "If[test, then, else, neither]" (2, 4).holds(Hold::Rest) => branch,
        "One branch, by the test. It stays as it is while the test is neither True nor False.", "If[1 < 2, a, b]" => "a";
    "Which[test, value, …]" (0, ANY).holds(Hold::All) => which,
        "The value after the first test that is True.", "Which[1 > 2, a, True, b]" => "b";
    "Switch[expr, pattern, value, …]" (3, ANY).holds(Hold::Rest) => switch,
        "The value after the first pattern that matches.", "Switch[1/2, _Integer, a, _, b]" => "b";
    "Piecewise[{{value, test}, …}, default]" (1, 2).holds(Hold::All) => piecewise,
        "The value whose test is the first to be True, or else the default or 0.", "Piecewise[{{a, 1 > 2}, {b, 1 < 2}}]" => "b";
    "While[test, body]" (1, 2).holds(Hold::All) => |evaluator, call| repeat(evaluator, &call.args[0], &call.args[1..]),
        "Evaluates the body while the test is True.", "n = 1; While[n < 100, n *= 2]; n" => "128";
    "For[start, test, step, body]" (3, 4).holds(Hold::All) => count,
        "Evaluates start, and then the body and the step while the test is True.", "For[s = 0; i = 1, i <= 4, i++, s += i]; s" => "10";
    "Break[]" (0, 0) => |_, _| Err(Error::jumping(Jump::Break, "Break[] stands outside a loop")),
        "Leaves the nearest Do, While or For.", "Do[If[i > 2, Break[]]; n = i, {i, 9}]; n" => "2";
    "Continue[]" (0, 0) => |_, _| Err(Error::jumping(Jump::Continue, "Continue[] stands outside a loop")),
        "Goes on to the next round of a loop.", "s = 0; Do[If[OddQ[i], Continue[]]; s += i, {i, 4}]; s" => "6";
    "Return[value]" (0, 1) => |evaluator, call| jump(evaluator, call, Jump::Return, "Return stands outside a definition"),
        "Leaves the nearest definition, Do or Scan with a value.", "f[x_] := (If[x < 0, Return[0]]; x); f[-1]" => "0";
    "Throw[value, tag]" (1, 2) => |evaluator, call| jump(evaluator, call, Jump::Throw, "no Catch stands around this Throw"),
        "Leaves the nearest Catch, or the nearest whose pattern the tag matches.", "Catch[Do[If[i^2 > 10, Throw[i]], {i, 9}]]" => "4";
    "Catch[expr, pattern, f]" (1, 3).holds(Hold::First) => catch,
        "The value of expr, or what it throws.", "Catch[Throw[1, found]; 2, found]" => "1";
    "Sow[value, tag]" (1, 2) => sow, "Hands a value to the nearest Reap.", "Reap[Sow[1]; Sow[2]; x]" => "{x, {{1, 2}}}";
    "Reap[expr, pattern, f]" (1, 3).holds(Hold::First) => reap,
        "The value of expr, and what it sows, in a list for each tag.", "Reap[Sow[1, a]; Sow[2, b], b]" => "{2, {{2}}}";
    "Check[expr, fallback]" (2, 3).holds(Hold::All) => check,
        "The value of expr, or the fallback if it fails or gives a Message. A script then goes on.", "Check[1/0, $Failed]" => "$Failed";
    "Abort[]" (0, 0) => |_, _| Err(Error::new(ErrorKind::Interrupted, "stopped by Abort[]")),
        "Makes the input fail. Check does not catch it.", "If[1 > 2, Abort[], 0]" => "0";
    "Assert[test]" (1, 2).holds(Hold::All) => assert, "Fails unless the test is True.", "Check[Assert[1 > 2], no]" => "no";
    "Message[f::tag, expr, …]" (1, ANY).holds(Hold::First) => message,
        "Gives the text of f::tag as a warning, filled in as by StringForm.", "f::no = \"`1` is wrong\"; Check[Message[f::no, 1], 0]" => "0";
    "Quiet[expr]" (1, 3).holds(Hold::All) => quiet,
        "Evaluates without warnings. An error is still an error: Check catches those.", "Quiet[$HPLVerbose = True]" => "True";
    "Off[f::tag, …]" (0, ANY).holds(Hold::All) => silence,
        "Silences messages of your own. Those of Mathematica do not occur.", "Off[f::no]; Check[Message[f::no]; 1, 0]" => "1";
    "On[f::tag, …]" (0, ANY).holds(Hold::All) => silence, "Undoes Off.", "Off[f::no]; On[f::no]; Check[Message[f::no]; 1, 0]" => "0";
};

fn compound(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let [first @ .., last] = call.args else { return null() };
    first.iter().try_for_each(|step| evaluator.evaluate(step).map(drop))?;
    evaluate(last.clone())
}

fn branch(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    match as_truth(&call.args[0]) {
        Some(holds) => evaluate(call.args.get(if holds { 1 } else { 2 }).cloned().unwrap_or_else(Expr::null)),
        None => Ok(call.args.get(3).cloned().map_or(Outcome::Unchanged, Outcome::Evaluate)),
    }
}

fn pairs<'a>(call: &Call, args: &'a [Expr]) -> Result<&'a [[Expr; 2]]> {
    match args.as_chunks() {
        (pairs, []) => Ok(pairs),
        _ => Err(Error::mistyped(format!("a value is missing after the last case of {}", call.builtin.name()))),
    }
}

fn which(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    for (i, [test, result]) in pairs(call, call.args)?.iter().enumerate() {
        let test = evaluator.evaluate(test)?;
        match as_truth(&test) {
            Some(true) => return evaluate(result.clone()),
            Some(false) => {}
            None => return value(Expr::call("Which", [&[test], &call.args[2 * i + 1..]].concat())),
        }
    }
    null()
}

fn switch(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    for [pattern, result] in pairs(call, &call.args[1..])? {
        let pattern = evaluator.evaluate(pattern)?;
        if evaluator.matches(&call.args[0], &pattern)? {
            return evaluate(result.clone());
        }
    }
    Ok(Outcome::Unchanged)
}

fn piecewise(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let cases = if call.args[0].has_head("List") { call.args[0].clone() } else { evaluator.evaluate(&call.args[0])? };
    let (mut open, mut default) = (Vec::new(), call.args.get(1).cloned().unwrap_or_else(|| Expr::integer(0)));
    for case in scope::listed(&cases) {
        let Some([result, test]) = case.args_of("List") else {
            return Err(call.wrong(case, "each case", "{value, test}"));
        };
        let test = evaluator.evaluate(test)?;
        match as_truth(&test) {
            Some(true) => {
                default = result.clone();
                break;
            }
            Some(false) => {}
            None => open.push(list([evaluator.evaluate(result)?, test])),
        }
    }
    if open.is_empty() {
        evaluate(default)
    } else {
        value(Expr::call("Piecewise", [Expr::list(open), evaluator.evaluate(&default)?]))
    }
}

/// Evaluates one round of a loop, up to a `Continue[]`.
pub fn loop_body(evaluator: &mut Evaluator, body: &Expr) -> Result<()> {
    match evaluator.evaluate(body) {
        Err(error) if error.jump() != Some(Jump::Continue) => Err(error),
        _ => Ok(()),
    }
}

fn repeat(evaluator: &mut Evaluator, test: &Expr, steps: &[Expr]) -> Result<Outcome> {
    let mut run = || loop {
        let answer = evaluator.evaluate(test)?;
        match as_truth(&answer) {
            Some(true) => steps.iter().try_for_each(|step| loop_body(evaluator, step))?,
            Some(false) => return Ok(()),
            None => {
                evaluator.warn(format!("the loop ends because {} is neither True nor False", answer.quoted()));
                return Ok(());
            }
        }
    };
    let result: Result<()> = run();
    result.or_else(|error| if error.jump() == Some(Jump::Break) { Ok(()) } else { Err(error) }).and(null())
}

fn count(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluator.evaluate(&call.args[0])?;
    repeat(evaluator, &call.args[1], &[&call.args[3..], &call.args[2..3]].concat())
}

fn jump(evaluator: &mut Evaluator, call: &Call, jump: Jump, uncaught: &str) -> Result<Outcome> {
    evaluator.language.carried =
        Some((call.args.first().cloned().unwrap_or_else(Expr::null), call.args.get(1).cloned()));
    Err(Error::jumping(jump, uncaught))
}

fn catch(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let error = match evaluator.evaluate(&call.args[0]) {
        Err(error) if error.jump() == Some(Jump::Throw) => error,
        other => return other.map(Outcome::Evaluate),
    };
    let (thrown, tag) = evaluator.language.take_carried();
    match (&tag, call.args.get(1)) {
        (None, None) => evaluate(thrown),
        (Some(tag), Some(pattern)) if evaluator.matches(tag, pattern)? => {
            evaluate(call.args.get(2).map_or(thrown.clone(), |f| Expr::apply(f.clone(), [thrown, tag.clone()])))
        }
        _ => {
            evaluator.language.carried = Some((thrown, tag));
            Err(error)
        }
    }
}

fn sow(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let none = Expr::symbol("None");
    if let Some(sown) = evaluator.language.sown.last_mut() {
        sown.extend(
            scope::listed(call.args.get(1).unwrap_or(&none)).iter().map(|tag| (call.args[0].clone(), tag.clone())),
        );
    }
    evaluate(call.args[0].clone())
}

fn reap(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluator.language.sown.push(Vec::new());
    let result = evaluator.evaluate(&call.args[0]);
    let (mut sown, result) = (evaluator.language.sown.pop().unwrap_or_default(), result?);
    let given = call.args.get(1).cloned().unwrap_or_else(|| Expr::call("Blank", []));
    let (mut harvests, mut is_taken) = (Vec::new(), vec![false; sown.len()]);
    for pattern in scope::listed(&given) {
        let (mut pairs, mut tags) = (Vec::new(), Vec::new());
        for ((item, tag), is_taken) in sown.iter().zip(&mut is_taken) {
            if evaluator.matches(tag, pattern)? {
                *is_taken = true;
                pairs.push(list([item.clone(), tag.clone()]));
                tags.push(tag.clone());
            }
        }
        harvests.push(list(sorting::gathered(&pairs, &tags).iter().map(|group| {
            let items = list(group.iter().map(|pair| pair.args()[0].clone()));
            call.args.get(2).map_or(items.clone(), |f| Expr::apply(f.clone(), [group[0].args()[1].clone(), items]))
        })));
    }
    let mut is_taken = is_taken.into_iter();
    sown.retain(|_| is_taken.next() == Some(false));
    evaluator.language.sown.last_mut().into_iter().for_each(|outer| outer.append(&mut sown));
    evaluate(list([result, if given.has_head("List") { Expr::list(harvests) } else { harvests.swap_remove(0) }]))
}

fn check(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let messages = evaluator.language.messages;
    match evaluator.evaluate(&call.args[0]) {
        Err(error) if error.jump().is_some() || error.kind() == ErrorKind::Interrupted => Err(error),
        Ok(result) if evaluator.language.messages == messages => evaluate(result),
        _ => evaluate(call.args[1].clone()),
    }
}

fn assert(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    match evaluator.evaluate(&call.args[0])?.is_symbol("True") {
        true => null(),
        false => Err(Error::undefined(format!("the assertion {} fails", call.args[0].quoted()))),
    }
}

fn message(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some([owner, tag]) = call.args[0].args_of("MessageName") else {
        return Err(call.wrong(&call.args[0], "the name", "of the form f::tag"));
    };
    if evaluator.language.silenced.contains(&call.args[0]) {
        return null();
    }
    let text = match evaluator.evaluate(&call.args[0])?.as_string() {
        Some(template) => strings::filled(template, &call.args[1..])?,
        None => strings::concatenated(&call.args[1..], ", ")?,
    };
    evaluator.language.messages += 1;
    evaluator.warn(format!("{owner}::{}: {text}", strings::text_of(tag)?));
    null()
}

fn silence(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let silenced = &mut evaluator.language.silenced;
    silenced.retain(|name| !call.args.contains(name));
    silenced.extend(call.args.iter().filter(|_| call.builtin.name() == "Off").cloned());
    null()
}

fn quiet(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (was_quiet, messages) = (std::mem::replace(&mut evaluator.language.quiet, true), evaluator.language.messages);
    let result = evaluator.evaluate(&call.args[0]);
    (evaluator.language.quiet, evaluator.language.messages) = (was_quiet, messages);
    result.map(Outcome::Value)
}
