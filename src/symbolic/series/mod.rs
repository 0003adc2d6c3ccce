//! Series of whole expressions.
//!
//! Each part is asked for the precision that the whole needs of it. A rule only estimates that; the
//! series that it gives back knows its own precision, and one that falls short is asked again.
//!
//! The series run in u, where uᵈ is the small quantity x − x₀ or 1/x, and d is 1 unless a root needs
//! more. Their coefficients may hold what grows slower than any power of u: its logarithms, the
//! phases of its roots, and its symbolic powers.

mod analytic;
mod argument;
mod cuts;
mod definitions;
mod derivative;
mod hypergeometric;
mod hypexp;
mod limit;
mod parameters;
mod polylog;
mod power;
mod radicals;
mod values;

use rustc_hash::FxHashMap;

pub use definitions::is_hypergeometric;
pub use derivative::parameter_derivative;
pub use hypexp::hypexp;
pub use limit::limit;
pub use values::{function_of_series, series};

use super::elementary::{Trigonometric, is_elementary};
use super::identities::Assumptions;
use super::ring::{Argument, Basis, Ring, as_word};
use crate::algebra::{Laurent, RatFn};
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, SeriesData};
use crate::hypergeometric::Tables;

/// The orders past the one wanted in which a leading term is looked for.
const DEEPEST_CANCELLATION: i64 = 12;

/// How a hypergeometric function is expanded.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    NestedSums,
    Integration,
}

/// What an expansion takes from the session, and the warnings that it leaves there.
pub struct Context<'a> {
    pub tables: &'a mut dyn Tables,
    pub basis: Basis,
    pub method: Method,
    pub assumptions: Assumptions,
    /// Tells a function without a rule here from one that the user has left undefined.
    pub is_builtin: fn(&str) -> bool,
    pub warnings: Vec<String>,
}

struct Expander<'a, 'b> {
    context: &'a mut Context<'b>,
    ring: Ring,
    variable: Expr,
    point: Expr,
    /// About infinity the variable x is positive. Whether ln(c x) is split too, though it holds for every x.
    splits_every_log: bool,
    /// The d of uᵈ.
    denominator: i64,
    /// A larger d that a root has asked for.
    wanted_denominator: i64,
    known: FxHashMap<Expr, Laurent>,
    /// The arguments of the words that expansions have brought.
    arguments: Vec<Argument>,
}

impl<'a, 'b> Expander<'a, 'b> {
    fn new(context: &'a mut Context<'b>, variable: &Expr, point: &Expr, denominator: i64) -> Self {
        let ring = if context.basis == Basis::Known { Ring::with_dilogarithms() } else { Ring::new() };
        Expander {
            context,
            ring,
            variable: variable.clone(),
            point: point.clone(),
            splits_every_log: false,
            denominator,
            wanted_denominator: denominator,
            known: FxHashMap::default(),
            arguments: Vec::new(),
        }
    }

    fn varies(&self, expr: &Expr) -> bool {
        expr.contains(&self.variable)
    }

    /// Whether a value holds a logarithm, phase or power of the small quantity.
    fn is_transient(&self, value: &RatFn) -> bool {
        value.vars().into_iter().any(|var| self.varies(&self.ring.atom(var)))
    }

    fn is_plain_constant(&self, expr: &Expr) -> bool {
        !self.varies(expr) && (expr.head().is_none() || !definitions::has_defined_function(expr))
    }

    /// The series to `precision` at least, unless a series inside `expr` is not known that far.
    fn expand(&mut self, expr: &Expr, precision: i64) -> Result<Laurent> {
        if let Some(known) = self.known.get(expr).filter(|known| known.precision() >= precision) {
            return Ok(known.clone());
        }
        budget::tick()?;
        let (mut asked, mut reached) = (precision, i64::MIN);
        let series = loop {
            let series = self.apply_rule(expr, asked).map_err(|error| error.at(expr.span()))?;
            let is_stuck = series.precision() <= reached;
            if series.precision() >= precision || is_stuck && expr.contains(&Expr::symbol("SeriesData")) {
                break series;
            }
            if is_stuck && asked > precision + 4 * DEEPEST_CANCELLATION {
                let message = format!("the series of {} cannot be carried to this order", expr.quoted());
                return Err(Error::unsupported(message).at(expr.span()));
            }
            reached = series.precision();
            asked += precision - reached;
        };
        self.known.insert(expr.clone(), series.clone());
        Ok(series)
    }

