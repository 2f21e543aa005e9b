//! A GL context that any thread may name and one thread at a time may use.

#![allow(unsafe_code, reason = "the gate reaches the current context through a bare pointer")]

use std::cell::UnsafeCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{capture, current};
use crate::gl::{self, ShareGroup};

/// The context is current on another thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Busy;

pub struct Context {
    gl: UnsafeCell<gl::Context>,
    is_claimed: AtomicBool,
    share_group: Arc<ShareGroup>,
}

// SAFETY: `gl` is `Send`, and only the thread that holds the one `Claim` reaches it.
unsafe impl Sync for Context {}

impl Context {
    pub fn new(share_with: Option<&Self>, debug: bool) -> Arc<Self> {
        capture::context_made();
        let share_group = share_with.map_or_else(Arc::default, |other| other.share_group.clone());
        let gl = UnsafeCell::new(gl::Context::new(share_group.clone(), debug));
        Arc::new(Self { gl, is_claimed: AtomicBool::new(false), share_group })
    }

    pub fn is_current_here(&self) -> bool {
        current::context() == self.gl.get()
    }

    /// Uses the context, which must be current on this thread or on none. `work` must not use it a second time.
    pub fn with<T>(self: &Arc<Self>, work: impl FnOnce(&mut gl::Context) -> T) -> Result<T, Busy> {
        let _claim = if self.is_current_here() { None } else { Some(self.claim()?) };
        // SAFETY: this thread holds the claim, and window-system calls are not made from inside GL calls.
        Ok(work(unsafe { &mut *self.gl.get() }))
    }

    pub(super) fn claim(self: &Arc<Self>) -> Result<Claim, Busy> {
        if self.is_claimed.swap(true, Ordering::Acquire) { Err(Busy) } else { Ok(Claim(self.clone())) }
    }
}

/// The right to use a context, which also keeps it alive.
pub(super) struct Claim(Arc<Context>);

impl Claim {
    pub fn context(&self) -> &Arc<Context> {
        &self.0
    }

    pub fn pointer(&self) -> *mut gl::Context {
        self.0.gl.get()
    }

    pub fn gl(&mut self) -> &mut gl::Context {
        // SAFETY: there is one claim at a time, and it is borrowed exclusively.
        unsafe { &mut *self.pointer() }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.0.is_claimed.store(false, Ordering::Release);
    }
}
