//! The C examples and contract tests for callbacks and for Q(alpha).

use crate::common::c;
use std::fs::File;

#[test]
fn the_contract() {
    assert_eq!(c::run("tests/c/extension.c"), "done\n");
}

#[test]
fn the_bitstream_example() {
    let root_e = "1.64872127070012814684865078781416357165377610071014801157508";
    let pi = "3.14159265358979323846264338327950288419716939937510582097494";
    assert_eq!(c::run("c_examples/bitstream.c"), format!("-{root_e}\n{root_e}\n{pi}\n"));
}

/// Each curve is its terms, then its fibres from left to right: a number for a regular one, which is
/// how many arcs it crosses, and for a critical one the line that is printed.
#[test]
fn curve_topology() {
    let curves: [(&str, &[&str]); 9] = [
        // A circle.
        ("1 2 0  1 0 2  -1 0 0", &["0", "-1.00000: 0(2)", "2", "1.00000: 0(2)", "0"]),
        // A node, y^2 = x^2 (x + 1).
        ("1 0 2  -1 3 0  -1 2 0", &["0", "-1.00000: 0(2)", "2", "0: 0(2)", "2"]),
        // A cusp at (1, 1): (y - 1)^2 = (x - 1)^3.
        ("1 0 2  -2 0 1  2 0 0  -1 3 0  3 2 0  -3 1 0", &["0", "1.00000: 1.00000(2)", "2"]),
        // A lemniscate, (x^2 + y^2)^2 = 2 (x^2 - y^2).
        (
            "1 4 0  2 2 2  1 0 4  -2 2 0  2 0 2",
            &["0", "-1.41421: 0(2)", "2", "0: 0(2)", "2", "1.41421: 0(2)", "0"],
        ),
        // Tacnodes at x = -sqrt(2) and sqrt(2): (y - x)^2 = (x^2 - 2)^4.
        (
            "1 0 2  -2 1 1  -1 8 0  8 6 0  -24 4 0  33 2 0  -16 0 0",
            &["2", "-1.41421: -1.41421(2)", "2", "1.41421: 1.41421(2)", "2"],
        ),
        // An isolated point, y^2 = x^2 (x - 1).
        ("1 0 2  -1 3 0  1 2 0", &["0", "0: 0(2)", "0", "1.00000: 0(2)", "2"]),
        // Vertical asymptotes, (x^2 - 2) y^2 + y = 1.
        (
            "1 2 2  -2 0 2  1 0 1  -1 0 0",
            &[
                "2",
                "-1.41421: 1.00000",
                "2",
                "-1.32288: 2.00000(2)",
                "0",
                "1.32288: 2.00000(2)",
                "2",
                "1.41421: 1.00000",
                "2",
            ],
        ),
        // Two vertical lines across a third, (x^2 - 3)(y - x).
        (
            "1 2 1  -3 0 1  -1 3 0  3 1 0",
            &["1", "-1.73205: vertical line", "1", "1.73205: vertical line", "1"],
        ),
        // No critical point at all.
        ("1 0 1  -1 2 0", &["1"]),
    ];
    let program = c::compile("c_examples/curve_topology.c");
    let input = program.with_extension("txt");
    for (terms, expected) in curves {
        std::fs::write(&input, terms).unwrap();
        let output = c::output_of(c::command(&program).stdin(File::open(&input).unwrap()));
        let summary = |line: &str| match line.strip_prefix("critical x = ") {
            Some(fibre) => fibre.to_owned(),
            None => line
                .split_once(':')
                .unwrap()
                .1
                .split_whitespace()
                .filter(|y| *y != "none")
                .count()
                .to_string(),
        };
        assert_eq!(output.lines().map(summary).collect::<Vec<_>>(), expected, "{output}");
    }
}
