//! Lists as programs and spreadsheets print them.

use super::check::{reading, reads, refuses, warns};
use rootiso::Options;
use rootiso::text::{self, Order, Settings};

#[test]
fn labels_wrappers_and_headings() {
    reads(
        "-2*x^2 + 1",
        &[
            "p = [1 0 -2];",
            "p = [1; 0; -2]'",
            "ans =\n\n     1     0    -2\n",
            "p =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n  0.001  0\n\n  Column 3\n\n  -0.002",
            "array([1., 0., -2.])",
            "np.array([ 1,  0,\n  -2], dtype=int32)",
            "[np.float64(1.0), np.float64(0.0), np.float64(-2.0)]",
            "Polynomial([ 1.,  0., -2.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "Poly([1, 0, -2], :x)",
            "p <- c(1, 0, -2)",
            "[1]  1  0\n[3] -2",
            "[Fraction(1, 1), Fraction(0, 1), Fraction(-4, 2)]",
            "3-element Vector{Rational{Int64}}:\n  1//1\n  0//1\n -2//1",
            "[1.0b0, 0.0b0, -2.0b0]",
            "coefficient\n1\n0\n-2\n",
            "\na;\n1;\n0;\n-2;",
            "\"a0\",\"a1\",\"a2\"\n1,0,-2",
            "Table 1\nCoefficients of 1 - 2 x^2\n\n1\t0\t-2",
            "My polynomial,,\n,,\nx^0,x^1,x^2\n1,0,-2",
            "A title\np = [1 0 -2]",
            "A title\n\"\"\ncoefficient\n1\n0\n-2",
            "sep=;\na0;a1;a2\n1;0;-2",
            "   1.0e+03 *\n\n    0.001  0  -0.002",
            "array([[ 1,  0, -2]])",
            "1\n0\n-2\n# by Smith &",
        ],
    );
    reads("-3*x + 1", &["p = [1 -3]", "ans = 1 -3", "p =\n 1 -3"]);
    for text in
        ["poly1d([1, 0, -2])", "roots([1 0 -2])", "np.roots(np.array([1, 0, -2]))", "Poly([1, 0, -2], x)"]
    {
        reads("x^2 - 2", &[text]);
        assert_eq!(reading(text).order, Some(Order::LeadingFirst));
    }
    warns(&[
        ("a2,a1,a0\n1,0,-2", "-2*x^2 + 1", "the setting 'reverse'"),
        ("highest degree first\n1\n0\n-2", "-2*x^2 + 1", "the setting 'reverse'"),
        ("x\n-1\n-2", "-2*x - 1", "the format 'expression'"),
    ]);
    // These are wrapped formulas.
    reads("x^2 - 1", &["lambda^2\n-2\n+1", "x^2 +\n1\n-2"]);
    refuses(&[
        ("power,coefficient\n0,-2\n2,1", 1, 1, "table"),
        ("coefficient,remark\n1,good\n0,good\n-2,good", 1, 1, "table"),
        ("a0,a1,a2\n-,-,-\n1,0,-2", 1, 1, "table"),
        ("a0,a1,a2,a3\n\"1,000\",0,2,3", 2, 1, "thousands separator"),
        ("coefficient\n\"\"\n0\n1\n2", 2, 1, "empty"),
        ("null\n0\n1", 1, 1, "'null' is not a number"),
        ("sqrt2\n0\n1\n2", 1, 1, "'sqrt2' is not a number"),
        ("Indeterminate\n0\n1\n2", 1, 1, "is not a number"),
        ("pi\n0\n1\n2", 1, 1, "'pi' is not a number"),
        ("the values: 1 2\n3 4", 1, 1, "not a number"),
        ("title\n1\nO\n2\n3", 3, 1, "'O' is not a number"),
        ("array([1, 2, ..., 8, 9])", 1, 14, "left out"),
        ("poly1d([1, 2], True)", 1, 15, "'True'"),
        ("Polynomial([1., 2.], domain=[0., 5.], window=[-1., 1.])", 1, 21, "domain"),
    ]);
}

#[test]
fn complex_entries() {
    reads(
        "x^2 + 2*I + 1",
        &["[1+2i, 0, 1]", "[(1+2j), 0j, (1+0j)]", "{1 + 2 I, 0, 1}", "[1+2*%i,0,1]", "[1 + 2im, 0, 1]"],
    );
    reads(
        "I*x - 3*x + 2*I + 1",
        &[
            "1+2i\n-3+1i",
            "1+2i -3+i",
            "[ 1. +2.j -3. +1.j]",
            "(1+2j) (-3+1j)",
            "ans =\n  1.0 + 2.0i  -3.0 + 1.0i",
            "\"1+2i\";\"-3+i\"",
        ],
    );
    reads("1/2*I*x - I", &["-i\nI/2", "[-1j, 0.5J]", "[-im, 1//2*im]"]);
    warns(&[("[1 -2i 3]", "3*x - 2*I + 1", "one coefficient"), ("2i\n-3", "-3*x + 2*I", "read as a list")]);
    // These are formulas in j.
    reads("2*x - 3", &["2j -3", "2 j -3", "3 j -3 -1 j"]);
}

#[test]
fn empty_cells_and_groups_of_digits() {
    warns(&[
        ("-2\n\n1", "x - 2", "line 2, column 1: this empty line or cell is skipped"),
        ("-2\r\n \r\n1", "x - 2", "write 0"),
        ("-2\t\t1", "x - 2", "line 1, column 4"),
        ("\t-2\t1", "x - 2", "line 1, column 1"),
        ("-1 234\t0\t1", "x^2 - 1234", "groups of digits"),
        ("-1\u{202f}000\u{202f}000.5\t0\t1 000", "1000*x^2 - 2000001/2", "groups of digits"),
        ("-1 234\n0\n1", "x^3 + 234*x - 1", "several coefficients"),
    ]);
    reads("x - 2", &["\n\n-2\n# a note\n1\n\n", "-2,\n\n1", "\t-2\n\t1"]);
    reads("x^2 + 23*x - 1", &["-1 23\t1"]);
    refuses(&[("-2\n\"\"\n1", 2, 1, "empty"), ("-2;;1", 1, 4, "missing")]);
}

#[test]
fn numbers_that_may_be_no_coefficients() {
    warns(&[
        ("3  -2 0 1", "x^3 - 2*x + 3", "the number of coefficients"),
        ("2\n-2 0 1", "x^3 - 2*x + 2", "the degree"),
        ("4\n1\n-3\n0\n0\n1", "x^5 - 3*x^2 + x + 4", "the degree"),
        ("2 1\n0 -2", "-2*x^3 + x + 2", "two columns"),
        ("x\n0\n5", "5", "the format 'list'"),
        ("lambda^2 + alpha\n-1\n-2", "-2*x - 1", "if it starts a sum"),
    ]);
    reads("x^3 - 2*x + 3", &["3 -2 0 1", "3  -2   0   1", "3\n-2\n0\n1", "[3  -2 0 1]"]);
}

#[test]
fn an_empty_last_cell_may_be_the_constant_term() {
    let warnings = |reverse| {
        text::read("1\t0\t-2\t\n", Settings::new().set_reverse(reverse), &Options::new())
            .unwrap()
            .warnings
            .len()
    };
    assert_eq!([warnings(false), warnings(true)], [0, 1]);
}
