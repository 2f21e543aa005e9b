//! Starts a thread that the host does not notice.
//!
//! The standard library's threads take a thread key and register a destructor, and abort the process if either fails.

#![allow(unsafe_code, reason = "the C library's threads")]

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::num::NonZero;
use std::ptr::null_mut;

use once_cell::race::OnceNonZeroUsize;

/// Rust's default.
const STACK_BYTES: NonZero<usize> = NonZero::new(2 << 20).unwrap();

/// The signals that a thread's own action raises. Blocking one does not hold it back, but ends the process unhandled.
const FAULTS: [libc::c_int; 6] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGTRAP, libc::SIGSYS];

/// Found once, since the look-up takes the dynamic linker's lock.
fn stack_size(attributes: &libc::pthread_attr_t) -> usize {
    static SIZE: OnceNonZeroUsize = OnceNonZeroUsize::new();
    SIZE.get_or_init(|| STACK_BYTES.saturating_add(overhead(attributes))).get()
}

/// glibc takes the host's thread-locals out of each stack, and only this function tells how much that is.
fn overhead(attributes: &libc::pthread_attr_t) -> usize {
    type MinimumStack = extern "C" fn(&libc::pthread_attr_t) -> usize;
    // SAFETY: the name ends with a zero, and where the function exists it has this type.
    let minimum: Option<MinimumStack> =
        unsafe { std::mem::transmute(libc::dlsym(libc::RTLD_DEFAULT, c"__pthread_get_minstack".as_ptr())) };
    minimum.map_or(0, |minimum| minimum(attributes))
}

/// Does nothing if the system refuses. `work` must not panic.
pub fn start<W: FnOnce() + Send + 'static>(name: &str, work: W) {
    extern "C" fn run<W: FnOnce()>(task: *mut c_void) -> *mut c_void {
        // SAFETY: `start` gave this thread the box.
        let (name, work) = *unsafe { Box::from_raw(task.cast::<(String, W)>()) };
        // SAFETY: the name ends with a zero.
        unsafe { libc::prctl(libc::PR_SET_NAME, name.as_ptr()) };
        work();
        null_mut()
    }
    let task = Box::into_raw(Box::new((format!("{name}\0"), work)));
    let (mut blocked, mut hosts) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each set, and the attributes, are written before they are read. The box is freed here only if no thread
    // has it.
    unsafe {
        libc::pthread_attr_init(attributes.as_mut_ptr());
        libc::pthread_attr_setdetachstate(attributes.as_mut_ptr(), libc::PTHREAD_CREATE_DETACHED);
        libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), stack_size(attributes.assume_init_ref()));
        // A thread starts with its maker's signal mask, and no signal meant for the host may land on ours.
        libc::sigfillset(blocked.as_mut_ptr());
        for fault in FAULTS {
            libc::sigdelset(blocked.as_mut_ptr(), fault);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, blocked.as_ptr(), hosts.as_mut_ptr());
        if libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), run::<W>, task.cast()) != 0 {
            drop(Box::from_raw(task));
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, hosts.as_ptr(), null_mut());
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
    }
}