    fn apply_rule(&mut self, expr: &Expr, precision: i64) -> Result<Laurent> {
        if self.is_plain_constant(expr) {
            return self.ring.read(expr).map(Laurent::constant);
        }
        let Some(head) = expr.head() else {
            return match self.point.is_symbol("Infinity") {
                true => Ok(Laurent::term(RatFn::one(), -self.denominator)),
                false => {
                    Laurent::term(RatFn::one(), self.denominator).add(&Laurent::constant(self.ring.read(&self.point)?))
                }
            };
        };
        if let Some(definition) = definitions::unfold(expr)? {
            return self.expand(&definition, precision);
        }
        if let Some(call) = parameters::Hypergeometric::of(expr)? {
            return self.hypergeometric(&call, precision);
        }
        if let Some((word, x)) = as_word(expr)? {
            return self.polylogarithm(&word, x, precision);
        }
        match (head.as_symbol().unwrap_or(""), expr.args()) {
            ("Plus", terms) => self.sum(terms, precision),
            ("Times", factors) => self.product(factors, precision),
            ("Power", [base, exponent]) => self.power(base, exponent, precision),
            ("Log", [x]) => self.log(x, precision),
            ("Gamma", [x]) => self.gamma(x, precision),
            ("LogGamma", [x]) => self.log_gamma(x, precision),
            ("PolyGamma", [n, x]) if n.as_i64().is_some_and(|n| n >= 0) => self.polygamma(n, x, precision),
            ("SeriesData", _) => self.given_series(expr),
            (name, [x]) if is_elementary(name) => match Trigonometric::named(name) {
                Some(function) => self.trigonometric(function, x, precision),
                None => self.inverse_trigonometric(name, x, precision),
            },
            _ => self.unknown_function(expr, precision),
        }
    }

