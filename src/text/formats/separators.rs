//! Checks what stands between the entries of a list, where a spreadsheet or a locale could mean something else.

use super::entry::MARKS;
use crate::control::Context;
use crate::text::fault::{Fault, Result, quote};
use crate::text::scan::number::digits;

/// The spaces that typography puts between groups of digits.
const GROUPING_SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'];

pub fn missing_entry(at: usize) -> Fault {
    Fault::invalid(at, "a coefficient is missing before this separator: write 0")
}

/// What has stood between the entries so far. One list keeps to one kind of separator, since in a
/// mixture a comma may be part of a number.
#[derive(Default)]
pub struct Separators {
    count: usize,
    /// The comma, semicolon or space between the entries, and whether a line end alone has stood there.
    pub mark: Option<char>,
    bare_line_end: bool,
    comma_between_digits: Option<usize>,
    comma_with_space: bool,
    /// Whether every line so far has had two entries.
    pub pairs_only: bool,
}

impl Separators {
    /// `gap` stands at `at`, before the entries `next`.
    pub fn check(&mut self, gap: &str, next: &str, at: usize) -> Result<()> {
        let mut marks = gap.char_indices().filter(|(_, c)| MARKS.contains(c));
        let mark = marks.next().map(|(_, c)| c);
        if let Some((second, _)) = marks.next() {
            return Err(missing_entry(at + second));
        }
        let group = digits(next).0;
        let is_group = group.len() == 3 && (gap.starts_with(GROUPING_SPACES) || group.starts_with('0'));
        if is_group && gap.chars().count() == 1 && gap != "\n" {
            let message = format!(
                "{} may be a group of digits: write numbers with no thousands separator",
                quote(group)
            );
            return Err(Fault::invalid(at + gap.len(), message));
        }
        let mark = mark.or((!gap.contains('\n')).then_some(' '));
        let changes = mark.is_some() && self.mark.is_some() && mark != self.mark;
        (self.mark, self.bare_line_end) = (self.mark.or(mark), self.bare_line_end || mark.is_none());
        self.pairs_only = (self.pairs_only || self.count == 0) && gap.contains('\n') == (self.count % 2 == 1);
        self.count += 1;
        self.comma_between_digits =
            self.comma_between_digits.or((gap == "," && !group.is_empty()).then_some(at));
        self.comma_with_space |= mark == Some(',') && gap.len() > 1 && !gap.contains('\n');
        match self.comma_between_digits {
            Some(comma) if changes || self.bare_line_end || self.comma_with_space => Err(Fault::invalid(
                comma,
                "this may be a decimal comma: write it as a point, or separate all the coefficients alike",
            )),
            _ if changes => {
                Err(Fault::invalid(at, "the separators change here: separate all the coefficients alike"))
            }
            _ => Ok(()),
        }
    }
}

fn is_space(c: char) -> bool {
    c == ' ' || GROUPING_SPACES.contains(&c)
}

/// Whether a cell is a number like `-1 234 567.5`.
fn is_grouped(cell: &str) -> bool {
    let unsigned = cell.strip_prefix(['+', '-']).unwrap_or(cell);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let is_group = |(index, group): (usize, &str)| {
        digits(group).1.is_empty()
            && if index == 0 {
                (1..=3).contains(&group.len()) && !group.starts_with('0')
            } else {
                group.len() == 3
            }
    };
    digits(fraction).1.is_empty() && whole.split(is_space).enumerate().all(is_group)
}

/// If tabs or line ends part the cells of `body`, and every space within a cell could part groups of digits: where the
/// first such cell starts, and the body with the spaces of each moved before it, which keeps the other offsets.
pub fn join_digit_groups(context: &Context, body: &str) -> Result<Option<(usize, String)>> {
    if !body.trim().contains(['\t', '\n']) || !body.contains(is_space) {
        return Ok(None);
    }
    context.reserve(body.len() as u64)?;
    let (mut first, mut joined) = (None, String::with_capacity(body.len()));
    for piece in body.split_inclusive(['\t', '\n']) {
        context.spend(20 + 4 * piece.len())?;
        if !piece.trim().contains(is_space) {
            joined.push_str(piece);
        } else if is_grouped(piece.trim()) {
            first = first.or(Some(joined.len() + piece.len() - piece.trim_start().len()));
            let packed = piece.replace(is_space, "");
            joined.extend([" ".repeat(piece.len() - packed.len()), packed]);
        } else {
            return Ok(None);
        }
    }
    Ok(first.map(|first| (first, joined)))
}
