//! Applying rules, and searching by pattern or by test.

use rustc_hash::FxHashMap;

use super::levels::{Levels, position_list};
use super::{evaluate, number, rebuilt, truth, value};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::eval::pattern::Rule;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, scope};
use crate::expr::Expr;

const HEADS: &[&str] = &["Heads"];

pub const BUILTINS: &[Builtin] = builtins! {
    "ReplaceAll[expr, rules]" (2, 2) => replace_all,
        "expr /. rules replaces each outermost part to which a rule applies. A list of lists of rules gives a list.",
        "x + f[y] /. {x -> 1, f[a_] :> a^2}" => "1 + y^2", "a b c /. a c -> d" => "b*d";
    "ReplaceRepeated[expr, rules]" (2, 2).options(&["MaxIterations"]) => replace_repeated,
        "expr //. rules applies the rules until nothing changes.",
        "ln[a b c] //. ln[x_ y_] :> ln[x] + ln[y]" => "ln[a] + ln[b] + ln[c]";
    "Replace[expr, rules, levels]" (2, 3).options(HEADS) => replace,
        "Applies the rules to the whole expression, or to the parts on some levels.",
        "Replace[{x, {x}}, x -> 1, {1}]" => "{1, {x}}";
    "Dispatch[rules]" (1, 1) => |_, call| evaluate(call.args[0].clone()),
        "The rules themselves: those without patterns are always looked up by hash.", "x /. Dispatch[{x -> 1}]" => "1";
    "FilterRules[rules, names]" (2, 2) => filter_rules,
        "The rules whose left sides match.", "FilterRules[{a -> 1, b -> 2}, {b}]" => "{b -> 2}";
    "MatchQ[expr, pattern]" (2, 2) => |evaluator, call| truth(evaluator.matches(&call.args[0], &call.args[1])?),
        "Whether the whole expression matches.", "MatchQ[x^2, _^_Integer]" => "True";
    "FreeQ[expr, pattern, levels]" (2, 3).options(HEADS) => is_free,
        "Whether no part matches.", "{FreeQ[1 + f[x], x], FreeQ[1 + f[x], _g]}" => "{False, True}";
    "MemberQ[list, pattern, levels]" (2, 3).options(HEADS) =>
        |evaluator, call| truth(!matching(evaluator, call, Levels::ELEMENTS, 1)?.is_empty()),
        "Whether an element matches.", "MemberQ[{1, x}, _Symbol]" => "True";
    "Count[list, pattern, levels]" (2, 3).options(HEADS) =>
        |evaluator, call| value(number(matching(evaluator, call, Levels::ELEMENTS, usize::MAX)?.len())),
        "How many elements match.", "Count[{0, 1, 0}, 0]" => "2";
    "Position[expr, pattern, levels, n]" (2, 4).options(HEADS) =>
        |evaluator, call| value(Expr::list(matching(evaluator, call, Levels::ALL_AND_HEADS, most(call, 3)?)?)),
        "Where the parts that match are.", "Position[{a, {b, a}}, a]" => "{{1}, {2, 2}}";
    "Cases[expr, pattern, levels, n]" (2, 4).options(HEADS) =>
        |evaluator, call| evaluate(Expr::list(cases(evaluator, call, 2, most(call, 3)?)?)),
        "The elements that match, or what a rule makes of them. With Infinity it looks at all levels.",
        "Cases[1 + x f[1] + f[2], f[n_] :> n, Infinity] // Sort" => "{1, 2}";
    "FirstCase[expr, pattern, default, levels]" (2, 4).holds(Hold::Rest) => first_case,
        "The first element that matches.", "FirstCase[{x, 2, 3}, _Integer]" => "2";
    "DeleteCases[expr, pattern, levels, n]" (2, 4).options(HEADS) => delete_cases,
        "Leaves out the elements that match.", "DeleteCases[{1, 0, 2}, 0]" => "{1, 2}";
    "Select[list, test, n]" (2, 3) => select,
        "The elements, terms or factors that pass a test.", "Select[a x + b + c, FreeQ[#, x] &]" => "b + c";
    "SelectFirst[list, test, default]" (2, 3) => select_first,
        "The first element that passes a test.", "SelectFirst[{1, 2, 4}, EvenQ]" => "2";
    "Pick[list, marks, pattern]" (2, 3) => pick,
        "The elements whose marks are True, or match.", "Pick[{a, b, c}, {1, 0, 1}, 1]" => "{a, c}";
    "Level[expr, levels]" (2, 2).options(HEADS) => level,
        "The parts on some levels: n is 1 to n, {n} is n alone, and {-1} is the atoms.",
        "Level[f[a, g[b]], {-1}]" => "{a, b}";
};

/// Rules in their order, of which those without patterns are found by hash.
struct RuleSet {
    rules: Vec<Rule>,
    literal: FxHashMap<Expr, usize>,
    others: Vec<usize>,
    /// A part without any of these symbol bits has nothing to replace.
    needed: Option<u64>,
}

