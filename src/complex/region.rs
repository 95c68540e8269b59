//! Exact counts of the roots inside, on and outside a region.
//!
//! The roots are isolated first. A disk that misses a boundary shows on which side its root is. If some
//! disks still meet the boundary after a little narrowing, exact algebra counts the distinct roots on it.
//! The disks of those never leave it and all others do in the end, so narrowing goes on until just that
//! many disks meet it.

use super::disks::Disks;
use super::enclosure::Enclosure;
use super::lines::{LineRoots, plain_options};
use super::overlap::overlaps;
use super::polynomial::Polynomial;
use super::solution::{ANY_RADIUS, Solution};
use super::solve::isolate_integers;
use crate::algebra::{self, GaussianRational, shift};
use crate::arith::environment::call;
use crate::arith::{Dyadic, Point, magnitude, multiplication_cost};
use crate::control::{Context, Error, Options, Result, limits};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// The bits by which the disks that meet a boundary are narrowed before any exact algebra.
const FIRST_NARROWING_BITS: i64 = 32;
/// Nanoseconds to compare a short disk with a boundary.
const COMPARISON_COST: usize = 800;

/// A disk, a half-plane or a rectangle in the complex plane, with rational data.
///
/// ```
/// use rootiso::{Integer, Options, Region};
///
/// // x^4 + x^3 - x^2 + x + 1
/// let f = [1, 1, -1, 1, 1].map(Integer::from);
/// let count = rootiso::count_in_region(&f, None, &Region::disk(0, 0, 1)?, &Options::new())?;
/// assert_eq!((count.inside, count.on, count.outside), (1, 2, 1));
/// # Ok::<(), rootiso::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Region {
    /// The region is what lies inside all of these.
    boundaries: Vec<Boundary>,
}

/// The numbers of roots in the three parts of the plane, each root counted as often as it repeats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegionCount {
    /// Strictly inside the region.
    pub inside: usize,
    /// On its boundary.
    pub on: usize,
    /// Strictly outside it.
    pub outside: usize,
}

/// A curve with integer data.
#[derive(Clone, Debug)]
enum Boundary {
    /// Inside is `Re(z conj(normal)) < offset`.
    Line { normal: Point, offset: Dyadic },
    /// Inside is `|scale z - centre| < radius`.
    Circle { scale: Dyadic, centre: Point, radius: Dyadic },
}

impl Region {
    /// The disk with the centre `re + i im`. The radius must be positive.
    pub fn disk(
        re: impl Into<Rational>,
        im: impl Into<Rational>,
        radius: impl Into<Rational>,
    ) -> Result<Region> {
        let [scale, re, im, radius] = integral([1.into(), re.into(), im.into(), radius.into()])?;
        if radius <= Dyadic::ZERO {
            return Err(Error::InvalidArgument("the disk is empty: its radius must be positive".into()));
        }
        Ok(Region { boundaries: vec![Boundary::Circle { scale, centre: Point { re, im }, radius }] })
    }

    /// The half-plane `a Re(z) + b Im(z) < c`. The left half-plane is `half_plane(1, 0, 0)`.
    pub fn half_plane(
        a: impl Into<Rational>,
        b: impl Into<Rational>,
        c: impl Into<Rational>,
    ) -> Result<Region> {
        let [re, im, offset] = integral([a.into(), b.into(), c.into()])?;
        if re.is_zero() && im.is_zero() {
            let message = "the half-plane a Re(z) + b Im(z) < c is malformed: a and b are both zero";
            return Err(Error::InvalidArgument(message.into()));
        }
        Ok(Region { boundaries: vec![Boundary::Line { normal: Point { re, im }, offset }] })
    }

    /// The rectangle `re_lo < Re(z) < re_hi`, `im_lo < Im(z) < im_hi`. It must not be empty.
    pub fn rectangle(
        re_lo: impl Into<Rational>,
        re_hi: impl Into<Rational>,
        im_lo: impl Into<Rational>,
        im_hi: impl Into<Rational>,
    ) -> Result<Region> {
        let mut boundaries = Vec::new();
        let ranges =
            [("real", 1, 0, re_lo.into(), re_hi.into()), ("imaginary", 0, 1, im_lo.into(), im_hi.into())];
        for (part, a, b, lo, hi) in ranges {
            if lo >= hi {
                return Err(Error::InvalidArgument(format!(
                    "the rectangle is empty: the lower bound on the {part} part must be below the upper one"
                )));
            }
            boundaries.extend(Region::half_plane(-a, -b, -lo)?.boundaries);
            boundaries.extend(Region::half_plane(a, b, hi)?.boundaries);
        }
        Ok(Region { boundaries })
    }
}

/// The numbers times the product of their denominators.
fn integral<const N: usize>(numbers: [Rational; N]) -> Result<[Dyadic; N]> {
    let bits = numbers.iter().map(|x| (magnitude(x.numer()).max(0) + magnitude(x.denom())) as u64).sum();
    limits::check_bits("a region", bits)?;
    let common: Integer = numbers.iter().map(Rational::denom).product();
    Ok(numbers.map(|x| Dyadic::new(Integer::from(common.div_exact_ref(x.denom())) * x.numer(), 0)))
}

