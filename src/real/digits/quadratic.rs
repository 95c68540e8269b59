//! The roots of an exact quadratic to any precision, from its formula and one integer square root.

use super::terms::Terms;
use crate::arith::{Dyadic, NO_MAGNITUDE, Sign, euclid, magnitude, multiplication_cost, shifted};
use crate::control::{Context, Precision, Result};
use crate::real::root::{Root, Span};
use rug::Integer;
use rug::integer::Order;
use rug::ops::{DivRounding, NegAssign};
use std::ops::RangeInclusive;

/// The precisions for which the formula is used. Below them, pairs of doubles are faster (random-2-16). Above
/// them, the shifted discriminant could pass the size limit of an integer.
const BITS: RangeInclusive<u64> = 96..=1 << 26;
/// The formula uses every bit of the coefficients, and the other stages only the leading ones. So those are
/// faster once a coefficient is this many times as long as the precision.
const LONGEST_COEFFICIENT: i64 = 4;
/// A square root and a division together cost about this many products.
const PRODUCTS: usize = 4;

/// `a x^2 + b x + c` with a positive `a`. It is the polynomial, or else its negative.
pub struct Quadratic {
    twice_a: Integer,
    b: Integer,
    c: Integer,
    discriminant: Integer,
    is_negated: bool,
}

impl Quadratic {
    /// The quadratic, if the terms are one and its formula is the fastest way to the precision.
    #[inline]
    pub fn of(context: &Context, terms: &Terms, precision: Precision) -> Result<Option<Quadratic>> {
        let (Precision::Absolute(bits) | Precision::Relative(bits)) = precision;
        let (&[c, b, a], 1, NO_MAGNITUDE) = (&terms.list[..], terms.stride, terms.error) else {
            return Ok(None);
        };
        let height = 64 * a.limbs.len().max(b.limbs.len()).max(c.limbs.len()) as i64;
        if !BITS.contains(&bits) || height > LONGEST_COEFFICIENT * bits as i64 {
            return Ok(None);
        }
        context.reserve(2 * height as u64)?;
        context.spend(2 * multiplication_cost(height, height))?;
        let is_negated = a.negative;
        let [a, b, c] = [a, b, c].map(|term| {
            let size = Integer::from_digits(term.limbs, Order::Lsf);
            if term.negative == is_negated { size } else { -size }
        });
        let mut discriminant = Integer::from(&a * &c) * -4;
        discriminant += &b * &b;
        Ok(Some(Quadratic { twice_a: a << 1, b, c, discriminant, is_negated }))
    }

    /// Narrows a simple root to the precision. A rational one becomes exact.
    ///
    /// With D the discriminant, the root is `(s - b) / 2a`, where the slope s at the root is `sqrt(D)` or its
    /// negative. If D is no square, then `(s - b) 2^k` lies strictly between two integers n and n + 1. No multiple
    /// of 2a lies between those, so the floor of `n / 2a` is that of the root times `2^k`.
    pub fn refine(&self, context: &Context, root: &mut Root, precision: Precision) -> Result<()> {
        let Ok(old) = root.span() else { return Ok(()) };
        let rises = (root.sign_below == Sign::Negative) != self.is_negated;
        let half = (magnitude(&self.discriminant) + 1) / 2;
        context.spend(PRODUCTS * multiplication_cost(half, half))?;
        if self.discriminant.is_perfect_square() {
            let size = Integer::from(self.discriminant.sqrt_ref());
            let slope = if rises { size } else { -size };
            root.set_exact(euclid::fraction(context, slope - &self.b, self.twice_a.clone())?);
            return Ok(());
        }
        // With e from `least_log`, 2^e is a multiple of 2^-k, so neither end is nearer to 0 than 2^e.
        let k = match precision {
            Precision::Absolute(bits) => bits as i64,
            Precision::Relative(bits) => (bits as i64 - self.least_log(half, rises)).max(0),
        };
        let length = k + half.max(magnitude(&self.b));
        context.reserve(2 * length as u64)?;
        context.spend(PRODUCTS * multiplication_cost(length, length))?;
        context.record_precision(length as u64);
        let mut n = shifted(&self.discriminant, 2 * k).sqrt();
        if !rises {
            n += 1;
            n.neg_assign();
        }
        if self.b != 0 {
            n -= shifted(&self.b, k);
        }
        let floor = n.div_floor(&self.twice_a);
        let (hi, lo) = (Dyadic::new(Integer::from(&floor + 1), -k), Dyadic::new(floor, -k));
        root.set_span(Span { lo: lo.max(old.lo), hi: hi.min(old.hi) });
        Ok(())
    }

    /// An e such that an irrational root is at least `2^e` in size. `sqrt(D)` has `half` bits.
    ///
    /// If the longer of b and `sqrt(D)` has m bits, their sizes sum to a t between `2^(m-1)` and `2^(m+1)`. The
    /// root has the size `t / 2a` where s and b have opposite signs, and `2|c| / t` otherwise.
    fn least_log(&self, half: i64, rises: bool) -> i64 {
        let m = half.max(magnitude(&self.b));
        if rises == (self.b < 0) { m - 1 - magnitude(&self.twice_a) } else { magnitude(&self.c) - m - 1 }
    }
}
