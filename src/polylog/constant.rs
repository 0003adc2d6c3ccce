//! The constants that values of polylogarithms are written in, as variables of the algebra.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use crate::algebra::{Poly, Var};

/// Variables from this number on stand for constants, in every polynomial of the process.
const FIRST: u32 = 1 << 31;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constant {
    /// The imaginary unit. Polynomials do not know that its square is −1: see [`Constant::reduce`].
    I,
    Pi,
    Log2,
    /// ζ(n), for odd n.
    Zeta(u32),
    /// Liₙ(1/2), for n ≥ 4.
    PolyLogHalf(u32),
    /// The sum over n₁ > n₂ > … > 0 of Π sign(m)ⁿ / n^|m|.
    Mzv(Vec<i64>),
}

#[derive(Default)]
struct Numbering {
    constants: Vec<Constant>,
    vars: FxHashMap<Constant, Var>,
}

fn numbering() -> MutexGuard<'static, Numbering> {
    static NUMBERING: LazyLock<Mutex<Numbering>> = LazyLock::new(Mutex::default);
    NUMBERING.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Constant {
    /// Numbers are given out on first use, so nothing stored or printed may depend on their order.
    pub fn var(&self) -> Var {
        if *self == Constant::I {
            return Var(FIRST);
        }
        let mut numbering = numbering();
        if let Some(var) = numbering.vars.get(self) {
            return *var;
        }
        numbering.constants.push(self.clone());
        let var = Var(FIRST + numbering.constants.len() as u32);
        numbering.vars.insert(self.clone(), var);
        var
    }

    pub fn poly(&self) -> Poly {
        Poly::var(self.var())
    }

    pub fn is_constant(var: Var) -> bool {
        var.0 >= FIRST
    }

    /// The constant that `var` stands for, if any.
    pub fn of(var: Var) -> Option<Constant> {
        match var.0.checked_sub(FIRST)? {
            0 => Some(Constant::I),
            n => numbering().constants.get(n as usize - 1).cloned(),
        }
    }

    /// Applies i² = −1.
    pub fn reduce(poly: &Poly) -> Poly {
        let i = Constant::I.var();
        let reduce = |(exponent, coefficient): (u32, Poly)| {
            let sign = if exponent % 4 < 2 { 1 } else { -1 };
            coefficient.mul_term(&crate::algebra::Monomial::power(i, exponent % 2), &sign.into())
        };
        if poly.degree(i) < 2 {
            poly.clone()
        } else {
            Poly::sum(poly.coefficients(i).into_iter().map(reduce).collect())
        }
    }
}
