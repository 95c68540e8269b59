//! Products in Z\[x\].

use super::basic::{Size, product_cost, reserve_integers, trim};
use super::modular::{self, Crt};
use crate::control::{Context, Result};
use rug::Integer;
use rug::integer::Order;

/// The longest packed product. GMP cannot be interrupted, and takes up to 40 ms over this many limbs.
const KRONECKER_LIMBS: usize = 1 << 17;
/// Nanoseconds to pack and unpack one coefficient, which leaves dense factors of fewer than about
/// 10 terms to the schoolbook method.
const PACKING_COST: usize = 50;

/// The product of `a` and `b`.
pub fn multiply(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let (a, b) = (trim(a), trim(b));
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let (s, t) = (Size::of(a), Size::of(b));
    let (len, bits) = (a.len() + b.len() - 1, s.product_bits(t));
    let width = (bits + 1).div_ceil(64);
    let plain_cost = (s.terms * t.terms).saturating_mul(product_cost(s.mean_limbs(), t.mean_limbs()));
    if len * width <= KRONECKER_LIMBS {
        if PACKING_COST * len + product_cost(s.len * width, t.len * width) < plain_cost {
            return kronecker(context, a, b, width);
        }
    } else if modular::product_cost(len, bits) < plain_cost {
        return by_primes(context, a, b, bits);
    }
    // Each coefficient is about as long as the longest of the products that it sums.
    let spread = s.limbs.saturating_mul(t.terms).saturating_add(t.limbs.saturating_mul(s.terms));
    context.reserve((spread.min(len * width) as u64 + 4 * len as u64).saturating_mul(8))?;
    schoolbook(context, a, b)
}

fn schoolbook(context: &Context, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let mut product = vec![Integer::new(); a.len() + b.len() - 1];
    let terms: Vec<_> = b.iter().enumerate().filter(|(_, y)| **y != 0).collect();
    for (i, x) in a.iter().enumerate().filter(|(_, x)| **x != 0) {
        for &(j, y) in &terms {
            context.spend(product_cost(x.as_limbs().len(), y.as_limbs().len()))?;
            product[i + j] += x * y;
        }
    }
    Ok(product)
}

/// Multiplies the values at 2^(64 `width`). Every coefficient must be below half of that.
fn kronecker(context: &Context, a: &[Integer], b: &[Integer], width: usize) -> Result<Vec<Integer>> {
    let len = a.len() + b.len() - 1;
    reserve_integers(context, len, 4 * 64 * width)?;
    context.spend(product_cost(a.len() * width, b.len() * width))?;
    let packed = pack(a, width);
    let product = if std::ptr::eq(a, b) { packed.square() } else { packed * pack(b, width) };
    Ok(unpack(&product, len, width))
}

fn pack(f: &[Integer], width: usize) -> Integer {
    let mut parts = [vec![0u64; f.len() * width], vec![0u64; f.len() * width]];
    for (k, c) in f.iter().enumerate() {
        parts[usize::from(*c < 0)][k * width..][..c.as_limbs().len()].copy_from_slice(c.as_limbs());
    }
    let [positive, negative] = parts.map(|limbs| Integer::from_digits(&limbs, Order::Lsf));
    positive - negative
}

/// The first `len` digits of `packed`, each of least magnitude.
fn unpack(packed: &Integer, len: usize, width: usize) -> Vec<Integer> {
    let base = Integer::from(1) << (64 * width) as u32;
    let half = Integer::from(&base >> 1);
    let (mut digits, mut carry) = (packed.as_limbs().chunks(width), false);
    let next = |_| {
        let mut digit =
            Integer::from_digits(digits.next().unwrap_or_default(), Order::Lsf) + u32::from(carry);
        carry = digit >= half;
        if carry {
            digit -= &base;
        }
        if *packed < 0 { -digit } else { digit }
    };
    (0..len).map(next).collect()
}

/// The product from its images, given that its coefficients are below 2^`bits`.
fn by_primes(context: &Context, a: &[Integer], b: &[Integer], bits: usize) -> Result<Vec<Integer>> {
    let len = a.len() + b.len() - 1;
    reserve_integers(context, len, 2 * bits)?;
    let fields = modular::primes().take_fields(context, modular::primes_for(bits))?;
    let images = context.map(&fields, modular::product_cost(len, bits), |context, &field| {
        modular::multiply(context, field, &field.reduce_all(context, a)?, &field.reduce_all(context, b)?)
    })?;
    Crt::new(context, &fields)?.lift_all(context, &images)
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Random, naive_product, poly};
    use super::*;

    #[test]
    fn every_method_matches_the_naive_product() {
        let mut random = Random(1);
        Context::testing(|context| {
            for round in 0..600 {
                let bits = [3, 32, 64, 700][round % 4];
                let (a, b) = (random.varied(120, bits), random.varied(120, bits));
                let (expected, bits) = (naive_product(&a, &b), Size::of(&a).product_bits(Size::of(&b)));
                assert_eq!(multiply(context, &a, &b)?, expected);
                assert_eq!(schoolbook(context, &a, &b)?, expected);
                assert_eq!(kronecker(context, &a, &b, (bits + 1).div_ceil(64))?, expected);
                assert_eq!(by_primes(context, &a, &b, bits)?, expected);
                assert_eq!(multiply(context, &a, &a)?, naive_product(&a, &a));
            }
            assert_eq!(multiply(context, &poly(&[0]), &poly(&[1, 2]))?, poly(&[]));
            Ok(())
        });
    }
}
