//! The coefficients of a polynomial as refinement reads them: borrowed limbs, with no copy.

use super::newton::Coefficient;
use crate::arith::ball::power_of_two;
use crate::arith::{NO_MAGNITUDE, scratch};
use crate::control::{Context, Result};
use crate::source::{Function, structure};
use smallvec::SmallVec;

/// Inexact coefficients are first asked for with this many bits, which fill two doubles.
const FIRST_BITS: i64 = 108;
/// The nanoseconds that it takes to read one coefficient, and the coefficients between two polls.
pub const READ_COST: usize = 6;
const RUN: usize = 1 << 12;

/// A polynomial whose roots are refined. Most refinement needs only its terms, so a result that stores it
/// in another form makes the function only when that is asked for.
pub trait Polynomial: Sync {
    /// Appends the coefficients through [`Terms::read`], exactly or to `bits` bits after the point.
    /// Without `bits`, they need only be about as accurate as two doubles. An exact polynomial in `x^k`
    /// may set the greatest such k as the stride, and leave out the zeros between its terms.
    fn read<'a>(&'a self, context: &Context, bits: Option<i64>, terms: &mut Terms<'a>) -> Result<()>;

    fn function(&self, context: &Context) -> Result<Function<'_>>;

    /// Whether worker threads may read it.
    fn is_shareable(&self) -> bool;
}

impl Polynomial for Function<'_> {
    fn read<'a>(&'a self, context: &Context, bits: Option<i64>, terms: &mut Terms<'a>) -> Result<()> {
        read_function(context, *self, bits, terms)
    }

    fn function(&self, _: &Context) -> Result<Function<'_>> {
        Ok(*self)
    }

    fn is_shareable(&self) -> bool {
        self.source.is_shareable()
    }
}

impl Polynomial for &dyn Polynomial {
    fn read<'a>(&'a self, context: &Context, bits: Option<i64>, terms: &mut Terms<'a>) -> Result<()> {
        (**self).read(context, bits, terms)
    }

    fn function(&self, context: &Context) -> Result<Function<'_>> {
        (**self).function(context)
    }

    fn is_shareable(&self) -> bool {
        (**self).is_shareable()
    }
}

/// [`Polynomial::read`] for a function.
pub fn read_function<'a>(
    context: &Context,
    f: Function<'a>,
    bits: Option<i64>,
    terms: &mut Terms<'a>,
) -> Result<()> {
    let first_bits = || {
        let lead = f.estimates[f.degree()].exponent;
        let smaller = if f.estimates[0].sign().is_some() { lead.min(f.estimates[0].exponent) } else { lead };
        (FIRST_BITS - smaller).min(context.options().precision_limit as i64)
    };
    let bits = bits.unwrap_or_else(first_bits).max(1);
    let approximation = f.source.approximate(context, bits)?;
    terms.unit = -approximation.bits;
    // Only exact coefficients come with fewer bits than were asked for.
    terms.error = if approximation.bits < bits { NO_MAGNITUDE } else { -approximation.bits };
    let values = approximation.values.iter().enumerate();
    let signed = values.map(|(k, a)| (a.cmp0().is_lt() != (f.reflected && k % 2 == 1), scratch::limbs(a)));
    terms.read(context, f.estimates.len(), signed)?;
    if terms.error != NO_MAGNITUDE {
        for (term, estimate) in terms.list.iter_mut().zip(f.estimates) {
            term.size = term.size.max(terms.error) + 1;
            if estimate.is_zero() {
                (term.limbs, term.size) = (&[], NO_MAGNITUDE);
            }
        }
    }
    Ok(())
}

/// One coefficient, in units of [`Terms::unit`].
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub negative: bool,
    pub limbs: &'a [u64],
    /// The true coefficient is below `2^size`. [`NO_MAGNITUDE`] says that it is exactly zero.
    pub size: i64,
}

