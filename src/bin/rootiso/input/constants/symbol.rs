//! Constants as symbols, and their text.

use crate::input::fault::{Fault, Result};
use crate::input::limits::{MAX_CONSTANT_POWER, MAX_CONSTANT_TEXT};
use crate::input::print::{power, push_term};
use rootiso::Rational;
use rug::ops::Pow;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A constant that is not zero, and is real unless it is the imaginary unit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Imaginary,
    Pi,
    E,
    Radical(Arc<Radical>),
}

/// The positive root of a positive sum. With the index 1 it is a divisor, of either sign.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Radical {
    /// Its length bounds the depth and the size of the radicand.
    pub text: String,
    pub index: u32,
    pub radicand: Sum,
}

/// Atoms with their exponents, which are not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Product(pub(super) BTreeMap<Atom, i64>);

pub type Sum = BTreeMap<Product, Rational>;

impl Atom {
    pub(super) fn radical(radicand: Sum, index: u32) -> Result<Atom> {
        let mut inner = String::new();
        radicand.iter().for_each(|(product, c)| push_term(&mut inner, c.clone(), [product.text()]));
        let text = match index {
            1 => format!("({inner})"),
            2 => format!("sqrt({inner})"),
            _ => format!("(({inner})^(1/{index}))"),
        };
        if text.len() > MAX_CONSTANT_TEXT {
            return Err(Fault::limit(format!(
                "a radical or an irrational divisor is past the limit of {MAX_CONSTANT_TEXT} characters"
            )));
        }
        Ok(Atom::Radical(Arc::new(Radical { text, index, radicand })))
    }

    /// The n and the rational c for which atom^n = c, if they are plain to see.
    pub fn relation(&self) -> Option<(u32, Rational)> {
        match self {
            Atom::Imaginary => Some((2, Rational::from(-1))),
            Atom::Radical(radical) if radical.radicand.len() == 1 => {
                radical.radicand.get(&Product::default()).map(|c| (radical.index, c.clone()))
            }
            _ => None,
        }
    }

    fn text(&self) -> &str {
        match self {
            Atom::Imaginary => "I",
            Atom::Pi => "pi",
            Atom::E => "exp(1)",
            Atom::Radical(radical) => &radical.text,
        }
    }
}

impl Product {
    pub fn of(atom: Atom) -> Product {
        Product([(atom, 1)].into())
    }

    pub fn powers(&self) -> impl Iterator<Item = (&Atom, i64)> {
        self.0.iter().map(|(atom, &exponent)| (atom, exponent))
    }

    pub fn is_imaginary(&self) -> bool {
        self.0.contains_key(&Atom::Imaginary)
    }

    /// About how many bits each further power of it brings into a coefficient.
    pub(super) fn growth(&self) -> u32 {
        let bits = |(atom, exponent): (&Atom, i64)| {
            let (n, c) = atom.relation()?;
            Some((c.numer().significant_bits() + c.denom().significant_bits()) * exponent as u32 / n)
        };
        self.powers().flat_map(bits).sum()
    }

    /// `self * other^exponent`, as a product and the rational factor that the atoms' relations take out.
    pub(super) fn times(&self, other: &Product, exponent: i64) -> Result<(Product, Rational)> {
        let (mut powers, mut factor) = (self.0.clone(), Rational::from(1));
        for (atom, own) in other.powers() {
            let mut total = powers.remove(atom).unwrap_or(0) + own * exponent;
            if let Some((n, c)) = atom.relation() {
                factor *= c.pow(total.div_euclid(n.into()) as i32);
                total = total.rem_euclid(n.into());
            }
            if total.abs() > MAX_CONSTANT_POWER {
                return Err(Fault::limit(format!(
                    "the power of an irrational constant is past the limit of {MAX_CONSTANT_POWER}"
                )));
            }
            powers.extend((total != 0).then(|| (atom.clone(), total)));
        }
        Ok((Product(powers), factor))
    }

    /// `None` for the empty product.
    pub fn text(&self) -> Option<String> {
        let factors: Vec<_> =
            self.powers().flat_map(|(atom, exponent)| power(atom.text(), exponent)).collect();
        (!factors.is_empty()).then(|| factors.join("*"))
    }
}
