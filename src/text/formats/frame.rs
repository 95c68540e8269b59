//! Finds the entries of a list within its heading, label, wrapper and brackets, and tells a list from a formula.

use super::entry::{Entry, MARKS, is_entry, is_separator};
use super::heading::is_heading;
use super::wrapper::{Call, Label};
use crate::control::Context;
use crate::text::fault::{Fault, Result, quote};
use crate::text::scan::names::same;
use crate::text::scan::number::Literal;
use crate::text::scan::tokens::split_name;
use crate::text::settings::Order;

/// The calls around a list whose order is the usual one, or that of the settings.
const CONTAINERS: [&str; 11] =
    ["array", "asarray", "tensor", "vector", "Vector", "list", "Vec", "c", "Polrev", "Polynomial", "Poly"];
/// The calls around a list that starts with the leading coefficient.
const FALLING: [&str; 3] = ["poly1d", "roots", "Pol"];
/// The most lines of a heading that are not blank.
const HEADING_LINES: usize = 8;
/// The nanoseconds that it takes to scan one entry.
const ENTRY_COST: usize = 60;

pub struct Frame<'a> {
    /// The lines above the list.
    pub heading: &'a str,
    /// The entries with their separators, and where they start.
    pub body: &'a str,
    pub start: usize,
    /// The order that the wrapper stands for.
    pub order: Option<Order>,
    /// The common factor that MATLAB prints above a row, as `1.0e+03 *`.
    pub scale: Option<Literal<'a>>,
    /// An argument of the wrapper that would change the roots.
    pub fault: Option<Fault>,
    /// Whether `name =` stands before it, which could be one side of an equation.
    is_assigned: bool,
    /// Whether what surrounds the entries is the sign of a list.
    pub is_marked: bool,
}

/// What the entries of a frame look like.
pub struct Survey {
    /// The entries before the end, or before the first word that is none.
    count: usize,
    is_whole: bool,
    /// How many have a letter that a formula could have as its variable.
    pub lettered: usize,
    /// Whether one starts with a letter right after another on its line, as in the product `2 i`.
    has_product: bool,
    /// Whether a formula would read the entries as a sum: only blanks part them, and a sign or a letter starts each but the first.
    pub could_be_sum: bool,
}

impl<'a> Frame<'a> {
    /// The frame that makes `text` a list, and else the one with no heading. It says which.
    pub fn find(context: &Context, text: &'a str) -> Result<(Frame<'a>, bool)> {
        let mut start = 0;
        for _ in 0..=HEADING_LINES {
            let frame = Frame::at(context, text, start)?;
            if frame.is_list(&frame.survey(context)?) {
                return Ok((frame, true));
            }
            let rest = text[start..].trim_start_matches(is_separator);
            match rest.split_once('\n') {
                Some((line, below)) if is_heading(line) || is_empty_row(line, below) => {
                    start = text.len() - below.len()
                }
                _ => break,
            }
        }
        // A list with a fault in it keeps its heading, so that the fault is found.
        let below = Frame::at(context, text, start)?;
        Ok((if below.resembles_list() { below } else { Frame::at(context, text, 0)? }, false))
    }

    /// Whether only entries follow the first line of `text`. That line is then no variable of an msolve file.
    pub fn has_entries_below(context: &Context, text: &'a str) -> Result<bool> {
        let Some((_, below)) = text.trim_start().split_once('\n') else { return Ok(false) };
        let frame = Frame::at(context, text, text.len() - below.len())?;
        Ok(frame.is_list(&frame.survey(context)?) && !frame.body.contains(char::is_alphabetic))
    }

