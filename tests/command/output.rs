//! The table, JSON and the batch mode.

use crate::common::cases::{decimal, integers, of_type, rational};
use crate::common::families::{Draw, awkward};
use crate::common::referee::Referee;
use crate::{each, pipe, run};
use rootiso::{Integer, Rational};
use serde_json::json;

fn list(f: &[Integer]) -> String {
    f.iter().map(Integer::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_table() {
    let expected = "\
degree 6 in t: 4 distinct real roots in [-2, inf)
#   root    multiplicity  exact
1  -2       1             -2
2  -1.4142  1
3   0.33333 2             1/3
4   1.4142  1";
    let table = run(&["(3t-1)^2 (t+2) (t^2-2) (t+3)", "--digits", "5", "--interval", "-2", "inf"]);
    let words = |text: &str| {
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect::<Vec<_>>()
    };
    assert_eq!(words(table.text()), words(expected));
    assert_eq!(run(&["x^2 + 1"]).text(), "degree 2 in x: no real roots");
    assert_eq!(run(&["7"]).text(), "degree 0: no real roots");
}

#[test]
fn the_json_schema() {
    let root = json!({ "lo": "1/4", "hi": "1/4", "multiplicity": 2, "exact": true, "decimal": "0.25" });
    let expected =
        json!({ "format": "expression", "variable": "z", "degree": 2, "count": 1, "roots": [root] });
    assert_eq!(run(&["--json", "(4z - 1)^2"]).json(), expected);
    let counted = run(&["--json", "--count", "--stats", "--method", "sturm", "-2 0 1"]).json();
    assert_eq!((&counted["count"], &counted["statistics"]["method"]), (&json!(2), &json!("sturm")));
    assert!(counted.get("roots").is_none());
    assert!(run(&["--stats", "x^3 - 3x + 1"]).err.contains("nodes"));
    assert!(
        each(&run(&["--json", "--digits", "0", "x^2 - 2"]).json(), "decimal")
            .iter()
            .all(|text| text.is_null())
    );
}

#[test]
fn digits_agree_with_the_recorded_roots() {
    for case in of_type("integer") {
        let ends =
            case["interval"].as_array().map(|ends| format!("{},{}", rational(&ends[0]), rational(&ends[1])));
        let args = [
            "--json",
            "--digits",
            "40",
            "--threads",
            "2",
            "--interval",
            ends.as_deref().unwrap_or("-inf,inf"),
        ];
        let answer = pipe(&args, list(&integers(&case["coefficients"]))).json();
        let expected = case["roots"].as_array().unwrap();
        assert_eq!(each(&answer, "multiplicity"), expected.iter().map(|root| &root[1]).collect::<Vec<_>>());
        for (shown, root) in each(&answer, "decimal").iter().zip(expected) {
            let (shown, value) = (decimal(shown.as_str().unwrap()), decimal(root[0].as_str().unwrap()));
            assert!((shown - &value).abs() <= value.abs() * decimal("5e-40"), "{}", case["about"]);
        }
    }
}

#[test]
fn close_roots_get_the_digits_that_part_them() {
    let digits = |text| {
        each(&run(&["--json", "--digits", "2", text]).json(), "decimal")
            .into_iter()
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(digits("(x^2 - 2)(x - 1.41421)(x - 9)"), ["-1.4", "1.41421", "1.414214", "9"]);
    assert_eq!(digits("(x - 115)(x - 125)"), ["115", "125"]);
}

#[test]
fn a_batch_agrees_with_sturm_and_keeps_its_roots_apart() {
    let polynomials: Vec<_> = (0..150).map(|seed| awkward(&mut Draw::new(seed)).0).collect();
    let lines: Vec<String> = polynomials.iter().map(|f| list(f)).collect();
    let answers = pipe(&["--batch", "--digits", "1"], lines.join("\n")).json_lines();
    assert_eq!(answers.len(), polynomials.len());
    for (f, answer) in polynomials.iter().zip(answers) {
        let referee = Referee::new(f);
        assert_eq!(answer["count"], referee.count(None, None));
        for (lo, hi) in each(&answer, "lo").into_iter().zip(each(&answer, "hi")) {
            assert_eq!(referee.count(Some(&rational(lo)), Some(&rational(hi))), 1);
        }
        let shown: Vec<Rational> =
            each(&answer, "decimal").iter().map(|text| decimal(text.as_str().unwrap())).collect();
        assert!(shown.windows(2).all(|pair| pair[0] < pair[1]), "{answer}");
    }
}

#[test]
fn a_batch_goes_on_past_a_bad_line_and_fails_at_the_end() {
    let run =
        pipe(&["--batch", "--count"], b"x^2 - 2\r\n\r\n# note\r\nx + y\r\n0\r\n\xff\r\nx^99999999999\r\n1 1");
    let lines = run.json_lines();
    let column = |path| {
        lines
            .iter()
            .map(|line| line.pointer(path).cloned().unwrap_or_default())
            .collect::<serde_json::Value>()
    };
    assert_eq!(column("/line"), json!([1, 4, 5, 6, 7, 8]));
    assert_eq!(column("/count"), json!([2, null, null, null, null, 1]));
    assert_eq!(column("/error/kind"), json!([null, "input", "input", "input", "limit", null]));
    assert_eq!((&lines[1]["error"]["line"], &lines[1]["error"]["column"]), (&json!(4), &json!(5)));
    assert!(run.code == Some(1) && run.err.contains("4 of 6 polynomials failed, the first on line 4"));
}

#[test]
fn intervals() {
    for (ends, count) in [
        (&["0,1"][..], "2"),
        (&["-1", "-1/2"], "1"),
        (&["[-inf, 2^-9]"], "2"),
        (&["1e-9:"], "1"),
        (&["1,1"], "1"),
    ] {
        assert_eq!(run(&[&["--count", "--interval"], ends, &["x^3 - x"]].concat()).text(), count);
    }
    for (ends, cause) in
        [("1,0", "reversed"), ("0,5,1,5", "two ends"), ("0,x", "not a rational number"), ("inf,0", "inf")]
    {
        run(&["x", "--interval", ends]).fails(2, cause);
    }
    run(&["x", "--method", "guess"]).fails(2, "anewdsc");
}

#[test]
fn help_completions_and_the_manual_cover_the_options() {
    for args in [
        &["--help"][..],
        &["man"],
        &["completions", "bash"],
        &["completions", "zsh"],
        &["completions", "fish"],
    ] {
        let text = run(args).text().replace("\\-", "-");
        assert!(
            ["interval", "batch", "plot", "timeout", "analyze"].iter().all(|word| text.contains(word)),
            "{args:?}"
        );
    }
    let manual = include_str!("../../docs/command.md");
    for args in [&["--help"][..], &["analyze", "--help"], &["generate", "--help"]] {
        let help = run(args);
        let options = help.text().split(|c: char| c != '-' && !c.is_ascii_lowercase());
        for option in options.filter(|word| word.starts_with("--") && word.len() > 3) {
            assert!(manual.contains(option), "docs/command.md does not mention {option}");
        }
    }
}
