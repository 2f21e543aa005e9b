//! Makes the GL functions visible to the whole process.
//!
//! Mesa's GLX does so as a side effect of loading its driver, and programs have come to rely on it: `eglretrace` opens
//! `libGL.so.1` with `RTLD_LOCAL`, and then looks for functions with `dlsym(RTLD_NEXT)`. The library joins the end of
//! the search order, so it hides no name that was visible before.

#![allow(unsafe_code, reason = "calls to the dynamic linker")]

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub fn join() {
    // Not a `Once`, whose waiters might hold the dynamic linker's lock.
    static HAS_JOINED: AtomicBool = AtomicBool::new(false);
    if HAS_JOINED.load(Relaxed) {
        return;
    }
    let mut library = MaybeUninit::uninit();
    // SAFETY: `dladdr` fills the structure when it succeeds, and `RTLD_NOLOAD` loads and runs nothing.
    unsafe {
        if libc::dladdr(join as *const c_void, library.as_mut_ptr()) != 0 {
            libc::dlopen(library.assume_init().dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_GLOBAL);
        }
    }
    HAS_JOINED.store(true, Relaxed);
}
