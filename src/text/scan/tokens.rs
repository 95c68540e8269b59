//! The tokens of an expression.

use super::latex::{FRACTIONS, letters};
use super::number::{Literal, digits, encoding_hint};
use crate::text::fault::{Fault, Result, quote};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol<'a> {
    Number(Literal<'a>),
    Name,
    Pi,
    /// Maxima's `%e` and `%i`. As plain letters they are names, since they may be the variable.
    Euler,
    Imaginary,
    Function(Function),
    /// Mathematica's `Root[f &, k]`, with all that stands between its brackets.
    IndexedRoot(&'a str),
    /// A run of raised digits, with their sign.
    Superscript,
    Factorial,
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
    /// `;`, Maple's `:`, or the `&` that ends a pure function in Mathematica.
    Stop,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Sqrt,
    Exp,
    Cos,
    Sin,
    Tan,
    /// LaTeX's `\sqrt`, which may have an index in square brackets.
    Root,
    /// LaTeX's `\frac`, with two arguments.
    Fraction,
}

/// The choices that the characters alone leave open.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// Whether b and d bring in an exponent, as in `9.99b-1`.
    pub loose_exponents: bool,
    /// Whether each letter is a name and the digits after it are its exponent, as in Singular's `3x2`.
    pub short_powers: bool,
    /// Whether pi and the names of functions are names like any other.
    pub no_keywords: bool,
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
    dialect: Dialect,
}

impl<'a> Tokens<'a> {
    /// The tokens of `text` from byte `at` on.
    pub fn new(text: &'a str, at: usize, dialect: Dialect) -> Tokens<'a> {
        Tokens { text, at, dialect }
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        let rest = self.text[self.at..].trim_start();
        let at = self.text.len() - rest.len();
        let gap = &self.text[self.at..at];
        let Some(c) = rest.chars().next() else {
            return Ok(Token { symbol: Symbol::End, text: "", at: self.at, gap });
        };
        let (symbol, after) = self.symbol(rest, c, &self.text[..at]).ok_or_else(|| stray(rest, c, at))?;
        self.at = self.text.len() - after.len();
        Ok(Token { symbol, text: &self.text[at..self.at], at, gap })
    }

    fn symbol(&self, rest: &'a str, c: char, before: &str) -> Option<(Symbol<'a>, &'a str)> {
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
            // Julia's fraction. Elsewhere `//` may be a division that rounds down.
            '/' if before.ends_with(is_digit)
                && after.strip_prefix('/').is_some_and(|below| below.starts_with(is_digit)) =>
            {
                (Symbol::Divide, &after[1..])
            }
            '/' => (Symbol::Divide, after),
            '^' => (Symbol::Power, after),
            // MATLAB's operators on each element.
            '.' if after.starts_with('^') => (Symbol::Power, &after[1..]),
            '.' if after.starts_with('*') => (Symbol::Times, &after[1..]),
            '.' if after.starts_with('/') => (Symbol::Divide, &after[1..]),
            '!' if !before.ends_with(char::is_whitespace) && !after.starts_with(['!', '=']) => {
                (Symbol::Factorial, after)
            }
            '(' => (Symbol::Open(')'), after),
            '[' => (Symbol::Open(']'), after),
            '{' => (Symbol::Open('}'), after),
            ')' | ']' | '}' => (Symbol::Close(c), after),
            ',' => (Symbol::Comma, after),
            ';' | ':' | '&' => (Symbol::Stop, after),
            '#' if !after.starts_with(char::is_alphabetic) => (Symbol::Name, digits(after).1),
            '$' => (Symbol::Name, after.strip_prefix('.').map(digits).filter(|index| !index.0.is_empty())?.1),
            '%' => match letters(after) {
                ("pi", after) => (Symbol::Pi, after),
                ("e", after) => (Symbol::Euler, after),
                ("i", after) => (Symbol::Imaginary, after),
                _ => return None,
            },
            '\\' => match letters(after) {
                ("sqrt", after) => (Symbol::Function(Function::Root), after),
                (command, after) if FRACTIONS.contains(&command) => {
                    (Symbol::Function(Function::Fraction), after)
                }
                _ => return None,
            },
            '⁻' if after.starts_with(SUPERSCRIPTS) => {
                (Symbol::Superscript, after.trim_start_matches(SUPERSCRIPTS))
            }
            _ if SUPERSCRIPTS.contains(&c) => (Symbol::Superscript, after.trim_start_matches(SUPERSCRIPTS)),
            '0'..='9' if self.dialect.short_powers && before.ends_with(char::is_alphabetic) => {
                (Symbol::Superscript, digits(rest).1)
            }
            _ if self.dialect.short_powers && c.is_ascii_alphabetic() => {
                // No keyword has more than four letters.
                let len = rest.bytes().take(5).take_while(u8::is_ascii_alphabetic).count();
                keyword(&rest[..len]).map_or((Symbol::Name, after), |keyword| (keyword, &rest[len..]))
            }
            'R' if !self.dialect.no_keywords && indexed_root(rest).is_some() => {
                indexed_root(rest).map(|(inside, after)| (Symbol::IndexedRoot(inside), after))?
            }
            _ => match split_name(rest) {
                Some((name, after)) => {
                    (keyword(name).filter(|_| !self.dialect.no_keywords).unwrap_or(Symbol::Name), after)
                }
                None => {
                    let scan =
                        if self.dialect.loose_exponents { Literal::scan_loosely } else { Literal::scan };
                    scan(rest).map(|(literal, after)| (Symbol::Number(literal), after))?
                }
            },
        })
    }
}

