//! Van Hoeij's lattice, fed a few bits at a time so that doubles can reduce it.
//!
//! A vector has one coordinate for each of the r local factors, and one for each column that has been fed.
//! An irreducible factor of f has a *true vector*: `unit` at each of its local factors, 0 at the others, and
//! at most `unit` in magnitude in each column. The lattice always holds every true vector, and shrinks
//! until it holds little else.
//!
//! The basis is exact: its entries are integers, held in doubles. Its triangular form is approximate, and
//! only guides the reduction. Rows are removed by the bound of [`Lattice::certify`] alone.

use super::super::basic::{bits, log2_up};
use super::columns::Column;
use super::rings::Modulus;
use crate::arith::isa::Isa;
use crate::arith::random::Random;
use crate::control::{Context, Result};
use rug::Integer;

/// The bits of a column that are fed at a time. Reduction can lose twice as many of a double's 53.
const WINDOW: usize = 20;
/// Entries stay below this. If x and the computed x - q y do, then q y is below 2^53, and both are exact.
const EXACT: f64 = (1u64 << 51) as f64;
/// Lovász's constant.
const LOVASZ: f64 = 0.9;
/// The lattice is given up after this many columns for each local factor. About one is usual.
const COLUMNS_PER_FACTOR: usize = 16;

/// What a column did.
#[derive(PartialEq)]
pub enum Outcome {
    Used,
    /// The whole lattice seems to pass the column's test already.
    Useless,
    /// Doubles are not enough, and the lattice must not be used again.
    Stalled,
}

pub struct Lattice {
    factors: usize,
    /// `unit` is 2 to this power, which is at least 2 r.
    unit_bits: usize,
    rows: Vec<Vec<f64>>,
    /// The rows in an orthonormal basis that makes them lower triangular.
    triangle: Vec<Vec<f64>>,
    random: Random,
}

impl Lattice {
    pub fn new(context: &Context, factors: usize) -> Result<Lattice> {
        context.reserve(64 * (factors as u64).pow(2))?;
        let unit_bits = log2_up(factors) + 1;
        let row = |i| {
            context.spend(2 * factors)?;
            Ok((0..factors).map(|j| if i == j { (1u64 << unit_bits) as f64 } else { 0.0 }).collect())
        };
        let [rows, triangle] = [(); 2].map(|()| (0..factors).map(row).collect::<Result<_>>());
        Ok(Lattice { factors, unit_bits, rows: rows?, triangle: triangle?, random: Random::new(4) })
    }

    pub fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// Feeds a column, from its leading bits down, for as long as that tells anything.
    ///
    /// At the depth w, a local factor with the value x has the entry floor(2^w x / P), and the modulus P has
    /// the entry 2^w. A true factor's values add up to t plus a multiple of P, where |t| < 2^bound. So its
    /// entries add up to 2^w t / P, less under r from the floors, plus that multiple of 2^w. Up to the full
    /// depth, the first two are each at most half a unit.
    pub fn feed(&mut self, context: &Context, column: &Column, modulus: &Modulus) -> Result<Outcome> {
        if !self.is_cut_by(context, column, modulus)? {
            return Ok(Outcome::Useless);
        } else if self.rows[0].len() > COLUMNS_PER_FACTOR * self.factors {
            return Ok(Outcome::Stalled);
        }
        let width = self.rows[0].len() + 1;
        context.reserve(32 * (self.rows.len() * width) as u64)?;
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.rows.insert(0, (1..=width).map(|j| f64::from(j == width)).collect());
        self.triangle.iter_mut().for_each(|row| row.insert(0, 0.0));
        self.triangle.insert(0, vec![0.0; self.rows.len()]);

        let mut left = bits(&modulus.0) - column.bound + self.unit_bits - 2;
        let (mut rests, mut step) = (column.values.clone(), WINDOW + self.unit_bits);
        loop {
            step = step.min(left);
            let digit = |rest: &mut Integer| {
                context.spend(100 + 4 * modulus.0.as_limbs().len())?;
                let digit;
                (digit, *rest) = (std::mem::take(rest) << step as u32).div_rem(modulus.0.clone());
                Ok(digit.to_i64_wrapping())
            };
            let digits = rests.iter_mut().map(digit).collect::<Result<Vec<_>>>()?;
            let is_sound = self.deepen(context, &digits, step)?
                && Isa::chosen().run(
                    #[inline(always)]
                    || -> Result<bool> { Ok(self.reduce(context)? && self.certify(context)?) },
                )?;
            if !is_sound {
                return Ok(Outcome::Stalled);
            }
            (left, step) = (left - step, WINDOW);
            if left == 0 || !self.is_cut_by(context, column, modulus)? {
                return Ok(Outcome::Used);
            }
        }
    }

