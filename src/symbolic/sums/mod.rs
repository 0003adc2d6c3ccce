//! `ZSum`, `SSum` and `HarmonicNumber`: their values, and a normal form for expressions in them.

mod normal;

pub use normal::normal_form;

use crate::algebra::RatFn;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::nested::{self, Kind, Letter};
use crate::symbolic::numeric;
use crate::symbolic::simplify::Verbatim;

/// A well-formed nested sum, with its letters in some [`Verbatim`].
struct Sum {
    kind: Kind,
    limit: Expr,
    word: Vec<Letter>,
}

fn head_of(kind: Kind) -> &'static str {
    if kind == Kind::Z { "ZSum" } else { "SSum" }
}

impl Sum {
    fn read(expr: &Expr, verbatim: &mut Verbatim) -> Result<Option<Sum>> {
        let one = [Expr::integer(1)];
        let (kind, limit, orders, bases) = match expr.as_call() {
            Some((head @ ("ZSum" | "SSum"), [n, m, x])) => {
                let Some((m, x)) = m.args_of("List").zip(x.args_of("List")) else { return Ok(None) };
                (if head == "ZSum" { Kind::Z } else { Kind::S }, n, m, x)
            }
            Some(("HarmonicNumber", [n])) => (Kind::S, n, &one[..], &one[..]),
            Some(("HarmonicNumber", [n, r])) => (Kind::S, n, std::slice::from_ref(r), &one[..]),
            _ => return Ok(None),
        };
        let mut word = Vec::new();
        for (m, x) in orders.iter().zip(bases) {
            let Some(m) = m.as_i64() else { return Ok(None) };
            let x = verbatim.read(x)?;
            word.push(Letter { m, x: verbatim.ring.reduce_roots(&x)? });
        }
        Ok((orders.len() == bases.len()).then(|| Sum { kind, limit: limit.clone(), word }))
    }

    fn write(&self, verbatim: &mut Verbatim) -> Result<Expr> {
        let orders: Vec<Expr> = self.word.iter().map(|letter| Expr::integer(letter.m)).collect();
        let bases = self.word.iter().map(|letter| verbatim.ring.write(&letter.x)).collect::<Result<Vec<_>>>()?;
        Ok(Expr::call(head_of(self.kind), [self.limit.clone(), Expr::list(orders), Expr::list(bases)]))
    }
}

/// The value of a sum with integer orders, at an integer limit or at infinity, where it has a simpler
/// name. A value at infinity is written in `HPL`, and is yet to be evaluated.
pub fn value(expr: &Expr) -> Result<Option<Expr>> {
    let mut verbatim = Verbatim::default();
    let Some(sum) = Sum::read(expr, &mut verbatim)? else { return Ok(None) };
    if sum.word.iter().any(|letter| letter.x.is_zero()) {
        return Ok(Some(Expr::integer(0)));
    }
    if sum.limit.is_symbol("Infinity") {
        return at_infinity(expr, &sum, &mut verbatim);
    }
    let Some(n) = sum.limit.as_i64() else { return Ok(None) };
    let value = verbatim.ring.reduce_roots(&nested::value(&sum.word, sum.kind, n)?)?;
    match value.as_poly() {
        Some(poly) => verbatim.ring.polynomial(poly).map(Some),
        None => verbatim.ring.write(&value).map(Some),
    }
}

fn at_infinity(expr: &Expr, sum: &Sum, verbatim: &mut Verbatim) -> Result<Option<Expr>> {
    check_convergence(expr, &sum.word, verbatim)?;
    let words = if sum.kind == Kind::S {
        nested::convert(&sum.word, Kind::Z)?
    } else {
        [(sum.word.clone(), Rational::ONE)].into()
    };
    let mut terms = Vec::new();
    for (word, multiple) in words {
        let Some(value) = polylogarithm(&word, verbatim)? else { return Ok(None) };
        terms.push(value.scale(&multiple));
    }
    Ok(Some(Expr::sum(terms)))
}

/// The terms with the first j indices close together go like (x₁ ⋯ xⱼ)ⁱ, times powers of i.
fn check_convergence(expr: &Expr, word: &[Letter], verbatim: &mut Verbatim) -> Result<()> {
    let diverges = |why: String| Err(Error::undefined(format!("{} diverges: {why}", expr.quoted())));
    let mut product = RatFn::one();
    for (j, letter) in word.iter().enumerate() {
        product = product.mul(&letter.x)?;
        let ratio = verbatim.ring.write(&product)?;
        let excess = match ratio.as_gaussian() {
            Some((a, b)) => Some((&(&a * &a) + &(&b * &b)).cmp(&Rational::ONE)),
            None => numeric::sign(&Expr::call("Abs", [ratio.clone()]).sub(&Expr::integer(1)))?,
        };
        match excess {
            Some(std::cmp::Ordering::Greater) => return diverges(format!("its terms grow like the powers of {ratio}")),
            Some(std::cmp::Ordering::Equal) if j == 0 && letter.m <= i64::from(letter.x.is_one()) => {
                return diverges("its outermost terms do not fall quickly enough".into());
            }
            Some(std::cmp::Ordering::Equal) if word.iter().any(|letter| letter.m < 1) => {
                let message = format!("the convergence of {} is not known: it has an order below 1", expr.quoted());
                return Err(Error::unsupported(message));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Z(∞; m; x, ±1, …) = σ₁ ⋯ σ_k H(σ₁ m₁, …, σ_k m_k; x), where σⱼ = x₂ ⋯ xⱼ.
fn polylogarithm(word: &[Letter], verbatim: &mut Verbatim) -> Result<Option<Expr>> {
    let Some((first, inner)) = word.split_first() else { return Ok(Some(Expr::integer(1))) };
    let x = verbatim.ring.write(&first.x)?;
    if inner.is_empty() {
        return Ok(Some(Expr::call("PolyLog", [Expr::integer(first.m), x])));
    }
    let (mut indices, mut sigma, mut sign) = (vec![Expr::integer(first.m)], 1, 1);
    for letter in inner {
        let unit = letter.x.as_constant().and_then(|x| x.to_i64()).filter(|x| x.abs() == 1);
        let Some(unit) = unit.filter(|_| letter.m > 0 && first.m > 0) else { return Ok(None) };
        sigma *= unit;
        sign *= sigma;
        indices.push(Expr::integer(sigma * letter.m));
    }
    Ok(Some(Expr::call("HPL", [Expr::list(indices), x]).scale(&sign.into())))
}

/// H(n, r) = (−1)ʳ⁻¹ (ψ⁽ʳ⁻¹⁾(n + 1) − ψ⁽ʳ⁻¹⁾(1))/(r − 1)!, for every n and a positive integer r.
pub fn harmonic_as_polygamma(expr: &Expr) -> Option<Expr> {
    let (n, order) = match expr.args_of("HarmonicNumber")? {
        [n] => (n, 0),
        [n, r] => (n, r.as_i64().filter(|r| (1..1000).contains(r))? - 1),
        _ => return None,
    };
    let at_infinity =
        if order == 0 { Expr::symbol("EulerGamma") } else { Expr::call("Zeta", [Expr::integer(order + 1)]) };
    let weight = Rational::new((1 - 2 * (order % 2)).into(), crate::number::Integer::factorial(order as u32));
    Some(at_infinity.add(&Expr::call("PolyGamma", [Expr::integer(order), n.add(&Expr::integer(1))]).scale(&weight)))
}
