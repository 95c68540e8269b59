//! Formulas as each system prints them.

use super::check::{reading, reads, refuses, roots, warns};
use crate::common::families::Draw;
use rootiso::text::{self, Format, Polynomial, Settings};
use rootiso::{Integer, Options};

#[test]
fn labels_and_wrappers() {
    reads(
        "x^5 - 3*x + 1",
        &[
            "1 - 3 # + #^5 &",
            "#^5 - 3 #1 + 1 &",
            "# a note\n1 - 3 # +\n #^5 &",
            "(1 - 3*# + #^5) & (* a note *)",
            "1 + #^5 - 3 #",
            "Root[1 - 3 #1 + #1^5 &, 2]",
            "Out[7]= Root[1 - 3 # + #^5 & , 2, 0]",
            "Out[3]//InputForm= 1 - 3*x + x^5",
            "Out[3]//InputForm=\n1 - 3*x + x^5",
            "Out[4]//TeXForm= x^5-3 x+1",
            "RootOf(_Z^5 - 3*_Z + 1)",
            "r := RootOf(_Z^5-3*_Z+1, index = 2);",
            "CRootOf(x**5 - 3*x + 1, 0)",
            "Poly(1 - 3*x + x^5)",
            "p = Polynomial(1 - 3*x + x^5)",
            "sympy.Poly(x**5 - 3*x + 1, x)",
            "f = x^5 - 3*x + 1",
            "ans =\n \nx^5 - 3*x + 1\n",
            "poly f = x^5 - 3*x + 1;",
            "poly f = x5-3x+1;",
            "_[1]=x^5-3*x+1",
            "y = x^5 = 3x - 1",
            "p: x^5-3*x+1$",
            "P_5(t) = t^5 - 3t + 1",
            "sage: x^5 - 3*x + 1",
            "x.^5 - 3.*x + 1./1; % a note",
            "$.1^5 - 3*$.1 + 1",
            "\\[Lambda]^5 - 3 \\[Lambda] + 1",
        ],
    );
    // These are equations.
    reads("-x^2 + x + 1", &["x = x^2 - 1", "X = X^2 - 1"]);
    reads("x + 2", &["x = 1 -3", "ans = -2", "x = (1 -3)"]);
    reads("-x^2 + exp(1)", &["e = x^2"]);
    refuses(&[
        ("Poly(x**2 + 1, x, modulus=5)", 1, 18, "'modulus=5'"),
        ("Poly(x**2 + 1, x, domain='GF(5)')", 1, 18, "not read"),
        ("x - RootOf(_Z^2 - 2)", 1, 5, "within a formula"),
        ("#1^2 - #2 &", 1, 8, "second variable"),
        ("y == x^2", 1, 6, "second variable"),
        ("x - cosh(2)", 1, 5, "'cosh' is not read"),
        ("x3-2x+1", 1, 5, "the format 'singular'"),
    ]);
}

#[test]
fn numbers_and_constants() {
    reads(
        "x - 1/4",
        &["x - 1//4", "x - 3!/4!", "x - 2.5b-1", "1.0b0*x - 0.25d0", "x - 2^-2!", "x - 1/(1+1)!^2"],
    );
    warns(&[("9.99b-1", "999/100*x - 1", "exponent")]);
    reads("x^2 + 2*I", &["x^2 + 2*%i", "z^2 + 2im", "z**2 + 2j", "%i*2 + x^2"]);
    reads("pi*x - exp(1)", &["%pi*x - %e", "(%o2) %pi x - %e", "\\pi x - \\mathrm{e}"]);
    // The values are from mpmath.
    for (constant, value) in [
        ("E^Pi", "23.14069263277926900572908636794854738027"),
        ("%e^-%pi", "0.04321391826377224977441773717172801127573"),
        ("Pi^E", "22.45915771836104547342715220454373502759"),
        ("2^Sqrt[2]", "2.665144142690225188650297249873139848274"),
        ("exp(pi sqrt(163))", "262537412640768743.9999999999992500725972"),
    ] {
        assert_eq!(roots(&format!("x - {constant}"), 40), value);
    }
    refuses(&[
        ("x - 5!!", 1, 6, "double factorial"),
        ("x! - 2", 1, 2, "factorial"),
        ("x - (-2)^pi", 1, 5, "positive"),
        ("x - e^(I pi)", 1, 7, "complex"),
        ("%phi*x - 1", 1, 1, "'%phi'"),
        ("x^2 - b x + 1.5b-1", 1, 7, "second variable"),
    ]);
}

