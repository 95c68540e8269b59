//! Reads and expands an expression. Open brackets are kept in a list, so no input exhausts the stack.

use super::names::Names;
use super::wrapper;
use crate::control::Context;
use crate::text::constants::symbol::Atom;
use crate::text::expand::algebra::Algebra;
use crate::text::expand::sparse::Sparse;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_nesting, check_size, reserve};
use crate::text::polynomial::Polynomial;
use crate::text::scan::tokens::{Function, Symbol, Token, Tokens, superscript};
use crate::text::settings::Settings;
use rug::Rational;
use std::mem::take;

/// Reads `text` from byte `start` on.
pub fn read(
    context: &Context,
    text: &str,
    start: usize,
    settings: &Settings,
    warnings: &mut Vec<Fault>,
) -> Result<Polynomial> {
    let start = start + wrapper::skip_label(&text[start..], settings.alpha.as_deref());
    if let Some([start, comma, end]) = wrapper::sympy_equation(text, start) {
        return read_range(
            context,
            &format!("{}={}", &text[..comma], &text[comma + 1..end]),
            start,
            settings,
            warnings,
        );
    }
    let (start, end) = wrapper::sympy_poly(text, start).unwrap_or((start, text.len()));
    read_range(context, &text[..end], start, settings, warnings)
}

fn read_range(
    context: &Context,
    text: &str,
    start: usize,
    settings: &Settings,
    warnings: &mut Vec<Fault>,
) -> Result<Polynomial> {
    let mut tokens = Tokens::new(text, start);
    let names = Names::of(tokens.clone(), settings.alpha.as_deref(), warnings)?;
    let algebra = Algebra::new(context, settings, names.ring.clone());
    let token = tokens.take()?;
    let mut parser =
        Parser { tokens, token, names: &names, algebra, context, level: Level::default(), outer: Vec::new() };
    let sum = parser.equation().map_err(|fault| fault.or_at(parser.token.at))?;
    parser.algebra.finish(sum, names.variable.clone())
}

/// How a factor is joined to those before it.
#[derive(Clone, Copy, Default, PartialEq)]
enum Join {
    #[default]
    Times,
    Divide,
    /// With no sign, after a divisor: in `1/2 x` it could belong above the line or below.
    BesideDivisor,
    /// With no sign, directly after a name: `f(2)` could be a call.
    BesideName,
}

/// The unfinished sum within one pair of brackets.
#[derive(Default)]
struct Level {
    /// The closing bracket that is awaited, and where the opening one stands.
    bracket: Option<(char, usize)>,
    /// What is applied to the sum once the bracket closes.
    function: Option<Function>,
    /// The size of what the outer levels hold.
    held: u64,
    sum: Sparse,
    /// The factors of the unfinished term, in falling sizes.
    factors: Vec<Sparse>,
    join: Join,
    /// The bases and exponents of the unfinished factor, the base first.
    tower: Vec<Operand>,
    tower_size: u64,
    /// Whether a minus stands before the next operand.
    negative: bool,
}

struct Operand {
    value: Sparse,
    negative: bool,
    at: usize,
}

impl Level {
    fn size(&self) -> u64 {
        self.held + self.sum.size() + self.tower_size + self.factors.iter().map(Sparse::size).sum::<u64>()
    }

