//! Putting values in the place of names, with respect for the names that a part keeps for itself.

use std::slice;

use super::evaluator::splice;
use super::pattern;
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// Names, each with its value.
type Bindings = [(Expr, Expr)];

/// The items of a `Sequence`; anything else is its own only item.
pub fn spread(expr: &Expr) -> &[Expr] {
    expr.args_of("Sequence").unwrap_or(slice::from_ref(expr))
}

/// Changes the head and the arguments, and simplifies nothing: the parts may be unevaluated.
/// A part that becomes a `Sequence` is spliced in, even where it is held.
pub fn map_parts(expr: &Expr, mut change: impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    let Some(head) = expr.head() else { return Ok(expr.clone()) };
    budget::tick()?;
    let new_head = change(head)?;
    let (mut args, mut changed) = (Vec::with_capacity(expr.args().len()), !new_head.is_same(head));
    for old in expr.args() {
        let new = change(old)?;
        changed |= !new.is_same(old);
        match new.args_of("Sequence") {
            Some(items) if !old.has_head("Sequence") => splice(&mut args, items)?,
            _ => args.push(new),
        }
    }
    Ok(if changed { Expr::apply(new_head, args).with_span(expr.span()) } else { expr.clone() })
}

/// Replaces each outermost part for which `replacement` has something, and simplifies nothing.
pub fn replace(expr: &Expr, replacement: &mut impl FnMut(&Expr) -> Result<Option<Expr>>) -> Result<Expr> {
    match replacement(expr)? {
        Some(new) => Ok(new),
        None => map_parts(expr, |part| replace(part, replacement)),
    }
}

/// Puts in the values of a pattern's names. They replace even the names that a part keeps for itself.
pub fn insert(expr: &Expr, bindings: &Bindings) -> Result<Expr> {
    Substitution::new(bindings, false).apply(expr)
}

/// Puts in the values of local variables, which an inner variable of the same name hides.
pub fn substitute(expr: &Expr, bindings: &Bindings) -> Result<Expr> {
    Substitution::new(bindings, true).apply(expr)
}

struct Substitution<'a> {
    bindings: &'a Bindings,
    bits: u64,
    can_be_hidden: bool,
}

/// The name that `x` or `x = value` declares.
fn declared(declaration: &Expr) -> &Expr {
    match declaration.as_call() {
        Some(("Set" | "SetDelayed", [name, _])) => name,
        _ => declaration,
    }
}

/// The items of a list; anything else is its own only item.
pub fn listed(expr: &Expr) -> &[Expr] {
    expr.args_of("List").unwrap_or(slice::from_ref(expr))
}

/// The names that a call keeps for itself.
fn own_names(expr: &Expr) -> Vec<Expr> {
    let mut names = Vec::new();
    match expr.as_call() {
        Some(("Function" | "With" | "Module", [declarations, _, ..])) => {
            names.extend(listed(declarations).iter().map(declared).cloned());
        }
        Some(("Rule" | "RuleDelayed" | "Set" | "SetDelayed", [lhs, _])) => pattern::collect_names(lhs, &mut names),
        _ => {}
    }
    names.retain(|name| name.as_symbol().is_some());
    names
}

impl<'a> Substitution<'a> {
    fn new(bindings: &'a Bindings, can_be_hidden: bool) -> Self {
        let bits = bindings.iter().fold(0, |bits, (name, _)| bits | name.symbol_bits());
        Substitution { bindings, bits, can_be_hidden }
    }

    fn apply(&self, expr: &Expr) -> Result<Expr> {
        if expr.symbol_bits() & self.bits == 0 {
            return Ok(expr.clone());
        }
        if expr.head().is_none() {
            let value = self.bindings.iter().find(|(name, _)| name == expr).map(|(_, value)| value);
            return Ok(value.unwrap_or(expr).clone());
        }
        let own = own_names(expr);
        if own.is_empty() {
            return map_parts(expr, |part| self.apply(part));
        }
        let is_visible = |(name, _): &&(Expr, Expr)| !(self.can_be_hidden && own.contains(name)) && expr.contains(name);
        let mut inner: Vec<(Expr, Expr)> = self.bindings.iter().filter(is_visible).cloned().collect();
        // A name of its own that stands in an incoming value would capture it, and so is renamed.
        for name in &own {
            let is_taken = |name: &Expr| inner.iter().any(|(_, value)| value.contains(name));
            if is_taken(name) && inner.iter().all(|(outer, _)| outer != name) {
                let mut fresh = name.clone();
                while is_taken(&fresh) || expr.contains(&fresh) {
                    fresh = Expr::symbol(&format!("{}$", fresh.as_symbol().unwrap_or_default()));
                }
                inner.push((name.clone(), fresh));
            }
        }
        let inner = Substitution::new(&inner, self.can_be_hidden);
        let Some((name @ ("With" | "Module"), [declarations, body])) = expr.as_call() else {
            return map_parts(expr, |part| inner.apply(part));
        };
        // The first values of the variables belong to the outside.
        let declarations = map_parts(declarations, |declaration| match declaration.as_call() {
            Some((set @ ("Set" | "SetDelayed"), [name, value])) => {
                Ok(Expr::call(set, [inner.apply(name)?, self.apply(value)?]))
            }
            _ => inner.apply(declaration),
        })?;
        Ok(Expr::call(name, [declarations, inner.apply(body)?]).with_span(expr.span()))
    }
}

/// The body of `Function[parts]` with `args` put in.
pub fn apply_function(parts: &[Expr], args: &[Expr]) -> Result<Expr> {
    match parts {
        [body] => fill_slots(body, parts, args),
        [names, body, ..] if names.is_symbol("Null") => fill_slots(body, parts, args),
        [names, body, ..] => {
            let names = listed(names);
            if args.len() < names.len() {
                let message = format!("this function takes {} arguments, not {}", names.len(), args.len());
                return Err(Error::mistyped(message));
            }
            substitute(body, &names.iter().cloned().zip(args.iter().cloned()).collect::<Vec<_>>())
        }
        [] => Err(Error::mistyped("this function has no body")),
    }
}

fn fill_slots(body: &Expr, function: &[Expr], args: &[Expr]) -> Result<Expr> {
    let bits = Expr::symbol_bit("Slot") | Expr::symbol_bit("SlotSequence");
    replace(body, &mut |part| {
        let missing = || {
            let plural = if args.len() == 1 { "" } else { "s" };
            let message = format!("{part} cannot be filled: the function got {} argument{plural}", args.len());
            Error::mistyped(message).at(part.span())
        };
        let from = |n: &Expr| n.as_i64().and_then(|n| args.get(usize::try_from(n).ok()?.checked_sub(1)?..));
        Ok(match part.as_call() {
            _ if part.symbol_bits() & bits == 0 => Some(part.clone()),
            Some(("Function", [_])) => Some(part.clone()),
            Some(("Slot", [n])) if n.is_zero() => Some(Expr::call("Function", function)),
            Some(("Slot", [n])) => Some(from(n).and_then(<[Expr]>::first).ok_or_else(missing)?.clone()),
            Some(("SlotSequence", [n])) => Some(Expr::call("Sequence", from(n).ok_or_else(missing)?)),
            _ => None,
        })
    })
}
