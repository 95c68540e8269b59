//! Hands a polynomial that was read to the solver that suits its coefficients.

use super::constants::enclose::approximate;
use super::constants::exact::{AtPoint, Values};
use super::constants::symbol::Product;
use super::polynomial::{Polynomial, Ring};
use crate::algebra;
use crate::algebraic::{Algebraic, lifting};
use crate::arith::environment::call;
use crate::complex::{self, Disks};
use crate::control::{Context, Error, Options, Result};
use crate::real::{self, Roots};
use crate::source::{Bitstream, Oracle};
use rug::{Integer, Rational};
use std::sync::Arc;

/// To show that a root is not rational takes a norm. Above several constants of a higher degree, that is not tried.
const MOST_NORM_DEGREE: f64 = 65.0;

impl Polynomial {
    /// Isolates the distinct real roots. The coefficients must be free of alpha. If they are complex, these are the
    /// common roots of the real and the imaginary part.
    ///
    /// Radicals, cosines and other algebraic constants are exact, also times a constant that all the terms share. With
    /// other irrational constants the limits of [`isolate_oracle`](crate::isolate_oracle) apply, except to the root 0.
    pub fn isolate(&self, options: &Options) -> Result<Roots> {
        let products = match (&self.ring, self.complex_numerators()) {
            (_, Some((re, None))) => return call(options, |context| real::solve_integers(context, re)),
            (_, Some((re, Some(im)))) => {
                return call(options, |context| {
                    real::solve_integers(context, &algebra::gcd(context, re, im)?)
                });
            }
            (Ring::Constants(products), _) => products,
            _ => return Err(self.unsolvable()),
        };
        let inexact = options.clone().set_exact_rationals(false).clone();
        call(options, |context| {
            if let Some(exact) = AtPoint::new(context, products, &self.columns)? {
                let (point, [re, im]) = (exact.coordinates(), &exact.parts);
                let is_modest =
                    lifting::nominal_degree(context, &point)? <= MOST_NORM_DEGREE || point.len() == 1;
                return context.under(if is_modest { options } else { &inexact }, |context| {
                    match im.is_empty() {
                        true => lifting::isolate_at(context, re, &point),
                        false => lifting::isolate_common_at(context, [re, im], &point),
                    }
                });
            } else if self.is_complex() {
                return Err(self.unsolvable());
            }
            context.under(&inexact, |context| {
                let zeros = self.zeros();
                let oracle = Box::new(Constants::new(context, self, products, zeros, false)?);
                real::solve(
                    context,
                    Arc::new(Bitstream::new(context, self.degree() + 1 - zeros, oracle)?),
                    zeros,
                )
            })
        })
    }

    /// The value of a real constant that is made of rational numbers, radicals, cosines and roots by index.
    pub fn to_algebraic(&self, options: &Options) -> Result<Algebraic> {
        let terms = self
            .columns
            .iter()
            .map(|column| Rational::from((column.first().unwrap_or(&Integer::ZERO), &self.denominator)));
        let value = match &self.ring {
            _ if self.variable.is_some() => None,
            Ring::Rational => terms.map(Algebraic::from).next(),
            Ring::Constants(products) => call(options, |context| {
                Values::default().sum(context, &products.iter().cloned().zip(terms).collect())
            })?,
            _ => None,
        };
        value.ok_or_else(|| {
            Error::InvalidArgument("this is no real algebraic number, such as 1/3 or sqrt(2)".into())
        })
    }

    /// Counts the roots that [`isolate`](Polynomial::isolate) finds.
    pub fn count(&self, options: &Options) -> Result<usize> {
        match self.numerators() {
            Some(numerators) => call(options, |context| real::count_integers(context, numerators)),
            None => Ok(self.isolate(options)?.len()),
        }
    }

    /// Isolates the distinct complex roots. The coefficients must be free of alpha. Real algebraic constants
    /// are exact, as for real roots. With others the limits of [`isolate_complex_oracle`](crate::isolate_complex_oracle) apply, except to the root 0.
    pub fn isolate_complex(&self, options: &Options) -> Result<Disks> {
        call(options, |context| match (&self.ring, self.complex_numerators()) {
            (_, Some((re, im))) => complex::solve_integers(context, re, im),
            (Ring::Constants(products), _) => {
                if let Some(exact) =
                    AtPoint::new(context, products, &self.columns)?.filter(|_| !self.is_complex())
                {
                    return lifting::isolate_complex_at(context, &exact.parts[0], &exact.coordinates());
                }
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
            _ => "the coefficients are complex: ask for the complex roots (--complex in the command)".into(),
        })
    }

    /// The power of the variable that divides the polynomial, which approximations could not show.
    fn zeros(&self) -> usize {
        self.columns.iter().flat_map(|column| column.iter().position(|a| *a != 0)).min().unwrap_or(0)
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
