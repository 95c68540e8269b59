//! Intervals whose ends fit machine words: one to search in, and one that is known to hold a root.

use crate::arith::ball::power_of_two;
use crate::arith::{Dyadic, Round, Sign, Word};
use crate::control::Precision;
use crate::real::root::{Place, Root, Span};
use rug::Integer;

/// A closed part of a root's place, on one side of 0 and given by the sizes of its ends. The polynomial has
/// no other root in it, so a sign change inside encloses this one. Rounding may have cut the root off.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    pub negative: bool,
    pub lo: Word,
    pub hi: Word,
    /// The sign of the polynomial at `lo`, which is the end nearer to 0.
    pub inner_sign: Sign,
}

impl Bracket {
    /// `None` if the root is exact, or its place reaches 0. The ends of a very narrow place may cross.
    #[inline]
    pub fn of(root: &Root) -> Option<Bracket> {
        Bracket::rounded(root, Round::Up, Round::Down)
    }

    /// The place rounded outwards instead. It holds the root, and may hold others.
    #[inline]
    pub fn around(root: &Root) -> Option<Bracket> {
        Bracket::rounded(root, Round::Down, Round::Up)
    }

    #[inline]
    fn rounded(root: &Root, inner: Round, outer: Round) -> Option<Bracket> {
        let (negative, lo, hi) = match &root.place {
            Place::Long(span) => sizes(span, inner, outer)?,
            place => place.words()?,
        };
        let inner_sign = if negative { root.sign_below.flipped() } else { root.sign_below };
        Some(Bracket { negative, lo, hi, inner_sign })
    }

    /// The bracket of the root's k-th power, as a root of p where the polynomial is `p(x^k)`.
    #[inline]
    pub fn power(self, k: usize) -> Bracket {
        if k == 1 {
            return self;
        }
        let (lo, hi) = (self.lo.power(k, Round::Up), self.hi.power(k, Round::Down));
        Bracket { negative: self.negative && k % 2 == 1, lo, hi, ..self }
    }

    /// The relative bits that the precision comes to, at most, for a root in the bracket.
    #[inline]
    pub fn bits_for(&self, precision: Precision) -> i64 {
        match precision {
            Precision::Absolute(bits) => (bits as i64 + self.hi.magnitude()).max(0),
            Precision::Relative(bits) => bits as i64,
        }
    }

    /// About how many leading bits the ends share.
    #[inline]
    pub fn known_bits(&self) -> i64 {
        let lo = self.lo.min(self.hi).units(self.hi.exponent, Round::Down) as u64;
        (self.hi.mantissa - lo).leading_zeros().into()
    }
}

/// Whether a span is below 0, and the sizes of its inner and outer ends. `None` if it reaches 0.
fn sizes(span: &Span, inner: Round, outer: Round) -> Option<(bool, Word, Word)> {
    let negative = span.hi.is_negative();
    let (lo, hi) = if negative { (&span.hi, &span.lo) } else { (&span.lo, &span.hi) };
    (!lo.is_zero() && lo.is_negative() == negative)
        .then(|| (negative, Word::of_dyadic(lo, inner), Word::of_dyadic(hi, outer)))
}

/// The size of a root is strictly between `lo 2^grid` and `hi 2^grid`, where `0 < lo < hi < 2^126`.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub negative: bool,
    pub lo: u128,
    pub hi: u128,
    pub grid: i64,
}

impl Enclosure {
    /// `None` if the ends are very far apart.
    #[inline]
    pub fn between(negative: bool, lo: Word, hi: Word) -> Option<Enclosure> {
        let grid = hi.exponent - 32;
        let (lo, hi) = (lo.units(grid, Round::Down), hi.units(grid, Round::Up));
        (lo > 0).then_some(Enclosure { negative, lo, hi, grid })
    }

    /// What the place of a root already says, to 64 bits.
    #[inline]
    pub fn of(root: &Root) -> Option<Enclosure> {
        let Bracket { negative, lo, hi, .. } = Bracket::around(root)?;
        Enclosure::between(negative, lo, hi)
    }

