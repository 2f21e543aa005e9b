//! Vertices to clipped primitives.

use crate::math::Vec4;
use crate::pipeline::{Attributes, Batch, DrawState, WindowPrimitive, WindowVertex};

/// Reports the primitives of a batch in place of drawing them.
pub fn trace(_state: &DrawState, _batch: &Batch, _current: &Attributes, _report: &mut dyn FnMut(WindowPrimitive)) {}

/// `None` if the position is clipped.
pub fn raster_position(_state: &DrawState, _position: Vec4, _current: &Attributes) -> Option<WindowVertex> {
    None
}
