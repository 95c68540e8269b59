//! The stated limits. GMP aborts when memory runs out, so sizes are checked before they are allocated.

use super::{Error, Result};

/// The largest degree. The rounding-error bounds of the library assume it.
pub const MAX_DEGREE: usize = 1 << 24;

/// The largest size of one coefficient, and the largest precision that may be asked for, in bits.
pub const MAX_BITS: u64 = 1 << 30;

/// The largest number of polynomials in one batch.
pub const MAX_BATCH: usize = 1 << 24;

/// The default bound on the memory of any one step of a call, in bytes.
pub const DEFAULT_MEMORY: u64 = 4 << 30;

/// The default bound on the bits after the point that an oracle is asked for.
pub const DEFAULT_PRECISION: u64 = 1 << 16;

/// Refuses a polynomial of `len` coefficients if its degree can be past [`MAX_DEGREE`].
#[inline]
pub(crate) fn check_len(len: usize) -> Result<()> {
    if len > MAX_DEGREE + 1 {
        return Err(Error::Limit(format!(
            "{len} coefficients are more than the degree limit of {MAX_DEGREE} allows"
        )));
    }
    Ok(())
}

/// Refuses `what` if its `bits` are past [`MAX_BITS`].
#[inline]
pub(crate) fn check_bits(what: &str, bits: u64) -> Result<()> {
    if bits > MAX_BITS {
        return Err(Error::Limit(format!("{what} of {bits} bits is past the limit of {MAX_BITS} bits")));
    }
    Ok(())
}

/// Refuses a batch of more than [`MAX_BATCH`] polynomials.
pub(crate) fn check_batch(count: usize) -> Result<()> {
    if count > MAX_BATCH {
        return Err(Error::Limit(format!("a batch of {count} polynomials is past the limit of {MAX_BATCH}")));
    }
    Ok(())
}
