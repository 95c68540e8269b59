//! Newton's iteration at growing precision, which narrows a disk and finds the centre of a cluster.

use super::enclosure::Enclosure;
use super::evaluate::Value;
use super::polynomial::Polynomial;
use crate::arith::{Dyadic, Point, ceil_log2};
use crate::control::{Context, Error, Precision, Result};

/// Each step at least doubles the bits, so this many are a defect.
const MOST_STEPS: usize = 100;

/// The iteration on the Taylor coefficient of one order. Sizes are given by their log2.
pub struct Newton<'a> {
    pub f: &'a Polynomial,
    pub order: usize,
    /// About the size of the next coefficient.
    pub slope: i64,
    /// The distance at which a step would gain nothing, or more.
    pub scale: i64,
}

/// The two Taylor coefficients at a point, and the point that they lead to.
pub struct Step {
    pub value: Value,
    pub slope: Value,
    /// About log2 of the length of the step.
    pub length: i64,
    pub next: Point,
}

impl Newton<'_> {
    /// One step, with errors of about `2^target`. `None` if the slope is not what it was thought to be.
    pub fn step(&self, context: &Context, z: &Point, target: i64) -> Result<Option<Step>> {
        let exact_value = self.f.evaluate(context, self.order, z, self.slope + target - 4)?;
        let value = Value::new(&exact_value, self.slope + target - 4);
        let length = value.upper() - self.slope;
        let error = self.slope - (length - target).min(self.scale - length).max(0) - 12;
        let exact_slope = self.f.evaluate(context, self.order + 1, z, error)?;
        let slope = Value::new(&exact_slope, error);
        let Some(least) = slope.lower() else { return Ok(None) };
        let weight = Point { re: Dyadic::new((self.order + 1).into(), 0), im: Dyadic::ZERO };
        let next = (z - &exact_value.floor_div(&(&exact_slope * &weight), target - 4)).rounded(target - 2);
        context.record(|statistics| statistics.newton_steps += 1);
        Ok(Some(Step { value, slope, length: value.upper() - least, next }))
    }
}

/// log2 of a radius that meets `precision`, unless the disk is too wide to tell the size of its root.
pub fn goal(disk: &Enclosure, precision: Precision) -> Option<i64> {
    // A radius of 2^(size-3) leaves every point of the disk above 2^(size-2).
    let size = disk.centre.magnitude();
    match precision {
        Precision::Absolute(bits) => Some(-(bits as i64) - 1),
        Precision::Relative(bits) => (disk.log_radius <= size - 3).then(|| size - 3 - bits as i64),
    }
}

/// Narrows the disk of a simple root of `f` until its diameter meets `precision`.
pub fn refine(context: &Context, f: &Polynomial, disk: &mut Enclosure, precision: Precision) -> Result<()> {
    let mut gain = 32;
    loop {
        let goal = goal(disk, precision).unwrap_or(disk.log_radius - gain);
        if disk.log_radius <= goal {
            return Ok(());
        }
        narrow(context, f, disk, goal)?;
        gain *= 2;
    }
}

/// Replaces the disk by one inside it, of radius at most `2^goal`. That one holds a root, and so the same.
pub fn narrow(context: &Context, f: &Polynomial, disk: &mut Enclosure, goal: i64) -> Result<()> {
    let goal = goal.min(disk.log_radius - 3);
    let finest = goal - ceil_log2(f.degree()) - 12;
    let scale = disk.centre.magnitude().max(disk.log_radius + 8);
    let newton = Newton { f, order: 0, slope: slope_at(context, f, &disk.centre)?, scale };
    let (mut z, mut error) = (disk.centre.clone(), disk.log_radius);
    for _ in 0..MOST_STEPS {
        let target = (2 * error - scale - 8).max(finest);
        let Some(step) = newton.step(context, &z, target)? else { break };
        if let Some(distance) =
            f.root_distance(&step.value, &step.slope).filter(|distance| distance + 2 <= goal)
        {
            let narrower = Enclosure::around(&z, distance, false);
            if !disk.contains(&narrower) {
                break;
            }
            *disk = narrower;
            return Ok(());
        }
        (z, error) = (step.next, target.max(2 * step.length - scale).min(error));
    }
    Err(Error::Internal("Newton's iteration left the disk of a root".into()))
}

/// About log2 of `|f'(z)|`, which is not zero.
fn slope_at(context: &Context, f: &Polynomial, z: &Point) -> Result<i64> {
    let (mut slope, mut gain) = (f.estimate(context, 1, z.approximate())?, 64);
    while slope.lower().is_none() {
        slope = f.value(context, 1, z, slope.error - gain)?;
        gain *= 2;
    }
    Ok(slope.mid.exponent)
}
