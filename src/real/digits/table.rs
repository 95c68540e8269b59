//! Horner's rule in fixed point, on coefficients that were aligned beforehand for a range of points.
//!
//! A step is then one pass over a few limbs, with no shift, no allocation and no call to GMP, however far
//! the terms cancel. Terms that are negligible throughout the range are left out, which at high degree is
//! most of them.

use super::terms::{READ_COST, Term, Terms};
use crate::arith::ball::power_of_two;
use crate::arith::{Estimate, NO_MAGNITUDE, Slope, ceil_log2, scratch};
use crate::control::{Context, Error, Result};
use smallvec::SmallVec;

/// The rows between two shifts of the sum. A row lets the sum shrink by up to 2 bits.
const BLOCK: usize = 16;
/// The fewest limbs of a sum. They leave room for the errors, whatever the degree.
pub const LEAST_LIMBS: usize = 2;
/// The most limbs in a table. Past that, the general evaluation does the work in less memory.
const MOST_LIMBS: usize = 1 << 23;
/// Up to this many terms, the lowest ones are not worth the search for negligible ones.
const SHORT_LEN: usize = 64;
/// The fractional bits of a logarithm. Times the largest degree, its error is about a bit.
const LOG_BITS: u32 = 24;

pub type Limbs = SmallVec<[u64; 24]>;

/// The points from `lo 2^grid` to `hi 2^grid`, where `2^62 <= lo <= hi`, or their negatives.
#[derive(Clone, Copy, Debug, Default)]
pub struct Range {
    pub negative: bool,
    pub lo: u64,
    pub hi: u64,
    pub grid: i64,
}

/// An upper bound s on the logarithm of a number: `whole + fraction 2^-LOG_BITS`, with `fraction <= 0`.
#[derive(Clone, Copy)]
struct Log {
    whole: i64,
    fraction: i64,
}

impl Log {
    /// For a number that is at most `2^whole`, and at most `(value + 2^-50) 2^whole`.
    fn above(value: f64, whole: i64) -> Log {
        let slope = Slope::above(Estimate { value, radius: 4.0 * f64::EPSILON, exponent: 0 });
        Log { whole, fraction: slope.power(1 << LOG_BITS).min(0) }
    }

    /// `j s`, rounded up.
    #[inline(always)]
    fn times(self, j: usize) -> i64 {
        self.whole * j as i64 - ((-self.fraction * j as i64) >> LOG_BITS)
    }
}

/// Evaluates `g(x) = f(±x) / x^first` for x in a range. It has the sign of `f(±x)`.
///
/// Write `x = m 2^e` with `e = grid + 64`, so that m is below 1, and let `s <= e` bound `log2 x` in the range.
/// Row j holds the coefficient of `x^j` in g, in two's complement and in units of `2^u(j)`, where
/// `u(j) = u(0) - ceil(b s) - (j - b) e` and b is j rounded down to a multiple of [`BLOCK`]. Within a block,
/// multiplying the sum by m takes it to the unit of the next row. Between blocks it is shifted up first.
///
/// **No overflow.** If every term is below `2^T`, the sum at row j is below `rows 2^(T - j s)`. As
/// `u(j) >= u(0) - j s - lag`, with `lag = BLOCK e - ceil(BLOCK s) + 2`, it is below `2^(top - u(0) - 2)`
/// units for `top = T + log2(rows) + lag + 2`. The limbs reach up to `2^top`, which leaves a bit for the
/// sign and one for the errors.
///
/// **The error.** As `u(j) <= u(0) - j s`, a unit that is lost in any row costs at most one unit of the result.
/// - A row loses 1 unit where it is cut to the limbs in use, and at most 1 more was lost in making it.
/// - An inexact coefficient is off by at most 1.
/// - The product with a point of P limbs loses less than 1 for each limb that is used, and 1 where it is cut. A
///   point with more limbs than the sum is cut first. That loses less than 1, and one of its limbs is then not used.
/// - The terms that are left out below and above the rows come to at most 1 each.
/// - [`take_sign`] loses 1.
///
/// That is at most `rows (P + 6)` units in all.
#[derive(Default)]
pub struct Table {
    /// From the highest degree down, with `stride` limbs to a row.
    rows: SmallVec<[u64; 96]>,
    len: usize,
    stride: usize,
    pub first: usize,
    pub range: Range,
    /// The `fraction` of s.
    fraction: i64,
    /// A result of n limbs counts units of `2^(top - 64 n)`.
    pub top: i64,
}

