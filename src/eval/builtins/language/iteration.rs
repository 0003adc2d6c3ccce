//! Tables, sums, products and loops over an iterator such as `{i, a, b, step}`.

use super::{ANY, comparison, evaluate, integers, null, number, value};
use crate::budget::{self, Limit};
use crate::error::{Error, Jump, Result};
use crate::eval::evaluator::check_atoms;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, pattern, scope};
use crate::expr::Expr;
use crate::number::Rational;

pub const BUILTINS: &[Builtin] = builtins! {
    "Range[a, b, step]" (1, 3).listable() => range,
        "The list a, a + step, … up to b. Range[n] runs from 1 to n.", "Range[0, 1, 1/2]" => "{0, 1/2, 1}";
    "Table[expr, {i, a, b, step}, …]" (1, ANY).holds(Hold::All) => table,
        "The values of expr. An iterator is n, {i, n}, {i, a, b}, {i, a, b, step} or {i, list}.",
        "Table[i j, {i, 2}, {j, i}]" => "{{1}, {2, 4}}";
    "ParallelTable[expr, {i, a, b}, …]" (1, ANY).holds(Hold::All) => table,
        "The same as Table.", "ParallelTable[i, {i, 2}]" => "{1, 2}";
    "Sum[expr, {i, a, b}, …]" (2, ANY).holds(Hold::All) => |evaluator, call| accumulate(evaluator, call, "Plus"),
        "A finite sum. With a symbol in its bounds it stays as it is, with a warning.", "Sum[x^k/k, {k, 3}]" => "x + x^2/2 + x^3/3";
    "ParallelSum[expr, {i, a, b}, …]" (2, ANY).holds(Hold::All) => |_, call| evaluate(Expr::call("Sum", call.args)),
        "The same as Sum.", "ParallelSum[i, {i, 3}]" => "6";
    "Product[expr, {i, a, b}, …]" (2, ANY).holds(Hold::All) => |evaluator, call| accumulate(evaluator, call, "Times"),
        "A finite product.", "Product[a + k, {k, 0, 2}]" => "a*(1 + a)*(2 + a)";
    "Do[expr, {i, a, b}, …]" (1, ANY).holds(Hold::All) => repeat,
        "Evaluates expr for each value, for its effects.", "s = 0; Do[s += i, {i, 4}]; s" => "10";
    "Array[f, n, origin, head]" (2, 4) => array,
        "The list f[1], …, f[n], or for a list of lengths the nested list f[i, j, …].", "Array[a, 2, 0]" => "{a[0], a[1]}";
    "ConstantArray[c, n]" (2, 2) => constant_array,
        "A list, or a nested list, of copies of c.", "ConstantArray[0, {2, 2}]" => "{{0, 0}, {0, 0}}";
    "Subdivide[a, b, n]" (1, 3) => subdivide,
        "The ends of n equal steps from a to b.", "Subdivide[0, 1, 2]" => "{0, 1/2, 1}";
};

/// Counts the steps of a loop that runs until nothing changes. A step that leaves the expression no
/// smaller counts by its size, so that one which grows for ever is stopped as soon as one that does not.
#[derive(Default)]
pub struct Progress {
    steps: f64,
    /// How many steps in a row have each added a third or more.
    swellings: u32,
}

impl Progress {
    pub fn step(&mut self, old: &Expr, new: &Expr, what: &str) -> Result<()> {
        const ATOMS_PER_STEP: f64 = 32.0;
        /// Large expressions get this many steps whatever they cost.
        const FEWEST_STEPS: f64 = 256.0;
        const ENDLESS_SWELLINGS: u32 = 8;
        self.swellings = if 3 * new.size() >= 4 * old.size() { self.swellings + 1 } else { 0 };
        if self.swellings >= ENDLESS_SWELLINGS {
            Limit::Terms
                .check(f64::from(self.swellings) * new.size() as f64, "the result, which grows at every step,")?;
        }
        let digits = new.as_rational().map_or(0.0, Rational::digits);
        let cost = if new.size() < old.size() { 0.0 } else { (new.size() as f64 + digits / 32.0) / ATOMS_PER_STEP };
        self.steps += cost.min(Limit::Iteration.default_value() as f64 / FEWEST_STEPS).max(1.0);
        Limit::Iteration.check(self.steps, what)
    }
}

