//! Narrows the disks of simple roots by Newton's iteration, many roots to a pass.
//!
//! A pass reads the value and the slope at each point. There are two ways to prove a disk from them. With a
//! bound on the second derivative, Rouché's theorem gives one around the next point. Where that bound is
//! too rough, as it is if the terms cancel, the next pass finds a root within `n |f/f'|` of its own point.

use super::enclosure::Enclosure;
use super::polynomial::Polynomial;
use super::values::{Query, Reading, Value, evaluate_all, read_models};
use crate::arith::{Dyadic, NO_MAGNITUDE, Point, ceil_log2, multiplication_cost};
use crate::control::{Context, Error, Result};

/// Each pass doubles the bits of a point or those that its slope is sought with, so this many are a defect.
const MOST_PASSES: usize = 100;
/// Up to this many bits, a step costs about the same whatever it aims at.
const FREE_BITS: i64 = 80;
/// The bits that a slope must have for a step.
const LEAST_SLOPE_BITS: i64 = 10;
/// The bits by which the guess at a slope is lowered at first, if the slope is lost in its error.
const FIRST_DESCENT_BITS: i64 = 64;
/// The bits that a model is asked for in addition, once its value has been too rough for a root.
const DOUBT_BITS: i64 = 32;
/// A quotient of up to this many bits is formed in doubles.
const SHORT_QUOTIENT_BITS: i64 = 44;
/// Nanoseconds for one step at a short point.
const STEP_COST: usize = 1500;

/// The iteration towards one root. Sizes are given by their log2.
struct Track<'a> {
    index: usize,
    disk: &'a Enclosure,
    goal: i64,
    z: Point,
    /// About the distance from z to the root.
    distance: i64,
    /// About the distance at which a step would gain nothing. It is lowered when a step gains too little.
    scale: i64,
    /// The length of the last step.
    length: Option<i64>,
    /// About the size of f', and the bits by which that guess is lowered next.
    slope: i64,
    descent: i64,
    /// The bits that a model is asked for in addition. `None` once a model has failed at this root.
    doubt: Option<i64>,
    result: Option<Enclosure>,
}

/// For each disk and goal, a disk inside it of radius at most `2^goal`. That holds a root, and so the same.
pub fn narrow_all(
    context: &Context,
    f: &Polynomial,
    requests: &[(&Enclosure, i64)],
) -> Result<Vec<Enclosure>> {
    context.make_room((size_of::<Track>() + 512) as u64 * requests.len() as u64)?;
    let start =
        |(index, &(disk, goal))| context.spend(STEP_COST / 4).map(|()| Track::new(f, index, disk, goal));
    let mut tracks = requests.iter().enumerate().map(start).collect::<Result<Vec<_>>>()?;
    let mut disks = vec![Enclosure::ORIGIN; requests.len()];
    context.begin_phase();
    for _ in 0..MOST_PASSES {
        let is_read = by_models(context, f, &mut tracks)?;
        let unread =
            tracks.iter_mut().zip(is_read).filter_map(|(track, is_read)| (!is_read).then_some(track));
        by_horner(context, f, unread.collect())?;
        context.advance(0.5 / MOST_PASSES as f64);
        let before = tracks.len();
        tracks.retain_mut(|track| track.result.take().map(|disk| disks[track.index] = disk).is_none());
        context.advance(0.5 * (before - tracks.len()) as f64 / disks.len() as f64);
        if tracks.is_empty() {
            return Ok(disks);
        }
    }
    Err(Error::Internal("Newton's iteration did not reach a root".into()))
}

/// Takes a step wherever a local model is the cheaper way, and says for which tracks it did.
fn by_models(context: &Context, f: &Polynomial, tracks: &mut [Track]) -> Result<Vec<bool>> {
    let aim = |track: &Track| track.target(track.goal - 4);
    let open: Vec<usize> = (0..tracks.len()).filter(|&i| tracks[i].doubt.is_some()).collect();
    let query = |&i: &usize| (&tracks[i].z, aim(&tracks[i]) - tracks[i].doubt.unwrap_or(0));
    let mut readings: Vec<Option<Reading>> = tracks.iter().map(|_| None).collect();
    for (index, reading) in read_models(context, f, &open.iter().map(query).collect::<Vec<Query>>())? {
        readings[open[index]] = Some(reading);
    }
    let work = STEP_COST * readings.iter().flatten().count();
    context.map(tracks.iter_mut().zip(readings), work, |context, (track, reading)| {
        let Some(reading) = reading else { return Ok(false) };
        let (target, slope) = (aim(track), Value::new(&reading.slope, reading.slope_error));
        let is_rough = reading.value_error > slope.mid.exponent + target - 2;
        let is_proved = slope.is_accurate(LEAST_SLOPE_BITS) && track.step(context, f, &reading, target)?;
        track.doubt = match track.doubt {
            Some(0) if is_proved && is_rough => Some(DOUBT_BITS),
            doubt => doubt.filter(|_| is_proved && !is_rough),
        };
        Ok(true)
    })
}

