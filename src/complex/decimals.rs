//! Complex roots as decimals. Both parts of a root are correctly rounded to one decimal place.

use super::enclosure::Enclosure;
use super::solution::{ANY_RADIUS, Solution};
use crate::arith::{Dyadic, Estimate, magnitude, multiplication_cost};
use crate::control::{Context, Error, Precision, Result, limits};
use rug::Integer;
use rug::ops::Pow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::f64::consts::{LOG2_10, LOG10_2};

/// The bits beyond the digits that are tried first. They decide all but about one root in a thousand.
const SPARE_BITS: u64 = 12;
/// A disk cannot settle an exact tie, so a part that is still undecided when the radius is this many bits
/// below the place is given a further digit. It is not near a tie at the next two places, so of three
/// places one serves both parts.
const TIE_BITS: i64 = 30;
/// The spread of a group of roots is taken as known when it is this many bits above their radii.
const SPREAD_BITS: i64 = 6;
/// A logarithm in doubles decides a comparison beyond this margin. It is below 2^34, and has a few roundings.
const LOG_MARGIN: f64 = 1e-4;
/// Nanoseconds to round or to print a short root.
const ROOT_COST: usize = 1000;

/// A root as two multiples of `10^place`.
#[derive(Clone, Default)]
pub struct Rounded {
    parts: [Integer; 2],
    /// About log10 of the size of each part.
    logs: [f64; 2],
    place: i64,
}

/// The roots of a solution as they are rounded so far.
pub struct Decimals<'a> {
    context: &'a Context<'a>,
    solution: &'a mut Solution,
    rounded: Vec<Rounded>,
    /// The powers of ten that were needed, by their exponents.
    powers: BTreeMap<u64, Integer>,
}

