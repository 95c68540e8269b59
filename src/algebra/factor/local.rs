//! Irreducible factors modulo a small prime, which are called local factors: first by their degrees, and
//! then one by one (Cantor and Zassenhaus).

use super::small::{Poly, SmallField, trimmed};
use crate::arith::random::Random;
use crate::control::{Context, Result};
use rug::Integer;

/// The most degrees that share one gcd, which costs as much as several products.
const BLOCK: usize = 12;
const X: [u32; 2] = [0, 1];

/// A polynomial modulo a prime, as products of factors of equal degree.
pub struct Pattern {
    pub field: SmallField,
    /// Each degree that occurs, with the monic product of the factors of that degree.
    parts: Vec<(usize, Poly)>,
    /// Row i is x^(p i), modulo the product of the factors that are not linear. Since a(x)^p = a(x^p),
    /// this is the matrix of the p-th power.
    frobenius: Vec<Poly>,
}

impl Pattern {
    /// The pattern of `f`, unless the prime divides its first or last coefficient, or merges two roots.
    pub fn new(context: &Context, field: SmallField, f: &[Integer]) -> Result<Option<Pattern>> {
        let ends = [&f[0], &f[f.len() - 1]];
        context.spend(100 + ends[0].as_limbs().len() + ends[1].as_limbs().len())?;
        if ends.iter().any(|c| c.is_divisible_u(field.p)) {
            return Ok(None);
        }
        let image = field.monic(field.image(context, f)?);
        if field.gcd(context, &image, &field.derivative(&image))?.len() > 1 {
            return Ok(None);
        }
        let mut pattern = Pattern { field, parts: Vec::new(), frobenius: Vec::new() };
        pattern.part_degrees(context, image)?;
        Ok(Some(pattern))
    }

    /// The factors whose degrees divide d are those of x^(p^d) - x.
    fn part_degrees(&mut self, context: &Context, mut rest: Poly) -> Result<()> {
        let field = self.field;
        let less_x = |power: &[u32]| field.combine(power, field.p - 1, &X);
        let mut power = field.power(context, &X, field.p, &rest)?;
        self.take(context, &mut rest, 1, &less_x(&power))?;
        let (modulus, mut degree) = (rest.clone(), 1);
        if rest.len() > 4 {
            power = field.divide(context, &power, &modulus)?.1;
            context.reserve(4 * (rest.len() as u64).pow(2))?;
            self.frobenius.push(vec![1]);
            for i in 1..modulus.len() - 1 {
                self.frobenius.push(field.product_modulo(
                    context,
                    &power,
                    &self.frobenius[i - 1],
                    &modulus,
                )?);
            }
        }
        while 2 * (degree + 1) < rest.len() {
            let (mut block, mut product) = (Vec::new(), vec![1]);
            while block.len() < BLOCK.min(1 + degree) && 2 * (degree + 1) < rest.len() {
                (power, degree) = (field.apply(context, &self.frobenius, &power)?, degree + 1);
                let difference = less_x(&power);
                product = field.product_modulo(context, &product, &difference, &modulus)?;
                block.push((degree, difference));
            }
            let mut found = field.gcd(context, &rest, &product)?;
            rest = field.divide(context, &rest, &found)?.0;
            for (degree, difference) in block {
                self.take(context, &mut found, degree, &difference)?;
            }
        }
        self.parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Ok(())
    }

    /// Moves the factors that `rest` shares with `multiple`, all of one `degree`, to the parts.
    fn take(&mut self, context: &Context, rest: &mut Poly, degree: usize, multiple: &[u32]) -> Result<()> {
        if rest.len() > 1 {
            let part = self.field.gcd(context, rest, multiple)?;
            if part.len() > 1 {
                *rest = self.field.divide(context, rest, &part)?.0;
                self.parts.push((degree, part));
            }
        }
        Ok(())
    }

    /// The degree of each local factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The monic local factors.
    ///
    /// Modulo a factor of degree d, the trace a + a^p + ... + a^(p^(d-1)) of a random polynomial is a random
    /// constant. Its power (p - 1) / 2 is 1 for about half of the factors, and a gcd finds those.
    pub fn factors(&self, context: &Context) -> Result<Vec<Poly>> {
        let (field, mut random, mut factors) = (self.field, Random::new(3), Vec::new());
        for (degree, part) in &self.parts {
            let mut pieces = vec![part.clone()];
            while pieces.len() * degree < part.len() - 1 {
                let len = if *degree == 1 { 2 } else { part.len() - 1 };
                let mut power = trimmed((0..len).map(|_| random.below(field.p.into()) as u32).collect());
                let mut trace = power.clone();
                for _ in 1..*degree {
                    power = field.apply(context, &self.frobenius, &power)?;
                    trace = field.combine(&trace, 1, &power);
                }
                for k in 0..pieces.len() {
                    if pieces[k].len() > degree + 1 {
                        let sign = field.power(context, &trace, field.p / 2, &pieces[k])?;
                        let half =
                            field.gcd(context, &pieces[k], &field.combine(&sign, field.p - 1, &[1]))?;
                        if (2..pieces[k].len()).contains(&half.len()) {
                            pieces[k] = field.divide(context, &pieces[k], &half)?.0;
                            pieces.push(half);
                        }
                    }
                }
            }
            factors.append(&mut pieces);
        }
        Ok(factors)
    }
}
