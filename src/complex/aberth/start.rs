//! Starting points, on the circles that the Newton polygon gives (Bini's choice).

use crate::arith::{Complex, Scaled};
use crate::piecewise::Polygon;

/// Turns each circle against the one before, and all of them off the real axis.
const TWIST: f64 = 0.381_966_011_250_105;

/// One point for each root besides the `known` ones, each of which stands in for a point of the circle
/// nearest to it or of a later one.
pub fn starting_points(polygon: &Polygon, known: impl ExactSizeIterator<Item = Scaled>) -> Vec<Scaled> {
    let (edges, wanted): (Vec<_>, _) = (polygon.edges().collect(), polygon.degree() - known.len());
    let borders: Vec<f64> = edges.windows(2).map(|pair| (pair[0].1 + pair[1].1) / 2.0).collect();
    let mut taken = vec![0; edges.len()];
    for log in known.map(Scaled::log2) {
        taken[borders.partition_point(|&border| border < log)] += 1;
    }
    let (mut points, mut surplus) = (Vec::new(), 0);
    for (index, (&(roots, log), taken)) in edges.iter().zip(taken).enumerate() {
        let count = roots.saturating_sub(surplus + taken).min(wanted - points.len());
        surplus = (surplus + taken).saturating_sub(roots);
        let turns = |i: usize| (i as f64 + 0.27) / count as f64 + TWIST * index as f64;
        points.extend((0..count).map(|i| Scaled::polar(log, Complex::on_circle(turns(i)))));
    }
    points
}
