//! Puts one polynomial to the library.

use crate::args::{Ends, Solve};
use crate::digits::{Real, describe};
use crate::failure::{Failure, Result, Status};
use crate::input::{Polynomial, Ring};
use crate::job::Job;
use rootiso::{Options, Roots, Statistics};
use std::time::{Duration, Instant};

/// What was found for one polynomial.
pub struct Answer {
    pub count: usize,
    pub roots: Found,
    /// With the time that the search took, if --stats asks for them.
    pub statistics: Option<(Statistics, Duration)>,
}

pub enum Found {
    Count,
    Real(Vec<Real>),
}

pub fn solve(polynomial: &Polynomial, args: &Solve, job: &Job) -> Result<Answer> {
    if polynomial.ring == Ring::Gaussian {
        return Err(Failure::new(Status::Input, "the coefficients are complex"));
    }
    let coefficients = &polynomial.columns[0];
    if args.count && !args.stats {
        let count = rootiso::count(coefficients, &search_options(args, job)?)?;
        return Ok(Answer { count, roots: Found::Count, statistics: None });
    }
    let start = Instant::now();
    real_answer(rootiso::isolate(coefficients, &search_options(args, job)?)?, start, args, job)
}

fn search_options(args: &Solve, job: &Job) -> Result<Options> {
    let (mut options, Ends(lo, hi)) = (job.options("isolating")?, args.interval.clone().unwrap_or_default());
    options
        .set_method(args.method)
        .set_exact_rationals(!args.count && args.digits > 0)
        .set_interval(lo, hi)?;
    Ok(options)
}

fn real_answer(mut roots: Roots, start: Instant, args: &Solve, job: &Job) -> Result<Answer> {
    let statistics = args.stats.then(|| (roots.statistics(), start.elapsed()));
    let found = if args.count { Found::Count } else { Found::Real(describe(&mut roots, args.digits, job)?) };
    Ok(Answer { count: roots.len(), roots: found, statistics })
}
