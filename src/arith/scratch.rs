//! Working space that is on the stack when it is small, and fast access to GMP's limbs. Small
//! polynomials come by the million, and allocations and calls would be most of their cost.
#![allow(unsafe_code)]

use super::Estimate;
use crate::control::{Context, Result};
use rug::Integer;
use smallvec::SmallVec;
use std::alloc::{Layout, alloc_zeroed, handle_alloc_error};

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

/// Room for `len` estimates, to be overwritten. A long one is not touched, so that the threads that fill
/// it share the cost of its pages.
#[inline]
pub fn estimates<const N: usize>(buffer: &mut SmallVec<[Estimate; N]>, len: usize) {
    if len <= N {
        return extend(buffer, len, Estimate::ZERO);
    }
    let layout = Layout::array::<Estimate>(len).expect("the degree is within the limit");
    // SAFETY: the layout is not empty and is that of the vector, and an estimate is three numbers.
    *buffer = SmallVec::from_vec(unsafe {
        let start = alloc_zeroed(layout);
        if start.is_null() {
            handle_alloc_error(layout);
        }
        Vec::from_raw_parts(start.cast(), len, len)
    });
}

/// The bytes that copies of the integers would take, with what `malloc` adds.
pub fn footprint<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> u64 {
    integers.into_iter().map(|a| 48 + 8 * limbs(a).len() as u64).sum()
}

/// Collects integers that each take about one pass over their limbs to make, within the call's limits.
pub fn gather(context: &Context, integers: impl Iterator<Item = Integer>) -> Result<Vec<Integer>> {
    let len = integers.size_hint().0;
    context.make_room((len * size_of::<Integer>()) as u64)?;
    let mut gathered = Vec::with_capacity(len);
    for a in integers {
        context.make_room(footprint([&a]))?;
        context.spend(40 + 2 * limbs(&a).len())?;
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
