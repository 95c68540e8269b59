//! Polynomials in several variables, in and out of text.

use crate::common::families::Draw;
use rootiso::text::{print_multivariate, read_multivariate};
use rootiso::{Error, Integer, MPoly, Options};
use rug::ops::Pow;

#[track_caller]
fn printed(text: &str, names: Option<&[&str]>) -> String {
    let (f, names) = read_multivariate(text, names, &Options::new()).unwrap();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    format!("{}: {}", names.join(" "), print_multivariate(&f, Some(&names), &Options::new()).unwrap())
}

#[test]
fn names_are_found_or_given() {
    for text in [
        "y^2 + x^2 = 1",
        "(2y^2 + (x - 1)(2x + 2))/2",
        "Poly(x**2 + y**2 - 1, x, y, domain='ZZ')",
        " 2    2\nx  + y  - 1",
        "(let ((a (* y y))) (= (+ a (^ x 2)) 1))",
    ] {
        assert_eq!(printed(text, None), "x y: y^2 + x^2 - 1");
    }
    assert_eq!(printed("x10 + x2 X + pi e i", None), "X e i pi x2 x10: x10 + X*x2 + e*i*pi");
    assert_eq!(printed("f = y - x^(2^30) y", Some(&["y", "z", "x"])), "y z x: -y*x^1073741824 + y");
    assert_eq!(printed("x - x", None), "x: 0");
    assert_eq!(printed("3!", None), ": 6");
}

#[test]
fn bad_input_names_its_cause() {
    let many: Vec<String> = (0..65).map(|v| format!("x{v}")).collect();
    for (text, names, is_limit, cause) in [
        ("x + z", Some(&["x", "y"][..]), false, "column 5: 'z' is not among"),
        ("x", Some(&["x", "x"][..]), false, "two variables"),
        ("x/2 + y", None, false, "1/2 is not an integer"),
        ("x/y", None, false, "divides"),
        ("sin(x)", None, false, "function"),
        ("e x - 2e3", None, false, "ambiguous"),
        ("2\n- x", None, false, "exponents"),
        ("# nothing", None, false, "empty"),
        ("x^4000000000 x^4000000000", None, true, "exponent"),
        ("(x + y)^4000000000", None, true, "size"),
        (&many.join(" + "), None, true, "64 variables"),
    ] {
        let error = read_multivariate(text, names, &Options::new()).unwrap_err().into_error();
        assert!(
            matches!(error, Error::Limit(_)) == is_limit && error.to_string().contains(cause),
            "{text}: {error}"
        );
    }
    let f = MPoly::new(2, [(1, [1, 1])]).unwrap();
    for names in [&["x"][..], &["x", "a+b"]] {
        assert!(matches!(
            print_multivariate(&f, Some(names), &Options::new()),
            Err(Error::InvalidArgument(_))
        ));
    }
}

/// A random formula, and its value at `point`.
fn formula(draw: &mut Draw, depth: u32, point: &[Integer]) -> (String, Integer) {
    if depth == 0 {
        let (v, n) = (draw.below(point.len() as u32 + 1) as usize, draw.nonzero(70));
        return point.get(v).map_or((format!("({n})"), n), |value| (format!("x{v}"), value.clone()));
    }
    let (shallower, n) = (draw.below(depth), draw.below(4));
    let ((a, u), (b, v)) = (formula(draw, depth - 1, point), formula(draw, shallower, point));
    match draw.below(6) {
        0 | 1 => (format!("{a} + {b}"), u + v),
        2 => (format!("{a} - ({b})"), u - v),
        3 => (format!("-({a})({b})"), -u * v),
        4 => (format!("(({a})/3)^{n} * 3^{n}"), u.pow(n)),
        _ => (format!("(({a})/2)*(2*({b}))"), u * v),
    }
}

#[test]
fn an_expansion_has_the_value_of_its_formula_and_comes_back_from_text() {
    for seed in 0..300 {
        let mut draw = Draw::new(seed);
        let point: Vec<Integer> = (0..draw.pick(&[1, 3, 12, 64])).map(|_| draw.nonzero(12)).collect();
        let names: Vec<String> = (0..point.len()).map(|v| format!("x{v}")).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let (text, value) = formula(&mut draw, 4, &point);
        let read = |text: &str| read_multivariate(text, Some(&names), &Options::new()).unwrap().0;
        let f = read(&text);
        let term =
            |(c, row): (Integer, &[u32])| point.iter().zip(row).fold(c, |c, (x, &e)| c * x.clone().pow(e));
        assert_eq!(f.terms().map(term).sum::<Integer>(), value, "{text}");
        assert_eq!(read(&print_multivariate(&f, None, &Options::new()).unwrap()), f);
    }
}
