//! Images in one variable, and what is read from them.

use super::direction::{Direction, Layout};
use crate::algebra::basic::filled;
use crate::algebra::modular::{self, Factors, Field, Residue};
use crate::algebra::sparse::MPoly;
use crate::arith::random::Random;
use crate::control::{Context, Result};
use smallvec::SmallVec;

/// Below this degree, one image is quicker than the dense methods for one variable, which have to convert first.
pub const SHORT_DEGREE: u32 = 24;

/// Multiplies each of `values` by its monomial at `point`.
pub fn times_monomials<'a>(
    context: &Context,
    field: Field,
    point: &[Residue],
    degrees: &[u32],
    rows: impl Iterator<Item = &'a [u32]>,
    values: &mut [Residue],
) -> Result<()> {
    // Each variable has a table of its powers, unless that would be longer than the work that it saves.
    let (mut powers, mut tabled, mut high) =
        (SmallVec::<[Residue; 64]>::new(), SmallVec::<[_; 8]>::new(), Vec::new());
    for (v, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        if degree as usize > 16 * values.len() {
            high.push(v);
            continue;
        }
        context.reserve(16 * (powers.len() as u64 + u64::from(degree)))?;
        context.spend(4 * degree as usize)?;
        tabled.push((v, powers.len()));
        powers.extend(field.powers(point[v]).take(degree as usize + 1));
    }
    let (powers, tabled) = (&powers[..], &tabled[..]);
    for (value, row) in values.iter_mut().zip(rows) {
        context.spend(2 + 2 * tabled.len() + 150 * high.len())?;
        *value = tabled.iter().fold(*value, |x, &(v, start)| field.mul(x, powers[start + row[v] as usize]));
        *value = high.iter().fold(*value, |x, &v| field.mul(x, field.pow(point[v], row[v].into())));
    }
    Ok(())
}

/// The value of each term at a point, which depends on the prime alone. An image in any direction is a sum of them.
pub struct Sample {
    pub field: Field,
    pub point: SmallVec<[Residue; 8]>,
    pub values: Vec<Residue>,
}

impl Sample {
    pub fn new(context: &Context, field: Field, polys: &[&MPoly]) -> Result<Sample> {
        let mut random = Random::new(field.prime());
        let coordinate = |_| field.residue(1 + random.below(field.prime() - 1));
        let point: SmallVec<_> = (0..polys[0].variables()).map(coordinate).collect();
        let terms = polys.iter().map(|f| f.len()).sum();
        context.reserve(8 * terms as u64)?;
        let mut values = Vec::with_capacity(terms);
        for f in polys {
            let start = values.len();
            for c in f.coefficients() {
                context.spend(2 + c.limbs())?;
                values.push(c.residue(field));
            }
            times_monomials(context, field, &point, f.degrees(), f.rows(), &mut values[start..])?;
        }
        Ok(Sample { field, point, values })
    }

    /// The sum of each slot.
    pub fn sums(&self, context: &Context, layout: &Layout) -> Result<Vec<Residue>> {
        let mut sums = filled(context, layout.len(), Residue::ZERO)?;
        context.spend(2 * self.values.len())?;
        for (&slot, &value) in layout.slots.iter().zip(&self.values) {
            sums[slot as usize] = self.field.add(sums[slot as usize], value);
        }
        Ok(sums)
    }
}

/// The monic gcd of two images, or the repeated factors of one. There are none if the gcd is 1.
pub fn divisors(context: &Context, field: Field, layout: &Layout, sums: &[Residue]) -> Result<Factors> {
    let image = |poly: usize| {
        let image = &sums[layout.range(poly)];
        &image[..image.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1)]
    };
    context.reserve(64 * sums.len() as u64)?;
    if layout.lens.len() == 1 {
        return if image(0).len() < 3 {
            Ok(Vec::new())
        } else {
            modular::repeated_factors(context, field, image(0))
        };
    }
    let gcd = modular::gcd(context, field, image(0).to_vec(), image(1).to_vec())?;
    Ok(if gcd.len() > 1 { vec![(gcd, 1)] } else { Vec::new() })
}