/// Each power has an exact value that the reader cannot see, so the enclosures of exp and log must hold it.
#[test]
fn irrational_powers_have_their_exact_values() {
    for (base, bits) in [("2", 1), ("(1/1024)", -10), ("(2^300)", 300), ("(2^-700)", -700)] {
        for exponent in ["pi", "(1e-30 pi)", "(-7e)", "sqrt(2)"] {
            // b^t is 2^(t log2 b).
            let text = format!("x - {base}^{exponent}/2^({bits} {exponent})");
            assert_eq!(roots(&format!("{text} + 1/3"), 300), format!("0.{}7", "6".repeat(299)), "{text}");
        }
    }
}

#[test]
fn latex() {
    reads(
        "x^3 - 3/2*x + 1/4",
        &[
            "x^{3} - \\frac{3}{2} x + \\frac{1}{4}",
            "$$x^3-\\dfrac{3x}{2}+\\frac14$$",
            "\\[ f\\left(x\\right) = x \\cdot \\left(x^{2} - \\tfrac{3}{2}\\right) + 2^{-2} \\]",
            "\\lambda^3 - 3 \\times \\frac{\\lambda}{\\sqrt{4}} + \\sqrt[3]{\\frac{1}{64}}",
            "x_{1}^{3} - 1.5\\,x_{1} + \\frac{1}{\\left\\{ 1 + 3 \\right\\}}",
        ],
    );
    reads("x - sqrt(2)", &["x - \\sqrt2", "x - 2^{\\frac{1}{2}}"]);
    refuses(&[
        ("x - 2\\frac{1}{2}", 1, 6, "mixed number"),
        ("x \\pm 1", 1, 3, "'\\pm'"),
        ("x - \\frac{1}x", 1, 13, "second argument"),
        ("x - \\sin(1)", 1, 9, "multiple of pi"),
    ]);
}

#[test]
fn formulas_in_two_dimensions() {
    reads(
        "x^2 - 2",
        &["      2\n-2 + x", " 2\nx  - 2", "\t      2\nOut[1]= -2 + x\n", "            2\n(%o1)      x  - 2"],
    );
    reads(
        "x^10 + 2*x^2 + 1",
        &["       2\n1 + 2 x  +\n\n      10\n>    x", " 10      2\nx   + 2 x\n      + 1"],
    );
    reads("x^2 + 2*x + 1", &["       2\n(1 + x)"]);
    reads(
        "x^3 - 3/2*x^2 + 1/4",
        &[
            "        2\n 3   3 x    1\nx  - ---- + -\n      2     4",
            "       2\n1   3 x     3\n─ - ──── + x\n4    2",
        ],
    );
    assert_eq!(roots("    1\n4 = --\n     2\n    x", 1), "-0.5 0.5");
    warns(&[("2\n-2 + x", "x", "line 1, column 1: this line is read as a term")]);
    refuses(&[("  5\nx - 3 x + 1", 1, 3, "exponents"), ("      1/2\n-2 + x", 2, 6, "whole number")]);
}

/// Each polynomial is laid out here as Maxima does it, over several bands.
#[test]
fn random_layouts_are_read() {
    for seed in 0..200 {
        let mut draw = Draw::new(seed);
        let planted: Vec<Integer> = (0..3 + draw.below(30)).map(|_| draw.nonzero(12)).collect();
        let (mut text, mut above, mut base) = (String::new(), String::new(), String::from("(%o1)"));
        for (k, c) in planted.iter().enumerate().rev() {
            base += &format!(" {} {} x", if *c < 0 { '-' } else { '+' }, *c.as_abs());
            above += &format!("{}{k}", " ".repeat(base.len() - above.len()));
            base += &" ".repeat(above.len() - base.len());
            if k == 0 || draw.below(4) == 0 {
                text += &format!("{above}\n{base}\n{}", draw.pick(&["", "\n"]));
                (above, base) = (String::new(), " ".repeat(draw.below(9) as usize));
            }
        }
        let reading = reading(&text);
        assert_eq!(
            (reading.polynomial.numerators(), reading.warnings.len()),
            (Some(&planted[..]), 0),
            "{text}"
        );
    }
}

