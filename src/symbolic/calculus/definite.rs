//! Definite integrals along straight paths.
//!
//! The path is cut at the singular points on it. Each piece is mapped to 0 < t < 1, and must converge at
//! both ends by itself.

use std::cmp::Ordering;

use super::beta::beta_integral;
use super::caveats::{Caveats, Hazard};
use super::integrand::{Integrand, extend_distinct};
use super::limits::{End, Range, lower_degree};
use super::{Integral, T, by_orders, reduced};
use crate::algebra::{Poly, RatFn};
use crate::error::{Error, ErrorKind, Result};
use crate::expr::Expr;
use crate::polylog::integrate::mobius::{self, Point};
use crate::polylog::integrate::{Alphabet, Cuts, Evaluation, Preference, evaluate};
use crate::symbolic::numeric;
use crate::symbolic::ring::{Basis, Ring, as_word};
use crate::symbolic::simplify::{Facts, atoms};

/// The integral over the ranges, the outermost first. `evaluated` tidies the result of each.
pub fn definite(
    expr: &Expr,
    ranges: &[Range],
    facts: &Facts,
    basis: Basis,
    evaluated: &mut dyn FnMut(&Expr) -> Result<Expr>,
) -> Result<Integral> {
    let mut integral = Integral { value: expr.clone(), warnings: Vec::new() };
    for (at, range) in ranges.iter().enumerate().rev() {
        let mut ring = Ring::new();
        let mut integrand = match Integrand::read(&mut ring, &integral.value, &range.variable) {
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                let found = beta_integral(&integral.value, range, &ranges[..at], facts)?.ok_or(error)?;
                integral.value = evaluated(&found.value)?;
                integral.warnings.extend(found.warnings);
                continue;
            }
            read => read?,
        };
        let ends = [End::read(&range.lower, &mut ring)?, End::read(&range.upper, &mut ring)?];
        let ends = lower_degree(&mut integrand, ends)?;
        integrand.locate(&mut ring)?;
        let mut path = Path { integrand: &integrand, ring, facts, caveats: Caveats::default() };
        let value = path.whole(ends)?;
        integral.warnings.extend(path.caveats.warnings(
            &range.variable.powi(integrand.power.into())?,
            &ranges[..at],
            facts,
        )?);
        let value = path.ring.normalize(&reduced(&path.ring, &value)?)?;
        let written = by_orders(&mut path.ring, &value)?;
        integral.value = evaluated(&written)?;
        if integral.value != written {
            let value = path.ring.read(&integral.value)?;
            integral.value = by_orders(&mut path.ring, &value)?;
        }
        if at == 0 && basis == Basis::Words {
            integral.value = in_words(&integral.value, &range.upper, &mut path.ring)?;
        }
    }
    Ok(integral)
}

/// In plain words of the arguments of its polylogarithms, or of the upper limit if it has none.
fn in_words(expr: &Expr, upper: &Expr, ring: &mut Ring) -> Result<Expr> {
    let mut arguments = Vec::new();
    for atom in atoms(expr) {
        let x = as_word(&atom)?.map(|(_, x)| if x.looks_negative() { x.neg() } else { x.clone() });
        extend_distinct(&mut arguments, x);
    }
    if arguments.is_empty() && !upper.contains(&Expr::symbol("Infinity")) {
        arguments.push(upper.clone());
    }
    let mut value = ring.read(expr)?;
    for x in arguments.iter().filter(|x| x.as_rational().is_none()) {
        let x = ring.argument(x)?;
        value = ring.linearize(&value, &x)?;
    }
    by_orders(ring, &value)
}

struct Path<'a> {
    integrand: &'a Integrand,
    ring: Ring,
    facts: &'a Facts,
    caveats: Caveats,
}

