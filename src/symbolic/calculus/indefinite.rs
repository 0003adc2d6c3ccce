//! Primitives, as harmonic polylogarithms of a Möbius function x of the variable.
//!
//! A logarithm of the integrand is K + Σ n ln(1 − x/a), where K is constant between cuts. K is carried as
//! a constant and written out at the end, so the derivative of the result is the integrand on every branch.

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::integrand::{Function, Integrand, extend_distinct};
use super::{Integral, T, by_orders, derivative, reduced};
use crate::algebra::{Monomial, RatFn, Var};
use crate::budget::Limit;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::integrate::{Alphabet, Fractions, Values, mobius, pullback, switch_signs};
use crate::polylog::{Constant, Word, WordSum};
use crate::symbolic::ring::{Basis, Ring};

/// The K of the logarithms are the variables after this one.
const FIRST_OFFSET: u32 = T.0 + 1;
const MOST_FUNCTIONS: usize = 900;

/// A primitive, and the x for which it needs 0 < x < 1.
#[derive(Default)]
struct Primitive {
    value: RatFn,
    restricted: Vec<RatFn>,
}

impl Primitive {
    fn add(&mut self, other: Primitive) -> Result<()> {
        self.value = self.value.add(&other.value)?;
        extend_distinct(&mut self.restricted, other.restricted);
        Ok(())
    }
}

/// A function whose derivative by `variable` is `expr`.
pub fn indefinite(expr: &Expr, variable: &Expr, basis: Basis) -> Result<Integral> {
    let ring = &mut Ring::new();
    let primitive = of_expression(expr, variable, basis, ring)?;
    let mut value = ring.normalize(&reduced(ring, &primitive.value)?)?;
    if basis == Basis::Words {
        let argument = ring.argument(variable)?;
        value = ring.linearize(&value, &argument)?;
    }
    let mut warnings = Vec::new();
    for x in &primitive.restricted {
        let x = ring.write(x)?.quoted();
        warnings.push(format!("the primitive holds for 0 < {x} < 1; elsewhere its branch may differ"));
    }
    Ok(Integral { value: by_orders(ring, &value)?, warnings })
}

fn of_expression(expr: &Expr, variable: &Expr, basis: Basis, ring: &mut Ring) -> Result<Primitive> {
    let mut integrand = Integrand::read(ring, expr, variable)?;
    if basis == Basis::Known {
        integrand.lower_degree(false)?;
    }
    integrand.locate(ring)?;
    if !integrand.functions.is_empty()
        && let Some(primitive) = in_best_frame(&integrand, basis, ring)?
    {
        return Ok(primitive);
    }
    // The terms, and the partial fractions of each, may need different frames.
    let mut total = Primitive::default();
    let mut alphabet = Alphabet::new(integrand.u);
    for (product, c) in &integrand.terms {
        if product.is_one() {
            total.add(Primitive { value: of_rational(&integrand, c, ring)?, restricted: Vec::new() })?;
            continue;
        }
        for part in Fractions::of(c, &mut alphabet, ring)?.parts() {
            let rational = part.regular_value(&RatFn::var(integrand.u), &alphabet)?;
            let term = integrand.with_terms(vec![(product.clone(), rational)]);
            total.add(match in_best_frame(&term, basis, ring)? {
                Some(primitive) => primitive,
                None => by_parts(&term, product, part, &alphabet, ring)?,
            })?;
        }
    }
    Ok(total)
}

/// ∫ K′ F = K F − ∫ K F′, for a rational function without a simple pole.
fn by_parts(
    term: &Integrand,
    product: &Monomial,
    part: Fractions,
    alphabet: &Alphabet,
    ring: &mut Ring,
) -> Result<Primitive> {
    let (integrated, residues) = part.integrated();
    if !residues.is_empty() {
        return Err(term.beyond_reach(ring)?);
    }
    let rational = term.in_variable(&integrated.regular_value(&RatFn::var(term.u), alphabet)?)?;
    let slope = derivative(&ring.monomial(product)?, &term.variable)?;
    let mut primitive = of_expression(&ring.write(&rational)?.mul(&slope).neg(), &term.variable, Basis::Known, ring)?;
    primitive.value = primitive.value.add(&rational.mul(&product.clone().into())?)?;
    Ok(primitive)
}

