//! Division with remainder modulo a prime.

use super::arithmetic::{TRANSFORM_LEN, coefficient, cyclic_product};
use super::transform::wrap;
use super::{Field, Residue, multiply, subtract, trim};
use crate::control::{Context, Error, Result};

/// The length of both divisor and quotient from which Newton's iteration beats long division: on random
/// input they tie near here.
const NEWTON_LEN: usize = 600;

/// The quotient and the remainder of `a` by `b`. A zero `b` is an error.
pub fn divide(
    context: &Context,
    field: Field,
    a: &[Residue],
    b: &[Residue],
) -> Result<(Vec<Residue>, Vec<Residue>)> {
    if b.last().is_none_or(|lead| lead.is_zero()) {
        return Err(Error::InvalidArgument(
            "division by a polynomial whose leading coefficient is zero".into(),
        ));
    }
    if a.len() < b.len() {
        return Ok((Vec::new(), a.to_vec()));
    }
    let (len, degree) = (a.len() - b.len() + 1, b.len() - 1);
    let quotient = quotient(context, field, a, b)?;
    if len.min(degree) >= TRANSFORM_LEN {
        // The remainder is short enough to be its own residue modulo x^size - 1.
        let size = degree.next_power_of_two();
        let product = cyclic_product(context, field, &quotient, b, size)?;
        return Ok((quotient, subtract(field, wrap(field, a, size), &product)));
    }
    let mut remainder = a[..degree].to_vec();
    for (k, c) in remainder.iter_mut().enumerate() {
        context.spend(2 + len.min(k))?;
        *c = field.sub(*c, coefficient(field, &quotient, b, k));
    }
    trim(&mut remainder);
    Ok((quotient, remainder))
}

/// The quotient of `a` by `b`, which must not be zero.
pub fn quotient(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>> {
    match (a.len() + 1).saturating_sub(b.len()) {
        0 => Ok(Vec::new()),
        len if len.min(b.len() - 1) < NEWTON_LEN => long_quotient(context, field, a, b),
        _ => newton_quotient(context, field, a, b),
    }
}

/// The remainder of `a` by `b`. A zero `b` is an error.
pub fn remainder(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>> {
    Ok(divide(context, field, a, b)?.1)
}

/// `base` to the power `exponent`, modulo `modulus`.
pub fn power(
    context: &Context,
    field: Field,
    base: &[Residue],
    exponent: u64,
    modulus: &[Residue],
) -> Result<Vec<Residue>> {
    let product =
        |a: &[Residue], b: &[Residue]| remainder(context, field, &multiply(context, field, a, b)?, modulus);
    let mut result = remainder(context, field, &[field.one()], modulus)?;
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        result = product(&result, &result)?;
        if exponent >> bit & 1 == 1 {
            result = product(&result, base)?;
        }
    }
    Ok(result)
}

fn long_quotient(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>> {
    let degree = b.len() - 1;
    let (inverse, mut quotient) = (field.invert(b[degree]), a[degree..].to_vec());
    for k in (0..quotient.len()).rev() {
        let known = degree.min(quotient.len() - 1 - k);
        context.spend(8 + known)?;
        let taken = field.convolve(&quotient[k + 1..][..known], &b[degree - known..degree]);
        quotient[k] = field.mul(field.sub(quotient[k], taken), inverse);
    }
    Ok(quotient)
}

/// With the coefficients reversed, the quotient is a quotient of power series.
fn newton_quotient(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>> {
    let len = a.len() - b.len() + 1;
    let reversed = |f: &[Residue]| f.iter().rev().take(len).copied().collect::<Vec<_>>();
    let mut quotient =
        multiply(context, field, &reversed(a), &reciprocal(context, field, &reversed(b), len)?)?;
    quotient.truncate(len);
    quotient.reverse();
    Ok(quotient)
}

/// 1 / `f` modulo x^`len`. If f g = 1 + e x^k, then g - g e x^k is right to twice as many terms.
fn reciprocal(context: &Context, field: Field, f: &[Residue], len: usize) -> Result<Vec<Residue>> {
    let mut g = vec![field.invert(f[0])];
    for halvings in (0..len.next_power_of_two().ilog2()).rev() {
        let (known, wanted) = (g.len(), len.div_ceil(1 << halvings));
        // What wraps around lands on the first `known` terms, which are not needed.
        let product =
            cyclic_product(context, field, &f[..wanted.min(f.len())], &g, wanted.next_power_of_two())?;
        let correction = multiply(context, field, &g, &product[known..wanted])?;
        g.extend(correction[..wanted - known].iter().map(|&c| field.neg(c)));
    }
    Ok(g)
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::*;

    #[test]
    fn planted_quotients_and_remainders_are_found() {
        let (mut random, field) = (Random(10), Field::FIRST);
        Context::testing(|context| {
            for m in [0, 1, 2, 7, 96, 512, 600, 1025, 2100] {
                for n in [1, 2, 8, 97, 513, 601, 1025, 1026] {
                    let (q, b) = (random.residues(field, m, 1), random.residues(field, n, 1 + m % 3));
                    let len = [n - 1, n / 2, 0][random.below(3)];
                    let r = random.residues(field, len, 1);
                    let negated = subtract(field, Vec::new(), &r);
                    let a = subtract(field, multiply(context, field, &q, &b)?, &negated);
                    assert_eq!(remainder(context, field, &a, &b)?, r);
                    assert_eq!(divide(context, field, &a, &b)?, (q, r));
                }
            }
            assert!(divide(context, field, &[field.one()], &[]).is_err());
            Ok(())
        });
    }
}
