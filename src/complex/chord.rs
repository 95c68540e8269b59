//! Narrows many disks of a long polynomial to a few hundred bits, by Newton's iteration with a fixed slope.
//!
//! One pass in doubles encloses f' on a whole disk. After that, each value of f gives a narrower disk, by
//! about as many bits as the slope has. Roots of nearly one modulus share the passes for those values.

use super::enclosure::{Enclosure, Root};
use super::evaluate::Value;
use super::lockstep::{LANES, values};
use super::newton::goal;
use super::polynomial::Polynomial;
use crate::arith::Point;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::isa::Isa;
use crate::control::{Context, Precision, Result};

/// A shorter polynomial has too few roots to fill the lanes.
const LEAST_DEGREE: usize = 64;
/// The bits that a slope must have for its steps to be worth their passes.
const LEAST_ACCURACY: i64 = 12;
/// By how many bits the largest terms may differ among roots that share a pass. It costs a digit at most.
const SPREAD: f64 = 24.0;

/// The disks of `roots`, each narrowed towards `precision` as far as this method goes.
pub fn narrow_all(
    context: &Context,
    factors: &[Polynomial],
    roots: &[Root],
    precision: Precision,
) -> Result<Vec<Enclosure>> {
    let (mut disks, mut open) = (Vec::with_capacity(roots.len()), Vec::new());
    for (index, Root { disk, factor, .. }) in roots.iter().enumerate() {
        context.spend(200)?;
        disks.push(disk.clone());
        if *disk != Enclosure::ORIGIN
            && factors[*factor].degree() >= LEAST_DEGREE
            && disk.log_radius <= disk.centre.magnitude() - LEAST_ACCURACY
            && aim(disk, precision).is_some()
        {
            open.push((*factor, disk.centre.approximate().log2(), index));
        }
    }
    if open.is_empty() {
        return Ok(disks);
    }
    open.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    let (mut groups, mut rest, mut work) = (Vec::new(), &open[..], 0usize);
    while let Some(&(factor, largest, _)) = rest.first() {
        let least = largest - SPREAD / (factors[factor].polygon.peak(largest) + 1) as f64;
        let len = rest.iter().take(LANES).take_while(|root| root.0 == factor && root.1 >= least).count();
        groups.push(&rest[..len]);
        rest = &rest[len..];
        work = work.saturating_add(20 * LANES * factors[factor].degree());
    }
    context.begin_phase();
    let work = if factors.iter().all(Polynomial::is_exact) { work } else { 0 };
    let narrowed = context.map(groups, work, |context, group| {
        let mut disks: Vec<_> = group.iter().map(|root| roots[root.2].disk.clone()).collect();
        narrow_group(context, &factors[group[0].0], &mut disks, precision)?;
        context.advance(group.len() as f64 / open.len() as f64);
        Ok(disks)
    })?;
    narrowed.into_iter().flatten().zip(&open).for_each(|(disk, root)| disks[root.2] = disk);
    Ok(disks)
}

/// log2 of the radius to reach, unless the disk meets `precision`.
fn aim(disk: &Enclosure, precision: Precision) -> Option<i64> {
    goal(disk, precision).filter(|&goal| goal < disk.log_radius).map(|goal| goal.min(disk.log_radius - 3))
}

/// Steps until each disk meets `precision` or stops shrinking, or the values need too many digits.
fn narrow_group(
    context: &Context,
    f: &Polynomial,
    disks: &mut [Enclosure],
    precision: Precision,
) -> Result<()> {
    let mut moving = Vec::new();
    for disk in disks {
        let slope = slope_on(context, f, disk)?;
        if slope.is_accurate(LEAST_ACCURACY) {
            moving.push((disk, slope));
        }
    }
    loop {
        // A value need be no better than the goal asks, or than the slope can use.
        let needed = |(disk, slope): &(&mut Enclosure, Value)| {
            Some((slope.mid.exponent + aim(disk, precision)? - 5).max(slope.error + disk.log_radius - 4))
        };
        moving.retain(|root| needed(root).is_some());
        let Some(error) = moving.iter().filter_map(needed).min() else { return Ok(()) };
        let centres: Vec<&Point> = moving.iter().map(|(disk, _)| &disk.centre).collect();
        let Some(found) = values(context, Isa::chosen(), f, &centres, error)? else { return Ok(()) };
        context.record(|statistics| statistics.newton_steps += found.len() as u64);
        let mut found = found.iter();
        moving.retain_mut(|(disk, slope)| {
            let next = found.next().map(|value| step(&disk.centre, value, error, slope));
            let narrower = next.filter(|next| next.log_radius < disk.log_radius && disk.contains(next));
            narrower.map(|narrower| **disk = narrower).is_some()
        });
    }
}