/// The coefficients of p, where the polynomial is `p(x^stride)`.
pub struct Terms<'a> {
    origin: &'a dyn Polynomial,
    pub list: SmallVec<[Term<'a>; 24]>,
    /// The limbs count units of `2^unit`.
    pub unit: i64,
    /// Each coefficient is off by at most `2^error`. For exact ones it is [`NO_MAGNITUDE`].
    pub error: i64,
    pub stride: usize,
}

impl<'a> Terms<'a> {
    /// No terms yet. A list is filled where it stays, since it is long to move.
    #[inline]
    pub fn of(origin: &'a dyn Polynomial) -> Terms<'a> {
        Terms { origin, list: SmallVec::new(), unit: 0, error: NO_MAGNITUDE, stride: 1 }
    }

    /// Reads the polynomial, as accurately as [`Polynomial::read`] does for `bits`.
    #[inline]
    pub fn fill(&mut self, context: &Context, bits: Option<i64>) -> Result<()> {
        self.origin.read(context, bits, self)
    }

    /// Appends `len` coefficients, each given as whether it is negative and its limbs.
    #[inline]
    pub fn read(
        &mut self,
        context: &Context,
        len: usize,
        coefficients: impl Iterator<Item = (bool, &'a [u64])>,
    ) -> Result<()> {
        context.make_room((size_of::<Term>() * len) as u64)?;
        self.list.reserve(len);
        let (unit, mut coefficients) = (self.unit, coefficients);
        let term = |(negative, limbs): (bool, &'a [u64])| {
            let bits = |top: &u64| 64 * limbs.len() as i64 - i64::from(top.leading_zeros()) + unit;
            Term { negative, limbs, size: limbs.last().map_or(NO_MAGNITUDE, bits) }
        };
        for first in (0..len).step_by(RUN) {
            self.list.extend(coefficients.by_ref().take(RUN).map(term));
            context.spend(READ_COST * RUN.min(len - first))?;
        }
        Ok(())
    }

    /// The same terms, to `bits` bits after the point.
    pub fn finer(&self, context: &Context, bits: i64) -> Result<Terms<'a>> {
        let mut terms = Terms::of(self.origin);
        terms.fill(context, Some(bits))?;
        terms.deflate(self.stride / terms.stride);
        Ok(terms)
    }

    /// The greatest k for which the list is a polynomial in `x^k`.
    #[inline]
    pub fn greatest_stride(&self) -> usize {
        structure::stride(self.list.iter().map(|term| term.size == NO_MAGNITUDE))
    }

    /// Keeps every `stride`-th term. The others must be zero.
    #[inline]
    pub fn deflate(&mut self, stride: usize) {
        if stride > 1 {
            let len = self.list.len().div_ceil(stride);
            (1..len).for_each(|j| self.list[j] = self.list[j * stride]);
            self.list.truncate(len);
            self.stride = stride;
        }
    }

    /// Appends the coefficients as pairs of doubles, all scaled by one power of two.
    #[inline]
    pub fn to_doubles(&self, context: &Context, out: &mut SmallVec<[Coefficient; 24]>) -> Result<()> {
        context.make_room((size_of::<Coefficient>() * self.list.len()) as u64)?;
        out.reserve(self.list.len());
        let top = self.list.iter().fold(NO_MAGNITUDE, |top, term| top.max(term.size));
        let error = power_of_two(self.error - top);
        let convert = |term: &Term| {
            let (high, middle, low) = match *term.limbs {
                [] => (0, 0, 0),
                [high] => (high, 0, 0),
                [middle, high] => (high, middle, 0),
                [.., low, middle, high] => (high, middle, low),
            };
            let zeros = high.leading_zeros() % 64;
            let bits =
                (u128::from(high) << 64 | u128::from(middle)) << zeros | u128::from(low) << zeros >> 64;
            let exponent = (64 * term.limbs.len() as i64 - i64::from(zeros) + self.unit - top).min(0);
            let error = if term.size == NO_MAGNITUDE { 0.0 } else { error };
            Coefficient::of_bits(term.negative, bits, exponent, error)
        };
        for run in self.list.chunks(RUN) {
            out.extend(run.iter().map(convert));
            context.spend(READ_COST * run.len())?;
        }
        Ok(())
    }
}
