//! Sturm sequences from subresultants, over any ring whose elements stand for real numbers.
//!
//! An element may stand for 0 without being the ring's zero, as a polynomial that vanishes at alpha
//! does. So the subresultants are computed in the ring itself, where every division is exact. As the
//! leading coefficient of f does not vanish, they stand for the subresultants of the real polynomial,
//! and its remainder sequence is picked out of them afterwards.

use super::horner;
use crate::arith::{Dyadic, Sign, magnitude, multiplication_cost, shifted};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// An integral domain with a homomorphism to the real numbers.
pub trait Ring: Sync {
    /// Its default is the ring's zero.
    type Element: Clone + Default + PartialEq + Send + Sync;

    fn one(&self) -> Self::Element;

    fn add(&self, context: &Context, a: Self::Element, b: &Self::Element) -> Result<Self::Element>;

    fn scale(&self, context: &Context, a: Self::Element, by: &Integer) -> Result<Self::Element>;

    fn multiply(&self, context: &Context, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// The quotient, which is known to lie in the ring. `b` is not the ring's zero, but may stand for 0.
    fn divide(&self, context: &Context, a: Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// The sign of the real number, or `None` if that is 0.
    fn sign(&self, context: &Context, a: &Self::Element) -> Result<Option<Sign>>;

    /// About how much memory the digits of `a` take.
    fn bytes(&self, a: &Self::Element) -> u64;

    /// A polynomial that is cheaper to evaluate, and stands for `f` times a positive number.
    fn simplify(&self, _context: &Context, f: Vec<Self::Element>) -> Result<Vec<Self::Element>> {
        Ok(f)
    }

    /// The sign of `f(x)`, or `None` if that is 0.
    fn sign_at(&self, context: &Context, f: &[Self::Element], x: &Dyadic) -> Result<Option<Sign>> {
        let grid = x.exponent().min(0);
        limits::check_bits("an exact value", (x.magnitude().max(1) - grid) as u64 * f.len() as u64)?;
        let (point, mut sum) = (x.units(grid), Self::Element::default());
        for (a, k) in f.iter().rev().zip(0..) {
            let term = self.scale(context, a.clone(), &shifted(&Integer::from(1), -grid * k))?;
            sum = self.add(context, self.scale(context, sum, &point)?, &term)?;
        }
        self.sign(context, &sum)
    }
}

type Poly<R> = Vec<<R as Ring>::Element>;

/// Positive multiples of f, f', and then each negated remainder of the two before, down to gcd(f, f').
/// No leading coefficient stands for 0, so the sequence is empty if all of f does.
pub fn sturm_sequence<R: Ring>(context: &Context, ring: &R, f: &[R::Element]) -> Result<Vec<Poly<R>>> {
    let Some((len, _)) = real_len(context, ring, f)? else { return Ok(Vec::new()) };
    let f = &f[..len];
    let mut sequence = vec![ring.simplify(context, f.to_vec())?];
    let slope = f.iter().enumerate().skip(1).map(|(k, a)| ring.scale(context, a.clone(), &k.into()));
    let (mut signs, mut len, mut held) = (Signs::default(), f.len(), 0);
    walk(context, ring, f.to_vec(), slope.collect::<Result<_>>()?, |member, lead| {
        let factor = Integer::from(if signs.advance(len - member.len(), lead) { -1 } else { 1 });
        let signed = member.iter().map(|a| ring.scale(context, a.clone(), &factor));
        let signed = ring.simplify(context, signed.collect::<Result<_>>()?)?;
        held += signed.iter().map(|a| ring.bytes(a)).sum::<u64>();
        len = member.len();
        sequence.push(signed);
        context.reserve(held)
    })?;
    Ok(sequence)
}

/// A multiple of the gcd of the real polynomials. The leading coefficient of `f` does not stand for 0, and neither
/// does that of the result.
pub fn real_gcd<R: Ring>(context: &Context, ring: &R, f: Poly<R>, g: Poly<R>) -> Result<Poly<R>> {
    let mut g = if g.len() >= f.len() { pseudo_remainder(context, ring, g, &f)? } else { g };
    g.truncate(real_len(context, ring, &g)?.map_or(0, |(len, _)| len));
    let mut last = None;
    walk(context, ring, f.clone(), g, |member, _| {
        last = Some(member.to_vec());
        Ok(())
    })?;
    Ok(last.unwrap_or(f))
}

/// Gives `visit` a multiple of each member after `f` of the remainder sequence of the real polynomials, with the sign
/// of its leading coefficient. `g` is the shorter.
fn walk<R: Ring>(
    context: &Context,
    ring: &R,
    f: Poly<R>,
    g: Poly<R>,
    mut visit: impl FnMut(&[R::Element], Sign) -> Result<()>,
) -> Result<()> {
    let mut len = f.len();
    let mut chain = Chain { ring, before: f, current: g, lead: ring.one(), principal: ring.one() };
    loop {
        // The real sequence goes on with the subresultant just below the degree of its last member.
        if chain.before.len() == len {
            let Some((next, lead)) = real_len(context, ring, &chain.current)? else { return Ok(()) };
            visit(&chain.current[..next], lead)?;
            len = next;
        }
        if len == 1 {
            return Ok(());
        }
        context.reserve(8 * chain.current.iter().map(|a| ring.bytes(a)).sum::<u64>())?;
        chain.advance(context)?;
    }
}

/// A multiple of the gcd over the ring's fractions: the last member of a subresultant sequence that is not the ring's
/// zero. `a` is at least as long as `b`, and neither is zero.
pub fn last_subresultant<R: Ring>(context: &Context, ring: &R, a: Poly<R>, b: Poly<R>) -> Result<Poly<R>> {
    // The chain needs a gap in degree.
    let (before, current) =
        if a.len() == b.len() { (b.clone(), pseudo_remainder(context, ring, a, &b)?) } else { (a, b) };
    let mut chain = Chain { ring, before, current, lead: ring.one(), principal: ring.one() };
    while chain.current.len() > 1 {
        chain.advance(context)?;
    }
    Ok(if chain.current.is_empty() { chain.before } else { chain.current })
}

/// The length of `f` without the leading coefficients that stand for 0, and the sign of the next.
pub fn real_len<R: Ring>(context: &Context, ring: &R, f: &[R::Element]) -> Result<Option<(usize, Sign)>> {
    for (k, a) in f.iter().enumerate().rev() {
        if let Some(sign) = ring.sign(context, a)? {
            return Ok(Some((k + 1, sign)));
        }
    }
    Ok(None)
}

/// Two neighbours in Collins and Brown's sequence: `current` is the subresultant whose index is one
/// below the degree of `before`.
struct Chain<'a, R: Ring> {
    ring: &'a R,
    before: Poly<R>,
    current: Poly<R>,
    /// The leading coefficient of `before`, and the principal subresultant of its degree. Both start at 1.
    lead: R::Element,
    principal: R::Element,
}

impl<R: Ring> Chain<'_, R> {
    /// With a gap d in degree, the pseudo-remainder is divided by `(-1)^(d+1) lead principal^d`.
    fn advance(&mut self, context: &Context) -> Result<()> {
        let (ring, gap) = (self.ring, self.before.len() - self.current.len());
        let mut divisor = ring.scale(context, self.lead.clone(), &Integer::from([-1, 1][gap % 2]))?;
        for _ in 0..gap {
            divisor = ring.multiply(context, &divisor, &self.principal)?;
        }
        let rest = pseudo_remainder(context, ring, std::mem::take(&mut self.before), &self.current)?;
        let next = rest.into_iter().map(|a| ring.divide(context, a, &divisor)).collect::<Result<_>>()?;
        self.lead = self.current[self.current.len() - 1].clone();
        // Each lead^k / principal^(k-1) up to k = d lies in the ring (Lazard).
        let mut principal = self.lead.clone();
        for _ in 1..gap {
            principal =
                ring.divide(context, ring.multiply(context, &principal, &self.lead)?, &self.principal)?;
        }
        self.principal = principal;
        self.before = std::mem::replace(&mut self.current, next);
        Ok(())
    }
}

