//! Decides what each name in an expression stands for, before anything is expanded.

use crate::text::expand::sparse::Monomial;
use crate::text::fault::{Fault, Result, quote};
use crate::text::polynomial::Ring;
use crate::text::scan::tokens::{Symbol, Token, Tokens};

/// Names that a user means as a value or a function, and never as the unknown.
const RESERVED: [&str; 17] = [
    "eq", "nan", "inf", "infinity", "oo", "log", "ln", "sin", "cos", "tan", "abs", "mod", "rootof", "root",
    "rational", "float", "binomial",
];

pub struct Names {
    pub variable: Option<String>,
    pub ring: Ring,
    /// Whether e stands beside the variable, and so is Euler's number.
    has_e: bool,
}

pub fn same(a: &str, b: &str) -> bool {
    a == b || a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}

impl Names {
    /// `alpha` is the name of the algebraic number, if there is one.
    pub fn of(mut tokens: Tokens, alpha: Option<&str>, warnings: &mut Vec<Fault>) -> Result<Names> {
        let (mut spellings, mut first_e) = (Vec::<Token>::new(), None);
        // A third name is already an error, so a few spellings are enough to find it.
        while spellings.len() < 16 {
            let token = tokens.take()?;
            match token.symbol {
                Symbol::End => break,
                Symbol::Number(literal) if literal.uses_e => first_e = first_e.or(Some(token)),
                Symbol::Name if spellings.iter().all(|seen| seen.text != token.text) => spellings.push(token),
                _ => {}
            }
        }
        if let Some(number) = first_e.filter(|_| spellings.iter().any(|name| same(name.text, "e"))) {
            let message = format!(
                "{} is ambiguous, since e is also a name: write '*' for a product, or 10^ for a power",
                quote(number.text)
            );
            return Err(Fault::invalid(number.at, message));
        }
        Names::assign(distinct(spellings, warnings)?, alpha)
    }

    fn assign(mut names: Vec<Token>, alpha: Option<&str>) -> Result<Names> {
        let ring = match alpha {
            Some(alpha) => Ring::Algebraic(alpha.into()),
            None if names.len() > 1 && names.iter().any(|name| same(name.text, "i")) => Ring::Gaussian,
            None => Ring::Rational,
        };
        names.retain(|name| !ring.is_generator(name.text));
        let has_e = alpha.is_none() && names.len() > 1 && names.iter().any(|name| same(name.text, "e"));
        names.retain(|name| !(has_e && same(name.text, "e")));
        match &names[..] {
            [first, second, ..] => Err(second_variable(first, second, alpha)),
            _ => Ok(Names { variable: names.first().map(|name| name.text.into()), ring, has_e }),
        }
    }

    pub fn is_eulers_number(&self, name: &str) -> bool {
        self.has_e && same(name, "e")
    }

    pub fn monomial(&self, name: &str) -> Monomial {
        if self.ring.is_generator(name) { [0, 1] } else { [1, 0] }
    }
}

impl Ring {
    fn is_generator(&self, name: &str) -> bool {
        match self {
            Ring::Rational | Ring::Constants(_) => false,
            Ring::Gaussian => same(name, "i"),
            Ring::Algebraic(alpha) => same(name, alpha),
        }
    }
}

/// The first spelling of each name.
fn distinct<'a>(spellings: Vec<Token<'a>>, warnings: &mut Vec<Fault>) -> Result<Vec<Token<'a>>> {
    let mut names = Vec::<Token>::new();
    for name in spellings {
        if RESERVED.iter().any(|reserved| same(name.text, reserved)) {
            let message = format!(
                "{} is not read: a coefficient is made of numbers, pi, e, sqrt and exp",
                quote(name.text)
            );
            return Err(Fault::invalid(name.at, message));
        }
        match names.iter().find(|earlier| same(earlier.text, name.text)) {
            Some(earlier) => {
                let message = format!("{} is read as {}", quote(name.text), quote(earlier.text));
                warnings.push(Fault::invalid(name.at, message));
            }
            None => names.push(name),
        }
    }
    Ok(names)
}

fn second_variable(first: &Token, second: &Token, alpha: Option<&str>) -> Fault {
    let extends =
        |long: &str, short: &str| long.strip_prefix(short).is_some_and(|end| end.parse::<u64>().is_ok());
    let hint = match alpha {
        _ if extends(first.text, second.text) || extends(second.text, first.text) => {
            "a power needs '^'".into()
        }
        Some(alpha) => format!("only {} has a defining polynomial, and a product needs '*'", quote(alpha)),
        None => "if one is an algebraic number, define it with --alpha".into(),
    };
    let (first, name) = (quote(first.text), quote(second.text));
    Fault::invalid(second.at, format!("{name} is a second variable beside {first}: {hint}"))
}
