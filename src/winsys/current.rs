//! The context that is current to each thread.

use std::cell::Cell;

use crate::gl::Context;

thread_local! {
    static CONTEXT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) };
}

#[inline(always)]
pub fn context() -> *mut Context {
    CONTEXT.get()
}

#[cold]
pub fn implicit_context() -> *mut Context {
    std::ptr::null_mut()
}
