//! Interpolation at the points 1, q, q^2, ..., where q has the order 2^32, by way of Newton's basis.
//!
//! Let N_k be the product of x - q^i for i < k, u_k the product of q^i - 1 for i from 1 to k, and t_k =
//! q^(k(k-1)/2). Then N_k(q^n) = t_k u_n / u_(n-k). By the q-binomial theorem, the series with the terms 1 / u_k
//! has the inverse with the terms e_k = (-1)^k t_k / u_k, and x^j has the coefficient e_(k-j) u_k / u_j in N_k. So
//! both changes of basis are products by e (Bostan and Schost, "Polynomial evaluation and interpolation on
//! special sets of points").

use super::{Field, Residue, multiply};
use crate::control::{Context, Result};

/// The length from which a whole product by transforms beats the lower half of a schoolbook one.
const TRANSFORM_LEN: usize = 400;

/// The tables for up to some number of points.
pub struct Geometric {
    field: Field,
    e: Vec<Residue>,
    inverse_u: Vec<Residue>,
    u_over_t: Vec<Residue>,
}

impl Geometric {
    /// The ratio q of the points.
    pub fn ratio(field: Field) -> Residue {
        field.root
    }

    /// Prepares for up to `len` points.
    pub fn new(context: &Context, field: Field, len: usize) -> Result<Geometric> {
        context.reserve(48 * len as u64)?;
        // The first half is u, and the second t.
        let (mut inverses, mut power) = (vec![field.one(); 2 * len], field.one());
        for k in 1..len {
            context.spend(50)?;
            inverses[len + k] = field.mul(inverses[len + k - 1], power);
            power = field.mul(power, field.root);
            inverses[k] = field.mul(inverses[k - 1], field.sub(power, field.one()));
        }
        let (mut u_over_t, mut e) = (inverses[..len].to_vec(), inverses[len..].to_vec());
        field.invert_all(&mut inverses);
        for k in 0..len {
            u_over_t[k] = field.mul(u_over_t[k], inverses[len + k]);
            e[k] = field.mul(if k % 2 == 0 { e[k] } else { field.neg(e[k]) }, inverses[k]);
        }
        inverses.truncate(len);
        Ok(Geometric { field, e, inverse_u: inverses, u_over_t })
    }

    /// Turns the values at the first points into the coefficients of N_k / u_k. Entry k of the result depends
    /// on the values up to k alone.
    #[inline]
    pub fn to_newton(&self, context: &Context, line: &mut [Residue]) -> Result<()> {
        self.scale(line, &self.inverse_u);
        self.times_e(context, line)?;
        self.scale(line, &self.u_over_t);
        Ok(())
    }

    /// Turns the coefficients of N_k / u_k into those of the powers of x.
    #[inline]
    pub fn to_powers(&self, context: &Context, line: &mut [Residue]) -> Result<()> {
        line.reverse();
        self.times_e(context, line)?;
        line.reverse();
        self.scale(line, &self.inverse_u);
        Ok(())
    }

    /// Every table starts with 1.
    #[inline]
    fn scale(&self, line: &mut [Residue], table: &[Residue]) {
        line.iter_mut().zip(table).skip(1).for_each(|(x, &y)| *x = self.field.mul(*x, y));
    }

    #[inline]
    fn times_e(&self, context: &Context, line: &mut [Residue]) -> Result<()> {
        let len = line.len();
        if len >= TRANSFORM_LEN {
            let product = multiply(context, self.field, line, &self.e[..len])?;
            line.copy_from_slice(&product[..len]);
            return Ok(());
        }
        for k in (1..len).rev() {
            line[k] = self.field.add(line[k], self.field.convolve(&line[..k], &self.e[1..=k]));
        }
        context.spend(len * (8 + len / 3))
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::*;

    #[test]
    fn interpolation_undoes_evaluation() {
        let (mut random, field) = (Random(40), Field::SECOND);
        Context::testing(|context| {
            let tables = Geometric::new(context, field, 450)?;
            for len in [1, 2, 3, 10, TRANSFORM_LEN - 1, 450] {
                let f = random.residues(field, len, 2);
                let value = |x| f.iter().rfold(Residue::ZERO, |sum, &c| field.add(field.mul(sum, x), c));
                let mut line: Vec<_> = field.powers(Geometric::ratio(field)).take(len).map(value).collect();
                tables.to_newton(context, &mut line)?;
                tables.to_powers(context, &mut line)?;
                assert_eq!(line, f);
            }
            Ok(())
        });
    }
}
