//! Pictures of an answer.

mod canvas;
mod dots;
mod graph;
mod plane;
mod scale;
mod title;
mod wide;
mod window;

use crate::args::Solve;
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::solve::{Found, Solution};
use graph::Graph;
use rootiso::text::Polynomial;
use std::path::Path;

pub fn write(
    path: &Path,
    polynomial: &Polynomial,
    solution: &Solution,
    args: &Solve,
    job: &Job,
) -> Result<()> {
    let (answer, alpha) = match solution {
        Solution::Plain(answer) => (answer, None),
        Solution::Over(alpha, answer) => (answer, Some(&alpha.1)),
        Solution::Conjugates(_) => unreachable!("the options of a plot select one conjugate"),
    };
    let variable = polynomial.variable().unwrap_or("x");
    let figure = match &answer.roots {
        Found::Count | Found::Region(_) => unreachable!("the options of a plot exclude a count"),
        Found::Complex(roots) => plane::figure(roots, variable),
        Found::Real(roots) => Graph { polynomial, alpha, variable, roots }
            .figure(args.interval.as_ref().map(|search| &search.ends), job)?,
    };
    let svg = figure.svg(&title::title(polynomial, answer, args, job)?);
    let svg = svg.map_err(|error| Failure::new(Status::Internal, error.to_string()))?;
    std::fs::write(path, svg).map_err(|error| Failure::from(error).within(path.to_str()))
}
