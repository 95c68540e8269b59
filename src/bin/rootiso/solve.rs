//! Puts one polynomial to the library.

use crate::args::{Ends, Solve};
use crate::bitstream;
use crate::digits::{self, Real};
use crate::disks::{self, Complex};
use crate::failure::{Failure, Result, Status};
use crate::input::{Polynomial, Product, Ring};
use crate::job::Job;
use rootiso::{Algebraic, Disks, Options, Precision, Roots, Statistics};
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

impl Answer {
    /// Adds the root 0, if `zero` holds it.
    fn with_zero(mut self, zero: Answer) -> Answer {
        self.count += zero.count;
        match (&mut self.roots, zero.roots) {
            (Found::Real(roots), Found::Real(zero)) => {
                let at = roots.partition_point(|root| root.interval.lo < 0);
                roots.splice(at..at, zero);
            }
            (Found::Complex(roots), Found::Complex(zero)) => {
                let at = roots.partition_point(Complex::is_before_zero);
                roots.splice(at..at, zero);
            }
            _ => {}
        }
        self
    }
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
    if polynomial.is_complex() && !args.complex {
        return Err(Failure::new(
            Status::Input,
            "the coefficients are complex: find the roots with --complex",
        ));
    }
    if let Ring::Constants(products) = &polynomial.ring {
        let solve = if args.complex { complex_with_constants } else { real_with_constants };
        // The library takes an oracle that ran out of time for one that failed.
        return solve(polynomial, products, args, job)
            .map(Solution::Plain)
            .or_else(|failure| job.remaining().and(Err(failure)));
    }
    match &args.alpha {
        _ if args.complex => complex(polynomial, args, job).map(Solution::Plain),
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
    let (disks, time) = search(args, job, |options| rootiso::isolate_complex(re, im, options))?;
    complex_answer(disks, time, args, job)
}

fn complex_answer(mut disks: Disks, time: Duration, args: &Solve, job: &Job) -> Result<Answer> {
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

/// The root 0 is found apart, as approximations cannot show it. The others are refined until they are clear of it.
fn real_with_constants(
    polynomial: &Polynomial,
    products: &[Product],
    args: &Solve,
    job: &Job,
) -> Result<Answer> {
    if let Some((alpha, rows)) = bitstream::over_one_radical(polynomial, products, &job.step_options()?)? {
        let (roots, time) = search(args, job, |options| rootiso::isolate_extension(&alpha, &rows, options))?;
        return real_answer(roots, time, args, job);
    }
    let zeros = bitstream::zeros(polynomial);
    let oracle = bitstream::oracle(polynomial, products, zeros, false, job.deadline);
    let (roots, time) = search(args, job, |options| {
        let mut options = options.clone();
        options.set_exact_rationals(false).set_precision((zeros > 0).then_some(Precision::Relative(1)))?;
        rootiso::isolate_oracle(polynomial.degree() + 1 - zeros, oracle, &options)
    })?;
    let (zero, _) = search(args, job, |options| rootiso::isolate(&bitstream::monomial(zeros), options))?;
    Ok(real_answer(roots, time, args, job)?.with_zero(real_answer(zero, time, args, job)?))
}

fn complex_with_constants(
    polynomial: &Polynomial,
    products: &[Product],
    args: &Solve,
    job: &Job,
) -> Result<Answer> {
    let zeros = bitstream::zeros(polynomial);
    let part = |imaginary| bitstream::oracle(polynomial, products, zeros, imaginary, job.deadline);
    let im = polynomial.is_complex().then(|| Box::new(part(true)) as _);
    let (disks, time) = search(args, job, |options| {
        let mut options = options.clone();
        options.set_precision((zeros > 0).then_some(Precision::Relative(1)))?;
        rootiso::isolate_complex_oracle(polynomial.degree() + 1 - zeros, part(false), im, &options)
    })?;
    let (zero, _) =
        search(args, job, |options| rootiso::isolate_complex(&bitstream::monomial(zeros), None, options))?;
    Ok(complex_answer(disks, time, args, job)?.with_zero(complex_answer(zero, time, args, job)?))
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
