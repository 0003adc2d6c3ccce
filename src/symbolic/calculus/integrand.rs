//! An integrand, as a polynomial in logarithms and polylogarithms of rational functions of the variable.

use rustc_hash::FxHashMap;

use super::{T, reduced};
use crate::algebra::{Monomial, Poly, RatFn, Var};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::polylog::integrate::mobius::{self, Point};
use crate::polylog::integrate::{Alphabet, Fractions, Hyperlog, pullback};
use crate::polylog::{Word, WordSum};
use crate::symbolic::ring::{Ring, as_word};

/// H(word; argument). A logarithm is the word (0).
#[derive(Clone)]
pub struct Function {
    pub atom: Var,
    pub word: Word,
    pub argument: RatFn,
    /// Where it can be singular.
    pub points: Vec<Point>,
}

impl Function {
    pub fn is_log(&self) -> bool {
        self.word.letters() == [0]
    }
}

#[derive(Clone)]
pub struct Integrand {
    pub variable: Expr,
    /// Stands for the variable, raised to `power`.
    pub u: Var,
    pub power: u32,
    pub functions: Vec<Function>,
    /// Products of the functions' atoms, with their rational coefficients.
    pub terms: Vec<(Monomial, RatFn)>,
}

fn outside(factor: &Expr, reason: &str) -> Error {
    Error::unsupported(format!("the factor {} cannot be integrated: {reason}", factor.quoted())).at(factor.span())
}

/// The inverse tangents as logarithms, which have the same cuts.
fn in_logarithms(expr: &Expr, variable: &Expr) -> Result<Expr> {
    expr.replace(&mut |part| {
        let (unit, x) = match part.as_call() {
            _ if !part.contains(variable) => return Ok(Some(part.clone())),
            Some(("ArcTanh", [x])) => (Expr::integer(1), x.clone()),
            Some(("ArcCoth", [x])) => (Expr::integer(1), x.powi(-1)?),
            Some(("ArcTan", [x])) => (Expr::symbol("I"), x.clone()),
            Some(("ArcCot", [x])) => (Expr::symbol("I"), x.powi(-1)?),
            _ => return Ok(None),
        };
        let log = |step: Expr| Expr::call("Log", [Expr::integer(1).add(&step)]).with_span(part.span());
        Ok(Some(log(unit.mul(&x)).sub(&log(unit.mul(&x).neg())).div(&unit)?.scale(&Rational::HALF)))
    })
}

impl Integrand {
    pub fn read(ring: &mut Ring, expr: &Expr, variable: &Expr) -> Result<Integrand> {
        let value = ring.read(&in_logarithms(expr, variable)?)?;
        Integrand::of(ring, &value, variable).map_err(|(factor, error)| {
            let typed = factor.and_then(|factor| expr.find(&mut |part| *part == factor).map(Expr::span));
            error.at(typed.unwrap_or(expr.span()))
        })
    }

    /// An error comes with the factor that it is about.
    fn of(ring: &mut Ring, value: &RatFn, variable: &Expr) -> std::result::Result<Integrand, (Option<Expr>, Error)> {
        let u = ring.var_for(variable);
        let varies = |ring: &Ring, var: Var| var != u && ring.atom(var).contains(variable);
        let mut functions = Vec::new();
        for atom in value.vars().into_iter().filter(|var| varies(ring, *var)).collect::<Vec<_>>() {
            let expr = ring.atom(atom);
            let blame = |error: Error| (Some(expr.clone()), error);
            let (word, argument) = match (expr.args_of("Log"), as_word(&expr).map_err(blame)?) {
                (Some([x]), _) => (Word::new(&[0]), x),
                (_, Some(found)) => found,
                _ => {
                    let hint = match expr.find(&mut |part| part.has_head("SeriesData")) {
                        Some(_) => "Normal turns a series into a polynomial",
                        None => {
                            "Integrate takes rational functions times Log, PolyLog and HPL, and Euler's beta integrals"
                        }
                    };
                    return Err(blame(
                        outside(&expr, "it is not rational, a logarithm or a polylogarithm").with_hint(hint),
                    ));
                }
            };
            let argument = ring.read(argument).map_err(blame)?;
            if argument.has_var(|var| varies(ring, var)) {
                return Err(blame(outside(&expr, &format!("its argument is not rational in {}", variable.quoted()))));
            }
            if value.denominator_factors().any(|(poly, _)| poly.degree(atom) > 0) {
                return Err(blame(outside(&expr, "it stands in a denominator")));
            }
            functions.push(Function { atom, word, argument, points: Vec::new() });
        }
        let collected = value.numerator().collect(|var| functions.iter().any(|f| f.atom == var));
        let terms = collected.into_iter().map(|(product, c)| Ok((product, value.with_numerator(c)?)));
        let terms = terms.collect::<Result<_>>().map_err(|error| (None, error))?;
        Ok(Integrand { variable: variable.clone(), u, power: 1, functions, terms })
    }

