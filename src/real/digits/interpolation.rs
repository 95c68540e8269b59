//! A root to about 60 bits, however far the terms cancel.
//!
//! Every point fits one word, and its value comes from a [`Table`] with as many limbs as its sign needs.
//! The next point is the zero of the function `(x - r) / (a + b x)` through the last three, which multiplies
//! the correct bits by 1.84 with each value. Doubles only choose the points: the proof is the two signs.

use super::bracket::{Bracket, Enclosure};
use super::table::{LEAST_LIMBS, Limbs, Range, Table, take_sign};
use super::terms::Terms;
use crate::arith::ball::power_of_two;
use crate::arith::{Sign, Word, scratch};
use crate::control::{Context, Result};

/// The bits by which the error of a value stays below the change of the polynomial over the shortest step.
const GUARD_BITS: i64 = 4;
/// A table that is shared among neighbouring roots reaches this many parts of the degree past a bracket.
/// Its largest term then grows by up to 1.44 times as many bits.
const SHARED_REACH: u64 = 12;
/// Where the largest term may be this many times 1.44 bits above that at the point, the table is made anew
/// before more limbs are tried.
const STALE_REACH: u64 = 44;

/// A value whose sign is certain: about `mantissa 2^exponent`, and `2^spare` times its error.
#[derive(Clone, Copy)]
struct Value {
    mantissa: f64,
    exponent: i64,
    spare: i64,
}

/// Searches for roots of one polynomial. Neighbours share its table and its knowledge of the precision.
pub struct Interpolator<'a, 't> {
    terms: &'a Terms<'t>,
    pub table: Table,
    /// The limbs of the next value.
    pub limbs: usize,
    is_shared: bool,
}

/// An interval of the grid, with which of its ends are known to have the sign that they should.
struct Cell {
    range: Range,
    is_proved: [bool; 2],
}

impl<'a, 't> Interpolator<'a, 't> {
    /// `is_shared` says that several roots will be asked for, in order.
    #[inline]
    pub fn new(terms: &'a Terms<'t>, is_shared: bool) -> Self {
        Interpolator { terms, table: Table::default(), limbs: LEAST_LIMBS, is_shared }
    }

    /// Encloses the root to a few more than `bits` relative bits, or as far as a word goes. It gives up if
    /// the bracket has cut the root off, or if no table can be made.
    pub fn enclose(&mut self, context: &Context, bracket: Bracket, bits: i64) -> Result<Option<Enclosure>> {
        let Some(mut cell) = self.one_scale(context, bracket)? else { return Ok(None) };
        // The points are odd, so that they miss the short fractions that roots tend to be.
        let least_step = 1u64 << (59 - bits).max(1);
        let mut history = History::default();
        let mut x = cell.range.lo.midpoint(cell.range.hi) | 1;
        let (mut misses, mut is_tuned) = (0, false);
        loop {
            let Range { lo, hi, .. } = cell.range;
            if hi - lo <= 2 * least_step {
                let Some(end) = cell.is_proved.iter().position(|proved| !proved) else { break };
                x = [lo, hi][end];
            }
            let at_point = Range { lo: x, hi: x, ..cell.range };
            if !self.table.covers(at_point, self.limbs) && !self.build(context, cell.range)? {
                return Ok(None);
            }
            let Some(value) = self.value(context, x)? else {
                // Late in the search, the point is just too near the root, and a neighbour will do.
                misses += 1;
                let is_near = misses == 1 && history.len >= 2;
                if !is_near && !self.sharpen(context, Range { hi: x, ..cell.range })? {
                    return Ok(None);
                }
                if lo < x && x < hi {
                    let step = if is_near { least_step / 2 } else { 1 };
                    x = if x - lo > hi - x { x - step } else { x + step };
                } else if misses > MOST_MISSES_AT_AN_END {
                    return Ok(None);
                }
                continue;
            };
            misses = 0;
            if !is_tuned {
                // The value is about the change over the cell, and so tells the precision for the last step.
                let wanted = i64::from(((hi - lo) / least_step).max(1).ilog2()) + GUARD_BITS;
                self.limbs =
                    (self.limbs as i64 + ((wanted - value.spare + 63) >> 6)).max(LEAST_LIMBS as i64) as usize;
                is_tuned = true;
            }
            let end = usize::from(Sign::of(value.mantissa < 0.0) != bracket.inner_sign);
            if x == [hi, lo][end] {
                return Ok(None);
            }
            *(if end == 0 { &mut cell.range.lo } else { &mut cell.range.hi }) = x;
            cell.is_proved[end] = true;
            history.push(self.table.first, x, value);
            x = history.next_point(&cell, end, least_step);
        }
        let Range { negative, lo, hi, grid } = cell.range;
        Ok(Some(Enclosure { negative, lo: lo.into(), hi: hi.into(), grid }))
    }

    /// Halves the exponents of the bracket, until its ends fit one grid with at least 62 bits each.
    fn one_scale(&mut self, context: &Context, bracket: Bracket) -> Result<Option<Cell>> {
        let Bracket { negative, mut lo, mut hi, inner_sign } = bracket;
        if hi.mantissa == 1 << 63 {
            hi = Word { mantissa: u64::MAX, exponent: hi.exponent - 1 };
        }
        let (mut is_proved, mut mantissa) = ([false; 2], MIDDLE_MANTISSA);
        while hi.exponent - lo.exponent > 1 {
            let grid = (lo.exponent + hi.exponent) >> 1;
            if !self.build(context, Range { negative, lo: mantissa, hi: mantissa, grid })? {
                return Ok(None);
            }
            let Some(value) = self.value(context, mantissa)? else {
                (self.limbs, mantissa) = (2 * self.limbs, mantissa + 2);
                continue;
            };
            let end = usize::from(Sign::of(value.mantissa < 0.0) != inner_sign);
            *(if end == 0 { &mut lo } else { &mut hi }) = Word { mantissa, exponent: grid };
            is_proved[end] = true;
        }
        if lo >= hi {
            return Ok(None);
        }
        let by = hi.exponent - lo.exponent;
        let range = Range { negative, lo: lo.mantissa.div_ceil(1 << by), hi: hi.mantissa, grid: hi.exponent };
        is_proved[0] &= range.lo << by == lo.mantissa;
        Ok((range.lo < range.hi).then_some(Cell { range, is_proved }))
    }