impl Disks {
    /// Counts exactly the roots that are inside a region, on its boundary and outside it, each as often as it
    /// repeats. Oracles cannot show that a root is on the boundary: that ends in [`Error::PrecisionExhausted`].
    pub fn count_in_region(&self, region: &Region, options: &Options) -> Result<RegionCount> {
        call(options, |context| {
            count_roots(context, self.solution.subset(context, 0..self.solution.roots.len())?, region)
        })
    }
}

/// Counts the roots of the polynomial with these real and imaginary parts.
pub fn count_in_region(
    context: &Context,
    re: &[Integer],
    im: Option<&[Integer]>,
    region: &Region,
) -> Result<RegionCount> {
    count_roots(context, isolate_integers(context, re, im)?, region)
}

/// Counts the roots of a solution. Oracles cannot show that a root is on a boundary, so the narrowing of such
/// a root ends at the precision limit.
fn count_roots(context: &Context, mut solution: Solution, region: &Region) -> Result<RegionCount> {
    let entries = entries(&solution);
    let mut places = vec![Ordering::Less; entries.len()];
    for boundary in &region.boundaries {
        let sides = boundary.sides(context, &mut solution, &entries)?;
        places.iter_mut().zip(sides).for_each(|(place, side)| *place = side.max(*place));
    }
    let mut count = RegionCount::default();
    for (&(root, _), place) in entries.iter().zip(places) {
        *match place {
            Ordering::Less => &mut count.inside,
            Ordering::Equal => &mut count.on,
            Ordering::Greater => &mut count.outside,
        } += solution.roots[root].multiplicity;
    }
    Ok(count)
}

/// Every root, as its index and whether it is the mirror image of that one.
fn entries(solution: &Solution) -> Vec<(usize, bool)> {
    let listed = 0..solution.roots.len();
    let mirrored = listed.clone().filter(|&i| solution.roots[i].disk.weight(solution.is_real()) == 2);
    listed.map(|i| (i, false)).chain(mirrored.map(|i| (i, true))).collect()
}

fn disk_of(solution: &Solution, (root, mirrored): (usize, bool)) -> Enclosure {
    let disk = &solution.roots[root].disk;
    if mirrored { disk.mirrored() } else { disk.clone() }
}

impl Boundary {
    /// For each root, whether it is inside (`Less`), on the curve or outside.
    fn sides(
        &self,
        context: &Context,
        solution: &mut Solution,
        entries: &[(usize, bool)],
    ) -> Result<Vec<Ordering>> {
        let mut sides = vec![Ordering::Equal; entries.len()];
        let (mut open, mut on_curve, mut gain) =
            ((0..entries.len()).collect::<Vec<_>>(), None, FIRST_NARROWING_BITS);
        loop {
            for index in std::mem::take(&mut open) {
                match self.side(context, &disk_of(solution, entries[index]))? {
                    Some(side) => sides[index] = side,
                    None => open.push(index),
                }
            }
            let is_due = gain > FIRST_NARROWING_BITS && solution.polynomial().is_exact();
            if is_due && !open.is_empty() && on_curve.is_none() {
                on_curve = Some(self.count_on(context, solution.polynomial())?);
            }
            if open.len() == on_curve.unwrap_or(0) {
                return Ok(sides);
            } else if open.len() < on_curve.unwrap_or(0) {
                return Err(Error::Internal("there are more roots on a boundary than disks".into()));
            }
            solution.polynomial().check_patience(context, gain)?;
            let mut goals = vec![ANY_RADIUS; solution.roots.len()];
            for root in open.iter().map(|&index| entries[index].0) {
                goals[root] = solution.roots[root].disk.log_radius - gain;
            }
            solution.narrow(context, &goals)?;
            gain *= 2;
        }
    }

    /// The side of a whole disk, in exact arithmetic. Only a point can be on the curve.
    fn side(&self, context: &Context, disk: &Enclosure) -> Result<Option<Ordering>> {
        let (Boundary::Line { normal: data, offset: size }
        | Boundary::Circle { centre: data, radius: size, .. }) = self;
        let bits = 4 * disk.digit_bytes() as i64 + data.magnitude().max(size.magnitude());
        context.spend(COMPARISON_COST + 6 * multiplication_cost(bits, bits))?;
        // The disk is inside if the measure is below `low`, and outside if it is above `high`.
        let (measure, low, high) = match self {
            Boundary::Line { normal, offset } => {
                let reach = &disk.radius() * &(&normal.re.abs() + &normal.im.abs());
                let measure = &(&normal.re * &disk.centre.re) + &(&normal.im * &disk.centre.im);
                (measure, offset - &reach, offset + &reach)
            }
            Boundary::Circle { scale, centre, radius } => {
                let scaled = Point { re: scale * &disk.centre.re, im: scale * &disk.centre.im };
                let reach = scale * &disk.radius();
                let (low, high) = ((radius - &reach).max(Dyadic::ZERO), radius + &reach);
                ((&scaled - centre).norm(), &low * &low, &high * &high)
            }
        };
        Ok(match (measure < low, measure > high) {
            (true, _) => Some(Ordering::Less),
            (_, true) => Some(Ordering::Greater),
            _ => (low == high).then_some(Ordering::Equal),
        })
    }

