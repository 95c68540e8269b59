//! Steps that are given up once they have done a certain amount of work.
//!
//! The work is what a step reports to [`Context::spend`], added up over its threads. No clock is read, so
//! the same steps are given up in every run, on every machine and with any number of threads.

use super::context::{Budget, Setting};
use super::{Context, Error, Result};
use std::sync::atomic::AtomicU64;

impl Context<'_> {
    /// Runs `step`, and gives `None` exactly if all its work would come to more than `budget` estimated
    /// nanoseconds. The step is then stopped as if by a cancellation, and its statistics are dropped.
    ///
    /// The step may use threads and budgets of its own. It must pass on the errors of `spend`, and fill
    /// any cache that outlives it through [`uncounted`](Context::uncounted).
    pub fn within<T>(&self, budget: usize, step: impl FnOnce(&Context) -> Result<T>) -> Result<Option<T>> {
        self.settle();
        let outer = self.setting.budget.map_or(Some(u64::MAX), Budget::left).ok_or(Error::Cancelled)?;
        let own = Budget { limit: outer.min(budget as u64), spent: AtomicU64::new(0) };
        let before = self.statistics();
        let result = self.hand_over(Setting { budget: Some(&own), ..self.setting }, step);
        // How far a step runs past its budget depends on the threads, so that part is not passed on.
        if let Some(outer) = self.setting.budget {
            outer.charge(own.left().map_or(own.limit.saturating_add(1), |left| own.limit - left));
            self.schedule();
        }
        match result {
            Ok(_) | Err(Error::Cancelled) if own.left().is_none() => {
                self.record(|statistics| *statistics = before);
                // The call, or a step around this one, may have been stopped as well.
                self.poll().map(|()| None)
            }
            result => result.map(Some),
        }
    }

    /// Runs two methods by turns until one of them finishes. Each starts afresh on each turn, under a
    /// budget that begins at `budget` and doubles. A method that is past a limit leaves the rest to the
    /// other.
    ///
    /// The whole costs less than 7 times the work of the better method, or twice the first budget. So
    /// put the likelier method first, and begin with a budget that it will probably meet.
    pub fn by_turns<T>(
        &self,
        budget: usize,
        mut first: impl FnMut(&Context) -> Result<T>,
        mut second: impl FnMut(&Context) -> Result<T>,
    ) -> Result<T> {
        let mut budget = budget.max(1);
        loop {
            match self.within(budget, &mut first) {
                Err(Error::Limit(_)) => return second(self),
                Ok(None) => {}
                Ok(Some(found)) => return Ok(found),
                Err(error) => return Err(error),
            }
            match self.within(budget, &mut second) {
                Err(Error::Limit(_)) => return first(self),
                Ok(None) => {}
                Ok(Some(found)) => return Ok(found),
                Err(error) => return Err(error),
            }
            budget = budget.saturating_mul(2);
        }
    }

    /// Runs `step` outside every budget. This is for filling a cache: whether that work is needed depends
    /// on other threads and on earlier calls, so it must not decide whether a step is given up.
    pub fn uncounted<T>(&self, step: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        if self.setting.budget.is_none() {
            step(self)
        } else {
            self.hand_over(Setting { budget: None, ..self.setting }, step)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Options;
    use std::sync::atomic::{AtomicBool, Ordering};

    /// Spends 1000 times `unit` in 100 tasks.
    fn tasks(context: &Context, unit: usize) -> Result<usize> {
        let task = |context: &Context, _| {
            context.record_nodes(1, 0);
            (0..10).try_for_each(|_| context.spend(unit))
        };
        Ok(context.map(0..100, usize::MAX, task)?.len())
    }

    #[test]
    fn a_step_finishes_exactly_if_its_work_is_within_the_budget() {
        for (threads, unit) in [(1, 1), (1, 30_000), (2, 7), (4, 30_000)] {
            let outcome = Context::testing_under(Options::new().set_threads(threads), |context| {
                context.spend(99_000)?;
                assert_eq!(context.within(1000 * unit - 1, |context| tasks(context, unit))?, None);
                assert_eq!(context.statistics().nodes, 0);
                assert_eq!(context.within(1000 * unit, |context| tasks(context, unit))?, Some(100));
                assert_eq!(context.statistics().nodes, 100);
                context.within(0, |context| context.uncounted(|context| tasks(context, unit)))
            });
            assert_eq!(outcome, Ok(Some(100)));
        }
    }

    #[test]
    fn an_abandoned_step_costs_the_step_around_it_one_more_than_its_budget() {
        for threads in [1, 3] {
            let nested = |budget| {
                Context::testing_under(Options::new().set_threads(threads), |context| {
                    context.within(budget, |context| context.within(5000, |context| tasks(context, 900)))
                })
            };
            assert_eq!([nested(10), nested(5000), nested(5001)], [Ok(None), Ok(None), Ok(Some(None))]);
        }
    }

    #[test]
    fn the_cheaper_method_wins_and_a_stop_is_not_lost() {
        let endless = |context: &Context| loop {
            context.spend(10)?;
        };
        let too_large = |context: &Context| context.reserve(u64::MAX).map(|()| 0);
        let finite = |context: &Context| tasks(context, 50);
        assert_eq!(Context::testing(|context| context.by_turns(1, endless, finite)), 100);
        assert_eq!(Context::testing(|context| context.by_turns(1, too_large, finite)), 100);
        // The callback says no only once.
        let asked = AtomicBool::new(false);
        let mut options = Options::new();
        options.set_progress(move |_| asked.swap(true, Ordering::Relaxed));
        let outcome = Context::testing_under(&options, |context| context.by_turns(1, endless, finite));
        assert_eq!(outcome, Err(Error::Cancelled));
    }
}
