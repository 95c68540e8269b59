//! The Descartes method at low degree, unrolled for each degree. A cylindrical decomposition makes
//! millions of these calls. It isolates all the roots, or leaves all to the other stages.
//!
//! # Why the signs are right
//!
//! No error is tracked while it runs. Each term t of the polynomial is replaced at the start by the two
//! bounds `t + MARGIN |t|` and `t - MARGIN |t|`, and both go through the same additions.
//!
//! A Bernstein coefficient b on any cell is a combination of the exact terms with weights that are not
//! negative. Let m be the same combination of their absolute values. In exact arithmetic the two bounds
//! would be `b ± MARGIN m`. On its way into them, a term meets these relative errors, in units of u:
//!
//! | error | cause |
//! | ---: | --- |
//! | 64 | the coefficient as a double ([`INPUT_ERROR`]) |
//! | 1 | the inverse binomial coefficient |
//! | 12 | the power of [`STRETCH`], by at most 12 products |
//! | 2 | the products of these three; the power of the root bound is a power of two, and exact |
//! | 1 | adding or subtracting the margin |
//! | 396 | 12 additions in each triangle: one for the change of basis, and [`DEPTH`] for the halvings |
//!
//! They add up to 476, so a computed bound is off by less than `477 u m`. An underflow loses at most
//! 2^-125 (see [`LARGEST_COEFFICIENT`]), and that is far below `u m`: the constant term is at least 1 in size,
//! and has the weight 1 in every coefficient. Since `MARGIN` is `512 u`, b lies strictly between the computed
//! bounds, and has their sign wherever they agree.

use super::parabola::Parabola;
use super::quadratic;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::triangle::unrolled;
use crate::arith::{Ball, Dyadic, Estimate, Pair, Sign, scratch};
use crate::control::{Context, Method};
use crate::evaluate::bounds::{self, NOT_OPPOSING, Variations};
use crate::real::range::Range;
use crate::real::root::{Place, Root, RootList, Span};
use crate::real::survey::Leftover;
use crate::source::Source;
use rug::Integer;
use smallvec::SmallVec;
use std::array::from_fn;
use std::hint::select_unpredictable;

pub const MAX_DEGREE: usize = 12;
/// The relative error that a coefficient may have: 64 u.
const INPUT_ERROR: f64 = 32.0 * f64::EPSILON;
/// 512 u.
const MARGIN: f64 = 256.0 * f64::EPSILON;
/// The most halvings on the way to a cell.
const DEPTH: u32 = 32;
/// The root bound is stretched by this in a second try, whose midpoints miss the short fractions.
const STRETCH: f64 = 67.0 / 64.0;
/// A first try that fails below this depth has met a cluster, which a second would meet too.
const CLUSTER_DEPTH: u32 = 18;
/// A cell is tried as a close pair only this far down, where its vertex is a good start for Newton's iteration.
const PAIR_DEPTH: u32 = 8;
/// 2^896. A power of the root bound that is flushed to 0 is below 2^-1022, so its term is below 2^-125.
const LARGEST_COEFFICIENT: f64 = f64::from_bits((1023 + 896) << 52);
/// Terms below this leave room for the 2^22 by which sums grow in the change of basis and in a halving.
const LARGEST_TERM: f64 = 1e295;

/// An interval from `lo 2^scale` to `hi 2^scale`, strictly inside which lies one simple root.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    pub lo: f64,
    pub hi: f64,
    pub scale: i64,
    /// The sign of the polynomial below the root.
    pub sign_below: Sign,
}

/// The outcome of a search, which needs no allocation.
#[derive(Default)]
pub struct Found {
    /// Ascending. The closed intervals are disjoint, and none holds 0.
    pub brackets: SmallVec<[Bracket; MAX_DEGREE]>,
    nodes: u64,
    depth: u32,
    /// If present, a cell on which the polynomial is shaped like a parabola may be left undecided here.
    pairs: Option<Vec<ClosePair>>,
}

/// An undecided cell of the positive axis of `f(x)`, or of `f(-x)` if it is reflected. The second derivative
/// has the sign of the polynomial at both its ends.
struct ClosePair {
    reflected: bool,
    scale: i64,
    ends: [f64; 2],
    vertex: f64,
    depth: u32,
}

/// The stage: puts the roots on each side of 0 that `range` reaches into `roots`, which is empty, or
/// returns `false` and leaves it so.
#[inline]
pub fn isolate(context: &Context, source: &dyn Source, range: &Range, roots: &mut RootList) -> bool {
    run(context, source, range, &mut Found::default(), roots)
}

