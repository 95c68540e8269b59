//! Counters that explain a run.

use super::Method;

/// What a call did. The counters may change between releases, as the algorithms are tuned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The intervals that were examined.
    pub nodes: u64,
    /// The height of the subdivision tree. A Newton step counts as one level.
    pub depth: u64,
    /// The Newton and boundary tests that succeeded.
    pub newton_steps: u64,
    /// The highest working precision in bits: 53 where doubles sufficed, 0 where signs did.
    pub peak_precision: u64,
    /// The method that ran.
    pub method: Method,
}

impl Statistics {
    /// Adds the work of another thread of the same call.
    pub(crate) fn absorb(&mut self, other: &Statistics) {
        self.nodes += other.nodes;
        self.depth = self.depth.max(other.depth);
        self.newton_steps += other.newton_steps;
        self.peak_precision = self.peak_precision.max(other.peak_precision);
        if self.method == Method::Auto {
            self.method = other.method;
        }
    }
}
