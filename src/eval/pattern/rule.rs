//! A rule made ready to apply, and the order of a symbol's rules.

use super::matcher::{Matcher, lengths};
use super::{collect_names, core, is_pattern, tag};
use crate::error::Result;
use crate::eval::attributes::Attributes;
use crate::eval::{Evaluator, scope};
use crate::expr::Expr;

// Nobody can type these names.
const OTHER_TERMS: &str = "other terms";
const EARLIER_TERMS: &str = "earlier terms";
const GIVEN_OPTIONS: &str = "given options";
const DECLINED: &str = "rule declined";

#[derive(Clone)]
pub struct Rule {
    /// The two sides as they were written.
    sides: [Expr; 2],
    /// The left side, with the conditions of the right.
    pattern: Expr,
    /// The pattern without its choice of names.
    key: Expr,
    body: Expr,
    /// Whether the body holds a condition on its local variables, and so must run to tell if the rule applies.
    may_decline: bool,
    is_conditional: bool,
}

impl Rule {
    pub fn new(lhs: &Expr, rhs: &Expr) -> Result<Rule> {
        let (mut pattern, mut body) = (lhs.clone(), rhs.clone());
        while let Some([inner, test]) = body.args_of("Condition") {
            pattern = Expr::call("Condition", [pattern, test.clone()]);
            body = inner.clone();
        }
        if let Some(options) = lhs.find(&mut |part| part.has_head("OptionsPattern")) {
            (pattern, body) = with_options(&pattern, &body, options)?;
        }
        let declining = declining(&body);
        let may_decline = declining.is_some();
        let has_test = pattern.find(&mut |part| part.has_head("Condition") || part.has_head("PatternTest")).is_some();
        let sides = [lhs.clone(), rhs.clone()];
        Ok(Rule {
            sides,
            key: anonymous(&pattern),
            pattern,
            body: declining.unwrap_or(body),
            may_decline,
            is_conditional: has_test || may_decline,
        })
    }

    pub fn sides(&self) -> [Expr; 2] {
        self.sides.clone()
    }

    pub fn body(&self) -> &Expr {
        &self.body
    }

    pub fn is_conditional(&self) -> bool {
        self.is_conditional
    }

    /// Whether it applies to its left side alone, which can then be looked up by its hash.
    pub fn is_literal(&self) -> bool {
        let mut is_number = |part: &Expr| part.has_head("Complex") || part.has_head("Rational");
        !self.may_decline && !is_pattern(&self.pattern) && self.pattern.find(&mut is_number).is_none()
    }

    /// Puts it among `rules`: in the place of one with the same left side, or before the first that is more general.
    pub fn insert_into(self, rules: &mut Vec<Rule>) {
        let is_same =
            |rule: &Rule| rule.key == self.key && (!rule.may_decline && !self.may_decline || rule.body == self.body);
        match rules.iter().position(is_same) {
            Some(index) => rules[index] = self,
            None => {
                let is_wider = |rule: &Rule| {
                    !rule.may_decline
                        && covers(&rule.pattern, &self.pattern, &mut Vec::new())
                        && (self.may_decline || !covers(&self.pattern, &rule.pattern, &mut Vec::new()))
                };
                rules.insert(rules.iter().position(is_wider).unwrap_or(rules.len()), self);
            }
        }
    }

    pub fn has_left_side(&self, lhs: &Expr) -> bool {
        anonymous(&self.sides[0]) == anonymous(lhs)
    }
}

/// Names what `options` matches, and hands that to each `OptionValue[name]`.
fn with_options(pattern: &Expr, body: &Expr, options: &Expr) -> Result<(Expr, Expr)> {
    let given = Expr::symbol(GIVEN_OPTIONS);
    let owner = options.args().first().cloned().or_else(|| tag(core(pattern)).map(Expr::symbol));
    let named = Expr::call("Pattern", [given.clone(), options.clone()]);
    let mut change = |part: &Expr| {
        Ok(match (part.args_of("OptionValue"), &owner) {
            (Some([name]), Some(owner)) | (Some([owner, name]), _) => {
                Some(Expr::call("OptionValue", [owner.clone(), Expr::list([given.clone()]), name.clone()]))
            }
            _ => (part == options).then(|| named.clone()),
        })
    };
    Ok((scope::replace(pattern, &mut change)?, scope::replace(body, &mut change)?))
}

