//! The labels and the calls that a computer algebra system prints around a polynomial.

use crate::control::Context;
use crate::text::fault::Result;
use crate::text::scan::latex::letters;
use crate::text::scan::names::{is_value, same};
use crate::text::scan::number::digits;
use crate::text::scan::tokens::split_name;

/// No formula starts with one of these.
const PROMPTS: [&str; 8] = [">>> ", ">> ", "> ", "? ", "gp > ", "gap> ", "sage: ", "julia> "];
/// The words that declare a name, as Singular's does in `poly f = ...`.
const DECLARATIONS: [&str; 7] = ["poly", "ideal", "number", "let", "const", "var", "local"];
const MODULES: [&str; 7] = ["numpy.", "np.", "polynomial.", "sympy.", "sp.", "Polynomials.", "torch."];
/// No call that is read has more.
const MOST_ARGUMENTS: usize = 8;

/// What stands before the polynomial.
pub struct Label<'a> {
    /// Where the text goes on after any prompt and any `%1 =`, `Out[1]=`, `(%o1)`, `p :=`, `f(x) =`, `poly f =`
    /// or `f = @(x)`.
    pub end: usize,
    /// If `name =` comes next, the name and where the text goes on. It is a label or one side of an equation.
    pub assignment: Option<(&'a str, usize)>,
    /// Whether it is Singular's `poly f =`, or the `_[1]=` before the generator of an ideal.
    pub is_singular: bool,
}

impl<'a> Label<'a> {
    /// The label at byte `start`. `alpha` is the name of the algebraic number.
    pub fn at(text: &'a str, start: usize, alpha: Option<&str>) -> Label<'a> {
        let rest = text[start..].trim_start();
        let rest = PROMPTS.iter().find_map(|prompt| rest.strip_prefix(prompt)).unwrap_or(rest).trim_start();
        let rest = result_label(rest).unwrap_or(rest).trim_start();
        let (word, after) = letters(rest);
        let declared = Some(after).filter(|after| DECLARATIONS.contains(&word) && after.starts_with(' '));
        let declared = declared.and_then(|after| assignment(after.trim_start())).map(|(_, rest)| rest);
        let generator = rest.strip_prefix("_[1]=");
        let rest = declared.or(generator).or_else(|| definition(rest, alpha)).unwrap_or(rest);
        let assigned = assignment(rest.trim_start()).map_or(rest, |(_, rest)| rest);
        let rest = function_body(assigned.trim_start()).unwrap_or(rest);
        Label {
            end: text.len() - rest.len(),
            assignment: assignment(rest.trim_start()).map(|(name, rest)| (name, text.len() - rest.len())),
            is_singular: (declared.is_some() && matches!(word, "poly" | "ideal")) || generator.is_some(),
        }
    }
}

fn result_label(text: &str) -> Option<&str> {
    if let Some(number) = text.strip_prefix("(%o").or(text.strip_prefix("(%i")) {
        let (number, rest) = digits(number);
        return rest.strip_prefix(')').filter(|_| !number.is_empty() || text.starts_with("(%o"));
    }
    let rest = match text.strip_prefix('%') {
        Some(number) => digits(number).1,
        None => digits(text.strip_prefix("Out[").or(text.strip_prefix("In ["))?).1.strip_prefix(']')?,
    };
    let rest = rest.strip_prefix("//").map_or(rest, |form| letters(form).1);
    rest.trim_start().strip_prefix(['=', ':'])
}

/// The name in `name =`, and what follows.
fn assignment(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_name(text)?;
    rest.trim_start().strip_prefix('=').filter(|rest| !rest.starts_with('=')).map(|rest| (name, rest))
}

/// What follows the head of a function with no name: `@(x)`, `lambda x:`, `x ->` or `x ↦`. It must hold the
/// function's own argument, since any other name would be solved for in its place.
fn function_body(text: &str) -> Option<&str> {
    let (head, ends): (&str, &[&str]) = match (text.strip_prefix("@("), text.strip_prefix("lambda ")) {
        (Some(head), _) => (head, &[")"]),
        (_, Some(head)) => (head, &[":"]),
        _ => (text, &["->", "|-->", "↦"]),
    };
    let (argument, rest) = split_name(head)?;
    let body = ends.iter().find_map(|end| rest.trim_start().strip_prefix(end))?;
    (has_name(body, argument) && !is_value(argument)).then_some(body)
}

/// Whether `name` stands in the text as a whole name.
pub fn has_name(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| {
        !text[..at].ends_with(char::is_alphabetic)
            && split_name(&text[at..]).is_some_and(|found| found.0 == name)
    })
}

