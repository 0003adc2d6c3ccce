//! What a user has assumed. A statement that is of no use here, such as `a || b`, is passed over, which is safe.

use std::cmp::Ordering;

use super::signs::Signs;
use crate::error::{Error, Result};
use crate::expr::Expr;

#[derive(Clone, Default)]
pub struct Assumptions {
    /// What is positive, or merely not negative, and whether it is strictly so.
    pub(super) positive: Vec<(Expr, bool)>,
    pub(super) real: Vec<Expr>,
}

const ORDERINGS: [&str; 4] = ["Less", "LessEqual", "Greater", "GreaterEqual"];

impl Assumptions {
    /// Reads inequalities and `Element` statements, joined by `&&` or in lists.
    pub fn read(statement: &Expr) -> Result<Assumptions> {
        let mut assumptions = Assumptions::default();
        assumptions.add(statement)?;
        if Signs::new(&assumptions)?.is_contradictory() {
            return Err(contradiction().at(statement.span()));
        }
        Ok(assumptions)
    }

    /// How the expression compares with zero, if it is real and that is settled.
    pub fn sign(&self, expr: &Expr) -> Result<Option<Ordering>> {
        Ok(Signs::new(self)?.of(expr)?.filter(|sign| sign.is_strict).map(|sign| sign.side))
    }

    /// Like [`Assumptions::sign`], but the expression may also be zero.
    pub fn weak_sign(&self, expr: &Expr) -> Result<Option<Ordering>> {
        Ok(Signs::new(self)?.of(expr)?.map(|sign| sign.side))
    }

    pub fn is_real(&self, expr: &Expr) -> Result<bool> {
        Signs::new(self)?.is_real(expr)
    }

    fn add(&mut self, statement: &Expr) -> Result<()> {
        match statement.as_call() {
            Some(("And" | "List", parts)) => parts.iter().try_for_each(|part| self.add(part)),
            Some((relation, sides)) if ORDERINGS.contains(&relation) || relation == "Equal" => {
                sides.windows(2).try_for_each(|pair| self.compare(&pair[0], relation, &pair[1]))
            }
            Some(("Inequality", parts)) => parts
                .windows(3)
                .step_by(2)
                .try_for_each(|link| self.compare(&link[0], link[1].as_symbol().unwrap_or_default(), &link[2])),
            Some(("Element", [subject, domain])) => self.add_member(subject, domain),
            Some(("Not", [inner])) => match inner.as_call() {
                Some((relation, [left, right])) => match ORDERINGS.iter().position(|known| *known == relation) {
                    Some(index) => self.compare(left, ORDERINGS[3 - index], right),
                    None => Ok(()),
                },
                _ => Ok(()),
            },
            Some(("Or" | "Unequal" | "NotElement" | "Implies" | "Xor", _)) => Ok(()),
            _ if statement.is_symbol("True") => Ok(()),
            _ if statement.is_symbol("False") => Err(contradiction().at(statement.span())),
            _ => Err(Error::mistyped(format!("{} is not an assumption", statement.quoted()))
                .with_hint("assumptions look like 0 < z < 1, Im[z] > 0 or Element[z, Reals], joined by &&")
                .at(statement.span())),
        }
    }

    fn compare(&mut self, left: &Expr, relation: &str, right: &Expr) -> Result<()> {
        let (low, high) = if relation.starts_with("Less") { (left, right) } else { (right, left) };
        if relation == "Equal" {
            if let (_, [part]) = left.sub(right).coefficient_and_rest() {
                self.real.extend(part.args_of("Im").unwrap_or_default().iter().cloned());
            }
        } else if ORDERINGS.contains(&relation) {
            self.add_ordered(low)?;
            self.add_ordered(high)?;
            let infinity = Expr::symbol("Infinity");
            if !low.contains(&infinity) && !high.contains(&infinity) {
                self.positive.push((high.sub(low), !relation.ends_with("Equal")));
            }
        }
        Ok(())
    }

    /// As in Mathematica, what stands algebraically in an inequality is real.
    fn add_ordered(&mut self, side: &Expr) -> Result<()> {
        match side.as_call() {
            Some(("Plus" | "Times", parts)) => return parts.iter().try_for_each(|part| self.add_ordered(part)),
            Some(("Power", [base, exponent])) if exponent.as_rational().is_some() => self.add_ordered(base)?,
            Some(_) => {}
            None if side.is_symbol("I") => {
                let error = Error::mistyped("an inequality cannot compare complex numbers");
                return Err(error.with_hint("compare Re[z] or Im[z]"));
            }
            None => {}
        }
        self.real.push(side.clone());
        Ok(())
    }

    fn add_member(&mut self, subject: &Expr, domain: &Expr) -> Result<()> {
        if let Some(("List" | "Alternatives", subjects)) = subject.as_call() {
            return subjects.iter().try_for_each(|subject| self.add_member(subject, domain));
        }
        let name = domain.as_symbol().unwrap_or_default();
        let prefix = ["Reals", "Rationals", "Integers"].iter().find_map(|set| name.strip_suffix(set));
        match prefix {
            Some("") => {}
            Some("Positive") => self.positive.push((subject.clone(), true)),
            Some("NonNegative") => self.positive.push((subject.clone(), false)),
            Some("Negative") => self.positive.push((subject.neg(), true)),
            Some("NonPositive") => self.positive.push((subject.neg(), false)),
            _ if matches!(name, "Complexes" | "Algebraics") => return Ok(()),
            _ => {
                let error = Error::mistyped(format!("{} is not a set of numbers", domain.quoted()));
                return Err(error.with_hint("the sets are Reals, Rationals, Integers and Complexes").at(domain.span()));
            }
        }
        self.real.push(subject.clone());
        Ok(())
    }
}

fn contradiction() -> Error {
    Error::undefined("the assumptions contradict each other")
}
