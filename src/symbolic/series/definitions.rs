//! Functions that are defined by Γ and pFq.

use super::parameters::Hypergeometric;
use crate::budget::Limit;
use crate::error::Result;
use crate::expr::Expr;

/// The heads of hypergeometric functions, and then of the others that are defined here.
const HEADS: [&str; 12] = [
    "Hypergeometric2F1",
    "HypergeometricPFQ",
    "Hypergeometric1F1",
    "Hypergeometric0F1",
    "Hypergeometric2F1Regularized",
    "HypergeometricPFQRegularized",
    "Hypergeometric1F1Regularized",
    "Hypergeometric0F1Regularized",
    "BetaRegularized",
    "Beta",
    "Pochhammer",
    "Binomial",
];

/// Whether the ring alone would leave a function in `expr` that has a closed form.
pub(super) fn has_defined_function(expr: &Expr) -> bool {
    thread_local! {
        static SYMBOLS: [Expr; 12] = HEADS.map(Expr::symbol);
    }
    SYMBOLS.with(|symbols| symbols.iter().any(|head| expr.contains(head)))
}

/// Whether `expr` is a call of a hypergeometric function, the incomplete Beta included.
pub fn is_hypergeometric(expr: &Expr) -> bool {
    expr.as_call().is_some_and(|(head, args)| HEADS[..9].contains(&head) || head == "Beta" && args.len() > 2)
}

fn plus(x: &Expr, n: i64) -> Expr {
    x.add(&Expr::integer(n))
}

/// n, if `x` is −n with n ≥ 0.
pub(super) fn pole(x: &Expr) -> Option<i64> {
    x.as_i64().filter(|n| *n <= 0).map(|n| -n)
}

/// Π Γ(above) / Π Γ(below), which is zero if only a Γ below is on a pole.
pub(super) fn gammas(above: &[Expr], below: &[Expr]) -> Result<Expr> {
    if below.iter().any(|x| pole(x).is_some()) && above.iter().all(|x| pole(x).is_none()) {
        return Ok(Expr::integer(0));
    }
    let gamma = |x: &Expr| Expr::call("Gamma", [x.clone()]);
    Expr::product(above.iter().map(gamma)).div(&Expr::product(below.iter().map(gamma)))
}

/// x (x + 1) … (x + n − 1).
pub(super) fn rising(x: &Expr, n: i64) -> Result<Expr> {
    Limit::Terms.check((n as f64).powi(2), "this Pochhammer symbol")?;
    Ok(Expr::product((0..n).map(|k| plus(x, k))))
}

/// The definition of a call, if it has one here.
pub(super) fn unfold(expr: &Expr) -> Result<Option<Expr>> {
    let Some((head, args)) = expr.as_call() else { return Ok(None) };
    let beta = |args: &[&Expr]| Expr::call("Beta", args.iter().copied().cloned().collect::<Vec<_>>());
    Ok(Some(match (head, args) {
        ("Factorial", [n]) => gammas(&[plus(n, 1)], &[])?,
        ("HarmonicNumber", [n]) => {
            Expr::call("PolyGamma", [Expr::integer(0), plus(n, 1)]).add(&Expr::symbol("EulerGamma"))
        }
        ("HarmonicNumber", [n, order]) => match order.as_i64().filter(|order| (2..1000).contains(order)) {
            Some(r) => {
                let psi = Expr::call("PolyGamma", [Expr::integer(r - 1), plus(n, 1)]).scale(&(2 * (r % 2) - 1).into());
                Expr::call("Zeta", [order.clone()]).add(&psi.mul(&gammas(&[], std::slice::from_ref(order))?))
            }
            None => return Ok(None),
        },
        ("Pochhammer", [a, n]) => gammas(&[a.add(n)], std::slice::from_ref(a))?,
        ("Binomial", [n, k]) => gammas(&[plus(n, 1)], &[plus(k, 1), plus(&n.sub(k), 1)])?,
        ("Beta", [a, b]) => gammas(args, &[a.add(b)])?,
        ("Beta", [z, a, b]) if z.is_one() => beta(&[a, b]),
        ("Beta", [z, _, _]) if z.is_zero() => z.clone(),
        ("Beta", [z, a, b]) => {
            let function = Hypergeometric::call(vec![a.clone(), plus(&b.neg(), 1)], vec![plus(a, 1)], z);
            z.pow(a)?.mul(&function.with_span(expr.span())).div(a)?
        }
        ("Beta", [from, to, a, b]) => beta(&[to, a, b]).sub(&beta(&[from, a, b])),
        ("BetaRegularized", [z, _, _]) if z.is_zero() || z.is_one() => z.clone(),
        // The pole of Γ(a) cancels in the quotient, so it is kept out of both parts.
        ("BetaRegularized", [z, a, b]) => {
            let function =
                Expr::call("Hypergeometric2F1Regularized", [a.clone(), plus(&b.neg(), 1), plus(a, 1), z.clone()]);
            Expr::product([z.pow(a)?, gammas(&[a.add(b)], std::slice::from_ref(b))?, function.with_span(expr.span())])
        }
        ("BetaRegularized", [from, to, a, b]) => {
            let up_to = |z: &Expr| Expr::call(head, [z.clone(), a.clone(), b.clone()]);
            up_to(to).sub(&up_to(from))
        }
        _ => match head.strip_suffix("Regularized").map(|plain| Expr::call(plain, args).with_span(expr.span())) {
            Some(plain) => return Hypergeometric::of(&plain)?.map(|function| regularized(&function)).transpose(),
            None => return Ok(None),
        },
    }))
}

/// F / Π Γ(b). With a lower parameter −n, the series starts at its term m = n + 1, where 1/Γ(b + m + j) is 1/j!.
fn regularized(function: &Hypergeometric) -> Result<Expr> {
    let Hypergeometric { upper, lower, x, expr } = function;
    let Some((n, place)) = lower.iter().zip(0..).filter_map(|(b, place)| Some((pole(b)?, place))).max() else {
        return Ok(expr.mul(&gammas(&[], lower)?));
    };
    let m = n.saturating_add(1);
    let first_term = Expr::product(upper.iter().map(|a| rising(a, m)).collect::<Result<Vec<_>>>()?).mul(&x.powi(m)?);
    let mut lower: Vec<Expr> = lower.iter().map(|b| plus(b, m)).collect();
    lower[place] = Expr::integer(m + 1);
    let factor = first_term.mul(&gammas(&[], &lower)?);
    Ok(factor.mul(&Hypergeometric::call(upper.iter().map(|a| plus(a, m)).collect(), lower, x).with_span(expr.span())))
}
