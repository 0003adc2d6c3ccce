//! Integrals of Euler's kind, which Feynman parameters and phase space lead to:
//!
//! ∫₀¹ tᵃ⁻¹ (1 − t)ᵇ⁻¹ pFq(A; B; z t) dt = Γ(a) Γ(b)/Γ(a + b) · p+1Fq+1(A, a; B, a + b; z),
//!
//! where the function may be absent, or be the power (1 − z t)⁻ᴬ = 1F0(A; ; z t).

use std::cmp::Ordering;

use super::integrand::extend_distinct;
use super::{Integral, Range};
use crate::algebra::factor;
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::symbolic::numeric;
use crate::symbolic::simplify::{Facts, coefficient_list, expand, fraction, is_polynomial};

/// Nothing if the integrand is not of this kind, or if its branch or convergence is in doubt.
pub fn beta_integral(expr: &Expr, range: &Range, outer: &[Range], facts: &Facts) -> Result<Option<Integral>> {
    // No symbol that can be typed has such a name.
    let t = Expr::symbol("#t");
    let (infinity, rest) = (Expr::symbol("Infinity"), Expr::integer(1).sub(&t));
    let (step, slope) = match range.upper.sub(&range.lower) {
        _ if range.lower.contains(&infinity) => return Ok(None),
        _ if range.upper == infinity => (t.div(&rest)?, rest.powi(-2)?),
        length if length.contains(&infinity) || length.is_zero() => return Ok(None),
        length => (length.mul(&t), length),
    };
    let opened = expand(expr, &mut |sum| Ok(sum.contains(&range.variable)))?;
    'forms: for terms in [expr.terms(), opened.terms()] {
        let (mut values, mut conditions) = (Vec::new(), Vec::new());
        for term in terms {
            budget::tick()?;
            let term = term.substitute(&range.variable, &range.lower.add(&step))?.mul(&slope);
            let Some(kernel) = Kernel::read(&term, &t)? else { continue 'forms };
            for (end, exponent) in kernel.margins()? {
                let end = [&range.lower, &range.upper][end];
                let exponent = exponent.as_gaussian().map_or(exponent, |(real, _)| Expr::rational(real));
                match facts.sign(&exponent)? {
                    Some(Ordering::Greater) => {}
                    // The divergences of several terms may cancel.
                    Some(_) if numeric::sign(&exponent)?.is_some() && terms.len() > 1 => continue 'forms,
                    Some(_) if numeric::sign(&exponent)?.is_some() => {
                        let place = format!("{} = {}", range.variable.quoted(), end.quoted());
                        return Err(Error::undefined(format!("the integral diverges at {place}")));
                    }
                    _ => extend_distinct(&mut conditions, [format!("Re[{}] > 0", exponent.quoted())]),
                }
            }
            for z in &kernel.below_one {
                match facts.sign(&Expr::integer(1).sub(z))? {
                    Some(Ordering::Greater) => {}
                    None if numeric::estimate(z)?.is_none() && !outer.iter().any(|r| z.contains(&r.variable)) => {
                        extend_distinct(&mut conditions, [format!("{} < 1", z.quoted())]);
                    }
                    _ => continue 'forms,
                }
            }
            values.push(kernel.integral()?);
        }
        let said = format!("the integral holds if {}; elsewhere this is its continuation", conditions.join(" and "));
        let warnings = (!conditions.is_empty()).then_some(said).into_iter().collect();
        return Ok(Some(Integral { value: Expr::sum(values), warnings }));
    }
    Ok(None)
}

/// pFq(upper; lower; z t), or of z (1 − t) if `end` is 1.
struct Function {
    upper: Vec<Expr>,
    lower: Vec<Expr>,
    z: Expr,
    end: usize,
}

/// constant · tᵃ⁻¹ (1 − t)ᵇ⁻¹ · function.
struct Kernel {
    constant: Expr,
    /// a and b.
    exponents: [Expr; 2],
    function: Option<Function>,
    /// Where these are less than 1, every factor that was split from a power is positive on the path.
    below_one: Vec<Expr>,
}

/// A rational function as constant · tᵐ (1 − t)ⁿ Π (1 − z t)ᵏ.
struct Split {
    constant: Expr,
    orders: [Expr; 2],
    /// Each z with its k.
    others: Vec<(Expr, Expr)>,
}

impl Split {
    fn of(expr: &Expr, t: &Expr) -> Result<Option<Split>> {
        let zero = Expr::integer(0);
        let mut split = Split { constant: Expr::integer(1), orders: [zero.clone(), zero], others: Vec::new() };
        let variables = std::slice::from_ref(t);
        for part in fraction(expr, factor)?.factors() {
            if !part.contains(t) {
                split.constant = split.constant.mul(part);
                continue;
            }
            let (base, k) = part.base_and_exponent();
            if k.as_i64().is_none() || !is_polynomial(base, variables) {
                return Ok(None);
            }
            let coefficients = coefficient_list(base, variables)?;
            let [p, q] = coefficients.args() else { return Ok(None) };
            split.constant = split.constant.mul(&if p.is_zero() { q } else { p }.pow(&k)?);
            match (!p.is_zero()).then(|| fraction(&q.neg().div(p)?, factor)).transpose()? {
                None => split.orders[0] = split.orders[0].add(&k),
                Some(z) if z.is_one() => split.orders[1] = split.orders[1].add(&k),
                Some(z) => split.others.push((z, k)),
            }
        }
        Ok(Some(split))
    }
}

