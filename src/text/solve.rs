//! Hands a polynomial that was read to the solver that suits its coefficients.

use super::constants::enclose::approximate;
use super::constants::symbol::{Atom, Product};
use super::polynomial::{Polynomial, Ring};
use crate::algebraic::{Algebraic, isolate_extension};
use crate::arith::environment::call;
use crate::complex::{self, Disks};
use crate::control::{Context, Error, Method, Options, Result, limits};
use crate::real::{self, Roots};
use crate::source::{Bitstream, Oracle};
use rug::{Integer, Rational};
use std::sync::Arc;

impl Polynomial {
    /// Isolates the distinct real roots. The coefficients must be real, and free of alpha.
    ///
    /// With one radical of a rational number among the coefficients, every answer is exact. With other
    /// irrational constants the limits of [`isolate_oracle`](crate::isolate_oracle) apply, except to the root 0.
    pub fn isolate(&self, options: &Options) -> Result<Roots> {
        let products = match (&self.ring, self.numerators()) {
            (_, Some(numerators)) => {
                return call(options, |context| real::solve_integers(context, numerators));
            }
            (Ring::Constants(products), _) if !self.is_complex() => products,
            _ => return Err(self.unsolvable()),
        };
        if let Some((alpha, rows)) = self.over_one_radical(products, options)? {
            return isolate_extension(&alpha, &rows, options);
        }
        call(options.clone().set_exact_rationals(false), |context| {
            let zeros = self.zeros();
            let oracle = Box::new(Constants::new(context, self, products, zeros, false)?);
            real::solve(context, Arc::new(Bitstream::new(context, self.degree() + 1 - zeros, oracle)?), zeros)
        })
    }

    /// Counts the roots that [`isolate`](Polynomial::isolate) finds.
    pub fn count(&self, options: &Options) -> Result<usize> {
        match self.numerators() {
            Some(numerators) => call(options, |context| real::count_integers(context, numerators)),
            None => Ok(self.isolate(options)?.len()),
        }
    }

    /// Isolates the distinct complex roots. The coefficients must be free of alpha. With irrational constants
    /// the limits of [`isolate_complex_oracle`](crate::isolate_complex_oracle) apply, except to the root 0.
    pub fn isolate_complex(&self, options: &Options) -> Result<Disks> {
        call(options, |context| match (&self.ring, self.complex_numerators()) {
            (_, Some((re, im))) => complex::solve_integers(context, re, im),
            (Ring::Constants(products), _) => {
                let zeros = self.zeros();
                let part =
                    |imaginary| Ok(Box::new(Constants::new(context, self, products, zeros, imaginary)?) as _);
                let oracles =
                    (0..=u8::from(self.is_complex())).map(|k| part(k == 1)).collect::<Result<_>>()?;
                complex::solve_oracles(context, self.degree() + 1 - zeros, oracles, zeros)
            }
            _ => Err(self.unsolvable()),
        })
    }

    pub(super) fn unsolvable(&self) -> Error {
        Error::InvalidArgument(match &self.ring {
            Ring::Algebraic(alpha) => format!("the coefficients hold '{alpha}', whose value is not given"),
            _ => "the coefficients are complex: ask for the complex roots".into(),
        })
    }

    /// The power of the variable that divides the polynomial, which approximations could not show.
    fn zeros(&self) -> usize {
        self.columns.iter().flat_map(|column| column.iter().position(|a| *a != 0)).min().unwrap_or(0)
    }

    /// If the only constant is one radical of a rational number: that number, and the rows over it.
    fn over_one_radical(
        &self,
        products: &[Product],
        options: &Options,
    ) -> Result<Option<(Algebraic, Vec<Vec<Integer>>)>> {
        let mut atoms = products.iter().flat_map(Product::powers).map(|power| power.0);
        let only = atoms.next().filter(|&first| atoms.all(|atom| atom == first));
        let Some((index, radicand)) = only.and_then(Atom::relation) else { return Ok(None) };
        let (len, index) = (self.degree() + 1, index as usize);
        if len * index > limits::MAX_DEGREE {
            return Ok(None);
        }
        let mut defining = vec![Integer::new(); index + 1];
        (defining[0], defining[index]) = (-radicand.numer().clone(), radicand.denom().clone());
        let mut plain = options.clone();
        plain.set_method(Method::Auto).set_exact_rationals(false).set_precision(None)?;
        call(plain.set_interval(Some(Rational::new()), None)?, |context| {
            let alpha =
                Algebraic::from_root(&real::solve_integers(context, &defining)?, 0, context.options())?;
            context.reserve((size_of::<Integer>() * len * index) as u64)?;
            let mut rows = vec![vec![Integer::new(); index]; len];
            for (product, column) in products.iter().zip(&self.columns) {
                let power = product.powers().next().map_or(0, |power| power.1 as usize);
                for (row, a) in rows.iter_mut().zip(column) {
                    row[power] = copy(context, a)?;
                }
            }
            Ok(Some((alpha, rows)))
        })
    }
}

fn copy(context: &Context, a: &Integer) -> Result<Integer> {
    context.spend(30 + a.as_limbs().len()).map(|()| a.clone())
}

/// The real or the imaginary parts of coefficients with irrational constants, times their common denominator.
pub struct Constants(Vec<(Product, Vec<Integer>)>);

impl Constants {
    /// Of the coefficients from `start` on.
    pub fn new(
        context: &Context,
        polynomial: &Polynomial,
        products: &[Product],
        start: usize,
        imaginary: bool,
    ) -> Result<Constants> {
        let columns =
            products.iter().zip(&polynomial.columns).filter(|pair| pair.0.is_imaginary() == imaginary);
        let own = |(product, column): (&Product, &Vec<Integer>)| {
            Ok((product.clone(), column[start..].iter().map(|a| copy(context, a)).collect::<Result<_>>()?))
        };
        columns.map(own).collect::<Result<_>>().map(Constants)
    }

    /// Sets each value to an integer within 1 of its coefficient times 2^`bits`.
    pub fn round(&self, context: &Context, values: &mut [Integer], bits: u64) -> Result<()> {
        approximate(context, values, &self.0, bits as u32).map_err(|fault| fault.error)
    }
}

impl Oracle for Constants {
    fn approximate(&self, values: &mut [Integer], bits: u64) -> std::result::Result<(), String> {
        call(&Options::new(), |context| self.round(context, values, bits)).map_err(|error| error.to_string())
    }

    fn approximate_within(&self, context: &Context, values: &mut [Integer], bits: u64) -> Result<()> {
        self.round(context, values, bits)
    }
}
