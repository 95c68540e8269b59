//! Reads `tests/data/cases.jsonl`: inputs of kinds that have broken other solvers, with their roots
//! as PARI/GP (real, 60 digits) and FLINT (complex, 30 digits) give them.

use rootiso::{Integer, Options, Precision, Rational, Roots};
use rug::ops::Pow;
use serde_json::Value;

pub fn of_type(kind: &str) -> Vec<Value> {
    let cases =
        include_str!("../data/cases.jsonl").lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    cases.filter(|case| case["type"] == kind).collect()
}

pub fn integers(list: &Value) -> Vec<Integer> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap().parse().unwrap()).collect()
}

pub fn rational(text: &Value) -> Rational {
    text.as_str().unwrap().parse().unwrap()
}

/// The exact value of text such as `-1.25`, `3e-7` or `2.5 E40`.
pub fn decimal(text: &str) -> Rational {
    let text = text.to_lowercase().replace(' ', "");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent = exponent.parse::<i32>().unwrap() - fraction.len() as i32;
    Rational::from(10).pow(exponent) * format!("{whole}{fraction}").parse::<Integer>().unwrap()
}

/// Options with the case's search interval.
pub fn options(case: &Value) -> Options {
    let mut options = Options::new();
    if let Some(ends) = case["interval"].as_array() {
        options.set_interval(Some(rational(&ends[0])), Some(rational(&ends[1]))).unwrap();
    }
    options
}

/// Checks real roots against the case's, as isolated and once refined to 50 digits.
pub fn assert_real_roots(case: &Value, mut roots: Roots) {
    let expected = case["roots"].as_array().unwrap();
    assert_eq!(roots.len(), expected.len(), "{}", case["about"]);
    for _ in 0..2 {
        for (root, expected) in roots.iter().zip(expected) {
            let value = decimal(expected[0].as_str().unwrap());
            let slack = value.clone().abs() >> 190;
            assert!(root.lo - &slack <= value && value <= root.hi + &slack, "{}", case["about"]);
            assert_eq!(root.multiplicity as u64, expected[1].as_u64().unwrap(), "{}", case["about"]);
        }
        roots.refine_all(Precision::Relative(170), &Options::new()).unwrap();
    }
}
