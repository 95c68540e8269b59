//! The local approximation on one piece of the real line, in time linear in its support.

use super::piece::Piece;
use super::polygon::{Polygon, log2};
use super::powers::{BLOCK, Powers};
use crate::arith::ball::power_of_two;
use crate::arith::isa::Isa;
use crate::arith::{Estimate, ceil_log2};
use crate::control::{Context, Result};

/// The number of coefficients of an approximation. The falling factorials below stay under 2^(24 LEN).
pub const LEN: usize = 28;
/// The terms outside the support sum to this many bits less than the pivot's.
const SUPPORT_BITS: i64 = 40;
/// The blocks that are summed before they join the total, so that few roundings fall on any term.
const RUN: usize = 64;
const LANES: usize = 4;

/// With c the middle of a piece and r its half-width over c, let
/// `g(t) = sum_k a_k c^k (1 + r t)^(k - pivot)`, times some positive constant. Its roots in [-1, 1] are
/// those of f on the piece, and `(-1)^k a_k` gives those on its mirror image.
///
/// For the pivot 0 this is the paper's `p(gamma + rho t)`, for the pivot n it is the reversed polynomial
/// that `x -> 1/x` gives, and in between `x^pivot` does the work of the paper's `cos^d`.
pub struct Local {
    /// The Taylor coefficients of g, for `f(-x)` and for `f(x)`.
    pub terms: [[f64; LEN]; 2],
    /// Bounds the sum of the errors of the coefficients of either.
    pub error: f64,
    /// Bounds what g has beyond those terms on [-1, 1].
    pub tail: f64,
    /// Bounds the derivative of that.
    pub tail_slope: f64,
}

/// Sums over the terms `w_k = a_k c^k`, with `d = k - pivot`.
#[derive(Clone, Copy)]
struct Sums {
    /// `w_k d (d-1) ... (d-j+1)`. Lane i has the k that are i past the first, modulo the lanes.
    moments: [[f64; LANES]; LEN],
    /// The errors of the `w_k`, each times its growth.
    error: [f64; LANES],
    /// The bounds on `|w_k d (d-1) ... (d-LEN+1)|`, each times the growth of `d - LEN`.
    remainder: [f64; LANES],
}

impl Local {
    /// The largest r of a piece.
    pub const WIDEST: f64 = 0.25;

    /// `None` if the piece is too narrow for doubles, or its terms grow too much across it.
    ///
    /// The coefficient of `t^j` in `(1 + r t)^d` is `C(d, j) r^j`. Their sizes sum to the growth
    /// `(1 + r)^d`, or `(1 - r)^d` for negative d, which therefore multiplies the error of `w_k`. By
    /// Lagrange's remainder, those from `j = LEN` on sum to at most `|C(d, LEN)| r^LEN` times the growth
    /// of `d - LEN`, and their derivatives to LEN times that. From one j to the next both shrink by at
    /// least `q = r |d - LEN| / LEN`, so `1/(1 - q)` may stand for that growth where it is smaller.
    pub fn new(
        context: &Context,
        polygon: &Polygon,
        coefficients: &[Estimate],
        piece: &Piece,
    ) -> Result<Option<Local>> {
        let (sum, difference) = (&piece.hi + &piece.lo, &piece.hi - &piece.lo);
        let [above, below] = [&difference, &sum].map(Estimate::of_dyadic);
        // Off by at most 5u.
        let ratio = above.value / below.value * power_of_two(above.exponent - below.exponent);
        if !(power_of_two(-60)..=Local::WIDEST * 1.01).contains(&ratio) {
            return Ok(None);
        }
        let outside_bits = SUPPORT_BITS + ceil_log2(coefficients.len());
        let support = polygon.support(piece.pivot, log2(&piece.lo), log2(&piece.hi), outside_bits as f64);
        let (first, len) = (*support.start(), support.end() + 1 - support.start());
        let growth = growths(piece.pivot - first + LEN, len + LEN, ratio * (1.0 + 8.0 * f64::EPSILON));
        if growth[0].max(growth[len + LEN - 1]) > power_of_two(200) {
            return Ok(None);
        }
        let powers = Powers::new(&sum.scaled(-1), piece.pivot - first, coefficients[piece.pivot].exponent);
        // A term's factor; its product and falling factorial; the sums; and r^j / j!.
        let roundings = Powers::roundings(len) + (LEN + 2) + (RUN + len / (RUN * BLOCK) + 12) + 8 * LEN;
        let relative_error = roundings as f64 * f64::EPSILON;
        let offset = -((piece.pivot - first) as f64);
        let sums = Isa::chosen().run(
            #[inline(always)]
            || accumulate(context, &coefficients[support], &growth, powers, offset, ratio, relative_error),
        )?;

        let (mut terms, mut factor) = ([[0.0; LEN]; 2], 1.0);
        for (j, lanes) in sums.moments.iter().enumerate() {
            let (even, odd) =
                (lanes[first % 2] + lanes[first % 2 + 2], lanes[1 - first % 2] + lanes[3 - first % 2]);
            (terms[0][j], terms[1][j]) = ((even - odd) * factor, (even + odd) * factor);
            factor *= ratio / (j + 1) as f64;
        }
        // The pivot's factor is at most 1.01. The last constant covers the roundings in the bounds, and
        // 2^-150 covers the terms that counted as zero and any underflow of the factors above.
        let outside = power_of_two(-SUPPORT_BITS) * 1.02;
        let remainder = sums.remainder.iter().sum::<f64>() * factor * 1.01;
        let local = Local {
            terms,
            error: sums.error.iter().sum::<f64>() * 1.01 + power_of_two(-150),
            tail: remainder + outside,
            tail_slope: LEN as f64 * remainder + outside * (1.0 + 2.0 * ratio * coefficients.len() as f64),
        };
        Ok((local.error + local.tail_slope < power_of_two(300)).then_some(local))
    }
}