impl Table {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it can evaluate throughout `range` with this many limbs.
    #[inline]
    pub fn covers(&self, range: Range, limbs: usize) -> bool {
        let own = self.range;
        let is_inside = own.grid == range.grid && own.lo <= range.lo && range.hi <= own.hi;
        limbs <= self.stride && own.negative == range.negative && is_inside
    }

    /// Aligns the terms for `range` and for up to `stride` limbs. Returns `false` if the table would be too
    /// large, or if the coefficients cannot be had to that precision; it then covers nothing.
    pub fn build(&mut self, context: &Context, terms: &Terms, range: Range, stride: usize) -> Result<bool> {
        self.stride = 0;
        let (list, bits) = (&terms.list[..], 64 * stride as i64);
        context.spend(READ_COST * list.len())?;
        let log = Log::above(range.hi as f64 * power_of_two(-64), range.grid + 64);
        // A term below 2^(T - depth) is under a unit even when it is counted once for every term.
        let depth = bits + ceil_log2(list.len());
        let first = if list.len() > SHORT_LEN { first_significant(list, range, depth) } else { 0 };
        let sizes = || list[first..].iter().enumerate().map(|(j, term)| term.size + log.times(j));
        let largest = sizes().fold(NO_MAGNITUDE, i64::max);
        let len = sizes().rposition(|size| size > largest - depth).map_or(1, |j| j + 1);
        if len.saturating_mul(stride) > MOST_LIMBS {
            return Ok(false);
        }
        let lag = BLOCK as i64 * log.whole - log.times(BLOCK) + 2;
        let top = largest + ceil_log2(len) + lag + 2;
        let unit = |j: usize| top - bits - log.times(j - j % BLOCK) - (j % BLOCK) as i64 * log.whole;

        let finest = || (0..len).map(unit).fold(i64::MAX, i64::min);
        let finer;
        let terms = if terms.error == NO_MAGNITUDE || terms.error <= finest() {
            terms
        } else {
            finer = match terms.finer(context, -finest()) {
                Err(Error::PrecisionExhausted(_)) => return Ok(false),
                other => other?,
            };
            &finer
        };
        context.make_room(8 * (len * stride) as u64)?;
        context.record_precision(bits as u64);
        self.rows.clear();
        scratch::extend(&mut self.rows, len * stride, 0);
        let rows = self.rows.chunks_exact_mut(stride).rev();
        for (j, (row, term)) in rows.zip(&terms.list[first..]).enumerate() {
            let negate = term.negative != (range.negative && (first + j) % 2 == 1);
            align(row, term.limbs, unit(j) - terms.unit, negate);
            if j % BLOCK == 0 {
                context.spend(BLOCK * (READ_COST + stride))?;
            }
        }
        (self.len, self.stride, self.first, self.range) = (len, stride, first, range);
        (self.fraction, self.top) = (log.fraction, top);
        Ok(true)
    }

    /// A result at a point of `point_limbs` limbs is off by at most `2^this` units.
    #[inline]
    pub fn error_bits(&self, point_limbs: usize) -> i64 {
        ceil_log2(self.len * (point_limbs + 6))
    }

    /// Sets `sum` to g at the point whose m has the limbs `point`, the lowest first. The table must cover
    /// the point with as many limbs as `sum` has, and those are at least [`LEAST_LIMBS`].
    #[inline]
    pub fn evaluate(&self, context: &Context, point: &[u64], sum: &mut [u64]) -> Result<()> {
        match (point, sum.len()) {
            (&[m], 2) => self.in_registers::<2>(context, m, sum),
            (&[m], 3) => self.in_registers::<3>(context, m, sum),
            (&[m], 4) => self.in_registers::<4>(context, m, sum),
            (&[m], 5) => self.in_registers::<5>(context, m, sum),
            (&[m], 6) => self.in_registers::<6>(context, m, sum),
            (&[m], _) => self.horner(context, sum, 1, |sum, row| step_by_word(sum, m, row)),
            _ => {
                let point = &point[point.len().saturating_sub(sum.len())..];
                let mut product = Limbs::new();
                scratch::extend(&mut product, sum.len() + 1, 0);
                let product = &mut product[..];
                self.horner(context, sum, point.len(), |sum, row| step_by_limbs(sum, point, row, product))
            }
        }
    }

