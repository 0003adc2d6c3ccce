//! Products of powers of variables, in lexicographic order.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// A variable. What it stands for is known to whoever made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// Invariant: the variables rise, and no exponent is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[(Var, u32); 5]>);

impl Monomial {
    pub fn one() -> Monomial {
        Monomial::default()
    }

    pub fn power(var: Var, exponent: u32) -> Monomial {
        let mut monomial = Monomial::one();
        if exponent > 0 {
            monomial.0.push((var, exponent));
        }
        monomial
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn powers(&self) -> &[(Var, u32)] {
        &self.0
    }

    pub fn exponent(&self, var: Var) -> u32 {
        self.0.iter().find(|(v, _)| *v == var).map_or(0, |(_, e)| *e)
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().map(|(_, e)| u64::from(*e)).sum()
    }

    /// The caller keeps the degrees within a word, as [`Poly::mul`](super::Poly::mul) does.
    pub fn mul(&self, other: &Monomial) -> Monomial {
        let (a, b) = (self.powers(), other.powers());
        let (mut i, mut j) = (0, 0);
        let mut product = SmallVec::new();
        while i < a.len() && j < b.len() {
            let (left, right) = (a[i].0 <= b[j].0, b[j].0 <= a[i].0);
            product.push(match (left, right) {
                (true, true) => (a[i].0, a[i].1 + b[j].1),
                (true, false) => a[i],
                _ => b[j],
            });
            i += usize::from(left);
            j += usize::from(right);
        }
        product.extend_from_slice(&a[i..]);
        product.extend_from_slice(&b[j..]);
        Monomial(product)
    }

    /// The quotient, if it is a monomial.
    pub fn div(&self, divisor: &Monomial) -> Option<Monomial> {
        let mut quotient = self.0.clone();
        for (var, exponent) in divisor.powers() {
            let entry = quotient.iter_mut().find(|(v, _)| v == var)?;
            entry.1 = entry.1.checked_sub(*exponent)?;
        }
        quotient.retain(|(_, e)| *e > 0);
        Some(Monomial(quotient))
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        Monomial(self.0.iter().map(|&(v, e)| (v, e.min(other.exponent(v)))).filter(|(_, e)| *e > 0).collect())
    }

    /// The factor in the chosen variables, and the factor in the others.
    pub fn split(&self, mut chosen: impl FnMut(Var) -> bool) -> (Monomial, Monomial) {
        let (inside, outside) = self.0.iter().copied().partition(|(v, _)| chosen(*v));
        (Monomial(inside), Monomial(outside))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        for (a, b) in self.powers().iter().zip(other.powers()) {
            if a != b {
                return b.0.cmp(&a.0).then(a.1.cmp(&b.1));
            }
        }
        self.0.len().cmp(&other.0.len())
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