pub fn keyword(name: &str) -> Option<Symbol<'static>> {
    use Function::{Cos, Exp, Sin, Sqrt, Tan};
    let functions = [("sqrt", Sqrt), ("exp", Exp), ("cos", Cos), ("sin", Sin), ("tan", Tan)];
    let mut keywords =
        functions.into_iter().map(|(word, f)| (word, Symbol::Function(f))).chain([("pi", Symbol::Pi)]);
    keywords.find_map(|(keyword, symbol)| name.eq_ignore_ascii_case(keyword).then_some(symbol))
}

/// If the text starts with `Root[... & ...]`: what stands between the brackets, which holds no others, and what follows.
pub fn indexed_root(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix("Root[")?;
    let (inside, after) = rest.split_at(rest.find(['[', ']'])?);
    Some((inside, after.strip_prefix(']')?)).filter(|_| inside.contains('&'))
}

/// The name at the start of `text`, such as `x`, `_Z`, `λ₁`, Maple's `x[1]` or LaTeX's `x_{1}`, and what follows it.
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
    if let Some((index, after)) = rest.strip_prefix('{').map(digits)
        && !index.is_empty()
        && text[..text.len() - rest.len()].ends_with('_')
    {
        rest = after.strip_prefix('}').unwrap_or(rest);
    }
    Some(text.split_at(text.len() - rest.len()))
}

/// The value of a [`Symbol::Superscript`], which saturates.
pub fn superscript(text: &str) -> i64 {
    let raised = |c: char| SUPERSCRIPTS.iter().position(|&digit| digit == c);
    let digits = text.chars().filter_map(|c| raised(c).or(c.to_digit(10).map(|digit| digit as usize)));
    let magnitude = digits.fold(0i64, |value, digit| value.saturating_mul(10).saturating_add(digit as i64));
    if text.starts_with('⁻') { -magnitude } else { magnitude }
}

fn stray(rest: &str, c: char, at: usize) -> Fault {
    let (text, word) = (c.to_string(), letters(&rest[c.len_utf8()..]).0);
    let hint = match c {
        '\\' | '%' | '#' if !word.is_empty() => {
            return Fault::invalid(at, format!("{} is not read", quote(&rest[..1 + word.len()])));
        }
        '!' if rest.starts_with("!!") => ": double factorials are not read",
        '!' if rest.starts_with("!=") => ": only equations are solved",
        '!' => ": a factorial follows its number directly, and a comment within a line starts with '#'",
        '·' => " between digits: write '.' for a decimal point or '*' for a product",
        '√' => ": write sqrt(...), to show how far the root reaches",
        '¼'..='¾' | '⅓'..='⅞' => ": write the fraction with '/', and a mixed number as a sum",
        '?' | '±' => ": a coefficient must be one exact number",
        '<' if rest.starts_with("<su") => ": HTML is not read, so write a power with '^'",
        '<' | '>' | '≤' | '≥' | '≠' => ": only equations are solved",
        '…' => ": write out every term",
        '.' if rest.starts_with("..") => ": write out every term",
        '|' => ": absolute values are not read",
        '\\' => ": a backslash ends a wrapped line, or starts a command of LaTeX",
        _ => encoding_hint(&text),
    };
    Fault::invalid(at, format!("unexpected character {}{hint}", quote(&text)))
}
