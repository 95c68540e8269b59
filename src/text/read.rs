//! Finds the format of a text, and reads it.

use super::diagnostic::{ReadError, Warning};
use super::fault::{Fault, quote};
use super::formats::{expression, list, msolve, pol};
use super::polynomial::{Polynomial, Ring};
use super::scan::clean::Cleaned;
use super::settings::{Format, Settings};
use crate::arith::environment::call;
use crate::control::{Context, Error, Options};
use rug::Rational;

/// A polynomial, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What the text says.
    pub polynomial: Polynomial,
    /// The format that was read.
    pub format: Format,
    /// What could also have been read in another way. Show these to the user.
    pub warnings: Vec<Warning>,
}

/// Reads one polynomial. The options' timeout, cancel flag, progress callback and memory limit apply.
pub fn read(text: &str, settings: &Settings, options: &Options) -> Result<Reading, ReadError> {
    call(options, |context| Ok(read_within(context, text, settings)))?
}

fn read_within(context: &Context, text: &str, settings: &Settings) -> Result<Reading, ReadError> {
    let cleaned = Cleaned::new(context, text)?;
    let (text, mut warnings) = (cleaned.text.as_str(), Vec::new());
    if text.trim().is_empty() {
        return Err(ReadError::blank());
    }
    let format = settings.format.unwrap_or_else(|| detect(text));
    let polynomial = match format {
        Format::List => list::read(context, text, settings, &mut warnings),
        _ if settings.reverse => Err(Fault::invalid(
            0,
            format!("{} applies to a list of coefficients, and this is not one", settings.named("reverse")),
        )),
        Format::Expression => expression::read(context, text, 0, settings, &mut warnings),
        Format::Pol => pol::read(context, text, &mut warnings),
        Format::Msolve => msolve::read(context, text, settings, &mut warnings),
    };
    let polynomial = match polynomial {
        Err(fault)
            if fault.is_invalid()
                && settings.format.is_none()
                && format == Format::Expression
                && list::resembles_list(text) =>
        {
            Err(list::read(context, text, settings, &mut warnings).err().unwrap_or(fault))
        }
        polynomial => polynomial,
    };
    let polynomial = polynomial.map_err(|fault| cleaned.locate(fault))?;
    let warning = |ReadError { cause, place, .. }| {
        Some(Warning { message: cause.to_string(), place: place?, is_severe: false })
    };
    let warnings = warnings.into_iter().filter_map(|fault| warning(cleaned.locate(fault))).collect();
    Ok(Reading { polynomial, format, warnings })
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

/// The value of an expression with no variable, such as `-1/3` or `2^-40`, which must be rational.
pub fn read_rational(text: &str, options: &Options) -> Result<Rational, ReadError> {
    let reading = read(text, Settings::new().set_format(Some(Format::Expression)), options);
    match reading.map(|reading| reading.polynomial) {
        Ok(Polynomial { variable: None, ring: Ring::Rational, mut columns, denominator }) => {
            Ok((columns[0].pop().unwrap_or_default(), denominator).into())
        }
        Err(error) if !error.is_blank => Err(error),
        _ => Err(Error::InvalidArgument(format!("{} is not a rational number", quote(text))).into()),
    }
}