    /// Goes over to v = uᵏ if u times the integrand is a function of v. `is_positive` allows ln u = ln(v)/k.
    pub fn lower_degree(&mut self, is_positive: bool) -> Result<()> {
        let (u, variable) = (self.u, RatFn::var(self.u));
        let is_exempt = |f: &Function| is_positive && f.is_log() && f.argument == variable;
        let times_u = self.terms.iter().map(|(_, c)| c.mul(&variable)).collect::<Result<Vec<_>>>()?;
        let mut common = Integer::ZERO;
        for f in self.functions.iter().filter(|f| !is_exempt(f)).map(|f| &f.argument).chain(&times_u) {
            for (monomial, _) in f.numerator().integer_terms().iter().chain(f.denominator()?.integer_terms()) {
                common = common.gcd(&i64::from(monomial.exponent(u)).into());
            }
        }
        // Nothing is gained where all factors are linear already.
        let is_curved = |f: &Function| mobius::degree(&f.argument, u) > 1;
        let has_curve = times_u.iter().flat_map(RatFn::denominator_factors).any(|(poly, _)| poly.degree(u) > 1);
        let Some(k @ 2..) = common.to_i64().filter(|_| has_curve || self.functions.iter().any(is_curved)) else {
            return Ok(());
        };
        let lowered = |f: &RatFn| {
            let lower = |(n, c): (u32, Poly)| c.mul_term(&Monomial::power(u, n / k as u32), &Rational::ONE);
            let poly = |p: &Poly| RatFn::from(Poly::sum(p.coefficients(u).into_iter().map(lower).collect()));
            poly(f.numerator()).div(&poly(&f.denominator()?))
        };
        let log = self.functions.iter().find(|f| is_exempt(f)).map(|f| f.atom);
        for ((product, c), times_u) in self.terms.iter_mut().zip(&times_u) {
            let logs = i64::from(log.map_or(0, |log| product.exponent(log)));
            *c = lowered(times_u)?.div(&variable)?.scale(&Rational::from(k).pow(-1 - logs)?);
        }
        for f in self.functions.iter_mut().filter(|f| Some(f.atom) != log) {
            f.argument = lowered(&f.argument)?;
        }
        self.power = k as u32;
        Ok(())
    }

    /// A function of `u`, written in the variable.
    pub fn in_variable(&self, f: &RatFn) -> Result<RatFn> {
        f.at(self.u, &RatFn::var(self.u).pow(self.power.into())?)
    }

    /// Finds the singular points of the functions, and refuses a factor whose roots are out of reach.
    pub fn locate(&mut self, ring: &mut Ring) -> Result<()> {
        let too_high = "the roots of a polynomial of degree above two are needed";
        for (poly, _) in self.terms.iter().flat_map(|(_, c)| c.denominator_factors()) {
            if poly.degree(self.u) > 2 {
                return Err(outside(&self.reciprocal(poly, ring)?, too_high));
            }
        }
        let mut alphabet = Alphabet::new(self.u);
        for f in &mut self.functions {
            for letter in [0, 1, -1].into_iter().filter(|letter| f.word.letters().contains(letter)) {
                let distance = f.argument.sub(&RatFn::integer(letter.into()))?;
                let divisor = alphabet.divisor(&distance, ring).map_err(|error| match error.kind() {
                    crate::error::ErrorKind::Unsupported => outside(&ring.atom(f.atom), too_high),
                    _ => error,
                })?;
                let at_infinity = (divisor.iter().map(|(_, order)| order).sum::<i64>() != 0).then_some(None);
                let finite = divisor.iter().map(|(letter, _)| Some(alphabet.point(*letter).clone()));
                extend_distinct(&mut f.points, finite.chain(at_infinity));
            }
        }
        Ok(())
    }

