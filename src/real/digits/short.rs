//! The stages that enclose roots to about the length of a word, run on all the roots of one polynomial.

use super::bracket::{Bracket, Enclosure};
use super::fractions::{Quotient, simplest_in};
use super::interpolation::Interpolator;
use super::newton::{self, Coefficient, RANGE, Starts};
use super::table::LEAST_LIMBS;
use super::terms::{Polynomial, Terms};
use crate::arith::{NO_MAGNITUDE, Round, Sign, Slope};
use crate::control::{Context, Result};
use rug::Rational;
use smallvec::SmallVec;

/// About the most relative bits that these stages are sure to give.
pub const MOST_BITS: i64 = 62;
/// From this degree on, a polynomial in `x^k` is evaluated at `x^k`. Below it, the k-th root costs more.
const DEFLATION_DEGREE: usize = 16;
/// Doubles are not tried where the highest power of a root is past 2^this.
const LARGEST_POWER: f64 = 800.0;
/// A bracket whose ends share this many bits is left to the long stages, if they are needed anyway.
const NEARLY_A_WORD: i64 = 48;
/// Rational roots are looked for once doubles have failed on this many roots (wilkinson-30).
const MANY_ROOTS: usize = 16;
/// Dividing out a root is dearer than interpolation past this many bits for each degree in a coefficient.
const LONGEST_DIVIDEND: i64 = 64;
/// About the nanoseconds that a root takes for each coefficient: in doubles, and for each limb of a table.
const DOUBLES_COST: usize = 6;
const WORDS_COST: usize = 8;
/// The roots of one task are a fixed share, so that results do not depend on the threads.
const TASKS: usize = 8;
const MOST_IN_A_TASK: usize = 64;

/// One root on its way through the stages.
pub struct Job {
    /// Its position in the caller's list.
    pub index: usize,
    pub bracket: Bracket,
    /// The relative bits that are wanted.
    pub bits: i64,
    /// The enclosure of `root^stride`, which lies in the same power of the bracket.
    pub power: Option<Enclosure>,
    pub exact: Option<Box<Rational>>,
    /// The limbs that a value near the root took.
    pub limbs: usize,
}

pub type Jobs = SmallVec<[Job; 4]>;

impl Job {
    #[inline]
    pub fn new(index: usize, bracket: Bracket, bits: i64) -> Job {
        Job { index, bracket, bits, power: None, exact: None, limbs: LEAST_LIMBS }
    }

    /// The enclosure of the root itself.
    #[inline]
    pub fn enclosure(&self, terms: &Terms) -> Option<Enclosure> {
        self.power?.root(terms.stride, self.bracket.negative)
    }

    fn is_open(&self) -> bool {
        self.power.is_none() && self.exact.is_none()
    }
}

/// Reads the terms, and returns the greatest k for which they are those of a polynomial in `x^k`.
#[inline]
pub fn read(context: &Context, terms: &mut Terms) -> Result<usize> {
    terms.fill(context, None)?;
    if terms.stride > 1 {
        return Ok(terms.stride);
    }
    let stride = terms.greatest_stride();
    if terms.list.len() > DEFLATION_DEGREE {
        terms.deflate(stride);
    }
    Ok(stride)
}

/// Encloses as many of the roots as it can. They are in ascending order.
#[inline]
pub fn run(context: &Context, f: &dyn Polynomial, terms: &Terms, jobs: &mut [Job]) -> Result<()> {
    let mut coefficients = SmallVec::new();
    terms.to_doubles(context, &mut coefficients)?;
    let work = (DOUBLES_COST * coefficients.len()).saturating_mul(jobs.len());
    let tasks = jobs.chunks_mut(task_len(jobs.len()).next_multiple_of(4));
    context.map(tasks, work, |context, jobs| in_doubles(context, &coefficients, terms.stride, jobs))?;
    if jobs.iter().any(Job::is_open) { in_integers(context, f, terms, jobs) } else { Ok(()) }
}

fn task_len(jobs: usize) -> usize {
    jobs.div_ceil(TASKS).clamp(1, MOST_IN_A_TASK)
}

