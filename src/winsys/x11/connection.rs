//! One `Display`, from when we first see it until `XCloseDisplay`. Whatever outlives that finds the connection closed.

#![allow(unsafe_code, reason = "Xlib")]

use std::ffi::{CStr, c_int};
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::{Mutex, ReentrantMutex};

use super::errors::{ErrorTrap, ExtensionCodes};
use super::visuals::Visuals;
use super::xlib::{DisplayPointer, Gc, XExtCodes, XVisualInfo, XWindowAttributes, Xext, Xid, Xlib};
use crate::math::Rect;
use crate::math::Uncancellable;

static CONNECTIONS: Mutex<Vec<Arc<Connection>>> = Mutex::new(Vec::new());

pub struct Connection {
    pub pointer: DisplayPointer,
    pub visuals: Visuals,
    pub glx_codes: ExtensionCodes,
    pub(super) xlib: &'static Xlib,
    pub(super) trap: ErrorTrap,
    /// Cleared once the server has failed to attach a segment, as a remote one does.
    pub(super) shares_memory: AtomicBool,
    is_open: AtomicBool,
    /// `XLockDisplay` does nothing unless the program called `XInitThreads`, which it cannot do for a display of ours.
    turn: ReentrantMutex<()>,
    /// One for each root window and depth.
    gcs: Mutex<Vec<((Xid, i32), Gc)>>,
    on_close: Mutex<Vec<fn(DisplayPointer)>>,
}

impl Connection {
    /// # Safety
    /// `pointer` is null or an open display.
    pub unsafe fn of(pointer: DisplayPointer) -> Option<Arc<Self>> {
        if pointer == DisplayPointer::NULL {
            return None;
        }
        Self::known(pointer).or_else(|| {
            let xlib = Xlib::get()?;
            let _lock = DisplayLock::new(xlib, pointer);
            // SAFETY: the caller's promise.
            Self::known(pointer).or_else(|| unsafe { Self::adopt(xlib, pointer) })
        })
    }

    /// Connects to the server that `DISPLAY` names. The caller ends the connection with [`Self::close`].
    pub fn open_default() -> Option<Arc<Self>> {
        std::env::var_os("DISPLAY").filter(|name| !name.is_empty())?;
        // SAFETY: null stands for the default name, and the result is null or open.
        unsafe { Self::of((Xlib::get()?.XOpenDisplay)(ptr::null())) }
    }

    pub fn is_open(&self) -> bool {
        self.is_open.load(Relaxed)
    }

    pub fn close(&self) {
        let _turn = self.turn.lock();
        if self.is_open() {
            // SAFETY: the display is open, and `closing` marks it as closed before any other session can start.
            unsafe { (self.xlib.XCloseDisplay)(self.pointer) };
        }
    }

    pub(super) fn known(pointer: DisplayPointer) -> Option<Arc<Self>> {
        CONNECTIONS.lock().iter().find(|connection| connection.pointer == pointer).cloned()
    }

    /// # Safety
    /// `pointer` is an open display.
    unsafe fn adopt(xlib: &'static Xlib, pointer: DisplayPointer) -> Option<Arc<Self>> {
        let codes = |name: &CStr| {
            let [mut opcode, mut first_event, mut first_error] = [0; 3];
            // SAFETY: the display is open, and the rest are a C string and places for results.
            let found = unsafe {
                (xlib.XQueryExtension)(pointer, name.as_ptr(), &mut opcode, &mut first_event, &mut first_error)
            };
            (found != 0).then_some(ExtensionCodes { opcode, first_event, first_error })
        };
        // SAFETY: the display is open, and the hooks stay callable because the library is never unloaded.
        unsafe {
            let shm_codes =
                codes(c"MIT-SHM").filter(|_| Xext::get().is_some_and(|xext| (xext.XShmQueryExtension)(pointer) != 0));
            let extension = (xlib.XAddExtension)(pointer).as_ref()?.extension;
            (xlib.XESetCloseDisplay)(pointer, extension, closing);
            let connection = Arc::new(Self {
                pointer,
                visuals: Visuals::of(xlib, pointer),
                glx_codes: codes(c"GLX").unwrap_or(ExtensionCodes::STAND_IN),
                xlib,
                trap: ErrorTrap::install(xlib, pointer, extension, shm_codes),
                shares_memory: AtomicBool::new(shm_codes.is_some()),
                is_open: AtomicBool::new(true),
                turn: ReentrantMutex::new(()),
                gcs: Mutex::default(),
                on_close: Mutex::default(),
            });
            CONNECTIONS.lock().push(connection.clone());
            Some(connection)
        }
    }

    /// Has `forget` called when the display closes.
    pub fn on_close(&self, forget: fn(DisplayPointer)) {
        self.on_close.lock().push(forget);
    }

