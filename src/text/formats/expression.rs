//! Reads an expression in one variable: finds the formula within its labels and wrappers, and what its names mean.

use super::doubts;
use super::parser::{AMBIGUOUS_FACTOR, parse};
use super::wrapper::{Call, Label, has_name};
use crate::control::Context;
use crate::text::expand::quotient::Quotients;
use crate::text::fault::{Fault, Result, quote};
use crate::text::notes::Notes;
use crate::text::polynomial::Polynomial;
use crate::text::scan::names::{Names, Spellings, can_be_variable, is_value, same, short_power};
use crate::text::scan::number::digits;
use crate::text::scan::tokens::{Dialect, Tokens, split_name};
use crate::text::settings::{Format, Settings};
use std::borrow::Cow;

/// SymPy's and Julia's polynomials.
const POLYNOMIALS: [&str; 5] = ["Poly", "PurePoly", "Polynomial", "ImmutablePolynomial", "SparsePolynomial"];
/// The calls that name one root of a polynomial. Their further arguments say which, and are not used.
const ROOTS: [&str; 5] = ["Root", "RootOf", "CRootOf", "ComplexRootOf", "rootof"];
/// The calls that solve an equation. Their further arguments may name the variable and [`FIELDS`].
const SOLVERS: [&str; 14] = [
    "solve",
    "Solve",
    "NSolve",
    "fsolve",
    "vpasolve",
    "solveset",
    "roots",
    "Roots",
    "NRoots",
    "nroots",
    "real_roots",
    "allroots",
    "polroots",
    "polrootsreal",
];
const FIELDS: [&str; 3] = ["Reals", "Complexes", "complex"];
/// SymPy's domains of numbers. In any other, the polynomial would have other roots.
const DOMAINS: [&str; 7] = ["ZZ", "QQ", "RR", "CC", "ZZ_I", "QQ_I", "EX"];

/// A text that ends where its formula does, and the start of the formula.
pub type Formula<'a> = (Cow<'a, str>, usize);

/// The formula within a wrapper at byte `start`, if one stands there.
pub fn unwrap<'a>(context: &Context, text: &'a str, start: usize) -> Result<Option<Formula<'a>>> {
    let Some(call) = Call::at(text, start, &[&POLYNOMIALS[..], &ROOTS, &SOLVERS, &["Eq"]].concat()) else {
        return Ok(None);
    };
    let Some(arguments) = call.arguments(context)? else { return Ok(None) };
    let (first, start) = arguments[0];
    let formula = &text[..start + first.len()];
    if call.name == "Eq" {
        let [_, (right, _)] = arguments[..] else { return Ok(None) };
        return Ok(Some((format!("{formula}={right}").into(), start)));
    }
    let is_harmless = |argument: &str| match argument.trim().strip_prefix("domain=") {
        Some(domain) => DOMAINS.contains(&domain.trim_matches(['\'', '"'])),
        None => split_name(argument.trim().trim_start_matches(':')).is_some_and(|(_, rest)| rest.is_empty()),
    };
    // With no space after it, a comma may be a decimal comma.
    let is_index = |argument: &str| {
        !first.ends_with(|c: char| c.is_ascii_digit())
            || !argument.starts_with(|c: char| c.is_ascii_digit())
            || argument.trim().parse::<u32>().is_ok()
    };
    let is_unknown = |name: &str| FIELDS.contains(&name) || (can_be_variable(name) && has_name(first, name));
    if SOLVERS.contains(&call.name)
        && let Some(&(argument, at)) = arguments[1..].iter().find(|argument| !is_unknown(argument.0.trim()))
    {
        let (argument, name) = (quote(argument.trim()), quote(call.name));
        return Err(Fault::invalid(
            at,
            format!("the argument {argument} of {name} is not read: give the polynomial alone"),
        ));
    }
    let is_read =
        |argument: &str| if ROOTS.contains(&call.name) { is_index(argument) } else { is_harmless(argument) };
    match arguments[1..].iter().find(|argument| !is_read(argument.0)) {
        Some(&(argument, at)) => Err(Fault::invalid(
            at,
            format!(
                "the argument {} of {} is not read: the coefficients must be numbers",
                quote(argument.trim()),
                quote(call.name)
            ),
        )),
        None => Ok(Some((formula.into(), start))),
    }
}