/// Encloses f' on a disk that is small beside its centre, whose modulus is at least `2^(magnitude - 1)`.
fn slope_on(context: &Context, f: &Polynomial, disk: &Enclosure) -> Result<Value> {
    let reach = 1.01 * power_of_two((disk.log_radius - disk.centre.magnitude() + 1).max(-100));
    f.estimate_around(context, 1, disk.centre.approximate(), reach)
}

/// A disk around the root r, if `value` is within `2^error` of f(z) and `slope` encloses f' from z to r.
///
/// f(z) is `(z - r) m`, where m is the mean of f' on that segment, and so within `q |s|` of the slope's
/// midpoint s. Then r is within `(2^error + q |value|) / (|s| (1 - q))` of `z - value / s`. The factor 1.01
/// covers `1 - q` and the roundings in doubles, and 0.03 the rounding of the quotient.
fn step(z: &Point, value: &Point, error: i64, slope: &Value) -> Enclosure {
    let (size, s) = (value.approximate(), slope.mid);
    let log_q = (slope.error - s.exponent).max(-60);
    let q = power_of_two(log_q) / s.mantissa.abs() + f64::EPSILON;
    let top = error.max(size.exponent + log_q);
    let numerator = power_of_two(error - top) + q * size.mantissa.abs() * power_of_two(size.exponent - top);
    let unit = top - s.exponent;
    let distance = unit + exponent_above(1.01 * numerator / s.mantissa.abs() + 0.03);
    Enclosure::around(&(z - &value.floor_div(&Point::of(s), unit - 6)), distance, false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::arith::{Complex, Dyadic, Scaled};
    use rug::Integer;

    fn real(re: Dyadic) -> Point {
        Point { re, im: Dyadic::ZERO }
    }

    /// On a line, with the value and the slope each off by all of its error.
    #[test]
    fn a_step_keeps_the_root_within_half_the_radius() {
        let mut random = Random::new(19);
        for round in 0..4000 {
            let [re, im] = [0, 1].map(|_| random.below(1 << 20) as f64 + 1.0);
            let mid = Scaled::new(Complex::new(re, im * f64::from(round % 2)), 0);
            let slope = Value { mid, error: mid.exponent - LEAST_ACCURACY - random.below(40) as i64 };
            let z = real(Dyadic::new(random.integer(30), -70));
            let error = slope.error - 48 + random.below(16) as i64;
            let mut off = |error| real(Dyadic::new(Integer::from(random.below(2)) * 2 - 1, error));
            let value = &(&z * &(&Point::of(mid) + &off(slope.error))) + &off(error);
            let disk = step(&z, &value, error, &slope);
            assert!(disk.centre.norm() <= Dyadic::power_of_two(2 * disk.log_radius - 2), "{round}");
        }
    }

    /// For `x^n + 1` on the real axis, the slope moves by all that the bound allows.
    #[test]
    fn the_slope_holds_on_the_rim() {
        for n in 2..150u32 {
            let coefficients = (0..=n).map(|k| Integer::from(k % n == 0)).collect();
            let f = Context::testing(|context| Polynomial::exact(context, vec![coefficients]));
            let centre = real(Dyadic::power_of_two(i64::from(n % 3) - 1));
            let disk = Enclosure { centre, log_radius: -13 - i64::from(n % 47) };
            let slope = Context::testing(|context| slope_on(context, &f, &disk));
            let rim = &disk.centre + &real(disk.radius());
            let exact = (1..n).fold(real(Dyadic::new(n.into(), 0)), |power, _| &power * &rim);
            assert!((&exact - &Point::of(slope.mid)).norm() <= Dyadic::power_of_two(2 * slope.error), "{n}");
        }
    }
}
