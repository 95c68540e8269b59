//! A polynomial in `Z[x][y]`, with the algebra on it that is the same at every conjugate of alpha.

use super::memo::Memo;
use super::rows;
use super::square_free::{self, Outcome};
use crate::algebra::{self, Bivariate};
use crate::control::{Context, Result};
use rug::Integer;
use std::ops::Range;
use std::sync::Arc;

/// The ends of the rows in use. They differ between conjugates at which different rows vanish.
type Ends = (usize, usize);

/// Each result is computed once, by the first fibre that asks for it. A modulus is a factor of the
/// defining polynomial.
#[derive(Default)]
pub struct Family {
    /// No row has a zero leading coefficient.
    pub rows: Bivariate,
    /// How many fibres share this family.
    pub conjugates: usize,
    /// About the mean length of a coefficient, in bits.
    pub mean_bits: i64,
    primitive: Memo<(), Option<Arc<Family>>>,
    /// By the stride.
    deflations: Memo<(Ends, usize), Family>,
    /// By the index.
    subresultants: Memo<(Ends, usize), Family>,
    /// By the modulus.
    norms: Memo<(Ends, Vec<Integer>), Vec<Integer>>,
    /// By the modulus and the number of primes.
    decompositions: Memo<(Ends, Vec<Integer>, usize), Decomposition>,
}

type Decomposition = Option<Outcome<Arc<Family>>>;

impl Family {
    pub fn new(rows: Bivariate, conjugates: usize) -> Family {
        let rows: Bivariate = rows.into_iter().map(rows::trimmed).collect();
        let mean_bits = (64 * rows::limbs(&rows) / rows.iter().map(Vec::len).sum::<usize>().max(1)) as i64;
        Family { rows, conjugates: conjugates.max(1), mean_bits, ..Family::default() }
    }

    /// Another polynomial, which the same fibres share.
    fn derived(&self, rows: Bivariate) -> Family {
        Family::new(rows, self.conjugates)
    }

    /// The polynomial divided by the gcd of its rows, unless that is 1.
    pub fn primitive(&self, context: &Context) -> Result<Option<Arc<Family>>> {
        let divide = |context: &Context| {
            Ok(rows::without_content(context, &self.rows)?.map(|rows| Arc::new(self.derived(rows))))
        };
        self.primitive.get(context, (), divide).map(|family| (*family).clone())
    }

    /// Every `stride`-th row of those in `range`.
    pub fn deflated(&self, context: &Context, range: &Range<usize>, stride: usize) -> Result<Arc<Family>> {
        self.deflations.get(context, ((range.start, range.end), stride), |context| {
            Ok(self.derived(rows::copy(context, self.rows[range.clone()].iter().step_by(stride))?))
        })
    }

    /// The subresultant `S_j` of the rows in `range` and their derivative in y. The last is that derivative.
    pub fn subresultant(&self, context: &Context, range: &Range<usize>, j: usize) -> Result<Arc<Family>> {
        self.subresultants.get(context, ((range.start, range.end), j), |context| {
            let f = &self.rows[range.clone()];
            let slope = rows::derivative(context, f)?;
            let is_last = j + 1 == slope.len();
            Ok(self.derived(if is_last { slope } else { algebra::subresultant(context, f, &slope, j)? }))
        })
    }

    /// The primitive part of the resultant in x of `modulus` and the rows in `range`.
    pub fn norm(
        &self,
        context: &Context,
        range: &Range<usize>,
        modulus: &[Integer],
    ) -> Result<Arc<Vec<Integer>>> {
        self.norms.get(context, ((range.start, range.end), algebra::copy(context, modulus)?), |context| {
            algebra::primitive_part(context, rows::eliminate_x(context, modulus, &self.rows[range.clone()])?)
        })
    }

    /// What [`square_free::decompose`] finds for the rows in `range` with this many primes.
    pub fn decomposition(
        &self,
        context: &Context,
        range: &Range<usize>,
        modulus: &[Integer],
        primes: usize,
    ) -> Result<Arc<Option<Outcome<Arc<Family>>>>> {
        let key = ((range.start, range.end), algebra::copy(context, modulus)?, primes);
        self.decompositions.get(context, key, |context| {
            let outcome = square_free::decompose(context, modulus, &self.rows[range.clone()], primes)?;
            Ok(outcome.map(|outcome| outcome.map(|rows| Arc::new(self.derived(rows)))))
        })
    }
}
