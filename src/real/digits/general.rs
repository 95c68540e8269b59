//! Quadratic interval refinement on any function, to any precision (Sagraloff and Mehlhorn, section 5).
//!
//! With one root in the interval, signs do for the 0-test. A step aims at the zero of the secant, and
//! succeeds if the signs change within width/N of it; N is then squared, and otherwise its root is
//! taken. Once the polynomial is provably almost linear, one expansion replaces the two evaluations.

use crate::arith::{Dyadic, Sign, Slope, magnitude};
use crate::control::{Context, Precision, Result};
use crate::evaluate::taylor::Frame;
use crate::real::admissible::Prober;
use crate::real::root::{Root, Span};
use crate::source::{Function, Value};

/// A tangent step is taken when it gains this many bits.
const LEAST_TANGENT_GAIN: i64 = 24;
/// Up to this gain in bits, a step costs about the same whatever it gains (chebyshev-100 at 3,322 bits).
const FREE_GAIN: i64 = 192;

/// What faster stages have learnt about a root. It guides the first steps, and proves nothing.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The bits that the first step tries to gain.
    pub gain: i64,
    /// About log2 of the change in value across the span.
    pub rise: Option<i64>,
}

impl Progress {
    pub const NONE: Progress = Progress { gain: 2, rise: None };
}

/// Narrows `root`, a root of `f`, to the precision. It may turn out exact on the way.
pub fn refine(
    context: &Context,
    f: Function,
    root: &mut Root,
    precision: Precision,
    progress: Progress,
) -> Result<()> {
    let Ok(span) = root.span() else { return Ok(()) };
    let (sign_below, prober, Progress { gain, rise }) = (root.sign_below, Prober::new(0), progress);
    let level = gain.max(1);
    let mut refiner = Refiner { context, f, span, sign_below, values: [None, None], rise, level, prober };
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

pub fn straddles_zero(span: &Span) -> bool {
    (span.lo.is_negative() || span.lo.is_zero()) && !span.hi.is_negative()
}

/// The least `e` with a width of at most `2^e`.
pub fn width_exponent(span: &Span) -> i64 {
    let width = span.width();
    width.magnitude() - i64::from(*width.mantissa() == 1)
}

/// How many halvings bring the span to the precision, at least.
pub fn missing_bits(span: &Span, precision: Precision) -> i64 {
    let size = width_exponent(span);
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

    /// Newton's step with a proved remainder. Returns `false` if the function is not yet nearly linear.
    ///
    /// The expansion puts the function within e of the line `a + b t`, for t from 0 to 1 across the span. At
    /// the root the line is then at most e in size, so the root is within `e / |b| <= 2^-bits` of `-a / b`.
    /// The gain of a step is planned back from the last, so that none is wasted.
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
