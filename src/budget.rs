//! The one budget that reaches every long loop: an interrupt flag, limits and progress.
//!
//! A session enters its budget on the thread that works, so loops need no extra argument.
//! They call [`tick`] as they go, and [`Limit::check`] before they start on something large.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind, Result};

/// The stack of a thread that works: enough for the ceilings of nesting and recursion.
pub const STACK_BYTES: usize = 512 << 20;

/// What [`check_stack`] keeps free, for the walks over one tree that do not check.
const STACK_RESERVE: usize = 192 << 20;

const TICKS_BETWEEN_POLLS: u32 = 64;
const MEMORY_POLL_INTERVAL: Duration = Duration::from_millis(25);

/// A quantity with a documented bound, which the user raises by setting a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Levels of one expression.
    Nesting,
    /// Evaluations inside one another.
    Recursion,
    /// Rewritings of one expression.
    Iteration,
    /// Decimal digits of an exact number.
    NumberSize,
    /// Terms or elements of a result.
    Terms,
    /// Digits of a numeric value.
    Precision,
    /// Megabytes of memory in use.
    Memory,
}

impl Limit {
    pub const ALL: [Limit; 7] = [
        Limit::Nesting,
        Limit::Recursion,
        Limit::Iteration,
        Limit::NumberSize,
        Limit::Terms,
        Limit::Precision,
        Limit::Memory,
    ];

    /// The variable that sets it, its default, and the most that it can be set to.
    const fn record(self) -> (&'static str, u64, u64) {
        match self {
            Limit::Nesting => ("$HypExpMaxNesting", 1000, 10_000),
            Limit::Recursion => ("$RecursionLimit", 4096, 40_000),
            Limit::Iteration => ("$IterationLimit", 65_536, 1 << 40),
            Limit::NumberSize => ("$HypExpMaxNumberSize", 1_000_000, 1 << 32),
            Limit::Terms => ("$HypExpMaxTerms", 2_000_000, 1 << 30),
            Limit::Precision => ("$MaxPrecision", 10_000, 10_000_000),
            Limit::Memory => ("$HypExpMaxMemory", 2000, 1 << 30),
        }
    }

    pub const fn variable(self) -> &'static str {
        self.record().0
    }

    pub const fn default_value(self) -> u64 {
        self.record().1
    }

    pub const fn ceiling(self) -> u64 {
        self.record().2
    }

    /// The bound in force on this thread.
    pub fn value(self) -> u64 {
        CURRENT.with_borrow(|budget| budget.0.limits[self as usize].load(Relaxed))
    }

    /// Refuses if `amount`, measured or predicted, is past the bound. `what` is a noun phrase.
    pub fn check(self, amount: f64, what: &str) -> Result<()> {
        if amount <= self.value() as f64 { Ok(()) } else { Err(self.exceeded(what)) }
    }

    pub fn exceeded(self, what: &str) -> Error {
        let bound = self.value();
        let message = match self {
            Limit::Nesting => format!("{what} is nested too deeply: the limit is {bound} levels"),
            Limit::Recursion => format!("{what} is past the recursion limit of {bound} levels"),
            Limit::Iteration => format!("{what} does not end: the iteration limit is {bound} steps"),
            Limit::NumberSize | Limit::Precision => format!("{what} is too large: the limit is {bound} digits"),
            Limit::Terms => format!("{what} is too large: the limit is {bound} terms"),
            Limit::Memory => format!("{what} is too large: the limit is {bound} MB of memory"),
        };
        let raised = bound.saturating_mul(4).min(self.ceiling());
        let error = Error::new(ErrorKind::Limit, message);
        if raised > bound { error.with_hint(format!("raise it with {} = {raised}", self.variable())) } else { error }
    }
}

/// A handle on a budget. Clones share it, across threads too.
#[derive(Clone)]
pub struct Budget(Arc<Shared>);

