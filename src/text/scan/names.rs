//! Decides what each name in a formula of one variable stands for, before anything is expanded.

use super::number::digits;
use super::tokens::{Symbol, Token, Tokens, keyword, split_name};
use crate::control::Context;
use crate::text::fault::{Fault, Result, quote};
use crate::text::notes::Notes;
use crate::text::polynomial::Ring;
use crate::text::settings::{Format, Settings};

/// Names that a user means as a value or a function, and never as the unknown.
const RESERVED: [&str; 14] = [
    "eq", "nan", "inf", "infinity", "oo", "log", "ln", "abs", "mod", "rootof", "root", "rational", "float",
    "binomial",
];
/// A third name is already an error, so this many spellings are enough to find it.
const MOST_SPELLINGS: usize = 16;
/// The nanoseconds that it takes to scan a token and to look up its name.
const TOKEN_COST: usize = 40;

/// Whether two spellings are one name. Case does not count, and Mathematica's `#` is `#1`.
pub fn same(a: &str, b: &str) -> bool {
    a == b
        || matches!((a, b), ("#", "#1") | ("#1", "#"))
        || a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}

/// Whether a formula would read `name` as a value or a function, if it stood beside a variable.
pub fn is_value(name: &str) -> bool {
    keyword(name).is_some() || RESERVED.iter().chain(&["e", "i"]).any(|known| same(name, known))
}

/// Whether `name`, alone in a formula, is read as its variable.
pub fn can_be_variable(name: &str) -> bool {
    split_name(name).is_some_and(|(_, rest)| rest.is_empty()) && (!is_value(name) || name.len() == 1)
}

/// The letter and the exponent, if Singular would read the name as a power, like `x3`.
pub fn short_power(name: &str) -> Option<(&str, &str)> {
    let (letter, exponent) = name.split_at_checked(1)?;
    let is_power = letter.as_bytes()[0].is_ascii_alphabetic() && digits(exponent).1.is_empty();
    (is_power && !exponent.is_empty()).then_some((letter, exponent))
}

#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// Its first use.
    pub token: Token<'a>,
    /// Whether an opening bracket directly follows its first use.
    is_called: bool,
    /// Whether it always stands directly after a number, as Python's imaginary unit j does.
    is_suffix: bool,
}

/// What one pass over a formula finds.
#[derive(Default)]
pub struct Spellings<'a> {
    pub names: Vec<Spelling<'a>>,
    pub has_power: bool,
    pub has_loose_exponent: bool,
    has_imaginary_unit: bool,
}

