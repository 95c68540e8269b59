//! Which of the isolated roots are rational.
//!
//! A rational root is a multiple of 1/d, where d is the leading coefficient, so an interval narrower than 1/d
//! settles the question. That is dear where d is long, and is the last resort. Short fractions are tried first,
//! in ever narrower intervals, and small primes usually show that few roots are left to find, or none.

use super::digits::between::simplest_between;
use super::digits::bracket::Bracket;
use super::digits::fractions::{Quotient, simplest_in};
use super::digits::modular::sieve;
use super::digits::terms::Polynomial;
use super::refine::refine_all;
use super::root::Root;
use crate::algebra::shift::height;
use crate::arith::{Dyadic, euclid, magnitude, multiplication_cost};
use crate::control::{Context, Error, Precision, Result};
use crate::source::Function;
use rug::{Integer, Rational};

/// The relative bits of the first narrowing, which the short stages reach.
const FIRST_BITS: i64 = 56;
/// The last resort refines this many bits further, so that few intervals hold a multiple of 1/d by chance.
const SPARE_BITS: i64 = 8;
/// Without exact coefficients, a fraction is tested only if its two parts together have at most this many bits.
const SHORT_FRACTION_BITS: i64 = 44;
/// A further narrowing is tried while it costs at most this share of the last resort.
const STAGE_SHARE: usize = 4;
/// The nanoseconds that a root takes in any narrowing, and for each bit of its continued fraction.
const ROOT_COST: usize = 2000;
const FRACTION_COST: usize = 100;

/// Makes exact those of the roots of `f` that are rational, and leaves the others. They are in ascending order.
pub fn recognise(context: &Context, f: &dyn Polynomial, roots: &mut [Root]) -> Result<()> {
    let indices: Vec<usize> = (0..roots.len()).filter(|&index| !roots[index].is_exact()).collect();
    if indices.is_empty() {
        return Ok(());
    }
    let copies = indices.iter().map(|&index| roots[index].clone()).collect();
    let mut open = Open { context, f: f.function(context)?, roots, indices, copies };
    match Quotient::of(context, open.f)? {
        Some(quotient) => open.by_division(quotient),
        None => open.by_tests(),
    }
}

/// The roots that may yet be rational.
struct Open<'a> {
    context: &'a Context<'a>,
    f: Function<'a>,
    roots: &'a mut [Root],
    indices: Vec<usize>,
    /// Copies of those roots, which are narrowed while the roots keep their short ends.
    copies: Vec<Root>,
}

