//! Constants as symbols, and their text.
//!
//! A constant keeps the operation that made it, and never only its digits. So the same tree can be
//! enclosed to any precision, printed, or built as an exact algebraic number.

use crate::algebraic::Algebraic;
use crate::text::fault::{Fault, Result};
use crate::text::limits::{MAX_CONSTANT_POWER, MAX_CONSTANT_TEXT};
use crate::text::terms::{power, push_term};
use rug::Rational;
use rug::ops::Pow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

/// A constant that is not zero, and is real unless it is the imaginary unit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Imaginary,
    Pi,
    E,
    Compound(Arc<Compound>),
    Named(Arc<Named>),
}

/// An irrational algebraic number that a text names, such as a cosine. It is compared by that text.
#[derive(Debug)]
pub struct Named {
    pub text: String,
    pub value: Algebraic,
}

/// The result of an operation on real constants. Compounds may be nested a thousand deep, so they are
/// compared by their text, and dropped without recursion.
pub struct Compound {
    /// It determines the compound, and its length bounds the depth and the size of the operands.
    text: String,
    pub operation: Operation,
    pub operands: Vec<Sum>,
}

#[derive(Clone, Copy)]
pub enum Operation {
    /// The positive root of this index of a positive operand. With the index 1 it is the operand itself,
    /// of either sign, which can then be a divisor.
    Root(u32),
    /// Euler's number to the power of the operand.
    Exp,
    /// The first operand, which is positive, to the power of the second.
    Power,
}

/// Atoms with their exponents, which are not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Product(BTreeMap<Atom, i64>);

pub type Sum = BTreeMap<Product, Rational>;

impl Atom {
    pub fn compound(operation: Operation, operands: Vec<Sum>) -> Result<Atom> {
        let too_long = || {
            Fault::limit(format!(
                "a radical or an irrational divisor or power is past the limit of {MAX_CONSTANT_TEXT} characters"
            ))
        };
        let operand = |k: usize| {
            let mut text = String::new();
            for (product, c) in &operands[k] {
                // A digit holds less than four bits.
                let digits =
                    (c.numer().significant_bits() as usize + c.denom().significant_bits() as usize) / 4;
                if text.len() + digits > MAX_CONSTANT_TEXT {
                    return Err(too_long());
                }
                push_term(&mut text, c.clone(), [product.text()]);
            }
            Ok(text)
        };
        let text = match operation {
            Operation::Root(1) => format!("({})", operand(0)?),
            Operation::Root(2) => format!("sqrt({})", operand(0)?),
            Operation::Root(index) => format!("(({})^(1/{index}))", operand(0)?),
            Operation::Exp => format!("exp({})", operand(0)?),
            Operation::Power => format!("(({})^({}))", operand(0)?, operand(1)?),
        };
        if text.len() > MAX_CONSTANT_TEXT {
            return Err(too_long());
        }
        Ok(Atom::Compound(Arc::new(Compound { text, operation, operands })))
    }

    /// The n and the rational c for which atom^n = c, if they are plain to see.
    pub fn relation(&self) -> Option<(u32, Rational)> {
        match self {
            Atom::Imaginary => Some((2, Rational::from(-1))),
            Atom::Compound(compound) => match compound.operation {
                Operation::Root(index) => Some((index, rational(&compound.operands[0])?.clone())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The atoms that it is made of directly.
    pub fn parts(&self) -> impl Iterator<Item = &Atom> {
        let operands = if let Atom::Compound(compound) = self { &compound.operands[..] } else { &[] };
        operands.iter().flat_map(Sum::keys).flat_map(|product| product.0.keys())
    }

    fn text(&self) -> &str {
        match self {
            Atom::Imaginary => "I",
            Atom::Pi => "pi",
            Atom::E => "exp(1)",
            Atom::Compound(compound) => &compound.text,
            Atom::Named(named) => &named.text,
        }
    }
}

/// The value of a sum that is one rational term.
pub fn rational(sum: &Sum) -> Option<&Rational> {
    sum.get(&Product::default()).filter(|_| sum.len() == 1)
}

macro_rules! ordered_by_text {
    ($type:ty) => {
        impl Ord for $type {
            fn cmp(&self, other: &$type) -> Ordering {
                self.text.cmp(&other.text)
            }
        }

        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &$type) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $type {
            fn eq(&self, other: &$type) -> bool {
                self.text == other.text
            }
        }

        impl Eq for $type {}
    };
}

ordered_by_text!(Compound);
ordered_by_text!(Named);

impl fmt::Debug for Compound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Drop for Compound {
    fn drop(&mut self) {
        while let Some(sum) = self.operands.pop() {
            for atom in sum.into_keys().flat_map(|product| product.0.into_keys()) {
                if let Atom::Compound(shared) = atom
                    && let Some(mut last) = Arc::into_inner(shared)
                {
                    self.operands.append(&mut last.operands);
                }
            }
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
    pub fn growth(&self) -> u32 {
        let bits = |(atom, exponent): (&Atom, i64)| {
            let (n, c) = atom.relation()?;
            Some((c.numer().significant_bits() + c.denom().significant_bits()) * exponent as u32 / n)
        };
        self.powers().flat_map(bits).sum()
    }

    /// `self * other^exponent`, as a product and the rational factor that the atoms' relations take out.
    pub fn times(&self, other: &Product, exponent: i64) -> Result<(Product, Rational)> {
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
