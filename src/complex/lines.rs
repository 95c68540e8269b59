//! Exact counts of the roots that lie on a line.
//!
//! Along the line `z = start + direction t`, the real and the imaginary part of f are polynomials in t with
//! rational coefficients. The roots of f on the line are the real roots of their gcd.

use crate::algebra::{self, Gaussian, GaussianRational, shift};
use crate::control::{Context, Method, Options, Result};
use crate::real;
use rug::{Integer, Rational};

/// The roots of a polynomial on one line.
pub struct LineRoots {
    /// Its real roots are the values of t.
    gcd: Vec<Integer>,
    /// t is the coordinate across the normal, divided by this.
    unit: Rational,
}

impl LineRoots {
    /// For the line `Re(z conj(normal)) = offset`, where the normal is not zero.
    pub fn new(context: &Context, f: Gaussian, normal: &GaussianRational, offset: &Rational) -> Result<Self> {
        let (mut g, mut unit) = (f, normal[0].clone().square() + normal[1].clone().square());
        if *offset == 0 {
            // The line is `z = normal i t`.
            algebra::scale_gaussian(context, &mut g, normal)?;
        } else {
            // The line is `z = foot (1 + i t)`, where the foot is its point nearest to 0.
            let foot = normal.clone().map(|part| part * offset / &unit);
            algebra::scale_gaussian(context, &mut g, &foot)?;
            g.iter_mut().try_for_each(|part| shift::by_one(context, part))?;
            unit = offset.clone();
        }
        LineRoots::on_imaginary_axis(context, g, unit)
    }

    /// The roots of `g(i t)`.
    pub fn on_imaginary_axis(context: &Context, mut g: Gaussian, unit: Rational) -> Result<Self> {
        algebra::scale_gaussian(context, &mut g, &[0, 1].map(Rational::from))?;
        Ok(LineRoots { gcd: algebra::gcd(context, &g[0], &g[1])?, unit })
    }

    /// The number of distinct roots on the whole line.
    pub fn count(&self, context: &Context) -> Result<usize> {
        self.count_in(context, None)
    }

    /// Whether there is a root z on the line with `Im(z conj(normal))` in a closed range.
    pub fn has_root_between(&self, context: &Context, ends: [Rational; 2]) -> Result<bool> {
        let mut ends = ends.map(|end| end / &self.unit);
        ends.sort();
        Ok(self.count_in(context, Some(ends))? > 0)
    }

    fn count_in(&self, context: &Context, range: Option<[Rational; 2]>) -> Result<usize> {
        if self.gcd.len() < 2 {
            return Ok(0);
        }
        let (lo, hi) = range.map(|[lo, hi]| (lo, hi)).unzip();
        let options = Options { lo, hi, ..plain_options(context) };
        context.under(&options, |context| real::count_integers(context, &self.gcd))
    }
}

/// The call's limits and threads, with every choice about the search left at its default.
pub fn plain_options(context: &Context) -> Options {
    let options = context.options().clone();
    Options { method: Method::Auto, lo: None, hi: None, precision: None, exact_rationals: false, ..options }
}
