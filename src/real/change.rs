//! The stage that changes the variable. The search runs on an easier polynomial in y, and its roots are
//! carried back to x.
//!
//! The change is increasing wherever it is used, so it keeps the order of the roots and the signs beside
//! them. It does not keep dyadic numbers, so each end moves a little outwards, into the gap between two
//! intervals. The search has proved that gap free of roots, and so no value needs to be computed.

use super::merge::{self, Sources};
use super::range::Range;
use super::refine::narrow;
use super::repeats::Repeats;
use super::root::{Place, Root, RootList, Span};
use super::signs;
use super::variable::Variable;
use crate::algebra::shift;
use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, Estimate, Sign, magnitude};
use crate::control::{Context, Error, Method, Result};
use crate::evaluate::bounds;
use crate::source::{Function, Integers, Source, structure};
use rug::{Integer, Rational};
use std::sync::Arc;

/// An end moves by at most 2^-this of the gap beside it, so two neighbours stay apart even if doubles
/// round the distance to twice as much.
const GAP_BITS: i64 = 3;
/// An end moves by at most 2^-this of the width of its interval, and of its own size.
const OWN_BITS: i64 = 2;
/// The nanoseconds that it takes to carry back a root with short ends.
const ROOT_COST: usize = 200;

/// The polynomial and the range in y.
pub struct Change {
    pub source: Arc<dyn Source>,
    pub range: Range,
    variable: Variable,
    /// The multiplicity of the root y = 0, which is left out of the source.
    zeros: usize,
}

impl Change {
    /// Looks for a power of x and then, under the default method and if it `may_move`, for a better centre.
    /// It may find repeated roots on the way, and then makes no change.
    #[inline]
    pub fn find(
        context: &Context,
        source: &dyn Source,
        range: &Range,
        repeats: &Repeats,
        may_move: bool,
    ) -> Result<Option<Change>> {
        let change = |variable: Variable, source, zeros| {
            Ok(Some(Change { source, range: variable.image_of(context, range)?, variable, zeros }))
        };
        let stride = match source.integers() {
            Some(f) => structure::stride(f.iter().map(|a| a.cmp0().is_eq())),
            None => structure::stride((0..=source.degree()).map(|k| {
                let mut estimate = [Estimate::ZERO];
                source.estimates(k, &mut estimate);
                estimate[0].is_zero()
            })),
        };
        if stride > 1
            && let Some(deflated) = source.deflated(context, stride)?
        {
            return change(Variable::Power(stride), deflated, 0);
        }
        let is_needless = |work| Ok(signs::suffice(source, range) || repeats.are_found_after(context, work)?);
        if let (Some(f), Method::Auto, true) = (source.integers(), context.options().method, may_move)
            && let Some(structure::Recentred { centre, mut coefficients }) =
                structure::recentre_unless(context, f, is_needless)?
        {
            let zeros = coefficients.iter().take_while(|a| **a == 0).count();
            coefficients.drain(..zeros);
            return change(Variable::Moved(centre), Arc::new(Integers::new(coefficients)), zeros);
        }
        Ok(None)
    }

    pub fn moves_the_centre(&self) -> bool {
        matches!(self.variable, Variable::Moved(_))
    }

    /// Turns the result of [`search`](super::search::search) in y into that for `original` on `range`.
    pub fn undo(
        self,
        context: &Context,
        original: &dyn Source,
        range: &Range,
        mut factors: Option<Sources>,
        roots: &mut RootList,
    ) -> Result<Option<Sources>> {
        self.leave_room_at_the_ends(context, factors.as_deref(), roots)?;
        self.restore_zero(&mut factors, roots);
        *roots =
            (0..roots.len()).map(|index| self.carry_back(context, roots, index)).collect::<Result<_>>()?;
        if self.variable.is_even() {
            roots.insert_many(0, roots.clone().into_iter().rev());
            let half = roots.len() / 2;
            roots[..half].iter_mut().for_each(Root::reflect);
        }
        let factors = factors
            .map(|factors| factors.iter().map(|factor| self.factor_in_x(context, &**factor)).collect());
        let factors: Option<Sources> = factors.transpose()?;
        for index in 0..factors.as_ref().map_or(1, Vec::len) {
            let source = factors.as_ref().map_or(original, |factors| &*factors[index]);
            if self.moves_the_centre() {
                keep_off_zero(source, index, roots);
            }
            merge::clip(context, source, index, range, roots)?;
        }
        Ok(factors)
    }

