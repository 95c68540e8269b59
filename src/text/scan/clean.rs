//! Takes comments and backslash continuations out of a text, and gives each sign one spelling.

use super::edited::Edited;
use super::latex::{self, letters};
use super::names::is_value;
use super::number::digits;
use super::tokens::{indexed_root, keyword};
use crate::control::Context;
use crate::text::fault::{Fault, Result};
use std::borrow::Cow;
use std::ops::Range;

/// What a spreadsheet writes in place of a number. As a comment it would drop a coefficient.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
/// The constants that Maxima writes after a percent sign, which elsewhere starts a comment.
const MAXIMA_CONSTANTS: [&str; 5] = ["pi", "e", "i", "phi", "gamma"];
/// The modules whose constants and functions are read without the module's name.
const MODULES: [&str; 7] = ["math.", "Math.", "cmath.", "np.", "numpy.", "sp.", "sympy."];
/// The fractions that are one character.
const FRACTIONS: [(char, &str); 9] = [
    ('½', "(1/2)"),
    ('⅓', "(1/3)"),
    ('⅔', "(2/3)"),
    ('¼', "(1/4)"),
    ('¾', "(3/4)"),
    ('⅕', "(1/5)"),
    ('⅙', "(1/6)"),
    ('⅛', "(1/8)"),
    ('⅜', "(3/8)"),
];
/// The nanoseconds that one character takes.
const CHARACTER_COST: usize = 5;

pub struct Cleaned {
    pub edited: Edited,
    /// In the source: the first comment that could be the rest of a formula in Mathematica's variable `#`.
    pub doubtful_hash: Option<usize>,
    /// In the source: the first comment that could be a division, or a further line of LaTeX.
    pub doubtful_slashes: Option<usize>,
}

/// How many bytes to replace, and by what.
type Edit<'a> = Option<(usize, Cow<'a, str>)>;

/// The offset of a fault is one of `source`.
pub fn clean(context: &Context, source: &str) -> Result<Cleaned> {
    let is_margin = |c: char| c.is_whitespace() || c == '$' || c == '\u{feff}';
    let tail =
        source.trim_end_matches(|c: char| c.is_whitespace() || c.is_ascii_digit() || ",;])".contains(c));
    let mut cleaner = Cleaner {
        source,
        at: 0,
        line_is_blank: true,
        text_is_blank: true,
        within_margins: source.len() - source.trim_start_matches(is_margin).len()
            ..source.trim_end_matches(is_margin).len(),
        last_line_of_function: tail.ends_with('&').then(|| tail.rfind('\n').map_or(0, |end| end + 1)),
        has_slot: false,
        slots_end: 0,
        has_row_index: false,
        is_displayed: false,
        cleaned: Cleaned { edited: Edited::default(), doubtful_hash: None, doubtful_slashes: None },
    };
    context.reserve(source.len() as u64)?;
    cleaner.cleaned.edited.text.reserve(source.len());
    while let Some(c) = source[cleaner.at..].chars().next() {
        match cleaner.edit(c)? {
            Some((len, replacement)) => {
                context.spend(CHARACTER_COST + len)?;
                context.reserve(cleaner.cleaned.edited.size())?;
                cleaner.at += len;
                cleaner.cleaned.edited.text.push_str(&replacement);
                cleaner.cleaned.edited.resume(cleaner.at);
                let is_blank = replacement.trim().is_empty();
                cleaner.line_is_blank &= is_blank;
                cleaner.text_is_blank &= is_blank;
            }
            None => {
                context.spend(CHARACTER_COST)?;
                cleaner.at += c.len_utf8();
                cleaner.cleaned.edited.text.push(c);
                cleaner.line_is_blank = c == '\n' || (cleaner.line_is_blank && c.is_whitespace());
                cleaner.text_is_blank &= c.is_whitespace();
            }
        }
    }
    Ok(cleaner.cleaned)
}

struct Cleaner<'a> {
    source: &'a str,
    at: usize,
    /// Whether only blanks were kept so far, of this line and of the text.
    line_is_blank: bool,
    text_is_blank: bool,
    /// The source without the blanks and the dollar signs at its ends.
    within_margins: Range<usize>,
    /// If the text ends with the `&` of one of Mathematica's pure functions, the start of that line.
    last_line_of_function: Option<usize>,
    /// Whether a `#` was taken for a slot: the variable of a pure function.
    has_slot: bool,
    /// The end of the last `Root[...]`, within which every `#` is a slot.
    slots_end: usize,
    /// Whether the text starts with the `[1]` that R prints before a vector.
    has_row_index: bool,
    /// Whether the text is a displayed formula of LaTeX, which may have several lines and end with punctuation.
    is_displayed: bool,
    cleaned: Cleaned,
}

