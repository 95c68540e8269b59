//! Reads SMT-LIB: a term, an equation, z3's `root-obj`, or a script with one assertion. Open brackets are kept
//! in a list, so no input exhausts the stack.

use crate::control::Context;
use crate::text::expand::arithmetic::{Arithmetic, Value};
use crate::text::expand::quotient::Quotients;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_nesting, reserve};
use crate::text::notes::Notes;
use crate::text::polynomial::Polynomial;
use crate::text::scan::names::Names;
use crate::text::scan::number::{Signed, not_a_number};
use crate::text::settings::{Format, Settings};
use std::collections::HashMap;

const OPERATORS: [&str; 5] = ["+", "-", "*", "/", "^"];
/// The heads of other terms. No formula in infix form starts with a bracket and one of these.
const OTHER_HEADS: [&str; 10] =
    ["=", "<", ">", "<=", ">=", "let", "root-obj", "to_real", "assert", "define-fun"];
/// The commands that say nothing about the polynomial.
const SKIPPED: [&str; 9] = [
    "set-logic",
    "set-info",
    "set-option",
    "declare-fun",
    "declare-const",
    "check-sat",
    "get-model",
    "get-value",
    "exit",
];
/// The nanoseconds that a word takes, beside its arithmetic.
const WORD_COST: usize = 100;

/// The brackets and the atoms of a text, without its comments. At the end, the word is empty.
#[derive(Clone)]
struct Words<'a> {
    context: &'a Context<'a>,
    text: &'a str,
    at: usize,
}

impl<'a> Words<'a> {
    fn take(&mut self) -> Result<(&'a str, usize)> {
        let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
        let mut rest = self.text[self.at..].trim_start_matches(is_blank);
        while rest.starts_with(';') {
            self.context.spend(WORD_COST)?;
            rest = rest.split_once('\n').map_or("", |(_, below)| below.trim_start_matches(is_blank));
        }
        let len = match rest.chars().next() {
            Some('(' | ')') => 1,
            Some(quote @ ('|' | '"')) => rest[1..].find(quote).map_or(rest.len(), |end| end + 2),
            _ => rest.find(|c: char| is_blank(c) || "();".contains(c)).unwrap_or(rest.len()),
        };
        let at = self.text.len() - rest.len();
        self.context.spend(WORD_COST + at + len - self.at)?;
        self.at = at + len;
        Ok((&rest[..len], at))
    }

    fn expect(&mut self, expected: &str) -> Result<()> {
        match self.take()? {
            (word, _) if word == expected => Ok(()),
            ("", at) => Err(Fault::invalid(at, format!("the text ends where '{expected}' should follow"))),
            (word, at) => Err(Fault::invalid(at, format!("expected '{expected}', not {}", quote(word)))),
        }
    }

