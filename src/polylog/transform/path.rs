//! Limits of words at the special points, by paths along the real line.
//!
//! Iterated integrals compose: along a path p and then q, I(w) = Σ_{w = uv} I_q(u) I_p(v). A stretch between
//! special points is an image of 0 < x < 1, so it gives values at 1. A half turn about a special point
//! gives powers of iπ. In a limit, the logarithm of the distance to the point, or of 1/|x|, is set to zero.

use crate::algebra::{Monomial, Poly};
use crate::budget::Limit;
use crate::error::Result;
use crate::number::Rational;
use crate::polylog::Constant;
use crate::polylog::forms::{Form, Pullback, UP_TO_HALF};
use crate::polylog::zeta::{self, Family};

/// y = −x
const MIRROR: Pullback = Pullback([[1, 0, 0], [0, 0, -1], [0, -1, 0]]);
/// y = 1/x
const INVERSE: Pullback = Pullback([[-1, 0, 0], [1, 1, 0], [-1, 0, 1]]);
/// y = 1 + x, for words without the letter −1
const ONE_TO_TWO: Pullback = Pullback([[0, 0, 1], [-1, 0, 0], [0, 0, 0]]);
/// y = x/(1 − x), for words without the letter 1
const UP_TO_INFINITY: Pullback = Pullback([[1, 1, 0], [0, 0, 0], [0, 1, 0]]);

/// A special point, with the direction from which it is approached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    Zero {
        negative: bool,
    },
    /// ±1, from |x| > 1 if `outside`.
    One {
        negative: bool,
        outside: bool,
    },
    Infinity {
        negative: bool,
    },
    /// Only for words without the letter −1.
    Half,
    /// Only for words without the letter −1.
    Two,
}

impl Point {
    /// The factor of the logarithm that each kernel's integral has there.
    fn residues(self) -> Form {
        match self {
            Point::Zero { .. } => [1, 0, 0],
            Point::One { negative: false, .. } => [0, -1, 0],
            Point::One { negative: true, .. } => [0, 0, 1],
            Point::Infinity { .. } => [-1, 1, -1],
            Point::Half | Point::Two => [0, 0, 0],
        }
    }

    /// The opposite point, if this one is on the negative side.
    fn mirrored(self) -> Option<Point> {
        match self {
            Point::Zero { negative: true } => Some(Point::Zero { negative: false }),
            Point::One { negative: true, outside } => Some(Point::One { negative: false, outside }),
            Point::Infinity { negative: true } => Some(Point::Infinity { negative: false }),
            _ => None,
        }
    }
}

/// The side of the real line on which a path passes the special points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Above = 1,
    Below = -1,
}

impl Side {
    pub fn opposite(self) -> Side {
        if self == Side::Above { Side::Below } else { Side::Above }
    }
}

enum Step {
    /// The logarithm at a point grows by `amount`, and each letter has a residue there.
    Turn { residues: Vec<i64>, amount: Poly },
    /// The letters, as forms on 0 < x < 1.
    Stretch { forms: Vec<Form>, backwards: bool },
}

impl Step {
    fn turn(point: Point, amount: Poly, forms: &[Form]) -> Step {
        let residue = |form: &Form| form.iter().zip(point.residues()).map(|(c, r)| c * r).sum();
        Step::Turn { residues: forms.iter().map(residue).collect(), amount }
    }

    fn half_turn(point: Point, side: Side, forms: &[Form]) -> Step {
        let i = Constant::I.var();
        let amount = Constant::Pi.poly().mul_term(&Monomial::power(i, 1), &(side as i64).into());
        Step::turn(point, amount, forms)
    }

    fn stretch(forms: Vec<Form>) -> Step {
        Step::Stretch { forms, backwards: false }
    }

    fn reversed(self) -> Step {
        match self {
            Step::Turn { residues, amount } => Step::Turn { residues, amount: amount.neg() },
            Step::Stretch { forms, backwards } => Step::Stretch { forms, backwards: !backwards },
        }
    }

