//! Tells a title or a row of column names, which may stand above a list, from data and from a formula.

use super::entry::{is_entry, is_separator};
use crate::text::scan::names::{is_value, same};

/// What programs write in place of a number that they lack. As a heading it would drop a coefficient.
const MISSING: [&str; 10] =
    ["null", "none", "nil", "na", "n/a", "missing", "true", "false", "undefined", "indeterminate"];
/// Words that say that the leading coefficient comes first.
const FALLING: [&str; 4] = ["descending", "decreasing", "highest", "leading"];
/// A longer line is no heading. In bytes.
const LONGEST_HEADING: usize = 1 << 16;

/// The cells of a line, as a spreadsheet would part them, without their quotes.
pub fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t'])
        .map(|cell| cell.trim().trim_matches(['"', '\'']))
        .filter(|cell| !cell.is_empty())
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// Whether the line has a word of three letters or more that no formula uses as a value or a function.
pub fn has_long_word(line: &str) -> bool {
    words(line).any(|word| word.chars().count() > 2 && !is_value(word))
}

/// Whether a cell stands for a number, or for a missing one.
pub fn is_datum(cell: &str) -> bool {
    is_entry(cell) || is_value(cell) || MISSING.iter().any(|word| same(cell, word))
}

pub fn is_heading(line: &str) -> bool {
    let line = line.trim();
    let Some(first) = cells(line).next().filter(|_| line.len() <= LONGEST_HEADING) else { return false };
    // Julia's "3-element Vector{Int64}:" starts with a digit.
    let starts_as_text = first.starts_with(char::is_alphabetic) || line.ends_with(':');
    let mut last_words = line.rsplit(is_separator).filter(|word| !word.is_empty());
    let ends_with_data = last_words.next().is_some_and(is_entry)
        && (cells(line).last().is_some_and(is_entry) && !has_long_word(line)
            || cells(line).count() == 2 && cells(line).last().is_some_and(is_entry) && !line.contains(", ")
            || last_words.next().is_some_and(|word| is_entry(word) || word.ends_with([':', '='])));
    // Such as sqrt2, but not e0 as the name of a column.
    let is_constant =
        words(first).all(|word| word.len() > 1 && is_value(word) && !same(word, "root") && !same(word, "eq"));
    if !starts_as_text || is_datum(first) || is_constant || ends_with_data {
        return false;
    }
    if cells(line).count() > 1 && cells(line).all(|cell| cell.starts_with(char::is_alphabetic)) {
        return true;
    }
    let is_formula = line.contains(['^', '*', '+', '/', '=', '(', '[', '²', '³'])
        || line.contains(" -")
        || line.ends_with('-');
    let mut names = words(line).filter(|word| word.chars().count() > 1 && !is_value(word));
    let has_two_words = names.next().is_some_and(|first| names.any(|other| !same(first, other)));
    match is_formula {
        true => has_two_words && has_long_word(line),
        false => {
            has_long_word(line) || line.split(is_separator).all(|word| !is_entry(word) && !word.contains('-'))
        }
    }
}

/// Whether the heading says that the leading coefficient comes first: in words, or by names like `a2 a1 a0`.
pub fn suggests_falling(heading: &str) -> bool {
    let index = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        name[stem.len()..].parse::<u32>().ok()
    };
    let names = heading.trim().lines().last().unwrap_or_default().split(is_separator);
    let indices: Vec<u32> = names.filter_map(|name| index(name.trim_matches(['"', '\'']))).collect();
    (indices.len() > 1 && indices.windows(2).all(|pair| pair[0] == pair[1].saturating_add(1)))
        || words(heading).any(|word| FALLING.iter().any(|falling| same(word, falling)))
}
