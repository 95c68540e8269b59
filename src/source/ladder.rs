//! What the sources with inexact coefficients share: a cache by precision, and their first estimates.

use super::Approximation;
use crate::arith::{Estimate, ceil_log2};
use crate::control::{Context, Result, limits};
use rug::Integer;
use std::sync::OnceLock;

const LOWEST: i64 = 128;

/// Approximations at 128, 256, 512, ... bits. A request gets the lowest rung that serves it, even where
/// a higher one is at hand, so the answer does not depend on what was asked before.
#[derive(Default)]
pub struct Ladder([OnceLock<(Vec<Integer>, i64)>; 24]);

impl Ladder {
    /// `compute` gives `len` integers, each within 1 of its coefficient times `2^bits`. It is never asked
    /// for more than `limit` bits, which must be at least `bits`.
    pub fn get(
        &self,
        context: &Context,
        bits: i64,
        limit: i64,
        len: usize,
        compute: impl Fn(i64) -> Result<Vec<Integer>>,
    ) -> Result<Approximation<'_>> {
        limits::check_bits("a working precision", bits.max(0) as u64)?;
        // A rung that an earlier call's lower limit cut short passes the request up.
        let first = ceil_log2((bits.max(1) as usize).div_ceil(LOWEST as usize)) as usize;
        for (step, rung) in self.0.iter().enumerate().skip(first) {
            if rung.get().is_none() {
                let bits = (LOWEST << step).min(limit);
                context.reserve((48 + bits as u64 / 8).saturating_mul(len as u64))?;
                let values = compute(bits)?;
                rung.get_or_init(|| (values, bits));
            }
            if let Some((values, bits)) = rung.get().filter(|rung| rung.1 >= bits) {
                return Ok(Approximation { values, bits: *bits });
            }
        }
        Err(crate::Error::Limit(format!("a working precision of {bits} bits is past the limit")))
    }
}

/// Estimates at the first precision, up to `limit`, that gives 60 good bits of the leading coefficient.
/// Without a limit the constant term must not be zero, and gets them too. Those at `is_zero` are exactly zero.
pub fn settle_estimates<'a>(
    limit: Option<i64>,
    is_zero: impl Fn(usize) -> bool,
    approximate: impl Fn(i64) -> Result<Approximation<'a>>,
) -> Result<Vec<Estimate>> {
    let (exact, limit) = (limit.is_none(), limit.unwrap_or(i64::MAX));
    let mut bits = LOWEST.min(limit);
    loop {
        let Approximation { values, bits: given } = approximate(bits)?;
        let is_good = |k: usize| crate::arith::magnitude(&values[k]) > 60;
        if bits == limit || (is_good(values.len() - 1) && (!exact || is_good(0))) {
            let estimate = |(k, value)| match is_zero(k) {
                true => Estimate::ZERO,
                false => Estimate::of_integer(value).widened(0).scaled(-given),
            };
            return Ok(values.iter().enumerate().map(estimate).collect());
        }
        bits = (2 * bits).min(limit);
    }
}