/// `Module[…, body /; test]` as a body that gives [`DECLINED`] if the test fails.
fn declining(body: &Expr) -> Option<Expr> {
    match body.as_call()? {
        ("Condition", [value, test]) => {
            Some(Expr::call("If", [Expr::call("TrueQ", [test.clone()]), value.clone(), Expr::symbol(DECLINED)]))
        }
        (name @ ("Module" | "With" | "Block" | "CompoundExpression"), [first @ .., last]) => {
            Some(Expr::call(name, [first, &[declining(last)?]].concat()))
        }
        _ => None,
    }
}

/// A pattern with its names numbered, so that `f[x_]` and `f[y_]` are equal.
fn anonymous(pattern: &Expr) -> Expr {
    let mut names = Vec::new();
    collect_names(pattern, &mut names);
    let number = |part: &Expr| names.iter().position(|name| name == part).map(|n| Expr::symbol(&n.to_string()));
    scope::replace(pattern, &mut |part| Ok(number(part))).unwrap_or_else(|_| pattern.clone())
}

/// Whether `wide` is seen, by its form alone, to match all that `narrow` matches.
fn covers<'a>(wide: &'a Expr, narrow: &'a Expr, seen: &mut Vec<(&'a Expr, &'a Expr)>) -> bool {
    let inner = core(narrow);
    match wide.as_call() {
        Some(("HoldPattern", [wide])) => covers(wide, narrow, seen),
        Some(("Pattern", [name, wide])) => {
            let agrees =
                seen.iter().all(|(known, part)| *known != name || *part == narrow && !narrow.has_head("Blank"));
            seen.push((name, narrow));
            agrees && covers(wide, narrow, seen)
        }
        Some(("Condition" | "PatternTest", _)) => wide == narrow,
        Some(("Blank" | "BlankSequence" | "BlankNullSequence", wanted)) => {
            let ((least, most), (fewest, longest)) = (lengths(wide), lengths(narrow));
            let is_blank = inner.as_call().is_some_and(|(name, _)| name.starts_with("Blank"));
            let head = if is_blank { inner.args().first().cloned() } else { Some(super::head_of(inner)) };
            least <= fewest && longest <= most && wanted.first().is_none_or(|wanted| Some(wanted) == head.as_ref())
        }
        Some(("Optional", [wide, ..])) => covers(wide, narrow, seen),
        Some(("Alternatives", choices)) if wide != inner => choices.iter().any(|choice| covers(choice, narrow, seen)),
        _ => match (wide.head(), inner.head()) {
            (Some(f), Some(g)) => covers(f, g, seen) && covers_all(wide.args(), inner.args(), seen),
            _ => wide == inner,
        },
    }
}

/// The first sequence among `wide` takes all the arguments that the others leave.
fn covers_all<'a>(wide: &'a [Expr], narrow: &'a [Expr], seen: &mut Vec<(&'a Expr, &'a Expr)>) -> bool {
    let mut rest = narrow;
    for (index, pattern) in wide.iter().enumerate() {
        let (least, most) = lengths(pattern);
        let count =
            rest.len().saturating_sub(wide[index + 1..].iter().filter(|p| lengths(p).0 > 0).take(rest.len()).count());
        let (taken, left) = rest.split_at(count.min(most));
        if taken.len() < least
            || !taken.iter().all(|part| covers(if most > 1 { core(pattern) } else { pattern }, part, seen))
        {
            return false;
        }
        rest = left;
    }
    rest.is_empty()
}