/// Takes a step on f itself, wherever the slope turns out as large as it was guessed to be.
fn by_horner(context: &Context, f: &Polynomial, mut tracks: Vec<&mut Track>) -> Result<()> {
    // The bound `n |f/f'|` costs these bits.
    let aim = |track: &Track| track.target(track.goal - ceil_log2(f.degree()) - 6);
    let slope_error =
        |track: &Track| track.slope - (track.distance - aim(track)).max(0) - LEAST_SLOPE_BITS - 6;
    let queries: Vec<Query> = tracks.iter().map(|track| (&track.z, slope_error(track))).collect();
    let slopes = evaluate_all(context, f, 1, &queries)?;

    let mut ready = Vec::new();
    for (track, slope) in tracks.drain(..).zip(slopes) {
        let found = Value::new(&slope, slope_error(track));
        if found.is_accurate(LEAST_SLOPE_BITS) {
            track.slope = found.mid.exponent;
            ready.push((track, slope, found.error));
        } else if found.is_accurate(2) {
            track.slope = found.mid.exponent;
        } else {
            (track.slope, track.descent) = (found.error - track.descent, 2 * track.descent);
        }
    }
    let value_error = |track: &Track| track.slope + aim(track) - 3;
    let queries: Vec<Query> = ready.iter().map(|(track, ..)| (&track.z, value_error(track))).collect();
    let values = evaluate_all(context, f, 0, &queries)?;
    let work =
        ready.iter().map(|(track, ..)| step_cost(track.z.magnitude().max(track.scale) - aim(track))).sum();
    let steps =
        context.map(ready.into_iter().zip(values), work, |context, ((track, slope, slope_error), value)| {
            let ((bend, reach), target) = (bend_near(f, &track.z), aim(track));
            let reading = Reading { value, value_error: value_error(track), slope, slope_error, bend, reach };
            let distance = f.root_distance(
                &Value::new(&reading.value, reading.value_error),
                &Value::new(&reading.slope, slope_error),
            );
            match distance.filter(|distance| distance + 2 <= track.goal) {
                Some(distance) => track.finish(distance),
                None => track.step(context, f, &reading, target).map(drop),
            }
        });
    steps.map(drop)
}

fn step_cost(bits: i64) -> usize {
    STEP_COST + 8 * multiplication_cost(bits / 2, bits / 2)
}

/// log2 of a bound on f'' near `z`, and of the distance from z within which it holds.
///
/// That distance is at most `|z| / 4n`. Within it, a term grows by less than `exp(1/4)`, and `1/|x|^2` by less
/// than 16/9. The factors `k (k - 1)` sum to less than `n^3 / 3 + n^2`, or `4 n^3 / 3`. So the second derivative
/// is at most `3.1 n^3 / |z|^2` times the largest term at z. One more bit covers the logarithms in doubles.
fn bend_near(f: &Polynomial, z: &Point) -> (i64, i64) {
    if *z == Point::ZERO {
        return (0, NO_MAGNITUDE);
    }
    let (log_n, least) = (ceil_log2(f.degree()), z.magnitude() - 1);
    let largest = f.polygon.largest_term(z.approximate().log2()).ceil() as i64;
    (largest + 3 * log_n - 2 * least + 3, least - log_n - 2)
}

/// `z - value / slope`, to within `2^(target - 1)`.
///
/// In units of `2^target`, the last rounding adds 0.18. A quotient in doubles is off by less than 16u of
/// itself, which is below 0.13, and an exact one is cut by less than 0.18.
pub fn newton_point(z: &Point, value: &Point, slope: &Point, target: i64) -> Point {
    let step = match value.magnitude() - slope.magnitude() - target <= SHORT_QUOTIENT_BITS {
        true => Point::of(value.approximate() / slope.approximate()),
        false => value.floor_div(slope, target - 3),
    };
    (z - &step).rounded(target - 2)
}

/// log2 of a distance within which of `z - value / slope` the function has a root, if the reading shows one.
///
/// Let s be the slope and N that point. On a circle of radius r around N, whose points are within R of z,
/// the function differs from the line `s (x - N)` by at most the sum of:
/// - the error of the value;
/// - R times the error of the slope;
/// - `R^2 / 2` times the bend.
///
/// The radius makes each at most `|s| r / 4`, so by Rouché's theorem there is a root inside. Both the step
/// and r are at most `2^length`, so that R is twice that.
fn rouche_distance(reading: &Reading) -> Option<i64> {
    let least = reading.slope.magnitude() - 1;
    let length = (reading.value.magnitude() + 1).max(reading.value_error + 2) - least;
    let errors = [reading.value_error, reading.slope_error + length + 1, reading.bend + 2 * length + 1];
    let radius = errors.into_iter().max()? + 2 - least;
    (radius <= length && length < reading.reach).then_some(radius)
}

