//! What the user has defined, when each symbol last changed, and the journal that undoes an input.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Attributes;
use super::pattern::{self, Rule};
use super::{registry, settings};
use crate::expr::Expr;

/// One clock for all sessions, so that no stamp can be mistaken for another session's.
static CLOCK: AtomicU64 = AtomicU64::new(1);

/// The right side of a definition without patterns.
#[derive(Clone)]
pub struct Value {
    pub expr: Expr,
    pub delayed: bool,
}

/// The part of a symbol that costs nothing to copy.
#[derive(Clone, Default)]
struct Summary {
    value: Option<Value>,
    /// Rules for its calls, the more specific first.
    rules: Arc<Vec<Rule>>,
    /// Rules for calls in which it is an argument, or the head of one.
    up_rules: Arc<Vec<Rule>>,
    /// `None` while they are those that it started with.
    attributes: Option<Attributes>,
}

#[derive(Default)]
struct Symbol {
    summary: Summary,
    /// Definitions such as `f[1] = 2`, by their left sides. There may be millions.
    table: FxHashMap<Expr, Value>,
}

/// A symbol as it was before the input: its summary, and those entries of its table that have changed.
struct Saved {
    summary: Option<Summary>,
    table: FxHashMap<Expr, Option<Value>>,
}

/// All that was known of a symbol, set aside while a `Block` lasts.
pub struct Hidden(Option<Symbol>, Option<Saved>);

pub struct Definitions {
    symbols: FxHashMap<Box<str>, Symbol>,
    journal: FxHashMap<Box<str>, Saved>,
    /// For each [`Expr::symbol_bit`], when a symbol with that bit last changed.
    changed: [u64; 64],
    now: u64,
    /// The bits of symbols with conditional rules, which a change to any other symbol may bring to apply.
    conditional: u64,
    /// The bits of symbols with rules for calls of built-ins: up-rules, or the rules of an unprotected built-in.
    intruding: u64,
    /// The variables whose values hold a decimal, by their bits. No set is empty.
    inexact: FxHashMap<u64, FxHashSet<Box<str>>>,
}

impl Default for Definitions {
    fn default() -> Self {
        let now = CLOCK.fetch_add(1, Relaxed);
        let (symbols, journal, inexact) = Default::default();
        Definitions { symbols, journal, changed: [now; 64], now, conditional: 0, intruding: 0, inexact }
    }
}

impl Definitions {
    pub fn value(&self, name: &str) -> Option<&Expr> {
        self.symbols.get(name)?.summary.value.as_ref().map(|value| &value.expr)
    }

    /// Whether the user has defined, cleared or otherwise declared it.
    pub fn is_declared(&self, name: &str) -> bool {
        self.symbols.contains_key(name)
    }

    /// Whether it has a value or a rule.
    pub fn is_defined(&self, name: &str) -> bool {
        self.symbols.get(name).is_some_and(|Symbol { summary, table }| {
            summary.value.is_some() || !(table.is_empty() && summary.rules.is_empty() && summary.up_rules.is_empty())
        })
    }

    pub fn declared(&self) -> impl Iterator<Item = &str> {
        self.symbols.keys().map(|name| &**name)
    }

