//! The `plumbgl_*` functions: contexts that need no window system. The comments here become those of `plumbgl.h`.

use std::cell::Cell;
use std::ffi::{CString, OsStr, c_char, c_int, c_void};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use once_cell::sync::Lazy;

use super::arguments::{Out, Text};
use super::gate::guard;
use crate::winsys::Handle;
use crate::winsys::canvas::{self, Error};
use crate::{render, simd};

/// A context with its own framebuffer: 8-bit RGBA, 24-bit depth, 8-bit stencil and an accumulation buffer.
#[allow(non_camel_case_types, reason = "its name in C")]
pub struct plumbgl_context(());

const MESSAGE_BYTES: usize = 512;

thread_local! {
    /// A plain array, so that it needs no destructor.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; _]) };
}

fn attempt<T>(work: impl FnOnce() -> Result<T, Error>) -> Option<T> {
    let keep_message = |error| {
        let mut message = [0; MESSAGE_BYTES];
        // A longer message is cut short.
        let _ = write!(&mut message[..MESSAGE_BYTES - 1], "{error}");
        MESSAGE.set(message);
    };
    guard(None, || work().map_err(keep_message).ok())
}

fn status(work: impl FnOnce() -> Result<(), Error>) -> c_int {
    attempt(work).is_some().into()
}

/// Makes a context of width by height pixels, each from 1 to 16384. Returns NULL on failure.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_create_context(width: c_int, height: c_int) -> *mut plumbgl_context {
    plumbgl_create_multisampled_context(width, height, 0)
}

/// The same with multisampling: 0 or 1 samples give none, and 2 to 4 give 4.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_create_multisampled_context(
    width: c_int,
    height: c_int,
    samples: c_int,
) -> *mut plumbgl_context {
    attempt(|| canvas::create(width, height, samples)).unwrap_or_default().to_pointer()
}

/// Frees a context, at once or when another thread stops using it. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_destroy_context(context: *mut plumbgl_context) {
    attempt(|| canvas::destroy(Handle::from_pointer(context)));
}

/// Sends this thread's GL calls to a context, or with NULL back to its implicit one. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_make_current(context: *mut plumbgl_context) -> c_int {
    status(|| canvas::make_current(Handle::from_pointer(context)))
}

/// The context that plumbgl_make_current gave this thread, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_get_current_context() -> *mut plumbgl_context {
    guard(Handle::NULL, canvas::current_handle).to_pointer()
}

/// Changes the size, keeping the pixels from the bottom left; any new part is as last cleared. As with a window, the
/// viewport stays. A NULL context is the current one, implicit or not. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_resize(context: *mut plumbgl_context, width: c_int, height: c_int) -> c_int {
    status(|| canvas::resize(Handle::from_pointer(context), width, height))
}

/// Gets the size. A NULL context is the current one, of any kind. Returns 1, or 0 on failure.
///
/// # Safety
/// width and height are each NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plumbgl_get_size(
    context: *mut plumbgl_context,
    width: *mut c_int,
    height: *mut c_int,
) -> c_int {
    status(|| {
        let bounds = canvas::bounds(Handle::from_pointer(context))?;
        // SAFETY: the caller's promise.
        unsafe {
            Out::new(width).set(bounds.width());
            Out::new(height).set(bounds.height());
        }
        Ok(())
    })
}

/// Finishes drawing and copies the pixels: R, G, B and A bytes, the bottom row first, whatever the pack state.
/// A NULL context is the current one, of any kind. Returns 1, or 0 on failure, as when they exceed size bytes.
///
/// # Safety
/// rgba is NULL or has room for size bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plumbgl_get_pixels(context: *mut plumbgl_context, rgba: *mut c_void, size: usize) -> c_int {
    let destination = |needed| {
        if rgba.is_null() {
            return Err(Error::NullArgument("rgba"));
        }
        if size < needed {
            return Err(Error::ShortBuffer { needed, given: size });
        }
        // SAFETY: the caller's promise.
        Ok(unsafe { std::slice::from_raw_parts_mut(rgba.cast(), needed) })
    };
    status(|| canvas::read_pixels(Handle::from_pointer(context), destination))
}

/// Finishes drawing and writes an opaque PNG, as a window would show it. A NULL context is the current one, of any
/// kind. Returns 1, or 0 on failure.
///
/// # Safety
/// path is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plumbgl_save_png(context: *mut plumbgl_context, path: *const c_char) -> c_int {
    status(|| {
        // SAFETY: the caller's promise.
        let path = unsafe { Text::new(path) };
        let path = OsStr::from_bytes(path.get().ok_or(Error::NullArgument("path"))?.to_bytes());
        canvas::save_png(Handle::from_pointer(context), Path::new(path))
    })
}

/// Why the last of these functions to fail on this thread did so; empty if none has.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_get_error() -> *const c_char {
    MESSAGE.with(Cell::as_ptr).cast()
}

/// The SIMD level in use: "SSE2", "AVX2", "AVX-512" or "NEON".
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_get_simd_level() -> *const c_char {
    static NAME: Lazy<CString> = Lazy::new(|| CString::new(simd::level().name()).unwrap_or_default());
    guard(c"".as_ptr(), || NAME.as_ptr())
}

/// How many threads may render, the caller's included.
#[unsafe(no_mangle)]
pub extern "C" fn plumbgl_get_thread_count() -> c_int {
    guard(1, || render::thread_count() as c_int)
}
