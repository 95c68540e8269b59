//! Several equations in one text.

use super::diagnostic::ReadError;
use super::fault::{self, Fault, quote};
use super::formats::{msolve, smtlib};
use super::multivariate::{alphabetical, any_format, check_names};
use super::notes::Notes;
use super::scan::clean::clean;
use super::stages::{locate, through, with_line_feeds};
use crate::algebra::sparse::{self, MPoly, check_variables};
use crate::arith::environment::call;
use crate::control::{Context, Options};
use std::ops::Range;

/// Names that are more often meant as constants than as variables.
const CONSTANTS: [&str; 8] = ["pi", "Pi", "π", "e", "E", "i", "I", "%pi"];

type System = (Vec<MPoly>, Vec<String>);

/// Reads equations or curves, each as [`read_multivariate`](super::read_multivariate) does, but with denominators
/// cleared. It also gives the name of each variable.
///
/// Commas or semicolons part them, or else each has a line of its own. The text may also be an msolve file, whose first
/// line then orders the variables. Unless the variables are named, a name such as `xy` or `pi` is an error.
///
/// ```
/// use rootiso::{Options, text};
///
/// let (system, names) = text::read_system("x^2/4 + y^2 = 1; y = 0.5 x", None, &Options::new())?;
/// assert_eq!((system.len(), names), (2, vec!["x".into(), "y".into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_system(text: &str, names: Option<&[&str]>, options: &Options) -> Result<System, ReadError> {
    call(options, |context| {
        names.map_or(Ok(()), check_names)?;
        let text = with_line_feeds(context, text)?;
        Ok(match system(context, &text, names) {
            Ok(found) if found.0.is_empty() => Err(ReadError::blank()),
            found => found.map_err(|fault| locate(&text, fault)),
        })
    })?
}

fn system(context: &Context, text: &str, names: Option<&[&str]>) -> fault::Result<System> {
    if smtlib::is_smtlib(context, text)? {
        return equations(context, text, std::iter::once(0..text.len()), names);
    }
    let cleaned = clean(context, text)?;
    if let Some(at) = cleaned.doubtful_slashes {
        return Err(Fault::invalid(at, "it is ambiguous whether this starts a comment: remove it"));
    }
    let text = &*cleaned.edited.text;
    through(&cleaned.edited, &mut Notes::default(), |_| {
        if !msolve::is_msolve(text) {
            return equations(context, text, pieces(context, text, unbracketed(text), false)?, names);
        }
        let (own, start) = msolve::heading(text)?;
        check_names(&own)?;
        equations(context, text, pieces(context, text, start..text.len(), true)?, names.or(Some(&own)))
    })
}

/// The text without the brackets of a list.
fn unbracketed(text: &str) -> Range<usize> {
    let (start, end) =
        (text.len() - text.trim_start().len(), text.trim_end().trim_end_matches([';', ':']).len());
    let is_list = |[open, close]: [char; 2]| {
        let inner = text.get(start..end).and_then(|text| text.strip_prefix(open)?.strip_suffix(close));
        inner.is_some_and(|inner| inner.find(close).is_none_or(|first| inner[..first].contains(open)))
    };
    if [['[', ']'], ['{', '}']].into_iter().any(is_list) { start + 1..end - 1 } else { 0..text.len() }
}

/// The place of each equation.
fn pieces(
    context: &Context,
    text: &str,
    all: Range<usize>,
    is_msolve: bool,
) -> fault::Result<Vec<Range<usize>>> {
    let (mut marks, mut breaks, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for (at, byte) in text.bytes().enumerate().take(all.end).skip(all.start) {
        context.spend(2)?;
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b',' | b';' if depth == 0 => marks.push(at),
            b'\n' if depth == 0 && !text[..at].ends_with('\n') => breaks.push(at),
            _ => continue,
        }
        context.reserve(16 * (marks.len() + breaks.len()) as u64)?;
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |&&at: &&usize| {
        text[..at].ends_with(is_digit)
            && text[at..].strip_prefix(',').is_some_and(|rest| rest.starts_with(is_digit))
    };
    if let Some(&at) = marks.iter().find(is_decimal).filter(|_| !is_msolve) {
        return Err(Fault::invalid(
            at,
            "this may be a decimal comma: write a point, or a space after the comma",
        ));
    }
    if marks.is_empty() && !is_msolve {
        for at in breaks {
            context.spend(50)?;
            let (before, after) = (text[all.start..at].trim_end(), text[at..all.end].trim_start());
            if before.is_empty()
                || before.ends_with(['+', '-', '*', '/', '^', '='])
                || after.starts_with(['*', '/', '^', '='])
            {
                continue;
            } else if after.starts_with(['+', '-']) {
                let message =
                    "this line may go on from the last, or start an equation: end each equation with ';'";
                return Err(Fault::invalid(all.end - after.len(), message));
            }
            marks.push(at);
        }
    }
    let starts = [all.start].into_iter().chain(marks.iter().map(|at| at + 1));
    Ok(starts.zip(marks.iter().copied().chain([all.end])).map(|(start, end)| start..end).collect())
}

fn equations(
    context: &Context,
    text: &str,
    pieces: impl IntoIterator<Item = Range<usize>>,
    names: Option<&[&str]>,
) -> fault::Result<System> {
    let (mut found, mut all, mut held) = (Vec::new(), Vec::<String>::new(), 0);
    for piece in pieces {
        let read = any_format(context, &text[piece.clone()], names, true);
        let Some((f, own)) =
            read.map_err(|fault| Fault { at: fault.at.map(|at| at + piece.start), ..fault })?
        else {
            continue;
        };
        held += f.bytes() + 100 * (1 + own.len() as u64);
        context.reserve(held)?;
        let new: Vec<_> = own.iter().filter(|name| !all.contains(name)).cloned().collect();
        all.extend(new);
        check_variables(all.len())?;
        found.push((f, own));
    }
    if names.is_none() {
        all.sort_by(|a, b| alphabetical(a).cmp(&alphabetical(b)));
        all.iter().try_for_each(|name| check_variable(text, name, &all))?;
    }
    let moved = |(f, own): &(MPoly, Vec<String>)| {
        let places: Vec<_> =
            own.iter().filter_map(|name| all.iter().position(|other| other == name)).collect();
        sparse::reorder(context, f, &places, all.len())
    };
    Ok((found.iter().map(moved).collect::<Result<_, _>>()?, all))
}

/// Refuses a name that may have been meant as a constant or as a product.
fn check_variable(text: &str, name: &str, all: &[String]) -> fault::Result<()> {
    let is_variable = |c: char| "xyz".contains(c) || all.iter().any(|other| other.chars().eq([c]));
    let cause = if CONSTANTS.contains(&name) {
        "a constant, and coefficients must be rational"
    } else if name.chars().nth(1).is_some() && name.chars().all(is_variable) {
        "a product, which needs '*' or a space"
    } else {
        return Ok(());
    };
    let message = format!("{} may be {cause}. If it is a variable, list the variables", quote(name));
    Err(Fault::invalid(text.find(name).unwrap_or(0), message))
}