#[inline]
fn in_doubles(context: &Context, f: &[Coefficient], stride: usize, jobs: &mut [Job]) -> Result<()> {
    let mut next = 0;
    loop {
        let (mut starts, mut members, mut count) = (Starts::default(), [0; 4], 0);
        while count < 4 && next < jobs.len() {
            if let Some([lo, hi, sign_below]) = start(jobs[next].bracket.power(stride), f.len()) {
                starts.set(count, lo, hi, sign_below);
                (members[count], count) = (next, count + 1);
            }
            next += 1;
        }
        if count == 0 {
            return Ok(());
        }
        let found = newton::enclose(context, f, &starts)?;
        context.record_precision(53);
        for lane in (0..count).filter(|lane| found.proved >> lane & 1 == 1) {
            let enclosure = Enclosure::around(found.x[lane], found.correction[lane], found.radius[lane]);
            jobs[members[lane]].power = Some(enclosure);
        }
    }
}

/// The ends of a bracket as doubles, and the sign below its root, if it is within the range of doubles.
#[inline]
fn start(bracket: Bracket, len: usize) -> Option<[f64; 3]> {
    if bracket.lo.magnitude().abs().max(bracket.hi.magnitude().abs()) >= RANGE {
        return None;
    }
    let (lo, hi) = (bracket.lo.to_f64(Round::Up), bracket.hi.to_f64(Round::Down));
    let may_overflow = (bracket.lo.magnitude() * len as i64) as f64 > LARGEST_POWER;
    if lo >= hi || (may_overflow && Slope::log2(lo) * len as f64 > LARGEST_POWER) {
        return None;
    }
    let sign = if bracket.inner_sign == Sign::Negative { -1.0 } else { 1.0 };
    Some(if bracket.negative { [-hi, -lo, -sign] } else { [lo, hi, sign] })
}

#[inline(never)]
fn in_integers(context: &Context, f: &dyn Polynomial, terms: &Terms, jobs: &mut [Job]) -> Result<()> {
    let mut open: Vec<&mut Job> = jobs.iter_mut().filter(|job| job.is_open()).collect();
    let (len, height) = (terms.list.len(), terms.list.iter().fold(0, |most, term| term.size.max(most)));
    if open.len() >= MANY_ROOTS
        && (terms.stride, terms.error) == (1, NO_MAGNITUDE)
        && height <= LONGEST_DIVIDEND * len as i64
    {
        divide_out_fractions(context, f, &mut open)?;
    }
    open.retain(|job| job.is_open() && (job.bits <= MOST_BITS || job.bracket.known_bits() < NEARLY_A_WORD));
    // The terms cancel by about a bit for each real root.
    let limbs = LEAST_LIMBS + open.len() / 64;
    let work = if f.is_shareable() { (WORDS_COST * limbs * len).saturating_mul(open.len()) } else { 0 };
    let (share, task_len) = (1.0 / open.len() as f64, task_len(open.len()));
    let done = context.map(open.chunks_mut(task_len), work, |context, jobs| {
        let mut interpolator = Interpolator::new(terms, jobs.len() > 1);
        for job in jobs {
            job.power = interpolator.enclose(context, job.bracket.power(terms.stride), job.bits)?;
            job.limbs = interpolator.limbs;
            if job.bits <= MOST_BITS {
                context.advance(share);
            }
        }
        Ok(())
    });
    done.map(drop)
}

/// Makes exact the roots that are the simplest fractions in their brackets.
fn divide_out_fractions(context: &Context, f: &dyn Polynomial, jobs: &mut [&mut Job]) -> Result<()> {
    let Some(mut quotient) = Quotient::of(context, f.function(context)?)? else { return Ok(()) };
    let candidates = jobs.iter().enumerate().filter_map(|(i, job)| Some((i, simplest_in(&job.bracket)?)));
    for (i, x) in quotient.divide_out(context, candidates.collect())? {
        jobs[i].exact = Some(Box::new(x));
    }
    Ok(())
}
