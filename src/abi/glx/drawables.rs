//! Windows, pixmaps and pbuffers, and swapping their buffers (GLX 1.4, 3.3.4 to 3.3.6, 3.3.8 and 3.3.10).

use std::ffi::{c_int, c_uint, c_ulong};

use super::configs::config_of_visual;
use super::{Dpy, NONE, Request};
use crate::abi::arguments::{In, List, Out};
use crate::abi::gate::guard;
use crate::winsys::constants::*;
use crate::winsys::glx::{Kind, context};
use crate::winsys::x11::{XVisualInfo, Xid};
use crate::winsys::{Handle, Target};

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateWindow(dpy: Dpy, config: Handle, window: Xid, _: List<c_int>) -> Xid {
    dpy.request(Request::CreateWindow, window, |display| display.create_window(display.config(config)?, window))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyWindow(dpy: Dpy, window: Xid) {
    dpy.request(Request::DestroyWindow, window, |display| display.destroy(Kind::Window, window))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreatePixmap(dpy: Dpy, config: Handle, pixmap: Xid, _: List<c_int>) -> Xid {
    glXCreateGLXPixmapWithConfigSGIX(dpy, config, pixmap)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPixmapWithConfigSGIX(dpy: Dpy, config: Handle, pixmap: Xid) -> Xid {
    dpy.request(Request::CreatePixmap, pixmap, |display| display.create_pixmap(display.config(config)?, pixmap))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPixmap(dpy: Dpy, visual: In<XVisualInfo>, pixmap: Xid) -> Xid {
    dpy.request(Request::CreatePixmap, pixmap, |display| {
        display.create_pixmap(config_of_visual(display, &visual)?, pixmap)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyPixmap(dpy: Dpy, pixmap: Xid) {
    dpy.request(Request::DestroyPixmap, pixmap, |display| display.destroy(Kind::Pixmap, pixmap))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyGLXPixmap(dpy: Dpy, pixmap: Xid) {
    glXDestroyPixmap(dpy, pixmap);
}

fn create_pbuffer(dpy: Dpy, config: Handle, attributes: &[(i32, i32)]) -> Xid {
    dpy.request(Request::CreatePbuffer, 0, |display| display.create_pbuffer(display.config(config)?, attributes))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreatePbuffer(dpy: Dpy, config: Handle, list: List<c_int>) -> Xid {
    create_pbuffer(dpy, config, &list.pairs(NONE))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPbufferSGIX(
    dpy: Dpy,
    config: Handle,
    width: c_int,
    height: c_int,
    list: List<c_int>,
) -> Xid {
    create_pbuffer(
        dpy,
        config,
        &[list.pairs(NONE), vec![(GLX_PBUFFER_WIDTH, width), (GLX_PBUFFER_HEIGHT, height)]].concat(),
    )
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyPbuffer(dpy: Dpy, pbuffer: Xid) {
    dpy.request(Request::DestroyPbuffer, pbuffer, |display| display.destroy(Kind::Pbuffer, pbuffer))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyGLXPbufferSGIX(dpy: Dpy, pbuffer: Xid) {
    glXDestroyPbuffer(dpy, pbuffer);
}

fn query(dpy: Dpy, drawable: Xid, name: c_int) -> Option<c_uint> {
    let value = dpy.request(Request::GetDrawableAttributes, drawable, |display| display.query_drawable(drawable, name));
    value.map(c_int::cast_unsigned)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryDrawable(dpy: Dpy, drawable: Xid, name: c_int, value: Out<c_uint>) {
    query(dpy, drawable, name).inspect(|found| value.set(*found));
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryGLXPbufferSGIX(dpy: Dpy, pbuffer: Xid, name: c_int, value: Out<c_uint>) -> c_int {
    query(dpy, pbuffer, name).inspect(|found| value.set(*found)).map_or(GLX_BAD_ATTRIBUTE, |_| NONE)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSelectEvent(dpy: Dpy, drawable: Xid, mask: c_ulong) {
    dpy.request(Request::ChangeDrawableAttributes, drawable, |display| display.select_events(drawable, mask as u32))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSelectEventSGIX(dpy: Dpy, drawable: Xid, mask: c_ulong) {
    glXSelectEvent(dpy, drawable, mask);
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSelectedEvent(dpy: Dpy, drawable: Xid, mask: Out<c_ulong>) {
    query(dpy, drawable, GLX_EVENT_MASK).inspect(|found| mask.set((*found).into()));
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSelectedEventSGIX(dpy: Dpy, drawable: Xid, mask: Out<c_ulong>) {
    glXGetSelectedEvent(dpy, drawable, mask);
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapBuffers(dpy: Dpy, drawable: Xid) {
    dpy.request(Request::SwapBuffers, drawable, |display| display.swap_buffers(drawable))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalEXT(dpy: Dpy, drawable: Xid, interval: c_int) {
    dpy.request(Request::VendorPrivate, drawable, |display| display.set_swap_interval(drawable, interval))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalMESA(interval: c_int) -> c_int {
    if interval < 0 {
        return GLX_BAD_VALUE;
    }
    let set = guard(None, || context::with_current_target(|target| target.set_swap_interval(interval)));
    set.map_or(GLX_BAD_CONTEXT, |()| NONE)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalSGI(interval: c_int) -> c_int {
    if interval == 0 { GLX_BAD_VALUE } else { glXSwapIntervalMESA(interval) }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSwapIntervalMESA() -> c_int {
    guard(None, || context::with_current_target(Target::swap_interval)).unwrap_or(0)
}
