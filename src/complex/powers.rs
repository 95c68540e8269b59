//! From a disk around a root y to disks around its k-th roots, for a polynomial in `x^k`.
//!
//! Branch j of y is its principal root times `w^j`, with `w = exp(2 pi i / k)`. The principal root is the
//! one near a guess in doubles, and that guess comes from the first disk of y, which never changes.

use super::enclosure::Enclosure;
use super::kth_root::{kth_root, power, product, product_cost, root_of_unity};
use crate::arith::{Complex, Dyadic, Point, Scaled, ceil_log2};
use crate::control::{Context, Result, limits};
use std::f64::consts::TAU;

/// The relative accuracy, in bits, that the disk of y needs for the guess to pick out one k-th root.
pub const SOURCE_BITS: u64 = 24;

/// Where a root of a real polynomial is.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// The polynomial is not real, so there is no symmetry.
    Any,
    Positive,
    Negative,
    AboveAxis,
}

impl Source {
    fn of(disk: &Enclosure, real_polynomial: bool) -> Source {
        match (real_polynomial, disk.centre.im.is_zero(), disk.centre.re.is_negative()) {
            (false, ..) => Source::Any,
            (true, false, _) => Source::AboveAxis,
            (true, true, false) => Source::Positive,
            (true, true, true) => Source::Negative,
        }
    }
}

/// How many branches of y are listed. Those of a real y that are below the axis mirror the others.
pub fn branch_count(k: usize, disk: &Enclosure, real_polynomial: bool) -> usize {
    match Source::of(disk, real_polynomial) {
        Source::Positive => k / 2 + 1,
        Source::Negative => k.div_ceil(2),
        Source::Any | Source::AboveAxis => k,
    }
}

/// An `e` with `2^(e-3) <= |x| <= 2^e` for the k-th roots x of every point of the disk.
fn size(k: usize, disk: &Enclosure) -> i64 {
    disk.centre.magnitude().div_euclid(k as i64) + 1
}

/// The first goal for the k-th roots. It takes the disk of y as it is, unless they would then not be
/// clear of the real axis.
///
/// If y is real, a k-th root that is not real makes an angle of at least `pi/k` with the axis. Otherwise
/// that angle is at least `|Im y / y| / k`, and `|Im y|` is at least half of that of the centre.
pub fn first_goal(k: usize, disk: &Enclosure, real_polynomial: bool) -> i64 {
    let centre = &disk.centre;
    let flatness =
        if disk.weight(real_polynomial) == 2 { centre.magnitude() - centre.im.magnitude() } else { 0 };
    let known = centre.magnitude() - disk.log_radius + i64::from(k.ilog2()) - 3;
    size(k, disk) + 2 - known.max(flatness + ceil_log2(k) + 12)
}

/// The branches that are wanted of one y.
pub struct Plan {
    source: Source,
    guess: Scaled,
    /// They ascend.
    branches: Vec<u32>,
    /// The roots are at most `2^size` in modulus, and are wanted to within `2^-bits` of themselves.
    size: i64,
    bits: i64,
    inner_goal: i64,
}

impl Plan {
    /// For disks of radius `2^goal`. `first` is the first disk of y.
    pub fn new(k: usize, first: &Enclosure, real_polynomial: bool, branches: Vec<u32>, goal: i64) -> Plan {
        let (y, size) = (first.centre.approximate(), size(k, first));
        let (whole, rest) = (y.exponent.div_euclid(k as i64), y.exponent.rem_euclid(k as i64));
        let log = (rest as f64 + y.mantissa.abs().log2()) / k as f64;
        let direction = Complex::on_circle(y.mantissa.im.atan2(y.mantissa.re) / (TAU * k as f64));
        let guess = Scaled::new(direction.times(log.exp2()), whole);
        // A radius is four times the error. The error of y may be `k 2^-bits / 4` of its modulus, which is
        // at least `2^(magnitude - 1)`, and is at most half the radius of its disk.
        let bits = size + 2 - goal;
        let inner_goal = first.centre.magnitude() - 2 + i64::from(k.ilog2()) - bits;
        Plan { source: Source::of(first, real_polynomial), guess, branches, size, bits, inner_goal }
    }

    /// log2 of the radius that the disk of y must have.
    pub fn inner_goal(&self) -> i64 {
        self.inner_goal
    }