fn multiplied_out(expr: &Expr) -> Result<Expr> {
    expand(expr, &mut |_| Ok(true))
}

fn gamma(x: &Expr) -> Expr {
    Expr::call("Gamma", [x.clone()])
}

impl Function {
    /// A pF(p−1), plain or regularized, whose argument is a multiple of t or of 1 − t.
    fn read(expr: &Expr, t: &Expr) -> Result<Option<Function>> {
        let (upper, lower, x) = match expr.as_call().map(|(name, args)| (name.trim_end_matches("Regularized"), args)) {
            Some(("Hypergeometric2F1", args @ [_, _, _, x])) => (&args[..2], &args[2..3], x),
            Some(("HypergeometricPFQ", [upper, lower, x])) => (upper.args(), lower.args(), x),
            _ => return Ok(None),
        };
        if upper.len() != lower.len() + 1 || upper.iter().chain(lower).any(|parameter| parameter.contains(t)) {
            return Ok(None);
        }
        let Some(split) = Split::of(x, t)?.filter(|split| split.others.is_empty()) else { return Ok(None) };
        let end = (0..2).find(|end| split.orders[*end].is_one() && split.orders[1 - end].is_zero());
        Ok(end.map(|end| Function { upper: upper.to_vec(), lower: lower.to_vec(), z: split.constant, end }))
    }
}

impl Kernel {
    fn read(term: &Expr, t: &Expr) -> Result<Option<Kernel>> {
        let one = Expr::integer(1);
        let (mut constant, mut exponents) = (one.clone(), [one.clone(), one]);
        let (mut functions, mut powers) = (Vec::new(), Vec::<(Expr, Expr)>::new());
        for part in term.factors() {
            if !part.contains(t) {
                constant = constant.mul(part);
            } else if let Some(function) = Function::read(part, t)? {
                if part.as_call().is_some_and(|(name, _)| name.ends_with("Regularized")) {
                    constant = constant.div(&Expr::product(function.lower.iter().map(gamma)))?;
                }
                functions.push(function);
            } else {
                let (base, power) = part.base_and_exponent();
                let Some(split) = Split::of(base, t)?.filter(|_| !power.contains(t)) else { return Ok(None) };
                constant = constant.mul(&split.constant.pow(&power)?);
                exponents = [0, 1].map(|end| exponents[end].add(&split.orders[end].mul(&power)));
                for (z, k) in split.others {
                    match powers.iter_mut().find(|(known, _)| *known == z) {
                        Some((_, total)) => *total = total.add(&k.mul(&power)),
                        None => powers.push((z, k.mul(&power))),
                    }
                }
            }
        }
        let mut below_one: Vec<Expr> = powers.iter().map(|(z, _)| z.clone()).collect();
        below_one.extend(functions.iter().map(|f| f.z.clone()).filter(|z| !z.is_one()));
        for (z, power) in powers {
            let upper = multiplied_out(&power.neg())?;
            functions.extend((!upper.is_zero()).then(|| Function { upper: vec![upper], lower: Vec::new(), z, end: 0 }));
        }
        let exponents = [multiplied_out(&exponents[0])?, multiplied_out(&exponents[1])?];
        Ok((functions.len() < 2).then(|| Kernel { constant, exponents, function: functions.pop(), below_one }))
    }

    /// The numbers whose real parts must be positive for convergence, each with its end.
    fn margins(&self) -> Result<Vec<(usize, Expr)>> {
        let mut margins: Vec<_> = self.exponents.iter().cloned().enumerate().collect();
        // At 1 the function has a part (1 − x)ˢ, with s = ΣB − ΣA, unless its series ends.
        let ends = |f: &Function| f.upper.iter().any(|a| a.as_i64().is_some_and(|a| a <= 0));
        if let Some(f) = self.function.as_ref().filter(|f| f.z.is_one() && !ends(f)) {
            let excess = Expr::sum(f.lower.iter().cloned()).sub(&Expr::sum(f.upper.iter().cloned()));
            margins.push((1 - f.end, multiplied_out(&excess.add(&self.exponents[1 - f.end]))?));
        }
        Ok(margins)
    }

    fn integral(self) -> Result<Expr> {
        let [a, b] = &self.exponents;
        let total = a.add(b);
        let beta = match a.is_one() || b.is_one() {
            true => self.constant.div(&a.mul(b))?,
            false => self.constant.mul(&gamma(a)).mul(&gamma(b)).div(&gamma(&total))?,
        };
        let Some(Function { mut upper, mut lower, z, end }) = self.function else { return Ok(beta) };
        // The new parameters are positive where the integral converges, so either may cancel an old one.
        let mut added = [Some(self.exponents[end].clone()), Some(total)];
        for (new, old) in added.iter_mut().zip([&mut lower, &mut upper]) {
            if let Some(at) = old.iter().position(|parameter| Some(parameter) == new.as_ref()) {
                old.remove(at);
                *new = None;
            }
        }
        let [above, below] = added;
        upper.extend(above);
        lower.extend(below);
        Ok(beta.mul(&match upper.len() {
            1 => fraction(&Expr::integer(1).sub(&z), factor)?.pow(&upper[0].neg())?,
            2 => Expr::call("Hypergeometric2F1", [upper, lower, vec![z]].concat()),
            _ => Expr::call("HypergeometricPFQ", [Expr::list(upper), Expr::list(lower), z]),
        }))
    }
}
