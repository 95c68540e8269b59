//! Reads msolve's `.ms` files of one polynomial in one variable.

use super::expression;
use super::heading::is_datum;
use crate::control::Context;
use crate::text::fault::{Fault, Result, quote};
use crate::text::notes::Notes;
use crate::text::polynomial::{Polynomial, Ring};
use crate::text::scan::names::same;
use crate::text::scan::number::{Signed, digits};
use crate::text::scan::tokens::split_name;
use crate::text::settings::Settings;

/// The first line that is not blank from byte `start` on, trimmed, and where it starts.
fn line(text: &str, start: usize) -> (&str, usize) {
    let rest = text[start..].trim_start();
    (rest.lines().next().unwrap_or_default().trim_end(), text.len() - rest.len())
}

fn is_name(text: &str) -> bool {
    split_name(text.trim()).is_some_and(|(_, rest)| rest.is_empty())
}

pub fn is_msolve(text: &str) -> bool {
    let (variables, at) = line(text, 0);
    let (characteristic, _) = line(text, at + variables.len());
    variables.split_terminator(',').all(is_name)
        && matches!(digits(characteristic), (number, "") if !number.is_empty())
}

/// Whether the polynomial of an msolve file is one number, so that the text is also a column under a heading.
pub fn is_constant(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().take(4).collect();
    is_msolve(text)
        && matches!(words[..], [name, "0", last] if !is_datum(name) && Signed::scan(last).is_some_and(|found| found.1.is_empty()))
}

/// The variables of a file that may have several, and the byte at which its polynomials start.
pub fn heading(text: &str) -> Result<(Vec<&str>, usize)> {
    let (variables, at) = line(text, 0);
    match line(text, at + variables.len()) {
        ("0", at) => Ok((variables.split_terminator(',').map(str::trim).collect(), at + 1)),
        (other, at) => Err(Fault::invalid(at, format!("the characteristic must be 0, not {}", quote(other)))),
    }
}

pub fn read(context: &Context, text: &str, settings: &Settings, notes: &mut Notes) -> Result<Polynomial> {
    let (variables, at) = line(text, 0);
    let (variable, others) = variables.split_once(',').unwrap_or((variables, ""));
    if !is_name(variable) {
        return Err(Fault::invalid(at, "the first line of an msolve file names the variable"));
    }
    if !others.is_empty() {
        return Err(Fault::invalid(
            at + variable.len(),
            "there is a second variable: only univariate msolve files are read here, and `rootiso solve` reads systems",
        ));
    }
    let (start, text) = (heading(text)?.1, text.trim_end().trim_end_matches(','));
    if let Some(comma) = text[start..].find(',') {
        let message = "this comma starts a second polynomial or is a decimal comma: neither is read";
        return Err(Fault::invalid(start + comma, message));
    }
    let polynomial =
        expression::read_formula(context, text, start, &Settings { alpha: None, ..settings.clone() }, notes)?;
    if notes.is_quotient {
        return Err(Fault::invalid(start, "the polynomial of an msolve file cannot divide by its variable"));
    } else if let Ring::Constants(_) = polynomial.ring {
        return Err(Fault::invalid(start, "the coefficients of an msolve file must be rational"));
    } else if polynomial.ring != Ring::Rational
        || polynomial.variable.as_ref().is_some_and(|used| !same(used, variable.trim()))
    {
        let message = format!(
            "the polynomial has a variable other than {}, which the first line names",
            quote(variable)
        );
        return Err(Fault::invalid(line(text, start).1, message));
    }
    Ok(polynomial)
}
