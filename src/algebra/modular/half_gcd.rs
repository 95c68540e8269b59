//! Many steps of Euclid's algorithm at once, in nearly linear time.
//!
//! The quotients that lower the degree by k in all depend on the leading 2k + 1 coefficients alone.
//! So they are found from those, as a matrix, which is then applied to the whole polynomials.

use super::arithmetic::TRANSFORM_LEN;
use super::transform::Transform;
use super::{Field, Residue, divide, multiply, subtract, trim};
use crate::control::{Context, Result};

/// A drop in degree up to this is made one quotient at a time: transforms do not pay for its halves.
const STEPWISE_DROP: usize = 63;
/// The length of a matrix's entries from which it is applied by transforms: a quarter of the length for
/// one product, since the four products share their transforms.
const MATRIX_TRANSFORM_LEN: usize = TRANSFORM_LEN / 4;

type Pair = [Vec<Residue>; 2];

/// A product of Euclidean steps, by rows. Its last entry has the highest degree, which is the drop.
struct Matrix([Pair; 2]);

impl Matrix {
    fn identity(field: Field) -> Matrix {
        Matrix([[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]])
    }

    fn degree(&self) -> usize {
        self.0[1][1].len() - 1
    }

    /// Makes one step on `pair`, and records it.
    fn step(&mut self, context: &Context, field: Field, pair: &mut Pair) -> Result<()> {
        let (quotient, remainder) = divide(context, field, &pair[0], &pair[1])?;
        pair[0] = std::mem::replace(&mut pair[1], remainder);
        let [upper, lower] = &mut self.0;
        for (x, y) in upper.iter_mut().zip(lower) {
            *x = subtract(field, std::mem::take(x), &multiply(context, field, &quotient, y)?);
        }
        self.0.swap(0, 1);
        Ok(())
    }

    /// The products with `columns`, which must be known to have at most `len` coefficients: the terms
    /// that cancel may then wrap around.
    fn apply<const N: usize>(
        &self,
        context: &Context,
        field: Field,
        columns: [[&[Residue]; 2]; N],
        len: usize,
    ) -> Result<[Pair; N]> {
        let mut products = std::array::from_fn(|_| Pair::default());
        if self.degree() < MATRIX_TRANSFORM_LEN {
            for (product, [a, b]) in products.iter_mut().zip(columns) {
                for (entry, [u, v]) in product.iter_mut().zip(&self.0) {
                    let negated: Vec<_> = v.iter().map(|&c| field.neg(c)).collect();
                    *entry = subtract(
                        field,
                        multiply(context, field, u, a)?,
                        &multiply(context, field, &negated, b)?,
                    );
                }
            }
            return Ok(products);
        }
        let size = len.next_power_of_two();
        context.reserve(8 * 16 * size as u64)?;
        let transform = Transform::new(context, field, size)?;
        let values = |f: &[Residue]| transform.evaluate(context, f, size, 0);
        let [[s, t], [u, v]] = &self.0;
        let rows = [[values(s)?, values(t)?], [values(u)?, values(v)?]];
        for (product, [a, b]) in products.iter_mut().zip(columns) {
            let (a, b) = (values(a)?, values(b)?);
            for (entry, [u, v]) in product.iter_mut().zip(&rows) {
                let terms = u.iter().zip(&a).zip(v.iter().zip(&b));
                *entry = terms.map(|((u, &a), (v, &b))| field.shrink(u.wide(a) + v.wide(b))).collect();
                transform.restore(context, entry, 0)?;
                trim(entry);
            }
        }
        Ok(products)
    }

