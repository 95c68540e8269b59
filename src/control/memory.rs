//! How the memory that the process has left is shared out among steps and threads.
//!
//! GMP and Rust abort when an allocation fails, and the allocators are the host's, so nothing can be caught
//! or counted there. A call instead watches the size of the whole process, which includes its earlier steps,
//! its results, its threads and whatever `malloc` wastes. Each look gives the thread an allowance: a number of
//! bytes that is certainly there. Announced steps use the allowance up, and so does the passing of time, which
//! stands for the small allocations that nobody announces. When none is left, the thread looks again.

use super::system::{self, Room};
use super::{Error, Result};

/// The allowance in bytes with which a call starts, so that a small call never looks.
pub(super) const FIRST_ALLOWANCE: u64 = 1 << 20;
/// The bytes of allowance that a nanosecond uses up. An allowance is at most a quarter of the room, so this
/// covers a thread that takes 8 bytes a nanosecond, which is more than the kernel can clear.
pub(super) const GROWTH: u64 = 2;
/// The bytes that stay free for each thread, for what it allocates between two polls.
const MARGIN: u64 = 2 << 20;
/// The allowance in bytes of a thread that lives on the free blocks of the heap.
const HEAP_ALLOWANCE: u64 = 256 << 10;

/// glibc gives each thread an arena: a heap that takes address space in blocks of this many bytes, and
/// twice as many for a moment. Without one, every integer of the thread takes a page.
const ARENA: u64 = 64 << 20;
/// The bytes of memory that must be left for each worker that starts, beside its stack.
const WORKER_MEMORY: u64 = 32 << 20;

/// Memory that a thread is about to take.
#[derive(Clone, Copy)]
pub(super) enum Request {
    /// The estimated bytes of a step. Its temporaries may take a few times as much address space.
    Step(u64),
    /// Bytes that are known closely.
    Exact(u64),
}

impl Request {
    fn bytes(self) -> u64 {
        let (Request::Step(bytes) | Request::Exact(bytes)) = self;
        bytes
    }

    /// The room that must be left if each of `workers` other threads may ask for as much.
    fn need(self, workers: u64) -> Room {
        let (threads, bytes) = (workers + 1, self.bytes());
        let with_margin = |factor: u64| bytes.saturating_mul(factor).saturating_add(MARGIN * threads);
        // Polls see pages as they are touched, so the container needs less to spare than the other limits.
        let (data, container) = match self {
            Request::Step(_) => (with_margin(2 * threads).max(bytes.saturating_mul(4)), with_margin(2)),
            Request::Exact(_) => (with_margin(threads), with_margin(1)),
        };
        Room { space: data.saturating_add(2 * ARENA * workers), data, container }
    }
}

/// What `room` has beyond `need` under its tightest limit, or `None` if it has too little.
fn surplus(room: Room, need: Room) -> Option<u64> {
    let space = room.space.checked_sub(need.space)?;
    Some(space.min(room.data.checked_sub(need.data)?).min(room.container.checked_sub(need.container)?))
}

/// The allowance of a thread that has been granted `request`, while `workers` other threads run.
pub(super) fn grant(mut room: Room, request: Request, workers: u64) -> Result<u64> {
    let need = request.need(workers);
    if surplus(room, need).is_none() {
        room = Room::measure();
    }
    if let Some(surplus) = surplus(room, need) {
        return Ok(surplus / 4 / (workers + 1));
    }
    let from_heap = need.data.saturating_add(4 * HEAP_ALLOWANCE);
    if workers == 0 && need.container <= room.container && system::heap_has(from_heap) {
        return Ok(HEAP_ALLOWANCE.min((room.container - need.container) / 4));
    }
    let (left, needed, owner) = match room {
        Room { container, .. } if container < need.container => (container, need.container, "container"),
        Room { data, .. } if data < need.data => (data, need.data, "process"),
        Room { space, .. } => (space, need.space, "process"),
    };
    Err(Error::Limit(format!(
        "the call needs room for {needed} more bytes, and the memory limit of the {owner} leaves {left}"
    )))
}

/// As [`Context::make_room`](super::Context::make_room), for a copy that is made outside any call.
#[inline]
pub(crate) fn check_room(bytes: u64) -> Result<()> {
    if bytes <= FIRST_ALLOWANCE {
        Ok(())
    } else {
        grant(Room::estimate(), Request::Exact(bytes), 0).map(drop)
    }
}

/// How many workers may start. Each takes a stack and an arena, and must leave the call uncrowded.
pub(super) fn workers_that_fit(room: Room) -> u64 {
    let stack = system::worker_stack();
    (room.space / (5 * ARENA + stack)).min(room.data.min(room.container) / (WORKER_MEMORY + stack))
}

/// Whether `workers` should leave, so that the call does not fail for the room that they keep free.
pub(super) fn is_crowded(room: Room, workers: u64) -> bool {
    room.space < (3 * ARENA + 4 * MARGIN) * workers || room.data.min(room.container) < 4 * MARGIN * workers
}
