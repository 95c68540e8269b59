//! Windows in which something can be seen.

use super::bounds::WHOLE_LINE;
use super::cells::{Cell, End};
use super::polylines::Window;
use super::search::FIRST_BITS;
use super::topology::Topology;
use crate::algebra::sparse;
use crate::algebraic::{Algebraic, lifting};
use crate::control::{Context, Precision, Result};
use rug::Rational;

/// The ends of an extent are right to this many bits of its longer side.
const EXTENT_BITS: u32 = 8;

/// A box around some points, of which at least two differ, that is hardly larger than it must be.
pub fn extent(context: &Context, points: &[[Algebraic; 2]]) -> Result<Window> {
    let mut bits = FIRST_BITS as u64 / 2;
    loop {
        let mut sides = Vec::new();
        for v in 0..2 {
            let ends =
                points.iter().map(|point| Ok(point[v].place(context, Precision::Absolute(bits))?.ends()));
            let (lo, hi): (Vec<_>, Vec<_>) = ends.collect::<Result<_>>()?;
            sides.push([lo.into_iter().min(), hi.into_iter().max()].map(Option::unwrap_or_default));
        }
        if sides.iter().any(|[lo, hi]| Rational::from(hi - lo) << bits as usize >= 1u32 << EXTENT_BITS) {
            return Ok([sides[0].clone(), sides[1].clone()]);
        }
        bits *= 2;
    }
}

impl Topology {
    /// The points above `x` whose cells are wanted.
    pub(crate) fn points_above(
        &self,
        context: &Context,
        x: &Algebraic,
        is_wanted: impl Fn(Cell) -> bool,
    ) -> Result<Vec<[Algebraic; 2]>> {
        let column = self.column(context, x, self.position(context, x)?)?;
        column
            .iter()
            .filter(|point| is_wanted(point.1))
            .map(|(y, _)| Ok([x.clone(), y.number(context)?]))
            .collect()
    }

    /// A box around the vertices, the horizontal points and the vertical asymptotes, and so around all bounded edges.
    pub(crate) fn overview(&self, context: &Context) -> Result<Window> {
        let mut points =
            (0..self.vertices().len()).map(|v| self.coordinates(context, v)).collect::<Result<Vec<_>>>()?;
        let has_size = points.len() > 1;
        for x in self.flat_abscissae(context, WHOLE_LINE)? {
            for (y, cell) in self.column(context, &x.x, self.position(context, &x.x)?)? {
                let Some(part) = (if let Cell::Edge(e) = cell { self.edges()[e].part } else { None }) else {
                    continue;
                };
                // A point that is only nearly horizontal does no harm.
                let (point, f) = ([x.x.clone(), y.number(context)?], &self.parts[part].curve.f);
                let slope =
                    lifting::value_at(context, &sparse::derivative(context, f, 0)?, &point.each_ref())?;
                let (lo, hi) = slope.place(context, Precision::Absolute(EXTENT_BITS.into()))?.ends();
                points.extend((lo <= 0 && hi >= 0).then_some(point));
            }
        }
        let number = |n: i32| Algebraic::from(Rational::from(n));
        if points.is_empty() {
            points = self.points_above(context, &number(0), |_| true)?;
        }
        let first = points.first().cloned().unwrap_or_else(|| [number(0), number(0)]);
        let lines = self.edges().iter().flat_map(|edge| {
            (0..2).filter(|&end| matches!(edge.ends[end], End::Down | End::Up)).map(|end| edge.events[end])
        });
        points.extend(lines.map(|event| [self.events[event].x.clone(), first[1].clone()]));
        for step in [-2, 2].into_iter().filter(|_| !has_size) {
            let [x, y] = first.each_ref().map(|end| end.plus_product(context, &number(step), &number(1)));
            points.push([x?, y?]);
        }
        extent(context, &points)
    }
}