fn definition<'a>(text: &'a str, alpha: Option<&str>) -> Option<&'a str> {
    let (name, rest) = split_name(text)?;
    let Some((argument, rest)) = rest.strip_prefix('(').and_then(|inner| split_name(inner.trim_start()))
    else {
        // Maxima assigns with a colon, which alone would end the formula, and R with an arrow.
        let rest = rest.trim_start();
        // In many schools, x:2 = 3 is a division.
        let may_divide = |body: &str| {
            body.trim_start().starts_with(|c: char| c.is_ascii_digit())
                && (has_name(body, name) || (body.contains('=') && !body.contains(char::is_alphabetic)))
        };
        let is_label = |body: &&str| {
            !body.trim_start_matches([':', ';', ' ', '\t', '\n']).is_empty() && !may_divide(body)
        };
        let colon = rest.strip_prefix(':').filter(is_label);
        return rest.strip_prefix(":=").or(colon).or(rest.strip_prefix("<- "));
    };
    let rest = rest.trim_start().strip_prefix(')')?.trim_start();
    // With another name, x(x) = 2, a(x) = 2 and sin(x) = 0 would be equations.
    let is_short =
        name.trim_end_matches(|c: char| c.is_ascii_digit() || "_{}".contains(c)).chars().count() == 1;
    let is_function = (is_short || name == "ans") && !same(name, argument) && !same(name, "i");
    let is_function = is_function && alpha.is_none_or(|alpha| !same(name, alpha) && !same(argument, alpha));
    let body = rest.strip_prefix(":=").or(rest.strip_prefix('='))?;
    (is_function && body.contains(argument)).then_some(body)
}

/// A call that makes up the whole rest of a text, such as `Poly(x**2 - 2, x)` or `Root[#^2 - 2 &, 1]`.
pub struct Call<'a> {
    /// Without the name of its module.
    pub name: &'a str,
    /// All that stands between its brackets, and where that starts.
    pub inside: (&'a str, usize),
}

impl<'a> Call<'a> {
    /// The call at byte `start`, if its name is one of `names`.
    pub fn at(text: &'a str, start: usize, names: &[&str]) -> Option<Call<'a>> {
        let rest = MODULES
            .iter()
            .fold(text[start..].trim_start(), |rest, module| rest.strip_prefix(module).unwrap_or(rest));
        let (name, rest) = rest
            .split_at(rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count());
        let closed = rest.trim_end_matches(|c: char| c.is_whitespace() || c == ';' || c == ':');
        let inside = [('(', ')'), ('[', ']')]
            .iter()
            .find_map(|&(open, close)| closed.strip_prefix(open)?.strip_suffix(close));
        inside
            .filter(|_| names.contains(&name))
            .map(|inside| Call { name, inside: (inside, text.len() - rest.len() + 1) })
    }

    /// Each argument and where it starts. It is `None` if the first bracket closes before the end.
    pub fn arguments(&self, context: &Context) -> Result<Option<Vec<(&'a str, usize)>>> {
        let ((inside, offset), mut arguments) = (self.inside, Vec::new());
        let (mut depth, mut start) = (0usize, 0);
        for (at, byte) in inside.bytes().enumerate() {
            context.spend(2)?;
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' if depth == 0 => return Ok(None),
                b')' | b']' | b'}' => depth -= 1,
                b',' if depth == 0 && arguments.len() == MOST_ARGUMENTS => return Ok(None),
                b',' if depth == 0 => {
                    arguments.push((&inside[start..at], offset + start));
                    start = at + 1;
                }
                _ => {}
            }
        }
        arguments.push((&inside[start..], offset + start));
        Ok(Some(arguments))
    }
}
