//! `ZSum`, `SSum` and `HarmonicNumber`: their values, and a normal form for expressions in them.

mod normal;

pub use normal::normal_form;

use crate::algebra::RatFn;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::nested::{self, Kind, Letter};
use crate::symbolic::numeric;
use crate::symbolic::ring::as_word;
use crate::symbolic::simplify::{Verbatim, atoms, map_atoms};

/// A well-formed nested sum, with its letters in some [`Verbatim`].
struct Sum {
    kind: Kind,
    limit: Expr,
    word: Vec<Letter>,
}

fn head_of(kind: Kind) -> &'static str {
    if kind == Kind::Z { "ZSum" } else { "SSum" }
}

/// The kind, limit, orders and bases of a sum. `one` holds the number 1.
fn parts<'a>(expr: &'a Expr, one: &'a [Expr]) -> Option<(Kind, &'a Expr, &'a [Expr], &'a [Expr])> {
    let (kind, limit, orders, bases) = match expr.as_call()? {
        ("ZSum", [n, m, x]) => (Kind::Z, n, m.args_of("List")?, x.args_of("List")?),
        ("SSum", [n, m, x]) => (Kind::S, n, m.args_of("List")?, x.args_of("List")?),
        ("HarmonicNumber", [n]) => (Kind::S, n, one, one),
        ("HarmonicNumber", [n, r]) => (Kind::S, n, std::slice::from_ref(r), one),
        _ => return None,
    };
    (orders.len() == bases.len()).then_some((kind, limit, orders, bases))
}

impl Sum {
    /// Nothing unless the orders are integers.
    fn read(expr: &Expr, verbatim: &mut Verbatim) -> Result<Option<Sum>> {
        let one = [Expr::integer(1)];
        let Some((kind, limit, orders, bases)) = parts(expr, &one) else { return Ok(None) };
        let mut word = Vec::new();
        for (m, x) in orders.iter().zip(bases) {
            let Some(m) = m.as_i64() else { return Ok(None) };
            let x = verbatim.read(x)?;
            word.push(Letter { m, x: verbatim.ring.reduce_roots(&x)? });
        }
        Ok(Some(Sum { kind, limit: limit.clone(), word }))
    }

    fn write(&self, verbatim: &mut Verbatim) -> Result<Expr> {
        let orders: Vec<Expr> = self.word.iter().map(|letter| Expr::integer(letter.m)).collect();
        let bases = self.word.iter().map(|letter| verbatim.ring.write(&letter.x)).collect::<Result<Vec<_>>>()?;
        Ok(Expr::call(head_of(self.kind), [self.limit.clone(), Expr::list(orders), Expr::list(bases)]))
    }
}

/// The value of a sum at an integer limit or at infinity, where it has a simpler
/// name. A value at infinity is written in `HPL`, and is yet to be evaluated.
pub fn value(expr: &Expr) -> Result<Option<Expr>> {
    let mut verbatim = Verbatim::default();
    let Some(sum) = Sum::read(expr, &mut verbatim)? else { return written_out(expr) };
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

/// A sum with an integer limit, term by term, whatever its orders are.
fn written_out(expr: &Expr) -> Result<Option<Expr>> {
    let one = [Expr::integer(1)];
    let Some((kind, limit, orders, bases)) = parts(expr, &one) else { return Ok(None) };
    let Some(n) = limit.as_i64() else { return Ok(None) };
    let count: f64 = (1..=orders.len()).map(|k| n.max(0) as f64 / k as f64 + 1.0).product();
    Limit::Terms.check(count * 20.0, "this sum")?;
    // Each product of the outer summands, with the limit that it leaves for the next index.
    let mut terms = vec![(Expr::integer(1), n)];
    for (m, x) in orders.iter().zip(bases) {
        let mut longer = Vec::new();
        for (term, limit) in terms {
            for i in 1..=limit {
                budget::tick()?;
                longer.push((
                    term.mul(&x.powi(i)?).mul(&Expr::integer(i).pow(&m.neg())?),
                    i - i64::from(kind == Kind::Z),
                ));
            }
        }
        terms = longer;
    }
    Ok(Some(Expr::sum(terms.into_iter().map(|(term, _)| term))))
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

/// Whether an expression with infinite sums is zero by their products, once its polylogarithms are
/// such sums too.
pub fn vanishes_with_polylogarithms(expr: &Expr) -> Result<bool> {
    let (one, infinity) = (Expr::integer(1), Expr::symbol("Infinity"));
    let is_infinite_sum = |atom: &Expr| parts(atom, &[]).is_some_and(|(_, limit, ..)| *limit == infinity);
    if !expr.contains(&infinity) || !atoms(expr).iter().any(is_infinite_sum) {
        return Ok(false);
    }
    let as_sum = |indices: &[i64], x: &Expr| {
        let signs = || indices.iter().map(|m| m.signum());
        let orders: Vec<Expr> = indices.iter().map(|m| Expr::integer(m.abs())).collect();
        let inner = signs().zip(signs().skip(1)).map(|(outer, own)| Expr::integer(outer * own));
        let bases: Vec<Expr> = signs().take(1).map(|sign| x.scale(&sign.into())).chain(inner).collect();
        Expr::call("ZSum", [infinity.clone(), Expr::list(orders), Expr::list(bases)])
            .scale(&signs().product::<i64>().into())
    };
    let sums = map_atoms(expr, &mut |atom| {
        Ok(match (atom.args_of("Log"), as_word(atom)?) {
            (Some([x]), _) => Some(as_sum(&[1], &one.sub(x)).neg()),
            (_, Some((word, x))) if word.letters().last() != Some(&0) => Some(as_sum(&word.indices(), x)),
            _ => None,
        })
    })?;
    Ok(normal_form(&sums, Kind::Z, None)?.is_zero())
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
