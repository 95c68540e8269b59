//! The fast Fourier transform in fixed point, of one column in each vector lane.

use super::digits::{self, DIGIT_BITS, Digits, LANES, add, multiply_add};
use crate::arith::isa::Isa;
use crate::arith::{Complex, Point, Scaled};
use crate::complex::kth_root::{product, root_of_unity};
use crate::control::{Context, Result};

/// The bits that the exact powers have beyond the digits. They are off by less than `2^(27 - bits)`.
const SPARE_BITS: i64 = 96;

/// The powers of `w = exp(2 pi i / count)`.
pub struct Turns {
    count: usize,
    /// `w^j` for j below [`LANES`], and `w^(LANES j)` up to half a turn.
    pub fine: Vec<Point>,
    coarse: Vec<Point>,
    /// The digits of `w^j` up to half a turn, `len` for each.
    table: Vec<Complex>,
    len: usize,
}

impl Turns {
    /// For numbers of up to `digits` digits. `count` is a power of two, and at least `2 LANES`.
    ///
    /// The table has one more digit than the numbers. An entry is off by less than 50 units of that: 1.42
    /// from each factor, and the rest from their product. That changes a number by less than 0.01 units.
    pub fn new(context: &Context, count: usize, digits: usize) -> Result<Turns> {
        let (len, bits) = (digits + 1, DIGIT_BITS * digits as i64 + SPARE_BITS);
        context.make_room((count * (8 * len + 16)) as u64)?;
        let powers = |base: &Point, count: usize| {
            let mut powers = vec![Point::of(Scaled::ONE)];
            for j in 1..count {
                powers.push(product(context, &powers[j - 1], base, bits)?);
            }
            Ok(powers)
        };
        let mut fine = powers(&root_of_unity(context, count, bits)?, LANES + 1)?;
        let coarse = powers(&fine.remove(LANES), count / 2 / LANES)?;
        let (grid, mut table) = (-DIGIT_BITS * len as i64, Vec::with_capacity(count / 2 * len));
        let factor = digits::from_points(fine.iter(), grid, len);
        for base in &coarse {
            context.spend(8 * digits::product_cost(len, len))?;
            let mut entries = digits::from_points(std::iter::once(base), grid, len);
            entries.iter_mut().for_each(|digit| *digit = Digits::splat(digit.get(0)));
            multiply_add::<false>(&mut entries, &factor, |_| Digits::ZERO);
            table.extend((0..LANES).flat_map(|lane| entries.iter().map(move |digit| digit.get(lane))));
        }
        Ok(Turns { count, fine, coarse, table, len })
    }

    /// `w^j`, with j rounded down to a multiple of [`LANES`].
    pub fn coarse(&self, j: usize) -> Point {
        let power = &self.coarse[j / LANES % self.coarse.len()];
        if j < self.count / 2 {
            power.clone()
        } else {
            Point { re: -power.re.clone(), im: -power.im.clone() }
        }
    }

    /// The units by which a product of a number of `len` digits, each at most B, can be off in modulus:
    /// `len + 0.51` in each part from [`multiply_add`], and up to 1.5 from the error of the factor.
    pub fn product_error(len: usize) -> f64 {
        1.42 * len as f64 + 2.5
    }

    /// Replaces the rows `x_k`, of `len` balanced digits each, by `sum_k x_k w^(k m)`, in the order of
    /// [`frequency`](crate::arith::fourier::frequency). `wanted[i]` counts the rows before row i that are
    /// wanted, and the others may be left unfinished. The moduli of a column sum to less than `B^len / 2`.
    ///
    /// Sums are exact. An output depends on `count/2` products of the first level, on half as many of the
    /// next, and so on, and later levels only turn their errors. So it is off by less than `count` times
    /// [`Turns::product_error`].
    pub fn transform(
        &self,
        context: &Context,
        isa: Isa,
        rows: &mut [Digits],
        len: usize,
        wanted: &[u32],
    ) -> Result<()> {
        let (mut factor, cost) = (vec![Digits::ZERO; len + 1], digits::product_cost(len + 1, len + 1));
        isa.run(
            #[inline(always)]
            || {
                // Each half is finished before the next is begun, so that most levels run in the cache.
                for start in (0..self.count).step_by(2) {
                    for half in (0..(start | self.count).trailing_zeros()).rev().map(|level| 1 << level) {
                        let [first, middle, end] = [0, half, 2 * half].map(|offset| wanted[start + offset]);
                        if first == end {
                            break;
                        }
                        let (low, high) =
                            rows[start * len..(start + 2 * half) * len].split_at_mut(half * len);
                        let turns = self.table.chunks_exact(self.len).step_by(self.count / 2 / half);
                        let pairs = low.chunks_exact_mut(len).zip(high.chunks_exact_mut(len));
                        for (j, ((a, b), turn)) in pairs.zip(turns).enumerate() {
                            context.spend(cost)?;
                            for (a, b) in a.iter_mut().zip(b.iter_mut()) {
                                let sum = Digits::from_fn(|lane| a.get(lane) + b.get(lane));
                                *b = Digits::from_fn(|lane| a.get(lane) - b.get(lane));
                                *a = sum;
                            }
                            if first < middle {
                                add(
                                    a,
                                    #[inline(always)]
                                    |_| Digits::ZERO,
                                );
                            }
                            if middle < end && j == 0 {
                                add(
                                    b,
                                    #[inline(always)]
                                    |_| Digits::ZERO,
                                );
                            } else if middle < end {
                                // No product reads the digits below these.
                                let digits = &turn[self.len - len - 1..];
                                factor
                                    .iter_mut()
                                    .zip(digits)
                                    .for_each(|(wide, &digit)| *wide = Digits::splat(digit));
                                multiply_add::<false>(
                                    b,
                                    &factor,
                                    #[inline(always)]
                                    |_| Digits::ZERO,
                                );
                            }
                        }
                    }
                }
                Ok(())
            },
        )
    }
}
