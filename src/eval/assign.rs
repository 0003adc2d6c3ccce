//! What an assignment does, by the form of its left side.

use super::attributes::Attributes;
use super::builtins::language::parts;
use super::definitions::Value;
use super::evaluator::check_shape;
use super::pattern::{self, Rule};
use super::{Evaluator, registry, scope, settings};
use crate::error::{Error, Result};
use crate::expr::Expr;

/// The symbol that a left side, or one of its arguments, is about.
fn owner(lhs: &Expr) -> Option<&str> {
    match pattern::core(lhs) {
        blank if blank.as_call().is_some_and(|(name, _)| name.starts_with("Blank")) => {
            blank.args().first()?.as_symbol()
        }
        core => core.head().map_or_else(|| core.as_symbol(), owner),
    }
}

fn unassignable(lhs: &Expr) -> Error {
    Error::mistyped(format!("{} cannot be given a value", lhs.quoted())).with_hint("== compares").at(lhs.span())
}

impl Evaluator {
    pub fn check_unprotected(&self, name: &str) -> Result<()> {
        if !self.definitions.attributes(name).has(Attributes::PROTECTED) {
            return Ok(());
        }
        let hint = match name {
            "Plus" | "Times" | "Power" => "the left side is arithmetic: is a ; or a comma missing before it?".into(),
            _ => format!("choose another name, or allow it with Unprotect[{name}]"),
        };
        let what = if registry::find(name).is_some() { "built in and protected" } else { "protected" };
        Err(Error::mistyped(format!("{name} is {what}, so it cannot be changed")).with_hint(hint))
    }

    /// `lhs = value` or `lhs := value`, where the value is evaluated if it is to be. Without one, `lhs =.`.
    pub fn assign(&mut self, lhs: &Expr, value: Option<Value>) -> Result<()> {
        self.assign_by_form(lhs, value).map_err(|error| error.at(lhs.span()))
    }

    fn assign_by_form(&mut self, lhs: &Expr, value: Option<Value>) -> Result<()> {
        if let Some(name) = lhs.as_symbol() {
            self.check_unprotected(name)?;
            value.as_ref().map_or(Ok(()), |value| settings::check(self, name, &value.expr))?;
            self.definitions.define_value(name, value);
            return Ok(());
        }
        match (lhs.as_call(), value) {
            (Some(("List", targets)), Some(Value { expr, delayed })) => {
                let Some(values) = expr.args_of("List").filter(|values| values.len() == targets.len()) else {
                    let message = format!("{} and {} are not lists of one shape", lhs.quoted(), expr.quoted());
                    return Err(Error::mistyped(message));
                };
                let mut pairs = targets.iter().zip(values);
                pairs.try_for_each(|(target, expr)| self.assign(target, Some(Value { expr: expr.clone(), delayed })))
            }
            (Some(("Part", [target, indices @ ..])), Some(value)) => {
                let whole = self.current_value(target)?;
                let indices = self.evaluate(&Expr::list(indices))?;
                let expr = parts::with_part(&whole, indices.args(), &value.expr)?;
                check_shape(&expr)?;
                self.assign(target, Some(Value { expr, delayed: false }))
            }
            (Some(("Attributes", [symbol])), Some(value)) => {
                let name = symbol.as_symbol().ok_or_else(|| unassignable(lhs))?;
                self.check_unprotected(name)?;
                self.definitions.set_attributes(name, attributes_named(&value.expr)?);
                Ok(())
            }
            (Some(("Options" | "MessageName" | "SyntaxInformation", [symbol, ..])), value) => {
                self.definitions.set_entry(symbol.as_symbol().ok_or_else(|| unassignable(lhs))?, lhs, value);
                Ok(())
            }
            (Some(("Format" | "MakeBoxes", _)), _) => {
                self.warn("definitions of how to display an expression have no effect in hypexp");
                Ok(())
            }
            (_, value) => {
                let lhs = self.left_side(lhs)?;
                let name = owner(&lhs).filter(|_| pattern::core(&lhs).head().is_some());
                self.define(name.ok_or_else(|| unassignable(&lhs))?, &lhs, value, false)
            }
        }
    }