    /// The symbols that have a value or a rule, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.declared().filter(|name| self.is_defined(name))
    }

    /// The attributes, if the user has changed them.
    pub fn own_attributes(&self, name: &str) -> Option<Attributes> {
        self.symbols.get(name)?.summary.attributes
    }

    pub fn attributes(&self, name: &str) -> Attributes {
        self.own_attributes(name).or_else(|| registry::find(name).map(Attributes::of)).unwrap_or_default()
    }

    /// The entry for exactly `lhs` in the table of `name`.
    pub fn entry(&self, name: &str, lhs: &Expr) -> Option<&Expr> {
        self.symbols.get(name)?.table.get(lhs).map(|value| &value.expr)
    }

    pub fn rules(&self, name: &str, upward: bool) -> Option<Arc<Vec<Rule>>> {
        let summary = &self.symbols.get(name)?.summary;
        Some(if upward { &summary.up_rules } else { &summary.rules }).filter(|rules| !rules.is_empty()).cloned()
    }

    /// Whether a symbol in `expr` may have rules for calls of built-ins.
    pub fn may_intrude(&self, expr: &Expr) -> bool {
        expr.symbol_bits() & self.intruding != 0
    }

    /// Whether a decimal stands in `expr`, or may come into it as the value of a variable.
    pub fn may_be_inexact(&self, expr: &Expr) -> bool {
        expr.is_inexact() || self.inexact.keys().any(|bit| expr.symbol_bits() & bit != 0)
    }

    fn note_change(&mut self, name: &str) {
        let bit = Expr::symbol_bit(name);
        if self.value(name).is_some_and(Expr::is_inexact) {
            self.inexact.entry(bit).or_default().insert(name.into());
        } else if self.inexact.get_mut(&bit).is_some_and(|names| names.remove(name) && names.is_empty()) {
            self.inexact.remove(&bit);
        }
        self.now = CLOCK.fetch_add(1, Relaxed);
        self.changed[bit.trailing_zeros() as usize] = self.now;
        settings::take_effect(name, self.value(name));
    }

    /// Every change goes through here, so that the journal and the clock see it.
    fn change<T>(&mut self, name: &str, change: impl FnOnce(&mut Symbol, &mut Saved) -> T) -> T {
        let summary = || self.symbols.get(name).map(|symbol| symbol.summary.clone());
        let saved = match self.journal.get_mut(name) {
            Some(saved) => saved,
            None => {
                self.journal.entry(name.into()).or_insert(Saved { summary: summary(), table: FxHashMap::default() })
            }
        };
        let result = match self.symbols.get_mut(name) {
            Some(symbol) => change(symbol, saved),
            None => change(self.symbols.entry(name.into()).or_default(), saved),
        };
        self.note_change(name);
        result
    }

    /// Sets or clears the value of a symbol.
    pub fn set_value(&mut self, name: &str, value: Option<Expr>) {
        self.define_value(name, value.map(|expr| Value { expr, delayed: false }));
    }

    pub fn define_value(&mut self, name: &str, value: Option<Value>) {
        self.change(name, |symbol, _| symbol.summary.value = value);
    }

    /// Sets or removes an entry of a symbol's table, and gives the old one.
    pub fn set_entry(&mut self, name: &str, lhs: &Expr, value: Option<Value>) -> Option<Value> {
        self.change(name, |symbol, saved| {
            let old = match value {
                Some(value) => symbol.table.insert(lhs.clone(), value),
                None => symbol.table.remove(lhs),
            };
            saved.table.entry(lhs.clone()).or_insert_with(|| old.clone());
            old
        })
    }

    /// Changes the rules or the up-rules of a symbol.
    pub fn change_rules(&mut self, name: &str, upward: bool, change: impl FnOnce(&mut Vec<Rule>)) {
        let conditional = self.change(name, |Symbol { summary, .. }, _| {
            let rules = Arc::make_mut(if upward { &mut summary.up_rules } else { &mut summary.rules });
            change(rules);
            rules.iter().any(Rule::is_conditional)
        });
        self.conditional |= if conditional { Expr::symbol_bit(name) } else { 0 };
        self.intruding |= if upward { Expr::symbol_bit(name) } else { 0 };
    }

    pub fn set_attributes(&mut self, name: &str, attributes: Attributes) {
        self.intruding |= registry::find(name).map_or(0, |_| Expr::symbol_bit(name));
        self.change(name, |symbol, _| symbol.summary.attributes = Some(attributes));
    }

    /// Removes values and rules. Attributes, options and messages go too if `wholly`.
    pub fn clear(&mut self, name: &str, wholly: bool) {
        self.change(name, |symbol, saved| {
            let attributes = symbol.summary.attributes.filter(|_| !wholly);
            symbol.summary = Summary { attributes, ..Summary::default() };
            for (lhs, old) in symbol.table.extract_if(|lhs, _| wholly || pattern::tag(lhs) == Some(name)) {
                saved.table.entry(lhs).or_insert(Some(old));
            }
        });
    }

    /// Makes a symbol new until [`Definitions::restore`], which must follow.
    pub fn hide(&mut self, name: &str) -> Hidden {
        let hidden = Hidden(self.symbols.remove(name), self.journal.remove(name));
        self.note_change(name);
        hidden
    }

    pub fn restore(&mut self, name: &str, Hidden(symbol, saved): Hidden) {
        put(&mut self.symbols, name, symbol);
        put(&mut self.journal, name, saved);
        self.note_change(name);
    }

    /// Keeps the changes since the last commit.
    pub fn commit(&mut self) {
        self.journal = FxHashMap::default();
    }

    /// Undoes the changes since the last commit.
    pub fn roll_back(&mut self) {
        for (name, saved) in std::mem::take(&mut self.journal) {
            let mut table = self.symbols.remove(&name).unwrap_or_default().table;
            if let Some(summary) = saved.summary {
                for (lhs, old) in saved.table {
                    table.remove(&lhs);
                    table.extend(old.map(|old| (lhs, old)));
                }
                self.symbols.insert(name.clone(), Symbol { summary, table });
            }
            self.note_change(&name);
        }
    }

    /// Removes every definition for good.
    pub fn reset(&mut self) {
        std::mem::take(self).symbols.keys().for_each(|name| settings::take_effect(name, None));
    }

    /// The time to give to [`Definitions::settle`] for an evaluation that starts now.
    pub fn now(&self) -> u64 {
        self.now
    }

    /// Marks a call as fully evaluated under the definitions of `time`.
    pub fn settle(expr: &Expr, time: u64) {
        if expr.head().is_some() && expr.stamp() < time {
            expr.set_stamp(time);
        }
    }

    /// Whether a call was settled after the last change to any symbol in it.
    pub fn is_settled(&self, expr: &Expr) -> bool {
        let (stamp, mut bits) = (expr.stamp(), expr.symbol_bits());
        if stamp >= self.now || stamp == 0 || bits & self.conditional != 0 {
            return stamp >= self.now;
        }
        while bits != 0 && self.changed[bits.trailing_zeros() as usize] <= stamp {
            bits &= bits - 1;
        }
        bits == 0
    }

    /// The inputs that make a symbol what it is.
    pub fn inputs_for(&self, name: &str) -> Vec<Expr> {
        let Some(Symbol { summary, table }) = self.symbols.get(name) else { return Vec::new() };
        let symbol = Expr::symbol(name);
        let set = |lhs: &Expr, Value { expr, delayed }: &Value| {
            // `=` would evaluate the right side again, which must not change it.
            let mut is_defined = |part: &Expr| part.as_symbol().is_some_and(|name| self.is_defined(name));
            let head = if *delayed || expr.find(&mut is_defined).is_some() { "SetDelayed" } else { "Set" };
            Expr::call(head, [lhs.clone(), expr.clone()])
        };
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_unstable_by_key(|(lhs, _)| *lhs);
        let attributes = summary.attributes.unwrap_or_default();
        let names =
            Expr::list(attributes.with(Attributes::PROTECTED, false).names().map(Expr::symbol).collect::<Vec<_>>());
        let mut inputs = Vec::new();
        inputs.extend((!names.args().is_empty()).then(|| Expr::call("SetAttributes", [symbol.clone(), names])));
        inputs.extend(entries.into_iter().map(|(lhs, value)| set(lhs, value)));
        inputs.extend(summary.rules.iter().map(|rule| Expr::call("SetDelayed", rule.sides())));
        let tagged = |rule: &Rule| Expr::call("TagSetDelayed", [&[symbol.clone()][..], &rule.sides()].concat());
        inputs.extend(summary.up_rules.iter().map(tagged));
        inputs.extend(summary.value.iter().map(|value| set(&symbol, value)));
        inputs
    }

    /// Inputs that restore all that the user has defined, settings aside.
    pub fn as_inputs(&self) -> Vec<Expr> {
        let is_wanted = |name: &&str| !settings::is_setting(name);
        let mut names: Vec<&str> = self.declared().filter(is_wanted).collect();
        names.sort_unstable();
        let mut groups: Vec<_> = names.into_iter().map(|name| (name, self.inputs_for(name))).collect();
        groups.retain(|(_, inputs)| !inputs.is_empty());
        let about = |head: &str, name: &str| Expr::call(head, [Expr::symbol(name)]);
        let mut all = Vec::new();
        for (name, _) in &groups {
            let is_guarded = registry::find(name).is_some() || self.attributes(name).has(Attributes::PROTECTED);
            all.extend(is_guarded.then(|| about("Unprotect", name)));
            all.push(about("ClearAll", name));
        }
        // Values come last, or they would go into the left sides of the other definitions.
        let inputs = groups.iter().flat_map(|(_, inputs)| inputs).cloned();
        let (values, rules): (Vec<_>, _) = inputs.partition(
            |input| matches!(input.as_call(), Some(("Set" | "SetDelayed", [lhs, _])) if lhs.as_symbol().is_some()),
        );
        all.extend(rules.into_iter().chain(values));
        let guarded = groups.iter().filter(|(name, _)| self.attributes(name).has(Attributes::PROTECTED));
        all.extend(guarded.map(|(name, _)| about("Protect", name)));
        all
    }
}

fn put<T>(map: &mut FxHashMap<Box<str>, T>, name: &str, item: Option<T>) {
    match item {
        Some(item) => drop(map.insert(name.into(), item)),
        None => drop(map.remove(name)),
    }
}
