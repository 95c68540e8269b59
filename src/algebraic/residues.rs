//! Polynomials in y over `(Z/p)[x]/(A)`, which is treated as a field until an element has no inverse.

use crate::algebra::modular::{self, Field, Multiplier, Residue};
use crate::control::{Context, Error};

/// The nanoseconds of a reduction and of a subtraction, beside what the modular arithmetic reports itself.
const REDUCTION_COST: usize = 100;
const SUBTRACTION_COST: usize = 60;
/// Up to this degree of A, many products with one element go through its matrix. Beyond it, that gains nothing.
const MATRIX_DEGREE: usize = 128;
/// A matrix pays from this many products. At a low degree it pays sooner, since it also saves allocations.
const MATRIX_PRODUCTS: usize = 6;

pub type Element = Vec<Residue>;
pub type Poly = Vec<Element>;

/// Why a computation stopped.
pub enum Stop {
    /// An element shares this monic factor with A.
    ZeroDivisor(Element),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

type Result<T> = std::result::Result<T, Stop>;

pub struct Residues<'a> {
    pub context: &'a Context<'a>,
    pub field: Field,
    /// A, made monic.
    pub modulus: Element,
}

fn trimmed(mut f: Poly) -> Poly {
    f.truncate(f.iter().rposition(|a| !a.is_empty()).map_or(0, |last| last + 1));
    f
}

impl Residues<'_> {
    pub fn reduce(&self, a: &[Residue]) -> Result<Element> {
        self.context.spend(REDUCTION_COST)?;
        Ok(modular::remainder(self.context, self.field, a, &self.modulus)?)
    }

    /// The matrix of `a`, if it pays for `count` products.
    fn multiplier(&self, a: &[Residue], count: usize) -> Result<Option<Multiplier>> {
        let degree = self.modulus.len() - 1;
        if degree > MATRIX_DEGREE || count < (degree / 4).clamp(1, MATRIX_PRODUCTS) {
            return Ok(None);
        }
        let multiplier = Multiplier::new(self.field, a, &self.modulus);
        self.context.spend(3 * multiplier.cost())?;
        Ok(Some(multiplier))
    }

    fn scale(&self, f: &[Element], by: &[Residue]) -> Result<Poly> {
        if let Some(multiplier) = self.multiplier(by, f.len())? {
            return f
                .iter()
                .map(|a| Ok(self.context.spend(multiplier.cost()).map(|()| multiplier.times(a))?))
                .collect();
        }
        f.iter().map(|a| self.reduce(&modular::multiply(self.context, self.field, a, by)?)).collect()
    }

    fn monic(&self, f: &[Element]) -> Result<Poly> {
        let Some(lead) = f.last() else { return Ok(Vec::new()) };
        if lead[..] == [self.field.one()] {
            return Ok(f.to_vec());
        }
        match modular::inverse(self.context, self.field, lead, &self.modulus)? {
            Some(inverse) => self.scale(f, &inverse),
            None => Err(Stop::ZeroDivisor(modular::gcd(
                self.context,
                self.field,
                self.modulus.clone(),
                lead.clone(),
            )?)),
        }
    }

    /// The quotient and the remainder by a monic `g`. Both come with reduced coefficients. Either every step has
    /// a matrix, which keeps them so, or none has, and a coefficient is then reduced once, when it is final.
    fn divide(&self, mut f: Poly, g: &[Element]) -> Result<(Poly, Poly)> {
        let lower = &g[..g.len() - 1];
        for top in (0..f.len()).rev() {
            if f[top].len() >= self.modulus.len() {
                f[top] = self.reduce(&f[top])?;
            }
            if top < lower.len() || f[top].is_empty() {
                continue;
            }
            let (rest, done) = f.split_at_mut(top);
            let multiplier = self.multiplier(&done[0], lower.len())?;
            for (a, b) in rest.iter_mut().rev().zip(lower.iter().rev()) {
                if let Some(multiplier) = &multiplier {
                    multiplier.subtract_from(a, b);
                    self.context.spend(multiplier.cost())?;
                } else {
                    let product = modular::multiply(self.context, self.field, &done[0], b)?;
                    *a = modular::subtract(self.field, std::mem::take(a), &product);
                    self.context.spend(SUBTRACTION_COST)?;
                }
            }
        }
        let quotient = f.split_off(lower.len().min(f.len()));
        Ok((quotient, trimmed(f)))
    }

    /// The monic gcd, where `f` is monic.
    fn gcd(&self, mut f: Poly, mut g: Poly) -> Result<Poly> {
        while !g.is_empty() {
            let monic = self.monic(&g)?;
            (g, f) = (self.divide(f, &monic)?.1, monic);
        }
        Ok(f)
    }

    fn derivative(&self, f: &[Element]) -> Poly {
        let times = |k: usize, a: &Element| {
            a.iter().map(|&c| self.field.mul(c, self.field.residue(k as u64))).collect()
        };
        f.iter().enumerate().skip(1).map(|(k, a)| times(k, a)).collect()
    }

    /// Yun's algorithm, for an `f` whose leading coefficient is not zero. The repeated factors are monic;
    /// the simple one, which comes first and may be a constant, keeps the leading coefficient of `f`.
    pub fn square_free(&self, f: &[Element]) -> Result<Vec<(Poly, usize)>> {
        let mut rest = self.monic(f)?;
        let (mut slope, mut factors) = (self.derivative(&rest), Vec::new());
        for multiplicity in 0.. {
            let factor = self.gcd(rest.clone(), slope.clone())?;
            if multiplicity == 0 && factor.len() == 1 {
                return Ok(vec![(f.to_vec(), 1)]);
            }
            rest = self.divide(rest, &factor)?.0;
            slope = self.divide(slope, &factor)?.0;
            slope.resize(rest.len(), Vec::new());
            for (a, b) in slope.iter_mut().zip(self.derivative(&rest)) {
                *a = modular::subtract(self.field, std::mem::take(a), &b);
            }
            slope = trimmed(slope);
            if multiplicity == 1 {
                factors.push((self.scale(&factor, &f[f.len() - 1])?, 1));
            } else if multiplicity > 1 && factor.len() > 1 {
                factors.push((factor, multiplicity));
            }
            if rest.len() == 1 {
                break;
            }
        }
        Ok(factors)
    }
}
