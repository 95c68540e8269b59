//! One thread's view of a running call: where long loops ask whether to go on, and count their work.

use super::crew::Crew;
use super::memory::{self, Request};
use super::system::Room;
use super::{Cancel, Error, Host, Options, Progress, Result, Statistics};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// The work between two looks at the clock, in estimated nanoseconds.
const POLL_WORK: u64 = 100_000;
const PROGRESS_PERIOD: Duration = Duration::from_millis(10);
/// The count that stands for a whole phase in [`Shared::done`].
const WHOLE: f64 = (1u64 << 52) as f64;

/// What the threads of one call have in common.
pub(super) struct Shared<'a> {
    options: &'a Options,
    done: AtomicU64,
    /// When the progress callback last returned.
    reported: Mutex<Option<Instant>>,
    /// Raised for good once the progress callback has said to stop.
    declined: AtomicBool,
    /// Raised once the process is known to have no limit on its memory.
    unlimited: AtomicBool,
    crew: OnceLock<Crew>,
}

/// Raised while the threads of a failed step wind down.
pub(super) struct Alarm<'a> {
    raised: AtomicBool,
    /// That of the step around this one.
    outer: Option<&'a Alarm<'a>>,
}

impl<'a> Alarm<'a> {
    pub(super) fn within(outer: Option<&'a Alarm<'a>>) -> Alarm<'a> {
        Alarm { raised: AtomicBool::new(false), outer }
    }

    pub(super) fn raise(&self) {
        self.raised.store(true, Relaxed);
    }
}

/// A lock under which a step runs.
pub(super) struct Held<'a> {
    /// Its address.
    pub lock: usize,
    /// The lock that was taken before it.
    pub outer: Option<&'a Held<'a>>,
}

/// The work that a step may do and the work that it has done, in estimated nanoseconds.
pub(super) struct Budget {
    pub limit: u64,
    pub spent: AtomicU64,
}

impl Budget {
    pub(super) fn charge(&self, work: u64) {
        let _ = self.spent.fetch_update(Relaxed, Relaxed, |spent| Some(spent.saturating_add(work)));
    }

    /// The work that the step may still do, or `None` if it has done too much.
    pub(super) fn left(&self) -> Option<u64> {
        self.limit.checked_sub(self.spent.load(Relaxed))
    }
}

/// What the threads of one step have in common.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub shared: &'a Shared<'a>,
    /// The call's options, or those of a step within it.
    pub options: &'a Options,
    pub deadline: Option<Instant>,
    /// Whether the step is one part of a batch, whose own progress is not reported.
    pub is_apart: bool,
    /// That of the innermost step that is spread over threads.
    pub alarm: Option<&'a Alarm<'a>>,
    /// That of the innermost step that has one.
    pub budget: Option<&'a Budget>,
    pub held: Option<&'a Held<'a>>,
}

/// One thread's handle on a running call.
pub struct Context<'a> {
    pub(super) setting: Setting<'a>,
    /// Present on the calling thread only.
    pub(super) host: Option<&'a dyn Host>,
    /// The work since the last poll, in estimated nanoseconds.
    work: Cell<u64>,
    /// The part of `work` that the budget has been charged, or that came before it.
    charged: Cell<u64>,
    /// The value of `work` at which the next poll is due.
    due: Cell<u64>,
    /// The bytes that this thread may take before it looks at the size of the process; see [`memory`].
    allowance: Cell<u64>,
    /// Up to when the allowance has been charged for time.
    polled: Cell<Option<Instant>>,
    statistics: Cell<Statistics>,
}

#[inline]
fn deadline(options: &Options) -> Option<Instant> {
    options.timeout.and_then(|timeout| Instant::now().checked_add(timeout))
}

impl<'a> Context<'a> {
    /// Runs `body` as one call. The timeout counts from here.
    #[inline]
    pub fn run<T>(options: &Options, host: &dyn Host, body: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        if options.cancel.as_ref().is_some_and(Cancel::is_requested) {
            return Err(Error::Cancelled);
        }
        let shared = &Shared {
            options,
            done: AtomicU64::new(0),
            reported: Mutex::new(None),
            declined: AtomicBool::new(false),
            unlimited: AtomicBool::new(false),
            crew: OnceLock::new(),
        };
        let deadline = deadline(options);
        let setting =
            Setting { shared, options, deadline, is_apart: false, alarm: None, budget: None, held: None };
        body(&Context::new(setting, Some(host)))
    }

