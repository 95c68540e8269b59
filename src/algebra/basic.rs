//! Operations that take one pass over the coefficients.

use crate::arith::{ceil_log2, magnitude};
use crate::control::{Context, Result};
use rug::Integer;
use rug::ops::NegAssign;

/// `f` without its zero leading coefficients.
pub fn trim(f: &[Integer]) -> &[Integer] {
    &f[..f.iter().rposition(|c| *c != 0).map_or(0, |last| last + 1)]
}

pub(super) fn trimmed(mut f: Vec<Integer>) -> Vec<Integer> {
    f.truncate(trim(&f).len());
    f
}

/// `f` divided by its content, with a positive leading coefficient.
pub fn primitive(f: Vec<Integer>) -> Vec<Integer> {
    let mut f = trimmed(f);
    let content = content(&f);
    if content > 1 {
        f.iter_mut().for_each(|c| c.div_exact_mut(&content));
    }
    if f.last().is_some_and(|lead| *lead < 0) {
        f.iter_mut().for_each(NegAssign::neg_assign);
    }
    f
}

/// The gcd of the coefficients.
pub(super) fn content(f: &[Integer]) -> Integer {
    // Starting from the shortest coefficient keeps every gcd short.
    let shortest = f.iter().filter(|c| **c != 0).min_by_key(|c| c.as_limbs().len());
    let mut content = shortest.cloned().unwrap_or_default().abs();
    for c in f.iter().rev() {
        if content == 1 {
            break;
        }
        content.gcd_mut(c);
    }
    content
}

/// The derivative of `f`.
pub fn derivative(f: &[Integer]) -> Vec<Integer> {
    trim(f).iter().enumerate().skip(1).map(|(k, c)| Integer::from(c * k as u64)).collect()
}

/// The bit length of `|c|`, which can be past the range of rug's own count.
pub(super) fn bits(c: &Integer) -> usize {
    magnitude(c).max(0) as usize
}

/// The least k with `count <= 2^k`.
pub(super) fn log2_up(count: usize) -> usize {
    ceil_log2(count) as usize
}

/// Estimated nanoseconds for GMP to multiply numbers of `a` and `b` limbs: quadratic at first, then
/// a slowly growing cost for each limb of the longer one.
pub(super) fn product_cost(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b), a.max(b));
    10 + long.saturating_mul((short / 2 + 1).min(3 * short.isqrt()).min(300))
}

/// Fails if `count` integers of `bits` bits are past the memory limit.
pub(super) fn reserve_integers(context: &Context, count: usize, bits: usize) -> Result<()> {
    context.reserve((count as u64).saturating_mul(bits as u64 / 8 + 32))
}

/// The measures of a polynomial that costs and bounds depend on.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub len: usize,
    /// The coefficients that are not zero.
    pub terms: usize,
    /// The limbs of all coefficients together.
    pub limbs: usize,
    /// The bit length of the largest coefficient.
    pub bits: usize,
}

impl Size {
    pub fn of(f: &[Integer]) -> Size {
        f.iter().fold(Size { len: f.len(), terms: 0, limbs: 0, bits: 0 }, |size, c| Size {
            len: size.len,
            terms: size.terms + usize::from(*c != 0),
            limbs: size.limbs + c.as_limbs().len(),
            bits: size.bits.max(bits(c)),
        })
    }

    /// The mean limbs of a term, rounded up.
    pub fn mean_limbs(self) -> usize {
        self.limbs.div_ceil(self.terms.max(1))
    }

    /// Every coefficient of the product is below 2 to this power in magnitude, since it is a sum of
    /// no more products than either factor has terms.
    pub fn product_bits(self, other: Size) -> usize {
        self.bits + other.bits + log2_up(self.terms.min(other.terms))
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::poly;
    use super::*;

    #[test]
    fn results_are_normalised() {
        assert_eq!(trim(&poly(&[0, 1, 0, 0])), poly(&[0, 1]));
        assert_eq!(primitive(poly(&[6, 0, 10, -30, 0])), poly(&[-3, 0, -5, 15]));
        assert_eq!(primitive(poly(&[-7])), poly(&[1]));
        assert_eq!(primitive(poly(&[0, 0])), poly(&[]));
        assert_eq!(derivative(&poly(&[5, 4, 0, -2, 0])), poly(&[4, 0, -6]));
        assert_eq!(derivative(&poly(&[5, 0])), poly(&[]));
    }
}
