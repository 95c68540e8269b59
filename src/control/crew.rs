//! The threads of one call, and the board on which they find work.
//!
//! The workers start when a step first wants them, and end with the call. So a host may `fork` or unload the
//! library between calls. The calling thread works with them, so that it is there to run the progress
//! callback. A global pool such as rayon's gives neither.
#![allow(unsafe_code)]

use super::host::Host;
use super::memory;
use super::system::{self, Room};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// The name of the library's threads.
pub(super) const WORKER: &str = "rootiso-worker";
/// How long a thread that waits for its helpers sleeps before it looks at the clock and the cancel flag.
const IDLE: Duration = Duration::from_millis(2);
/// For how many nanoseconds a thread with nothing to do yields before it sleeps. Waking it can take as long.
const SPIN: u64 = 100_000;

/// Tasks that any thread may run. The thread that made them is the job's owner, and the others are helpers.
pub(super) trait Job: Sync {
    /// How many tasks wait for a thread.
    fn waiting(&self) -> usize;
    /// Whether the job is part of a step that holds the lock at this address.
    fn is_under(&self, lock: usize) -> bool;
    /// Runs tasks as a helper, until none waits or `go_on` says no. It must not panic.
    fn help(&self, host: Option<&dyn Host>, go_on: &dyn Fn() -> bool);
}

/// A job on the board.
struct Entry {
    /// Its lifetime is in truth that of its [`Posting`].
    job: &'static dyn Job,
    number: usize,
    helpers: usize,
    most_helpers: usize,
}

#[derive(Default)]
struct Board {
    /// The oldest first. Their tasks are the largest, since later jobs are parts of those.
    entries: Vec<Entry>,
    posted: usize,
    threads: Vec<JoinHandle<()>>,
}

impl Board {
    fn index(&self, number: usize) -> usize {
        self.entries.iter().position(|entry| entry.number == number).expect("the job is on the board")
    }
}

/// What the threads share.
#[derive(Default)]
struct Common {
    board: Mutex<Board>,
    /// Workers sleep on the first, and owners on the second.
    bells: [Condvar; 2],
    /// Grows whenever there may be something new to do.
    news: AtomicUsize,
    sleepers: AtomicUsize,
    workers: AtomicUsize,
    /// Raised once no more threads can be started.
    complete: AtomicBool,
    /// Raised once the workers are to leave.
    dismissed: AtomicBool,
}

impl Common {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Wakes the owners, and up to `workers` of the workers.
    fn ring(&self, workers: usize) {
        self.news.fetch_add(1, SeqCst);
        let sleepers = self.sleepers.load(SeqCst);
        if sleepers > 0 {
            // A sleeper holds the lock from its last look at the news until it sleeps.
            drop(self.lock());
            match workers < sleepers {
                true => (0..workers).for_each(|_| self.bells[0].notify_one()),
                false => self.bells[0].notify_all(),
            }
            self.bells[1].notify_all();
        }
    }

    /// Waits for news later than `seen`. An owner waits for `patience` at most, if it has any.
    fn rest(&self, seen: usize, is_owner: bool, patience: Option<Duration>) {
        let start = system::clock();
        while start.zip(system::clock()).is_some_and(|(start, now)| now.wrapping_sub(start) < SPIN) {
            if self.news.load(SeqCst) != seen {
                return;
            }
            thread::yield_now();
        }
        let (board, bell) = (self.lock(), &self.bells[usize::from(is_owner)]);
        self.sleepers.fetch_add(1, SeqCst);
        match patience {
            _ if self.news.load(SeqCst) != seen => {}
            Some(patience) => drop(bell.wait_timeout(board, patience)),
            None => drop(bell.wait(board)),
        }
        self.sleepers.fetch_sub(1, SeqCst);
    }

    /// Helps with one job, and gives whether any needed it. With a `lock`, only the jobs under it count.
    fn help(&self, lock: Option<usize>, host: Option<&dyn Host>, go_on: &dyn Fn() -> bool) -> bool {
        let mut board = self.lock();
        let needs_help = |Entry { job, helpers, most_helpers, .. }: &&mut Entry| {
            helpers < most_helpers && job.waiting() > 0 && lock.is_none_or(|lock| job.is_under(lock))
        };
        let Some(entry) = board.entries.iter_mut().find(needs_help) else { return false };
        entry.helpers += 1;
        let (job, number) = (entry.job, entry.number);
        drop(board);
        job.help(host, go_on);
        let mut board = self.lock();
        let index = board.index(number);
        board.entries[index].helpers -= 1;
        drop(board);
        self.ring(0);
        true
    }

