//! The partial derivatives of the named functions. Each holds on the whole cut plane.

use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Word;

fn of(name: &str, x: &Expr) -> Expr {
    Expr::call(name, [x.clone()])
}

fn plus(x: &Expr, n: i64) -> Expr {
    x.add(&Expr::integer(n))
}

fn one_minus(x: &Expr) -> Expr {
    plus(&x.neg(), 1)
}

fn inverse_root(x: &Expr) -> Result<Expr> {
    x.pow(&Expr::rational(-&Rational::HALF))
}

fn digamma(x: &Expr) -> Expr {
    Expr::call("PolyGamma", [Expr::integer(0), x.clone()])
}

fn log(x: &Expr) -> Expr {
    if x.is_symbol("E") { Expr::integer(1) } else { of("Log", x) }
}

/// The derivative of `name[args]` by the argument at `slot`, if it has a closed form.
pub fn partial(name: &str, args: &[Expr], slot: usize) -> Result<Option<Expr>> {
    let itself = || Expr::call(name, args);
    Ok(Some(match (name, args, slot) {
        (_, [x], _) => return of_one_argument(name, x),
        ("Power", [base, exponent], 0) => exponent.mul(&base.pow(&plus(exponent, -1))?),
        ("Power", [base, _], _) => itself().mul(&log(base)),
        ("Log", [base, x], 0) => log(x).div(&base.mul(&log(base).powi(2)?))?.neg(),
        ("Log", [base, x], _) => x.mul(&log(base)).powi(-1)?,
        ("ArcTan", [x, y], _) => (if slot == 0 { y.neg() } else { x.clone() }).div(&x.powi(2)?.add(&y.powi(2)?))?,
        ("PolyGamma", [n, x], 1) => Expr::call(name, [plus(n, 1), x.clone()]),
        ("Pochhammer", [a, n], 0) => itself().mul(&digamma(&a.add(n)).sub(&digamma(a))),
        ("Pochhammer", [a, n], _) => itself().mul(&digamma(&a.add(n))),
        ("Binomial", [n, k], 0) => itself().mul(&digamma(&plus(n, 1)).sub(&digamma(&plus(&n.sub(k), 1)))),
        ("Binomial", [n, k], _) => itself().mul(&digamma(&plus(&n.sub(k), 1)).sub(&digamma(&plus(k, 1)))),
        ("Beta", [a, b], _) => itself().mul(&digamma(&args[slot]).sub(&digamma(&a.add(b)))),
        ("Beta" | "BetaRegularized", [x, a, b], 0) => {
            let density = x.pow(&plus(a, -1))?.mul(&one_minus(x).pow(&plus(b, -1))?);
            if name == "Beta" { density } else { density.div(&Expr::call("Beta", [a.clone(), b.clone()]))? }
        }
        ("Gamma", [a, x], 1) => x.pow(&plus(a, -1))?.mul(&Expr::symbol("E").pow(&x.neg())?).neg(),
        ("Zeta", [s, a], 1) => s.mul(&Expr::call(name, [plus(s, 1), a.clone()])).neg(),
        ("HarmonicNumber", [n, r], 0) => {
            r.mul(&of("Zeta", &plus(r, 1)).sub(&Expr::call(name, [n.clone(), plus(r, 1)])))
        }
        ("PolyLog", [n, x], 1) => match n.as_i64() {
            Some(1) => one_minus(x).powi(-1)?,
            Some(2) => log(&one_minus(x)).neg().div(x)?,
            _ => Expr::call(name, [plus(n, -1), x.clone()]).div(x)?,
        },
        ("PolyLog", [n, p, x], 2) if n.is_one() => log(&one_minus(x)).neg().pow(p)?.div(&of("Factorial", p).mul(x))?,
        ("PolyLog", [n, p, x], 2) => Expr::call(name, [plus(n, -1), p.clone(), x.clone()]).div(x)?,
        ("HPL", [indices, x], 1) => return of_harmonic(indices, x),
        _ if slot + 1 == args.len() => return of_hypergeometric(name, args),
        _ => return Ok(None),
    }))
}

