//! A call as a built-in sees it, with the checks of its arguments.

use super::{Builtin, spelling};
use crate::error::{Error, Result};
use crate::expr::Expr;

pub struct Call<'a> {
    pub expr: &'a Expr,
    pub builtin: &'static Builtin,
    /// The arguments without the options. Their number is within the built-in's arity.
    pub args: &'a [Expr],
    options: &'a [Expr],
}

/// The name and value of `name -> value`.
pub(super) fn as_option(expr: &Expr) -> Option<(&str, &Expr)> {
    match expr.as_call()? {
        ("Rule" | "RuleDelayed", [name, value]) => Some((name.as_symbol().or(name.as_string())?, value)),
        _ => None,
    }
}

impl<'a> Call<'a> {
    pub(super) fn new(expr: &'a Expr, builtin: &'static Builtin) -> Result<Self> {
        let all = expr.args();
        let trailing = all.iter().rev().take_while(|arg| !builtin.options.is_empty() && as_option(arg).is_some());
        let (least, most) = builtin.arity;
        // A rule in the place of an argument that must be there is that argument.
        let (args, options) = all.split_at((all.len() - trailing.count()).max(least).min(all.len()));
        let name = || builtin.name();
        if !(least..=most).contains(&args.len()) {
            let wanted = match most {
                _ if most == least => least.to_string(),
                Builtin::ANY => format!("at least {least}"),
                _ => format!("{least} {} {most}", if most == least + 1 { "or" } else { "to" }),
            };
            let plural = if wanted == "1" || wanted == "at least 1" { "" } else { "s" };
            let message = format!("{} takes {wanted} argument{plural}, not {}", name(), args.len());
            return Err(Error::mistyped(message).with_hint(format!("it is called as {}", builtin.signature)));
        }
        for option in options {
            if let Some((unknown, _)) = as_option(option).filter(|(given, _)| !builtin.options.contains(given)) {
                let error = Error::mistyped(format!("{} has no option {unknown}", name())).at(option.span());
                return Err(error.with_hint(match spelling::nearest(unknown, builtin.options.iter().copied(), 2) {
                    Some(near) => format!("did you mean {near}?"),
                    None if builtin.options.len() > 4 => format!("?{} lists its options", name()),
                    None => format!("its options are {}", builtin.options.join(", ")),
                }));
            }
        }
        Ok(Call { expr, builtin, args, options })
    }

    pub fn option(&self, name: &str) -> Option<&'a Expr> {
        self.options.iter().filter_map(as_option).find(|(given, _)| *given == name).map(|(_, value)| value)
    }

    /// The error that `found`, which is `what` in this call, is not `wanted`.
    pub fn wrong(&self, found: &Expr, what: &str, wanted: &str) -> Error {
        let message = format!("{what} of {} must be {wanted}, not {}", self.builtin.name(), found.quoted());
        Error::mistyped(message).at(found.span())
    }

    /// `found` as an integer of at most nine digits, so that arithmetic on it cannot overflow.
    pub fn integer(&self, found: &Expr, what: &str) -> Result<i64> {
        match found.as_i64() {
            Some(n) if n.unsigned_abs() < 1_000_000_000 => Ok(n),
            _ if found.as_rational().is_some_and(|n| n.is_integer()) => {
                let message = format!("{what} of {} is too large: the limit is nine digits", self.builtin.name());
                Err(Error::new(crate::error::ErrorKind::Limit, message).at(found.span()))
            }
            _ => Err(self.wrong(found, what, "an integer")),
        }
    }

    /// `found` as an integer that is not negative.
    pub fn count(&self, found: &Expr, what: &str) -> Result<usize> {
        usize::try_from(self.integer(found, what)?).map_err(|_| self.wrong(found, what, "0 or more"))
    }

    pub fn string<'e>(&self, found: &'e Expr, what: &str) -> Result<&'e str> {
        found.as_string().ok_or_else(|| self.wrong(found, what, "a string"))
    }

    /// The head and the elements of the argument at `index`, which must be a list or another call.
    pub fn elements(&self, index: usize) -> Result<(&'a Expr, &'a [Expr])> {
        let found = &self.args[index];
        Ok((found.head().ok_or_else(|| self.wrong(found, "the argument", "a list"))?, found.args()))
    }

    /// `found`, if it is a symbol that can be a variable.
    pub fn variable<'e>(&self, found: &'e Expr, what: &str) -> Result<&'e Expr> {
        match found.as_symbol() {
            Some("Pi" | "E" | "I" | "EulerGamma" | "Catalan" | "Infinity") | None => {
                Err(self.wrong(found, what, "a symbol without a value"))
            }
            Some(_) => Ok(found),
        }
    }
}
