//! Vectors, matrices, rectangles and fixed point. Nothing here calls the host's `libm`, whose results vary.

mod memory;
mod rect;

pub use memory::{OutOfMemory, try_filled, try_zeroed};
pub use rect::Rect;
