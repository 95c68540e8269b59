//! A disk around one root.

use crate::arith::{Dyadic, NO_MAGNITUDE, Point, Scaled, magnitude};
use crate::control::Precision;

/// A closed disk that holds a root. Once a result is proved, the root is within half the radius of the
/// centre. If the disk was found on the polynomial itself, Newton's iteration converges from the centre.
///
/// For a real polynomial the centre is real or the disk is clear of the real axis, and one above the axis
/// stands for its mirror image too. A disk that is its own mirror image and holds one root holds a real one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub centre: Point,
    /// log2 of the radius, or [`NO_MAGNITUDE`] if the centre is the root.
    pub log_radius: i64,
}

impl Enclosure {
    pub const ORIGIN: Enclosure = Enclosure { centre: Point::ZERO, log_radius: NO_MAGNITUDE };

    /// A disk with a short centre, for a root within `2^error` of `z`. In that unit, rounding moves the
    /// centre by less than 0.71, and putting it on the axis by less than 8.
    pub fn around(z: &Point, error: i64, real_polynomial: bool) -> Enclosure {
        Enclosure::at(z.rounded(error), error, real_polynomial)
    }

    /// As [`Enclosure::around`], without long arithmetic if the error is above the last bits of `z`.
    #[inline]
    pub fn around_double(z: Scaled, error: i64, real_polynomial: bool) -> Enclosure {
        if z.exponent - error > 52 {
            return Enclosure::around(&Point::of(z), error, real_polynomial);
        }
        let part = |units: f64| Dyadic::new(((units + 0.5f64.copysign(units)) as i64).into(), error);
        let units = z.over(error);
        Enclosure::at(Point { re: part(units.re), im: part(units.im) }, error, real_polynomial)
    }

    #[inline]
    fn at(mut centre: Point, error: i64, real_polynomial: bool) -> Enclosure {
        let on_axis = real_polynomial && !centre.im.is_zero() && centre.im.magnitude() <= error + 3;
        if on_axis {
            centre.im = Dyadic::ZERO;
        }
        Enclosure { centre, log_radius: error + if on_axis { 4 } else { 2 } }
    }

    pub fn radius(&self) -> Dyadic {
        if self.log_radius == NO_MAGNITUDE { Dyadic::ZERO } else { Dyadic::power_of_two(self.log_radius) }
    }

    /// The bytes of the digits of the centre.
    pub fn digit_bytes(&self) -> u64 {
        [&self.centre.re, &self.centre.im]
            .map(|part| magnitude(part.mantissa()).max(0) as u64 / 8)
            .iter()
            .sum()
    }

    /// log2 of a radius that meets `precision`, unless the disk is too wide to tell the size of its root.
    pub fn goal(&self, precision: Precision) -> Option<i64> {
        // A radius of 2^(size-3) leaves every point of the disk above 2^(size-2).
        let size = self.centre.magnitude();
        match precision {
            _ if self.log_radius == NO_MAGNITUDE => Some(NO_MAGNITUDE),
            Precision::Absolute(bits) => Some(-(bits as i64) - 1),
            Precision::Relative(bits) => (self.log_radius <= size - 3).then(|| size - 3 - bits as i64),
        }
    }

    pub fn mirrored(&self) -> Enclosure {
        Enclosure { centre: self.centre.conjugate(), log_radius: self.log_radius }
    }

    /// How many roots this stands for.
    pub fn weight(&self, real_polynomial: bool) -> usize {
        1 + usize::from(real_polynomial && !self.centre.im.is_zero())
    }

    pub fn meets(&self, other: &Enclosure) -> bool {
        self.is_near(other, &self.radius() + &other.radius())
    }

    pub fn contains(&self, other: &Enclosure) -> bool {
        other.log_radius <= self.log_radius && self.is_near(other, &self.radius() - &other.radius())
    }

    fn is_near(&self, other: &Enclosure, distance: Dyadic) -> bool {
        // The modulus of the difference is from `2^(m-1)` to `1.42 2^m`, where m is its magnitude.
        let difference = &self.centre - &other.centre;
        match difference.magnitude() - distance.magnitude() {
            ..-1 => true,
            1.. => false,
            _ => difference.norm() <= &distance * &distance,
        }
    }
}
