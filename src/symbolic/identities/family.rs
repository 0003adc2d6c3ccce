//! Polylogarithms and logarithms whose arguments are images of one base x, rewritten in words of x.
//!
//! The rewriting depends on the [`Region`] of x. It is made in every region that the assumptions leave
//! open, and is kept when the whole expression comes out the same in all of them. So an identity that
//! holds on the whole plane needs no assumption, and one that fails on a cut does not vanish.

use std::cmp::Ordering::{Greater, Less};
use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::images::{Images, as_product};
use super::signs::{Divisor, factors};
use super::{Rewriter, Substitution};
use crate::algebra::{RatFn, Var};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::transform::{self, Map, Product, Region};
use crate::polylog::{Constant, Word};
use crate::symbolic::ring::{Basis, as_word};

/// How many bases are tried on one family, in search of the shortest result.
const BASES_TRIED: usize = 4;

struct Function {
    var: Var,
    argument: RatFn,
    symbols: BTreeSet<Expr>,
    kind: Kind,
}

enum Kind {
    Word(Word),
    /// The argument is this number times these factors.
    Log(Rational, Divisor),
}

/// How a function's argument comes from the base.
enum Relation {
    Word(Word, Map),
    /// The argument is a positive number times the product.
    Log(Rational, Product),
}

struct Member {
    var: Var,
    relation: Relation,
    /// Whether it is a word of the base as it stands.
    is_native: bool,
}

struct Family {
    base: RatFn,
    regions: Vec<Region>,
    members: Vec<Member>,
}

impl Family {
    fn vars(&self) -> impl Iterator<Item = Var> {
        self.members.iter().map(|member| member.var)
    }

    fn foreign(&self) -> usize {
        self.members.iter().filter(|member| !member.is_native).count()
    }
}

impl Rewriter {
    pub(super) fn relate_arguments(&mut self, value: &RatFn) -> Result<RatFn> {
        let functions = self.functions(value)?;
        let mut families = Vec::new();
        for base in self.bases(&functions)? {
            families.push(self.family(base, &functions)?);
        }
        let mut best = value.clone();
        let mut least = None;
        while !best.is_zero() {
            families.retain(|family| !family.members.is_empty());
            families.sort_by_key(|family| (Reverse(family.members.len()), family.foreign()));
            let Some(first) = families.first() else { break };
            let vars: Vec<Var> = first.vars().collect();
            let is_rival = |family: &&Family| family.vars().eq(first.vars());
            let start = best.clone();
            for family in families.iter().filter(|_| first.foreign() > 0).filter(is_rival).take(BASES_TRIED) {
                let bar = least.map_or_else(|| self.complexity(&best), Ok)?;
                let rewritten = self.in_base(&start, family)?;
                let complexity = self.complexity(&rewritten)?;
                least = Some(bar.min(complexity));
                if complexity < bar {
                    best = rewritten;
                }
                if complexity == [0; 3] {
                    return Ok(RatFn::ZERO);
                }
            }
            budget::poll()?;
            families.iter_mut().for_each(|family| family.members.retain(|member| !vars.contains(&member.var)));
        }
        Ok(best)
    }

    fn functions(&mut self, value: &RatFn) -> Result<Vec<Function>> {
        let mut functions = Vec::new();
        for var in value.vars().into_iter().filter(|var| !Constant::is_constant(*var)) {
            let atom = self.ring.atom(var);
            let (word, argument) = match (as_word(&atom)?, atom.args_of("Log")) {
                (Some((word, x)), _) => (Some(word), x),
                (_, Some([x])) if x.as_rational().is_none() => (None, x),
                _ => continue,
            };
            let argument = self.ring.read(argument)?;
            let kind = match word {
                Some(word) => Kind::Word(word),
                None => factors(&argument).map(|(number, divisor)| Kind::Log(number, divisor))?,
            };
            functions.push(Function { var, symbols: self.symbols(&argument), argument, kind });
        }
        Ok(functions)
    }

    /// The arguments, those of polylogarithms first, and then the atoms that they are made of.
    fn bases(&mut self, functions: &[Function]) -> Result<Vec<RatFn>> {
        let (words, logs): (Vec<_>, Vec<_>) =
            functions.iter().partition(|function| matches!(function.kind, Kind::Word(_)));
        let arguments = words.iter().chain(&logs).map(|function| function.argument.clone());
        let atoms = functions.iter().flat_map(|function| function.argument.vars()).map(RatFn::var);
        let mut bases = Vec::new();
        for base in arguments.chain(atoms) {
            budget::tick()?;
            // The values at 2 follow from those at 1/2, which are known.
            let base = if base == RatFn::integer(2) { Rational::HALF.into() } else { base };
            let is_special = base.as_constant().and_then(|x| x.to_i64()).is_some_and(|x| (-1..=1).contains(&x));
            if !is_special && !bases.contains(&base) {
                bases.push(base);
            }
        }
        Ok(bases)
    }

    fn symbols(&self, value: &RatFn) -> BTreeSet<Expr> {
        let mut pending: Vec<Expr> = value
            .vars()
            .into_iter()
            .filter(|var| !Constant::is_constant(*var))
            .map(|var| self.ring.atom(var))
            .collect();
        let mut symbols = BTreeSet::new();
        while let Some(part) = pending.pop() {
            pending.extend_from_slice(part.args());
            symbols.extend(part.as_symbol().is_some().then_some(part));
        }
        symbols
    }