impl<'a> Cleaner<'a> {
    /// The edit at the next character, which is `c`.
    fn edit(&mut self, c: char) -> Result<Edit<'a>> {
        let (before, rest) = self.source.split_at(self.at);
        let after = &rest[c.len_utf8()..];
        let by = |replacement: &'a str| Some((c.len_utf8(), replacement.into()));
        Ok(match c {
            // Excel names the separator on the first line of a file.
            's' if self.text_is_blank
                && rest.lines().next().is_some_and(|line| ["sep=,", "sep=;", "sep=\t"].contains(&line)) =>
            {
                comment(rest)
            }
            'c' | 'm' | 'M' | 'n' | 's' => module(before, rest),
            '0'..='9' | ' ' | 'a'..='z' => None,
            '&' if self.is_displayed => by(" "),
            '.' | ',' if self.is_displayed && latex::ends_display(after) => by(" "),
            '}' if self.is_displayed
                && self.at + 1 == self.within_margins.end
                && self.source[self.within_margins.start..].starts_with('{') =>
            {
                by(" ")
            }
            '{' if self.at == self.within_margins.start
                && latex::is_styled(&self.source[self.within_margins.clone()]) =>
            {
                self.is_displayed = true;
                by(" ")
            }
            '\\' if self.is_displayed && after.starts_with('\\') => Some((2, "\n".into())),
            '\\' if after.starts_with("begin{") || after.starts_with("end{") => {
                self.is_displayed = true;
                latex::environment(after).map(|len| (len + 1, " ".into()))
            }
            '√' if !before.ends_with(['³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹']) => {
                square_root(after)
            }
            '¼'..='¾' | '⅓'..='⅜' if !before.trim_end().ends_with(|c: char| c.is_ascii_digit()) => {
                FRACTIONS.iter().find(|fraction| fraction.0 == c).and_then(|fraction| by(fraction.1))
            }
            '#' => self.hash(rest),
            '/' if after.starts_with('/') => self.slashes(before, rest),
            '!' if self.line_is_blank => comment(rest),
            '`' if self.line_is_blank && after.starts_with("``") => comment(rest),
            '%' if self.line_is_blank && !is_numbered_result(after) && !is_maxima_constant(after) => {
                comment(rest)
            }
            '%' if before.trim_end_matches([' ', '\t']).ends_with(';') && !is_maxima_constant(after) => {
                comment(rest)
            }
            '[' if self.line_is_blank => self.row_index(rest),
            'R' => {
                self.slots_end =
                    indexed_root(rest).map_or(self.slots_end, |(_, after)| self.source.len() - after.len());
                None
            }
            'C' if self.line_is_blank && is_column_caption(rest) => comment(rest),
            '/' if after.starts_with('*') => self.block(rest, "*/")?,
            '(' if after.starts_with('*') => self.block(rest, "*)")?,
            '\\' if after.starts_with('\\') => {
                let continues = after[1..].trim_start_matches(' ').starts_with(['+', '-', '&']);
                self.doubt_slashes(continues && !self.line_is_blank);
                comment(rest)
            }
            '\\' => match after.trim_start_matches([' ', '\t']).strip_prefix('\n') {
                Some(next) => Some((rest.len() - next.len(), "".into())),
                None => latex::replace(after).map(|(len, replacement)| (len + 1, replacement)),
            },
            '$' if !self.within_margins.contains(&self.at) && !is_magma_variable(after) => by(" "),
            '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{fe63}' => by("-"),
            '\u{d7}' | '\u{22c5}' | '\u{2217}' | '\u{2062}' => by("*"),
            '\u{f7}' | '\u{2215}' | '\u{2044}' => by("/"),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => by(""),
            '０'..='９' => by(&"0123456789"[c as usize - '０' as usize..][..1]),
            '（'..='／' => by(&"()*+,-./"[c as usize - '（' as usize..][..1]),
            _ => None,
        })
    }

    /// A `#` starts a comment, unless it is a slot or a spreadsheet's error.
    fn hash(&mut self, rest: &'a str) -> Edit<'a> {
        if self.at < self.slots_end || SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error)) {
            return None;
        }
        let is_glued = rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '^');
        let word = letters(rest[1..].trim_start_matches(' ')).0;
        if word.len() > 1 && !is_value(word) && !self.has_slot && self.line_is_blank {
            return comment(rest);
        }
        let in_function = self.last_line_of_function.is_some_and(|last_line| {
            !self.text_is_blank || self.at >= last_line || rest.starts_with("#^") || rest.starts_with("#1")
        });
        if in_function || (!self.line_is_blank && (is_glued || self.has_slot)) {
            self.has_slot = true;
            return None;
        }
        let beyond =
            rest.trim_start_matches(|c: char| c.is_ascii_digit() || "#+-*/^(). \t\u{2212}".contains(c));
        let ends_function =
            |next: &str| next.is_empty() || next.starts_with(['\n', ',', ';', ']', ')', '(', '/']);
        if beyond.strip_prefix('&').is_some_and(|next| ends_function(next.trim_start_matches(' ')))
            && (!self.line_is_blank || (self.text_is_blank && is_glued))
        {
            self.has_slot = true;
            return None;
        }
        let line = rest.lines().next().unwrap_or_default();
        if !self.line_is_blank && (beyond.is_empty() || beyond.starts_with('\n') || line.contains('&')) {
            self.cleaned.doubtful_hash.get_or_insert(self.at);
        }
        comment(rest)
    }

    /// `//` starts a comment, unless it is Julia's division or part of Mathematica's `Out[1]//InputForm=`.
    fn slashes(&mut self, before: &str, rest: &'a str) -> Edit<'a> {
        let after = &rest[2..];
        let (word, beyond) = letters(after);
        let is_operand = after.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit() || c == '(');
        let is_form = before.ends_with(']') && word.ends_with("Form") && beyond.starts_with('=');
        if !self.line_is_blank && (is_operand || is_form) {
            return None;
        }
        let may_divide = after.starts_with(['-', '+']) || (word.len() == 1 && word != "N");
        self.doubt_slashes(may_divide && !self.line_is_blank && !before.ends_with(char::is_whitespace));
        comment(rest)
    }

    /// R starts each line of a vector with the index of its first entry.
    fn row_index(&mut self, rest: &'a str) -> Edit<'a> {
        let (index, after) = digits(&rest[1..]);
        let mut entries = after.strip_prefix("] ")?.lines().next()?.split_whitespace();
        let is_number = |word: &str| {
            word.contains(|c: char| c.is_ascii_digit())
                && word.chars().all(|c| c.is_ascii_digit() || "+-.ei".contains(c))
        };
        if self.text_is_blank {
            self.has_row_index = index == "1" && entries.clone().nth(1).is_some() && entries.all(is_number);
        }
        (self.has_row_index && !index.is_empty()).then(|| (index.len() + 2, " ".into()))
    }

    fn doubt_slashes(&mut self, is_doubtful: bool) {
        if is_doubtful {
            self.cleaned.doubtful_slashes.get_or_insert(self.at);
        }
    }

    fn block(&self, rest: &str, close: &str) -> Result<Edit<'a>> {
        match rest[2..].find(close) {
            Some(end) => Ok(Some((end + 4, if rest[..end + 2].contains('\n') { "\n" } else { " " }.into()))),
            None => Err(Fault::invalid(self.at, format!("this comment is never closed by '{close}'"))),
        }
    }
}

