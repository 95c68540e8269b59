//! Products and powers of sums, within the limits.

use super::sparse::{Cleared, Monomial, Sparse, times};
use crate::algebra::multiply;
use crate::arith::euclid::fraction;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::Context;
use crate::text::fault::{Fault, Result};
use crate::text::fractions;
use crate::text::limits::{MAX_SIZE, TERM_SIZE, check_degree, fraction_cost, reserve, size_of};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::collections::HashMap;

/// The most pairs of terms that one product may take one at a time: some seconds of work.
const MAX_PAIRS: u64 = 1 << 27;
/// The nanoseconds that one pair takes, beside its product.
const PAIR_COST: usize = 40;
/// A dense product costs about as much for each grid point as the plain method for this many pairs.
const PAIRS_PER_POINT: u64 = 8;

type Terms = [(Monomial, Integer)];

#[derive(Clone, Copy)]
pub struct Expander<'a> {
    /// Whether the second variable is the imaginary unit.
    pub gaussian: bool,
    pub context: &'a Context<'a>,
}

impl Expander<'_> {
    pub fn multiply(self, a: Sparse, b: Sparse) -> Result<Sparse> {
        let context = self.context;
        let is_shorter = (a.len(), a.size()) <= (b.len(), b.size());
        let (short, mut long) =
            if is_shorter { (a.into_terms(context)?, b) } else { (b.into_terms(context)?, a) };
        match &short[..] {
            [] => return Ok(Sparse::default()),
            [(monomial, unit)] if *unit == 1 || *unit == -1 => {
                long.shift(*monomial)?;
                if *unit < 0 {
                    long.negate();
                }
            }
            [(monomial, factor)] => {
                reserve(context, long.size() + long.len() as u64 * (size_of(factor) - TERM_SIZE))?;
                let mut terms = long.into_terms(context)?;
                for (_, c) in &mut terms {
                    *c = fractions::multiply(context, std::mem::take(c), factor)?;
                }
                long = Sparse::from_terms(terms);
                long.shift(*monomial)?;
            }
            _ => {
                long = self.product(
                    &Cleared::new(context, short)?,
                    &Cleared::new(context, long.into_terms(context)?)?,
                )?
            }
        }
        self.reduce(long)
    }

    pub fn power(self, base: Sparse, exponent: u32) -> Result<Sparse> {
        let terms = base.into_terms(self.context)?;
        let highest = |term: &(Monomial, Rational)| term.0[0].max(if self.gaussian { 0 } else { term.0[1] });
        check_degree(terms.iter().map(highest).max().unwrap_or(0) as u64 * u64::from(exponent))?;
        if exponent == 0 || terms.is_empty() {
            return Ok(Sparse::constant(Rational::from(u8::from(exponent == 0))));
        }
        if let [(monomial, coefficient)] = &terms[..] {
            let bits = ((log2(coefficient.numer()) + log2(coefficient.denom())) * f64::from(exponent)) as u64;
            reserve(self.context, bits)?;
            self.context.spend(fraction_cost(bits))?;
            let monomial = monomial.map(|e| e * i64::from(exponent));
            return self.reduce(Sparse::term(monomial, coefficient.clone().pow(exponent)));
        }
        reserve(self.context, self.size_of_power(&Cleared::new(self.context, terms.clone())?, exponent))?;
        let base = Sparse::from_terms(terms);
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.multiply(power.clone(), power)?;
            if exponent >> bit & 1 == 1 { self.multiply(square, base.clone()) } else { Ok(square) }
        })
    }

    /// A bound, so that a power past the limit is refused before any work. No coefficient is above the
    /// power of the 1-norm, and there are no more terms than grid points or than multisets of terms.
    pub fn size_of_power(self, base: &Cleared, exponent: u32) -> u64 {
        let (n, grid) = (f64::from(exponent), Grid::of(&base.terms, &base.terms));
        let along = |k: usize| (grid.len[k] - 1) as f64 / 2.0 * n + 1.0;
        let points = along(0) * if self.gaussian { 2.0 } else { along(1) };
        let multisets: f64 = (1..base.terms.len()).map(|k| (n + k as f64) / k as f64).product();
        let norm: Integer = base.terms.iter().map(|term| term.1.clone().abs()).sum();
        (points.min(multisets) * (TERM_SIZE as f64 + n * (log2(&norm) + log2(&base.denominator)))) as u64
    }

    /// Replaces the square of the imaginary unit by -1.
    fn reduce(self, sum: Sparse) -> Result<Sparse> {
        if !self.gaussian || sum.degrees()[1] < 2 {
            return Ok(sum);
        }
        let reduce = |([i, j], c): (Monomial, Rational)| ([i, j % 2], if j % 4 < 2 { c } else { -c });
        Ok(Sparse::from_terms(sum.into_terms(self.context)?.into_iter().map(reduce).collect()))
    }

    fn product(self, a: &Cleared, b: &Cleared) -> Result<Sparse> {
        if b.terms.is_empty() {
            return Ok(Sparse::default());
        }
        let (grid, pairs) = (Grid::of(&a.terms, &b.terms), a.terms.len() as u64 * b.terms.len() as u64);
        check_degree(grid.monomial(grid.points() - 1).into_iter().max().unwrap_or(0) as u64)?;
        let longest = |terms: &Terms| terms.iter().map(|term| term.1.significant_bits()).max().unwrap_or(0);
        let bits = u64::from(longest(&a.terms))
            + u64::from(longest(&b.terms))
            + u64::from(a.terms.len().ilog2())
            + 2;
        let denominator = Integer::from(&a.denominator * &b.denominator);
        let each = TERM_SIZE + bits + u64::from(denominator.significant_bits());
        let terms =
            if grid.points().saturating_mul(each) <= MAX_SIZE && PAIRS_PER_POINT * grid.points() <= pairs {
                reserve(self.context, grid.points() * each)?;
                dense(self.context, &a.terms, &b.terms, &grid)?
            } else {
                reserve(self.context, grid.points().min(pairs).saturating_mul(each))?;
                self.pair_by_pair(&a.terms, &b.terms)?
            };
        let cancel = |(monomial, c): (Monomial, Integer)| {
            self.context.spend(fraction_cost(0))?;
            Ok((monomial, fraction(self.context, c, denominator.clone())?))
        };
        Ok(Sparse::from_terms(terms.into_iter().map(cancel).collect::<Result<_>>()?))
    }

    fn pair_by_pair(self, a: &Terms, b: &Terms) -> Result<Vec<(Monomial, Integer)>> {
        if a.len() as u64 * b.len() as u64 > MAX_PAIRS {
            return Err(Fault::limit(format!(
                "a sparse product is past the limit of {MAX_PAIRS} pairs of terms"
            )));
        }
        let mut sums = HashMap::<Monomial, Integer>::new();
        for (m, x) in a {
            for (n, y) in b {
                self.context.spend(PAIR_COST + multiplication_cost(magnitude(x), magnitude(y)))?;
                *sums.entry(times(*m, *n)).or_default() += x * y;
            }
        }
        Ok(sums.into_iter().filter(|term| term.1 != 0).collect())
    }
}