/// The pattern for a call of a flat function, with room for more arguments before and after its own.
fn widened(pattern: &Expr, orderless: bool) -> Option<Expr> {
    let more = |name| Expr::call("Pattern", [Expr::symbol(name), Expr::call("BlankNullSequence", [])]);
    match pattern.as_call()? {
        ("Condition", [inner, test]) => Some(Expr::call("Condition", [widened(inner, orderless)?, test.clone()])),
        ("HoldPattern", [inner]) => widened(inner, orderless),
        ("Pattern" | "PatternTest", _) => None,
        (name, args) if orderless => Some(Expr::call(name, [args, &[more(OTHER_TERMS)]].concat())),
        (name, args) => Some(Expr::call(name, [&[more(EARLIER_TERMS)], args, &[more(OTHER_TERMS)]].concat())),
    }
}

impl Evaluator {
    pub fn matches(&mut self, expr: &Expr, pattern: &Expr) -> Result<bool> {
        Matcher::new(self).test(expr, pattern)
    }

    /// Whether it matches, or is a sum or product of which some terms do.
    pub fn matches_partly(&mut self, expr: &Expr, pattern: &Expr) -> Result<bool> {
        Ok(self.matches(expr, pattern)?
            || self.partial_pattern(expr, pattern).map_or(Ok(false), |wider| self.matches(expr, &wider))?)
    }

    /// Whether a rule for it also applies to some of the arguments of a longer call.
    pub fn is_flat_call(&self, expr: &Expr) -> bool {
        expr.as_call().is_some_and(|(name, _)| self.definitions.attributes(name).has(Attributes::FLAT))
    }

    fn partial_pattern(&self, expr: &Expr, pattern: &Expr) -> Option<Expr> {
        let head = expr.head().filter(|head| core(pattern).head() == Some(head))?;
        let attributes = self.definitions.attributes(head.as_symbol()?);
        attributes.has(Attributes::FLAT).then(|| widened(pattern, attributes.has(Attributes::ORDERLESS)))?
    }

    /// What the first of `rules` that applies to the whole of `expr`, or to some of its terms, makes of it.
    pub fn apply_first(&mut self, rules: &[Rule], expr: &Expr) -> Result<Option<Expr>> {
        for rule in rules {
            if let Some(result) = self.apply_rule(rule, expr)? {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    pub fn apply_to_whole(&mut self, rule: &Rule, expr: &Expr) -> Result<Option<Expr>> {
        self.attempt(rule, &rule.pattern, expr)
    }

    pub fn apply_rule(&mut self, rule: &Rule, expr: &Expr) -> Result<Option<Expr>> {
        if let Some(result) = self.apply_to_whole(rule, expr)? {
            return Ok(Some(result));
        }
        self.partial_pattern(expr, &rule.pattern).map_or(Ok(None), |wider| self.attempt(rule, &wider, expr))
    }

    fn attempt(&mut self, rule: &Rule, pattern: &Expr, expr: &Expr) -> Result<Option<Expr>> {
        let mut result = None;
        Matcher::new(self).one(expr, pattern, &mut |matcher| {
            let mut value = scope::insert(&rule.body, &matcher.bindings)?;
            if rule.may_decline {
                let outcome = matcher.evaluator.evaluate(&value);
                value = matcher.evaluator.catch_return(outcome)?;
            }
            if value.is_symbol(DECLINED) {
                return Ok(false);
            }
            if let Some(head) = expr.head().filter(|_| !pattern.is_same(&rule.pattern)) {
                let bound = |wanted| matcher.bindings.iter().find(|(name, _)| name.is_symbol(wanted));
                let terms = |wanted| bound(wanted).map_or(&[][..], |(_, terms)| scope::spread(terms));
                value = Expr::apply(head.clone(), [terms(EARLIER_TERMS), &[value], terms(OTHER_TERMS)].concat());
            }
            result = Some(value);
            Ok(true)
        })?;
        Ok(result)
    }
}
