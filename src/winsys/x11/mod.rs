//! The X11 client side: only core requests and MIT-SHM, so any server will do, with or without GLX.
//!
//! Xlib is opened when a program first hands over a display, and is called only on the program's own threads. Every
//! request is made in a [`Session`], whose errors never reach the program's handler.

mod connection;
mod errors;
mod font;
mod image;
mod visuals;
mod xlib;

pub use connection::{Connection, Geometry, Session};
pub use errors::{ErrorCode, GlxError};
pub use font::Glyph;
pub use image::Image;
pub use visuals::PixelFormat;
pub use xlib::{DisplayPointer, XVisualInfo, Xid};
