//! Functions in terms of the few that the ring knows. Every formula holds on the whole plane.

use rustc_hash::FxHashSet;

use super::{atoms, expand, power_expand};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::sums::harmonic_as_polygamma;

/// Changes the parts that `expr` is made of by sums, products and rational powers.
pub fn map_atoms(expr: &Expr, change: &mut impl FnMut(&Expr) -> Result<Option<Expr>>) -> Result<Expr> {
    match expr.as_call() {
        None => Ok(expr.clone()),
        Some(("Plus" | "Times", _)) => expr.map_parts(|part| map_atoms(part, change)),
        Some(("Power", [_, n])) if n.as_rational().is_some() => expr.map_parts(|part| map_atoms(part, change)),
        _ => Ok(change(expr)?.unwrap_or_else(|| expr.clone())),
    }
}

/// The definition of a function by Γ, ψ or logarithms.
pub fn definition(expr: &Expr) -> Result<Option<Expr>> {
    let (one, i) = (Expr::integer(1), Expr::symbol("I"));
    let log = |x: Expr| Expr::call("Log", [x]);
    let area_tangent = |x: Expr| log(one.add(&x)).sub(&log(one.sub(&x))).scale(&Rational::HALF);
    let arcsine = |x: &Expr| Ok(log(i.mul(x).add(&one.sub(&x.powi(2)?).sqrt()?)).mul(&i).neg());
    Ok(match expr.as_call() {
        Some(("Factorial", [n])) => gamma_ratio(&[n.add(&one)], &[])?,
        Some(("Pochhammer", [a, n])) => gamma_ratio(&[a.add(n)], std::slice::from_ref(a))?,
        Some(("Binomial", [n, k])) => gamma_ratio(&[n.add(&one)], &[k.add(&one), n.sub(k).add(&one)])?,
        Some(("Beta", [a, b])) => gamma_ratio(&[a.clone(), b.clone()], &[a.add(b)])?,
        Some(("ArcTanh", [x])) => Some(area_tangent(x.clone())),
        Some(("ArcCoth", [x])) if !x.is_zero() => Some(area_tangent(x.powi(-1)?)),
        Some(("ArcTan", [x])) => Some(area_tangent(i.mul(x)).mul(&i).neg()),
        Some(("ArcSin", [x])) => Some(arcsine(x)?),
        Some(("ArcCos", [x])) => Some(Expr::symbol("Pi").scale(&Rational::HALF).sub(&arcsine(x)?)),
        Some(("ArcSinh", [x])) => Some(log(x.add(&one.add(&x.powi(2)?).sqrt()?))),
        Some(("ArcCosh", [x])) => Some(log(x.add(&x.sub(&one).sqrt()?.mul(&x.add(&one).sqrt()?)))),
        _ => harmonic_as_polygamma(expr),
    })
}

fn gamma(x: Expr) -> Expr {
    Expr::call("Gamma", [x])
}

/// Nothing if one of them is on a pole.
fn gamma_ratio(above: &[Expr], below: &[Expr]) -> Result<Option<Expr>> {
    let is_pole = |x: &Expr| x.as_rational().is_some_and(|x| x.is_integer() && !x.is_positive());
    let product = |arguments: &[Expr]| Expr::product(arguments.iter().cloned().map(gamma));
    (!above.iter().chain(below).any(is_pole)).then(|| product(above).div(&product(below))).transpose()
}

/// With definitions put in, numbers under a symbolic exponent split into primes, roots of unity spelt out, and the duplication
/// and reflection of Γ used wherever they lead to a value that is there already.
pub fn unfold(expr: &Expr) -> Result<Expr> {
    let defined = map_atoms(expr, &mut |atom| match atom.args_of("Power") {
        Some([base, _]) if base.as_rational().is_some_and(Rational::is_positive) => {
            power_expand(atom, &|part| part == base).map(Some)
        }
        _ => definition(atom),
    })?;
    let defined = defined.replace(&mut root_of_unity)?;
    relate_gammas(&relate_gammas(&defined, duplication)?, reflection)
}

