//! The cells along any vertical line, and the cell of any point.

use super::bounds::WHOLE_LINE;
use super::cells::Cell;
use super::located::Located;
use super::order::{self, Position};
use super::search;
use super::topology::Topology;
use crate::algebraic::{Algebraic, lifting};
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use std::cmp::Ordering;

/// What a vertical line passes through, from below.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fibre {
    /// The y of each vertex on the line and of each edge that it crosses.
    pub points: Vec<Algebraic>,
    /// Cell `2k + 1` is that of point k. The cells between the points, and the first and the last, are faces, or edges
    /// if the line belongs to a curve.
    pub cells: Vec<Cell>,
}

impl Topology {
    /// `Ok` with the index of the event at `x`, or else `Err` with that of its strip.
    pub(super) fn position(&self, context: &Context, x: &Algebraic) -> Result<Position> {
        order::find(self.events.len(), |k| self.events[k].x.order(context, x))
    }

    /// The points above `x`, which has this position, from below. Their closed intervals are disjoint.
    pub(super) fn column(
        &self,
        context: &Context,
        x: &Algebraic,
        position: Position,
    ) -> Result<Vec<(Located, Cell)>> {
        let (strip, mut all) = (position.map_or_else(|strip| strip, |event| event + 1), Vec::new());
        for (part, history) in self.parts.iter().zip(&self.graph.histories) {
            let change = &history[history.partition_point(|change| change.strip <= strip) - 1];
            let cells: Vec<_> = match position.is_ok() && change.strip == strip {
                true => change.points.clone(),
                false => change.arcs.iter().copied().map(Cell::Edge).collect(),
            };
            let known = |cell: &Cell| match cell {
                Cell::Vertex(v) => self.graph.vertices[*v].y.known(),
                _ => None,
            };
            let points = match (cells.iter().map(known).collect(), position) {
                (Some(points), _) => points,
                (None, Ok(event)) => part.curve.points(context, &self.events[event])?,
                (None, Err(_)) => Located::all(search::within(context, WHOLE_LINE, true, |context| {
                    lifting::isolate_at(context, &part.curve.f, &[x])
                })?)?,
            };
            if points.len() != cells.len() {
                return Err(Error::Internal("a fibre has other points than the sweep found".into()));
            }
            all.extend(points.into_iter().zip(cells));
        }
        // Points that differ have different cells. Each has been compared with both its neighbours in the end.
        order::sorted(context, all, |a, b| {
            if a.1 == b.1 { Ok(Ordering::Equal) } else { a.0.order_apart(context, &mut b.0) }
        })
    }

    /// The cell of the open interval below point `k` of a column.
    pub(super) fn cell_below(&self, position: Position, column: &[(Located, Cell)], k: usize) -> Cell {
        match k.checked_sub(1).map(|below| column[below].1) {
            Some(Cell::Vertex(v)) => self.graph.vertices[v].above,
            Some(Cell::Edge(e)) => Cell::Face(self.graph.edges[e].faces[0]),
            _ => self.graph.lowest[position.map_or_else(|strip| 2 * strip, |event| 2 * event + 1)],
        }
    }

    /// The fibre above `x`.
    pub fn fibre(&self, x: &Algebraic, options: &Options) -> Result<Fibre> {
        call(options, |context| {
            let position = self.position(context, x)?;
            let column = self.column(context, x, position)?;
            let mut cells = vec![self.cell_below(position, &column, 0)];
            (0..column.len())
                .for_each(|k| cells.extend([column[k].1, self.cell_below(position, &column, k + 1)]));
            Ok(Fibre { points: column.iter().map(|(y, _)| y.number(context)).collect::<Result<_>>()?, cells })
        })
    }

    /// The cell in which a point lies.
    pub fn locate(&self, x: &Algebraic, y: &Algebraic, options: &Options) -> Result<Cell> {
        call(options, |context| {
            let position = self.position(context, x)?;
            let column = self.column(context, x, position)?;
            Ok(match order::find(column.len(), |k| column[k].0.number(context)?.order(context, y))? {
                Ok(k) => column[k].1,
                Err(k) => self.cell_below(position, &column, k),
            })
        })
    }
}
