//! Every form of input, and every refusal with its place.

use crate::{pipe, run, scratch};

#[track_caller]
fn reads(input: impl AsRef<[u8]>, coefficients: &str) {
    let run = pipe(&["--print", "list"], &input);
    assert_eq!(
        (&*run.err, run.out.trim_end()),
        ("", coefficients),
        "{}",
        String::from_utf8_lossy(input.as_ref())
    );
}

#[track_caller]
fn refuses(cases: &[(&str, usize, usize, &str)]) {
    for (input, line, column, cause) in cases {
        let run = pipe(&[], input);
        run.fails(1, &format!("line {line}, column {column}: "));
        run.fails(1, cause);
    }
}

#[test]
fn one_polynomial_as_each_system_prints_it() {
    for text in [
        "x^3-3/2*x+1/4",
        "p := x^3 - (3/2)*x + .25;",
        "_Z^3-1.5*_Z+.25e0:",
        "Out[3]= 1/4 - (3*x)/2 + x^3",
        "0.25` - 1.5`20. x + 1.*^0 x^3 == 0",
        "x^3 - 3 x/2 + 1/4 // Expand",
        "%12 = x^3 - 1.5000*x + 2.500 E-1",
        "(%o2) x^3-(3*x)/2+1/4",
        "1.00000000000000*t^3 - 1.50000000000000*t + 0.250000000000000",
        "x**3 - 3*x/2 + 1/4",
        "Poly(x**3 - 3/2*x + 1/4, x, domain='QQ')",
        "Eq(x**3, 3*x/2 - 1/4)",
        "f(λ) = λ³ − 1.5λ + 2⁻²",
        "x[1]^{3} - 3/2 x[1] + 25*10^(-2)",
        "x(x^2 - 3/2) = -1/4",
        "x·x×x - 3/2x + １/４",
        "x^3 -\n  3/2*x\n  + 1/4\n",
        "x^3 - 15\\\n0/100*x \\  \n + 1/4",
        "```\n# a\n% b\n! c\n\\\\ d\n(* e *) x^3 /* f\ng */ - 3/2*x + 1/4 # h\n\n```",
    ] {
        reads(text, "1/4 -3/2 0 1");
    }
}

#[test]
fn precedence_is_the_usual_one() {
    for (text, coefficients) in [
        ("-x^2", "0 0 -1"),
        ("-2^2 + x", "-4 1"),
        ("2^3^2 - x", "512 -1"),
        ("2^-1x", "0 1/2"),
        ("x^2x", "0 0 0 1"),
        ("x^1/2", "0 1/2"),
        ("x/2/3", "0 1/6"),
        ("x*-3 - -1", "1 -3"),
        ("2(x+1)(x-1)", "-2 0 2"),
        ("-(x-1)²", "-1 2 -1"),
        ("[x+1]^0 + (x-x)^5 + 0^0 x", "1 1"),
        ("x/(x-x+2)", "0 1/2"),
        ("0.1x + 1e-30", "1/1000000000000000000000000000000 1/10"),
        ("2e + e^2", "0 2 1"),
        ("i^2 - 2", "-2 0 1"),
        ("(x+I)(x-I)", "1 0 1"),
        ("1 + 2", "3"),
    ] {
        reads(text, coefficients);
    }
}

#[test]
fn a_leading_minus_is_no_option_and_a_mistyped_option_is_no_polynomial() {
    for text in ["-x^2+2", "-f^2 + 2", "-h*h+2", "-(x^2-2)", "-2 0 1", "-2,0,1"] {
        assert_eq!(run(&[text, "--count"]).text(), "2");
    }
    run(&["--cuont"]).fails(2, "--count");
    run(&["Cargo.toml"]).fails(2, "-f Cargo.toml");
}

#[test]
fn a_polynomial_needs_no_quotes_but_two_are_not_joined() {
    for words in ["x^2 - 2", "x^2 -2", "- x ^ 2 + 2", "3 x^2 = 6", "-2 0 1", "x^2 --digits 5 - 2"] {
        assert!(run(&words.split(' ').collect::<Vec<_>>()).text().contains("1.4142"), "{words}");
    }
    run(&["x^2-2", "x-1"]).fails(2, "two polynomials");
    run(&["x^2 - 2", "-x + 1"]).fails(2, "two polynomials");
    run(&["2", "Cargo.toml", "x"]).fails(2, "'*'");
}

#[test]
fn help_and_version_are_commands() {
    assert_eq!(run(&["version"]).text(), run(&["--version"]).text());
    assert_eq!(run(&["help"]).text(), run(&["--help"]).text());
    assert!(run(&["help", "generate"]).text().contains("--seed"));
    run(&["--json", "help"]).fails(2, "is a command");
}

