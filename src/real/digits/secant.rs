//! A root to some hundreds of bits, by quadratic interval refinement on values from a [`Table`].
//!
//! A step aims at the zero of the secant through the ends, and takes the signs just to either side of it.
//! If they differ, the next step tries to gain twice as many bits, and otherwise half as many.

use super::table::{LEAST_LIMBS, Limbs, Range, Table, take_sign};
use super::terms::Terms;
use crate::arith::{Dyadic, Round, Sign, Word, magnitude, scratch, shift};
use crate::control::{Context, Result};
use crate::real::root::Span;
use rug::integer::Order;
use rug::ops::NegAssign;
use rug::{Assign, Integer};

/// The bits by which the error of a value stays below what the next step needs.
const GUARD_BITS: i64 = 4;
/// How often the precision is raised for the sign at a new point, which may be the root itself.
const MOST_MISSES: u32 = 1;
/// The nanoseconds of a step's own arithmetic.
const STEP_COST: usize = 300;

/// An interval on one side of 0, given by the sizes of its ends, that holds one root and no other.
pub struct Stretch {
    pub negative: bool,
    /// The ends in units of `2^grid`, the one nearer to 0 first.
    pub ends: [Integer; 2],
    pub grid: i64,
    /// The sign of the polynomial at the first end.
    pub inner_sign: Sign,
    /// The bits that the next step tries to gain.
    pub gain: i64,
}

impl Stretch {
    /// `span` does not reach 0.
    pub fn new(span: &Span, sign_below: Sign, gain: i64) -> Stretch {
        let (negative, grid) = (span.hi.is_negative(), span.lo.common_grid(&span.hi));
        let ends = if negative { [&span.hi, &span.lo] } else { [&span.lo, &span.hi] };
        let inner_sign = if negative { sign_below.flipped() } else { sign_below };
        Stretch { negative, ends: ends.map(|end| end.units(grid).abs()), grid, inner_sign, gain }
    }

    pub fn span(self) -> Span {
        let [lo, hi] = self.ends.map(|end| Dyadic::new(end, self.grid));
        if self.negative { Span { lo: -hi, hi: -lo } } else { Span { lo, hi } }
    }

    /// The words around it, if its ends are within a factor of 2 or so.
    fn range(&self) -> Option<Range> {
        let word = |end: &Integer, round| {
            let limbs = scratch::limbs(end);
            let next = limbs.len().checked_sub(2).map_or(0, |at| limbs[at]);
            let wide = u128::from(limbs[limbs.len() - 1]) << 64 | u128::from(next) | 1;
            Word::of_wide(wide, self.grid + 64 * (limbs.len() as i64 - 2), round)
        };
        let (lo, hi) = (word(&self.ends[0], Round::Down), word(&self.ends[1], Round::Up));
        let lo = lo.units(hi.exponent, Round::Down) as u64;
        (lo >= 1 << 62).then_some(Range { negative: self.negative, lo, hi: hi.mantissa, grid: hi.exponent })
    }
}

/// Narrows `stretch` to a width of at most `2^goal`, or less far if a point may be the root or no table can
/// be made. Values at its ends are first tried with `limbs` limbs. Returns about log2 of the change in the
/// polynomial across the result, if its last step succeeded.
pub fn narrow(
    context: &Context,
    terms: &Terms,
    table: &mut Table,
    stretch: &mut Stretch,
    goal: i64,
    limbs: usize,
) -> Result<Option<i64>> {
    let Some(range) = stretch.range() else { return Ok(None) };
    // Every point becomes a whole number of limbs after the binary point of m, two bits past the goal.
    let exponent = range.grid + 64;
    let point_limbs = (exponent - stretch.grid.min(goal - 2) + 63) >> 6;
    let grid = exponent - 64 * point_limbs;
    stretch.ends.iter_mut().for_each(|end| shift(end, stretch.grid - grid));
    stretch.grid = grid;
    let mut search = Search { context, terms, table, range, point_limbs: point_limbs as usize, stride: 0 };
    search.run(stretch, goal - grid, limbs)
}

struct Search<'a, 't> {
    context: &'a Context<'a>,
    terms: &'a Terms<'t>,
    table: &'a mut Table,
    range: Range,
    point_limbs: usize,
    /// Every value counts the units of a result of this many limbs.
    stride: usize,
}

