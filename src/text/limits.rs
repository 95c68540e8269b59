//! The limits on input. GMP aborts when memory runs out, so a size is checked before it is made.

use super::fault::{Fault, Result};
use crate::arith::multiplication_cost;
use crate::control::{Context, Error, limits};
use rug::Rational;

/// A fuzzer divides the limits by 2 to this power, so that it meets them in milliseconds.
const SCALE: u32 = if cfg!(fuzzing) { 12 } else { 0 };

/// The longest text, in bytes.
pub const MAX_TEXT: usize = 256 << 20;
pub const MAX_DEGREE: u64 = limits::MAX_DEGREE as u64 >> SCALE;
/// The largest magnitude of an exponent, after `^` or in `1e9`.
pub const MAX_EXPONENT: u32 = 1 << (24 - SCALE);
/// The deepest brackets. Horner's form nests as deep as its degree.
pub const MAX_NESTING: usize = 100_000 >> SCALE;
/// The most that is held while reading, in bits. GMP's largest product then works in under 2 GiB.
pub const MAX_SIZE: u64 = 1 << (31 - SCALE);
/// What a term takes beside its digits, in bits: its exponents and two GMP headers.
pub const TERM_SIZE: u64 = 48 * 8;
/// What a coefficient of a dense polynomial takes even if it is zero, in bits.
pub const HEADER_SIZE: u64 = 128;

/// The largest magnitude of the power of an irrational constant.
pub const MAX_CONSTANT_POWER: i64 = 1 << (14 - SCALE / 2);
/// The logarithm of the largest irrational constant, and of the reciprocal of the least divisor.
pub const MAX_CONSTANT_BITS: u32 = 1 << (16 - SCALE / 2);
/// The longest radical, irrational power or irrational divisor, as it is printed.
pub const MAX_CONSTANT_TEXT: usize = 10_000 >> (SCALE / 2);
/// The most products of constants that an expansion forms, with their atoms.
pub const MAX_CONSTANT_WORK: usize = 1 << (21 - SCALE);
pub const MAX_RADICAL_INDEX: u32 = 1000 >> (SCALE / 2);

/// The size of a term with this coefficient, in bits.
pub fn size_of(coefficient: &Rational) -> u64 {
    TERM_SIZE
        + u64::from(coefficient.numer().significant_bits())
        + u64::from(coefficient.denom().significant_bits())
}

/// Refuses a text of more than [`MAX_TEXT`] bytes.
pub fn check_len(bytes: usize) -> crate::control::Result<()> {
    match bytes <= MAX_TEXT {
        true => Ok(()),
        false => Err(Error::Limit(format!("the text is past the limit of {} MiB", MAX_TEXT >> 20))),
    }
}

pub fn check_size(bits: u64) -> Result<()> {
    match bits <= MAX_SIZE {
        true => Ok(()),
        false => Err(Fault::limit(format!(
            "the expanded polynomial is past the size limit of {} MiB",
            MAX_SIZE >> 23
        ))),
    }
}

/// Fails if `bits` are past the size limit, or past the memory limit of the call.
pub fn reserve(context: &Context, bits: u64) -> Result<()> {
    check_size(bits)?;
    Ok(context.reserve(bits / 8)?)
}

/// About the nanoseconds that it takes to make, convert or cancel a fraction of this many bits.
pub fn fraction_cost(bits: u64) -> usize {
    /// To allocate its two parts.
    const ALLOCATION_COST: usize = 100;
    /// A gcd or a change of base takes about as long as this many products.
    const PRODUCTS: usize = 8;
    ALLOCATION_COST + PRODUCTS * multiplication_cost(bits as i64, bits as i64)
}

pub fn check_degree(degree: u64) -> Result<()> {
    match degree <= MAX_DEGREE {
        true => Ok(()),
        false => Err(Fault::limit(format!("the degree is past the limit of {MAX_DEGREE}"))),
    }
}

/// The magnitude of an exponent, which is `None` if it overflowed.
pub fn check_exponent(magnitude: Option<u32>) -> Result<u32> {
    let within = magnitude.filter(|&magnitude| magnitude <= MAX_EXPONENT);
    within.ok_or_else(|| Fault::limit(format!("the exponent is past the limit of {MAX_EXPONENT}")))
}

pub fn check_nesting(depth: usize) -> Result<()> {
    match depth <= MAX_NESTING {
        true => Ok(()),
        false => Err(Fault::limit(format!("the nesting is past the limit of {MAX_NESTING} levels"))),
    }
}
