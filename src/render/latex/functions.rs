//! The notation of each function.

use super::inline::{Style, times};
use super::names;
use super::tex::Tex;
use crate::error::Result;
use crate::expr::Expr;
use crate::expr::operators::{CALL, FACTORIAL, PLUS, POWER};

/// Functions of one argument whose names are fixed.
#[rustfmt::skip]
const NAMES: &[(&str, &str)] = &[
    ("Log", "\\ln"), ("Exp", "\\exp"), ("Sin", "\\sin"), ("Cos", "\\cos"), ("Tan", "\\tan"), ("Cot", "\\cot"),
    ("Sec", "\\sec"), ("Csc", "\\csc"), ("Sinh", "\\sinh"), ("Cosh", "\\cosh"), ("Tanh", "\\tanh"), ("Coth", "\\coth"),
    ("Sech", "\\mathrm{sech}"), ("Csch", "\\mathrm{csch}"), ("ArcSin", "\\arcsin"), ("ArcCos", "\\arccos"),
    ("ArcTan", "\\arctan"), ("ArcCot", "\\mathrm{arccot}"), ("ArcSec", "\\mathrm{arcsec}"),
    ("ArcCsc", "\\mathrm{arccsc}"), ("ArcSinh", "\\mathrm{arsinh}"), ("ArcCosh", "\\mathrm{arcosh}"),
    ("ArcTanh", "\\mathrm{artanh}"), ("ArcCoth", "\\mathrm{arcoth}"), ("Arg", "\\arg"), ("Sign", "\\mathrm{sgn}"),
    ("Gamma", "\\Gamma"), ("LogGamma", "\\ln\\Gamma"), ("Zeta", "\\zeta"), ("PolyGamma", "\\psi"),
    ("O", "\\mathcal{O}"),
];

/// A function whose name takes the exponent of a power, as in ln²(x).
pub struct Named {
    name: Tex,
    arguments: Tex,
}

impl Named {
    pub fn raised(self, exponent: &Tex) -> Tex {
        self.name.sup(exponent).then(&self.arguments.bracketed())
    }
}

pub fn named(style: Style, expr: &Expr) -> Result<Option<Named>> {
    expr.as_call().map_or(Ok(None), |(head, args)| with_name(style, head, args))
}

fn with_name(style: Style, head: &str, args: &[Expr]) -> Result<Option<Named>> {
    let indexed = |name: Tex, indices: &[Expr]| Ok(name.sub(&Style::Script.list(indices)?));
    let groups = |groups: &[&[Expr]]| -> Result<Tex> {
        let lists = groups.iter().map(|group| if group.is_empty() { Ok(Tex::plain("-")) } else { style.list(group) });
        Ok(Tex::joined(lists.collect::<Result<Vec<_>>>()?, &Tex::new("; ", 0.9)))
    };
    let one = std::slice::from_ref;
    let list = |i: usize| args.get(i).and_then(|arg| arg.args_of("List"));
    let (name, arguments): (Result<Tex>, Tex) = match (head, args, list(0), list(1)) {
        ("PolyLog", [n, x], None, _) => (indexed(Tex::upright("Li"), one(n)), style.write(x, 0)?),
        ("PolyLog", [_, _, x], ..) => (indexed(Tex::plain("S"), &args[..2]), style.write(x, 0)?),
        ("HPL", [_, x], Some(word), _) => (indexed(Tex::new("H", 1.7), word), style.write(x, 0)?),
        ("MZV", [_], Some(indices), _) => (Ok(Tex::new("\\zeta", 1.0)), barred(style, indices)?),
        ("Zeta", [s, a], ..) => (Ok(Tex::new("\\zeta", 1.0)), groups(&[one(s), one(a)])?),
        ("PolyGamma", [n, x], ..) if n.is_zero() => return with_name(style, head, one(x)),
        ("Log", [base, x], ..) => (indexed(Tex::new("\\log", 3.0), one(base)), style.write(x, 0)?),
        ("Beta", [_, _], ..) => (Ok(Tex::plain("B")), style.list(args)?),
        ("Beta" | "BetaRegularized", [z, _, _], ..) => {
            (indexed(Tex::plain(if head == "Beta" { "B" } else { "I" }), one(z)), style.list(&args[1..])?)
        }
        ("ZSum" | "SSum", [n, _, scales], _, Some(indices)) if scales.has_head("List") => {
            (Ok(Tex::plain(&head[..1])), groups(&[one(n), indices, scales.args()])?)
        }
        _ => match (args, NAMES.iter().find(|(known, _)| *known == head), hypergeometric(head, args)) {
            ([x], Some((_, name)), _) => (Ok(Tex::new(*name, head.len().min(4) as f32)), style.write(x, 0)?),
            (.., Some((upper, lower, x))) => {
                let letter = Tex::new(if head.ends_with("Regularized") { "\\tilde{F}" } else { "F" }, 1.3);
                let count = |parameters: &[Expr]| Tex::plain(&parameters.len().to_string());
                let name = Tex::new("{}", 0.0).sub(&count(upper)).then(&letter).sub(&count(lower));
                (Ok(name), groups(&[upper, lower, one(x)])?)
            }
            _ => return Ok(None),
        },
    };
    Ok(Some(Named { name: name?, arguments }))
}

