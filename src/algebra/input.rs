//! The checks that a caller's polynomial passes before any work is done on it.

use super::basic::trim;
use super::bivariate::Bivariate;
use crate::arith::{magnitude, scratch};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// Refuses a polynomial that is past the limits, and otherwise gives about its size in bytes.
#[inline]
pub fn check_size(context: &Context, coefficients: &[Integer]) -> Result<u64> {
    limits::check_len(coefficients.len())?;
    // Limb counts are at hand, where bit counts would fetch every number.
    let sizes = coefficients.iter().map(|a| scratch::limbs(a).len() as u64);
    let (largest, total) = sizes.fold((0, 0), |(largest, total), limbs| (limbs.max(largest), total + limbs));
    if 64 * largest > limits::MAX_BITS {
        limits::check_bits("a coefficient", coefficients.iter().map(magnitude).max().unwrap_or(0) as u64)?;
    }
    context.reserve(8 * total)?;
    Ok(8 * total)
}

/// A copy of a bivariate polynomial, with no zero leading coefficient in any row.
pub fn copy_rows(context: &Context, rows: &[impl AsRef<[Integer]>]) -> Result<Bivariate> {
    limits::check_len(rows.len())?;
    let mut held = 0;
    let copy = |row: &[Integer]| {
        let bytes = check_size(context, row)? + 48 * row.len() as u64;
        held += bytes;
        context.reserve(held)?;
        context.spend(bytes as usize)?;
        super::basic::copy(context, trim(row))
    };
    rows.iter().map(AsRef::as_ref).map(copy).collect()
}
