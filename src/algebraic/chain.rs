//! The square-free factors of a fibre from subresultants, found in steps that can be put off.
//!
//! Let `g_0 = f`, and let `g_i` be the gcd of `g_(i-1)` and its derivative at alpha. They give the factors.
//!
//! The leading coefficient of `g_(i-1)` does not vanish at alpha, so `g_i` is the first subresultant of it
//! and its derivative whose own leading coefficient does not. These lie in `Z[x][y]`, and serve every conjugate.

use super::family::Family;
use super::fibre::Fibre;
use super::quotient;
use super::rows;
use super::square_free::PRIME_BITS;
use crate::arith::{ceil_log2, magnitude};
use crate::control::{Context, Result};
use crate::source::{Factor, Source};
use std::sync::Arc;

/// Euclid's algorithm on two polynomials of degree n modulo a prime, with the evaluations that give them,
/// takes about `(n + EUCLID_OFFSET)^2` nanoseconds.
const EUCLID_OFFSET: usize = 15;
/// The nanoseconds to start on a prime.
const PRIME_COST: usize = 2000;

/// The estimated nanoseconds of the subresultant `S_j` of `f` and its derivative.
pub fn subresultant_cost(f: &Fibre, j: usize) -> usize {
    let (n, width) = (f.degree(), rows::width(f.rows()));
    let bits = f.rows().iter().flatten().map(magnitude).max().unwrap_or(0) + ceil_log2(n * width);
    // Each coefficient is a determinant of about this order.
    let order = 2 * (n - j - 1);
    let (points, primes) = (order.saturating_mul(width), 1 + order * bits as usize / PRIME_BITS);
    // At each point, each of the j + 1 coefficients adds a limb for each prime to a Chinese remainder.
    let point = (n + EUCLID_OFFSET).pow(2).saturating_add((j + 1).saturating_mul(primes));
    point.saturating_mul(points).saturating_add(PRIME_COST).saturating_mul(primes)
}

/// The search for the factors of `gcds[0]`.
pub struct Chain {
    /// The `g_i` so far. None is constant.
    gcds: Vec<Fibre>,
    /// The gcd of the last of them and its derivative has at least this degree.
    j: usize,
}

impl Chain {
    /// `f` is not constant.
    pub fn new(f: Fibre) -> Chain {
        Chain { gcds: vec![f], j: 0 }
    }

    fn last(&self) -> &Fibre {
        &self.gcds[self.gcds.len() - 1]
    }

    /// The estimated nanoseconds of the next step.
    pub fn cost(&self) -> usize {
        subresultant_cost(self.last(), self.j)
    }

    /// Takes the next subresultant, and gives the factors if that completes the chain.
    pub fn step(&mut self, context: &Context) -> Result<Option<Vec<Factor>>> {
        let g = self.last();
        if g.degree() == 1 {
            return self.factors(context).map(Some);
        }
        let member = g.family.subresultant(context, &g.range, self.j)?;
        if member.rows.get(self.j).map_or(Ok(true), |lead| g.point.vanishes(context, lead))? {
            self.j += 1;
        } else if self.j == 0 {
            return self.factors(context).map(Some);
        } else {
            let gcd = g.part(context, member)?;
            self.gcds.push(gcd);
            self.j = 0;
        }
        Ok(None)
    }

    /// The factors, once the last gcd is square-free.
    fn factors(&self, context: &Context) -> Result<Vec<Factor>> {
        quotient::square_free_factors(context, &self.gcds, |f, g| {
            f.part(context, Arc::new(Family::new(rows::multiply(context, f.rows(), g.rows())?, 1)))
        })
    }
}
