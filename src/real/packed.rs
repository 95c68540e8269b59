//! A copy of an integer polynomial in few allocations.

use crate::arith::scratch;
use crate::control::{Context, Result};
use crate::source::structure;
use rug::Integer;
use rug::integer::Order;
use smallvec::SmallVec;

/// The coefficients that one thread copies at a time.
const RUN: usize = 1 << 13;

/// The nanoseconds that it takes to copy a coefficient.
const COPY_COST: usize = 10;

/// A longer polynomial in `x^k` is kept without the zeros between its terms (random-20-32@1000).
const DEFLATED_LEN: usize = 256;

/// Each coefficient is a header, twice its limb count plus its sign bit, and then its limbs.
type Words = SmallVec<[u64; 12]>;

/// A result keeps its polynomial for later refinement, and copying small ones with GMP would cost more
/// than solving them.
#[derive(Clone, Debug)]
pub struct Packed {
    first: Words,
    /// The runs after the first.
    later: Box<[Words]>,
    len: usize,
    stride: usize,
}

impl Packed {
    #[inline]
    pub fn empty() -> Packed {
        Packed { first: Words::new(), later: Box::default(), len: 0, stride: 1 }
    }

    /// Copies a polynomial into one that is empty.
    #[inline]
    pub fn fill(&mut self, context: &Context, coefficients: &[Integer]) -> Result<()> {
        self.len = coefficients.len();
        if self.len > DEFLATED_LEN {
            return self.fill_long(context, coefficients);
        }
        pack(coefficients, &mut self.first);
        Ok(())
    }

    fn fill_long(&mut self, context: &Context, coefficients: &[Integer]) -> Result<()> {
        if let stride @ 2.. = structure::stride(coefficients.iter().map(|a| a.cmp0().is_eq())) {
            self.stride = stride;
            return self
                .fill(context, &scratch::gather(context, coefficients.iter().step_by(stride).cloned())?);
        }
        let pack_run = |context: &Context, run: &[Integer]| {
            let mut words = Words::new();
            pack(run, &mut words);
            context.spend(COPY_COST * run.len()).map(|()| words)
        };
        self.later = context.map(coefficients.chunks(RUN), COPY_COST * self.len, pack_run)?.into();
        Ok(())
    }

    /// The k for which the polynomial is `p(x^k)`, where [`terms`](Packed::terms) gives p.
    #[inline]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether each coefficient is negative, and its limbs.
    #[inline]
    pub fn terms(&self) -> impl Iterator<Item = (bool, &[u64])> {
        let (mut rest, mut later) = (&self.first[..], self.later.iter());
        std::iter::from_fn(move || {
            if rest.is_empty() {
                rest = later.next()?;
            }
            let (header, limbs);
            (header, rest) = rest.split_first()?;
            (limbs, rest) = rest.split_at(*header as usize / 2);
            Some((header % 2 == 1, limbs))
        })
    }

    /// All the coefficients of the polynomial.
    pub fn unpack(&self) -> impl Iterator<Item = Integer> {
        self.terms().enumerate().flat_map(|(k, (negative, limbs))| {
            let size = Integer::from_digits(limbs, Order::Lsf);
            let zeros = std::iter::repeat_n(Integer::new(), if k == 0 { 0 } else { self.stride - 1 });
            zeros.chain([if negative { -size } else { size }])
        })
    }
}

#[inline(always)]
fn pack(coefficients: &[Integer], words: &mut Words) {
    scratch::extend(words, coefficients.iter().map(|a| 1 + scratch::limbs(a).len()).sum(), 0);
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
}
