//! What the targets share: the command's readers, and the exact referee of the tests.

#[path = "../../src/bin/rootiso/input/mod.rs"]
pub mod input;
#[path = "../../tests/common/referee.rs"]
pub mod referee;

use input::{Format, Kind, Ring, Settings};

/// Reads `text`. A refusal must say where, and a polynomial must come back from every format unchanged.
pub fn check_reading(text: &str, settings: &Settings) {
    let polynomial = match input::read(text, settings) {
        Ok(Some(reading)) => reading.polynomial,
        Ok(None) => return,
        Err(diagnostic) => return assert!(diagnostic.place.is_some() || diagnostic.kind == Kind::Limit),
    };
    let alpha = if let Ring::Algebraic(alpha) = &polynomial.ring { Some(alpha.as_str()) } else { None };
    for format in [Format::Expression, Format::List, Format::Pol, Format::Msolve] {
        let Some(printed) = input::print(&polynomial, format) else { continue };
        match input::read(&printed, &Settings { alpha, ..Settings::default() }) {
            Ok(again) => {
                let again = again.expect("a printed polynomial is not blank").polynomial;
                assert_eq!(again.columns, polynomial.columns, "{printed}");
                assert_eq!(again.denominator, polynomial.denominator, "{printed}");
            }
            Err(diagnostic) => assert_eq!(diagnostic.kind, Kind::Limit, "{printed}: {diagnostic:?}"),
        }
    }
}
