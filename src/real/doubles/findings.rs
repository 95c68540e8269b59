//! What a subdivision finds on [0, 1], and what that means on the span that [0, 1] stands for.

use crate::arith::{Dyadic, Sign};
use crate::real::root::{Place, Root, Span};
use crate::real::survey::{Leftover, Survey};
use smallvec::SmallVec;

/// A part of [0, 1]. Findings come in ascending order, and their ends are exact.
#[derive(Clone, Copy, Debug)]
pub enum Finding {
    /// One simple root. `lo` is above the end of whatever comes before, 0 included.
    Root { lo: f64, hi: f64, sign_below: Sign },
    /// Undecided. Each end is an end of [0, 1] or is known not to be a root. The other fields are those
    /// of a [`Leftover`].
    Open { lo: f64, hi: f64, stalled: u32, depth: u32, vertex: Option<f64> },
}

pub type Findings = SmallVec<[Finding; 16]>;

/// Adds to a survey what was found on `span`.
pub fn record(survey: &mut Survey, span: &Span, findings: &[Finding]) {
    // The ends are integers of at most `bits` bits, times `2^scale`.
    let scale = span.lo.common_grid(&span.hi);
    let bits = span.lo.magnitude().max(span.hi.magnitude()) - scale;
    let ends = (bits < 52).then(|| [&span.lo, &span.hi].map(|end| end.units(scale).to_f64()));
    // If t has b bits after the point, every number here is a multiple of 2^-b below 2^(bits+1). So
    // nothing is rounded while they have 53 bits together.
    let short = |t: f64| {
        let (mantissa, exponent) = Dyadic::parts_of(t);
        let fraction_bits = -exponent - i64::from(mantissa.trailing_zeros());
        ends.filter(|_| bits + 1 + fraction_bits <= 53).map(|[lo, hi]| lo + (hi - lo) * t)
    };
    for finding in findings {
        match *finding {
            Finding::Root { lo, hi, sign_below } => survey.roots.push(match short(lo).zip(short(hi)) {
                Some((lo, hi)) => Root::new(Place::Short { lo, hi, scale }, sign_below),
                None => Root::within(span.part(lo, hi), sign_below),
            }),
            Finding::Open { lo, hi, stalled, depth, vertex } => {
                let vertex = vertex.map(|t| span.at(&Dyadic::from_f64(t)));
                survey.leftovers.push(Leftover { span: span.part(lo, hi), stalled, depth, vertex });
            }
        }
    }
}
