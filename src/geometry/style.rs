//! What the state makes of the primitives of each shape.

use super::points::width_and_fade;
use crate::pipeline::{
    Antialiasing, Attribute, Batch, DrawState, LineStipple, MAX_SIZE, MIN_SMOOTH_SIZE, PIXEL, PrimitiveState, Shape,
    Style, Varyings,
};

pub(super) fn antialiasing(state: &PrimitiveState, is_smooth: bool) -> Antialiasing {
    match (state.is_multisampled, is_smooth) {
        (true, _) => Antialiasing::Multisample,
        (false, true) => Antialiasing::Smooth,
        (false, false) => Antialiasing::None,
    }
}

/// The supported size or width that is nearest to `size`, in subpixels. An aliased one is whole, and 0 counts as 1.
#[inline]
pub(super) fn supported_size(size: f32, antialiasing: Antialiasing) -> i32 {
    let nearest = |value: f32| (f64::from(value) + 0.5) as i32;
    match antialiasing {
        Antialiasing::None => nearest(size.min(MAX_SIZE)).max(1) * PIXEL,
        _ => nearest(size.min(MAX_SIZE) * PIXEL as f32).max((MIN_SMOOTH_SIZE * PIXEL as f32) as i32),
    }
}

/// In subpixels.
pub(super) fn line_width(state: &PrimitiveState) -> i32 {
    supported_size(state.lines.width, antialiasing(state, state.lines.is_smooth))
}

pub(super) fn line_stipple(PrimitiveState { lines, .. }: &PrimitiveState) -> Option<LineStipple> {
    lines.is_stippled.then_some(LineStipple { pattern: lines.stipple_pattern, factor: lines.stipple_factor })
}

pub fn style(state: &DrawState, shape: Shape) -> Style {
    let (primitive, area) = (&state.primitive, state.fragment.area);
    let PrimitiveState { points, lines, polygons, .. } = primitive;
    let plain = |is_smooth| Style {
        shape,
        antialiasing: antialiasing(primitive, is_smooth),
        is_sprite: false,
        width: 0,
        line_stipple: None,
        polygon_stipple: None,
        area,
    };
    match shape {
        Shape::Point => Style { is_sprite: points.is_sprite, ..plain(points.is_smooth && !points.is_sprite) },
        Shape::Dot => Style { width: width_and_fade(primitive, points.size)[0] as i32, ..plain(false) },
        Shape::Line => {
            Style { width: line_width(primitive), line_stipple: line_stipple(primitive), ..plain(lines.is_smooth) }
        }
        // Points and lines spill past the viewport; triangles are left for it to cut.
        Shape::Triangle => Style {
            polygon_stipple: polygons.stipple.clone(),
            area: area.intersection(state.vertex.viewport),
            ..plain(polygons.is_smooth)
        },
        Shape::Pixels(_) => Style { antialiasing: Antialiasing::None, ..plain(false) },
    }
}

pub fn varyings(state: &DrawState) -> Varyings {
    let (fragment, lighting) = (&state.fragment, state.vertex.lighting.as_ref());
    let is_two_sided = lighting.is_some_and(|lighting| lighting.model.is_two_sided);
    Varyings::new(fragment.adds_secondary_color, is_two_sided, fragment.fog.is_some(), fragment.textures.len())
}

/// Whether each primitive of the batch has one colour.
pub fn is_flat(state: &DrawState, batch: &Batch) -> bool {
    let varies = batch.varying.contains(Attribute::COLOR) || batch.varying.contains(Attribute::SECONDARY_COLOR);
    state.primitive.is_flat_shaded || !(varies || state.vertex.lighting.is_some())
}
