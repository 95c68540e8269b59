//! Steps that are made of tasks, and how the tasks are spread over the call's threads.
//!
//! A task may itself be such a step. Threads that have run out of work then help with it, so a few tasks of
//! unequal size still keep every thread busy.

use super::context::{Alarm, Setting};
use super::crew::{self, Crew, Job};
use super::{Context, Error, Host, Result, Statistics};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Work below this many estimated nanoseconds is done alone: starting a thread takes about 50 us.
const THREAD_WORK: usize = 200_000;
const MAX_THREADS: usize = 256;
/// The estimated nanoseconds of small items that a thread takes from the queue at once. A visit to the
/// queue costs up to a microsecond.
const RUN_WORK: usize = 20_000;
/// The fewest runs of items for each thread, so that the threads end together whatever the items cost.
const RUNS: usize = 64;

enum Failure {
    Error(Error),
    Panic(Box<dyn Any + Send>),
}

struct State<T, R> {
    tasks: Vec<T>,
    /// What the helpers have output and counted.
    results: Vec<Vec<R>>,
    statistics: Statistics,
    failure: Option<Failure>,
}

/// One step, as its threads share it.
struct Pool<'a, T, R, S> {
    setting: Setting<'a>,
    alarm: &'a Alarm<'a>,
    crew: &'a Crew,
    step: S,
    state: Mutex<State<T, R>>,
    /// The number of `tasks`, which other threads read without the lock.
    waiting: AtomicUsize,
}

impl<T, R, S: Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()>> Pool<'_, T, R, S> {
    fn lock(&self) -> MutexGuard<'_, State<T, R>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Queues the `children` of the last task, and takes the next one if that is `wanted`.
    fn exchange(&self, children: &mut Vec<T>, wanted: bool) -> Option<T> {
        let mut state = self.lock();
        if state.failure.is_some() {
            return None;
        }
        let added = children.len().saturating_sub(usize::from(wanted));
        state.tasks.append(children);
        let task = if wanted { state.tasks.pop() } else { None };
        self.waiting.store(state.tasks.len(), SeqCst);
        drop(state);
        if added > 0 {
            self.crew.announce(added);
        }
        task
    }

    /// Runs tasks until none is waiting, or until `go_on` says no.
    fn drain(&self, context: &Context, results: &mut Vec<R>, go_on: &dyn Fn() -> bool) -> Result<()> {
        let mut children = Vec::new();
        while let Some(task) = self.exchange(&mut children, go_on()) {
            (self.step)(context, task, &mut children, results)?;
        }
        Ok(())
    }

    /// Runs one thread's part. The first failure, a panic included, stops every thread of the step.
    fn attempt(&self, part: impl FnOnce() -> Result<()>) {
        let failure = match catch_unwind(AssertUnwindSafe(part)) {
            Ok(Ok(())) => return,
            Ok(Err(error)) => Failure::Error(error),
            Err(panic) => Failure::Panic(panic),
        };
        let mut state = self.lock();
        // A defect is reported even if something else failed first.
        if state.failure.is_none() || matches!(failure, Failure::Panic(_)) {
            state.failure = Some(failure);
        }
        self.waiting.store(0, SeqCst);
        self.alarm.raise();
    }
}

impl<T: Send, R: Send, S> Job for Pool<'_, T, R, S>
where
    S: Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()> + Sync,
{
    fn waiting(&self) -> usize {
        self.waiting.load(SeqCst)
    }

    fn is_under(&self, lock: usize) -> bool {
        std::iter::successors(self.setting.held, |held| held.outer).any(|held| held.lock == lock)
    }

    fn help(&self, host: Option<&dyn Host>, go_on: &dyn Fn() -> bool) {
        let (context, mut results) = (Context::new(self.setting, host), Vec::new());
        context.forget_allowance();
        self.attempt(|| self.drain(&context, &mut results, go_on));
        context.settle();
        let mut state = self.lock();
        state.statistics.absorb(&context.statistics());
        if !results.is_empty() {
            state.results.push(results);
        }
    }
}

