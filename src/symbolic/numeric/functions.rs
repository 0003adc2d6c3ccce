//! The functions that have a numeric value, by name.

use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Attempt, Complex, Setback};
use crate::numeric::hpl::nielsen;
use crate::numeric::pfq::{Parameters, incomplete_beta};
use crate::numeric::trigonometric::{
    absolute, angle, arccos, arccot, arcosh, arcsin, arctan, argument, arsinh, artanh, cos_sin, cosh_sinh,
};
use crate::numeric::{Series, gamma, pi, zeta};
use crate::polylog::Word;
use crate::symbolic::ring::as_word;

/// Up to this weight, zeta values are quickest as words at 1, all together.
const HEAVIEST_ZETA_WORD: i64 = 24;

type Function = fn(&[Series]) -> Attempt<Series>;

/// How the value of a call follows from those of its operands.
#[derive(Clone, Copy)]
pub enum Rule {
    Plain(Function),
    /// pFq with so many upper parameters. The operands are these, the lower ones and the argument.
    Hypergeometric {
        upper: usize,
        regularized: bool,
    },
    /// A word, which is evaluated together with all others of its argument.
    Polylogarithm,
}

pub fn constant(name: &str) -> Option<fn() -> Attempt<Series>> {
    Some(match name {
        "I" => || Ok(Complex::I.into()),
        "Pi" => || Ok(pi()?.into()),
        "E" => || Series::from(1).exp(),
        "EulerGamma" => zeta::euler_gamma,
        "Catalan" => zeta::catalan,
        _ => return None,
    })
}

fn quotient((below, above): (Series, Series)) -> Attempt<Series> {
    above.div(&below)
}

fn inverse_quotient((above, below): (Series, Series)) -> Attempt<Series> {
    above.div(&below)
}

fn elementary(name: &str) -> Option<Function> {
    Some(match name {
        "Minus" => |x| Ok(-&x[0]),
        "Sqrt" => |x| x[0].sqrt(),
        "Exp" => |x| x[0].exp(),
        "Log" => |x| x[0].log(),
        "Sin" => |x| Ok(cos_sin(&x[0])?.1),
        "Cos" => |x| Ok(cos_sin(&x[0])?.0),
        "Tan" => |x| quotient(cos_sin(&x[0])?),
        "Cot" => |x| inverse_quotient(cos_sin(&x[0])?),
        "Sec" => |x| cos_sin(&x[0])?.0.recip(),
        "Csc" => |x| cos_sin(&x[0])?.1.recip(),
        "Sinh" => |x| Ok(cosh_sinh(&x[0])?.1),
        "Cosh" => |x| Ok(cosh_sinh(&x[0])?.0),
        "Tanh" => |x| quotient(cosh_sinh(&x[0])?),
        "Coth" => |x| inverse_quotient(cosh_sinh(&x[0])?),
        "Sech" => |x| cosh_sinh(&x[0])?.0.recip(),
        "Csch" => |x| cosh_sinh(&x[0])?.1.recip(),
        "ArcSin" => |x| arcsin(&x[0]),
        "ArcCos" => |x| arccos(&x[0]),
        "ArcTan" => |x| arctan(&x[0]),
        "ArcCot" => |x| arccot(&x[0]),
        "ArcSec" => |x| arccos(&x[0].recip()?),
        "ArcCsc" => |x| arcsin(&x[0].recip()?),
        "ArcSinh" => |x| arsinh(&x[0]),
        "ArcCosh" => |x| arcosh(&x[0]),
        "ArcTanh" => |x| artanh(&x[0]),
        "ArcCoth" => |x| Ok(arccot(&x[0].times_i())?.times_i()),
        "ArcSech" => |x| arcosh(&x[0].recip()?),
        "ArcCsch" => |x| arsinh(&x[0].recip()?),
        "Re" => |x| Ok(x[0].map(Complex::re)),
        "Im" => |x| Ok(x[0].map(Complex::im)),
        "Conjugate" => |x| Ok(x[0].map(Complex::conjugate)),
        "Abs" => |x| absolute(&x[0]),
        "Arg" => |x| argument(&x[0]),
        _ => return None,
    })
}