    /// The enclosure of `x + correction ± radius`, for a normal `x`. The other two are below 2^-38 of it, so
    /// that they are below 2^62 units of the grid. Their cuts lose less than a unit each.
    #[inline]
    pub fn around(x: f64, correction: f64, radius: f64) -> Enclosure {
        const EXTRA_BITS: i64 = 47;
        let (mantissa, exponent) = Dyadic::parts_of(x);
        let scale = power_of_two(EXTRA_BITS - exponent);
        let centre =
            ((i128::from(mantissa) << EXTRA_BITS) + i128::from((correction * scale) as i64)).unsigned_abs();
        let radius = u128::from((radius * scale) as i64 as u64 + 2);
        Enclosure { negative: x < 0.0, lo: centre - radius, hi: centre + radius, grid: exponent - EXTRA_BITS }
    }

    /// The enclosure of a k-th root that has the given sign.
    #[inline]
    pub fn root(self, k: usize, negative: bool) -> Option<Enclosure> {
        if k == 1 {
            return Some(self);
        }
        let root = |end, round| Word::of_wide(end, self.grid, round).root(k, round);
        Enclosure::between(negative, root(self.lo, Round::Down), root(self.hi, Round::Up))
    }

    /// The double nearest to the root, if every point of the enclosure has the same one and that is normal.
    /// The ends are not the root, so an end that is a tie is rounded inwards.
    #[inline]
    pub fn nearest_double(self) -> Option<f64> {
        let round = |end: u128, past_tie: u128| {
            let zeros = end.leading_zeros() - 1;
            let mantissa = ((end << zeros) + (1 << 73) - past_tie) >> 74;
            let exponent = self.grid + 74 - i64::from(zeros);
            (-1022..=970).contains(&exponent).then(|| mantissa as i64 as f64 * power_of_two(exponent))
        };
        let size = round(self.lo, 0).filter(|&lo| round(self.hi, 1) == Some(lo))?;
        Some(if self.negative { -size } else { size })
    }

    /// The exponent of the widest interval that meets the precision, among those on the grid of their width.
    #[inline]
    fn widest(&self, precision: Precision) -> i64 {
        let size = self.grid + i64::from(self.lo.ilog2());
        match precision {
            Precision::Absolute(bits) => size.min(-(bits as i64)),
            Precision::Relative(bits) => size - bits as i64,
        }
    }

    /// Whether the enclosure is as narrow as the precision asks.
    #[inline]
    pub fn meets(&self, precision: Precision) -> bool {
        let allowed = self.widest(precision) - self.grid;
        allowed >= 0 && self.hi - self.lo <= 1 << allowed
    }

    /// The interval with the shortest ends that holds the enclosure, meets the precision and lies in the
    /// bracket, if there is one. It depends on the root alone, unless that is very near to a short number.
    #[inline]
    pub fn rounded(self, bracket: &Bracket, precision: Precision) -> Option<Enclosure> {
        if !self.meets(precision) {
            return None;
        }
        let allowed = self.widest(precision) - self.grid;
        (0..=allowed).rev().find_map(|by| {
            let (lo, hi) = (self.lo >> by, ((self.hi - 1) >> by) + 1);
            let coarser = Enclosure { lo, hi, grid: self.grid + by, ..self };
            ((hi - lo) << by <= 1 << allowed && coarser.is_within(bracket)).then_some(coarser)
        })
    }

    /// The enclosure as the place of its root. It must lie within the place that the root had.
    #[inline]
    pub fn place(self) -> Place {
        let Enclosure { negative, lo, hi, grid } = self;
        let [lo, hi] = if negative { [-(hi as i128), -(lo as i128)] } else { [lo as i128, hi as i128] };
        if self.hi >> 63 == 0 {
            return Place::Word { lo: lo as i64, hi: hi as i64, grid };
        }
        let [lo, hi] = [lo, hi].map(|end| Dyadic::new(Integer::from(end), grid));
        Place::Long(Box::new(Span { lo, hi }))
    }

    /// Whether the enclosure lies in the bracket.
    #[inline]
    pub fn is_within(&self, bracket: &Bracket) -> bool {
        Word::of_wide(self.lo, self.grid, Round::Down) >= bracket.lo
            && Word::of_wide(self.hi, self.grid, Round::Up) <= bracket.hi
    }
}
