//! Descartes' rule of signs on an interval.

use super::analyse;
use crate::algebra::{interval, shift};
use crate::control::{Error, Options, Result};
use rug::{Integer, Rational};

/// The sign variations of the polynomial on the open interval from `lo` to `hi`, of which one end may be
/// `None` for infinity. They exceed the roots there, with multiplicity, by an even number.
///
/// ```
/// use rootiso::{Integer, Options, analysis};
///
/// let f = [2, -3, 1].map(Integer::from);
/// assert_eq!(analysis::sign_variations(&f, Some(&1.into()), None, &Options::new())?, 1);
/// # Ok::<(), rootiso::Error>(())
/// ```
pub fn sign_variations(
    coefficients: &[Integer],
    lo: Option<&Rational>,
    hi: Option<&Rational>,
    options: &Options,
) -> Result<usize> {
    analyse(coefficients, options, |context, f| {
        let from = |end: &Rational, direction: i32| {
            shift::substitute(context, f, [end.numer(), &direction.into(), end.denom()])
        };
        let on_positive_axis = match (lo, hi) {
            (None, None) => return Err(Error::InvalidArgument("sign variations need a finite end".into())),
            (Some(lo), None) => from(lo, 1)?,
            (None, Some(hi)) => from(hi, -1)?,
            (Some(lo), Some(hi)) => {
                let mut g = shift::substitute(context, f, interval::frame(lo, hi)?.each_ref())?;
                g.reverse();
                shift::by_one(context, &mut g).map(|()| g)?
            }
        };
        Ok(shift::variations(&on_positive_axis))
    })
}
