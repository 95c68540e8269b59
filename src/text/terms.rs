//! The text of one term of a sum.

use rug::Rational;

/// `None` for the exponent 0.
pub fn power(name: &str, exponent: i64) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(name.to_string()),
        _ => Some(format!("{name}^{exponent}")),
    }
}

/// Adds a term to the text of a sum.
pub fn push_term(text: &mut String, c: Rational, factors: impl IntoIterator<Item = Option<String>>) {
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
