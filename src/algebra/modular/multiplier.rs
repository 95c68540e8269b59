//! Many products with one factor, modulo a short polynomial and a prime.

use super::{Field, Residue, trim};

/// The matrix of `b -> a b mod modulus`. A product by it needs no division.
pub struct Multiplier {
    field: Field,
    degree: usize,
    /// Row k holds the coefficients of x^k in `a x^j mod modulus`, with j falling from `degree - 1` to 0.
    rows: Vec<Residue>,
}

impl Multiplier {
    /// `modulus` is monic and not constant, and `a` is shorter than it.
    pub fn new(field: Field, a: &[Residue], modulus: &[Residue]) -> Multiplier {
        let degree = modulus.len() - 1;
        let (mut rows, last) = (vec![Residue::ZERO; degree * degree], degree - 1);
        a.iter().enumerate().for_each(|(k, &c)| rows[k * degree + last] = c);
        for column in (0..last).rev() {
            let (top, mut below) = (rows[last * degree + column + 1], Residue::ZERO);
            for (row, &c) in rows.chunks_exact_mut(degree).zip(modulus) {
                row[column] = field.sub(below, field.mul(top, c));
                below = row[column + 1];
            }
        }
        Multiplier { field, degree, rows }
    }

    /// The estimated nanoseconds of one product. Making the matrix takes about three times as long.
    pub fn cost(&self) -> usize {
        10 + self.degree * (3 + self.degree)
    }

    /// The coefficients of the product with `b`, which is shorter than the modulus.
    fn coefficients(&self, b: &[Residue]) -> impl Iterator<Item = Residue> {
        self.rows.chunks_exact(self.degree).map(|row| self.field.convolve(b, &row[self.degree - b.len()..]))
    }

    pub fn times(&self, b: &[Residue]) -> Vec<Residue> {
        let mut product = self.coefficients(b).collect();
        trim(&mut product);
        product
    }

    /// Takes the product with `b` from `target`. Both are shorter than the modulus.
    pub fn subtract_from(&self, target: &mut Vec<Residue>, b: &[Residue]) {
        debug_assert!(target.len() <= self.degree);
        target.resize(self.degree, Residue::ZERO);
        target.iter_mut().zip(self.coefficients(b)).for_each(|(x, y)| *x = self.field.sub(*x, y));
        trim(target);
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::super::{make_monic, multiply, remainder, subtract};
    use super::*;
    use crate::control::Context;

    #[test]
    fn products_are_those_of_a_multiplication_and_a_division() {
        let (mut random, field) = (Random(21), Field::FIRST);
        Context::testing(|context| {
            for round in 0..400 {
                let len = 2 + round % 23;
                let modulus = make_monic(field, random.residues(field, len, 1 + round % 3));
                let [a, b, mut target] = [(); 3].map(|()| {
                    let len = random.below(len);
                    random.residues(field, len, 1)
                });
                let product = remainder(context, field, &multiply(context, field, &a, &b)?, &modulus)?;
                let (multiplier, difference) =
                    (Multiplier::new(field, &a, &modulus), subtract(field, target.clone(), &product));
                assert_eq!(multiplier.times(&b), product);
                multiplier.subtract_from(&mut target, &b);
                assert_eq!(target, difference);
            }
            Ok(())
        });
    }
}
