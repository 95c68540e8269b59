//! The Descartes method on integer polynomials of low degree, unrolled for each degree. A cylindrical
//! decomposition makes millions of these calls. It isolates all the roots, or leaves all to the search.
//!
//! Each term t becomes the bounds `t ± MARGIN |t|`. A Bernstein coefficient on any cell is a combination
//! of the terms with non-negative weights, in which the constant term, an integer that is not 0, has the
//! weight 1. Let m be the same combination of the `|t|`. A term meets at most `17 + 12 (DEPTH + 1)`, or 413,
//! roundings, so a computed bound moves by less than 414 u m, and by far less than u m through underflow.
//! That is below `MARGIN m`, so the bounds stay strictly on their sides with no bookkeeping.

use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::{Estimate, Pair, Sign, ceil_log2, scratch};
use crate::control::{Context, Method};
use crate::real::root::{Place, Root, RootList};
use rug::Integer;
use std::array::from_fn;
use std::hint::select_unpredictable;

/// 512 u.
const MARGIN: f64 = 256.0 * f64::EPSILON;
const DEPTH: u32 = 32;
/// The root bound is stretched by this in a second try, whose midpoints miss the short fractions.
const STRETCH: f64 = 67.0 / 64.0;
/// Coefficients are below 2^896, so one whose power of the root bound is flushed to 0 loses under 2^-125.
const LIMBS: usize = 14;
/// Terms below this leave room for the 2^22 by which sums grow in the change of basis and in a halving.
const LARGEST: f64 = 1e295;
/// Bit 2i stands for coefficient i.
const EVEN_BITS: u32 = 0x5555_5555;

/// Puts the real roots into `roots`, which is empty, or returns `false` and leaves it so. Neither the
/// first nor the last coefficient is zero.
#[inline]
pub fn isolate(context: &Context, coefficients: &[Integer], roots: &mut RootList) -> bool {
    let options = context.options();
    if !matches!(options.method, Method::Auto | Method::ANewDsc)
        || options.lo.is_some()
        || options.hi.is_some()
    {
        return false;
    }
    let solve = match coefficients.len() {
        2 => solve::<2>,
        3 => solve::<3>,
        4 => solve::<4>,
        5 => solve::<5>,
        6 => solve::<6>,
        7 => solve::<7>,
        8 => solve::<8>,
        9 => solve::<9>,
        10 => solve::<10>,
        11 => solve::<11>,
        12 => solve::<12>,
        13 => solve::<13>,
        _ => return false,
    };
    let mut walk = Walk { roots, top: 0, width: 1.0, taken: 0.0, nodes: 0, depth: 0 };
    if solve(coefficients, &mut walk).is_none() {
        roots.clear();
        return false;
    }
    context.record(|statistics| statistics.method = Method::ANewDsc);
    context.record_nodes(walk.nodes, walk.depth.into());
    context.record_precision(53);
    true
}

/// The search of one side, with `2^top` as its unit of length.
struct Walk<'a> {
    roots: &'a mut RootList,
    top: i64,
    /// The width of the first cell.
    width: f64,
    /// The upper end of the last interval, or 0.
    taken: f64,
    nodes: u64,
    depth: u32,
}

fn solve<const N: usize>(coefficients: &[Integer], walk: &mut Walk) -> Option<()> {
    let coefficients: &[Integer; N] = coefficients.first_chunk()?;
    if coefficients.iter().fold(0, |most, a| scratch::limbs(a).len().max(most)) > LIMBS {
        return None;
    }
    let positive: [f64; N] = from_fn(|k| to_double(&coefficients[k]));
    walk.side::<N>(&from_fn(|k| if k % 2 == 1 { -positive[k] } else { positive[k] }))?;
    let count = walk.roots.len();
    let is_even = positive.iter().skip(1).step_by(2).all(|&a| a == 0.0);
    if is_even {
        (0..count).for_each(|i| walk.roots.push(walk.roots[i].clone()));
    }
    walk.roots[..count].reverse();
    walk.roots[..count].iter_mut().for_each(Root::reflect);
    if is_even { Some(()) } else { walk.side(&positive) }
}