impl Path<'_> {
    fn whole(&mut self, [lower, upper]: [End; 2]) -> Result<RatFn> {
        if lower == upper {
            return Ok(RatFn::ZERO);
        }
        let (End::Finite(start), true) = (&lower, lower.merit() >= upper.merit()) else {
            if upper.merit() > 0 {
                return Ok(self.whole([upper, lower])?.neg());
            }
            let zero = End::Finite(RatFn::ZERO);
            return self.whole([lower, zero.clone()])?.add(&self.whole([zero, upper])?);
        };
        let start = self.ring.reduce_roots(start)?;
        let chart = self.chart(&start, &upper)?;
        let inverse = mobius::inverse(&chart, T)?;
        for point in self.integrand.points(&mut self.ring)?.into_iter().flatten() {
            if let Some(position) = self.position(&inverse, &Some(point.clone()))?
                && self.side(&position)? == Some(Ordering::Greater)
            {
                let middle = End::Finite(point);
                return self.whole([lower, middle.clone()])?.add(&self.whole([middle, upper])?);
            }
        }
        let backwards = self.ring.reduce_roots(&mobius::backwards(&chart, T)?)?;
        self.check_convergence(&chart, &lower)?;
        self.check_convergence(&backwards, &upper)?;
        if !self.is_taken_below(&chart)? && self.is_taken_below(&backwards)? {
            return Ok(self.piece(&backwards)?.neg());
        }
        self.piece(&chart)
    }

    /// u(t) from `start` at 0 to `end` at 1.
    fn chart(&mut self, start: &RatFn, end: &End) -> Result<RatFn> {
        let t = RatFn::var(T);
        let step = match end {
            End::Finite(end) => end.sub(start)?.mul(&t)?,
            End::Infinite(sign) => {
                // A singular point behind the start goes to t = ∞, where it needs no letter.
                let mut scale = RatFn::integer(*sign);
                for point in self.integrand.points(&mut self.ring)?.iter().rev().flatten() {
                    let distance = start.sub(point)?;
                    if distance.as_constant().is_some_and(|d| (&d * &(*sign).into()).is_positive()) {
                        scale = distance;
                    }
                }
                scale.mul(&t)?.div(&RatFn::one().sub(&t)?)?
            }
        };
        start.add(&step)
    }

    /// The value of t at a point, unless that is infinite.
    fn position(&mut self, inverse: &RatFn, point: &Point) -> Result<Point> {
        let below = RatFn::from(inverse.denominator()?);
        if let Some(point) = point
            && self.ring.reduce_roots(&below.at(T, point)?)?.is_zero()
        {
            return Ok(None);
        }
        mobius::image(inverse, T, point)?.map(|t| self.ring.reduce_roots(&t)).transpose()
    }

    /// Greater if the position is surely inside the path, Equal at an end, and Less if it is surely off the path.
    fn side(&mut self, position: &RatFn) -> Result<Option<Ordering>> {
        if let Some(t) = position.as_constant() {
            return Ok(Some((&t - &(&t * &t)).cmp(&0.into())));
        }
        let (t, rest) = (self.ring.write(position)?, self.ring.write(&RatFn::one().sub(position)?)?);
        Ok(match (self.facts.sign(&t)?, self.facts.sign(&rest)?) {
            (Some(Ordering::Less), _) | (_, Some(Ordering::Less)) => Some(Ordering::Less),
            (Some(first), Some(second)) => Some(first.min(second)),
            _ => numeric::estimate(&t)?.filter(|(_, imaginary)| imaginary.abs() > 1e-12).map(|_| Ordering::Less),
        })
    }

    /// Looks at the end where the chart starts.
    fn check_convergence(&mut self, chart: &RatFn, end: &End) -> Result<()> {
        let slope = chart.derivative(T)?;
        let mut singular = Vec::new();
        for (product, c) in &self.integrand.terms {
            // At a finite end the denominator tells enough, and a numerator of high degree would take long.
            let bound = if matches!(end, End::Finite(_)) { c.with_numerator(Poly::one())? } else { c.clone() };
            let form = self.integrand.along(&bound, chart, &self.ring)?.mul(&slope)?;
            if mobius::leading_term(&form, T)?.0 < 0 {
                singular.push((product.clone(), c.clone()));
            }
        }
        let (singular, mut alphabet) = (self.integrand.with_terms(singular), Alphabet::new(T));
        let words = singular.pullbacks(chart, &mut alphabet, &mut self.ring)?;
        let mut is_doubtful = false;
        let place = match end {
            End::Finite(x) => self.integrand.place(x, &mut self.ring)?,
            End::Infinite(sign) => Expr::symbol("Infinity").scale(&(*sign).into()),
        };
        let place = format!("{} = {}", self.integrand.variable.quoted(), place.quoted());
        for c in singular.in_chart(chart, &words, &mut alphabet, &mut self.ring)?.singular_coefficients(&alphabet)? {
            let c = self.ring.normalize(&c)?;
            if !c.is_zero() && (self.ring.is_rational(&c) || numeric::is_nonzero(&self.ring.write(&c)?)?) {
                return Err(Error::undefined(format!("the integral diverges at {place}")));
            }
            is_doubtful |= !c.is_zero();
        }
        if is_doubtful {
            return Err(Error::unsupported(format!("it cannot be decided whether the integral converges at {place}"))
                .with_hint("Simplify may bring the polylogarithms of the integrand to one argument"));
        }
        Ok(())
    }

    /// The integral over 0 < t < 1, where it converges and no singular point is known to lie.
    fn piece(&mut self, chart: &RatFn) -> Result<RatFn> {
        let (integrand, mut alphabet) = (self.integrand, Alphabet::new(T));
        let words = integrand.pullbacks(chart, &mut alphabet, &mut self.ring)?;
        let primitive = integrand.in_chart(chart, &words, &mut alphabet, &mut self.ring)?.primitive(&alphabet)?;
        let (preference, is_natural) = self.preference(chart)?.unzip();
        let Some(found) =
            evaluate(&primitive.between_ends(&alphabet)?, &alphabet, preference.as_ref(), &mut self.ring)?
        else {
            return Err(integrand.beyond_reach(&mut self.ring)?);
        };
        self.note_caveats(chart, &found, is_natural == Some(true))?;
        Ok(found.value)
    }

    /// The variable for the result, and whether all functions are words of it on the whole plane.
    fn preference(&mut self, chart: &RatFn) -> Result<Option<(Preference, bool)>> {
        let integrand = self.integrand;
        let (points, mut ranked) = (integrand.points(&mut self.ring)?, Vec::new());
        for frame in integrand.frames(&mut self.ring)? {
            let map = integrand.along(&frame.map, chart, &self.ring)?;
            let is_natural = frame.map.as_poly().is_some() && frame.foreign_polylogs + frame.foreign_logs == 0;
            let is_on_cut = mobius::ends_on_cut(&map, T, &points)?;
            let is_typed = frame.map == RatFn::var(integrand.u);
            let comes_first = chart.has_var(|var| var != T) || !map.has_var(|var| var != T);
            let rank = (frame.foreign_polylogs, frame.changed_polylogs, is_on_cut, !(is_typed && is_natural));
            ranked.push((rank, (Preference { map, comes_first }, is_natural)));
        }
        Ok(ranked.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, found)| found))
    }

    fn note_caveats(&mut self, chart: &RatFn, found: &Evaluation, is_natural: bool) -> Result<()> {
        let integrand = self.integrand;
        let mut holds_off_axis = found.holds_off_axis;
        let mut data = Vec::new();
        for f in &integrand.functions {
            let g = integrand.along(&f.argument, chart, &self.ring)?;
            holds_off_axis &= Cuts::default().with(f.word.letters()).are_avoided_by(&g, T)?;

            data.push(g);
        }
        let may_pass = found.passes_below && self.is_taken_below(chart)? || found.is_preferred && is_natural;
        let inverse = &mobius::inverse(chart, T)?;
        let poles = integrand.poles(&mut self.ring)?;
        for point in integrand.points(&mut self.ring)? {
            let (Some(position), Some(at)) = (self.position(inverse, &point)?, &point) else { continue };
            if self.side(&position)?.is_none() && (poles.contains(&point) || !may_pass) {
                self.caveats.hazards.push(Hazard {
                    place: self.ring.write(at)?,
                    position: position.denominator().and_then(|below| {
                        Ok([self.ring.polynomial(position.numerator())?, self.ring.polynomial(&below)?])
                    })?,
                    is_branch: !may_pass && integrand.functions.iter().any(|f| f.points.contains(&point)),
                });
            }
            data.push(position);
        }
        if !holds_off_axis {
            let atoms = data.iter().flat_map(RatFn::vars).filter(|var| *var != T);
            self.caveats.must_be_real.extend(atoms.map(|var| self.ring.atom(var)));
        }
        Ok(())
    }

    /// Whether the principal values are those for singular points just above the path. That is so for the
    /// arguments κ tᵏ and 1 − κ tᵏ, and it does not matter for one without parameters.
    fn is_taken_below(&self, chart: &RatFn) -> Result<bool> {
        let is_power = |f: &RatFn| {
            f.numerator().coefficients(T).len() == 1 && f.denominator_factors().all(|(poly, _)| poly.degree(T) == 0)
        };
        for f in &self.integrand.functions {
            let g = self.integrand.along(&f.argument, chart, &self.ring)?;
            if g.has_var(|var| var != T) && !is_power(&g) && !is_power(&RatFn::one().sub(&g)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
