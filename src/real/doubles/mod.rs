//! The certified stage in doubles. It settles what 53 bits can, and hands the rest on.

mod cover;
mod sampling;
pub mod small;
mod subdivision;

pub use cover::{cover, cover_from_zero};
pub use subdivision::{Finding, Findings, Subdivision};

use super::root::{Root, RootList, Span};

/// A span that doubles left undecided.
#[derive(Clone, Debug)]
pub struct Leftover {
    pub span: Span,
    /// How many splits in a row separated nothing on the way to it.
    pub stalled: u32,
    pub depth: u32,
}

/// What a first pass over a part of the line found.
#[derive(Default)]
pub struct Survey {
    pub roots: RootList,
    pub leftovers: Vec<Leftover>,
}

impl Survey {
    /// Adds what was found on `span`, which stands for [0, 1].
    pub fn add(&mut self, span: &Span, findings: &[Finding]) {
        for finding in findings {
            match *finding {
                Finding::Root { lo, hi, sign_below } => {
                    self.roots.push(Root::within(span.part(lo, hi), sign_below))
                }
                Finding::Open { lo, hi, stalled, depth } => {
                    self.leftovers.push(Leftover { span: span.part(lo, hi), stalled, depth });
                }
            }
        }
    }

    pub fn absorb(&mut self, other: Survey) {
        self.roots.extend(other.roots);
        self.leftovers.extend(other.leftovers);
    }
}