/// Off by at most 2u.
#[inline(always)]
fn to_double(a: &Integer) -> f64 {
    match *scratch::limbs(a) {
        [limb] if limb >> 63 == 0 => (limb as i64 * a.cmp0() as i64) as f64,
        _ => {
            let estimate = Estimate::of_integer(a);
            estimate.value * power_of_two(estimate.exponent)
        }
    }
}

/// Kioustelidis's bound, as in `evaluate::bounds`: an `e` such that the last term outweighs the opposing
/// ones from `2^e` on. The upper half of a double is at most 0.087 below its logarithm, in units of 2^-20.
#[inline(always)]
fn root_exponent<const N: usize>(a: &[f64; N]) -> i64 {
    let log = |x: f64| (x.abs().to_bits() >> 32) as i32;
    let growth = |k: usize| {
        let opposes = a[k].is_sign_negative() != a[N - 1].is_sign_negative();
        select_unpredictable(opposes, (log(a[k]) - log(a[N - 1]) + 92_000) / (N - 1 - k) as i32, i32::MIN)
    };
    i64::from((0..N - 1).map(growth).fold(i32::MIN, i32::max) >> 20) + 2
}

impl Walk<'_> {
    fn side<const N: usize>(&mut self, a: &[f64; N]) -> Option<()> {
        let (mut variations, mut negative) = (0, a[0] < 0.0);
        for &a in &a[1..] {
            let changes = (a != 0.0) & ((a < 0.0) != negative);
            (variations, negative) = (variations + u32::from(changes), negative != changes);
        }
        if variations == 0 {
            return Some(());
        }
        self.top = root_exponent(a);
        self.nodes += 1;
        if variations == 1 {
            let bottom = -root_exponent::<N>(&from_fn(|k| a[N - 1 - k]));
            return (bottom - self.top > -1000)
                .then(|| self.found(power_of_two(bottom - self.top), 1.0, a[0] < 0.0));
        }
        let first = self.roots.len();
        self.whole(a, 1.0).or_else(|| self.stretched(a, first))
    }

    #[cold]
    fn stretched<const N: usize>(&mut self, a: &[f64; N], first: usize) -> Option<()> {
        self.roots.truncate(first);
        self.whole(a, STRETCH)
    }

    #[inline(always)]
    fn whole<const N: usize>(&mut self, a: &[f64; N], width: f64) -> Option<()> {
        (self.width, self.taken) = (width, 0.0);
        let (mut terms, mut power) = (const { inverse_binomials::<N>() }, 1.0);
        for (k, term) in terms.iter_mut().enumerate() {
            *term = a[k] * power_of_two(k as i64 * self.top) * (*term * power);
            power *= width;
        }
        let size: f64 = terms.iter().map(|t| t.abs()).sum();
        let bounds = terms.map(|t| Pair::new([t + MARGIN * t.abs(), t - MARGIN * t.abs()]));
        if size < LARGEST { self.cell(&triangle(bounds, 1.0).0, 0.0, 0) } else { None }
    }

    /// Searches the cell at `lo` that is `depth` halvings down, given its Bernstein coefficients.
    #[inline(always)]
    fn cell<const N: usize>(&mut self, b: &[Pair; N], lo: f64, depth: u32) -> Option<()> {
        let bits = b.iter().enumerate().fold(0, |bits, (i, b)| bits | b.sign_bits() << (2 * i));
        let (negative, unknown) = (bits & EVEN_BITS, (bits ^ bits >> 1) & EVEN_BITS);
        let changes = (negative ^ negative >> 2) & ((1 << (2 * N - 2)) - 1);
        if unknown | changes & changes.wrapping_sub(1) != 0 {
            // An end of unknown sign may be a root, and no split would get rid of it.
            let stuck = unknown & (1 | 1 << (2 * N - 2)) != 0 || depth == DEPTH;
            return if stuck { None } else { self.split(b, lo, depth + 1) };
        }
        if changes == 0 {
            return Some(());
        }
        let part = power_of_two(-i64::from(depth));
        let step = if lo == self.taken { clear_part(b) * part } else { 0.0 };
        let exact = lo != self.taken || (step > 0.0 && (lo + step) - lo == step);
        exact.then(|| self.found(lo + step, lo + self.width * part, negative & 1 == 1))
    }

    fn split<const N: usize>(&mut self, b: &[Pair; N], lo: f64, depth: u32) -> Option<()> {
        (self.nodes, self.depth) = (self.nodes + 2, self.depth.max(depth));
        let (left, right) = triangle(*b, 0.5);
        self.cell(&left, lo, depth)?;
        self.cell(&right, lo + self.width * power_of_two(-i64::from(depth)), depth)
    }

    #[inline(always)]
    fn found(&mut self, lo: f64, hi: f64, negative_below: bool) {
        self.taken = hi;
        self.roots.push(Root::new(Place::Short { lo, hi, scale: self.top }, Sign::of(negative_below)));
    }
}

