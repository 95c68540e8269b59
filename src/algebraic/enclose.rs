//! Balls around numbers, at a working precision.
//!
//! The ball of a node depends on the node and the precision alone. So keeping it for the next question changes no
//! answer. A ball is `None` where the precision is too low to bound the number.

use super::definition::Definition;
use super::node::{Above, Kind, Node, fold};
use crate::algebra::sparse::MPoly;
use crate::arith::{LongBall, ceil_log2};
use crate::control::{Context, Error, Precision, Result, limits};
use crate::real::refine::refine;
use std::ops::Range;
use std::sync::{Arc, PoisonError};

/// The precision of the ball that every number gets when it is made. Doubles refine a root this far.
pub const BASE_BITS: i64 = 60;
const SECOND_BITS: i64 = 128;
/// log2 of the largest number, and of the inverse of the smallest.
const MOST_MAGNITUDE: i64 = limits::MAX_BITS as i64;

/// The least precision that is used, from `bits` up. Four to each doubling keep the memos short and the waste small.
pub fn rung(bits: i64) -> Result<i64> {
    limits::check_bits("a working precision", bits.max(0) as u64)?;
    let long = bits.max(SECOND_BITS) as usize;
    Ok(if bits <= BASE_BITS { BASE_BITS } else { long.next_multiple_of(1 << (ceil_log2(long) - 3)) as i64 })
}

fn recall(node: &Node, bits: i64) -> Option<Option<LongBall>> {
    if bits == BASE_BITS {
        return node.base.get().cloned();
    }
    let balls = node.balls.lock().unwrap_or_else(PoisonError::into_inner);
    balls.iter().find(|known| known.0 == bits).map(|known| known.1.clone())
}

fn remember(node: &Node, bits: i64, ball: &Option<LongBall>) {
    if bits == BASE_BITS {
        node.base.get_or_init(|| ball.clone());
    } else if recall(node, bits).is_none() {
        node.balls.lock().unwrap_or_else(PoisonError::into_inner).push((bits, ball.clone()));
    }
}

/// The ball of each coordinate at a [`rung`], or `None` if one of them has none.
pub fn balls(context: &Context, point: &[Arc<Node>], bits: i64) -> Result<Option<Vec<LongBall>>> {
    let known = |node: &Arc<Node>| recall(node, bits);
    let mut found = Vec::with_capacity(point.len());
    // Most questions find the balls of the operands at hand, and need no walk.
    for node in point {
        let ball = match known(node) {
            Some(ball) => ball,
            None => match node.operands.iter().map(known).collect::<Option<Vec<_>>>() {
                Some(operands) => context.uncounted(|context| step(context, node, operands, bits))?,
                None => return balls_by_walk(context, point, bits),
            },
        };
        remember(node, bits, &ball);
        found.push(ball);
    }
    Ok(found.into_iter().collect())
}

fn balls_by_walk(context: &Context, point: &[Arc<Node>], bits: i64) -> Result<Option<Vec<LongBall>>> {
    let visit = |context: &Context, node: &Arc<Node>, operands| {
        let ball = step(context, node, operands, bits)?;
        // Roots are dear to find again. A long chain of operations would take too much room.
        if node.degree() > 1 {
            remember(node, bits, &ball);
        }
        Ok(ball)
    };
    let found = context.uncounted(|context| {
        fold(context, point, |node| recall(node, bits), |node, operands| visit(context, node, operands))
    })?;
    point.iter().zip(&found).for_each(|(node, ball)| remember(node, bits, ball));
    Ok(found.into_iter().collect())
}

/// The ball of one node, from those of its operands.
fn step(
    context: &Context,
    node: &Node,
    operands: Vec<Option<LongBall>>,
    bits: i64,
) -> Result<Option<LongBall>> {
    context.reserve(2 * bits as u64)?;
    context.spend(2 * LongBall::cost(bits))?;
    let x = operands.into_iter().collect::<Option<Vec<_>>>();
    let ball = match (&node.kind, x.as_deref()) {
        (Kind::Defined(definition), _) => Some(of_definition(context, definition, bits)?),
        (Kind::Above(above), Some(x)) if bits >= above.bits => Some(newton(context, above, x, bits)?),
        (Kind::Above(above), _) => Some(LongBall::between(&above.span.lo, &above.span.hi).cut(bits)),
        (_, None) => None,
        (Kind::Sum, Some(x)) => Some(x[0].clone().plus(x[1].clone(), bits)),
        (Kind::Difference, Some(x)) => Some(x[0].clone().plus(x[1].clone().negated(), bits)),
        (Kind::Product, Some(x)) => Some(x[0].times(&x[1], bits)),
        (Kind::Quotient, Some(x)) => x[0].over(&x[1], bits),
        // The size of the base is between 2^(m - 2) and 2^(m + 1), where m is the magnitude of its midpoint.
        (Kind::Power(exponent), Some([x]))
            if x.is_apart_from_zero()
                && (x.mid.magnitude().abs() - 2).saturating_mul((*exponent).into()) > MOST_MAGNITUDE =>
        {
            return Err(past_the_limit());
        }
        (Kind::Power(exponent), Some(x)) => x[0].power(context, *exponent, bits, 4 * MOST_MAGNITUDE)?,
        (Kind::Radical(index), Some(x)) => x[0].root(context, *index, bits)?,
        (Kind::Value(f), Some(x)) => value(context, f, x, bits)?,
    };
    match ball {
        Some(ball) if ball.is_apart_from_zero() && ball.mid.magnitude().abs() > MOST_MAGNITUDE => {
            Err(past_the_limit())
        }
        ball => Ok(ball.filter(|ball| ball.magnitude() <= 2 * MOST_MAGNITUDE)),
    }
}

