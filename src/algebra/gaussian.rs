//! Square-free factors of polynomials over the Gaussian integers.
//!
//! Each prime has two square roots of -1, and so gives two images. Yun's algorithm runs on those, and
//! the factors are lifted and then checked by multiplying them out.

use super::basic::primitive_part;
use super::modular::{self, Crt, Field, Residue};
use super::multiply::multiply;
use super::shift;
use crate::arith::{magnitude, multiplication_cost};
use crate::control::{Context, Result};
use rug::{Integer, Rational};

/// The real and the imaginary parts of the coefficients, of one length.
pub type Gaussian = [Vec<Integer>; 2];
/// The real and the imaginary part of a number.
pub type GaussianRational = [Rational; 2];
type Number = [Integer; 2];

/// The square-free factors modulo one prime, each with the leading coefficient of the polynomial.
struct Image {
    field: Field,
    /// The degree and the multiplicity of each factor.
    shape: Vec<(usize, usize)>,
    factors: Vec<[Vec<Residue>; 2]>,
}

/// Replaces `f(x)` by a positive multiple of `f(factor x)`.
pub fn scale_gaussian(context: &Context, f: &mut Gaussian, factor: &GaussianRational) -> Result<()> {
    let denominator = Integer::from(factor[0].denom().lcm_ref(factor[1].denom()));
    let numerator = factor.each_ref().map(|part| Integer::from(&denominator / part.denom()) * part.numer());
    let (len, one) = (f[0].len(), || [1, 0].map(Integer::from));
    let bits = numerator.iter().chain([&denominator]).map(magnitude).fold(0, i64::max);
    let growth = if bits == 1 && numerator.contains(&Integer::ZERO) { 0 } else { (bits + 1) * len as i64 };
    f.iter().try_for_each(|part| shift::reserve_growth(context, part, growth, 2))?;
    // Coefficient k is multiplied by `numerator^k denominator^(n-k)`.
    for (base, is_descending) in [(numerator, false), ([denominator, Integer::new()], true)] {
        let mut power = one();
        for k in (0..len).map(|i| if is_descending { len - 1 - i } else { i }).filter(|_| base != one()) {
            [f[0][k], f[1][k]] = times(context, &coefficient(f, k), &power)?;
            power = times(context, &power, &base)?;
        }
    }
    Ok(())
}

/// Coprime square-free factors with their multiplicities, if `f` has a repeated root. Its leading
/// coefficient must not be zero.
pub fn repeated_gaussian_factors(context: &Context, f: &Gaussian) -> Result<Option<Vec<(Gaussian, usize)>>> {
    let distinct = |image: &Image| image.shape.iter().map(|&(degree, _)| degree).sum::<usize>();
    let mut images: Vec<Image> = Vec::new();
    for field in modular::primes() {
        let Some(image) = image_in(context, field, f)? else { continue };
        if distinct(&image) == f[0].len() - 1 {
            return Ok(None);
        }
        // An unlucky prime merges roots.
        match images.first() {
            Some(best) if best.shape == image.shape => images.push(image),
            Some(best) if distinct(best) > distinct(&image) => continue,
            _ => images = vec![image],
        }
        // Factors that multiply out to f are square-free and coprime, because their images are.
        if images.len().is_power_of_two()
            && let Some(factors) = lift(context, &images)?
            && multiplies_out(context, &factors, f)?
        {
            return Ok(Some(factors));
        }
    }
    Err(modular::out_of_primes())
}

/// `None` if the prime lowers the degree, or its two images differ in shape.
fn image_in(context: &Context, field: Field, f: &Gaussian) -> Result<Option<Image>> {
    let minus_one = field.neg(field.one());
    let mut candidates = (2..1000).map(|base| field.pow(field.residue(base), field.prime() / 4));
    let Some(i) = candidates.find(|&root| field.mul(root, root) == minus_one) else { return Ok(None) };
    let (re, im) = (field.reduce_all(context, &f[0])?, field.reduce_all(context, &f[1])?);
    let mut sides = Vec::new();
    for minus_root in [field.neg(i), i] {
        let image = modular::subtract(field, re.clone(), &scaled(field, &im, minus_root));
        if image.len() < f[0].len() {
            return Ok(None);
        }
        sides.push(yun(context, field, image)?);
    }
    let [shape, other] =
        [0, 1].map(|side| sides[side].iter().map(|(g, m)| (g.len() - 1, *m)).collect::<Vec<_>>());
    let [half, over_2i] = [field.residue(2), field.add(i, i)].map(|x| field.invert(x));
    let parts = |plus: &[Residue], minus: &[Residue]| {
        let pairs = || plus.iter().zip(minus);
        [
            pairs().map(|(&a, &b)| field.mul(field.add(a, b), half)).collect(),
            pairs().map(|(&a, &b)| field.mul(field.sub(a, b), over_2i)).collect(),
        ]
    };
    let factors = sides[0].iter().zip(&sides[1]).map(|(plus, minus)| parts(&plus.0, &minus.0)).collect();
    Ok((shape == other).then_some(Image { field, shape, factors }))
}

