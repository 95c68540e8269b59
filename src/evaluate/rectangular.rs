//! Expansion at a long point by rectangular splitting (Paterson and Stockmeyer): about 2 sqrt(n) long
//! products where Horner's rule takes n, and each further coefficient at the lower precision it needs.

use super::frame::Frame;
use super::request::Request;
use crate::arith::{Float, ceil_log2, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Assign, Integer};

/// The nanoseconds of a long product beside the multiplication itself, for its allocation and its cut.
const PRODUCT_NS: usize = 60;

/// How to compute the coefficients of `f(start + width t)`, where `start` is not 0.
pub struct Plan<'a> {
    f: &'a [Integer],
    frame: &'a Frame,
    order: usize,
    /// f is a polynomial in `y = x^stride`.
    stride: usize,
    /// The powers of y up to this one are kept.
    block: usize,
    /// Coefficient j sums terms whose sizes add up to at most `2^(size - j decay)` units.
    size: i64,
    decay: i64,
}

impl<'a> Plan<'a> {
    /// Coefficient j is the sum over k of `C(k, j) a_k start^(k-j) width^j`. The sizes of these products
    /// add up to the majorant of the coefficient, which has two bounds:
    /// - `len 2^bits` units, since the products of one k sum to `|a_k| reach^k` over all j;
    /// - that times `(len |width| / reach)^j`, since `C(k, j) <= len^j`.
    pub fn new(&Request { f, frame, order, bits, .. }: &Request<'a>) -> Plan<'a> {
        let stride = if f.iter().skip(1).step_by(2).all(|a| a.cmp0().is_eq()) { 2 } else { 1 };
        let narrowness = frame.reach.magnitude() - frame.width.magnitude() - 1 - ceil_log2(f.len());
        let size = bits + ceil_log2(f.len());
        // Half of the powers are squares, which cost less, and every coefficient makes use of them.
        let len = f.len().div_ceil(stride);
        let block = (((len * (order + 3) / 2) as f64).sqrt() as usize).clamp(2, len.max(2));
        Plan { f, frame, order, stride, block, size, decay: narrowness.clamp(0, size) }
    }

    /// The precision p for each coefficient whose majorant is above one unit. The others are left as 0.
    ///
    /// A cut to p bits changes a factor by less than `2^(1-p)` of itself, or a partial sum by less than
    /// `2^(1-p)` of its majorant. When the powers are written out, the product for one k meets:
    /// - k cuts of `start` or `width`, and at most k cuts of products among them;
    /// - four cuts for each block of at least two terms: the giant step, its product, and two in the sum;
    /// - four more: one of the power to the common grid, one of an odd `start`, and the last two products.
    ///
    /// These are fewer than m = 8 len cuts. The error is thus below `2m 2^(1-p)` of the majorant, which is
    /// at most one unit.
    fn precisions(&self) -> impl Iterator<Item = i64> {
        let sizes = (0..=self.order.min(self.f.len() - 1)).map(|j| self.size - j as i64 * self.decay);
        sizes.take_while(|&size| size > 0).map(|size| size + 2 + ceil_log2(8 * self.f.len()))
    }

    /// About how many nanoseconds it takes, and how many bytes.
    pub fn cost(&self) -> (usize, u64) {
        let mean_bits = self.f.iter().map(|a| magnitude(a).max(0)).sum::<i64>() / self.f.len() as i64;
        let len = self.f.len() / self.stride;
        let spread = (self.block * self.stride) as i64 * (self.frame.start.magnitude().abs() + 1);
        let product = |p: i64| PRODUCT_NS + multiplication_cost(p, p);
        let each = |p: i64| {
            let sums = len.saturating_mul(multiplication_cost(p + spread, mean_bits));
            sums.saturating_add((len / self.block + 3).saturating_mul(product(p)))
        };
        let powers = self.block.saturating_mul(product(self.size));
        let bytes = (self.size + spread) as u64 / 2 * (self.block as u64 + 4);
        (self.precisions().map(each).fold(powers, usize::saturating_add), bytes)
    }

    /// The coefficients as multiples of `2^unit`. Each is off by less than two units: one from the cuts,
    /// and one from rounding to the unit.
    pub fn expand(&self, context: &Context, unit: i64) -> Result<Vec<Integer>> {
        let mut terms = vec![Integer::new(); self.order + 1];
        let Some(top) = self.precisions().next() else { return Ok(terms) };
        let mut x = Float::cut(&self.frame.start, top);
        let mut powers = Vec::with_capacity(self.block + 1);
        powers.extend([Float::one(), if self.stride == 2 { x.times(context, &x, top)? } else { x.clone() }]);
        for i in 2..=self.block {
            let (a, b) = if i % 2 == 0 { (i / 2, i / 2) } else { (i - 1, 1) };
            powers.push(powers[a].times(context, &powers[b], top)?);
        }
        // Every power keeps `top` bits on this grid, and coarser ones serve the lower precisions.
        let smallest = powers.iter().map(Float::magnitude).min().unwrap_or(0);
        let (mut giant, mut width) = (powers.pop().unwrap_or_else(Float::one), Float::one());
        for (j, bits) in self.precisions().enumerate() {
            powers.iter_mut().for_each(|power| power.set_grid(smallest - bits));
            giant.truncate(bits);
            let mut sum = self.derivative(context, j, &powers, &giant, bits)?;
            if j % self.stride == 1 {
                x.truncate(bits);
                sum = sum.times(context, &x, bits)?;
            }
            if j > 0 {
                width = width.times(context, &Float::cut(&self.frame.width, bits), bits)?;
                sum = sum.times(context, &width, bits)?;
            }
            sum.set_grid(unit);
            terms[j] = sum.mantissa;
        }
        Ok(terms)
    }

    /// The sum of `C(k, j) a_k y^i` over `k = first + i stride`, where `first` is the first multiple of the
    /// stride from j on: by Horner's rule in `giant`, with exact sums over the `powers` below it.
    fn derivative(
        &self,
        context: &Context,
        j: usize,
        powers: &[Float],
        giant: &Float,
        bits: i64,
    ) -> Result<Float> {
        let (first, span) = (j.next_multiple_of(self.stride), powers.len() * self.stride);
        let (mut total, mut sum, mut carried) = (Float::zero(), Float::zero(), Float::zero());
        let mut weighted = Integer::new();
        for (index, block) in self.f[first..].chunks(span).enumerate().rev() {
            sum.mantissa.assign(0);
            sum.exponent = powers[0].exponent;
            let ks = (first + index * span..).step_by(self.stride);
            for ((a, power), k) in block.iter().step_by(self.stride).zip(powers).zip(ks) {
                match j {
                    0 => {}
                    1 => weighted.assign(a * k as u64),
                    _ => weighted.assign(a * Integer::from(k).binomial(j as u32)),
                }
                sum.mantissa += if j == 0 { a } else { &weighted } * &power.mantissa;
                context.spend(multiplication_cost(magnitude(a), bits))?;
            }
            carried.assign_product(context, &total, giant, bits)?;
            let grid = carried.magnitude().max(sum.magnitude()) - bits;
            if sum.mantissa.cmp0().is_ne() || carried.mantissa.cmp0().is_ne() {
                carried.set_grid(grid);
                sum.set_grid(grid);
                total.mantissa.assign(&carried.mantissa + &sum.mantissa);
                total.exponent = grid;
            }
        }
        Ok(total)
    }
}