/// The quotient of a power of `lead(g)` times `f` by `g`.
pub fn pseudo_quotient<R: Ring>(
    context: &Context,
    ring: &R,
    mut f: Poly<R>,
    g: &[R::Element],
) -> Result<Poly<R>> {
    let (lead, mut quotient) = (&g[g.len() - 1], Vec::new());
    while f.len() >= g.len() {
        for a in &mut quotient {
            *a = ring.multiply(context, a, lead)?;
        }
        quotient.push(f[f.len() - 1].clone());
        cancel_top(context, ring, &mut f, g)?;
    }
    quotient.reverse();
    Ok(quotient)
}

/// Replaces `f` by `lead(g) f` less the multiple of `g` that cancels its top.
fn cancel_top<R: Ring>(context: &Context, ring: &R, f: &mut Poly<R>, g: &[R::Element]) -> Result<()> {
    let (lead, lower) = (&g[g.len() - 1], &g[..g.len() - 1]);
    context.reserve(f.iter().map(|a| ring.bytes(a)).sum::<u64>() + f.len() as u64 * ring.bytes(lead))?;
    let top = ring.scale(context, f.pop().unwrap_or_default(), &Integer::from(-1))?;
    for a in f.iter_mut() {
        *a = ring.multiply(context, a, lead)?;
    }
    for (a, b) in f.iter_mut().rev().zip(lower.iter().rev()) {
        *a = ring.add(context, std::mem::take(a), &ring.multiply(context, &top, b)?)?;
    }
    Ok(())
}