/// As [`isolate`], but it may leave close pairs undecided. It gives those of `f(-x)` and those of `f(x)`.
pub fn isolate_all_but_pairs(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    roots: &mut RootList,
) -> Option<[Vec<Leftover>; 2]> {
    let (mut found, mut leftovers) =
        (Found { pairs: Some(Vec::new()), ..Found::default() }, [Vec::new(), Vec::new()]);
    run(context, source, range, &mut found, roots).then_some(())?;
    for ClosePair { reflected, scale, ends: [lo, hi], vertex, depth } in found.pairs? {
        let [lo, hi, vertex] = [lo, hi, vertex].map(|x| Dyadic::from_f64(x).scaled(scale));
        leftovers[usize::from(!reflected)].push(Leftover {
            span: Span { lo, hi },
            stalled: 0,
            depth,
            vertex: Some(vertex),
        });
    }
    Some(leftovers)
}

#[inline(always)]
fn run(
    context: &Context,
    source: &dyn Source,
    range: &Range,
    found: &mut Found,
    roots: &mut RootList,
) -> bool {
    let mut buffer = [0.0; MAX_DEGREE + 1];
    let Some(coefficients) = buffer.get_mut(..=source.degree()) else { return false };
    let is_solved = matches!(context.options().method, Method::Auto | Method::ANewDsc)
        && (source.integers().is_some_and(|f| read_integers(f, coefficients))
            || read_estimates(source, coefficients))
        && search(coefficients, range.sides(), found);
    if is_solved {
        roots.reserve_exact(found.brackets.len());
        for &Bracket { lo, hi, scale, sign_below } in &found.brackets {
            roots.push(Root::new(Place::Short { lo, hi, scale }, sign_below));
        }
        context.record(|statistics| statistics.method = Method::ANewDsc);
        context.record_nodes(found.nodes, found.depth.into());
        context.record_precision(53);
    }
    is_solved
}

/// Isolates the real roots of the polynomial whose coefficients are exactly these doubles, into
/// `found`, which is empty, on the negative and the positive side as far as `sides` asks. Neither the first
/// nor the last is zero. Returns `false` if it cannot, as for a coefficient that is not finite.
#[inline]
pub fn isolate_doubles(coefficients: &[f64], sides: [bool; 2], found: &mut Found) -> bool {
    let mut buffer = [0.0; MAX_DEGREE + 1];
    let Some(scaled) = buffer.get_mut(..coefficients.len()) else { return false };
    let (factor, mut fits) = (power_of_two(1 - exponent_above(coefficients[0])), true);
    for (scaled, &a) in scaled.iter_mut().zip(coefficients) {
        *scaled = a * factor;
        fits &= (a == 0.0) | is_in_range(*scaled);
    }
    fits && scaled[0].abs() >= 1.0 && search(scaled, sides, found)
}

#[inline(always)]
fn is_in_range(a: f64) -> bool {
    (f64::MIN_POSITIVE..LARGEST_COEFFICIENT).contains(&a.abs())
}

/// The usual case: every coefficient fits in a signed word, and is rounded once.
#[inline(always)]
fn read_integers(f: &[Integer], out: &mut [f64]) -> bool {
    out.iter_mut().zip(f).all(|(out, a)| match *scratch::limbs(a) {
        [] => true,
        [limb] if limb >> 63 == 0 => {
            *out = (limb as i64 * a.cmp0() as i64) as f64;
            true
        }
        _ => false,
    })
}

/// Scales the coefficients so that the constant term is at least 1, if they are accurate and in range.
fn read_estimates(source: &dyn Source, out: &mut [f64]) -> bool {
    let mut buffer = [Estimate::ZERO; MAX_DEGREE + 1];
    let estimates = &mut buffer[..out.len()];
    source.estimates(0, estimates);
    let scale = estimates[0].exponent + exponent_above(estimates[0].value) - 1;
    out.iter_mut().zip(&*estimates).all(|(out, a)| {
        *out = a.value * power_of_two(a.exponent - scale);
        a.is_zero() || (is_in_range(*out) && a.radius <= a.value.abs() * INPUT_ERROR)
    }) && out[0].abs() >= 1.0
}

