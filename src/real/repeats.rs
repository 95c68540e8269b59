//! When to look for repeated roots.
//!
//! A search that ends has proved every real root simple, so most inputs never need the gcd with the
//! derivative. A repeated root, though, makes a search go on for ever. The gcd is therefore computed once
//! the work on one interval has cost as much as the gcd will.

use crate::control::{Context, Result};
use crate::source::{Factor, Source};
use std::sync::{Mutex, OnceLock, PoisonError};

/// The least that the stages in fixed point spend on a leftover, in nanoseconds (pairs-20-30).
pub const LEFTOVER_COST: usize = 8000;

/// What the threads of one search know of its polynomial's repeated roots.
pub struct Repeats<'a> {
    source: &'a dyn Source,
    cost: OnceLock<usize>,
    state: Mutex<State>,
}

enum State {
    Unknown,
    None,
    Found(Vec<Factor>),
}

impl<'a> Repeats<'a> {
    /// `may_repeat` is false if exact algebra has already found no repeated root.
    #[inline]
    pub fn new(source: &'a dyn Source, may_repeat: bool) -> Repeats<'a> {
        let state = if may_repeat { State::Unknown } else { State::None };
        Repeats { source, cost: OnceLock::new(), state: Mutex::new(state) }
    }

    /// Whether repeated roots have been found, given that `work` nanoseconds went into one interval.
    pub fn are_found_after(&self, context: &Context, work: usize) -> Result<bool> {
        let mut state = context.lock(&self.state)?;
        let cost = || *self.cost.get_or_init(|| self.source.algebra_cost());
        if matches!(*state, State::Unknown) && work > 0 && work >= cost() && cost() < usize::MAX {
            *state = self.source.repeated_factors(context)?.map_or(State::None, State::Found);
        }
        Ok(matches!(*state, State::Found(_)))
    }

    #[inline]
    pub fn may_repeat(&mut self) -> bool {
        !matches!(self.state.get_mut().unwrap_or_else(PoisonError::into_inner), State::None)
    }

    /// The square-free factors, if repeated roots were found.
    #[inline]
    pub fn into_factors(self) -> Option<Vec<Factor>> {
        match self.state.into_inner().unwrap_or_else(PoisonError::into_inner) {
            State::Found(factors) => Some(factors),
            State::Unknown | State::None => None,
        }
    }
}
