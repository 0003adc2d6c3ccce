//! Matching by backtracking. Each step takes what is to be done after it, and fails if that fails.

use std::slice;

use super::{collect_names, complex_parts, head_name};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::eval::attributes::Attributes;
use crate::eval::call::as_option;
use crate::eval::{Evaluator, scope};
use crate::expr::Expr;

const UNBOUNDED: usize = usize::MAX;

/// The groups of terms that one match may try, for each step that the iteration limit allows.
const GROUPS_PER_STEP: u64 = 2;

type Then<'t, 'e> = &'t mut dyn FnMut(&mut Matcher<'e>) -> Result<bool>;

pub struct Matcher<'e> {
    pub evaluator: &'e mut Evaluator,
    /// Names with what they stand for. Several expressions are a `Sequence`.
    pub bindings: Vec<(Expr, Expr)>,
    groups_tried: u64,
}

/// The call among whose arguments a pattern stands.
#[derive(Clone, Copy, Default)]
struct Parent<'a> {
    head: Option<&'a Expr>,
    is_flat: bool,
}

/// A pattern with the least and most arguments that it can take, and that those after it can take.
struct Place<'a> {
    pattern: &'a Expr,
    own: (usize, usize),
    later: (usize, usize),
}

impl Place<'_> {
    /// How many of `available` arguments it can take, in the order in which to try.
    fn counts(&self, available: usize) -> impl Iterator<Item = usize> + use<> {
        let least = self.own.0.max(available.saturating_sub(self.later.1));
        let end = (available + 1).saturating_sub(self.later.0).min(self.own.1.saturating_add(1));
        let longest_first = self.pattern.has_head("Longest");
        // An optional argument is left out only if nothing else will do.
        let empty_last = least == 0 && end > 0 && self.pattern.has_head("Optional");
        let counts = (least + usize::from(empty_last)..end).chain(empty_last.then_some(0));
        counts.map(move |count| if longest_first { least + end - 1 - count } else { count })
    }
}

/// The least and the most expressions that a pattern stands for.
pub fn lengths(pattern: &Expr) -> (usize, usize) {
    match pattern.as_call() {
        Some(("BlankSequence", _)) => (1, UNBOUNDED),
        Some(("BlankNullSequence" | "OptionsPattern", _)) => (0, UNBOUNDED),
        Some((name @ ("Repeated" | "RepeatedNull"), [inner, bounds @ ..])) => {
            let ((least, most), each) = (repetitions(name, bounds), lengths(inner));
            (least.saturating_mul(each.0), most.saturating_mul(each.1))
        }
        Some(("Optional", [inner, ..])) => (0, lengths(inner).1),
        Some(("HoldPattern" | "Longest" | "Shortest", [inner]))
        | Some(("Pattern", [_, inner]) | ("Condition" | "PatternTest", [inner, _])) => lengths(inner),
        Some(("Alternatives", choices)) => {
            choices.iter().map(lengths).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1, 1))
        }
        Some(("PatternSequence", parts)) => parts.iter().map(lengths).fold((0, 0), add),
        _ => (1, 1),
    }
}

fn add(a: (usize, usize), b: (usize, usize)) -> (usize, usize) {
    (a.0.saturating_add(b.0), a.1.saturating_add(b.1))
}

fn repetitions(name: &str, bounds: &[Expr]) -> (usize, usize) {
    let count = |bound: &Expr| bound.as_i64().and_then(|n| usize::try_from(n).ok()).unwrap_or(UNBOUNDED);
    let least = usize::from(name == "Repeated");
    match bounds.first().map(|bound| (bound, bound.args_of("List"))) {
        Some((_, Some([exactly]))) => (count(exactly), count(exactly)),
        Some((_, Some([least, most]))) => (count(least), count(most)),
        Some((most, _)) => (least, count(most)),
        None => (least, UNBOUNDED),
    }
}