/// Of the magnitude of an integer that is not zero.
fn log2(n: &Integer) -> f64 {
    let (fraction, exponent) = n.to_f64_exp();
    f64::from(exponent) + fraction.abs().log2()
}

/// The coarsest grid that holds the monomials of a product.
struct Grid {
    /// The least exponents of each factor.
    origins: [Monomial; 2],
    step: Monomial,
    len: Monomial,
}

impl Grid {
    fn of(a: &Terms, b: &Terms) -> Grid {
        let origins = [a, b].map(|f| [0, 1].map(|k| f.iter().map(|term| term.0[k]).min().unwrap_or(0)));
        let offsets = |f: usize, k: usize| [a, b][f].iter().map(move |term| term.0[k] - origins[f][k]);
        let gcd = |k| offsets(0, k).chain(offsets(1, k)).fold(Integer::new(), |gcd, e| gcd.gcd_u(e as u32));
        let step = [0, 1].map(|k| gcd(k).to_i64_wrapping().max(1));
        let reach = |f, k| offsets(f, k).max().unwrap_or(0);
        Grid { origins, step, len: [0, 1].map(|k| (reach(0, k) + reach(1, k)) / step[k] + 1) }
    }

    fn points(&self) -> u64 {
        (self.len[0] * self.len[1]) as u64
    }

    fn index(&self, factor: usize, monomial: Monomial) -> usize {
        let [i, j] = [0, 1].map(|k| (monomial[k] - self.origins[factor][k]) / self.step[k]);
        (i * self.len[1] + j) as usize
    }

    fn monomial(&self, index: u64) -> Monomial {
        let (i, j) = (index as i64 / self.len[1], index as i64 % self.len[1]);
        times(times(self.origins[0], self.origins[1]), [i * self.step[0], j * self.step[1]])
    }
}

/// Kronecker's substitution: each factor becomes a dense polynomial in one variable, whose exponents are
/// the indices of the grid.
fn dense(context: &Context, a: &Terms, b: &Terms, grid: &Grid) -> Result<Vec<(Monomial, Integer)>> {
    let spread = |factor: usize, terms: &Terms| -> Result<Vec<Integer>> {
        let mut dense = vec![Integer::new(); grid.index(factor, terms[terms.len() - 1].0) + 1];
        for (monomial, c) in terms {
            context.spend(PAIR_COST + c.as_limbs().len())?;
            dense[grid.index(factor, *monomial)].clone_from(c);
        }
        Ok(dense)
    };
    let f = spread(0, a)?;
    let product = if a == b { multiply(context, &f, &f)? } else { multiply(context, &f, &spread(1, b)?)? };
    Ok((0..).zip(product).filter(|term| term.1 != 0).map(|(index, c)| (grid.monomial(index), c)).collect())
}
