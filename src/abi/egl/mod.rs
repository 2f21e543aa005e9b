//! The EGL functions: here what they share, and each thread's error.

mod contexts;
mod displays;
mod surfaces;
mod sync;

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::sync::Arc;

use self::contexts::*;
use self::displays::*;
use self::surfaces::*;
use self::sync::*;
use super::arguments::{List, Out, Text};
use super::gate::guard;
use super::proc_address::proc_address;
use crate::winsys::Handle;
use crate::winsys::constants::*;
use crate::winsys::egl::{Display, Error, Initialized, Result, context};

include!(concat!(env!("OUT_DIR"), "/egl.rs"));

type Boolean = u32;

thread_local! {
    static ERROR: Cell<Option<Error>> = const { Cell::new(None) };
    static HAS_BOUND_OPENGL: Cell<bool> = const { Cell::new(false) };
}

/// Runs a function and records its error, or the lack of one. A failure gives zero.
fn call<T: Default>(work: impl FnOnce() -> Result<T>) -> T {
    let outcome = guard(Err(Error::Alloc), work);
    ERROR.set(outcome.as_ref().err().copied());
    outcome.unwrap_or_default()
}

fn succeeds(work: impl FnOnce() -> Result<()>) -> Boolean {
    call(|| work().map(|()| 1))
}

fn initialized(display: Handle) -> Result<Arc<Initialized>> {
    Display::find(display)?.initialized()
}

fn give<T>(place: Out<T>, value: T) -> Result<()> {
    place.set(value);
    if place.is_null() { Err(Error::Parameter) } else { Ok(()) }
}

/// A list of `EGLint`, or of the pointer-sized `EGLAttrib` that the functions new in EGL 1.5 take.
trait Attributes {
    fn read(&self) -> Vec<(i32, i32)>;
}

impl Attributes for List<i32> {
    fn read(&self) -> Vec<(i32, i32)> {
        self.pairs(EGL_NONE)
    }
}

impl Attributes for List<isize> {
    fn read(&self) -> Vec<(i32, i32)> {
        self.pairs(EGL_NONE as isize).into_iter().map(|(name, value)| (name as i32, value as i32)).collect()
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetError() -> i32 {
    ERROR.take().map_or(EGL_SUCCESS, |error| error as i32)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglBindAPI(api: i32) -> Boolean {
    succeeds(|| (api == EGL_OPENGL_API).then(|| HAS_BOUND_OPENGL.set(true)).ok_or(Error::Parameter))
}

/// EGL would have a thread start with none, but drivers start with OpenGL ES, and so programs get by without binding.
#[unsafe(no_mangle)]
pub extern "C" fn eglQueryAPI() -> i32 {
    call(|| Ok(EGL_OPENGL_API))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseThread() -> Boolean {
    succeeds(|| {
        context::release();
        HAS_BOUND_OPENGL.set(false);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetProcAddress(name: Text) -> *const c_void {
    call(|| Ok(proc_address(name)))
}