impl<'a> Spellings<'a> {
    pub fn of(context: &Context, mut tokens: Tokens<'a>) -> Result<Spellings<'a>> {
        let (mut found, mut after_number) = (Spellings::default(), false);
        while found.names.len() < MOST_SPELLINGS {
            let token = tokens.take()?;
            context.spend(TOKEN_COST + token.text.len())?;
            match token.symbol {
                Symbol::End => break,
                Symbol::Number(literal) => found.has_loose_exponent |= literal.is_loose,
                Symbol::Power | Symbol::Superscript => found.has_power = true,
                Symbol::Imaginary => found.has_imaginary_unit = true,
                Symbol::Name => {
                    let is_suffix = after_number && token.gap.is_empty();
                    match found.names.iter_mut().find(|seen| seen.token.text == token.text) {
                        Some(seen) => seen.is_suffix &= is_suffix,
                        None => {
                            let next = tokens.clone().take()?;
                            let is_called = matches!(next.symbol, Symbol::Open(_)) && next.gap.is_empty();
                            found.names.push(Spelling { token, is_called, is_suffix });
                        }
                    }
                }
                _ => {}
            }
            after_number = matches!(token.symbol, Symbol::Number(_));
        }
        Ok(found)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.iter().any(|seen| same(seen.token.text, name))
    }

    /// Whether a name can only be the variable: it is not e, i or the algebraic number.
    pub fn has_variable(&self, alpha: Option<&str>) -> bool {
        let is_taken = |name: &str| alpha.iter().chain(&["e", "i"]).any(|taken| same(name, taken));
        self.names.iter().any(|seen| !is_taken(seen.token.text))
    }
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Variable,
    /// The algebraic number, or else the imaginary unit.
    Generator,
    Euler,
}

pub struct Names<'a> {
    pub variable: Option<&'a str>,
    pub ring: Ring,
    /// The role of each spelling that is known so far.
    roles: Vec<(&'a str, Role)>,
    settings: &'a Settings,
}

impl<'a> Names<'a> {
    /// For a language in which no letter is a constant and case counts: the first new name is the variable.
    pub fn unassigned(settings: &'a Settings) -> Names<'a> {
        let alpha = settings.alpha.as_deref();
        Names {
            variable: None,
            ring: alpha.map_or(Ring::Rational, |alpha| Ring::Algebraic(alpha.into())),
            roles: alpha.map(|alpha| (alpha, Role::Generator)).into_iter().collect(),
            settings,
        }
    }

    /// Beside another name, i is the imaginary unit and e is Euler's number. Where two names are left even then,
    /// Julia's `im` and Python's `2j` are the imaginary unit too.
    pub fn assign(spellings: &Spellings<'a>, settings: &'a Settings, notes: &mut Notes) -> Result<Names<'a>> {
        let (mut names, mut left) = (Names::unassigned(settings), distinct(&spellings.names, notes)?);
        let mut give = |role: Role, needs_other: bool, is_it: &dyn Fn(&Spelling) -> bool| {
            if let Some(index) = left.iter().position(is_it).filter(|_| !needs_other || left.len() > 1) {
                let name = left.remove(index).token.text;
                let alike =
                    spellings.names.iter().map(|seen| seen.token.text).filter(|text| same(text, name));
                names.roles.extend(alike.map(|text| (text, role)));
            }
        };
        match settings.alpha.as_deref() {
            Some(alpha) => give(Role::Generator, false, &|name| same(name.token.text, alpha)),
            None => {
                give(Role::Generator, true, &|name| same(name.token.text, "i"));
                give(Role::Euler, true, &|name| same(name.token.text, "e"));
                give(Role::Generator, true, &|name| {
                    name.token.text == "im" || (name.token.text == "j" && name.is_suffix)
                });
                if spellings.has_imaginary_unit || names.roles.iter().any(|known| known.1 == Role::Generator)
                {
                    names.ring = Ring::Gaussian;
                }
            }
        }
        if let [first, second, ..] = &left[..] {
            let is_function = |name: &&Spelling| name.is_called && name.token.text.chars().count() > 1;
            if let Some(order) = left.iter().find(|name| name.is_called && name.token.text == "O") {
                let message =
                    "this is the order term of a series: remove it to solve for the terms before it";
                return Err(Fault::invalid(order.token.at, message));
            }
            return Err(match left.iter().find(is_function) {
                Some(function) => not_read(&function.token),
                None => names.second_variable(first.token.text, second.token.text, second.token.at),
            });
        }
        names.variable = left.first().map(|name| name.token.text);
        let spelt = spellings.names.iter().map(|seen| seen.token.text);
        let variable = names.variable;
        names.roles.extend(
            spelt
                .filter(|text| variable.is_some_and(|name| same(text, name)))
                .map(|text| (text, Role::Variable)),
        );
        Ok(names)
    }

    pub fn role(&mut self, name: &'a str, at: usize) -> Result<Role> {
        if let Some(known) = self.roles.iter().find(|known| known.0 == name) {
            return Ok(known.1);
        } else if let Some(first) = self.variable {
            return Err(self.second_variable(first, name, at));
        }
        self.variable = Some(name);
        self.roles.push((name, Role::Variable));
        Ok(Role::Variable)
    }

    fn second_variable(&self, first: &str, second: &str, at: usize) -> Fault {
        let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_string();
        let hint = match self.settings.alpha.as_deref() {
            _ if stem(first) == stem(second)
                && (short_power(first).is_some() || short_power(second).is_some()) =>
            {
                format!("a power needs '^', or {}", self.settings.asking_for(Format::Singular))
            }
            Some(alpha) => {
                format!("only {} has a defining polynomial, and a product needs '*'", quote(alpha))
            }
            None => format!(
                "the polynomial must have one, unless the other is an algebraic number defined by {}",
                self.settings.named("alpha")
            ),
        };
        Fault::invalid(at, format!("{} is a second variable beside {}: {hint}", quote(second), quote(first)))
    }
}

/// The first spelling of each name.
fn distinct<'a>(spellings: &[Spelling<'a>], notes: &mut Notes) -> Result<Vec<Spelling<'a>>> {
    let mut names = Vec::<Spelling>::new();
    for spelling @ Spelling { token, .. } in spellings {
        if RESERVED.iter().any(|reserved| same(token.text, reserved)) {
            return Err(not_read(token));
        }
        match names.iter().find(|earlier| same(earlier.token.text, token.text)) {
            Some(_) if token.text.starts_with('#') => {}
            Some(earlier) => notes
                .warn(token.at, format!("{} is read as {}", quote(token.text), quote(earlier.token.text))),
            None => names.push(*spelling),
        }
    }
    Ok(names)
}

fn not_read(name: &Token) -> Fault {
    let cause = match ["root", "rootof", "crootof"].iter().any(|root| same(name.text, root)) {
        true => " within a formula, except as Root[f &, k]",
        false => ": a coefficient is made of numbers, pi, e, sqrt, exp, cos, sin and tan",
    };
    Fault::invalid(name.at, format!("{} is not read{cause}", quote(name.text)))
}
