//! The record of a built-in, and the table of them all.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Call, Evaluator, builtins};
use crate::error::Result;
use crate::expr::Expr;

/// What a built-in makes of a call.
pub enum Outcome {
    /// The call stands for itself.
    Unchanged,
    /// The result, which needs no more evaluation.
    Value(Expr),
    /// An expression whose value is the result.
    Evaluate(Expr),
}

/// The arguments that a built-in gets unevaluated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hold {
    None,
    First,
    Rest,
    All,
}

impl Hold {
    /// Whether the argument at `index`, counted from 0, is held.
    pub fn covers(self, index: usize) -> bool {
        self == Hold::All || self == if index == 0 { Hold::First } else { Hold::Rest }
    }
}

pub type Function = fn(&mut Evaluator, &Call) -> Result<Outcome>;

/// Help, completion and the reference page come from these records, and the tests run the examples.
pub struct Builtin {
    /// How it is called, starting with its name. A constant or variable has just its name.
    pub signature: &'static str,
    pub help: &'static str,
    /// Inputs, each with what it prints.
    pub examples: &'static [(&'static str, &'static str)],
    /// The least and the most arguments, options aside.
    pub arity: (usize, usize),
    /// The names of its options, which are rules after the arguments.
    pub options: &'static [&'static str],
    pub hold: Hold,
    /// Whether it threads over lists.
    pub listable: bool,
    pub function: Option<Function>,
}

impl Builtin {
    /// No bound on the number of arguments.
    pub const ANY: usize = usize::MAX;

    /// A name that is documented and has no rule of its own.
    pub const fn inert(signature: &'static str, help: &'static str) -> Builtin {
        let arity = (0, Builtin::ANY);
        Builtin {
            signature,
            help,
            examples: &[],
            arity,
            options: &[],
            hold: Hold::None,
            listable: false,
            function: None,
        }
    }

    pub const fn new(signature: &'static str, help: &'static str, function: Function) -> Builtin {
        Builtin { function: Some(function), ..Builtin::inert(signature, help) }
    }

    pub const fn takes(self, least: usize, most: usize) -> Builtin {
        Builtin { arity: (least, most), ..self }
    }

    pub const fn options(self, options: &'static [&'static str]) -> Builtin {
        Builtin { options, ..self }
    }

    pub const fn holds(self, hold: Hold) -> Builtin {
        Builtin { hold, ..self }
    }

    pub const fn listable(self) -> Builtin {
        Builtin { listable: true, ..self }
    }

    pub const fn examples(self, examples: &'static [(&'static str, &'static str)]) -> Builtin {
        Builtin { examples, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.signature.split(['[', ' ']).next().unwrap_or(self.signature)
    }

    /// Whether it is used with arguments, unlike a constant or a variable.
    pub fn is_function(&self) -> bool {
        self.signature.contains('[')
    }
}

/// A heading of the reference, with its built-ins.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

pub fn topics() -> impl Iterator<Item = &'static Topic> {
    builtins::TOPICS.iter().flat_map(|topics| topics.iter())
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    // What a fuzzer makes up must neither touch files nor wait.
    #[rustfmt::skip]
    const OUTWARD: [&str; 11] = [
        "Get", "Needs", "BeginPackage", "Put", "PutAppend", "Save", "Export", "SetDirectory", "ResetDirectory",
        "$HypExpPath", "Pause",
    ];
    topics().flat_map(|topic| topic.builtins).filter(|builtin| !(cfg!(fuzzing) && OUTWARD.contains(&builtin.name())))
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> = LazyLock::new(|| all().map(|b| (b.name(), b)).collect());
    BY_NAME.get(name).copied()
}

/// Whether it works on the form of any expression, patterns included, and not on a mathematical value.
pub fn is_structural(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let language = builtins::language::TOPICS.iter().flat_map(|topic| topic.builtins).map(Builtin::name);
        language.chain(["Plus", "Times", "Power", "Collect"]).collect()
    });
    NAMES.contains(name)
}
