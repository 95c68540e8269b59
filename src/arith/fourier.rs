//! The fast Fourier transform of many columns at once, with a stated error bound.

use super::{Complex, Complexes};
use crate::control::{Context, Result};
use std::f64::consts::PI;

/// The error of a root of unity, in units of u. [`Complex::exp`] adds 16. Its argument is at most pi/4, and
/// is rounded twice, in the constant pi and in the product, which adds less than 2.
pub const ROOT_ERROR: usize = 18;
/// Nanoseconds for one [`Complex::exp`].
const EXPONENTIAL_COST: usize = 100;

/// The roots of unity whose order divides some power of two.
pub struct UnitRoots {
    /// `exp(i pi j / h)` is at `h + j`, for each power of two h and each j below it.
    table: Vec<Complex>,
}

impl UnitRoots {
    /// `order` is a power of two, and at least 8.
    pub fn new(context: &Context, order: usize) -> Result<UnitRoots> {
        context.reserve(16 * order as u64)?;
        let (mut table, half) = (vec![Complex::ONE; order], order / 2);
        for j in 0..=half / 4 {
            context.spend(EXPONENTIAL_COST)?;
            let Complex { re, im } = Complex::new(0.0, PI * (j as f64 / half as f64)).exp();
            table[half + j] = Complex::new(re, im);
            table[half + half / 2 - j] = Complex::new(im, re);
            table[half + half / 2 + j] = Complex::new(-im, re);
            if j > 0 {
                table[order - j] = Complex::new(-re, im);
            }
        }
        for index in (1..half).rev() {
            table[index] = table[2 * index];
        }
        Ok(UnitRoots { table })
    }

    /// `exp(i pi j / half)`, where `2 half` divides the order.
    #[inline(always)]
    pub fn get(&self, j: usize, half: usize) -> Complex {
        self.table[half + (j & (half - 1))].times(if j & half == 0 { 1.0 } else { -1.0 })
    }

    /// The error of each output of [`UnitRoots::transform`], in units of u times the sum of the moduli of
    /// its column, to first order.
    ///
    /// An input reaches an output along one path. At each level it meets one sum and one product by a
    /// rounded root, which multiply it by `1 + e` with `|e| <= (1 + 3 + ROOT_ERROR) u`.
    pub fn roundings(len: usize) -> usize {
        (4 + ROOT_ERROR) * len.ilog2() as usize
    }

    /// Replaces the rows `x_k` by `sum_k x_k exp(2 pi i k m / len)`, with m as [`frequency`] gives it.
    /// It finishes each half before it starts on the next, so that most levels run in the cache.
    #[inline(always)]
    pub fn transform<const N: usize>(&self, context: &Context, rows: &mut [Complexes<N>]) -> Result<()> {
        for start in (0..rows.len()).step_by(2) {
            for level in (0..(start | rows.len()).trailing_zeros()).rev() {
                let half = 1 << level;
                let (low, high) = rows[start..start + 2 * half].split_at_mut(half);
                for ((a, b), &root) in low.iter_mut().zip(high).zip(&self.table[half..]) {
                    context.spend(N)?;
                    butterfly(a, b, root);
                }
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn butterfly<const N: usize>(a: &mut Complexes<N>, b: &mut Complexes<N>, root: Complex) {
    for i in 0..N {
        let (x, y) = (a.get(i), b.get(i));
        a.set(i, x + y);
        b.set(i, (x - y) * root);
    }
}

/// The m of the row at `index` after a transform of `len >= 2` rows.
pub fn frequency(index: usize, len: usize) -> usize {
    index.reverse_bits() >> (usize::BITS - len.ilog2())
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::arith::{Dyadic, Point, Scaled};
    use rug::Integer;

    pub fn exact(z: Complex) -> Point {
        Point::of(Scaled::new(z, 0))
    }

    /// `exp(i pi j / half)` for j below `2 half`, to 200 bits, by halving the angle with square roots.
    pub fn exact_roots(half: usize) -> Vec<Point> {
        let one = exact(Complex::ONE);
        let sqrt = |x: Dyadic| Dyadic::new(Integer::sqrt(x.units(-599)), -300);
        let root = (0..half.ilog2()).fold(exact(Complex::new(-1.0, 0.0)), |root, _| Point {
            re: sqrt(&one.re + &root.re),
            im: sqrt(&one.re - &root.re),
        });
        std::iter::successors(Some(one), |power| Some((power * &root).rounded(-300))).take(2 * half).collect()
    }

    pub fn is_within(a: &Point, b: &Point, distance: f64) -> bool {
        (a - b).norm() <= Dyadic::from_f64(distance * distance)
    }

    #[test]
    fn roots_and_transforms_stay_within_their_bounds() {
        let (roots, mut random) = (Context::testing(|context| UnitRoots::new(context, 4096)), Random::new(3));
        let unit = f64::EPSILON / 2.0;
        for (j, root) in exact_roots(2048).iter().enumerate() {
            assert!(is_within(&exact(roots.get(j, 2048)), root, ROOT_ERROR as f64 * unit));
        }
        for len in [2, 4, 8, 128] {
            // A random column, a constant one, and one with a single entry.
            let mut draw = || random.word() as i64 as f64;
            let mut row = |k| [(draw(), draw()), (0.1, 0.7), (f64::from(k == len - 1) / 3.0, 0.0)];
            let input: Vec<_> = (0..len).map(|k| row(k).map(|(re, im)| Complex::new(re, im))).collect();
            let mut rows: Vec<Complexes<3>> = input.iter().map(|x| Complexes::from_fn(|i| x[i])).collect();
            Context::testing(|context| roots.transform(context, &mut rows));
            let powers = exact_roots(len / 2);
            for (index, column) in (0..len).flat_map(|index| [0, 1, 2].map(|column| (index, column))) {
                let term = |k: usize| &exact(input[k][column]) * &powers[k * frequency(index, len) % len];
                let sum = (0..len).fold(Point::ZERO, |sum, k| &sum + &term(k));
                let size: f64 = input.iter().map(|x| x[column].abs()).sum();
                let bound = size * UnitRoots::roundings(len) as f64 * unit;
                assert!(is_within(&exact(rows[index].get(column)), &sum, bound));
            }
        }
    }
}
