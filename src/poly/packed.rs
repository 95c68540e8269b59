//! A copy of an integer polynomial in one allocation.

use crate::arith::scratch;
use rug::Integer;
use rug::integer::Order;
use smallvec::SmallVec;

/// Each coefficient is a header, twice its limb count plus its sign bit, and then its limbs. A result
/// keeps its polynomial for later refinement, and copying small ones with GMP would cost more than
/// solving them.
#[derive(Clone, Debug)]
pub struct Packed(SmallVec<[u64; 12]>);

impl Packed {
    #[inline]
    pub fn new(coefficients: &[Integer]) -> Packed {
        let mut words = SmallVec::new();
        scratch::extend(&mut words, coefficients.iter().map(|a| 1 + scratch::limbs(a).len()).sum(), 0);
        let (out, mut at) = (&mut words[..], 0);
        for a in coefficients {
            let limbs = scratch::limbs(a);
            out[at] = 2 * limbs.len() as u64 + u64::from(a.cmp0().is_lt());
            match limbs {
                &[limb] => out[at + 1] = limb,
                _ => out[at + 1..][..limbs.len()].copy_from_slice(limbs),
            }
            at += 1 + limbs.len();
        }
        Packed(words)
    }

    pub fn unpack(&self) -> Vec<Integer> {
        let (mut rest, mut coefficients) = (&self.0[..], Vec::new());
        while let Some((header, tail)) = rest.split_first() {
            let (limbs, tail) = tail.split_at(*header as usize / 2);
            let size = Integer::from_digits(limbs, Order::Lsf);
            coefficients.push(if header % 2 == 1 { -size } else { size });
            rest = tail;
        }
        coefficients
    }
}
