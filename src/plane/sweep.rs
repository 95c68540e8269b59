//! A sweep from left to right, which joins the arcs of all parts into a graph.
//!
//! Between two events lies a *strip*, in which the arcs keep their order. The sweep carries that order along, so an
//! event needs numbers only for the few arcs whose order it changes.

use super::cells::{Cell, Edge, End, Height, Vertex};
use super::events::{Carriers, Event, Fibres, Part, Spot};
use super::graph::{Change, Graph, Sets};
use super::located::Located;
use super::order;
use super::stack::Point;
use crate::algebraic::Abscissa;
use crate::control::{Context, Result};
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

/// The estimated nanoseconds for each arc at an event, and the bytes of a vertex or an edge with its history.
const ARC_COST: usize = 100;
const CELL_BYTES: u64 = 400;

type Spots = SmallVec<[Spot; 2]>;

/// A point of an event's fibre.
struct Group {
    /// The points of parts that it equals, ascending.
    members: Spots,
    /// The number of arcs that end in it from the left.
    left: usize,
}

struct Sweep<'a> {
    parts: &'a [Part],
    xs: &'a [Abscissa],
    graph: Graph,
    /// The arcs of the present strip, from below.
    arcs: Vec<Spot>,
    /// The piece of a face below each arc, and last that above all.
    gaps: Vec<usize>,
    pieces: Sets,
}

pub fn sweep(context: &Context, parts: &[Part], xs: &[Abscissa], events: Vec<Event>) -> Result<Graph> {
    let (graph, arcs, gaps, pieces) = Default::default();
    let mut sweep = Sweep { parts, xs, graph, arcs, gaps, pieces };
    sweep.start(context)?;
    for (index, mut event) in events.into_iter().enumerate() {
        context.reserve(CELL_BYTES * sweep.graph.edges.len() as u64 + 16 * sweep.pieces.len() as u64)?;
        let window = sweep.window(context, &mut event)?;
        context.spend(ARC_COST * (window.len() + 10) + sweep.arcs.len())?;
        let (changes, arcs, above) = Default::default();
        let gaps = vec![sweep.pieces.add()];
        let (next, right) = (window.start, None);
        Step { sweep: &mut sweep, event, index, changes, arcs, gaps, next, right, above }
            .run(context, window)?;
    }
    sweep.graph.finish(context, sweep.pieces)?;
    Ok(sweep.graph)
}

impl Sweep<'_> {
    fn fibres_in(&self, context: &Context, strip: usize) -> Result<Fibres> {
        let [lo, hi] = order::around(self.xs, strip).map(|x| x.map(|x| &x.x));
        Ok(Fibres::new(order::between(context, lo, hi)?.into()))
    }

    /// Sorts arcs by their points in a fibre of their strip.
    fn sorted(
        &self,
        context: &Context,
        fibres: &mut Fibres,
        arcs: impl IntoIterator<Item = Spot>,
    ) -> Result<Vec<Spot>> {
        order::sorted(context, arcs, |a, b| {
            if a.0 == b.0 {
                return Ok(a.cmp(&b));
            }
            let mut first = fibres.of(context, self.parts, a.0)?[a.1].clone();
            first.order_apart(context, &mut fibres.of(context, self.parts, b.0)?[b.1])
        })
    }

    /// Starts an edge, whose other end is at first taken to be at the far right.
    fn open(
        &mut self,
        part: Option<usize>,
        curves: Carriers,
        (end, event): (End, usize),
        faces: [usize; 2],
    ) -> usize {
        self.graph.edges.push(Edge {
            ends: [end, End::Right],
            faces,
            component: 0,
            curves,
            part,
            events: [event; 2],
        });
        self.graph.edges.len() - 1
    }

    fn close(&mut self, edge: usize, (end, event): (End, usize)) {
        (self.graph.edges[edge].ends[1], self.graph.edges[edge].events[1]) = (end, event);
    }

    fn edges_of(&self, part: usize) -> &[usize] {
        self.graph.histories[part].last().map_or(&[], |change| &change.arcs)
    }

    fn start(&mut self, context: &Context) -> Result<()> {
        let (mut fibres, mut arcs) = (self.fibres_in(context, 0)?, Vec::new());
        for part in 0..self.parts.len() {
            let count = fibres.of(context, self.parts, part)?.len();
            arcs.extend((0..count).map(|arc| (part, arc)));
            self.graph.histories.push(vec![Change { strip: 0, points: Vec::new(), arcs: vec![0; count] }]);
        }
        self.arcs = self.sorted(context, &mut fibres, arcs)?;
        self.gaps = (0..=self.arcs.len()).map(|_| self.pieces.add()).collect();
        for (k, (part, arc)) in self.arcs.clone().into_iter().enumerate() {
            let edge = self.open(Some(part), self.parts[part].carriers.clone(), (End::Left, 0), [k + 1, k]);
            self.graph.histories[part][0].arcs[arc] = edge;
        }
        self.graph.lowest.push(Cell::Face(0));
        Ok(())
    }

    /// The arcs that the event may concern. Two arcs that cross are neighbours. So if the parts of a lone crossing are
    /// neighbours in only one place, that is where they cross.
    fn window(&self, context: &Context, event: &mut Event) -> Result<Range<usize>> {
        let Some([a, b]) = event.lone_crossing() else { return Ok(0..self.arcs.len()) };
        let are_neighbours = |&k: &usize| [[a, b], [b, a]].contains(&[self.arcs[k - 1].0, self.arcs[k].0]);
        let places: SmallVec<[usize; 4]> = (1..self.arcs.len()).filter(are_neighbours).collect();
        match places[..] {
            [k] => event.meetings.push([self.arcs[k - 1], self.arcs[k]]),
            _ => event.meet(context, self.parts)?,
        }
        let meets = |&k: &usize| {
            event.meetings.iter().any(|pair| pair.contains(&self.arcs[k - 1]) && pair.contains(&self.arcs[k]))
        };
        Ok(places.into_iter().find(meets).map_or(0..self.arcs.len(), |k| k - 1..k + 1))
    }
}

