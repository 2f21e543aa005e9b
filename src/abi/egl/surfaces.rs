//! Surfaces, and posting them (EGL 1.5, 3.5, 3.6 and 3.10).

use super::{Attributes, Boolean, call, give, initialized, succeeds};
use crate::abi::arguments::{In, List, Out};
use crate::winsys::Handle;
use crate::winsys::egl::{Error, context};
use crate::winsys::x11::Xid;

fn window_surface(display: Handle, config: Handle, window: Option<Xid>, list: impl Attributes) -> Handle {
    call(|| initialized(display)?.create_window_surface(config, window.unwrap_or(0), &list.read()))
}

fn pixmap_surface(display: Handle, config: Handle, pixmap: Option<Xid>, list: impl Attributes) -> Handle {
    call(|| initialized(display)?.create_pixmap_surface(config, pixmap.unwrap_or(0), &list.read()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateWindowSurface(display: Handle, config: Handle, window: Xid, list: List<i32>) -> Handle {
    window_surface(display, config, Some(window), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePlatformWindowSurface(
    display: Handle,
    config: Handle,
    window: In<Xid>,
    list: List<isize>,
) -> Handle {
    window_surface(display, config, window.get(), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePlatformWindowSurfaceEXT(
    display: Handle,
    config: Handle,
    window: In<Xid>,
    list: List<i32>,
) -> Handle {
    window_surface(display, config, window.get(), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePixmapSurface(display: Handle, config: Handle, pixmap: Xid, list: List<i32>) -> Handle {
    pixmap_surface(display, config, Some(pixmap), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePlatformPixmapSurface(
    display: Handle,
    config: Handle,
    pixmap: In<Xid>,
    list: List<isize>,
) -> Handle {
    pixmap_surface(display, config, pixmap.get(), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePlatformPixmapSurfaceEXT(
    display: Handle,
    config: Handle,
    pixmap: In<Xid>,
    list: List<i32>,
) -> Handle {
    pixmap_surface(display, config, pixmap.get(), list)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePbufferSurface(display: Handle, config: Handle, list: List<i32>) -> Handle {
    call(|| initialized(display)?.create_pbuffer_surface(config, &list.read()))
}

/// The only kind of client buffer is OpenVG's.
#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePbufferFromClientBuffer(
    display: Handle,
    _kind: i32,
    _buffer: Handle,
    _config: Handle,
    _: List<i32>,
) -> Handle {
    call(|| initialized(display).and(Err(Error::Parameter)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySurface(display: Handle, surface: Handle) -> Boolean {
    succeeds(|| initialized(display)?.destroy_surface(surface))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQuerySurface(display: Handle, surface: Handle, name: i32, value: Out<i32>) -> Boolean {
    succeeds(|| initialized(display)?.surface(surface)?.attribute(name)?.map_or(Ok(()), |found| give(value, found)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSurfaceAttrib(display: Handle, surface: Handle, name: i32, value: i32) -> Boolean {
    succeeds(|| initialized(display)?.surface(surface)?.set_attribute(name, value))
}

/// Binding to textures is for OpenGL ES, so no config offers it.
#[unsafe(no_mangle)]
pub extern "C" fn eglBindTexImage(display: Handle, surface: Handle, _buffer: i32) -> Boolean {
    succeeds(|| initialized(display)?.surface(surface).and(Err(Error::Surface)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseTexImage(display: Handle, surface: Handle, buffer: i32) -> Boolean {
    eglBindTexImage(display, surface, buffer)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapBuffers(display: Handle, surface: Handle) -> Boolean {
    succeeds(|| initialized(display)?.surface(surface)?.swap_buffers())
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCopyBuffers(display: Handle, surface: Handle, pixmap: Xid) -> Boolean {
    succeeds(|| initialized(display)?.copy_buffers(surface, pixmap))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapInterval(display: Handle, interval: i32) -> Boolean {
    succeeds(|| {
        initialized(display).and_then(|_| context::with_current_target(|target| target.set_swap_interval(interval)))
    })
}
