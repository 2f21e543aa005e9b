//! Display lists from X fonts (GLX 1.4, 3.3.11).

use std::ffi::c_int;

use super::{Dpy, Request};
use crate::winsys::glx::{self, context};
use crate::winsys::x11::Xid;

#[unsafe(no_mangle)]
pub extern "C" fn glXUseXFont(font: Xid, first: c_int, count: c_int, first_list: c_int) {
    if let Some(display) = context::current_display().filter(|display| display.connection.is_open()) {
        let dpy = Dpy(display.connection.pointer);
        dpy.request(Request::UseXFont, font, |display| glx::use_font(display, font, first, count, first_list as u32))
    }
}