impl<'a> Decimals<'a> {
    /// Rounds every root to `digits` digits of its larger part, or up to two more. It narrows the disks.
    pub fn new(context: &'a Context<'a>, solution: &'a mut Solution, digits: usize) -> Result<Decimals<'a>> {
        if digits == 0 {
            return Err(Error::InvalidArgument("the number of digits must be at least 1".into()));
        }
        limits::check_bits("a precision", (digits as u64).saturating_mul(4))?;
        let len = solution.roots.len();
        context.reserve((len as u64).saturating_mul(300 + 5 * digits as u64))?;
        solution.refine(context, Precision::Relative((digits as f64 * LOG2_10) as u64 + SPARE_BITS))?;
        let mut this =
            Decimals { context, solution, rounded: vec![Rounded::default(); len], powers: BTreeMap::new() };
        for index in 0..len {
            let disk = &this.solution.roots[index].disk;
            let larger = &disk.centre.re.abs().max(disk.centre.im.abs()) + &disk.radius();
            this.rounded[index].place = this.decade(&larger)? + 1 - digits as i64;
        }
        this.round((0..len).collect())?;
        Ok(this)
    }

    /// Rounds some roots at their places, or up to two places lower.
    fn round(&mut self, mut open: Vec<usize>) -> Result<()> {
        while !open.is_empty() {
            let mut goals = vec![ANY_RADIUS; self.rounded.len()];
            for index in std::mem::take(&mut open) {
                let place = self.rounded[index].place;
                let power = power_of_ten(self.context, &mut self.powers, place.unsigned_abs())?;
                let disk = &self.solution.roots[index].disk;
                let cost = multiplication_cost(4 * disk.digit_bytes() as i64, magnitude(power));
                self.context.spend(ROOT_COST + 8 * cost)?;
                if let Some(rounded) = Rounded::new(disk, place, power) {
                    self.rounded[index] = rounded;
                    continue;
                }
                let goal = (place as f64 * LOG2_10) as i64 - TIE_BITS;
                match disk.log_radius > goal {
                    true => goals[index] = goal,
                    false => self.rounded[index].place -= 1,
                }
                open.push(index);
            }
            self.solution.narrow(self.context, &goals)?;
        }
        Ok(())
    }

    /// Gives further digits to roots that look alike, until none do. Then it puts `entries`, each a root
    /// and whether it is mirrored, in the order of the real parts and then of the imaginary ones.
    pub fn sort_apart<T>(&mut self, entries: &mut [T], entry: impl Fn(&T) -> (usize, bool)) -> Result<()> {
        loop {
            let (rounded, context, mut outcome) = (&self.rounded, self.context, Ok(()));
            let compare = |a: &T, b: &T| {
                let ((a, is_a_mirrored), (b, is_b_mirrored)) = (entry(a), entry(b));
                let by_part = |part, flips| rounded[a].compare(&rounded[b], part, flips);
                by_part(0, [false; 2]).then_with(|| by_part(1, [is_a_mirrored, is_b_mirrored]))
            };
            // They come in the order of the centres, so the sort finds long runs.
            entries.sort_by(compare);
            let is_alike = |a: &T, b: &T| {
                outcome = outcome.clone().and_then(|()| context.spend(ROOT_COST / 10));
                outcome.is_ok() && compare(a, b).is_eq()
            };
            let groups = entries.chunk_by(is_alike).filter(|group| group.len() > 1);
            let groups: Vec<Vec<_>> = groups.map(|group| group.iter().map(&entry).collect()).collect();
            outcome?;
            if groups.is_empty() {
                return Ok(());
            }
            // A group and its mirror image have the same roots, and ask for the same place.
            let mut places = BTreeMap::new();
            for (group, spread) in groups.iter().zip(self.spreads(&groups)?) {
                let place = self.decade(&spread)?;
                places.extend(group.iter().map(|&(root, _)| (root, place.min(self.rounded[root].place - 1))));
            }
            places.iter().for_each(|(&root, &place)| self.rounded[root].place = place);
            self.round(places.into_keys().collect())?;
        }
    }

    /// How far the parts differ within each group, once its disks are narrow enough to show that.
    fn spreads(&mut self, groups: &[Vec<(usize, bool)>]) -> Result<Vec<Dyadic>> {
        let (mut spreads, mut open, mut gain) =
            (vec![Dyadic::ZERO; groups.len()], (0..groups.len()).collect::<Vec<_>>(), 16);
        while !open.is_empty() {
            let (roots, mut goals) = (&self.solution.roots, vec![ANY_RADIUS; self.rounded.len()]);
            for index in std::mem::take(&mut open) {
                self.context.spend(ROOT_COST * groups[index].len())?;
                let centre = |&(root, mirrored): &(usize, bool)| match &roots[root].disk.centre {
                    centre if mirrored => centre.conjugate(),
                    centre => centre.clone(),
                };
                let first = centre(&groups[index][0]);
                let offsets = groups[index].iter().map(|entry| &centre(entry) - &first);
                spreads[index] = offsets.map(|z| z.re.abs().max(z.im.abs())).max().unwrap_or_default();
                let widest =
                    groups[index].iter().map(|&(root, _)| roots[root].disk.log_radius).max().unwrap_or(0);
                if widest + SPREAD_BITS >= spreads[index].magnitude() {
                    groups[index].iter().for_each(|&(root, _)| goals[root] = widest - gain);
                    open.push(index);
                }
            }
            self.solution.narrow(self.context, &goals)?;
            gain *= 2;
        }
        Ok(spreads)
    }

    /// The floor of log10 of a positive number, and 0 for zero.
    fn decade(&mut self, x: &Dyadic) -> Result<i64> {
        self.context.spend(ROOT_COST)?;
        let log = if x.is_zero() { 0.5 } else { log10(Estimate::of_dyadic(x)) };
        let nearest = log.round() as i64;
        if (log - log.round()).abs() > LOG_MARGIN {
            return Ok(log.floor() as i64);
        }
        let power =
            Dyadic::new(power_of_ten(self.context, &mut self.powers, nearest.unsigned_abs())?.clone(), 0);
        let is_below = if nearest >= 0 { *x < power } else { x * &power < Dyadic::power_of_two(0) };
        Ok(nearest - i64::from(is_below))
    }

    /// The two parts of a root or of its mirror image. A part is a bare 0 only if it is proved to be zero.
    pub fn text(&self, root: usize, mirrored: bool) -> Result<[String; 2]> {
        let (Rounded { parts, place, .. }, disk) = (&self.rounded[root], &self.solution.roots[root].disk);
        let bits = parts.iter().map(magnitude).fold(0, i64::max);
        self.context.spend(ROOT_COST + 8 * multiplication_cost(bits, bits))?;
        let digits = parts.each_ref().map(|part| part.as_abs().to_string());
        let is_positional = *place <= 0 && place + digits[0].len().max(digits[1].len()) as i64 > -5;
        let is_origin = *disk == Enclosure::ORIGIN;
        let is_zero = [is_origin, is_origin || (self.solution.is_real() && disk.centre.im.is_zero())];
        Ok([0, 1].map(|k| {
            let is_negative = if k == 1 && mirrored { parts[k] > 0 } else { parts[k] < 0 };
            let (sign, digits) = (if is_negative { "-" } else { "" }, &digits[k]);
            if is_zero[k] {
                "0".into()
            } else if is_positional {
                let decimals = place.unsigned_abs() as usize;
                let padded = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
                with_point(sign, &padded, padded.len() - decimals)
            } else {
                format!("{}e{:+}", with_point(sign, digits, 1), place + digits.len() as i64 - 1)
            }
        }))
    }
}

impl Rounded {
    /// The parts to which all of the disk rounds at `place`, if it agrees. `power` is `10^|place|`.
    fn new(disk: &Enclosure, place: i64, power: &Integer) -> Option<Rounded> {
        let (reach, power) = (disk.radius(), Dyadic::new(power.clone(), 0));
        let nearest = |x: Dyadic| {
            let halves = if place <= 0 { (&x * &power).units(-1) } else { x.floor_div(&power, -1).units(-1) };
            (halves + 1u32) >> 1u32
        };
        // The root is strictly inside the radius, so it is no tie where the ends agree.
        let part =
            |middle: &Dyadic| Some(nearest(middle - &reach)).filter(|lo| *lo == nearest(middle + &reach));
        let parts = [part(&disk.centre.re)?, part(&disk.centre.im)?];
        let logs = parts.each_ref().map(|part| log10(Estimate::of_integer(part)) + place as f64);
        Some(Rounded { parts, logs, place })
    }

