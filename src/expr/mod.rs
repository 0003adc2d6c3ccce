//! The expression tree, its canonical order, and the lexer and parser that read it.

mod arithmetic;
mod lexer;
pub mod names;
pub mod operators;
mod order;
mod parser;
mod power;
mod real;
mod series_data;
mod tree;

pub use arithmetic::Fraction;
pub use parser::{Parser, Statement, parse};
pub use real::Real;
pub use series_data::SeriesData;
pub use tree::{Expr, Kind};