    /// A guess at whether some vector is far from passing a column's test, from a random sum of the rows.
    fn is_cut_by(&mut self, context: &Context, column: &Column, modulus: &Modulus) -> Result<bool> {
        let mut weights = vec![0i64; self.factors];
        for row in &self.rows {
            context.spend(5 + self.factors)?;
            let sign = if self.random.word() & 1 == 0 { 1 } else { -1 };
            let parts = weights.iter_mut().zip(row);
            parts.for_each(|(sum, &x)| *sum = sum.wrapping_add(sign * (x as i64 >> self.unit_bits)));
        }
        let mut sum = Integer::new();
        for (value, &weight) in column.values.iter().zip(&weights) {
            context.spend(10 + value.as_limbs().len())?;
            sum += value * weight;
        }
        modulus.balance(context, &mut sum)?;
        let largest = weights.iter().map(|weight| weight.unsigned_abs()).max().unwrap_or(0);
        Ok(bits(&sum) > column.bound + log2_up(largest as usize + 1) + 2)
    }

    /// Appends `step` bits to the last column, and tells whether its entries are still exact. Rotations take
    /// the new entries into the triangle. The old ones stay in it, which is too little to mislead.
    fn deepen(&mut self, context: &Context, digits: &[i64], step: usize) -> Result<bool> {
        let mut rotations: Vec<(f64, f64)> = Vec::with_capacity(self.rows.len());
        for (i, (row, sides)) in self.rows.iter_mut().zip(&mut self.triangle).enumerate() {
            context.spend(20 + 2 * self.factors + 3 * i)?;
            let last = row.len() - 1;
            let parts =
                row.iter().zip(digits).map(|(&x, &d)| i128::from(x as i64 >> self.unit_bits) * i128::from(d));
            row[last] = ((i128::from(row[last] as i64) << step) + parts.sum::<i128>()) as f64;
            let mut extra = row[last];
            if extra.abs() >= EXACT {
                return Ok(false);
            }
            for (x, (cos, sin)) in sides.iter_mut().zip(&rotations) {
                (*x, extra) = (cos * *x + sin * extra, cos * extra - sin * *x);
            }
            let length = (sides[i] * sides[i] + extra * extra).sqrt();
            rotations.push((sides[i] / length, extra / length));
            sides[i] = length;
        }
        Ok(true)
    }

