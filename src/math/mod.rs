//! Vectors, matrices, rectangles, the floating-point environment, and allocation that fails softly.
//!
//! Nothing here calls the host's `libm`, whose results vary.

mod cancellation;
mod environment;
mod fork;
mod matrix;
mod memory;
mod rect;
mod reserve;
mod vector;

pub use cancellation::Uncancellable;
pub use environment::FloatEnvironment;
pub use fork::{ForkHandlers, ProcessMutex};
pub use matrix::Matrix;
pub use memory::{OutOfMemory, require_spare_memory, try_collect, try_filled, try_grow, try_push, try_zeroed};
pub use rect::Rect;
pub use reserve::require_reserve;
pub use vector::{Vec3, Vec4, dot, normalize, pack_color, saturate, saturate_double, to_byte, xyz};
