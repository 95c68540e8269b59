//! The square-free factors of a fibre with exact coefficients, found in rounds that can be put off.

use super::defining::cofactor;
use super::fibre::Fibre;
use super::square_free::{self, Outcome};
use crate::control::{Context, Result};
use rug::Integer;

/// Coprime square-free factors, each with its multiplicity.
pub type Factors = Vec<(Fibre, usize)>;

/// The search for the factors of `f`. Each round takes twice as many primes as the last.
pub struct Monic<'a> {
    f: &'a Fibre,
    /// It divides the defining polynomial and has the root alpha. It is split whenever a zero divisor shows.
    modulus: Vec<Integer>,
    /// The primes of the next round.
    primes: usize,
}

impl<'a> Monic<'a> {
    pub fn new(context: &Context, f: &'a Fibre) -> Result<Monic<'a>> {
        Ok(Monic { f, modulus: f.modulus(context)?, primes: 1 })
    }

    /// The estimated nanoseconds of the next round.
    pub fn cost(&self) -> usize {
        square_free::cost(self.modulus.len(), self.f.rows(), self.primes)
    }

    /// Runs the next round, and gives the factors if it finds them.
    pub fn round(&mut self, context: &Context) -> Result<Option<Factors>> {
        let f = self.f;
        match &*f.family.decomposition(context, &f.range, &self.modulus, self.primes)? {
            None => self.primes *= 2,
            Some(Outcome::SquareFree) => return Ok(Some(vec![(f.clone(), 1)])),
            Some(Outcome::Factors(factors)) => {
                let parts =
                    factors.iter().map(|(family, power)| Ok((f.part(context, family.clone())?, *power)));
                return parts.collect::<Result<_>>().map(Some);
            }
            Some(Outcome::Split(factor)) => {
                self.primes = 1;
                self.modulus = match f.point.is_root_of(context, factor)? {
                    true => factor.clone(),
                    false => cofactor(context, &self.modulus, factor)?,
                };
            }
        }
        Ok(None)
    }

    /// Runs as many rounds as it takes.
    pub fn finish(mut self, context: &Context) -> Result<Factors> {
        loop {
            if let Some(factors) = self.round(context)? {
                return Ok(factors);
            }
        }
    }
}
