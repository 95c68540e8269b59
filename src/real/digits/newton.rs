//! Four roots at a time in doubles. Halley's iteration guesses each, and one Newton step in compensated
//! arithmetic, which carries the rounding errors along as a second double, encloses it.

use crate::arith::ball::power_of_two;
use crate::arith::isa::Isa;
use crate::arith::quad::{self, Kernel, Quad};
use crate::control::{Context, Result};
use std::array::from_fn;

/// The relative error of one rounded operation.
const U: f64 = f64::EPSILON / 2.0;
/// An end of a start must be between 2^-RANGE and 2^RANGE in size.
pub const RANGE: i64 = 400;
/// The most steps of Halley's iteration. Halving alone narrows any start enough in about 20.
const MOST_STEPS: usize = 32;
/// The most compensated steps. The first nearly always does, unless the terms cancel by over 15 bits.
const MOST_CORRECTIONS: usize = 3;
/// The nanoseconds that a coefficient takes in one step of Halley's iteration, and in a compensated step.
const STEP_COST: usize = 2;
const CORRECTION_COST: usize = 5;

const fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The iteration ends with a step below this part of the scale on which the polynomial bends. As it
/// converges cubically, about 40 bits are then right.
const LAST_STEP: f64 = two_to(-13);
/// An enclosure of this relative radius is not improved: it decides all but one double in 2^11.
const GOOD_RADIUS: f64 = two_to(-65);
/// The widest relative radius, and the longest relative correction, that the proof allows.
const WIDEST_RADIUS: f64 = two_to(-56);
const LONGEST_CORRECTION: f64 = two_to(-38);
/// A part of every size, so that an error of 2^-1006 in a coefficient or in a step counts as u^2 of it.
const SIZE_FLOOR: f64 = two_to(-900);
/// Below this, no product in the evaluation overflows.
const LARGEST_SUM: f64 = two_to(900);

/// A coefficient c as two doubles: `|c - upper - lower| <= 3 u^2 size`, where `|upper| <= size` and
/// `|lower| <= 2 u size`. The coefficients of a polynomial are scaled so that every `upper` is at most 1 in size. For an
/// inexact coefficient, `size` may be far larger.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coefficient {
    upper: f64,
    lower: f64,
    size: f64,
}

impl Coefficient {
    /// A number within 2^-1020 of `x`.
    #[inline(always)]
    pub fn of_f64(x: f64) -> Coefficient {
        Coefficient { upper: x, lower: 0.0, size: x.abs() + SIZE_FLOOR }
    }

    /// A number within `error` of `±0.bits 2^exponent`, where `bits` are its first 128 and begin with a 1.
    /// The cut to 106 bits loses less than `2^(exponent - 106)`, which is at most `2 u^2 |upper|`. A part
    /// that is too small to scale becomes 0, and is below 2^-969: the floor is raised by 2^106 times that.
    #[inline(always)]
    pub fn of_bits(negative: bool, bits: u128, exponent: i64, error: f64) -> Coefficient {
        let signed = |part: u64| if negative { -(part as i64) } else { part as i64 } as f64;
        let upper = signed((bits >> 75) as u64) * power_of_two(exponent - 53);
        let lower = signed((bits >> 22) as u64 & ((1 << 53) - 1)) * power_of_two(exponent - 106);
        Coefficient { upper, lower, size: upper.abs() + (two_to(-860) + error * two_to(107)) }
    }
}

/// Four closed intervals, each on one side of 0 and with at most one root. Spare lanes repeat another.
#[derive(Clone, Copy, Debug, Default)]
pub struct Starts {
    pub lo: [f64; 4],
    pub hi: [f64; 4],
    /// The sign of the polynomial just below the root: 1 or -1.
    pub sign_below: [f64; 4],
}

impl Starts {
    /// Fills this lane and those after it.
    #[inline(always)]
    pub fn set(&mut self, first: usize, lo: f64, hi: f64, sign_below: f64) {
        for lane in (0..4).filter(|&lane| lane >= first) {
            (self.lo[lane], self.hi[lane], self.sign_below[lane]) = (lo, hi, sign_below);
        }
    }
}

