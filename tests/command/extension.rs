//! Coefficients in an algebraic number.

use crate::common::cases::{decimal, integers, of_type, rational};
use crate::plots::{dots, plot};
use crate::{each, pipe, run};
use serde_json::{Value, json};

fn in_alpha(coefficients: &Value) -> String {
    let terms = integers(coefficients).into_iter().enumerate().map(|(j, c)| format!("{c}*alpha^{j}"));
    terms.collect::<Vec<_>>().join(" + ")
}

#[test]
fn the_recorded_cases() {
    for case in of_type("extension") {
        let rows = case["rows"].as_array().unwrap().iter().enumerate();
        let text = rows.map(|(i, row)| format!("({}) y^{i}", in_alpha(row))).collect::<Vec<_>>().join(" + ");
        let ends = |ends: &Value| {
            ends.as_array().map_or(",".into(), |e| format!("{},{}", rational(&e[0]), rational(&e[1])))
        };
        let (alpha, within, interval) =
            (in_alpha(&case["defining"]), ends(&case["alpha"]), ends(&case["interval"]));
        let args = ["--json", "--alpha", &alpha, "--alpha-interval", &within, "--interval", &interval];
        let (answer, expected) = (pipe(&args, text).json(), case["roots"].as_array().unwrap());
        assert_eq!(each(&answer, "multiplicity"), expected.iter().map(|root| &root[1]).collect::<Vec<_>>());
        for (shown, root) in each(&answer, "decimal").iter().zip(expected) {
            let (shown, value) = (decimal(shown.as_str().unwrap()), decimal(root[0].as_str().unwrap()));
            assert!((shown - &value).abs() <= value.abs() * decimal("5e-15"), "{}", case["about"]);
        }
    }
}

#[test]
fn one_conjugate_or_all() {
    let solve = |more: &[&str]| run(&[&["--alpha", "a^3 = 2a", "a y^2 - a^2"], more].concat());
    assert_eq!(solve(&["--count"]).text(), "0\ninfinite\n2");
    let all = solve(&["--json", "--digits", "5"]).json();
    assert_eq!(
        (&all["conjugates"][0]["alpha"]["decimal"], &all["conjugates"][1]["count"]),
        (&json!("-1.4142"), &Value::Null)
    );
    assert_eq!(each(&all["conjugates"][2], "decimal"), ["-1.1892", "1.1892"]);
    assert!(
        solve(&["--conjugate", "3", "--digits", "3"])
            .text()
            .starts_with("degree 2 in y, at a = 1.41: 2 distinct")
    );
    assert_eq!(solve(&["--alpha-interval", "-inf", "-1", "--count"]).text(), "0");
    solve(&["--conjugate", "2"]).fails(1, "zero");
    solve(&["--conjugate", "4"]).fails(2, "3 distinct real roots");
    solve(&["--alpha-interval", "0,2"]).fails(2, "holds 2 roots");
    solve(&["--plot", "unwritten.svg"]).fails(2, "--conjugate");
    assert!(run(&["--alpha", "a^2 + 1", "y - a"]).err.contains("no real root"));
    run(&["--alpha", "x^2 - 2", "x^3 - x"]).fails(1, "no variable beside 'x'");
    run(&["--alpha", "a^2 - 2", "x y - a"]).fails(1, "second variable");
}

#[test]
fn in_a_batch_and_in_a_picture() {
    let alpha = ["--alpha", "-a^2 + 2", "--conjugate", "2"];
    let lines =
        pipe(&[&alpha[..], &["--batch"]].concat(), "(y - a)^2\n(a^2 - 2) t^2 + 3t - a^2").json_lines();
    assert_eq!(
        (each(&lines[0], "multiplicity"), each(&lines[1], "lo")),
        (vec![&json!(2)], vec![&json!("2/3")])
    );
    assert_eq!(dots(&plot("alpha.svg", &[&alpha[..], &["y^3 - a y"]].concat())).len(), 3);
}
