//! The polynomials that a result keeps for refinement.

use super::digits::terms::{Polynomial, Terms, read_function};
use super::packed::Packed;
use crate::arith::{Estimate, scratch};
use crate::control::{Context, Result};
use crate::source::{Function, Integers, Source};
use std::sync::{Arc, OnceLock};

/// The nanoseconds that it takes to unpack a coefficient and to estimate it, apart from its limbs.
const UNPACK_COST: usize = 50;

/// The polynomials of which the roots are simple roots.
///
/// A search proves only that the real roots in its interval are simple. Such a polynomial may still have
/// repeated roots that are complex or outside the interval, so none is known to be square-free.
#[derive(Clone)]
pub enum Factors {
    One(Packed),
    Several(Vec<Arc<dyn Source>>),
}

impl Factors {
    pub fn len(&self) -> usize {
        match self {
            Factors::One(_) => 1,
            Factors::Several(sources) => sources.len(),
        }
    }

    pub fn source(&self, index: usize) -> Arc<dyn Source> {
        match self {
            Factors::One(packed) => Arc::new(Integers::new(packed.unpack().collect::<Vec<_>>())),
            Factors::Several(sources) => sources[index].clone(),
        }
    }

    /// Factor `index`, for the length of one call.
    #[inline]
    pub fn get(&self, index: usize) -> Stored<'_> {
        Stored { factors: self, index, unpacked: OnceLock::new() }
    }
}

/// A factor that is read where it lies, and becomes a [`Function`] only if the long stages need one.
pub struct Stored<'a> {
    factors: &'a Factors,
    index: usize,
    unpacked: OnceLock<(Arc<dyn Source>, Vec<Estimate>)>,
}

impl Stored<'_> {
    fn unpack(&self, context: &Context) -> Result<Arc<dyn Source>> {
        let Factors::One(packed) = self.factors else { return Ok(self.factors.source(self.index)) };
        context.make_room(
            packed.terms().map(|(_, limbs)| 48 + 16 * packed.stride() + 8 * limbs.len()).sum::<usize>()
                as u64,
        )?;
        let counted = packed.unpack().map(|a| context.spend(UNPACK_COST + a.as_limbs().len()).map(|()| a));
        Ok(Arc::new(Integers::new(counted.collect::<Result<Vec<_>>>()?)))
    }
}

impl Polynomial for Stored<'_> {
    fn read<'a>(&'a self, context: &Context, bits: Option<i64>, terms: &mut Terms<'a>) -> Result<()> {
        match self.factors {
            Factors::One(packed) => {
                terms.stride = packed.stride();
                terms.read(context, packed.len(), packed.terms())
            }
            Factors::Several(sources) => match sources[self.index].integers() {
                Some(f) => {
                    terms.read(context, f.len(), f.iter().map(|a| (a.cmp0().is_lt(), scratch::limbs(a))))
                }
                None => read_function(context, self.function(context)?, bits, terms),
            },
        }
    }

    fn function(&self, context: &Context) -> Result<Function<'_>> {
        let (source, estimates) = match self.unpacked.get() {
            Some(unpacked) => unpacked,
            None => {
                let source = context.uncounted(|context| self.unpack(context))?;
                let estimates = Function::estimates_of(&*source);
                self.unpacked.get_or_init(|| (source, estimates))
            }
        };
        Ok(Function::new(&**source, estimates))
    }

    fn is_shareable(&self) -> bool {
        match self.factors {
            Factors::One(_) => true,
            Factors::Several(sources) => sources[self.index].is_shareable(),
        }
    }
}
