//! Polynomials in several variables as text, through the readers of one variable.

use super::diagnostic::ReadError;
use super::expand::several::{Gathered, Several};
use super::fault::{self, Fault, quote};
use super::formats::expression::unwrap;
use super::formats::parser::parse;
use super::formats::smtlib;
use super::formats::wrapper::Label;
use super::limits::{fraction_cost, size_of};
use super::notes::Notes;
use super::scan::clean::{Cleaned, clean};
use super::scan::tokens::{Dialect, Symbol, Tokens, split_name};
use super::settings::Settings;
use super::stages::{laid_out, locate, through, with_line_feeds};
use super::terms::{power, push_term};
use crate::algebra::sparse::{MPoly, check_variables};
use crate::arith::environment::call;
use crate::control::{Context, Error, Options, Result};
use rug::Rational;

/// Reads an integer polynomial in several variables, from an expression, an equation or SMT-LIB. It also gives
/// the name of each variable.
///
/// With `names`, variable v is `names[v]` and any other name is an error. Without, the variables are the names
/// in the text, in alphabetical order but with x2 before x10. Case counts, and e, i and pi are names like any
/// other. What the reader of one variable would warn of is an error here.
///
/// ```
/// use rootiso::{Options, text};
///
/// let (circle, names) = text::read_multivariate("y^2 = (1 - x)(1 + x)", None, &Options::new())?;
/// assert_eq!(names, ["x", "y"]);
/// assert_eq!(text::print_multivariate(&circle, Some(&["u", "v"]), &Options::new())?, "v^2 + u^2 - 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_multivariate(
    text: &str,
    names: Option<&[&str]>,
    options: &Options,
) -> std::result::Result<(MPoly, Vec<String>), ReadError> {
    call(options, |context| {
        names.map_or(Ok(()), check_names)?;
        let text = with_line_feeds(context, text)?;
        Ok(match any_format(context, &text, names) {
            Ok(found) => found.ok_or_else(ReadError::blank),
            Err(fault) => Err(locate(&text, fault)),
        })
    })?
}

pub(super) fn check_names(names: &[&str]) -> Result<()> {
    check_variables(names.len())?;
    match (1..names.len()).find(|&k| names[..k].contains(&names[k])) {
        Some(k) => Err(Error::InvalidArgument(format!("two variables have the name {}", quote(names[k])))),
        None => Ok(()),
    }
}

/// A polynomial and the names of its variables.
pub(super) type Named = (MPoly, Vec<String>);

/// `None` for a text with only blanks and comments.
fn any_format(context: &Context, text: &str, names: Option<&[&str]>) -> fault::Result<Option<Named>> {
    if smtlib::is_smtlib(context, text)? {
        return from_smtlib(context, text, names, false).map(Some);
    }
    let Cleaned { edited, doubtful_hash, doubtful_slashes } = clean(context, text)?;
    if edited.text.trim().is_empty() {
        return Ok(None);
    }
    let found =
        through(&edited, &mut Notes::default(), |_| from_cleaned(context, &edited.text, names, false))?;
    match doubtful_slashes.or(doubtful_hash.filter(|_| found.0.is_constant())) {
        Some(at) => Err(Fault::invalid(at, "it is ambiguous whether this starts a comment: remove it")),
        None => Ok(Some(found)),
    }
}

/// An equation may have denominators, which are cleared.
pub(super) fn from_smtlib(
    context: &Context,
    text: &str,
    names: Option<&[&str]>,
    is_equation: bool,
) -> fault::Result<Named> {
    if text
        .trim_start()
        .strip_prefix('(')
        .is_some_and(|rest| rest.trim_start().starts_with('-') && !rest.contains('('))
    {
        return Err(Fault::invalid(
            0,
            "this may be a difference in SMT-LIB, or a negated product: write it with no brackets",
        ));
    }
    let mut several = Several::new(context, names);
    several.is_equation = is_equation;
    let value = smtlib::script(&mut several, text, &Settings::new())?;
    finish(&several, value, names)
}

