//! Starting points, on the circles that the Newton polygon gives (Bini's choice).

use crate::arith::{Complex, Scaled};
use crate::piecewise::Polygon;
use smallvec::{SmallVec, smallvec};

/// Turns each circle against the one before, and all of them off the real axis. It is the golden angle.
const TWIST: Complex = Complex::new(-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);

/// One point for each root besides the `known` ones, each of which stands in for a point of the circle
/// nearest to it or of a later one.
pub fn starting_points(polygon: &Polygon, known: impl ExactSizeIterator<Item = Scaled>) -> Vec<Scaled> {
    let (edges, wanted): (SmallVec<[_; 8]>, _) = (polygon.edges().collect(), polygon.degree() - known.len());
    let borders: SmallVec<[f64; 8]> = edges.windows(2).map(|pair| (pair[0].1 + pair[1].1) / 2.0).collect();
    let mut taken: SmallVec<[usize; 8]> = smallvec![0; edges.len()];
    for log in known.map(Scaled::log2) {
        taken[borders.partition_point(|&border| border < log)] += 1;
    }
    let (mut points, mut surplus, mut direction) = (Vec::with_capacity(wanted), 0, Complex::ONE);
    for (&(roots, log), taken) in edges.iter().zip(taken) {
        let count = roots.saturating_sub(surplus + taken).min(wanted - points.len());
        (surplus, direction) = ((surplus + taken).saturating_sub(roots), direction * TWIST);
        let turn =
            Scaled::new(if count > 1 { Complex::on_circle(1.0 / count as f64) } else { Complex::ONE }, 0);
        points.extend(
            std::iter::successors(Some(Scaled::polar(log, direction)), |&z| Some(z * turn)).take(count),
        );
    }
    points
}
