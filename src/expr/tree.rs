//! Immutable, shared expression trees.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rustc_hash::FxHasher;

use super::Real;
use crate::budget;
use crate::error::{Result, Span};
use crate::number::Rational;

/// A tree and the place where it was typed. Equality and hashing ignore the place.
#[derive(Clone)]
pub struct Expr {
    node: Arc<Node>,
    span: Span,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Kind {
    Rational(Rational),
    Real(Real),
    String(Box<str>),
    Symbol(Box<str>),
    /// A head and its arguments.
    Call(Expr, Box<[Expr]>),
}

/// A tree with summaries of all that is in it, so that no question needs a walk.
struct Node {
    kind: Kind,
    hash: u64,
    symbols: u64,
    stamp: AtomicU64,
    size: u32,
    depth: u16,
    weight: u8,
    rank: u8,
    operator: Option<Operator>,
    inexact: bool,
}

/// The heads that arithmetic asks for at every step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Plus,
    Times,
    Power,
}

fn hash_of(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    let hash = hasher.finish();
    (hash ^ hash >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

const COMMON_SYMBOLS: [&str; 7] = ["Times", "Plus", "Power", "List", "HPL", "PolyLog", "Log"];
const COMMON_INTEGERS: std::ops::RangeInclusive<i64> = -32..=64;

thread_local! {
    static SYMBOLS: [Expr; 7] = COMMON_SYMBOLS.map(|name| Expr::new(Kind::Symbol(name.into())));
    static INTEGERS: Vec<Expr> = COMMON_INTEGERS.map(|n| Expr::new(Kind::Rational(n.into()))).collect();
}

impl Expr {
    fn new(kind: Kind) -> Expr {
        let hash = hash_of(&kind);
        let mut node = Node {
            hash,
            symbols: 0,
            stamp: 0.into(),
            size: 1,
            depth: 1,
            weight: 0,
            rank: 0,
            operator: None,
            inexact: false,
            kind,
        };
        match &node.kind {
            Kind::Real(_) => node.inexact = true,
            Kind::Symbol(name) => (node.symbols, node.weight) = (Expr::symbol_bit(name), u8::from(&**name == "Pi")),
            Kind::Call(head, args) => {
                node.size = 0;
                for part in args.iter().chain([head]) {
                    node.symbols |= part.node.symbols;
                    node.size = node.size.saturating_add(part.node.size);
                    node.depth = node.depth.max(part.node.depth.saturating_add(1));
                    node.inexact |= part.node.inexact;
                }
                node.weight = super::order::weight(head, args);
                node.operator = match head.as_symbol() {
                    Some("Plus") => Some(Operator::Plus),
                    Some("Times") => Some(Operator::Times),
                    Some("Power") => Some(Operator::Power),
                    _ => None,
                };
            }
            _ => {}
        }
        node.rank = super::order::rank(&node.kind, node.weight);
        Expr { node: Arc::new(node), span: Span::NOWHERE }
    }

    pub fn integer(n: i64) -> Expr {
        if COMMON_INTEGERS.contains(&n) {
            INTEGERS.with(|integers| integers[(n - COMMON_INTEGERS.start()) as usize].clone())
        } else {
            Expr::new(Kind::Rational(n.into()))
        }
    }

    pub fn rational(value: Rational) -> Expr {
        value.to_i64().map_or_else(|| Expr::new(Kind::Rational(value)), Expr::integer)
    }

    pub fn real(value: Real) -> Expr {
        Expr::new(Kind::Real(value))
    }

    pub fn string(text: &str) -> Expr {
        Expr::new(Kind::String(text.into()))
    }

    pub fn symbol(name: &str) -> Expr {
        match COMMON_SYMBOLS.iter().position(|common| *common == name) {
            Some(index) => SYMBOLS.with(|symbols| symbols[index].clone()),
            None => Expr::new(Kind::Symbol(name.into())),
        }
    }

    pub fn null() -> Expr {
        Expr::symbol("Null")
    }

    pub fn boolean(value: bool) -> Expr {
        Expr::symbol(if value { "True" } else { "False" })
    }

    /// `head[args]`, just as given. Sums, products and powers have constructors that simplify.
    pub fn call(head: &str, args: impl Into<Box<[Expr]>>) -> Expr {
        Expr::apply(Expr::symbol(head), args)
    }

    pub fn apply(head: Expr, args: impl Into<Box<[Expr]>>) -> Expr {
        Expr::new(Kind::Call(head, args.into()))
    }

    pub fn list(items: impl Into<Box<[Expr]>>) -> Expr {
        Expr::call("List", items)
    }

    pub fn kind(&self) -> &Kind {
        &self.node.kind
    }

    pub fn span(&self) -> Span {
        self.span
    }

    pub fn with_span(self, span: Span) -> Expr {
        Expr { span, ..self }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        if let Kind::Rational(value) = self.kind() { Some(value) } else { None }
    }

    pub fn as_i64(&self) -> Option<i64> {
        self.as_rational()?.to_i64()
    }

    pub fn as_real(&self) -> Option<&Real> {
        if let Kind::Real(value) = self.kind() { Some(value) } else { None }
    }

    pub fn as_string(&self) -> Option<&str> {
        if let Kind::String(text) = self.kind() { Some(text) } else { None }
    }

    pub fn as_symbol(&self) -> Option<&str> {
        if let Kind::Symbol(name) = self.kind() { Some(name) } else { None }
    }

    pub fn is_symbol(&self, name: &str) -> bool {
        self.as_symbol() == Some(name)
    }

    pub fn is_zero(&self) -> bool {
        self.as_i64() == Some(0)
    }

    pub fn is_one(&self) -> bool {
        self.as_i64() == Some(1)
    }

    /// The head of a call.
    pub fn head(&self) -> Option<&Expr> {
        if let Kind::Call(head, _) = self.kind() { Some(head) } else { None }
    }

    /// The arguments of a call; none for an atom.
    pub fn args(&self) -> &[Expr] {
        if let Kind::Call(_, args) = self.kind() { args } else { &[] }
    }

    /// The name and arguments of a call whose head is a symbol.
    pub fn as_call(&self) -> Option<(&str, &[Expr])> {
        Some((self.head()?.as_symbol()?, self.args()))
    }

    /// The arguments, if this is a call of `name`.
    pub fn args_of(&self, name: &str) -> Option<&[Expr]> {
        self.as_call().filter(|(head, _)| *head == name).map(|(_, args)| args)
    }

    pub fn has_head(&self, name: &str) -> bool {
        self.args_of(name).is_some()
    }

    /// Whether the two are one object: a quick way to see that nothing has changed.
    pub fn is_same(&self, other: &Expr) -> bool {
        Arc::ptr_eq(&self.node, &other.node)
    }

    /// Whether nothing else refers to this tree.
    pub fn is_unique(&self) -> bool {
        Arc::strong_count(&self.node) == 1
    }

    /// The number of levels.
    pub fn depth(&self) -> usize {
        self.node.depth.into()
    }

    /// The number of atoms, heads included, with shared parts counted each time.
    pub fn size(&self) -> usize {
        self.node.size as usize
    }

    /// Whether a decimal number stands in it.
    pub fn is_inexact(&self) -> bool {
        self.node.inexact
    }

    #[inline]
    pub(super) fn operands(&self, operator: Operator) -> Option<&[Expr]> {
        (self.node.operator == Some(operator)).then(|| self.args())
    }

    pub(super) fn rank(&self) -> u8 {
        self.node.rank
    }

    pub(super) fn weight(&self) -> u8 {
        self.node.weight
    }

    /// One of 64 bits, chosen by the name.
    pub fn symbol_bit(name: &str) -> u64 {
        // Loop variables change often, and must not share a bit with the heads of large values.
        1 << match name.as_bytes() {
            [letter @ b'a'..=b'z'] => u64::from(letter - b'a'),
            _ if COMMON_SYMBOLS.contains(&name) => 63,
            _ if name.contains('$') => 62,
            _ => 26 + (hash_of(name) >> 32) % 36,
        }
    }

    /// The union of the [`Expr::symbol_bit`] of every symbol in it.
    pub fn symbol_bits(&self) -> u64 {
        self.node.symbols
    }

    /// A mark that the evaluator leaves on a tree that needs no more evaluation; 0 at first.
    pub fn stamp(&self) -> u64 {
        self.node.stamp.load(Relaxed)
    }

    pub fn set_stamp(&self, stamp: u64) {
        self.node.stamp.store(stamp, Relaxed);
    }

    /// Whether `part` stands anywhere in it, heads included.
    pub fn contains(&self, part: &Expr) -> bool {
        self.symbol_bits() & part.symbol_bits() == part.symbol_bits()
            && (self == part || self.args().iter().chain(self.head()).any(|inner| inner.contains(part)))
    }

    /// The first part, from the top, that passes `test`.
    pub fn find(&self, test: &mut impl FnMut(&Expr) -> bool) -> Option<&Expr> {
        if test(self) {
            Some(self)
        } else {
            self.head().into_iter().chain(self.args()).find_map(|part| part.find(test))
        }
    }

    /// Changes the head and each argument. Sums, products and powers that change are simplified again.
    pub fn map_parts(&self, mut change: impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
        let Kind::Call(head, args) = self.kind() else { return Ok(self.clone()) };
        budget::tick()?;
        let new_head = change(head)?;
        let new_args: Vec<Expr> = args.iter().map(change).collect::<Result<_>>()?;
        if new_head.is_same(head) && new_args.iter().zip(args).all(|(new, old)| new.is_same(old)) {
            return Ok(self.clone());
        }
        Ok(Expr::rebuild(new_head, new_args)?.with_span(self.span))
    }

    /// Replaces each outermost part for which `replacement` has something.
    pub fn replace(&self, replacement: &mut impl FnMut(&Expr) -> Result<Option<Expr>>) -> Result<Expr> {
        match replacement(self)? {
            Some(new) => Ok(new),
            None => self.map_parts(|part| part.replace(replacement)),
        }
    }

    /// Replaces `old` by `new` throughout.
    pub fn substitute(&self, old: &Expr, new: &Expr) -> Result<Expr> {
        let bits = old.symbol_bits();
        self.replace(&mut |part| {
            Ok(if part == old { Some(new.clone()) } else { (part.symbol_bits() & bits != bits).then(|| part.clone()) })
        })
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        self.is_same(other) || (self.node.hash == other.node.hash && self.node.kind == other.node.kind)
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.node.hash);
    }
}

/// The full form, such as `Plus[1, x]`.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.kind() {
            Kind::Rational(value) => write!(f, "{value}"),
            Kind::Real(value) => write!(f, "{value}"),
            Kind::String(text) => write!(f, "{text:?}"),
            Kind::Symbol(name) => f.write_str(name),
            Kind::Call(head, args) => write!(f, "{head:?}{args:?}"),
        }
    }
}
