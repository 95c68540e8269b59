//! What the readers of formulas need of the polynomials that they build, in one variable or in several.

use crate::control::Context;
use crate::text::constants::symbol::Atom;
use crate::text::fault::Result;
use rug::Rational;

/// The value of a part of a formula. The default is zero.
pub trait Value: Clone + Default {
    fn number(value: Rational) -> Self;

    /// In bits, as the limits count it.
    fn size(&self) -> u64;

    /// Whether a variable may be left in it. Terms that cancel can still count.
    fn has_variable(&self) -> bool;

    /// Whether it is plainly a rational number.
    fn is_number(&self) -> bool;

    fn negate(&mut self);
}

/// Each `at` is where an operand stands in the text, whose lifetime is `'a`.
pub trait Arithmetic<'a> {
    type Value: Value;

    fn context(&self) -> &'a Context<'a>;

    fn name(&mut self, name: &'a str, at: usize) -> Result<Self::Value>;

    fn constant(&mut self, atom: Atom, at: usize) -> Result<Self::Value>;

    fn add(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;

    fn multiply(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;

    fn invert(&mut self, divisor: Self::Value, at: usize) -> Result<Self::Value>;

    fn raise(
        &mut self,
        base: Self::Value,
        at: usize,
        exponent: Self::Value,
        exponent_at: usize,
    ) -> Result<Self::Value>;

    /// The value, if it is rational once like terms are merged.
    fn rational(&self, value: Self::Value) -> Result<Option<Rational>>;

    /// Adds to a list of factors in falling sizes. Only factors of like sizes are multiplied, which makes a long
    /// product a balanced tree.
    fn push_factor(&mut self, factors: &mut Vec<Self::Value>, mut factor: Self::Value) -> Result<()> {
        while let Some(last) = factors.pop_if(|last| last.size() <= 2 * factor.size()) {
            factor = self.multiply(last, factor)?;
        }
        factors.push(factor);
        Ok(())
    }

    /// Empties such a list, which must have a factor, into its product.
    fn product(&mut self, factors: &mut Vec<Self::Value>) -> Result<Self::Value> {
        let last = factors.pop().unwrap_or_default();
        factors.drain(..).rev().try_fold(last, |product, factor| self.multiply(product, factor))
    }
}
