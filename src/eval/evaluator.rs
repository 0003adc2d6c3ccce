//! The evaluation loop: head, arguments, attributes, the user's rules, and then the built-in's.

use rustc_hash::FxHashSet;

use super::attributes::Attributes;
use super::definitions::Definitions;
use super::history::History;
use super::{Builtin, Call, Hold, Outcome, builtins, pattern, registry, scope, spelling};
use crate::budget::{self, Limit};
use crate::error::{Error, ErrorKind, Jump, Result, Span};
use crate::expr::{Expr, Kind};

/// The atoms that a result may have for each term allowed. A shared part counts each time that it stands.
const ATOMS_PER_TERM: f64 = 16.0;

/// What an evaluation says beside its result.
pub enum Message {
    Print(String),
    Warning(String),
}

#[derive(Default)]
pub struct Evaluator {
    pub definitions: Definitions,
    pub history: History,
    /// What the built-ins of each topic keep between inputs.
    pub state: builtins::State,
    /// What those of the language keep.
    pub language: builtins::language::State,
    /// The offsets of the text that is being run, into which errors point.
    pub source: Span,
    pub listener: Option<Box<dyn FnMut(Message) + Send>>,
    /// The offsets that texts have been given so far.
    pub(super) offsets: u32,
    /// The warnings of this statement, none of which is given twice.
    pub(super) warned: FxHashSet<String>,
    pub(super) depth: u64,
}

impl Evaluator {
    pub fn say(&mut self, message: Message) {
        if let Some(listener) = &mut self.listener {
            listener(message);
        }
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        let text = text.into();
        if !self.language.quiet && self.warned.insert(text.clone()) {
            self.say(Message::Warning(text));
        }
    }

    /// The value of a variable, such as `$Assumptions`, if it has one.
    pub fn value(&self, name: &str) -> Option<&Expr> {
        self.definitions.value(name)
    }

    /// Runs `work` with a variable set to `value`, or cleared, as `Block` does.
    pub fn with_value<T>(&mut self, name: &str, value: Option<Expr>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.definitions.hide(name);
        self.definitions.set_value(name, value);
        let result = work(self);
        self.definitions.restore(name, outer);
        result
    }

    /// The value of `function[args]`.
    pub fn call(&mut self, function: &Expr, args: impl Into<Box<[Expr]>>) -> Result<Expr> {
        self.evaluate(&Expr::apply(function.clone(), args))
    }

