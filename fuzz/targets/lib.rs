//! What the targets share: the checks on a reading, and the exact referee of the tests.

#[path = "../../tests/common/referee.rs"]
pub mod referee;

use rootiso::text::{self, Domain, Format, Polynomial, Settings};
use rootiso::{Error, Options, Rational};

/// Constants have no normal form, so the values of the two polynomials at a point are compared.
fn assert_close(f: &Polynomial, g: &Polynomial, printed: &str) {
    /// Below 2 to this power, a value may be made of the errors of rounded coefficients.
    const NOISE: f64 = -64.0;
    let value = |f: &Polynomial| f.estimate_values(&[Rational::from((5, 7))], None, &Options::new());
    if let (Ok(a), Ok(b)) = (value(f), value(g)) {
        let ((sign, log), (other_sign, other_log)) = (a[0], b[0]);
        assert!(
            log.max(other_log) < NOISE || (sign == other_sign && (log - other_log).abs() < 0.01),
            "{printed}"
        );
    }
}

/// Reads `text`. A refusal must say where, and a polynomial must come back from every format unchanged.
pub fn check_reading(text: &str, format: Option<Format>, reverse: bool, alpha: Option<&str>) {
    let (options, mut settings) = (Options::new(), Settings::new());
    settings.set_alpha(alpha);
    let polynomial =
        match text::read(text, settings.clone().set_format(format).set_reverse(reverse), &options) {
            Ok(reading) => reading.polynomial,
            Err(error) => {
                return assert!(
                    error.place.is_some() || error.is_blank || matches!(error.cause, Error::Limit(_))
                );
            }
        };
    if polynomial.domain() != Domain::Algebraic {
        settings.set_alpha(None);
    }
    for &format in Format::ALL {
        let Ok(printed) = polynomial.print(format, &options) else { continue };
        match text::read(&printed, &settings, &options) {
            Ok(again) if polynomial.domain() == Domain::Constants => {
                assert_close(&again.polynomial, &polynomial, &printed)
            }
            Ok(again) => {
                let parts = |f: &Polynomial| {
                    format!("{:?} {:?} / {}", f.rows(), f.complex_numerators(), f.denominator())
                };
                assert_eq!(parts(&again.polynomial), parts(&polynomial), "{printed}");
            }
            Err(error) => assert!(matches!(error.cause, Error::Limit(_)), "{printed}: {error}"),
        }
    }
}

/// As [`check_reading`], for the reader of several variables.
pub fn check_several(text: &str) {
    let mut options = Options::new();
    options.set_memory_limit(1 << 20);
    if let Ok((system, names)) = text::read_system(text, None, &options) {
        assert!(!system.is_empty() && system.iter().all(|f| f.variables() == names.len()));
    }
    let (f, names) = match text::read_multivariate(text, None, &options) {
        Ok(found) => found,
        Err(error) => {
            return assert!(error.place.is_some() || error.is_blank || matches!(error.cause, Error::Limit(_)));
        }
    };
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let Ok(printed) = text::print_multivariate(&f, Some(&names), &options) else { return };
    match text::read_multivariate(&printed, Some(&names), &options) {
        Ok((again, _)) => assert_eq!(again, f, "{printed}"),
        Err(error) => assert!(matches!(error.cause, Error::Limit(_)), "{printed}: {error}"),
    }
}
