//! The attributes of a symbol, which say how its calls are evaluated and matched.

use super::{Builtin, Hold};

/// Those from `OneIdentity` on are kept and listed, and change nothing.
#[rustfmt::skip]
const NAMES: [&str; 16] = [
    "Flat", "HoldAll", "HoldAllComplete", "HoldFirst", "HoldRest", "Listable", "Orderless", "Protected", "SequenceHold",
    "OneIdentity", "Constant", "Locked", "NHoldAll", "NHoldFirst", "NumericFunction", "ReadProtected",
];

/// A set of attributes: a bit for each of [`NAMES`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Attributes(u16);

impl Attributes {
    pub const NONE: Attributes = Attributes(0);
    pub const FLAT: Attributes = Attributes(1);
    const HOLD_ALL: Attributes = Attributes(1 << 1);
    pub const HOLD_ALL_COMPLETE: Attributes = Attributes(1 << 2);
    const HOLD_FIRST: Attributes = Attributes(1 << 3);
    const HOLD_REST: Attributes = Attributes(1 << 4);
    pub const LISTABLE: Attributes = Attributes(1 << 5);
    pub const ORDERLESS: Attributes = Attributes(1 << 6);
    pub const PROTECTED: Attributes = Attributes(1 << 7);
    pub const SEQUENCE_HOLD: Attributes = Attributes(1 << 8);

    pub fn named(name: &str) -> Option<Attributes> {
        NAMES.iter().position(|known| *known == name).map(|bit| Attributes(1 << bit))
    }

    pub fn of(builtin: &Builtin) -> Attributes {
        let held = match builtin.hold {
            Hold::None => Attributes::NONE,
            Hold::First => Attributes::HOLD_FIRST,
            Hold::Rest => Attributes::HOLD_REST,
            Hold::All => Attributes::HOLD_ALL,
        };
        let name = builtin.name();
        let is_variable = name.starts_with('$') && !name.ends_with("Failed");
        held.with(Attributes::LISTABLE, builtin.listable)
            .with(Attributes::PROTECTED, !is_variable && !matches!(name, "Subscript" | "Superscript" | "Derivative"))
            .with(Attributes::ORDERLESS, matches!(name, "Plus" | "Times"))
            .with(Attributes::FLAT, matches!(name, "Plus" | "Times" | "Dot" | "And" | "Or" | "NonCommutativeMultiply"))
    }

    pub fn has(self, other: Attributes) -> bool {
        self.0 & other.0 != 0
    }

    /// With `other` put in or taken out.
    pub fn with(self, other: Attributes, present: bool) -> Attributes {
        Attributes(if present { self.0 | other.0 } else { self.0 & !other.0 })
    }

    pub fn hold(self) -> Hold {
        match (self.has(Attributes::HOLD_FIRST), self.has(Attributes::HOLD_REST)) {
            _ if self.has(Attributes::HOLD_ALL) || self.has(Attributes::HOLD_ALL_COMPLETE) => Hold::All,
            (true, true) => Hold::All,
            (true, false) => Hold::First,
            (false, true) => Hold::Rest,
            (false, false) => Hold::None,
        }
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        NAMES.into_iter().enumerate().filter(move |(bit, _)| self.0 >> bit & 1 == 1).map(|(_, name)| name)
    }
}
