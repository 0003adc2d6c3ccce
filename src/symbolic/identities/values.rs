//! Classical polylogarithms at ±i, 1 ± i, (1 ± i)/2 and 2, where they are known constants.
//!
//! Liₙ(±i) = 2⁻ⁿ Liₙ(−1) ± i β(n), with β(2) = G and β(3) = π³/32. Li₂ at the other points follows from
//!
//! - Li₂(x) = π²/6 − ln x ln(1 − x) − Li₂(1 − x),
//! - Li₂(x) = −ln²(1 − x)/2 − Li₂(x/(x − 1)).

use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Word;

/// The value of a word at x, in a form that a ring reduces to constants.
pub fn classical_value(word: &Word, x: &Expr) -> Result<Option<Expr>> {
    let (n @ (2 | 3), Some((real, imaginary))) = (word.weight(), x.as_gaussian()) else { return Ok(None) };
    if word.indices() != [n as i64] {
        return Ok(None);
    }
    let (pi, rest) = (Expr::symbol("Pi"), Expr::integer(1).sub(x));
    let zeta_two = pi.powi(2)?.scale(&Rational::ratio(1, 6));
    let log = |x: &Expr| Expr::call("Log", [x.clone()]);
    let at = |x: Expr| -> Result<Expr> {
        Ok(classical_value(word, &x)?.unwrap_or_else(|| Expr::call("PolyLog", [Expr::integer(n as i64), x])))
    };
    let doubled = |part: &Rational| (part + part).to_i64();
    Ok(Some(match (n, doubled(&real), doubled(&imaginary.abs())) {
        (_, Some(0), Some(2)) => {
            let beta = if n == 2 { Expr::symbol("Catalan") } else { pi.powi(3)?.scale(&Rational::ratio(1, 32)) };
            at(Expr::integer(-1))?.scale(&Rational::ratio(1, 1 << n)).add(&x.mul(&beta))
        }
        (2, Some(2), Some(2)) | (2, Some(4), Some(0)) => zeta_two.sub(&log(x).mul(&log(&rest))).sub(&at(rest)?),
        (2, Some(1), Some(1)) => {
            let image = Expr::gaussian(Rational::ZERO, &imaginary * &(-2).into());
            log(&rest).powi(2)?.scale(&Rational::HALF).add(&at(image)?).neg()
        }
        _ => return Ok(None),
    }))
}
