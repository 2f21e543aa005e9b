//! Texture coordinate generation (2.11.4) and the texture matrix.

use super::{Input, Records, Vectors, distance_to_plane, dot, inverse_length, normalize, scale, subtract, transform};
use crate::pipeline::{Attribute, Generator, TextureCoordinates};
use crate::simd::*;

pub(super) fn generate(input: Input, unit: usize, slot: usize, records: &mut Records) {
    let (state, attribute) = (&input.state.texture_coordinates[unit], Attribute::texture_coordinate(unit));
    if state.matrix.is_none() && state.generators.iter().all(Option::is_none) {
        return records.copy(input, attribute, slot, |coordinates| coordinates);
    }
    dispatch!(simd => for first in input.groups() {
        records.store(first, slot, &from_components(coordinates(simd, input, state, attribute, first)));
    });
}

#[inline(always)]
fn coordinates<S: Simd>(
    simd: S,
    input: Input,
    state: &TextureCoordinates,
    attribute: Attribute,
    first: usize,
) -> Vectors<S, 4> {
    let mut result = input.load(simd, attribute, first);
    if state.generators.iter().any(Option::is_some) {
        let (object, eye) = (input.load(simd, Attribute::POSITION, first), input.eye_positions(simd, first));
        let (normal, view) = (input.eye_normals(simd, first), normalize([eye[0], eye[1], eye[2]]));
        let reflection = subtract(view, scale(normal, dot(normal, view) * 2.0));
        let halfway = [reflection[0], reflection[1], reflection[2] + 1.0];
        let sphere_scale = inverse_length(dot(halfway, halfway)) * 0.5;
        for (axis, generator) in state.generators.iter().enumerate() {
            result[axis] = match *generator {
                None => continue,
                Some(Generator::ObjectLinear(plane)) => distance_to_plane(plane, object),
                Some(Generator::EyeLinear(plane)) => distance_to_plane(plane, eye),
                // The state never gives these three to q.
                Some(Generator::SphereMap) => reflection[axis % 3] * sphere_scale + 0.5,
                Some(Generator::ReflectionMap) => reflection[axis % 3],
                Some(Generator::NormalMap) => normal[axis % 3],
            };
        }
    }
    match &state.matrix {
        Some(matrix) => transform(matrix, result),
        None => result,
    }
}