impl Context<'_> {
    /// The name of the library's threads.
    pub const WORKER: &'static str = crew::WORKER;

    /// Runs `step` on every task and on the tasks that it adds, and gathers what it outputs, in no
    /// order. `work` estimates the whole in nanoseconds; 0 keeps it on this thread.
    pub fn explore<T: Send, R: Send>(
        &self,
        mut tasks: Vec<T>,
        work: usize,
        step: impl Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()> + Sync,
    ) -> Result<Vec<R>> {
        let threads = self.threads_for(work);
        if threads > 1 && self.crew().hire(threads - 1) {
            return self.spread(tasks, threads, step);
        }
        let mut results = Vec::new();
        while let Some(task) = tasks.pop() {
            step(self, task, &mut tasks, &mut results)?;
        }
        Ok(results)
    }

    /// Runs `step` on every item, and gives the results in the order of the items. `work` is as in
    /// [`explore`](Context::explore).
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: usize,
        step: impl Fn(&Context, T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let items = items.into_iter();
        let (least, most) = items.size_hint();
        let threads = self.threads_for(work).min(most.unwrap_or(usize::MAX));
        if threads <= 1 || !self.crew().hire(threads - 1) {
            self.make_room((least * size_of::<R>()) as u64)?;
            let mut results = Vec::with_capacity(least);
            for item in items {
                results.push(step(self, item)?);
            }
            return Ok(results);
        }
        self.make_room((least * (size_of::<Option<T>>() + 2 * size_of::<Option<R>>())) as u64)?;
        let mut slots: Vec<(Option<T>, Option<R>)> = items.map(|item| (Some(item), None)).collect();
        let run = (slots.len() / (work / RUN_WORK).max(RUNS * threads)).max(1);
        self.spread(slots.chunks_mut(run).collect(), threads, |context, run, _, _: &mut Vec<()>| {
            for (item, result) in run {
                *result = item.take().map(|item| step(context, item)).transpose()?;
            }
            Ok(())
        })?;
        Ok(slots.into_iter().map(|(_, result)| result.expect("every item has been run")).collect())
    }

    #[inline(never)]
    fn spread<T: Send, R: Send>(
        &self,
        tasks: Vec<T>,
        threads: usize,
        step: impl Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()> + Sync,
    ) -> Result<Vec<R>> {
        let alarm = &Alarm::within(self.setting.alarm);
        let setting = Setting { alarm: Some(alarm), ..self.setting };
        let waiting = AtomicUsize::new(tasks.len());
        let state = State { tasks, results: Vec::new(), statistics: Statistics::default(), failure: None };
        let pool = Pool { setting, alarm, crew: self.crew(), step, state: Mutex::new(state), waiting };
        let outermost = self.host.filter(|_| self.setting.alarm.is_none());
        let mut results = Vec::new();
        self.hand_over(setting, |context| {
            context.forget_allowance();
            pool.crew.share(&pool, threads - 1, |posting| {
                pool.attempt(|| {
                    loop {
                        pool.drain(context, &mut results, &|| true)?;
                        if posting.wait(outermost) {
                            return Ok(());
                        }
                        context.poll()?;
                    }
                })
            })
        });
        let state = pool.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.record(|own| own.absorb(&state.statistics));
        match state.failure {
            Some(Failure::Error(error)) => return Err(error),
            Some(Failure::Panic(panic)) => resume_unwind(panic),
            None => {}
        }
        let more = state.results.iter().map(Vec::len).sum();
        self.make_room(((results.len() + more) * size_of::<R>()) as u64)?;
        results.reserve_exact(more);
        results.extend(state.results.into_iter().flatten());
        Ok(results)
    }

    #[inline]
    fn threads_for(&self, work: usize) -> usize {
        let allowed = match self.options().threads {
            _ if work < THREAD_WORK => return 1,
            0 => self.crew().cores(),
            threads => threads,
        };
        allowed.min(MAX_THREADS).min(1 + work / THREAD_WORK)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Options;
    use std::collections::HashSet;
    use std::thread;
    use std::time::Duration;

    fn on<T>(threads: usize, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        Context::testing_under(Options::new().set_threads(threads), body)
    }

    /// Goes on until the call must stop.
    fn endless(context: &Context) -> Result<usize> {
        loop {
            context.spend(1000)?;
        }
    }

    #[test]
    fn every_task_of_nested_steps_runs_once_on_no_more_threads_than_allowed() {
        for threads in [1, 2, 3, 9] {
            let seen = Mutex::new(HashSet::new());
            let leaves = |context: &Context, size: usize| {
                context.explore(vec![(0, size)], usize::MAX, |context, (from, to), tasks, leaves| {
                    seen.lock().unwrap().insert(thread::current().id());
                    context.record_nodes(1, 0);
                    match to - from {
                        1 => leaves.push(from),
                        _ => tasks.extend([(from, (from + to) / 2), ((from + to) / 2, to)]),
                    }
                    Ok(())
                })
            };
            let outcome = on(threads, |context| {
                let sums = context.map(1..300, usize::MAX, |c, size| Ok(leaves(c, size)?.iter().sum()))?;
                Ok((sums, context.statistics().nodes))
            });
            assert_eq!(outcome, Ok(((1..300).map(|n| n * (n - 1) / 2).collect::<Vec<usize>>(), 299 * 299)));
            assert!(seen.lock().unwrap().len() <= threads);
        }
    }

    /// The two inner tasks wait for each other, so they end only if two threads run them.
    #[test]
    fn an_idle_thread_helps_with_a_step_within_a_task() {
        for large in [0, 1] {
            let arrived = AtomicUsize::new(0);
            let meet = |context: &Context, _| {
                arrived.fetch_add(1, SeqCst);
                while arrived.load(SeqCst) < 2 {
                    context.spend(1000)?;
                }
                Ok(())
            };
            let task = |context: &Context, k| context.map(0..2 * usize::from(k == large), usize::MAX, meet);
            let mut options = Options::new();
            options.set_threads(2).set_timeout(Some(Duration::from_secs(100)));
            assert!(Context::testing_under(&options, |context| context.map(0..2, usize::MAX, task)).is_ok());
        }
    }

    #[test]
    fn a_failure_stops_its_own_step_and_no_other() {
        let failing =
            |context: &Context, k| if k == 2 { Err(Error::ZeroPolynomial) } else { endless(context) };
        let task = |context: &Context, _| Ok(context.map(0..3, usize::MAX, failing));
        let outcome = on(4, |context| context.map(0..20, usize::MAX, task));
        assert_eq!(outcome, Ok(vec![Err(Error::ZeroPolynomial); 20]));

        let panicking = |context: &Context, k| if k == 2 { panic!("a defect") } else { endless(context) };
        let task = |context: &Context, _| context.map(0..3, usize::MAX, panicking);
        let panic = catch_unwind(|| on(4, |context| context.map(0..2, usize::MAX, task))).unwrap_err();
        assert_eq!(Error::from_panic(&*panic), Error::Internal("a defect".into()));
    }
}
