//! Where contexts come from and where their pixels go.
//!
//! Five interfaces give a thread a context: the implicit one, `plumbgl_*`, OSMesa, GLX and EGL. They share one
//! [`Context`], one slot for the [`current`] one, and the drawables. Each adds only its own handles and errors.

pub mod canvas;
mod capture;
mod config;
mod context;
pub mod current;
pub mod egl;
pub mod glx;
mod handles;
mod native;
mod offscreen;
pub mod osmesa;
mod packing;
mod picture;
mod target;
mod thread_context;
mod version;
pub mod x11;

/// The constants of GLX and EGL.
#[allow(dead_code, reason = "generated")]
pub mod constants {
    include!(concat!(env!("OUT_DIR"), "/window_system_constants.rs"));
}

pub use config::Config;
pub use context::{Busy, Context};
pub use handles::Handle;
pub use packing::Packing;
pub use target::Target;
pub use version::Version;
