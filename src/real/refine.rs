//! Quadratic refinement of an isolated root (Sagraloff and Mehlhorn, section 5), and the exact
//! questions that it settles.
//!
//! With one root in the interval, signs do for the 0-test. A step aims at the zero of the secant, and
//! succeeds if the signs change within width/N of it; N is then squared, and otherwise its root is
//! taken. Once the polynomial is provably almost linear, one expansion replaces the two evaluations.

use super::admissible::Prober;
use super::root::{Root, Span};
use crate::arith::{Dyadic, Sign, Slope, magnitude};
use crate::control::{Context, Error, Precision, Result};
use crate::evaluate::taylor::Frame;
use crate::source::{Function, Value};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// A tangent step is taken when it gains this many bits.
const LEAST_TANGENT_GAIN: i64 = 24;
/// Up to this gain a step costs about the same whatever it gains (chebyshev-100 at 3,322 bits).
const FREE_GAIN: i64 = 192;

/// Narrows `root`, a root of `f`, to the precision. It may turn out exact on the way.
pub fn refine(context: &Context, f: Function, root: &mut Root, precision: Precision) -> Result<()> {
    let Ok(span) = root.span() else { return Ok(()) };
    // A step holds about twenty numbers of the final length, with GMP's scratch space.
    context.reserve(2 * missing_bits(&span, precision).max(0) as u64)?;
    let (sign_below, prober) = (root.sign_below, Prober::new(0));
    let mut refiner =
        Refiner { context, f, span, sign_below, values: [None, None], rise: None, level: 2, prober };
    loop {
        let missing = missing_bits(&refiner.span, precision);
        if missing <= 0 {
            root.set_span(refiner.span);
            return Ok(());
        }
        if let Some(exact) = refiner.step(missing)? {
            root.set_exact(exact.to_rational());
            return Ok(());
        }
    }
}

/// Narrows `root` by `bits` bits.
pub fn narrow(context: &Context, f: Function, root: &mut Root, bits: i64) -> Result<()> {
    let Ok(span) = root.span() else { return Ok(()) };
    let known = span.lo.magnitude().max(span.hi.magnitude()) - span.width().magnitude();
    let precision = match straddles_zero(&span) {
        true => Precision::Absolute((bits + 1 - span.width().magnitude()).max(0) as u64),
        false => Precision::Relative((known + bits + 1).max(1) as u64),
    };
    refine(context, f, root, precision)
}

/// Narrows by `bits` bits whichever of two roots has the wider interval.
pub fn narrow_wider(context: &Context, [first, second]: [(Function, &mut Root); 2], bits: i64) -> Result<()> {
    let width = |root: &Root| root.span().ok().map(|span| span.width());
    let (f, root) = if width(first.1) >= width(second.1) { first } else { second };
    narrow(context, f, root, bits)
}

/// The order of `root` and `x`. Unless they are equal, `x` ends up outside the open interval; if they
/// are, the root becomes exact.
pub fn compare(context: &Context, f: Function, root: &mut Root, x: &Rational) -> Result<Ordering> {
    let mut bits = 2;
    loop {
        let span = match root.span() {
            Ok(span) => span,
            Err(exact) => return Ok(exact.cmp(x)),
        };
        if span.hi.cmp_rational(x).is_le() {
            return Ok(Ordering::Less);
        } else if span.lo.cmp_rational(x).is_ge() {
            return Ok(Ordering::Greater);
        } else if bits == 2 && f.source.has_root(context, x)? == Some(true) {
            root.set_exact(x.clone());
            return Ok(Ordering::Equal);
        }
        narrow(context, f, root, bits)?;
        bits *= 2;
    }
}

