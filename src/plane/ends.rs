//! What the coordinates tend to at the end of an edge.

use super::bounds::WHOLE_LINE;
use super::cells::End;
use super::topology::Topology;
use super::{order, search};
use crate::algebra::sparse;
use crate::algebraic::Algebraic;
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use rug::Rational;

/// What one coordinate tends to.
#[derive(Clone, Debug)]
pub enum Limit {
    /// It falls without bound.
    MinusInfinity,
    /// It tends to this number.
    Finite(Algebraic),
    /// It grows without bound.
    PlusInfinity,
}

impl Topology {
    /// The limits of x and y at end 0 or 1 of an edge. At an end at infinity, a finite limit is an asymptote.
    pub fn limits(&self, edge: usize, end: usize, options: &Options) -> Result<[Limit; 2]> {
        call(options, |context| {
            let found = self.edge(edge)?;
            let event = || Limit::Finite(self.events[found.events[end]].x.clone());
            Ok(match found.ends.get(end).ok_or_else(|| Error::out_of_range(end, 2, "ends"))? {
                End::Vertex(v) => self.coordinates(context, *v)?.map(Limit::Finite),
                End::Down => [event(), Limit::MinusInfinity],
                End::Up => [event(), Limit::PlusInfinity],
                End::Left => [Limit::MinusInfinity, self.far_height(context, edge, end)?],
                End::Right => [Limit::PlusInfinity, self.far_height(context, edge, end)?],
            })
        })
    }

    /// The limit of y where x goes to infinity.
    ///
    /// A finite limit is a root of the leading coefficient in x. Levels part those roots from one another and from
    /// infinity. Beyond the last point at which the curve crosses a level, an arc stays between the same two.
    fn far_height(&self, context: &Context, edge: usize, end: usize) -> Result<Limit> {
        let part = self.graph.edges[edge].part.unwrap_or_default();
        let (curve, history) = (&self.parts[part].curve, &self.graph.histories[part]);
        let lead = sparse::coefficient(context, &curve.f, 0, curve.f.degrees()[0])?;
        let heights = search::abscissae(context, &lead, 1, WHOLE_LINE)?;
        let levels = (0..=heights.len()).map(|k| {
            let [lo, hi] = order::around(&heights, k).map(|y| y.map(|(y, _)| y.root()));
            order::between_roots(lo, hi)
        });
        let (levels, mut outermost) = (
            Vec::from_iter(levels),
            Vec::from_iter([self.events.first(), self.events.last()].into_iter().flatten().cloned()),
        );
        for y in &levels {
            outermost
                .extend(search::crossings(context, &curve.f, y, WHOLE_LINE)?.into_iter().map(|(x, _)| x));
        }
        let ends = outermost.iter().map(|x| x.root().ends());
        let reach =
            ends.map(|(lo, hi)| lo.abs().max(hi.abs())).fold(Rational::new(), Rational::max).ceil() + 1u32;
        let (x, change) = if end == 0 { (-reach, &history[0]) } else { (reach, &history[history.len() - 1]) };
        let arc = change.arcs.iter().position(|&other| other == edge).unwrap_or_default();
        let mut y = curve.points(context, &x.into())?.swap_remove(arc);
        let (Ok(above) | Err(above)) =
            order::find(levels.len(), |k| Ok(y.order_with(context, &levels[k])?.reverse()))?;
        Ok(match above.checked_sub(1) {
            None => Limit::MinusInfinity,
            Some(k) => heights.get(k).map_or(Limit::PlusInfinity, |(y, _)| Limit::Finite(y.x.clone())),
        })
    }
}
