//! What a first stage hands to Aberth's iteration.

use super::enclosure::Enclosure;
use crate::arith::{Point, Scaled};

/// The vaguest guess is in doubt by this many bits less than its size.
pub const VAGUE_BITS: i64 = 6;

/// A disk, and the best guess at its root.
pub type Found = (Enclosure, Scaled);

/// A point that is thought to be near a root which has no disk yet.
pub struct Guess {
    pub z: Point,
    /// About log2 of its error. Guesses that are as near to each other are taken for a cluster.
    pub doubt: i64,
}

#[derive(Default)]
pub struct Seeds {
    /// Disjoint disks that each hold a root. For a real polynomial, none is below the axis.
    pub known: Vec<Found>,
    /// The bits by which another root must be further from a known disk than its radius.
    pub guard_bits: i64,
    /// For a real polynomial, these include mirror images.
    pub guesses: Vec<Guess>,
}

impl Guess {
    /// Whether it has some correct bits.
    pub fn is_close(&self) -> bool {
        self.doubt < self.z.magnitude() - VAGUE_BITS
    }
}

impl Seeds {
    /// How many roots the known disks stand for.
    pub fn count(&self, real_polynomial: bool) -> usize {
        self.known.iter().map(|(disk, _)| disk.weight(real_polynomial)).sum()
    }

    pub fn into_disks(self) -> Vec<Enclosure> {
        self.known.into_iter().map(|(disk, _)| disk).collect()
    }
}
