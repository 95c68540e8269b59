//! Integers that take no allocation while they fit a word, as most coefficients of a CAD do.

use super::super::basic::{bits, gcd_step, product_cost, word_gcd};
use super::super::modular::{Field, Residue};
use crate::control::{Context, Result};
use rug::Integer;
use rug::ops::NegAssign;
use std::borrow::Cow;

/// An integer. It is `Small` exactly when its magnitude is below 2^63, so equal values have equal forms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Coefficient {
    Small(i64),
    Big(Integer),
}

use Coefficient::{Big, Small};

impl Coefficient {
    pub const ONE: Coefficient = Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Small(c) => *c < 0,
            Big(c) => *c < 0,
        }
    }

    /// The bit length of the magnitude.
    #[inline]
    pub fn bits(&self) -> usize {
        match self {
            Small(c) => 64 - c.unsigned_abs().leading_zeros() as usize,
            Big(c) => bits(c),
        }
    }

    /// The limbs that are held apart from the value itself: none for a small one.
    #[inline]
    pub fn limbs(&self) -> usize {
        match self {
            Small(_) => 0,
            Big(c) => c.as_limbs().len(),
        }
    }

    /// The value as one of GMP's integers.
    pub fn integer(&self) -> Cow<'_, Integer> {
        match self {
            Small(c) => Cow::Owned(Integer::from(*c)),
            Big(c) => Cow::Borrowed(c),
        }
    }

    #[inline]
    pub fn residue(&self, field: Field) -> Residue {
        match self {
            Small(c) => field.signed_residue(*c),
            Big(c) => field.reduce(c),
        }
    }

    #[inline]
    pub fn negated_if(mut self, negate: bool) -> Coefficient {
        match &mut self {
            Small(c) if negate => *c = -*c,
            Big(c) if negate => c.neg_assign(),
            _ => {}
        }
        self
    }

    #[inline]
    pub fn plus(self, other: &Coefficient) -> Coefficient {
        match (self, other) {
            (Small(a), Small(b)) => (i128::from(a) + i128::from(*b)).into(),
            (Small(a), Big(b)) => Integer::from(b + a).into(),
            (Big(a), Small(b)) => (a + *b).into(),
            (Big(a), Big(b)) => (a + b).into(),
        }
    }

    #[inline]
    pub fn times(&self, other: &Coefficient) -> Coefficient {
        match (self, other) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => Integer::from(b * *a).into(),
            (Big(a), Big(b)) => Big(Integer::from(a * b)),
        }
    }

    /// The quotient by `divisor`, which is not zero, if it is an integer.
    #[inline]
    pub fn over(&self, divisor: &Coefficient) -> Option<Coefficient> {
        match (self, divisor) {
            (Small(a), Small(b)) => (a % b == 0).then(|| Small(a / b)),
            (Small(a), Big(_)) => (*a == 0).then_some(Small(0)),
            (Big(a), _) => {
                let (quotient, remainder): (Integer, Integer) = a.div_rem_ref(&divisor.integer()).into();
                (remainder == 0).then(|| quotient.into())
            }
        }
    }

    /// The gcd with `other`, which is not negative.
    #[inline]
    pub fn gcd(self, context: &Context, other: &Coefficient) -> Result<Coefficient> {
        if let (Small(a), Small(b)) = (&self, other) {
            context.spend(20)?;
            return Ok(Small(word_gcd(a.unsigned_abs(), b.unsigned_abs()) as i64));
        }
        let mut gcd = Integer::from(self);
        gcd_step(context, &mut gcd, &other.integer())?;
        Ok(gcd.into())
    }

    /// Estimated nanoseconds to multiply or divide by `other`.
    #[inline]
    pub fn cost(&self, other: &Coefficient) -> usize {
        match (self, other) {
            (Small(_), Small(_)) => 5,
            _ => 30 + product_cost(self.limbs().max(1), other.limbs().max(1)),
        }
    }
}

impl From<i64> for Coefficient {
    #[inline]
    fn from(c: i64) -> Coefficient {
        if c == i64::MIN { Big(c.into()) } else { Small(c) }
    }
}

impl From<i128> for Coefficient {
    #[inline]
    fn from(c: i128) -> Coefficient {
        i64::try_from(c).map_or_else(|_| Big(c.into()), Coefficient::from)
    }
}

impl From<Integer> for Coefficient {
    #[inline]
    fn from(c: Integer) -> Coefficient {
        as_small(&c).map_or(Big(c), Small)
    }
}

impl From<&Integer> for Coefficient {
    #[inline]
    fn from(c: &Integer) -> Coefficient {
        as_small(c).map_or_else(|| Big(c.clone()), Small)
    }
}

impl From<Coefficient> for Integer {
    #[inline]
    fn from(c: Coefficient) -> Integer {
        match c {
            Small(0) => Integer::new(),
            Small(c) => c.into(),
            Big(c) => c,
        }
    }
}

#[inline]
fn as_small(c: &Integer) -> Option<i64> {
    match *crate::arith::scratch::limbs(c) {
        [] => Some(0),
        [limb] => i64::try_from(limb).ok().map(|size| if c.cmp0().is_lt() { -size } else { size }),
        _ => None,
    }
}
