//! The polynomial on an interval, as Bernstein coefficients in fixed point.

use crate::arith::ball::{FLOOR, TOP, exponent_above, power_of_two};
use crate::arith::{Ball, Estimate, Planes, Sampler};
use crate::control::{Context, Result};
use crate::real::verdict::Tail;
use crate::source::Expansion;

/// Digits are dropped that lie this many bits, and one for each degree, below every coefficient.
const KEPT_BITS: i64 = 128;
/// Doubles are tried on a node if its sampled values have this many good bits (katsura-10, laguerre-500).
const SPARE_BITS: i64 = 8;
/// Past this length, 128 samples take fewer steps than one halving in doubles.
const LONG: usize = 256;

pub struct Model {
    planes: Planes,
    /// The exponents that bound the tail and its derivative, if there is a tail.
    tail: Option<(i64, i64)>,
}

/// A model rounded to doubles on one scale, for the tests.
pub struct View {
    pub coefficients: Vec<Ball>,
    pub tail: Tail,
    scale: i64,
    /// The exponent of the smallest coefficient.
    smallest: i64,
}

impl Model {
    pub fn new(context: &Context, expansion: &Expansion) -> Result<Model> {
        let error = power_of_two(expansion.error - expansion.unit);
        let planes = Planes::from_power(context, &expansion.terms, expansion.unit, error)?;
        Ok(Model { planes, tail: expansion.tail.map(|tail| (tail, tail)) })
    }

    pub fn view(&self, context: &Context) -> Result<View> {
        context.spend(40 * self.planes.len())?;
        context.record_precision(self.planes.bits());
        let estimates: Vec<Estimate> = (0..self.planes.len()).map(|i| self.planes.estimate(i)).collect();
        let sizes = || estimates.iter().map(|b| b.exponent).chain(self.tail.map(|tail| tail.0));
        let scale = sizes().max().unwrap_or(0) - TOP;
        let bound = |exponent: i64| power_of_two(exponent - scale).max(FLOOR);
        Ok(View {
            coefficients: estimates.iter().map(|b| b.ball(scale)).collect(),
            tail: self
                .tail
                .map_or(Tail::default(), |(value, slope)| Tail { value: bound(value), slope: bound(slope) }),
            scale,
            smallest: estimates.iter().map(|b| b.exponent).min().unwrap_or(0),
        })
    }

    /// About how many nanoseconds a view and a halving take.
    pub fn cost(&self) -> usize {
        Planes::halving_cost(self.planes.len(), self.planes.bits() as i64) + 40 * self.planes.len()
    }

    /// The two halves, if the midpoint is admissible.
    pub fn halve(mut self, context: &Context, view: &View) -> Result<Option<[Model; 2]>> {
        self.planes.trim(view.scale + TOP, view.smallest - self.planes.len() as i64 - KEPT_BITS);
        let (left, right) = self.planes.halve(context)?;
        let middle = right.estimate(0);
        let admissible = self.tail.map_or(middle, |(value, _)| middle.widened(value)).is_accurate(3);
        let tail = self.tail.map(|(value, slope)| (value, slope - 1));
        Ok(admissible.then_some([left, right].map(|planes| Model { planes, tail })))
    }
}

impl View {
    /// About log2 of the larger value at an end.
    pub fn larger_end(&self) -> i64 {
        let last = self.coefficients.len() - 1;
        self.scale + exponent_above(self.coefficients[0].mid.abs().max(self.coefficients[last].mid.abs()))
    }

    /// Whether doubles know the values well at nearly all of eight points. A failed try on a long model
    /// is costly, so that must also have a known sign at each of many more (mandelbrot-511).
    pub fn suits_doubles(&self) -> bool {
        let sampler = Sampler::new(&self.coefficients, self.tail.value);
        let doubtful = |count: u32, spare: i64| {
            let points: Vec<f64> = (0..count).map(|i| (f64::from(i) + 0.46875) / f64::from(count)).collect();
            sampler
                .values(&points)
                .iter()
                .filter(|value| value.mid.abs() <= value.rad * power_of_two(spare))
                .count()
        };
        doubtful(8, SPARE_BITS) <= 1 && (self.coefficients.len() <= LONG || doubtful(128, 3) == 0)
    }
}
