//! The working precision of a thread, and the ways in which an attempt at that precision fails.

use std::cell::Cell;

use crate::budget::Limit;
use crate::error::{Error, Result};

/// Operations on short numbers that count as one term against [`Limit::Terms`].
const OPERATIONS_PER_TERM: f64 = 50.0;

/// The result of a computation at one working precision.
pub type Attempt<T> = std::result::Result<T, Setback>;

#[derive(Debug)]
pub enum Setback {
    /// An error bound is too wide to decide something. More bits will help.
    Imprecise,
    /// A series has no known term. More terms may help.
    Shallow,
    /// A series is known to so many terms too few.
    Short(i64),
    /// There is no value. The text completes a sentence whose subject is the function.
    Undefined(&'static str),
    Failed(Error),
}

impl Setback {
    pub const SINGULAR: Setback = Setback::Undefined("is singular: it has no finite value");
    pub const NO_SERIES: Setback = Setback::Undefined("is singular at this point, and has no Laurent series");
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Setback::Failed(error)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Working {
    /// The length of a mantissa.
    pub bits: usize,
    /// The coefficients that a series keeps, from its first on.
    pub terms: usize,
    /// Whether a tiny number whose bound includes zero counts as zero, where a decision hangs on it.
    pub lenient: bool,
}

thread_local! {
    static CURRENT: Cell<Working> = const { Cell::new(Working::new(64)) };
}

fn check_work(operations: f64) -> Result<()> {
    Limit::Terms.check(operations / OPERATIONS_PER_TERM, "the sum for this numeric value")
}

impl Working {
    pub const fn new(bits: usize) -> Working {
        Working { bits, terms: 1, lenient: false }
    }

    #[inline]
    pub fn current() -> Working {
        CURRENT.get()
    }

    #[inline]
    pub fn bits() -> usize {
        CURRENT.get().bits
    }

    /// Runs `work` at this precision.
    pub fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let result = work();
        CURRENT.set(outer);
        result
    }

    /// Runs `work` with more bits, to make up for a loss that can be foreseen.
    pub fn guarded<T>(extra: f64, work: impl FnOnce() -> Attempt<T>) -> Attempt<T> {
        let working = Working::current();
        Limit::NumberSize.check(extra * std::f64::consts::LOG10_2, "the precision that this value needs")?;
        Working { bits: working.bits + extra as usize, ..working }.enter(work)
    }

    /// Refuses a predicted number of multiplications at this precision, if it is past the limit.
    pub fn afford(multiplications: f64) -> Result<()> {
        check_work(multiplications * (1.0 + (Working::bits() as f64 / 1000.0).powf(1.5)))
    }

    /// Like [`Working::afford`], for multiplications by short fractions.
    pub fn afford_short(multiplications: f64) -> Result<()> {
        check_work(multiplications * (1.0 + Working::bits() as f64 / 3000.0))
    }
}
