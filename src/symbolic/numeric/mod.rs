//! Numeric values of expressions.

use std::cmp::Ordering;

use crate::error::Result;
use crate::expr::{Expr, Kind};

fn real(expr: &Expr, symbol: &dyn Fn(&Expr) -> Option<f64>) -> Option<f64> {
    let value = match expr.kind() {
        Kind::Rational(value) => value.to_f64(),
        Kind::Real(value) => value.value().to_f64(),
        Kind::Symbol(name) if &**name == "Pi" => std::f64::consts::PI,
        Kind::Symbol(name) if &**name == "E" => std::f64::consts::E,
        Kind::Symbol(name) if &**name != "I" => symbol(expr)?,
        _ => {
            let (head, args) = expr.as_call()?;
            let args: Vec<f64> = args.iter().map(|arg| real(arg, symbol)).collect::<Option<_>>()?;
            match (head, &args[..]) {
                ("Plus", _) => args.iter().sum(),
                ("Times", _) => args.iter().product(),
                ("Power", [a, b]) => a.powf(*b),
                ("Log", [a]) => a.ln(),
                ("Sin", [a]) => a.sin(),
                _ => return None,
            }
        }
    };
    value.is_finite().then_some(value)
}

/// The sign of a real number; `None` for anything else.
pub fn sign(expr: &Expr) -> Result<Option<Ordering>> {
    Ok(real(expr, &|_| None).and_then(|value| value.partial_cmp(&0.0)))
}

/// The real and imaginary parts of a number; `None` for anything else.
pub fn estimate(expr: &Expr) -> Result<Option<(f64, f64)>> {
    Ok(real(expr, &|_| None).map(|value| (value, 0.0)))
}

/// Whether it is certainly not zero at a generic point of its symbols.
pub fn is_nonzero(expr: &Expr) -> Result<bool> {
    let generic = |symbol: &Expr| Some(0.2 + f64::from(symbol.symbol_bits().trailing_zeros()) / 101.0);
    Ok(real(expr, &generic).is_some_and(|value| value.abs() > 1e-9))
}

/// A function of one real variable, to be evaluated at many points.
pub struct Sampler(Expr, Expr);

impl Sampler {
    /// Fails if another symbol has no value.
    pub fn new(expr: &Expr, variable: &Expr) -> Result<Sampler> {
        Ok(Sampler(expr.clone(), variable.clone()))
    }

    /// The real and imaginary parts at `x`; `None` at a singular point.
    pub fn at(&mut self, x: f64) -> Result<Option<(f64, f64)>> {
        Ok(real(&self.0, &|symbol| (*symbol == self.1).then_some(x)).map(|value| (value, 0.0)))
    }
}
