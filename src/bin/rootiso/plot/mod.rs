//! Pictures of an answer.

mod canvas;
mod graph;
mod scale;
mod values;
mod wide;
mod window;

use crate::args::Solve;
use crate::failure::{Failure, Result, Status};
use crate::input::{self, Format, Polynomial};
use crate::job::Job;
use crate::solve::{Answer, Found};
use crate::table;
use graph::Graph;
use rootiso::{Interval, Rational};
use std::path::Path;
use window::Window;

/// The most characters of a polynomial that a title shows.
const LONGEST_FORMULA: usize = 36;

pub fn write(path: &Path, polynomial: &Polynomial, answer: &Answer, args: &Solve, job: &Job) -> Result<()> {
    let figure = match &answer.roots {
        Found::Count => return Ok(()),
        Found::Real(roots) => {
            let (coefficients, denominator) = (&polynomial.columns[0], &polynomial.denominator);
            Graph { coefficients, denominator, variable: polynomial.variable(), roots }
                .figure(args.interval.as_ref(), job)?
        }
    };
    let svg = figure
        .svg(&title(polynomial, answer, args))
        .map_err(|error| Failure::new(Status::Internal, error.to_string()))?;
    std::fs::write(path, svg).map_err(|error| Failure::from(error).within(path.to_str()))
}

fn centre(interval: &Interval) -> Rational {
    Rational::from(&interval.lo + &interval.hi) / 2
}

/// The polynomial itself if it is short, and its degree otherwise.
fn title(polynomial: &Polynomial, answer: &Answer, args: &Solve) -> String {
    let bits: u64 = polynomial.columns.iter().flatten().map(|a| u64::from(a.significant_bits())).sum();
    let formula =
        (bits < 4 * LONGEST_FORMULA as u64).then(|| input::print(polynomial, Format::Expression)).flatten();
    let formula =
        formula.map(|formula| typeset(&formula)).filter(|formula| formula.chars().count() <= LONGEST_FORMULA);
    let name = formula.unwrap_or_else(|| format!("degree {}", polynomial.degree()));
    format!("{name}: {}", table::summary(answer, args))
}

fn typeset(formula: &str) -> String {
    let mut is_raised = false;
    let typeset = |c: char| {
        is_raised = c == '^' || (is_raised && c.is_ascii_digit());
        match c {
            '^' => None,
            '*' => Some('\u{2009}'),
            '-' => Some('\u{2212}'),
            _ if is_raised => c.to_digit(10).map(|digit| input::SUPERSCRIPTS[digit as usize]),
            _ => Some(c),
        }
    };
    formula.chars().filter_map(typeset).collect()
}