/// The growth of `len` consecutive d, of which `to_pivot` are negative, and then a block of zeros.
fn growths(to_pivot: usize, len: usize, ratio: f64) -> Vec<f64> {
    /// Runs four products side by side, as each would wait on the one before.
    fn fill<'a>(cells: impl Iterator<Item = &'a mut f64>, factor: f64) {
        let mut powers = [1.0, factor, factor * factor, factor * factor * factor];
        let stride = powers[2] * powers[2];
        for cell in cells {
            *cell = powers[0];
            powers = [powers[1], powers[2], powers[3], powers[0] * stride];
        }
    }
    let mut growth = vec![0.0; len + BLOCK];
    fill(growth[..=to_pivot].iter_mut().rev(), 1.0 / (1.0 - ratio));
    fill(growth[to_pivot..len].iter_mut(), 1.0 + ratio);
    growth
}

#[inline(always)]
fn accumulate(
    context: &Context,
    support: &[Estimate],
    growth: &[f64],
    mut powers: Powers,
    mut offset: f64,
    ratio: f64,
    relative_error: f64,
) -> Result<Sums> {
    let zero = Sums { moments: [[0.0; LANES]; LEN], error: [0.0; LANES], remainder: [0.0; LANES] };
    let mut total = zero;
    let mut growths = growth[LEN..].as_chunks::<BLOCK>().0.iter().zip(growth.as_chunks::<BLOCK>().0);
    for run in support.chunks(RUN * BLOCK) {
        let mut sums = zero;
        for (block, (growth, lesser_growth)) in run.chunks(BLOCK).zip(&mut growths) {
            let padded;
            let block = match block.first_chunk() {
                Some(whole) => whole,
                None => {
                    padded = std::array::from_fn(|i| block.get(i).copied().unwrap_or(Estimate::ZERO));
                    &padded
                }
            };
            let factors = powers.next(block);
            let weights: [f64; BLOCK] = std::array::from_fn(|i| block[i].value * factors[i]);
            gather(&mut sums.error, |i| (block[i].radius + relative_error) * factors[i] * growth[i]);
            let mut falling = [1.0; BLOCK];
            let mut distance: [f64; BLOCK] = std::array::from_fn(|i| offset + i as f64);
            for moment in &mut sums.moments {
                gather(moment, |i| weights[i] * falling[i]);
                falling = std::array::from_fn(|i| falling[i] * distance[i]);
                distance = distance.map(|d| d - 1.0);
            }
            let geometric = distance.map(|d| 1.0 / (0.999 - d.abs() * (ratio / LEN as f64)).max(0.0));
            gather(&mut sums.remainder, |i| {
                factors[i] * lesser_growth[i].min(geometric[i]) * falling[i].abs()
            });
            offset += BLOCK as f64;
        }
        let parts = sums.moments.iter().chain([&sums.error, &sums.remainder]);
        for (whole, part) in
            total.moments.iter_mut().chain([&mut total.error, &mut total.remainder]).zip(parts)
        {
            *whole = std::array::from_fn(|i| whole[i] + part[i]);
        }
        context.spend(8 * run.len())?;
    }
    Ok(total)
}

