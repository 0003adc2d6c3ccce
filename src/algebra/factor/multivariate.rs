//! Irreducible factors of a square-free polynomial in several variables.
//!
//! At most integer points a, the factors of f(x, a) are those of f (Hilbert). If there is one, f
//! is irreducible. Otherwise one of them is followed, as a power series in t, along the line from a
//! to any other point b, which gives that factor of f at b (Kaltofen and Trager). Interpolation
//! then gives the factor itself.

use super::{factor, univariate};
use crate::algebra::gcd::main_variable;
use crate::algebra::modular::{Chance, Dense, Field, Image, interpolate};
use crate::algebra::{Monomial, Poly, Var};
use crate::budget;
use crate::error::Result;
use crate::number::Integer;

/// For a primitive square-free polynomial all of whose factors hold all of `vars`.
pub fn factors(mut rest: Poly, vars: &[Var]) -> Result<Vec<Poly>> {
    let (mut found, mut chance, mut range) = (Vec::new(), Chance::default(), 24);
    while vars.iter().all(|var| rest.degree(*var) > 1) {
        budget::poll()?;
        let x = main_variable(&rest, vars);
        let start: Vec<Integer> = vars.iter().map(|_| Integer::from(chance.below(range) as i64 + 1)).collect();
        let restriction = restrict(&rest, vars, x, &start);
        let parts = factor(&restriction)?.factors;
        let is_faithful = restriction.degree(vars[x]) == rest.degree(vars[x]) && parts.iter().all(|(_, e)| *e == 1);
        if is_faithful && parts.len() == 1 {
            break;
        }
        let lowest = parts.iter().map(|(part, _)| part).min_by_key(|part| part.degree(vars[x]));
        let lifted = match lowest {
            Some(part) if is_faithful => lift((&rest, vars, x), part, &start, &mut chance)?,
            _ => None,
        };
        match lifted {
            Some(factor) => {
                rest = rest.quotient(&factor)?;
                found.push(factor);
            }
            None => range = (range * 2).min(1 << 60),
        }
    }
    found.push(rest);
    Ok(found)
}

/// The polynomial in `vars[x]`, with the others at `point`.
fn restrict(poly: &Poly, vars: &[Var], x: usize, point: &[Integer]) -> Poly {
    let term = |(m, c): &(Monomial, Integer)| {
        let others = m.powers().iter().filter(|(var, _)| *var != vars[x]);
        let value =
            others.fold(c.clone(), |value, (var, e)| &value * &point[vars.partition_point(|v| v < var)].pow(*e));
        (Monomial::power(vars[x], m.exponent(vars[x])), value)
    };
    Poly::from_integer_terms(poly.integer_terms().iter().map(term).collect(), Integer::ONE)
}

/// The factor of `poly` that is `part` at `start`, if there is one and luck holds.
fn lift(problem: (&Poly, &[Var], usize), part: &Poly, start: &[Integer], chance: &mut Chance) -> Result<Option<Poly>> {
    let (poly, vars, x) = problem;
    let coefficients = univariate::coefficients(part, vars[x]);
    let probe_in = |field: Field| {
        let residues = |numbers: &[Integer]| numbers.iter().map(|n| field.residue(n)).collect::<Vec<_>>();
        let (image, start, divisor) =
            (Image::new(poly, vars, field)?, residues(start), field.monic(&residues(&coefficients)));
        Ok(move |point: &[u64]| {
            let rows = image.on_line(x, &start, point)?;
            let keeps_degree = rows.first().is_some_and(|row| row.len() > image.degrees[x]);
            if keeps_degree { follow(field, &rows, &divisor) } else { Ok(None) }
        })
    };
    interpolate(problem, chance, probe_in, |candidate| {
        let candidate = candidate.without_content(vars[x])?;
        let is_factor = candidate.degree(vars[x]) == part.degree(vars[x]) && poly.div_exact(&candidate)?.is_some();
        Ok(is_factor.then_some(candidate))
    })
}

/// For f = Σ `rows[k]` tᵏ and its monic factor g that is `divisor` at t = 0: the value of lc(f) g at
/// t = 1, if that is a polynomial in t.
fn follow(field: Field, rows: &[Dense], divisor: &[u64]) -> Result<Option<Dense>> {
    let (mut g, mut h) = (vec![divisor.to_vec()], vec![field.div_rem(&rows[0], divisor).0]);
    let Some(inverse) = field.inverse_mod(&h[0], divisor) else { return Ok(None) };
    for (k, row) in rows.iter().enumerate().skip(1) {
        budget::tick()?;
        let error = (1..k).fold(row.clone(), |error, i| field.difference(&error, &field.product(&g[i], &h[k - i])));
        g.push(field.product_mod(&error, &inverse, divisor));
        h.push(field.div_rem(&field.difference(&error, &field.product(&g[k], &h[0])), divisor).0);
    }
    let (mut lead, mut value, mut whole) = (0, Vec::new(), Vec::new());
    for (row, part) in rows.iter().zip(g.iter().rev()) {
        lead = field.add(lead, row.get(rows[0].len() - 1).copied().unwrap_or(0));
        value = field.add_scaled(&value, part, lead);
        whole = field.add_scaled(&whole, row, 1);
    }
    Ok((value.len() == divisor.len() && field.div_rem(&whole, &value).1.is_empty()).then_some(value))
}
