//! A table for all slopes. With δᵢ = dᵢ ε, the part of order εⁿ of each of its coefficients is
//!
//! Σ over rows of x⁻ⁱ (x/(1 − x))ʲ (Σ numerator × monomial) / denominator,
//!
//! where the monomials are all those of degree n in d₁, d₂, …, in falling lexicographic order. A table
//! is a polynomial in the dᵢ, so it holds for equal and vanishing slopes too.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Parts;
use super::file::Fault;
use crate::algebra::{Laurent, Monomial, Poly, RatFn, Var};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::hypergeometric::Table;
use crate::hypergeometric::table::{INVERSE, RATIO};
use crate::number::{Integer, Rational};

/// No table has a power of x this high: its parts would be as large.
const LARGEST_POWER: u32 = 1 << 24;

/// What a coefficient multiplies: 1, T\[m⁻ᵏ\] or T\[(m − 1/2)⁻ᵏ\].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Master {
    #[serde(rename = "1")]
    One,
    I,
    J,
}

/// The master with its k, then i, j, the denominator, and the numerators with spaces between them.
/// Numbers of any length are text, which also lets a reader pass over orders that it does not need.
#[derive(Serialize, Deserialize)]
struct StoredRow<'a>(Master, u32, u32, u32, #[serde(borrow)] Cow<'a, str>, #[serde(borrow)] Cow<'a, str>);

/// An entry as its file holds it.
#[derive(Serialize, Deserialize)]
pub struct Stored<'a> {
    #[serde(borrow)]
    function: Cow<'a, str>,
    #[serde(borrow)]
    orders: Vec<Vec<StoredRow<'a>>>,
}

struct Row {
    master: (Master, usize),
    in_x: Monomial,
    denominator: Integer,
    numerators: Vec<Integer>,
}

/// Invariant: each row of order n has a numerator for each monomial of degree n.
pub struct Entry {
    orders: Vec<Vec<Row>>,
}

/// The number of monomials of a degree in `count` variables.
pub fn monomial_count(count: usize, degree: usize) -> f64 {
    (1..count).fold(1.0, |product, k| (product * (degree + k) as f64 / k as f64).round())
}

/// The monomials of one degree in some factors, in falling lexicographic order.
struct Products<'a> {
    factors: &'a [Poly],
    values: Vec<Poly>,
    /// For each factor, where the monomials without an earlier factor start.
    starts: Vec<usize>,
}

impl<'a> Products<'a> {
    fn new(factors: &'a [Poly]) -> Self {
        Products { factors, values: vec![Poly::one()], starts: vec![0; factors.len()] }
    }

    fn raise_degree(&mut self) -> Result<()> {
        let mut values = Vec::new();
        for (factor, start) in self.factors.iter().zip(&mut self.starts) {
            for lower in &self.values[std::mem::replace(start, values.len())..] {
                values.push(lower.mul(factor)?);
            }
        }
        self.values = values;
        Ok(())
    }
}

impl Stored<'static> {
    /// Computes the table for all slopes modulo ε^depth.
    pub fn compute(parts: &Parts, depth: usize) -> Result<Self> {
        parts.check_class()?;
        let (reach, count) = (parts.reach().max(1.0), parts.count());
        let terms = monomial_count(count + 1, depth - 1) * reach * (depth as f64 / count as f64).max(1.0);
        // A term with a long coefficient counts as many.
        let size = terms * (reach * depth as f64 / 20.0).max(count as f64 / 4.0).max(1.0) * (reach / 150.0).max(1.0);
        Limit::Terms.check(size, "an entry with these parts, to this order,")?;
        budget::report(format!("expanding {parts} for all slopes"));

        let slopes: Vec<Poly> = (0..count as u32).map(|i| Poly::var(Var(i))).collect();
        let deltas: Vec<Laurent> = slopes.iter().map(|slope| Laurent::term(slope.clone().into(), 1)).collect();
        let Table { constant, whole, half } = parts.shape().table(&deltas, depth as i64)?;
        let series = |master, list: Vec<Laurent>| (1..).zip(list).map(move |(k, series)| (master, k, series));
        let all: Vec<_> = [(Master::One, 0, constant)]
            .into_iter()
            .chain(series(Master::I, whole))
            .chain(series(Master::J, half))
            .collect();
        let mut monomials = Products::new(&slopes);
        let mut orders = Vec::new();
        for order in 0..depth as i64 {
            if order > 0 {
                monomials.raise_degree()?;
            }
            let rows =
                all.iter().map(|(master, k, series)| rows(*master, *k, series.coefficient(order), &monomials.values));
            orders.push(rows.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect());
        }
        Ok(Stored { function: parts.to_string().into(), orders })
    }
}

fn rows(master: Master, k: u32, coefficient: &RatFn, monomials: &[Poly]) -> Result<Vec<StoredRow<'static>>> {
    let unfit = || Error::unsupported("this table is not a polynomial in the slopes, so it cannot be stored");
    let mut rows = Vec::new();
    for (in_x, in_slopes) in coefficient.as_poly().ok_or_else(unfit)?.collect(|var| var == INVERSE || var == RATIO) {
        budget::poll()?;
        let mut terms: FxHashMap<&Monomial, &Integer> = in_slopes.integer_terms().iter().map(|(m, c)| (m, c)).collect();
        let numerator =
            |monomial: &Poly| terms.remove(&monomial.integer_terms()[0].0).map_or("0".into(), Integer::to_string);
        let numerators = monomials.iter().map(numerator).collect::<Vec<_>>().join(" ");
        if !terms.is_empty() {
            return Err(unfit());
        }
        let denominator = in_slopes.denominator().to_string();
        rows.push(StoredRow(
            master,
            k,
            in_x.exponent(INVERSE),
            in_x.exponent(RATIO),
            denominator.into(),
            numerators.into(),
        ));
    }
    rows.sort_by_key(|row| (row.2, row.3));
    Ok(rows)
}

