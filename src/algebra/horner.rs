//! Exact values at dyadic points.

use super::shift::height;
use crate::arith::{Dyadic, Sign, assign_shifted, magnitude, multiplication_cost};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// `f(x)`.
pub fn value(context: &Context, f: &[Integer], x: &Dyadic) -> Result<Dyadic> {
    let grid = x.exponent().min(0);
    let bits = height(f) + (x.magnitude().max(1) - grid).saturating_mul(f.len() as i64);
    limits::check_bits("an exact value", bits as u64)?;
    context.reserve(bits as u64 / 2)?;
    let (point, mut sum, mut term) = (x.units(grid), Integer::new(), Integer::new());
    for (a, k) in f.iter().rev().zip(0..) {
        context.spend(multiplication_cost(magnitude(&sum), magnitude(&point)))?;
        sum *= &point;
        assign_shifted(&mut term, a, -grid * k);
        sum += &term;
    }
    Ok(Dyadic::new(sum, grid * (f.len() as i64 - 1)))
}

/// The sign of `a`, or `None` if it is zero.
pub fn sign_of(a: &Integer) -> Option<Sign> {
    (*a != 0).then(|| Sign::of(*a < 0))
}
