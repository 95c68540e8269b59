//! The local approximation on one piece of the real line, in time linear in its support.

use super::piece::Piece;
use super::polygon::{Polygon, log2};
use super::powers::{BLOCK, Powers};
use crate::arith::ball::power_of_two;
use crate::arith::isa::Isa;
use crate::arith::{Estimate, ceil_log2};
use crate::control::{Context, Result};

/// The number of coefficients of an approximation. Its falling factorials stay below `2^(25 LEN)`.
pub const LEN: usize = 28;
/// The support is the range of terms that are summed. The others sum to this many bits less than the
/// pivot's term.
const SUPPORT_BITS: i64 = 40;
/// The blocks that are summed before they join the total, so that few roundings fall on any term.
const RUN: usize = 64;
const LANES: usize = 4;
/// The nanoseconds that one term of the support takes.
const TERM_NS: usize = 8;

/// The least r of a piece.
const NARROWEST: f64 = f64::from_bits((1023 - 60) << 52);
/// The largest growth of a term across a piece; see [`Local::new`].
const LARGEST_GROWTH: f64 = f64::from_bits((1023 + 200) << 52);
/// An approximation with a bound past this proves nothing, and is refused.
const LARGEST_BOUND: f64 = f64::from_bits((1023 + 300) << 52);
/// Covers the roundings within the error bounds themselves. A bound is a sum of non-negative products, of
/// which each meets fewer than 2^27 roundings, mostly in its growth. So it is off by less than 2^-25 of itself.
const BOUND_SLACK: f64 = 1.01;
/// Bounds the terms that [`Powers`] counts as zero, with all their Taylor coefficients and derivatives. There
/// are at most 2^24 + 1 of them, each below 2^-400, with a growth of at most 2^200 and a derivative of at most
/// 2^23 times that. It also covers underflow in their products, which is far smaller.
const NEGLECTED: f64 = f64::from_bits((1023 - 150) << 52);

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
    /// Write `w_k = a_k c^k` and `d = k - pivot`. The coefficient of `t^j` in `(1 + r t)^d` is `C(d, j) r^j`,
    /// so coefficient j of g is `r^j / j!` times the moment `sum_k w_k d (d-1) ... (d-j+1)`.
    ///
    /// The sizes of the `C(d, j) r^j` sum over all j to `(1 + r)^d`, or to `(1 - r)^d` for negative d. Call
    /// that the growth of d. An error in `w_k` therefore adds its size times the growth to the errors of the
    /// coefficients, and so does a relative error in any product that `w_k` enters.
    ///
    /// The tail has three parts:
    /// - The coefficients from `j = LEN` on, of a term in the support. By Lagrange's remainder they sum to at
    ///   most `|w_k C(d, LEN)| r^LEN` times the growth of `d - LEN`. The same argument for `d - 1` bounds their
    ///   derivatives by LEN times that. From one j to the next, both series shrink by the factor
    ///   `q = r |d - LEN| / LEN` at least, so `1/(1 - q)` may stand for the growth where it is smaller.
    /// - The terms outside the support. On the whole piece they sum to at most `2^-SUPPORT_BITS` of the
    ///   polygon's bound on the pivot's term. The pivot is a vertex of the polygon, so that bound is its factor
    ///   from [`Powers`], which is at most 1 up to rounding. The derivative of a term is `d r / (1 + r t)`
    ///   times the term, and that ratio is at most 2r times the number of coefficients.
    /// - The terms that count as zero; see [`NEGLECTED`].
    pub fn new(
        context: &Context,
        polygon: &Polygon,
        coefficients: &[Estimate],
        piece: &Piece,
    ) -> Result<Option<Local>> {
        let (sum, difference) = (&piece.hi + &piece.lo, &piece.hi - &piece.lo);
        let [above, below] = [&difference, &sum].map(Estimate::of_dyadic);
        // This is r to within 5u: each estimate is cut by less than 2u, and the division rounds once.
        let ratio = above.value / below.value * power_of_two(above.exponent - below.exponent);
        if !(NARROWEST..=Local::WIDEST * 1.01).contains(&ratio) {
            return Ok(None);
        }
        let outside_bits = SUPPORT_BITS + ceil_log2(coefficients.len());
        let support = polygon.support(piece.pivot, log2(&piece.lo), log2(&piece.hi), outside_bits as f64);
        let (first, len) = (*support.start(), support.end() + 1 - support.start());
        let ratio_above = ratio * (1.0 + 8.0 * f64::EPSILON);
        let growth = growths(piece.pivot - first + LEN, len + LEN, ratio_above);
        if growth[0].max(growth[len + LEN - 1]) > LARGEST_GROWTH {
            return Ok(None);
        }
        let powers = Powers::new(&sum.scaled(-1), piece.pivot - first, coefficients[piece.pivot].exponent);
        // m roundings make a relative error of at most `(1 + u)^m - 1`, which is below 2mu.
        let relative_error = roundings(len) as f64 * f64::EPSILON;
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
        // On a narrow piece `r^j / j!` may underflow, and is then off by less than 2^-1073. A moment is at
        // most `2^(25 LEN)` times the sum of the factors, so this loses less than 2^-360 of that sum over all
        // j. The error is more than 2^-44 of the same sum, and its slack covers the loss.
        let error = sums.error.iter().sum::<f64>() * BOUND_SLACK + NEGLECTED;
        // The factor is now `r^LEN / LEN!`. If it has underflowed, its true value is below this floor.
        let factor = factor.max(2.0 * f64::MIN_POSITIVE);
        let remainder = sums.remainder.iter().sum::<f64>() * factor * BOUND_SLACK;
        let outside = power_of_two(-SUPPORT_BITS) * BOUND_SLACK + NEGLECTED;
        let tail = remainder + outside;
        let tail_slope = LEN as f64 * remainder + outside * (1.0 + 2.0 * ratio * coefficients.len() as f64);
        // A NaN fails both tests.
        let is_finite = terms.as_flattened().iter().all(|term| term.is_finite());
        let local = Local { terms, error, tail, tail_slope };
        Ok((is_finite && error + tail_slope < LARGEST_BOUND).then_some(local))
    }
}

