//! The values of options.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use rootiso::text::{self, Format, Polynomial, ReadError, Reading, Settings};
use rootiso::{Algebraic, Method, Options, Precision, Rational};
use std::path::PathBuf;
use std::time::Duration;

/// The ends of a closed interval, each unbounded if `None`.
#[derive(Clone, Default)]
pub struct Ends(pub Option<Rational>, pub Option<Rational>);

/// A search interval, whose ends may be algebraic.
#[derive(Clone, Default)]
pub struct Search {
    /// The ends, or rationals a little outside them.
    pub ends: Ends,
    /// Each end that is not plainly rational, with its text.
    pub exact: [Option<(String, Algebraic)>; 2],
}

/// The bits to which the rational ends of a search follow the exact ones.
const END_BITS: u64 = 64;
const REVERSED: &str = "the interval is reversed: its lower end is above its upper end";

/// The text of each end, or `None` where it is infinite.
fn ends(text: &str) -> Result<[Option<String>; 2], String> {
    let text = text.trim().replace('\u{2212}', "-");
    let inner = text.strip_prefix('[').and_then(|text| text.strip_suffix(']')).unwrap_or(&text);
    let mut depth = 0;
    let parts_ends = |c: char| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0 && (c == ',' || c == ':')
    };
    let [lo, hi] = inner.split(parts_ends).collect::<Vec<_>>()[..] else {
        return Err("expected two ends and one comma, as in -1/2,0.75".into());
    };
    let end = |text: &str, signs: &[&str]| {
        let name = text.trim().to_lowercase();
        let is_infinite =
            |sign: &&str| matches!(name.strip_prefix(sign), Some("inf" | "infinity" | "oo" | "∞"));
        (!name.is_empty() && !signs.iter().any(is_infinite)).then(|| text.trim().to_owned())
    };
    Ok([end(lo, &["-"]), end(hi, &["", "+"])])
}

pub fn interval(text: &str) -> Result<Ends, String> {
    let [lo, hi] = ends(text)?.map(|end| end.as_deref().map(rational).transpose());
    match (lo?, hi?) {
        (Some(lo), Some(hi)) if lo > hi => Err(REVERSED.into()),
        (lo, hi) => Ok(Ends(lo, hi)),
    }
}

pub fn search(text: &str) -> Result<Search, String> {
    let (options, mut search, mut numbers) = (Options::new(), Search::default(), Vec::new());
    for (side, text) in ends(text)?.into_iter().enumerate().filter_map(|(side, text)| Some((side, text?))) {
        let (number, end) = match rational(&text) {
            Ok(x) => (Algebraic::from(x.clone()), x),
            Err(cause) => {
                let reading = text::read(format!("({text})").as_str(), &Settings::new(), &options)
                    .map_err(|_| cause.clone())?;
                let number = reading
                    .polynomial
                    .to_algebraic(&options)
                    .map_err(|_| format!("{cause}, and no algebraic one"))?;
                let around = number
                    .enclosure(Precision::Relative(END_BITS), &options)
                    .map_err(|error| error.to_string())?;
                search.exact[side] = Some((text, number.clone()));
                (number, if side == 0 { around.0 } else { around.1 })
            }
        };
        *if side == 0 { &mut search.ends.0 } else { &mut search.ends.1 } = Some(end);
        numbers.push(number);
    }
    match &numbers[..] {
        [lo, hi] if lo.compare(hi, &options).map_err(|error| error.to_string())?.is_gt() => {
            Err(REVERSED.into())
        }
        _ => Ok(search),
    }
}

/// A polynomial with rational coefficients, as the value of an option.
pub fn polynomial(text: &str) -> Result<Reading, String> {
    match text::read(text, Settings::new().set_flags_in_messages(true), &Options::new()) {
        Ok(reading) if reading.polynomial.numerators().is_some() => Ok(reading),
        Err(ReadError { cause, place: Some(place), .. }) => Err(format!("column {}: {cause}", place.column)),
        Err(error) if !error.is_blank => Err(error.to_string()),
        _ => Err("expected a polynomial with rational coefficients".into()),
    }
}

/// The integer coefficients of a [`polynomial`], over its common denominator.
pub fn numerators(polynomial: &Polynomial) -> &[rootiso::Integer] {
    polynomial.numerators().expect("the value of an option has rational coefficients")
}

pub fn rational(text: &str) -> Result<Rational, String> {
    text::read_rational(text, &Options::new()).map_err(|error| error.cause.to_string())
}

pub fn format() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| {
        let value = PossibleValue::new(format.name());
        match format {
            Format::Expression => value.alias("expr").help("Such as x^5 - 3x + 1"),
            Format::List => value.alias("coefficients").help("Coefficients from the constant term up"),
            Format::Pol => value.alias("mpsolve").help("MPSolve's .pol, in either dialect"),
            Format::Msolve => value.alias("ms").help("msolve's .ms, with one variable"),
            Format::Smtlib => value.alias("smt2").help("A term of SMT-LIB, such as (+ (* x x) (- 2))"),
            Format::Singular => value.help("An expression with short powers, such as x5-3x+1"),
            _ => value,
        }
    };
    PossibleValuesParser::new(Format::ALL.iter().map(value)).try_map(move |name| {
        Format::ALL.iter().copied().find(|format| value(format).matches(&name, true)).ok_or("unknown format")
    })
}

/// The defining polynomial of an algebraic number, which takes the name of its variable.
pub fn defining(text: &str) -> Result<Reading, String> {
    let defining = Some(polynomial(text)?)
        .filter(|Reading { polynomial, .. }| polynomial.variable().is_some() && polynomial.degree() > 0);
    defining.ok_or_else(|| "expected an expression in the name of the number, such as a^2 - 2".into())
}

/// The ending also keeps a forgotten name from overwriting the next argument's file.
pub fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    match path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
        true if path.parent().is_none_or(|folder| folder.as_os_str().is_empty() || folder.is_dir()) => {
            Ok(path)
        }
        true => Err("there is no such folder".into()),
        false => Err("the picture is SVG, so the name must end in .svg".into()),
    }
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse::<Method>())
}

pub fn duration(text: &str) -> Result<Duration, String> {
    let units = [("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    let with_unit = units.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, unit)));
    let (number, unit) = with_unit.unwrap_or((text, 1.0));
    let duration =
        number.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    duration.ok_or_else(|| "expected a time such as 2.5 (seconds), 300ms, 10m or 1h".into())
}
