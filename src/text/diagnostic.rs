//! Errors and warnings as the caller gets them.

use crate::control::Error;
use std::fmt;

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The text around the place, and a second line with a caret under it.
    pub excerpt: String,
}

impl Place {
    /// The place of the last character of `text` that starts at or before byte `at`.
    pub(super) fn of(text: &str, at: usize) -> Place {
        /// The characters that an excerpt shows on each side.
        const REACH: usize = 36;
        let (before, after) =
            text.split_at((0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
        let start = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = start.chars().count() + 1;
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        let left: String = start.chars().skip(column.saturating_sub(REACH)).map(shown).collect();
        let right: String = after.chars().take_while(|&c| c != '\n').take(REACH).map(shown).collect();
        Place { line, column, excerpt: format!("{left}{right}\n{}^", " ".repeat(left.chars().count())) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// A part of a text that was read in one way, and could have been meant in another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// How it was read, and how to ask for the other reading.
    pub message: String,
    /// Where it stands.
    pub place: Place,
    /// Whether data was left out that another program would read. A program that hides warnings on
    /// request should still show these.
    pub is_severe: bool,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// Why a text was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// [`Error::InvalidArgument`] if the text is at fault, and otherwise the limit or the stop that ended the call.
    pub cause: Error,
    /// Where the reader was, if the cause has a place.
    pub place: Option<Place>,
    /// Whether the text has only blanks and comments.
    pub is_blank: bool,
}

impl ReadError {
    /// The cause, with the place at the start of its message.
    pub fn into_error(self) -> Error {
        match self.cause {
            Error::InvalidArgument(_) => Error::InvalidArgument(self.to_string()),
            Error::Limit(_) => Error::Limit(self.to_string()),
            cause => cause,
        }
    }

    pub(super) fn blank() -> ReadError {
        ReadError { cause: Error::InvalidArgument("the input is empty".into()), place: None, is_blank: true }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{place}: {}", self.cause),
            None => self.cause.fmt(f),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<Error> for ReadError {
    fn from(cause: Error) -> ReadError {
        ReadError { cause, place: None, is_blank: false }
    }
}
