//! The repeated roots of a polynomial over Q(alpha), by two modular methods that take turns.
//!
//! [`Monic`] lifts the factors themselves. It is fast if they are short, but where alpha has a high degree,
//! as over the critical points of a curve, they can be hundreds of times longer than the polynomial.
//! [`Chain`] takes subresultants, which stay short, but it needs one for each degree of a gcd. Neither the
//! length of the factors nor the degree of the gcd is known beforehand. The cost of each method's next
//! step is known, so the one that would then have done less work takes it.

use super::chain::{Chain, subresultant_cost};
use super::fibre::Fibre;
use super::monic::{self, Monic};
use super::square_free;
use crate::control::{Context, Error, Result};
use crate::source::Factor;
use std::sync::Arc;

/// A nanosecond of the monic method counts as this many. If it wins, it mostly wins in its first rounds.
const MONIC_WEIGHT: usize = 2;
/// The solver does not count what approximations of alpha cost it, which at a high degree is most of
/// its time. So a subresultant is priced this many times lower (crossing-20-16).
const DISCOUNT: usize = 16;

/// One conjugate's share of the estimated nanoseconds for [`factors`] to find `f` square-free.
pub fn cost(f: &Fibre) -> usize {
    let prime = square_free::cost(f.point.polynomial().len(), f.rows(), 1);
    prime.min(subresultant_cost(f, 0) / DISCOUNT) / f.family.conjugates
}

/// Coprime square-free factors, if `f` has a repeated root.
pub fn factors(context: &Context, f: &Fibre) -> Result<Option<Vec<Factor>>> {
    let factors = by_turns(context, &f.primitive(context)?)?;
    Ok(factors.iter().any(|&(_, multiplicity)| multiplicity > 1).then_some(factors))
}

/// A method that is past a limit leaves the rest to the other.
fn by_turns(context: &Context, f: &Fibre) -> Result<Vec<Factor>> {
    let share =
        |factors: monic::Factors| factors.into_iter().map(|(f, power)| (Arc::new(f) as _, power)).collect();
    let (mut monic, mut chain) = (Monic::new(context, f)?, Chain::new(f.clone()));
    // The estimated work of each method so far, or `None` once it has dropped out.
    let mut done = [Some(0usize); 2];
    loop {
        let costs = [monic.cost().saturating_mul(MONIC_WEIGHT), chain.cost()];
        let after = [0, 1].map(|i| done[i].map(|work| work.saturating_add(costs[i])));
        let turn = usize::from(after[0].is_none_or(|monic| after[1].is_some_and(|chain| chain < monic)));
        let found =
            if turn == 0 { monic.round(context).map(|found| found.map(share)) } else { chain.step(context) };
        match found {
            Ok(Some(factors)) => return Ok(factors),
            Ok(None) => done[turn] = after[turn],
            Err(Error::Limit(_)) if done[1 - turn].is_some() => done[turn] = None,
            Err(error) => return Err(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::family::Family;
    use super::super::point::Point;
    use super::super::rows;
    use super::*;
    use crate::arith::random::Random;
    use rug::{Integer, Rational};

    /// Each planted root is `c` or `c alpha` for an integer c, with `alpha^2 = 2`. A multiple of `x^2 - 2` is
    /// added to the polynomial, so that it is square-free in `Z[x][y]`.
    #[test]
    fn both_methods_give_each_planted_root_its_multiplicity() {
        let mut random = Random::new(15);
        for round in 0..60 {
            let powers: Vec<usize> = (0..1 + round % 3).map(|_| 1 + random.below(4) as usize).collect();
            Context::testing(|context| {
                let mut f = vec![vec![Integer::from(3), Integer::from(round % 2)]];
                for (c, &power) in (1i32..).zip(&powers) {
                    let root = if c == 2 { vec![0.into(), (-c).into()] } else { vec![(-c).into()] };
                    for _ in 0..power {
                        f = rows::multiply(context, &f, &[root.clone(), vec![1.into()]])?;
                    }
                }
                f[0].resize(8, Integer::new());
                f[0][0] -= 2;
                f[0][2] += 1;
                let f =
                    Fibre::new(context, Arc::new(Point::square_root(2.into())), Arc::new(Family::new(f, 1)))?;
                let mut chain = Chain::new(f.clone());
                let by_chain =
                    std::iter::repeat_with(|| chain.step(context).unwrap()).flatten().next().unwrap();
                let exact = Monic::new(context, &f)?.finish(context)?;
                let by_monic: Vec<Factor> =
                    exact.into_iter().map(|(f, power)| (Arc::new(f) as _, power)).collect();
                for factors in [by_chain, by_monic, by_turns(context, &f)?] {
                    assert_eq!(factors.iter().map(|(f, _)| f.degree()).sum::<usize>(), powers.len());
                    for (factor, power) in factors {
                        assert_eq!(factor.degree(), powers.iter().filter(|&&p| p == power).count());
                        // The monic factor is the product of y - root over the planted roots of this power.
                        let roots = (1..).zip(&powers).filter(|(_, p)| **p == power).map(|(c, _)| c);
                        let sum: f64 =
                            roots.map(|c| f64::from(c) * if c == 2 { 2f64.sqrt() } else { 1.0 }).sum();
                        let (values, k) = (factor.approximate(context, 4096)?.values, factor.degree());
                        assert!((Rational::from((&values[k - 1], &values[k])).to_f64() + sum).abs() < 1e-12);
                        assert_eq!(factor.has_root(context, &1.into())?, Some(powers[0] == power));
                    }
                }
                Ok(())
            });
        }
    }
}
