//! Hooks around the host's `fork`, whose child inherits every lock but only one thread.
//!
//! No hook may hold a lock across the `fork`: the host's own hooks may call GL, or wait for a thread that does.

#![allow(unsafe_code, reason = "pthread_atfork, and a lock")]

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::time::Duration;
use std::{process, thread};

use parking_lot::lock_api::{Mutex, RawMutex};

use super::Uncancellable;

type Handler = extern "C" fn();

pub struct ForkHandlers {
    handlers: [Handler; 3],
    is_installed: AtomicBool,
}

impl ForkHandlers {
    pub const fn new(before: Handler, in_parent: Handler, in_child: Handler) -> Self {
        Self { handlers: [before, in_parent, in_child], is_installed: AtomicBool::new(false) }
    }

    /// Only the first call does anything. The others do not wait for it, or a child made meanwhile would wait for ever.
    pub fn install(&self) {
        if !self.is_installed.load(Relaxed) && !self.is_installed.swap(true, Relaxed) {
            let [before, in_parent, in_child] = self.handlers;
            // SAFETY: the library is never unloaded, so the handlers stay callable.
            unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
        }
    }
}

/// A mutex that a child finds unlocked, so what it guards must be whole at every moment at which a `fork` can happen.
/// It is slow, and meant for locks that are seldom waited for.
pub type ProcessMutex<T> = Mutex<Holder, T>;

/// The ID of the process in which a thread holds the lock, or zero.
pub struct Holder(AtomicU32);

// SAFETY: of the threads of one process, only the first to swap its ID in finds another value there.
unsafe impl RawMutex for Holder {
    const INIT: Self = Self(AtomicU32::new(0));
    type Guard = ();

    fn lock(&self) {
        while self.try_lock().is_none() {
            let _uncancellable = Uncancellable::begin();
            thread::sleep(Duration::from_micros(20));
        }
    }

    fn try_lock(&self) -> Option<()> {
        let this_process = process::id();
        (self.0.swap(this_process, Acquire) != this_process).then_some(())
    }

    unsafe fn unlock(&self, (): ()) {
        self.0.store(0, Release);
    }

    fn is_locked(&self) -> bool {
        self.0.load(Relaxed) == process::id()
    }
}
