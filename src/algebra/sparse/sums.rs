//! Running sums of products of coefficients, in three widths. A kernel is written once over [`Sum`], and
//! is given the narrowest width that a bound on its sums allows.

use super::coefficient::Coefficient::{self, Big, Small};
use rug::Integer;

/// A sum that starts at zero.
pub trait Sum: Clone + Default {
    /// Every sum must stay below 2 to this power in magnitude.
    const BITS: usize;
    /// Every factor must be below 2 to this power in magnitude.
    const FACTOR_BITS: usize;

    /// A coefficient in the form that the inner loop reads.
    type Factor<'a>: Copy;

    fn factor(c: &Coefficient) -> Self::Factor<'_>;

    fn add_product(&mut self, a: Self::Factor<'_>, b: Self::Factor<'_>);

    /// Whether the sum is known to be zero at a glance.
    fn is_blank(&self) -> bool;

    fn value(self) -> Coefficient;

    /// Whether sums of `sum_bits` bits, of products of factors of `factor_bits` bits, fit.
    fn holds(factor_bits: usize, sum_bits: usize) -> bool {
        factor_bits <= Self::FACTOR_BITS && sum_bits <= Self::BITS
    }
}

macro_rules! machine_sum {
    ($width:ty) => {
        impl Sum for $width {
            const BITS: usize = <$width>::BITS as usize - 1;
            const FACTOR_BITS: usize = 63;
            type Factor<'a> = i64;

            #[inline]
            fn factor(c: &Coefficient) -> i64 {
                let Small(c) = c else { unreachable!("a long coefficient in a sum of words") };
                *c
            }

            #[inline(always)]
            fn add_product(&mut self, a: i64, b: i64) {
                *self += <$width>::from(a) * <$width>::from(b);
            }

            #[inline]
            fn is_blank(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn value(self) -> Coefficient {
                self.into()
            }
        }
    };
}

machine_sum!(i64);
machine_sum!(i128);

/// A sum of any size, whose value is `short + 2^128 wraps + long`. Products of words never call GMP.
#[derive(Clone, Default)]
pub struct Unbounded {
    short: i128,
    wraps: i64,
    long: Integer,
}

impl Sum for Unbounded {
    const BITS: usize = usize::MAX;
    const FACTOR_BITS: usize = usize::MAX;
    type Factor<'a> = &'a Coefficient;

    #[inline]
    fn factor(c: &Coefficient) -> &Coefficient {
        c
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Coefficient, b: &Coefficient) {
        match (a, b) {
            (Small(a), Small(b)) => {
                let product = i128::from(*a) * i128::from(*b);
                let (short, wrapped) = self.short.overflowing_add(product);
                self.short = short;
                self.wraps += i64::from(wrapped) * if product < 0 { -1 } else { 1 };
            }
            (Small(a), Big(b)) | (Big(b), Small(a)) => self.long += b * *a,
            (Big(a), Big(b)) => self.long += a * b,
        }
    }

    #[inline]
    fn is_blank(&self) -> bool {
        self.short == 0 && self.wraps == 0 && self.long.cmp0().is_eq()
    }

    fn value(mut self) -> Coefficient {
        if self.wraps != 0 {
            self.long += Integer::from(self.wraps) << 128;
        }
        match (self.long.cmp0().is_eq(), self.short) {
            (true, short) => short.into(),
            (false, 0) => self.long.into(),
            (false, short) => (self.long + short).into(),
        }
    }
}