    /// The order of one part of two roots, each with its sign flipped if asked.
    fn compare(&self, other: &Rounded, part: usize, flips: [bool; 2]) -> Ordering {
        let (a, b) = (&self.parts[part], &other.parts[part]);
        let [sign, other_sign] = [(a, flips[0]), (b, flips[1])]
            .map(|(x, flips)| if flips { x.cmp0().reverse() } else { x.cmp0() });
        if sign != other_sign || sign.is_eq() {
            return sign.cmp(&other_sign);
        }
        let raised = |x: &Integer, by: i64| Integer::from(10).pow(by as u32) * x;
        let by_size = match (self.logs[part] - other.logs[part], self.place - other.place) {
            (gap, _) if gap.abs() > LOG_MARGIN => gap.total_cmp(&0.0),
            (_, 0) => a.cmp_abs(b),
            (_, by @ 1..) => raised(a, by).cmp_abs(b),
            (_, by) => a.cmp_abs(&raised(b, -by)),
        };
        if sign.is_lt() { by_size.reverse() } else { by_size }
    }
}

fn log10(x: Estimate) -> f64 {
    (x.exponent as f64 + crate::arith::Slope::log2(x.value.abs().max(0.5))) * LOG10_2
}

fn power_of_ten<'a>(
    context: &Context,
    known: &'a mut BTreeMap<u64, Integer>,
    exponent: u64,
) -> Result<&'a Integer> {
    if !known.contains_key(&exponent) {
        let bits = (exponent as f64 * LOG2_10) as u64;
        limits::check_bits("a power of ten", bits)?;
        context.reserve(2 * bits)?;
        context.spend(multiplication_cost(bits as i64, bits as i64))?;
    }
    Ok(known.entry(exponent).or_insert_with(|| Integer::from(10).pow(exponent as u32)))
}

fn with_point(sign: &str, digits: &str, at: usize) -> String {
    if at < digits.len() {
        [sign, &digits[..at], ".", &digits[at..]].concat()
    } else {
        [sign, digits].concat()
    }
}
