//! The operators of the language and how tightly they bind, for the parser and the printer alike.

pub const COMPOUND: u16 = 10;
pub const PUT: u16 = 30;
pub const SET: u16 = 40;
pub const POSTFIX_CALL: u16 = 70;
pub const FUNCTION: u16 = 90;
pub const PATTERN: u16 = 150;
pub const REPEATED: u16 = 170;
pub const NOT: u16 = 230;
pub const COMPARISON: u16 = 295;
pub const SPAN: u16 = 305;
pub const PLUS: u16 = 310;
pub const TIMES: u16 = 400;
pub const DIVIDE: u16 = 470;
pub const NEGATION: u16 = 480;
pub const POWER: u16 = 590;
pub const FACTORIAL: u16 = 610;
pub const PREFIX_CALL: u16 = 640;
pub const INCREMENT: u16 = 660;
pub const DERIVATIVE: u16 = 670;
pub const CALL: u16 = 1000;

/// How `a op b op c` groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    /// One call with all the operands.
    Flat,
}

/// An operator that stands between the arguments of `head`.
pub struct Infix {
    pub sign: &'static str,
    pub head: &'static str,
    pub precedence: u16,
    pub grouping: Grouping,
}

const fn infix(sign: &'static str, head: &'static str, precedence: u16, grouping: Grouping) -> Infix {
    Infix { sign, head, precedence, grouping }
}

use Grouping::{Flat, Left, Right};

/// Sums, products and the operators that do more than name a head are in the parser itself.
pub const INFIX: &[Infix] = &[
    infix("=", "Set", SET, Right),
    infix(":=", "SetDelayed", SET, Right),
    infix("^=", "UpSet", SET, Right),
    infix("^:=", "UpSetDelayed", SET, Right),
    infix("+=", "AddTo", 100, Right),
    infix("-=", "SubtractFrom", 100, Right),
    infix("*=", "TimesBy", 100, Right),
    infix("/=", "DivideBy", 100, Right),
    infix("/.", "ReplaceAll", 110, Left),
    infix("//.", "ReplaceRepeated", 110, Left),
    infix("->", "Rule", 120, Right),
    infix(":>", "RuleDelayed", 120, Right),
    infix("/;", "Condition", 130, Left),
    infix("|", "Alternatives", 160, Flat),
    infix("||", "Or", 214, Flat),
    infix("&&", "And", 216, Flat),
    infix("\\[Element]", "Element", 250, Left),
    infix("===", "SameQ", 290, Flat),
    infix("=!=", "UnsameQ", 290, Flat),
    infix("==", "Equal", COMPARISON, Flat),
    infix("!=", "Unequal", COMPARISON, Flat),
    infix("<", "Less", COMPARISON, Flat),
    infix("<=", "LessEqual", COMPARISON, Flat),
    infix(">", "Greater", COMPARISON, Flat),
    infix(">=", "GreaterEqual", COMPARISON, Flat),
    infix(".", "Dot", 490, Flat),
    infix("**", "NonCommutativeMultiply", 510, Flat),
    infix("^", "Power", POWER, Right),
    infix("<>", "StringJoin", 600, Flat),
    infix("/@", "Map", 620, Right),
    infix("//@", "MapAll", 620, Right),
    infix("@@", "Apply", 620, Right),
    infix("@@@", "MapApply", 620, Right),
    infix("/*", "RightComposition", 624, Flat),
    infix("@*", "Composition", 625, Flat),
    infix("?", "PatternTest", 680, Left),
];

pub fn with_sign(sign: &str) -> Option<&'static Infix> {
    INFIX.iter().find(|operator| operator.sign == sign)
}

pub fn with_head(head: &str) -> Option<&'static Infix> {
    INFIX.iter().find(|operator| operator.head == head)
}