#[test]
fn the_answer_says_how_a_list_or_a_quotient_was_read() {
    for (args, words, order) in [
        (&["1 0 -2"][..], "constant term first", "constant-first"),
        (&["--reverse", "p = [1 0 -2];"], "leading coefficient first", "leading-first"),
        (&["poly1d([1, 0, -2])"], "leading coefficient first", "leading-first"),
    ] {
        assert!(run(args).text().lines().next().unwrap().contains(words));
        assert_eq!(run(&[args, &["--json"]].concat()).json()["order"], order);
    }
    assert!(run(&["x + 1/x = 3"]).text().contains("poles left out"));
    assert_eq!(run(&["--json", "x + 1/x = 3"]).json()["quotient"], true);
    run(&["--alpha", "a^2 - 2", "x + a/x"]).fails(1, "beside --alpha");
    let root = &pipe(&["--complex", "--json", "--digits", "1"], "1+2i\n-3+1i").json()["roots"][0]["decimal"];
    assert_eq!((&root["re"], &root["im"]), (&"0.1".into(), &"0.7".into()));
}

#[test]
fn warnings_name_flags_and_quiet_keeps_those_of_lost_terms() {
    assert!(run(&["x3-2"]).err.contains("--format singular"));
    assert!(run(&["--alpha", "a3-2", "x - a3"]).err.contains("--alpha: line 1"));
    assert_eq!(run(&["--format", "singular", "--print", "list", "x3-2"]).text(), "-2 0 0 1");
    let lost = pipe(&["--quiet", "--count"], "sri 0 2 1  2 1  0 -2");
    assert!(lost.out == "1\n" && lost.err.contains("column 17") && lost.err.contains("MPSolve"), "{lost:?}");
}

#[test]
fn ambiguous_and_wrong_expressions_are_refused() {
    refuses(&[
        ("x^2 - 1,5", 1, 8, "decimal comma"),
        ("1,5x - 3", 1, 2, "decimal comma"),
        ("x - 1·5", 1, 6, "decimal point"),
        ("x^2 - 1 000", 1, 9, "operator is missing"),
        ("x - 1.2.3", 1, 8, "operator is missing"),
        ("# é\nx² + \\\n  − y", 3, 5, "'y' is a second variable"),
        ("x2 + x", 1, 6, "a power needs '^'"),
        ("x^2 - 2\nx^3 - 3", 2, 1, "--batch"),
        ("x - 1; x - 2", 1, 8, "--batch"),
        ("x/2(x+1)", 1, 4, "ambiguous"),
        ("1/2(3) + x", 1, 4, "ambiguous"),
        ("e^2 + 2e-3", 1, 7, "ambiguous"),
        ("x²^3", 1, 3, "ambiguous"),
        ("log(2) - 1", 1, 1, "'log' is not read"),
        ("g(2) - 1", 1, 2, "functions"),
        ("x//2", 1, 3, "expected a number"),
        ("xⁿ - 1", 1, 2, "unexpected character"),
        ("x^0.5", 1, 3, "whole number"),
        ("2^x", 1, 3, "whole number"),
        ("x/(1-1)", 1, 3, "division by zero"),
        ("2*(x+1", 1, 3, "never closed"),
        ("(x+1]", 1, 5, "expected ')'"),
        ("x+1)", 1, 4, "never opened"),
        ("x +\n", 1, 4, "ends"),
        ("x = 1 = 2", 1, 7, "second"),
        ("x (* note", 1, 3, "never closed"),
    ]);
    pipe(&[], " \n# nothing\n").fails(1, "empty");
    run(&["x - x"]).fails(1, "zero");
}

#[test]
fn lists() {
    for text in [
        "-2 0.5 1",
        "-2\n1/2\n+1\n",
        "-2,5e-1,1",
        "-2, .5\n1",
        "-2,0.5,\n1",
        "-2;\t0.5;\t1;",
        "{-2, 1/2, 1, 0}",
        "%3 = [-2, 1/2, 1]~",
        "[\"-2\", \"1/2\", \"1\",]",
        "−2 # constant\n\n5.0D-01\n1",
    ] {
        reads(text, "-2 1/2 1");
    }
    assert_eq!(run(&["--reverse", "--print", "expression", "0 1 0 -2 0"]).text(), "x^3 - 2*x");
    assert_eq!(run(&["--format", "expression", "--print", "list", "1 -3"]).text(), "-2");
    run(&["--reverse", "x - 2"]).fails(1, "--reverse");
    refuses(&[
        ("1,5 2,5", 1, 2, "decimal comma"),
        ("3\n1,5\n", 2, 2, "decimal comma"),
        ("1,5;2", 1, 2, "decimal comma"),
        ("1, 2,5, 3", 1, 5, "decimal comma"),
        ("1,000,2", 1, 3, "thousands"),
        ("1\u{a0}250 3", 1, 3, "thousands"),
        ("1, 2 500", 1, 5, "separators change"),
        ("NaN\n0\n5", 1, 1, "'NaN' is not a number"),
        ("1,,2", 1, 3, "missing"),
        ("1\n#N/A\n2\n3", 2, 1, "not a number"),
        ("[null, 2, 3]", 1, 2, "not a number"),
        ("1 2/0", 1, 3, "division by zero"),
    ]);
}

