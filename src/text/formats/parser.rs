//! Reads and expands a formula in infix form. Open brackets are kept in a list, so no input exhausts the stack.

use super::doubts;
use crate::algebra::projection::to_univariate;
use crate::text::constants::named::{self, Constant};
use crate::text::constants::symbol::Atom;
use crate::text::expand::arithmetic::{Arithmetic, Value};
use crate::text::expand::several::Several;
use crate::text::fault::{Fault, Result, quote};
use crate::text::limits::{check_nesting, check_size, fraction_cost, reserve};
use crate::text::notes::Notes;
use crate::text::scan::tokens::{Dialect, Function, Symbol, Token, Tokens, superscript};
use crate::text::settings::Settings;
use rug::{Integer, Rational};
use std::mem::{replace, take};

/// The nanoseconds that an operand takes, beside its arithmetic.
const OPERAND_COST: usize = 300;

pub const AMBIGUOUS_FACTOR: &str =
    "it is ambiguous whether this factor multiplies or divides: write '*' or brackets";

pub struct Parsed<V> {
    /// For an equation, the left side minus the right.
    pub value: V,
    /// The first variable that follows a divisor with no sign, as in `1/2 x`. It was taken to multiply.
    pub beside_divisor: Option<usize>,
}

pub fn parse<'a, A: Arithmetic<'a>>(
    arithmetic: &mut A,
    mut tokens: Tokens<'a>,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<Parsed<A::Value>> {
    let token = tokens.take()?;
    doubts::of_start(token, &tokens, notes);
    let mut parser = Parser {
        tokens,
        token,
        arithmetic,
        notes,
        for_several: settings.for_several(),
        level: Level::default(),
        outer: Vec::new(),
        beside_divisor: None,
        number_with_e: None,
        has_name_e: false,
        double_slash: None,
        has_double_star: false,
    };
    let value = parser.equation().map_err(|fault| fault.or_at(parser.token.at))?;
    if let Some(number) = parser.number_with_e.filter(|_| parser.has_name_e) {
        let cause = "is ambiguous, since e is also a name: write '*' for a product, or 10^ for a power";
        return Err(Fault::invalid(number.at, format!("{} {cause}", quote(number.text))));
    }
    if let Some(at) = parser.double_slash.filter(|_| parser.has_double_star) {
        let message =
            "beside Python's '**', this may be a division that rounds down: write '/' or the quotient";
        return Err(Fault::invalid(at, message));
    }
    Ok(Parsed { value, beside_divisor: parser.beside_divisor })
}

/// Whether a power is MATLAB's `.^`. In `2.^3` the point is scanned with the number.
fn is_on_elements(base: Token, power: Token) -> bool {
    power.text == ".^" || (base.text.ends_with('.') && power.gap.is_empty())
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
struct Level<V> {
    /// The closing bracket that is awaited, and where the opening one stands.
    bracket: Option<(char, usize)>,
    /// What is applied to the sum once the bracket closes.
    function: Option<Function>,
    /// The function's first argument, if this is its second.
    first: Option<V>,
    /// The size of what the outer levels hold.
    held: u64,
    sum: V,
    /// The factors of the unfinished term, in falling sizes.
    factors: Vec<V>,
    join: Join,
    /// The bases and exponents of the unfinished factor, the base first.
    tower: Vec<Operand<V>>,
    tower_size: u64,
    /// Whether a minus stands before the next operand.
    negative: bool,
}

struct Operand<V> {
    value: V,
    negative: bool,
    at: usize,
}

impl<V: Value> Level<V> {
    fn size(&self) -> u64 {
        self.held + self.sum.size() + self.tower_size + self.factors.iter().map(V::size).sum::<u64>()
    }
}

struct Parser<'a, 'b, A: Arithmetic<'a>> {
    tokens: Tokens<'a>,
    /// The next token.
    token: Token<'a>,
    arithmetic: &'b mut A,
    notes: &'b mut Notes,
    /// The advice for a text with several polynomials.
    for_several: &'static str,
    level: Level<A::Value>,
    outer: Vec<Level<A::Value>>,
    beside_divisor: Option<usize>,
    /// The first number like `2e-3`, and whether e is also a name.
    number_with_e: Option<Token<'a>>,
    has_name_e: bool,
    /// The first `//`, and whether a power is written `**` as in Python.
    double_slash: Option<usize>,
    has_double_star: bool,
}

