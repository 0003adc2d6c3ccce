//! Changes of argument, at any weight.
//!
//! Let y(x) turn each kernel of a word into a combination of kernels in x, written y*. Both sides of
//!
//! H(w; y) = Σ_{w = uv} H(y* u; x) C(v)
//!
//! then solve the same differential equations, so it holds on any connected [`Region`] where neither
//! side crosses a cut. The constants C come from the limit of both sides at one end of the region.

mod map;
mod path;
mod region;
#[cfg(test)]
mod tests;

pub use map::{Map, Product};
pub use region::Region;

use super::{Word, WordSum, forms};
use crate::algebra::Poly;
use crate::error::Result;
use path::{Path, Point, Side};

/// H(w; y) in words of x, for x in the region. There is none if the letters of w do not allow the map,
/// or if y crosses a cut of w inside the region.
pub fn change(word: &Word, map: &Map, region: Region) -> Result<Option<WordSum>> {
    if !map.allows(word, region) {
        return Ok(None);
    }
    let in_y = forms::of(word);
    let in_x = map.pullback().apply(&in_y);
    let (end, side) = region.end();
    let (image, twos) = map.image(end);
    let there = Path::to(image, map.side(region), &in_y).rescaled(image, twos, &in_y);
    let constants = there.then(Path::to(end, side, &in_x).reversed()).values(word.weight())?;
    let mut sum = WordSum::default();
    for (split, constant) in constants.into_iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        for (outer, c) in forms::expand(&in_x[..split])? {
            sum.add_term(outer, constant.scale(&c).into())?;
        }
    }
    Ok(Some(sum))
}

/// The constant term of H(w; x) for x → +∞ from below, with ln x set to zero.
pub fn at_infinity(word: &Word) -> Result<Poly> {
    limit(word, Point::Infinity { negative: false }, Side::Below)
}

/// The constant term of H(w; x) for x → −∞ from above, with ln(−x) set to zero.
pub fn at_minus_infinity(word: &Word) -> Result<Poly> {
    limit(word, Point::Infinity { negative: true }, Side::Above)
}

fn limit(word: &Word, point: Point, side: Side) -> Result<Poly> {
    Ok(Path::to(point, side, &forms::of(word)).values(word.weight())?.swap_remove(0))
}
