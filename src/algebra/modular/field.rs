//! Arithmetic modulo one prime p = k 2^32 + 1 between 2^61 and 2^62.

use crate::control::{Context, Result};
use rug::Integer;

/// Longer integers are reduced by GMP, whose set-up costs about as much as this many limbs do here.
const SHORT_LIMBS: usize = 16;

/// An element x of a [`Field`], held in Montgomery's form: x 2^64 mod p, from 0 to p - 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Residue(pub(super) u64);

impl Residue {
    pub const ZERO: Residue = Residue(0);

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The product before reduction, which is below p^2.
    #[inline]
    pub(super) const fn wide(self, other: Residue) -> u128 {
        self.0 as u128 * other.0 as u128
    }
}

/// Removes zero leading coefficients.
#[inline]
pub fn trim(f: &mut Vec<Residue>) {
    while f.pop_if(|c| c.is_zero()).is_some() {}
}

/// The integers modulo a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub(super) p: u64,
    one: Residue,
    /// The element 2^64.
    radix: Residue,
    /// An element of order 2^32.
    pub(super) root: Residue,
}

/// `x` less `bound` if it reaches `bound`, without a branch.
#[inline]
pub(super) const fn fold(x: u64, bound: u64) -> u64 {
    let lower = x.wrapping_sub(bound);
    if lower < x { lower } else { x }
}

impl Field {
    /// The ring modulo `p`, which need not be prime. The root is left for the caller to find.
    pub(super) const fn candidate(p: u64) -> Field {
        let one = Residue(p.wrapping_neg() % p);
        Field { p, one, radix: Residue((one.wide(one) % p as u128) as u64), root: Residue::ZERO }
    }

    pub const fn prime(self) -> u64 {
        self.p
    }

    pub const fn one(self) -> Residue {
        self.one
    }

    /// `wide` / 2^64 modulo p, between 0 and 2p exclusive, for `wide` below p 2^64.
    ///
    /// (p - 1)^2 is a multiple of 2^64, so 2 - p inverts p modulo 2^64. The multiple of p below then has
    /// the low word of `wide`, and both high words are below p.
    #[inline]
    pub(super) const fn shrink_lazily(self, wide: u128) -> u64 {
        let multiple = (wide as u64).wrapping_mul(2u64.wrapping_sub(self.p)) as u128 * self.p as u128;
        (wide >> 64) as u64 + self.p - (multiple >> 64) as u64
    }

    /// The residue of a sum of up to four [`wide`](Residue::wide) products, as 4 p^2 < p 2^64.
    #[inline]
    pub(super) const fn shrink(self, wide: u128) -> Residue {
        Residue(fold(self.shrink_lazily(wide), self.p))
    }

    /// The residue of a word.
    #[inline]
    pub const fn residue(self, word: u64) -> Residue {
        self.shrink(word as u128 * self.radix.0 as u128)
    }

    /// The residue of a signed word.
    #[inline]
    pub fn signed_residue(self, word: i64) -> Residue {
        let magnitude = self.residue(word.unsigned_abs());
        std::hint::select_unpredictable(word < 0, self.neg(magnitude), magnitude)
    }

    /// The residue of two signed words.
    #[inline]
    pub fn wide_residue(self, words: i128) -> Residue {
        match i64::try_from(words) {
            Ok(word) => self.signed_residue(word),
            Err(_) => {
                let high = self.mul(self.signed_residue((words >> 64) as i64), self.radix);
                self.add(high, self.residue(words as u64))
            }
        }
    }

    /// The integer from 0 to p - 1 that `x` stands for.
    #[inline]
    pub const fn value(self, x: Residue) -> u64 {
        self.shrink(x.0 as u128).0
    }

    /// The integer of least magnitude that `x` stands for.
    #[inline]
    pub fn balanced(self, x: Residue) -> i64 {
        let value = self.value(x);
        if value > self.p / 2 { value as i64 - self.p as i64 } else { value as i64 }
    }

    #[inline]
    pub const fn add(self, x: Residue, y: Residue) -> Residue {
        Residue(fold(x.0 + y.0, self.p))
    }

    #[inline]
    pub const fn sub(self, x: Residue, y: Residue) -> Residue {
        Residue(fold(x.0 + self.p - y.0, self.p))
    }

    #[inline]
    pub const fn neg(self, x: Residue) -> Residue {
        self.sub(Residue::ZERO, x)
    }

    #[inline]
    pub const fn mul(self, x: Residue, y: Residue) -> Residue {
        self.shrink(x.wide(y))
    }

