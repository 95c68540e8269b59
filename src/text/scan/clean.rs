//! Takes comments and backslash continuations out of a text and gives each sign one spelling, and
//! remembers where everything was.

use crate::control::{Context, Error};
use crate::text::diagnostic::{Place, ReadError};
use crate::text::fault::{Fault, Result};

/// What a spreadsheet writes in place of a number. As a comment it would drop a coefficient.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

pub struct Cleaned<'a> {
    original: &'a str,
    pub text: String,
    /// After each edit, the offsets in `text` and in `original` from which the two run alike.
    edits: Vec<(u32, u32)>,
}

impl<'a> Cleaned<'a> {
    pub fn new(context: &Context, original: &'a str) -> std::result::Result<Cleaned<'a>, ReadError> {
        context.reserve(original.len() as u64)?;
        let mut cleaned =
            Cleaned { original, text: String::with_capacity(original.len()), edits: Vec::new() };
        let (mut at, mut line_is_blank) = (0, true);
        while let Some(c) = original[at..].chars().next() {
            context.spend(5)?;
            let edit = edit(&original[at..], c, line_is_blank);
            match edit.map_err(|fault| cleaned.locate(Fault { at: Some(cleaned.text.len()), ..fault }))? {
                Some((len, replacement)) => {
                    at += len;
                    cleaned.text.push_str(replacement);
                    cleaned.edits.push((cleaned.text.len() as u32, at as u32));
                    line_is_blank &= replacement.trim().is_empty();
                }
                None => {
                    at += c.len_utf8();
                    cleaned.text.push(c);
                    line_is_blank = c == '\n' || (line_is_blank && c.is_whitespace());
                }
            }
        }
        Ok(cleaned)
    }

    /// Gives a fault its line and column in the original text.
    pub fn locate(&self, fault: Fault) -> ReadError {
        let has_place = matches!(fault.error, Error::InvalidArgument(_) | Error::Limit(_));
        let place = fault.at.filter(|_| has_place).map(|at| {
            let before = &self.edits[..self.edits.partition_point(|edit| edit.0 as usize <= at)];
            let (cleaned, original) = before.last().copied().unwrap_or_default();
            Place::of(self.original, original as usize + (at - cleaned as usize))
        });
        ReadError { place, ..fault.error.into() }
    }
}

/// How many bytes to replace at the start of `rest`, whose first character is `c`, and by what.
fn edit(rest: &str, c: char, line_is_blank: bool) -> Result<Option<(usize, &'static str)>> {
    let after = &rest[c.len_utf8()..];
    let comment = || Some((rest.find('\n').unwrap_or(rest.len()), ""));
    let block = |close: &str| match rest[2..].find(close) {
        Some(end) => Ok(Some((end + 4, if rest[..end + 2].contains('\n') { "\n" } else { " " }))),
        None => Err(Fault::invalid(0, format!("this comment is never closed by '{close}'"))),
    };
    let is_operand = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '(');
    Ok(match c {
        '#' if SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error)) => None,
        // Within a line, #1 is Mathematica's variable, // 2 a division and 3! a factorial.
        '#' if line_is_blank || !(is_operand(after) || after.starts_with('^')) => comment(),
        '/' if after.starts_with('/')
            && (line_is_blank || !is_operand(after[1..].trim_start_matches(' '))) =>
        {
            comment()
        }
        '!' if line_is_blank => comment(),
        '`' if line_is_blank && after.starts_with("``") => comment(),
        '%' if line_is_blank && !is_numbered_result(after) => comment(),
        '\\' if after.starts_with('\\') => comment(),
        '/' if after.starts_with('*') => block("*/")?,
        '(' if after.starts_with('*') => block("*)")?,
        '\\' => {
            let next = after.trim_start_matches([' ', '\t']);
            next.starts_with('\n').then(|| (rest.len() - next.len() + 1, ""))
        }
        '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{fe63}' => Some((c.len_utf8(), "-")),
        '\u{d7}' | '\u{22c5}' | '\u{2217}' | '\u{2062}' => Some((c.len_utf8(), "*")),
        '\u{f7}' | '\u{2215}' | '\u{2044}' => Some((c.len_utf8(), "/")),
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => Some((c.len_utf8(), "")),
        '０'..='９' => Some((c.len_utf8(), &"0123456789"[c as usize - '０' as usize..][..1])),
        '（'..='／' => Some((c.len_utf8(), &"()*+,-./"[c as usize - '（' as usize..][..1])),
        _ => None,
    })
}

/// Whether `%` and then `text` is GP's `%12 =`.
fn is_numbered_result(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() < text.len() && rest.trim_start_matches(' ').starts_with('=')
}
