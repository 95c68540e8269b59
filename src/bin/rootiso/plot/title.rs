//! The title of a picture.

use super::wide::Wide;
use crate::args::Solve;
use crate::failure::Result;
use crate::job::Job;
use crate::solve::Answer;
use crate::table;
use crate::values::Ends;
use rootiso::text::{Format, Polynomial};
use rootiso::{Error, Rational};

/// The most characters of a polynomial that a title shows.
const LONGEST_FORMULA: usize = 36;
/// The most bits of an end of the interval that a title shows as a fraction.
const LONGEST_END: u32 = 36;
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
    let within = match args.interval.as_ref().map(|search| &search.ends) {
        Some(Ends(Some(lo), Some(hi))) if lo != hi && short(lo) == short(hi) => {
            format!(" within {} of {}", short(&Rational::from(hi - lo)), short(lo))
        }
        // The text of an exact end may be of any length.
        Some(Ends(lo, hi)) => table::between([lo, hi].map(|end| end.as_ref().map(short))),
        None => String::new(),
    };
    Ok(format!("{name}: {}{within}", table::count(answer, args)))
}

/// The number itself if it is short, and otherwise its first digits.
fn short(x: &Rational) -> String {
    if x.numer().significant_bits() + x.denom().significant_bits() <= LONGEST_END {
        return x.to_string();
    }
    let Wide { sign, log } = Wide::of(x);
    // Where six digits round up to 10, the standard form moves that into the exponent.
    let scientific = format!("{:.5e}", sign * 10f64.powf(log - log.floor()));
    let (digits, carry) = scientific.split_once('e').unwrap_or_default();
    let (digits, decade) =
        (digits.trim_end_matches('0').trim_end_matches('.'), log.floor() as i64 + i64::from(carry == "1"));
    match (decade, format!("{digits}e{decade}")) {
        (-3..6, text) => format!("≈{}", text.parse::<f64>().unwrap_or_default()),
        (_, text) => format!("≈{text}"),
    }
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