/// For a text with no comments. An equation may have denominators, and may not have a label.
pub(super) fn from_cleaned(
    context: &Context,
    text: &str,
    names: Option<&[&str]>,
    is_equation: bool,
) -> fault::Result<Named> {
    let mut notes = Notes::default();
    let found =
        laid_out(context, text, &mut notes, |text, notes| formula(context, text, names, is_equation, notes))?;
    match notes.doubts.pop() {
        Some(doubt) => Err(Fault::invalid(doubt.at, doubt.message.replace(" is read as ", " may be "))),
        None => Ok(found),
    }
}

fn formula(
    context: &Context,
    text: &str,
    names: Option<&[&str]>,
    is_equation: bool,
    notes: &mut Notes,
) -> fault::Result<Named> {
    let is_given = |name: &str| names.is_some_and(|names| names.contains(&name));
    let label = Label::at(text, 0, None);
    let start = match label.assignment {
        _ if is_equation && !text[..label.end].trim().is_empty() => {
            return Err(Fault::invalid(
                text.len() - text.trim_start().len(),
                "this may be a label, or a part of the equation: remove it, or write it with '*' and '='",
            ));
        }
        _ if is_equation => 0,
        Some((name, end)) if names.is_some() && !is_given(name) => end,
        _ => label.end,
    };
    let (text, start) = unwrap(context, text, start)?.unwrap_or((text.into(), start));
    let tokens = Tokens::new(&text, start, Dialect { no_keywords: true, ..Dialect::default() });
    // Any word can be a variable here, so sin(x) would pass for a product.
    let (mut ahead, mut word) = (tokens.clone(), None);
    loop {
        context.spend(40)?;
        let token = ahead.take()?;
        match (token.symbol, word) {
            (Symbol::End, _) => break,
            (Symbol::Open(_), Some((name, at))) if token.gap.is_empty() && !is_given(name) => {
                return Err(Fault::invalid(
                    at,
                    format!("{} is not read as a function: write '*' for a product", quote(name)),
                ));
            }
            _ => {}
        }
        let is_word =
            token.symbol == Symbol::Name && token.text.chars().filter(|c| c.is_alphabetic()).count() > 1;
        word = is_word.then_some((token.text, token.at));
    }
    let mut several = Several::new(context, names);
    several.is_equation = is_equation;
    let value = parse(&mut several, tokens, &Settings::new(), notes)?.value;
    finish(&several, value, names)
}

/// The key that puts names in alphabetical order, with x2 before x10.
pub(super) fn alphabetical(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ']' || c == '}'), name.len(), name)
}

fn finish(several: &Several, value: Gathered, names: Option<&[&str]>) -> fault::Result<Named> {
    let mut found = several.names.clone();
    found.sort_by_key(|name| alphabetical(name));
    let order = names.unwrap_or(&found);
    Ok((several.finish(value, order)?, order.iter().map(|name| name.to_string()).collect()))
}

/// The text of a polynomial, such as `3*x^2*y - z + 1`, with its terms in their own order. Variable v is
/// `names[v]`, or by default x0, x1 and so on. A name that a formula cannot have is an error.
pub fn print_multivariate(f: &MPoly, names: Option<&[&str]>, options: &Options) -> Result<String> {
    let numbered: Vec<String> = (0..f.variables()).map(|v| format!("x{v}")).collect();
    let numbered: Vec<&str> = numbered.iter().map(String::as_str).collect();
    let names = names.unwrap_or(&numbered);
    check_names(names)?;
    if names.len() != f.variables() {
        return Err(Error::InvalidArgument(format!(
            "there are {} names for {} variables",
            names.len(),
            f.variables()
        )));
    }
    let is_name = |name: &str| split_name(name).is_some_and(|(_, rest)| rest.is_empty());
    if let Some(v) = f.occurring().find(|&v| !is_name(names[v])) {
        return Err(Error::InvalidArgument(format!(
            "{} cannot be the name of a variable in a formula",
            quote(names[v])
        )));
    }
    call(options, |context| {
        let mut text = String::new();
        for (c, row) in f.terms() {
            let c = Rational::from(c);
            context.reserve(text.len() as u64 + size_of(&c) / 3)?;
            context.spend(fraction_cost(size_of(&c)) + 10 * row.len())?;
            push_term(
                &mut text,
                c,
                names.iter().zip(row).map(|(name, &exponent)| power(name, exponent.into())),
            );
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    })
}