    #[inline(never)]
    fn in_registers<const N: usize>(&self, context: &Context, m: u64, out: &mut [u64]) -> Result<()> {
        let mut sum = [0; N];
        self.horner(context, &mut sum, 1, |sum, row| step_by_word(sum, m, row))?;
        out.copy_from_slice(&sum);
        Ok(())
    }

    #[inline(always)]
    fn horner(
        &self,
        context: &Context,
        sum: &mut [u64],
        point_limbs: usize,
        mut step: impl FnMut(&mut [u64], &[u64]),
    ) -> Result<()> {
        let (limbs, log) = (sum.len(), Log { whole: 0, fraction: self.fraction });
        sum.fill(0);
        let mut rest = &self.rows[..];
        for block in (0..self.len.div_ceil(BLOCK)).rev() {
            let start = block * BLOCK;
            shift_up(sum, (log.times(start) - log.times(start + BLOCK)) as u32);
            for _ in start..self.len.min(start + BLOCK) {
                let (row, tail) = rest.split_at(self.stride);
                step(sum, &row[self.stride - limbs..][..limbs]);
                rest = tail;
            }
            context.spend(BLOCK * (1 + limbs * point_limbs))?;
        }
        Ok(())
    }
}

/// The first term that must be kept, so that the lower ones are each below `2^(T - depth)` in g.
///
/// Let r bound `-log2 x` from above in the range, and let `t(k) = size(k) - ceil(k r)`, which is largest at K.
/// In g, a term k below the first has a negative power of x, and is at most `2^(t(k) + 1 + first r)`. The
/// term K has a power that is not negative, so its bound `2^T` is at least `2^(t(K) + first r)`.
fn first_significant(list: &[Term], range: Range, depth: i64) -> usize {
    let inverse = Log::above(power_of_two(62) / range.lo as f64, -range.grid - 62);
    let sizes = || list.iter().enumerate().map(|(k, term)| term.size - inverse.times(k));
    let largest = sizes().fold(NO_MAGNITUDE, i64::max);
    sizes().position(|size| size + 1 > largest - depth).unwrap_or(0)
}

/// Sets `row`, which is zero, to within 1 of `±limbs / 2^by`. Inverting the bits gives the negative less 1.
#[inline(always)]
fn align(row: &mut [u64], limbs: &[u64], by: i64, negate: bool) {
    if limbs.is_empty() {
        return;
    }
    let (skipped, by, flip) = (by >> 6, by as u32 & 63, u64::from(negate).wrapping_neg());
    let limb = |i: i64| limbs.get(i as usize).copied().unwrap_or(0);
    let mut lower = limb(skipped);
    for (out, i) in row.iter_mut().zip(skipped + 1..) {
        let upper = limb(i);
        *out = ((u128::from(upper) << 64 | u128::from(lower)) >> by) as u64 ^ flip;
        lower = upper;
    }
}

/// Multiplies by `2^by`, where `by` is below 64.
#[inline(always)]
fn shift_up(sum: &mut [u64], by: u32) {
    let mut lower = 0;
    for limb in sum {
        (*limb, lower) = (((u128::from(*limb) << 64 | u128::from(lower)) << (by & 63) >> 64) as u64, *limb);
    }
}

/// All ones if the number is negative, and otherwise 0.
#[inline(always)]
fn sign_mask(sum: &[u64]) -> u64 {
    (sum[sum.len() - 1] as i64 >> 63) as u64
}

/// Replaces `sum` by `floor(sum m / 2^64) + row`. Read without its sign, a negative sum is too large by one
/// unit past its top limb, so m is taken from the top limb of the product.
#[inline(always)]
fn step_by_word(sum: &mut [u64], m: u64, row: &[u64]) {
    let (last, excess) = (sum.len() - 1, sign_mask(sum) & m);
    let row = &row[..=last];
    let mut carry = ((u128::from(sum[0]) * u128::from(m)) >> 64) as u64;
    for i in 0..last {
        let total = u128::from(sum[i + 1]) * u128::from(m) + u128::from(row[i]) + u128::from(carry);
        (sum[i], carry) = (total as u64, (total >> 64) as u64);
    }
    sum[last] = carry.wrapping_add(row[last].wrapping_sub(excess));
}

