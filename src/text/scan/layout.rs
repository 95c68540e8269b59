//! Writes a formula on one line that Mathematica, Maxima or Maple printed in two dimensions:
//!
//! ```text
//!         2
//!  3   3 x    1
//! x  - ---- + -
//!       2     4
//! ```
//!
//! A *band* is a base row with the rows of exponents, numerators and denominators that belong to it. Rows
//! form a band only if every character in them has its place, so ordinary wrapped lines are left alone.

use super::edited::Edited;
use crate::control::Context;
use crate::text::fault::Result;
use std::collections::VecDeque;
use std::ops::Range;

/// Above the base row are numerators and their exponents, and below it the exponents and the denominators.
const BAND_ROWS: usize = 5;
/// No program prints a longer line in two dimensions. In bytes.
const WIDEST_ROW: usize = 1 << 16;
const TAB_WIDTH: usize = 8;
/// The nanoseconds that a character takes, in all the bands that it is tried in.
const CELL_COST: usize = 40;

struct Row<'a> {
    line: &'a str,
    start: usize,
    /// The character in each column, and its offset in the text. It is empty for a line that is too wide.
    cells: Vec<(char, usize)>,
    /// The number of characters that are not blank.
    ink: usize,
}

impl<'a> Row<'a> {
    fn new(line: &'a str, start: usize) -> Row<'a> {
        if line.len() > WIDEST_ROW {
            return Row { line, start, cells: Vec::new(), ink: usize::MAX };
        }
        let mut cells = Vec::new();
        for (offset, c) in line.trim_end().char_indices() {
            let width = if c == '\t' { TAB_WIDTH - cells.len() % TAB_WIDTH } else { 1 };
            // Mathematica starts a continued line with '>'.
            let is_blank = c.is_whitespace() || (c == '>' && offset == 0);
            cells.extend(std::iter::repeat_n((if is_blank { ' ' } else { c }, start + offset), width));
        }
        Row { line, start, ink: cells.iter().filter(|cell| cell.0 != ' ').count(), cells }
    }
}

/// The text with each band on one line, or `None` if it has no band.
pub fn flatten(context: &Context, text: &str) -> Result<Option<Edited>> {
    context.spend(text.len())?;
    if !text.trim().contains('\n') {
        return Ok(None);
    }
    let (mut lines, mut start) = (text.split_inclusive('\n'), 0);
    let (mut rows, mut flat, mut has_band) = (VecDeque::new(), Edited::default(), false);
    loop {
        for line in lines.by_ref().take(BAND_ROWS - rows.len()) {
            context.spend(CELL_COST * line.len().min(WIDEST_ROW))?;
            rows.push_back(Row::new(line, start));
            start += line.len();
        }
        let Some(first) = rows.front() else { return Ok(has_band.then_some(flat)) };
        context.reserve(flat.size() + first.line.len() as u64)?;
        let used = match [2, 1].into_iter().find_map(|base| Band::read(&rows, base)) {
            Some((pieces, used)) => {
                pieces.iter().for_each(|&(c, origin)| flat.push(c.encode_utf8(&mut [0; 4]), origin));
                flat.text.push('\n');
                has_band = true;
                used
            }
            None => {
                let mark = usize::from(has_band && first.line.starts_with('>'));
                flat.push(&first.line[mark..], first.start + mark);
                1
            }
        };
        rows.drain(..used);
    }
}

/// Characters, each with the offset that it came from.
type Pieces = Vec<(char, usize)>;

struct Band<'a> {
    rows: &'a VecDeque<Row<'a>>,
    pieces: Pieces,
    /// How many characters of each row have found their place.
    taken: [usize; BAND_ROWS],
}

impl<'a> Band<'a> {
    /// The band that starts with the first row and has this base row, and the number of its rows.
    fn read(rows: &'a VecDeque<Row<'a>>, base: usize) -> Option<(Pieces, usize)> {
        // A lone sign between two lines is a minus.
        if rows.len() <= base || rows[0].ink == 0 || rows[base].line.trim() == "-" {
            return None;
        }
        let mut band = Band { rows, pieces: Vec::new(), taken: [0; BAND_ROWS] };
        band.line(base, 0..rows[base].cells.len().max(rows[base - 1].cells.len()), true);
        let used = band.taken.iter().rposition(|&count| count > 0)? + 1;
        (0..used).all(|row| band.taken[row] == rows[row].ink).then_some((band.pieces, used))
    }