impl RuleSet {
    fn new(evaluator: &Evaluator, call: &Call, given: &Expr) -> Result<RuleSet> {
        let mut set = RuleSet { rules: Vec::new(), literal: FxHashMap::default(), others: Vec::new(), needed: Some(0) };
        let mut pending = vec![given];
        while let Some(item) = pending.pop() {
            match item.as_call() {
                Some(("List", items)) => pending.extend(items.iter().rev()),
                Some(("Rule" | "RuleDelayed", [lhs, rhs])) => set.push(evaluator, lhs, Rule::new(lhs, rhs)?),
                _ => {
                    let error = call.wrong(item, "each rule", "of the form lhs -> rhs");
                    return Err(if item.has_head("Equal") { error.with_hint("write -> for ==") } else { error });
                }
            }
        }
        Ok(set)
    }

    fn push(&mut self, evaluator: &Evaluator, lhs: &Expr, rule: Rule) {
        let is_literal = rule.is_literal();
        if is_literal && !evaluator.is_flat_call(lhs) {
            self.literal.entry(lhs.clone()).or_insert(self.rules.len());
        } else {
            self.others.push(self.rules.len());
        }
        let bits = Some(lhs.symbol_bits()).filter(|bits| is_literal && *bits != 0);
        self.needed = self.needed.zip(bits).map(|(all, own)| all | own);
        self.rules.push(rule);
    }