/// The most roundings that one of `len` terms meets on its way into a coefficient, each of relative size u.
fn roundings(len: usize) -> usize {
    // The factor that stands for `c^k`.
    let in_factor = Powers::roundings(len);
    // One in `w_k`, the factor times the value of `a_k`. Up to LEN - 1 in the falling factorial, whose own
    // factors are exact integers. One in the product of the two.
    let in_product = 1 + (LEN - 1) + 1;
    // Two in the sum of a lane's four terms in a block. One for each block of a run, and one for each run.
    // One joins the two lanes of a parity, and one joins the parities.
    let in_sums = 2 + RUN + len.div_ceil(RUN * BLOCK) + 2;
    // Each of the fewer than LEN steps towards `r^j / j!` takes 5u from r, a division and a product. One more
    // is in the product with the moment.
    let in_scale = 7 * LEN + 1;
    in_factor + in_product + in_sums + in_scale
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

/// Sums the terms of the support. `offset` is the d of the first, and `growth` starts at `d - LEN`.
///
/// The value and the radius of an [`Estimate`] sum to at most 1 in size, so the factor of a term bounds `|w_k|`.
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
            // `1/(1 - q)`, or infinity. The 0.999 covers the roundings in q.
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
        context.spend(TERM_NS * run.len())?;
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

    /// With a radius of 0, a value that is not finite leaves the error bounds finite.
    #[test]
    fn terms_that_are_not_finite_are_refused() {
        let piece = Piece { lo: Dyadic::new(63.into(), -6), hi: Dyadic::new(65.into(), -6), pivot: 0 };
        let accepts = |value: f64, exponent: i64| {
            let mut estimates = [Estimate::of_integer(&Integer::from(1)); 40];
            estimates[39] = Estimate { value, radius: 0.0, exponent };
            let polygon = Polygon::new(&estimates);
            Context::testing(|context| Local::new(context, &polygon, &estimates, &piece)).is_some()
        };
        assert!(accepts(0.5, 1));
        for (value, exponent) in [(f64::NAN, 1), (f64::INFINITY, 1), (f64::MAX, 1), (0.5, 1000), (0.5, 5000)]
        {
            assert!(!accepts(value, exponent), "{value} {exponent}");
        }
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