/// The remainder of `lead(g)^(deg f - deg g + 1) f` by `g`.
fn pseudo_remainder<R: Ring>(
    context: &Context,
    ring: &R,
    mut f: Poly<R>,
    g: &[R::Element],
) -> Result<Poly<R>> {
    while f.len() >= g.len() {
        cancel_top(context, ring, &mut f, g)?;
    }
    let zero = R::Element::default();
    f.truncate(f.iter().rposition(|a| *a != zero).map_or(0, |last| last + 1));
    Ok(f)
}

/// [`Chain`]'s recurrence for the real polynomial, on signs alone: true stands for negative.
#[derive(Default)]
struct Signs {
    lead: bool,
    principal: bool,
    /// Whether the last subresultant, and the next, must be negated to join the Sturm sequence.
    negate: [bool; 2],
}

impl Signs {
    /// Takes in the next subresultant, `gap` degrees below the last, and tells whether to negate it.
    /// The one after it is the remainder times `lead^(gap+1)` over the divisor.
    fn advance(&mut self, gap: usize, lead: Sign) -> bool {
        let (lead, odd) = (lead == Sign::Negative, gap % 2 == 1);
        let divisor = !odd ^ self.lead ^ (self.principal && odd);
        let [before, current] = self.negate;
        self.negate = [current, !before ^ divisor ^ (lead && !odd)];
        (self.lead, self.principal) = (lead, if odd { lead } else { self.principal });
        current
    }
}

/// The integers.
pub struct Z;

impl Ring for Z {
    type Element = Integer;

    fn one(&self) -> Integer {
        Integer::from(1)
    }

    fn add(&self, _: &Context, a: Integer, b: &Integer) -> Result<Integer> {
        Ok(a + b)
    }

    fn scale(&self, context: &Context, a: Integer, by: &Integer) -> Result<Integer> {
        self.multiply(context, &a, by)
    }

    fn multiply(&self, context: &Context, a: &Integer, b: &Integer) -> Result<Integer> {
        limits::check_bits("a subresultant's coefficient", (magnitude(a) + magnitude(b)).max(0) as u64)?;
        context.spend(30 + multiplication_cost(magnitude(a), magnitude(b)))?;
        Ok(Integer::from(a * b))
    }

    fn divide(&self, context: &Context, a: Integer, b: &Integer) -> Result<Integer> {
        context.spend(multiplication_cost(magnitude(&a), magnitude(b)))?;
        Ok(a.div_exact(b))
    }

    fn sign(&self, _: &Context, a: &Integer) -> Result<Option<Sign>> {
        Ok(horner::sign_of(a))
    }

    fn bytes(&self, a: &Integer) -> u64 {
        8 * a.as_limbs().len() as u64
    }

    /// The content is often most of a subresultant, so finding it must be open to a timeout.
    fn simplify(&self, context: &Context, f: Vec<Integer>) -> Result<Vec<Integer>> {
        let mut content = Integer::new();
        for a in f.iter().rev() {
            context.spend(10 * multiplication_cost(magnitude(a), magnitude(&content)))?;
            content.gcd_mut(a);
        }
        f.into_iter().map(|a| self.divide(context, a, &content)).collect()
    }

