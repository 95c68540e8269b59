//! Powers and k-th roots of complex numbers, to any relative precision.

use crate::arith::{Complex, Dyadic, Point, Scaled, multiplication_cost};
use crate::control::{Context, Error, Result};

/// The relative accuracy of a guess in doubles, in bits.
const GUESS_BITS: i64 = 44;
/// Each step of Newton's iteration nearly doubles the bits, so this many are a defect.
const MOST_STEPS: usize = 64;
/// Nanoseconds for a rounded product of two short complex numbers.
const PRODUCT_COST: usize = 600;

/// About the nanoseconds of a [`product`].
pub fn product_cost(bits: i64) -> usize {
    PRODUCT_COST + 4 * multiplication_cost(bits, bits)
}

/// The product, to within `1.42 2^-bits` of itself.
pub fn product(context: &Context, a: &Point, b: &Point, bits: i64) -> Result<Point> {
    context.spend(product_cost(bits))?;
    Ok((a * b).shortened(bits))
}

/// `x^k` for a positive k. A rounding in `x^j` enters it k/j times, so that it meets k - 1 in all.
pub fn power(context: &Context, x: &Point, k: usize, bits: i64) -> Result<Point> {
    (0..k.ilog2()).rev().try_fold(x.clone(), |power, bit| {
        let square = product(context, &power, &power, bits)?;
        if k >> bit & 1 == 1 { product(context, &square, x, bits) } else { Ok(square) }
    })
}

/// The k-th root of `y` that is near `guess`, to within `2^-(bits + 1)` of itself, by Newton's iteration.
///
/// With `1 + d = y / x^k`, the root is `x (1 + d)^(1/k)`, and a step gives `x (1 + d/k)`. Let `|d| <= 2^-12`,
/// and let e be 2 to the minus the working bits. Relative to the root, the step is off by:
/// - `0.51 |d|^2 / k`, for the rest of the binomial series;
/// - 3e, as y and each of the k - 1 products of the power are rounded by 1.42e, and d is divided by k;
/// - 3e for the quotient: its three arguments are cut by 1.42e/4 of the root each, and its result by 1.42e;
/// - 1.42e for the last rounding.
///
/// So with `e = 2^-(bits + 5)` and `|d|^2 / k <= 2^-(bits + 2)`, the error is below `0.4 2^-bits`.
pub fn kth_root(context: &Context, y: &Point, k: usize, guess: Scaled, bits: i64) -> Result<Point> {
    let log_k = i64::from(k.ilog2());
    let (mut x, mut known) = (Point::of(guess), GUESS_BITS);
    for _ in 0..MOST_STEPS {
        // The bits of this step are planned back from the last, so that none is wasted.
        let mut target = bits;
        while target > (2 * known - log_k - 8).max(GUESS_BITS) {
            target = (target + log_k) / 2 + 6;
        }
        let working = target + 5;
        let reached = power(context, &x, k, working)?;
        let residue = &y.shortened(working) - &reached;
        // The computed d is below `2^(difference + 2)`, and within `3 k e` of the true one.
        let log_d = (residue.magnitude() - reached.magnitude() + 2).max(log_k + 3 - working) + 1;
        let step_bits = (working + log_d - log_k + 2).max(8);
        let weight = Point { re: Dyadic::new(k.into(), 0), im: Dyadic::ZERO };
        context.spend(4 * product_cost(step_bits))?;
        let numerator = &x.shortened(step_bits) * &residue.shortened(step_bits);
        let step =
            numerator.floor_div(&(&reached.shortened(step_bits) * &weight), x.magnitude() - working - 1);
        x = (&x + &step).shortened(working);
        known = target.min(log_k - 2 * log_d - 2);
        if known >= bits && log_d <= -12 {
            return Ok(x);
        }
    }
    Err(Error::Internal("Newton's iteration did not reach a k-th root".into()))
}

/// `exp(2 pi i / k)` for `k >= 2`, as accurately as by [`kth_root`].
pub fn root_of_unity(context: &Context, k: usize, bits: i64) -> Result<Point> {
    let exact = |re, im| Ok(Point::of(Scaled::new(Complex::new(re, im), 0)));
    match k {
        2 => exact(-1.0, 0.0),
        4 => exact(0.0, 1.0),
        _ => {
            kth_root(context, &exact(1.0, 0.0)?, k, Scaled::new(Complex::on_circle(1.0 / k as f64), 0), bits)
        }
    }
}
