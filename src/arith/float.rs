//! Long binary numbers that are cut in place. Unlike a [`Dyadic`] they have no normal form, which
//! saves a shift and an allocation in each operation.

use super::{Dyadic, high_product, magnitude, multiplication_cost, shift};
use crate::control::{Context, Result};
use rug::Integer;

/// The number `mantissa 2^exponent`. A cut to p bits has a relative error below `2^(1-p)`.
#[derive(Clone)]
pub struct Float {
    pub mantissa: Integer,
    pub exponent: i64,
}

impl Float {
    pub fn zero() -> Float {
        Float { mantissa: Integer::new(), exponent: 0 }
    }

    pub fn one() -> Float {
        Float { mantissa: Integer::from(1), exponent: 0 }
    }

    /// `x`, cut to `bits` bits.
    pub fn cut(x: &Dyadic, bits: i64) -> Float {
        let exponent = (x.magnitude() - bits).max(x.exponent());
        Float { mantissa: x.units(exponent), exponent }
    }

    /// As [`Dyadic::magnitude`], and about as low for zero.
    #[inline]
    pub fn magnitude(&self) -> i64 {
        magnitude(&self.mantissa) + self.exponent
    }

    /// Rounds down to a multiple of `2^grid`, and makes that the exponent.
    #[inline]
    pub fn set_grid(&mut self, grid: i64) {
        shift(&mut self.mantissa, self.exponent - grid);
        self.exponent = grid;
    }

    #[inline]
    pub fn truncate(&mut self, bits: i64) {
        self.set_grid((self.magnitude() - bits).max(self.exponent));
    }

    /// Becomes the product, cut to `bits` bits.
    #[inline]
    pub fn assign_product(&mut self, context: &Context, x: &Float, y: &Float, bits: i64) -> Result<()> {
        let sizes = [magnitude(&x.mantissa), magnitude(&y.mantissa)];
        let cut = (sizes[0] + sizes[1] - 1 - bits).max(0);
        high_product::assign(&mut self.mantissa, &x.mantissa, &y.mantissa, cut as usize);
        self.exponent = x.exponent + y.exponent + cut;
        context.spend(multiplication_cost(sizes[0], sizes[1]))
    }

    /// The product, cut to `bits` bits.
    pub fn times(&self, context: &Context, other: &Float, bits: i64) -> Result<Float> {
        let mut product = Float::zero();
        product.assign_product(context, self, other, bits)?;
        Ok(product)
    }
}