fn past_the_limit() -> Error {
    Error::Limit(format!("the size of a number is past the limit of 2^{MOST_MAGNITUDE}, or of its inverse"))
}

fn of_definition(context: &Context, definition: &Definition, bits: i64) -> Result<LongBall> {
    let mut root = definition.root.clone();
    refine(context, definition.defining.function(), &mut root, Precision::Relative(bits as u64))?;
    Ok(match root.span() {
        Ok(span) => LongBall::between(&span.lo, &span.hi).cut(bits + 8),
        Err(x) => LongBall::of_rational(x, bits),
    })
}

/// `f` at a point, which has a ball for each variable that occurs.
pub fn value(context: &Context, f: &MPoly, point: &[LongBall], bits: i64) -> Result<Option<LongBall>> {
    if f.is_empty() { Ok(Some(LongBall::ZERO)) } else { horner(context, f, 0..f.len(), point, bits) }
}

/// Horner's rule in the last variable of `point`, on terms that agree in all later variables.
fn horner(
    context: &Context,
    f: &MPoly,
    terms: Range<usize>,
    point: &[LongBall],
    bits: i64,
) -> Result<Option<LongBall>> {
    let Some(v) = (0..point.len()).rfind(|&v| f.degrees()[v] > 0) else {
        context.spend(f.coefficients()[terms.start].limbs())?;
        return Ok(Some(LongBall::of_integer(f.coefficients()[terms.start].clone().into(), bits)));
    };
    let (mut sum, mut start) = (LongBall::ZERO, terms.start);
    while start < terms.end {
        let exponent = f.row(start)[v];
        let end = (start..terms.end).find(|&t| f.row(t)[v] != exponent).unwrap_or(terms.end);
        let Some(part) = horner(context, f, start..end, &point[..v], bits)? else { return Ok(None) };
        sum = if start == terms.start { part } else { sum.plus(part, bits) };
        context.spend(LongBall::cost(bits))?;
        sum = match exponent - if end < terms.end { f.row(end)[v] } else { 0 } {
            0 => sum,
            1 => sum.times(&point[v], bits),
            gap => match point[v].power(context, gap, bits, 1 << 40)? {
                Some(power) => sum.times(&power, bits),
                None => return Ok(None),
            },
        };
        start = end;
    }
    Ok(Some(sum))
}

/// The ball of each row at a point.
pub fn values(
    context: &Context,
    rows: &[MPoly],
    point: &[LongBall],
    bits: i64,
) -> Result<Option<Vec<LongBall>>> {
    context.reserve((rows.len() as u64 + 8) * (64 + bits as u64 / 8))?;
    rows.iter().map(|row| value(context, row, point, bits)).collect()
}

/// The polynomial with these coefficients at `y`, or its derivative.
pub fn at(context: &Context, f: &[LongBall], derivative: bool, y: &LongBall, bits: i64) -> Result<LongBall> {
    let (y, mut sum) = (y.clone().cut(bits), LongBall::ZERO);
    for (k, a) in f.iter().enumerate().skip(usize::from(derivative)).rev() {
        context.spend(LongBall::cost(bits))?;
        let a = if derivative { a.times(&LongBall::of_integer(k.into(), bits), bits) } else { a.clone() };
        sum = sum.times(&y, bits).plus(a, bits);
    }
    Ok(sum)
}

/// The interval Newton method. By the mean value theorem, a root in the ball X with the midpoint m is also in
/// `m - f(m) / f'(X)`.
fn newton(context: &Context, above: &Above, point: &[LongBall], bits: i64) -> Result<LongBall> {
    let mut ball = LongBall::between(&above.span.lo, &above.span.hi);
    let Some(f) = values(context, &above.rows, point, bits)? else { return Ok(ball) };
    loop {
        // A step doubles the good bits. The precision that proved the span covers what cancels.
        let known = ball.good_bits().clamp(0, bits);
        let [short, long] = [known, 2 * known].map(|good| bits.min(good + above.bits));
        let mid = LongBall::exact(ball.mid.clone());
        let (value, slope) = (at(context, &f, false, &mid, long)?, at(context, &f, true, &ball, short)?);
        let Some(next) = value.over(&slope, short).map(|step| mid.plus(step.negated(), long)) else { break };
        if next.radius.magnitude() >= ball.radius.magnitude() {
            break;
        }
        ball = next;
        // Once the value is lost in its own error, no further step gains.
        if long == bits && value.good_bits() < slope.good_bits() {
            break;
        }
    }
    Ok(ball.cut(bits))
}