/// Searches the negative and the positive side, as far as `sides` asks. The constant term is at least 1 in
/// size, the leading coefficient is not zero, and every coefficient is zero or [in range](is_in_range).
#[inline]
fn search(coefficients: &[f64], sides: [bool; 2], found: &mut Found) -> bool {
    if let Ok(coefficients) = coefficients.try_into()
        && let Some(roots) = quadratic::solve(coefficients)
    {
        found.nodes = 1;
        if let quadratic::Roots::Two(roots) = roots {
            for (lo, hi, sign_below) in roots.into_iter().filter(|root| sides[usize::from(root.0 > 0.0)]) {
                found.brackets.push(Bracket { lo, hi, scale: 0, sign_below });
            }
        }
        return true;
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
    solve(coefficients, sides, &mut Walk { found, reflected: true, top: 0, width: 1.0, taken: 0.0 }).is_some()
}

/// The search of one side, with `2^top` as its unit of length.
struct Walk<'a> {
    found: &'a mut Found,
    reflected: bool,
    top: i64,
    /// The width of the first cell.
    width: f64,
    /// The upper end of the last interval, or 0.
    taken: f64,
}

fn solve<const N: usize>(coefficients: &[f64], sides: [bool; 2], walk: &mut Walk) -> Option<()> {
    let positive: &[f64; N] = coefficients.first_chunk()?;
    if sides[0] {
        walk.side::<N>(&from_fn(|k| if k % 2 == 1 { -positive[k] } else { positive[k] }))?;
        let brackets = &mut walk.found.brackets;
        let count = brackets.len();
        // The roots of an even polynomial mirror each other.
        let is_even = walk.found.pairs.is_none() && positive.iter().skip(1).step_by(2).all(|&a| a == 0.0);
        if is_even {
            (0..count).for_each(|i| brackets.push(brackets[i]));
        }
        brackets[..count].reverse();
        for b in &mut brackets[..count] {
            *b = Bracket { lo: -b.hi, hi: -b.lo, scale: b.scale, sign_below: b.sign_below.flipped() };
        }
        if is_even {
            return Some(());
        }
    }
    walk.reflected = false;
    if sides[1] { walk.side(positive) } else { Some(()) }
}

/// An `e` such that the last term outweighs the opposing ones from `2^e` on.
#[inline(always)]
fn root_exponent<const N: usize>(a: &[f64; N]) -> Option<i64> {
    /// Read as an integer, the upper half of a double `2^e (1 + f)` is `e + f + 1023` in this unit, rounded
    /// down. The 1023 cancels in a ratio.
    const UNIT: f64 = 1.0 / (1 << 20) as f64;
    /// `log2(1 + f) - f` is between 0 and 0.0861. This also covers the rounding down and [`INPUT_ERROR`].
    const SHORTFALL: f64 = 0.09375;
    let log = |x: f64| f64::from((x.abs().to_bits() >> 32) as i32) * UNIT;
    let opposing = a[..N - 1].iter().rev().map(|&x| {
        select_unpredictable(
            x.is_sign_negative() != a[N - 1].is_sign_negative(),
            log(x) + SHORTFALL,
            NOT_OPPOSING,
        )
    });
    bounds::outweighing_exponent(log(a[N - 1]), opposing)
}

/// The signs of the bounds on N Bernstein coefficients. Bit 2i of each field stands for coefficient i.
struct Signs {
    /// The upper bound is negative.
    negative: u32,
    /// The two bounds differ in sign.
    unknown: u32,
    /// The upper bound differs in sign from that of the next coefficient.
    changes: u32,
}

impl Signs {
    #[inline(always)]
    fn of<const N: usize>(b: &[Pair; N]) -> Signs {
        const EVEN_BITS: u32 = 0x5555_5555;
        let bits = b.iter().enumerate().fold(0, |bits, (i, b)| bits | b.sign_bits() << (2 * i));
        let (negative, all_but_the_last) = (bits & EVEN_BITS, (1 << (2 * N - 2)) - 1);
        Signs {
            negative,
            unknown: (bits ^ bits >> 1) & EVEN_BITS,
            changes: (negative ^ negative >> 2) & all_but_the_last,
        }
    }

    /// Whether every sign is known and there is at most one change, so that Descartes' rule gives the count.
    #[inline(always)]
    fn are_conclusive(&self) -> bool {
        let changes_after_the_first = self.changes & self.changes.wrapping_sub(1);
        (self.unknown | changes_after_the_first) == 0
    }

    #[inline(always)]
    fn have_an_unknown_end<const N: usize>(&self) -> bool {
        self.unknown & (1 | 1 << (2 * N - 2)) != 0
    }
}