/// Makes `root` exact if it is rational, and otherwise leaves it. A rational root is a multiple of
/// 1/d for the source's common denominator d, and an interval narrower than that holds at most one.
pub fn recognise(context: &Context, f: Function, root: &mut Root) -> Result<()> {
    let unknown =
        || Error::Unsupported("rational roots cannot be recognised with approximate coefficients".into());
    let denominator: Integer = f.source.common_denominator(context)?.ok_or_else(unknown)?;
    let mut narrowed = root.clone();
    refine(context, f, &mut narrowed, Precision::Absolute(magnitude(&denominator) as u64))?;
    let (lo, hi) = narrowed.ends();
    let candidate = if lo == hi { lo.clone() } else { (hi * &denominator).floor() / denominator };
    if candidate >= lo && f.source.has_root(context, &candidate)? == Some(true) {
        root.set_exact(candidate);
    }
    Ok(())
}

fn straddles_zero(span: &Span) -> bool {
    (span.lo.is_negative() || span.lo.is_zero()) && !span.hi.is_negative()
}

/// How many halvings bring the span to the precision, at least.
fn missing_bits(span: &Span, precision: Precision) -> i64 {
    let width = span.width();
    let size = width.magnitude() - i64::from(*width.mantissa() == 1);
    match precision {
        Precision::Absolute(bits) => size + bits as i64,
        // Towards a root that may be 0, the steps must keep growing to reach the precision limit.
        Precision::Relative(bits) if straddles_zero(span) => bits as i64 + size.abs() + 1,
        Precision::Relative(bits) => size + bits as i64 + 1 - span.lo.magnitude().min(span.hi.magnitude()),
    }
}

struct Refiner<'a> {
    context: &'a Context<'a>,
    f: Function<'a>,
    span: Span,
    sign_below: Sign,
    /// The values at the two ends, where they are known.
    values: [Option<Value>; 2],
    /// About log2 of the change in value across the span.
    rise: Option<i64>,
    /// log2 of N.
    level: i64,
    prober: Prober,
}

