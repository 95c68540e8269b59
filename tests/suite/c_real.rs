//! The header, the C examples for real roots, and the C contract tests.

use crate::common::c;
use std::process::Command;

#[test]
fn the_header_is_c99_and_cpp() {
    for (compiler, language, standard) in [("cc", "c", "-std=c99"), ("c++", "c++", "-std=c++11")] {
        let flags = ["-x", language, standard, "-pedantic", "-Wall", "-Wextra", "-Werror", "-fsyntax-only"];
        let output =
            c::output_of(Command::new(compiler).args(flags).arg(c::root().join("include/rootiso.h")));
        assert_eq!(output, "");
    }
}

#[test]
fn the_isolation_example() {
    let output = c::run("c_examples/isolate.c");
    let values: Vec<_> = output.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(values, ["-1.388791984407254", "0.334734141943353", "1.214648042698462"]);
}

#[test]
fn the_refinement_example() {
    let output = c::run("c_examples/refine.c");
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines[..2], [&format!("0.{}, multiplicity 2", "3".repeat(50)), "  in [1/3, 1/3]"]);
    assert_eq!(lines[2], "1.4142135623730950488016887242096980785696718753769, multiplicity 1");
    assert_eq!(lines.len(), 4);
}

#[test]
fn the_contract() {
    assert_eq!(c::run("tests/c/real.c"), "done\n");
}

#[test]
fn the_calls_for_callers_without_gmp() {
    assert_eq!(c::run("tests/c/plain.c"), "done\n");
}
