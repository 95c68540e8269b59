//! Operations on numbers. Each makes one node, unless its result is plain to see.

use super::defining::Defining;
use super::definition::Definition;
use super::enclose::{self, BASE_BITS};
use super::height::{self, leaf};
use super::node::{Kind, Node};
use super::sample::{self, Sample};
use super::sign;
use crate::algebra::sparse::MPoly;
use crate::arith::{Dyadic, LongBall, Sign, euclid, magnitude, multiplication_cost};
use crate::control::{Context, Error, Precision, Result, limits};
use crate::real::root::{Root, Span};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::slice;
use std::sync::Arc;

/// Up to this index, the root of a rational is given by its dense polynomial.
const DENSE_INDEX: u32 = 64;
/// Past this many bits, GMP's roots cannot be stopped soon enough.
const EXACT_ROOT_BITS: i64 = 1 << 18;

pub fn rational(x: impl Into<Rational>) -> Arc<Node> {
    leaf(Definition::from(x.into()))
}

/// A new node with its base ball, so that a long chain is never walked for that.
fn make(context: &Context, kind: Kind, operands: &[Arc<Node>]) -> Result<Arc<Node>> {
    let node = height::node(kind, operands);
    enclose::balls(context, slice::from_ref(&node), BASE_BITS)?;
    Ok(node)
}

/// The sum, the difference, the product or the quotient.
pub fn combine(context: &Context, kind: Kind, a: &Arc<Node>, b: &Arc<Node>) -> Result<Arc<Node>> {
    if matches!(kind, Kind::Quotient) && sign_of(context, b)?.is_none() {
        return Err(Error::InvalidArgument("division by zero".into()));
    }
    let is = |x: &Node, value: i32| x.rational().is_some_and(|x| *x == value);
    match (&kind, a.rational(), b.rational()) {
        (_, Some(x), Some(y)) => of_rationals(context, &kind, x, y).map(rational),
        (Kind::Sum | Kind::Difference, ..) if is(b, 0) => Ok(a.clone()),
        (Kind::Product | Kind::Quotient, ..) if is(b, 1) || is(a, 0) => Ok(a.clone()),
        (Kind::Sum, ..) if is(a, 0) => Ok(b.clone()),
        (Kind::Product, ..) if is(a, 1) || is(b, 0) => Ok(b.clone()),
        (Kind::Difference, ..) if Arc::ptr_eq(a, b) => Ok(rational(0)),
        (Kind::Quotient, ..) if Arc::ptr_eq(a, b) => Ok(rational(1)),
        _ => make(context, kind, &[a.clone(), b.clone()]),
    }
}

fn of_rationals(context: &Context, kind: &Kind, x: &Rational, y: &Rational) -> Result<Rational> {
    let times = |a: &Integer, b: &Integer| {
        let bits = (magnitude(a).max(0) + magnitude(b).max(0)) as u64;
        limits::check_bits("a rational number", bits)?;
        context.reserve(bits / 2)?;
        context.spend(multiplication_cost(magnitude(a), magnitude(b))).map(|()| Integer::from(a * b))
    };
    let (a, b, c, d) = (x.numer(), x.denom(), y.numer(), y.denom());
    let (above, below) = match kind {
        Kind::Sum => (times(a, d)? + times(c, b)?, times(b, d)?),
        Kind::Difference => (times(a, d)? - times(c, b)?, times(b, d)?),
        Kind::Product => (times(a, c)?, times(b, d)?),
        _ => (times(a, d)?, times(b, c)?),
    };
    euclid::fraction(context, above, below)
}

pub fn negate(context: &Context, a: &Arc<Node>) -> Result<Arc<Node>> {
    combine(context, Kind::Difference, &rational(0), a)
}

/// The power, where 0^0 is 1.
pub fn power(context: &Context, a: &Arc<Node>, exponent: i64) -> Result<Arc<Node>> {
    let size = u32::try_from(exponent.unsigned_abs())
        .map_err(|_| Error::Limit(format!("the exponent {exponent} is past the limit of {}", u32::MAX)))?;
    let power = match (size, a.rational()) {
        (0, _) => rational(1),
        (1, _) => a.clone(),
        (_, Some(x)) => {
            let [above, below] = [size, 0].map(|own| sample::power(context, x, own, size));
            rational(euclid::fraction(context, above?.into(), below?.into())?)
        }
        // A zero in disguise has conjugates that are not zero, whose high powers would be very long.
        (DENSE_INDEX.., _) if sign_of(context, a)?.is_none() => rational(0),
        _ => make(context, Kind::Power(size), slice::from_ref(a))?,
    };
    if exponent < 0 { combine(context, Kind::Quotient, &rational(1), &power) } else { Ok(power) }
}

/// The real root of this index that has the sign of `a`.
pub fn root(context: &Context, a: &Arc<Node>, index: u32) -> Result<Arc<Node>> {
    match (index, sign_of(context, a)?) {
        (0, _) => Err(Error::InvalidArgument("the index of a root must be at least 1".into())),
        (_, None) => Ok(rational(0)),
        (1, _) => Ok(a.clone()),
        (_, Some(Sign::Negative)) if index.is_multiple_of(2) => {
            Err(Error::InvalidArgument("an even root of a negative number is not real".into()))
        }
        (_, Some(Sign::Negative)) => negate(context, &positive_root(context, &negate(context, a)?, index)?),
        (_, Some(Sign::Positive)) => positive_root(context, a, index),
    }
}