    #[inline]
    pub(super) fn new(setting: Setting<'a>, host: Option<&'a dyn Host>) -> Context<'a> {
        Context {
            setting,
            host,
            work: Cell::new(0),
            charged: Cell::new(0),
            due: Cell::new(POLL_WORK),
            allowance: Cell::new(memory::FIRST_ALLOWANCE),
            polled: Cell::new(None),
            statistics: Cell::default(),
        }
    }

    pub fn options(&self) -> &'a Options {
        self.setting.options
    }

    pub(super) fn crew(&self) -> &'a Crew {
        self.setting.shared.crew.get_or_init(Crew::default)
    }

    /// Runs a step of the call under other options, with statistics that start from nothing. The
    /// deadline, the cancel flag and the progress callback stay those of the call.
    pub fn under<T>(&self, options: &Options, step: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        self.hand_over(Setting { options, ..self.setting }, step)
    }

    /// Runs one part of a batch as a call of its own, with its own timeout. The batch's cancel flag and
    /// progress callback still stop it.
    pub fn apart<T>(&self, options: &Options, part: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        self.hand_over(Setting { options, deadline: deadline(options), is_apart: true, ..self.setting }, part)
    }

    /// Runs `step` on this thread in another setting, which carries on the counts of work and memory.
    pub(super) fn hand_over<T>(&self, setting: Setting, step: impl FnOnce(&Context) -> T) -> T {
        let inner = Context::new(setting, self.host);
        inner.take_over(self);
        let result = step(&inner);
        self.take_over(&inner);
        self.record(|own| own.absorb(&inner.statistics()));
        result
    }

    #[inline]
    fn take_over(&self, other: &Context) {
        other.settle();
        self.work.set(other.work.get());
        self.charged.set(other.work.get());
        self.allowance.set(other.allowance.get());
        self.polled.set(other.polled.get());
        self.schedule();
    }

    /// Charges the budget with the work that it has not been told of.
    #[inline]
    pub(super) fn settle(&self) {
        if let Some(budget) = self.setting.budget {
            budget.charge(self.work.get() - self.charged.replace(self.work.get()));
        }
    }

    /// Brings the next poll forward to the end of the budget, if that comes first.
    #[inline]
    pub(super) fn schedule(&self) {
        if let Some(budget) = self.setting.budget {
            let end = |left: u64| left.saturating_add(self.charged.get()).saturating_add(1);
            self.due.set(budget.left().map_or(0, end).min(POLL_WORK));
        }
    }

    /// Accounts for about `nanoseconds` of work, and fails if the call must stop.
    #[inline]
    pub fn spend(&self, nanoseconds: usize) -> Result<()> {
        let work = self.work.get().saturating_add(nanoseconds as u64);
        self.work.set(work);
        if work < self.due.get() { Ok(()) } else { self.poll() }
    }

    /// Fails if the call must stop. It is for after a stretch of unknown length, such as a callback.
    #[cold]
    pub fn poll(&self) -> Result<()> {
        self.settle();
        self.work.set(0);
        self.charged.set(0);
        self.schedule();
        let Setting { shared, deadline, alarm, budget, .. } = self.setting;
        if shared.declined.load(Relaxed)
            || shared.options.cancel.as_ref().is_some_and(Cancel::is_requested)
            || budget.is_some_and(|budget| budget.left().is_none())
            || std::iter::successors(alarm, |alarm| alarm.outer).any(|alarm| alarm.raised.load(Relaxed))
        {
            return Err(Error::Cancelled);
        }
        let now = Instant::now();
        if deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Error::Timeout);
        }
        let elapsed = self.polled.replace(Some(now)).map_or(POLL_WORK, |last| (now - last).as_nanos() as u64);
        if !self.draw(elapsed.saturating_mul(memory::GROWTH)) {
            self.look(Request::Exact(0))?;
        }
        self.report(now)
    }

    /// Gives the progress callback its turn, if that has come.
    fn report(&self, now: Instant) -> Result<()> {
        let Shared { options, done, reported, declined, .. } = self.setting.shared;
        let reported = || reported.lock().unwrap_or_else(PoisonError::into_inner);
        if let (Some(callback), Some(_)) = (&options.progress, self.host)
            && reported().is_none_or(|last| now - last >= PROGRESS_PERIOD)
        {
            let fraction = (done.load(Relaxed) as f64 / WHOLE).min(1.0);
            if !self.call_host(|| callback(Progress { fraction }))? {
                declined.store(true, Relaxed);
                return Err(Error::Cancelled);
            }
            *reported() = Some(Instant::now());
        }
        Ok(())
    }

    /// Whether the caller has any way to stop the call. That may choose how to compute, and never what.
    pub fn can_be_stopped(&self) -> bool {
        let Setting { shared: Shared { options, .. }, deadline, .. } = self.setting;
        deadline.is_some() || options.cancel.is_some() || options.progress.is_some()
    }

    /// Runs one of the caller's callbacks, which only the calling thread may do.
    pub fn call_host<T>(&self, mut callback: impl FnMut() -> T) -> Result<T> {
        let mut answer = None;
        if let Some(host) = self.host {
            host.call(&mut || answer = Some(callback()));
        }
        answer.ok_or_else(|| Error::Internal("a worker thread asked for a callback".into()))
    }

    /// Fails if a step that holds about `bytes` is past the options' memory limit, or would not fit beside
    /// what the process holds.
    #[inline]
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        if bytes <= self.options().memory_limit && self.draw(bytes) { Ok(()) } else { self.grant(bytes) }
    }

    #[cold]
    fn grant(&self, bytes: u64) -> Result<()> {
        let limit = self.options().memory_limit;
        if bytes > limit {
            return Err(Error::Limit(format!(
                "a step needs {bytes} bytes, which is past the memory limit of {limit} bytes"
            )));
        }
        self.look(Request::Step(bytes))
    }

    /// Fails if `bytes` more would not fit beside what the process holds. This is for memory that is no step
    /// of its own, such as a result or a copy of the input, so the options' memory limit does not apply.
    #[inline]
    pub fn make_room(&self, bytes: u64) -> Result<()> {
        if self.draw(bytes) { Ok(()) } else { self.look(Request::Exact(bytes)) }
    }

    /// Takes `bytes` from the allowance, and gives whether it had them.
    #[inline]
    fn draw(&self, bytes: u64) -> bool {
        self.allowance.get().checked_sub(bytes).map(|left| self.allowance.set(left)).is_some()
    }

    /// Makes the next request look at the process, since other threads now take memory too.
    pub(super) fn forget_allowance(&self) {
        self.allowance.set(0);
    }

    /// Looks at the size of the process, and renews the allowance if `request` fits.
    #[cold]
    fn look(&self, request: Request) -> Result<()> {
        let Shared { unlimited, crew, .. } = self.setting.shared;
        let room = if unlimited.load(Relaxed) { Room::UNLIMITED } else { Room::estimate() };
        if room == Room::UNLIMITED {
            unlimited.store(true, Relaxed);
            self.allowance.set(u64::MAX);
            return Ok(());
        }
        // Outside a step that is spread over threads, the workers sleep and take nothing.
        let crew = crew.get().filter(|_| self.setting.alarm.is_some());
        crew.inspect(|crew| crew.make_way(room));
        self.allowance.set(memory::grant(room, request, crew.map_or(0, Crew::workers) as u64)?);
        Ok(())
    }

    /// Starts the progress count of a new phase, unless this is a task within one.
    pub fn begin_phase(&self) {
        if self.setting.alarm.is_none() && !self.setting.is_apart {
            self.setting.shared.done.store(0, Relaxed);
        }
    }

    /// Reports that a further `share` of the phase is done.
    pub fn advance(&self, share: f64) {
        let Setting { shared, is_apart, .. } = self.setting;
        if shared.options.progress.is_some() && !is_apart {
            shared.done.fetch_add((share * WHOLE) as u64, Relaxed);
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
