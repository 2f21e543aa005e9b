//! Memory set aside for the small allocations that cannot fail softly, such as a box or the node of a map.
//!
//! When the system refuses one, the allocator gives up the reserve and tries again. Whatever a program can pile up asks
//! for the reserve first, so from then on it gets `GL_OUT_OF_MEMORY`, and all else goes on in the room that was freed.
//! What drawing needs may take half of that room.

#![allow(unsafe_code, reason = "the global allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};

use super::OutOfMemory;

/// It is never touched, so it takes only addresses.
const LAYOUT: Layout = Layout::new::<[u8; 4 << 20]>();

/// Anything larger has been asked for in a way that can fail.
const LARGEST_RESCUED: usize = LAYOUT.size() / 4;

static RESERVE: AtomicPtr<u8> = AtomicPtr::new(null_mut());

/// Fails while memory is too short to hold the reserve.
#[inline]
pub fn require_reserve() -> Result<(), OutOfMemory> {
    if RESERVE.load(Relaxed).is_null() { renew() } else { Ok(()) }
}

/// Fails if taking these bytes would leave less than half of the reserve.
#[inline]
pub fn require_headroom(bytes: usize) -> Result<(), OutOfMemory> {
    if RESERVE.load(Relaxed).is_null() { try_out(bytes.saturating_add(LAYOUT.size() / 2)) } else { Ok(()) }
}

/// Whether this much could be allocated now.
pub(super) fn try_out(bytes: usize) -> Result<(), OutOfMemory> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes)?;
    // Otherwise the compiler may drop the allocation and assume that it succeeds.
    std::hint::black_box(&mut trial);
    Ok(())
}

#[cold]
fn renew() -> Result<(), OutOfMemory> {
    // SAFETY: the layout is not empty.
    let fresh = unsafe { System.alloc(LAYOUT) };
    replace(fresh);
    if fresh.is_null() { Err(OutOfMemory) } else { Ok(()) }
}

#[cold]
fn replace(reserve: *mut u8) {
    let old = RESERVE.swap(reserve, AcqRel);
    if !old.is_null() {
        // SAFETY: it came from `renew`, and the swap made it ours alone.
        unsafe { System.dealloc(old, LAYOUT) };
    }
}

#[inline(always)]
fn rescued(size: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let memory = allocate();
    if !memory.is_null() || size > LARGEST_RESCUED {
        return memory;
    }
    replace(null_mut());
    allocate()
}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

struct Allocator;

// SAFETY: each method passes its caller's promises on to the system's allocator, which a failure leaves as it was.
#[allow(unsafe_op_in_unsafe_fn, reason = "the comment above covers them all")]
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        rescued(layout.size(), || System.alloc(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        rescued(layout.size(), || System.alloc_zeroed(layout))
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        rescued(size, || System.realloc(memory, layout, size))
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        System.dealloc(memory, layout);
    }
}
