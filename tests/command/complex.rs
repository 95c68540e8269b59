//! `--complex`.

use crate::common::cases::{decimal, integers, of_type, rational};
use crate::common::families::Draw;
use crate::plots::{dots, plot};
use crate::{each, pipe, run};
use rootiso::Rational;
use rug::ops::Pow;
use serde_json::{Value, json};

fn shown(root: &Value) -> [&str; 2] {
    ["re", "im"].map(|part| root["decimal"][part].as_str().unwrap())
}

/// Whether `text` is within half a unit in its last place of `value`, give or take `slack`.
fn rounds(text: &str, value: &Rational, slack: &Rational) -> bool {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let place =
        exponent.parse::<i32>().unwrap() - digits.split_once('.').map_or(0, |parts| parts.1.len() as i32);
    (decimal(text) - value).abs() <= Rational::from(10).pow(place) / 2 + slack
}

#[test]
fn the_recorded_cases() {
    for case in of_type("complex") {
        let list: Vec<String> = integers(&case["coefficients"]).iter().map(ToString::to_string).collect();
        let answer = pipe(&["--complex", "--json"], list.join(" ")).json();
        let (roots, expected) = (answer["roots"].as_array().unwrap(), case["roots"].as_array().unwrap());
        assert_eq!(roots.len(), expected.len());
        for root in expected {
            let value = [0, 1].map(|k| decimal(root[k].as_str().unwrap()));
            let slack = (value[0].clone().abs() + value[1].clone().abs()) >> 90;
            let is_it = |found: &&Value| (0..2).all(|k| rounds(shown(found)[k], &value[k], &slack));
            assert!(
                roots.iter().filter(is_it).any(|found| found["multiplicity"] == root[2]),
                "{}",
                case["about"]
            );
        }
    }
}

/// The planted roots are short decimals, so many are exact ties, and some are in tight clusters.
#[test]
fn planted_roots_are_correctly_rounded_and_distinct() {
    for seed in 0..60 {
        let mut draw = Draw::new(seed);
        let scale = Rational::from(10).pow(draw.pick(&[-12, -2, 0, 9]));
        let mut part = || {
            let offset = Rational::from(10).pow(draw.pick(&[-1, -2, -30])) * draw.below(7);
            (offset + Rational::from((draw.pick(&[-5, 0, 1, 39]), 4))) * &scale
        };
        let mut planted: Vec<[Rational; 2]> = (0..7).map(|_| [part(), part()]).collect();
        let text: String = planted.iter().map(|[re, im]| format!("(z - ({re}) - ({im})*I)")).collect();
        planted.sort();
        planted.dedup();
        let answer = run(&["--complex", "--json", "--digits", &(1 + seed % 3).to_string(), &text]).json();
        let roots = answer["roots"].as_array().unwrap();
        assert_eq!(roots.len(), planted.len());
        assert!(
            roots.windows(2).all(|pair| shown(&pair[0]).map(decimal) < shown(&pair[1]).map(decimal)),
            "{text}"
        );
        for root in roots {
            let distance = |z: &[Rational; 2]| {
                (rational(&root["re"]) - &z[0]).square() + (rational(&root["im"]) - &z[1]).square()
            };
            let z = planted.iter().find(|z| distance(z) <= rational(&root["radius"]).square()).unwrap();
            assert!((0..2).all(|k| rounds(shown(root)[k], &z[k], &Rational::new())), "{text}: {root}");
        }
    }
}

#[test]
fn the_table_and_the_options() {
    let expected = "\
degree 5 in x: 4 distinct complex roots
#   real part   imaginary part  multiplicity
1  -0.630      -1.091           1
2  -0.630       1.091           1
3   0           0               2
4   1.260       0               1";
    assert_eq!(run(&["--complex", "--digits", "4", "x^5 = 2x^2"]).text(), expected);
    let disks = run(&["--complex", "--json", "--digits", "0", "(x - 1)(x^2 + 1)"]).json();
    assert_eq!(each(&disks, "real"), [&json!(false), &json!(false), &json!(true)]);
    assert_eq!(pipe(&["--complex", "--count"], "dci 0 2  -1 0  0 -2  1 0").text(), "1");
    assert_eq!(run(&["--complex", "3"]).text(), "degree 0: no complex roots");
    assert!(run(&["x - I"]).text().ends_with("no real roots (the coefficients are complex; see --complex)"));
    run(&["--complex", "--method", "sturm", "x^2 + 1"]).fails(2, "sturm");
}

#[test]
fn the_plane_has_one_scale_for_both_axes() {
    for text in ["z^4 - 1", "(z - 3 - 7I)^4 - 1e-120", "z^4 - 1e4000"] {
        let [left, below, above, right] = dots(&plot("square.svg", &["--complex", text]))[..] else {
            panic!()
        };
        assert!(
            ((right.0 - left.0) / (below.1 - above.1) - 1.0).abs() < 0.01 && right.0 - left.0 > 3000.0,
            "{text}"
        );
    }
    for (text, count) in [("z", 1), ("7", 0), ("(z - I)^3", 1), ("z (z^3 - 1e-90)(z^3 - I)(z^3 - 1e90)", 10)]
    {
        assert_eq!(dots(&plot("plane.svg", &["--complex", text])).len(), count, "{text}");
    }
}

#[test]
fn counts_in_a_region() {
    let salem = "x^4 + x^3 - x^2 + x + 1";
    let expected = "\
degree 4 in x: complex roots and the disk of radius 1 around 0, with multiplicity
inside   1
on       2
outside  1";
    assert_eq!(run(&["--disk", "1", salem]).text(), expected);
    for (option, region, polynomial, counts) in [
        ("--disk", "-1,1/2,0.5", "(z + 1)^2 (z + 1 - I/2)(z - 7)", "1 2 1"),
        ("--half-plane", "left", "(z + 1)(z^2 + 2)^2", "1 4 0"),
        ("--half-plane", "upper", "(z - I)^2 (z - 3)", "2 1 0"),
        ("--half-plane", "-1,1,0", "z^4 + 4", "1 2 1"),
        ("--rectangle", "-2,1,0,2", "z^4 + 4", "1 1 2"),
        ("--disk", "2", "z (z^2 - pi)(z - e)", "3 0 1"),
    ] {
        assert_eq!(run(&["--count", option, region, polynomial]).text(), counts, "{region}");
    }
    let named = run(&["--half-plane", "2,-1,1/2", salem]);
    assert!(named.text().contains("the half-plane 2 Re - Im < 1/2"), "{named:?}");
    let line = pipe(&["--complex", "--batch", "--disk", "1"], salem).json();
    assert_eq!(["inside", "on", "outside"].map(|name| line[name].as_u64()), [1, 2, 1].map(Some));
    run(&["--half-plane", "left", "--precision-limit", "500", "z^2 + pi"]).fails(3, "precision");
    run(&["--disk", "0", salem]).fails(2, "the disk is empty");
    run(&["--disk", "0,1", salem]).fails(2, "expected a radius");
    run(&["--half-plane", "0,0,1", salem]).fails(2, "malformed");
    run(&["--half-plane", "north", salem]).fails(2, "expected left");
    run(&["--rectangle", "0,1,2,2", salem]).fails(2, "the rectangle is empty");
    run(&["--disk", "1", "--half-plane", "left", salem]).fails(2, "cannot be used with");
    run(&["--disk", "1", "--interval", "0,1", salem]).fails(2, "cannot be used with");
}