fn unsupported(message: &str) -> Setback {
    Error::unsupported(message).into()
}

fn hurwitz(s: &Series, a: &Series) -> Attempt<Series> {
    match a.coefficient(0).sign()?.is_gt() {
        true => zeta::hurwitz(s, a),
        false => Err(unsupported("Zeta[s, a] and HarmonicNumber[a - 1, s] have a numeric value only if Re[a] > 0")),
    }
}

fn harmonic_number(x: &[Series]) -> Attempt<Series> {
    Ok(&gamma::polygamma(0, &x[0].plus(1))? + &zeta::euler_gamma()?)
}

fn beta_between(x: &[Series]) -> Attempt<Series> {
    Ok(&incomplete_beta(&x[1], &x[2], &x[3])? - &incomplete_beta(&x[0], &x[2], &x[3])?)
}

fn special(name: &str, count: usize) -> Option<Function> {
    Some(match (name, count) {
        ("Power", 2) => |x| x[0].pow(&x[1]),
        ("Subtract", 2) => |x| Ok(&x[0] - &x[1]),
        ("Divide", 2) => |x| x[0].div(&x[1]),
        ("Log", 2) => |x| x[1].log()?.div(&x[0].log()?),
        ("ArcTan", 2) => |x| angle(&x[0], &x[1]),
        ("Gamma", 1) => |x| gamma::gamma(&x[0]),
        ("Factorial", 1) => |x| gamma::gamma(&x[0].plus(1)),
        ("LogGamma", 1) => |x| gamma::log_gamma(&x[0]),
        ("PolyGamma", 1) => |x| gamma::polygamma(0, &x[0]),
        ("PolyGamma", 2) => |x| match x[0].as_integer()? {
            Some(n @ 0..) => gamma::polygamma(n, &x[1]),
            _ => Err(unsupported("the order of PolyGamma must be an integer that is not negative")),
        },
        ("HarmonicNumber", 1) => harmonic_number,
        ("Pochhammer", 2) => |x| gamma::pochhammer(&x[0], &x[1]),
        ("Binomial", 2) => |x| gamma::binomial(&x[0], &x[1]),
        ("Beta", 2) => |x| gamma::beta(&x[0], &x[1]),
        ("Beta", 3) => |x| incomplete_beta(&x[0], &x[1], &x[2]),
        ("Beta", 4) => beta_between,
        ("BetaRegularized", 3) => |x| incomplete_beta(&x[0], &x[1], &x[2])?.div(&gamma::beta(&x[1], &x[2])?),
        ("BetaRegularized", 4) => |x| beta_between(x)?.div(&gamma::beta(&x[2], &x[3])?),
        ("Zeta", 1) => |x| zeta::hurwitz(&x[0], &1.into()),
        ("Zeta", 2) => |x| hurwitz(&x[0], &x[1]),
        ("HarmonicNumber", 2) => |x| match x[1].as_integer()? {
            Some(1) => harmonic_number(x),
            _ => Ok(&zeta::hurwitz(&x[1], &1.into())? - &hurwitz(&x[1], &x[0].plus(1))?),
        },
        ("PolyLog", 2) => |x| match x[0].as_integer()? {
            Some(n @ 1..) => nielsen(n - 1, 1, &x[1]),
            _ => zeta::polylog(&x[0], &x[1]),
        },
        ("PolyLog", 3) => |x| match (x[0].as_integer()?, x[1].as_integer()?) {
            (Some(n @ 0..), Some(p @ 1..)) => nielsen(n, p, &x[2]),
            _ => Err(unsupported("the indices of PolyLog[n, p, x] must be positive integers")),
        },
        (_, 1) => return elementary(name),
        _ => return None,
    })
}

