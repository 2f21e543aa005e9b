//! The parts of Xlib and Xext that we call, found at run time so that a headless program needs neither.

#![allow(unsafe_code, reason = "loading C libraries")]

use std::ffi::{c_char, c_int, c_long, c_short, c_uint, c_ulong, c_ushort, c_void};

use libloading::Library;
use once_cell::sync::Lazy;

pub type Xid = c_ulong;
pub type Bool = c_int;

/// A `Display *`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct DisplayPointer(pub usize);

impl DisplayPointer {
    pub const NULL: Self = Self(0);
}

/// A `GC`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Gc(pub usize);

pub const TRUE_COLOR: c_int = 4;
pub const DIRECT_COLOR: c_int = 5;
pub const Z_PIXMAP: c_int = 2;
pub const MSB_FIRST: c_int = 1;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct XVisualInfo {
    /// A `Visual *`.
    pub visual: usize,
    pub id: Xid,
    pub screen: c_int,
    pub depth: c_int,
    pub class: c_int,
    pub masks: [c_ulong; 3],
    pub colormap_size: c_int,
    pub bits_per_rgb: c_int,
}

#[derive(Default)]
#[repr(C)]
pub struct XWindowAttributes {
    pub geometry: [c_int; 6],
    pub visual: usize,
    pub rest: [c_long; 13],
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct XPixmapFormatValues {
    pub depth: c_int,
    pub bits_per_pixel: c_int,
    pub scanline_pad: c_int,
}

#[derive(Default)]
#[repr(C)]
pub struct XImage {
    pub width: c_int,
    pub height: c_int,
    pub x_offset: c_int,
    pub format: c_int,
    pub data: *mut u8,
    pub byte_order: c_int,
    pub bitmap_unit: c_int,
    pub bitmap_bit_order: c_int,
    pub bitmap_pad: c_int,
    pub depth: c_int,
    pub bytes_per_line: c_int,
    pub bits_per_pixel: c_int,
    pub masks: [c_ulong; 3],
    pub segment: *mut XShmSegmentInfo,
    pub methods: [usize; 6],
}

#[repr(C)]
pub struct XShmSegmentInfo {
    pub segment: Xid,
    pub id: c_int,
    pub address: usize,
    pub is_read_only: Bool,
}

#[repr(C)]
pub struct XExtCodes {
    pub extension: c_int,
    pub major_opcode: c_int,
    pub first_event: c_int,
    pub first_error: c_int,
}

#[repr(C)]
pub struct XErrorEvent {
    pub kind: c_int,
    pub display: DisplayPointer,
    pub resource: Xid,
    pub serial: c_ulong,
    pub error_code: u8,
    pub request_code: u8,
    pub minor_code: u8,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C)]
pub struct XCharStruct {
    pub left_bearing: c_short,
    pub right_bearing: c_short,
    pub width: c_short,
    pub ascent: c_short,
    pub descent: c_short,
    pub attributes: c_ushort,
}

#[repr(C)]
pub struct XFontStruct {
    pub ext_data: *mut c_void,
    pub id: Xid,
    pub direction: c_uint,
    pub first_column: c_uint,
    pub last_column: c_uint,
    pub first_row: c_uint,
    pub last_row: c_uint,
    pub all_chars_exist: Bool,
    pub default_char: c_uint,
    pub property_count: c_int,
    pub properties: *mut c_void,
    pub min_bounds: XCharStruct,
    pub max_bounds: XCharStruct,
    pub per_char: *mut XCharStruct,
}

pub type ErrorHandler = unsafe extern "C" fn(DisplayPointer, *mut XErrorEvent) -> c_int;
pub type ErrorFilter = unsafe extern "C" fn(DisplayPointer, *mut XErrorEvent, *mut c_void) -> Bool;
type ErrorNamer = unsafe extern "C" fn(DisplayPointer, c_int, *mut XExtCodes, *mut c_char, c_int) -> *mut c_char;
type CloseHook = extern "C" fn(DisplayPointer, *mut XExtCodes) -> c_int;
type Dpy = DisplayPointer;