struct Shared {
    interrupted: AtomicBool,
    limits: [AtomicU64; Limit::ALL.len()],
    activity: Mutex<String>,
}

thread_local! {
    static CURRENT: RefCell<Budget> = RefCell::new(Budget::default());
    /// Where the stack stood when a budget was entered, or 0.
    static STACK_START: Cell<usize> = const { Cell::new(0) };
    static TICKS: Cell<u32> = const { Cell::new(0) };
    /// When memory was last looked at, and the megabytes in use at this thread's first look.
    static MEMORY: Cell<Option<(Instant, Option<u64>)>> = const { Cell::new(None) };
}

impl Default for Budget {
    fn default() -> Self {
        Budget(Arc::new(Shared {
            interrupted: AtomicBool::new(false),
            limits: Limit::ALL.map(|limit| AtomicU64::new(limit.default_value())),
            activity: Mutex::default(),
        }))
    }
}

impl Budget {
    /// The budget of this thread.
    pub fn current() -> Budget {
        CURRENT.with_borrow(Budget::clone)
    }

    /// Runs `work` on this thread under this budget.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self.clone());
        if STACK_START.get() == 0 {
            STACK_START.set(stack_position());
        }
        let result = work();
        CURRENT.set(outer);
        result
    }

    pub fn set_interrupted(&self, interrupted: bool) {
        self.0.interrupted.store(interrupted, Relaxed);
    }

    pub fn set_limit(&self, limit: Limit, value: u64) {
        self.0.limits[limit as usize].store(value.min(limit.ceiling()), Relaxed);
    }

    /// What the work last said that it was doing.
    pub fn activity(&self) -> String {
        self.0.activity.lock().map(|text| text.clone()).unwrap_or_default()
    }
}

fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// Fails before the stack runs out, in a recursion whose frames no single limit counts.
pub fn check_stack() -> Result<()> {
    let start = STACK_START.get();
    if start != 0 && start.abs_diff(stack_position()) > STACK_BYTES - STACK_RESERVE {
        return Err(Error::new(ErrorKind::Limit, "the recursion is too deep for the stack"));
    }
    Ok(())
}

/// Says what is being done, for a front end that shows progress.
pub fn report(activity: impl Into<String>) {
    CURRENT.with_borrow(|budget| {
        if let Ok(mut text) = budget.0.activity.lock() {
            *text = activity.into();
        }
    });
}

/// Fails if the user has interrupted, or memory or the stack has run past its limit. Costs a few nanoseconds.
#[inline]
pub fn tick() -> Result<()> {
    let ticks = TICKS.get().wrapping_add(1);
    TICKS.set(ticks);
    if ticks.is_multiple_of(TICKS_BETWEEN_POLLS) { poll() } else { Ok(()) }
}

/// Like [`tick`], for a loop whose steps take a millisecond or more.
pub fn poll() -> Result<()> {
    if CURRENT.with_borrow(|budget| budget.0.interrupted.load(Relaxed)) {
        return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
    }
    check_stack()?;
    let now = Instant::now();
    match MEMORY.get() {
        None => MEMORY.set(Some((now, None))),
        Some((last, first)) if now - last >= MEMORY_POLL_INTERVAL => {
            let used = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64 >> 20);
            let first = first.unwrap_or(used);
            MEMORY.set(Some((now, Some(first))));
            // The allocator may keep what earlier work freed, and that must not fail this work.
            if used > Limit::Memory.value().max(first + 64) {
                return Err(Limit::Memory.exceeded("the computation"));
            }
        }
        Some(_) => {}
    }
    Ok(())
}

/// Frees a value of so many parts, on another thread if that would hold up a result or the answer to an interrupt.
pub fn discard<T: Send + 'static>(parts: usize, value: T) {
    if parts > 20_000 {
        // Without a thread it is freed here after all.
        drop(std::thread::Builder::new().stack_size(STACK_BYTES / 16).spawn(move || drop(value)));
    }
}
