//! The Descartes method in any basis (Eigenwillig, Sharma and Yap, section 2.1).

use super::bases::{Basis, Coefficients};
use super::found::Found;
use crate::algebra::{horner, shift};
use crate::arith::{Dyadic, Sign, ball};
use crate::control::{Context, Result, limits};
use crate::real::range::Range;
use crate::real::root::Span;
use rug::Integer;

struct Node {
    /// On (0, 1) it is a positive multiple of the input on `span`.
    f: Coefficients,
    span: Span,
    depth: u64,
    /// How many nodes wait until this one's subtree is done, for the memory limit.
    waiting: u64,
}

/// The positive roots of a square-free `f`, which are below `2^top`, in no order: among them all in `range`.
pub fn isolate<B: Basis>(context: &Context, f: &[Integer], top: i64, range: &Range) -> Result<Vec<Found>> {
    let Some(top) = range.top(Some(top)) else { return Ok(Vec::new()) };
    limits::check_bits("a root bound", top.unsigned_abs())?;
    let mut f = f.to_vec();
    shift::scale_by_power_of_two(context, &mut f, top)?;
    let work = f.len().pow(2).saturating_mul(100 + shift::height(&f) as usize / 8);
    let span = Span { lo: Dyadic::ZERO, hi: Dyadic::power_of_two(top) };
    let root = Node { f: B::from_power(context, f)?, span, depth: 0, waiting: 0 };
    let mut found = Vec::new();
    let nodes = Vec::from_iter(examine::<B>(context, root, range, &mut found)?);
    found.extend(context.explore(nodes, work, |context, node, nodes, found| {
        let [left, right] = split::<B>(context, node)?;
        if right.f[0] == 0 {
            found.push(Found::exact(right.span.lo.to_rational()));
        }
        // Testing both halves now keeps no leaf waiting while the search goes deep.
        let (left, right) =
            (examine::<B>(context, left, range, found)?, examine::<B>(context, right, range, found)?);
        let waiting = u64::from(right.is_some());
        nodes.extend(
            right.into_iter().chain(left.map(|left| Node { waiting: left.waiting + waiting, ..left })),
        );
        Ok(())
    })?);
    Ok(found)
}

/// Applies the Descartes test, and gives the node back if it must be split.
fn examine<B: Basis>(
    context: &Context,
    node: Node,
    range: &Range,
    found: &mut Vec<Found>,
) -> Result<Option<Node>> {
    let sign = node.f.iter().find_map(horner::sign_of).unwrap_or(Sign::Positive);
    let interval = Found::within(&node.span, sign);
    if range.meets(&interval.lo, &interval.hi) {
        context.record_nodes(1, node.depth);
        context.record_precision(shift::height(&node.f) as u64);
        shift::reserve_growth(context, &node.f, 2 * node.f.len() as i64, node.waiting + 3)?;
        match B::test(context, &node.f)? {
            0 => {}
            1 => found.push(interval),
            _ => return Ok(Some(node)),
        }
    }
    context.advance(ball::power_of_two(-1 - node.depth as i64));
    Ok(None)
}

fn split<B: Basis>(context: &Context, Node { f, span, depth, waiting }: Node) -> Result<[Node; 2]> {
    let middle = (&span.lo + &span.hi).scaled(-1);
    let ([left, right], [lower, upper]) = (B::split(context, f)?, span.split_at(middle));
    Ok([(left, lower), (right, upper)].map(|(f, span)| Node { f, span, depth: depth + 1, waiting }))
}
