//! Synchronisation and images (EGL 1.5, 3.8 and 3.9).

use super::{Attributes, Boolean, call, give, initialized, succeeds};
use crate::abi::arguments::{List, Out};
use crate::winsys::constants::*;
use crate::winsys::egl::{Error, context};
use crate::winsys::{Handle, Target};

/// With no context or no surface there is nothing to wait for, which is no error.
fn wait(work: fn(&Target)) -> Boolean {
    succeeds(|| context::with_current_target(work).or(Ok(())))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitClient() -> Boolean {
    wait(Target::wait_for_gl)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitGL() -> Boolean {
    wait(Target::wait_for_gl)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitNative(engine: i32) -> Boolean {
    if engine == EGL_CORE_NATIVE_ENGINE { wait(Target::wait_for_x) } else { succeeds(|| Err(Error::Parameter)) }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateSync(display: Handle, kind: i32, list: List<isize>) -> Handle {
    call(|| initialized(display)?.create_fence(kind, &list.read()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySync(display: Handle, sync: Handle) -> Boolean {
    succeeds(|| initialized(display)?.destroy_fence(sync))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSync(display: Handle, sync: Handle, _flags: i32, _timeout: u64) -> i32 {
    call(|| initialized(display)?.wait_for_fence(sync).map(|()| EGL_CONDITION_SATISFIED))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSync(display: Handle, sync: Handle, flags: i32) -> Boolean {
    succeeds(|| {
        let display = initialized(display)?;
        display.check_is_current()?;
        if flags == 0 { display.wait_for_fence(sync) } else { Err(Error::Parameter) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetSyncAttrib(display: Handle, sync: Handle, name: i32, value: Out<isize>) -> Boolean {
    succeeds(|| give(value, initialized(display)?.fence_attribute(sync, name)? as isize))
}

/// No target is supported: only extensions that we lack could use an image.
#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImage(
    display: Handle,
    _context: Handle,
    _target: i32,
    _buffer: Handle,
    _: List<isize>,
) -> Handle {
    call(|| initialized(display).and(Err(Error::Parameter)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImage(display: Handle, _image: Handle) -> Boolean {
    succeeds(|| initialized(display).and(Err(Error::Parameter)))
}