    fn push(&mut self, value: Sparse, at: usize) -> Result<()> {
        self.tower_size += value.size();
        self.tower.push(Operand { value, negative: take(&mut self.negative), at });
        check_nesting(self.tower.len())?;
        check_size(self.size())
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    /// The next token.
    token: Token<'a>,
    names: &'a Names,
    algebra: Algebra<'a>,
    context: &'a Context<'a>,
    level: Level,
    outer: Vec<Level>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, self.tokens.take()?))
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::invalid(self.token.at, message)
    }

    fn equation(&mut self) -> Result<Sparse> {
        let mut sum = self.side()?;
        if self.token.symbol == Symbol::Equals {
            self.advance()?;
            self.level.held = sum.size();
            let mut right = self.side()?;
            right.negate();
            sum.add(right)?;
        }
        if self.token.symbol == Symbol::Equals {
            return Err(self.fault("an equation has one '=', and this is a second"));
        }
        let stop = self.token;
        while self.token.symbol == Symbol::Stop {
            self.advance()?;
        }
        match self.token.symbol {
            Symbol::End => Ok(sum),
            _ => Err(self.fault(format!(
                "text follows the closing {}: for several polynomials use --batch",
                quote(stop.text)
            ))),
        }
    }

    /// One side of an equation.
    fn side(&mut self) -> Result<Sparse> {
        loop {
            let mut last = self.operand()?;
            while let Symbol::Close(_) | Symbol::Superscript = self.token.symbol {
                last = self.suffix(last)?;
            }
            match self.token.symbol {
                Symbol::Power if last.symbol == Symbol::Superscript => return Err(self.two_exponents()),
                Symbol::Power => drop(self.advance()?),
                Symbol::Times | Symbol::Divide => {
                    self.end_factor()?;
                    self.level.join =
                        if self.advance()?.symbol == Symbol::Times { Join::Times } else { Join::Divide };
                }
                Symbol::Plus | Symbol::Minus => self.end_term()?,
                Symbol::Name | Symbol::Pi | Symbol::Function(_) | Symbol::Open(_) | Symbol::Number(_) => {
                    self.juxtapose(last)?
                }
                Symbol::Comma => return Err(self.comma(last)),
                _ => break,
            }
        }
        if let Some((_, at)) = self.level.bracket {
            return Err(Fault::invalid(at, "this bracket is never closed"));
        }
        self.end_term()?;
        Ok(take(&mut self.level.sum))
    }

    /// Takes signs and opening brackets up to a number or a name, which it returns.
    fn operand(&mut self) -> Result<Token<'a>> {
        let mut function = None;
        let value = loop {
            match self.token.symbol {
                Symbol::Function(name) => {
                    if !matches!(self.tokens.clone().take()?.symbol, Symbol::Open(_)) {
                        let name = quote(self.token.text);
                        return Err(self.fault(format!("the argument of {name} must be in brackets")));
                    }
                    function = Some(name);
                }
                Symbol::Plus => {}
                Symbol::Minus => self.level.negative ^= true,
                Symbol::Open(close) => {
                    check_nesting(self.outer.len() + 1)?;
                    let inner = Level {
                        bracket: Some((close, self.token.at)),
                        function: function.take(),
                        held: self.level.size(),
                        ..Level::default()
                    };
                    self.outer.push(std::mem::replace(&mut self.level, inner));
                }
                Symbol::Number(literal) => break Sparse::constant(literal.value(self.context)?),
                Symbol::Pi => break self.algebra.atom(Atom::Pi, self.token.at)?,
                Symbol::Name if self.names.is_eulers_number(self.token.text) => {
                    break self.algebra.atom(Atom::E, self.token.at)?;
                }
                Symbol::Name => break Sparse::term(self.names.monomial(self.token.text), Rational::from(1)),
                Symbol::End => {
                    return Err(
                        self.fault("the expression ends where a number, a variable or '(' should follow")
                    );
                }
                _ => {
                    return Err(self.fault(format!(
                        "expected a number, a variable or '(', not {}",
                        quote(self.token.text)
                    )));
                }
            }
            self.advance()?;
        };
        self.context.spend(200)?;
        reserve(self.context, self.level.size())?;
        self.level.push(value, self.token.at)?;
        self.advance()
    }

    /// Takes a closing bracket or a superscript.
    fn suffix(&mut self, last: Token) -> Result<Token<'a>> {
        match (self.token.symbol, self.level.bracket) {
            (Symbol::Superscript, _) if last.symbol == Symbol::Superscript => {
                return Err(self.two_exponents());
            }
            (Symbol::Superscript, _) => {
                self.level.push(Sparse::constant(superscript(self.token.text).into()), self.token.at)?
            }
            (_, None) => return Err(self.fault("this bracket was never opened")),
            (symbol, Some((close, _))) if symbol != Symbol::Close(close) => {
                return Err(self.fault(format!("expected '{close}', not {}", quote(self.token.text))));
            }
            (_, Some((_, at))) => {
                self.end_term()?;
                let inner = std::mem::replace(&mut self.level, self.outer.pop().unwrap_or_default());
                let value = self.apply(inner.function, inner.sum, at).map_err(|fault| fault.or_at(at))?;
                self.level.push(value, at)?;
            }
        }
        self.advance()
    }

    /// A product with no sign, where it can mean nothing else.
    fn juxtapose(&mut self, last: Token) -> Result<()> {
        if self.token.gap.contains('\n') && self.level.bracket.is_none() {
            return Err(self.fault(
                "no operator joins this line to the one before: for one polynomial to a line use --batch",
            ));
        }
        if let Symbol::Number(_) = self.token.symbol {
            let (number, last) = (quote(self.token.text), quote(last.text));
            return Err(self.fault(format!("an operator is missing between {last} and {number}")));
        }
        let is_call = last.symbol == Symbol::Name
            && matches!(self.token.symbol, Symbol::Open(_))
            && self.token.gap.is_empty();
        let after_divisor = self.level.join == Join::Divide;
        self.end_factor()?;
        self.level.join = match (after_divisor, is_call) {
            (true, _) => Join::BesideDivisor,
            (_, true) => Join::BesideName,
            _ => Join::Times,
        };
        Ok(())
    }

    fn end_factor(&mut self) -> Result<()> {
        let (mut factor, at) = self.collapse_tower()?;
        let is_constant = |sum: &Sparse| sum.degrees()[0] == 0;
        match take(&mut self.level.join) {
            Join::Divide => factor = self.algebra.invert(factor, at).map_err(|fault| fault.or_at(at))?,
            // The reading that divides by the factor must be no polynomial.
            Join::BesideDivisor if is_constant(&factor) || !self.level.factors.iter().all(is_constant) => {
                return Err(Fault::invalid(
                    at,
                    "it is ambiguous whether this factor multiplies or divides: write '*' or brackets",
                ));
            }
            Join::BesideName if factor.degrees() == [0, 0] => {
                return Err(Fault::invalid(
                    at,
                    "functions and indices are not read: write '*' for a product",
                ));
            }
            _ => {}
        }
        // Only factors of like sizes are multiplied, which makes a long product a balanced tree.
        while let Some(last) = self.level.factors.pop_if(|last| last.size() <= 2 * factor.size()) {
            factor = self.algebra.multiply(last, factor).map_err(|fault| fault.or_at(at))?;
        }
        self.level.factors.push(factor);
        check_size(self.level.size())
    }

    fn end_term(&mut self) -> Result<()> {
        self.end_factor()?;
        let mut factors = self.level.factors.drain(..).rev();
        let last = factors.next().unwrap_or_default();
        let term = factors.try_fold(last, |product, factor| self.algebra.multiply(product, factor))?;
        self.level.sum.add(term)
    }

    /// The value of `a^b^c`, which is `a^(b^c)`, and where it starts.
    fn collapse_tower(&mut self) -> Result<(Sparse, usize)> {
        let mut above = None;
        while let Some(Operand { mut value, negative, at }) = self.level.tower.pop() {
            if let Some((exponent, exponent_at)) = above {
                value =
                    self.raise(value, at, exponent, exponent_at).map_err(|fault| fault.or_at(exponent_at))?;
            }
            if negative {
                value.negate();
            }
            above = Some((value, at));
        }
        self.level.tower_size = 0;
        Ok(above.unwrap_or_default())
    }

    fn raise(&mut self, base: Sparse, at: usize, exponent: Sparse, exponent_at: usize) -> Result<Sparse> {
        let Some(exponent) = exponent.clone().into_constant(self.context)? else {
            return self.algebra.raise_to_constant(base, at, exponent, exponent_at);
        };
        if *exponent.denom() != 1 && base.degrees()[0] > 0 {
            return Err(Fault::invalid(exponent_at, "an exponent of the variable must be a whole number"));
        }
        self.algebra.raise(base, at, &exponent)
    }

    /// The value of a bracket that opens at `at`.
    fn apply(&mut self, function: Option<Function>, argument: Sparse, at: usize) -> Result<Sparse> {
        match function {
            None => Ok(argument),
            Some(Function::Sqrt) => self.algebra.raise(argument, at, &Rational::from((1, 2))),
            Some(Function::Exp) => {
                let e = self.algebra.atom(Atom::E, at)?;
                self.raise(e, at, argument, at)
            }
        }
    }

    fn two_exponents(&self) -> Fault {
        self.fault("an exponent after a superscript is ambiguous: write brackets")
    }

    fn comma(&self, last: Token) -> Fault {
        let next = self.tokens.clone().take().ok().filter(|next| next.gap.is_empty()).map(|next| next.symbol);
        self.fault(match (last.symbol, next) {
            (Symbol::Number(_), Some(Symbol::Number(_))) => {
                "a comma within a number is ambiguous: write a decimal comma as a point, and no thousands separator"
            }
            _ => "unexpected ',': one polynomial is read, and a list of coefficients holds only numbers",
        })
    }
}
