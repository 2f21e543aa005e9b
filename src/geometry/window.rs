//! The viewport transformation (2.11.1), into subpixels and steps of the depth buffer.

use crate::math::{Rect, Vec4, saturate};
use crate::pipeline::{
    DrawState, LINE_GUARD_BAND, MAX_DEPTH, PIXEL, Position, PrimitiveData, Varyings, VertexState, WindowVertex,
};

/// A viewport that starts farther out than this shows nothing, wherever it is.
const FARTHEST_VIEWPORT: i32 = 1 << 16;

/// Snapped coordinates are limited to this, and one that reaches it is not to be used.
pub const FARTHEST_SUBPIXEL: i32 = LINE_GUARD_BAND * PIXEL;

/// Depths are limited to this either way, so that their differences fit.
pub const FARTHEST_DEPTH: i32 = 1 << 29;

#[derive(Clone, Copy)]
pub struct Window {
    /// Of the viewport, in subpixels.
    pub centre: [i32; 2],
    pub half_size: [i32; 2],
    pub depth_scale: f32,
    pub depth_offset: f32,
}

impl Window {
    #[inline]
    pub fn new(state: &VertexState) -> Self {
        let (Rect { left, bottom, .. }, [near, far]) = (state.viewport, state.depth_range);
        let half_size = [state.viewport.width() * PIXEL / 2, state.viewport.height() * PIXEL / 2];
        let start = |edge: i32| edge.clamp(-FARTHEST_VIEWPORT, FARTHEST_VIEWPORT) * PIXEL;
        Self {
            centre: [start(left) + half_size[0], start(bottom) + half_size[1]],
            half_size,
            depth_scale: ((far - near) / 2.0 * f64::from(MAX_DEPTH)) as f32,
            depth_offset: ((far + near) / 2.0 * f64::from(MAX_DEPTH)) as f32,
        }
    }

    pub fn project(&self, [x, y, z, w]: [f64; 4]) -> Position {
        let nearest = |value: f64, limit: i32| (libm::rint(value) as i32).clamp(-limit, limit);
        let snap = |value: f64, axis: usize| {
            nearest(value / w * f64::from(self.half_size[axis]) + f64::from(self.centre[axis]), FARTHEST_SUBPIXEL)
        };
        let z = nearest(z / w * f64::from(self.depth_scale) + f64::from(self.depth_offset), FARTHEST_DEPTH);
        Position { x: snap(x, 0), y: snap(y, 1), z, inverse_w: (1.0 / w) as f32 }
    }

    /// The x or y over w that comes to this pixel edge.
    pub fn unproject(&self, axis: usize, pixels: i32) -> f64 {
        f64::from(pixels * PIXEL - self.centre[axis]) / f64::from(self.half_size[axis])
    }
}

/// Adds the vertex that gives the fragments of a pixel rectangle their data.
pub fn raster_vertex(state: &DrawState, varyings: Varyings, vertex: &WindowVertex, data: &mut PrimitiveData) -> u32 {
    let number = data.used_slots as u32;
    let slots = data.spare_slots(varyings.slots);
    let z = libm::rint(f64::from(saturate(vertex.position[2])) * f64::from(MAX_DEPTH)) as i32;
    slots[0] = bytemuck::cast(Position { x: 0, y: 0, z, inverse_w: 1.0 });
    let scaled = |color: Vec4| color.map(|channel| saturate(channel) * 255.0);
    slots[Varyings::COLOR] = scaled(vertex.color);
    if varyings.has_secondary_color {
        slots[Varyings::SECONDARY_COLOR] = scaled(vertex.secondary_color);
    }
    if let Some(fog) = varyings.fog {
        slots[fog] = [vertex.fog_distance, 1.0, 0.0, 0.0];
    }
    for (slot, stage) in slots[varyings.textures..].iter_mut().zip(&state.fragment.textures) {
        *slot = vertex.texture_coordinates[stage.unit];
    }
    data.used_slots += varyings.slots;
    number
}