impl Walk<'_> {
    /// Finds the positive roots.
    fn side<const N: usize>(&mut self, a: &[f64; N]) -> Option<()> {
        let variations = bounds::variations(a, |&mid| Ball { mid, rad: 0.0 });
        if variations == Variations::None {
            return Some(());
        }
        self.top = root_exponent(a)?;
        self.found.nodes += 1;
        if variations == Variations::One {
            // The reversed polynomial has the inverse roots. The lower end must be a normal double.
            let lo = power_of_two(-root_exponent::<N>(&from_fn(|k| a[N - 1 - k]))? - self.top);
            return (lo > 0.0).then(|| self.report(lo, 1.0, a[0] < 0.0));
        }
        let first = self.found.brackets.len();
        self.whole(a, 1.0).or_else(|| self.stretched(a, first))
    }

    #[cold]
    fn stretched<const N: usize>(&mut self, a: &[f64; N], first: usize) -> Option<()> {
        self.found.brackets.truncate(first);
        self.found.pairs.iter_mut().for_each(|pairs| pairs.retain(|pair| pair.reflected != self.reflected));
        if self.found.depth < CLUSTER_DEPTH { self.whole(a, STRETCH) } else { None }
    }

    /// Searches from 0 to `width`. The Bernstein coefficients there are the first cells of the rows of
    /// Pascal's triangle under the terms `a_k (2^top width)^k / C(n, k)`.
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
        if size < LARGEST_TERM { self.cell(&unrolled(bounds, 1.0).0, 0.0, 0) } else { None }
    }

    /// Searches the cell at `lo` that is `depth` halvings down, given its Bernstein coefficients.
    #[inline(always)]
    fn cell<const N: usize>(&mut self, b: &[Pair; N], lo: f64, depth: u32) -> Option<()> {
        let signs = Signs::of(b);
        if !signs.are_conclusive() {
            // An end of unknown sign may be a root, and no split would get rid of it.
            let is_stuck = signs.have_an_unknown_end::<N>() || depth == DEPTH;
            return if is_stuck { None } else { self.split(b, lo, depth + 1) };
        }
        if signs.changes == 0 {
            return Some(());
        }
        let (part, starts_negative) = (power_of_two(-i64::from(depth)), signs.negative & 1 == 1);
        let mut start = lo;
        if lo == self.taken {
            // The interval must not touch the last one, or 0, so it starts where a root first can be.
            let towards_zero = |b: &Pair| if starts_negative { b.parts()[0] } else { -b.parts()[1] };
            let clear = bounds::clear_bits(-towards_zero(&b[0]), b[1..].iter().map(towards_zero));
            let step = power_of_two(-clear) * part;
            start += step;
            let is_exact = step > 0.0 && start - lo == step;
            if !is_exact {
                return None;
            }
        }
        self.report(start, lo + self.width * part, starts_negative);
        Some(())
    }

    fn split<const N: usize>(&mut self, b: &[Pair; N], lo: f64, depth: u32) -> Option<()> {
        (self.found.nodes, self.found.depth) = (self.found.nodes + 2, self.found.depth.max(depth));
        let (left, right) = unrolled(*b, 0.5);
        let half = self.width * power_of_two(-i64::from(depth));
        let done = self.cell(&left, lo, depth).and_then(|()| self.cell(&right, lo + half, depth));
        if done.is_none() && self.found.pairs.is_some() {
            self.leave_pair(b, [lo, lo + 2.0 * half], depth)
        } else {
            done
        }
    }

    /// Leaves a cell whose search has failed as a close pair, if it is one and nothing was found in it.
    #[cold]
    fn leave_pair<const N: usize>(&mut self, b: &[Pair; N], ends: [f64; 2], depth: u32) -> Option<()> {
        // The interval of a root of the pair may reach the end of the cell, and must not hold 0.
        if depth < PAIR_DEPTH || self.taken > ends[0] || ends[0] == 0.0 {
            return None;
        }
        // Each coefficient lies between its two bounds. The factor 2 covers the rounding of their difference.
        let balls = b.map(Pair::parts).map(|[upper, lower]| Ball { mid: upper, rad: 2.0 * (upper - lower) });
        let Parabola { sign, vertex } = Parabola::on(ends[0], ends[1], &balls)?;
        [balls[0], balls[N - 1]].iter().all(|end| end.sign_beyond(0.0) == Some(sign)).then_some(())?;
        self.taken = ends[1];
        let pair = ClosePair { reflected: self.reflected, scale: self.top, ends, vertex, depth };
        self.found.pairs.as_mut().map(|pairs| pairs.push(pair))
    }

    #[inline(always)]
    fn report(&mut self, lo: f64, hi: f64, negative_below: bool) {
        self.taken = hi;
        self.found.brackets.push(Bracket { lo, hi, scale: self.top, sign_below: Sign::of(negative_below) });
    }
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
    use crate::source::Integers;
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
                || !Context::testing(|context| {
                    Ok(isolate(context, &Integers::new(&f[..]), &Range::default(), &mut roots))
                })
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