/// The values that an iterator takes.
enum Values {
    Listed(Expr),
    Steps {
        first: Expr,
        step: Expr,
        count: f64,
    },
    /// The number of steps is not a number.
    Unknown,
}

impl Values {
    /// From one to three evaluated bounds.
    fn between(evaluator: &mut Evaluator, bounds: &[Expr]) -> Result<Values> {
        let one = Expr::integer(1);
        let (first, last, step) = match bounds {
            [items] if items.has_head("List") => return Ok(Values::Listed(items.clone())),
            [last] => (&one, last, &one),
            [first, last] => (first, last, &one),
            [first, last, step] if !step.is_zero() => (first, last, step),
            [_, _, step] => return Err(Error::undefined("the step of an iterator cannot be zero").at(step.span())),
            _ => return Err(Error::mistyped("an iterator is n, {i, n}, {i, a, b}, {i, a, b, step} or {i, list}")),
        };
        let steps = match [first, last, step].map(comparison::plain_value) {
            [Some(first), Some(last), Some(step)] => Expr::rational((last - first).div(step)?),
            _ => evaluator.evaluate(&Expr::call(
                "Divide",
                [Expr::call("Subtract", [last.clone(), first.clone()]), step.clone()],
            ))?,
        };
        // A decimal end that is missed by a rounding error is still reached.
        let slack =
            if bounds.iter().any(Expr::is_inexact) { Rational::ratio(1, 1_000_000_000_000) } else { Rational::ZERO };
        let steps = comparison::plain_value(&steps).map_or(steps.clone(), |steps| Expr::rational(steps + &slack));
        let count = match comparison::infinite_sign(&steps) {
            Some(sign) => f64::from(sign) * f64::INFINITY,
            None => match integers::floor(evaluator, &steps)? {
                Some(whole) => Rational::from(whole).to_f64() + 1.0,
                None => return Ok(Values::Unknown),
            },
        };
        Ok(Values::Steps { first: first.clone(), step: step.clone(), count: count.max(0.0) })
    }

    /// The variable of an iterator, if it has one, and its values.
    fn of(evaluator: &mut Evaluator, call: &Call, iterator: &Expr) -> Result<(Option<Expr>, Values)> {
        // An iterator may itself be computed.
        let iterator = if iterator.has_head("List") { iterator.clone() } else { evaluator.evaluate(iterator)? };
        let (variable, bounds) = match iterator.args_of("List") {
            Some([variable, bounds @ ..]) if !bounds.is_empty() => (Some(variable), bounds),
            Some(bounds) => (None, bounds),
            None => (None, std::slice::from_ref(&iterator)),
        };
        if let Some(variable) =
            variable.filter(|variable| pattern::tag(variable).is_none() || variable.has_head("List"))
        {
            return Err(call.wrong(variable, "the variable", "a symbol"));
        }
        let bounds = evaluator.evaluate(&Expr::list(bounds))?;
        let values = Values::between(evaluator, bounds.args()).map_err(|error| error.at(iterator.span()))?;
        Ok((variable.cloned(), values))
    }

    fn count(&self) -> Option<f64> {
        match self {
            Values::Listed(items) => Some(items.args().len() as f64),
            Values::Steps { count, .. } => Some(*count),
            Values::Unknown => None,
        }
    }

    fn get(&self, evaluator: &mut Evaluator, index: usize) -> Result<Option<Expr>> {
        budget::tick()?;
        Ok(match self {
            Values::Listed(items) => items.args().get(index).cloned(),
            Values::Steps { first, step, count } if (index as f64) < *count => {
                Some(match (first.as_rational(), step.as_rational()) {
                    (Some(first), Some(step)) => Expr::rational(first + &(step * &Rational::from(index as i64))),
                    _ => evaluator.evaluate(&Expr::call(
                        "Plus",
                        [first.clone(), Expr::call("Times", [number(index), step.clone()])],
                    ))?,
                })
            }
            _ => None,
        })
    }