    /// Nothing is known beyond the range, so the outermost intervals must not reach its ends.
    fn leave_room_at_the_ends(
        &self,
        context: &Context,
        factors: Option<&[Arc<dyn Source>]>,
        roots: &mut RootList,
    ) -> Result<()> {
        for (is_lower, end) in [(true, &self.range.lo), (false, &self.range.hi)] {
            let Some(end) = end.as_ref().filter(|end| **end != 0) else { continue };
            let mut bits = 2;
            while let Some(index) = roots.len().checked_sub(1).map(|last| if is_lower { 0 } else { last }) {
                let root = &mut roots[index];
                match root.span() {
                    Ok(span) if (if is_lower { &span.lo } else { &span.hi }).cmp_rational(end).is_eq() => {
                        let source = factors.map_or(&*self.source, |factors| &*factors[root.factor as usize]);
                        narrow(context, Function::new(source, &Function::estimates_of(source)), root, bits)?;
                        bits *= 2;
                    }
                    // The range of a power is strictly wider than the roots that are wanted.
                    Err(y) if y == end && matches!(self.variable, Variable::Power(_)) => {
                        drop(roots.remove(index))
                    }
                    _ => break,
                }
            }
        }
        Ok(())
    }

    /// Puts the factor `y^zeros` back. If the root is simple and there are no other factors, the roots go
    /// on referring to the whole polynomial, whose sign that factor changes below 0.
    fn restore_zero(&self, factors: &mut Option<Sources>, roots: &mut RootList) {
        if self.zeros == 0 {
            return;
        }
        let (mut factor, mut sign_below) = (0, Sign::Negative);
        if self.zeros == 1 && factors.is_none() {
            for root in roots.iter_mut().take_while(|root| root.is_negative()) {
                root.sign_below = root.sign_below.flipped();
            }
            sign_below = Sign::of(self.source.integers().is_some_and(|g| g[0] > 0));
        } else {
            let factors = factors.get_or_insert_with(|| vec![self.source.clone()]);
            factor = factors.len() as u32;
            factors.push(Arc::new(Integers::new([0, 1].map(Integer::from).to_vec())));
        }
        if let Some(zero) = merge::insert_zero(&self.range, self.zeros, roots) {
            (zero.factor, zero.sign_below) = (factor, sign_below);
        }
    }

    fn factor_in_x(&self, context: &Context, factor: &dyn Source) -> Result<Arc<dyn Source>> {
        let in_x = match (&self.variable, factor.integers()) {
            (Variable::Power(stride), _) => factor.inflated(context, *stride)?,
            (Variable::Moved(centre), Some(g)) => {
                let line = [&-centre.numer().clone(), centre.denom(), &Integer::from(1)];
                Some(Arc::new(Integers::new(shift::substitute(context, g, line)?)) as _)
            }
            (Variable::Moved(_), None) => None,
        };
        in_x.ok_or_else(|| Error::Internal("a factor cannot follow a change of variable".into()))
    }

