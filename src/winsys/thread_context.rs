//! The pointer to each thread's context, which every GL call reads.
//!
//! A shared library reaches its thread-locals through a call into the dynamic linker, which costs as much as all the
//! rest of `glVertex`. So one thread at a time, the first that asks, also keeps its pointer in a global.

#![allow(unsafe_code, reason = "the thread pointer and pthread_atfork")]

use std::arch::asm;
use std::cell::Cell;
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use once_cell::race::OnceBool;

use crate::gl::Context;

thread_local! {
    static CONTEXT: Cell<*mut Context> = const { Cell::new(ptr::null_mut()) };
}

const NOBODY: usize = 0;

/// The thread that alone may use [`FAVOURED_CONTEXT`].
static FAVOURED_THREAD: AtomicUsize = AtomicUsize::new(NOBODY);
static FAVOURED_CONTEXT: AtomicPtr<Context> = AtomicPtr::new(ptr::null_mut());

/// Differs between any two threads that are alive.
#[inline(always)]
fn thread_pointer() -> usize {
    let address;
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the ELF ABI keeps the address of the thread's control block in its first word.
    unsafe {
        asm!("mov {}, fs:0", out(reg) address, options(pure, readonly, nostack, preserves_flags))
    };
    #[cfg(target_arch = "aarch64")]
    // SAFETY: only reads a register.
    unsafe {
        asm!("mrs {}, tpidr_el0", out(reg) address, options(pure, nomem, nostack, preserves_flags))
    };
    address
}

/// The current context, or null.
#[inline(always)]
pub fn context() -> *mut Context {
    if FAVOURED_THREAD.load(Relaxed) == thread_pointer() { FAVOURED_CONTEXT.load(Relaxed) } else { other_context() }
}

/// Out of line, or the compiler would make the call on both paths.
#[cold]
#[inline(never)]
fn other_context() -> *mut Context {
    CONTEXT.get()
}

pub fn set_context(context: *mut Context) {
    CONTEXT.set(context);
    let _ = FAVOURED_THREAD.compare_exchange(thread_pointer(), NOBODY, Release, Relaxed);
}

/// The thread must call [`set_context`] again before it ends, because a later one may get the same thread pointer.
pub fn favour_this_thread() {
    if watches_forks() && FAVOURED_THREAD.compare_exchange(NOBODY, thread_pointer(), Acquire, Relaxed).is_ok() {
        FAVOURED_CONTEXT.store(CONTEXT.get(), Relaxed);
    }
}

/// In the child of a `fork`, the other threads have ended without notice.
fn watches_forks() -> bool {
    extern "C" fn in_child() {
        if FAVOURED_THREAD.load(Relaxed) != thread_pointer() {
            FAVOURED_THREAD.store(NOBODY, Relaxed);
        }
    }
    static IS_WATCHING: OnceBool = OnceBool::new();
    // SAFETY: the library is never unloaded, so the handler stays callable.
    IS_WATCHING.get_or_init(|| unsafe { libc::pthread_atfork(None, None, Some(in_child)) } == 0)
}