    fn at(context: &Context, text: &'a str, start: usize) -> Result<Frame<'a>> {
        let (heading, label) = (&text[..start], Label::at(text, start, None));
        let start = label.assignment.map_or(label.end, |(_, end)| end);
        let is_below = text[start..].trim_start_matches([' ', '\t']).starts_with('\n');
        let mut frame = Frame {
            heading,
            body: &text[start..],
            start,
            order: None,
            scale: None,
            fault: None,
            is_assigned: label.assignment.is_some(),
            is_marked: label.assignment.is_some_and(|(name, _)| is_below || same(name, "ans")),
        };
        if !heading.is_empty()
            && label.end == heading.len() + leading_blanks(&text[heading.len()..])
            && label.assignment.is_none()
        {
            // The empty rows of a spreadsheet may follow a heading.
            let rest = frame.body.trim_start_matches(is_separator);
            let last_line = frame.body[..frame.body.len() - rest.len()].rfind('\n').map_or(0, |end| end + 1);
            frame.narrow(&frame.body[last_line..], last_line);
        }
        if let Some((scale, rest)) = Literal::scan(frame.body.trim_start())
            && (frame.is_marked || (scale.uses_e && rest.starts_with(" *\n\n ")))
            && let Some(rest) =
                rest.strip_prefix(" *").filter(|rest| rest.trim_start_matches(' ').starts_with('\n'))
        {
            (frame.scale, frame.is_marked) = (Some(scale), true);
            frame.narrow(rest, frame.body.len() - rest.len());
        }
        // As in np.roots(np.array([...])).
        for _ in 0..2 {
            frame.unwrap(context, &text[..frame.start + frame.body.len()])?;
        }
        frame.strip_brackets();
        // A matrix with one row has a second pair.
        if frame.is_marked
            && frame.body.starts_with('[')
            && frame.body.find(']') == Some(frame.body.len() - 1)
            && frame.body.contains(',')
        {
            frame.strip_brackets();
        }
        Ok(frame)
    }

    /// Keeps only `body`, which starts this far into the present one.
    fn narrow(&mut self, body: &'a str, offset: usize) {
        (self.body, self.start) = (body, self.start + offset);
    }

    fn unwrap(&mut self, context: &Context, text: &'a str) -> Result<()> {
        let Some(call) = Call::at(text, self.start, &[&CONTAINERS[..], &FALLING].concat()) else {
            return Ok(());
        };
        if call.name == "c" {
            if call.inside.0.contains(',') {
                ((self.body, self.start), self.is_marked) = (call.inside, true);
            }
            return Ok(());
        }
        let Some(arguments) = call.arguments(context)? else { return Ok(()) };
        let ((first, start), others) = (arguments[0], &arguments[1..]);
        if !first.trim_end().ends_with([']', ')']) || !first.contains('[') {
            return Ok(());
        }
        let value = |key: &str| others.iter().find_map(|other| other.0.trim().strip_prefix(key));
        let squeezed = |key: &str| value(key).map_or("[-1,1]".into(), |value| value.replace([' ', '.'], ""));
        let is_name = |text: &str| split_name(text).is_some_and(|(_, rest)| rest.is_empty());
        let is_harmless = |other: &str| {
            is_name(other.trim_start_matches([':', '\'']))
                || ["dtype=", "symbol=", "variable="].iter().any(|key| other.starts_with(key))
                || (["domain=", "window="].iter().any(|key| other.starts_with(key))
                    && (value("domain=") == value("window=")
                        || squeezed("domain=") == "[-1,1]" && squeezed("window=") == "[-1,1]"))
        };
        // poly1d([1, 2], True) has the roots 1 and 2.
        if let Some(&(other, at)) =
            others.iter().find(|other| !is_harmless(other.0.trim()) || other.0.trim() == "True")
        {
            let message = format!("the argument {} of {} is not read", quote(other.trim()), quote(call.name));
            self.fault = Some(Fault::invalid(at, message));
        }
        // SymPy's Poly([1, 0, -2], x) falls, and Julia's Poly([-2, 0, 1], :x) rises.
        let is_sympy = call.name == "Poly" && others.first().is_some_and(|other| is_name(other.0.trim()));
        self.order = self.order.or((is_sympy || FALLING.contains(&call.name)).then_some(Order::LeadingFirst));
        (self.body, self.start, self.is_marked) = (first, start, true);
        Ok(())
    }

    fn strip_brackets(&mut self) {
        let rest = self.body.trim_start();
        // GP and MATLAB mark a column after the bracket.
        let closed = rest.trim_end().trim_end_matches([';', '~']).trim_end();
        let closed = closed.strip_suffix('\'').filter(|closed| closed.ends_with(']')).unwrap_or(closed);
        let pairs = [('[', ']'), ('{', '}'), ('(', ')')];
        let inner = pairs.iter().find_map(|&(open, close)| closed.strip_prefix(open)?.strip_suffix(close));
        // In (1+2j) (3+4j) the first bracket does not close at the end.
        match inner.filter(|inner| inner.find(')').is_none_or(|close| inner[..close].contains('('))) {
            Some(inner) => {
                self.is_marked |= rest.starts_with('[');
                self.narrow(inner, self.body.len() - rest.len() + 1);
            }
            None => self.body = self.body.trim_end(),
        }
    }

    pub fn survey(&self, context: &Context) -> Result<Survey> {
        context.spend(self.body.len())?;
        let has_commas = self.body.contains(',');
        let mut survey = Survey {
            count: 0,
            is_whole: false,
            lettered: 0,
            has_product: false,
            could_be_sum: !self.body.trim_end_matches([';', ' ']).contains(MARKS),
        };
        let mut rest = self.body.trim_start_matches(is_separator);
        while let Some((entry, after)) = Entry::scan(rest, has_commas) {
            context.spend(ENTRY_COST + rest.len() - after.len())?;
            let is_factor = survey.count > 0
                && rest.starts_with(['i', 'I', 'j', 'J'])
                && self.body[..self.body.len() - rest.len()].ends_with(' ');
            survey.has_product |= is_factor;
            survey.could_be_sum &= survey.count == 0 || is_factor || rest.starts_with(['+', '-']);
            survey.count += 1;
            survey.lettered += usize::from(entry.has_letter());
            rest = after.trim_start_matches(is_separator);
        }
        survey.is_whole = rest.is_empty();
        Ok(survey)
    }

    /// Numbers alone are a list. With a name, a letter or a heading they are one unless they make a fair formula.
    fn is_list(&self, survey: &Survey) -> bool {
        let is_plain = self.heading.is_empty() && !self.is_assigned && survey.lettered == 0;
        let has_one_letter = (survey.lettered == 1 || survey.has_product) && !self.body.trim().contains('\n');
        let is_formula = survey.could_be_sum
            && !self.is_marked
            && self.heading.is_empty()
            && (self.is_assigned || has_one_letter);
        survey.is_whole && if is_plain { survey.count > 0 } else { survey.count > 1 && !is_formula }
    }

    /// Whether a text that is neither a list nor an expression was more likely meant as a list: it starts with
    /// three numbers in a row, or most of its first words are numbers and none is an operator. Under a heading, three
    /// numbers among those words and no power or product are enough.
    pub fn resembles_list(&self) -> bool {
        let first: Vec<&str> =
            self.body.split(is_separator).filter(|word| !word.is_empty()).take(64).collect();
        let numbers = first.iter().filter(|word| is_entry(word)).count();
        let has_operator =
            first.iter().any(|word| word.contains(['^', '*']) || ["+", "-", "="].contains(word));
        (first.len() > 3 && first[..3].iter().all(|word| is_entry(word)))
            || (2 * numbers > first.len() && !has_operator)
            || (!self.heading.is_empty()
                && numbers >= 3
                && !first.iter().any(|word| word.contains(['^', '*', '='])))
    }
}

/// Whether `line` is how a file with one column writes an empty row, and more of a heading is `below` it.
fn is_empty_row(line: &str, below: &str) -> bool {
    line == "\"\"" && below.lines().next().is_some_and(is_heading)
}

fn leading_blanks(text: &str) -> usize {
    text.len() - text.trim_start().len()
}