/// Whether a pattern for one expression can match several terms or factors, taken as one call of `head`.
fn takes_group(pattern: &Expr, head: &Expr) -> bool {
    match pattern.as_call() {
        Some(("Blank", wanted)) => wanted.first().is_none_or(|wanted| wanted == head),
        Some(("PatternTest", [_, test]))
            if matches!(test.as_symbol(), Some("IntegerQ" | "EvenQ" | "OddQ" | "AtomQ")) =>
        {
            false
        }
        Some(("Pattern" | "Except", [_, inner])) => takes_group(inner, head),
        Some(("Condition" | "PatternTest" | "Optional" | "HoldPattern" | "Longest" | "Shortest", [inner, ..])) => {
            takes_group(inner, head)
        }
        Some(("Alternatives", choices)) => choices.iter().any(|choice| takes_group(choice, head)),
        Some(("Except", _)) => true,
        _ => pattern.head() == Some(head),
    }
}

fn places<'a>(patterns: &'a [Expr], parent: Parent, orderless: bool) -> Vec<Place<'a>> {
    let place = |pattern| {
        let (least, most) = lengths(pattern);
        let is_open = parent.is_flat && parent.head.is_some_and(|head| takes_group(pattern, head));
        Place { pattern, own: (least, if is_open { UNBOUNDED } else { most }), later: (0, 0) }
    };
    let mut places: Vec<Place> = patterns.iter().map(place).collect();
    if orderless {
        // The choosy patterns go first, and the last takes whatever is left without a search.
        places.sort_by_key(|place| (place.own.1 > 1, place.own.0 == 0, lengths(place.pattern).1 > 1));
    }
    places.iter_mut().rev().fold((0, 0), |later, place| {
        place.later = later;
        add(later, place.own)
    });
    places
}

fn has_head(expr: &Expr, wanted: &[Expr]) -> bool {
    wanted.first().is_none_or(|head| match head.as_symbol() {
        Some(name) => head_name(expr) == Some(name),
        None => expr.head() == Some(head),
    })
}

fn is_options(expr: &Expr) -> bool {
    as_option(expr).is_some() || expr.args_of("List").is_some_and(|items| items.iter().all(is_options))
}

impl<'e> Matcher<'e> {
    pub fn new(evaluator: &'e mut Evaluator) -> Self {
        Matcher { evaluator, bindings: Vec::new(), groups_tried: 0 }
    }

    pub fn one(&mut self, expr: &Expr, pattern: &Expr, then: Then<'_, 'e>) -> Result<bool> {
        self.run(slice::from_ref(expr), pattern, Parent::default(), then)
    }

    /// Whether it matches, without keeping the names.
    pub fn test(&mut self, expr: &Expr, pattern: &Expr) -> Result<bool> {
        self.one(expr, pattern, &mut |_| Ok(true))
    }

