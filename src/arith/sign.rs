//! Signs that are known.

/// The sign of a number that is known not to be zero. A sign that may be unknown is an `Option<Sign>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Negative,
    Positive,
}

impl Sign {
    #[inline]
    pub fn of(negative: bool) -> Sign {
        if negative { Sign::Negative } else { Sign::Positive }
    }

    #[inline]
    pub fn flipped(self) -> Sign {
        Sign::of(self == Sign::Positive)
    }
}

impl From<Sign> for std::cmp::Ordering {
    fn from(sign: Sign) -> Self {
        if sign == Sign::Negative { Self::Less } else { Self::Greater }
    }
}
