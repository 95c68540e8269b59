//! Expansion at a long point by rectangular splitting (Paterson and Stockmeyer): about 2 sqrt(n) long
//! products where Horner's rule takes n, and each further coefficient at the lower precision it needs.

use super::frame::Frame;
use crate::arith::{Float, ceil_log2, magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Assign, Integer};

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
    /// For degree 0 to `order`, where each term of f is below `2^bits` units at the frame's reach.
    ///
    /// Coefficient j is the sum of `C(k, j) a_k start^(k-j) width^j`, whose sizes add up to at most
    /// `len (len width / reach)^j 2^bits` units, and to at most `len 2^bits`.
    pub fn new(f: &'a [Integer], frame: &'a Frame, order: usize, bits: i64) -> Plan<'a> {
        let stride = if f.iter().skip(1).step_by(2).all(|a| a.cmp0().is_eq()) { 2 } else { 1 };
        let narrowness = frame.reach.magnitude() - frame.width.magnitude() - 1 - ceil_log2(f.len());
        let size = bits + ceil_log2(f.len());
        // Half of the powers are squares, which cost less, and every coefficient makes use of them.
        let len = f.len().div_ceil(stride);
        let block = (((len * (order + 3) / 2) as f64).sqrt() as usize).clamp(2, len.max(2));
        Plan { f, frame, order, stride, block, size, decay: narrowness.clamp(0, size) }
    }

    /// The relative precision for each coefficient that can reach a unit. A cut to p bits changes a
    /// number, or a partial sum against its majorant, by a factor within 2^(1-p) of 1. A product meets
    /// fewer than 8 len cuts, counting those of a factor once for each time it occurs.
    fn precisions(&self) -> impl Iterator<Item = i64> {
        let sizes = (0..=self.order.min(self.f.len() - 1)).map(|j| self.size - j as i64 * self.decay);
        sizes.take_while(|&size| size > 0).map(|size| size + 2 + ceil_log2(8 * self.f.len()))
    }

    /// About how many nanoseconds it takes, and how many bytes, with coefficients of `size` bits.
    pub fn cost(&self, size: i64) -> (usize, u64) {
        let len = self.f.len() / self.stride;
        let spread = (self.block * self.stride) as i64 * (self.frame.start.magnitude().abs() + 1);
        let product = |p: i64| 60 + multiplication_cost(p, p);
        let each = |p: i64| {
            let sums = len.saturating_mul(multiplication_cost(p + spread, size));
            sums.saturating_add((len / self.block + 3).saturating_mul(product(p)))
        };
        let powers = self.block.saturating_mul(product(self.size));
        let bytes = (self.size + spread) as u64 / 2 * (self.block as u64 + 4);
        (self.precisions().map(each).fold(powers, usize::saturating_add), bytes)
    }

    /// The coefficients in units of `2^unit`, each off by less than two.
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
