//! Sturm's method: bisection with an exact count, over any ring of coefficients.

use super::found::{self, Found};
use crate::algebra::remainders::Ring;
use crate::arith::{Dyadic, Sign, ball};
use crate::control::{Context, Error, Result, limits};
use crate::real::range::Range;
use crate::real::root::{RootList, Span};

/// What the sequence shows at a point.
#[derive(Clone, Copy)]
struct Signs {
    /// Between two points it falls by the number of roots above the first, up to and with the second.
    variations: usize,
    is_root: bool,
    /// The sign of the polynomial just above the point.
    above: Sign,
}

struct Node {
    span: Span,
    ends: [Signs; 2],
    depth: u64,
}

/// Appends the roots other than 0 of a square-free polynomial in ascending order, among them all in
/// `range`. It takes the polynomial's [`sturm_sequence`](crate::algebra::remainders::sturm_sequence) and its
/// [`root_exponents`](super::root_exponents).
pub fn isolate<R: Ring>(
    context: &Context,
    ring: &R,
    sequence: &[Vec<R::Element>],
    exponents: [Option<i64>; 2],
    range: &Range,
    roots: &mut RootList,
) -> Result<()> {
    if sequence.last().is_none_or(|gcd| gcd.len() != 1) {
        return Err(Error::Internal("Sturm's method was given a repeated root".into()));
    }
    let mut nodes = Vec::new();
    for (negative, top) in [(true, range.reflected().top(exponents[0])), (false, range.top(exponents[1]))] {
        let Some(top) = top else { continue };
        limits::check_bits("a root bound", top.unsigned_abs())?;
        let far = Dyadic::power_of_two(top);
        let [lo, hi] = if negative { [-far, Dyadic::ZERO] } else { [Dyadic::ZERO, far] };
        let ends = [signs_at(context, ring, sequence, &lo)?, signs_at(context, ring, sequence, &hi)?];
        nodes.push(Node { span: Span { lo, hi }, ends, depth: 0 });
    }
    let bytes: u64 = sequence.iter().flatten().map(|a| ring.bytes(a)).sum();
    context.record_precision(8 * sequence.iter().flatten().map(|a| ring.bytes(a)).max().unwrap_or(0));
    let found = context.explore(nodes, 10 * bytes as usize, |context, node, nodes, found| {
        let Node { span, ends: [lo, hi], depth } = node;
        let (interval, mut count) = (Found::within(&span, lo.above), 0);
        if range.meets(&interval.lo, &interval.hi) {
            context.record_nodes(1, depth);
            count = lo.variations - hi.variations - usize::from(hi.is_root);
        }
        if count <= 1 {
            found.extend((count == 1).then_some(interval));
            context.advance(ball::power_of_two(-1 - depth as i64));
            return Ok(());
        }
        let point = (&span.lo + &span.hi).scaled(-1);
        let middle = signs_at(context, ring, sequence, &point)?;
        found.extend(middle.is_root.then(|| Found::exact(point.to_rational())));
        let halves = span.split_at(point).into_iter().zip([[lo, middle], [middle, hi]]);
        nodes.extend(halves.map(|(span, ends)| Node { span, ends, depth: depth + 1 }));
        Ok(())
    })?;
    found::separate(found, |x| ring.sign_at(context, &sequence[0], x), roots)
}

fn signs_at<R: Ring>(context: &Context, ring: &R, sequence: &[Vec<R::Element>], x: &Dyadic) -> Result<Signs> {
    let signs = sequence.iter().map(|f| ring.sign_at(context, f, x)).collect::<Result<Vec<_>>>()?;
    let is_root = signs[0].is_none();
    // The last member is a constant, so one sign is left. At a root the first is that of f'.
    let mut runs: Vec<Sign> = signs.into_iter().flatten().collect();
    runs.dedup();
    Ok(Signs { variations: runs.len() - 1, is_root, above: runs[0] })
}
