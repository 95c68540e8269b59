//! The search for real roots, as a list of stages.
//!
//! The stages of [`search`] take the polynomial as a whole: each solves it, replaces it by easier
//! polynomials, or passes. What reaches the end of that list goes through [`STAGES`], which work on
//! stretches of the line.

use super::change::Change;
use super::doubles::{self, small};
use super::line::{self, Line};
use super::merge::{self, Sources};
use super::range::Range;
use super::repeats::Repeats;
use super::root::{Root, RootList};
use super::{anewdsc, classical, join, linear, pairs, piecewise, signs};
use crate::control::{Context, Error, Method, Result};
use crate::source::{Factor, Source};

/// A stage settles what it can of a line, and leaves the rest for the next. It must keep the promise that
/// is stated at [`Half`](line::Half), and may find that the polynomial has repeated roots.
type Stage = fn(&Context, &mut Line) -> Result<()>;

/// The cheapest come first. The last stage that searches, ANewDsc, leaves nothing.
const STAGES: [Stage; 10] = [
    signs::by_descartes_rule,
    doubles::on_whole_axes,
    line::bound,
    doubles::on_stretches,
    piecewise::on_stretches,
    linear::divide_out,
    line::look_for_repeats,
    pairs::split,
    join::from_zero,
    anewdsc::search,
];

/// Where doubles fail at low degree, a repeated root is the likeliest cause. A gcd is tried at once if
/// it takes at most this many nanoseconds, which is about what the other stages would begin with.
const EARLY_GCD_COST: usize = 4000;

/// What earlier stages have established of a polynomial.
#[derive(Clone, Copy, Default)]
pub struct Known {
    /// Exact algebra has found no repeated root.
    square_free: bool,
    /// Its centre has just been moved.
    centred: bool,
    /// It is a factor of another polynomial, and is not to be split any further.
    divided: bool,
}

/// Puts the roots of `source` that lie in `range` into `roots`, which is empty, in ascending order. Their
/// closed intervals are disjoint, lie in the range, and do not hold 0 unless it may be a root.
///
/// Each root is a simple root of the source, or else the result lists the factors that the roots refer
/// to. The constant term must not be known to be zero.
#[inline]
pub fn search(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    known: Known,
    roots: &mut RootList,
) -> Result<Option<Sources>> {
    if small::isolate(context, source, range, roots) {
        return merge::clip(context, source, 0, range, roots).map(|()| None);
    }
    let factors = search_further(context, source, range, known, roots)?;
    let ends_at_zero = |root: &Root| root.span().is_ok_and(|span| span.lo.is_zero() || span.hi.is_zero());
    debug_assert!(source.integers().is_none() || !roots.iter().any(ends_at_zero));
    Ok(factors)
}

#[inline(never)]
fn search_further(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    known: Known,
    roots: &mut RootList,
) -> Result<Option<Sources>> {
    let (method, mut repeats) = (choose(context.options().method)?, Repeats::new(source, !known.square_free));
    let is_small = source.degree() <= small::MAX_DEGREE;
    let factors = if source.degree() == 0 {
        context.record(|statistics| statistics.method = method);
        None
    } else if classical::offers(method) {
        classical::search(context, method, source, range, roots)?
    } else if is_small && repeats.are_found_after(context, EARLY_GCD_COST)? {
        repeats.into_factors()
    } else if is_small
        && method == Method::Auto
        && pairs::split_small(context, source, range, &repeats, roots)?
    {
        None
    } else if let Some(change) = Change::find(context, source, range, &repeats, !known.centred)? {
        // The recursion is shallow: a power of x divides the degree, and no centre is moved twice running.
        let known = Known { square_free: !repeats.may_repeat(), centred: change.moves_the_centre(), ..known };
        let factors = search(context, &*change.source, &change.range, known, roots)?;
        return change.undo(context, source, range, factors, roots);
    } else if repeats.are_found_after(context, 0)? {
        repeats.into_factors()
    } else {
        let may_divide = method == Method::Auto && !known.divided;
        let division = line::search(context, source, range, &repeats, may_divide, roots, |line| {
            STAGES.iter().try_for_each(|stage| if line.is_settled() { Ok(()) } else { stage(context, line) })
        })?;
        if let Some(division) = division {
            let rest = search(context, &*division.rest, range, Known { divided: true, ..known }, roots)?;
            return division.undo(context, range, rest, roots).map(Some);
        }
        repeats.into_factors()
    };
    match factors {
        Some(factors) => search_factors(context, factors, range, roots).map(Some),
        None => merge::clip(context, source, 0, range, roots).map(|()| None),
    }
}

/// As [`search`], for the product of the powers of coprime square-free factors.
pub fn search_factors(
    context: &Context,
    factors: Vec<Factor>,
    range: &Range,
    roots: &mut RootList,
) -> Result<Sources> {
    let known = Known { square_free: true, centred: false, divided: true };
    merge::gather(context, factors, roots, |source, own| match search(context, source, range, known, own)? {
        None => Ok(()),
        Some(_) => Err(Error::Internal("a square-free factor has a repeated root".into())),
    })
}

/// The method that runs when `asked` is asked for.
fn choose(asked: Method) -> Result<Method> {
    match asked {
        Method::Auto | Method::ANewDsc | Method::Hyperbolic | Method::Elliptic => Ok(asked),
        exact if classical::offers(exact) => Ok(exact),
        other => {
            Err(Error::Unsupported(format!("the method '{other}' is not available for these real roots")))
        }
    }
}