impl<'a, A: Arithmetic<'a>> Parser<'a, '_, A> {
    fn advance(&mut self) -> Result<Token<'a>> {
        self.arithmetic.context().spend(20)?;
        Ok(replace(&mut self.token, self.tokens.take()?))
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::invalid(self.token.at, message)
    }

    fn push(&mut self, value: A::Value, at: usize) -> Result<()> {
        let level = &mut self.level;
        level.tower_size += value.size();
        level.tower.push(Operand { value, negative: take(&mut level.negative), at });
        check_nesting(level.tower.len())?;
        self.arithmetic.context().spend(OPERAND_COST)?;
        reserve(self.arithmetic.context(), level.size())
    }

    fn equation(&mut self) -> Result<A::Value> {
        let mut sum = self.side()?;
        if self.token.symbol == Symbol::Equals {
            self.advance()?;
            self.level.held = sum.size();
            let mut right = self.side()?;
            right.negate();
            sum = self.arithmetic.add(sum, right)?;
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
                "text follows the closing {}: {}",
                quote(stop.text),
                self.for_several
            ))),
        }
    }

    /// One side of an equation.
    fn side(&mut self) -> Result<A::Value> {
        'operands: loop {
            let mut last = self.operand()?;
            while let Symbol::Close(_) | Symbol::Superscript | Symbol::Factorial = self.token.symbol {
                let needs_argument = self.suffix(last)?;
                last = self.advance()?;
                if needs_argument {
                    continue 'operands;
                }
            }
            match self.token.symbol {
                Symbol::Power if last.symbol == Symbol::Superscript => return Err(self.two_exponents()),
                // MATLAB reads a tower from the left.
                Symbol::Power if self.level.tower.len() > 1 && is_on_elements(last, self.token) => {
                    return Err(self.fault("a second exponent after '.^' is ambiguous: write brackets"));
                }
                Symbol::Power => self.has_double_star |= self.advance()?.text == "**",
                // In Julia, `//` comes before `/`.
                Symbol::Divide if self.token.text == "//" && self.level.join == Join::Divide => {
                    return Err(self.fault("'//' after another division is ambiguous: write brackets"));
                }
                Symbol::Times | Symbol::Divide => {
                    self.double_slash =
                        self.double_slash.or((self.token.text == "//").then_some(self.token.at));
                    self.end_factor()?;
                    self.level.join =
                        if self.advance()?.symbol == Symbol::Times { Join::Times } else { Join::Divide };
                }
                Symbol::Plus | Symbol::Minus => self.end_term()?,
                Symbol::Comma => return Err(self.comma(last)),
                Symbol::Equals | Symbol::Stop | Symbol::End => break,
                _ => self.juxtapose(last)?,
            }
        }
        if let Some((_, at)) = self.level.bracket {
            let is_last = |next: Token| next.symbol == Symbol::End;
            if self.token.symbol != Symbol::End && !self.tokens.clone().take().is_ok_and(is_last) {
                let sign = quote(self.token.text);
                return Err(self.fault(format!("{sign} cannot stand within brackets: close them before it")));
            }
            return Err(Fault::invalid(at, "this bracket is never closed"));
        }
        self.end_term()?;
        Ok(take(&mut self.level.sum))
    }

    /// Takes signs and opening brackets up to a number or a name, which it returns.
    fn operand(&mut self) -> Result<Token<'a>> {
        let mut function = None;
        let value = loop {
            let Token { symbol, text, at, .. } = self.token;
            match symbol {
                Symbol::Function(name) => {
                    if !matches!(self.tokens.clone().take()?.symbol, Symbol::Open(_)) {
                        return Err(
                            self.fault(format!("the argument of {} must be in brackets", quote(text)))
                        );
                    }
                    function = Some(name);
                }
                Symbol::Plus => {}
                Symbol::Minus => self.level.negative ^= true,
                Symbol::Open(close) => self.open(close, function.take(), None)?,
                Symbol::Number(literal) => {
                    self.number_with_e = self.number_with_e.or(literal.uses_e.then_some(self.token));
                    break A::Value::number(literal.value(self.arithmetic.context())?);
                }
                Symbol::Pi => break self.arithmetic.constant(Atom::Pi, at)?,
                Symbol::Euler => break self.arithmetic.constant(Atom::E, at)?,
                Symbol::Imaginary => break self.arithmetic.constant(Atom::Imaginary, at)?,
                Symbol::IndexedRoot(inside) => {
                    break self.indexed_root(inside, at).map_err(|fault| fault.or_at(at))?;
                }
                Symbol::Name => {
                    self.has_name_e |= text.eq_ignore_ascii_case("e");
                    break self.arithmetic.name(text, at)?;
                }
                Symbol::End => {
                    return Err(
                        self.fault("the expression ends where a number, a variable or '(' should follow")
                    );
                }
                _ => {
                    return Err(
                        self.fault(format!("expected a number, a variable or '(', not {}", quote(text)))
                    );
                }
            }
            self.advance()?;
        };
        self.push(value, self.token.at)?;
        self.advance()
    }

    /// Starts a level at the next token, which is an opening bracket.
    fn open(&mut self, close: char, function: Option<Function>, first: Option<A::Value>) -> Result<()> {
        check_nesting(self.outer.len() + 1)?;
        self.arithmetic.context().reserve((self.outer.len() * size_of::<Level<A::Value>>()) as u64)?;
        let held = self.level.size() + first.as_ref().map_or(0, Value::size);
        let inner =
            Level { bracket: Some((close, self.token.at)), function, first, held, ..Level::default() };
        self.outer.push(replace(&mut self.level, inner));
        Ok(())
    }

    /// Applies the next token: a closing bracket, a superscript or a factorial. If a function's second argument
    /// follows, it goes on to the bracket that opens that, and returns true.
    fn suffix(&mut self, last: Token) -> Result<bool> {
        match (self.token.symbol, self.level.bracket) {
            (Symbol::Superscript | Symbol::Factorial, _) if last.symbol == Symbol::Superscript => {
                return Err(self.two_exponents());
            }
            (Symbol::Superscript, _) => {
                self.push(A::Value::number(superscript(self.token.text).into()), self.token.at)?
            }
            (Symbol::Factorial, _) => self.factorial()?,
            (_, None) => return Err(self.fault("this bracket was never opened")),
            (symbol, Some((close, _))) if symbol != Symbol::Close(close) => {
                return Err(self.fault(format!("expected '{close}', not {}", quote(self.token.text))));
            }
            (_, Some((close, at))) => {
                self.end_term()?;
                let Level { function, first, sum, .. } =
                    replace(&mut self.level, self.outer.pop().unwrap_or_default());
                if first.is_none()
                    && (function == Some(Function::Fraction)
                        || (function == Some(Function::Root) && close == ']'))
                {
                    self.advance()?;
                    if self.token.symbol != Symbol::Open('}') {
                        return Err(self.fault("a second argument should follow, in braces"));
                    }
                    return self.open('}', function, Some(sum)).map(|()| true);
                }
                let value = self.apply(function, first, sum, at).map_err(|fault| fault.or_at(at))?;
                self.push(value, at)?;
            }
        }
        Ok(false)
    }

    /// Replaces the last operand by its factorial.
    fn factorial(&mut self) -> Result<()> {
        let Some(Operand { value, negative, at }) = self.level.tower.pop() else { return Ok(()) };
        self.level.tower_size -= value.size();
        let Some(n) = self.arithmetic.rational(value)?.filter(|n| *n.denom() == 1 && *n >= 0) else {
            return Err(self.fault("a factorial is read only of a whole number that is not negative"));
        };
        // n! is below n^n.
        let n = n.numer().to_u32().unwrap_or(u32::MAX);
        let bits = u64::from(n) * u64::from(n.max(1).ilog2() + 1);
        reserve(self.arithmetic.context(), bits)?;
        self.arithmetic.context().spend(fraction_cost(bits))?;
        self.level.negative = negative;
        self.push(A::Value::number(Integer::from(Integer::factorial(n)).into()), at)
    }

    /// A product with no sign, where it can mean nothing else.
    fn juxtapose(&mut self, last: Token) -> Result<()> {
        if self.token.gap.contains('\n') && self.level.bracket.is_none() {
            return Err(
                self.fault(format!("no operator joins this line to the one before: {}", self.for_several))
            );
        }
        if let Symbol::Number(_) = self.token.symbol {
            let (number, last) = (quote(self.token.text), quote(last.text));
            return Err(self.fault(format!("an operator is missing between {last} and {number}")));
        }
        if matches!(last.symbol, Symbol::Number(_)) && self.level.tower.len() == 1 && self.is_plain_fraction()
        {
            return Err(
                self.fault("it is ambiguous whether this is a mixed number or a product: write '+' or '*'")
            );
        }
        doubts::of_product(last, self.token, &self.tokens, self.notes);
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

    /// Whether the next tokens are like `\frac{1}{2}`.
    fn is_plain_fraction(&self) -> bool {
        let mut tokens = self.tokens.clone();
        let mut next = || tokens.take().map_or(Symbol::End, |token| token.symbol);
        self.token.symbol == Symbol::Function(Function::Fraction)
            && (0..2).all(|_| {
                matches!([next(), next(), next()], [Symbol::Open(_), Symbol::Number(_), Symbol::Close(_)])
            })
    }

    fn end_factor(&mut self) -> Result<()> {
        let (mut factor, at) = self.collapse_tower()?;
        match take(&mut self.level.join) {
            Join::Divide => factor = self.arithmetic.invert(factor, at).map_err(|fault| fault.or_at(at))?,
            // It multiplies only where the reading that divides by it would be no polynomial.
            Join::BesideDivisor
                if !factor.has_variable() || self.level.factors.iter().any(Value::has_variable) =>
            {
                return Err(Fault::invalid(at, AMBIGUOUS_FACTOR));
            }
            Join::BesideDivisor => self.beside_divisor = self.beside_divisor.or(Some(at)),
            Join::BesideName if factor.is_number() => {
                return Err(Fault::invalid(
                    at,
                    "functions and indices are not read: write '*' for a product",
                ));
            }
            _ => {}
        }
        self.arithmetic.push_factor(&mut self.level.factors, factor).map_err(|fault| fault.or_at(at))?;
        check_size(self.level.size())
    }

    fn end_term(&mut self) -> Result<()> {
        self.end_factor()?;
        let term = self.arithmetic.product(&mut self.level.factors)?;
        self.level.sum = self.arithmetic.add(take(&mut self.level.sum), term)?;
        Ok(())
    }

    /// The value of `a^b^c`, which is `a^(b^c)`, and where it starts.
    fn collapse_tower(&mut self) -> Result<(A::Value, usize)> {
        let mut above = None;
        while let Some(Operand { mut value, negative, at }) = self.level.tower.pop() {
            if let Some((exponent, exponent_at)) = above {
                value = self
                    .arithmetic
                    .raise(value, at, exponent, exponent_at)
                    .map_err(|fault| fault.or_at(exponent_at))?;
            }
            if negative {
                value.negate();
            }
            above = Some((value, at));
        }
        self.level.tower_size = 0;
        Ok(above.unwrap_or_default())
    }

    /// The value of a function, or of a plain bracket, whose last argument opens at `at`.
    fn apply(
        &mut self,
        function: Option<Function>,
        first: Option<A::Value>,
        last: A::Value,
        at: usize,
    ) -> Result<A::Value> {
        let arithmetic = &mut *self.arithmetic;
        match (function, first) {
            (None, _) => Ok(last),
            (Some(Function::Exp), _) => {
                let e = arithmetic.constant(Atom::E, at)?;
                arithmetic.raise(e, at, last, at)
            }
            (Some(function @ (Function::Cos | Function::Sin | Function::Tan)), _) => {
                self.circular(function, last, at)
            }
            (Some(Function::Fraction), above) => {
                let reciprocal = arithmetic.invert(last, at)?;
                arithmetic.multiply(above.unwrap_or_default(), reciprocal)
            }
            (Some(Function::Sqrt | Function::Root), index) => {
                let exponent =
                    arithmetic.invert(index.unwrap_or_else(|| A::Value::number(Rational::from(2))), at)?;
                arithmetic.raise(last, at, exponent, at)
            }
        }
    }

    fn constant(&mut self, constant: Constant, at: usize) -> Result<A::Value> {
        match constant {
            Constant::Rational(x) => Ok(A::Value::number(x)),
            Constant::Irrational(atom) => self.arithmetic.constant(atom, at),
        }
    }

    /// The cosine, the sine or the tangent of an angle.
    fn circular(&mut self, function: Function, angle: A::Value, at: usize) -> Result<A::Value> {
        let (context, pi) = (self.arithmetic.context(), self.arithmetic.constant(Atom::Pi, at)?);
        let inverse = self.arithmetic.invert(pi, at)?;
        let turn = self.arithmetic.multiply(angle, inverse)?;
        let Some(turn) = self.arithmetic.rational(turn)? else {
            return Err(Fault::invalid(
                at,
                "this angle is not read: cos, sin and tan take a rational multiple of pi",
            ));
        };
        let mut cosine = |turn: &Rational| self.constant(named::cosine(context, turn)?, at);
        if function == Function::Cos {
            return cosine(&turn);
        }
        let sine = cosine(&(Rational::from((1, 2)) - &turn))?;
        if function == Function::Sin {
            return Ok(sine);
        }
        let below = cosine(&turn)?;
        let inverse = self.arithmetic.invert(below, at)?;
        self.arithmetic.multiply(sine, inverse)
    }

    /// The value of `Root[inside]`, which stands at `at`. Mathematica lists the real roots first, from the left.
    fn indexed_root(&mut self, inside: &'a str, at: usize) -> Result<A::Value> {
        let (context, refuse) =
            (self.arithmetic.context(), |cause: &str| Fault::invalid(at, format!("this Root {cause}")));
        let (formula, arguments) = inside.split_once('&').unwrap_or_default();
        let index = match arguments.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            ["", index] | ["", index, "0" | "1"] => {
                index.parse::<usize>().ok().and_then(|k| k.checked_sub(1))
            }
            _ => None,
        };
        let index = index.ok_or_else(|| refuse("needs an index from 1 up, as in Root[#^3 - 2 &, 1]"))?;
        let (mut several, dialect) =
            (Several::new(context, None), Dialect { no_keywords: true, ..Dialect::default() });
        let parsed =
            parse(&mut several, Tokens::new(formula, 0, dialect), &Settings::new(), &mut Notes::default());
        let f = match (parsed, &several.names[..]) {
            (Ok(parsed), names @ [name]) if name.starts_with('#') => several.finish(parsed.value, names),
            (Err(fault), _) => Err(fault),
            _ => Err(refuse("must have the one variable #")),
        };
        let f = f.map_err(|fault| Fault { at: Some(at), ..fault })?;
        let text =
            format!("(Root[{} &, {}])", formula.split_whitespace().collect::<Vec<_>>().join(" "), index + 1);
        let root = named::root(context, &to_univariate(context, &f, 0)?, index, text)?;
        self.constant(root.ok_or_else(|| refuse("is not real, or its index is past the degree"))?, at)
    }

    fn two_exponents(&self) -> Fault {
        self.fault("an exponent or a factorial after a superscript is ambiguous: write brackets")
    }

    fn comma(&self, last: Token) -> Fault {
        let next = self.tokens.clone().take().ok().filter(|next| next.gap.is_empty()).map(|next| next.symbol);
        self.fault(match (last.symbol, next) {
            _ if self.outer.len() > 1 && self.outer[1].bracket.is_some_and(|(close, _)| close == ']') => {
                "unexpected ',': the entries of a list must be plain numbers, and no lists, pairs or calls"
            }
            (Symbol::Number(_), Some(Symbol::Number(_))) => {
                "a comma within a number is ambiguous: write a decimal comma as a point, and no thousands separator"
            }
            _ => "unexpected ',': one polynomial is read, and a list of coefficients holds only numbers",
        })
    }
}
