//! The exact test for a rational root.

use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// Whether `x = p/q` is a root. By Gauss's lemma it is one exactly if `q x - p` divides the polynomial
/// over the integers. Dividing from the end at which the divisor is larger keeps the numbers as short
/// as the coefficients, and nearly every other `x` fails at the first step.
pub fn has_root(context: &Context, coefficients: &[Integer], x: &Rational) -> Result<bool> {
    let (p, q) = (x.numer(), x.denom());
    if p.cmp_abs(q).is_le() {
        divides(context, coefficients.iter().rev(), q, p)
    } else {
        divides(context, coefficients.iter(), p, q)
    }
}

fn divides<'a>(
    context: &Context,
    coefficients: impl Iterator<Item = &'a Integer>,
    large: &Integer,
    small: &Integer,
) -> Result<bool> {
    let mut carried = Integer::new();
    for a in coefficients {
        carried *= small;
        carried += a;
        if !carried.is_divisible(large) {
            return Ok(false);
        }
        carried.div_exact_mut(large);
        context.spend(3 * multiplication_cost(magnitude(&carried), magnitude(large)))?;
    }
    Ok(carried == 0)
}
