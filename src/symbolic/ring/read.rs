//! Expressions into the ring.

use super::{Class, Ring, as_word};
use crate::algebra::RatFn;
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, Kind};
use crate::polylog::{Constant, zeta};
use crate::symbolic::elementary::{is_elementary, simplified};

impl Ring {
    /// The normal form of an evaluated expression.
    pub fn read(&mut self, expr: &Expr) -> Result<RatFn> {
        let value = self.read_as_written(expr)?;
        self.normalize(&value)
    }

    /// Applies the relations among atoms that arithmetic on a [`RatFn`] does not know.
    pub fn normalize(&mut self, value: &RatFn) -> Result<RatFn> {
        let value = self.decompose_words(value, true)?;
        self.reduce_roots(&value)
    }

    /// As [`Ring::normalize`], for a result: heavy words stay linear, whatever products stand beside them.
    pub fn tidy(&mut self, value: &RatFn) -> Result<RatFn> {
        let value = self.decompose_words(value, false)?;
        self.reduce_roots(&value)
    }

    /// Leaves words and the powers of roots for [`Ring::normalize`], which is quicker on all at once.
    fn read_as_written(&mut self, expr: &Expr) -> Result<RatFn> {
        budget::tick()?;
        match expr.kind() {
            Kind::Rational(value) => return Ok(value.clone().into()),
            Kind::Symbol(name) if &**name == "Pi" => return Ok(Constant::Pi.poly().into()),
            Kind::Symbol(name) if &**name == "I" => return Ok(Constant::I.poly().into()),
            _ => {}
        }
        let known = match expr.as_call() {
            Some(("Plus", terms)) => {
                Some(RatFn::sum(terms.iter().map(|term| self.read_as_written(term)).collect::<Result<_>>()?)?)
            }
            Some(("Times", factors)) => {
                Some(factors.iter().try_fold(RatFn::one(), |product, x| product.mul(&self.read_as_written(x)?))?)
            }
            Some(("Power", [base, exponent])) => Some(self.read_power(base, exponent)?),
            Some(_) if self.by_expr.contains_key(expr) => None,
            Some((head, args)) => self.read_function(expr, head, args).map_err(|error| error.at(expr.span()))?,
            None => None,
        };
        Ok(known.unwrap_or_else(|| RatFn::var(self.var_for(expr))))
    }

    fn read_power(&mut self, base: &Expr, exponent: &Expr) -> Result<RatFn> {
        if let Some(n) = exponent.as_i64() {
            return if n < 0 { self.read(base)? } else { self.read_as_written(base)? }.pow(n);
        }
        let (value, exponent) = (self.read(base)?, self.read(exponent)?);
        self.power(&value, Some(base), &exponent)
    }

    fn read_function(&mut self, expr: &Expr, head: &str, args: &[Expr]) -> Result<Option<RatFn>> {
        if let Some((word, x)) = as_word(expr)? {
            let argument = self.argument(x)?;
            if argument.is_singular_for(&word) {
                return Err(Error::undefined(format!("{} diverges", expr.quoted())));
            }
            return self.word(&word, &argument).map(Some);
        }
        let order = |n: &Expr| n.as_i64().and_then(|n| u32::try_from(n).ok());
        Ok(match (head, args) {
            ("Log", [x]) => Some(self.read(x).and_then(|value| self.log(&value, Some(x)))?),
            ("Gamma", [x]) => Some(self.read(x).and_then(|value| self.gamma(&value))?),
            ("Factorial", [x]) => Some(self.read(x).and_then(|value| self.gamma(&value.add(&RatFn::one())?))?),
            ("PolyGamma", [n, x]) => match order(n) {
                Some(n) => Some(self.read(x).and_then(|value| self.polygamma(n, &value))?),
                None => None,
            },
            ("Zeta", [n]) => {
                order(n).filter(|n| *n > 1).map(|n| zeta::mzv(&[n.into()]).map(RatFn::from)).transpose()?
            }
            ("MZV", [indices]) => multiple_zeta(indices)?,
            (_, [x]) if is_elementary(head) => {
                if let Some(simpler) = simplified(head, x)? {
                    return self.read_as_written(&simpler).map(Some);
                }
                let value = self.read(x)?;
                let key = (Class::Function(Expr::symbol(head)), value.clone());
                Some(self.representative(key, &value, |ring| Ok(ring.var_for(expr)))?.1)
            }
            _ => None,
        })
    }
}

fn multiple_zeta(indices: &Expr) -> Result<Option<RatFn>> {
    let integers = |list: &[Expr]| list.iter().map(|m| m.as_i64().filter(|m| *m != 0)).collect::<Option<Vec<_>>>();
    let indices = indices.args_of("List").and_then(integers).filter(|m| m.first() != Some(&1));
    indices.map(|indices| zeta::mzv(&indices).map(RatFn::from)).transpose()
}
