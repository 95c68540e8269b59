//! The fixed sequence of primes k 2^32 + 1, descending from 2^62. Some 25 million lie above 2^61.

use super::Field;
use crate::control::{Context, Error, Result};

const STEP: u64 = 1 << 32;
/// Each prime is above 2 to this power.
const PRIME_BITS: usize = 61;
/// Trial divisors, and then the bases of Proth's test.
const SMALL: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// The start of the sequence, found by the compiler. Each later prime costs a few microseconds.
static TABLE: [Field; 64] = {
    let mut table = [Field::FIRST; 64];
    let mut index = 1;
    while index < table.len() {
        table[index] = below(table[index - 1].p).unwrap();
        index += 1;
    }
    table
};

impl Field {
    /// The first field of [`primes`].
    pub const FIRST: Field = below((1 << 62) + 1).unwrap();
    /// The second field of [`primes`].
    pub const SECOND: Field = below(Field::FIRST.p).unwrap();
}

/// The next field of the sequence after the prime `p`.
const fn below(mut p: u64) -> Option<Field> {
    while p - STEP > 1 << PRIME_BITS {
        p -= STEP;
        if let Some(field) = prove_prime(p) {
            return Some(field);
        }
    }
    None
}

/// Proth's test. If a^((p - 1) / 2) = -1, then a^k has order 2^32 modulo each prime factor of p, so each
/// is above 2^32 and there is only one. A rare prime with no such small base is passed over.
const fn prove_prime(p: u64) -> Option<Field> {
    let mut index = 0;
    while index < SMALL.len() {
        if p.is_multiple_of(SMALL[index]) {
            return None;
        }
        index += 1;
    }
    let mut field = Field::candidate(p);
    index = 0;
    while index < SMALL.len() {
        field.root = field.pow(field.residue(SMALL[index]), p / STEP);
        match field.value(field.pow(field.root, STEP / 2)) {
            1 => index += 1,
            power if power == p - 1 => return Some(field),
            _ => return None,
        }
    }
    None
}

/// A position in the sequence of primes.
#[derive(Clone)]
pub struct Primes {
    index: usize,
    last: u64,
}

/// The fields of the sequence, the same in every run.
pub fn primes() -> Primes {
    Primes { index: 0, last: 0 }
}

/// How many primes determine any integer below 2^`bits` in magnitude, with its sign.
pub fn primes_for(bits: usize) -> usize {
    (bits + 1).div_ceil(PRIME_BITS)
}

pub fn out_of_primes() -> Error {
    Error::Limit("an exact result is too long for the primes of one word".into())
}

impl Primes {
    /// The next `count` fields.
    pub fn take_fields(&mut self, context: &Context, count: usize) -> Result<Vec<Field>> {
        context.reserve((count as u64).saturating_mul(size_of::<Field>() as u64))?;
        let next = |_| {
            context.spend(if self.index < TABLE.len() { 10 } else { 3000 })?;
            self.next().ok_or_else(out_of_primes)
        };
        (0..count).map(next).collect()
    }
}

impl Iterator for Primes {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        let field = TABLE.get(self.index).copied().or_else(|| below(self.last))?;
        (self.index, self.last) = (self.index + 1, field.p);
        Some(field)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;
    use rug::integer::IsPrime;

    #[test]
    fn the_sequence_descends_through_primes_with_roots_of_unity() {
        let mut previous = 1 << 62;
        for field in primes().take(500) {
            assert!(field.p < previous);
            assert_ne!(Integer::from(field.p).is_probably_prime(30), IsPrime::No);
            assert_eq!(field.pow(field.root, 1 << 31), field.neg(field.one()));
            previous = field.p;
        }
    }
}
