//! Several equations in one text.

use super::diagnostic::ReadError;
use super::fault::{self, Fault, quote};
use super::formats::{msolve, smtlib};
use super::multivariate::{Named, alphabetical, check_names, from_cleaned, from_smtlib};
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
    read_equations(&[text], names, options)
}

/// As [`read_system`], for the equations of several texts together. A place in an error is within its own text.
pub fn read_equations(
    texts: &[&str],
    names: Option<&[&str]>,
    options: &Options,
) -> Result<System, ReadError> {
    call(options, |context| names.map_or(Ok(()), check_names).map(|()| together(context, texts, names)))?
}

fn together(context: &Context, texts: &[&str], names: Option<&[&str]>) -> Result<System, ReadError> {
    let (mut found, mut all, mut is_ordered) = (Vec::new(), Vec::<String>::new(), names.is_some());
    for text in texts {
        let text = with_line_feeds(context, text)?;
        let (equations, has_heading) =
            of_text(context, &text, names).map_err(|fault| locate(&text, fault))?;
        if equations.is_empty() {
            return Err(ReadError::blank());
        }
        for name in equations.iter().flat_map(|(_, own)| own) {
            context.spend(10 * all.len())?;
            all.extend((!all.contains(name)).then(|| name.clone()));
            check_variables(all.len())?;
        }
        found.extend(equations);
        is_ordered |= has_heading && texts.len() == 1;
    }
    if !is_ordered {
        all.sort_by(|a, b| alphabetical(a).cmp(&alphabetical(b)));
    }
    for (text, name) in texts.iter().flat_map(|text| all.iter().map(move |name| (text, name))) {
        context.spend(text.len())?;
        check_variable(text, name, &all, is_ordered).map_err(|fault| locate(text, fault))?;
    }
    let moved = |(f, own): &Named| {
        let places: Vec<_> =
            own.iter().filter_map(|name| all.iter().position(|other| other == name)).collect();
        sparse::reorder(context, f, &places, all.len())
    };
    Ok((found.iter().map(moved).collect::<Result<_, _>>()?, all))
}

/// The equations of one text, and whether it names its variables.
fn of_text(context: &Context, text: &str, names: Option<&[&str]>) -> fault::Result<(Vec<Named>, bool)> {
    check_separators(context, text)?;
    if smtlib::is_smtlib(context, text)? {
        return match text.find(';').filter(|&at| text[..at].contains(')') && !text.contains("assert")) {
            Some(at) => {
                Err(Fault::invalid(at, "in SMT-LIB this starts a comment, so it cannot part two equations"))
            }
            None => Ok((vec![from_smtlib(context, text, names, true)?], false)),
        };
    }
    let cleaned = clean(context, text)?;
    if let Some(at) = cleaned.doubtful_slashes {
        return Err(Fault::invalid(at, "it is ambiguous whether this starts a comment: remove it"));
    }
    let text = &*cleaned.edited.text;
    through(&cleaned.edited, &mut Notes::default(), |_| {
        let is_msolve = msolve::is_msolve(text);
        let (own, start) = if is_msolve { msolve::heading(text)? } else { Default::default() };
        check_names(&own)?;
        let (names, all) =
            if is_msolve { (names.or(Some(&own)), start..text.len()) } else { (names, unbracketed(text)) };
        let mut pieces = pieces(context, text, all, is_msolve)?;
        pieces.retain(|piece| !text[piece.clone()].trim().is_empty());
        let (mut found, mut held) = (Vec::new(), 0);
        for Range { start, end } in pieces.iter().cloned() {
            let read = check_piece(&text[start..end], is_msolve || pieces.len() == 1)
                .and_then(|()| from_cleaned(context, &text[start..end], names, true));
            let (f, own) = read.map_err(|fault| Fault { at: fault.at.map(|at| at + start), ..fault })?;
            held += f.bytes() + 100 * (1 + own.len() as u64);
            context.reserve(held)?;
            found.push((f, own));
        }
        Ok((found, is_msolve))
    })
}

/// Refuses what other programs take to part two equations, and this reader would take for a space or a comment.
fn check_separators(context: &Context, text: &str) -> fault::Result<()> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        context.spend(20 + 5 * line.len())?;
        let inner = line.trim();
        if let Some(at) = inner
            .find(['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'])
            .or(inner.find("\\\\").filter(|&at| at > 0))
        {
            return Err(Fault::invalid(
                start + line.len() - line.trim_start().len() + at,
                "if this parts two equations, write ';'",
            ));
        }
        start += line.len();
    }
    Ok(())
}

/// Refuses a number that is more likely an exponent, a part of a decimal or the mark of a list than an equation.
fn check_piece(piece: &str, may_be_number: bool) -> fault::Result<()> {
    let (inner, at) = (piece.trim(), piece.len() - piece.trim_start().len());
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_digit());
    if !may_be_number && !inner.contains(char::is_alphabetic) {
        return Err(Fault::invalid(
            at,
            "this would be an equation with no variable: if it holds exponents, write '^'",
        ));
    } else if rest.len() < inner.len() && rest.starts_with(". ") {
        return Err(Fault::invalid(
            at,
            "this may number the equation, or multiply it: remove it, or write '*'",
        ));
    }
    Ok(())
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

/// Refuses a name that may have been meant as a constant or as a product, unless it `is_named` as a variable. A variable
/// e would make 2e-3 ambiguous.
fn check_variable(text: &str, name: &str, all: &[String], is_named: bool) -> fault::Result<()> {
    let is_variable = |c: char| "xyz".contains(c) || all.iter().any(|other| other.chars().eq([c]));
    let is_digit = |c: char| c.is_ascii_digit();
    let is_exponent = |&(at, _): &(usize, &str)| {
        text[..at].ends_with(is_digit) && text[at + 1..].trim_start_matches(['+', '-']).starts_with(is_digit)
    };
    if let Some((at, _)) =
        text.match_indices(name).filter(|_| name.eq_ignore_ascii_case("e")).find(is_exponent)
    {
        return Err(Fault::invalid(
            at,
            "it is ambiguous whether this is the variable or starts an exponent of 10",
        ));
    }
    let cause = match name {
        _ if is_named => return Ok(()),
        _ if CONSTANTS.contains(&name) => "a constant, and coefficients must be rational",
        _ if name.chars().nth(1).is_some() && name.chars().all(is_variable) => {
            "a product, which needs '*' or a space"
        }
        _ => return Ok(()),
    };
    let message = format!("{} may be {cause}. If it is a variable, list the variables", quote(name));
    text.find(name).map_or(Ok(()), |at| Err(Fault::invalid(at, message)))
}
