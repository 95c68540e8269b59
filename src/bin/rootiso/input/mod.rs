//! Polynomials as text. Nothing here depends on the rest of the command, so that the fuzz targets can
//! include it.

mod clean;
mod constants;
mod decode;
mod expand;
mod expression;
mod fault;
mod limits;
mod list;
mod msolve;
mod names;
mod number;
mod pol;
mod polynomial;
mod print;
mod sparse;
mod tokens;
mod wrapper;

pub use constants::{Atom, Product, approximate};
pub use decode::Lines;
pub use fault::{Diagnostic, Kind, Place};
pub use limits::Deadline;
pub use polynomial::{Polynomial, Ring};
pub use print::print;
pub use tokens::SUPERSCRIPTS;

use clean::Cleaned;
use fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Such as x^5 - 3x + 1
    #[value(alias = "expr")]
    Expression,
    /// Coefficients from the constant term up
    #[value(alias = "coefficients")]
    List,
    /// MPSolve's .pol, in either dialect
    #[value(alias = "mpsolve")]
    Pol,
    /// msolve's .ms, with one variable
    #[value(alias = "ms")]
    Msolve,
}

#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    /// `None` detects it.
    pub format: Option<Format>,
    /// Whether a list starts with the leading coefficient.
    pub reverse: bool,
    /// The name that stands for an algebraic number.
    pub alpha: Option<&'a str>,
    pub deadline: Deadline,
}

pub struct Reading {
    pub polynomial: Polynomial,
    pub format: Format,
    pub warnings: Vec<Diagnostic>,
}

/// The polynomial of `text`, whose lines end in `\n`, or `None` if it has only blanks and comments.
pub fn read(text: &str, settings: &Settings) -> Result<Option<Reading>, Diagnostic> {
    let cleaned = Cleaned::new(text)?;
    let (text, mut warnings) = (cleaned.text.as_str(), Vec::new());
    if text.trim().is_empty() {
        return Ok(None);
    }
    let format = settings.format.unwrap_or_else(|| detect(text));
    let polynomial = match format {
        Format::List => list::read(text, settings, &mut warnings),
        _ if settings.reverse => {
            Err(Fault::invalid(0, "--reverse applies to a list of coefficients, and this is not one"))
        }
        Format::Expression => expression::read(text, 0, settings, &mut warnings),
        Format::Pol => pol::read(text, settings, &mut warnings),
        Format::Msolve => msolve::read(text, settings, &mut warnings),
    };
    let polynomial = match polynomial {
        Err(fault)
            if settings.format.is_none() && format == Format::Expression && list::resembles_list(text) =>
        {
            Err(list::read(text, settings, &mut warnings).err().unwrap_or(fault))
        }
        polynomial => polynomial,
    };
    let polynomial = polynomial.map_err(|fault| cleaned.locate(fault))?;
    let warnings = warnings.into_iter().map(|fault| cleaned.locate(fault)).collect();
    Ok(Some(Reading { polynomial, format, warnings }))
}

fn detect(text: &str) -> Format {
    match text {
        _ if pol::is_pol(text) => Format::Pol,
        _ if list::has_heading(text) => Format::List,
        _ if msolve::is_msolve(text) => Format::Msolve,
        _ if list::is_list(text) => Format::List,
        _ => Format::Expression,
    }
}

/// The value of an expression with no variable, such as `-1/3` or `2^-40`.
pub fn constant(text: &str) -> Result<rootiso::Rational, String> {
    let reading = read(text, &Settings { format: Some(Format::Expression), ..Settings::default() });
    match reading.map_err(|diagnostic| diagnostic.message)?.map(|reading| reading.polynomial) {
        Some(Polynomial { variable: None, ring: Ring::Rational, mut columns, denominator }) => {
            Ok((columns[0].pop().unwrap_or_default(), denominator).into())
        }
        _ => Err(format!("{} is not a rational number", fault::quote(text))),
    }
}
