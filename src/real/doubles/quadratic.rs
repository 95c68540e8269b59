//! The roots of a quadratic, guessed by the formula and proved by four signs.
//!
//! Most square-free factors of small polynomials are quadratics. Their intervals are narrow, so that the roots
//! of different factors can nearly always be ordered without any refinement (squares-6-8, powers-3-4).

use crate::arith::Sign;

/// The ends of an interval keep this many bits after their leading one.
const BITS: u32 = 11;
/// Coefficients up to 2^200 in size, and down to its inverse, put the roots between 2^-401 and 2^401.
/// Then nothing overflows, and no product underflows.
const LARGEST: f64 = f64::from_bits((1023 + 200) << 52);
/// 512 u. A term has a relative error of 64 u from its coefficient, and of at most 4 u from Horner's rule.
/// The discriminant's two terms have 128 u from their coefficients, and 2 u from the arithmetic.
const MARGIN: f64 = 256.0 * f64::EPSILON;

pub enum Roots {
    None,
    /// Ascending disjoint intervals that do not reach 0, each with the sign below its root.
    Two([(f64, f64, Sign); 2]),
}

/// The real roots of `c + b x + a x^2`, if doubles show them plainly. Each coefficient has a relative error
/// of at most 64 u, and `c` is at least 1 in size.
#[inline]
pub fn solve([c, b, a]: [f64; 3]) -> Option<Roots> {
    let is_moderate = |x: f64| (1.0 / LARGEST..LARGEST).contains(&x.abs());
    if !(is_moderate(a) & is_moderate(c) & (is_moderate(b) | (b == 0.0))) {
        return None;
    }
    let (square, product) = (b * b, 4.0 * a * c);
    if square < product {
        return (product - square > MARGIN * (product + square)).then_some(Roots::None);
    }
    let larger = -0.5 * (b + (square - product).sqrt().copysign(b));
    let (x, y) = (larger / a, if b == 0.0 { -larger / a } else { c / larger });
    let ([first, second], [third, fourth]) = (around(x.min(y)), around(x.max(y)));
    let has_sign = |x: f64, sign: f64| {
        let size = (a.abs() * x.abs() + b.abs()) * x.abs() + c.abs();
        ((a * x + b) * x + c) * sign > MARGIN * size
    };
    let (outer, sign) = (1f64.copysign(a), Sign::of(a < 0.0));
    let changes =
        has_sign(first, outer) & has_sign(second, -outer) & has_sign(third, -outer) & has_sign(fourth, outer);
    (changes & (second < third))
        .then_some(Roots::Two([(first, second, sign), (third, fourth, sign.flipped())]))
}

/// The two short numbers on either side of the short number that is nearest to `x`.
#[inline]
fn around(x: f64) -> [f64; 2] {
    let step = 1u64 << (52 - BITS);
    let nearest = (x.to_bits() + step / 2) & !(step - 1);
    let [inner, outer] = [nearest.wrapping_sub(step), nearest + step].map(f64::from_bits);
    [inner.min(outer), inner.max(outer)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::ball::power_of_two;
    use crate::arith::random::Random;
    use rug::Rational;

    /// Nearly double roots, and coefficients that are as far off as they may be.
    #[test]
    fn what_it_accepts_is_true_of_the_exact_quadratic() {
        let (mut random, mut accepted) = (Random::new(31), [0, 0]);
        let exact = |x: f64| Rational::from_f64(x).unwrap();
        for _ in 0..20_000 {
            let mut draw =
                |spread: u64| (random.word() as i64) as f64 * power_of_two(random.below(spread) as i64 - 63);
            let (a, x) = (draw(190), draw(8));
            let gap = draw(60) * power_of_two(-58);
            let given = [a * (x * x + gap), -2.0 * a * x, a];
            let [c, b, a]: [Rational; 3] =
                given.map(|x| exact(x) * (exact(power_of_two(-47)) * (random.below(3) as i32 - 1) + 1u32));
            let sign_at = |x: f64| ((a.clone() * exact(x) + &b) * exact(x) + &c).cmp0();
            match solve(given).filter(|_| given[0].abs() >= 1.0) {
                None => {}
                Some(Roots::None) => {
                    accepted[0] += 1;
                    assert!(b.clone().square() < a.clone() * &c * 4u32);
                }
                Some(Roots::Two(roots)) => {
                    accepted[1] += 1;
                    for (lo, hi, sign) in roots {
                        assert!(lo < hi && lo * hi > 0.0);
                        assert_eq!([sign_at(lo), sign_at(hi)], [sign.into(), sign.flipped().into()]);
                    }
                }
            }
        }
        assert!(accepted[0] > 1000 && accepted[1] > 1000, "{accepted:?}");
    }
}
