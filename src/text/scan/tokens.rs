//! The tokens of an expression.

use super::number::{Literal, digits, encoding_hint};
use crate::text::fault::{Fault, Result, quote};

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol<'a> {
    Number(Literal<'a>),
    Name,
    Pi,
    Function(Function),
    /// A run of raised digits, with their sign.
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    /// `;`, or Maple's `:`.
    Stop,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Sqrt,
    Exp,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub symbol: Symbol<'a>,
    pub text: &'a str,
    pub at: usize,
    /// The white space before it.
    pub gap: &'a str,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// The tokens of `text` from byte `at` on.
    pub fn new(text: &'a str, at: usize) -> Tokens<'a> {
        Tokens { text, at }
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        let rest = self.text[self.at..].trim_start();
        let at = self.text.len() - rest.len();
        let gap = &self.text[self.at..at];
        let Some(c) = rest.chars().next() else {
            return Ok(Token { symbol: Symbol::End, text: "", at: self.at, gap });
        };
        let (symbol, after) = symbol(rest, c, &self.text[..at]).ok_or_else(|| stray(c, at))?;
        self.at = self.text.len() - after.len();
        Ok(Token { symbol, text: &self.text[at..self.at], at, gap })
    }
}

fn symbol<'a>(rest: &'a str, c: char, before: &str) -> Option<(Symbol<'a>, &'a str)> {
    let after = &rest[c.len_utf8()..];
    let is_digit = |c: char| c.is_ascii_digit();
    Some(match c {
        '*' if after.starts_with('*') => (Symbol::Power, &after[1..]),
        '=' => (Symbol::Equals, after.strip_prefix('=').unwrap_or(after)),
        'π' => (Symbol::Pi, after),
        '+' => (Symbol::Plus, after),
        '-' => (Symbol::Minus, after),
        // Between digits, the raised dot is a decimal point in some countries.
        '·' if before.ends_with(is_digit) && after.starts_with(is_digit) && !after.starts_with("10^") => {
            return None;
        }
        '*' | '·' => (Symbol::Times, after),
        '/' => (Symbol::Divide, after),
        '^' => (Symbol::Power, after),
        '(' => (Symbol::Open(')'), after),
        '[' => (Symbol::Open(']'), after),
        '{' => (Symbol::Open('}'), after),
        ')' | ']' | '}' => (Symbol::Close(c), after),
        ',' => (Symbol::Comma, after),
        ';' | ':' => (Symbol::Stop, after),
        '⁻' if after.starts_with(SUPERSCRIPTS) => {
            (Symbol::Superscript, after.trim_start_matches(SUPERSCRIPTS))
        }
        _ if SUPERSCRIPTS.contains(&c) => (Symbol::Superscript, after.trim_start_matches(SUPERSCRIPTS)),
        _ => match split_name(rest) {
            Some((name, after)) => (keyword(name).unwrap_or(Symbol::Name), after),
            None => Literal::scan(rest).map(|(literal, after)| (Symbol::Number(literal), after))?,
        },
    })
}

fn keyword(name: &str) -> Option<Symbol<'static>> {
    [("pi", Symbol::Pi), ("sqrt", Symbol::Function(Function::Sqrt)), ("exp", Symbol::Function(Function::Exp))]
        .into_iter()
        .find_map(|(keyword, symbol)| name.eq_ignore_ascii_case(keyword).then_some(symbol))
}

/// The name at the start of `text`, such as `x`, `_Z`, `λ₁` or Maple's `x[1]`, and what follows it.
pub fn split_name(text: &str) -> Option<(&str, &str)> {
    // Unicode counts raised letters as alphabetic, but xⁿ is no name.
    let is_raised = |c: char| matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    let is_letter = |c: char| (c.is_alphabetic() && !is_raised(c) && c != 'π') || c == '_';
    let is_inner = |c: char| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉');
    let mut rest = text.strip_prefix(is_letter)?.trim_start_matches(is_inner);
    if let Some((index, after)) = rest.strip_prefix('[').map(digits)
        && !index.is_empty()
        && keyword(&text[..text.len() - rest.len()]).is_none()
    {
        rest = after.strip_prefix(']').unwrap_or(rest);
    }
    Some(text.split_at(text.len() - rest.len()))
}

/// The value of a [`Symbol::Superscript`], which saturates.
pub fn superscript(text: &str) -> i64 {
    let digits = text.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
    let magnitude = digits.fold(0i64, |value, digit| value.saturating_mul(10).saturating_add(digit as i64));
    if text.starts_with('⁻') { -magnitude } else { magnitude }
}

fn stray(c: char, at: usize) -> Fault {
    let text = c.to_string();
    let hint = match c {
        '!' => ": factorials are not read, and a comment within a line starts with '#'",
        '·' => " between digits: write '.' for a decimal point or '*' for a product",
        '√' => ": write sqrt(...)",
        '<' | '>' | '≤' | '≥' => ": only equations are solved",
        '\\' => ": a backslash may only end a wrapped line",
        _ => encoding_hint(&text),
    };
    Fault::invalid(at, format!("unexpected character {}{hint}", quote(&text)))
}
