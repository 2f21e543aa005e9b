//! Contexts (EGL 1.5, 3.7).

use super::{Boolean, HAS_BOUND_OPENGL, call, give, initialized, succeeds};
use crate::abi::arguments::{List, Out};
use crate::winsys::constants::*;
use crate::winsys::egl::{Display, Error, context};
use crate::winsys::{Handle, Version};

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateContext(display: Handle, config: Handle, share_with: Handle, list: List<i32>) -> Handle {
    call(|| {
        let display = initialized(display)?;
        // Reading stops at the first wrong name, after which a careless list may have no end.
        let attributes = list.read_lazily(EGL_NONE, |_| None);
        let latest = if HAS_BOUND_OPENGL.get() { Version::IMPLEMENTED } else { Version::LAST_OF_ES_1 };
        display.create_context(config, share_with, attributes, latest)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyContext(display: Handle, handle: Handle) -> Boolean {
    succeeds(|| initialized(display)?.destroy_context(handle))
}

/// Releasing works on a display that has been terminated too.
#[unsafe(no_mangle)]
pub extern "C" fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, handle: Handle) -> Boolean {
    succeeds(|| match [draw, read, handle] {
        [Handle::NULL, Handle::NULL, Handle::NULL] => Display::find(display).map(|_| context::release()),
        _ => initialized(display)?.make_current(draw, read, handle),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryContext(display: Handle, handle: Handle, name: i32, value: Out<i32>) -> Boolean {
    succeeds(|| give(value, initialized(display)?.context_attribute(handle, name)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentContext() -> Handle {
    call(|| Ok(context::current_names().unwrap_or_default().context))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentDisplay() -> Handle {
    call(|| Ok(context::current_names().unwrap_or_default().display))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentSurface(which: i32) -> Handle {
    call(|| match which {
        EGL_DRAW => Ok(context::current_names().unwrap_or_default().draw),
        EGL_READ => Ok(context::current_names().unwrap_or_default().read),
        _ => Err(Error::Parameter),
    })
}
