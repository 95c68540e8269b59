//! The terms of a polynomial at a point, as balls on one scale.

use super::ball::TOP;
use super::{Ball, Estimate, Slope};

/// Writes the terms `a_k 2^(k step)`, divided by the power of two whose exponent is returned.
#[inline]
pub fn at_power_of_two(coefficients: &[Estimate], step: i64, out: &mut [Ball]) -> i64 {
    let top = coefficients.iter().zip(0..).map(|(a, k)| a.exponent + k * step).max().unwrap_or(0);
    for ((term, a), k) in out.iter_mut().zip(coefficients).zip(0..) {
        *term = a.ball(top - TOP - k * step);
    }
    top - TOP
}

/// Writes the terms `a_k x^k`, divided by the power of two whose exponent is returned. The point `x`
/// is positive, and comes from [`Estimate::of_dyadic`].
pub fn at(coefficients: &[Estimate], x: Estimate, out: &mut [Ball]) -> i64 {
    let slope = Slope::above(x);
    let scale = slope.largest_term(coefficients) - TOP;
    // x^k is `power 2^exponent`, with `power` in [1/2, 1]. Each of its k factors counts as three roundings:
    // 2u from the cut of x to 53 bits, and u from the product. The product with `a_k` is one more.
    let (mut power, mut exponent) = (1.0, 0);
    for (k, (term, a)) in out.iter_mut().zip(coefficients).enumerate() {
        *term = a.ball(scale - exponent).padded(3 * k + 1).times(power);
        power *= x.value;
        let small = power < 0.5;
        power *= if small { 2.0 } else { 1.0 };
        exponent += x.exponent - i64::from(small);
    }
    scale
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::ball::sum;
    use rug::Integer;

    /// Numbers with every bit set lose the most to truncation, and all in one direction. The slopes put
    /// terms level with each other, in the subnormal range, and below it.
    #[test]
    fn terms_and_their_sums_enclose_the_exact_ones() {
        let ones = (Integer::from(1) << 70u32) - 1u32;
        let nearly_half = (Integer::from(1) << 69u32) + (1u32 << 17) - 1u32;
        for (mantissa, slope) in
            [&ones, &nearly_half].into_iter().flat_map(|x| [0, -13, 13, 4000].map(|s| (x, s)))
        {
            let (x, a) = (Dyadic::new(mantissa.clone(), slope - 70), Dyadic::new(nearly_half.clone(), 0));
            let mut terms = [Ball::default(); 200];
            let scale = at(&[Estimate::of_dyadic(&a); 200], Estimate::of_dyadic(&x), &mut terms);
            let holds = |ball: Ball, exact: &Dyadic| {
                (&Dyadic::from_f64(ball.mid).scaled(scale) - exact).abs()
                    <= Dyadic::from_f64(ball.rad).scaled(scale)
            };
            let (mut exact, mut total) = (a, Dyadic::ZERO);
            for term in terms {
                assert!(holds(term, &exact), "{term:?}");
                (total, exact) = (&total + &exact, &exact * &x);
            }
            assert!(holds(sum(terms.into_iter()), &total));
        }
        // Each addend is just under half a unit of the sum, and is lost whole.
        let lost = Ball { mid: 0.499 * f64::EPSILON, rad: 0.0 };
        let total = sum((0..1001).map(|i| if i == 0 { Ball { mid: 1.0, rad: 0.0 } } else { lost }));
        assert!(total.mid == 1.0 && total.rad >= 499.0 * f64::EPSILON);
    }
}
