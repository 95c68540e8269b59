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
pub fn primitive_part(context: &Context, f: Vec<Integer>) -> Result<Vec<Integer>> {
    let mut f = trimmed(f);
    let (content, negate) = (content(context, &f)?, f.last().is_some_and(|lead| *lead < 0));
    if content > 1 {
        for c in &mut f {
            context.spend(2 * product_cost(c.as_limbs().len(), content.as_limbs().len()))?;
            c.div_exact_mut(&content);
        }
    }
    if negate {
        f.iter_mut().for_each(NegAssign::neg_assign);
    }
    Ok(f)
}

/// `f` divided by its content, if that is several words long. Such a factor slows every exact step.
pub fn without_long_content(context: &Context, f: &[Integer]) -> Result<Option<Vec<Integer>>> {
    /// A content with fewer limbs costs more to take out than to carry along (chebyshev-31, squares-21-64).
    const LONG: usize = 4;
    if f.iter().any(|c| (1..LONG).contains(&c.as_limbs().len())) {
        return Ok(None);
    }
    let content = content(context, f)?;
    if content.as_limbs().len() < LONG {
        return Ok(None);
    }
    context.reserve(
        f.iter().map(|c| 32 + 8 * c.as_limbs().len().saturating_sub(content.as_limbs().len()) as u64).sum(),
    )?;
    let divide = |c: &Integer| {
        let limbs = c.as_limbs().len();
        context.spend(50 + 2 * product_cost(limbs, 1 + limbs.saturating_sub(content.as_limbs().len())))?;
        Ok(Integer::from(c.div_exact_ref(&content)))
    };
    f.iter().map(divide).collect::<Result<_>>().map(Some)
}

/// The gcd of the coefficients.
pub(super) fn content(context: &Context, f: &[Integer]) -> Result<Integer> {
    // Starting from the shortest coefficient keeps every gcd short.
    let shortest = f.iter().filter(|c| **c != 0).min_by_key(|c| c.as_limbs().len());
    let mut content = shortest.cloned().unwrap_or_default().abs();
    for c in f.iter().rev() {
        if content == 1 {
            break;
        }
        gcd_step(context, &mut content, c)?;
    }
    Ok(content)
}

/// Replaces `gcd` by its gcd with `c`.
pub(super) fn gcd_step(context: &Context, gcd: &mut Integer, c: &Integer) -> Result<()> {
    context.spend(20 + 10 * product_cost(gcd.as_limbs().len(), c.as_limbs().len()))?;
    gcd.gcd_mut(c);
    Ok(())
}

/// The gcd of two words.
#[inline]
pub(super) fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    // One division settles the usual case, in which a content divides the next coefficient.
    (a, b) = (a.min(b), a.max(b) % a.min(b));
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        let difference = a.abs_diff(b);
        (a, b) = (a.min(b), difference >> difference.trailing_zeros());
    }
    a << twos
}

/// The derivative of `f`.
pub fn differentiate(context: &Context, f: &[Integer]) -> Result<Vec<Integer>> {
    let mut held = 0;
    let slope = |(k, c): (usize, &Integer)| {
        held += 40 + 8 * c.as_limbs().len() as u64;
        context.reserve(held)?;
        context.spend(30 + c.as_limbs().len())?;
        Ok(Integer::from(c * k as u64))
    };
    trim(f).iter().enumerate().skip(1).map(slope).collect()
}

/// A copy of `f`, within the call's limits.
pub fn copy(context: &Context, f: &[Integer]) -> Result<Vec<Integer>> {
    let (mut copy, mut held) = (Vec::new(), 16 * f.len() as u64);
    context.reserve(held)?;
    copy.reserve_exact(f.len());
    for c in f {
        held += 24 + 8 * c.as_limbs().len() as u64;
        context.reserve(held)?;
        context.spend(25 + c.as_limbs().len())?;
        copy.push(c.clone());
    }
    Ok(copy)
}

/// `len` copies of `value`, within the call's limits. Touching fresh memory takes time too.
pub(super) fn filled<T: Clone>(context: &Context, len: usize, value: T) -> Result<Vec<T>> {
    context.reserve((len as u64).saturating_mul(size_of::<T>() as u64))?;
    let mut items = Vec::with_capacity(len);
    while items.len() < len {
        let step = (len - items.len()).min(1 << 16);
        context.spend(step * size_of::<T>() / 4)?;
        items.resize(items.len() + step, value.clone());
    }
    Ok(items)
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
    use super::super::testing::{derivative, poly, primitive};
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
