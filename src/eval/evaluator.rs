//! The evaluation loop.

use super::definitions::Definitions;
use super::{Builtin, Call, Hold, Outcome, builtins, registry};
use crate::budget::{self, Limit};
use crate::error::{Error, Result, Span};
use crate::expr::{Expr, Kind};

/// What an evaluation says beside its result.
pub enum Message {
    Print(String),
    Warning(String),
}

#[derive(Default)]
pub struct Evaluator {
    pub definitions: Definitions,
    /// What the built-ins of each topic keep between inputs.
    pub state: builtins::State,
    /// The offsets of the text that is being run, into which errors point.
    pub source: Span,
    pub listener: Option<Box<dyn FnMut(Message) + Send>>,
    depth: u64,
}

impl Evaluator {
    pub fn say(&mut self, message: Message) {
        if let Some(listener) = &mut self.listener {
            listener(message);
        }
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.say(Message::Warning(text.into()));
    }

    /// The value of a variable, such as `$Assumptions`, if it has one.
    pub fn value(&self, name: &str) -> Option<&Expr> {
        self.definitions.value(name)
    }

    /// Runs `work` with a variable set to `value`, or cleared, as `Block` does.
    pub fn with_value<T>(&mut self, name: &str, value: Option<Expr>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.definitions.set_value(name, value);
        let result = work(self);
        self.definitions.set_value(name, outer);
        result
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<Expr> {
        self.depth += 1;
        let result = match self.depth > Limit::Recursion.value() {
            true => Err(Limit::Recursion.exceeded("the evaluation")),
            false => self.rewrite(expr.clone()),
        };
        self.depth -= 1;
        result.map(|value| value.with_span(expr.span())).map_err(|error| error.within(self.source, expr.span()))
    }

    fn rewrite(&mut self, mut expr: Expr) -> Result<Expr> {
        for _ in 0..Limit::Iteration.value() {
            budget::tick()?;
            expr = match expr.kind() {
                Kind::Symbol(name) => match self.value(name) {
                    Some(value) if *value != expr => value.clone(),
                    _ => return Ok(expr),
                },
                Kind::Call(..) if !self.definitions.is_settled(&expr) => match self.step(&expr)? {
                    Outcome::Evaluate(next) => next,
                    Outcome::Value(value) => return self.settled(value),
                    Outcome::Unchanged => return self.settled(expr),
                },
                _ => return Ok(expr),
            };
        }
        Err(Limit::Iteration.exceeded("the evaluation"))
    }

    fn settled(&self, value: Expr) -> Result<Expr> {
        Limit::Nesting.check(value.depth() as f64, "the result")?;
        self.definitions.settle(&value);
        Ok(value)
    }

    /// Evaluates the head and arguments of a call, and applies one rule.
    fn step(&mut self, expr: &Expr) -> Result<Outcome> {
        let Kind::Call(head, args) = expr.kind() else { return Ok(Outcome::Unchanged) };
        if expr.is_inexact()
            && let Some(outcome) = builtins::numbers::before_arguments(self, expr)?
        {
            return Ok(outcome);
        }
        let new_head = self.evaluate(head)?;
        let builtin = new_head.as_symbol().and_then(registry::find);
        let hold = builtin.map_or(Hold::None, |builtin| builtin.hold);
        let mut new_args = Vec::with_capacity(args.len());
        for (i, arg) in args.iter().enumerate() {
            let held = hold == Hold::All || hold == if i == 0 { Hold::First } else { Hold::Rest };
            new_args.push(if held { arg.clone() } else { self.evaluate(arg)? });
        }
        let expr = Expr::apply(new_head, new_args).with_span(expr.span());
        Ok(match self.apply(&expr, builtin)? {
            Outcome::Unchanged => Outcome::Value(expr),
            outcome => outcome,
        })
    }

    /// Applies one rule to a call whose parts are evaluated.
    fn apply(&mut self, expr: &Expr, builtin: Option<&'static Builtin>) -> Result<Outcome> {
        let Some(builtin) = builtin else { return builtins::expansion::derivative(self, expr) };
        let call = Call::new(expr, builtin)?;
        if builtin.listable {
            if let Some(threaded) = thread(expr)? {
                return Ok(Outcome::Evaluate(threaded));
            }
            if let Some(series) = builtins::expansion::of_series(self, expr)? {
                return Ok(Outcome::Value(series));
            }
        }
        if expr.is_inexact()
            && let Some(outcome) = builtins::numbers::after_arguments(self, expr)?
        {
            return Ok(outcome);
        }
        builtin.function.map_or(Ok(Outcome::Unchanged), |function| function(self, &call))
    }
}

/// `f[{a, b}, c]` as `{f[a, c], f[b, c]}`, if an argument is a list.
fn thread(expr: &Expr) -> Result<Option<Expr>> {
    let mut lengths = expr.args().iter().filter_map(|arg| arg.args_of("List")).map(<[Expr]>::len);
    let (Some(head), Some(length)) = (expr.head(), lengths.next()) else { return Ok(None) };
    if let Some(other) = lengths.find(|other| *other != length) {
        return Err(Error::mistyped(format!("lists of lengths {length} and {other} cannot be combined")));
    }
    let item = |i: usize| {
        let args = expr.args().iter().map(|arg| arg.args_of("List").map_or(arg, |items| &items[i]).clone());
        Expr::apply(head.clone(), args.collect::<Vec<_>>())
    };
    Ok(Some(Expr::list((0..length).map(item).collect::<Vec<_>>())))
}