    /// The disks, from the centre `y` of a disk that meets the inner goal, and from w to within
    /// `2^-working` of itself.
    ///
    /// With `e = 2^-working`, which is at most `2^-bits / 16k`, the relative error of branch j is:
    /// - `0.26 2^-bits` from the error of y, of which a k-th root keeps 1.01/k;
    /// - e from the principal root;
    /// - j e from the j factors w;
    /// - 1.42e from each rounded product. A power `w^d` meets d - 1 of them and is multiplied in by one
    ///   more, which makes j in all.
    ///
    /// That is below `2^-bits / 2`. To put a real root on the axis only brings it nearer.
    fn disks(&self, context: &Context, k: usize, y: &Point, turn: &Point) -> Result<Vec<Enclosure>> {
        let working = working_bits(k, self.bits);
        let (mut x, mut at) = (kth_root(context, y, k, self.guess, working)?, 0);
        let mut disks = Vec::with_capacity(self.branches.len());
        for &branch in &self.branches {
            x = match branch - at {
                0 => x,
                1 => product(context, &x, turn, working)?,
                stride => product(context, &x, &power(context, turn, stride as usize, working)?, working)?,
            };
            at = branch;
            let mut disk = Enclosure::around(&x, self.size - self.bits, false);
            let twice = 2 * branch as usize;
            match self.source {
                Source::Positive if twice.is_multiple_of(k) => disk.centre.im = Dyadic::ZERO,
                Source::Negative if twice + 1 == k => disk.centre.im = Dyadic::ZERO,
                Source::AboveAxis if twice >= k => disk = disk.mirrored(),
                _ => {}
            }
            disks.push(disk);
        }
        Ok(disks)
    }
}

/// The disks of all the plans, in order. `centres` are those of disks that meet the plans' inner goals.
pub fn disks<'a>(
    context: &Context,
    k: usize,
    plans: &[Plan],
    centres: impl Iterator<Item = &'a Point>,
) -> Result<Vec<Enclosure>> {
    let working = working_bits(k, plans.iter().map(|plan| plan.bits).max().unwrap_or(0));
    limits::check_bits("a working precision", working as u64)?;
    let count: usize = plans.iter().map(|plan| plan.branches.len()).sum();
    context.make_room((count as u64).saturating_mul(160 + working as u64 / 4) + 4 * working as u64)?;
    context.record_precision(working as u64);
    let is_turned = plans.iter().any(|plan| plan.branches != [0]);
    let turn = if is_turned { root_of_unity(context, k, working)? } else { Point::ZERO };
    let work = (count + 20 * plans.len()).saturating_mul(product_cost(working));
    let found = context.map(plans.iter().zip(centres), work, |context, (plan, y)| {
        plan.disks(context, k, y, &turn.rounded(-working_bits(k, plan.bits) - 2))
    })?;
    Ok(found.into_iter().flatten().collect())
}

fn working_bits(k: usize, bits: i64) -> i64 {
    bits + ceil_log2(k) + 4
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// y is the exact power of a known x, and its disk is as far off as the inner goal allows.
    #[test]
    fn a_branch_is_within_half_the_radius() {
        let mut random = Random::new(21);
        for round in 0..300 {
            let k = [2, 3, 4, 7, 64, 127][round % 6];
            let exponent = random.below(200) as i64 - 130;
            let [re, im] = [0, 1].map(|_| Dyadic::new(random.integer(60) | 1, exponent));
            let x = Point { re, im };
            let y = (1..k).fold(x.clone(), |power, _| &power * &x);
            let first = Enclosure::around(&y, y.magnitude() - SOURCE_BITS as i64 - 4, false);
            let goal = first_goal(k, &first, false) - [0, 20, 700][round / 6 % 3];
            let plan = Plan::new(k, &first, false, (0..k as u32).collect(), goal);
            let off = Dyadic::power_of_two(plan.inner_goal().min(first.log_radius) - 1);
            let centre = &y + &Point { re: off, im: Dyadic::ZERO };
            let found = Context::testing(|context| disks(context, k, &[plan], [&centre].into_iter()));
            let holds = |disk: &&Enclosure| (&disk.centre - &x).norm() <= Dyadic::power_of_two(2 * goal - 2);
            assert_eq!(found.iter().filter(holds).count(), 1, "{round}");
            assert!(found.iter().all(|disk| disk.log_radius == goal));
        }
    }
}
