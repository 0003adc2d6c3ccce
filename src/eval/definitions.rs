//! What the user has defined, and when each symbol last changed.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use crate::expr::Expr;

/// One clock for all sessions, so that no stamp can be mistaken for another session's.
static CLOCK: AtomicU64 = AtomicU64::new(1);

pub struct Definitions {
    values: FxHashMap<Box<str>, Expr>,
    /// For each [`Expr::symbol_bit`], when a symbol with that bit last changed.
    changed: [u64; 64],
    now: u64,
}

impl Default for Definitions {
    fn default() -> Self {
        let now = CLOCK.fetch_add(1, Relaxed);
        Definitions { values: FxHashMap::default(), changed: [now; 64], now }
    }
}

impl Definitions {
    pub fn value(&self, name: &str) -> Option<&Expr> {
        self.values.get(name)
    }

    /// Sets or clears the value of a symbol, and gives the old one.
    pub fn set_value(&mut self, name: &str, value: Option<Expr>) -> Option<Expr> {
        self.now = CLOCK.fetch_add(1, Relaxed);
        self.changed[Expr::symbol_bit(name).trailing_zeros() as usize] = self.now;
        match value {
            Some(value) => self.values.insert(name.into(), value),
            None => self.values.remove(name),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.values.keys().map(|name| &**name)
    }

    /// Marks a call as fully evaluated.
    pub fn settle(&self, expr: &Expr) {
        expr.set_stamp(self.now);
    }

    /// Whether a call was settled after the last change to any symbol in it.
    pub fn is_settled(&self, expr: &Expr) -> bool {
        let stamp = expr.stamp();
        let bits = expr.symbol_bits();
        stamp != 0 && (stamp >= self.now || (0..64).all(|bit| bits >> bit & 1 == 0 || self.changed[bit] <= stamp))
    }
}