    fn apply(&self, evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Expr>> {
        let literal = self.literal.get(expr).copied();
        for index in self.others.iter().take_while(|index| literal.is_none_or(|literal| **index < literal)) {
            if let Some(result) = evaluator.apply_rule(&self.rules[*index], expr)? {
                return Ok(Some(result));
            }
        }
        Ok(literal.map(|index| self.rules[index].body().clone()))
    }

    fn apply_throughout(&self, evaluator: &mut Evaluator, expr: &Expr) -> Result<Expr> {
        scope::replace(expr, &mut |part| match self.needed {
            Some(bits) if part.symbol_bits() & bits == 0 => Ok(Some(part.clone())),
            _ => self.apply(evaluator, part),
        })
    }
}

/// The result for the rules of a call, or a list of results for a list of lists of rules.
fn for_each_set(
    evaluator: &mut Evaluator,
    call: &Call,
    apply: impl Fn(&mut Evaluator, &RuleSet) -> Result<Expr>,
) -> Result<Outcome> {
    let given = &call.args[1];
    match given.args_of("List").filter(|sets| !sets.is_empty() && sets.iter().all(|set| set.has_head("List"))) {
        Some(sets) => {
            let others = &call.expr.args()[2..];
            let each =
                |set: &Expr| Expr::call(call.builtin.name(), [&[call.args[0].clone(), set.clone()], others].concat());
            evaluate(super::list(sets.iter().map(each)))
        }
        None => {
            let rules = RuleSet::new(evaluator, call, given)?;
            evaluate(apply(evaluator, &rules)?)
        }
    }
}

fn replace_all(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    for_each_set(evaluator, call, |evaluator, rules| rules.apply_throughout(evaluator, &call.args[0]))
}

fn replace_repeated(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let given = call.option("MaxIterations").filter(|most| !most.is_symbol("Infinity"));
    let most = given.map(|most| call.count(most, "MaxIterations")).transpose()?;
    for_each_set(evaluator, call, |evaluator, rules| {
        let (mut expr, mut progress) = (call.args[0].clone(), super::iteration::Progress::default());
        for _ in 0..most.unwrap_or(usize::MAX) {
            let replaced = rules.apply_throughout(evaluator, &expr)?;
            let next = evaluator.evaluate(&replaced)?;
            if next == expr {
                break;
            }
            progress.step(&expr, &next, "the repeated replacement")?;
            expr = next;
        }
        Ok(expr)
    })
}

fn replace(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let levels = Levels::WHOLE.unless_given(call, 2)?;
    for_each_set(evaluator, call, |evaluator, rules| {
        levels.change(&call.args[0], &mut |part, _| Ok(rules.apply(evaluator, part)?.or_else(|| Some(part.clone()))))
    })
}

fn filter_rules(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let name = |item: &Expr| match item.as_call() {
        Some(("Rule" | "RuleDelayed", [lhs, _])) => lhs.clone(),
        _ => item.clone(),
    };
    let names = Expr::call("Alternatives", scope::listed(&call.args[1]).iter().map(name).collect::<Vec<_>>());
    let blank = Expr::call("Blank", []);
    let rules = Expr::call("Flatten", [Expr::list([call.args[0].clone()])]);
    evaluate(Expr::call("Cases", [rules, Expr::apply(blank.clone(), [names, blank])]))
}

/// How many results the argument at `index` asks for.
fn most(call: &Call, index: usize) -> Result<usize> {
    call.args.get(index).filter(|n| !n.is_symbol("Infinity")).map_or(Ok(usize::MAX), |n| call.count(n, "the count"))
}

fn is_free(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (expr, mut pattern) = (&call.args[0], call.args[1].clone());
    if matches!(pattern.as_symbol(), Some("Integer" | "Rational" | "Real" | "Complex" | "String")) {
        // The head of a number stands in no tree.
        pattern = Expr::call("Alternatives", [Expr::call("Blank", [pattern.clone()]), pattern]);
    }
    let pattern = &pattern;
    if call.expr.args().len() == 2 && pattern.head().is_none() {
        return truth(!expr.contains(pattern));
    }
    let levels = Levels::ALL_AND_HEADS.unless_given(call, 2)?;
    truth(levels.search(expr, &mut |part, _| Ok(!evaluator.matches_partly(part, pattern)?))?)
}

/// The positions of the first `most` parts that match.
fn matching(evaluator: &mut Evaluator, call: &Call, usual: Levels, most: usize) -> Result<Vec<Expr>> {
    let mut found = Vec::new();
    usual.unless_given(call, 2)?.search(&call.args[0], &mut |part, position| {
        if found.len() < most && evaluator.matches(part, &call.args[1])? {
            found.push(position_list(position));
        }
        Ok(found.len() < most)
    })?;
    Ok(found)
}

fn cases(evaluator: &mut Evaluator, call: &Call, levels_at: usize, most: usize) -> Result<Vec<Expr>> {
    let wanted = evaluator.evaluate(&call.args[1])?;
    let rule = match wanted.as_call() {
        Some(("Rule" | "RuleDelayed", [lhs, rhs])) => Some(Rule::new(lhs, rhs)?),
        _ => None,
    };
    let mut found = Vec::new();
    Levels::ELEMENTS.unless_given(call, levels_at)?.search(&call.args[0], &mut |part, _| {
        found.extend(match &rule {
            _ if found.len() >= most => None,
            Some(rule) => evaluator.apply_to_whole(rule, part)?,
            None => evaluator.matches(part, &wanted)?.then(|| part.clone()),
        });
        Ok(found.len() < most)
    })?;
    Ok(found)
}

fn or_default(found: Option<Expr>, call: &Call) -> Result<Outcome> {
    let missing = || Expr::call("Missing", [Expr::string("NotFound")]);
    evaluate(found.or_else(|| call.args.get(2).cloned()).unwrap_or_else(missing))
}

fn first_case(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    or_default(cases(evaluator, call, 3, 1)?.pop(), call)
}

fn delete_cases(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut left = most(call, 3)?;
    evaluate(Levels::ELEMENTS.unless_given(call, 2)?.change(&call.args[0], &mut |part, _| {
        let goes = left > 0 && evaluator.matches(part, &call.args[1])?;
        left -= usize::from(goes);
        Ok((!goes).then(|| part.clone()))
    })?)
}

fn passing(evaluator: &mut Evaluator, call: &Call, most: usize) -> Result<Vec<Expr>> {
    let test = |item: &Expr| evaluator.passes(&call.args[1], [item.clone()]).map(|passes| passes.then(|| item.clone()));
    call.elements(0)?.1.iter().map(test).filter_map(Result::transpose).take(most).collect()
}

fn select(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    rebuilt(call.elements(0)?.0, passing(evaluator, call, most(call, 2)?)?)
}

fn select_first(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    or_default(passing(evaluator, call, 1)?.pop(), call)
}

fn pick(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn picked(evaluator: &mut Evaluator, expr: &Expr, marks: &Expr, wanted: &Expr) -> Result<Option<Expr>> {
        let Some((head, marks)) = expr.head().zip(marks.args_of("List")) else {
            return Ok(evaluator.matches(marks, wanted)?.then(|| expr.clone()));
        };
        if marks.len() != expr.args().len() {
            return Err(Error::mistyped("the list and the marks of Pick differ in length"));
        }
        let items =
            expr.args().iter().zip(marks).filter_map(|(item, mark)| picked(evaluator, item, mark, wanted).transpose());
        Ok(Some(Expr::apply(head.clone(), items.collect::<Result<Vec<_>>>()?)))
    }
    let wanted = call.args.get(2).cloned().unwrap_or_else(|| Expr::boolean(true));
    evaluate(picked(evaluator, &call.args[0], &call.args[1], &wanted)?.unwrap_or_else(|| Expr::call("Sequence", [])))
}

fn level(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut found = Vec::new();
    Levels::WHOLE.unless_given(call, 1)?.search(&call.args[0], &mut |part, _| {
        found.push(part.clone());
        Limit::Terms.check(found.len() as f64, "the list").map(|()| true)
    })?;
    evaluate(Expr::list(found))
}