/// The passage over one event, from below.
struct Step<'a, 'b> {
    sweep: &'a mut Sweep<'b>,
    event: Event,
    index: usize,
    /// By part.
    changes: BTreeMap<usize, Change>,
    /// The arcs and the gaps to the right, so far.
    arcs: Vec<Spot>,
    gaps: Vec<usize>,
    /// The first arc on the left that has not yet been passed.
    next: usize,
    /// A fibre of the strip to the right, once one is needed.
    right: Option<Fibres>,
    /// The cell of the fibre just above the last point.
    above: Option<Cell>,
}

impl Step<'_, '_> {
    fn point(&self, (part, index): Spot) -> &Point {
        self.event.stacks.get(&part).map_or(const { &Point::PLAIN }, |stack| &stack.points[index])
    }

    fn change(&mut self, part: usize) -> &mut Change {
        self.changes.entry(part).or_insert_with(|| {
            let (strip, old) = (self.index + 1, self.sweep.edges_of(part));
            match self.event.stacks.get(&part) {
                None => Change {
                    strip,
                    points: old.iter().copied().map(Cell::Edge).collect(),
                    arcs: old.to_vec(),
                },
                Some(stack) => {
                    let arcs = stack.down[1]
                        + stack.up[1]
                        + stack.points.iter().map(|point| point.arcs[1]).sum::<usize>();
                    Change { strip, points: vec![Cell::Edge(0); stack.points.len()], arcs: vec![0; arcs] }
                }
            }
        })
    }

    /// The arcs that leave a point to the right.
    fn arcs_from(&self, (part, index): Spot) -> impl Iterator<Item = Spot> + use<> {
        let first = self.event.stacks.get(&part).map_or(index, |stack| {
            stack.down[1] + stack.points[..index].iter().map(|point| point.arcs[1]).sum::<usize>()
        });
        (first..first + self.point((part, index)).arcs[1]).map(move |arc| (part, arc))
    }

    /// The point in which an arc on the left ends, unless it goes to infinity.
    fn target(&self, (part, arc): Spot) -> Option<Spot> {
        let Some(stack) = self.event.stacks.get(&part) else { return Some((part, arc)) };
        let mut passed = stack.down[0];
        let index = stack.points.iter().position(|point| {
            passed += point.arcs[0];
            arc < passed
        });
        index.filter(|_| arc >= stack.down[0]).map(|index| (part, index))
    }

    fn located(&mut self, context: &Context, members: &Spots) -> Result<Located> {
        match members.iter().find_map(|&spot| self.point(spot).repeated.clone()) {
            Some(y) => Ok(y),
            None => Ok(self.event.fibres.of(context, self.sweep.parts, members[0].0)?[members[0].1].clone()),
        }
    }

    /// The order of two different points of the fibre.
    fn order(&mut self, context: &Context, a: &Spots, b: &Spots) -> Result<Ordering> {
        match a.iter().find_map(|a| b.iter().find(|b| a.0 == b.0).map(|b| a.cmp(b))) {
            Some(order) => Ok(order),
            None => self.located(context, a)?.order_apart(context, &mut self.located(context, b)?),
        }
    }

