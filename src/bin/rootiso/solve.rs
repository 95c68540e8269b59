//! Puts one polynomial to the library.

use crate::args::Solve;
use crate::digits::{self, Real};
use crate::disks::{self, Complex};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::values::{Ends, numerators};
use rootiso::text::Polynomial;
use rootiso::{Algebraic, Disks, Integer, MPoly, Options, RegionCount, Roots, Statistics};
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
    Region(RegionCount),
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
    if polynomial.is_complex() && args.plot.is_some() && !args.complex {
        return Err(Failure::new(
            Status::Input,
            "the coefficients are complex, so there is no graph: add --complex",
        ));
    }
    match args.defining() {
        Some(defining) if polynomial.variable().is_none() && polynomial.numerators().is_none() => {
            let name = defining.variable().unwrap_or_default();
            Err(Failure::new(
                Status::Input,
                format!("there is no variable beside '{name}', which --alpha defines"),
            ))
        }
        Some(defining) if args.selects_conjugate() => one_conjugate(polynomial, defining, args, job),
        Some(defining) => all_conjugates(polynomial, defining, args, job),
        None if args.complex || args.regions.chosen().is_some() => {
            complex(args, job, |options| polynomial.isolate_complex(options)).map(Solution::Plain)
        }
        None => real(polynomial, args, job).map(Solution::Plain),
    }
}

/// Runs one search under the options given, and times it.
fn search<T>(
    args: &Solve,
    job: &Job,
    call: impl FnOnce(&Options) -> rootiso::Result<T>,
) -> Result<(T, Duration)> {
    let (mut options, Ends(lo, hi)) =
        (job.options("isolating")?, args.interval.clone().unwrap_or_default().ends);
    let exact_rationals = !args.count && !args.complex && args.digits > 0;
    options.set_method(args.method).set_exact_rationals(exact_rationals).set_interval(lo, hi)?;
    let start = Instant::now();
    match call(&options) {
        Err(error @ rootiso::Error::PrecisionExhausted(_)) if args.precision_limit.is_some() => {
            Err(Failure::new(Status::Limit, format!("{error}; --precision-limit set that limit")))
        }
        outcome => Ok((outcome?, start.elapsed())),
    }
}

fn real_answer(mut roots: Roots, time: Duration, args: &Solve, job: &Job) -> Result<Answer> {
    if let Some(search) = &args.interval {
        let [lo, hi] = search.exact.each_ref().map(|end| end.as_ref().map(|end| &end.1));
        roots.restrict(lo, hi, &job.step_options()?)?;
    }
    let found =
        if args.count { Found::Count } else { Found::Real(digits::describe(&mut roots, args.digits, job)?) };
    Ok(Answer {
        count: roots.len(),
        roots: found,
        statistics: args.stats.then(|| (roots.statistics(), time)),
    })
}

fn real(polynomial: &Polynomial, args: &Solve, job: &Job) -> Result<Answer> {
    let has_exact_end = args.interval.iter().flat_map(|search| &search.exact).any(Option::is_some);
    if args.count && !args.stats && !has_exact_end {
        let (count, _) = search(args, job, |options| polynomial.count(options))?;
        return Ok(Answer { count, roots: Found::Count, statistics: None });
    }
    let (roots, time) = search(args, job, |options| polynomial.isolate(options))?;
    real_answer(roots, time, args, job)
}

fn complex(
    args: &Solve,
    job: &Job,
    isolate: impl FnOnce(&Options) -> rootiso::Result<Disks>,
) -> Result<Answer> {
    let (disks, time) = search(args, job, |options| isolate(options.clone().set_exact_rationals(false)))?;
    complex_answer(disks, time, args, job)
}

/// The polynomial in alpha and then the unknown.
fn in_two_variables(rows: &[Vec<Integer>]) -> Result<MPoly> {
    let terms = rows.iter().zip(0..).flat_map(|(row, i)| row.iter().zip(0..).map(move |(c, j)| (c, [j, i])));
    Ok(MPoly::new(2, terms)?)
}

fn complex_answer(mut disks: Disks, time: Duration, args: &Solve, job: &Job) -> Result<Answer> {
    let found = match args.regions.chosen() {
        Some(named) => Found::Region(disks.count_in_region(&named.region, &job.options("counting")?)?),
        None if args.count => Found::Count,
        None => Found::Complex(disks::describe(&mut disks, args.digits, job)?),
    };
    Ok(Answer {
        count: disks.len(),
        roots: found,
        statistics: args.stats.then(|| (disks.statistics(), time)),
    })
}

/// The coefficients as polynomials in the number that --alpha defines.
pub fn rows(polynomial: &Polynomial) -> Result<Vec<Vec<Integer>>> {
    polynomial.rows().ok_or_else(|| {
        Failure::new(Status::Input, "the coefficients are complex, and --alpha needs real ones")
    })
}

/// The real roots of the defining polynomial within --alpha-interval.
fn candidates(defining: &Polynomial, args: &Solve, job: &Job) -> Result<(Roots, Vec<Real>)> {
    let (mut options, Ends(lo, hi)) =
        (job.options("isolating")?, args.alpha_interval.clone().unwrap_or_default());
    options.set_exact_rationals(args.digits > 0).set_interval(lo, hi)?;
    let mut roots = defining.isolate(&options)?;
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
    let rows = rows(polynomial)?;
    let answer = if args.complex {
        let f = in_two_variables(&rows)?;
        complex(args, job, |options| rootiso::isolate_complex_at(&f, &[&alpha], options))?
    } else {
        let (roots, time) = search(args, job, |options| rootiso::isolate_extension(&alpha, &rows, options))?;
        real_answer(roots, time, args, job)?
    };
    Ok(Solution::Over(Box::new((shown.swap_remove(index), alpha)), answer))
}

fn all_conjugates(
    polynomial: &Polynomial,
    defining: &Polynomial,
    args: &Solve,
    job: &Job,
) -> Result<Solution> {
    let (alphas, shown) = candidates(defining, args, job)?;
    let rows = rows(polynomial)?;
    if args.complex {
        let f = in_two_variables(&rows)?;
        let answers = shown.into_iter().enumerate().map(|(index, shown)| {
            let alpha = Algebraic::from_root(&alphas, index, &job.step_options()?)?;
            let (disks, time) =
                search(args, job, |options| match rootiso::isolate_complex_at(&f, &[alpha], options) {
                    Err(rootiso::Error::ZeroPolynomial) => Ok(None),
                    disks => disks.map(Some),
                })?;
            Ok((shown, disks.map(|disks| complex_answer(disks, time, args, job)).transpose()?))
        });
        return answers.collect::<Result<_>>().map(Solution::Conjugates);
    }
    let isolate = |options: &Options| rootiso::isolate_conjugates(numerators(defining), &rows, options);
    let (conjugates, time) = search(args, job, isolate)?;
    let answers = shown.into_iter().zip(conjugates).map(|(alpha, conjugate)| {
        Ok((alpha, conjugate.roots.map(|roots| real_answer(roots, time, args, job)).transpose()?))
    });
    answers.collect::<Result<_>>().map(Solution::Conjugates)
}