    /// The remainders that the steps lead to from `a` and `b`.
    fn advance(&self, context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Pair> {
        let [pair] = self.apply(context, field, [[a, b]], a.len() - self.degree())?;
        Ok(pair)
    }

    /// The steps of `earlier`, and then these.
    fn after(&self, context: &Context, field: Field, earlier: &Matrix) -> Result<Matrix> {
        let [[s, t], [u, v]] = &earlier.0;
        let len = self.degree() + earlier.degree() + 1;
        let [[s, u], [t, v]] = self.apply(context, field, [[s, u], [t, v]], len)?;
        Ok(Matrix([[s, t], [u, v]]))
    }
}

/// The steps from `a` and a shorter `b` to the remainders with deg c >= deg a - `drop` > deg d.
/// The recursion is as deep as `drop` has bits.
fn steps(context: &Context, field: Field, a: &[Residue], b: &[Residue], drop: usize) -> Result<Matrix> {
    if b.len() + drop < a.len() || b.is_empty() {
        return Ok(Matrix::identity(field));
    }
    let ignored = a.len().saturating_sub(2 * drop + 1);
    let (a, b) = (&a[ignored..], &b[ignored..]);
    let least_len = a.len() - drop;
    if drop <= STEPWISE_DROP {
        let (mut matrix, mut pair) = (Matrix::identity(field), [a.to_vec(), b.to_vec()]);
        while pair[1].len() >= least_len {
            matrix.step(context, field, &mut pair)?;
        }
        return Ok(matrix);
    }
    let mut first = steps(context, field, a, b, filling(drop))?;
    let mut pair = first.advance(context, field, a, b)?;
    if pair[1].len() < least_len {
        return Ok(first);
    }
    first.step(context, field, &mut pair)?;
    steps(context, field, &pair[0], &pair[1], pair[0].len() - least_len)?.after(context, field, &first)
}

/// The largest drop below `bound` whose matrix just fills a transform. Two such halves and the
/// step between them make the next one.
fn filling(bound: usize) -> usize {
    (1 << bound.ilog2()) - 1
}

/// Two consecutive remainders of `a` and a shorter `b`, from a third to two thirds of the way down.
pub(super) fn leap(context: &Context, field: Field, a: &[Residue], b: &[Residue]) -> Result<Pair> {
    steps(context, field, a, b, filling(2 * a.len() / 3))?.advance(context, field, a, b)
}

/// The inverse of `a` modulo `modulus`, of lower degree, or `None` if they have a common factor.
/// A zero `modulus` is an error.
pub fn inverse(
    context: &Context,
    field: Field,
    a: &[Residue],
    modulus: &[Residue],
) -> Result<Option<Vec<Residue>>> {
    let a = super::remainder(context, field, a, modulus)?;
    let matrix = steps(context, field, modulus, &a, modulus.len() - 1)?;
    if matrix.degree() < modulus.len() - 1 {
        return Ok(None);
    }
    // The first row gives the last remainder, a constant, so its constant terms are enough.
    let [u, v] = &matrix.0[0];
    let constant = |f: &[Residue]| f.first().copied().unwrap_or_default();
    let scale =
        field.invert(field.shrink(constant(u).wide(constant(modulus)) + constant(v).wide(constant(&a))));
    Ok(Some(v.iter().map(|&c| field.mul(c, scale)).collect()))
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::super::{gcd, remainder};
    use super::*;

    const FIELD: Field = Field::FIRST;

    /// Two polynomials whose remainders end in `last`, by quotients of degree up to `jump`.
    fn planted(
        context: &Context,
        random: &mut Random,
        last: &[Residue],
        len: usize,
        jump: usize,
    ) -> Result<Pair> {
        let (mut a, mut b) = (last.to_vec(), Vec::new());
        while a.len() < len {
            let degree = if random.below(4) == 0 { 1 + random.below(jump) } else { 1 };
            let quotient = random.residues(FIELD, degree + 1, 2);
            (a, b) = (subtract(FIELD, multiply(context, FIELD, &quotient, &a)?, &b), a);
        }
        Ok([a, b])
    }

    #[test]
    fn the_steps_end_where_euclid_does() {
        let mut random = Random(11);
        Context::testing(|context| {
            for round in 0..150 {
                let (common, len) = (1 + random.below(200), 201 + random.below(600));
                let last = random.residues(FIELD, common, 1);
                let [a, b] = match round % 5 {
                    0 => [len, common].map(|len| random.residues(FIELD, len, 60)),
                    kind => planted(context, &mut random, &last, len, [1, 3, 40, 300][kind - 1])?,
                };
                let drop = random.below(a.len());
                let (mut c, mut d) = (a.clone(), b.clone());
                while d.len() + drop >= a.len() {
                    (d, c) = (remainder(context, FIELD, &c, &d)?, d);
                }
                assert_eq!(steps(context, FIELD, &a, &b, drop)?.advance(context, FIELD, &a, &b)?, [c, d]);
            }
            Ok(())
        });
    }

    #[test]
    fn planted_gcds_of_high_degree_are_found() {
        let mut random = Random(12);
        Context::testing(|context| {
            for (common, jump) in [(1, 1), (2, 5), (3000, 1), (700, 900), (7900, 2)] {
                let mut last = random.residues(FIELD, common, 1);
                last[common - 1] = FIELD.one();
                let [a, b] = planted(context, &mut random, &last, 8000, jump)?;
                assert_eq!(gcd(context, FIELD, b, a)?, last);
            }
            Ok(())
        });
    }

    #[test]
    fn inverses_exist_just_for_coprime_polynomials() {
        let mut random = Random(13);
        Context::testing(|context| {
            for len in [2, 3, 10, 64, 65, 66, 500] {
                for other in [1, len - 1, len, 2 * len] {
                    let (modulus, a) = (random.residues(FIELD, len, 1), random.residues(FIELD, other, 1));
                    let found = inverse(context, FIELD, &a, &modulus)?.unwrap();
                    assert!(found.len() < len);
                    let product = multiply(context, FIELD, &a, &found)?;
                    assert_eq!(remainder(context, FIELD, &product, &modulus)?, [FIELD.one()]);
                }
                let last = random.residues(FIELD, 2, 1);
                let [modulus, a] = planted(context, &mut random, &last, len, 3)?;
                assert_eq!(inverse(context, FIELD, &a, &modulus)?, None);
            }
            assert_eq!(inverse(context, FIELD, &[FIELD.one()], &[FIELD.one()])?, Some(Vec::new()));
            Ok(())
        });
    }
}
