//! One entry of a list: a real or a complex number.

use crate::control::Context;
use crate::text::fault::Result;
use crate::text::scan::latex::letters;
use crate::text::scan::number::{Literal, Signed, divide};
use rug::Rational;

pub const MARKS: [char; 2] = [',', ';'];
const UNITS: [&str; 5] = ["i", "I", "j", "J", "im"];
/// How NumPy 2 prints a number within a list.
const SCALARS: [&str; 6] =
    ["np.float64(", "np.float32(", "np.int64(", "np.int32(", "np.complex128(", "np.complex64("];

pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || MARKS.contains(&c)
}

/// A multiple of the imaginary unit, such as `-i`, `2.5j`, `1//2*im` or `3*I/4`.
#[derive(Clone, Copy)]
struct Imaginary<'a> {
    negative: bool,
    factor: Option<Signed<'a>>,
    unit: &'a str,
    divisor: Option<Literal<'a>>,
}

impl<'a> Imaginary<'a> {
    /// The part after its sign. `spaced` allows Mathematica's `2 I`.
    fn scan(text: &'a str, negative: bool, spaced: bool) -> Option<(Imaginary<'a>, &'a str)> {
        if text.starts_with(['+', '-']) {
            return None;
        }
        let (factor, rest) = match Signed::scan(text) {
            Some((factor, rest)) if spaced && rest.starts_with(" I") => (Some(factor), &rest[1..]),
            Some((factor, rest)) => (Some(factor), rest.strip_prefix('*').unwrap_or(rest)),
            None => (None, text),
        };
        let (unit, rest) =
            rest.strip_prefix('%').filter(|rest| letters(rest).0 == "i").map_or(letters(rest), letters);
        let below = rest.strip_prefix('/').and_then(Literal::scan);
        let imaginary = Imaginary { negative, factor, unit, divisor: below.map(|below| below.0) };
        UNITS.contains(&unit).then(|| (imaginary, below.map_or(rest, |below| below.1)))
    }

    fn value(self, context: &Context, at: usize) -> Result<Rational> {
        let mut value = self.factor.map_or(Ok(1.into()), |factor| factor.value(context, at))?;
        if let Some(divisor) = self.divisor {
            value = divide(context, value, divisor.value(context)?, at)?;
        }
        Ok(if self.negative { -value } else { value })
    }
}

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    real: Option<Signed<'a>>,
    imaginary: Option<Imaginary<'a>>,
    /// Whether it is like `1 -2i`, which MATLAB takes for two entries.
    pub is_lopsided: bool,
}

impl<'a> Entry<'a> {
    /// The entry at the start of `text`, which may be in quotes, if a separator or the end follows it.
    /// `has_commas` says that spaces do not separate the entries of this list.
    pub fn scan(text: &'a str, has_commas: bool) -> Option<(Entry<'a>, &'a str)> {
        let enclosed = |inner: &'a str, close: char| {
            let (entry, rest) = Entry::bare(inner.trim_start_matches(' '), true)?;
            Some((entry, rest.trim_start_matches(' ').strip_prefix(close)?))
        };
        let (entry, rest) = match text.chars().next()? {
            quote @ ('"' | '\'') => enclosed(&text[1..], quote)?,
            // Python's (1+2j). With any other entry, brackets would make a product.
            '(' => enclosed(&text[1..], ')')
                .filter(|found| found.0.imaginary.is_some_and(|part| part.unit == "j"))?,
            'n' => enclosed(SCALARS.iter().find_map(|scalar| text.strip_prefix(scalar))?, ')')?,
            'F' => {
                let (real, rest) = Signed::scan_arguments(text.strip_prefix("Fraction(")?)?;
                (Entry { real: Some(real), imaginary: None, is_lopsided: false }, rest)
            }
            _ => Entry::bare(text, has_commas)?,
        };
        rest.chars().next().is_none_or(is_separator).then_some((entry, rest))
    }

    fn bare(text: &'a str, spaced: bool) -> Option<(Entry<'a>, &'a str)> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        if let Some((imaginary, rest)) = Imaginary::scan(unsigned, text.starts_with('-'), spaced) {
            return Some((Entry { real: None, imaginary: Some(imaginary), is_lopsided: false }, rest));
        }
        let (real, rest) = Signed::scan(text)?;
        let signed = rest.trim_start_matches(' ');
        let second = signed.strip_prefix(['+', '-']).and_then(|after| {
            let (imaginary, end) =
                Imaginary::scan(after.trim_start_matches(' '), signed.starts_with('-'), true)?;
            // NumPy pads the real part, as in `1. +2.j`.
            let is_lopsided = signed.len() < rest.len() && !after.starts_with(' ') && imaginary.unit != "j";
            Some((Entry { real: Some(real), imaginary: Some(imaginary), is_lopsided }, end))
        });
        second.or(Some((Entry { real: Some(real), imaginary: None, is_lopsided: false }, rest)))
    }

    /// Whether it has a letter that a formula could have as its variable.
    pub fn has_letter(&self) -> bool {
        self.imaginary.is_some() || self.real.is_some_and(Signed::is_loose)
    }

    /// The real and the imaginary part of the entry, which stands at `at`.
    pub fn parts(self, context: &Context, at: usize) -> Result<[Rational; 2]> {
        let re = self.real.map(|part| part.value(context, at)).transpose()?;
        let im = self.imaginary.map(|part| part.value(context, at)).transpose()?;
        Ok([re.unwrap_or_default(), im.unwrap_or_default()])
    }
}

/// Whether a word is an entry.
pub fn is_entry(word: &str) -> bool {
    Entry::scan(word, false).is_some()
}
