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

/// What feedback tells of a vertex.
#[derive(Clone, Copy, Default)]
pub struct ReportedVertex {
    pub position: Vec4,
    pub color: Vec4,
    pub texture_coordinates: Vec4,
}

impl From<&WindowVertex> for ReportedVertex {
    fn from(vertex: &WindowVertex) -> Self {
        Self { position: vertex.position, color: vertex.color, texture_coordinates: vertex.texture_coordinates[0] }
    }
}

/// What is left of a primitive after clipping, culling and the polygon mode.
pub enum ReportedPrimitive<'a> {
    Point(&'a ReportedVertex),
    Line { ends: &'a [ReportedVertex; 2], resets_stipple: bool },
    Triangle(&'a [ReportedVertex; 3]),
}
