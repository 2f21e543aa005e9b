//! X errors in both directions: hiding those that our own requests cause, and raising those that GLX specifies.
//!
//! Xlib's error handler is process-wide, and by default exits. We leave it alone and filter on the display instead,
//! by serial number. That needs no round trip, so a frame sent to a window that has just vanished costs nothing.

#![allow(unsafe_code, reason = "Xlib")]

use std::ffi::{c_char, c_int, c_ulong, c_void};
use std::ops::Range;

use parking_lot::Mutex;

use super::xlib::{Bool, DisplayPointer, ErrorFilter, XErrorEvent, XExtCodes, Xid, Xlib};
use super::{Connection, Session};

#[derive(Clone, Copy)]
pub struct ExtensionCodes {
    pub opcode: c_int,
    pub first_event: c_int,
    pub first_error: c_int,
}

impl ExtensionCodes {
    /// For GLX on a server without it. Servers count up from the bottom of each range, so these are free.
    pub(super) const STAND_IN: Self = Self { opcode: 255, first_event: 110, first_error: 240 };
}

/// The errors of the core protocol that GLX uses, and its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorCode {
    Value,
    Window,
    Pixmap,
    Font,
    Match,
    Access,
    Alloc,
    Glx(GlxError),
}

/// Numbered from the extension's first error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlxError {
    Context = 0,
    ContextState = 1,
    Drawable = 2,
    Pixmap = 3,
    FBConfig = 9,
    Pbuffer = 10,
    Window = 12,
    ProfileARB = 13,
}

impl From<GlxError> for ErrorCode {
    fn from(error: GlxError) -> Self {
        Self::Glx(error)
    }
}

impl ErrorCode {
    fn number(self, glx: ExtensionCodes) -> c_int {
        match self {
            Self::Value => 2,
            Self::Window => 3,
            Self::Pixmap => 4,
            Self::Font => 7,
            Self::Match => 8,
            Self::Access => 10,
            Self::Alloc => 11,
            Self::Glx(error) => glx.first_error + error as c_int,
        }
    }
}

const CORE_ERRORS: Range<c_int> = 1..18;

pub(super) struct ErrorTrap {
    /// The serial numbers of our requests that may still fail.
    ours: Mutex<Vec<Range<c_ulong>>>,
    /// What filtered each error code before we did.
    replaced: Vec<(c_int, Option<ErrorFilter>)>,
}

impl ErrorTrap {
    /// # Safety
    /// `display` is open, and `extension` is our number on it.
    pub unsafe fn install(xlib: &Xlib, display: DisplayPointer, extension: c_int, shm: Option<ExtensionCodes>) -> Self {
        let codes = CORE_ERRORS.chain(shm.map(|shm| shm.first_error));
        // SAFETY: the caller's promise. The hooks stay callable because the library is never unloaded.
        let replaced = unsafe {
            (xlib.XESetErrorString)(display, extension, name_error);
            codes.map(|code| (code, (xlib.XESetWireToError)(display, code, filter_error))).collect()
        };
        Self { ours: Mutex::default(), replaced }
    }

    /// Hides the errors of the requests that `work` makes, whenever they arrive.
    pub fn silence<T>(&self, x: &Session, work: impl FnOnce() -> T) -> T {
        // SAFETY: see `Session`.
        let serials = || unsafe { ((x.xlib.XLastKnownRequestProcessed)(x.display), (x.xlib.XNextRequest)(x.display)) };
        let start = serials().1;
        self.ours.lock().push(start..c_ulong::MAX);
        let result = work();
        let (answered, end) = serials();
        let mut ours = self.ours.lock();
        if let Some(open) = ours.iter_mut().rfind(|serials| serials.end == c_ulong::MAX) {
            open.end = end;
        }
        ours.retain(|serials| !serials.is_empty() && serials.end > answered);
        result
    }
}

/// Returns false to drop the error.
unsafe extern "C" fn filter_error(display: DisplayPointer, event: *mut XErrorEvent, wire: *mut c_void) -> Bool {
    let Some(connection) = Connection::known(display) else { return 1 };
    // SAFETY: Xlib passes the event that it is about to report.
    let XErrorEvent { serial, error_code, .. } = unsafe { event.read() };
    if connection.trap.ours.lock().iter().any(|serials| serials.contains(&serial)) {
        return 0;
    }
    match connection.trap.replaced.iter().find(|(code, _)| *code == c_int::from(error_code)) {
        // SAFETY: it gets the arguments that Xlib would have given it.
        Some((_, Some(replaced))) => unsafe { replaced(display, event, wire) },
        _ => 1,
    }
}

/// Lets `XGetErrorText`, and so Xlib's last words, name the GLX errors.
unsafe extern "C" fn name_error(
    display: DisplayPointer,
    code: c_int,
    _: *mut XExtCodes,
    text: *mut c_char,
    size: c_int,
) -> *mut c_char {
    use GlxError::*;
    let first_error = Connection::known(display).map(|connection| connection.glx_codes.first_error);
    let errors = [Context, ContextState, Drawable, Pixmap, FBConfig, Pbuffer, Window, ProfileARB];
    if let Some(error) = errors.into_iter().find(|error| Some(code - *error as c_int) == first_error) {
        let name = format!("GLXBad{error:?}\0");
        // SAFETY: Xlib passes a buffer of `size` bytes, and `name` ends in a zero.
        unsafe { libc::snprintf(text, size.max(0) as usize, c"%s".as_ptr(), name.as_ptr()) };
    }
    text
}

impl Connection {
    /// Calls the program's error handler as if the server had refused a GLX request.
    pub fn raise(&self, error: ErrorCode, request: u8, resource: Xid) {
        // Toolkits match errors to their traps by serial number, so the error gets a request of its own.
        let serial = self.session(|x| {
            // SAFETY: see `Session`.
            let serial = unsafe {
                let serial = (x.xlib.XNextRequest)(x.display);
                (x.xlib.XNoOp)(x.display);
                serial
            };
            x.sync();
            Some(serial)
        });
        let Some(serial) = serial else { return };
        let mut event = XErrorEvent {
            kind: 0,
            display: self.pointer,
            resource,
            serial,
            error_code: error.number(self.glx_codes) as u8,
            request_code: self.glx_codes.opcode as u8,
            minor_code: request,
        };
        // SAFETY: the display is open and the event is whole. No lock is held, as the handler may call anything.
        unsafe { self.xlib.error_handler()(self.pointer, &mut event) };
    }
}