fn indices(list: &Expr) -> Option<Vec<i64>> {
    list.args_of("List")?.iter().map(|index| index.as_i64().filter(|m| *m != i64::MIN)).collect()
}

/// The rule of a call, and the parts of it that need values.
pub fn rule(expr: &Expr) -> Option<(Rule, Vec<&Expr>)> {
    let (name, args) = expr.as_call()?;
    let is_index = |n: &Expr| n.as_i64().is_some_and(|n| n > 0);
    let rule = match (name, args) {
        ("Plus", _) => Rule::Plain(|x| Ok(x.iter().fold(0.into(), |sum, term| &sum + term))),
        ("Times", _) => Rule::Plain(|x| Ok(x.iter().fold(1.into(), |product, factor| &product * factor))),
        ("HPL", [list, x]) => return indices(list).map(|_| (Rule::Polylogarithm, vec![x])),
        ("MZV", [list]) => return indices(list).filter(|all| !all.contains(&0)).map(|_| (Rule::Polylogarithm, vec![])),
        ("Zeta", [n]) if matches!(n.as_i64(), Some(2..=HEAVIEST_ZETA_WORD)) => {
            return Some((Rule::Polylogarithm, vec![]));
        }
        ("PolyLog", [orders @ .., x]) if matches!(orders.len(), 1 | 2) && orders.iter().all(is_index) => {
            return Some((Rule::Polylogarithm, vec![x]));
        }
        _ => match name.strip_prefix("Hypergeometric") {
            Some(kind) => return hypergeometric(kind, args),
            None => Rule::Plain(special(name, args.len())?),
        },
    };
    Some((rule, args.iter().collect()))
}

fn hypergeometric<'a>(kind: &str, args: &'a [Expr]) -> Option<(Rule, Vec<&'a Expr>)> {
    let plain = kind.strip_suffix("Regularized");
    let (upper, operands) = match (plain.unwrap_or(kind), args) {
        ("0F1", [_, _]) | ("1F1", [_, _, _]) | ("2F1", [_, _, _, _]) => (args.len() - 2, args.iter().collect()),
        ("PFQ", [upper, lower, z]) => {
            let (upper, lower) = (upper.args_of("List")?, lower.args_of("List")?);
            (upper.len(), upper.iter().chain(lower).chain([z]).collect())
        }
        _ => return None,
    };
    Some((Rule::Hypergeometric { upper, regularized: plain.is_some() }, operands))
}

pub fn hypergeometric_value(upper: usize, regularized: bool, operands: &[Series]) -> Attempt<Series> {
    let (parameters, z) = operands.split_at(operands.len() - 1);
    let function = Parameters::new(&parameters[..upper], &parameters[upper..])?;
    if regularized { function.regularized(&z[0]) } else { function.value(&z[0]) }
}

/// A call whose rule is [`Rule::Polylogarithm`], as ±H(word; argument).
pub struct Polylogarithm {
    pub call: Expr,
    pub word: Word,
    pub argument: Expr,
    pub negated: bool,
}

impl Polylogarithm {
    pub fn of(call: &Expr) -> Result<Polylogarithm> {
        let (word, argument, negated) = match as_word(call)? {
            Some((word, argument)) => (word, argument.clone(), false),
            None => {
                let too_heavy = || Limit::Terms.exceeded("the weight of this polylogarithm");
                let [given] = call.args() else { return Err(too_heavy()) };
                let mut indices = indices(given).or(given.as_i64().map(|n| vec![n])).ok_or_else(too_heavy)?;
                // A letter's sign is the product of the signs of the sum up to there.
                (1..indices.len()).for_each(|i| indices[i] *= indices[i - 1].signum());
                let negated = indices.iter().filter(|m| **m < 0).count() % 2 == 1;
                (Word::from_indices(&indices)?, Expr::integer(1), negated)
            }
        };
        Ok(Polylogarithm { call: call.clone(), word, argument, negated })
    }
}
