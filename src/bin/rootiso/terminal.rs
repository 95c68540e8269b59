//! What is shared with the threads that may end the command: the progress bar and the output.

use crate::failure::{Failure, Result, Status};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Work that ends sooner than this shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(500);
const BAR_PERIOD: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;
/// How long the work has to notice a deadline itself, and a line of output has to be completed.
const GRACE: Duration = Duration::from_millis(200);

#[derive(Clone)]
pub struct Terminal {
    bar: Option<ProgressBar>,
    /// When the running work began. It is `None` while the command waits for input or has finished,
    /// and locked during output.
    busy: Arc<Mutex<Option<Instant>>>,
}

impl Terminal {
    /// Also takes over Ctrl-C.
    pub fn new(quiet: bool) -> Terminal {
        let style = || ProgressStyle::with_template("{msg:10} [{bar:30}] {percent:>3}%  {elapsed}").ok();
        let style = (!quiet && io::stderr().is_terminal()).then(style).flatten();
        let hidden = || ProgressBar::with_draw_target(Some(BAR_STEPS), ProgressDrawTarget::hidden());
        let bar = style.map(|style| hidden().with_style(style.progress_chars("=> ")));
        let terminal = Terminal { bar, busy: Arc::default() };
        // Without the handler Ctrl-C still ends the command, only less tidily.
        let handle = terminal.clone();
        let _ = ctrlc::set_handler(move || handle.abort(&Failure::new(Status::Interrupted, "interrupted")));
        if let Some(bar) = terminal.bar.clone() {
            terminal.spawn(move |terminal| terminal.draw(&bar));
        }
        terminal
    }

    /// The command works without these threads, so it goes on if the system refuses one.
    fn spawn(&self, body: impl FnOnce(Terminal) + Send + 'static) {
        let terminal = self.clone();
        let _ = thread::Builder::new().spawn(move || body(terminal));
    }

    fn lock(&self) -> MutexGuard<'_, Option<Instant>> {
        self.busy.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn draw(&self, bar: &ProgressBar) {
        loop {
            thread::sleep(BAR_PERIOD);
            let busy = self.lock();
            if busy.is_some_and(|since| since.elapsed() >= BAR_DELAY) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
        }
    }

    fn hide(&self) {
        if let Some(bar) = self.bar.as_ref().filter(|bar| !bar.is_hidden()) {
            bar.finish_and_clear();
            bar.set_draw_target(ProgressDrawTarget::hidden());
            bar.reset();
        }
    }

    pub fn has_bar(&self) -> bool {
        self.bar.is_some()
    }

    pub fn begin(&self, phase: &'static str) {
        if let Some(bar) = &self.bar {
            self.lock().get_or_insert_with(|| {
                bar.reset_elapsed();
                Instant::now()
            });
            bar.set_message(phase);
            bar.set_position(0);
        }
    }

    pub fn advance(&self, fraction: f64) {
        if let Some(bar) = &self.bar {
            bar.set_position((fraction * BAR_STEPS as f64) as u64);
        }
    }

    /// Runs `write` with the bar out of the way, until the next phase begins.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        let mut busy = self.lock();
        *busy = None;
        self.hide();
        write()
    }

    /// Writes `text` and a line end to standard output.
    pub fn print(&self, text: &str) -> Result<()> {
        let mut output = io::stdout().lock();
        let written = self.aside(|| writeln!(output, "{text}").and_then(|()| output.flush()));
        written.map_err(|error| Failure::from(error).within(Some("standard output")))
    }

    /// Ends the command soon after `deadline`, even within a read or a long call of GMP, unless the
    /// returned guard is dropped first.
    pub fn watch(&self, deadline: Option<Instant>) -> impl Sized + use<> {
        let (guard, dropped) = std::sync::mpsc::channel::<()>();
        if let Some(end) = deadline {
            self.spawn(move |terminal| {
                let waited = dropped.recv_timeout(end.saturating_duration_since(Instant::now()) + GRACE);
                if waited == Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
                    terminal.abort(&Failure::timeout());
                }
            });
        }
        guard
    }

    /// Ends the command from another thread, between two lines of output unless a write is stuck.
    fn abort(&self, failure: &Failure) -> ! {
        let start = Instant::now();
        let _no_more_output = loop {
            match self.busy.try_lock() {
                Err(_) if start.elapsed() < GRACE => thread::sleep(Duration::from_millis(1)),
                lock => break lock,
            }
        };
        self.hide();
        failure.report("error");
        std::process::exit(failure.status as i32)
    }
}
