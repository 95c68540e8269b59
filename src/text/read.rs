//! Finds the format of a text, and reads it.

use super::diagnostic::{Place, ReadError, Warning};
use super::fault::{self, Fault, quote};
use super::formats::frame::Frame;
use super::formats::{expression, list, msolve, pol, smtlib};
use super::notes::Notes;
use super::polynomial::{Polynomial, Ring};
use super::scan::clean::{Cleaned, clean};
use super::scan::edited::Edited;
use super::settings::{Format, Order, Settings};
use super::stages::{laid_out, locate, through, with_line_feeds};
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
    /// The order in which a list was read, and `None` for any other format.
    pub order: Option<Order>,
    /// Whether the text divides by its variable. The polynomial is then its numerator, without the roots at which a
    /// divisor is zero.
    pub is_quotient: bool,
    /// What could also have been read in another way. Show these to the user.
    pub warnings: Vec<Warning>,
}

/// Reads one polynomial. The options' timeout, cancel flag, progress callback and memory limit apply.
pub fn read(text: &str, settings: &Settings, options: &Options) -> Result<Reading, ReadError> {
    call(options, |context| Ok(read_within(context, text, settings)))?
}

fn read_within(context: &Context, text: &str, settings: &Settings) -> Result<Reading, ReadError> {
    let (text, mut notes) = (with_line_feeds(context, text)?, Notes::default());
    let found = any_format(context, &text, settings, &mut notes).map_err(|fault| locate(&text, fault))?;
    let (polynomial, format) = found.ok_or_else(ReadError::blank)?;
    notes.doubts.sort_by_key(|doubt| doubt.at);
    let warnings = notes.doubts.into_iter().map(|doubt| Warning {
        message: doubt.message,
        place: Place::of(&text, doubt.at),
        is_severe: doubt.is_severe,
    });
    Ok(Reading {
        polynomial,
        format,
        order: notes.order,
        is_quotient: notes.is_quotient,
        warnings: warnings.collect(),
    })
}

/// `None` for a text with only blanks and comments.
fn any_format(
    context: &Context,
    text: &str,
    settings: &Settings,
    notes: &mut Notes,
) -> fault::Result<Option<(Polynomial, Format)>> {
    // SMT-LIB has comments of its own, and its product `(*` would start one of Mathematica's.
    if settings
        .format
        .map_or_else(|| smtlib::is_smtlib(context, text), |format| Ok(format == Format::Smtlib))?
        && !text.trim().is_empty()
    {
        check_not_reversed(settings)?;
        return Ok(Some((smtlib::read(context, text, settings, notes)?, Format::Smtlib)));
    }
    let Cleaned { edited, doubtful_hash, doubtful_slashes } = clean(context, text)?;
    if edited.text.trim().is_empty() {
        return Ok(None);
    }
    let (polynomial, format) =
        through(&edited, notes, |notes| cleaned_format(context, &edited, settings, notes))?;
    if let Some(at) = doubtful_hash.filter(|_| polynomial.degree() == 0) {
        notes.warn(at, "this '#' is read as the start of a comment: if it is Mathematica's variable, end the text with '&'");
    }
    if let Some(at) = doubtful_slashes {
        notes.warn(at, "the rest of this line is read as a comment: write '/' for a division, and no '\\\\' within a formula");
    }
    Ok(Some((polynomial, format)))
}

fn check_not_reversed(settings: &Settings) -> fault::Result<()> {
    let cause =
        || format!("{} applies to a list of coefficients, and this is not one", settings.named("reverse"));
    if settings.reverse { Err(Fault::invalid(0, cause())) } else { Ok(()) }
}

fn cleaned_format(
    context: &Context,
    cleaned: &Edited,
    settings: &Settings,
    notes: &mut Notes,
) -> fault::Result<(Polynomial, Format)> {
    let (text, mut frame) = (cleaned.text.as_str(), None);
    context.spend(text.len())?;
    let format = match settings.format {
        None if pol::is_pol(text) => Format::Pol,
        None if msolve::is_constant(text) && !settings.reverse => {
            let list = settings.asking_for(Format::List);
            notes.warn(
                0,
                format!("this is read as an msolve file: if it is a column under a heading, give {list}"),
            );
            Format::Msolve
        }
        None | Some(Format::List) => {
            let (found, is_list) = Frame::find(context, text)?;
            context.spend(text.len())?;
            let is_msolve = !is_list && msolve::is_msolve(text);
            let is_faulty = (settings.reverse && found.resembles_list())
                || (is_msolve && Frame::has_entries_below(context, text)?);
            if is_list || is_faulty || settings.format.is_some() {
                return Ok((list::read(context, cleaned, &found, settings, notes)?, Format::List));
            }
            frame = Some(found);
            if is_msolve { Format::Msolve } else { Format::Expression }
        }
        Some(format) => format,
    };
    check_not_reversed(settings)?;
    let outcome = match format {
        Format::Pol => pol::read(context, text, notes).map(|polynomial| (polynomial, format)),
        Format::Msolve => msolve::read(context, text, settings, notes).map(|polynomial| (polynomial, format)),
        _ => laid_out(context, text, notes, |text, notes| expression::read(context, text, settings, notes)),
    };
    match (outcome, frame) {
        // A column with a fault in it can start as an msolve file does, but not go on for so long.
        (Err(fault), Some(frame))
            if fault.is_invalid()
                && frame.resembles_list()
                && (format != Format::Msolve || !frame.heading.is_empty()) =>
        {
            Err(list::read(context, cleaned, &frame, settings, notes).err().unwrap_or(fault))
        }
        (outcome, _) => outcome,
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