macro_rules! library {
    ($name:ident, $file:literal, $($function:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        pub struct $name {
            $(pub $function: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
            library: Library,
        }

        impl $name {
            pub fn get() -> Option<&'static Self> {
                // SAFETY: these are the signatures in the library's headers, and it stays loaded.
                static LOADED: Lazy<Option<$name>> = Lazy::new(|| unsafe {
                    let library = Library::new($file).ok()?;
                    Some($name { $($function: *library.get(stringify!($function)).ok()?,)* library })
                });
                LOADED.as_ref()
            }
        }

        impl AsRef<Library> for $name {
            fn as_ref(&self) -> &Library {
                &self.library
            }
        }
    };
}

library! { Xlib, "libX11.so.6",
    XOpenDisplay(*const c_char) -> Dpy;
    XCloseDisplay(Dpy);
    XLockDisplay(Dpy);
    XUnlockDisplay(Dpy);
    XFlush(Dpy);
    XSync(Dpy, Bool);
    XNoOp(Dpy);
    XFree(*mut c_void);
    XNextRequest(Dpy) -> c_ulong;
    XLastKnownRequestProcessed(Dpy) -> c_ulong;
    XDefaultScreen(Dpy) -> c_int;
    XRootWindow(Dpy, c_int) -> Xid;
    XDefaultVisual(Dpy, c_int) -> usize;
    XImageByteOrder(Dpy) -> c_int;
    XGetVisualInfo(Dpy, c_long, *const XVisualInfo, *mut c_int) -> *mut XVisualInfo;
    XListPixmapFormats(Dpy, *mut c_int) -> *mut XPixmapFormatValues;
    XQueryExtension(Dpy, *const c_char, *mut c_int, *mut c_int, *mut c_int) -> Bool;
    XAddExtension(Dpy) -> *mut XExtCodes;
    XESetCloseDisplay(Dpy, c_int, CloseHook);
    XESetErrorString(Dpy, c_int, ErrorNamer);
    XESetWireToError(Dpy, c_int, ErrorFilter) -> Option<ErrorFilter>;
    _XDefaultError(Dpy, *mut XErrorEvent) -> c_int;
    XGetGeometry(Dpy, Xid, *mut Xid, *mut c_int, *mut c_int, *mut c_int, *mut c_int, *mut c_int, *mut c_int) -> Bool;
    XGetWindowAttributes(Dpy, Xid, *mut XWindowAttributes) -> Bool;
    XCreatePixmap(Dpy, Xid, c_int, c_int, c_int) -> Xid;
    XFreePixmap(Dpy, Xid);
    XCreateGC(Dpy, Xid, c_ulong, *const c_void) -> Gc;
    XFreeGC(Dpy, Gc);
    XInitImage(*mut XImage) -> Bool;
    XPutImage(Dpy, Xid, Gc, *mut XImage, c_int, c_int, c_int, c_int, c_int, c_int);
    XGetImage(Dpy, Xid, c_int, c_int, c_int, c_int, c_ulong, c_int) -> *mut XImage;
    XGetPixel(*mut XImage, c_int, c_int) -> c_ulong;
    XDestroyImage(*mut XImage);
    XQueryFont(Dpy, Xid) -> *mut XFontStruct;
    XFreeFontInfo(*mut *mut c_char, *mut XFontStruct, c_int);
    XSetFont(Dpy, Gc, Xid);
    XSetForeground(Dpy, Gc, c_ulong);
    XFillRectangle(Dpy, Xid, Gc, c_int, c_int, c_int, c_int);
    XDrawString16(Dpy, Xid, Gc, c_int, c_int, *const [u8; 2], c_int);
}

library! { Xext, "libXext.so.6",
    XShmQueryExtension(Dpy) -> Bool;
    XShmAttach(Dpy, *mut XShmSegmentInfo) -> Bool;
    XShmDetach(Dpy, *mut XShmSegmentInfo) -> Bool;
    XShmPutImage(Dpy, Xid, Gc, *mut XImage, c_int, c_int, c_int, c_int, c_int, c_int, Bool) -> Bool;
}

impl Xlib {
    /// The program's error handler. `XSetErrorHandler` would tell too, but only by changing it under other threads.
    pub fn error_handler(&self) -> ErrorHandler {
        // SAFETY: `Xlibint.h` declares this variable with this type.
        let handler =
            unsafe { self.as_ref().get::<*const Option<ErrorHandler>>("_XErrorFunction").map(|at| at.read()) };
        handler.ok().flatten().unwrap_or(self._XDefaultError)
    }

    /// Copies and frees an array that Xlib allocated.
    ///
    /// # Safety
    /// `items` is null, or such an array with `count` items.
    pub unsafe fn take_array<T: Copy>(&self, items: *mut T, count: c_int) -> Vec<T> {
        if items.is_null() {
            return Vec::new();
        }
        // SAFETY: the caller's promise.
        unsafe {
            let copy = std::slice::from_raw_parts(items, count as usize).to_vec();
            (self.XFree)(items.cast());
            copy
        }
    }
}
