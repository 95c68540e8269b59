//! What the library asks of the operating system: the memory that is left, and threads.
#![allow(unsafe_code)]

use super::container;
use std::io::Read;
use std::mem::MaybeUninit;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{Builder, JoinHandle};

/// The bytes of stack that a worker has for itself, and for the host's GMP allocator.
const WORKER_STACK: usize = 2 << 20;
/// More bytes than a process can touch in a nanosecond, with all its threads.
const PROCESS_GROWTH: u64 = 16;
/// The most nanoseconds for which a reading of the container is used again.
const CONTAINER_MEMORY: u64 = 1_000_000_000;

/// The bytes that each limit on the process leaves. Where there is no limit, that is `u64::MAX`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Room {
    /// Under the limit on address space, which `ulimit -v` sets.
    pub space: u64,
    /// Under the limit on writable memory, which `ulimit -d` sets.
    pub data: u64,
    /// Under the container's limit on the pages that have been touched.
    pub container: u64,
}

impl Room {
    pub const UNLIMITED: Room = Room { space: u64::MAX, data: u64::MAX, container: u64::MAX };

    /// Takes a microsecond, or about five under a `ulimit`. The container's part may be too low by half.
    pub fn estimate() -> Room {
        Room::with_container(container_left(false))
    }

    /// The exact figures, after `malloc` has given back what it can.
    pub fn measure() -> Room {
        // SAFETY: it only releases pages that hold no block.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        unsafe {
            libc::malloc_trim(0)
        };
        Room::with_container(container_left(true))
    }

    fn with_container(container: u64) -> Room {
        let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: it writes one `rlimit`, or nothing.
            unsafe { libc::getrlimit(resource, &mut limit) };
            Some(limit.rlim_cur).filter(|&limit| limit != libc::RLIM_INFINITY)
        });
        let used = if limits == [None, None] { [0, 0] } else { mapped().unwrap_or_default() };
        let [space, data] = [0, 1].map(|k| limits[k].map_or(u64::MAX, |limit| limit.saturating_sub(used[k])));
        Room { space, data, container }
    }
}

/// The bytes of the process's address space, and of its writable memory. It allocates nothing.
fn mapped() -> Option<[u64; 2]> {
    let mut line = [0; 160];
    let len = std::fs::File::open("/proc/self/statm").ok()?.read(&mut line).ok()?;
    let mut pages = std::str::from_utf8(&line[..len]).ok()?.split(' ').map(|field| field.parse::<u64>().ok());
    // SAFETY: it has no precondition.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as u64;
    Some([pages.next()?? * page, pages.nth(4)?? * page])
}

/// Nanoseconds from some fixed moment. Unlike `Instant::now`, it cannot panic.
pub(super) fn clock() -> Option<u64> {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: it writes one `timespec`, or nothing.
    let status = unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut time) };
    (status == 0).then(|| time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64)
}

/// Reading the container takes tens of microseconds. So unless the answer must be `exact`, half of the last
/// reading stands for as long as the process cannot have used up the other half.
fn container_left(exact: bool) -> u64 {
    static HALF: AtomicU64 = AtomicU64::new(0);
    static UNTIL: AtomicU64 = AtomicU64::new(0);
    let now = clock();
    if !exact && now.is_some_and(|now| now < UNTIL.load(Ordering::Acquire)) {
        return HALF.load(Ordering::Relaxed);
    }
    let left = container::left(Path::new("/"));
    let half = left.map_or(u64::MAX, |left| left / 2);
    HALF.store(half, Ordering::Relaxed);
    UNTIL.store(now.unwrap_or(0) + CONTAINER_MEMORY.min(half / PROCESS_GROWTH), Ordering::Release);
    left.unwrap_or(u64::MAX)
}

/// Whether `malloc` has a block of `bytes`. It may have one that the host has freed, although the process
/// can grow no further.
pub(super) fn heap_has(bytes: u64) -> bool {
    // SAFETY: the block is freed at once. The compiler must not see that, or it would drop both calls.
    unsafe {
        let block = std::hint::black_box(libc::malloc(bytes as usize));
        libc::free(block);
        !block.is_null()
    }
}

/// The bytes to ask for as a worker's stack. glibc takes the thread-local data of the whole program out of
/// that, and a host may have megabytes of it.
pub(super) fn worker_stack() -> u64 {
    static SIZE: AtomicU64 = AtomicU64::new(0);
    if SIZE.load(Ordering::Relaxed) == 0 {
        let taken = least_stack().unwrap_or_else(thread_local_data);
        SIZE.store((WORKER_STACK + taken) as u64, Ordering::Relaxed);
    }
    SIZE.load(Ordering::Relaxed)
}

/// glibc's own figure for the smallest stack that works. A static program cannot look it up.
fn least_stack() -> Option<usize> {
    type Least = unsafe extern "C" fn(*const libc::pthread_attr_t) -> usize;
    let mut attributes = MaybeUninit::uninit();
    // SAFETY: a function of this name has this type, and it gets initialised attributes.
    unsafe {
        let symbol = libc::dlsym(libc::RTLD_DEFAULT, c"__pthread_get_minstack".as_ptr());
        let least = std::mem::transmute::<*mut libc::c_void, Option<Least>>(symbol)?;
        (libc::pthread_attr_init(attributes.as_mut_ptr()) == 0).then(|| {
            let bytes = least(attributes.as_ptr());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            bytes
        })
    }
}

/// The bytes of thread-local data in the program and its libraries.
#[cfg(target_os = "linux")]
fn thread_local_data() -> usize {
    unsafe extern "C" fn add(object: *mut libc::dl_phdr_info, _: usize, sum: *mut libc::c_void) -> i32 {
        // SAFETY: the loader describes one object, and `sum` is the local below.
        unsafe {
            let segments = (0..usize::from((*object).dlpi_phnum)).map(|k| &*(*object).dlpi_phdr.add(k));
            for segment in segments.filter(|segment| segment.p_type == libc::PT_TLS) {
                *sum.cast::<u64>() += segment.p_memsz + 2 * segment.p_align;
            }
        }
        0
    }
    let mut sum = 0u64;
    // SAFETY: as above.
    unsafe { libc::dl_iterate_phdr(Some(add), (&raw mut sum).cast()) };
    sum as usize
}

#[cfg(not(target_os = "linux"))]
fn thread_local_data() -> usize {
    0
}

/// Starts a thread, if the system has one to give. It inherits this thread's floating-point settings. It
/// takes only the signals that its own instructions raise and that of a profiler, since a host's handlers
/// expect to run on the host's threads.
pub(super) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Option<JoinHandle<()>> {
    use libc::{SIGBUS, SIGFPE, SIGILL, SIGPROF, SIGSEGV, SIGSYS, SIGTRAP};
    let builder = Builder::new().name(name.into()).stack_size(worker_stack() as usize);
    let (mut blocked, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each set is filled before it is read. The new thread inherits the mask.
    unsafe {
        libc::sigfillset(blocked.as_mut_ptr());
        for signal in [SIGBUS, SIGFPE, SIGILL, SIGPROF, SIGSEGV, SIGSYS, SIGTRAP] {
            libc::sigdelset(blocked.as_mut_ptr(), signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
        let thread = builder.spawn(work);
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut());
        thread.ok()
    }
}