    /// Runs `work` with `variable` set to each value. It may be indexed, as `k[1]` is.
    fn each(
        &self,
        evaluator: &mut Evaluator,
        variable: Option<&Expr>,
        work: &mut dyn FnMut(&mut Evaluator) -> Result<()>,
    ) -> Result<()> {
        budget::check_stack()?;
        let name = variable.and_then(Expr::as_symbol);
        let mut run = |evaluator: &mut Evaluator| {
            let mut index = 0;
            while let Some(value) = self.get(evaluator, index)? {
                index += 1;
                match (name, variable) {
                    (Some(name), _) => {
                        evaluator.definitions.set_value(name, Some(value));
                        work(evaluator)?;
                    }
                    (None, Some(indexed)) => evaluator.with_entry(indexed, value, &mut *work)?,
                    (None, None) => work(evaluator)?,
                }
            }
            Ok(())
        };
        match name {
            Some(name) => evaluator.with_value(name, None, run),
            None => run(evaluator),
        }
    }
}

fn not_countable(call: &Call, iterator: &Expr) -> Error {
    call.wrong(iterator, "the range", "a definite number of steps long")
}

fn range(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let values = Values::between(evaluator, call.args)?;
    Limit::Terms.check(values.count().ok_or_else(|| not_countable(call, &Expr::list(call.args)))?, "the range")?;
    let items = (0..).map_while(|index| values.get(evaluator, index).transpose());
    value(Expr::list(items.collect::<Result<Vec<_>>>()?))
}

fn table(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    /// `copies` is how many tables like this one the outer iterators will ask for.
    fn build(evaluator: &mut Evaluator, call: &Call, iterators: &[Expr], copies: f64) -> Result<Expr> {
        let [iterator, inner @ ..] = iterators else { return evaluator.evaluate(&call.args[0]) };
        let (variable, values) = Values::of(evaluator, call, iterator)?;
        let size = copies * values.count().ok_or_else(|| not_countable(call, iterator))?;
        Limit::Terms.check(size, "the table")?;
        let (mut items, mut atoms) = (Vec::new(), 0);
        values.each(evaluator, variable.as_ref(), &mut |evaluator| {
            let item = build(evaluator, call, inner, size)?;
            atoms += item.size();
            items.push(item);
            check_atoms(atoms as f64)
        })?;
        Ok(Expr::list(items))
    }
    evaluate(build(evaluator, call, &call.args[1..], 1.0)?)
}

