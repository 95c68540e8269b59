//! Waits for a lock that another thread of the call may hold for long.

use super::context::{Held, Setting};
use super::{Context, Result};
use std::sync::{Mutex, MutexGuard, TryLockError};
use std::time::{Duration, Instant};

/// The longest sleep of a thread that waits for a lock.
const PAUSE: Duration = Duration::from_micros(500);

impl Context<'_> {
    /// Takes the lock, and fails if the call must stop meanwhile. The wait counts towards no budget. A lock
    /// whose holder panicked is taken as it is.
    pub fn lock<'m, T>(&self, mutex: &'m Mutex<T>) -> Result<MutexGuard<'m, T>> {
        let mut since = None;
        loop {
            match mutex.try_lock() {
                Ok(guard) => return Ok(guard),
                Err(TryLockError::Poisoned(poisoned)) => return Ok(poisoned.into_inner()),
                Err(TryLockError::WouldBlock) => self.poll()?,
            }
            if self.crew().help_holder(address(mutex), self.host) {
                since = None;
            }
            // A sleep is a small part of the wait so far, so the lock is taken soon after it is free.
            match since.get_or_insert_with(Instant::now).elapsed() / 8 {
                pause if pause < PAUSE / 50 => std::thread::yield_now(),
                pause => std::thread::sleep(pause.min(PAUSE)),
            }
        }
    }

    /// Runs `step` with the lock held. Threads of this call that wait for the lock help with the step's tasks.
    /// That adds no deadlock: whatever those tasks wait for, the waiting thread was already waiting for.
    pub fn holding<T, R>(
        &self,
        mutex: &Mutex<T>,
        step: impl FnOnce(&Context, &mut T) -> Result<R>,
    ) -> Result<R> {
        let mut guard = self.lock(mutex)?;
        let held = Held { lock: address(mutex), outer: self.setting.held };
        self.hand_over(Setting { held: Some(&held), ..self.setting }, |context| step(context, &mut guard))
    }
}

fn address<T>(mutex: &Mutex<T>) -> usize {
    std::ptr::from_ref(mutex).addr()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Error, Options};
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    #[test]
    fn a_thread_that_waits_can_be_stopped() {
        let (mutex, mut options) = (Mutex::new(()), Options::new());
        let _held = mutex.lock().unwrap();
        options.set_timeout(Some(Duration::from_millis(5)));
        let outcome = Context::testing_under(&options, |context| context.lock(&mutex).map(drop));
        assert_eq!(outcome, Err(Error::Timeout));
    }

    /// Both threads ask for the lock, and the two tasks under it end only if both threads run them.
    #[test]
    fn a_thread_that_waits_helps_the_holder() {
        let (is_done, arrived, mut options) = (Mutex::new(false), AtomicUsize::new(0), Options::new());
        let meet = |context: &Context, count| {
            arrived.fetch_add(1, SeqCst);
            while arrived.load(SeqCst) < count {
                context.poll()?;
            }
            Ok(())
        };
        let task = |context: &Context, count| {
            meet(context, count)?;
            context.holding(&is_done, |context, is_done| match std::mem::replace(is_done, true) {
                true => Ok(()),
                false => context.map([4, 4], usize::MAX, meet).map(drop),
            })
        };
        options.set_threads(2).set_timeout(Some(Duration::from_secs(100)));
        assert!(Context::testing_under(&options, |context| context.map([2, 2], usize::MAX, task)).is_ok());
    }
}
