//! What a text must be read as, or refused for.

use rootiso::text::{self, Format, Reading, Settings};
use rootiso::{Error, Options};

#[track_caller]
pub fn reading(text: &str) -> Reading {
    text::read(text, &Settings::new(), &Options::new()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn printed(reading: &Reading) -> String {
    reading.polynomial.clone().set_variable(None).print(Format::Expression, &Options::new()).unwrap()
}

/// Each text is the polynomial, once its variable is named x, with no warning.
#[track_caller]
pub fn reads(expected: &str, texts: &[&str]) {
    for text in texts {
        let reading = reading(text);
        assert_eq!((&*printed(&reading), &reading.warnings[..]), (expected, &[][..]), "{text}");
    }
}

/// Each text is read as a polynomial, with one warning that has these words.
#[track_caller]
pub fn warns(cases: &[(&str, &str, &str)]) {
    for (text, expected, words) in cases {
        let reading = reading(text);
        let warnings: Vec<String> = reading.warnings.iter().map(ToString::to_string).collect();
        assert_eq!(printed(&reading), *expected, "{text}");
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{text}: {warnings:?}");
    }
}

/// Each text is refused at a line and a column, for a cause with these words.
#[track_caller]
pub fn refuses(cases: &[(&str, usize, usize, &str)]) {
    for &(text, line, column, words) in cases {
        let error = text::read(text, &Settings::new(), &Options::new()).expect_err(text);
        let place = error.place.as_ref().map(|place| (place.line, place.column));
        let is_invalid = matches!(&error.cause, Error::InvalidArgument(cause) if cause.contains(words));
        assert!(is_invalid && place == Some((line, column)), "{text}: {error}");
    }
}

/// The real roots of a text to some digits, each followed by its multiplicity if that is not 1.
#[track_caller]
pub fn roots(text: &str, digits: usize) -> String {
    let roots = reading(text).polynomial.isolate(&Options::new()).unwrap();
    let show = |(index, root): (usize, rootiso::Interval)| {
        let repeated = if root.multiplicity > 1 { format!("({})", root.multiplicity) } else { String::new() };
        roots.to_decimal(index, digits, &Options::new()).unwrap() + &repeated
    };
    roots.iter().enumerate().map(show).collect::<Vec<_>>().join(" ")
}