fn positive_root(context: &Context, a: &Arc<Node>, index: u32) -> Result<Arc<Node>> {
    let size = |x: &Rational| magnitude(x.numer()).max(magnitude(x.denom()));
    let Some(x) = a.rational().filter(|x| size(x) <= EXACT_ROOT_BITS) else {
        return make(context, Kind::Radical(index), slice::from_ref(a));
    };
    context.spend(8 * multiplication_cost(size(x), size(x)))?;
    let exact = |a: &Integer| Some(a.clone().root_rem(Integer::new(), index)).filter(|root| root.1 == 0);
    if let Some((above, below)) = exact(x.numer()).zip(exact(x.denom())) {
        return Ok(rational((above.0, below.0)));
    }
    let node = make(context, Kind::Radical(index), slice::from_ref(a))?;
    if index > DENSE_INDEX {
        return Ok(node);
    }
    let mut f = vec![Integer::new(); index as usize + 1];
    (f[0], f[index as usize]) = (-x.numer().clone(), x.denom().clone());
    let root = Root::within(enclosure(context, &node, Precision::Relative(8))?, Sign::Negative);
    Ok(leaf(Definition::new(context, Arc::new(Defining::new(context, &f)?), root)?))
}

/// `f` at a point.
pub fn value(context: &Context, f: &MPoly, point: &[&Arc<Node>]) -> Result<Arc<Node>> {
    let Sample { f, point, denominator } = Sample::new(context, f, point, false)?;
    let above = match f.is_constant() {
        true => rational(f.coefficients().first().cloned().map_or_else(Integer::new, Integer::from)),
        false => make(context, Kind::Value(Arc::new(f)), &point)?,
    };
    combine(context, Kind::Quotient, &above, &rational(Integer::from(denominator)))
}

fn base_sign(context: &Context, a: &Arc<Node>) -> Result<Option<Sign>> {
    let ball = enclose::balls(context, slice::from_ref(a), BASE_BITS)?.and_then(|mut balls| balls.pop());
    Ok(ball.filter(LongBall::is_apart_from_zero).map(|ball| Sign::of(ball.mid.is_negative())))
}

pub fn sign_of(context: &Context, a: &Arc<Node>) -> Result<Option<Sign>> {
    if let Some(x) = a.rational() {
        return Ok((*x != 0).then(|| Sign::of(*x < 0)));
    }
    match base_sign(context, a)? {
        Some(sign) => Ok(Some(sign)),
        None => sign::sign(context, &MPoly::monomial(1i64.into(), &[1]), slice::from_ref(a)),
    }
}

pub fn compare(context: &Context, a: &Arc<Node>, b: &Arc<Node>) -> Result<Ordering> {
    if let (Some(a), Some(b)) = (a.defined(), b.defined()) {
        return a.compare(context, b);
    }
    let sign = sign_of(context, &combine(context, Kind::Difference, a, b)?)?;
    Ok(sign.map_or(Ordering::Equal, Ordering::from))
}

/// An interval of this precision that has the number strictly inside. For a relative one, the number is not zero.
pub fn enclosure(context: &Context, a: &Arc<Node>, precision: Precision) -> Result<Span> {
    let mut bits = BASE_BITS;
    loop {
        let ball = enclose::balls(context, slice::from_ref(a), bits)?.and_then(|mut balls| balls.pop());
        let goal = ball.as_ref().and_then(|ball| match precision {
            Precision::Absolute(wanted) => Some(-(wanted as i64)),
            Precision::Relative(wanted) => {
                ball.is_apart_from_zero().then(|| ball.mid.magnitude() - 3 - wanted as i64)
            }
        });
        bits += match ball.zip(goal) {
            // Let w be 2^goal. The radius is below w/8, and the cut lowers the midpoint by less than w/4. So the number
            // lies strictly between w/4 below the cut midpoint and w/2 above it.
            Some((ball, goal)) if ball.radius.magnitude() <= goal - 3 => {
                context.reserve((ball.magnitude() - goal).max(0) as u64 / 2)?;
                let (mid, step) = (ball.mid.floor_to(goal - 2), Dyadic::power_of_two(goal - 2));
                return Ok(Span { lo: &mid - &step, hi: &mid + &step.scaled(1) });
            }
            Some((ball, goal)) => (ball.radius.magnitude() - goal + 8).min(8 * bits + goal.abs()),
            None => bits,
        };
        bits = enclose::rung(bits)?;
    }
}

/// The greatest integer that is not above `a`, and whether it is `a`.
pub fn floor(context: &Context, a: &Arc<Node>) -> Result<(Integer, bool)> {
    let Span { lo, hi } = enclosure(context, a, Precision::Absolute(8))?;
    let top = hi.units(0);
    if lo.units(0) == top {
        return Ok((top, false));
    }
    let order = compare(context, a, &rational(top.clone()))?;
    Ok((top - u32::from(order.is_lt()), order.is_eq()))
}