/// (−1)ʳ or e^(iπr) in square roots, if 4r or 6r is an integer.
fn root_of_unity(expr: &Expr) -> Result<Option<Expr>> {
    let turn = match expr.args_of("Power") {
        Some([base, r]) if base.as_i64() == Some(-1) => r.clone(),
        Some([base, exponent]) if base.is_symbol("E") => exponent.div(&Expr::symbol("I").mul(&Expr::symbol("Pi")))?,
        _ => return Ok(None),
    };
    let twelfths = turn.scale(&12.into()).as_i64().filter(|k| k % 2 == 0 || k % 3 == 0);
    let cosine = |k: i64| {
        let angle = (k.rem_euclid(24) - 12).abs();
        let square = [4, 0, 3, 2, 1, 0, 0][angle.min(12 - angle) as usize];
        Ok(Expr::integer(square).sqrt()?.scale(&Rational::ratio((angle - 6).signum(), 2)))
    };
    twelfths.map(|k| Ok(cosine(k)?.add(&cosine(k % 24 - 6)?.mul(&Expr::symbol("I"))))).transpose()
}

/// For each Γ that is not there already, the one an integer away whose argument has a number in (0, 1].
pub fn central_gammas(expr: &Expr) -> Result<Vec<Expr>> {
    let mut central = Vec::new();
    for atom in atoms(expr) {
        let Some([x]) = atom.args_of("Gamma") else { continue };
        let Place { fraction, rest, .. } = Place::of(x)?;
        let near = gamma(rest.add(&Expr::rational(if fraction.is_zero() { Rational::ONE } else { fraction })));
        central.extend((near != atom).then_some(near));
    }
    Ok(central)
}

/// An argument of Γ, as whole + fraction + rest with 0 ≤ fraction < 1.
struct Place {
    whole: Rational,
    fraction: Rational,
    rest: Expr,
}

/// The fraction and rest, which arguments share that differ by an integer.
type Class = (Rational, Expr);

impl Place {
    fn of(x: &Expr) -> Result<Place> {
        let x = expand(x, &mut |_| Ok(true))?;
        let number = x.terms().iter().find_map(Expr::as_rational).cloned().unwrap_or(Rational::ZERO);
        let whole = Rational::from(number.floor());
        Ok(Place { fraction: &number - &whole, whole, rest: x.sub(&Expr::rational(number)) })
    }

    fn class_of(x: &Expr) -> Result<Class> {
        Place::of(x).map(|place| (place.fraction, place.rest))
    }
}

fn relate_gammas(expr: &Expr, relation: fn(&Expr, &FxHashSet<Class>) -> Result<Option<Expr>>) -> Result<Expr> {
    if !expr.contains(&Expr::symbol("Gamma")) {
        return Ok(expr.clone());
    }
    let argument = |atom: &Expr| if let Some([x]) = atom.args_of("Gamma") { Some(x.clone()) } else { None };
    let classes = atoms(expr).iter().filter_map(argument).map(|x| Place::class_of(&x)).collect::<Result<_>>()?;
    map_atoms(expr, &mut |atom| argument(atom).map_or(Ok(None), |x| relation(&x, &classes)))
}

/// Γ(x) = 2²⁻²ˣ √π Γ(2x − 1)/Γ(x − 1/2).
fn duplication(x: &Expr, present: &FxHashSet<Class>) -> Result<Option<Expr>> {
    let lower = x.sub(&Expr::rational(Rational::HALF));
    let double = expand(&lower.scale(&2.into()), &mut |_| Ok(true))?;
    let has_partner = present.contains(&Place::class_of(&lower)?) || present.contains(&Place::class_of(&double)?);
    if Place::of(x)?.fraction < Rational::HALF || x.as_rational().is_some() || !has_partner {
        return Ok(None);
    }
    let scale = Expr::integer(2).pow(&Expr::integer(1).sub(&double))?.mul(&Expr::symbol("Pi").sqrt()?);
    Ok(gamma_ratio(&[double], &[lower])?.map(|ratio| ratio.mul(&scale)))
}

/// Γ(x) = π/(sin(πx) Γ(1 − x)).
fn reflection(x: &Expr, present: &FxHashSet<Class>) -> Result<Option<Expr>> {
    let mirror = Expr::integer(1).sub(x);
    let Place { whole, fraction, rest } = Place::of(&mirror)?;
    let is_kept =
        if rest.is_zero() { fraction.is_positive() && fraction < Rational::HALF } else { !rest.looks_negative() };
    if !is_kept || !present.contains(&(fraction.clone(), rest.clone())) {
        return Ok(None);
    }
    let pi = Expr::symbol("Pi");
    let sine = match fraction == Rational::HALF {
        true => Expr::call("Cos", [pi.mul(&rest)]),
        false => Expr::call("Sin", [pi.mul(&rest.add(&Expr::rational(fraction)))]),
    };
    let sign = Expr::integer(-1).pow(&Expr::rational(whole))?;
    sign.mul(&pi).div(&sine.mul(&gamma(mirror))).map(Some)
}
