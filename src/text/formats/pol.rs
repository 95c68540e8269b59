//! Reads MPSolve's `.pol` files, in both dialects.

use crate::control::Context;
use crate::text::expand::sparse::Sparse;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_degree, reserve};
use crate::text::notes::{Doubt, Notes};
use crate::text::polynomial::{Polynomial, Ring};
use crate::text::scan::number::{Signed, digits, divide, not_a_number};
use rug::Rational;
use std::collections::HashSet;

const OPTIONS: [&str; 12] = [
    "degree",
    "precision",
    "monomial",
    "chebyshev",
    "secular",
    "dense",
    "sparse",
    "real",
    "complex",
    "integer",
    "rational",
    "floatingpoint",
];

#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    Integers,
    /// A numerator and a denominator, as two words.
    Pairs,
    /// A decimal or `a/b`.
    Any,
}

struct Header {
    degree: u64,
    sparse: bool,
    /// The number of sparse terms, which only the older dialect gives.
    terms: Option<u64>,
    complex: bool,
    numbers: Numbers,
}

/// The words of a file. `=` and `;` are words too.
#[derive(Clone)]
struct Words<'a> {
    text: &'a str,
    /// The end of the last word.
    end: usize,
}

impl<'a> Iterator for Words<'a> {
    type Item = (&'a str, usize);

    fn next(&mut self) -> Option<(&'a str, usize)> {
        let mut rest = self.text[self.end..].trim_start();
        while rest.starts_with('!') {
            rest = rest.split_once('\n')?.1.trim_start();
        }
        let len =
            rest.find(|c: char| c.is_whitespace() || matches!(c, '!' | ';' | '=')).unwrap_or(rest.len());
        let (word, at) = (rest.get(..len.max(1))?, self.text.len() - rest.len());
        self.end = at + word.len();
        Some((word, at))
    }
}

impl<'a> Words<'a> {
    fn expect(&mut self, what: &str) -> Result<(&'a str, usize)> {
        self.next()
            .ok_or_else(|| Fault::invalid(self.end, format!("the file ends where {what} should follow")))
    }

    fn mark(&mut self, mark: &str) -> Result<()> {
        match self.expect(&quote(mark))? {
            (word, _) if word == mark => Ok(()),
            (word, at) => Err(Fault::invalid(at, format!("expected '{mark}', not {}", quote(word)))),
        }
    }

    /// A count, which saturates.
    fn whole(&mut self, what: &str) -> Result<(u64, usize)> {
        match self.expect(what)? {
            (word, at) if digits(word).1.is_empty() => Ok((word.parse().unwrap_or(u64::MAX), at)),
            (word, at) => {
                Err(Fault::invalid(at, format!("{what} must be a whole number, not {}", quote(word))))
            }
        }
    }

    fn degree(&mut self) -> Result<u64> {
        let (degree, at) = self.whole("the degree")?;
        check_degree(degree).map(|()| degree).map_err(|fault| fault.or_at(at))
    }

