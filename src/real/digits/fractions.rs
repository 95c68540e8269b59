//! Rational roots, guessed as the simplest fraction in an interval and proved by exact division.

use super::bracket::Bracket;
use crate::algebra::modular::{self, Field, Residue};
use crate::algebra::primitive_part;
use crate::arith::{Round, magnitude, multiplication_cost, scratch};
use crate::control::{Context, Result};
use crate::source::Function;
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::cmp::Reverse;

/// From this many coefficients on, a candidate is tested modulo a prime before the exact division.
const SCREENED_LEN: usize = 8;
/// The nanoseconds of that test for each coefficient, and of the tests on the two end coefficients.
const SCREEN_COST: usize = 4;
const CANDIDATE_COST: usize = 100;

/// The fraction with the least denominator strictly inside the bracket, if that is from 2^-62 to 2^62 in
/// size. It is [`simplest_between`](super::between::simplest_between) in machine words, and ten times as fast.
pub fn simplest_in(bracket: &Bracket) -> Option<Rational> {
    // One more bit keeps the lower end exact where the bracket holds a power of two.
    let grid = bracket.hi.exponent - 1;
    if !(-126..=-2).contains(&grid) || bracket.lo >= bracket.hi {
        return None;
    }
    // The ends are a/b and c/d, where d = 0 stands for infinity.
    let (mut a, mut b) = (bracket.lo.units(grid, Round::Up), 1u128 << -grid);
    let (mut c, mut d) = (u128::from(bracket.hi.mantissa) << 1, b);
    let (mut last, mut before) = ([1u128, 0], [0u128, 1]);
    if a >= c {
        return None;
    }
    loop {
        let whole = a / b;
        let ends = (whole + 1).checked_mul(d).is_some_and(|next| next < c);
        let term = whole + u128::from(ends);
        let next = |i: usize| term.checked_mul(last[i])?.checked_add(before[i]);
        (last, before) = ([next(0)?, next(1)?], last);
        if ends {
            let size = Rational::from((u64::try_from(last[0]).ok()?, u64::try_from(last[1]).ok()?));
            return Some(if bracket.negative { -size } else { size });
        }
        (a, b, c, d) = (d, c - whole * d, b, a - whole * b);
    }
}

/// An integer polynomial from which rational roots are divided out. By Gauss's lemma, `p/q` in lowest terms
/// is a root exactly if `q x - p` divides it over the integers. Each root makes the next division cheaper.
pub struct Quotient<'a> {
    whole: &'a [Integer],
    /// The whole divided by some of its linear factors, and by a constant.
    rest: Cow<'a, [Integer]>,
    /// The whole modulo a prime, once a candidate has needed it.
    image: Option<(Field, Vec<Residue>)>,
}

