//! The built-in tables of H(w; 1), read in place.
//!
//! A file starts with the offset of each word's entry, as four little-endian bytes, in the order of
//! [`Family::place`]. An entry is a denominator and then a numerator for each element of the basis.
//! These integers are written seven bits to a byte, lowest first, with the sign in the lowest bit.

use std::sync::OnceLock;

use super::Family;
use crate::algebra::{Monomial, Poly};
use crate::number::Integer;
use crate::polylog::Word;

const WEIGHTS: usize = Family::Plain.top_weight() + 1;

/// H(w; 1), if a table has it.
pub fn look_up(word: &Word) -> Option<Poly> {
    let family = if word.letters().contains(&-1) { Family::Alternating } else { Family::Plain };
    (word.weight() <= family.top_weight()).then(|| entry(family, word))
}

/// The word must belong to the family, and be within its top weight.
pub fn entry(family: Family, word: &Word) -> Poly {
    static BASES: [[OnceLock<Vec<Monomial>>; WEIGHTS]; 2] = [const { [const { OnceLock::new() }; WEIGHTS] }; 2];
    let file: &[u8] = match family {
        Family::Plain => include_bytes!("plain.bin"),
        Family::Alternating => include_bytes!("alternating.bin"),
    };
    let offset = file[4 * family.place(word)..][..4].iter().rev().fold(0, |high, byte| high << 8 | usize::from(*byte));
    let mut integers = file[offset..].split_inclusive(|byte| *byte < 0x80).map(|bytes| {
        let bits = bytes.iter().rev().fold(0, |high: i128, byte| high << 7 | i128::from(byte & 0x7F));
        Integer::from(if bits & 1 == 0 { bits >> 1 } else { -(bits >> 1) })
    });
    let denominator = integers.next().unwrap_or(Integer::ONE);
    let basis = BASES[family as usize][word.weight()].get_or_init(|| family.basis(word.weight()));
    let terms = basis.iter().zip(integers).filter(|(_, c)| !c.is_zero()).map(|(product, c)| (product.clone(), c));
    Poly::from_integer_terms(terms.collect(), denominator)
}

/// The file for these entries, each a denominator and its numerators.
#[cfg(test)]
pub fn encode(entries: &[Vec<Integer>]) -> Vec<u8> {
    let (mut offsets, mut body) = (Vec::new(), Vec::new());
    for entry in entries {
        offsets.extend(u32::try_from(4 * entries.len() + body.len()).unwrap().to_le_bytes());
        for integer in entry {
            let doubled = i128::try_from(&*integer.abs().to_big() * 2).expect("an entry fits in 126 bits");
            let mut bits = doubled | i128::from(integer.is_negative());
            while bits >= 0x80 {
                body.push(bits as u8 | 0x80);
                bits >>= 7;
            }
            body.push(bits as u8);
        }
    }
    [offsets, body].concat()
}
