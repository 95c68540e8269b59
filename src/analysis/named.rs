//! The families by name.

use super::families::{Maker, Poly};
use crate::arith::environment::call;
use crate::control::{Error, Options, Result};
use rug::Integer;

/// A family of integer polynomials that [`generate`] knows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Family {
    /// The first part of a member's name.
    pub name: &'static str,
    /// Whether a bit length b follows the degree d in a member's name.
    pub has_bits: bool,
    /// Whether the seed matters.
    pub seeded: bool,
    /// The definition, where r(b) is uniform in `[-2^b, 2^b]` and `M(d, b) = x^d - 2((2^b - 1)x - 1)^2`.
    pub about: &'static str,
    make: fn(&mut Maker, usize, usize) -> Result<Poly>,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Family] = &[
        Family::new("random", "coefficients r(b)", |m, d, b| m.random(d, b)).with_bits().with_seed(),
        Family::new("kostlan", "coefficients r(32) isqrt(C(d, k))", |m, d, _| m.kostlan(d)).with_seed(),
        Family::new("weyl", "coefficients r(32) isqrt(d! / k!)", |m, d, _| m.weyl(d)).with_seed(),
        Family::new("realrooted", "1 + 1024 times d distinct factors 3x - r(b)", |m, d, b| {
            m.real_rooted(d, b)
        })
        .with_bits()
        .with_seed(),
        Family::new("chebyshev", "Chebyshev's, of the first kind", |m, d, _| m.chebyshev(d)),
        Family::new("legendre", "Legendre's, with denominators cleared", |m, d, _| m.legendre(d)),
        Family::new("hermite", "Hermite's, with leading coefficient 2^d", |m, d, _| m.hermite(d)),
        Family::new("laguerre", "Laguerre's, times d!", |m, d, _| m.laguerre(d)),
        Family::new("wilkinson", "(x - 1)(x - 2)...(x - d)", |m, d, _| m.wilkinson(d)),
        Family::new("bernoulli", "Bernoulli's, with denominators cleared", |m, d, _| m.bernoulli(d)),
        Family::new("mandelbrot", "p <- x p^2 + 1 from 1, for d = 2^k - 1", |m, d, _| m.mandelbrot(d)),
        Family::new("mignotte", "M(d, b)", |m, d, b| m.mignotte(d, b, 2)).with_bits(),
        Family::new("triple", "M(d/2, b) (x^(d/2) - ((2^b - 1)x - 1)^2)", |m, d, b| m.triple(d, b))
            .with_bits(),
        Family::new("hidden", "M(d/2, b) times a random one", |m, d, b| m.hidden(d, b))
            .with_bits()
            .with_seed(),
        Family::new("pairs", "g^2 - 1 for a random g", |m, d, b| m.pairs(d, b)).with_bits().with_seed(),
        Family::new("discriminant", "res_y(f, f_y), f of total degree d with r(b)", |m, d, b| {
            m.discriminant(d, b)
        })
        .with_bits()
        .with_seed(),
    ];

    const fn new(
        name: &'static str,
        about: &'static str,
        make: fn(&mut Maker, usize, usize) -> Result<Poly>,
    ) -> Family {
        Family { name, has_bits: false, seeded: false, about, make }
    }

    const fn with_bits(self) -> Family {
        Family { has_bits: true, ..self }
    }

    const fn with_seed(self) -> Family {
        Family { seeded: true, ..self }
    }
}

/// The polynomial with a name such as `chebyshev-500` or `random-1000-64`: a [`Family`], the degree, and for
/// some a bit length. A seed gives the same polynomial on every machine and in every release.
pub fn generate(name: &str, seed: u64, options: &Options) -> Result<Vec<Integer>> {
    let mut parts = name.split('-');
    let first = parts.next().unwrap_or_default();
    let family = Family::ALL.iter().find(|family| family.name == first).ok_or_else(|| {
        let names: Vec<_> = Family::ALL.iter().map(|family| family.name).collect();
        Error::InvalidArgument(format!("there is no family named '{first}'; there are {}", names.join(", ")))
    })?;
    let sizes: Option<Vec<usize>> = parts.map(|part| part.parse().ok().filter(|&size| size > 0)).collect();
    let (degree, bits) = match (sizes.as_deref(), family.has_bits) {
        (Some(&[degree]), false) => (degree, 0),
        (Some(&[degree, bits]), true) => (degree, bits),
        _ => {
            let form = if family.has_bits { "DEGREE-BITS" } else { "DEGREE" };
            let text = format!("'{name}' is not of the form {first}-{form}, with sizes above 0");
            return Err(Error::InvalidArgument(text));
        }
    };
    call(options, |context| (family.make)(&mut Maker::new(context, seed, degree, bits)?, degree, bits))
}