impl Refiner<'_> {
    /// Narrows the span towards `missing` more bits. Returns the root if it is hit.
    fn step(&mut self, missing: i64) -> Result<Option<Dyadic>> {
        let sizes = [self.span.lo.magnitude(), self.span.hi.magnitude()];
        if !straddles_zero(&self.span) && sizes[0].abs_diff(sizes[1]) > 2 {
            // Midway between two powers of two, so that a point just beside it has its magnitude too.
            let middle = Dyadic::new(3.into(), (sizes[0] + sizes[1]).div_euclid(2) - 2);
            let middle = if self.span.hi.is_negative() { -middle } else { middle };
            return self.cut(middle, None);
        }
        if self.tangent_step(missing)? { Ok(None) } else { self.secant_step(missing) }
    }

    fn secant_step(&mut self, missing: i64) -> Result<Option<Dyadic>> {
        let (width, level) = (self.span.width(), self.level.min(missing));
        let [below, above] = [self.end_value(0, level)?, self.end_value(1, level)?];
        let rise = &below - &above;
        let grid = width.magnitude() - 1 - level;
        let step = Dyadic::power_of_two(grid);
        let aim = match level {
            1 => self.span.at(&Dyadic::power_of_two(-1)),
            _ => &self.span.at(&below.floor_div(&rise, -level - 3)) + &step.clone().scaled(-1),
        };
        let aim = aim
            .floor_to(grid)
            .clamp(self.span.lo.next_above(grid), -(-self.span.hi.clone()).next_above(grid));
        // The next secant is drawn through these values, so they get its precision too.
        let goal = rise.magnitude() - level - (2 * level).min(missing - level) - 8;
        let lo = self.span.lo.clone();
        if let Some(exact) = self.cut(aim, Some(goal))? {
            return Ok(Some(exact));
        }
        let neighbour = if self.span.lo == lo { &self.span.hi - &step } else { &self.span.lo + &step };
        if self.span.lo < neighbour
            && neighbour < self.span.hi
            && let Some(exact) = self.cut(neighbour, Some(goal))?
        {
            return Ok(Some(exact));
        }
        let succeeded = self.span.width() <= step.scaled(1);
        self.level = if succeeded { 2 * level } else { (level / 2).max(1) };
        let sizes = self.values.iter().flatten().map(|value| value.mid.magnitude());
        self.rise = sizes.max().filter(|_| succeeded);
        Ok(None)
    }

    /// The value at an end, precise enough to place the secant's zero to `level` bits.
    fn end_value(&mut self, end: usize, level: i64) -> Result<Dyadic> {
        let x = if end == 0 { &self.span.lo } else { &self.span.hi };
        let mut value = match self.values[end].take() {
            Some(value) => value,
            None => self.prober.value(self.context, self.f, x)?,
        };
        let other = self.values[1 - end].as_ref().map(|value| value.mid.magnitude());
        let goal = other.into_iter().fold(value.mid.magnitude(), i64::max) - level - 4;
        if value.error > goal {
            value = self.f.value(self.context, x, goal)?;
        }
        Ok(self.values[end].insert(value).mid.clone())
    }

    /// Makes an inner point an end, or returns it if it is the root. Where its sign stays hidden and
    /// there is no exact test, a point just beside it does instead.
    fn cut(&mut self, mut x: Dyadic, goal: Option<i64>) -> Result<Option<Dyadic>> {
        let (context, f) = (self.context, self.f);
        let mut value = match goal {
            Some(goal) => Some(f.value(context, &x, goal)?).filter(|value| value.sign().is_some()),
            None => self.prober.attempt(context, f, &x)?,
        };
        if value.is_none() {
            let mut prober = goal.map_or(self.prober, |goal| Prober::new(f.majorant(Slope::of(&x)) - goal));
            value = Some(match f.source.has_root(context, &x.to_rational())? {
                Some(true) => return Ok(Some(x)),
                Some(false) => prober.value(context, f, &x)?,
                None => {
                    let room = (&self.span.hi - &x)
                        .min(&x - &self.span.lo)
                        .min(self.span.width().scaled(-self.level));
                    let beside = Span { hi: &x + &room.scaled(-2), lo: x };
                    let (point, value) = prober.admissible_point(context, f, &beside)?;
                    x = point;
                    value
                }
            });
        }
        let end = usize::from(value.as_ref().and_then(Value::sign) != Some(self.sign_below));
        *(if end == 0 { &mut self.span.lo } else { &mut self.span.hi }) = x;
        self.values[end] = value;
        Ok(None)
    }

    /// If the function is within e of the line `a + b t` on the span, the root is within `e/|b|` of
    /// `-a/b`. The gain of a step is planned back from the last, so that none is wasted.
    fn tangent_step(&mut self, missing: i64) -> Result<bool> {
        let Some(rise) = self.rise else { return Ok(false) };
        let frame = Frame::new(self.span.lo.clone(), self.span.width());
        let possible = rise - self.f.linear_goal(&frame) - 8;
        if possible < LEAST_TANGENT_GAIN.min(missing) {
            return Ok(false);
        }
        // Each bit gained now adds one to what the next step can gain.
        let mut gain = missing;
        while gain > possible {
            gain = ((gain - possible) / 2 + 6).max(FREE_GAIN.min(possible));
        }
        let line = self.f.expand(self.context, &frame, rise - gain - 8)?;
        let [value, slope] = &line.terms[..] else { return Ok(false) };
        let bits = magnitude(slope) - 1 + line.unit - line.total_error();
        if bits < 4 {
            return Ok(false);
        }
        // The quotient is cut by less than 2^-bits too, so the root is strictly within twice that.
        let zero = Dyadic::floor_of_ratio(&value.as_neg(), slope, -bits);
        let (centre, radius) = (self.span.at(&zero), frame.width.clone().scaled(1 - bits));
        let grid = radius.magnitude() - 1;
        self.span.lo = (&centre - &radius).floor_to(grid).max(self.span.lo.clone());
        self.span.hi = (&centre + &radius).ceil_to(grid).min(self.span.hi.clone());
        self.rise =
            Some(magnitude(slope) + line.unit + self.span.width().magnitude() - frame.width.magnitude());
        self.values = [None, None];
        Ok(true)
    }
}
