//! Subresultants of polynomials in one variable modulo a prime.
//!
//! Degrees are formal: leading coefficients may be zero. So the result is the image of the determinant
//! at every point and for every prime, and none is unlucky.

use super::euclid::pseudo_remainder;
use super::{Field, Residue};
use crate::control::{Context, Result};

/// Writes to `numerators` a multiple of the subresultant S_j(f, g), where j + 1 is their number, and
/// returns the denominator, which is not zero. `f` and `g` are overwritten.
///
/// With m and n for the degrees, it needs j <= min(m, n) and j < max(m, n).
pub fn subresultant(
    context: &Context,
    field: Field,
    f: &mut [Residue],
    g: &mut [Residue],
    numerators: &mut [Residue],
) -> Result<Residue> {
    let mut descent = Descent::new(field, f, g);
    while descent.g.len() > numerators.len() {
        descent.step(context)?;
    }
    // Only the m - j rows of g are left, and they are triangular.
    let factor = descent.times_lead(descent.f.len() - descent.g.len() - 1);
    numerators.iter_mut().zip(&*descent.g).for_each(|(numerator, c)| *numerator = field.mul(*c, factor));
    Ok(descent.signed_denominator())
}

/// Gives `found` each j from the lower degree down to 0, with a numerator and a non-zero denominator of the
/// coefficient of y^j in S_j(f, g). `f` and `g` are overwritten.
#[inline]
pub fn principal_coefficients(
    context: &Context,
    field: Field,
    f: &mut [Residue],
    g: &mut [Residue],
    mut found: impl FnMut(usize, Residue, Residue),
) -> Result<()> {
    let mut descent = Descent::new(field, f, g);
    loop {
        let numerator = descent.times_lead(descent.f.len() - descent.g.len());
        found(descent.g.len() - 1, numerator, descent.signed_denominator());
        if descent.g.len() == 1 {
            return Ok(());
        }
        descent.step(context)?;
    }
}

/// Two polynomials of degrees m >= n that have the subresultants of the first two, up to known factors.
///
/// The determinant of S_j has n - j rows of f above m - j rows of g, and three rules take it apart:
/// - exchanging f and g multiplies it by (-1)^((m - j)(n - j));
/// - if g leads with 0, the first column holds only the lead of f, which comes out as n falls by 1;
/// - if r is the remainder of s f by g, then S_j(f, g) s^(n - j) = S_j(r, g), where r has the degree m.
///   As s = lead(g)^(m - n + 1), the first two rules make that +-s S_j(g, r), where r has the degree n - 1.
struct Descent<'a> {
    field: Field,
    f: &'a mut [Residue],
    g: &'a mut [Residue],
    /// Bit 0 is the sign for an odd j, and bit 1 that for an even one.
    signs: usize,
    factor: Residue,
    denominator: Residue,
    /// The product of the s so far. Each is owed n - 1 - j times: once for each later fall of n.
    owed: Residue,
}

impl<'a> Descent<'a> {
    #[inline]
    fn new(field: Field, f: &'a mut [Residue], g: &'a mut [Residue]) -> Descent<'a> {
        let one = field.one();
        let mut descent = Descent { field, f, g, signs: 0, factor: one, denominator: one, owed: one };
        if descent.f.len() < descent.g.len() {
            descent.exchange();
        }
        descent
    }

    /// The sign changes only if m and n have one parity, and j has the other.
    #[inline]
    fn exchange(&mut self) {
        let (m, n) = (self.f.len() - 1, self.g.len() - 1);
        self.signs ^= ((m + n + 1) & 1) << (n & 1);
        std::mem::swap(&mut self.f, &mut self.g);
    }

    /// Lowers n, which is positive, by 1.
    #[inline]
    fn step(&mut self, context: &Context) -> Result<()> {
        let (field, n) = (self.field, self.g.len() - 1);
        context.spend(15 + (self.f.len() - n) * n)?;
        self.denominator = field.mul(self.denominator, self.owed);
        if self.g[n].is_zero() {
            self.factor = field.mul(self.factor, self.f[self.f.len() - 1]);
        } else {
            self.owed = field.mul(self.owed, pseudo_remainder(field, self.f, self.g));
            self.exchange();
        }
        self.g = &mut std::mem::take(&mut self.g)[..n];
        Ok(())
    }

    /// The factor times a power of the lead of g.
    #[inline]
    fn times_lead(&self, power: usize) -> Residue {
        self.field.mul(self.factor, self.field.pow(self.g[self.g.len() - 1], power as u64))
    }

    /// The denominator for j = n.
    #[inline]
    fn signed_denominator(&self) -> Residue {
        let is_negated = self.signs >> (self.g.len() & 1) & 1 == 1;
        if is_negated { self.field.neg(self.denominator) } else { self.denominator }
    }
}