/// Removes the rest of the line.
fn comment(rest: &str) -> Edit<'_> {
    Some((rest.find('\n').unwrap_or(rest.len()), "".into()))
}

/// Removes the module's name from `math.pi`, `np.sqrt` and the like.
fn module<'a>(before: &str, rest: &'a str) -> Edit<'a> {
    let member = MODULES.iter().find_map(|module| rest.strip_prefix(module))?;
    let is_read = keyword(letters(member).0).is_some() && !before.ends_with(char::is_alphanumeric);
    is_read.then(|| (rest.len() - member.len(), "".into()))
}

/// Writes out a radical sign, which `after` follows, if it is clear how far the sign reaches.
fn square_root(after: &str) -> Edit<'static> {
    let (number, beyond) = digits(after);
    let next = beyond.trim_start_matches(' ');
    let is_closed = next.is_empty()
        || next.starts_with(['+', '-', '\u{2212}', '*', '·', '=', ')', '\n'])
        || (next.len() < beyond.len() && next.starts_with(char::is_alphabetic));
    match number {
        "" => after.starts_with('(').then(|| ('√'.len_utf8(), " sqrt".into())),
        _ => is_closed.then(|| ('√'.len_utf8() + number.len(), format!(" sqrt({number})").into())),
    }
}

/// Whether `%` and then `text` is GP's `%12 =`.
fn is_numbered_result(text: &str) -> bool {
    let (number, rest) = digits(text);
    !number.is_empty() && rest.trim_start_matches(' ').starts_with('=')
}

/// Whether `%` and then `text` is one of Maxima's constants within a formula.
fn is_maxima_constant(text: &str) -> bool {
    let (name, rest) = letters(text);
    // In Maxima's two-dimensional output, a space stands for a product with a variable of one letter.
    let next = rest.trim_start_matches(' ');
    let is_factor = next.len() < rest.len()
        && letters(next).0.len() == 1
        && letters(next).1.trim_start_matches(' ').starts_with(['+', '-']);
    MAXIMA_CONSTANTS.contains(&name)
        && (is_factor || next.is_empty() || next.starts_with(['+', '-', '*', '/', '^', ')', '\n']))
}

/// Whether `$` and then `text` is Magma's `$.1`.
fn is_magma_variable(text: &str) -> bool {
    text.strip_prefix('.').is_some_and(|index| !digits(index).0.is_empty())
}

/// Whether the line is the `Columns 1 through 7` that MATLAB and Octave print within a long row.
fn is_column_caption(rest: &str) -> bool {
    let Some(range) = rest.strip_prefix("Columns ").or(rest.strip_prefix("Column ")) else { return false };
    let mut words = range.lines().next().unwrap_or_default().trim_end().trim_end_matches(':').split(' ');
    words.all(|word| {
        matches!(word, "through" | "and") || matches!(digits(word), (number, "") if !number.is_empty())
    })
}