/// The upper parameters, the lower ones and the argument.
fn hypergeometric<'a>(head: &str, args: &'a [Expr]) -> Option<(&'a [Expr], &'a [Expr], &'a Expr)> {
    match (head.strip_suffix("Regularized").unwrap_or(head).strip_prefix("Hypergeometric")?, args) {
        ("PFQ", [upper, lower, x]) => Some((upper.args_of("List")?, lower.args_of("List")?, x)),
        ("0F1", [_, x]) | ("1F1", [_, _, x]) | ("2F1", [_, _, _, x]) => {
            let (upper, rest) = args.split_at(args.len() - 2);
            Some((upper, &rest[..1], x))
        }
        _ => None,
    }
}

/// The indices of an alternating sum: a bar, because ζ(−3) is another number.
fn barred(style: Style, indices: &[Expr]) -> Result<Tex> {
    let index = |m: &Expr| match m.as_i64().filter(|m| *m < 0) {
        Some(m) => Ok(Tex::new(format!("\\overline{{{}}}", m.unsigned_abs()), 1.0)),
        None => style.write(m, 0),
    };
    Ok(Tex::joined(indices.iter().map(index).collect::<Result<Vec<_>>>()?, &Tex::new(",", 0.9)))
}

/// A call, with the precedence of its notation.
pub fn call(style: Style, head: &Expr, args: &[Expr]) -> Result<(Tex, u16)> {
    let name = head.as_symbol().unwrap_or("");
    if let Some(Named { name, arguments }) = with_name(style, name, args)? {
        return Ok((name.then(&arguments.bracketed()), POWER));
    }
    let script = |expr: &Expr| Style::Script.write(expr, 0);
    let applied = |name: Tex, args: &[Expr]| Ok((name.then(&style.list(args)?.bracketed()), CALL));
    match (name, args) {
        ("List", _) => Ok((style.list(args)?.enclosed("\\{", "\\}"), CALL)),
        ("Abs", [x]) => Ok((style.write(x, 0)?.enclosed("|", "|"), CALL)),
        ("Sqrt", [x]) => Ok((style.write(x, 0)?.root(), POWER)),
        ("Conjugate", [x]) => Ok((style.write(x, POWER)?.sup(&Tex::plain("*")), POWER)),
        ("Factorial", [n]) => Ok((style.write(n, FACTORIAL)?.then(&Tex::plain("!")), POWER)),
        ("Pochhammer", [a, n]) => Ok((style.write(a, 0)?.bracketed().sub(&script(n)?), CALL)),
        ("Subscript", [base, indices @ ..]) if !indices.is_empty() => {
            let base = style.write(base, POWER)?;
            let base = if base.source.contains('_') { base.braced() } else { base };
            Ok((base.sub(&Style::Script.list(indices)?), CALL))
        }
        ("Binomial", [n, k]) => {
            let stack = style.write(n, 0)?.over(&style.write(k, 0)?);
            Ok((Tex { source: stack.source.replacen("frac", "binom", 1), width: stack.width + 2.0, tall: true }, CALL))
        }
        ("PolyGamma", [n, _]) => applied(Tex::new("\\psi", 1.3).sup(&script(n)?.bracketed()), &args[1..]),
        ("Integrate" | "Sum" | "Product", [body, range]) => match (name, range.args_of("List")) {
            ("Integrate", Some([x, from, to])) => {
                let sign = Tex { tall: true, ..Tex::new("\\int", 2.0) }.sub(&script(from)?).sup(&script(to)?);
                let measure = Tex::upright("d").then(&style.write(x, POWER)?);
                Ok((times(sign.then(&Tex::new(" ", 0.0)).then(&style.write(body, PLUS)?), &measure), PLUS))
            }
            (_, Some([k, from, to])) => {
                let sign = Tex { tall: true, ..Tex::new(if name == "Sum" { "\\sum" } else { "\\prod" }, 2.0) };
                let sign = sign.sub(&script(k)?.then(&Tex::plain("=")).then(&script(from)?)).sup(&script(to)?);
                Ok((sign.then(&Tex::new(" ", 0.0)).then(&style.write(body, PLUS)?), PLUS))
            }
            _ => applied(names::symbol(name), args),
        },
        _ => match head.head().and_then(|outer| outer.args_of("Derivative")).zip(head.args().first()) {
            Some((orders, f)) => applied(style.write(f, POWER)?.sup(&Style::Script.list(orders)?.bracketed()), args),
            None => applied(style.write(head, POWER)?, args),
        },
    }
}
