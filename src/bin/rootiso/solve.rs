//! Puts one polynomial to the library.

use crate::args::{Ends, Solve};
use crate::digits::{self, Real};
use crate::disks::{self, Complex};
use crate::failure::{Failure, Result, Status};
use crate::input::{Polynomial, Ring};
use crate::job::Job;
use rootiso::{Algebraic, Options, Roots, Statistics};
use std::time::{Duration, Instant};

pub enum Solution {
    Plain(Answer),
    /// At one root of the defining polynomial.
    Over(Box<(Real, Algebraic)>, Answer),
    /// At each, with `None` where the polynomial vanishes.
    Conjugates(Vec<(Real, Option<Answer>)>),
}

/// The roots of one polynomial.
pub struct Answer {
    pub count: usize,
    pub roots: Found,
    /// With the time that the search took, if --stats asks for them.
    pub statistics: Option<(Statistics, Duration)>,
}

pub enum Found {
    Count,
    Real(Vec<Real>),
    Complex(Vec<Complex>),
}

impl Solution {
    pub fn answers(&self) -> Vec<&Answer> {
        match self {
            Solution::Plain(answer) | Solution::Over(_, answer) => vec![answer],
            Solution::Conjugates(all) => all.iter().flat_map(|(_, answer)| answer).collect(),
        }
    }
}

pub fn solve(polynomial: &Polynomial, args: &Solve, job: &Job) -> Result<Solution> {
    match &args.alpha {
        _ if args.complex => complex(polynomial, args, job).map(Solution::Plain),
        _ if polynomial.ring == Ring::Gaussian => {
            Err(Failure::new(Status::Input, "the coefficients are complex: find the roots with --complex"))
        }
        Some(defining) if polynomial.variable.is_none() && polynomial.columns.len() > 1 => {
            let name = defining.variable();
            Err(Failure::new(
                Status::Input,
                format!("there is no variable beside '{name}', which --alpha defines"),
            ))
        }
        Some(defining) if args.selects_conjugate() => one_conjugate(polynomial, defining, args, job),
        Some(defining) => all_conjugates(polynomial, defining, args, job),
        None => real(polynomial, args, job).map(Solution::Plain),
    }
}

/// Runs one search under the options given, and times it.
fn search<T>(
    args: &Solve,
    job: &Job,
    call: impl FnOnce(&Options) -> rootiso::Result<T>,
) -> Result<(T, Duration)> {
    let (mut options, Ends(lo, hi)) = (job.options("isolating")?, args.interval.clone().unwrap_or_default());
    let exact_rationals = !args.count && !args.complex && args.digits > 0;
    options.set_method(args.method).set_exact_rationals(exact_rationals).set_interval(lo, hi)?;
    let start = Instant::now();
    Ok((call(&options)?, start.elapsed()))
}

fn real_answer(mut roots: Roots, time: Duration, args: &Solve, job: &Job) -> Result<Answer> {
    let found =
        if args.count { Found::Count } else { Found::Real(digits::describe(&mut roots, args.digits, job)?) };
    Ok(Answer {
        count: roots.len(),
        roots: found,
        statistics: args.stats.then(|| (roots.statistics(), time)),
    })
}

fn real(polynomial: &Polynomial, args: &Solve, job: &Job) -> Result<Answer> {
    let coefficients = &polynomial.columns[0];
    if args.count && !args.stats {
        let (count, _) = search(args, job, |options| rootiso::count(coefficients, options))?;
        return Ok(Answer { count, roots: Found::Count, statistics: None });
    }
    let (roots, time) = search(args, job, |options| rootiso::isolate(coefficients, options))?;
    real_answer(roots, time, args, job)
}

fn complex(polynomial: &Polynomial, args: &Solve, job: &Job) -> Result<Answer> {
    let (re, im) = (&polynomial.columns[0], polynomial.columns.get(1).map(Vec::as_slice));
    let (mut disks, time) = search(args, job, |options| rootiso::isolate_complex(re, im, options))?;
    let found = if args.count {
        Found::Count
    } else {
        Found::Complex(disks::describe(&mut disks, args.digits, job)?)
    };
    Ok(Answer {
        count: disks.len(),
        roots: found,
        statistics: args.stats.then(|| (disks.statistics(), time)),
    })
}

/// The real roots of the defining polynomial within --alpha-interval.
fn candidates(defining: &Polynomial, args: &Solve, job: &Job) -> Result<(Roots, Vec<Real>)> {
    let (mut options, Ends(lo, hi)) =
        (job.options("isolating")?, args.alpha_interval.clone().unwrap_or_default());
    options.set_exact_rationals(args.digits > 0).set_interval(lo, hi)?;
    let mut roots = rootiso::isolate(&defining.columns[0], &options)?;
    let shown = digits::describe(&mut roots, args.digits, job)?;
    Ok((roots, shown))
}

fn one_conjugate(
    polynomial: &Polynomial,
    defining: &Polynomial,
    args: &Solve,
    job: &Job,
) -> Result<Solution> {
    let (roots, mut shown) = candidates(defining, args, job)?;
    let refuse = |message: String| Err(Failure::new(Status::Usage, message));
    let index = match (args.conjugate.map(usize::from), roots.len()) {
        (Some(number), count) if number > count => {
            return refuse(format!(
                "--conjugate {number} is past the {count} distinct real roots of --alpha"
            ));
        }
        (Some(number), _) => number - 1,
        (None, 1) => 0,
        (None, count) => {
            return refuse(format!("--alpha-interval holds {count} roots of --alpha, and must hold one"));
        }
    };
    let alpha = Algebraic::from_root(&roots, index, &job.step_options()?)?;
    let (roots, time) =
        search(args, job, |options| rootiso::isolate_extension(&alpha, &polynomial.rows(), options))?;
    Ok(Solution::Over(Box::new((shown.swap_remove(index), alpha)), real_answer(roots, time, args, job)?))
}

fn all_conjugates(
    polynomial: &Polynomial,
    defining: &Polynomial,
    args: &Solve,
    job: &Job,
) -> Result<Solution> {
    let (_, shown) = candidates(defining, args, job)?;
    let isolate =
        |options: &Options| rootiso::isolate_conjugates(&defining.columns[0], &polynomial.rows(), options);
    let (conjugates, time) = search(args, job, isolate)?;
    let answers = shown.into_iter().zip(conjugates).map(|(alpha, conjugate)| {
        Ok((alpha, conjugate.roots.map(|roots| real_answer(roots, time, args, job)).transpose()?))
    });
    answers.collect::<Result<_>>().map(Solution::Conjugates)
}
