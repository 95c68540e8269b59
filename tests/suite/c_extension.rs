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

/// Each curve is its terms, and then the lines that are printed for its vertices and edges.
#[test]
fn curve_topology() {
    let curves = [
        ("1 2 0  1 0 2  -1 0 0", "-1.00000 0 extreme|1.00000 0 extreme|0 1|0 1"),
        // A cusp at (1, 1): (y - 1)^2 = (x - 1)^3.
        ("1 0 2  -2 0 1  2 0 0  -1 3 0  3 2 0  -3 1 0", "1.00000 1.00000 singular|0 infinity|0 infinity"),
        ("1 0 2  -1 3 0  1 2 0", "0 0 isolated|1.00000 0 extreme|1 infinity|1 infinity"),
        // A repeated factor, (y - x^2)^2.
        ("1 0 2  -2 2 1  1 4 0", "infinity infinity"),
    ];
    let program = c::compile("c_examples/curve_topology.c");
    let input = program.with_extension("txt");
    for (terms, expected) in curves {
        std::fs::write(&input, terms).unwrap();
        let output = c::output_of(c::command(&program).stdin(File::open(&input).unwrap()));
        let lines: Vec<_> = output.lines().skip(1).map(|line| line.split_once(": ").unwrap().1).collect();
        assert_eq!(lines.join("|"), expected, "{output}");
    }
}
