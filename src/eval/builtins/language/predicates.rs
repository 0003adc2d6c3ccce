//! Questions about the kind of an expression.

use super::{ANY, evaluate, inert, truth};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome, pattern, registry};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "IntegerQ[expr]" (1, 1) => |_, call| truth(parity(&call.args[0]).is_some()), "Whether it is an integer.", "IntegerQ[4/2]" => "True";
    "EvenQ[expr]" (1, 1).listable() => |_, call| truth(parity(&call.args[0]) == Some(0)), "Whether it is an even integer.", "EvenQ[x]" => "False";
    "OddQ[expr]" (1, 1).listable() => |_, call| truth(parity(&call.args[0]) == Some(1)), "Whether it is an odd integer.", "OddQ[-3]" => "True";
    "NumberQ[expr]" (1, 1) => |_, call| truth(is_number(&call.args[0])),
        "Whether it is a fraction or a decimal, real or complex.", "NumberQ /@ {1/2, 1 + I, Pi}" => "{True, True, False}";
    "ExactNumberQ[expr]" (1, 1) => |_, call| truth(call.args[0].as_gaussian().is_some()),
        "Whether it is a fraction, real or complex.", "ExactNumberQ[0.5]" => "False";
    "NumericQ[expr]" (1, 1) => |_, call| truth(is_numeric(&call.args[0])),
        "Whether it is made of numbers, constants and mathematical functions.", "NumericQ /@ {Sqrt[2] Pi, x}" => "{True, False}";
    "AtomQ[expr]" (1, 1) => |_, call| truth(call.args[0].head().is_none() || is_number(&call.args[0])),
        "Whether it is a number, string or symbol.", "AtomQ[x]" => "True";
    "ListQ[expr]" (1, 1) => |_, call| truth(call.args[0].has_head("List")), "Whether it is a list.", "ListQ[{}]" => "True";
    "StringQ[expr]" (1, 1) => |_, call| truth(call.args[0].as_string().is_some()), "Whether it is a string.", "StringQ[x]" => "False";
    "BooleanQ[expr]" (1, 1) => |_, call| truth(super::comparison::as_truth(&call.args[0]).is_some()),
        "Whether it is True or False.", "BooleanQ[x > 0]" => "False";
    "Integer" (0, ANY) => inert, "The head of an integer.", "Head[1]" => "Integer";
    "Real" (0, ANY) => inert, "The head of a decimal number.", "Head[0.5]" => "Real";
    "String" (0, ANY) => inert, "The head of a string.", "Head[\"a\"]" => "String";
    "Rational[p, q]" (0, ANY) => |evaluator, call| number_from(evaluator, call, |p, q| Expr::call("Divide", [p, q])),
        "The head of a fraction, which a pattern can take apart.", "2/3 /. Rational[p_, q_] :> {p, q}" => "{2, 3}";
    "Complex[a, b]" (0, ANY) => |evaluator, call| {
            number_from(evaluator, call, |a, b| Expr::call("Plus", [a, Expr::call("Times", [b, Expr::symbol("I")])]))
        },
        "The head of the number a + b I, which a pattern can take apart.", "x + 2 I /. Complex[a_, b_] :> Complex[a, -b]" => "-2*I + x";
    "Null" (0, ANY) => inert, "The value of what has none. It is not printed.", "{Null}" => "{Null}";
    "All" (0, ANY) => inert, "Every part, as an index or a level.", "{a, b}[[All]]" => "{a, b}";
    "None" (0, ANY) => inert, "No part, or no choice.", "Take[{a}, None]" => "{}";
    "Automatic" (0, ANY) => inert, "The usual choice, as the value of an option.", "Automatic" => "Automatic";
};

fn parity(expr: &Expr) -> Option<u64> {
    expr.as_rational().filter(|n| n.is_integer()).map(|n| n.numerator().residue(2))
}

fn is_number(expr: &Expr) -> bool {
    pattern::is_real_number(expr) || pattern::complex_parts(expr).is_some()
}

pub fn is_numeric(expr: &Expr) -> bool {
    match (expr.as_symbol(), expr.as_call()) {
        (Some(name), _) => matches!(name, "Pi" | "E" | "I" | "EulerGamma" | "Catalan"),
        (_, Some(("Plus" | "Times" | "Power", args))) => args.iter().all(is_numeric),
        (_, Some((name, args))) if registry::find(name).is_some() && !registry::is_structural(name) => {
            !args.is_empty() && args.iter().flat_map(crate::eval::scope::listed).all(is_numeric)
        }
        _ => pattern::is_real_number(expr),
    }
}

/// The number with these two parts. With anything but numbers the call is a pattern, and stays.
fn number_from(_: &mut Evaluator, call: &Call, build: fn(Expr, Expr) -> Expr) -> Result<Outcome> {
    match call.args {
        [a, b] if pattern::is_real_number(a) && pattern::is_real_number(b) => evaluate(build(a.clone(), b.clone())),
        _ => Ok(Outcome::Unchanged),
    }
}
