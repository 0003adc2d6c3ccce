//! The points of a curve: an even grid, refined where the curve bends, ends or jumps.

use crate::budget;
use crate::error::Result;
use crate::render::plot::Point;

/// A real and an imaginary part, or none at a point without a value.
pub type Value = Option<[f64; 2]>;

/// A part this much smaller than the other is rounding noise.
const NOISE: f64 = 1e-11;
/// How often an interval of the grid is halved at most.
const HALVINGS: u32 = 10;
/// Relative to the height of the plot: how far a line may miss the curve, and the least jump.
const TOLERANCE: f64 = 0.002;
const JUMP: f64 = 0.02;
/// A function that grows by this factor between two points of the grid is taken to be singular there.
const POLE_GROWTH: f64 = 8.0;

pub struct Samples<F> {
    function: F,
    /// Rising in x.
    points: Vec<(f64, Value)>,
    /// The x after which the curve jumps, for each part.
    jumps: [Vec<f64>; 2],
    /// The evaluations that refinement may still take.
    spare: usize,
}

impl<F: FnMut(f64) -> Result<Value>> Samples<F> {
    pub fn on_grid(function: F, (from, to): (f64, f64), count: usize) -> Result<Self> {
        let mut samples = Samples { function, points: Vec::new(), jumps: Default::default(), spare: 2 * count + 100 };
        for i in 0..count {
            let share = i as f64 / (count - 1) as f64;
            let x = from * (1.0 - share) + to * share;
            let value = samples.at(x)?;
            samples.points.push((x, value));
        }
        Ok(samples)
    }

    fn at(&mut self, x: f64) -> Result<Value> {
        budget::poll()?;
        let value = (self.function)(x)?.filter(|parts| parts.iter().all(|part| part.abs() < 1e280));
        Ok(value.map(|[re, im]| [(re, im), (im, re)].map(|(a, b)| if a.abs() < NOISE * b.abs() { 0.0 } else { a })))
    }

    fn values(&self, part: usize) -> impl Iterator<Item = Point> {
        self.points.iter().filter_map(move |(x, value)| Some((*x, (*value)?[part])))
    }

    pub fn is_empty(&self) -> bool {
        self.values(0).next().is_none()
    }

    /// The parts that are drawn: 0 for the real and 1 for the imaginary.
    pub fn parts(&self) -> Vec<usize> {
        let parts: Vec<usize> = (0..2).filter(|part| self.values(*part).any(|(_, y)| y != 0.0)).collect();
        if parts.is_empty() { vec![0] } else { parts }
    }

    /// The least and the greatest value of a part on the grid. With `without_poles`, a value far from
    /// most others does not count if the function grows without bound there.
    pub fn extent(&mut self, part: usize, without_poles: bool) -> Result<Option<(f64, f64)>> {
        let mut sorted: Vec<Point> = self.values(part).collect();
        sorted.sort_by(|a, b| a.1.total_cmp(&b.1));
        let Some(last) = sorted.len().checked_sub(1) else { return Ok(None) };
        let (low, high) = (sorted[last / 10].1, sorted[last - last / 10].1);
        let mut end = |(x, extreme): Point, usual: f64| -> Result<f64> {
            let is_far = without_poles && high > low && (extreme - usual).abs() > 2.0 * (high - low);
            let is_pole = is_far && self.growth(x, part, usual)? > POLE_GROWTH;
            Ok(if is_pole { usual + (extreme - usual).signum() * 0.75 * (high - low) } else { extreme })
        };
        Ok(Some((end(sorted[0], low)?, end(sorted[last], high)?)))
    }

    /// How many times further from `usual`, in one part, the complex value gets near the grid point `x`.
    fn growth(&mut self, mut x: f64, part: usize, usual: f64) -> Result<f64> {
        let (from, to) = (self.points[0].0, self.points[self.points.len() - 1].0);
        let mut step = self.points[1].0 - from;
        let mut distance =
            |x| self.at(x).map(|at| at.map_or(0.0, |value| (value[part] - usual).hypot(value[1 - part])));
        let first = distance(x)?;
        let mut best = first;
        for _ in 0..20 {
            for near in [x - step, x + step].map(|near| near.clamp(from, to)) {
                let found = distance(near)?;
                if found > best {
                    (x, best) = (near, found);
                }
            }
            step /= 2.0;
        }
        Ok(best / first)
    }

    /// Adds points where straight lines would show in a plot from `low` to `high`, and finds the jumps.
    pub fn refine(&mut self, (low, high): (f64, f64)) -> Result<()> {
        let scaled = |value: Value| {
            value.map(|parts| parts.map(|y| (y.clamp(2.0 * low - high, 2.0 * high - low) - low) / (high - low)))
        };
        let miss = |[a, b, c]: [Value; 3]| match [a, b, c].map(scaled) {
            [Some(a), Some(b), Some(c)] => (0..2).map(|k| (a[k] + c[k] - 2.0 * b[k]).abs() / 2.0).fold(0.0, f64::max),
            [None, None, None] => 0.0,
            _ => 1.0,
        };
        // Each interval with how far the curve strayed from a line around it.
        let grid = &self.points;
        let around = |i: usize| grid.get(i..i + 3).map_or(0.0, |three| miss([0, 1, 2].map(|k| three[k].1)));
        let mut open: Vec<_> =
            (1..grid.len()).map(|i| (around(i - 1).max(around(i.saturating_sub(2))), grid[i - 1], grid[i])).collect();
        for _ in 0..HALVINGS {
            open.retain(|(missed, ..)| *missed > 4.0 * TOLERANCE);
            open.sort_by(|a, b| b.0.total_cmp(&a.0));
            // A curve that is rough all over gets no more points than its share, and no jumps.
            open.truncate(self.spare);
            self.spare -= open.len();
            for (_, left, right) in std::mem::take(&mut open) {
                let x = left.0 / 2.0 + right.0 / 2.0;
                let middle = (x, self.at(x)?);
                let missed = miss([left.1, middle.1, right.1]);
                self.points.push(middle);
                open.extend([(missed, left, middle), (missed, middle, right)]);
            }
        }
        for (_, left, right) in open {
            if let (Some(a), Some(b)) = (scaled(left.1), scaled(right.1)) {
                (0..2).filter(|k| (a[*k] - b[*k]).abs() > JUMP).for_each(|k| self.jumps[k].push(left.0));
            }
        }
        self.points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(())
    }

    /// The stretches of a part between its gaps and jumps.
    pub fn pieces(&self, part: usize) -> Vec<Vec<Point>> {
        let is_joined = |a: &(f64, Value), b: &(f64, Value)| a.1.and(b.1).is_some() && !self.jumps[part].contains(&a.0);
        let stretches = self.points.chunk_by(is_joined).filter(|stretch| stretch.len() > 1);
        stretches.map(|stretch| stretch.iter().filter_map(|(x, value)| Some((*x, (*value)?[part]))).collect()).collect()
    }
}
