//! The logarithm, and the trigonometric and hyperbolic functions.

use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::elementary::simplified;

const fn function(signature: &'static str, help: &'static str, examples: &'static [(&str, &str)]) -> Builtin {
    Builtin::new(signature, help, special_value).takes(1, 1).listable().examples(examples)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Log[x]",
        "The natural logarithm, with its cut x < 0 taken from above. Log[b, x] has the base b.",
        log,
    )
    .takes(1, 2)
    .listable()
    .examples(&[("Log[-1/2]", "I*Pi - Log[2]")]),
    function("Sin[x]", "The sine.", &[("Sin[Pi/3]", "Sqrt[3]/2")]),
    function("Cos[x]", "The cosine.", &[("Cos[Pi/2 + x]", "-Sin[x]")]),
    function("Tan[x]", "The tangent.", &[("Tan[-x]", "-Tan[x]")]),
    function("Cot[x]", "The cotangent.", &[("Cot[Pi/4]", "1")]),
    function("Sec[x]", "The secant, 1/Cos[x].", &[("Sec[Pi]", "-1")]),
    function("Csc[x]", "The cosecant, 1/Sin[x].", &[("Csc[Pi/6]", "2")]),
    function("Sinh[x]", "The hyperbolic sine.", &[("Sinh[0]", "0")]),
    function("Cosh[x]", "The hyperbolic cosine.", &[("Cosh[-x]", "Cosh[x]")]),
    function("Tanh[x]", "The hyperbolic tangent.", &[("Tanh[0]", "0")]),
    function("Coth[x]", "The hyperbolic cotangent.", &[("Coth[-x]", "-Coth[x]")]),
    function("Sech[x]", "The hyperbolic secant.", &[("Sech[0]", "1")]),
    function("Csch[x]", "The hyperbolic cosecant.", &[("Csch[-x]", "-Csch[x]")]),
    function("ArcSin[x]", "The inverse sine.", &[("ArcSin[1/2]", "Pi/6")]),
    function("ArcCos[x]", "The inverse cosine.", &[("ArcCos[-1]", "Pi")]),
    Builtin::new("ArcTan[x]", "The inverse tangent. ArcTan[x, y] is the angle of the point (x, y).", arctan)
        .takes(1, 2)
        .listable()
        .examples(&[("ArcTan[1]", "Pi/4"), ("ArcTan[-1, 1]", "3*Pi/4")]),
    function("ArcCot[x]", "The inverse cotangent.", &[("ArcCot[0]", "Pi/2")]),
    function("ArcSec[x]", "The inverse secant.", &[("ArcSec[2]", "Pi/3")]),
    function("ArcCsc[x]", "The inverse cosecant.", &[("ArcCsc[2]", "Pi/6")]),
    function("ArcSinh[x]", "The inverse hyperbolic sine.", &[("ArcSinh[0]", "0")]),
    function("ArcCosh[x]", "The inverse hyperbolic cosine.", &[("ArcCosh[1]", "0")]),
    function("ArcTanh[x]", "The inverse hyperbolic tangent.", &[("ArcTanh[-x]", "-ArcTanh[x]")]),
    function("ArcCoth[x]", "The inverse hyperbolic cotangent.", &[("ArcCoth[-x]", "-ArcCoth[x]")]),
    function("ArcSech[x]", "The inverse hyperbolic secant.", &[("ArcSech[1]", "0")]),
    function("ArcCsch[x]", "The inverse hyperbolic cosecant.", &[("ArcCsch[-x]", "-ArcCsch[x]")]),
];

fn special_value(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    Ok(simplified(call.builtin.name(), &call.args[0])?.map_or(Outcome::Unchanged, Outcome::Value))
}

fn arctan(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let [x, y] = call.args else { return special_value(evaluator, call) };
    Ok(match x.as_rational().zip(y.as_rational()) {
        Some(_) if x.is_zero() && y.is_zero() => return Err(Error::undefined("the origin has no angle")),
        Some((x, y)) => Outcome::Evaluate(Expr::call("Arg", [Expr::gaussian(x.clone(), y.clone())])),
        None => Outcome::Unchanged,
    })
}

fn log(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let log = |x: Expr| Expr::call("Log", [x]);
    let x = match call.args {
        [base, x] => return Ok(Outcome::Evaluate(log(x.clone()).div(&log(base.clone()))?)),
        _ => &call.args[0],
    };
    let i_pi = || Expr::symbol("I").mul(&Expr::symbol("Pi"));
    let (base, exponent) = x.base_and_exponent();
    Ok(match x.as_gaussian() {
        _ if x.is_zero() => return Err(Error::undefined("the logarithm of zero is infinite")),
        _ if x.is_one() => Outcome::Value(Expr::integer(0)),
        Some((real, imaginary)) if real.is_zero() => {
            let angle = Rational::ratio(if imaginary.is_negative() { -1 } else { 1 }, 2);
            Outcome::Evaluate(i_pi().scale(&angle).add(&log(Expr::rational(imaginary.abs()))))
        }
        Some((real, imaginary)) if imaginary.is_zero() && real.is_negative() => {
            Outcome::Evaluate(i_pi().add(&log(x.neg())))
        }
        Some((real, imaginary)) if imaginary.is_zero() && real.numerator().is_one() => {
            Outcome::Value(log(x.powi(-1)?).neg())
        }
        _ if base.is_symbol("E") && exponent.as_rational().is_some() => Outcome::Value(exponent),
        _ if x.is_symbol("Infinity") => Outcome::Value(x.clone()),
        _ => Outcome::Unchanged,
    })
}
