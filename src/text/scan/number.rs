//! Numbers, read exactly.

use crate::arith::euclid::fraction;
use crate::control::Context;
use crate::text::fault::{Fault, Result, quote};
use crate::text::fractions;
use crate::text::limits::{check_exponent, fraction_cost, reserve};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// An unsigned decimal number as it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Literal<'a> {
    whole: &'a str,
    fraction: &'a str,
    /// With its sign, and empty if there is none.
    exponent: &'a str,
    /// Whether the letter e brings in the exponent, so that it could be taken for a variable.
    pub uses_e: bool,
    /// Whether b or d does, which only [`Literal::scan_loosely`] reads.
    pub is_loose: bool,
}

/// Splits `text` after its leading digits.
pub fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl<'a> Literal<'a> {
    /// The literal at the start of `text`, and what follows it: `12`, `1.5`, `.5`, `5.`, `1e-9`, GP's
    /// `1.5 E-9`, Fortran's `1.5D-09` or Mathematica's ``1.5`20*^-9``.
    pub fn scan(text: &'a str) -> Option<(Literal<'a>, &'a str)> {
        Literal::scan_marked(text, &[])
    }

    /// Also reads Maxima's `9.99b-1`, and the `1.5d0` of Lisp and Fortran, in which the letter could be a variable.
    pub fn scan_loosely(text: &'a str) -> Option<(Literal<'a>, &'a str)> {
        Literal::scan_marked(text, &['b', 'B', 'd', 'D'])
    }

    fn scan_marked(text: &'a str, loose_marks: &[char]) -> Option<(Literal<'a>, &'a str)> {
        let (whole, rest) = digits(text);
        let has_point = rest.starts_with('.');
        let (fraction, mut rest) = if has_point { digits(&rest[1..]) } else { ("", rest) };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        if let Some(precision) = rest.strip_prefix('`') {
            rest = precision.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '`');
        }
        let is_fortran = |text: &str| text.starts_with(['+', '-']) && digits(&text[1..]).0.len() > 1;
        let marked = rest.strip_prefix(['e', 'E']).or(rest.strip_prefix(" E").filter(|_| has_point));
        let marked = marked.or(rest.strip_prefix('D').filter(|text| has_point && is_fortran(text)));
        let mut literal = Literal { whole, fraction, exponent: "", uses_e: false, is_loose: false };
        let loose = rest.strip_prefix(loose_marks).filter(|_| has_point && marked.is_none());
        if let Some(signed) = marked.or(loose).or(rest.strip_prefix("*^"))
            && let (magnitude, after) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed))
            && !magnitude.is_empty()
        {
            literal.exponent = &signed[..signed.len() - after.len()];
            literal.uses_e = rest.trim_start().starts_with(['e', 'E']);
            literal.is_loose = loose.is_some();
            rest = after;
        }
        Some((literal, rest))
    }

    pub fn value(self, context: &Context) -> Result<Rational> {
        let magnitude = self.exponent.trim_start_matches(['+', '-']);
        let magnitude =
            i64::from(check_exponent(if magnitude.is_empty() { Some(0) } else { magnitude.parse().ok() })?);
        let exponent =
            if self.exponent.starts_with('-') { -magnitude } else { magnitude } - self.fraction.len() as i64;
        // A digit holds less than 10/3 bits.
        let bits = ((self.whole.len() + self.fraction.len()) as u64 + exponent.unsigned_abs()) * 10 / 3;
        reserve(context, bits)?;
        context.spend(fraction_cost(bits))?;
        let digits: Integer = [self.whole, self.fraction].concat().parse().expect("a literal has digits");
        if exponent == 0 || digits == 0 {
            return Ok(digits.into());
        }
        let scale = Integer::from(10).pow(exponent.unsigned_abs() as u32);
        Ok(if exponent < 0 { fraction(context, digits, scale)? } else { (digits * scale).into() })
    }
}

/// A signed decimal number or fraction as it is written.
#[derive(Clone, Copy)]
pub struct Signed<'a> {
    negative: bool,
    numerator: Literal<'a>,
    denominator: Option<Literal<'a>>,
}

impl<'a> Signed<'a> {
    /// The number at the start of `text`, and what follows it.
    pub fn scan(text: &'a str) -> Option<(Signed<'a>, &'a str)> {
        let (numerator, rest) = Literal::scan_loosely(text.strip_prefix(['+', '-']).unwrap_or(text))?;
        let below = rest.strip_prefix("//").or(rest.strip_prefix('/')).and_then(Literal::scan);
        let signed =
            Signed { negative: text.starts_with('-'), numerator, denominator: below.map(|below| below.0) };
        Some((signed, below.map_or(rest, |below| below.1)))
    }

    /// The arguments of Python's `Fraction(-1, 2)`, and what follows them.
    pub fn scan_arguments(text: &'a str) -> Option<(Signed<'a>, &'a str)> {
        let (above, rest) = Signed::scan(text).filter(|found| found.0.denominator.is_none())?;
        let (below, rest) = Literal::scan(rest.strip_prefix(',')?.trim_start_matches(' '))?;
        Some((Signed { denominator: Some(below), ..above }, rest.strip_prefix(')')?))
    }

    /// Whether it has a letter that could be a variable.
    pub fn is_loose(self) -> bool {
        self.numerator.is_loose
    }

    /// The value of the number, which stands at `at`.
    pub fn value(self, context: &Context, at: usize) -> Result<Rational> {
        let value = |literal: Literal| literal.value(context).map_err(|fault| fault.or_at(at));
        let mut number = value(self.numerator)?;
        if let Some(denominator) = self.denominator {
            number = divide(context, number, value(denominator)?, at)?;
        }
        Ok(if self.negative { -number } else { number })
    }
}

pub fn divide(context: &Context, numerator: Rational, denominator: Rational, at: usize) -> Result<Rational> {
    if denominator == 0 {
        Err(Fault::invalid(at, "division by zero"))
    } else {
        fractions::multiply(context, numerator, &denominator.recip())
    }
}

/// The error for a `word` that stands where a number should.
pub fn not_a_number(word: &str, at: usize) -> Fault {
    let hint =
        if word.contains(',') { ": a decimal comma must be written as a point" } else { encoding_hint(word) };
    Fault::invalid(at, format!("{} is not a number{hint}", quote(word)))
}

/// What to add to a message about `text` if it could not be decoded.
pub fn encoding_hint(text: &str) -> &'static str {
    if text.contains([char::REPLACEMENT_CHARACTER, '\0']) {
        ": the input is not UTF-8 or UTF-16 text"
    } else {
        ""
    }
}