/// In each lane whose bit is set in `proved`, the root is strictly within `radius` of `x + correction`.
/// The correction is below 2^-38 of `x` in size, and the radius below 2^-56 of it.
#[derive(Clone, Copy, Debug)]
pub struct Enclosures {
    pub x: [f64; 4],
    pub correction: [f64; 4],
    pub radius: [f64; 4],
    pub proved: u32,
}

impl Enclosures {
    /// The nearest doubles, if every lane is proved and decides its own.
    ///
    /// The radius is at least `3 u |correction|`, so doubling it covers the rounding of `correction ± 2 radius`.
    /// Adding x then rounds a number on either side of the root, and rounding keeps their order.
    #[inline(always)]
    pub fn nearest_doubles(&self) -> Option<[f64; 4]> {
        let end = |side: f64| from_fn(|i| self.x[i] + (self.correction[i] + side * self.radius[i]));
        let (lo, hi): ([f64; 4], [f64; 4]) = (end(-2.0), end(2.0));
        (0..4).fold(self.proved == 15, |all, i| all & (lo[i] == hi[i])).then_some(lo)
    }
}

/// Encloses the roots of the polynomial, whose degree is at least 1. No lane depends on another.
#[inline]
pub fn enclose(context: &Context, f: &[Coefficient], starts: &Starts) -> Result<Enclosures> {
    quad::dispatch(Isa::chosen(), Solver { context, f, starts })
}

struct Solver<'a> {
    context: &'a Context<'a>,
    f: &'a [Coefficient],
    starts: &'a Starts,
}

impl Kernel for Solver<'_> {
    type Output = Result<Enclosures>;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Result<Enclosures> {
        let mut x = self.guess::<Q>()?;
        let (lo, hi) = (Q::new(self.starts.lo), Q::new(self.starts.hi));
        let mut round = 1;
        loop {
            self.context.spend(CORRECTION_COST * self.f.len())?;
            let Step { correction, radius, is_sound, is_hopeless } = newton_step(self.f, x);
            // Rounding keeps the order of two numbers or makes them equal, so these tests are exact.
            let inside = (lo - x).below(correction - radius) & (correction + radius).below(hi - x);
            let proved = is_sound & inside;
            let settled = proved & radius.below(x.abs() * Q::splat(GOOD_RADIUS)) | is_hopeless;
            if settled.bits() == 15 || round == MOST_CORRECTIONS {
                let [x, correction, radius] = [x.lanes(), correction.lanes(), radius.lanes()];
                return Ok(Enclosures { x, correction, radius, proved: proved.bits() });
            }
            (x, round) = (settled.select(x, x + correction), round + 1);
        }
    }
}

