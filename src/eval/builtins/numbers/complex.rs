//! The parts of a complex number, exactly. What cannot be split stays inside `Re`, `Im` and the like.

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::numeric::{axes, sign};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("Re[z]", "The real part.", |_, call| Ok(Outcome::Value(parts(&call.args[0])?.0)))
        .takes(1, 1)
        .listable()
        .examples(&[("Re[(1 + 2 I) Pi + x]", "Pi + Re[x]"), ("Re[PolyLog[2, 2.]]", "2.46740110027234")]),
    Builtin::new("Im[z]", "The imaginary part.", |_, call| Ok(Outcome::Value(parts(&call.args[0])?.1)))
        .takes(1, 1)
        .listable()
        .examples(&[("Im[Log[2] + I Pi]", "Pi")]),
    Builtin::new("Conjugate[z]", "The complex conjugate.", |_, call| conjugate(&call.args[0]).map(Outcome::Value))
        .takes(1, 1)
        .listable()
        .examples(&[("Conjugate[1 + I x]", "1 - I*Conjugate[x]")]),
    Builtin::new("Abs[z]", "The absolute value.", absolute)
        .takes(1, 1)
        .listable()
        .examples(&[("Abs[3 + 4 I]", "5"), ("Abs[3 - Pi]", "-3 + Pi")]),
    Builtin::new("Arg[z]", "The argument, above -Pi and up to Pi.", argument)
        .takes(1, 1)
        .listable()
        .examples(&[("Arg[-2]", "Pi"), ("Arg[1 - I]", "-Pi/4")]),
];

fn i() -> Expr {
    Expr::symbol("I")
}

/// Whether it is known to be real, and whether to be imaginary.
fn axis(expr: &Expr) -> Result<(bool, bool)> {
    match expr.as_call() {
        Some(("Re" | "Im" | "Abs" | "Arg", [_])) => Ok((true, false)),
        _ => Ok(axes(expr)?.unwrap_or_default()),
    }
}

/// The real and imaginary parts.
fn parts(z: &Expr) -> Result<(Expr, Expr)> {
    let zero = || Expr::integer(0);
    if let Some((re, im)) = z.as_gaussian() {
        return Ok((Expr::rational(re), Expr::rational(im)));
    }
    if let Some(terms) = z.args_of("Plus") {
        let (re, im): (Vec<Expr>, Vec<Expr>) = terms.iter().map(parts).collect::<Result<_>>()?;
        return Ok((Expr::sum(re), Expr::sum(im)));
    }
    let (mut re, mut im, mut rest) = (Expr::integer(1), zero(), Vec::new());
    let mut multiply = |(a, b): (Expr, Expr)| (re, im) = (re.mul(&a).sub(&im.mul(&b)), re.mul(&b).add(&im.mul(&a)));
    for factor in z.factors() {
        match axis(factor)? {
            (true, _) => multiply((factor.clone(), zero())),
            (_, true) => multiply((zero(), factor.mul(&i()).neg())),
            _ if factor.as_gaussian().is_some() => multiply(parts(factor)?),
            _ => rest.push(factor.clone()),
        }
    }
    match &rest[..] {
        [] => {}
        [sum] if sum.has_head("Plus") => multiply(parts(sum)?),
        _ => multiply((Expr::call("Re", [Expr::product(rest.clone())]), Expr::call("Im", [Expr::product(rest)]))),
    }
    Ok((re, im))
}

fn conjugate(z: &Expr) -> Result<Expr> {
    let each = |parts: &[Expr]| parts.iter().map(conjugate).collect::<Result<Vec<_>>>();
    Ok(match (z.as_call(), axis(z)?) {
        (_, (true, _)) => z.clone(),
        (_, (_, true)) => z.neg(),
        (Some(("Plus", terms)), _) => Expr::sum(each(terms)?),
        (Some(("Times", factors)), _) => Expr::product(each(factors)?),
        (Some(("Power", [base, n])), _) if n.as_i64().is_some() => conjugate(base)?.pow(n)?,
        (Some(("Conjugate", [inner])), _) => inner.clone(),
        _ => Expr::call("Conjugate", [z.clone()]),
    })
}

/// The parts of a number, if they can be written without `Re` and `Im`.
fn plain_parts(z: &Expr) -> Result<Option<(Expr, Expr)>> {
    let is_plain = |part: &Expr| !part.contains(&Expr::symbol("Re")) && !part.contains(&Expr::symbol("Im"));
    Ok(axes(z)?.map(|_| parts(z)).transpose()?.filter(|(re, im)| is_plain(re) && is_plain(im)))
}

fn absolute(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (mut known, mut rest) = (Vec::new(), Vec::new());
    for factor in call.args[0].factors() {
        match sign(factor)? {
            Some(sign) => known.push(factor.scale(&(sign as i64).into())),
            None if factor.has_head("Abs") || factor.is_symbol("Infinity") => known.push(factor.clone()),
            None => match plain_parts(factor)? {
                Some((re, im)) => known.push(re.powi(2)?.add(&im.powi(2)?).sqrt()?),
                None => rest.push(factor.clone()),
            },
        }
    }
    if known.is_empty() {
        return Ok(Outcome::Unchanged);
    }
    known.extend((!rest.is_empty()).then(|| Expr::call("Abs", [Expr::product(rest)])));
    Ok(Outcome::Evaluate(Expr::product(known)))
}

fn argument(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some((re, im)) = plain_parts(&call.args[0])? else { return Ok(Outcome::Unchanged) };
    let (Some(across), Some(up)) = (sign(&re)?, sign(&im)?) else { return Ok(Outcome::Unchanged) };
    let turn = |halves: i64| Expr::symbol("Pi").scale(&Rational::ratio(halves, 2));
    let slope = || Ok::<_, Error>(Expr::call("ArcTan", [im.div(&re)?]));
    Ok(Outcome::Evaluate(match (across, up) {
        (Ordering::Equal, _) => turn(up as i64),
        (_, Ordering::Equal) => turn(1 - across as i64),
        (Ordering::Greater, _) => slope()?,
        (Ordering::Less, _) => slope()?.add(&turn(2 * up as i64)),
    }))
}
