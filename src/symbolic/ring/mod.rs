//! Expressions as rational functions of atoms, and back.
//!
//! An atom is a symbol, a constant, a root, or a function that the algebra cannot take apart. Reading
//! applies only what holds for all complex values: rational algebra, xᵃ⁺ᵇ = xᵃ xᵇ, the powers of
//! roots, Γ(x + 1) = x Γ(x), the shuffle product and the zeta relations. So what reads as zero is
//! zero, and atoms with a relation that is not known here merely stay apart.

mod fractions;
mod gamma;
mod layout;
mod logarithm;
mod read;
mod roots;
mod words;
mod write;

use rustc_hash::FxHashMap;

pub use layout::Term;
pub use words::{Argument, Basis, as_word};

use crate::algebra::{RatFn, Var};
use crate::budget;
use crate::expr::Expr;
use crate::polylog::lyndon::Decomposer;
use crate::polylog::{Constant, Word};

/// The atoms that one computation has met. A [`RatFn`] has a meaning only with its ring.
#[derive(Default)]
pub struct Ring {
    atoms: Vec<Atom>,
    by_expr: FxHashMap<Expr, Var>,
    /// For each class of related atoms, the argument of the first one met and its value.
    representatives: FxHashMap<(Class, RatFn), (RatFn, RatFn)>,
    arguments: Vec<Argument>,
    argument_numbers: FxHashMap<RatFn, usize>,
    decomposer: Decomposer,
    names_dilogarithms: bool,
    factored: FxHashMap<RatFn, write::Factors>,
}

struct Atom {
    expr: Expr,
    role: Role,
}

#[derive(Clone)]
enum Role {
    /// Stands in the coefficient of a function: a symbol, a power, a value of Γ.
    Factor,
    /// A factor whose power `degree` is `radicand`.
    Root {
        radicand: RatFn,
        degree: u32,
    },
    /// A factor that is a name for a polynomial which is better left in brackets.
    Abbreviation(RatFn),
    Log,
    /// A word of the argument with this number.
    Word(Word, usize),
    Function,
}

/// What relates atoms whose arguments differ by a positive factor or an integer.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Class {
    Log,
    Root(u32),
    Gamma,
    PolyGamma(u32),
    Function(Expr),
}

impl Drop for Ring {
    fn drop(&mut self) {
        budget::discard(self.atoms.len(), (std::mem::take(&mut self.atoms), std::mem::take(&mut self.by_expr)));
    }
}

impl Ring {
    pub fn new() -> Ring {
        Ring::default()
    }

    /// A ring that writes the mixed word of weight 2 as a dilogarithm of (1 + x)/2.
    pub fn with_dilogarithms() -> Ring {
        let mut ring = Ring::default();
        ring.names_dilogarithms = true;
        ring
    }

    fn add_atom(&mut self, expr: Expr, role: Role) -> Var {
        *self.by_expr.entry(expr).or_insert_with_key(|expr| {
            self.atoms.push(Atom { expr: expr.clone(), role });
            Var(self.atoms.len() as u32 - 1)
        })
    }

    /// The variable for an expression that is taken as a whole, such as a symbol.
    pub fn var_for(&mut self, expr: &Expr) -> Var {
        let is_factor = match expr.as_call() {
            Some((head, _)) => matches!(head, "Power" | "Gamma" | "Subscript"),
            None => !expr.is_symbol("EulerGamma") && !expr.is_symbol("Catalan"),
        };
        self.add_atom(expr.clone(), if is_factor { Role::Factor } else { Role::Function })
    }

    fn role(&self, var: Var) -> Option<&Role> {
        self.atoms.get(var.0 as usize).map(|atom| &atom.role)
    }

    /// What a variable of this ring, or of a [`Constant`], stands for.
    pub fn atom(&self, var: Var) -> Expr {
        let integer = |n: u32| Expr::integer(n.into());
        if let Some(atom) = self.atoms.get(var.0 as usize) {
            return atom.expr.clone();
        }
        match Constant::of(var) {
            Some(Constant::I) => Expr::symbol("I"),
            Some(Constant::Pi) => Expr::symbol("Pi"),
            Some(Constant::Log2) => Expr::call("Log", [integer(2)]),
            Some(Constant::Zeta(n)) => Expr::call("Zeta", [integer(n)]),
            Some(Constant::PolyLogHalf(n)) => {
                Expr::call("PolyLog", [integer(n), Expr::rational(crate::number::Rational::HALF)])
            }
            Some(Constant::Mzv(indices)) => Expr::call("MZV", [words::index_list(&indices)]),
            None => Expr::symbol("Indeterminate"),
        }
    }

    /// Whether results are arranged by this variable, rather than having it in their coefficients.
    pub fn is_function(&self, var: Var) -> bool {
        match self.role(var) {
            Some(role) => matches!(role, Role::Log | Role::Word(..) | Role::Function),
            None => var != Constant::I.var(),
        }
    }

    /// Whether a value is a rational function of plain symbols, so that reading has decided if it is zero.
    pub fn is_rational(&self, value: &RatFn) -> bool {
        !value.has_var(|var| self.atoms.get(var.0 as usize).is_none_or(|atom| atom.expr.as_symbol().is_none()))
    }

    /// The argument and value of the first atom met with this key. `make` gives the value for `argument`.
    fn representative(
        &mut self,
        key: (Class, RatFn),
        argument: &RatFn,
        make: impl FnOnce(&mut Ring) -> crate::error::Result<Var>,
    ) -> crate::error::Result<(RatFn, RatFn)> {
        if let Some(known) = self.representatives.get(&key) {
            return Ok(known.clone());
        }
        let first = (argument.clone(), RatFn::var(make(self)?));
        self.representatives.insert(key, first.clone());
        Ok(first)
    }
}