fn in_best_frame(integrand: &Integrand, basis: Basis, ring: &mut Ring) -> Result<Option<Primitive>> {
    if integrand.functions.len() > MOST_FUNCTIONS {
        return Err(Limit::Terms.exceeded("this integrand"));
    }
    if integrand.terms.iter().all(|(_, c)| c.is_zero()) {
        return Ok(Some(Primitive::default()));
    }
    let mut frames = integrand.frames(ring)?;
    // Plain words are wanted of the variable itself.
    let is_unwanted = |frame: &Frame| basis == Basis::Words && frame.map != RatFn::var(integrand.u);
    let rank =
        |frame: &Frame| (is_unwanted(frame), frame.foreign_polylogs, frame.changed_polylogs, frame.foreign_logs > 0);
    let best = frames.iter().map(rank).min();
    frames.retain(|frame| Some(rank(frame)) == best);
    // Where the integrand suggests no frame, a result that is real near u = 0⁺ and short decides.
    if integrand.functions.iter().any(|f| !f.is_log()) || best.is_some_and(|(.., has_foreign_log)| !has_foreign_log) {
        frames.truncate(1);
    }
    let mut found = Vec::new();
    for frame in frames {
        let Some(value) = in_frame(integrand, &frame, ring)? else { continue };
        let nearby = mobius::image(&frame.map, integrand.u, &Some(Rational::ratio(1, 97).into()))?;
        let is_on_cut = nearby.and_then(|x| x.as_constant()).is_some_and(|x| x > Rational::ONE);
        let restricted = (frame.foreign_polylogs > 0).then(|| integrand.in_variable(&frame.map)).transpose()?;
        let rank = (is_on_cut, value.numerator().term_count());
        found.push((rank, Primitive { value, restricted: restricted.into_iter().collect() }));
    }
    Ok(found.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, primitive)| primitive))
}

/// The primitive of a rational function, with the logarithms of the factors of its denominator, and an inverse
/// tangent for a pair of complex roots m ± i s: ln(u − m − i s) − ln(u − m + i s) = 2i arctan((u − m)/s) + constant.
fn of_rational(integrand: &Integrand, rational: &RatFn, ring: &mut Ring) -> Result<RatFn> {
    let (u, i) = (RatFn::var(integrand.u), RatFn::from(Constant::I.poly()));
    let mut alphabet = Alphabet::new(integrand.u);
    let (integrated, residues) = Fractions::of(rational, &mut alphabet, ring)?.integrated();
    let residue =
        |root: &i8| residues.iter().find(|(letter, _)| letter == root).map_or(RatFn::ZERO, |(_, c)| c.clone());
    let mut parts = vec![integrand.in_variable(&integrated.regular_value(&u, &alphabet)?)?];
    let log = |x: &RatFn, ring: &mut Ring| {
        let x = integrand.in_variable(x)?;
        let is_negative = ring.polynomial(x.numerator())?.looks_negative();
        ring.log(&if is_negative { x.neg() } else { x }, None)
    };
    for (poly, _) in rational.denominator_factors() {
        match &alphabet.roots(poly, ring)?.1[..] {
            [root] => parts.push(residue(root).mul(&log(&poly.clone().into(), ring)?)?),
            [first, second] => {
                let (p, q, a, b) = (alphabet.point(*first), alphabet.point(*second), residue(first), residue(second));
                let (middle, half) = (p.add(q)?.scale(&Rational::HALF), p.sub(q)?.scale(&Rational::HALF));
                // For real roots, the same with the inverse hyperbolic tangent.
                let (name, unit, sign) = match half.has_var(|var| var == Constant::I.var()) {
                    true => ("ArcTan", i.clone(), i.clone()),
                    false => ("ArcTanh", RatFn::one(), RatFn::integer(-1)),
                };
                let argument = ring.reduce_roots(&integrand.in_variable(&u.sub(&middle)?.mul(&unit)?.div(&half)?)?)?;
                let angle = Expr::call(name, [ring.write(&argument)?]);
                parts.push(a.sub(&b)?.mul(&sign)?.mul(&ring.read(&angle)?)?);
                parts.push(a.add(&b)?.scale(&Rational::HALF).mul(&log(&poly.clone().into(), ring)?)?);
            }
            _ => {}
        }
    }
    RatFn::sum(parts)
}