    /// The points of the fibre, from below. The arcs on the left give the order of all that they reach.
    fn groups(&mut self, context: &Context, window: Range<usize>) -> Result<Vec<Group>> {
        // Any two parts through a point have a meeting there.
        let mut equal = BTreeMap::<Spot, Spots>::new();
        for (a, b) in self.event.meetings.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            equal.entry(a).or_insert_with(|| smallvec![a]).push(b);
        }
        equal.values_mut().for_each(|members| members.sort_unstable());
        let members = |spot: Spot| equal.get(&spot).cloned().unwrap_or_else(|| smallvec![spot]);
        let mut groups = Vec::<Group>::new();
        for spot in self.sweep.arcs[window].iter().filter_map(|&arc| self.target(arc)) {
            match groups.last_mut().filter(|group| group.members.contains(&spot)) {
                Some(group) => group.left += 1,
                None => groups.push(Group { members: members(spot), left: 1 }),
            }
        }
        let spots = self
            .event
            .stacks
            .iter()
            .flat_map(|(&part, stack)| (0..stack.points.len()).map(move |index| (part, index)));
        let is_new = |spot: &Spot| {
            members(*spot)[0] == *spot && members(*spot).iter().all(|&other| self.point(other).arcs[0] == 0)
        };
        for members in Vec::from_iter(spots.filter(is_new).map(members)) {
            let (Ok(place) | Err(place)) =
                order::find(groups.len(), |k| self.order(context, &groups[k].members, &members))?;
            groups.insert(place, Group { members, left: 0 });
        }
        Ok(groups)
    }

    /// Ends the next arcs on the left, and gives their edges.
    fn close(&mut self, count: usize, end: End) -> SmallVec<[usize; 4]> {
        let arcs = &self.sweep.arcs[self.next..][..count];
        let edges: SmallVec<_> = arcs.iter().map(|&(part, arc)| self.sweep.edges_of(part)[arc]).collect();
        edges.iter().for_each(|&edge| self.sweep.close(edge, (end, self.index)));
        self.next += count;
        edges
    }

    fn push(&mut self, arc: Spot) -> [usize; 2] {
        let faces = [self.sweep.pieces.add(), self.gaps[self.arcs.len()]];
        self.arcs.push(arc);
        self.gaps.push(faces[0]);
        faces
    }

    /// Starts edges along these arcs on the right.
    fn open(
        &mut self,
        context: &Context,
        mut arcs: Vec<Spot>,
        is_sorted: bool,
        end: End,
    ) -> Result<SmallVec<[usize; 4]>> {
        if !is_sorted && arcs.iter().any(|arc| arc.0 != arcs[0].0) {
            let mut fibres =
                self.right.take().map_or_else(|| self.sweep.fibres_in(context, self.index + 1), Ok)?;
            arcs = self.sweep.sorted(context, &mut fibres, arcs)?;
            self.right = Some(fibres);
        }
        let open = |(part, arc): Spot| {
            let faces = self.push((part, arc));
            let edge = self.sweep.open(
                Some(part),
                self.sweep.parts[part].carriers.clone(),
                (end, self.index),
                faces,
            );
            self.change(part).arcs[arc] = edge;
            edge
        };
        Ok(arcs.into_iter().map(open).collect())
    }

    /// Passes the open interval of the fibre above `end`. It is a vertical edge, or else it joins two pieces of a face.
    fn interval(&mut self, end: End) -> Cell {
        let faces = [self.sweep.gaps[self.next], self.gaps[self.arcs.len()]];
        *self.above.insert(match self.event.line.clone() {
            Some(curves) => Cell::Edge(self.sweep.open(None, curves, (end, self.index), faces)),
            None => {
                self.sweep.pieces.join(faces[0], faces[1]);
                Cell::Face(faces[0])
            }
        })
    }

    /// Ends the vertical edge, if there is one.
    fn close_vertical(&mut self, end: End) -> Option<usize> {
        let Some(Cell::Edge(edge)) = self.above else { return None };
        self.sweep.close(edge, (end, self.index));
        Some(edge)
    }

    /// The arcs that go to infinity beside the fibre.
    fn asymptotes(&mut self, context: &Context, end: End) -> Result<()> {
        let (mut left, mut right) = (0, Vec::new());
        for part in Vec::from_iter(self.event.stacks.keys().copied()) {
            let (all, stack) = (self.change(part).arcs.len(), &self.event.stacks[&part]);
            let (arcs, first) =
                if end == End::Down { (stack.down, 0) } else { (stack.up, all - stack.up[1]) };
            left += arcs[0];
            right.extend((first..first + arcs[1]).map(|arc| (part, arc)));
        }
        self.close(left, end);
        self.open(context, right, false, end).map(drop)
    }

    fn pass(&mut self, context: &Context, Group { members, left }: Group) -> Result<()> {
        let (spot, point) = (members[0], self.point(members[0]));
        if members.len() == 1 && self.event.line.is_none() && point.arcs == [1, 1] && !point.is_singular {
            let edge = self.sweep.edges_of(spot.0)[self.sweep.arcs[self.next].1];
            let arc = self.arcs_from(spot).next().unwrap_or(spot);
            if let Some(change) = self.changes.get_mut(&spot.0) {
                (change.points[spot.1], change.arcs[arc.1]) = (Cell::Edge(edge), edge);
            }
            self.push(arc);
            self.next += 1;
            self.interval(End::Down);
            return Ok(());
        }
        let index = self.sweep.graph.vertices.len();
        let end = End::Vertex(index);
        // Smooth arcs that are not tangent leave a point in the reverse of the order in which they came.
        let reverses =
            self.event.is_transversal() && members.iter().all(|&spot| self.point(spot).repeated.is_none());
        let came = self.sweep.arcs[self.next..][..left].iter().rev().filter_map(|&arc| self.target(arc));
        let sources: Spots = if reverses { came.collect() } else { members.clone() };
        let right = sources.into_iter().flat_map(|spot| self.arcs_from(spot)).collect();
        let mut edges: SmallVec<_> = self.close_vertical(end).into_iter().collect();
        let came = self.close(left, end);
        edges.extend(self.open(context, right, reverses, end)?);
        let above = self.interval(end);
        if let Cell::Edge(edge) = above {
            edges.push(edge);
        }
        edges.extend(came.into_iter().rev());
        members.iter().for_each(|&(part, point)| self.change(part).points[point] = Cell::Vertex(index));
        let y = members
            .iter()
            .find_map(|&spot| self.point(spot).repeated.clone())
            .map_or(Height::Of(spot), Height::Known);
        let (curves, is_singular, is_extreme) = self.kind(&members);
        self.sweep.graph.vertices.push(Vertex {
            is_singular,
            is_extreme,
            component: 0,
            curves,
            edges,
            event: self.index,
            y,
            above,
        });
        Ok(())
    }

    /// The curves through a point, whether one is singular there, and whether one is smooth and extreme. A curve is
    /// singular where one of its factors is, and where two of them meet.
    fn kind(&self, members: &Spots) -> (Carriers, bool, bool) {
        let factors = members.iter().map(|&spot| (&self.sweep.parts[spot.0].carriers, self.point(spot)));
        let factors = factors.chain(self.event.line.iter().map(|curves| (curves, const { &Point::PLAIN })));
        let mut all: SmallVec<[(usize, &Point); 4]> =
            factors.flat_map(|(curves, point)| curves.iter().map(move |&curve| (curve, point))).collect();
        all.sort_unstable_by_key(|(curve, _)| *curve);
        let curves = || all.chunk_by(|a, b| a.0 == b.0);
        let is_singular = |factors: &[(usize, &Point)]| factors.len() > 1 || factors[0].1.is_singular;
        let is_extreme = curves().any(|factors| !is_singular(factors) && factors[0].1.arcs != [1, 1]);
        (curves().map(|factors| factors[0].0).collect(), curves().any(is_singular), is_extreme)
    }

    fn run(mut self, context: &Context, window: Range<usize>) -> Result<()> {
        let groups = self.groups(context, window.clone())?;
        self.asymptotes(context, End::Down)?;
        let first = self.interval(End::Down);
        let lowest = if window.start == 0 { first } else { Cell::Face(self.sweep.gaps[0]) };
        groups.into_iter().try_for_each(|group| self.pass(context, group))?;
        self.close_vertical(End::Up);
        self.asymptotes(context, End::Up)?;
        let Step { sweep, changes, arcs, gaps, .. } = self;
        sweep.gaps.splice(window.start..=window.end, gaps);
        sweep.arcs.splice(window, arcs);
        sweep.graph.lowest.extend([lowest, Cell::Face(sweep.gaps[0])]);
        changes.into_iter().for_each(|(part, change)| sweep.graph.histories[part].push(change));
        Ok(())
    }
}