impl Open<'_> {
    /// For exact coefficients.
    fn by_division(&mut self, mut quotient: Quotient) -> Result<()> {
        let (context, mut bits) = (self.context, 0);
        let exact = self.roots.iter().filter_map(|root| root.span().err()).filter(|x| **x != 0);
        quotient.divide_out(context, exact.map(|x| (0, x.clone())).collect())?;
        let (size, mut is_primitive) = (self.size(), false);
        let mut candidates = self.simplest(bits)?;
        loop {
            self.settle(quotient.divide_out(context, candidates)?);
            let rest = quotient.rest();
            let lead = rest[rest.len() - 1].clone().abs();
            let (last_bits, next_bits) = (magnitude(&lead) + SPARE_BITS + size, FIRST_BITS.max(2 * bits));
            if self.indices.is_empty() {
                return Ok(());
            }
            let last_cost = self.narrowing_cost(rest, last_bits);
            let fraction_cost = if next_bits > FIRST_BITS {
                next_bits as usize * (FRACTION_COST + next_bits as usize / 64)
            } else {
                0
            };
            let next_cost = self.narrowing_cost(rest, next_bits) + self.indices.len() * fraction_cost;
            let is_last = next_cost.saturating_mul(STAGE_SHARE) > last_cost;
            let budget = if is_last { last_cost } else { next_cost };
            if last_bits > FIRST_BITS
                && let Some(image) = sieve(context, rest, budget / 2)?
                && image.lifting_cost(rest, size) <= budget
            {
                let candidates = image.candidates(context, rest, size)?;
                let located = candidates.into_iter().filter_map(|x| Some((self.holder_of(&x)?, x))).collect();
                self.settle(quotient.divide_out(context, located)?);
                return Ok(());
            }
            if last_bits > FIRST_BITS && !is_primitive {
                quotient.make_primitive(context)?;
                (candidates, is_primitive) = (Vec::new(), true);
            } else if is_last {
                let candidates = self.multiples(&lead)?;
                self.settle(quotient.divide_out(context, candidates)?);
                return Ok(());
            } else {
                bits = next_bits;
                candidates = self.simplest(bits)?;
            }
        }
    }

    /// For a source that has exact tests only.
    fn by_tests(&mut self) -> Result<()> {
        let unknown =
            || Error::Unsupported("rational roots cannot be recognised with approximate coefficients".into());
        let source = self.f.source;
        let is_short = |x: &Rational| magnitude(x.numer()) + magnitude(x.denom()) <= SHORT_FRACTION_BITS;
        let mut candidates = self.simplest(FIRST_BITS)?;
        candidates.retain(|(_, x)| is_short(x));
        self.test(candidates)?;
        if self.indices.is_empty() {
            return Ok(());
        }
        let candidates = self.multiples(&source.common_denominator(self.context)?.ok_or_else(unknown)?)?;
        self.test(candidates)
    }

    fn test(&mut self, candidates: Vec<(usize, Rational)>) -> Result<()> {
        let mut found = Vec::new();
        for (position, x) in candidates {
            if self.f.source.has_root(self.context, &x)? == Some(true) {
                found.push((position, x));
            }
        }
        self.settle(found);
        Ok(())
    }

    /// Makes exact the roots at these positions of the open list, and takes them off it.
    fn settle(&mut self, found: Vec<(usize, Rational)>) {
        found.into_iter().for_each(|(position, x)| self.roots[self.indices[position]].set_exact(x));
        let mut indices = self.indices.iter();
        self.copies.retain(|_| indices.next().is_some_and(|&index| !self.roots[index].is_exact()));
        self.indices.retain(|&index| !self.roots[index].is_exact());
    }

    /// An `e` with every open root below `2^e` in size.
    fn size(&self) -> i64 {
        let size = |root: &Root| root.span().map_or(0, |span| span.lo.magnitude().max(span.hi.magnitude()));
        self.copies.first().into_iter().chain(self.copies.last()).map(size).fold(0, i64::max)
    }

    /// The position of the open root whose place holds `x`.
    fn holder_of(&self, x: &Rational) -> Option<usize> {
        let position = self.copies.partition_point(|root| root.ends().1 < *x);
        self.copies.get(position).is_some_and(|root| root.ends().0 <= *x).then_some(position)
    }

    /// About the nanoseconds that it takes to narrow the open roots to `bits` bits.
    fn narrowing_cost(&self, rest: &[Integer], bits: i64) -> usize {
        /// The evaluations at full length that a whole narrowing comes to.
        const EVALUATIONS: usize = 3;
        let len = self.f.estimates.len();
        let sums = len.saturating_mul(multiplication_cost(bits, bits.min(height(rest))));
        let products = (2 * len.isqrt()).saturating_mul(multiplication_cost(bits, bits));
        (EVALUATIONS * (sums + products) + ROOT_COST).saturating_mul(self.indices.len())
    }

    /// The simplest fraction in each interval, after narrowing it to `bits` bits unless that is 0.
    fn simplest(&mut self, bits: i64) -> Result<Vec<(usize, Rational)>> {
        if bits > 0 {
            refine_all(self.context, &self.f, &mut self.copies, Precision::Relative(bits as u64))?;
        }
        let mut candidates = Vec::new();
        for (position, root) in self.copies.iter().enumerate() {
            self.context.spend(ROOT_COST / 4)?;
            let x = if root.is_exact() {
                Some(root.ends().0)
            } else if bits > FIRST_BITS {
                let (lo, hi) = root.ends();
                Some(simplest_between(self.context, lo, hi)?)
            } else {
                Bracket::of(root).and_then(|bracket| simplest_in(&bracket))
            };
            candidates.extend(x.map(|x| (position, x)));
        }
        Ok(candidates)
    }

    /// The multiple of `1 / denominator` in each interval, after narrowing it to hold at most one.
    fn multiples(&mut self, denominator: &Integer) -> Result<Vec<(usize, Rational)>> {
        let (context, bits) = (self.context, magnitude(denominator) + SPARE_BITS);
        refine_all(context, &self.f, &mut self.copies, Precision::Absolute(bits as u64))?;
        let (factor, mut candidates) = (Dyadic::new(denominator.clone(), 0), Vec::new());
        for (position, root) in self.copies.iter().enumerate() {
            context.spend(2 * multiplication_cost(bits, bits))?;
            match root.span() {
                Err(x) => candidates.push((position, x.clone())),
                Ok(span) => {
                    let [below, above] = [span.lo, span.hi].map(|end| (&end * &factor).units(0));
                    if below < above {
                        candidates.push((position, euclid::fraction(context, above, denominator.clone())?));
                    }
                }
            }
        }
        Ok(candidates)
    }
}