/// Whether one image proves that no common factor of two polynomials, or no repeated factor of one, has
/// `variable` in it. The image must keep the degree of the first polynomial.
pub fn are_coprime_in(context: &Context, polys: &[&MPoly], variable: usize) -> Result<bool> {
    let layout = Layout::new(context, polys, |row| row[variable].into())?;
    // A power of the variable itself is not in the image.
    if layout.bottoms.iter().all(|&low| low > 0) {
        return Ok(false);
    }
    let sums = Sample::new(context, Field::FIRST, polys)?.sums(context, &layout)?;
    Ok(!sums[layout.lens[0] - 1].is_zero() && divisors(context, Field::FIRST, &layout, &sums)?.is_empty())
}

/// What is interpolated. A gcd can be had from either of its cofactors, which may have far fewer terms.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Divisors,
    /// The image of this polynomial over the monic gcd.
    Cofactor(usize),
}

/// A direction, with the lengths and multiplicities of the divisors that every image along it should show.
pub struct Shape<'a> {
    pub direction: &'a Direction,
    pub divisors: SmallVec<[(usize, usize); 4]>,
}

impl<'a> Shape<'a> {
    /// The shape of one image, unless the prime divides the anchor's lone term.
    pub fn new(context: &Context, sample: &Sample, direction: &'a Direction) -> Result<Option<Shape<'a>>> {
        let (layout, sums) = (&direction.layout, sample.sums(context, &direction.layout)?);
        if sums[layout.range(direction.anchor.0).end - 1].is_zero() {
            return Ok(None);
        }
        let found = divisors(context, sample.field, layout, &sums)?;
        Ok(Some(Shape { direction, divisors: found.iter().map(|(g, power)| (g.len(), *power)).collect() }))
    }

    /// The targets of which any one is enough.
    pub fn targets(&self) -> &'static [Target] {
        let all = &[Target::Divisors, Target::Cofactor(0), Target::Cofactor(1)];
        if self.direction.layout.lens.len() == 2
            && self.direction.layout.lens.iter().all(|&len| len >= self.divisors[0].0)
        {
            all
        } else {
            &all[..1]
        }
    }

    /// The length and the multiplicity of each polynomial of a target. Their coefficients are called columns.
    pub fn parts(&self, target: Target) -> SmallVec<[(usize, usize); 4]> {
        match target {
            Target::Divisors => self.divisors.clone(),
            Target::Cofactor(poly) => {
                smallvec::smallvec![(self.direction.layout.lens[poly] + 1 - self.divisors[0].0, 1)]
            }
        }
    }

    /// The number of columns of a target.
    pub fn width(&self, target: Target) -> usize {
        self.parts(target).iter().map(|(len, _)| len).sum()
    }

    /// Estimated nanoseconds for [`columns`](Self::columns).
    pub fn cost(&self) -> f64 {
        let longest = self.direction.layout.lens.iter().copied().fold(0, usize::max);
        (150 + modular::gcd_cost(longest) * (1 + self.divisors.len()) / 2) as f64
    }

    /// Sets `columns` to those of the targets, one after the other, and tells whether the image has this shape.
    pub fn columns(
        &self,
        context: &Context,
        field: Field,
        sums: &[Residue],
        targets: &[Target],
        columns: &mut Vec<Residue>,
    ) -> Result<bool> {
        let layout = &self.direction.layout;
        let found = divisors(context, field, layout, sums)?;
        if !found.iter().map(|(g, power)| (g.len(), *power)).eq(self.divisors.iter().copied()) {
            return Ok(false);
        }
        columns.clear();
        for &target in targets {
            match target {
                Target::Divisors => found.iter().for_each(|(g, _)| columns.extend_from_slice(g)),
                Target::Cofactor(poly) => {
                    columns.extend(modular::quotient(
                        context,
                        field,
                        &sums[layout.range(poly)],
                        &found[0].0,
                    )?);
                }
            }
        }
        Ok(true)
    }
}

/// The terms of one polynomial of a target, up to a monomial, at the point of a [`Sample`] times the variables.
#[derive(Default, PartialEq)]
pub struct Support {
    /// The power of y of each term.
    pub columns: Vec<u32>,
    /// The exponents, term after term. They may be negative, and that of the pivot is left 0.
    pub exponents: Vec<i64>,
}

/// The coefficients of each polynomial of a target, in the order of its [`Support`].
pub type Coefficients = Vec<Vec<Residue>>;
