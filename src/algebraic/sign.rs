//! The exact sign of a polynomial at a point.
//!
//! Balls decide every sign but 0. Two methods prove a zero, and they take turns. One narrows the ball until it is
//! below the bound of `height.rs`, which suits unrelated coordinates of low degree. The other reduces the polynomial
//! by the relations of the tower, and takes a gcd with the top one if something is left.

use super::eliminate::{MOST_GENERATORS, flatten};
use super::enclose::{self, BASE_BITS};
use super::height;
use super::node::{Kind, Node};
use super::ring::{At, rows_of};
use super::tower::{Generators, Tower};
use crate::algebra::projection::to_univariate;
use crate::algebra::sparse::{MAX_VARIABLES, MPoly};
use crate::arith::{Dyadic, LongBall, Sign};
use crate::control::{Context, Error, Result};
use std::slice;
use std::sync::Arc;

/// Each turn of the balls has this many times the precision of the last.
const GROWTH: i64 = 4;
/// A turn of the algebra may take one part in this many of the work of the balls' next turn.
const ALGEBRA_SHARE: usize = 2;
/// The same after the first turn, where no generator was made from another, so that no relation links them.
const UNRELATED_SHARE: usize = 16;
/// Below this precision a turn of the balls costs less than to set up a tower.
const LEAST_ALGEBRA_BITS: i64 = 2048;
/// The nanoseconds for which a tall tower is reduced as it stands, before its minimal polynomials are computed.
const IDENTITY_WORK: usize = 20_000_000;
/// The bits by which a ball aims below the bound.
const SPARE_BITS: i64 = 24;

/// The sign of `f`, or `None` if it vanishes. Variable v is `point[v]`, and no later one occurs.
pub fn sign(context: &Context, f: &MPoly, point: &[Arc<Node>]) -> Result<Option<Sign>> {
    if f.is_constant() {
        return Ok((!f.is_empty()).then(|| Sign::of(f.is_negative())));
    }
    if f.occurring().count() < point.len() {
        let mut places = vec![0; f.variables()];
        f.occurring().enumerate().for_each(|(place, v)| places[v] = place);
        let used: Vec<_> = f.occurring().map(|v| point[v].clone()).collect();
        return sign(context, &crate::algebra::sparse::reorder(context, f, &places, used.len())?, &used);
    }
    let mut last = None;
    for bits in
        [BASE_BITS, enclose::rung(BASE_BITS + 1)?].into_iter().take(2 - usize::from(has_operations(point)))
    {
        last = ball(context, f, point, bits)?.map(|ball| (bits, ball));
        if let Some(sign) = last.as_ref().and_then(|(_, ball)| sign_of(ball)) {
            return Ok(Some(sign));
        }
    }
    by_turns(context, f, point, last)
}

/// The result of an operation often vanishes by an identity, which the algebra finds before any root is refined.
fn has_operations(point: &[Arc<Node>]) -> bool {
    point.iter().any(|x| matches!(x.kind, Kind::Sum | Kind::Difference))
}

fn ball(context: &Context, f: &MPoly, point: &[Arc<Node>], bits: i64) -> Result<Option<LongBall>> {
    enclose::balls(context, point, bits)?.map_or(Ok(None), |balls| enclose::value(context, f, &balls, bits))
}

fn sign_of(ball: &LongBall) -> Option<Sign> {
    ball.is_apart_from_zero().then(|| Sign::of(ball.mid.is_negative()))
}

