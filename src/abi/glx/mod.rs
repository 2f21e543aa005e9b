//! The GLX functions: here what they share, and the queries about GLX itself.

mod configs;
mod contexts;
mod drawables;
mod font;

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;
use std::sync::Arc;

use self::configs::*;
use self::contexts::*;
use self::drawables::*;
use self::font::*;
use super::arguments::{Out, Text};
use super::gate::{guard, warn_of_unsupported};
use super::proc_address::proc_address;
use crate::winsys::constants::*;
use crate::winsys::glx::{Display, Result};
use crate::winsys::x11::{DisplayPointer, Xid};

include!(concat!(env!("OUT_DIR"), "/glx.rs"));

type Bool = c_int;

/// The end of an attribute list, and the status of success.
const NONE: c_int = 0;

/// Null or an open `Display *`, as the caller promises in passing it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Dpy(DisplayPointer);

/// The GLX protocol's numbers for its requests, which errors carry.
#[derive(Clone, Copy)]
enum Request {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    VendorPrivate = 16,
    CreatePixmap = 22,
    DestroyPixmap = 23,
    QueryContext = 25,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    GetDrawableAttributes = 29,
    ChangeDrawableAttributes = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
}

impl Dpy {
    /// Runs a function that raises no X error. It gives zero if there is no display or no answer.
    fn query<T: Default>(self, work: impl FnOnce(&Arc<Display>) -> Option<T>) -> T {
        // SAFETY: the type's promise.
        guard(None, || work(&unsafe { Display::of(self.0) }?)).unwrap_or_default()
    }

    /// Runs a function whose failure is an X error about `resource`, and then gives zero.
    fn request<T: Default>(self, request: Request, resource: Xid, work: impl FnOnce(&Arc<Display>) -> Result<T>) -> T {
        let outcome = self.query(|display| Some(Some(work(display).map_err(|error| (display.clone(), error)))));
        match outcome {
            Some(Ok(result)) => return result,
            // Outside the guard, so that the program's handler runs in the program's floating-point environment.
            Some(Err((display, error))) => display.connection.raise(error, request as u8, resource),
            None => {}
        }
        T::default()
    }
}

/// The body of every function that we export but do not advertise.
#[cold]
fn refuse(name: &'static str, result: c_int) -> isize {
    warn_of_unsupported(name);
    result as isize
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryExtension(dpy: Dpy, first_error: Out<c_int>, first_event: Out<c_int>) -> Bool {
    dpy.query(|display| {
        first_error.set(display.connection.glx_codes.first_error);
        first_event.set(display.connection.glx_codes.first_event);
        Some(1)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryVersion(dpy: Dpy, major: Out<c_int>, minor: Out<c_int>) -> Bool {
    dpy.query(|_| {
        major.set(1);
        minor.set(4);
        Some(1)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetClientString(_: Dpy, name: c_int) -> *const c_char {
    match name {
        GLX_VENDOR => c"PlumbGL".as_ptr(),
        GLX_VERSION => c"1.4".as_ptr(),
        GLX_EXTENSIONS => EXTENSIONS.as_ptr(),
        _ => ptr::null(),
    }
}

/// We are our own server.
#[unsafe(no_mangle)]
pub extern "C" fn glXQueryServerString(dpy: Dpy, _screen: c_int, name: c_int) -> *const c_char {
    glXGetClientString(dpy, name)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryExtensionsString(_: Dpy, _screen: c_int) -> *const c_char {
    EXTENSIONS.as_ptr()
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetProcAddress(name: Text) -> *const c_void {
    proc_address(name)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetProcAddressARB(name: Text) -> *const c_void {
    proc_address(name)
}
