//! The parameters of a hypergeometric function, from expressions to series, and what can be wrong with them.

use super::{Expander, Method};
use crate::algebra::{Laurent, RatFn};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::hypergeometric::Function;

/// A call of pFq under any of its names.
#[derive(Clone)]
pub(super) struct Hypergeometric {
    pub expr: Expr,
    pub upper: Vec<Expr>,
    pub lower: Vec<Expr>,
    pub x: Expr,
}

impl Hypergeometric {
    pub fn of(expr: &Expr) -> Result<Option<Hypergeometric>> {
        let (upper, lower, x) = match expr.as_call() {
            Some(("Hypergeometric2F1", args @ [_, _, _, x])) => (&args[..2], &args[2..3], x),
            Some(("Hypergeometric1F1", args @ [_, _, x])) => (&args[..1], &args[1..2], x),
            Some(("Hypergeometric0F1", args @ [_, x])) => (&args[..0], &args[..1], x),
            Some(("HypergeometricPFQ", [upper, lower, x])) => match (upper.args_of("List"), lower.args_of("List")) {
                (Some(upper), Some(lower)) => (upper, lower, x),
                _ => {
                    return Err(
                        Error::mistyped("the parameters of HypergeometricPFQ must be two lists").at(expr.span())
                    );
                }
            },
            _ => return Ok(None),
        };
        Ok(Some(Hypergeometric { expr: expr.clone(), upper: upper.to_vec(), lower: lower.to_vec(), x: x.clone() }))
    }

    pub fn call(upper: Vec<Expr>, lower: Vec<Expr>, x: &Expr) -> Expr {
        match (upper.len(), lower.len()) {
            (2, 1) => Expr::call("Hypergeometric2F1", [upper, lower, vec![x.clone()]].concat()),
            _ => Expr::call("HypergeometricPFQ", [Expr::list(upper), Expr::list(lower), x.clone()]),
        }
    }

    pub fn parameters(&self) -> impl Iterator<Item = &Expr> {
        self.upper.iter().chain(&self.lower)
    }

    /// Σ upper − Σ lower.
    pub fn excess(&self) -> Expr {
        Expr::sum(self.upper.iter().cloned().chain(self.lower.iter().map(Expr::neg)))
    }

    /// The same function at another argument, with `by` added to each parameter.
    pub fn shifted(&self, by: i64, x: &Expr) -> Expr {
        let shift =
            |parameters: &[Expr]| parameters.iter().map(|p| p.add(&Expr::integer(by)).with_span(p.span())).collect();
        Hypergeometric::call(shift(&self.upper), shift(&self.lower), x).with_span(self.expr.span())
    }

    /// Refuses a function whose series does not end and has no closed form here.
    pub fn check_class(&self, function: &Function, variable: &Expr, point: &Expr) -> Result<()> {
        let (p, q) = (self.upper.len(), self.lower.len());
        let numeric = "NSeries gives the coefficients as numbers";
        if p != q + 1 {
            let error =
                Error::unsupported(format!("this is a {p}F{q}, and only a pF(p-1) has an expansion in polylogarithms"));
            return Err(error.with_hint(if p <= q {
                numeric
            } else {
                "its series diverges at every argument but zero"
            }));
        }
        if let Some(parameter) = function.foreign_parameter().and_then(|place| self.parameters().nth(place)) {
            let message = format!(
                "the parameter {} is not an integer or a half-integer at {variable} = {point}",
                parameter.quoted()
            );
            let is_numeric =
                function.upper.iter().chain(&function.lower).all(|p| p.coefficient(0).as_constant().is_some());
            let hint = match (is_numeric, self.parameters().any(|p| p.contains(variable))) {
                (true, _) => numeric.to_owned(),
                (false, true) => format!("give each other symbol in it a value, as in d = 4 - 2 eps; {numeric}"),
                (false, false) => format!(
                    "no parameter holds {variable}: expand in their small parameter first, or give it a value for NSeries"
                ),
            };
            return Err(Error::unsupported(message).with_hint(hint).at(parameter.span()));
        }
        function.family().map(drop)
    }
}

fn refuse_decimal(parameter: &Expr) -> Result<()> {
    if !parameter.is_inexact() {
        return Ok(());
    }
    let exact = parameter.replace(&mut |part| Ok(part.as_real().map(|real| Expr::rational(real.value().clone()))))?;
    let error = Error::mistyped(format!(
        "the parameter {} holds a decimal number, and an expansion is exact",
        parameter.quoted()
    ));
    Err(error.with_hint(format!("write {}", exact.quoted())).at(parameter.span()))
}

impl Expander<'_, '_> {
    /// The call without equal upper and lower parameters. Those that end the series stay, and so do all
    /// for the method of integration, which needs its 2F1.
    pub(super) fn cancelled(&mut self, call: &Hypergeometric) -> Result<Hypergeometric> {
        call.parameters().try_for_each(refuse_decimal)?;
        if let Some(infinite) =
            call.parameters().chain([&call.x]).find(|part| part.factors().iter().any(|x| x.is_symbol("Infinity")))
        {
            let error = Error::undefined("a hypergeometric function needs finite parameters and a finite argument");
            return Err(error.with_hint("Series[…, {x, Infinity, n}] expands about infinity").at(infinite.span()));
        }
        if self.context.method == Method::Integration {
            return Ok(call.clone());
        }
        let mut upper: Vec<(RatFn, &Expr)> =
            call.upper.iter().map(|a| Ok((self.ring.read(a)?, a))).collect::<Result<_>>()?;
        let mut lower = Vec::new();
        for b in &call.lower {
            let value = self.ring.read(b)?;
            let ends = value.as_constant().is_some_and(|b| b.is_integer() && !b.is_positive());
            match upper.iter().position(|(a, _)| *a == value).filter(|_| !ends) {
                Some(place) => drop(upper.remove(place)),
                None => lower.push(b.clone()),
            }
        }
        Ok(Hypergeometric { upper: upper.into_iter().map(|(_, a)| a.clone()).collect(), lower, ..call.clone() })
    }

    /// The parameters to `precision` at least.
    pub(super) fn function(&mut self, call: &Hypergeometric, precision: i64) -> Result<Function> {
        let mut all =
            |parameters: &[Expr]| parameters.iter().map(|p| self.parameter(p, precision)).collect::<Result<_>>();
        let function = Function { upper: all(&call.upper)?, lower: all(&call.lower)? };
        if let Some(b) = function.lower_on_pole().map(|place| &call.lower[place]) {
            let message = format!("the lower parameter {} is on a pole, so the function is undefined", b.quoted());
            return Err(Error::undefined(message)
                .with_hint("the Regularized form of the function is finite there")
                .at(b.span()));
        }
        Ok(function)
    }

    /// A series that is exact if it is constant, and else shows its first term in the variable.
    pub(super) fn parameter(&mut self, parameter: &Expr, precision: i64) -> Result<Laurent> {
        let found = self.limit_and_rest(parameter, precision)?.filter(|(limit, _)| !self.is_transient(limit));
        let (limit, mut rest) = found.ok_or_else(|| {
            Error::unsupported(format!("the parameter {} grows without bound", parameter.quoted())).at(parameter.span())
        })?;
        if !rest.is_exact() || rest.leading().is_some_and(|c| !self.ring.is_rational(c)) {
            let small = self.less_limit(parameter, &limit)?;
            rest = self.relative(&small, |_| precision)?;
        }
        rest.add(&Laurent::constant(limit))
    }
}
