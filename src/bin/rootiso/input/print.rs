//! Writes a polynomial in each format, so that reading it gives the same polynomial.

use super::{Format, Polynomial, Ring};
use rootiso::Rational;

/// The text, with no final line end, or `None` if the format cannot hold such coefficients.
pub fn print(polynomial: &Polynomial, format: Format) -> Option<String> {
    match (format, &polynomial.ring) {
        (Format::Expression, _) => Some(expression(polynomial)),
        (Format::List, Ring::Rational) => Some(rows(polynomial).join(" ")),
        (Format::Msolve, Ring::Rational) => Some(msolve(polynomial)),
        (Format::Pol, Ring::Rational | Ring::Gaussian) => Some(pol(polynomial)),
        _ => None,
    }
}

fn coefficient(polynomial: &Polynomial, i: usize, j: usize) -> Rational {
    polynomial.columns[j].get(i).map_or_else(Rational::new, |c| Rational::from((c, &polynomial.denominator)))
}

/// The coefficients from the constant term up, the parts of each separated by spaces.
fn rows(polynomial: &Polynomial) -> Vec<String> {
    let parts = |i| (0..polynomial.columns.len()).map(move |j| coefficient(polynomial, i, j).to_string());
    (0..=polynomial.degree()).map(|i| parts(i).collect::<Vec<_>>().join(" ")).collect()
}

fn msolve(polynomial: &Polynomial) -> String {
    // A bare constant would look like a column of numbers under a heading.
    let (variable, power) =
        if polynomial.degree() == 0 { ("x", "*x^0") } else { (polynomial.variable(), "") };
    format!("{variable}\n0\n{}{power}", expression(polynomial))
}

fn pol(polynomial: &Polynomial) -> String {
    let field = if polynomial.ring == Ring::Gaussian { "Complex" } else { "Real" };
    let numbers = if polynomial.denominator == 1 { "Integer" } else { "Rational" };
    format!(
        "Degree={};\nMonomial;\n{field};\n{numbers};\n\n{}",
        polynomial.degree(),
        rows(polynomial).join("\n")
    )
}

/// `None` for the exponent 0.
pub(super) fn power(name: &str, exponent: i64) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(name.to_string()),
        _ => Some(format!("{name}^{exponent}")),
    }
}

/// Adds a term to the text of a sum.
pub(super) fn push_term(text: &mut String, c: Rational, factors: impl IntoIterator<Item = Option<String>>) {
    *text += match (text.is_empty(), c < 0) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    };
    let factors: Vec<_> = factors.into_iter().flatten().collect();
    let number = Some(c.abs()).filter(|c| *c != 1 || factors.is_empty()).map(|c| c.to_string());
    *text += &number.into_iter().chain(factors).collect::<Vec<_>>().join("*");
}

fn expression(polynomial: &Polynomial) -> String {
    let generator = |j: usize| match &polynomial.ring {
        Ring::Algebraic(alpha) => power(alpha, j as i64),
        Ring::Constants(products) => products[j].text(),
        _ => power("I", j as i64),
    };
    let mut text = String::new();
    for i in (0..polynomial.columns[0].len()).rev() {
        for j in (0..polynomial.columns.len()).rev().filter(|&j| polynomial.columns[j][i] != 0) {
            let factors = [generator(j), power(polynomial.variable(), i as i64)];
            push_term(&mut text, coefficient(polynomial, i, j), factors);
        }
    }
    // With no other name beside it, I would be read as the variable.
    if polynomial.is_complex() && polynomial.degree() == 0 {
        text += &format!(" + 0*{}", polynomial.variable());
    }
    if text.is_empty() { "0".into() } else { text }
}
