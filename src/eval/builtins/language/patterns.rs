//! The records of the heads that patterns are made of. The matcher gives them their meaning.

use super::{ANY, inert};
use crate::eval::{Builtin, Hold};

pub const BUILTINS: &[Builtin] = builtins! {
    "Blank[head]" (0, 1) => inert,
        "_ matches any expression, and _h one with the head h.", "Cases[{1, x, 1/2}, _Integer]" => "{1}";
    "BlankSequence[head]" (0, 1) => inert,
        "__ matches one or more arguments.", "f[1, 2, 3] /. f[a_, b__] :> {b}" => "{2, 3}";
    "BlankNullSequence[head]" (0, 1) => inert,
        "___ matches any number of arguments.", "f[1] /. f[a_, b___] :> {b}" => "{}";
    "Pattern[name, pattern]" (2, 2).holds(Hold::First) => inert,
        "x_ and x : pattern name what is matched.", "{f[1], 2} /. p : f[_] :> p^2" => "{f[1]^2, 2}";
    "Optional[pattern, default]" (1, 2) => inert,
        "x_ : default may be left out. x_. defaults to 0 in a sum, and to 1 in a product or as an exponent.",
        "{x, 3 x^2} /. c_. x^n_. :> {c, n}" => "{{1, 1}, {3, 2}}", "f[x_, n_ : 2] := x^n; f[3]" => "9";
    "Condition[pattern, test]" (2, 2).holds(Hold::All) => inert,
        "pattern /; test matches if the test is True. It can also end the right side of a rule.",
        "{1, -2} /. n_ /; n < 0 -> 0" => "{1, 0}";
    "PatternTest[pattern, test]" (2, 2).holds(Hold::Rest) => inert,
        "pattern?test matches if test[what is matched] is True.", "Cases[{1, 2, 3}, _?OddQ]" => "{1, 3}";
    "Alternatives[p, q, …]" (0, ANY) => inert,
        "p | q matches what either does.", "{a, b, c} /. a | b -> 0" => "{0, 0, c}";
    "Except[p, q]" (1, 2) => inert,
        "Matches what p does not, and q, if it is given, does.", "Cases[{1, 0, x}, Except[0]]" => "{1, x}";
    "Repeated[p, {least, most}]" (1, 2) => inert,
        "p.. matches one or more arguments that each match p.", "MatchQ[{0, 0}, {0 ..}]" => "True";
    "RepeatedNull[p, {least, most}]" (1, 2) => inert,
        "p... matches any number of arguments that each match p.", "MatchQ[{}, {0 ...}]" => "True";
    "PatternSequence[p, q, …]" (0, ANY) => inert,
        "Matches neighbouring arguments.", "MatchQ[{1, 0, 1, 0}, {PatternSequence[1, 0] ..}]" => "True";
    "Longest[p]" (1, 1) => inert,
        "Takes as many arguments as it can.", "{1, 2, 3} /. {Longest[a__], b__} :> {a}" => "{1, 2}";
    "Shortest[p]" (1, 1) => inert,
        "Takes as few arguments as it can, as a pattern does anyway.", "{1, 2, 3} /. {Shortest[a__], b__} :> {a}" => "{1}";
    "HoldPattern[p]" (1, 1).holds(Hold::All) => inert,
        "Matches as p does, and keeps p from being evaluated.", "a + b /. HoldPattern[Plus[t__]] :> {t}" => "{a, b}";
    "Verbatim[expr]" (1, 1) => inert,
        "Matches exactly expr, even if that is a pattern.", "MatchQ[1, Verbatim[_]]" => "False";
    "OptionsPattern[]" (0, 1) => inert,
        "Matches any options. OptionValue reads them.", "MatchQ[f[a -> 1], f[OptionsPattern[]]]" => "True";
    "Rule[lhs, rhs]" (2, 2) => inert,
        "lhs -> rhs is a rule whose right side is evaluated now.", "x + y /. x -> 1" => "1 + y";
    "RuleDelayed[lhs, rhs]" (2, 2).holds(Hold::Rest) => inert,
        "lhs :> rhs is a rule whose right side is evaluated at each use.", "f[{1, 2}] /. f[v_] :> Length[v]" => "2";
};
