//! `HypExp`: each hypergeometric function in an expression, replaced by its expansion.
//!
//! An expansion is a sum of prefactor × master. It is written straight from that form, function by
//! function, because with symbolic slopes the products are far shorter left factored.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::definitions::{is_hypergeometric, unfold};
use super::hypergeometric::Factored;
use super::parameters::Hypergeometric;
use super::{Context, Expander, Method, series};
use crate::algebra::{Monomial, RatFn};
use crate::budget;
use crate::error::Result;
use crate::expr::{Expr, SeriesData};
use crate::symbolic::ring::Term;

/// Products with abbreviations are multiplied out, and factored again, up to this many terms.
const MULTIPLIED_OUT: f64 = 64.0;

/// For each product of functions, the pairs of a prefactor and a master's coefficient that multiply it.
type Products<'a> = FxHashMap<&'a Monomial, SmallVec<[(&'a RatFn, &'a RatFn); 1]>>;

/// `expr` with each hypergeometric function expanded through `variable^order`.
pub fn hypexp(expr: &Expr, variable: &Expr, order: i64, context: &mut Context) -> Result<Expr> {
    let mut known: FxHashMap<Expr, Expr> = FxHashMap::default();
    expr.replace(&mut |part| {
        if !is_hypergeometric(part) {
            return Ok(None);
        }
        if !known.contains_key(part) {
            known.insert(
                part.clone(),
                expansion(part, variable, order, context).map_err(|error| error.at(part.span()))?,
            );
        }
        Ok(known.get(part).cloned())
    })
}

fn expansion(expr: &Expr, variable: &Expr, order: i64, context: &mut Context) -> Result<Expr> {
    let zero = Expr::integer(0);
    let mut expander = Expander::new(context, variable, &zero, 1);
    if let Some(call) = Hypergeometric::of(expr)?.filter(|call| !call.x.contains(variable)) {
        let call = expander.cancelled(&call)?;
        if expander.closed_form(&call)?.is_none() {
            let factored = expander.factored(&call, order + 1, true)?;
            return expander.write_factored(&factored, &call.x, order);
        }
    } else if !expr.contains(variable) {
        // Series would keep a constant that it cannot expand, and HypExp must say so.
        unfold(expr)?.map(|definition| hypexp(&definition, variable, order, context)).transpose()?;
    }
    let series = series(expr, variable, &zero, order, context)?;
    SeriesData::of(&series).map_or(Ok(series), |series| Ok(Expr::sum(series.terms()?)))
}

impl Expander<'_, '_> {
    fn write_factored(&mut self, factored: &Factored, x: &Expr, order: i64) -> Result<Expr> {
        let mut symbols = Vec::new();
        x.find(&mut |part| {
            symbols.extend(part.as_symbol().filter(|name| !(self.context.is_builtin)(name)).map(|_| part.clone()));
            false
        });
        let by_function = |value: &RatFn| -> Result<Vec<(Monomial, RatFn)>> {
            let groups = value.numerator().collect(|var| self.ring.is_function(var));
            groups.into_iter().map(|(functions, c)| Ok((functions, value.with_numerator(c)?))).collect()
        };
        let unit = vec![vec![(Monomial::one(), RatFn::one())]];
        let mut masters = vec![(&factored.rational, unit)];
        for (prefactor, orders) in &factored.masters {
            masters.push((prefactor, orders.iter().map(by_function).collect::<Result<_>>()?));
        }
        let mut orders: BTreeMap<i64, Products> = BTreeMap::new();
        for (prefactor, master) in &masters {
            for (power, r) in prefactor.terms() {
                for (n, functions) in (power..=order).zip(master) {
                    let products = orders.entry(n).or_default();
                    products.reserve(functions.len());
                    functions.iter().for_each(|(function, q)| products.entry(function).or_default().push((r, q)));
                }
            }
        }
        // Most functions have one product, of a number and one of a few prefactors.
        let mut written: FxHashMap<*const RatFn, Term> = FxHashMap::default();
        let mut powers = Vec::new();
        for (n, products) in orders {
            let mut terms = Vec::with_capacity(products.len());
            let mut products: Vec<_> = products.into_iter().collect();
            // Words are numbered nearly in the order in which they are written.
            products.sort_unstable_by(|a, b| b.0.cmp(a.0));
            for (functions, products) in products {
                let function = self.ring.monomial(functions)?;
                let Some((r, number)) =
                    products.first().filter(|_| products.len() == 1).and_then(|(r, q)| Some((*r, q.as_constant()?)))
                else {
                    self.write_products(&function, &products, &mut terms)?;
                    continue;
                };
                budget::tick()?;
                let unit = match written.entry(r) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        place.insert(self.ring.term(&self.ring.reduce_roots(r)?, Expr::integer(1))?)
                    }
                };
                terms.push(Term { number: &unit.number * &number, coefficient: unit.coefficient.clone(), function });
            }
            let mut terms: Vec<Term> = terms.into_iter().map(|term| term.with_coefficient_in(&symbols)).collect();
            let shared = Term::take_shared_symbols(&mut terms)?;
            powers.push(SeriesData::term(&Term::sum(terms)?, &shared.mul(&self.variable.powi(n)?)));
        }
        let masters: Vec<_> = masters.into_iter().flat_map(|(_, orders)| orders).collect();
        budget::discard(masters.iter().map(Vec::len).sum(), masters);
        Ok(Expr::sum(powers))
    }

    /// Σ r q × function, where r depends on the argument and q does not.
    fn write_products(&mut self, function: &Expr, products: &[(&RatFn, &RatFn)], terms: &mut Vec<Term>) -> Result<()> {
        let size = |(r, q): &(&RatFn, &RatFn)| r.numerator().term_count() as f64 * self.ring.unabbreviated_size(q);
        // The method of integration has no such split: its q is the whole coefficient.
        let is_split = self.context.method == Method::NestedSums;
        let is_symbolic = |(_, q): &(&RatFn, &RatFn)| is_split && self.ring.is_symbolic(q);
        if !products.iter().any(is_symbolic)
            || products.len() > 1 && products.iter().map(size).sum::<f64>() <= MULTIPLIED_OUT
        {
            let parts = products.iter().map(|(r, q)| r.mul(&self.ring.unabbreviate(q)?)).collect::<Result<_>>()?;
            let coefficient = self.ring.reduce_roots(&RatFn::sum(parts)?)?;
            terms.push(self.ring.term(&coefficient, function.clone())?);
            return Ok(());
        }
        for (r, q) in products {
            let (common, rest) = q.numerator().without_monomial();
            let rest = q.with_numerator(rest)?;
            let rest = if self.ring.unabbreviated_size(&rest) <= MULTIPLIED_OUT {
                self.ring.unabbreviate(&rest)?
            } else {
                rest
            };
            let slopes = self.ring.term(&rest, self.ring.monomial(&common)?)?;
            let function = Expr::product([slopes.coefficient, slopes.function, function.clone()]);
            terms.push(self.ring.term(&self.ring.reduce_roots(&r.scale(&slopes.number))?, function)?);
        }
        Ok(())
    }
}
