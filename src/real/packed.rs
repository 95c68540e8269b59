//! A copy of an integer polynomial in few allocations.

use crate::arith::scratch;
use crate::control::{Context, Result};
use rug::Integer;
use rug::integer::Order;
use smallvec::SmallVec;

/// The coefficients that one thread copies at a time.
const RUN: usize = 1 << 13;

/// Each coefficient is a header, twice its limb count plus its sign bit, and then its limbs.
type Words = SmallVec<[u64; 12]>;

/// A result keeps its polynomial for later refinement, and copying small ones with GMP would cost more
/// than solving them.
#[derive(Clone, Debug)]
pub enum Packed {
    Short(Words),
    Long(Vec<Words>),
}

impl Packed {
    #[inline]
    pub fn new(context: &Context, coefficients: &[Integer]) -> Result<Packed> {
        if coefficients.len() <= RUN {
            return Ok(Packed::Short(pack(coefficients)));
        }
        let pack_run = |context: &Context, run| context.spend(10 * RUN).map(|()| pack(run));
        context.map(coefficients.chunks(RUN), 10 * coefficients.len(), pack_run).map(Packed::Long)
    }

    pub fn unpack(&self) -> Vec<Integer> {
        let runs = match self {
            Packed::Short(words) => std::slice::from_ref(words),
            Packed::Long(runs) => runs,
        };
        let mut coefficients = Vec::new();
        for mut rest in runs.iter().map(Words::as_slice) {
            while let Some((header, tail)) = rest.split_first() {
                let (limbs, tail) = tail.split_at(*header as usize / 2);
                let size = Integer::from_digits(limbs, Order::Lsf);
                coefficients.push(if header % 2 == 1 { -size } else { size });
                rest = tail;
            }
        }
        coefficients
    }
}

#[inline]
fn pack(coefficients: &[Integer]) -> Words {
    let mut words = Words::new();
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
    words
}
