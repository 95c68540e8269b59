//! Reads a list of coefficients.

use super::entry::{Entry, is_separator};
use super::frame::Frame;
use super::heading::{cells, has_long_word, suggests_falling};
use super::separators::{Separators, join_digit_groups, missing_entry};
use crate::control::Context;
use crate::text::expand::product::Expander;
use crate::text::expand::sparse::Sparse;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_degree, reserve};
use crate::text::notes::Notes;
use crate::text::polynomial::{Polynomial, Ring};
use crate::text::scan::edited::Edited;
use crate::text::scan::number::{digits, not_a_number};
use crate::text::settings::{Format, Order, Settings};

/// Reads the list that `frame` found in the text of `cleaned`.
pub fn read(
    context: &Context,
    cleaned: &Edited,
    frame: &Frame,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<Polynomial> {
    if let Some(fault) = &frame.fault {
        return Err(fault.clone());
    }
    let order =
        if settings.reverse { Order::LeadingFirst } else { frame.order.unwrap_or(Order::ConstantFirst) };
    notes.order = Some(order);
    check_heading(context, frame, order, settings, notes)?;
    if frame.heading.is_empty()
        && !frame.is_marked
        && settings.format.is_none()
        && frame.body.contains(char::is_alphabetic)
    {
        let survey = frame.survey(context)?;
        if survey.could_be_sum && survey.lettered == 1 {
            let expression = settings.asking_for(Format::Expression);
            notes.warn(
                frame.start,
                format!("these lines are read as a list: if they are one sum, give {expression}"),
            );
        }
    }
    let joined = match join_digit_groups(context, frame.body)? {
        Some((at, joined)) if frame.body.lines().any(|line| line.trim().contains('\t')) => {
            let message = "tabs part the coefficients, so this cell is read as one number with groups of digits: \
                           for several, put tabs between them";
            notes.warn(frame.start + at, message);
            Some(joined)
        }
        Some((at, _)) => {
            let message =
                "this line is read as several coefficients: if it is one number, write it with no spaces";
            notes.warn(frame.start + at, message);
            None
        }
        None => None,
    };
    let mut sum =
        entries(context, cleaned, joined.as_deref().unwrap_or(frame.body), frame.start, order, notes)?;
    if let Some(scale) = frame.scale {
        sum = Expander { gaussian: true, context }.multiply(sum, Sparse::constant(scale.value(context)?))?;
    }
    Polynomial::new(context, sum, None, Ring::Gaussian)
}

fn check_heading(
    context: &Context,
    frame: &Frame,
    order: Order,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<()> {
    let heading = frame.heading.trim_matches(is_separator);
    let Some(last) = heading.lines().last() else { return Ok(()) };
    let at = frame.heading.len() - frame.heading.trim_start_matches(is_separator).len();
    let mut rows = frame
        .body
        .lines()
        .filter(|line| cells(line).nth(1).is_some() || line.split_whitespace().nth(1).is_some());
    let columns = cells(last).count().max(last.split_whitespace().count());
    let is_row_of_table =
        |line: &str| line.split(is_separator).filter(|word| !word.is_empty()).count() == columns;
    if columns > 1
        && rows.clone().take(2).filter(|line| is_row_of_table(line)).count() == 2
        && rows.next().is_some()
    {
        let message = "this heads a table of several rows and columns: give the coefficients alone, as one row or one column";
        return Err(Fault::invalid(at, message));
    }
    let may_be_formula = !has_long_word(heading) || heading.contains(['^', '*']);
    if may_be_formula && frame.survey(context)?.could_be_sum && settings.format.is_none() {
        let expression = settings.asking_for(Format::Expression);
        notes.warn(
            at,
            format!(
                "{} is read as the heading of a list: if it starts a sum, give {expression}",
                quote(heading)
            ),
        );
    } else if order == Order::ConstantFirst && suggests_falling(heading) {
        let reverse = settings.named("reverse");
        notes.warn(at, format!("the list is read from the constant term up, whatever its heading: for the other order give {reverse}"));
    }
    Ok(())
}

/// The sum of the entries of `body`, which starts at `start`.
fn entries(
    context: &Context,
    cleaned: &Edited,
    body: &str,
    start: usize,
    order: Order,
    notes: &mut Notes,
) -> Result<Sparse> {
    let (has_commas, offset) = (body.contains(','), |rest: &str| start + body.len() - rest.len());
    let (mut rest, mut separators) = (body.trim_start(), Separators::default());
    let (mut sum, mut count) = (Sparse::default(), 0);
    let (mut empty_cell, mut lopsided) = (None, None);
    // A row of a spreadsheet whose first cell is empty starts with a tab.
    let before = &cleaned.text[..offset(rest)];
    if before.strip_suffix('\t').is_some_and(|above| above.is_empty() || above.ends_with('\n'))
        && rest.lines().next().is_some_and(|line| line.trim().contains('\t'))
    {
        empty_cell = Some(offset(rest) - 1);
    }
    while !rest.is_empty() {
        let at = offset(rest);
        let (entry, after) = Entry::scan(rest, has_commas).ok_or_else(|| bad_entry(rest, at))?;
        let exponent = if order == Order::LeadingFirst { -count } else { count };
        let mut add = || {
            check_degree(count as u64)?;
            for (part, value) in (0..).zip(entry.parts(context, at)?) {
                sum.add(Sparse::term([exponent, part], value))?;
            }
            reserve(context, sum.size())
        };
        add().map_err(|fault| fault.or_at(at))?;
        lopsided = lopsided.or(entry.is_lopsided.then_some(at));
        (rest, count) = (after.trim_start_matches(is_separator), count + 1);
        let gap = &after[..after.len() - rest.len()];
        context.spend(100 + gap.len())?;
        if !rest.is_empty() {
            separators.check(gap, rest, offset(after))?;
            if empty_cell.is_none() && cleaned.is_verbatim(offset(after)..offset(rest)) {
                empty_cell = find_empty_cell(gap).map(|within| offset(after) + within);
            }
        }
    }
    // An empty last cell matters only if it holds the constant term.
    if order == Order::LeadingFirst && body.contains('\t') && cleaned.text[offset("")..].starts_with('\t') {
        empty_cell = empty_cell.or(Some(offset("")));
    }
    if let Some(at) = empty_cell {
        notes.warn(at, "this empty line or cell is skipped: if it is a coefficient, write 0");
    }
    if let Some(at) = lopsided.filter(|_| separators.mark == Some(' ')) {
        notes.warn(at, "this and the imaginary number after it are read as one coefficient: for two, separate all by commas");
    }
    if separators.pairs_only && count >= 4 && count % 2 == 0 {
        notes.warn(
            offset(body.trim_start()),
            "the two columns are read row by row as one list of coefficients",
        );
    }
    if let Some(what) = counted(body, count as usize).filter(|_| cleaned.text[..start].trim().is_empty()) {
        let message = format!("this number is read as a coefficient: if it is the {what}, remove it");
        notes.warn(offset(body.trim_start()), message);
    }
    if body.ends_with(',') && start + body.len() == cleaned.text.trim_end().len() {
        notes.warn(offset(","), "no coefficient follows the last comma");
    }
    if order == Order::LeadingFirst && count > 0 {
        sum.shift([count - 1, 0])?;
    }
    Ok(sum)
}

/// What the first of `count` entries could state of the others, as in FLINT's `3  -2 0 1` and in the many files that
/// start with a degree. It must be set apart from them, or head a column too long for a coincidence.
fn counted(body: &str, count: usize) -> Option<&'static str> {
    const LONG_COLUMN: usize = 6;
    let (first, rest) = digits(body.trim_start());
    let what = match count.checked_sub(first.parse().ok()?)? {
        1 => "number of coefficients",
        2 => "degree",
        _ => return None,
    };
    let (gap, others) = (&rest[..rest.len() - rest.trim_start().len()], rest.trim());
    let is_apart =
        count > 2 && (gap == "  " || gap.contains('\n')) && !others.contains(gap) && !others.contains('\n');
    (is_apart || (gap.contains('\n') && count >= LONG_COLUMN)).then_some(what)
}

/// Where a gap with no comma or semicolon has a blank line, or nothing between two tabs.
fn find_empty_cell(gap: &str) -> Option<usize> {
    let breaks: &[char] = if gap.contains('\n') { &['\n'] } else { &['\t'] };
    let first = gap.find(breaks).filter(|_| gap.trim().is_empty())?;
    gap[first + 1..].contains(breaks).then_some(first + 1)
}

fn bad_entry(rest: &str, at: usize) -> Fault {
    match rest.split(is_separator).next().unwrap_or_default() {
        "" => missing_entry(at),
        "\"\"" => Fault::invalid(at, "this cell is empty: write 0"),
        "..." | "…" | "⋮" => {
            Fault::invalid(at, "the list was printed with entries left out: print all of them")
        }
        word if word.starts_with('"') && rest[word.len()..].starts_with(',') && !word.ends_with('"') => {
            Fault::invalid(
                at,
                "a comma within a number is ambiguous: write a decimal comma as a point, and no thousands separator",
            )
        }
        word => not_a_number(word, at),
    }
}