    pub const fn pow(self, mut x: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, x);
            }
            (x, exponent) = (self.mul(x, x), exponent >> 1);
        }
        power
    }

    /// The inverse of `x`, or zero for zero. It costs about as much as 50 products.
    ///
    /// The binary gcd of p and the word w that holds `x` keeps u w = a 2^k and v w = b 2^k modulo p. As u and
    /// v have opposite signs and |u| b + |v| a = p, both fit a word. The inverse is held as 2^128 / w.
    pub fn invert(self, x: Residue) -> Residue {
        if x == self.one || x.is_zero() {
            return x;
        }
        let mut k = x.0.trailing_zeros();
        let (mut a, mut b, mut u, mut v) = (x.0 >> k, self.p, 1i64, 0i64);
        while a != b {
            let (twos, is_larger) = (a.wrapping_sub(b).trailing_zeros(), a > b);
            let (larger, smaller) = std::hint::select_unpredictable(is_larger, (u, v), (v, u));
            (a, b, u, v, k) = (a.abs_diff(b) >> twos, a.min(b), larger - smaller, smaller << twos, k + twos);
        }
        let doubled = |y: Residue, twos: u32| self.shrink(u128::from(y.0) << twos);
        let half = (128 - k) / 2;
        doubled(self.residue(doubled(self.signed_residue(u), half).0), 128 - k - half)
    }

    /// Inverts elements, none of them zero, at three products each and one inversion in all.
    pub fn invert_all(self, elements: &mut [Residue]) {
        let mut product = self.one;
        let extend = |&x| {
            let before = product;
            product = self.mul(product, x);
            before
        };
        let prefixes: Vec<_> = elements.iter().map(extend).collect();
        let mut inverse = self.invert(product);
        for (x, before) in elements.iter_mut().zip(prefixes).rev() {
            (*x, inverse) = (self.mul(inverse, before), self.mul(inverse, *x));
        }
    }

    /// Keeps a sum of products below p 2^64, to which four more products add less than that again.
    #[inline]
    fn fold_high(self, sum: u128) -> u128 {
        (u128::from(fold((sum >> 64) as u64, self.p)) << 64) | u128::from(sum as u64)
    }

    /// The sum of `a[i] * table[places[i]]`, where `a` and `places` have one length.
    #[inline]
    pub fn gather(self, a: &[Residue], places: &[u32], table: &[Residue]) -> Residue {
        let product = |(x, &place): (&Residue, &u32)| x.wide(table[place as usize]);
        let ((a_blocks, a_rest), (blocks, rest)) = (a.as_chunks::<4>(), places.as_chunks::<4>());
        let mut sum = a_rest.iter().zip(rest).map(product).sum();
        for (x, places) in a_blocks.iter().zip(blocks) {
            sum = self.fold_high(sum + x.iter().zip(places).map(product).sum::<u128>());
        }
        self.shrink(sum)
    }

    /// The powers of `x`, from 1 up.
    #[inline]
    pub fn powers(self, x: Residue) -> impl Iterator<Item = Residue> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, x)))
    }

    /// An element of order 2^`bits`, for `bits` up to 32.
    pub fn root_of_unity(self, bits: u32) -> Residue {
        (bits..32).fold(self.root, |root, _| self.mul(root, root))
    }

    /// The sum of `a[i] * b[len - 1 - i]` over two slices of one length.
    #[inline]
    pub(super) fn convolve(self, a: &[Residue], b: &[Residue]) -> Residue {
        let ((a_blocks, a_rest), (b_rest, b_blocks)) = (a.as_chunks::<4>(), b.as_rchunks::<4>());
        let mut sum = a_rest.iter().zip(b_rest.iter().rev()).map(|(x, &y)| x.wide(y)).sum();
        for (x, y) in a_blocks.iter().zip(b_blocks.iter().rev()) {
            sum =
                self.fold_high(sum + (x[0].wide(y[3]) + x[1].wide(y[2]) + x[2].wide(y[1]) + x[3].wide(y[0])));
        }
        self.shrink(sum)
    }

    /// The residue of an integer.
    #[inline]
    pub fn reduce(self, c: &Integer) -> Residue {
        let magnitude = match c.as_limbs() {
            [] => Residue::ZERO,
            [limb] => self.residue(*limb),
            limbs if limbs.len() <= SHORT_LIMBS => limbs
                .iter()
                .rfold(Residue::ZERO, |high, &limb| self.add(self.mul(high, self.radix), self.residue(limb))),
            _ => self.residue(Integer::from(c % self.p).abs().to_u64_wrapping()),
        };
        std::hint::select_unpredictable(c.cmp0().is_lt(), self.neg(magnitude), magnitude)
    }

    /// The image of a polynomial, trimmed.
    pub fn reduce_all(self, context: &Context, f: &[Integer]) -> Result<Vec<Residue>> {
        context.reserve(8 * f.len() as u64)?;
        let mut image = Vec::with_capacity(f.len());
        for c in f {
            context.spend(4 + c.as_limbs().len())?;
            image.push(self.reduce(c));
        }
        trim(&mut image);
        Ok(image)
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::testing::Random;
    use super::super::primes;
    use super::*;
    use rug::ops::RemRounding;

    #[test]
    fn arithmetic_matches_the_integers() {
        let mut random = Random(7);
        for field in primes().take(80) {
            let expect = |x: Residue, c: Integer| assert_eq!(field.value(x), c.rem_euc(field.prime()));
            for bits in [0, 1, 62, 64, 65, 1024, 1100] {
                let (a, b) = (random.integer(bits), random.integer(64));
                let (x, y) = (field.reduce(&a), field.reduce(&b));
                expect(field.add(x, y), a.clone() + &b);
                expect(field.sub(x, y), a.clone() - &b);
                expect(field.mul(x, y), a * &b);
                assert_eq!(field.mul(y, field.invert(y)), field.one());
            }
        }
    }

    #[test]
    fn the_largest_sums_do_not_overflow() {
        let (field, top) = (Field::FIRST, Residue(Field::FIRST.p - 1));
        for len in 0..70 {
            let expected = field.mul(field.mul(top, top), field.residue(len as u64));
            assert_eq!(field.convolve(&vec![top; len], &vec![top; len]), expected);
        }
    }
}
