//! EGL 1.5 for desktop OpenGL, on X11 and with no window system.

mod config;
pub mod context;
mod display;
mod surface;
mod sync;

pub use display::{DEVICE, Display, Initialized, Platform};
pub use surface::Surface;

use super::Busy;
use super::constants::*;
use super::native::NativeError;

/// The values of `eglGetError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Error {
    NotInitialized = EGL_NOT_INITIALIZED,
    Access = EGL_BAD_ACCESS,
    Alloc = EGL_BAD_ALLOC,
    Attribute = EGL_BAD_ATTRIBUTE,
    Config = EGL_BAD_CONFIG,
    Context = EGL_BAD_CONTEXT,
    Device = EGL_BAD_DEVICE_EXT,
    Display = EGL_BAD_DISPLAY,
    Match = EGL_BAD_MATCH,
    NativePixmap = EGL_BAD_NATIVE_PIXMAP,
    NativeWindow = EGL_BAD_NATIVE_WINDOW,
    Parameter = EGL_BAD_PARAMETER,
    Surface = EGL_BAD_SURFACE,
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<Busy> for Error {
    fn from(_: Busy) -> Self {
        Self::Access
    }
}

impl NativeError {
    fn for_egl(self, missing: Error) -> Error {
        match self {
            Self::NoSuchDrawable => missing,
            Self::Mismatch => Error::Match,
            Self::OutOfMemory => Error::Alloc,
        }
    }
}
