//! The title of a picture.

use crate::args::Solve;
use crate::failure::Result;
use crate::job::Job;
use crate::solve::Answer;
use crate::table;
use rootiso::Error;
use rootiso::text::{Format, Polynomial};

/// The most characters of a polynomial that a title shows.
const LONGEST_FORMULA: usize = 36;
/// The memory, in bytes, in which the text of a polynomial is made if it can be short enough for a title.
const FORMULA_MEMORY: u64 = 1000;
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The polynomial itself if it is short, and its degree otherwise.
pub fn title(polynomial: &Polynomial, answer: &Answer, args: &Solve, job: &Job) -> Result<String> {
    let formula =
        match polynomial.print(Format::Expression, job.step_options()?.set_memory_limit(FORMULA_MEMORY)) {
            Err(Error::Limit(_)) => None,
            formula => Some(formula?),
        };
    // Only whole positive exponents have raised forms.
    let formula = formula.filter(|formula| !formula.contains("^(") && !formula.contains("^-"));
    let formula =
        formula.map(|formula| typeset(&formula)).filter(|formula| formula.chars().count() <= LONGEST_FORMULA);
    let name = formula.unwrap_or_else(|| format!("degree {}", polynomial.degree()));
    Ok(format!("{name}: {}", table::summary(answer, args)))
}

fn typeset(formula: &str) -> String {
    let mut is_raised = false;
    let typeset = |c: char| {
        is_raised = c == '^' || (is_raised && c.is_ascii_digit());
        match c {
            '^' => None,
            '*' => Some('\u{2009}'),
            '-' => Some('\u{2212}'),
            _ if is_raised => c.to_digit(10).map(|digit| SUPERSCRIPTS[digit as usize]),
            _ => Some(c),
        }
    };
    formula.chars().filter_map(typeset).collect()
}
