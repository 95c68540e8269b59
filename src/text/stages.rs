//! The steps between a caller's text and a reader, and the way back for the places of what it finds.

use super::diagnostic::{Place, ReadError};
use super::fault::{self, Fault};
use super::limits::check_len;
use super::notes::Notes;
use super::scan::edited::Edited;
use super::scan::layout::{flatten, stray_exponents};
use crate::control::{Context, Error};
use std::borrow::Cow;

/// The text with every line end as `\n`, which changes no line and no column.
pub fn with_line_feeds<'a>(context: &Context, text: &'a str) -> Result<Cow<'a, str>, Error> {
    check_len(text.len())?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if !text.contains('\r') {
        return Ok(text.into());
    }
    context.reserve(text.len() as u64)?;
    let mut fed = String::with_capacity(text.len());
    for (index, piece) in text.split('\r').enumerate() {
        context.spend(20 + piece.len())?;
        fed.extend([if index == 0 || piece.starts_with('\n') { "" } else { "\n" }, piece]);
    }
    Ok(fed.into())
}

/// A fault in `text` as the caller gets it. A stop has no place.
pub fn locate(text: &str, fault: Fault) -> ReadError {
    let has_place = matches!(fault.error, Error::InvalidArgument(_) | Error::Limit(_));
    ReadError { place: fault.at.filter(|_| has_place).map(|at| Place::of(text, at)), ..fault.error.into() }
}

/// Runs a reader on an edited text, and turns the offsets of what it finds into those of the source.
pub fn through<T>(
    edited: &Edited,
    notes: &mut Notes,
    reader: impl FnOnce(&mut Notes) -> fault::Result<T>,
) -> fault::Result<T> {
    let earlier = notes.doubts.len();
    let outcome = reader(notes);
    notes.doubts[earlier..].iter_mut().for_each(|doubt| doubt.at = edited.origin(doubt.at));
    outcome.map_err(|fault| Fault { at: fault.at.map(|at| edited.origin(at)), ..fault })
}

/// Runs a reader of formulas on a text that may be printed in two dimensions.
pub fn laid_out<T>(
    context: &Context,
    text: &str,
    notes: &mut Notes,
    reader: impl Fn(&str, &mut Notes) -> fault::Result<T>,
) -> fault::Result<T> {
    const EXPONENTS: &str =
        "if it holds exponents, put each in the column after its base on the next line, or write '^'";
    let is_continued = |line: &str| line.trim_start().starts_with(['+', '-', '*', '/', '^', '=', ')']);
    let linear = |text: &str, notes: &mut Notes| match (reader(text, notes), stray_exponents(context, text)?)
    {
        (Err(fault), Some(at))
            if fault.is_invalid() && !text[at..].lines().nth(1).is_some_and(is_continued) =>
        {
            Err(Fault::invalid(at, format!("no operator joins this line to the next: {EXPONENTS}")))
        }
        (Ok(value), Some(at)) => {
            notes.warn(at, format!("this line is read as a term: {EXPONENTS}"));
            Ok(value)
        }
        (outcome, _) => outcome,
    };
    match flatten(context, text)? {
        Some(flat) => through(&flat, notes, |notes| linear(&flat.text, notes)),
        None => linear(text, notes),
    }
}
