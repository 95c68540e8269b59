//! The values of x at which an arrangement changes.
//!
//! The curves are first split into *parts*: square-free, pairwise coprime polynomials with no vertical line. An *event*
//! is a value of x with a critical fibre of a part, a root of the resultant of two parts, or a vertical line.

use super::bounds::WHOLE_LINE;
use super::curve::Curve;
use super::located::Located;
use super::pair::Pair;
use super::stack::{self, Stack};
use super::{order, search};
use crate::algebra::projection;
use crate::algebra::sparse::{self, MPoly};
use crate::algebraic::Abscissa;
use crate::control::{Context, Result};
use std::collections::btree_map::{BTreeMap, Entry};
use std::sync::Arc;

/// The estimated nanoseconds of a resultant and its roots, for each pair of terms.
const PAIR_COST: usize = 200;
/// The same for the meetings of two parts in one fibre.
const MEETING_COST: usize = 30_000;

/// The positions, in the input, of the curves that have some factor.
pub type Carriers = Arc<[usize]>;

/// A part, and the index of one of its arcs or of one of its points in a fibre, counted from below.
pub type Spot = (usize, usize);

#[derive(Clone)]
pub struct Part {
    pub curve: Arc<Curve>,
    pub carriers: Carriers,
}

/// Two parts whose resultant vanishes.
pub struct Contact {
    parts: [usize; 2],
    pair: Arc<Pair>,
    /// The multiplicity of x in the resultant.
    order: usize,
}

enum Cause {
    Stack(usize, Stack),
    Contact(Contact),
    Line(Carriers),
}

pub struct Event {
    pub fibres: Fibres,
    /// By part.
    pub stacks: BTreeMap<usize, Stack>,
    contacts: Vec<Contact>,
    /// The pairs of equal points, once [`Event::meet`] has found them.
    pub meetings: Vec<[Spot; 2]>,
    pub line: Option<Carriers>,
}

/// The points of the parts above one x. Each part is solved when it is first needed.
pub struct Fibres {
    pub x: Abscissa,
    known: BTreeMap<usize, Vec<Located>>,
}

impl Fibres {
    pub fn new(x: Abscissa) -> Fibres {
        Fibres { x, known: BTreeMap::new() }
    }

    pub fn of(&mut self, context: &Context, parts: &[Part], part: usize) -> Result<&mut Vec<Located>> {
        Ok(match self.known.entry(part) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(parts[part].curve.points(context, &self.x)?),
        })
    }
}

impl Event {
    /// The two parts, if all that happens is that one arc of each crosses the other.
    pub fn lone_crossing(&self) -> Option<[usize; 2]> {
        let [contact] = &self.contacts[..] else { return None };
        (contact.order == 1 && self.stacks.is_empty() && self.line.is_none()).then_some(contact.parts)
    }

    /// Whether no two parts are tangent.
    pub fn is_transversal(&self) -> bool {
        self.contacts.iter().all(|contact| contact.order == 1)
    }

    pub fn meet(&mut self, context: &Context, parts: &[Part]) -> Result<()> {
        for Contact { parts: [a, b], pair, order } in &self.contacts {
            let mut f = self.fibres.of(context, parts, *a)?.clone();
            let mut g = self.fibres.of(context, parts, *b)?.clone();
            let found = pair.meetings(context, &self.fibres.x, *order, [&mut f, &mut g])?;
            self.meetings.extend(found.into_iter().map(|[i, j]| [(*a, i), (*b, j)]));
        }
        Ok(())
    }
}

/// The parts of the curves, and the events from left to right. All but the lone crossings have their meetings.
pub fn of_curves(context: &Context, curves: &[&MPoly]) -> Result<(Vec<Part>, Vec<Event>)> {
    let (mut parts, mut causes) = (Vec::new(), Vec::new());
    for factor in projection::coprime_basis(context, curves)? {
        let mut carriers = Vec::new();
        for (index, f) in curves.iter().enumerate() {
            let carries =
                curves.len() == 1 || **f == factor || sparse::divide(context, f, &factor)?.is_some();
            carriers.extend(carries.then_some(index));
        }
        let (carriers, content) = (Carriers::from(carriers), projection::content(context, &factor, 1)?);
        let lines = search::abscissae(context, &content, 0, WHOLE_LINE)?;
        causes.extend(lines.into_iter().map(|(x, _)| (x, Cause::Line(carriers.clone()))));
        if factor.degrees()[1] > 0 {
            let f = if content.is_constant() {
                factor
            } else {
                sparse::divide_known(context, &factor, &content)?
            };
            parts.push(Part { curve: Curve::new(context, f)?, carriers });
        }
    }
    let terms: usize = parts.iter().map(|part| part.curve.f.len()).sum();
    let work = if parts.len() > 1 { PAIR_COST.saturating_mul(terms).saturating_mul(terms) } else { 0 };
    context.reserve((parts.len() as u64).pow(2) * 300)?;
    // A part that is paired with itself stands for its own stacks.
    let pairs = (0..parts.len()).flat_map(|a| (a..parts.len()).map(move |b| [a, b]));
    let of_pair = |context: &Context, [a, b]: [usize; 2]| -> Result<Vec<_>> {
        if a == b {
            let stacks = stack::stacks(context, &parts[a].curve)?;
            return Ok(stacks.into_iter().map(|(x, stack)| (x, Cause::Stack(a, stack))).collect());
        }
        let pair = Arc::new(Pair::new([a, b].map(|part| parts[part].curve.clone())));
        let roots = pair.abscissae(context, WHOLE_LINE)?;
        context.advance(2.0 / (parts.len() * (parts.len() - 1)) as f64);
        let contact = |order| Cause::Contact(Contact { parts: [a, b], pair: pair.clone(), order });
        Ok(roots.into_iter().map(|(x, order)| (x, contact(order))).collect())
    };
    context.begin_phase();
    match parts.len() {
        1 => causes.extend(of_pair(context, [0, 0])?),
        _ => causes.extend(context.map(pairs, work, of_pair)?.into_iter().flatten()),
    }
    let events: Vec<_> =
        order::merged(context, causes)?.into_iter().map(|(x, causes)| gathered(x, causes)).collect();
    let contacts: usize =
        events.iter().filter(|event| event.lone_crossing().is_none()).map(|event| event.contacts.len()).sum();
    let events = context.map(events, MEETING_COST * contacts, |context, mut event| {
        if event.lone_crossing().is_none() {
            event.meet(context, &parts)?;
        }
        Ok(event)
    })?;
    Ok((parts, events))
}

fn gathered(x: Abscissa, causes: Vec<Cause>) -> Event {
    let (stacks, contacts, meetings, line) = Default::default();
    let mut event = Event { fibres: Fibres::new(x), stacks, contacts, meetings, line };
    for cause in causes {
        match cause {
            Cause::Stack(part, stack) => drop(event.stacks.insert(part, stack)),
            Cause::Contact(contact) => event.contacts.push(contact),
            Cause::Line(carriers) => event.line = Some(carriers),
        }
    }
    event
}