/// As [`step_by_word`], for a point of at most as many limbs as the sum. Each limb of the point multiplies
/// only the limbs of the sum that reach the limb below the result, which `product` has room for.
#[inline(always)]
fn step_by_limbs(sum: &mut [u64], point: &[u64], row: &[u64], product: &mut [u64]) {
    let (len, sign) = (sum.len(), sign_mask(sum));
    let (row, product) = (&row[..len], &mut product[..=len]);
    let skipped = point.len() - 1;
    let mut carry = 0;
    for (out, &limb) in product.iter_mut().zip(&sum[skipped..]) {
        let total = u128::from(limb) * u128::from(point[0]) + u128::from(carry);
        (*out, carry) = (total as u64, (total >> 64) as u64);
    }
    product[len - skipped] = carry;
    for (&m, skipped) in point[1..].iter().zip((0..skipped).rev()) {
        let mut carry = 0;
        for (out, &limb) in product.iter_mut().zip(&sum[skipped..]) {
            let total = u128::from(limb) * u128::from(m) + u128::from(*out) + u128::from(carry);
            (*out, carry) = (total as u64, (total >> 64) as u64);
        }
        product[len - skipped] = carry;
    }
    let (mut carry, offset) = (0, len - point.len());
    for i in 0..len {
        let excess = point.get(i.wrapping_sub(offset)).map_or(0, |m| m & sign);
        let total = i128::from(product[i + 1]) + i128::from(row[i]) - i128::from(excess) + carry;
        (sum[i], carry) = (total as u64, total >> 64);
    }
}

/// Replaces a result by its size, and tells whether it was negative. That moves it by at most 1 unit.
#[inline]
pub fn take_sign(sum: &mut [u64]) -> bool {
    let sign = sign_mask(sum);
    sum.iter_mut().for_each(|limb| *limb ^= sign);
    sign != 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::horner;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use crate::source::{Function, Integers};
    use rug::Integer;
    use rug::integer::Order;
    use rug::ops::Pow;

    /// Terms of one size and sign, with every bit set, fill the limbs and lose the most in every cut. Steep
    /// and scattered sizes leave terms out at both ends. The points are the ends of their range.
    #[test]
    fn results_stay_within_their_bound() {
        let mut random = Random::new(24);
        for round in 0..700 {
            let (len, grid) =
                (2 + random.below([6, 40, 150][round % 3]) as usize, random.below(7) as i64 - 67);
            let mut end = || [1 << 62, u64::MAX, 1 << 63, random.word() | 1 << 62][random.below(4) as usize];
            let (a, b) = (end(), end());
            let (lo, hi) = if round % 2 == 0 { (a, a) } else { (a.min(b), a.max(b)) };
            let range = Range { negative: round % 5 == 0, lo, hi, grid };
            let log = (hi as f64).log2() + grid as f64;
            let draw = |k: usize| match round % 4 {
                0 | 1 => (Integer::from(1) << (900.0 - log * k as f64) as u32) - 1u32,
                2 => random.integer(3000 - (k.abs_diff(len / 2).pow(2) / 2) as u32) | 1u32,
                _ => (random.integer(70) | 1u32) << random.below(500) as u32,
            };
            let f: Vec<Integer> = (0..len).map(draw).collect();
            let source = Integers::new(&f[..]);
            let estimates = Function::estimates_of(&source);
            let function = Function::new(&source, &estimates);
            let (mut terms, mut table) = (Terms::of(&function), Table::default());
            let stride = LEAST_LIMBS + random.below(9) as usize;
            assert!(Context::testing(|context| {
                terms.fill(context, None)?;
                table.build(context, &terms, range, stride)
            }));
            let mut long: Vec<u64> = (0..1 + random.below(5)).map(|_| u64::MAX).collect();
            long.push(hi - 1);
            for point in [vec![lo], vec![hi], long].into_iter().take(2 + usize::from(lo < hi)) {
                let mut sum = vec![0; LEAST_LIMBS.max(stride - random.below(2) as usize)];
                Context::testing(|context| table.evaluate(context, &point, &mut sum));
                let unit = table.top - 64 * sum.len() as i64;
                let negative = take_sign(&mut sum);
                let size = Dyadic::new(Integer::from_digits(&sum, Order::Lsf), unit);
                let m = Integer::from_digits(&point, Order::Lsf);
                let x = Dyadic::new(m, grid + 64 - 64 * point.len() as i64);
                let power = Dyadic::new(x.mantissa().clone().pow(table.first as u32), 0)
                    .scaled(x.exponent() * table.first as i64);
                let x = if range.negative { -x } else { x };
                let exact = Context::testing(|context| horner::value(context, &f, &x));
                let error = &(&(if negative { -size } else { size }) * &power) - &exact;
                assert!(error.abs() <= power.scaled(unit + table.error_bits(point.len())), "round {round}");
            }
        }
    }
}