    /// The life of a worker.
    fn serve(&self) {
        let go_on = || !self.dismissed.load(SeqCst);
        loop {
            let seen = self.news.load(SeqCst);
            if !go_on() {
                break;
            } else if !self.help(None, None, &go_on) {
                self.rest(seen, false, None);
            }
        }
        self.workers.fetch_sub(1, SeqCst);
    }
}

/// The workers of one call. Dropping it ends them.
#[derive(Default)]
pub(super) struct Crew {
    common: Arc<Common>,
    cores: OnceLock<usize>,
}

impl Crew {
    pub fn cores(&self) -> usize {
        *self.cores.get_or_init(|| thread::available_parallelism().map_or(1, usize::from))
    }

    pub fn workers(&self) -> usize {
        self.common.workers.load(SeqCst)
    }

    /// Starts workers until there are `wanted`, or as many as the memory and the system allow. It gives
    /// whether any will help.
    pub fn hire(&self, wanted: usize) -> bool {
        let common = &self.common;
        let room = Room::estimate();
        self.make_way(room);
        if self.workers() < wanted && !common.complete.load(SeqCst) {
            let most = wanted.min(memory::workers_that_fit(room) as usize);
            let enlist = |workers| (workers < most).then_some(workers + 1);
            while common.workers.fetch_update(SeqCst, SeqCst, enlist).is_ok() {
                let own = common.clone();
                let Some(thread) = system::spawn(WORKER, move || own.serve()) else {
                    common.workers.fetch_sub(1, SeqCst);
                    common.complete.store(true, SeqCst);
                    break;
                };
                common.lock().threads.push(thread);
            }
        }
        self.workers() > 0 && !common.dismissed.load(SeqCst)
    }

    /// If the workers crowd the call in this `room`, they leave once they have finished their tasks.
    pub fn make_way(&self, room: Room) {
        if memory::is_crowded(room, self.workers() as u64) {
            self.dismiss();
        }
    }

    fn dismiss(&self) {
        self.common.complete.store(true, SeqCst);
        self.common.dismissed.store(true, SeqCst);
        self.common.ring(usize::MAX);
    }

    /// Helps with one job of the thread that holds the lock at this address, and gives whether there was one.
    pub fn help_holder(&self, lock: usize, host: Option<&dyn Host>) -> bool {
        self.common.help(Some(lock), host, &|| true)
    }

    /// Tells idle threads that a job on the board has `tasks` more.
    pub fn announce(&self, tasks: usize) {
        self.common.ring(tasks);
    }

    /// Runs `own`, while up to `most_helpers` other threads may work on `job`. When it returns or unwinds,
    /// all of them have left the job.
    pub fn share<T>(&self, job: &dyn Job, most_helpers: usize, own: impl FnOnce(&Posting) -> T) -> T {
        // SAFETY: only the board and the job's helpers hold the reference. The posting takes it off the
        // board, and waits for the helpers, before this function ends.
        let job = unsafe { std::mem::transmute::<&dyn Job, &'static dyn Job>(job) };
        let mut board = self.common.lock();
        board.posted += 1;
        let number = board.posted;
        board.entries.push(Entry { job, number, helpers: 0, most_helpers });
        drop(board);
        let posting = Posting { common: &self.common, number };
        self.announce(most_helpers);
        own(&posting)
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.dismiss();
        let threads = std::mem::take(&mut self.common.lock().threads);
        threads.into_iter().for_each(|thread| drop(thread.join()));
    }
}

/// The owner's handle on a job that is on the board.
pub(super) struct Posting<'a> {
    common: &'a Common,
    number: usize,
}

impl Posting<'_> {
    /// Passes a little time, for an owner that has run out of tasks, and gives whether the job is finished.
    ///
    /// The owner of the outermost job passes its `host`, and helps with the jobs within its own. Any other
    /// owner is in the middle of a task and may hold a lock that another job needs, so it only waits.
    pub fn wait(&self, host: Option<&dyn Host>) -> bool {
        let seen = self.common.news.load(SeqCst);
        let board = self.common.lock();
        let Entry { job, helpers, .. } = board.entries[board.index(self.number)];
        let waiting = job.waiting();
        drop(board);
        if waiting == 0 && helpers > 0 && !(host.is_some() && self.common.help(None, host, &|| true)) {
            self.common.rest(seen, true, Some(IDLE));
        }
        waiting == 0 && helpers == 0
    }
}

impl Drop for Posting<'_> {
    fn drop(&mut self) {
        loop {
            let seen = self.common.news.load(SeqCst);
            let mut board = self.common.lock();
            let index = board.index(self.number);
            board.entries[index].most_helpers = 0;
            if board.entries[index].helpers == 0 {
                board.entries.remove(index);
                return;
            }
            drop(board);
            self.common.rest(seen, true, None);
        }
    }
}
