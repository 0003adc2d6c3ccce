//! Inequalities, solved for the variables in which they are linear.

use std::cmp::Ordering::{Greater, Less};

use super::{Sign, Signs, factors};
use crate::algebra::{Poly, RatFn, Var};
use crate::error::Result;

#[derive(Clone, PartialEq, Eq)]
pub struct Bound {
    pub var: Var,
    /// It is free of `var`.
    pub value: RatFn,
    /// The sign of var − value.
    pub sign: Sign,
}

impl Signs {
    /// Notes what follows for single variables when `value` has this sign.
    pub(super) fn add_bounds(&mut self, value: &RatFn, sign: Sign) -> Result<()> {
        if value.is_zero() || !self.has_real_parts(value)? {
            return Ok(());
        }
        let (content, factors) = factors(value)?;
        let mut roots = Vec::new();
        for (factor, power) in factors.iter().filter(|(_, power)| power.abs() == 1) {
            for var in factor.vars().into_iter().filter(|var| factor.degree(*var) == 1) {
                let root = RatFn::var(var).sub(&RatFn::from(factor.clone()).div(&factor.derivative(var).into())?)?;
                let rest = value.mul(&RatFn::var(var).sub(&root)?.pow(-power)?)?;
                if let Some(rest) = self.of_value(&rest)?.filter(|rest| rest.is_strict || sign.is_strict) {
                    self.add_bound(var, root.clone(), sign.times(Sign::strict(rest.side)))?;
                }
                roots.extend(root.as_constant().map(|root| (root, var)));
            }
        }
        roots.sort();
        // (x − a)(x − b) is negative between its roots.
        if let [(low, var), (high, other)] = &roots[..]
            && var == other
            && factors.len() == 2
            && content.is_negative() == (sign.side == Greater)
        {
            self.add_bound(*var, low.clone().into(), Sign { side: Greater, ..sign })?;
            self.add_bound(*var, high.clone().into(), Sign { side: Less, ..sign })?;
        }
        Ok(())
    }

    fn add_bound(&mut self, var: Var, value: RatFn, sign: Sign) -> Result<()> {
        let bound = Bound { var, value, sign };
        if self.bounds.contains(&bound) {
            return Ok(());
        }
        self.bounds.push(bound.clone());
        // What was not known of a function may follow now.
        self.atoms.retain(|_, atom| atom.is_number);
        if let Some([inner]) = self.ring.atom(var).args_of("Abs").filter(|_| sign.side != Greater) {
            let inner = self.ring.read(inner)?;
            for end in [inner.neg(), inner] {
                self.add_bounds(&end.sub(&bound.value)?, sign)?;
            }
        }
        Ok(())
    }

    /// The bounds on a variable that are free of the variables in `used`.
    pub(super) fn bounds_on(&mut self, var: Var, used: &[Var]) -> Result<Vec<Bound>> {
        let own = self.atom(var)?.sign.map(|sign| Bound { var, value: Poly::ZERO.into(), sign });
        let usable = |bound: &&Bound| bound.var == var && !bound.value.has_var(|other| used.contains(&other));
        Ok(self.bounds.iter().filter(usable).cloned().chain(own).collect())
    }

    /// The sign of α f + β, for an assumed f ≥ 0 and numbers α and β of one sign.
    pub(super) fn by_facts(&self, value: &RatFn) -> Option<Sign> {
        self.facts.iter().find_map(|(fact, sign)| {
            let var = *fact.vars().first()?;
            let (own, other) = (value.derivative(var).ok()?.primitive(), fact.derivative(var).ok()?.primitive());
            let slope = own.0.div(&other.0).ok().filter(|slope| !slope.is_zero() && own.1 == other.1)?;
            let offset = value.sub(&fact.scale(&slope)).ok()?.as_constant()?;
            let side = slope.cmp(&0.into());
            let is_strict = sign.is_strict || !offset.is_zero();
            (offset.cmp(&0.into()) != side.reverse()).then_some(Sign { side, is_strict })
        })
    }
}
