//! The Fortran 77 binding: `fglpointsize_` and its kin, under gfortran's names, taking arguments by reference.

use std::ffi::CStr;

use super::exports;
use super::types::GLenum;

#[allow(non_snake_case, clippy::all, clippy::undocumented_unsafe_blocks, reason = "generated")]
mod generated {
    use std::ffi::c_void;

    use super::super::exports;
    use super::super::types::*;

    include!(concat!(env!("OUT_DIR"), "/fortran.rs"));
}

/// A `CHARACTER` function receives its result's buffer and length first, and pads the buffer with blanks.
///
/// # Safety
/// `result` must be null or hold `length` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn fglgetstring_(result: *mut u8, length: usize, name: Option<&GLenum>) {
    let Some(&name) = name.filter(|_| !result.is_null()) else { return };
    // SAFETY: the caller lends the buffer, and glGetString gives null or a terminated string.
    let (result, text) = unsafe {
        let text = exports::glGetString(name);
        (std::slice::from_raw_parts_mut(result, length), if text.is_null() { c"" } else { CStr::from_ptr(text.cast()) })
    };
    result.fill(b' ');
    result.iter_mut().zip(text.to_bytes()).for_each(|(to, from)| *to = *from);
}
