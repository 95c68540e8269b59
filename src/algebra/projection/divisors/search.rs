//! The choice between dense and sparse interpolation, and the loop over primes.

use super::dense::{Dense, Plan};
use super::direction::{Direction, degrees};
use super::images::{Coefficients, Sample, Shape, Support, Target};
use super::lift::{Guess, Lift};
use super::sparse::{Failure, Sparse};
use crate::algebra::modular::{self, Primes};
use crate::algebra::sparse::{Coefficient, MPoly};
use crate::control::{Context, Error, Result};

/// The first direction avoids variables of a degree above this, or above four times the root of the number of
/// terms, so that its gcd costs no more than its evaluation.
const LEAST_REACH: u32 = 16;
/// Dense interpolation is not considered for a degree above this many times the number of terms.
const DENSE_DEGREE_PER_TERM: usize = 4;
/// Sparse interpolation spreads the terms over this many times the root of their number of powers of y. More
/// columns need fewer images, but each has a longer gcd.
const SPREAD: f64 = 1.0;
/// Hashes collide once in about 2^32 pairs of terms, unless the exponents are multiples of vast powers of two. The
/// search ends after this many collisions.
const MOST_COLLISIONS: usize = 64;

/// Finds the gcd of two polynomials or the repeated factors of one, and gives what `prove` makes of them. It is
/// `None` if there are none. `prove` must give `None` unless the guess divides.
///
/// The polynomials are primitive, no variable divides them, and two variables at least occur in them.
pub fn search<T>(
    context: &Context,
    polys: &[&MPoly],
    prove: impl Fn(Guess) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let terms: usize = polys.iter().map(|f| f.len()).sum();
    let reach = LEAST_REACH.max(4 * terms.isqrt() as u32);
    let first = Direction::plain(context, polys, 0, reach)?;
    let mut search = Search { context, polys, terms, reach, primes: modular::primes(), collisions: 0, prove };
    loop {
        let field = search.primes.next().ok_or_else(modular::out_of_primes)?;
        let sample = Sample::new(context, field, polys)?;
        match Shape::new(context, &sample, &first)? {
            Some(shape) if shape.divisors.is_empty() => return Ok(None),
            Some(shape) => {
                if let Some(answer) = search.attempt(&sample, &shape)? {
                    return Ok(Some(answer));
                }
            }
            None => {}
        }
    }
}

struct Search<'a, P> {
    context: &'a Context<'a>,
    polys: &'a [&'a MPoly],
    terms: usize,
    reach: u32,
    primes: Primes,
    collisions: usize,
    prove: P,
}

