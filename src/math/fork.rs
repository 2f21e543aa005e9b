//! Hooks around the host's `fork`, whose child inherits every lock but only one thread.

#![allow(unsafe_code, reason = "pthread_atfork")]

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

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
