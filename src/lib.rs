//! PlumbGL: a drop-in `libGL` that renders on the CPU. `docs/architecture.md` describes the layers.

#![allow(non_snake_case, reason = "the crate is named GL so that the library is libGL.so")]

mod abi;
mod fragment;
mod geometry;
mod gl;
mod image;
mod math;
mod pipeline;
mod raster;
mod render;
mod settings;
mod simd;
mod winsys;

// Some of its constants are only for the header that cbindgen writes.
pub use abi::osmesa;