fn scaled(field: Field, f: &[Residue], factor: Residue) -> Vec<Residue> {
    f.iter().map(|&a| field.mul(a, factor)).collect()
}

/// The square-free factors, each scaled to the leading coefficient of `f`. By Gauss's lemma the true
/// factors are integral at that scale.
fn yun(context: &Context, field: Field, f: Vec<Residue>) -> Result<Vec<(Vec<Residue>, usize)>> {
    let (lead, mut factors) = (f[f.len() - 1], Vec::new());
    let (mut weighted, mut rest, mut multiplicity) = (modular::derivative(field, &f), f, 0);
    while rest.len() > 1 {
        let gcd = modular::gcd(context, field, rest.clone(), weighted.clone())?;
        rest = modular::divide(context, field, &rest, &gcd)?.0;
        let quotient = modular::divide(context, field, &weighted, &gcd)?.0;
        weighted = modular::subtract(field, quotient, &modular::derivative(field, &rest));
        if multiplicity > 0 && gcd.len() > 1 {
            factors.push((scaled(field, &gcd, lead), multiplicity));
        }
        multiplicity += 1;
    }
    Ok(factors)
}

/// The factors, unless a coefficient is so near the modulus that it is hardly the true one.
fn lift(context: &Context, images: &[Image]) -> Result<Option<Vec<(Gaussian, usize)>>> {
    let crt = Crt::new(context, &images.iter().map(|image| image.field).collect::<Vec<_>>())?;
    let mut factors = Vec::new();
    for (index, &(degree, multiplicity)) in images[0].shape.iter().enumerate() {
        let mut factor = Gaussian::default();
        for (side, part) in factor.iter_mut().enumerate() {
            let residues: Vec<_> = images.iter().map(|image| &image.factors[index][side]).collect();
            *part = crt.lift_all(context, &residues)?;
            part.resize(degree + 1, Integer::new());
        }
        if factor.iter().flatten().any(|a| magnitude(a) + 16 > magnitude(crt.modulus())) {
            return Ok(None);
        }
        factors.push((shortened(context, factor)?, multiplicity));
    }
    Ok(Some(factors))
}

fn coefficient(f: &Gaussian, k: usize) -> Number {
    [f[0][k].clone(), f[1][k].clone()]
}

fn times(context: &Context, [a, b]: &Number, [c, d]: &Number) -> Result<Number> {
    context.spend(4 * multiplication_cost(magnitude(a).max(magnitude(b)), magnitude(c).max(magnitude(d))))?;
    Ok([Integer::from(a * c) - b * d, Integer::from(a * d) + b * c])
}

/// A short multiple of `f`, which has at most about twice the bits of the shortest.
///
/// A gcd of Gaussian integers would give the shortest, but Euclid's algorithm for it takes quadratic time. The
/// multiple with a real leading coefficient needs only gcds of integers.
fn shortened(context: &Context, f: Gaussian) -> Result<Gaussian> {
    let [re, im] = coefficient(&f, f[0].len() - 1);
    let turned = product(context, &f, &[vec![re], vec![-im]])?;
    let mut all = primitive_part(context, turned.into_iter().flatten().collect())?;
    all.resize(2 * f[0].len(), Integer::new());
    let im = all.split_off(f[0].len());
    let height = |g: &Gaussian| g.iter().flatten().map(magnitude).max();
    Ok(std::cmp::min_by_key([all, im], f, height))
}

fn product(context: &Context, f: &Gaussian, g: &Gaussian) -> Result<Gaussian> {
    let mut parts = [0, 1].map(|_| vec![Integer::new(); f[0].len() + g[0].len() - 1]);
    for (a, b) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        for (sum, term) in parts[a ^ b].iter_mut().zip(multiply(context, &f[a], &g[b])?) {
            *sum += if a & b == 1 { -term } else { term };
        }
    }
    Ok(parts)
}

/// Whether the product of the factors, which has the degree of `f`, is a constant multiple of it.
fn multiplies_out(context: &Context, factors: &[(Gaussian, usize)], f: &Gaussian) -> Result<bool> {
    let mut whole = [vec![Integer::from(1)], vec![Integer::new()]];
    for bit in (0..=f[0].len().ilog2()).rev() {
        whole = product(context, &whole, &whole)?;
        for (factor, _) in factors.iter().filter(|(_, multiplicity)| multiplicity >> bit & 1 == 1) {
            whole = product(context, &whole, factor)?;
        }
    }
    let lead = |g: &Gaussian| coefficient(g, g[0].len() - 1).map(|part| vec![part]);
    Ok(product(context, &whole, &lead(f))? == product(context, f, &lead(&whole))?)
}