    fn at(&self, row: usize, column: usize) -> char {
        self.rows.get(row).and_then(|row| row.cells.get(column)).map_or(' ', |cell| cell.0)
    }

    fn before(&self, row: usize, column: usize) -> char {
        column.checked_sub(1).map_or(' ', |column| self.at(row, column))
    }

    /// Writes signs that the rows only imply.
    fn imply(&mut self, signs: &str) {
        let origin = self.pieces.last().map_or(self.rows[0].start, |piece| piece.1);
        self.pieces.extend(signs.chars().map(|c| (c, origin)));
    }

    fn take(&mut self, row: usize, column: usize) {
        self.pieces.push(self.rows[row].cells[column]);
        self.taken[row] += 1;
    }

    /// Writes these columns of a row with their exponents, and with their fractions if it is the base row.
    fn line(&mut self, row: usize, columns: Range<usize>, is_base: bool) {
        let mut column = columns.start;
        while column < columns.end {
            if is_base && let Some((bar, below)) = self.fraction(row, column) {
                self.imply(" ((");
                self.line(row - 1, bar.clone(), false);
                self.imply(")/(");
                self.line(below, bar.clone(), false);
                self.imply("))");
                self.taken[row] += bar.len();
                column = bar.end;
            } else if self.at(row, column) != ' ' {
                self.take(row, column);
                column += 1;
            } else if let Some(end) = self.exponent(row, column) {
                self.imply("^(");
                (column..end).for_each(|column| self.take(row - 1, column));
                self.imply(")");
                column = end;
            } else {
                self.imply(" ");
                column += 1;
            }
        }
    }

    /// The end of an exponent that starts above this column, right after its base and over blanks.
    fn exponent(&self, row: usize, column: usize) -> Option<usize> {
        let base = self.before(row, column);
        if row == 0
            || !(base.is_alphanumeric() || ")]#".contains(base))
            || self.before(row - 1, column) != ' '
        {
            return None;
        }
        let run: String =
            (column..).map(|column| self.at(row - 1, column)).take_while(|&c| c != ' ').collect();
        let is_number = run.contains(|c: char| c.is_ascii_digit())
            && run.chars().all(|c| c.is_ascii_digit() || "-/()".contains(c));
        let end = column + run.len();
        let is_exponent = is_number || matches!(&*run, "Pi" | "%pi");
        (is_exponent && (column..end).all(|column| self.at(row, column) == ' ')).then_some(end)
    }

    /// The columns of a fraction's bar that starts here, and the row of its denominator.
    fn fraction(&self, row: usize, column: usize) -> Option<(Range<usize>, usize)> {
        let is_bar = |c: char| c == '-' || c == '─';
        if !is_bar(self.at(row, column)) || is_bar(self.before(row, column)) {
            return None;
        }
        let bar = column..(column..).find(|&column| !is_bar(self.at(row, column)))?;
        let fits = |row: usize| {
            bar.clone().any(|column| self.at(row, column) != ' ')
                && self.before(row, bar.start) == ' '
                && self.at(row, bar.end) == ' '
        };
        if !fits(row - 1) || !fits(row + 1) || self.at(row, bar.end).is_alphanumeric() {
            return None;
        }
        let mut starts = bar
            .clone()
            .filter(|&column| self.at(row + 1, column) != ' ' && self.before(row + 1, column) == ' ');
        let has_exponents = starts.all(|column| self.exponent(row + 2, column).is_some());
        let below = if has_exponents && fits(row + 2) { row + 2 } else { row + 1 };
        Some((bar, below))
    }
}

/// A line of whole numbers above a line with a name. It may hold exponents that have lost their columns.
pub fn stray_exponents(context: &Context, text: &str) -> Result<Option<usize>> {
    let (mut start, mut above, mut after_blank) = (0, None, true);
    for line in text.split_inclusive('\n') {
        context.spend(10 + line.len())?;
        if above.is_some() && line.contains(|c: char| c.is_alphabetic() || c == '#') {
            return Ok(above);
        }
        let numbers = line.trim_start();
        let is_whole =
            !numbers.is_empty() && numbers.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
        let stands_apart = after_blank || numbers.len() < line.len();
        above = (is_whole && stands_apart).then(|| start + line.len() - numbers.len());
        (start, after_blank) = (start + line.len(), numbers.is_empty());
    }
    Ok(None)
}
