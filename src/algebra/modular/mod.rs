//! Polynomials modulo primes below 2³¹, where gcds and factors are found before they are lifted.

mod dense;
mod field;
mod image;
mod interpolate;
mod split;

pub use dense::{Dense, trimmed};
pub use field::{Chance, Field};
pub use image::Image;
pub use interpolate::interpolate;
