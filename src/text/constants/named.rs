//! The algebraic numbers that a text can name: cosines at rational multiples of pi, and roots by their index.

use super::symbol::{Atom, Named};
use crate::algebraic::Algebraic;
use crate::control::Context;
use crate::real;
use crate::text::fault::{Fault, Result};
use crate::text::limits::MAX_RADICAL_INDEX;
use rug::ops::RemRounding;
use rug::{Integer, Rational};
use std::sync::Arc;

pub enum Constant {
    Rational(Rational),
    Irrational(Atom),
}

/// Real root `index` of `f`, counted from 0 at the left and as often as its multiplicity.
pub fn root(context: &Context, f: &[Integer], index: usize, text: String) -> Result<Option<Constant>> {
    let mut options = context.options().bare();
    let roots =
        context.under(options.set_exact_rationals(true), |context| real::solve_integers(context, f))?;
    let each = roots.iter().enumerate().flat_map(|(k, root)| std::iter::repeat_n(k, root.multiplicity));
    let Some(k) = { each }.nth(index) else { return Ok(None) };
    Ok(Some(match roots.root(k)?.span() {
        Err(x) => Constant::Rational(x.clone()),
        Ok(_) => {
            let value = Algebraic::of_root(context, &roots, k)?;
            Constant::Irrational(Atom::Named(Arc::new(Named { text, value })))
        }
    }))
}

/// `cos(turn pi)`. The roots of Chebyshev's polynomial of the second kind `U_(q-1)` are the `cos(p pi / q)` with p
/// from 1 to q - 1.
pub fn cosine(context: &Context, turn: &Rational) -> Result<Constant> {
    let q = turn.denom().to_u32().filter(|&q| q <= MAX_RADICAL_INDEX).ok_or_else(|| {
        Fault::limit(format!("the denominator of an angle is past the limit of {MAX_RADICAL_INDEX}"))
    })?;
    let p = turn.numer().clone().rem_euc(Integer::from(2 * q)).to_u32_wrapping();
    let (p, n) = (p.min(2 * q - p), q - 1);
    if q == 1 {
        return Ok(Constant::Rational(if p == 0 { 1 } else { -1 }.into()));
    }
    let mut f = vec![Integer::new(); q as usize];
    for k in 0..=n / 2 {
        context.spend(20 * n as usize)?;
        let size = Integer::from(Integer::binomial_u(n - k, k)) << (n - 2 * k);
        f[(n - 2 * k) as usize] = if k % 2 == 0 { size } else { -size };
    }
    let found = root(context, &f, (n - p) as usize, format!("cos({p}*pi/{q})"))?;
    Ok(found.expect("all the roots of a Chebyshev polynomial are real"))
}
