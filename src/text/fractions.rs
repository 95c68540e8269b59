//! Sums and products of fractions, within the limits of a call. GMP's own cannot be stopped in a long gcd.

use super::fault::Result;
use super::limits::{fraction_cost, size_of};
use crate::arith::euclid::fraction;
use crate::control::Context;
use rug::{Integer, Rational};

/// Up to this many bits in all, GMP cancels a fraction in a few milliseconds.
const SHORT_BITS: u64 = 1 << 18;

/// Accounts for an operation on `a` and `b`, and says whether its gcd may be long.
fn is_long(context: &Context, a: &Rational, b: &Rational) -> Result<bool> {
    let (bits, has_denominator) = (size_of(a) + size_of(b), *a.denom() != 1 || *b.denom() != 1);
    context.spend(fraction_cost(bits))?;
    Ok(has_denominator && bits > SHORT_BITS && size_of(a).min(size_of(b)) > SHORT_BITS / 4)
}

pub fn add(context: &Context, a: Rational, b: Rational) -> Result<Rational> {
    if !is_long(context, &a, &b)? {
        return Ok(a + b);
    }
    let ((p, q), (r, s)) = (a.into_numer_denom(), b.into_numer_denom());
    Ok(fraction(context, p * &s + r * &q, q * s)?)
}

pub fn multiply(context: &Context, a: Rational, b: &Rational) -> Result<Rational> {
    if !is_long(context, &a, b)? {
        return Ok(a * b);
    }
    let (p, q): (Integer, Integer) = a.into_numer_denom();
    Ok(fraction(context, p * b.numer(), q * b.denom())?)
}
