//! The graph of a polynomial with its real roots.

use super::canvas::{Figure, Mark};
use super::scale::Scale;
use super::wide::{Wide, sorted_logs};
use super::window::Window;
use crate::digits::Real;
use crate::failure::Result;
use crate::job::Job;
use crate::values::Ends;
use rootiso::text::Polynomial;
use rootiso::{Algebraic, Rational};
use std::ops::Range;

/// About one for each pixel.
const COLUMNS: usize = 720;
/// Between roots fewer columns apart than this, the grid would visibly miss the top of the hump.
const NARROW_HUMP: f64 = 12.0;
/// The decades between low and high humps of the graph that a linear and a logarithmic scale can show.
const LINEAR_DECADES: f64 = 2.0;
const LOGARITHMIC_DECADES: f64 = 40.0;

/// A position along the x axis, and the value there.
type Sample = (f64, Wide);

pub struct Graph<'a> {
    pub polynomial: &'a Polynomial,
    /// The value of the algebraic number in the coefficients.
    pub alpha: Option<&'a Algebraic>,
    pub variable: &'a str,
    pub roots: &'a [Real],
}

impl Graph<'_> {
    pub fn figure(&self, interval: Option<&Ends>, job: &Job) -> Result<Figure> {
        let roots: Vec<Rational> =
            self.roots.iter().map(|root| Rational::from(&root.interval.lo + &root.interval.hi) / 2).collect();
        let (window, range) = window(&roots, interval);
        let places: Vec<f64> = roots.iter().map(|root| window.position(root)).collect();
        let samples = self.sample(&window, &range, &roots, &places, job)?;
        let (scale, heights) = heights(&samples, &places);
        let name = ["", ", logarithmic scale", ", doubly logarithmic scale"][scale.logarithms as usize];
        let mark =
            |(root, &x): (&Real, &f64)| Mark { at: (x, 0.0), multiplicity: root.interval.multiplicity };
        Ok(Figure {
            x_name: window.name(self.variable),
            y_name: format!("f({}){name}", self.variable),
            x: window.scale.axis(range),
            y: scale.axis(heights),
            curve: samples.iter().map(|&(x, y)| (x, scale.position(y))).collect(),
            marks: self.roots.iter().zip(&places).map(mark).collect(),
            ..Figure::default()
        })
    }

    /// One value for each column, and one for each narrow hump. Where roots crowd a column the graph is
    /// a band, and two neighbouring humps are enough to show it.
    fn sample(
        &self,
        window: &Window,
        range: &Range<f64>,
        roots: &[Rational],
        places: &[f64],
        job: &Job,
    ) -> Result<Vec<Sample>> {
        let (mut samples, mut positions, mut points) = (Vec::new(), Vec::new(), Vec::new());
        let width = (range.end - range.start) / COLUMNS as f64;
        for column in 0..=COLUMNS {
            let left = range.start + width * column as f64;
            let [first, end] = [left, left + width].map(|edge| places.partition_point(|&place| place < edge));
            if end < first + 3 {
                positions.push(left);
                points.push(window.number(left));
            }
            for index in first..end.min(first + 2) {
                samples.push((places[index], Wide::ZERO));
                if let Some(next) =
                    places.get(index + 1).filter(|&next| next - places[index] < NARROW_HUMP * width)
                {
                    positions.push((places[index] + next) / 2.0);
                    points.push(between(&roots[index], &roots[index + 1]));
                }
            }
        }
        let values =
            self.polynomial.estimate_values(&points, self.alpha, &job.options_beside_search("drawing")?)?;
        samples.extend(positions.into_iter().zip(values.into_iter().map(Wide::of_estimate)));
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(samples)
    }
}

/// A short number near the middle.
fn between(a: &Rational, b: &Rational) -> Rational {
    let shift = 8 - (Wide::of(&(b.clone() - a)).log * std::f64::consts::LOG2_10) as i32;
    ((a.clone() + b) << (shift - 1)).round() >> shift
}

/// The search interval, or else the roots with a margin.
fn window(roots: &[Rational], interval: Option<&Ends>) -> (Window, Range<f64>) {
    let Ends(lo, hi) = interval.cloned().unwrap_or_default();
    let mut shown: Vec<Rational> = lo.iter().chain(roots).chain(&hi).cloned().collect();
    if shown.first() == shown.last() {
        let middle = shown.pop().unwrap_or_default();
        let reach = if middle == 0 { Rational::from(2) } else { middle.clone().abs() };
        shown = vec![middle.clone() - &reach, middle + reach];
    }
    let (first, last) = (&shown[0], &shown[shown.len() - 1]);
    let window = Window::new(first, last, &sorted_logs(roots.iter().map(Wide::of)));
    let (start, end) = (window.position(first), window.position(last));
    let margin = |bound: Option<Rational>| (end - start) * if bound.is_some() { 0.01 } else { 0.08 };
    (window, start - margin(lo)..end + margin(hi))
}

/// A scale and a range that show the humps between the roots, and let the graph leave the picture
/// beyond them. With no humps it is the lower half of the values that counts.
fn heights(samples: &[Sample], places: &[f64]) -> (Scale, Range<f64>) {
    let is_inner = |x: f64| places.first().is_some_and(|&first| first <= x && x <= places[places.len() - 1]);
    let inner: Vec<Wide> =
        samples.iter().filter(|sample| is_inner(sample.0)).map(|sample| sample.1).collect();
    let humps = inner
        .split(|y| *y == Wide::ZERO)
        .filter_map(|hump| hump.iter().max_by(|a, b| a.log.total_cmp(&b.log)));
    let (humps, all) = (sorted_logs(humps.copied()), sorted_logs(samples.iter().map(|sample| sample.1)));
    let (low, high) = match (&humps[..], &all[..]) {
        (_, []) => (0.0, 0.0),
        ([], _) => (all[all.len() / 10], all[all.len() * 3 / 4]),
        // A hump too narrow to see, as within a cluster, does not count.
        _ => (humps[0].max(all[all.len() / 20]), humps[humps.len() - 1].max(all[all.len() / 2])),
    };
    let logarithms = u32::from(high - low > LINEAR_DECADES) + u32::from(high - low > LOGARITHMIC_DECADES);
    let scale = Scale { unit: if logarithms == 0 { high.floor() } else { low.floor() - 1.0 }, logarithms };
    let top = scale.position(Wide::new(1.0, high)) * if logarithms == 0 { 1.3 } else { 1.1 };
    let reach = |sign: f64| {
        samples.iter().map(|sample| 1.1 * sign * scale.position(sample.1)).fold(top / 8.0, f64::max).min(top)
    };
    (scale, -reach(-1.0)..reach(1.0))
}
