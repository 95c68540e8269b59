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
/// With m and n for the degrees, it needs j <= min(m, n) and j < max(m, n). The determinant has n - j
/// rows of f above m - j rows of g, and three rules take it apart:
/// - exchanging f and g multiplies it by (-1)^((m - j)(n - j));
/// - if g leads with 0, the first column holds only the lead of f, which comes out as n falls by 1;
/// - if r is the remainder of s f by g, then S_j(f, g) s^(n - j) = S_j(r, g), where r has the degree m.
///   As s = lead(g)^(m - n + 1), the first two rules make that +-s S_j(g, r), where r has the degree n - 1.
pub fn subresultant<'a>(
    context: &Context,
    field: Field,
    mut f: &'a mut [Residue],
    mut g: &'a mut [Residue],
    numerators: &mut [Residue],
) -> Result<Residue> {
    let len = numerators.len();
    let exchange_negates = |f: &[Residue], g: &[Residue]| (f.len() - len) & (g.len() - len) & 1 == 1;
    let mut negated = false;
    if f.len() < g.len() {
        negated = exchange_negates(f, g);
        (f, g) = (g, f);
    }
    // Each s is owed n - 1 - j times: once for each later fall of n.
    let (mut factor, mut denominator, mut owed) = (field.one(), field.one(), field.one());
    while g.len() > len {
        let n = g.len() - 1;
        context.spend(15 + (f.len() - n) * n)?;
        denominator = field.mul(denominator, owed);
        if g[n].is_zero() {
            factor = field.mul(factor, f[f.len() - 1]);
            g = &mut g[..n];
        } else {
            negated ^= exchange_negates(f, g);
            owed = field.mul(owed, pseudo_remainder(field, f, g));
            (f, g) = (g, &mut f[..n]);
        }
    }
    // Only the m - j rows of g are left, and they are triangular.
    factor = field.mul(factor, field.pow(g[len - 1], (f.len() - len - 1) as u64));
    numerators.iter_mut().zip(g).for_each(|(numerator, c)| *numerator = field.mul(*c, factor));
    Ok(if negated { field.neg(denominator) } else { denominator })
}