    /// Skips to the end of the list that was opened at `at`.
    fn skip_list(&mut self, at: usize) -> Result<()> {
        let mut depth = 1usize;
        while depth > 0 {
            match self.take()?.0 {
                "" => return Err(Fault::invalid(at, "this bracket is never closed")),
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }
}

fn is_numeral(word: &str) -> bool {
    Signed::scan(word).is_some_and(|(_, rest)| rest.is_empty())
}

/// Whether a word can be the name of a variable. SMT-LIB allows operators in a name, but here they are a sign
/// of a formula in infix form.
fn is_symbol(word: &str) -> bool {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "_.!?$@%~'".contains(c));
    (word.len() > 2 && word.starts_with('|') && word.ends_with('|'))
        || (is_plain && word.starts_with(|c: char| !c.is_ascii_digit()))
}

/// Whether the text is SMT-LIB. One that starts with `(+`, `(-` or `(*` could also be a formula or a comment, so it
/// must be one term throughout.
pub fn is_smtlib(context: &Context, text: &str) -> Result<bool> {
    let mut words = Words { context, text, at: 0 };
    if !text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').starts_with(['(', ';'])
        || words.take()?.0 != "("
    {
        return Ok(false);
    }
    let head = words.take()?.0;
    if !["+", "-", "*"].contains(&head) {
        let is_operand = !OPERATORS.contains(&words.take()?.0);
        return Ok(is_operand && [&OPERATORS[..], &OTHER_HEADS, &SKIPPED].concat().contains(&head));
    }
    let (mut depth, mut is_head) = (1usize, false);
    while depth > 0 {
        match words.take()?.0 {
            // Cut short, it is still no formula if it starts like (* x.
            "" => return Ok(head == "*"),
            "let" if is_head => return Ok(true),
            word if is_head && !OPERATORS.contains(&word) && !OTHER_HEADS.contains(&word) => {
                return Ok(false);
            }
            _ if is_head => is_head = false,
            "(" => (depth, is_head) = (depth + 1, true),
            ")" => depth -= 1,
            word if !is_numeral(word) && !is_symbol(word) => return Ok(false),
            _ => {}
        }
    }
    Ok(words.take()?.0.is_empty())
}

pub fn read(context: &Context, text: &str, settings: &Settings, notes: &mut Notes) -> Result<Polynomial> {
    let mut quotients = Quotients::new(context, settings, Names::unassigned(settings));
    let value = script(&mut quotients, text, settings)?;
    let mut words = Words { context, text, at: 0 };
    let [_, (head, at), (first, _), (second, _), (third, _)] =
        [words.take()?, words.take()?, words.take()?, words.take()?, words.take()?];
    if matches!(head, "+" | "-")
        && is_numeral(first)
        && is_symbol(second)
        && third == ")"
        && settings.format.is_none()
    {
        let expression = settings.asking_for(Format::Expression);
        notes.warn(at, format!("this is read as a term of SMT-LIB: if it is a product, give {expression}"));
    }
    quotients.finish(value, notes)
}

/// The value of the one term that a text has.
pub fn script<'a, A: Arithmetic<'a>>(
    arithmetic: &mut A,
    text: &'a str,
    settings: &Settings,
) -> Result<A::Value> {
    let words = Words { context: arithmetic.context(), text, at: 0 };
    let mut reader =
        Reader { words, arithmetic, open: Vec::new(), operations: 0, bound: HashMap::new(), held: 0 };
    let mut found = None;
    loop {
        let mut ahead = reader.words.clone();
        let (word, at) = ahead.take()?;
        let head = if word == "(" { ahead.take()?.0 } else { "" };
        if word.is_empty() {
            return found.ok_or_else(|| Fault::invalid(at, "the text ends with no term and no assertion"));
        } else if SKIPPED.contains(&head) {
            reader.words = ahead;
            reader.words.skip_list(at)?;
            continue;
        } else if found.is_some() {
            return Err(Fault::invalid(
                at,
                format!("text follows the polynomial: {}", settings.for_several()),
            ));
        }
        let is_command = matches!(head, "assert" | "define-fun");
        if head == "define-fun" {
            // Its name, no parameters and its sort.
            ahead.take()?;
            ahead.expect("(")?;
            ahead.expect(")")?;
            ahead.take()?;
        }
        if is_command {
            reader.words = ahead;
        }
        found = Some(reader.term().map_err(|fault| fault.or_at(reader.words.at))?);
        if is_command {
            reader.words.expect(")")?;
        }
    }
}

/// A list that is not yet closed.
enum Open<'a, V> {
    /// An operator, where it stands, and its operands so far with their places.
    Operation(&'a str, usize, Vec<(V, usize)>),
    /// The bindings of a `let` so far, and the name whose term is being read.
    Bindings(Vec<(&'a str, V)>, &'a str),
    /// The body of a `let` that binds these names.
    Body(Vec<&'a str>),
}

struct Reader<'a, 'b, A: Arithmetic<'a>> {
    words: Words<'a>,
    arithmetic: &'b mut A,
    open: Vec<Open<'a, A::Value>>,
    /// How many of the open lists are no body of a `let`. An equation can stand only where none is.
    operations: usize,
    /// The values of each name, the innermost last.
    bound: HashMap<&'a str, Vec<A::Value>>,
    /// The size of all the values that are held, in bits.
    held: u64,
}

impl<'a, A: Arithmetic<'a>> Reader<'a, '_, A> {
    fn term(&mut self) -> Result<A::Value> {
        loop {
            let (value, at) = match self.words.take()? {
                ("", at) => {
                    return Err(Fault::invalid(at, "the text ends where a term or ')' should follow"));
                }
                ("(", _) => {
                    self.begin()?;
                    continue;
                }
                (")", end) => match self.open.pop() {
                    Some(Open::Operation(operator, at, operands)) => {
                        self.operations -= 1;
                        self.held -= operands.iter().map(|operand| operand.0.size()).sum::<u64>();
                        (self.apply(operator, at, operands).map_err(|fault| fault.or_at(at))?, at)
                    }
                    _ => return Err(Fault::invalid(end, "expected a term, not ')'")),
                },
                (word, at) => (self.atom(word, at).map_err(|fault| fault.or_at(at))?, at),
            };
            while let Some(Open::Body(names)) = self.open.pop_if(|open| matches!(open, Open::Body(_))) {
                self.words.expect(")")?;
                for name in names {
                    self.held -= self.bound.get_mut(name).and_then(Vec::pop).map_or(0, |value| value.size());
                }
            }
            self.held += value.size();
            reserve(self.arithmetic.context(), self.held)?;
            match self.open.last_mut() {
                Some(Open::Operation(_, _, operands)) => {
                    self.arithmetic
                        .context()
                        .reserve((operands.len() * size_of::<(A::Value, usize)>()) as u64)?;
                    operands.push((value, at));
                }
                Some(Open::Bindings(bindings, name)) => {
                    bindings.push((*name, value));
                    self.words.expect(")")?;
                    self.next_binding()?;
                }
                _ => return Ok(value),
            }
        }
    }

    /// Opens the list whose bracket was just taken.
    fn begin(&mut self) -> Result<()> {
        check_nesting(self.open.len() + 1)?;
        let (head, at) = self.words.take()?;
        let refuse = |cause: &str| Err(Fault::invalid(at, format!("{} {cause}", quote(head))));
        match head {
            "=" | "root-obj" if self.operations > 0 => {
                return refuse("may only stand around the whole polynomial");
            }
            "<" | ">" | "<=" | ">=" | "distinct" | "not" | "and" | "or" => {
                return refuse("is not read: only one equation is solved");
            }
            "let" => {
                self.words.expect("(")?;
                self.open.push(Open::Bindings(Vec::new(), ""));
            }
            "=" | "root-obj" | "to_real" | "+" | "-" | "*" | "/" | "^" => {
                self.open.push(Open::Operation(head, at, Vec::new()))
            }
            "" => return Err(Fault::invalid(at, "the text ends where an operator should follow")),
            _ => return refuse("is not read: a term is made of numbers, names, let and + - * / ^"),
        }
        self.operations += 1;
        if head == "let" { self.next_binding() } else { Ok(()) }
    }

    /// Takes the name of the next binding of a `let`, or the end of its bindings, which then take effect together.
    fn next_binding(&mut self) -> Result<()> {
        let Some(Open::Bindings(bindings, _)) = self.open.pop() else { return Ok(()) };
        let next = match self.words.take()? {
            ("(", _) => match self.words.take()? {
                (name, _) if is_symbol(name) => Open::Bindings(bindings, name.trim_matches('|')),
                (word, at) => {
                    return Err(Fault::invalid(at, format!("expected a name, not {}", quote(word))));
                }
            },
            (")", _) => {
                self.operations -= 1;
                let names = bindings.iter().map(|binding| binding.0).collect();
                bindings
                    .into_iter()
                    .for_each(|(name, value)| self.bound.entry(name).or_default().push(value));
                Open::Body(names)
            }
            (word, at) => {
                return Err(Fault::invalid(
                    at,
                    format!("expected a binding such as (a 1), not {}", quote(word)),
                ));
            }
        };
        self.open.push(next);
        Ok(())
    }

    fn atom(&mut self, word: &'a str, at: usize) -> Result<A::Value> {
        if let Some((number, "")) = Signed::scan(word) {
            return number.value(self.arithmetic.context(), at).map(Value::number);
        } else if word.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(not_a_number(word, at));
        } else if !is_symbol(word) || matches!(word, "true" | "false" | "real.pi") {
            return Err(Fault::invalid(
                at,
                format!("{} is neither a number nor the name of a variable", quote(word)),
            ));
        }
        let name = word.trim_matches('|');
        match self.bound.get(name).and_then(|values| values.last()) {
            Some(value) => {
                reserve(self.arithmetic.context(), self.held + value.size())?;
                self.arithmetic.context().spend(value.size() as usize / 4)?;
                Ok(value.clone())
            }
            None => self.arithmetic.name(name, at),
        }
    }

    fn apply(&mut self, operator: &str, at: usize, mut operands: Vec<(A::Value, usize)>) -> Result<A::Value> {
        let (least, most) = match operator {
            "to_real" => (1, 1),
            "^" | "=" | "root-obj" => (2, 2),
            "/" => (2, usize::MAX),
            _ => (1, usize::MAX),
        };
        if !(least..=most).contains(&operands.len()) {
            let count = if least == most { least.to_string() } else { format!("at least {least}") };
            return Err(Fault::invalid(
                at,
                format!("'{operator}' has {} operands, and takes {count}", operands.len()),
            ));
        }
        let arithmetic = &mut *self.arithmetic;
        match operator {
            "^" => {
                let ((exponent, exponent_at), (base, base_at)) = (operands.remove(1), operands.remove(0));
                arithmetic.raise(base, base_at, exponent, exponent_at)
            }
            "*" | "/" => {
                let mut factors = Vec::new();
                for (index, (mut factor, at)) in operands.into_iter().enumerate() {
                    if operator == "/" && index > 0 {
                        factor = arithmetic.invert(factor, at)?;
                    }
                    arithmetic.push_factor(&mut factors, factor)?;
                }
                arithmetic.product(&mut factors)
            }
            "root-obj" | "to_real" => Ok(operands.swap_remove(0).0),
            _ => {
                let subtracted =
                    if operator == "+" { operands.len() } else { usize::from(operands.len() > 1) };
                operands[subtracted..].iter_mut().for_each(|operand| operand.0.negate());
                operands.into_iter().try_fold(A::Value::default(), |sum, (term, _)| arithmetic.add(sum, term))
            }
        }
    }
}
