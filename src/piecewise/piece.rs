//! One piece of a cover.

use crate::arith::Dyadic;

/// The moduli from `lo` to `hi`, on which the function is approximated divided by `x^pivot`.
#[derive(Clone, Debug)]
pub struct Piece {
    pub lo: Dyadic,
    pub hi: Dyadic,
    pub pivot: usize,
}
