//! Finds the expression inside what a computer algebra system prints around it.

use super::names::same;
use crate::text::scan::number::digits;
use crate::text::scan::tokens::split_name;

/// Where the expression starts, after any `%1 =`, `Out[1]=`, `(%o1)`, `p :=` or `f(x) =`.
pub fn skip_label(text: &str, alpha: Option<&str>) -> usize {
    let rest = text.trim_start();
    let rest = result_label(rest).unwrap_or(rest).trim_start();
    text.len() - definition(rest, alpha).unwrap_or(rest).len()
}

fn result_label(text: &str) -> Option<&str> {
    if let Some(number) = text.strip_prefix("(%o") {
        return digits(number).1.strip_prefix(')');
    }
    let rest = match text.strip_prefix('%') {
        Some(number) => digits(number).1,
        None => digits(text.strip_prefix("Out[")?).1.strip_prefix(']')?,
    };
    rest.trim_start().strip_prefix(['=', ':'])
}

fn definition<'a>(text: &'a str, alpha: Option<&str>) -> Option<&'a str> {
    let (name, rest) = split_name(text)?;
    let Some((argument, rest)) = rest.strip_prefix('(').and_then(split_name) else {
        return rest.trim_start().strip_prefix(":=");
    };
    let rest = rest.strip_prefix(')')?.trim_start();
    // With another name, x(x) = 2, a(x) = 2 and sin(x) = 0 would be equations.
    let is_function = name.chars().count() == 1 && !same(name, argument) && !same(name, "i");
    let is_function = is_function && alpha.is_none_or(|alpha| !same(name, alpha) && !same(argument, alpha));
    let body = rest.strip_prefix(":=").or(rest.strip_prefix('='))?;
    (is_function && body.contains(argument)).then_some(body)
}

/// The range of the expression in SymPy's `Poly(x**2 - 2, x, domain='ZZ')`.
pub fn sympy_poly(text: &str, start: usize) -> Option<(usize, usize)> {
    let inner = text[start..].trim().strip_prefix("Poly(")?.strip_suffix(')')?;
    let (body, rest) = inner.split_once(',')?;
    let (variable, domain) = rest.split_once(", domain=")?;
    let is_plain = ["'ZZ'", "'QQ'", "'RR'", "'CC'", "'ZZ_I'", "'QQ_I'"].contains(&domain);
    let start = text.len() - text[start..].trim_start().len() + "Poly(".len();
    (is_plain && split_name(variable.trim())?.1.is_empty()).then_some((start, start + body.len()))
}

/// The start, the comma and the end of the two sides in SymPy's `Eq(x**2, 2)`.
pub fn sympy_equation(text: &str, start: usize) -> Option<[usize; 3]> {
    let inner = text[start..].trim().strip_prefix("Eq(")?.strip_suffix(')')?;
    let start = text.len() - text[start..].trim_start().len() + "Eq(".len();
    Some([start, start + inner.find(", ")?, start + inner.len()])
}
