//! Fully processed vertices, for feedback, selection and the raster position.

use super::TEXTURE_UNITS;
use crate::math::Vec4;

#[derive(Clone, Copy)]
pub struct WindowVertex {
    /// Window x, y and z, and clip w.
    pub position: Vec4,
    pub color: Vec4,
    pub secondary_color: Vec4,
    /// The fog coordinate, or the distance from the eye that stands for it.
    pub fog_distance: f32,
    pub texture_coordinates: [Vec4; TEXTURE_UNITS],
}

/// What is left of a primitive after clipping, culling and the polygon mode.
pub enum WindowPrimitive<'a> {
    Point(&'a WindowVertex),
    Line { ends: &'a [WindowVertex; 2], resets_stipple: bool },
    Polygon(&'a [WindowVertex]),
}