#[test]
fn pol_and_msolve_files() {
    for text in [
        "! note\ndrq 0 2\n-2 1 ! constant\n1 2\n1 1\n",
        "DRF 15 2 -2.0 5e-1 1",
        "scf 0 2 3  2 1 0  0 -2 0  1 .5 0",
        "Degree=2;\nMonomial;\nReal;\nRational;\n-2\n1/2\n1\n",
        "sparse; REAL; Precision = 30; degree = 2; 2 1 1 0.5 0 -2",
        "Degree=2; -2 0 0.5 0 1 0",
        "x\n0\nx^2+\n1/2*x-2\n",
        "sci\n0\nsci^2+1/2*sci-2",
        "\nt1,\n0\n-2+1/2*t1+t1^2,\n",
    ] {
        reads(text, "-2 1/2 1");
    }
    refuses(&[
        ("uri 0 5", 1, 1, "no coefficients"),
        ("Degree=2;\nChebyshev;", 2, 1, "'Chebyshev'"),
        ("Secular;\nDegree=2;", 1, 1, "'Secular'"),
        ("Degree=1; Real; Complex; 1 1", 1, 17, "contradicts"),
        ("Degree=1; Reel; 1 1", 1, 11, "not an option"),
        ("Real; 1 1", 1, 6, "Degree"),
        ("Degree=1; Real; 1 1 1", 1, 21, "more data"),
        ("Degree=2; Real; Sparse; 0 1", 1, 28, "no term of degree 2"),
        ("dri 0 2\n1\n2\n", 3, 2, "ends"),
        ("dri 0 1 1 0.5", 1, 11, "integers"),
        ("drf 0 1 1 0,5", 1, 11, "decimal comma"),
        ("drq 0 0 1 0", 1, 11, "division by zero"),
        ("sri 0 2 2 2 1 2 1", 1, 15, "twice"),
        ("sri 0 2 1 3 1", 1, 11, "above the degree"),
        ("x,y\n0\nx*y", 1, 2, "second variable"),
        ("x\n65521\nx-1", 2, 1, "characteristic"),
        ("x\n0\nx-1,\nx-2", 3, 4, "second polynomial"),
        ("x\n0\ny-1", 3, 1, "other than 'x'"),
    ]);
}

#[test]
fn what_is_doubtful_is_read_with_a_warning() {
    for (text, coefficients, warning) in [
        ("X^2 - x", "0 -1 1\n", "column 7: 'x' is read as 'X'"),
        ("dri 0 1 2 3 4", "2 3\n", "column 13: the data from here on"),
        ("0 1\n1 2\n5 3", "0 1 1 2 5 3\n", "two columns"),
        ("1,2,", "1 2\n", "last comma"),
    ] {
        let run = pipe(&["--print", "list"], text);
        assert!(run.code == Some(0) && run.out == coefficients && run.err.contains(warning), "{run:?}");
        assert_eq!(pipe(&["--print", "list", "--quiet"], text).text(), coefficients.trim_end());
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for text in ["# ਊ é\nx²\n− 2\n", "-2\n0\n1", "! c\ndri 0 2\n-2 0 1\n", "x\n0\nx^2\\\n-2"] {
        for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
            for text in [format!("\u{feff}{text}"), text] {
                reads(&text, "-2 0 1");
                reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "-2 0 1");
                reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "-2 0 1");
                reads(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(), "-2 0 1");
            }
        }
    }
    reads(b"# caf\xe9\nx - 1\x1a", "-1 1");
    pipe(&[], b"x\xb2 - 1").fails(1, "column 2: unexpected character '\u{fffd}': the input is not UTF-8");
}

#[test]
fn files_are_named_in_messages() {
    let path = scratch("a polynomial.txt");
    std::fs::write(&path, "x^2 - 2").unwrap();
    assert_eq!(run(&["--count", "-f", &path]).text(), "2");
    assert_eq!(pipe(&["--count", "-f", "-"], "x").text(), "1");
    run(&["--format", "list", "-f", &path]).fails(1, "a polynomial.txt: line 1, column 1");
    run(&["-f", &scratch("absent")]).fails(5, "absent: ");
}
