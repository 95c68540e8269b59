//! What the targets share: the command's readers, and the exact referee of the tests.

#[path = "../../src/bin/rootiso/input/mod.rs"]
pub mod input;
#[path = "../../tests/common/referee.rs"]
pub mod referee;

use input::{Atom, Deadline, Format, Kind, Polynomial, Product, Ring, Settings};
use rootiso::{Integer, Rational};

/// The coefficients to within 2^-64, with the imaginary unit as 1. `None` past a limit.
fn approximations(polynomial: &Polynomial, len: usize) -> Option<Vec<Rational>> {
    let products = match &polynomial.ring {
        Ring::Constants(products) => products.clone(),
        _ => vec![Product::default(), Product::of(Atom::Imaginary)],
    };
    let columns: Vec<_> = products.into_iter().zip(polynomial.columns.clone()).collect();
    let mut values = vec![Integer::new(); polynomial.columns[0].len()];
    input::approximate(&mut values, &columns, 64, Deadline::default()).ok()?;
    values.resize(len, Integer::new());
    Some(values.into_iter().map(|a| Rational::from((a, &polynomial.denominator)) >> 64).collect())
}

/// Constants have no normal form, so their values are compared.
fn assert_close(f: &Polynomial, g: &Polynomial, printed: &str) {
    let len = f.degree().max(g.degree()) + 1;
    if let (Some(f), Some(g)) = (approximations(f, len), approximations(g, len)) {
        assert!(f.into_iter().zip(g).all(|(a, b)| (a - b).abs() << 63 <= 1), "{printed}");
    }
}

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
                if let Ring::Constants(_) = polynomial.ring {
                    assert_close(&again, &polynomial, &printed);
                    continue;
                }
                assert_eq!(again.columns, polynomial.columns, "{printed}");
                assert_eq!(again.denominator, polynomial.denominator, "{printed}");
            }
            Err(diagnostic) => assert_eq!(diagnostic.kind, Kind::Limit, "{printed}: {diagnostic:?}"),
        }
    }
}
