//! Polylines that keep the topology.
//!
//! All edges have their corners on the same vertical lines, the *columns*. Within a column the corners are in the true
//! order, and so two segments meet only in a shared vertex. There is a column at each event, at each point where a curve
//! is horizontal or crosses the window's top or bottom, and between each two of those. So from one column to the next,
//! each arc is monotone and lies wholly inside the window or outside. More columns are added until the tolerance is met.

use super::cells::{Cell, End};
use super::corridor::{self, END_SHARE};
use super::located::Located;
use super::topology::Topology;
use super::{order, search};
use crate::algebra::{projection, sparse};
use crate::algebraic::{Abscissa, Algebraic};
use crate::arith::environment::call;
use crate::arith::magnitude;
use crate::control::{Context, Error, Options, Precision, Result};
use rug::Rational;
use std::collections::BTreeMap;

/// The estimated nanoseconds of a column for each part, and the bytes of a corner.
const COLUMN_COST: usize = 50_000;
const CORNER_BYTES: u64 = 500;

/// A closed box: the least and the greatest x, and the same for y.
pub type Window = [[Rational; 2]; 2];

/// A vertex, or a connected piece of an edge, within a window.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polyline {
    /// The vertex or the edge.
    pub cell: Cell,
    /// The x and y of each corner, in the direction of the edge. A vertex has one, which its edges repeat exactly.
    pub points: Vec<[Rational; 2]>,
}

pub fn check_window(window: &Window) -> Result<()> {
    match window.iter().all(|[lo, hi]| lo < hi) {
        true => Ok(()),
        false => Err(Error::InvalidArgument("each lower end of the box must be below its upper end".into())),
    }
}

struct Column {
    /// A closed interval around the true x, which is less than that of the next column.
    range: [Rational; 2],
    x: Rational,
    /// The cell and the y of each point in the window, from below.
    points: Vec<(Cell, Rational)>,
    /// The vertical edges in the window, each with the y of its ends.
    vertical: Vec<(Cell, [Rational; 2])>,
    /// The index of its event.
    event: Option<usize>,
}

struct Tracer<'a> {
    topology: &'a Topology,
    window: &'a Window,
    tolerance: &'a Rational,
    /// Each corner is within `2^-bits` of its point in each coordinate.
    bits: u64,
}

impl Topology {
    /// The vertices in a window, and polylines for the pieces of edges in it.
    ///
    /// Each point of a polyline is within `tolerance` of its piece, and each point of the piece is within that of the
    /// polyline. Polylines meet only in shared vertices, and keep the order of the edges. An edge that only touches the
    /// window gives none. Corners are exact rationals, since rounding them may close a narrow gap.
    pub fn polylines(
        &self,
        window: &Window,
        tolerance: &Rational,
        options: &Options,
    ) -> Result<Vec<Polyline>> {
        call(options, |context| self.trace(context, window, tolerance))
    }

    pub(crate) fn trace(
        &self,
        context: &Context,
        window: &Window,
        tolerance: &Rational,
    ) -> Result<Vec<Polyline>> {
        if *tolerance <= 0 {
            return Err(Error::InvalidArgument("the tolerance must be positive".into()));
        }
        check_window(window)?;
        // The tolerance is above 2^(size - 1).
        let size = magnitude(tolerance.numer()) - magnitude(tolerance.denom());
        let bits = (i64::from(END_SHARE.ilog2()) + 1 - size).max(1) as u64;
        Precision::Absolute(bits).check()?;
        let tracer = Tracer { topology: self, window, tolerance, bits };
        let xs = tracer.breaks(context)?;
        let work = COLUMN_COST.saturating_mul(xs.len() * self.parts.len());
        context.reserve(CORNER_BYTES * (xs.len() * self.parts.len()) as u64)?;
        let columns = context.map(0..xs.len(), work, |context, k| tracer.exact_column(context, &xs, k))?;
        context.begin_phase();
        let inner = context.map(columns.windows(2), 4 * work, |context, ends| {
            tracer.fill(context, [&ends[0], &ends[1]]).inspect(|_| context.advance(1.0 / xs.len() as f64))
        })?;
        let all = columns
            .iter()
            .zip(inner.iter().map(Vec::as_slice).chain([&[][..]]))
            .flat_map(|(column, inner)| [column].into_iter().chain(inner));
        tracer.join(context, &all.collect::<Vec<_>>())
    }