    fn number(&mut self, context: &Context, numbers: Numbers) -> Result<Rational> {
        if numbers == Numbers::Pairs {
            let (numerator, denominator) =
                (self.number(context, Numbers::Integers)?, self.number(context, Numbers::Integers)?);
            return divide(context, numerator, denominator, self.end - 1);
        }
        let (word, at) = self.expect("a coefficient that the header counts")?;
        let scanned = Signed::scan(word).filter(|(_, rest)| rest.is_empty());
        let value = scanned.ok_or_else(|| not_a_number(word, at))?.0.value(context, at)?;
        if numbers == Numbers::Integers && *value.denom() != 1 {
            return Err(Fault::invalid(
                at,
                format!("the header promises integers, but {} is not one", quote(word)),
            ));
        }
        Ok(value)
    }
}

/// The three letters of the older dialect, in lower case.
fn old_code(word: &str) -> Option<[u8; 3]> {
    let code = <[u8; 3]>::try_from(word.as_bytes()).ok()?.map(|letter| letter.to_ascii_lowercase());
    matches!(code, [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']).then_some(code)
}

pub fn is_pol(text: &str) -> bool {
    let words: Vec<&str> = Words { text, end: 0 }.take(4).map(|word| word.0).collect();
    let is_option = |word: &str| OPTIONS.iter().any(|option| word.eq_ignore_ascii_case(option));
    match words[..] {
        // An msolve file whose variable is spelt like a code goes on with a term in that variable.
        [code, precision, ref rest @ ..] if old_code(code).is_some() => {
            !digits(precision).0.is_empty() && rest.first().is_none_or(|degree| !degree.contains(code))
        }
        [option, "=", ..] | [option, ";", _, ..] => is_option(option),
        _ => false,
    }
}

pub fn read(context: &Context, text: &str, notes: &mut Notes) -> Result<Polynomial> {
    let mut words = Words { text, end: 0 };
    let (first, at) = words.clone().expect("a header")?;
    let header = match old_code(first) {
        Some(code) => old_header(code, at, &mut words)?,
        None => new_header(&mut words)?,
    };
    let sum = data(context, &header, &mut words).map_err(|fault| fault.or_at(words.end))?;
    match words.next() {
        Some((_, at)) if header.terms.is_some() => {
            let message = "the data from here on is more than the header counts, and is ignored, \
                           but MPSolve reads it as further terms: to read them, correct the number of terms";
            notes.doubts.push(Doubt { at, message: message.into(), is_severe: true });
        }
        Some((_, at)) if old_code(first).is_some() => {
            notes.warn(at, "the data from here on is more than the header counts, and is ignored");
        }
        Some((_, at)) => return Err(Fault::invalid(at, "there is more data than the degree allows")),
        None => {}
    }
    Polynomial::new(context, sum, None, Ring::Gaussian)
}

fn old_header(code: [u8; 3], at: usize, words: &mut Words) -> Result<Header> {
    if code[0] == b'u' {
        return Err(Fault::invalid(at, "a user-defined polynomial ('u') has no coefficients to read"));
    }
    words.next();
    words.whole("the precision")?;
    let (degree, sparse) = (words.degree()?, code[0] == b's');
    let terms = if sparse { Some(words.whole("the number of terms")?.0) } else { None };
    let numbers = match code[2] {
        b'i' => Numbers::Integers,
        b'q' => Numbers::Pairs,
        _ => Numbers::Any,
    };
    Ok(Header { degree, sparse, terms, complex: code[1] == b'c', numbers })
}

fn new_header(words: &mut Words) -> Result<Header> {
    let (mut degree, mut sparse, mut complex, mut numbers) = (None, None, None, None);
    while let Some((word, at)) = words.clone().next().filter(|word| word.0.starts_with(char::is_alphabetic)) {
        words.next();
        match word.to_ascii_lowercase().as_str() {
            "degree" => set(&mut degree, words.mark("=").and_then(|()| words.degree())?, at)?,
            "precision" => drop(words.mark("=").and_then(|()| words.whole("the precision"))?),
            "monomial" => {}
            option @ ("dense" | "sparse") => set(&mut sparse, option == "sparse", at)?,
            option @ ("real" | "complex") => set(&mut complex, option == "complex", at)?,
            "integer" => set(&mut numbers, Numbers::Integers, at)?,
            "rational" | "floatingpoint" => set(&mut numbers, Numbers::Any, at)?,
            "chebyshev" | "secular" => {
                return Err(Fault::invalid(
                    at,
                    format!("{} files are not read: only the Monomial basis is", quote(word)),
                ));
            }
            _ => return Err(Fault::invalid(at, format!("{} is not an option of a .pol file", quote(word)))),
        }
        words.mark(";")?;
    }
    Ok(Header {
        degree: degree.ok_or_else(|| Fault::invalid(words.end, "the header has no 'Degree=n;'"))?,
        sparse: sparse.unwrap_or(false),
        terms: None,
        complex: complex.unwrap_or(true),
        numbers: numbers.unwrap_or(Numbers::Any),
    })
}

fn set<T: PartialEq>(option: &mut Option<T>, value: T, at: usize) -> Result<()> {
    match option.replace(value) {
        earlier @ Some(_) if earlier != *option => {
            Err(Fault::invalid(at, "this option contradicts an earlier one"))
        }
        _ => Ok(()),
    }
}

fn data(context: &Context, header: &Header, words: &mut Words) -> Result<Sparse> {
    let (mut sum, mut seen) = (Sparse::default(), HashSet::new());
    let count = if header.sparse { header.terms } else { Some(header.degree + 1) };
    for index in 0..count.unwrap_or(u64::MAX) {
        if count.is_none() && words.clone().next().is_none() {
            break;
        }
        let (exponent, at) = if header.sparse { words.whole("an exponent")? } else { (index, 0) };
        if exponent > header.degree {
            return Err(Fault::invalid(at, format!("this exponent is above the degree, {}", header.degree)));
        }
        if header.sparse && !seen.insert(exponent) {
            return Err(Fault::invalid(at, format!("the exponent {exponent} is given twice")));
        }
        reserve(context, sum.size())?;
        for part in 0..=i64::from(header.complex) {
            sum.add(Sparse::term([exponent as i64, part], words.number(context, header.numbers)?))?;
        }
    }
    // With no count, this is the only sign of a file that was cut short.
    if count.is_none() && !seen.contains(&header.degree) {
        return Err(Fault::invalid(
            words.end,
            format!("the file ends with no term of degree {}", header.degree),
        ));
    }
    Ok(sum)
}
