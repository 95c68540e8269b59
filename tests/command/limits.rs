//! Input past the limits is refused, and large input within them is read, in 2 GiB of address space.
#![cfg(target_os = "linux")]

use crate::{ROOTISO, Run, finish, spawn};
use std::process::Command;

fn confined(args: &[&str], input: &str) -> Run {
    let script = ["-c", "ulimit -v 2097152 && exec \"$@\"", "sh", ROOTISO];
    finish(spawn(Command::new("sh").args(script).args(args)), input.as_bytes())
}

#[test]
fn input_past_a_limit_is_refused() {
    let fractions: Vec<String> = (1..200_000).map(|k| format!("1/{k}")).collect();
    for (input, limit) in [
        ("x^99999999999", "exponent"),
        ("(x+1)^999999999", "exponent"),
        ("1e99999999999", "exponent"),
        ("x - 1e-99999999999", "exponent"),
        ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "exponent"),
        ("9^9^9^9", "exponent"),
        ("(x+1)^1000000", "size"),
        ("(x^1000+x+1)^10000", "size"),
        ("(2^1000000)^1000000", "size"),
        ("(x^100000)^100000", "degree"),
        ("x^16000000*x^16000000", "degree"),
        ("dri 0 99999999999999999999999 1", "degree"),
        ("Degree=99999999999; Sparse; 0 1 0", "degree"),
        (&"(".repeat(1_000_000), "nesting"),
        (&"1^".repeat(1_000_000), "nesting"),
        (&"2^16000000*(".repeat(1000), "size"),
        (&fractions.join(" "), "size"),
    ] {
        confined(&[], input).fails(3, limit);
    }
    confined(&["-f", "/dev/zero"], "").fails(3, "limit of 256 MiB");
    confined(&["--count", "x^16777216 - 3x + 1"], "").fails(3, "memory limit");
    confined(&["--memory", "1", "--digits", "1000000", "x^2 - 2"], "").fails(3, "memory limit");
    confined(&["--digits", "4000000000", "x^2 - 2"], "").fails(3, "limit");
}

#[test]
fn a_million_terms_are_read() {
    let terms: Vec<String> = (2..=1_000_000).rev().map(|k| format!("{k}*x^{k}")).collect();
    let sum = terms.join(" + ");
    assert!(confined(&["--print", "expression"], &sum).text() == sum);
    assert_eq!(confined(&["--count"], "x^1000000 - 2").text(), "2");
}

#[test]
fn deep_and_long_forms_are_read() {
    let horner = format!("{}1{}", "1-x*(".repeat(99_999), ")".repeat(99_999));
    assert!(confined(&["--print", "list"], &horner).text() == ["1 -1"; 50_000].join(" "));
    let product: String = (0..16).map(|k| format!("(1+x^{})", 1 << k)).collect();
    assert!(confined(&["--print", "list"], &product).text() == ["1"; 1 << 16].join(" "));
    assert_eq!(confined(&["--print", "list"], &format!("{}x", "-".repeat(1_000_001))).text(), "0 -1");
}