/// `last` is the latest ball, with its precision.
fn by_turns(
    context: &Context,
    f: &MPoly,
    point: &[Arc<Node>],
    mut last: Option<(i64, LongBall)>,
) -> Result<Option<Sign>> {
    let generators = Generators::of(context, point)?;
    // The value is 0 if it is below 2^-depth.
    let depth =
        (generators.degree * height::of_rows(slice::from_ref(f), point) * height::UP).min(1e15) as i64 + 1;
    let depth = if depth < 1e15 as i64 { depth } else { i64::MAX / 4 };
    let (mut bits, mut may_vanish, mut has_algebra) =
        (last.as_ref().map_or(BASE_BITS, |last| last.0), true, true);
    let (are_unrelated, mut share) = (generators.nodes.iter().all(|x| x.operands.is_empty()), ALGEBRA_SHARE);
    let mut is_identity = are_unrelated && has_operations(point);
    loop {
        let enough = match &last {
            Some((_, ball)) if ball.magnitude() <= -depth || ball.is_zero() => return Ok(None),
            Some((bits, ball)) if may_vanish => {
                bits.saturating_add(ball.magnitude()).saturating_add(depth + SPARE_BITS)
            }
            _ => i64::MAX,
        };
        bits = if enough <= 2 * GROWTH * bits { enough.max(bits + 1) } else { GROWTH * bits };
        if may_vanish && has_algebra && (std::mem::take(&mut is_identity) || enough > LEAST_ALGEBRA_BITS) {
            let work =
                (f.len() + generators.products).saturating_mul(LongBall::cost(bits.max(LEAST_ALGEBRA_BITS)));
            match context.within(work / share, |context| vanishes(context, f, point, &generators)) {
                Ok(Some(true)) => return Ok(None),
                Ok(Some(false)) => may_vanish = false,
                Ok(None) if are_unrelated && !has_operations(point) => share = UNRELATED_SHARE,
                Ok(None) => {}
                Err(Error::Limit(_)) if enclose::rung(enough).is_ok() => has_algebra = false,
                Err(Error::Limit(_)) if bits < LEAST_ALGEBRA_BITS * LEAST_ALGEBRA_BITS => {}
                Err(error) => return Err(error),
            }
        }
        bits = enclose::rung(bits)?;
        last = ball(context, f, point, bits)?.map(|ball| (bits, ball));
        if let Some(sign) = last.as_ref().and_then(|(_, ball)| sign_of(ball)) {
            return Ok(Some(sign));
        }
    }
}

/// Whether `f` vanishes, by exact algebra.
fn vanishes(context: &Context, f: &MPoly, point: &[Arc<Node>], generators: &Generators) -> Result<bool> {
    if generators.nodes.len() > MOST_GENERATORS && point.iter().any(|x| x.defined().is_none()) {
        let is_identity = |context: &Context| {
            let (tower, x) = Tower::new(context, generators, point)?;
            let f = tower.substitute(context, slice::from_ref(f), &x)?.0.swap_remove(0);
            Ok(tower.remainder(context, f, tower.free())?.is_empty())
        };
        match (generators.nodes.len() < MAX_VARIABLES).then(|| context.within(IDENTITY_WORK, is_identity)) {
            Some(Ok(Some(true))) => return Ok(true),
            Some(Err(error)) if !matches!(error, Error::Limit(_)) => return Err(error),
            _ => {}
        }
        let flat = flatten(context, point, sign)?;
        return vanishes(context, f, &flat, &Generators::of(context, &flat)?);
    } else if generators.nodes.len() >= MAX_VARIABLES {
        return Err(Error::Limit(format!(
            "exact algebra takes at most {} independent roots",
            MAX_VARIABLES - 1
        )));
    }
    let (tower, x) = Tower::new(context, generators, point)?;
    let mut f = tower.substitute(context, slice::from_ref(f), &x)?.0.swap_remove(0);
    for round in 0..2 {
        let Some(v) = f.occurring().next_back() else { return Ok(f.is_empty()) };
        if let (1, Some(definition)) = (f.occurring().count(), tower.nodes[v].defined()) {
            return definition.point(Arc::default()).is_zero_of(context, &to_univariate(context, &f, v)?);
        } else if round == 0 {
            f = tower.remainder(context, f, v + 1)?;
        }
    }
    let Some(v) = f.occurring().next_back() else { return Ok(f.is_empty()) };
    let at = At { point: &tower.nodes[..v], variables: f.variables(), signer: sign };
    let relation = rows_of(context, &tower.relations[v], v)?;
    let common = at.gcd(context, &relation, &rows_of(context, &f, v)?)?;
    if common.len() == 1 || common.len() == relation.len() {
        return Ok(common.len() > 1);
    }
    // The generator is a simple root of its relation and the only one between the ends, so a factor of the relation
    // changes sign there just if it has that root.
    let mut signs = Vec::new();
    for end in isolating_ends(context, &tower.nodes[v])? {
        let end = end.to_rational();
        signs.push(at.sign_at_fraction(context, &common, [end.numer(), end.denom()])?);
    }
    Ok(signs[0] != signs[1])
}

/// The ends of an interval that has the generator strictly inside, and no other root of its relation.
fn isolating_ends(context: &Context, node: &Arc<Node>) -> Result<[Dyadic; 2]> {
    let span = match &node.kind {
        Kind::Above(above) => Some(above.span.clone()),
        _ => node.defined().and_then(|definition| definition.root.span().ok()),
    };
    if let Some(span) = span {
        return Ok([span.lo, span.hi]);
    }
    // A radical is the only positive root.
    let mut bits = BASE_BITS;
    loop {
        match enclose::balls(context, slice::from_ref(node), bits)? {
            Some(balls) => return Ok([Dyadic::ZERO, Dyadic::power_of_two(balls[0].magnitude())]),
            None => bits = enclose::rung(2 * bits)?,
        }
    }
}
