//! Reads a list of coefficients.

use super::wrapper::skip_label;
use crate::control::Context;
use crate::text::expand::sparse::Sparse;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_degree, reserve};
use crate::text::polynomial::{Polynomial, Ring};
use crate::text::scan::number::{Signed, digits, not_a_number};
use crate::text::scan::tokens::split_name;
use crate::text::settings::Settings;

const MARKS: [char; 2] = [',', ';'];
/// The spaces that typography puts between groups of digits.
const GROUPING_SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'];

fn is_separator(c: char) -> bool {
    c.is_whitespace() || MARKS.contains(&c)
}

/// The entries of a list without its label and brackets, and where they start.
fn body(text: &str) -> (&str, usize) {
    let rest = text[skip_label(text, None)..].trim_start();
    let start = text.len() - rest.len();
    let closed = rest.trim_end().trim_end_matches([';', '~']).trim_end();
    let inner = [('[', ']'), ('{', '}'), ('(', ')')]
        .iter()
        .find_map(|&(open, close)| closed.strip_prefix(open)?.strip_suffix(close));
    inner.map_or((rest.trim_end(), start), |inner| (inner, start + 1))
}

/// The number at the start of `text`, which may be in quotes, if a separator or the end follows it.
fn entry(text: &str) -> Option<(Signed<'_>, &str)> {
    let (number, rest) = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => {
            Signed::scan(&text[1..]).and_then(|(n, rest)| Some((n, rest.strip_prefix(quote)?)))?
        }
        _ => Signed::scan(text)?,
    };
    rest.chars().next().is_none_or(is_separator).then_some((number, rest))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    body(text).0.split(is_separator).filter(|word| !word.is_empty())
}

pub fn is_list(text: &str) -> bool {
    words(text).next().is_some() && words(text).all(|word| entry(word).is_some())
}

/// Whether a word stands on a line of its own above numbers. As a variable, the word would make them
/// into an msolve file or a wrapped sum.
pub fn has_heading(text: &str) -> bool {
    let Some((_, rest)) = split_name(text.trim_start()) else { return false };
    let below = rest.trim_start_matches([' ', '\t', ',', ';']);
    below.starts_with('\n') && words(below).nth(1).is_some() && is_list(below)
}

/// Whether `text`, which is neither a list nor an expression, was more likely meant as a list: it
/// starts with three numbers in a row, or most of its first words are numbers and none is an operator.
pub fn resembles_list(text: &str) -> bool {
    let first: Vec<&str> = words(text).take(64).collect();
    let numbers = first.iter().filter(|word| entry(word).is_some()).count();
    let has_operator = first.iter().any(|word| word.contains(['^', '*']) || ["+", "-", "="].contains(word));
    (first.len() > 3 && first[..3].iter().all(|word| entry(word).is_some()))
        || (2 * numbers > first.len() && !has_operator)
}

pub fn read(
    context: &Context,
    text: &str,
    settings: &Settings,
    warnings: &mut Vec<Fault>,
) -> Result<Polynomial> {
    let (body, start) = body(text);
    if has_heading(text) {
        let (cause, format) = (bad_entry(body, start).error, settings.named("format"));
        return Err(Fault::invalid(
            start,
            format!("{cause}: if it is a heading, put '#' before it; otherwise give {format}"),
        ));
    }
    let offset = |rest: &str| start + body.len() - rest.len();
    let (mut rest, mut separators) = (body.trim_start(), Separators::default());
    let (mut sum, mut count) = (Sparse::default(), 0);
    while !rest.is_empty() {
        let at = offset(rest);
        let (number, after) = entry(rest).ok_or_else(|| bad_entry(rest, at))?;
        check_degree(count as u64).map_err(|fault| fault.or_at(at))?;
        let exponent = if settings.reverse { -count } else { count };
        sum.add(Sparse::term([exponent, 0], number.value(context, at)?))
            .and_then(|()| reserve(context, sum.size()))
            .map_err(|fault| fault.or_at(at))?;
        (rest, count) = (after.trim_start_matches(is_separator), count + 1);
        if !rest.is_empty() {
            separators.check(&after[..after.len() - rest.len()], rest, offset(after))?;
        }
    }
    if separators.pairs_only && count >= 6 && count % 2 == 0 {
        warnings
            .push(Fault::invalid(start, "the two columns are read row by row as one list of coefficients"));
    }
    if body.ends_with(',') && start + body.len() == text.trim_end().len() {
        warnings.push(Fault::invalid(offset(","), "no coefficient follows the last comma"));
    }
    if settings.reverse && count > 0 {
        sum.shift([count - 1, 0])?;
    }
    Polynomial::new(context, sum, None, Ring::Rational)
}

fn bad_entry(rest: &str, at: usize) -> Fault {
    match rest.split(is_separator).next().unwrap_or_default() {
        "" => Fault::invalid(at, "a coefficient is missing before this separator: write 0"),
        word => not_a_number(word, at),
    }
}

/// What has stood between the entries so far. One list keeps to one kind of separator, since in a
/// mixture a comma may be part of a number.
#[derive(Default)]
struct Separators {
    count: usize,
    /// The comma, semicolon or space between the entries, and whether a line end alone has stood there.
    mark: Option<char>,
    bare_line_end: bool,
    comma_between_digits: Option<usize>,
    comma_with_space: bool,
    /// Whether every line so far has had two entries.
    pairs_only: bool,
}

impl Separators {
    /// `gap` stands at `at`, before the entries `next`.
    fn check(&mut self, gap: &str, next: &str, at: usize) -> Result<()> {
        let mut marks = gap.char_indices().filter(|(_, c)| MARKS.contains(c));
        let mark = marks.next().map(|(_, c)| c);
        if let Some((second, _)) = marks.next() {
            return Err(bad_entry("", at + second));
        }
        let group = digits(next).0;
        let is_group = group.len() == 3 && (gap.starts_with(GROUPING_SPACES) || group.starts_with('0'));
        if is_group && gap.chars().count() == 1 && gap != "\n" {
            let message = format!(
                "{} may be a group of digits: write numbers with no thousands separator",
                quote(group)
            );
            return Err(Fault::invalid(at + gap.len(), message));
        }
        let mark = mark.or((!gap.contains('\n')).then_some(' '));
        let changes = mark.is_some() && self.mark.is_some() && mark != self.mark;
        (self.mark, self.bare_line_end) = (self.mark.or(mark), self.bare_line_end || mark.is_none());
        self.pairs_only = (self.pairs_only || self.count == 0) && gap.contains('\n') == (self.count % 2 == 1);
        self.count += 1;
        self.comma_between_digits =
            self.comma_between_digits.or((gap == "," && !group.is_empty()).then_some(at));
        self.comma_with_space |= mark == Some(',') && gap.len() > 1 && !gap.contains('\n');
        match self.comma_between_digits {
            Some(comma) if changes || self.bare_line_end || self.comma_with_space => Err(Fault::invalid(
                comma,
                "this may be a decimal comma: write it as a point, or separate all the coefficients alike",
            )),
            _ if changes => {
                Err(Fault::invalid(at, "the separators change here: separate all the coefficients alike"))
            }
            _ => Ok(()),
        }
    }
}
