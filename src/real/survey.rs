//! What a search has found on a part of the line, and what it has left undecided.

use super::root::{Root, RootList, Span};
use crate::arith::Dyadic;

/// A span that a stage looked at and left undecided.
#[derive(Clone, Debug)]
pub struct Leftover {
    pub span: Span,
    /// How many splits in a row separated nothing on the way to it.
    pub stalled: u32,
    pub depth: u32,
    /// Present if the function is proved to be shaped like a parabola on the span: its second derivative
    /// keeps one sign and varies by less than a factor 2, and the function has that sign at both ends.
    /// The value is a guess at where the first derivative vanishes.
    pub vertex: Option<Dyadic>,
}

impl Leftover {
    /// A span of which nothing is known.
    pub fn new(span: Span) -> Leftover {
        Leftover { span, stalled: 0, depth: 0, vertex: None }
    }
}

/// Roots and leftovers. Two of their intervals share at most an end, and no root's interval ends at 0
/// unless 0 may be a root.
#[derive(Default)]
pub struct Survey {
    pub roots: RootList,
    pub leftovers: Vec<Leftover>,
}

impl Survey {
    pub fn absorb(&mut self, other: Survey) {
        self.roots.extend(other.roots);
        self.leftovers.extend(other.leftovers);
    }
}

/// Puts roots into ascending order. None is exact, and their open intervals are disjoint.
pub fn sort(roots: &mut [Root]) {
    let by_lower_end = |a: &Root, b: &Root| a.span().ok().map(|a| a.lo).cmp(&b.span().ok().map(|b| b.lo));
    roots.sort_by(|a, b| a.order(b).unwrap_or_else(|| by_lower_end(a, b)));
}
