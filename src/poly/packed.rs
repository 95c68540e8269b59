//! A copy of an integer polynomial in one allocation.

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
        let mut words = SmallVec::with_capacity(coefficients.iter().map(|a| 1 + a.as_limbs().len()).sum());
        for a in coefficients {
            words.push(2 * a.as_limbs().len() as u64 + u64::from(a.cmp0().is_lt()));
            match a.as_limbs() {
                &[limb] => words.push(limb),
                limbs => words.extend_from_slice(limbs),
            }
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