impl Solver<'_> {
    /// Halley's iteration inside the intervals, which the computed signs narrow. A step that leaves its
    /// interval or shrinks too slowly gives way to the geometric mean of the ends. Nothing here is a proof.
    #[inline(always)]
    fn guess<Q: Quad>(&self) -> Result<Q> {
        let (mut lo, mut hi) = (Q::new(self.starts.lo), Q::new(self.starts.hi));
        let (sign_below, zero) = (Q::new(self.starts.sign_below), Q::splat(0.0));
        let (side, len) = (hi & Q::splat(-0.0), self.f.len() as f64);
        // An end may be far nearer to 0 than the root is, so the first point is not far below the other.
        let (mean, share) = ((lo * hi).sqrt(), (lo + hi).abs() * Q::splat(0.125));
        let mut x = mean.below(share).select(share, mean) | side;
        let (mut allowed, mut done) = (hi - lo, zero);
        for _ in 0..MOST_STEPS {
            self.context.spend(STEP_COST * self.f.len())?;
            let (reach, lead) = (x.abs(), self.f[self.f.len() - 1]);
            let (mut value, mut slope, mut bend) = (Q::splat(lead.upper), zero, zero);
            let mut sum = Q::splat(lead.size);
            for c in self.f.iter().rev().skip(1) {
                bend = bend * x + slope;
                slope = slope * x + value;
                value = value * x + Q::splat(c.upper);
                sum = sum * reach + Q::splat(c.size);
            }
            let is_below = zero.below(value * sign_below);
            (lo, hi) = (is_below.select(x, lo), is_below.select(hi, x));
            let (square, curved) = (slope * slope, value * bend);
            let step = value * slope / (curved - square);
            let next = x + step;
            let is_short = value.abs().below(slope.abs() * (reach * Q::splat(LAST_STEP / len.sqrt())))
                & curved.abs().below(square * Q::splat(LAST_STEP));
            let is_good = lo.below(next) & next.below(hi) & step.abs().below(allowed);
            let is_noise = value.abs().below(sum * Q::splat(2.0 * U));
            let moved = (is_good | is_short).select(next, is_noise.select(x, (lo * hi).sqrt() | side));
            allowed = is_good.select(step.abs() * Q::splat(0.625), hi - lo);
            x = done.select(x, moved);
            done = done | is_short | is_noise;
            if done.bits() == 15 {
                break;
            }
        }
        Ok(x)
    }
}

struct Step<Q> {
    correction: Q,
    radius: Q,
    /// The mask of the lanes in which the polynomial changes sign between `x + correction ± radius`.
    is_sound: Q,
    /// The mask of the lanes in which the terms cancel too far for any further step to be sound.
    is_hopeless: Q,
}

