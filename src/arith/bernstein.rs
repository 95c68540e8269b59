//! Bernstein coefficients on [0, 1] as balls of doubles.
//!
//! Every operation here combines its inputs with non-negative weights, so [`Ball::padded`] bounds its
//! error once the roundings are counted. Each coefficient keeps a radius of its own, which follows the
//! size of the polynomial where a common one would be that of its largest part.

use super::Ball;
use super::ball::power_of_two;
use super::isa::Isa;
use super::pair::Pair;
use super::triangle::{sweep, unrolled};
use crate::control::{Context, Result};
use smallvec::SmallVec;
use std::cell::Cell;

/// Rows to a sweep: more make a longer chain than the processor overlaps (random-100-64).
const ROWS: usize = 8;
/// Up to this length the unrolled triangle beats the sweep and its dispatch (`doubles/halve` in the
/// benchmark of the kernels).
const SHORT: usize = 16;
/// The change of basis by additions loses a bit of range for each degree, so it stops at this length.
pub const PASCAL_LEN: usize = 257;

/// Runs the triangle down `cells`, multiplying each row by `2^step`. Leaves the first cell of each row
/// in `first`, and the last cells, from the bottom row up, in `cells`. A cell of row r has met r roundings.
#[inline(always)]
fn triangle(context: &Context, cells: &mut [Ball], first: &mut [Ball], step: i64) -> Result<()> {
    let short = match cells.len() {
        2 => short_triangle::<2>,
        3 => short_triangle::<3>,
        4 => short_triangle::<4>,
        5 => short_triangle::<5>,
        6 => short_triangle::<6>,
        7 => short_triangle::<7>,
        8 => short_triangle::<8>,
        9 => short_triangle::<9>,
        10 => short_triangle::<10>,
        11 => short_triangle::<11>,
        12 => short_triangle::<12>,
        13 => short_triangle::<13>,
        14 => short_triangle::<14>,
        15 => short_triangle::<15>,
        16 => short_triangle::<16>,
        _ => return long_triangle(context, cells, first, step),
    };
    short(cells, first, step);
    Ok(())
}

fn short_triangle<const N: usize>(cells: &mut [Ball], first: &mut [Ball], step: i64) {
    let (starts, ends) = unrolled::<N>(std::array::from_fn(|i| cells[i].into()), power_of_two(step));
    first[..N].copy_from_slice(&starts.map(Ball::from));
    cells.copy_from_slice(&ends.map(Ball::from));
}

fn long_triangle(context: &Context, cells: &mut [Ball], first: &mut [Ball], step: i64) -> Result<()> {
    let cells = Cell::from_mut(cells).as_slice_of_cells();
    let weight = power_of_two(step * ROWS as i64);
    Isa::chosen().run(
        #[inline(always)]
        || {
            for (pass, first) in first.chunks_mut(ROWS).enumerate() {
                let row = &cells[..cells.len() - pass * ROWS];
                let (starts, ends) = sweep::<Pair, ROWS>(
                    row.len(),
                    |i| row[i].get().into(),
                    |i, cell| row[i].set(cell.times(weight).into()),
                );
                for (r, first) in first.iter_mut().enumerate() {
                    let weight = power_of_two(step * r as i64);
                    *first = starts[r].times(weight).into();
                    row[row.len() - 1 - r].set(ends[r].times(weight).into());
                }
                context.spend(2 * row.len())?;
            }
            Ok(())
        },
    )
}

/// De Casteljau's algorithm at 1/2: `right` holds the whole and becomes its right half.
#[inline]
pub fn halve(context: &Context, left: &mut [Ball], right: &mut [Ball]) -> Result<()> {
    let roundings = right.len();
    right.iter_mut().for_each(|b| *b = b.padded(roundings));
    triangle(context, right, left, -1)
}

