//! Points: clipped by their centre, and given their size (OpenGL 2.1, 3.3).

use super::assemble::Assembler;
use super::style::{antialiasing, supported_size};
use crate::pipeline::{
    Antialiasing, Attribute, Face, PointState, Position, Primitive, PrimitiveState, Shape, Varyings, first_pixel,
};
use crate::simd::{Simd, dispatch, pack_one};

pub struct Points {
    /// The last two words of every point, unless they depend on its distance.
    fixed_size: Option<[u32; 2]>,
    /// Whether they need no vertex.
    pub are_dots: bool,
}

impl Points {
    #[inline]
    pub fn new(state: &PrimitiveState, varyings: Varyings) -> Self {
        let is_fixed = state.points.attenuation == [1.0, 0.0, 0.0];
        let is_aliased = antialiasing(state, state.points.is_smooth) == Antialiasing::None && !state.points.is_sprite;
        Self {
            fixed_size: is_fixed.then(|| width_and_fade(state, state.points.size)),
            are_dots: is_fixed && is_aliased && varyings.slots == Varyings::COLOR + 1,
        }
    }
}

#[inline]
pub(super) fn width_and_fade(state: &PrimitiveState, size: f32) -> [u32; 2] {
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
    pub(super) fn add_points(&mut self, vertices: &[u16]) {
        match self.points.fixed_size {
            Some([width, _]) if self.points.are_dots => dispatch!(simd => self.add_dots(simd, vertices, width as i32)),
            _ => vertices.iter().for_each(|&vertex| self.add_point(vertex, self.shaded.record(vertex), Face::Front)),
        }
    }

    #[inline(always)]
    fn add_dots<S: Simd>(&mut self, simd: S, vertices: &[u16], width: i32) {
        let (records, outcodes) =
            (self.shaded.data.slots[self.shaded.record(0) as usize..].as_chunks().0, self.shaded.outcodes);
        let (dots, mut count) = (self.assembly.extend(Shape::Dot, Face::Front, vertices.len()), 0);
        for &vertex in vertices {
            let [position, color] = &records[usize::from(vertex)];
            let Position { x, y, z, .. } = bytemuck::cast(*position);
            // A dot that is farther out than 16 bits reach misses every target there too.
            let first = |centre: i32| u32::from(first_pixel(centre, width).clamp(-1 << 14, 1 << 14) as u16);
            dots[count] = Primitive { words: [first(x) | first(y) << 16, z as u32, pack_one(simd, color)], draw: 0 };
            count += usize::from(outcodes[usize::from(vertex)].0 == 0);
        }
        self.assembly.drop_last(vertices.len() - count);
    }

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