/// One Newton step from `x`, with the radius within which a root must then lie.
///
/// Let N be the number of coefficients, at most 2^24 + 1, and M the sum of `size_k |x|^k`. Horner's rule
/// on the upper parts leaves out exactly the errors of its products and of its sums, and the lower parts.
/// A second Horner's rule adds those up. With v the computed value and d the computed slope:
///
/// - What is left out comes to at most `2 N u M`: `u M` for each of the `2 (N - 1)` operations, and `2 u M`
///   for the lower parts. Each piece meets at most `2 N + 1` roundings, which lose `(4 N^2 + 2 N) u^2 M`.
/// - The coefficients are off by `3 u^2 M`, and underflow loses less than `u^2 M` (see [`SIZE_FLOOR`]).
///   With the line above, that is at most `6 N^2 u^2 M`, as N is at least 2.
/// - Each term of d meets at most `2 N - 2` roundings and lacks its lower part, and the terms' sizes add up
///   to at most `(N - 1) M / |x|`. So d is off by at most `2 N^2 u M / |x|`.
/// - Within `|x| / 4N` of x, half the second derivative is at most `e^(1/4) N^2 M / 2 x^2`.
/// - The last sum in v and the division by d each move the correction `-v / d` by u of its size.
///
/// So at a distance of at most `p |x|` from x, the polynomial differs from `d (h - correction)`, where h is
/// the signed distance, by at most `|d|` times `N^2 M / |d| (6 u^2 + 2 u p + p^2) + 2 u |correction|`. The
/// radius is at least 4/3 of that for `p = |correction / x| + WIDEST_RADIUS`, which covers the terms of
/// higher order in `N u` and its own roundings. If it is below `WIDEST_RADIUS |x|`, both points
/// `x + correction ± radius` are within that distance, and the polynomial has opposite signs at them.
#[inline(always)]
fn newton_step<Q: Quad>(f: &[Coefficient], x: Q) -> Step<Q> {
    let (reach, lead, len) = (x.abs(), f[f.len() - 1], f.len() as f64);
    let (mut value, mut left_out) = (Q::splat(lead.upper), Q::splat(lead.lower));
    let (mut slope, mut sum) = (Q::splat(0.0), Q::splat(lead.size));
    for c in f.iter().rev().skip(1) {
        slope = slope * x + value;
        let (product, upper) = (value * x, Q::splat(c.upper));
        let product_error = value.product_error(x, product);
        value = product + upper;
        left_out = left_out * x + (product_error + product.sum_error(upper, value) + Q::splat(c.lower));
        sum = sum * reach + Q::splat(c.size);
    }
    let inverse = Q::splat(1.0) / reach;
    let correction = (Q::splat(0.0) - value - left_out) / slope;
    let condition = sum * Q::splat(len * len) / slope.abs();
    let distance = correction.abs() * inverse + Q::splat(WIDEST_RADIUS);
    let weight = Q::splat(8.0 * U * U) + distance * (Q::splat(3.0 * U) + distance * Q::splat(1.5));
    let radius = condition * weight + correction.abs() * Q::splat(3.0 * U);
    let widest = reach * Q::splat(WIDEST_RADIUS);
    let is_sound = radius.below(widest)
        & distance.below(Q::splat(LONGEST_CORRECTION))
        & sum.below(Q::splat(LARGEST_SUM));
    Step { correction, radius, is_sound, is_hopeless: widest.below(condition * Q::splat(8.0 * U * U)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{horner, multiply};
    use crate::arith::random::Random;
    use crate::arith::{Dyadic, magnitude};
    use rug::Integer;

    /// A planted root among neighbours that are near enough for the terms to cancel by up to 60 bits, in
    /// coefficients that are too long for two doubles. Starts that miss the root must prove nothing.
    #[test]
    fn proved_enclosures_hold_a_sign_change_on_every_instruction_set() {
        let (mut random, mut proved) = (Random::new(23), 0);
        for round in 0..1500 {
            let (bits, scale) = (20 + random.below(80) as u32, random.below(40) as i64 - 20);
            let denominator = (Integer::from(1) << bits) + random.integer(bits - 2);
            let numerator = (Integer::from(1) << (i64::from(bits) + scale) as u32) + random.integer(3).abs();
            let root = numerator.to_f64() / denominator.to_f64();
            let mut f = vec![-numerator.clone(), denominator.clone()];
            let nearness = random.below(16) as u32;
            for _ in 0..round % 7 {
                let other = &numerator + ((numerator.clone() * (2 + random.below(5))) >> nearness) + 1u32;
                f = Context::testing(|context| multiply(context, &f, &[other, -denominator.clone()]));
            }
            let top = f.iter().map(magnitude).max().unwrap();
            let convert = |a: &Integer| {
                let bits = crate::arith::shifted(&a.clone().abs(), 128 - magnitude(a)).to_u128().unwrap();
                Coefficient::of_bits(*a < 0, bits, magnitude(a) - top, 0.0)
            };
            let coefficients: Vec<Coefficient> = f.iter().map(convert).collect();
            let gap = power_of_two(-i64::from(nearness));
            let lo = [1e-3, 0.9, 1.0 - 1e-9, 0.5].map(|part| root * part);
            let hi = [1.0 + gap, 1.0 + gap / 7.0, 1.0 + 1e-12, 1.0 - 1e-13].map(|part| root * part);
            let starts = Starts { lo, hi, sign_below: [-1.0; 4] };
            let solve = |isa| {
                let (f, starts) = (&coefficients[..], &starts);
                Context::testing(|context| quad::dispatch(isa, Solver { context, f, starts }))
            };
            let found = solve(Isa::chosen());
            assert_eq!(found.proved & 8, 0);
            for lane in (0..3).filter(|lane| found.proved >> lane & 1 == 1) {
                let parts = |e: Enclosures| [e.x[lane], e.correction[lane], e.radius[lane]];
                assert!(Isa::available().all(|isa| parts(solve(isa)) == parts(found)));
                let [x, correction, radius] = parts(found).map(Dyadic::from_f64);
                let value = |x: Dyadic| Context::testing(|context| horner::value(context, &f, &x));
                let centre = &x + &correction;
                assert!(value(&centre - &radius) < Dyadic::ZERO && value(&centre + &radius) > Dyadic::ZERO);
                proved += 1;
            }
        }
        assert!((2000..4400).contains(&proved), "{proved}");
    }
}