/// De Casteljau's algorithm at `t`, for which `1 - t` must be exact. Otherwise as [`halve`].
pub fn split(context: &Context, t: f64, left: &mut [Ball], right: &mut [Ball]) -> Result<()> {
    let len = right.len();
    right.iter_mut().for_each(|b| *b = b.padded(2 * len));
    // The compiler vectorises a loop over doubles, and not one over balls.
    let mut cells = SmallVec::<[f64; 2 * SHORT]>::with_capacity(2 * len);
    cells.extend(right.iter().flat_map(|b| [b.mid, b.rad]));
    let cells = &mut cells[..];
    Isa::chosen().run(
        #[inline(always)]
        || {
            for (row, first) in left.iter_mut().enumerate() {
                let cells = &mut cells[..2 * (len - row)];
                *first = Ball { mid: cells[0], rad: cells[1] };
                right[len - 1 - row] = Ball { mid: cells[cells.len() - 2], rad: cells[cells.len() - 1] };
                for i in 2..cells.len() {
                    cells[i - 2] = cells[i - 2] * (1.0 - t) + cells[i] * t;
                }
                context.spend(len - row)?;
            }
            Ok(())
        },
    )
}

/// The Bernstein coefficients on [0, 1] of the polynomial with the coefficients `terms`, of which
/// there are at most [`PASCAL_LEN`]. `terms` is used up.
///
/// They are `b_i = sum_k C(i, k) a_k / C(n, k)`. The inverse binomial carries 2k roundings, its
/// product one, and the triangle n. The second padding covers an underflow of the product.
#[inline]
pub fn from_power(context: &Context, terms: &mut [Ball], out: &mut [Ball]) -> Result<()> {
    let n = terms.len() - 1;
    let (mut inverse, mut k, mut rest) = (1.0, 0.0, n as i32 as f64);
    for term in terms.iter_mut() {
        *term = term.padded(3 * n + 2).times(inverse);
        term.rad += super::ball::FLOOR;
        k += 1.0;
        inverse *= k / rest.max(1.0);
        rest -= 1.0;
    }
    triangle(context, terms, out, 0)
}

