//! `pthread_cancel` ends a thread at its next read, write or wait by unwinding it, which Rust's frames cannot survive.

#![allow(unsafe_code, reason = "pthread_setcancelstate")]

use std::ffi::c_int;

const PTHREAD_CANCEL_DISABLE: c_int = 1;

unsafe extern "C" {
    safe fn pthread_setcancelstate(state: c_int, old_state: &mut c_int) -> c_int;
}

/// Puts off the thread's cancellation until it is dropped. Whatever uses files or X needs one.
pub struct Uncancellable {
    hosts_state: c_int,
}

impl Uncancellable {
    pub fn begin() -> Self {
        let mut hosts_state = 0;
        pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut hosts_state);
        Self { hosts_state }
    }
}

impl Drop for Uncancellable {
    fn drop(&mut self) {
        pthread_setcancelstate(self.hosts_state, &mut 0);
    }
}
