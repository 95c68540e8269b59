//! `rootiso factor`.

use crate::run;
use serde_json::json;

#[test]
fn the_product_reads_back_as_the_polynomial() {
    for (text, product) in [
        ("x^6 - 1", "(x - 1) * (x + 1) * (x^2 - x + 1) * (x^2 + x + 1)"),
        ("-t^2 (2t + 1)^2 (t^2 - 2) / 6", "-1/6 * (t^2 - 2) * t^2 * (2*t + 1)^2"),
        ("x^4 + 1", "x^4 + 1"),
        ("-3/4", "-3/4"),
    ] {
        assert_eq!(run(&["factor", text]).text(), product);
        let expanded = |text| run(&["--print", "expression", text]).out;
        assert_eq!(expanded(text), expanded(product));
    }
    assert_eq!(run(&["factor", "--square-free", "(x^2 - 1)^2 x"]).text(), "x * (x^2 - 1)^2");
}

#[test]
fn json_has_the_coefficients() {
    let answer = run(&["factor", "--json", "4y^2 + 4y + 1"]).json();
    let factor = json!({ "factor": "2*y + 1", "degree": 1, "coefficients": ["1", "2"], "multiplicity": 2 });
    assert!(answer["constant"] == "1" && answer["factors"] == json!([factor]), "{answer}");
}

#[test]
fn what_has_no_integer_factors_is_refused() {
    run(&["factor", "x - x"]).fails(1, "zero");
    run(&["factor", "x^2 - pi"]).fails(1, "rational coefficients");
    run(&["factor", "x + 1/x"]).fails(1, "divides by its variable");
}