    /// Whether `function[args]` is `True`.
    pub fn passes(&mut self, function: &Expr, args: impl Into<Box<[Expr]>>) -> Result<bool> {
        Ok(self.call(function, args)?.is_symbol("True"))
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<Expr> {
        if expr.head().is_none() && expr.as_symbol().is_none() {
            return budget::tick().map(|()| expr.clone());
        }
        self.depth += 1;
        let mut in_definition = false;
        let mut result = match self.depth > Limit::Recursion.value() {
            true => Err(Limit::Recursion.exceeded("the evaluation")),
            false => self.rewrite(expr.clone(), &mut in_definition),
        };
        self.depth -= 1;
        if in_definition {
            result = self.catch_return(result);
        }
        result.map(|value| value.with_span(expr.span())).map_err(|error| error.within(self.source, expr.span()))
    }

    /// Turns a `Return[value]` that is on its way out into that value.
    pub fn catch_return(&mut self, result: Result<Expr>) -> Result<Expr> {
        match result {
            Err(error) if error.jump() == Some(Jump::Return) => Ok(self.language.take_carried().0),
            other => other,
        }
    }

    /// Rewrites until nothing changes. `in_definition` is set once one of the user's rules has applied.
    fn rewrite(&mut self, mut expr: Expr, in_definition: &mut bool) -> Result<Expr> {
        budget::check_stack()?;
        for _ in 0..Limit::Iteration.value() {
            budget::tick()?;
            let time = self.definitions.now();
            let outcome = match expr.kind() {
                Kind::Symbol(name) => self.symbol(&expr, name, in_definition)?,
                Kind::Call(head, _) if !self.definitions.is_settled(&expr) => {
                    check_shape(&expr)?;
                    self.step(&expr, head, in_definition).map_err(|error| error.within(self.source, expr.span()))?
                }
                _ => return Ok(expr),
            };
            let value = match outcome {
                Outcome::Evaluate(next) => {
                    expr = next;
                    continue;
                }
                // The old tree is the one that variables hold, so it is the one to mark.
                Outcome::Value(value) if value != expr => check_shape(&value).map(|()| value)?,
                _ => expr,
            };
            Definitions::settle(&value, time);
            return Ok(value);
        }
        Err(Limit::Iteration.exceeded("the evaluation"))
    }

    fn symbol(&mut self, symbol: &Expr, name: &str, in_definition: &mut bool) -> Result<Outcome> {
        if let Some(value) = self.value(name) {
            *in_definition = true;
            return Ok(if value == symbol { Outcome::Unchanged } else { Outcome::Evaluate(value.clone()) });
        }
        let variable = name.starts_with('$').then(|| registry::find(name)).flatten();
        match variable.and_then(|builtin| Some((builtin, builtin.function?))) {
            Some((builtin, function)) => function(self, &Call::new(symbol, builtin)?),
            None => Ok(Outcome::Unchanged),
        }
    }

    /// Evaluates the head and arguments of a call, and applies one rule.
    fn step(&mut self, old: &Expr, head: &Expr, in_definition: &mut bool) -> Result<Outcome> {
        if self.definitions.may_be_inexact(old)
            && let Some(outcome) = builtins::numbers::before_arguments(self, old)?
        {
            return Ok(outcome);
        }
        let head = self.evaluate(head)?;
        let name = head.as_symbol().unwrap_or("");
        let builtin = registry::find(name);
        let own = self.definitions.own_attributes(name);
        let hold = own.map(Attributes::hold).or(builtin.map(|builtin| builtin.hold)).unwrap_or(Hold::None);
        let expr = match self.with_arguments(old, &head, hold, own.unwrap_or_default()) {
            Err(error)
                if error.kind() == ErrorKind::Undefined && builtins::elementary::is_over_gamma_pole(self, old) =>
            {
                return Ok(Outcome::Value(Expr::integer(0)));
            }
            expr => expr?,
        };
        if own.is_some_and(|own| own.has(Attributes::LISTABLE))
            && let Some(threaded) = thread(&expr, "List")?
        {
            return Ok(Outcome::Evaluate(threaded));
        }
        if let Some(result) = self.apply_definitions(&expr)? {
            *in_definition = true;
            return Ok(if result == expr { Outcome::Value(expr) } else { Outcome::Evaluate(result) });
        }
        // A built-in that has left these very arguments alone would do so again.
        if builtin.is_some() && hold == Hold::None && old.stamp() != 0 && expr.is_same(old) {
            return Ok(Outcome::Unchanged);
        }
        let outcome = match builtin {
            Some(builtin) => self.apply_builtin(&expr, builtin)?,
            None => self.apply_other(&expr, &head)?,
        };
        Ok(match outcome {
            Outcome::Unchanged => Outcome::Value(expr),
            // A built-in makes its result without a look at the user's rules.
            Outcome::Value(value) if self.definitions.may_intrude(&value) && value != expr => Outcome::Evaluate(value),
            outcome => outcome,
        })
    }

    /// The call of `head` with the arguments of `old`, evaluated and arranged as the attributes ask.
    pub(super) fn with_arguments(&mut self, old: &Expr, head: &Expr, hold: Hold, own: Attributes) -> Result<Expr> {
        let name = head.as_symbol().unwrap_or("");
        let is_sealed = name == "HoldComplete" || own.has(Attributes::HOLD_ALL_COMPLETE);
        let keeps_sequences = || {
            is_sealed
                || own.has(Attributes::SEQUENCE_HOLD)
                || matches!(name, "Rule" | "RuleDelayed" | "Set" | "SetDelayed")
        };
        let mut args = Vec::with_capacity(old.args().len());
        for (i, arg) in old.args().iter().enumerate() {
            let arg = match (hold.covers(i), arg.as_call()) {
                (true, Some(("Evaluate", _))) if !is_sealed => self.evaluate(arg)?,
                (true, _) => arg.clone(),
                (false, Some(("Unevaluated", [inner]))) if name != "List" => inner.clone(),
                (false, _) => self.evaluate(arg)?,
            };
            match arg.as_call() {
                Some(("Sequence", items)) if !keeps_sequences() => splice(&mut args, items)?,
                Some((inner, items)) if inner == name && own.has(Attributes::FLAT) => splice(&mut args, items)?,
                _ if name == "List" && arg.is_symbol("Nothing") => {}
                _ => args.push(arg),
            }
        }
        if own.has(Attributes::ORDERLESS) {
            args.sort();
        }
        let is_same = args.len() == old.args().len() && args.iter().zip(old.args()).all(|(new, old)| new.is_same(old));
        if is_same && old.head().is_some_and(|old| old.is_same(head)) {
            return Ok(old.clone());
        }
        let expr = Expr::apply(head.clone(), args).with_span(old.span());
        check_shape(&expr).map(|()| expr)
    }

    /// What the user's definitions make of a call whose parts are evaluated.
    pub(super) fn apply_definitions(&mut self, expr: &Expr) -> Result<Option<Expr>> {
        if self.definitions.may_intrude(expr) {
            for name in expr.args().iter().filter_map(pattern::tag) {
                if let Some(rules) = self.definitions.rules(name, true)
                    && let Some(result) = self.apply_first(&rules, expr)?
                {
                    return Ok(Some(result));
                }
            }
        }
        let Some(name) = pattern::tag(expr) else { return Ok(None) };
        if let Some(value) = self.definitions.entry(name, expr) {
            return Ok(Some(value.clone()));
        }
        self.definitions.rules(name, false).map_or(Ok(None), |rules| self.apply_first(&rules, expr))
    }

    fn apply_other(&mut self, expr: &Expr, head: &Expr) -> Result<Outcome> {
        if let Some(parts) = head.args_of("Function") {
            return scope::apply_function(parts, expr.args()).map(Outcome::Evaluate);
        }
        if let Some(call) = builtins::language::apply_operator(head, expr.args()) {
            return Ok(Outcome::Evaluate(call));
        }
        if let Some(derivative) = builtins::calculus::applied_derivative(self, expr)? {
            return Ok(Outcome::Evaluate(derivative));
        }
        spelling::check_call(self, expr)?;
        builtins::expansion::derivative(self, expr)
    }

    /// A mathematical function with patterns for arguments is itself a pattern, and not a mistake.
    fn apply_builtin(&mut self, expr: &Expr, builtin: &'static Builtin) -> Result<Outcome> {
        let is_mathematical = || !registry::is_structural(builtin.name());
        if builtins::language::operator_slot(expr).is_some()
            || pattern::may_have_sequence(expr) && is_mathematical() && pattern::has_sequence_argument(expr)
        {
            return Ok(Outcome::Unchanged);
        }
        self.run_builtin(expr, builtin).or_else(|error| {
            let is_refusal = matches!(error.kind(), ErrorKind::Mistyped | ErrorKind::Unsupported);
            match is_refusal && error.jump().is_none() && is_mathematical() && pattern::is_open(expr) {
                true => Ok(Outcome::Unchanged),
                false => Err(error),
            }
        })
    }

    fn run_builtin(&mut self, expr: &Expr, builtin: &'static Builtin) -> Result<Outcome> {
        let call = Call::new(expr, builtin)?;
        if builtin.listable {
            if let Some(threaded) = thread(expr, "List")? {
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

/// Refuses a tree that is too deep or too large to walk.
pub fn check_shape(expr: &Expr) -> Result<()> {
    // No limit can be set below 20.
    if expr.size() <= 20 && expr.depth() <= 20 {
        return Ok(());
    }
    Limit::Nesting.check(expr.depth() as f64, "the result")?;
    Limit::Terms.check(expr.args().len() as f64, "the result")?;
    check_atoms(if expr.size() >= u32::MAX as usize { f64::INFINITY } else { expr.size() as f64 })
}

/// Refuses a result of so many atoms.
pub fn check_atoms(atoms: f64) -> Result<()> {
    Limit::Terms.check(atoms / ATOMS_PER_TERM, "the result")
}

/// Appends `items`, unless that makes too many.
pub fn splice(all: &mut Vec<Expr>, items: &[Expr]) -> Result<()> {
    Limit::Terms.check((all.len() + items.len()) as f64, "the result")?;
    all.extend_from_slice(items);
    Ok(())
}

/// `f[over[a, b], c]` as `over[f[a, c], f[b, c]]`, if an argument has the head `over`.
pub fn thread(expr: &Expr, over: &str) -> Result<Option<Expr>> {
    let mut lengths = expr.args().iter().filter_map(|arg| arg.args_of(over)).map(<[Expr]>::len);
    let (Some(head), Some(length)) = (expr.head(), lengths.next()) else { return Ok(None) };
    if let Some(other) = lengths.find(|other| *other != length) {
        return Err(Error::mistyped(format!("lists of lengths {length} and {other} cannot be combined")));
    }
    check_atoms(length as f64 * expr.args().len() as f64)?;
    let item = |i: usize| {
        let args = expr.args().iter().map(|arg| arg.args_of(over).map_or(arg, |items| &items[i]).clone());
        budget::tick().map(|()| Expr::apply(head.clone(), args.collect::<Vec<_>>()))
    };
    Ok(Some(Expr::call(over, (0..length).map(item).collect::<Result<Vec<_>>>()?)))
}
