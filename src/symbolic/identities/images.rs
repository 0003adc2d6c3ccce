//! Recognises an argument as an image of a base x.

use std::collections::BTreeMap;

use super::signs::Divisor;
use crate::algebra::RatFn;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::transform::{Map, Product};
use crate::symbolic::ring::Ring;

pub struct Images<'a> {
    base: &'a RatFn,
    ring: &'a Ring,
    /// With roots, equal values can look different, and only their difference tells.
    has_roots: bool,
    /// One for each map, once they are needed.
    values: Vec<RatFn>,
    known: BTreeMap<RatFn, Vec<Map>>,
}

impl<'a> Images<'a> {
    pub fn of(base: &'a RatFn, ring: &'a Ring) -> Self {
        let is_root = |atom: Expr| atom.has_head("Power") || atom.is_symbol("I");
        let has_roots = base.has_var(|var| is_root(ring.atom(var)));
        Images { base, ring, has_roots, values: Vec::new(), known: BTreeMap::new() }
    }

    /// The maps that take the base to `y`.
    pub fn maps_to(&mut self, y: &RatFn) -> Result<Vec<Map>> {
        if let Some(maps) = self.known.get(y) {
            return Ok(maps.clone());
        }
        if self.values.is_empty() {
            self.values = Map::all().iter().map(|map| map.at(self.base)).collect::<Result<_>>()?;
        }
        let mut maps = Vec::new();
        for (map, value) in Map::all().iter().zip(&self.values) {
            if value == y || self.has_roots && self.ring.reduce_roots(&value.sub(y)?)?.is_zero() {
                maps.push(*map);
            }
        }
        self.known.insert(y.clone(), maps.clone());
        Ok(maps)
    }

    /// Like [`as_product`], for where roots hide the factors: it finds just the images and their negatives.
    pub fn signed_product(&mut self, y: &RatFn) -> Result<Option<(Rational, Product)>> {
        if !self.has_roots {
            return Ok(None);
        }
        for is_flipped in [false, true] {
            if let Some(map) = self.maps_to(&if is_flipped { y.neg() } else { y.clone() })?.first() {
                let Product { negative, twos, powers } = map.product();
                let product = Product { negative: negative != is_flipped, twos: 0, powers };
                return Ok(Some((Rational::from(2).pow(twos)?, product)));
            }
        }
        Ok(None)
    }
}

/// A number times factors, as a positive number times ±xᵃ (1 − x)ᵇ (1 + x)ᶜ. `parts` are these three, factored.
pub fn as_product(
    number: &Rational,
    divisor: &Divisor,
    parts: &[(Rational, Divisor)],
) -> Result<Option<(Rational, Product)>> {
    if !divisor.keys().all(|factor| parts.iter().any(|(_, part)| part.contains_key(factor))) {
        return Ok(None);
    }
    // The numerators of the three share no factor, so each shows its own power. At most one is a number:
    // that part comes last, and shows its power in the denominator.
    let mut order = [0, 1, 2];
    order.sort_by_key(|i| parts[*i].1.values().all(|power| *power < 0));
    let (mut number, mut rest, mut powers) = (number.clone(), divisor.clone(), [0; 3]);
    for i in order {
        let part = &parts[i].1;
        let Some((mark, own)) = part.iter().max_by_key(|(_, power)| **power) else { return Ok(None) };
        powers[i] = rest.get(mark).map_or(0, |power| power / own);
        part.iter().for_each(|(factor, power)| *rest.entry(factor.clone()).or_default() -= powers[i] * power);
    }
    if rest.values().any(|power| *power != 0) {
        return Ok(None);
    }
    for ((content, _), power) in parts.iter().zip(powers) {
        number = &number * &content.pow(-power)?;
    }
    Ok(Some((number.abs(), Product { negative: number.is_negative(), twos: 0, powers })))
}
