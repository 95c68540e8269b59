//! Euclid's algorithm modulo a prime, free of inversions.

use super::half_gcd::leap;
use super::{Field, Residue, make_monic, remainder, trim};
use crate::control::{Context, Result};

/// The length from which the half-gcd beats single steps: on random input they tie from 1500 to 2000.
const HALF_GCD_LEN: usize = 1600;
/// Single steps that come first, at a small share of the cost of a half-gcd. They finish sparse
/// polynomials, and those whose gcd is nearly all of them.
const PLAIN_STEPS: usize = 16;
/// The longest quotient that is taken without an inversion, which costs about as much as this many steps.
const SCALED_QUOTIENT_LEN: usize = 50;

/// The monic gcd of `a` and `b`, or zero if both are zero.
pub fn gcd(
    context: &Context,
    field: Field,
    mut a: Vec<Residue>,
    mut b: Vec<Residue>,
) -> Result<Vec<Residue>> {
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    for count in 0.. {
        if b.len() <= 1 {
            break;
        }
        step(context, field, &mut a, &mut b)?;
        if b.len() >= HALF_GCD_LEN && count >= PLAIN_STEPS {
            [a, b] = leap(context, field, &a, &b)?;
        }
    }
    if b.len() == 1 {
        b[0] = field.one();
        return Ok(b);
    }
    Ok(make_monic(field, a))
}

/// Estimated nanoseconds of [`gcd`] for coprime polynomials of this degree, fitted up to 10^6.
pub fn gcd_cost(degree: usize) -> usize {
    let levels = degree.max(HALF_GCD_LEN).ilog2() as usize;
    100 + degree.saturating_mul((25 + degree + degree / 3).min(26 * levels * levels))
}

/// Replaces `a` and `b` by `b` and a multiple of their remainder.
#[inline]
fn step(context: &Context, field: Field, a: &mut Vec<Residue>, b: &mut Vec<Residue>) -> Result<()> {
    let quotient_len = a.len() - b.len() + 1;
    if quotient_len > SCALED_QUOTIENT_LEN {
        *a = remainder(context, field, a, b)?;
    } else {
        context.spend(15 + quotient_len * b.len())?;
        pseudo_remainder(field, a, b);
        a.truncate(b.len() - 1);
        trim(a);
    }
    std::mem::swap(a, b);
    Ok(())
}

/// Leaves in the first deg b places of `a` the remainder of s a by `b`, and returns s, which is the leading
/// coefficient of `b` to the power deg a - deg b + 1.
///
/// It needs deg a >= deg b >= 1, where `a` may have zero leading coefficients but `b` may not.
#[inline]
pub(super) fn pseudo_remainder(field: Field, a: &mut [Residue], b: &[Residue]) -> Residue {
    let degree = b.len() - 1;
    let (lead, mut len) = (b[degree], a.len());
    // The factor that the places touched so far have received, and the others are owed.
    let mut scale = None;
    if (len - degree) % 2 == 1 {
        len -= 1;
        let top = field.neg(a[len]);
        for (x, y) in a[len - degree..len].iter_mut().zip(b) {
            *x = field.shrink(x.wide(lead) + y.wide(top));
        }
        scale = Some(lead);
    }
    let square = field.mul(lead, lead);
    while len > degree {
        let window = &mut a[len - degree - 2..len];
        if let Some(scale) = scale {
            window[..2].iter_mut().for_each(|x| *x = field.mul(*x, scale));
        }
        cancel_two(field, window, b, square);
        (len, scale) = (len - 2, Some(scale.map_or(square, |scale| field.mul(scale, square))));
    }
    scale.unwrap_or(field.one())
}

/// Sets `a`, which is one longer than `b`, to `square` a + (high x + low) b but for its two leading
/// terms, which that cancels. Three products share each reduction.
#[inline]
fn cancel_two(field: Field, a: &mut [Residue], b: &[Residue], square: Residue) {
    let degree = b.len() - 1;
    let (top, minus_lead) = (a[degree + 1], field.neg(b[degree]));
    let high = field.mul(top, minus_lead);
    let low = field.shrink(top.wide(b[degree - 1]) + a[degree].wide(minus_lead));
    let mut below = Residue::ZERO;
    for (x, &y) in a[..degree].iter_mut().zip(b) {
        *x = field.shrink(x.wide(square) + y.wide(low) + below.wide(high));
        below = y;
    }
}
