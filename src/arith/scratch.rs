//! Working space that is on the stack when it is small, and fast access to GMP's limbs. Small
//! polynomials come by the million, and allocations and calls would be most of their cost.
#![allow(unsafe_code)]

use crate::control::{Context, Result};
use rug::Integer;
use smallvec::SmallVec;

/// The bytes of an integer beside its limbs: its `mpz_t`, and what `malloc` adds.
const INTEGER_BYTES: u64 = 48;
/// The nanoseconds to make an integer, and those for each of its limbs.
pub(super) const INTEGER_NS: usize = 40;
const LIMB_NS: usize = 2;

/// Appends `count` copies of `value`. `SmallVec::resize` does that one push at a time.
#[inline(always)]
pub fn extend<T: Copy, const N: usize>(buffer: &mut SmallVec<[T; N]>, count: usize, value: T) {
    buffer.reserve(count);
    let (len, start) = (buffer.len(), buffer.as_mut_ptr());
    // SAFETY: the space is reserved, and is written before it is counted.
    unsafe {
        (len..len + count).for_each(|i| start.add(i).write(value));
        buffer.set_len(len + count);
    }
}

/// The bytes that copies of the integers would take.
pub fn footprint<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> u64 {
    integers.into_iter().map(|a| INTEGER_BYTES + 8 * limbs(a).len() as u64).sum()
}

/// Collects integers that each take about one pass over their limbs to make, within the call's limits.
pub fn gather(context: &Context, integers: impl Iterator<Item = Integer>) -> Result<Vec<Integer>> {
    let len = integers.size_hint().0;
    context.make_room((len * size_of::<Integer>()) as u64)?;
    let mut gathered = Vec::with_capacity(len);
    for a in integers {
        context.make_room(footprint([&a]))?;
        context.spend(INTEGER_NS + LIMB_NS * limbs(&a).len())?;
        gathered.push(a);
    }
    Ok(gathered)
}

/// `Integer::as_limbs`, which is not inlined across crates.
#[inline(always)]
pub fn limbs(x: &Integer) -> &[u64] {
    // SAFETY: an mpz_t points to at least |size| limbs, which are 64 bits wide.
    unsafe {
        let raw = &*x.as_raw();
        std::slice::from_raw_parts(raw.d.as_ptr().cast(), raw.size.unsigned_abs() as usize)
    }
}
