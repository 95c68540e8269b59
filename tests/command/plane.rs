//! `rootiso solve` and `rootiso curve`.

use crate::{pipe, run, scratch};
use serde_json::json;

fn words(text: &str) -> String {
    Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" "))).join("|")
}

#[test]
fn a_system_is_read_in_every_layout() {
    let expected = "2 real solutions|# x y|1 -0.5 -0.5|2 0.5 0.5";
    assert_eq!(words(run(&["solve", "x^2 + y^2 = 1/2 # a circle", "-x + y"]).text()), expected);
    for text in [
        "x^2 + y^2 = 0.5\n\ny = x\n",
        "x^2 +\n y^2 = 0.5 # a circle\r\ny = x",
        "x^2\n + y^2 - 1/2;\n-x + y;",
        "[x^2 + y^2 - 1/2, x - y]",
        "{x^2 + y^2 == 1/2, x == y}",
        "x, y\n0\nx^2+y^2\n-1/2,2*x-2*y\n",
    ] {
        assert_eq!(words(pipe(&["solve"], text).text()), expected, "{text}");
    }
    assert_eq!(words(pipe(&["solve"], "y,x\n0\nx-1,y-2").text()), "1 real solution|# y x|1 2 1");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, cause) in [
        ("x + y\n-x + 1", "line 2, column 1: this line may go on"),
        ("x - 1,5 y", "decimal comma"),
        ("xy - 1; x - 2; y - 3", "may be a product"),
        ("x - pi; y", "may be a constant"),
        ("x; y +* 2", "line 1, column 7"),
        ("x,y\n7\nx,y", "characteristic"),
        ("x,y\n0\nx,z", "z"),
        ("x - y", "infinitely many"),
        ("x - x", "zero"),
        ("", "empty"),
        ("(= x 1); x - 2", "starts a comment"),
        ("(- x y)", "negated product"),
        ("y(x) = x^2; y = 1", "label"),
        ("x:2 = y; x = 6", "label"),
        ("x^2 - 1; y <- x", "label"),
        ("x,y\n0\nz = x + y, x - 1", "z"),
        ("     2\ny - x\ny - 1", "no variable"),
        ("x, y = 1, 2", "no variable"),
        ("x^2 = 1, y = x, !(x = 1)", "column"),
        ("x^2 = 1, y = x \\\\ y = 1", "parts two"),
        ("x - 1\u{2028}y", "parts two"),
        ("1. x = 1\n2. y = 2", "may number"),
    ] {
        pipe(&["solve"], text).fails(1, cause);
    }
    run(&["solve", "--variables", "e,x", "x = 2e-3", "e = 1"]).fails(1, "ambiguous");
    assert_eq!(run(&["solve", "--count", "(= (* x x) 1)", "(= x 1)"]).text(), "1");
    run(&["solve", "x + y + z"]).fails(2, "triangular");
    run(&["solve", "--box", "0,1", "x - y"]).fails(2, "once for each");
    run(&["curve", "x + y + z"]).fails(1, "two variables");
    run(&["curve", "--json", "--box", "0,1", "--box", "0,1", "--tolerance", "0", "x"]).fails(1, "positive");
    assert_eq!(run(&["solve", "--count", "--variables", "xy,pi", "xy - 1", "pi^2 - 2"]).text(), "2");
}

#[test]
fn solutions_come_with_multiplicities_and_enough_digits() {
    let found = run(&[
        "solve",
        "--json",
        "--multiplicities",
        "--box",
        "-1",
        "0",
        "--box",
        "-inf,inf",
        "x^2 + y^2 - 1",
        "y + 1 - x^2",
    ])
    .json();
    let solutions = found["solutions"].as_array().unwrap().iter();
    assert!(
        solutions
            .map(|s| json!([s["point"][0]["value"], s["multiplicity"]]))
            .eq([json!(["-1", 1]), json!(["0", 2])])
    );
    let close = run(&["solve", "--digits", "3", "(x - 1)^2 - 2e-12", "y"]);
    assert_eq!(words(close.text()), "2 real solutions|# x y|1 0.99999859 0|2 1.0000014 0");
}

#[test]
fn a_curve_is_a_table_or_json() {
    let expected = "2 components, 2 vertices, 2 edges, 2 faces||vertex x y kind edges|1 0 0 singular, isolated|2 1 0 extreme 1 2||\
                    edge from to|1 2 (inf, -inf)|2 2 (inf, inf)";
    assert_eq!(words(run(&["curve", "y^2 = x^2 (x - 1)"]).text()), expected);
    let found =
        run(&["curve", "--json", "--box", "0,2", "--box", "0,2", "--tolerance", "0.1", "x y - 1", "x - 1"])
            .json();
    assert_eq!(found["counts"], json!({ "components": 2, "vertices": 1, "edges": 5, "faces": 5 }));
    assert_eq!(
        (&found["vertices"][0]["kind"], &found["edges"][0]["to"]),
        (&json!(["meeting"]), &json!({ "limit": ["0", "-inf"] }))
    );
    assert!(found["polylines"].as_array().unwrap().contains(&json!({ "vertex": 0, "points": [["1", "1"]] })));
    assert_eq!(run(&["curve", "--count", "y^2 - 2"]).text(), "2 components, no vertex, 2 edges, 3 faces");
}

#[test]
fn a_picture_shows_what_sampling_misses() {
    let path = scratch("curve.svg");
    let drawn = |args: &[&str]| {
        run(&[&["curve", "--plot", &path], args].concat()).text();
        std::fs::read_to_string(&path).unwrap()
    };
    // An isolated point, a tiny oval, and two circles that nearly touch.
    let svg = drawn(&[
        "(x - 2)^2 + y^2",
        "(x + 2)^2 + y^2 = 1e-40",
        "x^2 + (y - 1)^2 = 1",
        "x^2 + (y + 1 + 1e-30)^2 = 1",
    ]);
    assert!(svg.contains("class=\"isolated\"") && svg.matches("magnified").count() == 2, "{svg}");
    assert!(!drawn(&["--variables", "x,<b>&", "x"]).contains("<b>"));
    for curve in ["1", "x", "y - x", "x y - 1", "x^2 + y^2", "y - x^2", "(x - 1e400)^2 + y^2 - 1e-400"] {
        assert!(!drawn(&[curve]).contains("NaN"), "{curve}");
    }
}
