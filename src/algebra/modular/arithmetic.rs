//! Sums and products of polynomials modulo a prime.

use super::transform::Transform;
use super::{Field, Residue, trim};
use crate::control::{Context, Result};

/// The length of the shorter factor from which transforms beat the schoolbook product of random factors.
pub(super) const TRANSFORM_LEN: usize = 96;

/// The derivative of `f`.
pub fn derivative(field: Field, f: &[Residue]) -> Vec<Residue> {
    let mut power = Residue::ZERO;
    let slope = |&c| {
        power = field.add(power, field.one());
        field.mul(c, power)
    };
    f.get(1..).unwrap_or_default().iter().map(slope).collect()
}

/// `f` over its leading coefficient.
pub fn make_monic(field: Field, mut f: Vec<Residue>) -> Vec<Residue> {
    let inverse = field.invert(f.last().copied().unwrap_or_default());
    f.iter_mut().for_each(|c| *c = field.mul(*c, inverse));
    f
}

/// `a - b`.
pub fn subtract(field: Field, mut a: Vec<Residue>, b: &[Residue]) -> Vec<Residue> {
    a.resize(a.len().max(b.len()), Residue::ZERO);
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = field.sub(*x, y));
    trim(&mut a);
    a
}

/// The product of `a` and `b`. It has `a.len() + b.len() - 1` coefficients even if they are not trimmed.
pub fn multiply(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>> {
    let shorter = a.len().min(b.len());
    if shorter == 0 {
        return Ok(Vec::new());
    }
    let len = a.len() + b.len() - 1;
    if shorter >= TRANSFORM_LEN {
        let mut product = cyclic_product(context, field, a, b, len.next_power_of_two())?;
        product.truncate(len);
        return Ok(product);
    }
    let mut product = Vec::with_capacity(len);
    for start in (0..len).step_by(1 << 12) {
        let block = start..len.min(start + (1 << 12));
        context.spend(block.len() * (2 + shorter))?;
        product.extend(block.map(|k| coefficient(field, a, b, k)));
    }
    Ok(product)
}

/// The coefficient of x^`k` in `a b`, for `k` below the sum of their lengths.
#[inline]
pub(super) fn coefficient(field: Field, a: &[Residue], b: &[Residue], k: usize) -> Residue {
    let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    field.convolve(&a[first..end], &b[k + 1 - end..k + 1 - first])
}

/// `a b` modulo x^`len` - 1, for `len` a power of two, not trimmed.
pub(super) fn cyclic_product(
    context: &Context,
    field: Field,
    a: &[Residue],
    b: &[Residue],
    len: usize,
) -> Result<Vec<Residue>> {
    let transform = Transform::new(context, field, len)?;
    let mut values = transform.evaluate(context, a, len, 0)?;
    values.iter_mut().zip(transform.evaluate(context, b, len, 0)?).for_each(|(x, y)| *x = field.mul(*x, y));
    transform.restore(context, &mut values, 0)?;
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::{Random, naive_product};
    use super::*;

    #[test]
    fn products_match_those_of_the_integers() {
        let (mut random, field) = (Random(9), Field::FIRST);
        Context::testing(|context| {
            for (m, n) in [(0, 3), (1, 1), (5, 9), (95, 5000), (96, 96), (128, 129), (129, 129), (1500, 700)]
            {
                let (a, b) = (random.dense(m, 64), random.dense(n, 64));
                let (x, y) = (field.reduce_all(context, &a)?, field.reduce_all(context, &b)?);
                assert_eq!(
                    multiply(context, field, &x, &y)?,
                    field.reduce_all(context, &naive_product(&a, &b))?
                );
            }
            Ok(())
        });
    }
}