impl Search<'_, '_> {
    /// Widths and steps are given by their exponents on the grid of the stretch, as `goal` is.
    fn run(&mut self, stretch: &mut Stretch, goal: i64, limbs: usize) -> Result<Option<i64>> {
        let room = || Integer::with_capacity(64 * (self.point_limbs + limbs + 2));
        let [mut width, mut rise, mut point, mut value, lower, upper] = std::array::from_fn(|_| room());
        let mut values = [lower, upper];
        width.assign(&stretch.ends[1] - &stretch.ends[0]);
        if !self.start(stretch, &mut values, magnitude(&width) - goal, limbs)? {
            return Ok(None);
        }
        let mut succeeded = false;
        loop {
            self.context.spend(STEP_COST)?;
            width.assign(&stretch.ends[1] - &stretch.ends[0]);
            rise.assign(&values[0] - &values[1]);
            let size = magnitude(&width) - i64::from(width.is_power_of_two());
            if size <= goal {
                return Ok(succeeded.then(|| magnitude(&rise) + self.table.top - 64 * self.stride as i64));
            }
            // The new ends are a step to either side of the multiple of it that is nearest to the aim.
            let gain = stretch.gain.clamp(2, (size - goal).max(2));
            let step = size - gain - 1;
            point.assign(&values[0] * &width);
            shift(&mut point, 1 - step);
            point /= &rise;
            shift(&mut point, step - 1);
            point += &stretch.ends[0];
            shift(&mut point, 1 - step);
            point += 1;
            point >>= 1;
            point -= 1;
            shift(&mut point, step);
            // The next secant is drawn through these values, so they get its precision too.
            let next_gain = (2 * gain).min(step + 1 - goal).max(0);
            let error = magnitude(&rise) - gain - 1 - next_gain - GUARD_BITS;
            for _ in 0..2 {
                if stretch.ends[0] < point && point < stretch.ends[1] {
                    let Some(sign) = self.signed_value(&point, error, &mut value)? else { return Ok(None) };
                    let end = usize::from(sign != stretch.inner_sign);
                    stretch.ends[end].assign(&point);
                    std::mem::swap(&mut values[end], &mut value);
                }
                width.assign(2);
                shift(&mut width, step);
                point += &width;
            }
            point.assign(&stretch.ends[1] - &stretch.ends[0]);
            succeeded = point <= width;
            if !succeeded && gain == 2 && !self.halve(stretch, &mut values, error)? {
                return Ok(None);
            }
            stretch.gain = if succeeded { stretch.gain.max(gain) + gain } else { gain / 2 };
        }
    }

    /// Finds the values at the ends, and a table that has enough limbs to gain `missing` bits from them.
    fn start(
        &mut self,
        stretch: &Stretch,
        values: &mut [Integer; 2],
        missing: i64,
        limbs: usize,
    ) -> Result<bool> {
        let limbs_for = |bits: i64| (bits.max(0) as usize).div_ceil(64);
        let mut limbs = limbs + limbs_for(stretch.gain.min(missing));
        self.stride = limbs + limbs_for(missing - stretch.gain) + 1;
        loop {
            if !self.table.covers(self.range, self.stride)
                && !self.table.build(self.context, self.terms, self.range, self.stride)?
            {
                return Ok(false);
            }
            let lower = self.value(&stretch.ends[0], limbs, &mut values[0])?;
            let upper = self.value(&stretch.ends[1], limbs, &mut values[1])?;
            // An end may be very near the root. Its sign is known already, and its value may then be 0.
            for (value, spare) in values.iter_mut().zip([lower, upper]) {
                if spare < 0 {
                    value.assign(0);
                }
            }
            let spare = lower.max(upper) - GUARD_BITS;
            let wanted = limbs + limbs_for(missing + 1 - spare);
            if spare >= stretch.gain.min(missing) && wanted <= self.stride {
                return Ok(true);
            }
            limbs += if spare < 0 { limbs } else { limbs_for(stretch.gain.min(missing) - spare) };
            self.stride = self.stride.max(wanted.max(limbs) + 1);
        }
    }

    /// Cuts the stretch near its middle, where the secant is of no use. Returns whether the sign showed.
    #[cold]
    fn halve(&mut self, stretch: &mut Stretch, values: &mut [Integer; 2], error: i64) -> Result<bool> {
        let grid = (magnitude(&Integer::from(&stretch.ends[1] - &stretch.ends[0])) - 5).max(0);
        let (mut point, mut value) = (Integer::from(&stretch.ends[0] + &stretch.ends[1]), Integer::new());
        shift(&mut point, -1 - grid);
        shift(&mut point, grid);
        if point <= stretch.ends[0] {
            return Ok(true);
        }
        let Some(sign) = self.signed_value(&point, error, &mut value)? else { return Ok(false) };
        let end = usize::from(sign != stretch.inner_sign);
        (stretch.ends[end], values[end]) = (point, value);
        Ok(true)
    }

    /// Sets `out` to the value at `point`, with an error of about `2^error` units or less, and gives its sign.
    fn signed_value(&mut self, point: &Integer, error: i64, out: &mut Integer) -> Result<Option<Sign>> {
        let unused = (error - self.table.error_bits(self.point_limbs)).max(0) as usize / 64;
        let mut limbs = self.stride.saturating_sub(unused).max(LEAST_LIMBS);
        for _ in 0..=MOST_MISSES {
            if self.value(point, limbs, out)? >= 0 {
                return Ok(Some(Sign::of(out.cmp0().is_lt())));
            }
            limbs = self.stride;
        }
        Ok(None)
    }

    /// Sets `out` to the value at `point`, computed with `limbs` limbs. Returns by how many bits it is above
    /// twice its error: unless that is negative, the sign is certain.
    fn value(&mut self, point: &Integer, limbs: usize, out: &mut Integer) -> Result<i64> {
        let point = scratch::limbs(point);
        let point = &point[point.iter().take_while(|&&limb| limb == 0).count()..];
        let mut sum = Limbs::new();
        scratch::extend(&mut sum, self.stride, 0);
        let unused = self.stride - limbs;
        self.table.evaluate(self.context, point, &mut sum[unused..])?;
        let negative = take_sign(&mut sum[unused..]);
        out.assign_digits(&sum, Order::Lsf);
        if negative {
            out.neg_assign();
        }
        Ok(magnitude(out).max(0) - 64 * unused as i64 - 2 - self.table.error_bits(point.len()))
    }
}
