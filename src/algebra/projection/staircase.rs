//! Dense interpolation in several variables, modulo a prime, from as many values as there are monomials.
//!
//! The variables that are interpolated are called axes. The monomial with the exponents (i, j, ...) goes with the
//! point (q^i, q^j, ...), where q is the ratio of [`Geometric`]. A set of monomials that holds all their divisors
//! is then interpolated one axis at a time, as a whole box would be: a coefficient in Newton's basis depends on
//! the values at or below its own point alone, and that basis spans the same monomials.

use crate::algebra::basic::filled;
use crate::algebra::modular::{Field, Geometric, Residue};
use crate::algebra::sparse::Row;
use crate::control::{Context, Error, Result};

/// The monomials within a degree on each axis, and within a total degree.
#[derive(Clone)]
pub struct Staircase {
    pub degrees: Row,
    pub total: u64,
}

/// A bound on the number of monomials within these degrees: that of the box or that of the simplex.
pub fn size(degrees: &[u32], total: u64) -> f64 {
    let simplex: f64 = (1..=degrees.len()).map(|k| (total as f64 + k as f64) / k as f64).product();
    simplex.min(degrees.iter().map(|&degree| f64::from(degree) + 1.0).product())
}

impl Staircase {
    pub fn size(&self) -> f64 {
        size(&self.degrees, self.total)
    }

    /// Estimated nanoseconds to interpolate one polynomial.
    pub fn cost(&self) -> f64 {
        let axes = self.degrees.len() as f64;
        let line = |&degree: &u32| f64::from(degree).min(2.0 * self.total as f64 / (axes + 1.0)).min(400.0);
        self.size() * self.degrees.iter().map(|degree| 14.0 + 0.7 * line(degree)).sum::<f64>()
    }
}

/// The points of a staircase in lexicographic order, with the first axis as the most significant.
pub struct Points {
    pub staircase: Staircase,
    len: usize,
    exponents: Vec<u32>,
    /// For each axis and each point, the point that is one step further along it, or 0 for none.
    next: Vec<u32>,
}

impl Points {
    pub fn new(context: &Context, staircase: Staircase) -> Result<Points> {
        let (axes, most) = (staircase.degrees.len(), staircase.size());
        if most > f64::from(u32::MAX) {
            return Err(Error::Limit(format!("a dense result of about {most:.1e} terms is too large")));
        }
        context.reserve(most as u64 * (8 * axes as u64 + 8))?;
        let (mut exponents, mut point) = (Vec::with_capacity(most as usize * axes), Row::from_elem(0, axes));
        let (mut len, mut total) = (0, 0);
        'points: loop {
            context.spend(5 + axes)?;
            exponents.extend_from_slice(&point);
            len += 1;
            for axis in (0..axes).rev() {
                if point[axis] < staircase.degrees[axis] && total < staircase.total {
                    (point[axis], total) = (point[axis] + 1, total + 1);
                    continue 'points;
                }
                total -= u64::from(std::mem::take(&mut point[axis]));
            }
            break;
        }
        // A step along an axis keeps the order, so the points that can take it are matched with those that did.
        let (mut next, mut reached) = (filled(context, len * axes, 0)?, Row::from_elem(0, axes));
        for (index, point) in exponents.chunks(axes.max(1)).enumerate() {
            context.spend(5 * axes)?;
            let has_room = point.iter().map(|&e| u64::from(e)).sum::<u64>() < staircase.total;
            for axis in (0..axes).filter(|&axis| has_room && point[axis] < staircase.degrees[axis]) {
                reached[axis] += 1;
                while exponents[reached[axis] as usize * axes + axis] == 0 {
                    reached[axis] += 1;
                }
                next[axis * len + index] = reached[axis];
            }
        }
        Ok(Points { staircase, len, exponents, next })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The exponents that go with a point.
    #[inline]
    pub fn exponents(&self, point: usize) -> &[u32] {
        let axes = self.staircase.degrees.len();
        &self.exponents[point * axes..][..axes]
    }

    /// The tables that [`interpolate`](Self::interpolate) needs.
    pub fn tables(&self, context: &Context, field: Field) -> Result<Geometric> {
        Geometric::new(
            context,
            field,
            self.staircase.degrees.iter().max().map_or(1, |&most| most as usize + 1),
        )
    }

    /// Turns values into coefficients, for polynomials that follow one another in `values`. Each is a monomial
    /// with the exponents `lowest`, which may be negative, times a polynomial within the staircase. It is the
    /// latter whose coefficients are found.
    pub fn interpolate(
        &self,
        context: &Context,
        (field, tables): (Field, &Geometric),
        values: &mut [Residue],
        lowest: &[i64],
    ) -> Result<()> {
        for (axis, &low) in lowest.iter().enumerate() {
            let mut scales = Vec::new();
            if low != 0 {
                // The order of q is 2^32, so the negated exponent may wrap.
                let ratio = field.pow(Geometric::ratio(field), u64::from(low.wrapping_neg() as u32));
                scales.extend(field.powers(ratio).take(self.staircase.degrees[axis] as usize + 1));
            }
            self.each_line(axis, values, |line| {
                line.iter_mut().zip(&scales).for_each(|(x, &scale)| *x = field.mul(*x, scale));
                tables.to_newton(context, line)
            })?;
        }
        (0..lowest.len())
            .try_for_each(|axis| self.each_line(axis, values, |line| tables.to_powers(context, line)))
    }

    /// Changes every line of two or more points along `axis`.
    fn each_line(
        &self,
        axis: usize,
        values: &mut [Residue],
        mut change: impl FnMut(&mut [Residue]) -> Result<()>,
    ) -> Result<()> {
        let (next, most) =
            (&self.next[axis * self.len..][..self.len], self.staircase.degrees[axis] as usize + 1);
        let (mut places, mut line) = (Vec::with_capacity(most), Vec::with_capacity(most));
        for start in (0..self.len).filter(|&point| next[point] != 0 && self.exponents(point)[axis] == 0) {
            places.clear();
            places.extend(std::iter::successors(Some(start), |&point| {
                Some(next[point] as usize).filter(|&n| n != 0)
            }));
            for polynomial in values.chunks_mut(self.len) {
                line.clear();
                line.extend(places.iter().map(|&point| polynomial[point]));
                change(&mut line)?;
                places.iter().zip(&line).for_each(|(&point, &x)| polynomial[point] = x);
            }
        }
        Ok(())
    }
}