    fn sign_at(&self, context: &Context, f: &[Integer], x: &Dyadic) -> Result<Option<Sign>> {
        Ok(horner::sign_of(horner::value(context, f, x)?.mantissa()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra;
    use crate::arith::random::Random;
    use rug::Rational;

    /// Z\[x\] at x = 1, where many elements vanish that are not zero.
    struct AtOne;

    impl Ring for AtOne {
        type Element = Vec<Integer>;

        fn one(&self) -> Vec<Integer> {
            vec![1.into()]
        }

        fn add(&self, _: &Context, mut a: Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
            a.resize(a.len().max(b.len()), Integer::new());
            a.iter_mut().zip(b).for_each(|(a, b)| *a += b);
            Ok(algebra::trim(&a).to_vec())
        }

        fn scale(&self, context: &Context, a: Vec<Integer>, by: &Integer) -> Result<Vec<Integer>> {
            algebra::multiply(context, &a, std::slice::from_ref(by))
        }

        fn multiply(&self, context: &Context, a: &Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
            algebra::multiply(context, a, b)
        }

        fn divide(&self, context: &Context, a: Vec<Integer>, b: &Vec<Integer>) -> Result<Vec<Integer>> {
            Ok(algebra::divide(context, &a, b)?.expect("an inexact division"))
        }

        fn sign(&self, _: &Context, a: &Vec<Integer>) -> Result<Option<Sign>> {
            Ok(horner::sign_of(&a.iter().sum()))
        }

        fn bytes(&self, _: &Vec<Integer>) -> u64 {
            0
        }
    }

    fn normalised(f: impl Iterator<Item = Rational>) -> Vec<Rational> {
        let mut f: Vec<_> = f.collect();
        f.truncate(f.iter().rposition(|a| *a != 0).map_or(0, |last| last + 1));
        let size = f.last().cloned().unwrap_or_default().abs();
        f.into_iter().map(|a| a / &size).collect()
    }

    fn euclid(f: &[Integer]) -> Vec<Vec<Rational>> {
        let mut sequence =
            [f, &algebra::testing::derivative(f)].map(|g| normalised(g.iter().map(Rational::from))).to_vec();
        while let [.., a, b] = &sequence[..]
            && let Some(lead) = b.last()
        {
            let mut rest = a.clone();
            while rest.len() >= b.len() {
                let top = rest[rest.len() - 1].clone() / lead;
                rest.iter_mut().rev().zip(b.iter().rev()).for_each(|(a, b)| *a -= top.clone() * b);
                rest.pop();
            }
            sequence.push(normalised(rest.into_iter().map(|a| -a)));
        }
        sequence.retain(|g| !g.is_empty());
        sequence
    }

    /// Sparse polynomials have gaps in their sequences, and other gaps at x = 1 than in Z\[x\].
    #[test]
    fn both_rings_give_euclids_sequence() {
        let mut random = Random::new(1);
        for round in 0..1500 {
            let mut sparse = || random.integer(2) * u32::from(random.below(3) == 0);
            let f: Vec<_> = (0..1 + round % 11).map(|_| sparse()).collect();
            let lift = |a: &Integer| {
                let slope = sparse();
                algebra::trim(&[a.clone() - &slope, slope]).to_vec()
            };
            let lifted: Vec<_> = f.iter().map(lift).collect();
            let x = Dyadic::new(random.integer(3), -1);
            Context::testing(|context| {
                let (plain, generic) =
                    (sturm_sequence(context, &Z, &f)?, sturm_sequence(context, &AtOne, &lifted)?);
                let found: Vec<_> = plain.iter().map(|g| normalised(g.iter().map(Rational::from))).collect();
                assert_eq!(found, euclid(&f));
                let at_one = |a: &Vec<Integer>| Rational::from(a.iter().sum::<Integer>());
                assert_eq!(
                    generic.iter().map(|g| normalised(g.iter().map(at_one))).collect::<Vec<_>>(),
                    found
                );
                for (g, h) in plain.iter().zip(&generic) {
                    assert_eq!(Z.sign_at(context, g, &x)?, AtOne.sign_at(context, h, &x)?);
                }
                Ok(())
            });
        }
    }
}
