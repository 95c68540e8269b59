//! Writes a polynomial in each format, so that reading it gives the same polynomial.

use super::formats::entry::is_entry;
use super::limits::{fraction_cost, size_of};
use super::polynomial::{Polynomial, Ring};
use super::scan::names::{can_be_variable, same};
use super::settings::Format;
use super::terms::{power, push_term};
use crate::arith::environment::call;
use crate::arith::euclid::fraction;
use crate::control::{Context, Error, Options, Result};
use rug::Rational;

impl Polynomial {
    /// The text of the polynomial, with no final line end. An expression holds any coefficients. Another
    /// format gives [`Error::Unsupported`] for those that it cannot hold.
    ///
    /// ```
    /// use rootiso::Options;
    /// use rootiso::text::{self, Format, Settings};
    ///
    /// let polynomial = text::read("(t - 1/2)^2", &Settings::new(), &Options::new())?.polynomial;
    /// assert_eq!(polynomial.print(Format::Expression, &Options::new())?, "t^2 - t + 1/4");
    /// assert_eq!(polynomial.print(Format::List, &Options::new())?, "1/4 -1 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn print(&self, format: Format, options: &Options) -> Result<String> {
        call(options, |context| {
            let printer = Printer { context, polynomial: self };
            match (format, &self.ring) {
                (Format::Expression | Format::Singular, _) => printer.expression(printer.variable()),
                (Format::Smtlib, Ring::Rational) => printer.smtlib(),
                (Format::List, Ring::Rational) => printer.rows(" "),
                (Format::Msolve, Ring::Rational) => printer.msolve(),
                (Format::Pol, Ring::Rational | Ring::Gaussian) => printer.pol(),
                _ => Err(Error::Unsupported(format!("the format '{format}' cannot hold these coefficients"))),
            }
        })
    }
}

struct Printer<'a> {
    context: &'a Context<'a>,
    polynomial: &'a Polynomial,
}

impl Printer<'_> {
    /// The variable's own name if a formula can have it, and else x, or y beside an algebraic number x.
    fn variable(&self) -> &str {
        let is_taken = |name: &str| match &self.polynomial.ring {
            Ring::Algebraic(alpha) => same(name, alpha),
            _ => self.polynomial.is_complex() && same(name, "i"),
        };
        let names = self.polynomial.variable().into_iter().chain(["x"]);
        names.into_iter().find(|name| can_be_variable(name) && !is_taken(name)).unwrap_or("y")
    }

    /// The part `j` of coefficient `i`, with the work and the memory that it takes to add it to `text`.
    fn coefficient(&self, text: &str, i: usize, j: usize) -> Result<Rational> {
        let Polynomial { columns, denominator, .. } = self.polynomial;
        let c = fraction(self.context, columns[j].get(i).cloned().unwrap_or_default(), denominator.clone())?;
        self.context.reserve(text.len() as u64 + size_of(&c) / 3)?;
        self.context.spend(fraction_cost(size_of(&c)))?;
        Ok(c)
    }

    /// The coefficients from the constant term up, the parts of each separated by spaces.
    fn rows(&self, separator: &str) -> Result<String> {
        let mut text = String::new();
        for i in 0..=self.polynomial.degree() {
            for j in 0..self.polynomial.columns.len() {
                let gap = if j > 0 {
                    " "
                } else if i > 0 {
                    separator
                } else {
                    ""
                };
                let part = self.coefficient(&text, i, j)?.to_string();
                text.extend([gap, &part]);
            }
        }
        Ok(text)
    }

    fn msolve(&self) -> Result<String> {
        // A bare constant would look like a column of numbers under a heading.
        let (variable, power) = match self.variable() {
            _ if self.polynomial.degree() == 0 => ("x", "*x^0"),
            // So would the imaginary unit.
            name if is_entry(name) => ("x", ""),
            name => (name, ""),
        };
        Ok(format!("{variable}\n0\n{}{power}", self.expression(variable)?))
    }

    /// A sum of terms, with the `^` that z3 and cvc5 read.
    fn smtlib(&self) -> Result<String> {
        let variable = Some(self.variable())
            .filter(|name| name.bytes().all(|byte| byte.is_ascii_alphanumeric()))
            .unwrap_or("x");
        let (mut text, mut count) = (String::new(), 0);
        for (i, _) in self.polynomial.columns[0].iter().enumerate().rev().filter(|term| *term.1 != 0) {
            let (numerator, denominator) = self.coefficient(&text, i, 0)?.into_numer_denom();
            let number =
                if numerator < 0 { format!("(- {})", *numerator.as_abs()) } else { numerator.to_string() };
            let number = if denominator == 1 { number } else { format!("(/ {number} {denominator})") };
            let power = if i == 1 { variable.into() } else { format!("(^ {variable} {i})") };
            text += &match i {
                0 => format!(" {number}"),
                _ if number == "1" => format!(" {power}"),
                _ => format!(" (* {number} {power})"),
            };
            count += 1;
        }
        Ok(match count {
            0 => "0".into(),
            1 => text.split_off(1),
            _ => format!("(+{text})"),
        })
    }

    fn pol(&self) -> Result<String> {
        let field = if self.polynomial.ring == Ring::Gaussian { "Complex" } else { "Real" };
        let numbers = if self.polynomial.denominator == 1 { "Integer" } else { "Rational" };
        let degree = self.polynomial.degree();
        Ok(format!("Degree={degree};\nMonomial;\n{field};\n{numbers};\n\n{}", self.rows("\n")?))
    }

    fn expression(&self, variable: &str) -> Result<String> {
        let Polynomial { ring, columns, .. } = self.polynomial;
        let generator = |j: usize| match ring {
            Ring::Algebraic(alpha) => power(alpha, j as i64),
            Ring::Constants(products) => products[j].text(),
            _ => power("I", j as i64),
        };
        let mut text = String::new();
        for i in (0..columns[0].len()).rev() {
            self.context.spend(columns.len())?;
            for j in (0..columns.len()).rev().filter(|&j| columns[j][i] != 0) {
                let c = self.coefficient(&text, i, j)?;
                push_term(&mut text, c, [generator(j), power(variable, i as i64)]);
            }
        }
        // With no other name beside it, I would be read as the variable.
        if self.polynomial.is_complex() && self.polynomial.degree() == 0 {
            text += &format!(" + 0*{variable}");
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    }
}
