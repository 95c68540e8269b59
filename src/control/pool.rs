//! Threads that live for one step of one call.
//!
//! No thread outlives the call, so a host may `fork` or unload the library between calls, and the
//! calling thread works with the others, so that it is there to run the progress callback. A global
//! pool such as rayon's gives neither.

use super::{Context, Error, Result};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// Work below this many estimated nanoseconds is done alone: starting a thread takes about 50 us.
const THREAD_WORK: usize = 200_000;
const MAX_THREADS: usize = 256;
/// How long an idle thread sleeps before it looks at the clock and the cancel flag.
const IDLE: Duration = Duration::from_millis(5);

struct Queue<T> {
    tasks: Vec<T>,
    running: usize,
    error: Option<Error>,
}

struct Pool<T> {
    queue: Mutex<Queue<T>>,
    changed: Condvar,
}

impl<T> Pool<T> {
    fn lock(&self) -> MutexGuard<'_, Queue<T>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next task, or `None` once there can be no more.
    fn take(&self, context: &Context) -> Result<Option<T>> {
        loop {
            let mut queue = self.lock();
            if queue.error.is_some() || (queue.tasks.is_empty() && queue.running == 0) {
                return Ok(None);
            }
            if let Some(task) = queue.tasks.pop() {
                queue.running += 1;
                return Ok(Some(task));
            }
            drop(self.changed.wait_timeout(queue, IDLE));
            context.poll()?;
        }
    }

    /// Runs tasks until none is left. The first failure, a panic included, stops every thread.
    fn serve<R>(
        &self,
        context: &Context,
        step: &impl Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()>,
    ) -> Vec<R> {
        let (mut children, mut results) = (Vec::new(), Vec::new());
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while let Some(task) = self.take(context)? {
                step(context, task, &mut children, &mut results)?;
                let mut queue = self.lock();
                queue.tasks.append(&mut children);
                queue.running -= 1;
                self.changed.notify_all();
            }
            Ok(())
        }));
        let fail = |error: Error| {
            self.lock().error.get_or_insert(error);
            context.shared.failed.store(true, Ordering::Relaxed);
            self.changed.notify_all();
        };
        match outcome {
            Ok(Ok(())) => {}
            Ok(Err(error)) => fail(error),
            Err(panic) => {
                fail(Error::Internal("a thread panicked".into()));
                resume_unwind(panic);
            }
        }
        results
    }
}

impl Context<'_> {
    /// Runs `step` on every task and on the tasks that it adds, and gathers what it outputs, in no
    /// order. `work` estimates the whole in nanoseconds; 0 keeps it on this thread.
    pub fn explore<T: Send, R: Send>(
        &self,
        mut tasks: Vec<T>,
        work: usize,
        step: impl Fn(&Context, T, &mut Vec<T>, &mut Vec<R>) -> Result<()> + Sync,
    ) -> Result<Vec<R>> {
        let threads = self.threads_for(work);
        if threads == 1 {
            let mut results = Vec::new();
            while let Some(task) = tasks.pop() {
                step(self, task, &mut tasks, &mut results)?;
            }
            return Ok(results);
        }
        let pool =
            Pool { queue: Mutex::new(Queue { tasks, running: 0, error: None }), changed: Condvar::new() };
        let (shared, options, budget) = (self.shared, self.options(), self.budget);
        self.may_spawn.set(false);
        // The standard library's scope would leave a block in the host's thread, which Valgrind calls lost.
        let results = crossbeam_utils::thread::scope(|scope| {
            // A new thread inherits this one's floating-point settings. If none can be started,
            // the others do its share.
            let work = || {
                let mut context = Context::new(shared, options, None);
                context.budget = budget;
                let found = pool.serve(&context, &step);
                context.settle();
                (found, context.statistics())
            };
            let spawn = |_| scope.builder().name(Self::WORKER.into()).spawn(move |_| work()).ok();
            let workers: Vec<_> = (1..threads).map_while(spawn).collect();
            let mut results = pool.serve(self, &step);
            for worker in workers {
                let (found, statistics) = worker.join().unwrap_or_else(|panic| resume_unwind(panic));
                results.extend(found);
                self.record(|own| own.absorb(&statistics));
            }
            results
        })
        .unwrap_or_else(|panic| resume_unwind(panic));
        self.may_spawn.set(true);
        shared.failed.store(false, Ordering::Relaxed);
        let error = pool.lock().error.take();
        error.map_or(Ok(results), Err)
    }

    /// Applies `step` to every item, keeping their order. `work` is as for [`Context::explore`].
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: usize,
        step: impl Fn(&Context, T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        if self.threads_for(work) == 1 {
            return items.into_iter().map(|item| step(self, item)).collect();
        }
        let tasks: Vec<_> = items.into_iter().enumerate().collect();
        let work = if tasks.len() > 1 { work } else { 0 };
        let mut results = self.explore(tasks, work, |context, (index, item), _, results| {
            results.push((index, step(context, item)?));
            Ok(())
        })?;
        results.sort_unstable_by_key(|&(index, _)| index);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }

    /// The name of the library's threads.
    pub const WORKER: &'static str = "rootiso-worker";

    fn threads_for(&self, work: usize) -> usize {
        if work < THREAD_WORK || !self.may_spawn.get() {
            return 1;
        }
        let allowed = match self.options().threads {
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        allowed.min(MAX_THREADS).min(1 + work / THREAD_WORK)
    }
}
