//! `rootiso analyze` and `rootiso generate`.

use crate::common::cases::integers;
use crate::{pipe, run};
use serde_json::Value;

#[track_caller]
fn encloses(bound: &Value, value: f64) {
    let end = |name: &str| bound[name].as_f64().unwrap_or(f64::INFINITY).exp2();
    assert!(end("log2_lo") <= value * (1.0 + 1e-12) && value <= end("log2_hi") * (1.0 + 1e-12), "{bound}");
}

#[test]
fn the_bounds_hold_for_known_roots() {
    let answer =
        run(&["analyze", "--json", "--at", "-1", "--interval", "0,inf", "(2x - 1)(x - 3)(x + 5)"]).json();
    encloses(&answer["root_magnitudes"], 0.5);
    encloses(&answer["root_magnitudes"], 5.0);
    encloses(&answer["mahler_measure"], 30.0);
    encloses(&answer["separation"], 2.5);
    // The coefficients are 15, -32, 3 and 2, and the value at -1 is 48.
    encloses(&answer["local_condition"], 52.0 / 48.0);
    assert!(answer["sign_variations"] == 2 && answer["bits"] == 6);
    let over_alpha = run(&["analyze", "--json", "--alpha", "a^2 - 2", "y^2 - a^2 - 2"]).json();
    encloses(&over_alpha["root_magnitudes"], 2.0);
    encloses(&over_alpha["separation"], 4.0);
}

#[test]
fn a_repeated_root_has_an_infinite_condition_number() {
    let table = run(&["analyze", "(3x - 1)^2"]);
    assert!(
        table.text().lines().any(|line| line.starts_with("condition number") && line.ends_with("infinite"))
    );
    assert_eq!(run(&["analyze", "--json", "(3x - 1)^2"]).json()["global_condition"]["log2_lo"], "inf");
    assert!(!run(&["analyze", "--no-condition", "x"]).text().contains("condition"));
}

#[test]
fn families() {
    assert_eq!(run(&["generate", "chebyshev-4"]).text(), "8*x^4 - 8*x^2 + 1");
    assert_eq!(pipe(&["--count"], run(&["generate", "wilkinson-30", "--format", "pol"]).text()).text(), "30");
    let samples = run(&["generate", "random-5-20", "--seed", "6", "--samples", "2"]);
    let (first, second) = samples.text().split_once('\n').unwrap();
    assert!(first != second && second == run(&["generate", "random-5-20", "--seed", "7"]).text());
    assert!(run(&["generate", "--list"]).text().contains("mignotte-d-b"));
    run(&["generate", "nonesuch-5"]).fails(2, "chebyshev");
    run(&["generate", "random-5-20", "--exact-bits"]).fails(2, "cannot be used");
}

#[test]
fn models() {
    let sample =
        |more: &[&str]| run(&[&["generate", "--json", "--degree", "3", "--bits", "9"], more].concat()).json();
    assert_eq!(sample(&[])["uniformity"], 0.0);
    let f = integers(&sample(&["--signs", "--+-", "--exact-bits", "--support", "0,2,3"])["coefficients"]);
    assert_eq!(
        f.iter().map(|a| a.clone().signum() * a.significant_bits()).collect::<Vec<_>>(),
        [-9, 0, 9, -9]
    );
    let f = integers(&sample(&["--smooth", "-x^3 + 7", "--scale", "1e6"])["coefficients"]);
    assert_eq!(f.iter().map(|a| a.mod_u(1_000_000)).collect::<Vec<_>>(), [7, 0, 0, 999_999]);
    run(&["generate", "--degree", "3", "--bits", "9", "--signs", "+-"]).fails(2, "4 signs");
}
