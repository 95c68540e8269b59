//! The approximation to one root.

use crate::arith::{NO_MAGNITUDE, Point, Scaled};
use crate::complex::enclosure::Enclosure;

/// A difference that loses more bits than this to cancellation is taken exactly.
const CANCELLATION: i64 = 48;

pub struct Node {
    pub point: Point,
    /// The leading bits of the point, and those that follow.
    pub high: Scaled,
    pub low: Scaled,
    /// log2 of the length of its last move.
    pub moved: i64,
    /// The exponent of its distance to the nearest other node before that move, or less.
    pub gap: i64,
    /// log2 of the radius of the last cluster around it that would not contract.
    pub tried: i64,
    /// Present while the node is at rest.
    pub settled: Option<Settled>,
}

pub struct Settled {
    pub disk: Enclosure,
    /// Another node whose difference from this one has this exponent, or less, sets it moving again.
    pub guard: i64,
}

impl Node {
    pub fn new(point: Point) -> Node {
        let high = point.approximate();
        let low = (&point - &Point::of(high)).approximate();
        Node { point, high, low, moved: NO_MAGNITUDE, gap: NO_MAGNITUDE, tried: i64::MAX, settled: None }
    }

    /// Moves by `step`, keeping no more bits than the step has.
    pub fn advance(&mut self, step: Scaled) {
        if !step.is_zero() {
            let point = (&self.point + &Point::of(step)).rounded(step.exponent - 56);
            *self = Node {
                moved: step.exponent,
                tried: self.tried,
                settled: self.settled.take(),
                ..Node::new(point)
            };
        }
    }

    /// Whether both have just moved about as far as they are apart.
    #[inline(always)]
    pub fn is_linked(&self, other: &Node) -> bool {
        let reach = self.moved.min(other.moved) + 1;
        let rough = (self.high - other.high).exponent;
        rough <= (reach + 1).max(self.high.exponent - CANCELLATION) && self.minus(other).exponent <= reach
    }

    /// The difference, to nearly the precision of a double however close the two are.
    #[inline(always)]
    pub fn minus(&self, other: &Node) -> Scaled {
        let rough = self.high - other.high;
        if rough.exponent >= self.high.exponent - 2 {
            rough
        } else if rough.exponent >= self.high.exponent - CANCELLATION {
            rough + (self.low - other.low)
        } else {
            (&self.point - &other.point).approximate()
        }
    }
}