fn of_one_argument(name: &str, x: &Expr) -> Result<Option<Expr>> {
    let square = x.powi(2)?;
    // The inverses of the reciprocal functions: ArcCsc[x] is ArcSin[1/x].
    let at_reciprocal = |other: &str| -> Result<Option<Expr>> {
        of_one_argument(other, &x.powi(-1)?)?.map(|slope| slope.neg().div(&square)).transpose()
    };
    Ok(Some(match name {
        "Log" => x.powi(-1)?,
        "Exp" => of(name, x),
        "Sqrt" => inverse_root(x)?.scale(&Rational::HALF),
        "Sin" => of("Cos", x),
        "Cos" => of("Sin", x).neg(),
        "Tan" => of("Sec", x).powi(2)?,
        "Cot" => of("Csc", x).powi(2)?.neg(),
        "Sec" => of(name, x).mul(&of("Tan", x)),
        "Csc" => of(name, x).mul(&of("Cot", x)).neg(),
        "Sinh" => of("Cosh", x),
        "Cosh" => of("Sinh", x),
        "Tanh" => of("Sech", x).powi(2)?,
        "Coth" => of("Csch", x).powi(2)?.neg(),
        "Sech" => of(name, x).mul(&of("Tanh", x)).neg(),
        "Csch" => of(name, x).mul(&of("Coth", x)).neg(),
        "ArcSin" => inverse_root(&one_minus(&square))?,
        "ArcCos" => inverse_root(&one_minus(&square))?.neg(),
        "ArcTan" => plus(&square, 1).powi(-1)?,
        "ArcCot" => plus(&square, 1).powi(-1)?.neg(),
        "ArcSinh" => inverse_root(&plus(&square, 1))?,
        "ArcCosh" => inverse_root(&plus(x, -1))?.mul(&inverse_root(&plus(x, 1))?),
        "ArcTanh" | "ArcCoth" => one_minus(&square).powi(-1)?,
        "ArcCsc" => return at_reciprocal("ArcSin"),
        "ArcSec" => return at_reciprocal("ArcCos"),
        "ArcCsch" => return at_reciprocal("ArcSinh"),
        "ArcSech" => return at_reciprocal("ArcCosh"),
        "Gamma" => of(name, x).mul(&digamma(x)),
        "LogGamma" => digamma(x),
        "Factorial" => of("Gamma", &plus(x, 1)).mul(&digamma(&plus(x, 1))),
        "PolyGamma" => Expr::call(name, [Expr::integer(1), x.clone()]),
        "HarmonicNumber" => Expr::call("PolyGamma", [Expr::integer(1), plus(x, 1)]),
        _ => return Ok(None),
    }))
}

/// d H(a, w; x) = f_a(x) H(w; x) dx.
fn of_harmonic(indices: &Expr, x: &Expr) -> Result<Option<Expr>> {
    let indices: Option<Vec<i64>> = indices.args_of("List").and_then(|all| all.iter().map(Expr::as_i64).collect());
    let Some(indices) = indices else { return Ok(None) };
    let word = Word::from_indices(&indices)?;
    let Some((first, rest)) = word.letters().split_first() else { return Ok(Some(Expr::integer(0))) };
    let below = if *first == 0 { x.clone() } else { plus(&x.scale(&i64::from(-first).into()), 1) };
    let indices: Vec<Expr> = Word::new(rest).indices().into_iter().map(Expr::integer).collect();
    let above = if rest.is_empty() { Expr::integer(1) } else { Expr::call("HPL", [Expr::list(indices), x.clone()]) };
    above.div(&below).map(Some)
}

/// d F(a; b; x) = (Πa / Πb) F(a + 1; b + 1; x) dx, without the Πb for a regularised function.
fn of_hypergeometric(name: &str, args: &[Expr]) -> Result<Option<Expr>> {
    let plain = name.strip_suffix("Regularized");
    let Some((x, parameters)) = args.split_last() else { return Ok(None) };
    let (upper, lower) = match (plain.unwrap_or(name), parameters) {
        ("Hypergeometric0F1", [_]) | ("Hypergeometric1F1", [_, _]) | ("Hypergeometric2F1", [_, _, _]) => {
            parameters.split_at(parameters.len() - 1)
        }
        ("HypergeometricPFQ", [upper, lower]) if upper.has_head("List") && lower.has_head("List") => {
            (upper.args(), lower.args())
        }
        _ => return Ok(None),
    };
    let mut factor = Expr::product(upper.iter().cloned());
    if plain.is_none() && !factor.is_zero() {
        factor = factor.div(&Expr::product(lower.iter().cloned()))?;
    }
    let raise = |parameter: &Expr| match parameter.args_of("List") {
        Some(items) => Expr::list(items.iter().map(|item| plus(item, 1)).collect::<Vec<_>>()),
        None => plus(parameter, 1),
    };
    Ok(Some(factor.mul(&Expr::call(name, parameters.iter().map(raise).chain([x.clone()]).collect::<Vec<_>>()))))
}