    fn bound(&self, name: &Expr) -> Option<&Expr> {
        self.bindings.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    fn bind(&mut self, name: &Expr, value: Expr, then: Then<'_, 'e>) -> Result<bool> {
        if let Some(known) = self.bound(name) {
            return Ok(*known == value && then(self)?);
        }
        self.bindings.push((name.clone(), value));
        let result = then(self);
        self.bindings.pop();
        result
    }

    /// Matches neighbouring arguments against one pattern.
    fn run(&mut self, items: &[Expr], pattern: &Expr, parent: Parent, then: Then<'_, 'e>) -> Result<bool> {
        budget::tick()?;
        let Some(head) = pattern.head() else { return Ok(items == slice::from_ref(pattern) && then(self)?) };
        budget::check_stack()?;
        if let (Some(flat), true, [_, _, ..]) = (parent.head, parent.is_flat, items)
            && lengths(pattern).1 == 1
        {
            return self.one(&Expr::apply(flat.clone(), items), pattern, then);
        }
        match (head.as_symbol().unwrap_or(""), pattern.args(), items) {
            ("Blank", wanted, [item]) => Ok(has_head(item, wanted) && then(self)?),
            ("BlankSequence", _, []) => Ok(false),
            ("BlankSequence" | "BlankNullSequence", wanted, _) => {
                Ok((wanted.is_empty() || items.iter().all(|item| has_head(item, wanted))) && then(self)?)
            }
            ("OptionsPattern", _, _) => Ok(items.iter().all(is_options) && then(self)?),
            ("Pattern", [name, inner], _) => self.run(items, inner, parent, &mut |matcher| {
                let value = if let [only] = items { only.clone() } else { Expr::call("Sequence", items) };
                matcher.bind(name, value, then)
            }),
            ("HoldPattern" | "Longest" | "Shortest", [inner], _) | ("Optional", [inner, ..], [_, ..]) => {
                self.run(items, inner, parent, then)
            }
            ("Optional", [inner, default @ ..], []) => self.by_default(inner, default.first(), parent, then),
            ("Condition", [inner, test], _) => self.run(items, inner, parent, &mut |matcher| {
                let test = scope::insert(test, &matcher.bindings)?;
                Ok(matcher.evaluator.evaluate(&test)?.is_symbol("True") && then(matcher)?)
            }),
            ("PatternTest", [inner, test], _) => self.run(items, inner, parent, &mut |matcher| {
                for item in items {
                    if !matcher.evaluator.passes(test, [item.clone()])? {
                        return Ok(false);
                    }
                }
                then(matcher)
            }),
            ("Alternatives", choices, _) => {
                for choice in choices {
                    if self.run(items, choice, parent, &mut |matcher| matcher.leave_empty(pattern, then))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            ("Except", [barred], [item]) => Ok(!self.test(item, barred)? && then(self)?),
            ("Except", [barred, allowed], [item]) => Ok(!self.test(item, barred)? && self.one(item, allowed, then)?),
            ("Verbatim", [literal], [item]) => Ok(literal == item && then(self)?),
            (name @ ("Repeated" | "RepeatedNull"), [inner, bounds @ ..], _) => {
                self.repeated(items, inner, repetitions(name, bounds), then)
            }
            ("PatternSequence", parts, _) => self.ordered(items, &places(parts, parent, false), parent, then),
            (_, _, [item]) => self.call(item, head, pattern.args(), then),
            _ => Ok(false),
        }
    }

    /// Binds the names that stand only in other alternatives to nothing.
    fn leave_empty(&mut self, alternatives: &Expr, then: Then<'_, 'e>) -> Result<bool> {
        let (mut names, before) = (Vec::new(), self.bindings.len());
        if alternatives.symbol_bits() & Expr::symbol_bit("Pattern") != 0 {
            collect_names(alternatives, &mut names);
        }
        names.retain(|name| self.bound(name).is_none());
        self.bindings.extend(names.into_iter().map(|name| (name, Expr::call("Sequence", []))));
        let result = then(self);
        self.bindings.truncate(before);
        result
    }

    fn by_default(&mut self, inner: &Expr, given: Option<&Expr>, parent: Parent, then: Then<'_, 'e>) -> Result<bool> {
        let default = match (given, parent.head.and_then(Expr::as_symbol)) {
            (Some(given), _) => given.clone(),
            (None, Some("Plus")) => Expr::integer(0),
            (None, Some("Times" | "Power")) => Expr::integer(1),
            _ => return Ok(false),
        };
        match inner.args_of("Pattern") {
            Some([name, _]) => self.bind(name, default, then),
            _ => then(self),
        }
    }

    fn repeated(&mut self, items: &[Expr], each: &Expr, times: (usize, usize), then: Then<'_, 'e>) -> Result<bool> {
        let ((least, most), mut names) = (lengths(each), Vec::new());
        collect_names(each, &mut names);
        // Once the names are bound there is nothing to go back to, and a long list needs no recursion.
        if (least, most) == (1, 1) && names.iter().all(|name| self.bound(name).is_some()) {
            for item in items {
                if !self.test(item, each)? {
                    return Ok(false);
                }
            }
            return Ok((times.0..=times.1).contains(&items.len()) && then(self)?);
        }
        if items.is_empty() || times.1 == 0 {
            return Ok(items.is_empty() && times.0 == 0 && then(self)?);
        }
        for count in least.max(1)..=most.min(items.len()) {
            let (first, rest) = items.split_at(count);
            let fewer = (times.0.saturating_sub(1), times.1 - 1);
            if self.run(first, each, Parent::default(), &mut |matcher| matcher.repeated(rest, each, fewer, then))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Matches `expr` against `head[patterns]`.
    fn call(&mut self, expr: &Expr, head: &Expr, patterns: &[Expr], then: Then<'_, 'e>) -> Result<bool> {
        let parts = match head.as_symbol() {
            Some("Complex") => complex_parts(expr),
            Some("Rational") => expr
                .as_rational()
                .filter(|value| !value.is_integer())
                .map(|value| [value.numerator(), value.denominator()].map(|part| Expr::rational(part.into()))),
            _ => None,
        };
        if let Some(parts) = parts {
            return self.arguments(&parts, head, patterns, then);
        }
        if let Some(own) = expr.head()
            && self.one(own, head, &mut |matcher| matcher.arguments(expr.args(), own, patterns, then))?
        {
            return Ok(true);
        }
        // `x` is also x + 0, 1 x and x^1.
        let is_implied = match head.as_symbol() {
            Some("Plus" | "Times") => expr.head() != Some(head) && patterns.iter().any(|p| p.has_head("Optional")),
            Some("Power") => patterns.last().is_some_and(|exponent| exponent.has_head("Optional")),
            _ => false,
        };
        Ok(is_implied && self.arguments(slice::from_ref(expr), head, patterns, then)?)
    }

    fn arguments(&mut self, args: &[Expr], head: &Expr, patterns: &[Expr], then: Then<'_, 'e>) -> Result<bool> {
        let attributes = head.as_symbol().map(|name| self.evaluator.definitions.attributes(name)).unwrap_or_default();
        // In a long table of rules, nearly all fail on a number.
        let mut literals = patterns.iter().zip(args).take_while(|(pattern, _)| pattern.head().is_none());
        if !attributes.has(Attributes::ORDERLESS) && literals.any(|(pattern, arg)| pattern != arg) {
            return Ok(false);
        }
        let parent = Parent { head: Some(head), is_flat: attributes.has(Attributes::FLAT) };
        match attributes.has(Attributes::ORDERLESS) {
            true => self.unordered(args, &places(patterns, parent, true), parent, then),
            false => self.ordered(args, &places(patterns, parent, false), parent, then),
        }
    }

    fn ordered(&mut self, args: &[Expr], places: &[Place], parent: Parent, then: Then<'_, 'e>) -> Result<bool> {
        let [place, later @ ..] = places else { return Ok(args.is_empty() && then(self)?) };
        budget::check_stack()?;
        for count in place.counts(args.len()) {
            let (taken, rest) = args.split_at(count);
            if self.run(taken, place.pattern, parent, &mut |matcher| matcher.ordered(rest, later, parent, then))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn unordered(&mut self, args: &[Expr], places: &[Place], parent: Parent, then: Then<'_, 'e>) -> Result<bool> {
        let [place, later @ ..] = places else { return Ok(args.is_empty() && then(self)?) };
        budget::check_stack()?;
        let mut attempt = |matcher: &mut Self, chosen: &[usize]| {
            let taken: Vec<Expr> = chosen.iter().map(|i| args[*i].clone()).collect();
            matcher.run(&taken, place.pattern, parent, &mut |matcher| {
                let rest = args.iter().enumerate().filter(|(i, _)| chosen.binary_search(i).is_err());
                matcher.unordered(&rest.map(|(_, arg)| arg.clone()).collect::<Vec<_>>(), later, parent, then)
            })
        };
        // A name that is bound already says which terms it must take.
        if let (Some([name, _]), true) = (place.pattern.args_of("Pattern"), parent.is_flat)
            && lengths(place.pattern) == (1, 1)
            && let Some(value) = self.bound(name)
        {
            let wanted = if value.head() == parent.head { value.args() } else { slice::from_ref(value) };
            let mut wanted = wanted.iter().peekable();
            let chosen: Vec<usize> = (0..args.len()).filter(|i| wanted.next_if_eq(&&args[*i]).is_some()).collect();
            return Ok(wanted.peek().is_none() && attempt(self, &chosen)?);
        }
        for count in place.counts(args.len()) {
            let mut chosen: Vec<usize> = (0..count).collect();
            loop {
                if 1 < count && count + 1 < args.len() {
                    self.groups_tried += 1;
                    let steps = self.groups_tried / GROUPS_PER_STEP;
                    Limit::Iteration.check(steps as f64, "the search for terms that fit this pattern")?;
                }
                if attempt(self, &chosen)? {
                    return Ok(true);
                }
                if !next_subset(&mut chosen, args.len()) {
                    break;
                }
            }
        }
        Ok(false)
    }
}

/// Steps to the next rising choice of indices below `size`, if there is one.
pub fn next_subset(chosen: &mut [usize], size: usize) -> bool {
    let count = chosen.len();
    let Some(moved) = (0..count).rev().find(|i| chosen[*i] + count < size + i) else { return false };
    let first = chosen[moved] + 1;
    chosen[moved..].iter_mut().zip(first..).for_each(|(index, value)| *index = value);
    true
}