/// None if a relation among roots hides a singular point.
fn in_frame(integrand: &Integrand, frame: &Frame, ring: &mut Ring) -> Result<Option<RatFn>> {
    let mut alphabet = Alphabet::new(T);
    let mut words = Vec::new();
    let mut offsets: Vec<(Var, &Function, WordSum)> = Vec::new();
    let mut needs_own_log = false;
    for (number, f) in (FIRST_OFFSET..).zip(&integrand.functions) {
        let g = integrand.along(&f.argument, &frame.chart, ring)?;
        if f.is_log() {
            let mut sum = WordSum::default();
            for (letter, order) in alphabet.divisor(&g, ring)? {
                sum.add_term(Word::new(&[letter]), RatFn::integer(order))?;
            }
            offsets.push((Var(number), f, sum.clone()));
            sum.add_term(Word::default(), RatFn::var(Var(number)))?;
            words.push(sum);
        } else {
            let sum = pullback(&f.word, &g, &mut alphabet, ring)?;
            needs_own_log |= sum.terms().any(|(word, _)| word.trailing_zeros() > 0);
            words.push(sum);
        }
    }
    let primitive = integrand.in_chart(&frame.chart, &words, &mut alphabet, ring)?.primitive(&alphabet)?;
    let primitive = primitive.to_words(&alphabet)?;
    if words.iter().chain([&primitive]).flat_map(WordSum::terms).any(|(word, _)| word.letters().iter().any(|a| *a > 1))
    {
        return Ok(None);
    }
    let x = integrand.in_variable(&frame.map)?;
    // Any primitive of 1/x can play the part of ln x. One that the integrand holds leaves no K.
    let log = ring.log(&x, None)?;
    let stand_in =
        offsets.iter().filter(|_| !needs_own_log).find_map(|(_, f, sum)| match sum.terms().collect::<Vec<_>>()[..] {
            [(word, order)] if word.letters() == [0] => Some(RatFn::var(f.atom).div(order)),
            _ => None,
        });
    let own = log.vars().into_iter().find(|var| ring.atom(*var).contains(&integrand.variable));
    let renamed = match (own, stand_in.transpose()?) {
        (Some(own), Some(stand_in)) => Some((own, stand_in.sub(&log)?.add(&RatFn::var(own))?)),
        _ => None,
    };
    let mut written = |sum: &WordSum| {
        let value = ring.harmonic(&switch_signs(sum)?, &x)?;
        renamed.as_ref().map_or(Ok(value.clone()), |(own, stand_in)| value.at(*own, stand_in))
    };
    let mut meanings = FxHashMap::default();
    for (offset, f, sum) in &offsets {
        meanings.insert(*offset, RatFn::var(f.atom).sub(&written(sum)?)?);
    }
    let value = written(&primitive)?.substitute(&|var| if var == T { Some(&x) } else { meanings.get(&var) })?;
    Ok(Some(without_constant(&ring.normalize(&value)?, integrand, ring)?))
}

/// Drops a constant that the change of variable has left beside a polynomial part.
fn without_constant(value: &RatFn, integrand: &Integrand, ring: &Ring) -> Result<RatFn> {
    let u = integrand.u;
    let groups = value.numerator().collect(|var| var != u && ring.atom(var).contains(&integrand.variable));
    let Some((_, rational)) = groups.into_iter().find(|(functions, _)| functions.is_one()) else {
        return Ok(value.clone());
    };
    let rational = value.with_numerator(rational)?;
    if rational.denominator_factors().any(|(poly, _)| poly.degree(u) > 0) {
        return Ok(value.clone());
    }
    value.sub(&rational.at(u, &RatFn::ZERO)?)
}