/// The Bernstein coefficients on `[start, 1]` of the polynomial with the coefficients `terms`, by
/// Horner's rule in the Bernstein basis. `start` is 0, or within [2^-900, 1] and off by at most 5u.
///
/// Multiplying by `start (1 - t) + t` takes degree m - 1 to m with the weights `start (m - i)/m` and
/// `i/m`. A step costs at most 11 roundings, and its weights sum to at most 1, so no underflow grows.
pub fn from_power_on(context: &Context, terms: &[Ball], start: f64, out: &mut [Ball]) -> Result<()> {
    let len = terms.len();
    let counts: Vec<f64> = (0..len).map(|i| i as f64).collect();
    let mut parts = [(); 2].map(|()| (vec![0.0; len + 1], vec![0.0; len + 1]));
    Isa::chosen().run(
        #[inline(always)]
        || {
            for (m, term) in terms.iter().rev().enumerate() {
                let term = term.padded(11 * len);
                let (degree, inverse) = (counts[m], 1.0 / counts[m].max(1.0));
                let near = inverse * start;
                // Coefficient i is kept at i + 1, between zeros.
                for ((old, new), constant) in parts.iter_mut().zip([term.mid, term.rad]) {
                    let cells = new[1..m + 2].iter_mut().zip(&counts).zip(old.iter().zip(&old[1..]));
                    for ((cell, i), (before, same)) in cells {
                        *cell = constant + ((degree - i) * near * same + i * inverse * before);
                    }
                    std::mem::swap(old, new);
                }
                context.spend(m)?;
            }
            Ok(())
        },
    )?;
    for (i, b) in out.iter_mut().enumerate() {
        *b = Ball { mid: parts[0].0[i + 1], rad: parts[1].0[i + 1] };
    }
    Ok(())
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::arith::{Sampler, Sign};
    use rug::Rational;

    pub fn exact_split(whole: &[Rational], t: &Rational) -> (Vec<Rational>, Vec<Rational>) {
        let (mut left, mut right) = (Vec::new(), whole.to_vec());
        for end in (0..whole.len()).rev() {
            left.push(right[0].clone());
            for i in 0..end {
                right[i] = (right[i + 1].clone() - &right[i]) * t + &right[i];
            }
        }
        (left, right)
    }

    pub fn exact_from_power(terms: &[Rational]) -> Vec<Rational> {
        let binomial = |n: usize, k: usize| rug::Integer::from(n).binomial(k as u32);
        let weighted = |i, k: usize| terms[k].clone() * binomial(i, k) / binomial(terms.len() - 1, k);
        (0..terms.len()).map(|i| (0..=i).map(|k| weighted(i, k)).sum()).collect()
    }

    fn exact(x: f64) -> Rational {
        Rational::from_f64(x).unwrap()
    }

    fn assert_encloses(balls: &[Ball], values: &[Rational]) {
        for (ball, value) in balls.iter().zip(values) {
            assert!((exact(ball.mid) - value).abs() <= exact(ball.rad), "{ball:?}");
        }
    }

    /// Vectors that cancel, that round the same way throughout, and that underflow.
    fn strained() -> impl Iterator<Item = (Vec<Ball>, Vec<Rational>)> {
        let mut random = Random::new(3);
        [2, 3, 10, 16, 17, 20, 21, 45].into_iter().flat_map(|len| (0..4).map(move |kind| (len, kind))).map(
            move |(len, kind)| {
                let mut draw = |i: i64| {
                    let x = 1.0 + (random.word() >> 12) as f64 * f64::EPSILON;
                    match kind {
                        0 => x * if i % 2 == 0 { 1.0 } else { -1.0 },
                        1 => 1.0 + f64::EPSILON * (i % 2) as f64,
                        2 => (x - 1.5) * power_of_two(-1015),
                        _ => (x - 1.5) * power_of_two(900 - 45 * i),
                    }
                };
                (0..len).map(&mut draw).map(|mid| (Ball { mid, rad: 0.0 }, exact(mid))).unzip()
            },
        )
    }

    #[test]
    fn splits_enclose_the_exact_ones() {
        for (balls, values) in strained() {
            for t in [0.5, 0.40625] {
                let (mut left, mut right) = (balls.clone(), balls.clone());
                Context::testing(|context| match t {
                    0.5 => halve(context, &mut left, &mut right),
                    _ => split(context, t, &mut left, &mut right),
                });
                let (exact_left, exact_right) = exact_split(&values, &exact(t));
                assert_encloses(&left, &exact_left);
                assert_encloses(&right, &exact_right);
            }
        }
    }

    #[test]
    fn changes_of_basis_enclose_the_exact_ones() {
        for (balls, values) in strained() {
            let (mut out, whole) = (balls.clone(), exact_from_power(&values));
            Context::testing(|context| from_power(context, &mut balls.clone(), &mut out));
            assert_encloses(&out, &whole);
            for start in [Rational::new(), Rational::from((1, 3)), Rational::from((999, 1000))] {
                Context::testing(|context| from_power_on(context, &balls, start.to_f64(), &mut out));
                assert_encloses(&out, &exact_split(&whole, &start).1);
            }
        }
    }

    #[test]
    fn sampled_signs_are_the_exact_ones() {
        let points: Vec<f64> = (1..16).map(|i| f64::from(i) / 16.0).collect();
        let mut decided = 0;
        for (balls, values) in strained() {
            for (t, ball) in points.iter().zip(Sampler::new(&balls, 0.0).values(&points)) {
                if let Some(sign) = ball.sign_beyond(0.0) {
                    let value = &exact_split(&values, &exact(*t)).1[0];
                    assert!(*value != 0 && sign == Sign::of(*value < 0));
                    decided += 1;
                }
            }
        }
        assert!(decided > 300);
    }
}
