//! The integer polynomial of which an algebraic number is a root.

use crate::algebra;
use crate::arith::{Estimate, Sign};
use crate::control::{Context, Error, Result};
use crate::real::admissible::Prober;
use crate::real::root::Span;
use crate::source::{Function, Integers};
use rug::{Integer, Rational};

/// A primitive polynomial with a positive leading coefficient, ready to be evaluated.
pub struct Defining {
    source: Integers<'static>,
    estimates: Vec<Estimate>,
    /// Whether the polynomial that it was made from has the opposite sign.
    pub negated: bool,
}

impl Defining {
    pub fn new(context: &Context, coefficients: &[Integer]) -> Result<Defining> {
        let negated = coefficients.last().is_some_and(|lead| *lead < 0);
        let primitive = algebra::primitive_part(context, algebra::copy(context, coefficients)?)?;
        Ok(Defining { negated, ..Defining::of_primitive(primitive) })
    }

    pub fn of_rational(x: &Rational) -> Defining {
        Defining::of_primitive(vec![-x.numer().clone(), x.denom().clone()])
    }

    fn of_primitive(coefficients: Vec<Integer>) -> Defining {
        let source = Integers::new(coefficients);
        Defining { estimates: Function::estimates_of(&source), source, negated: false }
    }

    pub fn coefficients(&self) -> &[Integer] {
        self.source.coefficients()
    }

    pub fn function(&self) -> Function<'_> {
        Function::new(&self.source, &self.estimates)
    }
}

/// Whether `f` differs in sign at the ends of `span`, neither of which is a root.
pub fn changes_sign(context: &Context, f: &[Integer], span: &Span) -> Result<bool> {
    end_signs(context, f, span).map(|[below, above]| below != above)
}

pub fn end_signs(context: &Context, f: &[Integer], span: &Span) -> Result<[Sign; 2]> {
    let source = Integers::new(f);
    let estimates = Function::estimates_of(&source);
    Prober::new(0).end_signs(context, Function::new(&source, &estimates), span)
}

/// `f / factor`, where that is known to be exact.
pub fn cofactor(context: &Context, f: &[Integer], factor: &[Integer]) -> Result<Vec<Integer>> {
    algebra::divide(context, f, factor)?.ok_or_else(|| Error::Internal("a factor does not divide".into()))
}
