//! Horner's rule in fixed point at one point, on GMP's integers.

use super::terms::Terms;
use crate::arith::{Dyadic, Point, Slope, assign_shifted, ceil_log2, multiplication_cost, shift};
use crate::control::{Context, Result, limits};
use rug::{Assign, Integer};

/// Nanoseconds for the calls of one step, besides its products.
const STEP_COST: usize = 60;
/// From this many bits in both factors, a complex product is formed from three real ones and not four.
const THREE_PRODUCT_BITS: i64 = 1500;

/// log2 of the error that one unit of a step may add to a value whose error is `2^error`.
pub fn grid(terms: usize, error: i64) -> i64 {
    error - ceil_log2(terms) - 3
}

/// About the nanoseconds of one step, for a sum and a point of these many bits.
pub fn step_cost(bits: i64, point_bits: i64) -> usize {
    STEP_COST + 4 * multiplication_cost(bits, point_bits) + bits.max(0) as usize / 32
}

/// The value at `z`, to within `2^error`.
///
/// With `|z|^k <= 2^power(k)`, the sum from term k on is kept in units of `2^(grid - power(k))`, and each
/// such unit adds at most `2^grid` to the error. Each part of a step is off by less than 3 units: one for
/// cutting the product, one for cutting the coefficient, and one for an oracle. That is less than 8 in
/// modulus. A dropped term is below one unit.
pub fn value(context: &Context, terms: &Terms, z: &Point, error: i64) -> Result<Point> {
    let (growth, finest) = (Slope::of_complex(z.approximate()), grid(terms.exponents.len(), error));
    let (last, top) = terms.extent(context, growth, finest)?;
    let bits = top + ceil_log2(last + 1) + 1 - finest;
    limits::check_bits("a working precision", bits as u64)?;
    context.reserve(2 * bits as u64)?;
    context.record_precision(bits as u64);

    let point_grid = z.re.common_grid(&z.im);
    let (x, y, point_bits) = (z.re.units(point_grid), z.im.units(point_grid), z.magnitude() - point_grid);
    let is_long = bits.min(point_bits) >= THREE_PRODUCT_BITS && x != 0 && y != 0;
    let sides = is_long.then(|| (Integer::from(&x + &y), Integer::from(&y - &x)));
    let [mut re, mut im, mut spare] = [(); 3].map(|()| Integer::new());
    let mut grid = 0;
    for k in (0..=last).rev() {
        context.spend(step_cost(bits, point_bits))?;
        if let Some((sum, difference)) = &sides {
            // The parts are `x (re + im) - im (x + y)` and `x (re + im) + re (y - x)`.
            spare.assign(&re + &im);
            spare *= &x;
            re *= difference;
            im *= sum;
            std::mem::swap(&mut re, &mut im);
            re = &spare - re;
        } else {
            spare.assign(&re * &y);
            re *= &x;
            re -= &im * &y;
            im *= &x;
        }
        im += &spare;
        let product_grid = grid + point_grid;
        grid = finest - growth.power(k);
        shift(&mut re, product_grid - grid);
        shift(&mut im, product_grid - grid);
        for (sum, part) in [&mut re, &mut im].into_iter().zip(&terms.parts) {
            assign_shifted(&mut spare, &part.values[k], -part.bits - grid);
            *sum += &spare;
        }
    }
    Ok(Point { re: Dyadic::new(re, grid), im: Dyadic::new(im, grid) })
}
