//! What an expansion kernel is asked for.

use super::frame::Frame;
use crate::arith::{NO_MAGNITUDE, ceil_log2, magnitude};
use rug::Integer;

/// Asks for the coefficients of degree 0 to `order` of `f(start + width t)`, as multiples of `2^unit`.
/// That power of two is called a unit.
///
/// With len the number of coefficients of f, a kernel's errors must sum to less than
/// `2 (order + 2)(len + 1)` units.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub f: &'a [Integer],
    pub frame: &'a Frame,
    pub order: usize,
    pub unit: i64,
    /// The working precision: every term `|a_k| reach^k` is at most `2^bits` units.
    pub bits: i64,
}

impl<'a> Request<'a> {
    /// The request whose errors sum to at most `2^goal`.
    #[inline]
    pub fn new(f: &'a [Integer], frame: &'a Frame, order: usize, goal: i64) -> Request<'a> {
        let unit = goal - 1 - ceil_log2((order + 2) * (f.len() + 1));
        let sizes = f.iter().enumerate().map(|(k, a)| magnitude(a) + frame.slope.power(k));
        let bits = (sizes.max().unwrap_or(NO_MAGNITUDE) - unit).max(0);
        Request { f, frame, order, unit, bits }
    }
}