/// Adds the terms of a block to their lanes.
#[inline(always)]
fn gather(lanes: &mut [f64; LANES], term: impl Fn(usize) -> f64) {
    *lanes = std::array::from_fn(|i| lanes[i] + ((term(i) + term(i + 4)) + (term(i + 8) + term(i + 12))));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use crate::piecewise::Cover;
    use rug::ops::Pow;
    use rug::{Integer, Rational};

    /// The exact `g(t)` and `g'(t)`, up to the constant.
    fn exact(f: &[Integer], piece: &Piece, t: i32) -> [Rational; 2] {
        let (lo, hi) = (piece.lo.to_rational(), piece.hi.to_rational());
        let (centre, half) = ((lo.clone() + &hi) / 2u32, (hi - lo) / 2u32);
        let x = half.clone() * t + &centre;
        let (mut value, mut slope, mut power) = (Integer::new(), Integer::new(), Integer::from(1));
        for (k, a) in f.iter().enumerate().rev() {
            value = value * x.numer() + a * &power;
            slope = slope * x.numer() + Integer::from(a * &power) * (k as i64 - piece.pivot as i64);
            power *= x.denom();
        }
        let scale = (centre / &x).pow(piece.pivot as u32) * x.denom() / power;
        [scale.clone() * value, scale * slope * half / x]
    }

    /// Coefficients of one sign, with all their bits set, make each error as large as it can be.
    #[test]
    fn approximations_stay_within_their_bounds() {
        let (mut random, real) = (Random::new(7), |x: f64| Rational::from_f64(x).unwrap());
        for (round, n) in [5usize, 40, 150, 151, 260, 1100].into_iter().enumerate() {
            let shape = |k: usize| [0, 2 * k * (n - k) / n, 7 * k][round % 3] as u32;
            let draw = |k| if round % 2 == 0 { random.integer(70) | 1 } else { (Integer::from(1) << 70u32) - 1u32 } << shape(k);
            let f: Vec<Integer> = (0..=n).map(draw).collect();
            let mirrored =
                f.iter().enumerate().map(|(k, a)| if k % 2 == 0 { a.clone() } else { -a.clone() }).collect();
            let estimates: Vec<Estimate> = f.iter().map(Estimate::of_integer).collect();
            let (polygon, stops) = (Polygon::new(&estimates), [-20, 20].map(Dyadic::power_of_two));
            let cover = [Cover::Hyperbolic, Cover::Elliptic][round / 2 % 2];
            let pieces = Context::testing(|context| cover.pieces(context, &polygon, &estimates, &stops));
            for piece in &pieces {
                let local =
                    Context::testing(|context| Local::new(context, &polygon, &estimates, piece)).unwrap();
                let centre = (&piece.lo + &piece.hi).scaled(-1).to_rational();
                let first = *polygon
                    .support(
                        piece.pivot,
                        log2(&piece.lo),
                        log2(&piece.hi),
                        (SUPPORT_BITS + ceil_log2(n + 1)) as f64,
                    )
                    .start();
                let to_pivot = centre.clone().pow((piece.pivot - first) as u32);
                let size = Dyadic::floor_of_ratio(to_pivot.numer(), to_pivot.denom(), -20_000).magnitude();
                let constant = centre.pow(first as u32) << (estimates[piece.pivot].exponent + size) as i32;
                for (f, terms) in [&mirrored, &f].into_iter().zip(&local.terms) {
                    for t in [-1i32, 1] {
                        let [value, slope] = exact(f, piece, t).map(|x| x / &constant);
                        let at = |weight: fn(i32) -> i32| {
                            terms
                                .iter()
                                .zip(0..)
                                .map(|(a, j)| real(*a) * weight(j) * t.pow(j as u32))
                                .sum::<Rational>()
                        };
                        assert!((at(|_| 1) - value).abs() <= real(local.error + local.tail));
                        assert!(
                            (at(|j| j) * t - slope).abs()
                                <= real(LEN as f64 * local.error + local.tail_slope)
                        );
                    }
                }
                assert!(local.error + local.tail < 1e-6, "{piece:?}");
            }
        }
    }
}