impl Stored<'_> {
    pub fn parts(&self) -> Option<Parts> {
        Parts::parse(&self.function)
    }

    pub fn depth(&self) -> usize {
        self.orders.len()
    }

    /// Reads the orders below `depth` of an entry that must be for `parts`.
    pub fn read(&self, parts: &Parts, depth: usize) -> std::result::Result<Entry, Fault> {
        let orders = self.orders.get(..depth).filter(|_| self.function == parts.to_string());
        let orders = orders.ok_or(Fault::Damaged("it does not hold what its name says"))?;
        let read =
            |(order, rows): (usize, &Vec<StoredRow>)| rows.iter().map(|row| row.read(parts.count(), order)).collect();
        let orders: Option<_> = orders.iter().enumerate().map(read).collect();
        Ok(Entry { orders: orders.ok_or(Fault::Damaged("a row of its table is wrong"))? })
    }
}

impl StoredRow<'_> {
    fn read(&self, slopes: usize, order: usize) -> Option<Row> {
        let StoredRow(master, k, i, j, denominator, numerators) = self;
        let integer =
            |text: &str| text.parse::<i32>().map_or_else(|_| Integer::parse(text), |n| Some(i64::from(n).into()));
        let numerators: Vec<Integer> = numerators.split(' ').map(integer).collect::<Option<_>>()?;
        // Each lower parameter, n! among them, deepens a pole by one, and so does each order.
        let masters = if *master == Master::One { 0..=0 } else { 1..=slopes + order + 1 };
        let is_sound = masters.contains(&(*k as usize)) && *i.max(j) < LARGEST_POWER;
        (is_sound && numerators.len() as f64 == monomial_count(slopes, order)).then_some(Row {
            master: (*master, *k as usize),
            in_x: Monomial::power(INVERSE, *i).mul(&Monomial::power(RATIO, *j)),
            denominator: integer(denominator).filter(|d| !d.is_zero() && !d.is_negative())?,
            numerators,
        })
    }
}

impl Entry {
    pub fn depth(&self) -> usize {
        self.orders.len()
    }

    /// The table for these slopes modulo ε^depth, for a depth up to the entry's.
    pub fn table(&self, slopes: &[Poly], depth: usize) -> Result<Table> {
        // With whole slopes, the sums below are of integers.
        let scale = slopes.iter().map(Poly::denominator).fold(Integer::ONE, |lcm, d| &lcm * &d.div_exact(&lcm.gcd(d)));
        let slopes: Vec<Poly> = slopes.iter().map(|slope| slope.scale(&Rational::from(scale.clone()))).collect();
        let mut monomials = Products::new(&slopes);
        let mut sums: BTreeMap<(Master, usize), Vec<Vec<Poly>>> = BTreeMap::new();
        let filled = self.orders[..depth].iter().rposition(|rows| !rows.is_empty()).map_or(0, |last| last + 1);
        for (order, rows) in self.orders[..filled].iter().enumerate() {
            if order > 0 {
                monomials.raise_degree()?;
            }
            let (values, power) = (Values::of(&monomials.values), scale.pow(order as u32));
            for row in rows {
                budget::tick()?;
                sums.entry(row.master).or_insert_with(|| vec![Vec::new(); depth])[order]
                    .push(values.of_row(row, &power));
            }
        }
        let unknown = Laurent::unknown(depth as i64);
        let mut table = Table { constant: unknown.clone(), whole: Vec::new(), half: Vec::new() };
        for ((master, k), orders) in sums {
            let series =
                Laurent::new(0, orders.into_iter().map(|parts| Poly::sum(parts).into()).collect(), depth as i64);
            match master {
                _ if series.vanishes() => {}
                Master::One => table.constant = series,
                Master::I | Master::J => {
                    let list = if master == Master::I { &mut table.whole } else { &mut table.half };
                    list.resize(k - 1, unknown.clone());
                    list.push(series);
                }
            }
        }
        Ok(table)
    }
}

/// The monomials of one degree at given slopes, as a sparse matrix, so that a row needs no sorting.
struct Values<'a> {
    /// What the slopes' own symbols make of them: just 1, if the slopes are numbers.
    results: Vec<&'a Monomial>,
    /// The place of a monomial, the place of a result, and the coefficient of that in it.
    cells: Vec<(usize, usize, &'a Integer)>,
}

impl<'a> Values<'a> {
    fn of(monomials: &'a [Poly]) -> Self {
        let mut results: Vec<&Monomial> = monomials.iter().flat_map(Poly::integer_terms).map(|(m, _)| m).collect();
        results.sort();
        results.dedup();
        let terms =
            monomials.iter().enumerate().flat_map(|(i, value)| value.integer_terms().iter().map(move |term| (i, term)));
        let cells = terms.map(|(i, (m, c))| (i, results.partition_point(|result| *result < m), c)).collect();
        Values { results, cells }
    }

    fn of_row(&self, row: &Row, scale: &Integer) -> Poly {
        let mut sums = vec![Integer::ZERO; self.results.len()];
        for (monomial, result, c) in &self.cells {
            sums[*result] += &(&row.numerators[*monomial] * *c);
        }
        let terms = self.results.iter().zip(sums).filter(|(_, sum)| !sum.is_zero());
        Poly::from_integer_terms(terms.map(|(m, sum)| (m.mul(&row.in_x), sum)).collect(), &row.denominator * scale)
    }
}
