//! The variables x(u) in which an integrand is singular at 0, ±1 and infinity alone.

use super::T;
use super::integrand::{Integrand, extend_distinct};
use crate::algebra::RatFn;
use crate::error::Result;
use crate::polylog::integrate::mobius;
use crate::symbolic::ring::Ring;

/// A Möbius map x(u), its inverse u(t), and how well it suits the functions of the integrand.
pub struct Frame {
    pub map: RatFn,
    pub chart: RatFn,
    /// The polylogarithms whose argument is not ±x.
    pub changed_polylogs: usize,
    /// The polylogarithms and logarithms that are not one sum of words in x on the whole plane, cuts included.
    pub foreign_polylogs: usize,
    pub foreign_logs: usize,
}

impl Integrand {
    /// The frames: first the variable itself and the arguments that are typed, then the others.
    pub fn frames(&self, ring: &mut Ring) -> Result<Vec<Frame>> {
        let mut points = self.points(ring)?;
        let (logs, polylogs): (Vec<_>, Vec<_>) = self.functions.iter().partition(|f| f.is_log());
        let arguments = polylogs.iter().chain(&logs).map(|f| f.argument.clone());
        let mut maps = Vec::new();
        for map in [RatFn::var(self.u)].into_iter().chain(arguments) {
            if mobius::degree(&map, self.u) == 1 && mobius::fits(&map, self.u, &points)? {
                extend_distinct(&mut maps, [map]);
            }
        }
        if points.len() < 3 {
            extend_distinct(&mut points, [None]);
        }
        for map in mobius::fitting(self.u, &points)? {
            // Without a point to send to 1, the scale is free.
            let is_free = points.len() == 2 && map.denominator_factors().all(|(poly, _)| poly.degree(self.u) == 0);
            let map = if is_free { map.numerator().primitive().1.into() } else { ring.reduce_roots(&map)? };
            extend_distinct(&mut maps, [map]);
        }
        maps.into_iter().map(|map| self.frame(map, ring)).collect()
    }

    fn frame(&self, map: RatFn, ring: &Ring) -> Result<Frame> {
        let x = RatFn::var(T);
        let chart = mobius::inverse(&map, self.u)?.at(self.u, &x)?;
        let mut frame = Frame { map, chart, changed_polylogs: 0, foreign_polylogs: 0, foreign_logs: 0 };
        let own_logs = [x.clone(), RatFn::one().sub(&x)?, RatFn::one().add(&x)?];
        for f in &self.functions {
            let g = self.along(&f.argument, &frame.chart, ring)?;
            if f.is_log() {
                let ratios = own_logs.iter().map(|own| g.div(own)).collect::<Result<Vec<_>>>()?;
                let is_own = ratios.iter().any(|ratio| ratio.as_constant().is_some_and(|c| c.is_positive()));
                frame.foreign_logs += usize::from(!is_own);
            } else if g != x && (g != x.neg() || f.word.trailing_zeros() > 0) {
                frame.changed_polylogs += 1;
                frame.foreign_polylogs +=
                    usize::from(g != own_logs[1] && (g != x.mul(&x)? || f.word.trailing_zeros() > 0));
            }
        }
        Ok(frame)
    }
}