#[test]
fn smtlib() {
    reads("x - 2", &["(+ x (- 2))", "(- x 2)", "(= x 2.0)", "(+ x -2)", "(- (- 2 |a b|))"]);
    reads(
        "x^2 - 1/2",
        &[
            "(- (* x x) (/ 1 2))",
            "(* (- (^ x 2) 0.5) 1)",
            "(root-obj (+ (^ x 2) (- (/ 1 2))) 2)",
            "(define-fun y () Real\n (root-obj (- (^ x 2) 0.5) 1))",
            "(let ((a x) (x 2)) (let ((x (* a a)) (a x)) (- x (/ 1 a))))",
            "; a note\n(set-info :source |a ) b|)(declare-fun pi () Real)\n(assert (= (* pi pi) (/ (to_real 1) 2)))(check-sat)",
        ],
    );
    // These are a comment and a formula.
    reads("-x - 1", &["(* a note *) -x - 1", "(- (x + 1))"]);
    warns(&[("(- 2 x)", "-x + 2", "the format 'expression'")]);
    refuses(&[
        ("(> x 1)", 1, 2, "only one equation"),
        ("(+ x y)", 1, 6, "second variable"),
        ("(+ x (root-obj (- x 1) 1))", 1, 7, "around the whole"),
        ("(assert (= x 1))\n(assert (= x 2))", 2, 1, "one polynomial"),
        ("(* x (+ x 1)", 1, 13, "ends"),
        ("(/ x)", 1, 2, "at least 2"),
        ("(/ x 0)", 1, 6, "division by zero"),
    ]);
}

#[test]
fn a_fair_reading_is_kept_with_a_warning() {
    warns(&[
        ("x3-2", "x - 2", "write 'x^3' or give the format 'singular'"),
        ("1 - 3 # + #^2", "-2", "end the text with '&'"),
        ("x^2 \\\\ - 2", "x^2", "comment"),
        ("x^2 - 1//-4", "x^2 - 1", "comment"),
        ("1+2i", "2*x + 1", "imaginary unit"),
        ("analyse", "x", "word"),
    ]);
    reads("x^2 - 2", &["x3^2 - 2", "x^2 - 2 # + 1", "x^2 - 2 # Smith & Jones", "x^2-2//N"]);
    let short =
        text::read("x10-3/2x2+x-1", Settings::new().set_format(Some(Format::Singular)), &Options::new());
    assert_eq!(short.unwrap().polynomial, reading("x^10 - 3/2 x^2 + x - 1").polynomial);
}

#[test]
fn functions_and_quotes_around_a_formula() {
    reads(
        "x^2 - 2",
        &[
            "f = @(x) x.^2 - 2;",
            "lambda t: t**2 - 2",
            "f := x -> x^2 - 2;",
            "x ↦ -2.0 + 1.0·x²",
            "ans(x) =\nx^2 - 2",
            "In [3]: x**2 - 2",
            "p: 1*x^2 - 2",
            "\"x^2 - 2\"\n",
            "`f = x^2 - 2`",
        ],
    );
    reads("x - 2", &["poly f = x1-2;"]);
    refuses(&[
        ("@(x) y^2 - 2", 1, 1, "'@'"),
        ("x:2 = 3", 1, 3, "closing ':'"),
        ("x:2 + x = 3", 1, 3, "closing ':'"),
        ("poly f = x1+x2;", 1, 13, "second variable"),
        ("1 + x + O(x^2)", 1, 9, "series"),
    ]);
}

