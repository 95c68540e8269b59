//! The loop that finds factors in Z\[x\] from their monic images modulo more and more primes.

use super::modular::{self, Factors, Field};
use super::recover::Recovery;
use super::words;
use crate::control::{Context, Result};
use rug::Integer;

/// Factors over Z, each with its multiplicity.
pub type Lifted = Vec<(Vec<Integer>, usize)>;

/// A question whose answer is some factors, and to which a prime can give too much, but never too little.
pub trait Question: Sync {
    type Answer;

    /// Estimated nanoseconds for one image.
    fn cost(&self) -> usize;

    /// The factors modulo a prime, or `None` if it divides a leading coefficient.
    fn image(&self, context: &Context, field: Field) -> Result<Option<Factors>>;

    /// A multiple of the leading coefficient of each factor.
    fn leading(&self, context: &Context) -> Result<Integer>;

    /// The answer, if the shape of the first image gives it away.
    fn shortcut(&self, _: &Context, _image: &Factors) -> Result<Option<Self::Answer>> {
        Ok(None)
    }

    /// The answer, if factors with the degrees and multiplicities of an image are the true ones.
    fn prove(&self, context: &Context, factors: Lifted) -> Result<Option<Self::Answer>>;
}

/// The degree of a gcd, or the number of roots that repeat another. It is higher for an unlucky prime.
pub fn excess(shape: impl IntoIterator<Item = (usize, usize)>) -> usize {
    shape.into_iter().map(|(len, multiplicity)| (len - 1) * (multiplicity - 1).max(1)).sum()
}

fn shape(image: &Factors) -> impl Iterator<Item = (usize, usize)> {
    image.iter().map(|(factor, multiplicity)| (factor.len(), *multiplicity))
}

/// The proved answer, or `None` if an image shows that there are no factors.
pub fn answer<Q: Question>(context: &Context, question: &Q) -> Result<Option<Q::Answer>> {
    let (mut primes, mut fields, mut images) = (modular::primes(), Vec::new(), Vec::<Factors>::new());
    let mut leading = None;
    loop {
        // A guess costs about the square of the number of primes. Between two, spend about as much.
        let (count, cost) = (fields.len(), question.cost());
        let wanted = 1 + ((1500 * count + 150 * count * count) / cost).clamp(count / 8, count / 2);
        let (batch, held) =
            (primes.take_fields(context, wanted)?, images.first().map_or(0, |i| excess(shape(i))));
        context.reserve((16 * (held as u64 + 8)).saturating_mul((count + wanted) as u64))?;
        let found =
            context.map(&batch, (wanted - 1) * cost, |context, &field| question.image(context, field))?;
        for (field, image) in batch.into_iter().zip(found).filter_map(|(field, image)| Some((field, image?)))
        {
            match images.first() {
                _ if image.is_empty() => return Ok(None),
                Some(best) if shape(best).eq(shape(&image)) => {}
                Some(best) if excess(shape(best)) < excess(shape(&image)) => continue,
                _ => (fields, images) = (Vec::new(), Vec::new()),
            }
            fields.push(field);
            images.push(image);
        }
        if images.is_empty() {
            continue;
        } else if count == 0
            && let Some(answer) = question.shortcut(context, &images[0])?
        {
            return Ok(Some(answer));
        }
        let leading = match &mut leading {
            Some(leading) => leading,
            unknown => unknown.insert(question.leading(context)?),
        };
        if let Some(factors) = guess(context, &fields, &images, leading)?
            && let Some(answer) = question.prove(context, factors)?
        {
            return Ok(Some(answer));
        }
    }
}

/// A guess at each factor, from images of one shape.
pub fn guess(
    context: &Context,
    fields: &[Field],
    images: &[Factors],
    leading: &Integer,
) -> Result<Option<Lifted>> {
    let recovery = match fields {
        [Field::FIRST] | [Field::FIRST, Field::SECOND] => None,
        _ => Some(Recovery::new(context, fields, leading)?),
    };
    let mut factors = Vec::with_capacity(images[0].len());
    for (k, (first, multiplicity)) in images[0].iter().enumerate() {
        let column: Vec<_> = images.iter().map(|image| &image[k].0[..]).collect();
        let factor = match &recovery {
            Some(recovery) => recovery.guess(context, &column)?,
            None => {
                context.reserve(64 * first.len() as u64)?;
                context.spend(50 * first.len())?;
                let leading = words::word(leading).map(i128::unsigned_abs);
                words::recover(first, column.get(1).copied(), leading).map(|f| words::to_integers(&f))
            }
        };
        let Some(factor) = factor else { return Ok(None) };
        factors.push((factor, *multiplicity));
    }
    Ok(Some(factors))
}