    /// The values of x in a range at which a part is horizontal, without being a horizontal line.
    pub(crate) fn flat_abscissae(
        &self,
        context: &Context,
        range: &super::bounds::Range,
    ) -> Result<Vec<Abscissa>> {
        let work = self.parts.iter().map(|part| 200 * part.curve.f.len().pow(2)).sum();
        let found = context.map(&self.parts, work, |context, part| {
            let f = projection::primitive_part(context, &part.curve.f, 0)?;
            let flat = projection::resultant(context, &f, &sparse::derivative(context, &f, 0)?, 1)?;
            search::abscissae(context, &flat, 0, range)
        })?;
        Ok(found.into_iter().flatten().map(|(x, _)| x).collect())
    }
}

impl Tracer<'_> {
    /// The values of x that must have a column.
    fn breaks(&self, context: &Context) -> Result<Vec<Algebraic>> {
        let (sides, topology) = (self.window[0].clone().map(Abscissa::from), self.topology);
        let [first, last] =
            sides.each_ref().map(|x| topology.position(context, &x.x).map(|(Ok(k) | Err(k))| k));
        let range = self.window[0].clone().map(Some);
        let mut xs =
            [&sides[..], &topology.events[first?..last?], &topology.flat_abscissae(context, &range)?]
                .concat();
        for (part, y) in topology.parts.iter().flat_map(|part| self.window[1].iter().map(move |y| (part, y)))
        {
            xs.extend(search::crossings(context, &part.curve.f, y, &range)?.into_iter().map(|(x, _)| x));
        }
        let merged = order::merged(context, xs.into_iter().map(|x| (x, ())).collect())?;
        Ok(merged.into_iter().map(|(x, _)| x.x).collect())
    }

    fn exact_column(&self, context: &Context, xs: &[Algebraic], k: usize) -> Result<Column> {
        let [below, above] = [k, k + 1].map(|gap| match order::around(xs, gap) {
            [Some(lo), Some(hi)] => order::between(context, Some(lo), Some(hi)).map(Some),
            _ => Ok(None),
        });
        let (below, above, mut bits) = (below?, above?, self.bits);
        loop {
            let (lo, hi) = xs[k].place(context, Precision::Absolute(bits))?.ends();
            if below.as_ref().is_none_or(|below| *below < lo)
                && above.as_ref().is_none_or(|above| hi < *above)
            {
                return self.column(context, &xs[k], [lo, hi]);
            }
            bits += bits / 2 + 8;
        }
    }

    fn column(&self, context: &Context, x: &Algebraic, range: [Rational; 2]) -> Result<Column> {
        let position = self.topology.position(context, x)?;
        let mut all = self.topology.column(context, x, position)?;
        let [bottom, top] = &self.window[1];
        let (Ok(first) | Err(first)) = order::find(all.len(), |k| all[k].0.order_with(context, bottom))?;
        let last =
            order::find(all.len(), |k| all[k].0.order_with(context, top))?.map_or_else(|k| k, |k| k + 1);
        let mut points = Vec::<(Cell, Rational)>::new();
        for k in first..last {
            let sides = [
                points.last().map_or(bottom, |(_, y)| y).clone(),
                all.get(k + 1).map_or(top.clone(), |(y, _)| y.root.ends().0.min(top.clone())),
            ];
            points.push((all[k].1, self.height(context, &mut all[k].0, sides)?));
        }
        let heights: Vec<_> =
            [bottom].into_iter().chain(points.iter().map(|(_, y)| y)).chain([top]).collect();
        let pieces = heights.windows(2).zip(first..).map(|(ends, k)| {
            (self.topology.cell_below(position, &all, k), [ends[0].clone(), ends[1].clone()])
        });
        let vertical = pieces.filter(|(cell, [lo, hi])| matches!(cell, Cell::Edge(_)) && lo < hi).collect();
        Ok(Column {
            x: Rational::from(&range[0] + &range[1]) >> 1u32,
            range,
            points,
            vertical,
            event: position.ok(),
        })
    }

    /// A short y for a point: on a side of the window if the point is, and otherwise strictly between `below` and
    /// `above`, much nearer to the point than to either.
    fn height(&self, context: &Context, y: &mut Located, [below, above]: [Rational; 2]) -> Result<Rational> {
        let mut bits = self.bits + 1;
        loop {
            y.refine(context, Precision::Absolute(bits))?;
            let (lo, hi) = y.root.ends();
            if lo == hi {
                return Ok(lo);
            }
            let spare = Rational::from(1) >> (bits as usize + 1);
            let margin = spare.clone() << 3u32;
            if lo > margin.clone() + &below && margin + &hi < above {
                return Ok(order::inside(Some(lo - &spare), Some(hi + spare)));
            }
            bits += bits / 2 + 4;
        }
    }

    /// The corner of an edge of a strip, in a column at one of its ends or within it.
    fn corner(&self, edge: usize, column: &Column) -> Option<[Rational; 2]> {
        let found = &self.topology.graph.edges[edge];
        let cell = match (0..2)
            .find(|&end| column.event == Some(found.events[end]) && matches!(found.ends[end], End::Vertex(_)))
            .map(|end| found.ends[end])
        {
            Some(End::Vertex(v)) => Cell::Vertex(v),
            _ => Cell::Edge(edge),
        };
        column.points.iter().find(|point| point.0 == cell).map(|(_, y)| [column.x.clone(), y.clone()])
    }

    /// The segments between two neighbouring columns, with their edges. At least one column lies strictly between two
    /// breaks. An arc that is in the window there is in it at the other column too.
    fn segments(&self, ends: [&Column; 2]) -> impl Iterator<Item = (usize, [[Rational; 2]; 2])> {
        let inner =
            ends.into_iter().filter(|column| column.event.is_none()).min_by_key(|column| column.points.len());
        inner.into_iter().flat_map(|column| &column.points).filter_map(move |(cell, _)| match *cell {
            Cell::Edge(edge) => Some((edge, [self.corner(edge, ends[0])?, self.corner(edge, ends[1])?])),
            _ => None,
        })
    }

    /// The columns between those of two neighbouring breaks.
    fn fill(&self, context: &Context, [first, last]: [&Column; 2]) -> Result<Vec<Column>> {
        let middle = |lo: &Column, hi: &Column| {
            let x = order::inside(Some(lo.range[1].clone()), Some(hi.range[0].clone()));
            self.column(context, &x.clone().into(), [x.clone(), x])
        };
        let (mut done, mut pending) = (Vec::<Column>::new(), vec![middle(first, last)?]);
        loop {
            let (lo, hi) = (done.last().unwrap_or(first), pending.last().unwrap_or(last));
            context.reserve(CORNER_BYTES * (done.len() * (1 + lo.points.len())) as u64)?;
            let mut is_close = true;
            for (edge, [a, b]) in self.segments([lo, hi]) {
                let curve =
                    &self.topology.parts[self.topology.graph.edges[edge].part.unwrap_or_default()].curve;
                is_close = is_close && corridor::is_close(context, curve, [&a, &b], self.tolerance)?;
            }
            match if is_close { None } else { Some(middle(lo, hi)?) } {
                Some(column) => pending.push(column),
                None if pending.is_empty() => return Ok(done),
                None => done.extend(pending.pop()),
            }
        }
    }

    fn join(&self, context: &Context, columns: &[&Column]) -> Result<Vec<Polyline>> {
        // By edge, the polyline that it last had.
        let (mut lines, mut latest) = (Vec::<Polyline>::new(), BTreeMap::<usize, usize>::new());
        context
            .reserve(CORNER_BYTES * columns.iter().map(|column| column.points.len() as u64).sum::<u64>())?;
        for (k, column) in columns.iter().enumerate() {
            context.spend(500 * (1 + column.points.len()))?;
            let at = |y: &Rational| [column.x.clone(), y.clone()];
            let vertices = column.points.iter().filter(|(cell, _)| matches!(cell, Cell::Vertex(_)));
            lines.extend(vertices.map(|(cell, y)| Polyline { cell: *cell, points: vec![at(y)] }));
            lines.extend(
                column
                    .vertical
                    .iter()
                    .map(|(cell, ends)| Polyline { cell: *cell, points: ends.iter().map(at).collect() }),
            );
            for (edge, [a, b]) in
                columns.get(k + 1).into_iter().flat_map(|next| self.segments([column, next]))
            {
                match latest.get(&edge).filter(|&&line| lines[line].points.last() == Some(&a)) {
                    Some(&line) => lines[line].points.push(b),
                    None => {
                        latest.insert(edge, lines.len());
                        lines.push(Polyline { cell: Cell::Edge(edge), points: vec![a, b] });
                    }
                }
            }
        }
        Ok(lines)
    }
}