    /// The iterated integral of the letters `from..to` along this step.
    fn integral(&self, from: usize, to: usize) -> Result<Poly> {
        match self {
            Step::Turn { residues, .. } if residues[from..to].contains(&0) => Ok(Poly::ZERO),
            Step::Turn { residues, amount } => {
                let shares = residues[from..to].iter().zip(1..).map(|(residue, k)| Rational::ratio(*residue, k));
                Ok(amount.pow((to - from) as u32)?.scale(&shares.fold(Rational::ONE, |all, share| &all * &share)))
            }
            Step::Stretch { forms, backwards: false } => zeta::forms_at_one(&forms[from..to]),
            Step::Stretch { forms, backwards: true } => {
                zeta::forms_at_one(&forms[from..to].iter().rev().map(|form| form.map(|c| -c)).collect::<Vec<_>>())
            }
        }
    }
}

/// A path from 0, as one word sees it.
pub struct Path(Vec<Step>);

impl Path {
    pub fn to(point: Point, side: Side, forms: &[Form]) -> Path {
        if let Some(opposite) = point.mirrored() {
            let turn = Step::half_turn(Point::Zero { negative: true }, side, forms);
            return Path(vec![turn]).then(Path::to(opposite, side.opposite(), &MIRROR.apply(forms)));
        }
        let one = Point::One { negative: false, outside: true };
        let past_one = |last| Path::to(one, side, forms).then(Path(vec![last]));
        // At these weights, a stop at 1 would bring alternating sums that no table cancels again.
        let avoids_one = (Family::Alternating.top_weight() + 1..=Family::Plain.top_weight()).contains(&forms.len())
            && forms.iter().all(|form| form[1] == 0);
        match point {
            Point::Zero { .. } => Path(Vec::new()),
            Point::Half => Path(vec![Step::stretch(UP_TO_HALF.apply(forms))]),
            Point::One { outside: false, .. } => Path(vec![Step::stretch(forms.to_vec())]),
            Point::One { .. } => {
                Path(vec![Step::stretch(forms.to_vec()), Step::half_turn(one, side.opposite(), forms)])
            }
            Point::Two => past_one(Step::stretch(ONE_TO_TWO.apply(forms))),
            Point::Infinity { .. } if avoids_one => Path(vec![Step::stretch(UP_TO_INFINITY.apply(forms))]),
            Point::Infinity { .. } => past_one(Step::stretch(INVERSE.apply(forms)).reversed()),
        }
    }

    pub fn then(mut self, next: Path) -> Path {
        self.0.extend(next.0);
        self
    }

    pub fn reversed(self) -> Path {
        Path(self.0.into_iter().rev().map(Step::reversed).collect())
    }

    /// The same limit at the path's end, with the logarithm there set to `twos` ln 2.
    pub fn rescaled(mut self, end: Point, twos: i64, forms: &[Form]) -> Path {
        if twos != 0 {
            self.0.push(Step::turn(end, Constant::Log2.poly().scale(&twos.into()), forms));
        }
        self
    }

    /// The iterated integral of each suffix of the word, from the whole word down to the empty one.
    pub fn values(&self, weight: usize) -> Result<Vec<Poly>> {
        Limit::Terms.check((weight as f64).powi(3), "this change of argument")?;
        let mut values = vec![Poly::ZERO; weight];
        values.push(Poly::one());
        for step in &self.0 {
            for from in 0..weight {
                let mut terms = vec![std::mem::take(&mut values[from])];
                for (to, inner) in values.iter().enumerate().skip(from + 1).filter(|(_, inner)| !inner.is_zero()) {
                    terms.push(step.integral(from, to)?.mul(inner)?);
                }
                values[from] = Constant::reduce(&Poly::sum(terms));
            }
        }
        Ok(values)
    }
}