/// A power of two t, or 0, such that [0, t] holds no root. The sign of `b[0]` is known. With every
/// coefficient below M in size, the derivative is below 2nM.
#[inline(always)]
fn clear_part<const N: usize>(b: &[Pair; N]) -> f64 {
    let largest = b.iter().flat_map(|b| b.parts()).fold(0, |most, x| exponent_above(x).max(most));
    let [upper, lower] = b[0].parts();
    let first = exponent_above(upper).min(exponent_above(lower));
    if first > -900 { power_of_two(first - largest - 2 - ceil_log2(N - 1)) } else { 0.0 }
}

/// The first cells of the rows of Pascal's triangle, and the last cells from the bottom up, with row r
/// multiplied by `weight^r`.
#[inline(always)]
fn triangle<const N: usize>(mut cells: [Pair; N], weight: f64) -> ([Pair; N], [Pair; N]) {
    let (mut first, mut scale) = (cells, 1.0);
    for (row, start) in first.iter_mut().enumerate().skip(1) {
        for i in 0..N - 1 {
            if i < N - row {
                cells[i] = cells[i] + cells[i + 1];
            }
        }
        *start = cells[0];
    }
    for row in 1..N {
        scale *= weight;
        (first[row], cells[N - 1 - row]) = (first[row].times(scale), cells[N - 1 - row].times(scale));
    }
    (first, cells)
}

/// `1 / C(N - 1, k)`, each rounded once.
const fn inverse_binomials<const N: usize>() -> [f64; N] {
    let (mut weights, mut binomial, mut k) = ([1.0; N], 1, 1);
    while k < N {
        binomial = binomial * (N - k) / k;
        weights[k] = 1.0 / binomial as f64;
        k += 1;
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::multiply;
    use crate::arith::random::Random;
    use crate::{Options, Rational};

    /// Products of close linear factors, moved by a little or by nothing, so that Bernstein coefficients
    /// cancel to around the margin; and coefficients of sizes that reach both ends of the range of doubles.
    #[test]
    fn what_it_accepts_agrees_with_sturm() {
        let (mut random, mut accepted) = (Random::new(9), 0);
        for round in 0..6000 {
            let (degree, bits) = (1 + round % 12, 1 + random.below(40) as u32);
            let mut f = vec![Integer::from(1)];
            let (centre, scale) = (random.integer(bits), random.integer(bits) | 1u32);
            for _ in 0..degree {
                let spread = random.below(u64::from(bits) + 1) as u32;
                let factor = [&centre + random.integer(spread), scale.clone()];
                f = Context::testing(|context| multiply(context, &f, &factor));
            }
            f[0] += random.integer(2);
            if round % 5 == 0 {
                for a in &mut f {
                    let bits = [0, 3, 63, 64, 450, 896][random.below(6) as usize];
                    *a = random.integer(bits);
                }
            }
            let mut roots = RootList::new();
            if f[0] == 0
                || f[degree] == 0
                || !Context::testing(|context| Ok(isolate(context, &f, &mut roots)))
            {
                continue;
            }
            accepted += 1;
            assert_eq!(roots.len(), crate::count(&f, Options::new().set_method(Method::Sturm)).unwrap());
            let sign_at = |x: &Rational| f.iter().rev().fold(Rational::new(), |sum, a| sum * x + a).cmp0();
            for root in &roots {
                let (lo, hi) = root.ends();
                assert!(lo < hi && lo.cmp0() == hi.cmp0(), "round {round}");
                assert_eq!(
                    [sign_at(&lo), sign_at(&hi)],
                    [root.sign_below.into(), root.sign_below.flipped().into()]
                );
            }
            assert!(roots.windows(2).all(|pair| pair[0].ends().1 < pair[1].ends().0));
        }
        assert!(accepted > 1500, "{accepted}");
    }
}