    fn build(&mut self, context: &Context, mut range: Range) -> Result<bool> {
        if self.is_shared {
            let reach = (range.hi / self.terms.list.len() as u64).saturating_mul(SHARED_REACH);
            range.lo = range.lo.saturating_sub(reach).max(1 << 62);
            range.hi = range.hi.saturating_add(reach);
        }
        self.table.build(context, self.terms, range, self.limbs + usize::from(self.is_shared))
    }

    /// Makes the next value at the top of `range` more accurate.
    fn sharpen(&mut self, context: &Context, range: Range) -> Result<bool> {
        let reach = (range.hi / self.table.len() as u64).saturating_mul(STALE_REACH);
        if self.table.range.hi - range.hi > reach {
            // The point may yet be moved a little, and the table should then still cover it.
            return self.build(context, Range { hi: range.hi + reach / 8, ..range });
        }
        self.limbs += 1 + self.limbs / 2;
        Ok(true)
    }

    /// The value at `x`, which the table covers, if its sign is certain.
    #[inline]
    fn value(&self, context: &Context, x: u64) -> Result<Option<Value>> {
        let mut sum = Limbs::new();
        scratch::extend(&mut sum, self.limbs, 0);
        let sum = &mut sum[..];
        self.table.evaluate(context, &[x], sum)?;
        let negative = take_sign(sum);
        let top = sum.iter().rposition(|&limb| limb != 0).unwrap_or(0).max(1);
        let upper = u128::from(sum[top]) << 64 | u128::from(sum[top - 1]);
        let bits = 64 * (top as i64 + 1) - i64::from(upper.leading_zeros());
        // The size is at least 2^(bits - 1), and so at least twice the error.
        let spare = bits - 2 - self.table.error_bits(1);
        Ok((spare >= 0).then(|| {
            let size = (upper << upper.leading_zeros() >> 66) as i64 as f64;
            let exponent = bits + self.table.top - 64 * sum.len() as i64;
            Value { mantissa: if negative { -size } else { size }, exponent, spare }
        }))
    }
}

/// About the square root of 2, which is an unlikely root. It is even, and so fits the next coarser grid too.
const MIDDLE_MANTISSA: u64 = 0xb504_f333_f9de_6482;
/// How often the precision is raised for the sign at an end of the bracket. Rounding moved that end, and it
/// may be the root itself.
const MOST_MISSES_AT_AN_END: u32 = 12;

/// The last three points with their values, the newest first, and the last two steps.
#[derive(Default)]
struct History {
    points: [(u64, f64); 3],
    len: usize,
    /// The values are those of `f(x) / x^first`, divided by `2^exponent`.
    first: usize,
    exponent: i64,
    steps: [f64; 2],
}

impl History {
    #[inline]
    fn push(&mut self, first: usize, x: u64, value: Value) {
        /// Products of two values and two distances stay within the range of doubles.
        const MOST_APART: u64 = 300;
        if self.len == 0 || first != self.first || value.exponent.abs_diff(self.exponent) > MOST_APART {
            (self.len, self.first, self.exponent, self.steps) = (0, first, value.exponent, [f64::MAX; 2]);
        }
        let scaled = value.mantissa * power_of_two(value.exponent - self.exponent);
        (self.points, self.len) = ([(x, scaled), self.points[0], self.points[1]], self.len + 1);
    }

    /// Where to evaluate next. The newest point is the given end of the cell. A step that leaves the cell,
    /// or is not half of the one before the last, gives way to the midpoint, as in Brent's method.
    #[inline]
    fn next_point(&mut self, cell: &Cell, end: usize, least_step: u64) -> u64 {
        let Range { lo, hi, .. } = cell.range;
        let [(x, f), (x1, f1), (x2, f2)] = self.points;
        let distance = |to: u64| if to > x { (to - x) as f64 } else { -((x - to) as f64) };
        let (d1, d2, width) = (distance(x1), distance(x2), (hi - lo) as f64);
        let inwards = |step: f64| if end == 0 { step } else { -step };
        let secant = || inwards(d1 * f / (f - f1));
        let step = match self.len {
            1 => f64::NAN,
            2 => secant(),
            _ => match inwards(d1 * d2 * f * (f1 - f2) / (d1 * (f - f2) * f1 + d2 * (f1 - f) * f2)) {
                step if (0.0..width).contains(&step) => step,
                _ => secant(),
            },
        };
        if step >= width && !cell.is_proved[1 - end] && self.len > 2 {
            return [hi, lo][end];
        }
        let is_good = (0.0..width).contains(&step) && step.max(least_step as f64) <= self.steps[1] / 2.0;
        let step = if is_good { step.max(least_step as f64) } else { width / 2.0 };
        self.steps = if is_good { [step, self.steps[0]] } else { [2.0 * width; 2] };
        // An even step keeps the point odd.
        let step = ((step + 1.0) as u64 & !1).clamp(1, (hi - lo - 1).max(1));
        if end == 0 { lo + step } else { hi - step }
    }
}
