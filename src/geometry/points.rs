//! Points: clipped by their centre, and given their size (OpenGL 2.1, 3.3).

use super::assemble::Assembler;
use super::style::{antialiasing, supported_size};
use crate::pipeline::{Antialiasing, Attribute, Face, PointState, PrimitiveState, Shape};

pub struct Points {
    /// The last two words of every point, unless they depend on its distance.
    fixed_size: Option<[u32; 2]>,
}

impl Points {
    #[inline]
    pub fn new(state: &PrimitiveState) -> Self {
        let is_fixed = state.points.attenuation == [1.0, 0.0, 0.0];
        Self { fixed_size: is_fixed.then(|| width_and_fade(state, state.points.size)) }
    }
}

#[inline]
fn width_and_fade(state: &PrimitiveState, size: f32) -> [u32; 2] {
    let PointState { min_size, max_size, fade_threshold, is_smooth, is_sprite, .. } = state.points;
    let (mut width, mut fade) = (size.max(min_size).min(max_size), 1.0);
    if state.is_multisampled && width < fade_threshold {
        (width, fade) = (fade_threshold, (width / fade_threshold) * (width / fade_threshold));
    }
    let width = match antialiasing(state, is_smooth) {
        // A sprite's size is not rounded, but it has the range of an aliased point.
        Antialiasing::None | Antialiasing::Smooth if is_sprite => supported_size(width.max(1.0), Antialiasing::Smooth),
        antialiasing => supported_size(width, antialiasing),
    };
    [width as u32, f32::to_bits(fade)]
}

impl Assembler<'_> {
    /// `record` is the vertex's own, or a copy.
    #[inline(always)]
    pub(super) fn add_point(&mut self, vertex: u16, record: u32, face: Face) {
        if self.shaded.outcodes[usize::from(vertex)].0 == 0 {
            let [width, fade] = self.points.fixed_size.unwrap_or_else(|| self.attenuated_size(vertex));
            self.assembly.push(Shape::Point, face, [record, width, fade]);
        }
    }

    #[inline(never)]
    fn attenuated_size(&self, vertex: u16) -> [u32; 2] {
        let input = &self.shaded.input;
        let eye = input.state.modelview.transform(input.value(Attribute::POSITION, vertex.into()));
        let ([x, y, z, w], [constant, linear, quadratic]) =
            (eye.map(f64::from), self.state.points.attenuation.map(f64::from));
        let distance = (x * x + y * y + z * z).sqrt() / w.abs();
        let divisor = (constant + (linear + quadratic * distance) * distance).sqrt();
        width_and_fade(self.state, (f64::from(self.state.points.size) / divisor) as f32)
    }
}
