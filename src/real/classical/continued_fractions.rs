//! Vincent's continued fractions, with Akritas and Strzebonski's jumps by a lower root bound: the
//! integer solver of Strzebonski and Tsigaridas's ICF (section 6).

use super::found::Found;
use crate::algebra::shift;
use crate::arith::{Dyadic, Estimate, Sign, shift as shift_integer};
use crate::control::{Context, Result, limits};
use crate::evaluate::bounds;
use crate::real::range::Range;
use rug::{Integer, Rational};

/// The map `x -> (a x + b) / (c x + d)`, whose entries are not negative.
#[derive(Clone)]
struct Moebius {
    /// a and c: the image of infinity.
    far: [Integer; 2],
    /// b and d: the image of 0.
    near: [Integer; 2],
}

impl Moebius {
    /// Puts `x + 1` for x.
    fn shifted(mut self) -> Moebius {
        self.near.iter_mut().zip(&self.far).for_each(|(near, far)| *near += far);
        self
    }

    /// Puts `1/x` for x.
    fn inverted(self) -> Moebius {
        Moebius { far: self.near, near: self.far }
    }

    fn at_zero(&self) -> Rational {
        Rational::from((&self.near[0], &self.near[1]))
    }
}

struct Node {
    /// For x > 0 it has the sign of the input at `map(x)`. Its first and last coefficients are not zero.
    f: Vec<Integer>,
    map: Moebius,
    depth: u64,
    /// The part of the progress count that it stands for.
    share: f64,
    /// How many nodes wait until this one's subtree is done, for the memory limit.
    waiting: u64,
}

struct Search<'a> {
    range: &'a Range,
    /// It stands in for infinity.
    bound: Rational,
}

/// The positive roots of a square-free `f`, which are below `2^top`, in no order: among them all in `range`.
pub fn isolate(context: &Context, f: &[Integer], top: i64, range: &Range) -> Result<Vec<Found>> {
    limits::check_bits("a root bound", top.unsigned_abs())?;
    let search = Search { range, bound: Dyadic::power_of_two(top).to_rational() };
    if !range.meets(&Rational::new(), &search.bound) {
        return Ok(Vec::new());
    }
    // Starting just below the range saves a walk past every root before it.
    let start = range.lo.as_ref().map_or(Integer::new(), |lo| Integer::from(lo.ceil_ref()) - 1).max(0.into());
    let one = Integer::from(1);
    let mut f = shift::substitute(context, f, [&start, &one, &one])?;
    remove_root_at_zero(&mut f);
    let work = f.len().pow(2).saturating_mul(100 + shift::height(&f) as usize / 8);
    let map = Moebius { far: [one.clone(), Integer::new()], near: [start, one] };
    let (mut nodes, mut found) = (Vec::new(), Vec::new());
    nodes.extend(search.examine(context, Node { f, map, depth: 0, share: 0.5, waiting: 0 }, &mut found)?);
    found.extend(
        context
            .explore(nodes, work, |context, node, nodes, found| search.step(context, node, nodes, found))?,
    );
    Ok(found)
}

impl Search<'_> {
    /// Jumps towards the roots, and splits at 1 by putting `x + 1` and `1/(x + 1)` for x.
    fn step(
        &self,
        context: &Context,
        node: Node,
        nodes: &mut Vec<Node>,
        found: &mut Vec<Found>,
    ) -> Result<()> {
        let Node { mut f, mut map, depth, share, waiting } = node;
        let estimates: Vec<_> = f.iter().map(Estimate::of_integer).collect();
        if let Some(jump @ 0..) = bounds::below_positive_roots(&estimates) {
            shift::scale_by_power_of_two(context, &mut f, jump)?;
            shift::by_one(context, &mut f)?;
            map.far.iter_mut().for_each(|entry| shift_integer(entry, jump));
            map = map.shifted();
        }
        let child = |f, map, waiting| Node { f, map, depth: depth + 1, share: share / 2.0, waiting };
        let (mut above, upper) = (f.clone(), map.clone().shifted());
        shift::by_one(context, &mut above)?;
        let hit = remove_root_at_zero(&mut above);
        found.extend(hit.then(|| Found::exact(upper.at_zero())));
        // By Budan's theorem this bounds the roots in (0, 1), and has their parity.
        let lost = shift::variations(&f) - shift::variations(&above) - usize::from(hit);
        let above = self.examine(context, child(above, upper, waiting), found)?;
        let (lower, waiting) = (map.inverted().shifted(), waiting + u64::from(above.is_some()));
        nodes.extend(above);
        let interval = self.interval(&lower, Sign::of(f[0] > 0));
        if lost >= 2 && self.range.meets(&interval.lo, &interval.hi) {
            f.reverse();
            shift::by_one(context, &mut f)?;
            remove_root_at_zero(&mut f);
            nodes.extend(self.examine(context, child(f, lower, waiting), found)?);
        } else {
            found.extend((lost == 1).then_some(interval));
            context.record_nodes(1, depth + 1);
            context.advance(share / 2.0);
        }
        Ok(())
    }

    /// Applies Descartes' rule, and gives the node back if it must be split.
    fn examine(&self, context: &Context, node: Node, found: &mut Vec<Found>) -> Result<Option<Node>> {
        context.record_nodes(1, node.depth);
        context.record_precision(shift::height(&node.f) as u64);
        shift::reserve_growth(context, &node.f, 2 * node.f.len() as i64, node.waiting + 3)?;
        let interval = self.interval(&node.map, Sign::of(node.f[0] < 0));
        if interval.lo < interval.hi && self.range.meets(&interval.lo, &interval.hi) {
            match shift::variations(&node.f) {
                0 => {}
                1 => found.push(interval),
                _ => return Ok(Some(node)),
            }
        }
        context.advance(node.share);
        Ok(None)
    }

    /// The image of the positive axis, as if it held one root and had `sign` next to the image of 0.
    fn interval(&self, map: &Moebius, sign: Sign) -> Found {
        let [a, c] = &map.far;
        if *c == 0 {
            return Found { lo: map.at_zero(), hi: self.bound.clone(), sign_below: sign };
        }
        match (map.at_zero(), Rational::from((a, c))) {
            (lo, hi) if lo < hi => Found { lo, hi, sign_below: sign },
            (hi, lo) => Found { lo, hi, sign_below: sign.flipped() },
        }
    }
}

fn remove_root_at_zero(f: &mut Vec<Integer>) -> bool {
    let is_root = f[0] == 0;
    if is_root {
        f.remove(0);
    }
    is_root
}