    /// Root `index` in x.
    fn carry_back(&self, context: &Context, roots: &[Root], index: usize) -> Result<Root> {
        context.spend(ROOT_COST)?;
        let (root, below, above) =
            (&roots[index], index.checked_sub(1).map(|i| &roots[i]), roots.get(index + 1));
        // No end moves as far as 0, so the range sets no limit there.
        let [lo_limit, hi_limit] =
            [&self.range.lo, &self.range.hi].map(|end| end.as_ref().filter(|end| **end != 0));
        let limited = (below.is_none() && lo_limit.is_some()) || (above.is_none() && hi_limit.is_some());
        let place = match (&root.place, &self.variable) {
            (Place::Exact(y), Variable::Moved(centre)) => {
                Place::Exact(Box::new(Rational::from(&**y + centre.numer()) / centre.denom()))
            }
            _ if !limited && let Some(place) = self.in_doubles(root, below, above) => place,
            _ => {
                let limits = [
                    below.map(|root| root.span().map(|span| span.hi)).or(lo_limit.map(Err)),
                    above.map(|root| root.span().map(|span| span.lo)).or(hi_limit.map(Err)),
                ];
                let room = |end: &End, limit: &Option<End>| {
                    let own = distance(end, &Ok(Dyadic::ZERO)) - OWN_BITS;
                    limit.as_ref().map_or(own, |limit| own.min(distance(end, limit) - GAP_BITS))
                };
                let (span, rooms) = match root.span() {
                    Ok(span) => {
                        let widest = span.width().magnitude() - 1 - OWN_BITS;
                        let rooms =
                            [room(&Ok(span.lo.clone()), &limits[0]), room(&Ok(span.hi.clone()), &limits[1])];
                        (span, rooms.map(|room| room.min(widest)))
                    }
                    // Half of the room goes to a cell that holds the root.
                    Err(y) => {
                        let grid = room(&Err(y), &limits[0]).min(room(&Err(y), &limits[1])) - 1;
                        let lo = Dyadic::floor_of_ratio(y.numer(), y.denom(), grid);
                        (Span { hi: lo.next_above(grid), lo }, [grid; 2])
                    }
                };
                let [below, above] = rooms.map(Dyadic::power_of_two);
                Place::Long(Box::new(Span {
                    lo: self.variable.point_between(context, &(&span.lo - &below), &span.lo)?,
                    hi: self.variable.point_between(context, &span.hi, &(&span.hi + &above))?,
                }))
            }
        };
        Ok(Root { place, ..*root })
    }

    /// The same in doubles, if the root and its neighbours have short ends and the gaps are wide enough.
    fn in_doubles(&self, root: &Root, below: Option<&Root>, above: Option<&Root>) -> Option<Place> {
        let [lo, hi] = doubles_of(root)?;
        let gap_below = below.map_or(Some(f64::INFINITY), |root| Some(lo - doubles_of(root)?[1]))?;
        let gap_above = above.map_or(Some(f64::INFINITY), |root| Some(doubles_of(root)?[0] - hi))?;
        let room = |end: f64, gap: f64| {
            (end.abs().min(hi - lo) * power_of_two(-OWN_BITS)).min(gap * power_of_two(-GAP_BITS))
        };
        Some(Place::Short {
            lo: self.variable.double_between(lo - room(lo, gap_below), lo)?,
            hi: self.variable.double_between(hi, hi + room(hi, gap_above))?,
            scale: 0,
        })
    }
}

/// An end of an interval, or else an exact root or an end of a range.
type End<'a> = std::result::Result<Dyadic, &'a Rational>;

/// An `e` such that two different numbers are at least `2^e` apart.
fn distance(a: &End, b: &End) -> i64 {
    if let (Ok(a), Ok(b)) = (a, b) {
        return (a - b).magnitude() - 1;
    }
    let [a, b] = [a, b].map(|end| end.as_ref().map_or_else(|&x| x.clone(), Dyadic::to_rational));
    let difference = a - b;
    magnitude(difference.numer()) - magnitude(difference.denom()) - 1
}

/// The ends of a root, if they are doubles that are far from overflow and underflow.
fn doubles_of(root: &Root) -> Option<[f64; 2]> {
    let Place::Short { lo, hi, scale } = root.place else { return None };
    let ends = [lo, hi].map(|end| end * power_of_two(scale));
    ends.iter().all(|end| (power_of_two(-500)..power_of_two(500)).contains(&end.abs())).then_some(ends)
}

/// Cuts the interval of `factor` that has come to hold 0, if there is one. The sign of the constant term
/// tells on which side its root is, and the lower bound on the roots there gives the new end.
fn keep_off_zero(source: &dyn Source, factor: usize, roots: &mut [Root]) {
    let index = roots.partition_point(Root::is_negative);
    let Some(root) = roots.get_mut(index).filter(|root| root.factor as usize == factor) else { return };
    let Some(mut span) = root.span().ok().filter(|span| span.lo <= Dyadic::ZERO) else { return };
    let mut estimates = Function::estimates_of(source);
    let is_positive = estimates[0].sign() == Some(root.sign_below);
    if !is_positive {
        estimates.iter_mut().skip(1).step_by(2).for_each(|a| *a = a.negated());
    }
    let bound = Dyadic::power_of_two(bounds::below_positive_roots(&estimates).expect("that side has a root"));
    if is_positive {
        span.lo = bound;
    } else {
        span.hi = -bound;
    }
    root.set_span(span);
}