    /// The poles of the coefficients, as forms R du.
    pub fn poles(&self, ring: &mut Ring) -> Result<Vec<Point>> {
        let mut alphabet = Alphabet::new(self.u);
        let mut poles = Vec::new();
        for (_, c) in &self.terms {
            let mut decay = -i64::from(c.numerator().degree(self.u));
            for (poly, n) in c.denominator_factors() {
                let roots = alphabet.roots(poly, ring)?.1;
                decay += roots.len() as i64 * i64::from(n);
                extend_distinct(&mut poles, roots.into_iter().map(|root| Some(alphabet.point(root).clone())));
            }
            extend_distinct(&mut poles, (decay < 2).then_some(None));
        }
        Ok(poles)
    }

    /// All singular points.
    pub fn points(&self, ring: &mut Ring) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        extend_distinct(&mut points, self.functions.iter().flat_map(|f| f.points.clone()).chain(self.poles(ring)?));
        Ok(points)
    }

    /// Some terms, with only the functions that they hold.
    pub fn with_terms(&self, terms: Vec<(Monomial, RatFn)>) -> Integrand {
        let is_present = |f: &&Function| terms.iter().any(|(product, _)| product.exponent(f.atom) > 0);
        let functions = self.functions.iter().filter(is_present).cloned().collect();
        Integrand { variable: self.variable.clone(), functions, terms, ..*self }
    }

    /// A function of `u` at u = chart(t).
    pub fn along(&self, f: &RatFn, chart: &RatFn, ring: &Ring) -> Result<RatFn> {
        reduced(ring, &f.at(self.u, chart)?)
    }

    /// Each function as words in t, for u = chart(t).
    pub fn pullbacks(&self, chart: &RatFn, alphabet: &mut Alphabet, ring: &mut Ring) -> Result<Vec<WordSum>> {
        let one = |f: &Function| pullback(&f.word, &self.along(&f.argument, chart, ring)?, alphabet, ring);
        self.functions.iter().map(one).collect()
    }

    /// The integrand times du/dt, given the functions as words in t.
    pub fn in_chart(
        &self,
        chart: &RatFn,
        words: &[WordSum],
        alphabet: &mut Alphabet,
        ring: &mut Ring,
    ) -> Result<Hyperlog> {
        let slope = chart.derivative(T)?;
        let by_atom: FxHashMap<Var, &WordSum> = self.functions.iter().map(|f| f.atom).zip(words).collect();
        let mut sum = Hyperlog::default();
        for (product, c) in &self.terms {
            let rational = reduced(ring, &c.at(self.u, chart)?.mul(&slope)?)?;
            let factors = || product.powers().iter().flat_map(|(atom, n)| (0..*n).map(|_| by_atom[atom]));
            let weight = |f: &Function| f.word.weight() as f64 * f64::from(product.exponent(f.atom));
            Hyperlog::check_weight(self.functions.iter().map(weight).sum())?;
            let shuffled =
                factors().try_fold(WordSum::constant(RatFn::one()), |shuffled, factor| shuffled.mul(factor))?;
            sum.add_product(&Fractions::of(&rational, alphabet, ring)?, &shuffled)?;
        }
        Ok(sum)
    }

    /// One over a factor of a denominator, for a message.
    fn reciprocal(&self, poly: &Poly, ring: &Ring) -> Result<Expr> {
        let written = ring.polynomial(self.in_variable(&poly.clone().into())?.numerator())?;
        if written.looks_negative() { written.neg() } else { written }.powi(-1)
    }

    /// The value of the variable at a point, for a message.
    pub fn place(&self, point: &RatFn, ring: &mut Ring) -> Result<Expr> {
        ring.write(point)?.pow(&Expr::rational(Rational::ratio(1, self.power.into())))
    }

    /// The error that the result is beyond harmonic polylogarithms. It names the singular factors.
    pub fn beyond_reach(&self, ring: &mut Ring) -> Result<Error> {
        let mut places = Vec::new();
        for point in self.points(ring)?.iter().flatten() {
            places.push(self.place(point, ring)?.quoted());
        }
        let mut factors: Vec<Expr> = self.functions.iter().map(|f| ring.atom(f.atom)).collect();
        for (poly, _) in self.terms.iter().flat_map(|(_, c)| c.denominator_factors()) {
            if poly.degree(self.u) > 0 {
                extend_distinct(&mut factors, [self.reciprocal(poly, ring)?]);
            }
        }
        let factors: Vec<String> = factors.iter().map(Expr::quoted).collect();
        let message = format!(
            "the integral with the factors {} is beyond harmonic polylogarithms: it is singular at {} = {}",
            factors.join(", "),
            self.variable.quoted(),
            places.join(", ")
        );
        Ok(Error::unsupported(message))
    }
}

pub fn extend_distinct<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}