impl<T, P: Fn(Guess) -> Result<Option<T>>> Search<'_, P> {
    /// Starts from one prime. It gives up at the first sign that some prime or point was unlucky.
    fn attempt(&mut self, sample: &Sample, shape: &Shape) -> Result<Option<T>> {
        let (context, polys) = (self.context, self.polys);
        // A cofactor of span 0 is 1 if it belongs to the anchor. The other may be any polynomial of span 0.
        for &target in shape.targets().iter().filter(|&&target| shape.width(target) == 1) {
            let Target::Cofactor(poly) = target else { continue };
            let answer = (self.prove)(Guess::Cofactor(poly, polys[0].constant_like(Coefficient::ONE)))?;
            if answer.is_some() || poly == shape.direction.anchor.0 {
                return Ok(answer);
            }
        }
        let highest = degrees(polys).into_iter().fold(0, u32::max);
        if highest as usize > DENSE_DEGREE_PER_TERM * self.terms {
            return self.by_terms(sample, shape, None).map(Option::flatten);
        }
        // The pivot is the one variable that is not interpolated, so it should have a high degree.
        let steep = (highest > self.reach)
            .then(|| Direction::plain(context, polys, highest / 4, highest))
            .transpose()?;
        let steep = steep.as_ref().map(|direction| Shape::new(context, sample, direction)).transpose()?;
        let dense_shape = steep
            .as_ref()
            .and_then(Option::as_ref)
            .filter(|steep| !steep.divisors.is_empty())
            .unwrap_or(shape);
        let plan = Plan::new(context, polys, sample, dense_shape)?;
        if plan.cost > self.sparse_cost()
            && let Some(outcome) = self.by_terms(sample, shape, Some(plan.cost as usize))?
        {
            return Ok(outcome);
        }
        match Dense::new(context, polys, dense_shape, plan) {
            Err(Error::Limit(_)) => self.by_terms(sample, shape, None).map(Option::flatten),
            dense => self.by_staircase(sample, dense_shape, &dense?),
        }
    }

    /// A guess at the nanoseconds of sparse interpolation. A factor of a sparse product has about the root of its
    /// number of terms, and the fullest column has about the root of that again.
    fn sparse_cost(&self) -> f64 {
        let terms = self.terms as f64;
        15_000.0 + terms * (20.0 + 8.0 * terms.sqrt().sqrt())
    }

    fn by_staircase(&mut self, sample: &Sample, shape: &Shape, dense: &Dense) -> Result<Option<T>> {
        let Some((supports, first)) = dense.interpolate(self.context, sample, shape)? else {
            return Ok(None);
        };
        self.lift(shape, dense.plan.target, &supports, (sample, first), dense.plan.cost, |context, sample| {
            Ok(dense
                .interpolate(context, sample, shape)?
                .filter(|found| found.0 == supports)
                .map(|found| found.1))
        })
    }

    /// The outcome of sparse interpolation, unless finding the terms takes more work than `budget`.
    fn by_terms(
        &mut self,
        sample: &Sample,
        shape: &Shape,
        budget: Option<usize>,
    ) -> Result<Option<Option<T>>> {
        let (context, polys) = (self.context, self.polys);
        let span = (SPREAD * (self.terms as f64).sqrt()) as u32;
        let is_narrow = shape.direction.layout.lens.iter().all(|&len| 2 * len < span as usize);
        let wide = if is_narrow { Direction::spread(context, polys, span)? } else { None };
        let wide = wide.as_ref().map(|direction| Shape::new(context, sample, direction)).transpose()?;
        let shape =
            wide.as_ref().and_then(Option::as_ref).filter(|wide| !wide.divisors.is_empty()).unwrap_or(shape);
        let sparse = Sparse::new(polys, shape, sample.field.prime());
        let found = match budget {
            Some(budget) => context.within(budget, |context| sparse.discover(context, sample))?,
            None => Some(sparse.discover(context, sample)?),
        };
        match found {
            None => Ok(None),
            Some(Ok((target, supports, first))) => {
                let solve =
                    |context: &Context, sample: &Sample| sparse.solve(context, sample, target, &supports);
                self.lift(shape, target, &supports, (sample, first), self.sparse_cost(), solve).map(Some)
            }
            Some(Err(failure)) => {
                self.collisions += usize::from(failure == Failure::Unreadable);
                if self.collisions > MOST_COLLISIONS {
                    return Err(Error::Limit(
                        "the exponents are too large for sparse interpolation to tell the terms apart".into(),
                    ));
                }
                Ok(Some(None))
            }
        }
    }

    /// Adds primes until a guess is proved. `image` gives the coefficients modulo one, in about `cost` nanoseconds.
    fn lift(
        &mut self,
        shape: &Shape,
        target: Target,
        supports: &[Support],
        (sample, first): (&Sample, Coefficients),
        cost: f64,
        image: impl Fn(&Context, &Sample) -> Result<Option<Coefficients>> + Sync,
    ) -> Result<Option<T>> {
        let (context, polys) = (self.context, self.polys);
        let Some(mut lift) = Lift::new(context, polys, shape, target, supports)? else { return Ok(None) };
        lift.push(context, sample.field, lift.normalise(context, sample, first)?)?;
        loop {
            if let Some(answer) = lift.guess(context)?.map(&self.prove).transpose()?.flatten() {
                return Ok(Some(answer));
            } else if lift.is_hopeless() {
                return Ok(None);
            }
            let fields = self.primes.take_fields(context, 1 + lift.primes() / 4)?;
            let found =
                context.map(&fields, (cost * (fields.len() - 1) as f64) as usize, |context, &field| {
                    let sample = Sample::new(context, field, polys)?;
                    image(context, &sample)?.map(|found| lift.normalise(context, &sample, found)).transpose()
                })?;
            for (field, found) in fields.into_iter().zip(found) {
                let Some(found) = found else { return Ok(None) };
                lift.push(context, field, found)?;
            }
        }
    }
}
