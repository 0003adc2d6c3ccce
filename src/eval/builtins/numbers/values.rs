//! `N`, `NSeries` and `VerifyExpansion`.

use super::announced;
use crate::budget::Limit;
use crate::error::{ErrorKind, Result};
use crate::eval::builtins::expansion::in_context;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::symbolic::numeric::{self, Approximation, Claim, Range, Scope, Verdict};
use crate::symbolic::series;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "N[expr, digits]",
        "The value of expr to so many digits, 16 by default, all of them right. Symbols may remain in sums, products \
         and powers.",
        approximate,
    )
    .takes(1, 2)
    .examples(&[
        ("N[HPL[{3, 2, 1, 2}, 3/10], 20]", "9.9476585764710231547*^-6"),
        ("N[Log[-2]]", "0.6931471805599453 + 3.141592653589793*I"),
        ("N[Pi eps^2]", "3.141592653589793*eps^2"),
    ]),
    Builtin::new(
        "NSeries[expr, {eps, point, n}, digits]",
        "The series of expr through order n with numbers for coefficients, for any parameters.",
        series,
    )
    .takes(2, 3)
    .examples(&[(
        "NSeries[Hypergeometric2F1[1/3 + eps, 1, eps, 1/2], {eps, 0, 0}]",
        "0.4199736832982911/eps + 2.182623172391982 + O[eps]^1",
    )]),
    Builtin::new(
        "VerifyExpansion[expr, expansion, {eps, point, n}]",
        "Whether expansion agrees with the numeric series of expr through order n, at several values of the other \
         symbols that meet the assumptions. With False, a warning names the first order that differs.",
        verify,
    )
    .takes(3, 3)
    .options(&["Assumptions"])
    .examples(&[
        ("VerifyExpansion[Hypergeometric2F1[1, -eps, 1 - eps, x], 1 + eps Log[1 - x], {eps, 0, 1}]", "True"),
        ("VerifyExpansion[Gamma[eps], 1/eps + EulerGamma, {eps, 0, 0}]", "False"),
    ]),
];

/// The digits that an argument asks for; `None` for those of a machine number.
pub(super) fn digits(call: &Call, given: Option<&Expr>) -> Result<Option<u32>> {
    let Some(given) = given.filter(|given| !given.is_symbol("MachinePrecision")) else { return Ok(None) };
    match given.as_rational().or(given.as_real().map(|real| real.value())).map(|digits| digits.to_f64()) {
        Some(digits) if digits >= 1.0 => {
            Limit::Precision
                .check(digits, "the precision that is asked for")
                .map_err(|error| error.at(given.span()))?;
            Ok(Some(digits as u32))
        }
        _ => Err(call.wrong(given, "the number of digits", "1 or more")),
    }
}

fn approximate(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let scope = Scope::All(digits(call, call.args.get(1))?);
    Ok(Outcome::Value(announced(evaluator, numeric::approximate(&call.args[0], scope)?)))
}

fn range<'a>(call: &Call, range: &'a Expr) -> Result<Range<'a>> {
    let Some([variable, point, order]) = range.args_of("List") else {
        return Err(call.wrong(range, "the range", "a list {eps, point, n}"));
    };
    if point.contains(call.variable(variable, "the variable")?) {
        return Err(call.wrong(point, "the point", "free of the variable"));
    }
    Ok(Range { variable, point, order: call.integer(order, "the order")? })
}

fn series(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn each(evaluator: &mut Evaluator, expr: &Expr, range: Range, digits: Option<u32>) -> Result<Expr> {
        match expr.args_of("List") {
            Some(items) => {
                items.iter().map(|x| each(evaluator, x, range, digits)).collect::<Result<Vec<_>>>().map(Expr::list)
            }
            None => {
                let approximation = numeric::series(expr, range, digits).or_else(|error| match error.kind() {
                    ErrorKind::Undefined | ErrorKind::Unsupported => {
                        through_exact_series(evaluator, expr, range, digits)
                            .map_err(|other| if other.kind() == ErrorKind::Interrupted { other } else { error })
                    }
                    _ => Err(error),
                })?;
                Ok(announced(evaluator, approximation))
            }
        }
    }
    each(evaluator, &call.args[0], range(call, &call.args[1])?, digits(call, call.args.get(2))?).map(Outcome::Value)
}

/// For what has no Laurent series in numbers, such as a series with logarithms of the variable.
fn through_exact_series(
    evaluator: &mut Evaluator,
    expr: &Expr,
    range: Range,
    digits: Option<u32>,
) -> Result<Approximation> {
    let exact =
        in_context(evaluator, None, |context| series::series(expr, range.variable, range.point, range.order, context))?;
    numeric::rounded_series(&exact, range, digits)
}

fn verify(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let assumptions = &evaluator.assumptions(Some(call))?;
    let range = range(call, &call.args[2])?;
    let claim = Claim { expr: &call.args[0], expansion: &call.args[1], range, assumptions, by_function: false };
    Ok(Outcome::Value(Expr::boolean(match numeric::verify(&claim)? {
        Verdict::Agrees { .. } => true,
        Verdict::Differs(sentence) => {
            evaluator.warn(sentence);
            false
        }
    })))
}