/// Reads an expression with any label and wrapper. It gives the format too, which a label can show.
pub fn read(
    context: &Context,
    text: &str,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<(Polynomial, Format)> {
    let alpha = settings.alpha.as_deref();
    let (text, start) = unquoted(text);
    let label = Label::at(text, start, alpha);
    // Singular prints either every '^' and '*' or none.
    let short_powers = settings.format.map_or_else(
        || label.is_singular && !text.contains(['^', '*']) && split_short(&text[label.end..]),
        |format| format == Format::Singular,
    );
    let dialect = Dialect { short_powers, ..Dialect::default() };
    let (text, start) = match (
        unwrap(context, text, label.assignment.map_or(label.end, |(_, end)| end))?,
        label.assignment,
    ) {
        (Some(formula), _) => formula,
        (None, Some((name, end))) if !is_value(name) && alpha.is_none_or(|alpha| !same(name, alpha)) => {
            // As one side of an equation, the name would be a second variable.
            let (_, right) = survey(context, text, end, dialect, alpha, Some(name))?;
            if right.names.is_empty() && text[end..].trim_start().starts_with('[') {
                doubts::of_constant(text, end, notes);
            }
            (text.into(), if right.has_variable(alpha) && !right.contains(name) { end } else { label.end })
        }
        _ => (text.into(), label.end),
    };
    let (dialect, spellings) = survey(context, &text, start, dialect, alpha, None)?;
    let polynomial = expand(context, Tokens::new(&text, start, dialect), &spellings, settings, notes)?;
    doubt_variable(&polynomial, &spellings, text[start..].trim(), settings, notes);
    if polynomial.variable().is_none() && settings.format.is_none() {
        doubts::of_constant(&text, start, notes);
    }
    Ok((polynomial, if short_powers { Format::Singular } else { Format::Expression }))
}

/// The text up to its closing quote and the offset after its opening one, if it is all within one pair of quotes.
fn unquoted(text: &str) -> (&str, usize) {
    let start = text.len() - text.trim_start().len() + 1;
    let inside =
        |mark: char| text.trim().strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.contains(mark));
    ['"', '\'', '`']
        .into_iter()
        .find_map(inside)
        .map_or((text, 0), |inner| (&text[..start + inner.len()], start))
}

/// Whether every name in the text is a letter, alone or with an exponent that Singular would print, which is not 0 or 1.
fn split_short(text: &str) -> bool {
    let is_index = |rest: &str| matches!(digits(rest).0, "0" | "1");
    !text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic))
        && !text.split(|c: char| c.is_ascii_alphabetic()).skip(1).any(is_index)
}

/// Reads a bare formula from byte `start` on, whose variable is known to be one.
pub fn read_formula(
    context: &Context,
    text: &str,
    start: usize,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<Polynomial> {
    let tokens = Tokens::new(text, start, Dialect::default());
    expand(context, tokens.clone(), &Spellings::of(context, tokens)?, settings, notes)
}

/// The names of a formula, and its dialect. The b of `9.99b-1` brings in an exponent only if the formula has
/// another variable, or the name `beside` stands outside it.
fn survey<'a>(
    context: &Context,
    text: &'a str,
    start: usize,
    strict: Dialect,
    alpha: Option<&str>,
    beside: Option<&str>,
) -> Result<(Dialect, Spellings<'a>)> {
    let loose = Dialect { loose_exponents: true, ..strict };
    let spellings = Spellings::of(context, Tokens::new(text, start, loose))?;
    let is_name =
        |letter: &&str| spellings.contains(letter) || alpha.is_some_and(|alpha| same(alpha, letter));
    let has_variable = beside.is_some() || spellings.has_variable(alpha);
    if !spellings.has_loose_exponent || (has_variable && !["b", "d"].iter().any(is_name)) {
        return Ok((loose, spellings));
    }
    let mut spellings = Spellings::of(context, Tokens::new(text, start, strict))?;
    spellings.has_loose_exponent = true;
    Ok((strict, spellings))
}

fn expand<'a>(
    context: &'a Context<'a>,
    tokens: Tokens<'a>,
    spellings: &Spellings<'a>,
    settings: &'a Settings,
    notes: &mut Notes,
) -> Result<Polynomial> {
    let mut quotients = Quotients::new(context, settings, Names::assign(spellings, settings, notes)?);
    let parsed = parse(&mut quotients, tokens, settings, notes)?;
    // In a formula that divides by its variable elsewhere, 1/2x could well be 1/(2x).
    if let Some(at) = parsed.beside_divisor.filter(|_| quotients.has_divisors()) {
        return Err(Fault::invalid(at, AMBIGUOUS_FACTOR));
    }
    quotients.finish(parsed.value, notes)
}

/// Warns of a variable that may have been meant as a product, as a power, as the imaginary unit or as a word.
fn doubt_variable(
    polynomial: &Polynomial,
    spellings: &Spellings,
    formula: &str,
    settings: &Settings,
    notes: &mut Notes,
) {
    let Some(name) = polynomial.variable() else { return };
    let Some(at) = spellings.names.iter().find(|seen| seen.token.text == name).map(|seen| seen.token.at)
    else {
        return;
    };
    let hides_product = name.to_ascii_lowercase().starts_with("sqrt")
        || name.strip_suffix('x').is_some_and(|factor| factor == "x" || is_value(factor));
    let other = match short_power(name) {
        _ if hides_product => {
            "if it is a product, write '*' between its factors, and a root as sqrt(...)".into()
        }
        _ if spellings.has_power || polynomial.degree() != 1 => return,
        Some((letter, exponent)) if !matches!(exponent, "0" | "1") && settings.format.is_none() => {
            let singular = settings.asking_for(Format::Singular);
            format!("if it is a power, write {} or give {singular}", quote(&format!("{letter}^{exponent}")))
        }
        _ if spellings.has_loose_exponent && name.starts_with(['b', 'B', 'd', 'D']) => {
            "it brings in the exponent of a number only beside another name, or in a list".into()
        }
        _ if matches!(name, "i" | "I" | "im") => {
            "it is the imaginary unit only beside another name, or in a list".into()
        }
        _ if name == formula && name.chars().filter(char::is_ascii_alphabetic).count() > 2 => {
            "the polynomial is that word alone".into()
        }
        _ => return,
    };
    notes.warn(at, format!("{} is read as the variable: {other}", quote(name)));
}