    /// The reduction of Lenstra, Lenstra and Lovász. It tells whether the rows are still exact.
    #[inline(always)]
    fn reduce(&mut self, context: &Context) -> Result<bool> {
        let (len, mut k) = (self.rows.len(), 1);
        while k < len {
            context.spend(30 + 2 * len)?;
            if !self.shorten(context, k, k - 1)? {
                return Ok(false);
            }
            let (above, x, y) = (self.triangle[k - 1][k - 1], self.triangle[k][k - 1], self.triangle[k][k]);
            if x * x + y * y < LOVASZ * above * above {
                self.rows.swap(k - 1, k);
                self.triangle.swap(k - 1, k);
                let length = (x * x + y * y).sqrt();
                let (cos, sin) = (x / length, y / length);
                for sides in &mut self.triangle[k - 1..] {
                    let (x, y) = (sides[k - 1], sides[k]);
                    (sides[k - 1], sides[k]) = (cos * x + sin * y, sin * x - cos * y);
                }
                self.triangle[k - 1][k] = 0.0;
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    if !self.shorten(context, k, j)? {
                        return Ok(false);
                    }
                }
                k += 1;
            }
        }
        Ok(true)
    }

    /// Takes the nearest multiple of row `j` from row `k`, and tells whether the result is exact.
    #[inline(always)]
    fn shorten(&mut self, context: &Context, k: usize, j: usize) -> Result<bool> {
        let (side, diagonal) = (self.triangle[k][j], self.triangle[j][j]);
        if side.abs() <= 0.6 * diagonal.abs() {
            return Ok(true);
        }
        let multiple = (side / diagonal + 0.5f64.copysign(side * diagonal)) as i64 as f64;
        let (lower, upper) = self.triangle.split_at_mut(k);
        upper[0].iter_mut().zip(&lower[j][..=j]).for_each(|(x, y)| *x -= multiple * y);
        let (lower, upper) = self.rows.split_at_mut(k);
        let mut inexact = 0u64;
        for (x, y) in upper[0].iter_mut().zip(&lower[j]) {
            *x -= multiple * y;
            inexact |= u64::from(x.abs() >= EXACT);
        }
        context.spend(15 + lower[j].len() / 3)?;
        Ok(inexact == 0)
    }

    /// Renews the triangle from the rows, and removes the last rows if no true vector can need them. It tells
    /// whether doubles were enough.
    ///
    /// Let G be the Gram matrix of n rows b_i of length m, and u = 2^-53. The triangle L is Cholesky's factor
    /// of G with its diagonal shrunk by the share s = 2 n (m + n + 4) u. Entry (i, j) of L L^T errs by
    /// - about m u |b_i| |b_j| from the inner product, in any order of summation;
    /// - 2 u |b_i|^2 from the shrinking, on the diagonal;
    /// - about (n + 1) u |b_i| |b_j| from the factoring (Higham, Accuracy and Stability, theorem 10.3).
    ///
    /// In the form c^T G c these come to at most n (m + n + 3) u times the sum of c_i^2 |b_i|^2, by Cauchy's
    /// inequality. The shrinking takes away twice that, which also covers the terms in u^2 and underflow. So
    /// the vector with the coordinates c is at least as long as L^T c, and so as L_jj for the last j at which
    /// the integer c_j is not zero.
    #[inline(always)]
    fn certify(&mut self, context: &Context) -> Result<bool> {
        let (len, width) = (self.rows.len(), self.rows[0].len());
        let kept = 1.0 - (len * (width + len + 4)) as f64 * f64::EPSILON;
        for i in 0..len {
            context.spend((i + 1) * (20 + (width + i) / 4))?;
            let (lower, upper) = self.triangle.split_at_mut(i);
            let sides = &mut upper[0];
            for (j, other) in lower.iter().enumerate() {
                sides[j] = (dot(&self.rows[i], &self.rows[j]) - dot(&sides[..j], &other[..j])) / other[j];
            }
            let square = kept * dot(&self.rows[i], &self.rows[i]) - dot(&sides[..i], &sides[..i]);
            if square.is_nan() || square <= 0.0 {
                return Ok(false);
            }
            sides[i] = square.sqrt();
        }
        // No coordinate of a true vector is above a unit. The half covers the rounding of the square.
        let longest = (width as f64 + 0.5) * (1u64 << (2 * self.unit_bits)) as f64;
        let needed =
            (0..len).rfind(|&i| self.triangle[i][i] * self.triangle[i][i] <= longest).map_or(0, |i| i + 1);
        self.rows.truncate(needed);
        self.triangle.truncate(needed);
        self.triangle.iter_mut().for_each(|sides| sides.truncate(needed));
        Ok(needed > 0)
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..8 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>() + sums.iter().sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_vector_is_kept_however_badly_the_rows_hide_it() {
        // The difference of the two rows is (1, 0), which cancellation must not make look long.
        let mut random = Random::new(5);
        Context::testing(|context| {
            for size in 1..50 {
                for _ in 0..200 {
                    let [x, y] = [(); 2].map(|()| (1 + random.below(1 << size)) as f64);
                    let mut lattice = Lattice::new(context, 2)?;
                    lattice.rows = vec![vec![x, y], vec![x + 1.0, y]];
                    assert!(!lattice.certify(context)? || lattice.rows.len() == 2);
                }
            }
            let mut lattice = Lattice::new(context, 2)?;
            lattice.rows = vec![vec![4.0, 0.0], vec![1.0, 7.0]];
            assert!(lattice.certify(context)? && lattice.rows.len() == 1);
            Ok(())
        });
    }
}
