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
    let variable = if polynomial.degree() == 0 { "x" } else { polynomial.variable() };
    format!("{variable}\n0\n{}", expression(polynomial))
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

fn expression(polynomial: &Polynomial) -> String {
    let generator = if let Ring::Algebraic(alpha) = &polynomial.ring { alpha } else { "I" };
    let power = |name: &str, exponent| match exponent {
        0 => None,
        1 => Some(name.to_string()),
        _ => Some(format!("{name}^{exponent}")),
    };
    let mut text = String::new();
    for i in (0..polynomial.columns[0].len()).rev() {
        for j in (0..polynomial.columns.len()).rev().filter(|&j| polynomial.columns[j][i] != 0) {
            let c = coefficient(polynomial, i, j);
            text += match (text.is_empty(), c < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let number = Some(c.abs()).filter(|c| *c != 1 || i + j == 0).map(|c| c.to_string());
            let factors = [number, power(generator, j), power(polynomial.variable(), i)];
            text += &factors.into_iter().flatten().collect::<Vec<_>>().join("*");
        }
    }
    // With no other name beside it, I would be read as the variable.
    if polynomial.ring == Ring::Gaussian && polynomial.degree() == 0 {
        text += &format!(" + 0*{}", polynomial.variable());
    }
    if text.is_empty() { "0".into() } else { text }
}