    /// The number of distinct roots of `f` on the curve.
    fn count_on(&self, context: &Context, f: &Polynomial) -> Result<usize> {
        let rational = |z: &Point| [z.re.to_rational(), z.im.to_rational()];
        let mut g = f.to_gaussian(context)?;
        match self {
            Boundary::Line { normal, offset } => {
                LineRoots::new(context, g, &rational(normal), &offset.to_rational())?.count(context)
            }
            Boundary::Circle { scale, centre, radius } => {
                // Put `z = (centre + radius w) / scale`, in the form `(centre / scale) (1 + w radius / centre)`.
                let mut last: GaussianRational =
                    [radius.to_rational() / scale.to_rational(), Rational::new()];
                if *centre != Point::ZERO {
                    let first = rational(centre).map(|part| part / scale.to_rational());
                    algebra::scale_gaussian(context, &mut g, &first)?;
                    g.iter_mut().try_for_each(|part| shift::by_one(context, part))?;
                    let factor = radius.to_rational() / centre.norm().to_rational();
                    last = rational(&centre.conjugate()).map(|part| part * &factor);
                }
                algebra::scale_gaussian(context, &mut g, &last)?;
                match algebra::trim(&g[1]).is_empty() {
                    true => count_on_unit_circle(context, &g[0]),
                    false => count_on_unit_circle_as_line(context, g),
                }
            }
        }
    }
}

/// The map `w = -1 + 2 / (1 - i t)` takes the real line to the unit circle, and infinity to -1.
fn count_on_unit_circle_as_line(context: &Context, mut g: algebra::Gaussian) -> Result<usize> {
    let scale =
        |g: &mut _, factor: i32| algebra::scale_gaussian(context, g, &[factor, 0].map(Rational::from));
    // Put `w = -(1 + v)`, `v = -2/s` and `s = 1 + i t`, for the opposite t.
    scale(&mut g, -1)?;
    g.iter_mut().try_for_each(|part| shift::by_one(context, part))?;
    let is_minus_one_a_root = g.iter().all(|part| part[0] == 0);
    scale(&mut g, -2)?;
    for part in &mut g {
        part.reverse();
        shift::by_one(context, part)?;
    }
    Ok(LineRoots::on_imaginary_axis(context, g, 1.into())?.count(context)? + usize::from(is_minus_one_a_root))
}

/// For real coefficients, by symmetry. This is nearly linear in the degree, where the map to a line is not.
///
/// The roots on the circle are roots of h, the gcd of g and its reversal. With each root z, h has the root
/// `1/conj(z)`. Let a disk of radius `r <= 1/16` meet the circle. Its root z is within r/2 of the centre, so
/// `|z|` is within 1.5r of 1, and `1/conj(z)` is within 3.2r of z. If no other disk comes within 4r of the
/// centre, then `1/conj(z) = z`, and z is on the circle.
fn count_on_unit_circle(context: &Context, g: &[Integer]) -> Result<usize> {
    shift::reserve_growth(context, g, 0, 1)?;
    let h = algebra::gcd(context, g, &g.iter().rev().cloned().collect::<Vec<_>>())?;
    let one = Dyadic::power_of_two(0);
    let circle = Boundary::Circle { scale: one.clone(), centre: Point::ZERO, radius: one };
    let mut solution =
        context.under(&plain_options(context), |context| isolate_integers(context, &h, None))?;
    let (entries, mut gain) = (entries(&solution), FIRST_NARROWING_BITS);
    loop {
        let (mut widened, mut count, mut goals) = (Vec::new(), 0, vec![ANY_RADIUS; solution.roots.len()]);
        let mut crowded = Vec::new();
        for (index, &entry) in entries.iter().enumerate() {
            let mut disk = disk_of(&solution, entry);
            if circle.side(context, &disk)?.is_none() {
                crowded.extend((disk.log_radius > -4).then_some(index));
                (disk.log_radius, count) = (disk.log_radius + 2, count + 1);
            }
            widened.push(disk);
        }
        let pairs = overlaps(context, &widened.iter().collect::<Vec<_>>())?;
        crowded.extend(pairs.into_iter().flat_map(<[usize; 2]>::from));
        if crowded.is_empty() {
            return Ok(count);
        }
        for root in crowded.into_iter().map(|index| entries[index].0) {
            goals[root] = solution.roots[root].disk.log_radius - gain;
        }
        solution.narrow(context, &goals)?;
        gain *= 2;
    }
}