impl<'a> Quotient<'a> {
    /// `None` unless the coefficients are known exactly.
    pub fn of(context: &Context, f: Function<'a>) -> Result<Option<Quotient<'a>>> {
        let approximation = f.source.approximate(context, 1)?;
        let (whole, is_exact) = (approximation.values, approximation.bits < 1 && !f.reflected);
        Ok(is_exact.then_some(Quotient { whole, rest: Cow::Borrowed(whole), image: None }))
    }

    /// A polynomial that has every root which has not been divided out.
    pub fn rest(&self) -> &[Integer] {
        &self.rest
    }

    pub fn make_primitive(&mut self, context: &Context) -> Result<()> {
        let rest = std::mem::take(self.own(context)?);
        self.rest = Cow::Owned(primitive_part(context, rest)?);
        Ok(())
    }

    fn own(&mut self, context: &Context) -> Result<&mut Vec<Integer>> {
        if let Cow::Borrowed(f) = self.rest {
            context.make_room(f.iter().map(|a| 32 + 8 * scratch::limbs(a).len() as u64).sum())?;
            let copy = |a: &Integer| context.spend(30 + scratch::limbs(a).len()).map(|()| a.clone());
            self.rest = Cow::Owned(f.iter().map(copy).collect::<Result<_>>()?);
        }
        Ok(self.rest.to_mut())
    }

    /// The candidates that are roots, with their labels. None is 0, and none has been divided out before.
    pub fn divide_out(
        &mut self,
        context: &Context,
        mut candidates: Vec<(usize, Rational)>,
    ) -> Result<Vec<(usize, Rational)>> {
        // The longest factors go first, which shortens the coefficients soonest.
        candidates.sort_by_key(|(_, x)| Reverse(magnitude(x.numer()).max(magnitude(x.denom()))));
        let mut roots = Vec::new();
        for (label, x) in candidates {
            if self.may_be_root(context, &x)? && self.divide(context, &x)? {
                roots.push((label, x));
            }
        }
        Ok(roots)
    }

    fn may_be_root(&mut self, context: &Context, x: &Rational) -> Result<bool> {
        let [constant, .., lead] = &self.rest[..] else { return Ok(false) };
        let costs = [(lead, x.denom()), (constant, x.numer())];
        let cost = |(a, b): &(&Integer, &Integer)| 3 * multiplication_cost(magnitude(a), magnitude(b));
        context.spend(CANDIDATE_COST + costs.iter().map(cost).sum::<usize>())?;
        if !lead.is_divisible(x.denom()) || !constant.is_divisible(x.numer()) {
            return Ok(false);
        }
        if self.image.is_none() && self.whole.len() >= SCREENED_LEN {
            let field = modular::primes().next();
            self.image =
                field.map(|field| Ok((field, field.reduce_all(context, self.whole)?))).transpose()?;
        }
        let Some((field, image)) = &self.image else { return Ok(true) };
        context.spend(SCREEN_COST * image.len())?;
        let (p, q) = (field.reduce(x.numer()), field.reduce(x.denom()));
        let (mut value, mut power) = (Residue::ZERO, field.one());
        for &a in image.iter().rev() {
            (value, power) = (field.add(field.mul(value, p), field.mul(a, power)), field.mul(power, q));
        }
        Ok(value.is_zero())
    }

    /// Divides in place, from the end at which the divisor is 1 if it has one, and else from its larger end.
    /// A failure is so rare after the screen that it may cost the earlier divisions.
    fn divide(&mut self, context: &Context, x: &Rational) -> Result<bool> {
        let (p, q) = (x.numer(), x.denom());
        let from_top = *q == 1 || (magnitude(p) > 1 && p.cmp_abs(q).is_le());
        let signed_q = if p.cmp0().is_lt() { -q.clone() } else { q.clone() };
        let (divisor, factor) = if from_top { (q.clone(), p) } else { (p.clone().abs(), &signed_q) };
        let rest = self.own(context)?;
        if from_top {
            rest.reverse();
        }
        let mut is_exact = true;
        for k in 1..rest.len() {
            let [before, a] = &mut rest[k - 1..=k] else { unreachable!("the slice has two coefficients") };
            if divisor != 1 {
                is_exact = before.is_divisible(&divisor);
                if !is_exact {
                    break;
                }
                before.div_exact_mut(&divisor);
            }
            *a += &*before * factor;
            context.spend(4 * multiplication_cost(magnitude(a), magnitude(p).max(magnitude(q))))?;
        }
        let is_root = is_exact && rest.pop().is_some_and(|remainder| remainder == 0);
        if from_top {
            rest.reverse();
        }
        if !is_root {
            self.rest = Cow::Borrowed(self.whole);
        }
        Ok(is_root)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::arith::{Dyadic, Sign, Word};
    use crate::real::digits::between::simplest_between;

    #[test]
    fn words_and_long_integers_find_the_same_fraction() {
        let mut random = Random::new(25);
        for round in 0..2000 {
            let (lo, grid) = ((random.word() >> random.below(60) >> 2) + 1, random.below(50) as i64 - 62);
            let hi = lo + (random.word() >> 2 >> random.below(62)) + 1;
            let ends = [lo, hi].map(|end| Dyadic::new(end.into(), grid).to_rational());
            let expected =
                Context::testing(|context| simplest_between(context, ends[0].clone(), ends[1].clone()));
            let [lo, hi] = [lo, hi].map(|end| Word::new(end, grid));
            let bracket = Bracket { negative: round % 2 == 0, lo, hi, inner_sign: Sign::Positive };
            let expected = if bracket.negative { -expected } else { expected };
            assert_eq!(simplest_in(&bracket), Some(expected));
        }
    }
}