    fn family(&mut self, base: RatFn, functions: &[Function]) -> Result<Family> {
        let symbols = self.symbols(&base);
        let related: Vec<_> = functions.iter().filter(|function| function.symbols == symbols).collect();
        // A function that stands alone is simplest as it is, unless it is a constant.
        if related.len() < 2 && !symbols.is_empty() {
            return Ok(Family { base, regions: Vec::new(), members: Vec::new() });
        }
        let regions = self.regions(&base)?;
        let parts = Product::factors(&base)?.iter().map(factors).collect::<Result<Vec<_>>>()?;
        let mut images = Images::of(&base, &self.ring);
        let mut members = Vec::new();
        for Function { var, argument, kind, .. } in related {
            budget::tick()?;
            let (relation, is_native) = match kind {
                Kind::Word(word) => {
                    let fits = |map: &Map| regions.iter().all(|region| map.allows(word, *region));
                    let Some(map) = images.maps_to(argument)?.into_iter().find(fits) else { continue };
                    (Relation::Word(word.clone(), map), *argument == base || *argument == base.neg())
                }
                Kind::Log(number, divisor) => {
                    let by_factors = as_product(number, divisor, &parts)?;
                    let found = if by_factors.is_none() { images.signed_product(argument)? } else { by_factors };
                    let Some((size, product)) = found else { continue };
                    if regions.iter().any(|region| product.half_turns(*region).is_none()) {
                        continue;
                    }
                    let is_native = !product.negative && matches!(product.powers, [1, 0, 0] | [0, 1, 0] | [0, 0, 1]);
                    (Relation::Log(size, product), is_native)
                }
            };
            members.push(Member { var: *var, relation, is_native });
        }
        Ok(Family { base, regions, members })
    }

    /// The regions in which the base may lie.
    fn regions(&mut self, base: &RatFn) -> Result<Vec<Region>> {
        let (x, one) = (self.ring.write(base)?, Expr::integer(1));
        let mut sides = Vec::new();
        for factor in [x.clone(), one.sub(&x), one.add(&x)] {
            sides.push(self.signs.of(&factor)?.map(|sign| sign.side));
        }
        let is_open = |region: &Region| {
            region
                .negatives()
                .iter()
                .zip(&sides)
                .all(|(negative, side)| *side != Some(if *negative { Greater } else { Less }))
        };
        let mut regions: Vec<Region> = Region::REAL.into_iter().filter(is_open).collect();
        if sides.iter().all(Option::is_none) && !self.signs.is_real(&x)? {
            let imaginary = self.signs.of_imaginary_part(&x)?;
            if imaginary.is_some_and(|sign| sign.is_strict && sign.side.is_ne()) {
                regions.clear();
            }
            let halves = [(Region::Upper, Less), (Region::Lower, Greater)].into_iter();
            regions
                .extend(halves.filter(|(_, not)| imaginary.is_none_or(|sign| sign.side != *not)).map(|(half, _)| half));
        }
        Ok(regions)
    }

    /// The value in words of the base. If the regions disagree, only the members on which they agree change.
    fn in_base(&mut self, value: &RatFn, family: &Family) -> Result<RatFn> {
        let mut substitutions: Vec<Substitution> = Vec::new();
        for region in &family.regions {
            let member =
                |Member { var, relation, .. }: &Member| Ok((*var, self.member(relation, &family.base, *region)?));
            let substitution = family.members.iter().map(member).collect::<Result<_>>()?;
            if !substitutions.contains(&substitution) {
                substitutions.push(substitution);
            }
        }
        let Some(mut first) = substitutions.pop() else { return Ok(value.clone()) };
        let rewritten = self.substitute(value, &first)?;
        for other in &substitutions {
            let difference = self.substitute(value, other)?.sub(&rewritten)?;
            if !self.with_split_logs(&difference)?.is_zero() {
                first.retain(|var, new| substitutions.iter().all(|other| other[var] == *new));
                return self.substitute(value, &first);
            }
        }
        Ok(rewritten)
    }

    fn member(&mut self, relation: &Relation, base: &RatFn, region: Region) -> Result<RatFn> {
        const ALLOWED: &str = "a member of a family can be rewritten in each of its regions";
        let value = match relation {
            Relation::Word(word, map) => {
                let x = self.ring.argument_of(base, None)?;
                self.ring.words(&transform::change(word, map, region)?.expect(ALLOWED), &x, Basis::Known)?
            }
            Relation::Log(size, product) => {
                let i_pi = RatFn::from(Constant::I.poly().mul(&Constant::Pi.poly())?);
                let half_turns = i_pi.scale(&product.half_turns(region).expect(ALLOWED).into());
                let mut terms = vec![half_turns, self.ring.log(&size.clone().into(), None)?];
                for (factor, power) in Product::factors(base)?.iter().zip(product.powers).filter(|(_, n)| *n != 0) {
                    terms.push(self.ring.log(factor, None)?.scale(&power.into()));
                }
                RatFn::sum(terms)?
            }
        };
        self.ring.normalize(&value)
    }
}