    /// Makes requests with the display to ourselves. `None` if it has been closed.
    ///
    /// A lock that is held while a session starts must never be taken inside one.
    pub fn session<T>(&self, work: impl FnOnce(&Session) -> Option<T>) -> Option<T> {
        let _uncancellable = Uncancellable::begin();
        let _lock = self.is_open().then(|| DisplayLock::new(self.xlib, self.pointer))?;
        let _turn = self.turn.lock();
        let session = Session { connection: self, xlib: self.xlib, display: self.pointer };
        self.trap.silence(&session, || work(&session))
    }
}

extern "C" fn closing(pointer: DisplayPointer, _: *mut XExtCodes) -> c_int {
    // The panic hook has reported any panic, and `XCloseDisplay` cannot fail.
    let _ = std::panic::catch_unwind(|| {
        let connection = Connection::known(pointer)?;
        connection.is_open.store(false, Relaxed);
        for (_, gc) in connection.gcs.lock().drain(..) {
            // SAFETY: Xlib calls this hook while the display can still be used.
            unsafe { (connection.xlib.XFreeGC)(pointer, gc) };
        }
        CONNECTIONS.lock().retain(|other| other.pointer != pointer);
        std::mem::take(&mut *connection.on_close.lock()).into_iter().for_each(|forget| forget(pointer));
        Some(())
    });
    0
}

/// Made only for a display that is open.
struct DisplayLock(&'static Xlib, DisplayPointer);

impl DisplayLock {
    fn new(xlib: &'static Xlib, display: DisplayPointer) -> Self {
        // SAFETY: the display is open.
        unsafe { (xlib.XLockDisplay)(display) };
        Self(xlib, display)
    }
}

impl Drop for DisplayLock {
    fn drop(&mut self) {
        // SAFETY: this thread locked it.
        unsafe { (self.0.XUnlockDisplay)(self.1) };
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Geometry {
    pub root: Xid,
    pub size: Rect,
    pub depth: i32,
}

/// Proof that the display is open and locked, which is all that Xlib needs for a request on any XID to be sound.
pub struct Session<'a> {
    pub connection: &'a Connection,
    pub(super) xlib: &'static Xlib,
    pub(super) display: DisplayPointer,
}

impl Session<'_> {
    pub fn flush(&self) {
        // SAFETY: see `Session`.
        unsafe { (self.xlib.XFlush)(self.display) };
    }

    /// Waits until the server has carried out every request.
    pub fn sync(&self) {
        // SAFETY: see `Session`.
        unsafe { (self.xlib.XSync)(self.display, 0) };
    }

    /// `None` unless it is a window or a pixmap. Like [`Self::sync`], it takes one round trip.
    pub fn geometry(&self, drawable: Xid) -> Option<Geometry> {
        let (mut root, mut numbers) = (0, [0; 6]);
        let [x, y, width, height, border, depth] = &mut numbers;
        // SAFETY: see `Session`; the rest are places for results.
        let found =
            unsafe { (self.xlib.XGetGeometry)(self.display, drawable, &mut root, x, y, width, height, border, depth) };
        (found != 0).then_some(Geometry { root, size: Rect::of_size(*width, *height), depth: *depth })
    }

    /// `None` unless it is a window.
    pub fn window_visual(&self, window: Xid) -> Option<XVisualInfo> {
        let mut attributes = XWindowAttributes::default();
        // SAFETY: see `Session`; `attributes` is at least as large as Xlib's structure.
        let found = unsafe { (self.xlib.XGetWindowAttributes)(self.display, window, &mut attributes) };
        self.connection.visuals.all().find(|info| found != 0 && info.visual == attributes.visual)
    }

    /// An XID that names nothing else until it is freed. Xlib gives them out only with a resource, so it is a pixmap.
    pub fn reserve_id(&self) -> Xid {
        self.create_bitmap(1, 1)
    }

    pub fn free_id(&self, id: Xid) {
        // SAFETY: see `Session`.
        unsafe { (self.xlib.XFreePixmap)(self.display, id) };
    }

    pub(super) fn create_bitmap(&self, width: i32, height: i32) -> Xid {
        // SAFETY: see `Session`; every display has a screen 0.
        unsafe { (self.xlib.XCreatePixmap)(self.display, (self.xlib.XRootWindow)(self.display, 0), width, height, 1) }
    }

    pub(super) fn gc(&self, Geometry { root, depth, .. }: Geometry) -> Option<Gc> {
        let mut gcs = self.connection.gcs.lock();
        if let Some((_, gc)) = gcs.iter().find(|(key, _)| *key == (root, depth)) {
            return Some(*gc);
        }
        // SAFETY: see `Session`. The GC is made on a pixmap of our own, because a window may vanish at any time.
        let gc = unsafe {
            let pixmap = (self.xlib.XCreatePixmap)(self.display, root, 1, 1, depth);
            let gc = (self.xlib.XCreateGC)(self.display, pixmap, 0, ptr::null());
            self.free_id(pixmap);
            Some(gc).filter(|gc| *gc != Gc(0))?
        };
        gcs.push(((root, depth), gc));
        Some(gc)
    }
}