    /// The constant ones among `parts`, joined and read at once, and the others.
    fn constants_and_others<'e>(&mut self, head: &str, parts: &'e [Expr]) -> Result<(RatFn, Vec<&'e Expr>)> {
        let (constants, others): (Vec<_>, Vec<_>) = parts.iter().partition(|part| self.is_plain_constant(part));
        Ok((self.ring.read(&Expr::call(head, constants.into_iter().cloned().collect::<Vec<_>>()))?, others))
    }

    fn sum(&mut self, terms: &[Expr], precision: i64) -> Result<Laurent> {
        let (constant, others) = self.constants_and_others("Plus", terms)?;
        let mut parts = vec![Laurent::constant(constant)];
        for term in others {
            parts.push(self.expand(term, precision)?.capped(precision.max(1) + DEEPEST_CANCELLATION));
        }
        Laurent::sum(&parts)
    }

    fn product(&mut self, factors: &[Expr], precision: i64) -> Result<Laurent> {
        let (constant, others) = self.constants_and_others("Times", factors)?;
        let mut valuations = Vec::new();
        for factor in &others {
            valuations.push(self.expand(factor, 1)?.valuation());
        }
        if valuations.contains(&Laurent::EXACT) || constant.is_zero() {
            return Ok(Laurent::ZERO);
        }
        let total: i64 = valuations.iter().sum();
        let mut parts = vec![Laurent::constant(constant)];
        for (factor, valuation) in others.into_iter().zip(valuations) {
            parts.push(self.expand(factor, precision - (total - valuation))?);
        }
        // Short factors first: Γ functions then cancel before they meet the polylogarithms.
        parts.sort_by_cached_key(|part| part.terms().map(|(_, c)| c.numerator().term_count()).sum::<usize>());
        let mut remaining: i64 = parts.iter().map(Laurent::valuation).sum();
        let mut product = Laurent::one();
        for part in parts {
            remaining -= part.valuation();
            let lowest = product.valuation() + part.valuation();
            product = product.mul(&part, (precision - remaining).max(lowest + 1))?;
        }
        product.map(|c| self.ring.reduce_roots(c))
    }

    fn given_series(&mut self, expr: &Expr) -> Result<Laurent> {
        let series = SeriesData::of(expr).ok_or_else(|| Error::mistyped("this SeriesData is malformed"))?;
        if series.variable != self.variable || series.point != self.point {
            return Err(Error::unsupported(
                "series in different variables, or about different points, cannot be combined",
            )
            .with_hint("Normal turns a series into an ordinary expression"));
        }
        let scale = self.require_denominator(series.denominator)?;
        let mut coefficients = Vec::new();
        for coefficient in &series.coefficients {
            coefficients.push(self.ring.read(coefficient)?);
            coefficients.extend((1..scale).map(|_| RatFn::ZERO));
        }
        Ok(Laurent::new(series.start * scale, coefficients, series.end * scale))
    }

    /// d over `denominator`. If that is no integer, the expansion fails and starts again with a larger d.
    fn require_denominator(&mut self, denominator: i64) -> Result<i64> {
        if self.denominator % denominator == 0 {
            return Ok(self.denominator / denominator);
        }
        self.wanted_denominator = num_integer::lcm(self.denominator, denominator);
        Err(Error::unsupported(format!(
            "the series needs powers of {} in steps of 1/{}",
            self.variable, self.wanted_denominator
        )))
    }

    /// The series with its coefficients in normal form up to the first that is not zero, which is then sure.
    fn confirmed(&mut self, series: &Laurent, of: &Expr) -> Result<Laurent> {
        let mut found = false;
        let series = series.map(|c| {
            if found {
                return Ok(c.clone());
            }
            let c = self.ring.normalize(c)?;
            found = !c.is_zero();
            Ok(c)
        })?;
        if series.leading().map_or(Ok(false), |leading| self.seems_zero(leading))? {
            let message =
                format!("the leading coefficient of {} seems to be zero, but that cannot be proved", of.quoted());
            return Err(Error::unsupported(message).with_hint("simplify it first, with assumptions if it needs any"));
        }
        Ok(series)
    }

    /// Whether a value that the ring holds for non-zero may vanish by a relation that the ring does not know.
    fn seems_zero(&self, value: &RatFn) -> Result<bool> {
        if value.numerator().term_count() == 1 || self.ring.is_rational(value) {
            return Ok(false);
        }
        let mut unknown = FxHashMap::default();
        let sample = self.ring.polynomial(value.numerator())?.replace(&mut |part| {
            let is_unknown = part.head().is_some_and(|head| !head.as_symbol().is_some_and(self.context.is_builtin));
            let name = format!("$Unknown{}", unknown.len());
            Ok((is_unknown && !part.has_head("List"))
                .then(|| unknown.entry(part.clone()).or_insert_with(|| Expr::symbol(&name)).clone()))
        })?;
        Ok(!super::numeric::is_nonzero(&sample)?)
    }

    /// The series as far as its leading term. It is exactly zero if nothing else is returned.
    fn leading(&mut self, expr: &Expr) -> Result<Laurent> {
        let mut precision = 1;
        loop {
            let series = self.expand(expr, precision)?;
            let series = self.confirmed(&series, expr)?;
            if !series.vanishes() || series.is_exact() {
                return Ok(series);
            }
            if self.ring.read(expr).is_ok_and(|value| value.is_zero()) {
                return Ok(Laurent::ZERO);
            }
            if series.precision() < precision || precision > DEEPEST_CANCELLATION * self.denominator {
                let order = series.precision().div_euclid(self.denominator) - 1;
                let message = format!("{} stays zero at every depth tried, through order {order}", expr.quoted());
                return Err(Error::undefined(message)
                    .with_hint("a denominator, or what stands under a logarithm or a root, must not be zero")
                    .at(expr.span()));
            }
            precision = series.precision() + 1 + series.precision() / 4;
        }
    }

    /// The series to `depth` orders past its leading term, which is sure.
    fn relative(&mut self, expr: &Expr, depth: impl FnOnce(i64) -> i64) -> Result<Laurent> {
        let leading = self.leading(expr)?;
        if leading.is_zero() {
            return Ok(leading);
        }
        let series = self.expand(expr, leading.valuation() + depth(leading.valuation()).max(1))?;
        let valuation = leading.valuation();
        let rest =
            series.terms().filter(|(power, _)| *power > valuation).map(|(power, c)| Laurent::term(c.clone(), power));
        let first = Laurent::term(leading.coefficient(valuation).clone(), valuation).truncated(series.precision());
        Laurent::sum(&rest.chain([first]).collect::<Vec<_>>())
    }

    /// The limit of `expr` and the rest of its series, unless it grows without bound.
    fn limit_and_rest(&mut self, expr: &Expr, precision: i64) -> Result<Option<(RatFn, Laurent)>> {
        let series = self.expand(expr, precision.max(1))?;
        let mut power = series.valuation() - 1;
        let series = series.map(|c| {
            power += 1;
            if power <= 0 { self.ring.normalize(c) } else { Ok(c.clone()) }
        })?;
        if series.valuation() < 0 || series.precision() < 1 {
            return Ok(None);
        }
        let limit = series.coefficient(0).clone();
        let rest = series.sub(&Laurent::constant(limit.clone()))?;
        Ok(Some((limit, rest)))
    }

    /// As [`Expander::limit_and_rest`], for the argument of a function that has no series at infinity.
    fn finite_argument(&mut self, function: &str, x: &Expr, precision: i64) -> Result<(RatFn, Laurent)> {
        self.limit_and_rest(x, precision)?
            .filter(|(limit, _)| !self.is_transient(limit))
            .ok_or_else(|| essential(function, x))
    }

    /// `expr` less its limit.
    fn less_limit(&mut self, expr: &Expr, limit: &RatFn) -> Result<Expr> {
        Ok(expr.sub(&self.ring.write(limit)?))
    }
}

fn is_positive(number: &Expr) -> Result<bool> {
    Ok(super::numeric::sign(number)?.is_some_and(std::cmp::Ordering::is_gt))
}

fn essential(function: &str, x: &Expr) -> Error {
    let cause = format!("{} grows without bound", x.quoted());
    Error::undefined(format!("{function} has an essential singularity here, and so no Laurent series: {cause}"))
}
