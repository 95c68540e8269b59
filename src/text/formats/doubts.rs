//! Warnings for the places where a formula is read as written, though it was more likely copied from something else.

use crate::text::notes::Notes;
use crate::text::scan::number::digits;
use crate::text::scan::tokens::{Symbol, Token, Tokens};

/// For a product with no sign between `last` and `token`, which `after` follows.
pub fn of_product(last: Token, token: Token, after: &Tokens, notes: &mut Notes) {
    let (mut after, follows_number) = (after.clone(), matches!(last.symbol, Symbol::Number(_)));
    if follows_number && token.gap == " " && matches!(token.text, "e" | "E") {
        let mut is_glued = |is_it: fn(Symbol) -> bool| {
            after.take().is_ok_and(|next| next.gap.is_empty() && is_it(next.symbol))
        };
        if is_glued(|sign| matches!(sign, Symbol::Plus | Symbol::Minus))
            && is_glued(|exponent| matches!(exponent, Symbol::Number(_)))
        {
            let advice = "if it brings in an exponent, remove the space before it, and otherwise write '*'";
            notes.warn(token.at, format!("this letter is read as a factor: {advice}"));
        }
    } else if let Some(next) = after_bracketed_number(token, after) {
        if follows_number && last.text.contains('.') && token.gap.is_empty() {
            let advice =
                "if they are an uncertainty or repeat, give the exact number, and otherwise write '*'";
            notes.warn(token.at, format!("this group of digits is read as a factor: {advice}"));
        } else if next.symbol == Symbol::End && !token.gap.is_empty() {
            warn_of_equation_number(token, notes);
        }
    }
}

/// For the first token of a formula, which `after` follows.
pub fn of_start(token: Token, after: &Tokens, notes: &mut Notes) {
    let stands_apart = |next: Token| match next.symbol {
        Symbol::Number(_)
        | Symbol::Name
        | Symbol::Pi
        | Symbol::Function(_)
        | Symbol::IndexedRoot(_)
        | Symbol::Open(_) => !next.gap.is_empty(),
        Symbol::Minus => next.gap.len() > 1 || next.gap == "\t",
        _ => false,
    };
    if after_bracketed_number(token, after.clone()).is_some_and(stands_apart) {
        warn_of_equation_number(token, notes);
    }
}

fn warn_of_equation_number(token: Token, notes: &mut Notes) {
    let advice = "if it numbers the equation, remove it, and otherwise write '*' or leave out the brackets";
    notes.warn(token.at, format!("this number in brackets is read as a part of the formula: {advice}"));
}

/// If `token` starts something like `(3)`, `(1.2)` or `[3]`, the token that follows that.
fn after_bracketed_number<'a>(token: Token, mut after: Tokens<'a>) -> Option<Token<'a>> {
    if !matches!(token.symbol, Symbol::Open(')' | ']')) {
        return None;
    }
    after
        .take()
        .ok()
        .filter(|number| number.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))?;
    after.take().ok().filter(|close| matches!(close.symbol, Symbol::Close(_)))?;
    after.take().ok()
}

/// For a formula with no variable, which starts at byte `start`. MATLAB's `[1 -sqrt(2) -1]`, or a column of such
/// entries, has signs with a blank before them and none after.
pub fn of_constant(text: &str, start: usize, notes: &mut Notes) {
    let formula = text[start..].trim_start();
    let is_lopsided = |&(at, _): &(usize, &str)| {
        let (before, after) = (formula[..at].trim_end(), &formula[at + 1..]);
        let ends_operand = |c: char| c.is_alphanumeric() || ".)]}".contains(c);
        before.len() < at && before.ends_with(ends_operand) && !after.starts_with(char::is_whitespace)
    };
    let is_plain = |term: &str| digits(term.trim().trim_start_matches(['+', '-'])).1.is_empty();
    if let Some((at, _)) = formula.match_indices(['+', '-']).find(is_lopsided)
        && !formula.split_whitespace().all(is_plain)
    {
        let advice = "an entry of a list must be a plain number, so write these coefficients with a variable";
        notes.warn(text.len() - formula.len() + at, format!("this is read as a term of a sum: {advice}"));
    }
}
