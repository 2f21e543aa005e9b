//! The OpenGL state machine: one file for each topic of the specification, each adding its commands to [`Context`]
//! and answering the queries about its own state. Section numbers refer to OpenGL 1.5 unless they say otherwise.

#[macro_use]
mod enums;

mod arrays;
mod attribute_stack;
mod buffer;
mod capability;
mod clear;
mod client;
mod context;
mod debug;
mod derive;
mod drawable;
mod error;
mod evaluators;
mod fragment;
mod framebuffer;
mod get;
mod hint;
mod lighting;
mod list;
mod names;
mod numbers;
mod params;
mod pixels;
mod primitive;
mod raster_position;
mod region;
mod render_mode;
mod strings;
mod texture;
mod tracked;
mod transform;
mod values;
mod vertex;

pub use context::{Context, ShareGroup};
pub use debug::{Callback, Message};
pub use drawable::{Drawable, Visual, WindowBuffers};
pub use error::{Argument, GlError, Result};
pub use pixels::Bitmap;

#[allow(dead_code, non_upper_case_globals, reason = "generated")]
pub mod constants {
    include!(concat!(env!("OUT_DIR"), "/constants.rs"));
}

/// What every topic needs, and what the entry-point tables may name.
pub mod prelude {
    pub use super::arrays::ArrayKind;
    pub use super::attribute_stack::AttributeStack;
    pub use super::client::{ClientPointer, to_count};
    pub use super::constants::*;
    pub use super::context::Context;
    pub use super::enums::{GlEnum, TextureUnit};
    pub use super::error::{Argument, GlError, Result, require};
    pub use super::numbers::{normalized, vector};
    pub use super::params::Params;
    pub use super::tracked::Tracked;
    pub use super::values::Values;
}
