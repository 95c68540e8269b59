//! From the terms of a target modulo primes to a guess over Z.

use super::direction::{degrees, height};
use super::images::{Coefficients, Sample, Shape, Support, Target, times_monomials};
use crate::algebra::lifting;
use crate::algebra::modular::{self, Factors, Field};
use crate::algebra::sparse::{self, Coefficient, MPoly, Row, zero_row};
use crate::control::{Context, Result};
use rug::Integer;

/// Primitive polynomials with positive leading coefficients, whose spans are those that an image shows.
pub enum Guess {
    /// The gcd, or the repeated factors, each with its multiplicity.
    Divisors(Vec<(MPoly, usize)>),
    /// One of the two polynomials, by its place, and its quotient by the gcd.
    Cofactor(usize, MPoly),
}

/// The monomials of one polynomial of a target, with no common factor.
struct Skeleton {
    /// The exponents, term after term.
    rows: Vec<u32>,
    degrees: Row,
    /// The terms, in ascending order of their monomials.
    order: Vec<usize>,
    multiplicity: usize,
}

impl Skeleton {
    /// `None` if the monomials cannot be those of a factor with `len` columns.
    fn new(
        context: &Context,
        shape: &Shape,
        support: &Support,
        (len, multiplicity): (usize, usize),
        most: &[u32],
    ) -> Result<Option<Skeleton>> {
        let (weights, pivot, variables) = (&shape.direction.weights, shape.direction.pivot, most.len());
        if support.columns.first() != Some(&0) || support.columns.last() != Some(&(len as u32 - 1)) {
            return Ok(None);
        }
        context.reserve(16 * support.exponents.len() as u64)?;
        let (mut exponents, mut lowest) = (support.exponents.clone(), vec![i64::MAX; variables]);
        for (row, &column) in exponents.chunks_mut(variables).zip(&support.columns) {
            context.spend(10 + 6 * variables)?;
            row[pivot] = weights[pivot]
                * (i64::from(column) - weights.iter().zip(&*row).map(|(w, e)| w * e).sum::<i64>());
            lowest.iter_mut().zip(&*row).for_each(|(low, &e)| *low = e.min(*low));
        }
        let (mut rows, mut degrees) = (Vec::with_capacity(exponents.len()), zero_row(variables));
        for row in exponents.chunks(variables) {
            for v in 0..variables {
                let Some(e) = u32::try_from(row[v] - lowest[v]).ok().filter(|&e| e <= most[v]) else {
                    return Ok(None);
                };
                degrees[v] = degrees[v].max(e);
                rows.push(e);
            }
        }
        let row = |term: usize| &rows[term * variables..][..variables];
        let mut order: Vec<_> = (0..support.columns.len()).collect();
        sparse::sort(context, &mut order, |&s, &t| sparse::compare(row(s), row(t)))?;
        Ok(Some(Skeleton { rows, degrees, order, multiplicity }))
    }

    fn row(&self, term: usize) -> &[u32] {
        &self.rows[term * self.degrees.len()..][..self.degrees.len()]
    }
}

/// The images of a target so far.
pub struct Lift<'a> {
    shape: &'a Shape<'a>,
    target: Target,
    skeletons: Vec<Skeleton>,
    /// A multiple of the leading coefficient of each polynomial of the target.
    leading: Integer,
    /// The number of primes that is certainly enough.
    enough: usize,
    fields: Vec<Field>,
    images: Vec<Factors>,
}

impl<'a> Lift<'a> {
    /// `None` if the supports cannot be those of factors.
    pub fn new(
        context: &Context,
        polys: &[&MPoly],
        shape: &'a Shape,
        target: Target,
        supports: &[Support],
    ) -> Result<Option<Lift<'a>>> {
        let most = degrees(polys);
        let skeleton = |(support, part)| Skeleton::new(context, shape, support, part, &most);
        let Some(skeletons) =
            supports.iter().zip(shape.parts(target)).map(skeleton).collect::<Result<_>>()?
        else {
            return Ok(None);
        };
        let multiples = match target {
            Target::Divisors => polys,
            Target::Cofactor(poly) => &polys[poly..=poly],
        };
        let leading = multiples
            .iter()
            .try_fold(Coefficient::Small(0), |gcd, f| gcd.gcd(context, &f.coefficients()[0]))?;
        // Scaled to that leading coefficient, a factor has at most the Mahler measure of f, and so coefficients up
        // to 2^(the sum of its degrees) times the length of f. Two words cover the length and the guess's margin.
        let f = multiples[0];
        let enough =
            modular::primes_for(f.bits() + f.degrees().iter().map(|&d| d as usize).sum::<usize>() + 128);
        Ok(Some(Lift {
            shape,
            target,
            skeletons,
            leading: leading.into(),
            enough,
            fields: Vec::new(),
            images: Vec::new(),
        }))
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// Whether right images would have given the answer by now.
    pub fn is_hopeless(&self) -> bool {
        self.primes() >= self.enough
    }

    /// The monic images, with the sample's point taken out and the terms in ascending order.
    pub fn normalise(
        &self,
        context: &Context,
        sample: &Sample,
        coefficients: Coefficients,
    ) -> Result<Factors> {
        let (field, mut inverse) = (sample.field, sample.point.clone());
        field.invert_all(&mut inverse);
        let image = |(skeleton, mut own): (&Skeleton, Vec<_>)| {
            times_monomials(
                context,
                field,
                &inverse,
                &skeleton.degrees,
                skeleton.rows.chunks(inverse.len()),
                &mut own,
            )?;
            Ok((
                modular::make_monic(field, skeleton.order.iter().map(|&term| own[term]).collect()),
                skeleton.multiplicity,
            ))
        };
        self.skeletons.iter().zip(coefficients).map(image).collect()
    }

    /// Adds the images modulo one more prime, unless it divides a leading coefficient.
    pub fn push(&mut self, context: &Context, field: Field, images: Factors) -> Result<()> {
        context.reserve(
            8 * (self.primes() as u64 + 1) * images.iter().map(|(g, _)| g.len() as u64).sum::<u64>(),
        )?;
        if images.iter().all(|(g, _)| g.last() == Some(&field.one())) {
            self.fields.push(field);
            self.images.push(images);
        }
        Ok(())
    }

    pub fn guess(&self, context: &Context) -> Result<Option<Guess>> {
        if self.fields.is_empty() {
            return Ok(None);
        }
        let Some(lifted) = lifting::guess(context, &self.fields, &self.images, &self.leading)? else {
            return Ok(None);
        };
        let mut parts = Vec::with_capacity(lifted.len());
        for (((coefficients, multiplicity), skeleton), (len, _)) in
            lifted.into_iter().zip(&self.skeletons).zip(self.shape.parts(self.target))
        {
            let mut f = MPoly::with_capacity(skeleton.degrees.len(), coefficients.len());
            for (c, &term) in coefficients.into_iter().zip(&skeleton.order).rev() {
                f.grow(context, c.into(), skeleton.row(term).iter().copied())?;
            }
            // The proof rests on the span, so it is measured on the polynomial itself.
            let heights = || f.rows().map(|row| height(&self.shape.direction.weights, row));
            if heights().max().zip(heights().min()).map(|(high, low)| high - low) != Some(len as i64 - 1) {
                return Ok(None);
            }
            parts.push((f, multiplicity));
        }
        Ok(match self.target {
            Target::Divisors => Some(Guess::Divisors(parts)),
            Target::Cofactor(poly) => parts.pop().map(|(cofactor, _)| Guess::Cofactor(poly, cofactor)),
        })
    }
}
