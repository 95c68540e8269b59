//! One thread's view of a running call: where long loops ask whether to go on, and count their work.

use super::budget::Budget;
use super::{Cancel, Error, Options, Progress, Result, Statistics, memory};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, TryLockError};
use std::time::{Duration, Instant};

/// The work between two looks at the clock, in estimated nanoseconds.
const POLL_WORK: u64 = 100_000;
const PROGRESS_PERIOD: Duration = Duration::from_millis(10);
/// The longest sleep of a thread that waits for a lock.
const LOCK_PAUSE: Duration = Duration::from_micros(500);
/// A step of up to this many bytes is taken to fit within the process's resource limits.
const SMALL_STEP: u64 = 1 << 20;
/// The count that stands for a whole phase in [`Shared::done`].
const WHOLE: f64 = (1u64 << 52) as f64;

/// The calling program.
pub trait Host {
    /// Runs the caller's own code, under the floating-point settings that the caller had.
    fn call(&self, callback: &mut dyn FnMut());
}

/// What the threads of one call have in common.
pub(super) struct Shared<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
    done: AtomicU64,
    /// Raised while the threads of a failed call wind down.
    pub(super) failed: AtomicBool,
    /// Raised for good once the progress callback has said to stop.
    declined: AtomicBool,
    /// The batch that this call is a part of.
    batch: Option<&'a Shared<'a>>,
}

impl<'a> Shared<'a> {
    /// The timeout counts from here.
    #[inline]
    fn new(options: &'a Options, batch: Option<&'a Shared<'a>>) -> Shared<'a> {
        let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Shared {
            options,
            deadline,
            done: AtomicU64::new(0),
            failed: AtomicBool::new(false),
            declined: AtomicBool::new(false),
            batch,
        }
    }
}

/// One thread's handle on a running call.
pub struct Context<'a> {
    pub(super) shared: &'a Shared<'a>,
    /// The call's options, or those of a step within it.
    options: &'a Options,
    /// Present on the calling thread only.
    host: Option<&'a dyn Host>,
    /// Whether this thread may start others: not while it is one of a pool.
    pub(super) may_spawn: Cell<bool>,
    /// The budget of the innermost step that has one.
    pub(super) budget: Option<&'a Budget>,
    /// The work since the last poll, in estimated nanoseconds.
    work: Cell<u64>,
    /// The part of `work` that the budget has been charged, or that came before it.
    charged: Cell<u64>,
    /// The value of `work` at which the next poll is due.
    due: Cell<u64>,
    /// A step of up to this many bytes needs no further check.
    granted: Cell<u64>,
    reported: Cell<Option<Instant>>,
    statistics: Cell<Statistics>,
}

impl<'a> Context<'a> {
    /// Runs `body` as one call. The timeout counts from here.
    #[inline]
    pub fn run<T>(options: &Options, host: &dyn Host, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        if options.cancel.as_ref().is_some_and(Cancel::is_requested) {
            return Err(Error::Cancelled);
        }
        body(&Context::new(&Shared::new(options, None), options, Some(host)))
    }

