//! Contexts, and ordering GL with X (GLX 1.4, 3.3.7 and 3.3.9).

use std::ffi::{c_int, c_ulong};

use super::configs::config_of_visual;
use super::{Bool, Dpy, NONE, Request};
use crate::abi::arguments::{In, List, Out};
use crate::abi::gate::guard;
use crate::winsys::constants::*;
use crate::winsys::glx::context::{self, Names};
use crate::winsys::x11::{DisplayPointer, XVisualInfo, Xid};
use crate::winsys::{Handle, Target};

fn create(dpy: Dpy, config: Handle, share_with: Handle, attributes: &[(i32, i32)]) -> Handle {
    dpy.request(Request::CreateContext, 0, |display| context::create(display.config(config)?, share_with, attributes))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateContext(dpy: Dpy, visual: In<XVisualInfo>, share_with: Handle, _direct: Bool) -> Handle {
    dpy.request(Request::CreateContext, 0, |display| {
        context::create(config_of_visual(display, &visual)?, share_with, &[])
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateNewContext(dpy: Dpy, config: Handle, kind: c_int, share_with: Handle, _: Bool) -> Handle {
    create(dpy, config, share_with, &[(GLX_RENDER_TYPE, kind)])
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateContextWithConfigSGIX(
    dpy: Dpy,
    config: Handle,
    kind: c_int,
    share_with: Handle,
    direct: Bool,
) -> Handle {
    glXCreateNewContext(dpy, config, kind, share_with, direct)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateContextAttribsARB(
    dpy: Dpy,
    config: Handle,
    share_with: Handle,
    _direct: Bool,
    list: List<c_int>,
) -> Handle {
    create(dpy, config, share_with, &list.pairs(NONE))
}

/// The display is needed only for an error, so a program may have closed it already.
#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyContext(dpy: Dpy, handle: Handle) {
    if let Err(error) = guard(Ok(()), || context::destroy(handle)) {
        dpy.request(Request::DestroyContext, 0, |_| Err(error))
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCopyContext(dpy: Dpy, source: Handle, destination: Handle, mask: c_ulong) {
    dpy.request(Request::CopyContext, 0, |_| context::copy(source, destination, mask as u32))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXIsDirect(dpy: Dpy, handle: Handle) -> Bool {
    dpy.request(Request::IsDirect, 0, |_| context::config(handle).map(|_| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryContext(dpy: Dpy, handle: Handle, name: c_int, value: Out<c_int>) -> c_int {
    let Some(config) = dpy.request(Request::QueryContext, 0, |_| context::config(handle).map(Some)) else {
        return GLX_BAD_CONTEXT;
    };
    value.set(match name {
        GLX_FBCONFIG_ID => config.id,
        GLX_RENDER_TYPE => GLX_RGBA_TYPE,
        GLX_SCREEN => config.screen,
        GLX_VISUAL_ID => config.native.map_or(0, |visual| visual.id as c_int),
        _ => return GLX_BAD_ATTRIBUTE,
    });
    NONE
}

/// Releasing needs no display, so a program may have closed it already.
#[unsafe(no_mangle)]
pub extern "C" fn glXMakeContextCurrent(dpy: Dpy, draw: Xid, read: Xid, handle: Handle) -> Bool {
    if (draw, read, handle) == (0, 0, Handle::NULL) {
        guard((), context::release);
        return 1;
    }
    let names = Names { display: dpy.0, draw, read, context: handle };
    dpy.request(Request::MakeCurrent, draw, |display| context::make_current(display, names).map(|()| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXMakeCurrent(dpy: Dpy, drawable: Xid, handle: Handle) -> Bool {
    glXMakeContextCurrent(dpy, drawable, drawable, handle)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXMakeCurrentReadSGI(dpy: Dpy, draw: Xid, read: Xid, handle: Handle) -> Bool {
    glXMakeContextCurrent(dpy, draw, read, handle)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentContext() -> Handle {
    context::current_names().map_or(Handle::NULL, |names| names.context)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentDisplay() -> DisplayPointer {
    context::current_names().map_or(DisplayPointer::NULL, |names| names.display)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentDrawable() -> Xid {
    context::current_names().map_or(0, |names| names.draw)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentReadDrawable() -> Xid {
    context::current_names().map_or(0, |names| names.read)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentReadDrawableSGI() -> Xid {
    glXGetCurrentReadDrawable()
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitGL() {
    guard(None, || context::with_current_target(Target::wait_for_gl));
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitX() {
    guard(None, || context::with_current_target(Target::wait_for_x));
}