impl<'a> Track<'a> {
    fn new(f: &Polynomial, index: usize, disk: &'a Enclosure, goal: i64) -> Track<'a> {
        let (z, distance) = (disk.centre.clone(), disk.log_radius - 1);
        let slope = match z == Point::ZERO {
            true => f.moduli[1].exponent,
            false => f.polygon.largest_term(z.approximate().log2()) as i64 - z.magnitude(),
        };
        let scale = (z.magnitude() - ceil_log2(f.degree())).max(distance + 9);
        Track {
            index,
            disk,
            goal,
            z,
            distance,
            scale,
            length: None,
            slope,
            descent: FIRST_DESCENT_BITS,
            doubt: Some(0),
            result: None,
        }
    }

    /// The error that the next point should have, if the last should have the error `2^last`. The steps are
    /// planned back from that, so that none is wasted.
    fn target(&self, last: i64) -> i64 {
        let mut target = last;
        while target < (2 * self.distance - self.scale).min(self.scale - FREE_BITS) {
            target = (target + self.scale).div_euclid(2) - 6;
        }
        target
    }

    /// Moves to the next point. It returns whether a root is proved to be near that, and finishes the track
    /// if it is near enough.
    fn step(&mut self, context: &Context, f: &Polynomial, reading: &Reading, target: i64) -> Result<bool> {
        context.spend(step_cost(self.z.magnitude().max(self.scale) - target))?;
        context.record(|statistics| statistics.newton_steps += 1);
        self.z = newton_point(&self.z, &reading.value, &reading.slope, target);
        // The old point is real, so the true step is real, and the computed one leaves the axis by less than half of
        // the radius that Rouché's theorem gives. The root within that radius therefore stays in the disk that `finish`
        // tests. If that disk lies in the old one, the root is the old one's and is real, so this move brings the point
        // nearer to it.
        if f.is_real() && self.disk.centre.im.is_zero() {
            self.z.im = Dyadic::ZERO;
        }
        let length = reading.value.magnitude() - reading.slope.magnitude() + 1;
        let noise = reading.value_error.max(reading.slope_error + length) - reading.slope.magnitude();
        if let Some(last) = self.length.replace(length).filter(|_| length > self.distance + 4) {
            self.scale = self.scale.min((2 * last - length).max(length + 8));
        }
        self.distance = (2 * length - self.scale).max(noise).max(target).min(self.disk.log_radius);
        let Some(radius) = rouche_distance(reading) else { return Ok(false) };
        let distance = radius.max(target - 1) + 1;
        if distance + 2 <= self.goal {
            self.finish(distance)?;
        }
        Ok(true)
    }

    /// Ends the track, for a root that is within `2^distance` of the point.
    fn finish(&mut self, distance: i64) -> Result<()> {
        let narrower = Enclosure::around(&self.z, distance, false);
        if !self.disk.contains(&narrower) {
            return Err(Error::Internal("Newton's iteration left the disk of a root".into()));
        }
        self.result = Some(narrower);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use rug::Integer;

    fn real(re: Dyadic) -> Point {
        Point { re, im: Dyadic::ZERO }
    }

    /// The function is `x (s + b x)`, with the value and the slope each off by all of its error.
    #[test]
    fn a_step_keeps_the_root_within_its_distance() {
        let (mut random, mut proved) = (Random::new(19), 0);
        for round in 0..6000 {
            let s = real(Dyadic::new(random.integer(round % 20 + 1) | 1, 0));
            let z = real(Dyadic::new(random.integer(30) | 1, -40 - random.below(40) as i64));
            let bend = s.magnitude() + random.below(40) as i64 - 20;
            let slope_error = s.magnitude() - 2 - random.below(60) as i64;
            let value_error = s.magnitude() + z.magnitude() + 4 - random.below(60) as i64;
            let target = z.magnitude() - random.below(70) as i64;
            let mut off = |log| real(Dyadic::new(Integer::from(random.below(2)) * 2 - 1, log));
            let bent = &off(bend - 1) * &z;
            let value = &(&z * &(&s + &bent)) + &off(value_error);
            let slope = &(&(&s + &bent) + &bent) + &off(slope_error);
            let reading = Reading { value, value_error, slope, slope_error, bend, reach: 0 };
            if let Some(radius) = rouche_distance(&reading).filter(|_| reading.slope != Point::ZERO) {
                let next = newton_point(&z, &reading.value, &reading.slope, target);
                assert!(
                    next.re.abs() <= &Dyadic::power_of_two(radius) + &Dyadic::power_of_two(target - 1),
                    "{round}"
                );
                proved += 1;
            }
        }
        assert!(proved > 3000, "{proved}");
    }

    /// For a sum of all the powers on the real axis, the second derivative is as large as it can be.
    #[test]
    fn the_bend_holds_on_the_rim() {
        for n in 2..70u32 {
            let ones = vec![(Integer::from(1) << 60u32) - 1u32; n as usize + 1];
            let f = Context::testing(|context| Polynomial::exact(context, vec![ones.clone()]));
            let z = real(Dyadic::power_of_two([0, 0, -9, 9][n as usize % 4]));
            let (bend, reach) = bend_near(&f, &z);
            let rim = &z.re + &Dyadic::power_of_two(reach);
            let term = |k: u32| Dyadic::new(ones[0].clone() * k * (k - 1), 0);
            assert!(
                (2..=n).rev().fold(Dyadic::ZERO, |sum, k| &(&sum * &rim) + &term(k)).magnitude() <= bend,
                "{n}"
            );
        }
    }
}