    /// The value of a variable that is about to be changed, which must have one.
    pub fn current_value(&mut self, target: &Expr) -> Result<Expr> {
        let value = self.evaluate(target)?;
        match value == *target {
            true => Err(Error::mistyped(format!("{} has no value to change", target.quoted())).at(target.span())),
            false => Ok(value),
        }
    }

    /// Runs `work` while an indexed variable, such as `k[1]`, has a value.
    pub fn with_entry(&mut self, lhs: &Expr, expr: Expr, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let lhs = self.left_side(lhs)?;
        let name = pattern::tag(&lhs).ok_or_else(|| unassignable(&lhs))?;
        self.check_unprotected(name)?;
        let outer = self.definitions.set_entry(name, &lhs, Some(Value { expr, delayed: false }));
        let result = work(self);
        self.definitions.set_entry(name, &lhs, outer);
        result
    }

    /// `tag /: lhs := value`, or without a tag `lhs ^:= value`: the definition is kept with an argument.
    pub fn assign_upward(&mut self, tag: Option<&Expr>, lhs: &Expr, value: &Value) -> Result<()> {
        if lhs.has_head("Format") || lhs.has_head("MakeBoxes") {
            return self.assign(lhs, Some(value.clone()));
        }
        let lhs = self.left_side(lhs)?;
        let wanted = |name: &&str| tag.is_none_or(|tag| tag.is_symbol(name));
        if tag.is_some() && owner(&lhs).filter(wanted).is_some() {
            return self.assign(&lhs, Some(value.clone()));
        }
        let names: Vec<&str> = pattern::core(&lhs).args().iter().filter_map(owner).filter(wanted).collect();
        if names.is_empty() {
            let message = format!("no argument of {} is a symbol or a call to keep this definition with", lhs.quoted());
            return Err(Error::mistyped(message).at(lhs.span()));
        }
        names.into_iter().try_for_each(|name| self.define(name, &lhs, Some(value.clone()), true))
    }

    fn define(&mut self, name: &str, lhs: &Expr, value: Option<Value>, upward: bool) -> Result<()> {
        self.check_unprotected(name)?;
        let rule = Rule::new(lhs, value.as_ref().map_or(lhs, |value| &value.expr))?;
        if rule.is_literal() && !upward && !self.is_flat_call(lhs) {
            self.definitions.set_entry(name, lhs, value);
        } else {
            self.definitions.change_rules(name, upward, |rules| match value {
                Some(_) => rule.insert_into(rules),
                None => rules.retain(|rule| !rule.has_left_side(lhs)),
            });
        }
        Ok(())
    }

    /// A left side with its head and arguments evaluated, and no rule applied to the whole.
    pub fn left_side(&mut self, lhs: &Expr) -> Result<Expr> {
        let Some(head) = lhs.head() else { return Ok(lhs.clone()) };
        match lhs.as_call() {
            Some(("HoldPattern", _)) => return Ok(lhs.clone()),
            Some(("Evaluate", [inner])) => return self.evaluate(inner),
            Some(("Condition", [inner, test])) => {
                return Ok(Expr::call("Condition", [self.left_side(inner)?, test.clone()]));
            }
            _ => {}
        }
        let head = if head.head().is_some() { self.left_side(head)? } else { self.evaluate(head)? };
        if head.as_symbol().is_none() && lhs.head().is_some_and(|old| old.as_symbol().is_some()) {
            let name = lhs.head().map(Expr::quoted).unwrap_or_default();
            let error =
                Error::mistyped(format!("{name} has the value {}, so it cannot be a function too", head.quoted()));
            return Err(error.with_hint(format!("Clear[{name}] removes the value")));
        }
        let attributes = head.as_symbol().map(|name| self.definitions.attributes(name)).unwrap_or_default();
        self.with_arguments(lhs, &head, attributes.hold(), attributes)
    }
}

/// The attributes that a name, or a list of names, stands for.
pub fn attributes_named(names: &Expr) -> Result<Attributes> {
    scope::listed(names).iter().try_fold(Attributes::NONE, |all, name| {
        let unknown = || Error::mistyped(format!("{} is not an attribute", name.quoted())).at(name.span());
        Ok(all.with(name.as_symbol().and_then(Attributes::named).ok_or_else(unknown)?, true))
    })
}