/// The sum or product of evaluated items. Fractions are combined in pairs, which keeps them small for longest.
pub fn combine(head: &str, items: Vec<Expr>) -> Result<Expr> {
    fn pairwise(head: &str, numbers: &[Expr]) -> Result<Rational> {
        if numbers.len() <= 1 {
            let neutral = Rational::from(i64::from(head == "Times"));
            return Ok(numbers.first().and_then(Expr::as_rational).cloned().unwrap_or(neutral));
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        let (left, right) = (pairwise(head, left)?, pairwise(head, right)?);
        if numbers.len() > 64 {
            budget::poll()?
        } else {
            budget::tick()?
        }
        let result = if head == "Times" { &left * &right } else { &left + &right };
        Limit::NumberSize.check(result.digits(), "the result").map(|()| result)
    }
    let (numbers, mut others): (Vec<_>, Vec<_>) = items.into_iter().partition(|item| item.as_rational().is_some());
    others.push(Expr::rational(pairwise(head, &numbers)?));
    Ok(Expr::call(head, others))
}

/// A summand and its iterators, unevaluated but for the values of the outer variables, which may not last.
fn with_values(evaluator: &Evaluator, summand: &Expr, iterators: &[Expr]) -> Result<Vec<Expr>> {
    let is_own = |symbol: &Expr| iterators.iter().any(|iterator| iterator.args().first() == Some(symbol));
    let mut value =
        |part: &Expr| Ok(part.as_symbol().filter(|_| !is_own(part)).and_then(|name| evaluator.value(name)).cloned());
    [summand].into_iter().chain(iterators).map(|part| scope::replace(part, &mut value)).collect()
}

fn accumulate(evaluator: &mut Evaluator, call: &Call, head: &str) -> Result<Outcome> {
    /// `copies` is how many ranges like this one the outer iterators will ask for.
    fn gather(evaluator: &mut Evaluator, call: &Call, head: &str, iterators: &[Expr], copies: f64) -> Result<Expr> {
        let [iterator, inner @ ..] = iterators else { return evaluator.evaluate(&call.args[0]) };
        let (variable, values) = Values::of(evaluator, call, iterator)?;
        let (name, what) = (call.builtin.name(), if head == "Plus" { "the sum" } else { "the product" });
        let hint = "SSum and ZSum stand for nested sums up to n or Infinity";
        let Some(count) = values.count() else {
            evaluator.warn(format!("{name} stays as it is until its range has a definite length; {hint}"));
            return Ok(Expr::call(name, with_values(evaluator, &call.args[0], iterators)?));
        };
        if count.is_infinite() {
            let error = Error::unsupported(format!("{name} takes only a finite range, not {}", iterator.quoted()));
            return Err(error.with_hint(hint).at(iterator.span()));
        }
        Limit::Terms.check(copies * count, what)?;
        let mut items = Vec::new();
        values.each(evaluator, variable.as_ref(), &mut |evaluator| {
            gather(evaluator, call, head, inner, copies * count).map(|item| items.push(item))
        })?;
        evaluator.evaluate(&combine(head, items)?)
    }
    let result = gather(evaluator, call, head, &call.args[1..], 1.0)?;
    if result == *call.expr { Ok(Outcome::Unchanged) } else { evaluate(result) }
}

fn repeat(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn run(evaluator: &mut Evaluator, call: &Call, iterators: &[Expr]) -> Result<()> {
        let [iterator, inner @ ..] = iterators else { return super::control::loop_body(evaluator, &call.args[0]) };
        let (variable, values) = Values::of(evaluator, call, iterator)?;
        values.count().ok_or_else(|| not_countable(call, iterator))?;
        values.each(evaluator, variable.as_ref(), &mut |evaluator| run(evaluator, call, inner))
    }
    match run(evaluator, call, &call.args[1..]) {
        Err(error) if error.jump() != Some(Jump::Break) => evaluate(evaluator.catch_return(Err(error))?),
        _ => null(),
    }
}

/// The lengths in the argument at 1, whose product is within the limit.
fn lengths(call: &Call) -> Result<Vec<usize>> {
    let lengths = scope::listed(&call.args[1]).iter().map(|length| call.count(length, "a length"));
    let lengths = lengths.collect::<Result<Vec<_>>>()?;
    Limit::Nesting.check(lengths.len() as f64, "the array")?;
    Limit::Terms.check(lengths.iter().map(|length| (*length).max(1) as f64).product(), "the array").map(|()| lengths)
}

fn array(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn build(call: &Call, ranges: &[(usize, &Expr)], indices: &[Expr]) -> Result<Expr> {
        budget::tick()?;
        let [(length, origin), inner @ ..] = ranges else { return Ok(Expr::apply(call.args[0].clone(), indices)) };
        let item = |k| build(call, inner, &[indices, &[origin.add(&number(k))]].concat());
        let head = call.args.get(3).cloned().unwrap_or_else(|| Expr::symbol("List"));
        Ok(Expr::apply(head, (0..*length).map(item).collect::<Result<Vec<_>>>()?))
    }
    let (lengths, one) = (lengths(call)?, Expr::integer(1));
    let given = call.args.get(2).unwrap_or(&one);
    let origins = scope::listed(given);
    if given.has_head("List") && origins.len() != lengths.len() {
        return Err(call.wrong(given, "the origin", "a number, or one for each length"));
    }
    evaluate(build(call, &lengths.into_iter().zip(origins.iter().cycle()).collect::<Vec<_>>(), &[])?)
}

fn constant_array(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate(lengths(call)?.into_iter().rev().fold(call.args[0].clone(), |item, length| Expr::list(vec![item; length])))
}

fn subdivide(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (zero, one) = (Expr::integer(0), Expr::integer(1));
    let (first, last, parts) = match call.args {
        [first, last, parts] => (first, last, parts),
        [last, parts] => (&zero, last, parts),
        _ => (&zero, &one, &call.args[0]),
    };
    let fractions = Expr::call("Range", [zero.clone(), one.clone(), parts.powi(-1)?]);
    call.count(parts, "the number of steps")?;
    let width = Expr::call("Subtract", [last.clone(), first.clone()]);
    evaluate(Expr::call("Plus", [first.clone(), Expr::call("Times", [width, fractions])]))
}
