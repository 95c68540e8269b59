//! The stage that needs only the signs of the coefficients.

use super::line::{Line, Unsearched};
use super::range::Range;
use super::root::{Place, Root, Span};
use crate::arith::ball::power_of_two;
use crate::arith::{Ball, Dyadic};
use crate::control::{Context, Result};
use crate::evaluate::bounds::{self, Variations};
use crate::source::Source;

/// The least exponent of a lower end that is kept as a double, when the upper end is 1.
const SHORT_RATIO: i64 = -1000;

/// Whether [`by_descartes_rule`] will settle all of `range`, for a source with integer coefficients.
pub fn suffice(source: &dyn Source, range: &Range) -> bool {
    let Some(f) = source.integers() else { return false };
    let changes_at_most_once = |reflected: bool| {
        let signs = f
            .iter()
            .enumerate()
            .filter(|(_, a)| **a != 0)
            .map(|(k, a)| (*a < 0) != (reflected && k % 2 == 1));
        signs.clone().zip(signs.skip(1)).filter(|(a, b)| a != b).nth(1).is_none()
    };
    range
        .sides()
        .into_iter()
        .zip([true, false])
        .all(|(is_wanted, reflected)| !is_wanted || changes_at_most_once(reflected))
}

/// Settles each axis on which the coefficients change sign at most once. By Descartes' rule of signs it
/// then holds as many roots as there are changes, and the root bounds enclose that root.
#[inline]
pub fn by_descartes_rule(context: &Context, line: &mut Line) -> Result<()> {
    for half in line.halves.iter_mut().filter(|half| half.unsearched == Unsearched::Axis) {
        let coefficients = half.side.function.estimates;
        let Some(sign_below) = coefficients[0].sign() else { continue };
        match bounds::variations(coefficients, |a| Ball { mid: a.value, rad: a.radius }) {
            Variations::None => {}
            Variations::One => {
                let bottom = bounds::below_positive_roots(coefficients);
                let Some((bottom, top)) = bottom.zip(bounds::above_positive_roots(coefficients)) else {
                    continue;
                };
                context.record_nodes(1, 0);
                half.survey.roots.push(if bottom - top >= SHORT_RATIO {
                    Root::new(
                        Place::Short { lo: power_of_two(bottom - top), hi: 1.0, scale: top },
                        sign_below,
                    )
                } else {
                    let [lo, hi] = [bottom, top].map(Dyadic::power_of_two);
                    Root::within(Span { lo, hi }, sign_below)
                });
            }
            Variations::SeveralOrUnknown => continue,
        }
        half.unsearched = Unsearched::Nothing;
    }
    Ok(())
}
