//! The range of an axis, and its ticks at round numbers.

/// Doubles resolve no narrower range, relative to its ends, into smooth lines and distinct ticks.
const NARROWEST: f64 = 1e-12;
const MAGNITUDES: std::ops::Range<f64> = 1e-290..1e290;

/// Invariant: the ends rise, and doubles resolve the range between them.
#[derive(Clone)]
pub struct Axis {
    low: f64,
    high: f64,
    pub label: String,
}

impl Axis {
    pub fn new((low, high): (f64, f64), label: String) -> Option<Axis> {
        let span = high - low;
        (MAGNITUDES.contains(&span) && span > NARROWEST * low.abs().max(high.abs())).then_some(Axis {
            low,
            high,
            label,
        })
    }

    pub fn ends(&self) -> (f64, f64) {
        (self.low, self.high)
    }

    /// 0 at the low end and 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    pub fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.low, self.high)
    }

    /// The first and last t in [0, 1] for which a + t (b − a) is in range; they fall if there is none.
    pub(super) fn inside(&self, a: f64, b: f64) -> (f64, f64) {
        if a == b {
            return if self.clamp(a) == a { (0.0, 1.0) } else { (1.0, 0.0) };
        }
        let (s, t) = ((self.low - a) / (b - a), (self.high - a) / (b - a));
        (s.min(t).max(0.0), s.max(t).min(1.0))
    }

    /// The multiples in range of 1, 2 or 5 times a power of ten, `most` + 1 of them at most, with their labels.
    pub(super) fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let least_step = (self.high - self.low) / most.max(1) as f64;
        let decade = least_step.log10().floor() as i32;
        let steps = [(1.0, decade), (2.0, decade), (5.0, decade), (1.0, decade + 1)];
        let size = |(digit, decade): (f64, i32)| digit * 10f64.powi(decade);
        let (digit, decade) = steps.into_iter().find(|step| size(*step) >= least_step * 0.999).unwrap_or(steps[3]);
        let step = size((digit, decade));
        let magnitude = self.low.abs().max(self.high.abs()).log10().floor() as i32;
        let label = |value: f64| match value {
            0.0 => "0".to_owned(),
            _ if (-3..6).contains(&magnitude) => format!("{value:.*}", (-decade).max(0) as usize),
            _ => format!("{:.*}e{magnitude}", (magnitude - decade).max(0) as usize, value / 10f64.powi(magnitude)),
        };
        let counts = (self.low / step - 1e-6).ceil() as i64..=(self.high / step + 1e-6).floor() as i64;
        counts.map(|k| k as f64 * step).map(|value| (self.clamp(value), label(value))).collect()
    }
}
