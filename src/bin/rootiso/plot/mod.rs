//! Pictures of an answer.

mod canvas;
mod graph;
mod plane;
mod scale;
mod values;
mod wide;
mod window;

use crate::args::Solve;
use crate::bitstream;
use crate::failure::{Failure, Result, Status};
use crate::input::{self, Format, Polynomial, Product, Ring};
use crate::job::Job;
use crate::solve::{Answer, Found, Solution};
use crate::table;
use graph::Graph;
use rootiso::{Algebraic, Integer, Interval, Oracle, Precision, Rational};
use std::path::Path;
use window::Window;

/// The most characters of a polynomial that a title shows.
const LONGEST_FORMULA: usize = 36;

pub fn write(
    path: &Path,
    polynomial: &Polynomial,
    solution: &Solution,
    args: &Solve,
    job: &Job,
) -> Result<()> {
    let (answer, approximation) = match solution {
        Solution::Plain(answer) => match &polynomial.ring {
            Ring::Constants(products) if !args.complex => {
                (answer, Some(approximate(polynomial, products, job)?))
            }
            _ => (answer, None),
        },
        Solution::Over(alpha, answer) => (answer, Some(substitute(polynomial, alpha.1.clone(), job)?)),
        Solution::Conjugates(_) => unreachable!("the options of a plot select one conjugate"),
    };
    let variable = polynomial.variable();
    let figure = match &answer.roots {
        Found::Count => unreachable!("the options of a plot exclude a count"),
        Found::Complex(roots) => plane::figure(roots, variable),
        Found::Real(roots) => {
            let Polynomial { columns, denominator, .. } = approximation.as_ref().unwrap_or(polynomial);
            Graph { coefficients: &columns[0], denominator, variable, roots }
                .figure(args.interval.as_ref(), job)?
        }
    };
    let svg = figure.svg(&title(polynomial, answer, args));
    let svg = svg.map_err(|error| Failure::new(Status::Internal, error.to_string()))?;
    std::fs::write(path, svg).map_err(|error| Failure::from(error).within(path.to_str()))
}

/// A precision that allows for the cancellation that coefficients of this size and degree usually have.
fn working_bits(polynomial: &Polynomial) -> u64 {
    let height = polynomial.columns.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
    128 + 2 * u64::from(height) + 4 * (polynomial.degree() + polynomial.columns.len()) as u64
}

/// The polynomial with its constants rounded.
fn approximate(polynomial: &Polynomial, products: &[Product], job: &Job) -> Result<Polynomial> {
    let (oracle, bits) =
        (bitstream::oracle(polynomial, products, 0, false, job.deadline), working_bits(polynomial));
    let mut values = vec![Integer::new(); polynomial.degree() + 1];
    let outcome = oracle.approximate(&mut values, bits);
    job.remaining()?;
    outcome.map_err(|message| Failure::new(Status::Limit, message))?;
    let denominator = polynomial.denominator.clone() << bits as u32;
    Ok(Polynomial { variable: None, ring: Ring::Rational, columns: vec![values], denominator })
}

/// The polynomial at a rational number near alpha.
fn substitute(polynomial: &Polynomial, mut alpha: Algebraic, job: &Job) -> Result<Polynomial> {
    let bits = working_bits(polynomial);
    alpha.refine(Precision::Relative(bits), &job.options("drawing")?)?;
    let (alpha, unit) = (alpha.interval().0, Integer::from(1) << bits as u32);
    let value = |row: Vec<Integer>| {
        row.into_iter().rev().fold(Integer::new(), |sum, a| sum * alpha.numer() / alpha.denom() + a * &unit)
    };
    let columns = vec![polynomial.rows().into_iter().map(value).collect()];
    Ok(Polynomial {
        variable: None,
        ring: Ring::Rational,
        columns,
        denominator: unit * &polynomial.denominator,
    })
}

fn centre(interval: &Interval) -> Rational {
    Rational::from(&interval.lo + &interval.hi) / 2
}

/// The polynomial itself if it is short, and its degree otherwise.
fn title(polynomial: &Polynomial, answer: &Answer, args: &Solve) -> String {
    let bits: u64 = polynomial.columns.iter().flatten().map(|a| u64::from(a.significant_bits())).sum();
    let formula =
        (bits < 4 * LONGEST_FORMULA as u64).then(|| input::print(polynomial, Format::Expression)).flatten();
    // Only whole positive exponents have raised forms.
    let formula = formula.filter(|formula| !formula.contains("^(") && !formula.contains("^-"));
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
