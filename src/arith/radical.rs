//! Powers and roots of a positive number, at a cost that grows only with the logarithm of the index.

use super::{Dyadic, Estimate, Float, ceil_log2, multiplication_cost};
use crate::control::{Context, Result};

/// The good bits of a root that is computed in doubles.
const DOUBLE_BITS: i64 = 48;
/// GMP's root of an integer is used while that integer has at most this many bits.
const EXACT_BITS: i64 = 2048;
/// About how many multiplications of its own size a root costs, beside its powers.
const ROOT_PRODUCTS: usize = 4;

/// A lower and an upper bound on `x^k`, whose ratio is `1 + 2^-bits`. Both `x` and `k` are positive.
///
/// A cut to p bits lowers a positive number by less than `2^(1-p)` of itself. Written out, the power
/// has k factors x, each cut once, and k - 1 products, each cut once. So the result is a lower bound,
/// and the true power is less than `(1 - 2^(1-p))^(-2k) <= 1 + 8k 2^-p` times as large.
pub fn power_bounds(context: &Context, x: &Dyadic, k: usize, bits: i64) -> Result<[Dyadic; 2]> {
    let precision = bits.max(1) + 3 + ceil_log2(k);
    let base = Float::cut(x, precision);
    let mut power = base.clone();
    for bit in (0..k.ilog2()).rev() {
        power = power.times(context, &power, precision)?;
        if k >> bit & 1 == 1 {
            power = power.times(context, &base, precision)?;
        }
    }
    let lower = Dyadic::new(power.mantissa, power.exponent);
    let upper = &lower + &lower.clone().scaled(-bits.max(1));
    Ok([lower, upper])
}

/// The k-th root of the positive number `y`, to about `bits` significant bits. This is only a guess,
/// which [`power_bounds`] can confirm.
pub fn root(context: &Context, y: &Dyadic, k: usize, bits: i64) -> Result<Dyadic> {
    let index = k as i64;
    if bits <= DOUBLE_BITS {
        let estimate = Estimate::of_dyadic(y);
        let fraction = (estimate.exponent.rem_euclid(index) as f64 + estimate.value.log2()) / k as f64;
        return Ok(Dyadic::from_f64(fraction.exp2()).scaled(estimate.exponent.div_euclid(index)));
    }
    context.spend(ROOT_PRODUCTS * multiplication_cost(bits, bits))?;
    if k == 2 || index.saturating_mul(bits) <= EXACT_BITS {
        let grid = y.magnitude().div_euclid(index) - bits - 2;
        return Ok(Dyadic::new(y.units(index * grid).root(k as u32), grid));
    }
    // Newton's step turns a relative error e into about k e^2 / 2. The recursion halves the precision.
    let x = root(context, y, k, (bits + ceil_log2(k)) / 2 + 2)?;
    let [power, _] = power_bounds(context, &x, k, bits + 2)?;
    let excess = &x * &(&y.truncated(bits + 4) - &power);
    let step = excess.floor_div(&(&power * &Dyadic::new(k.into(), 0)), x.magnitude() - bits - 3);
    Ok(&x + &step)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::Integer;
    use rug::ops::Pow;

    /// A number just above a power of two, whose cut bits are all ones, loses the most in every cut.
    #[test]
    fn bounds_enclose_the_power_and_confirm_the_root() {
        let mut random = Random::new(12);
        for (k, bits) in [1, 2, 3, 7, 64, 255].into_iter().flat_map(|k| [1, 20, 48, 49, 700].map(|b| (k, b)))
        {
            let worst = (Integer::from(1) << (bits + 43 + ceil_log2(k)) as u32) + ((1u64 << 41) - 1);
            for mantissa in [worst, random.integer(90).abs() + 1] {
                let exponent = random.below(4000) as i64 - 2000;
                let x = Dyadic::new(mantissa.clone(), exponent);
                let exact = Dyadic::new(mantissa.pow(k as u32), exponent * k as i64);
                let [lower, upper] = Context::testing(|context| power_bounds(context, &x, k, bits));
                assert!(lower <= exact && exact <= upper, "{k} {bits}");
                let guess = Context::testing(|context| root(context, &exact, k, bits));
                assert!((&guess - &x).magnitude() <= x.magnitude() - bits, "{k} {bits}");
            }
        }
    }
}