    pub(super) fn new(
        shared: &'a Shared<'a>,
        options: &'a Options,
        host: Option<&'a dyn Host>,
    ) -> Context<'a> {
        Context {
            shared,
            options,
            host,
            may_spawn: Cell::new(host.is_some()),
            budget: None,
            work: Cell::new(0),
            charged: Cell::new(0),
            due: Cell::new(POLL_WORK),
            granted: Cell::new(options.memory_limit.min(SMALL_STEP)),
            reported: Cell::new(None),
            statistics: Cell::default(),
        }
    }

    pub fn options(&self) -> &'a Options {
        self.options
    }

    /// Runs a step of the call under other options, with statistics that start from nothing. The
    /// deadline, the cancel flag and the progress callback stay those of the call.
    pub fn under<T>(&self, options: &Options, step: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        self.hand_over(Context { budget: self.budget, ..Context::new(self.shared, options, self.host) }, step)
    }

    /// Runs one part of a batch as a call of its own, with its own timeout. The batch's cancel flag and
    /// progress callback still stop it.
    pub fn apart<T>(&self, options: &Options, part: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        self.hand_over(Context::new(&Shared::new(options, Some(self.shared)), options, self.host), part)
    }

    pub(super) fn with_budget<'b>(&'b self, budget: Option<&'b Budget>) -> Context<'b> {
        let inner = Context { budget, ..Context::new(self.shared, self.options, self.host) };
        inner.granted.set(self.granted.get());
        inner
    }

    /// Runs `step` on this thread under the context `inner`, which carries on the count towards a poll.
    pub(super) fn hand_over<T>(&self, inner: Context, step: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        inner.may_spawn.set(self.may_spawn.get());
        inner.take_over(self);
        let result = step(&inner);
        self.take_over(&inner);
        self.record(|own| own.absorb(&inner.statistics()));
        result
    }

    fn take_over(&self, other: &Context) {
        other.settle();
        self.work.set(other.work.get());
        self.charged.set(other.work.get());
        self.reported.set(other.reported.get());
        self.schedule();
    }

    /// Charges the budget with the work that it has not been told of.
    pub(super) fn settle(&self) {
        if let Some(budget) = self.budget {
            budget.charge(self.work.get() - self.charged.replace(self.work.get()));
        }
    }

    /// Brings the next poll forward to the end of the budget, if that comes first.
    pub(super) fn schedule(&self) {
        if let Some(budget) = self.budget {
            let end =
                budget.left().map_or(0, |left| left.saturating_add(self.charged.get()).saturating_add(1));
            self.due.set(end.min(POLL_WORK));
        }
    }

    /// Accounts for about `nanoseconds` of work, and fails if the call must stop.
    #[inline]
    pub fn spend(&self, nanoseconds: usize) -> Result<()> {
        let work = self.work.get().saturating_add(nanoseconds as u64);
        self.work.set(work);
        if work < self.due.get() { Ok(()) } else { self.poll() }
    }

    #[cold]
    pub(super) fn poll(&self) -> Result<()> {
        self.settle();
        self.work.set(0);
        self.charged.set(0);
        self.schedule();
        let Shared { options, done, failed, declined, .. } = self.shared.batch.unwrap_or(self.shared);
        if declined.load(Ordering::Relaxed) || self.budget.is_some_and(|budget| budget.left().is_none()) {
            return Err(Error::Cancelled);
        }
        let failed = failed.load(Ordering::Relaxed) || self.shared.failed.load(Ordering::Relaxed);
        if failed || options.cancel.as_ref().is_some_and(Cancel::is_requested) {
            return Err(Error::Cancelled);
        }
        if self.shared.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::Timeout);
        }
        if let (Some(callback), Some(_)) = (&options.progress, self.host)
            && self.reported.get().is_none_or(|last| last.elapsed() >= PROGRESS_PERIOD)
        {
            let fraction = (done.load(Ordering::Relaxed) as f64 / WHOLE).min(1.0);
            if !self.call_host(|| callback(Progress { fraction }))? {
                declined.store(true, Ordering::Relaxed);
                return Err(Error::Cancelled);
            }
            self.reported.set(Some(Instant::now()));
        }
        Ok(())
    }

    /// Takes a lock that another thread may hold for long, and fails if the call must stop meanwhile.
    /// The wait counts towards no budget. A lock whose holder panicked is taken as it is.
    #[allow(dead_code)]
    pub fn lock<'m, T>(&self, mutex: &'m Mutex<T>) -> Result<MutexGuard<'m, T>> {
        let mut since = None;
        loop {
            match mutex.try_lock() {
                Ok(guard) => return Ok(guard),
                Err(TryLockError::Poisoned(poisoned)) => return Ok(poisoned.into_inner()),
                Err(TryLockError::WouldBlock) => self.poll()?,
            }
            // A sleep is a small part of the wait so far, so the lock is taken soon after it is free.
            match since.get_or_insert_with(Instant::now).elapsed() / 8 {
                pause if pause < LOCK_PAUSE / 50 => std::thread::yield_now(),
                pause => std::thread::sleep(pause.min(LOCK_PAUSE)),
            }
        }
    }

    /// Runs one of the caller's callbacks, which only the calling thread may do.
    pub fn call_host<T>(&self, mut callback: impl FnMut() -> T) -> Result<T> {
        let mut answer = None;
        if let Some(host) = self.host {
            host.call(&mut || answer = Some(callback()));
        }
        answer.ok_or_else(|| Error::Internal("a worker thread asked for a callback".into()))
    }

    /// Fails if a step that holds `bytes` is past the memory limit, or would not fit within the process's.
    #[inline]
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        if bytes <= self.granted.get() { Ok(()) } else { self.grant(bytes) }
    }

    #[cold]
    fn grant(&self, bytes: u64) -> Result<()> {
        let (own, room) = (self.options.memory_limit, memory::room());
        let limit = own.min(room);
        if bytes > limit {
            let origin =
                if room < own { ", a share of what the process's resource limits leave" } else { "" };
            return Err(Error::Limit(format!(
                "a step needs {bytes} bytes, which is past the memory limit of {limit} bytes{origin}"
            )));
        }
        // With some to spare, so that a loop which reserves a growing total comes here seldom.
        self.granted.set(bytes.saturating_add(bytes / 4).min(limit));
        Ok(())
    }

    /// Starts the progress count of a new phase, unless this is a task within one.
    pub fn begin_phase(&self) {
        if self.may_spawn.get() {
            self.shared.done.store(0, Ordering::Relaxed);
        }
    }

    /// Reports that a further `share` of the phase is done.
    pub fn advance(&self, share: f64) {
        if self.shared.options.progress.is_some() {
            self.shared.done.fetch_add((share * WHOLE) as u64, Ordering::Relaxed);
        }
    }

    /// Updates this thread's counters.
    #[inline]
    pub fn record(&self, update: impl FnOnce(&mut Statistics)) {
        let mut statistics = self.statistics.get();
        update(&mut statistics);
        self.statistics.set(statistics);
    }

    /// Counts `nodes` examined intervals, the deepest of them at `depth`.
    #[inline]
    pub fn record_nodes(&self, nodes: u64, depth: u64) {
        self.record(|s| (s.nodes, s.depth) = (s.nodes + nodes, s.depth.max(depth)));
    }

    #[inline]
    pub fn record_precision(&self, bits: u64) {
        self.record(|s| s.peak_precision = s.peak_precision.max(bits));
    }

    pub fn statistics(&self) -> Statistics {
        self.statistics.get()
    }
}

#[cfg(test)]
impl Context<'_> {
    /// Runs `body` under the default options.
    pub fn testing<T>(body: impl FnOnce(&Context) -> Result<T>) -> T {
        Context::testing_under(&Options::new(), body).unwrap()
    }

    pub fn testing_under<T>(options: &Options, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        struct Direct;
        impl Host for Direct {
            fn call(&self, callback: &mut dyn FnMut()) {
                callback();
            }
        }
        Context::run(options, &Direct, body)
    }
}
