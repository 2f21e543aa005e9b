//! Positions: to clip coordinates, against the clip planes, and into the window.

use super::{Input, Records, distance_to_plane, transform as transform_by};
use crate::geometry::window::{FARTHEST_DEPTH, FARTHEST_SUBPIXEL, Window};
use crate::pipeline::{Attribute, PIXEL, TRIANGLE_GUARD_BAND};
use crate::simd::*;

/// A bit for each plane that a vertex is outside: left, right, bottom, top, near, far, and then the program's own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Outcode(pub u16);

impl Outcode {
    pub const SIDES: u16 = 0b1111;
    pub const FIRST_USER_PLANE: usize = 6;
    /// Not a plane: the vertex has no place within the guard band of triangles.
    pub const GUARD_BAND: u16 = 1 << 15;
}

#[inline(always)]
pub(super) fn transform<S: Simd>(
    simd: S,
    input: Input,
    window: &Window,
    records: &mut Records,
    outcodes: &mut Vec<Outcode>,
) {
    let farthest = FARTHEST_SUBPIXEL as f32;
    // A vertex that snaps onto a side of the viewport is inside it, unless every vertex would.
    let side = |half_size: i32| if half_size == 0 { 1.0 } else { 1.0 + 0.5 / half_size as f32 };
    let sides = [side(window.half_size[0]), side(window.half_size[1]), 1.0];
    for first in input.groups() {
        let object = input.load(simd, Attribute::POSITION, first);
        let clip = transform_by(&input.state.object_to_clip, object);
        let (w, mut codes) = (clip[3], ints(simd, 0));
        for (axis, side) in sides.into_iter().enumerate() {
            codes = clip[axis].simd_lt(-(w * side)).select(codes | 1 << (2 * axis), codes);
            codes = clip[axis].simd_gt(w * side).select(codes | 2 << (2 * axis), codes);
        }
        if !input.state.clip_planes.is_empty() {
            let eye = transform_by(&input.state.modelview, object);
            for (bit, plane) in (Outcode::FIRST_USER_PLANE..).zip(&input.state.clip_planes) {
                codes = distance_to_plane(*plane, eye).simd_lt(0.0).select(codes | 1 << bit, codes);
            }
        }

        let inverse_w = floats(simd, 1.0) / w;
        let depth = clip[2] * inverse_w * window.depth_scale + window.depth_offset;
        let mut has_place = inverse_w.simd_gt(0.0) & !depth.is_nan();
        let mut slot = [inverse_w; 4];
        for axis in 0..2 {
            let offset = limit(clip[axis] * inverse_w * window.half_size[axis] as f32, -2.0 * farthest, 2.0 * farthest);
            let snapped = round(offset) + window.centre[axis];
            has_place &=
                snapped.simd_ge(TRIANGLE_GUARD_BAND[0] * PIXEL) & snapped.simd_le(TRIANGLE_GUARD_BAND[1] * PIXEL);
            slot[axis] = snapped.bitcast();
        }
        slot[2] = round(limit(depth, -FARTHEST_DEPTH as f32, FARTHEST_DEPTH as f32)).bitcast();
        records.store(first, 0, &from_components(slot));

        let mut narrow = [Outcode(0); LANES];
        for (narrow, code) in
            narrow.iter_mut().zip(has_place.select(codes, codes | i32::from(Outcode::GUARD_BAND)).to_array())
        {
            *narrow = Outcode(code as u16);
        }
        outcodes.extend_from_slice(&narrow);
    }
}