#[test]
fn what_another_language_reads_otherwise() {
    warns(&[
        ("x^2 - 2 = 1    (3)", "x^2 - 5", "column 16: this number in brackets"),
        ("x^2 - 2 [3]", "x^2 - 6", "numbers the equation"),
        ("(2.5)  x^2 - 2", "5/2*x^2 - 2", "numbers the equation"),
        ("(3)\t-x^2 + 1", "-x^2 + 4", "numbers the equation"),
        ("x - 0.3(3) - 0.1(5)", "x - 7/5", "column 8: this group of digits"),
        ("x - 1.5 e-9", "x - 3/2*exp(1) - 9", "remove the space"),
        ("p = [1 -2*pi]", "x + 2*pi - 1", "column 8: this is read as a term of a sum"),
        ("10^3\n-2\n-1", "997", "line 2, column 1: this is read as a term of a sum"),
    ]);
    reads("2*x - 6", &["(2)*x - 2(3)", "(2)x - (6)", "2 (x - 3)", "2x - 2 (1 + 2)", "(-6) + 2x"]);
    reads("x - 2*exp(1) - 3", &["x - 2 E - 3"]);
    refuses(&[
        ("x**2 - 7//2", 1, 9, "rounds down"),
        ("x/2//3", 1, 4, "ambiguous"),
        ("x.^2.^3", 1, 6, "ambiguous"),
        ("{0: -2, 2: 1}", 1, 3, "':' cannot stand"),
        ("[[1,2],[3,4]]", 1, 4, "no lists"),
    ]);
}

#[test]
fn every_format_reads_what_it_prints() {
    for seed in 0..100 {
        let mut draw = Draw::new(seed);
        let planted =
            (0..draw.below(6)).map(|_| if draw.below(3) == 0 { Integer::new() } else { draw.nonzero(3) });
        let mut f = Polynomial::from_integers(planted.collect());
        f.set_variable(Some(draw.pick(&["x", "i", "e", "#", "$.1", "pi", "λ", "b", "let"])));
        for &format in Format::ALL {
            let text = f.print(format, &Options::new()).unwrap();
            assert_eq!(reading(&text).polynomial.numerators(), f.numerators(), "{text}");
        }
    }
}

#[test]
fn formulas_from_papers_pages_and_programs() {
    reads(
        "x^2 - 2",
        &[
            r"\begin{equation} x^2 - 2 = 0, \label{eq:1} \end{equation}",
            "\\begin{align*}\np(x) &= x^2 \\nonumber \\\\\n&\\quad - 2.\n\\end{align*}",
            r"{\displaystyle x^{2}=2.}",
            "Solve[x^2 - 2 == 0, x, Reals]",
            "solve(x**2 - 2, x)",
            "polrootsreal(x^2 - 2)",
            "gap> x_1^2-2",
            "_[1]=x2-2",
            "x**2 - math.sqrt(4)",
            "x^2 - √4",
            "x^2 - √(3 + 1)",
            "x^2 - √9 x + 3x - 2",
            "2 * ½x^2 - 2",
        ],
    );
    assert_eq!(roots("x - np.pi", 5), "3.1416");
    warns(&[
        ("sqrt2x^2 - 1", "x^2 - 1", "product"),
        ("pix - 1", "x - 1", "product"),
        ("xx - 2", "x - 2", "product"),
    ]);
    refuses(&[
        ("√2x - 1", 1, 1, "how far"),
        ("√3/2 - x", 1, 1, "how far"),
        ("x - 1½", 1, 6, "mixed number"),
        ("x - 1.414?", 1, 10, "exact"),
        ("solve(x^2 - 2, y)", 1, 15, "'y'"),
        ("Solve[x^2 == 2, x, Integers]", 1, 19, "'Integers'"),
        ("polrootsreal(x^2 - 2, [0, 2])", 1, 22, "alone"),
        (r"\begin{cases} x = 1 \end{cases}", 1, 1, "not read"),
        (r"\begin{align} x^2 &= 2 \\ -x &= 1 \end{align}", 1, 31, "second"),
    ]);
}
