//! The fixed-function vertex stage: a pass over the batch for each slot that it fills.

mod lighting;
mod position;
mod texture_coordinates;

pub use position::Outcode;

use super::window::Window;
use crate::math::{Matrix, Vec4, saturate};
use crate::pipeline::{Attribute, Attributes, Batch, FogSource, Varyings, VertexState};
use crate::simd::*;

/// Sixteen vectors, a component at a time.
type Vectors<S, const N: usize> = [Floats<S>; N];

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub state: &'a VertexState,
    pub batch: &'a Batch,
    pub current: &'a Attributes,
}

/// The vertices being written, with room up to a multiple of sixteen.
struct Records<'a> {
    slots: &'a mut [Vec4],
    stride: usize,
}

/// Fills `slots`, which has room up to a multiple of sixteen vertices, and gives the texture slots to `units`.
pub fn shade(
    input: Input,
    varyings: Varyings,
    units: impl Iterator<Item = usize>,
    slots: &mut [Vec4],
    outcodes: &mut Vec<Outcode>,
) {
    let (records, window) = (&mut Records { slots, stride: varyings.slots }, Window::new(input.state));
    outcodes.clear();
    dispatch!(simd => position::transform(simd, input, &window, records, outcodes));
    if varyings.slots == Varyings::ONLY_POSITION.slots {
        return;
    }
    if let Some(lighting) = &input.state.lighting {
        lighting::light(input, lighting, varyings, records);
    } else {
        dispatch!(simd => copy_colors(simd, input, Attribute::COLOR, Varyings::COLOR, records));
        if varyings.has_secondary_color {
            dispatch!(simd => copy_colors(simd, input, Attribute::SECONDARY_COLOR, Varyings::SECONDARY_COLOR, records));
        }
    }
    if let Some(slot) = varyings.fog {
        fog_distances(input, slot, records);
    }
    for (slot, unit) in (varyings.textures..).zip(units) {
        texture_coordinates::generate(input, unit, slot, records);
    }
}

#[inline(always)]
fn copy_colors<S: Simd>(simd: S, input: Input, attribute: Attribute, slot: usize, records: &mut Records) {
    let Some(column) = input.column(attribute) else {
        return records.copy(input, attribute, slot, |color| color.map(|channel| saturate(channel) * 255.0));
    };
    for first in input.groups() {
        let mut colors = padded(column, first);
        for quarter in colors.as_flattened_mut().as_chunks_mut().0 {
            (limit(Floats::load_array_ref(simd, quarter), 0.0, 1.0) * 255.0).store_array(quarter);
        }
        records.store(first, slot, &colors);
    }
}

/// A fragment's distance is the larger of the first component and its product with the second. So the eye's z, which
/// may change sign within a primitive, is interpolated before it is made positive.
fn fog_distances(input: Input, slot: usize, records: &mut Records) {
    match input.state.fog_source {
        FogSource::Coordinate => {
            records.copy(input, Attribute::FOG_COORDINATE, slot, |value| [value[0], 1.0, 0.0, 0.0])
        }
        FogSource::Depth => {
            let row = input.state.modelview.transposed().0[2];
            records
                .copy(input, Attribute::POSITION, slot, |position| [-crate::math::dot(row, position), -1.0, 0.0, 0.0]);
        }
    }
}

/// The sixteen values from `first`, with zeros past the end.
#[inline(always)]
fn padded(column: &[Vec4], first: usize) -> [Vec4; LANES] {
    match column[first..].first_chunk() {
        Some(whole) => *whole,
        None => {
            let mut values = [Vec4::default(); LANES];
            values[..column.len() - first].copy_from_slice(&column[first..]);
            values
        }
    }
}

impl<'a> Input<'a> {
    /// The first vertex of each sixteen.
    #[inline(always)]
    fn groups(&self) -> std::iter::StepBy<std::ops::Range<usize>> {
        (0..self.batch.vertex_count()).step_by(LANES)
    }

    /// `None` if the attribute has its current value throughout.
    #[inline(always)]
    pub fn column(&self, attribute: Attribute) -> Option<&'a [Vec4]> {
        let varies = attribute == Attribute::POSITION || self.batch.varying.contains(attribute);
        varies.then_some(&self.batch.columns[attribute.0])
    }

    pub fn value(&self, attribute: Attribute, vertex: usize) -> Vec4 {
        self.column(attribute).map_or(self.current[attribute.0], |column| column[vertex])
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, attribute: Attribute, first: usize) -> Vectors<S, 4> {
        match self.column(attribute) {
            Some(column) => to_components(simd, &padded(column, first)),
            None => {
                let [x, y, z, w] = self.current[attribute.0];
                [floats(simd, x), floats(simd, y), floats(simd, z), floats(simd, w)]
            }
        }
    }

    #[inline(always)]
    fn eye_positions<S: Simd>(&self, simd: S, first: usize) -> Vectors<S, 4> {
        transform(&self.state.modelview, self.load(simd, Attribute::POSITION, first))
    }

    #[inline(always)]
    fn eye_normals<S: Simd>(&self, simd: S, first: usize) -> Vectors<S, 3> {
        let [x, y, z, _] = self.load(simd, Attribute::NORMAL, first);
        let Some(normals) = &self.state.normals else { return [x, y, z] };
        let [a, b, c, _] = &normals.matrix.0;
        let mut turned = [x; 3];
        for (row, component) in turned.iter_mut().enumerate() {
            *component = x * a[row] + y * b[row] + z * c[row];
        }
        if normals.normalizes { normalize(turned) } else { turned }
    }
}

impl Records<'_> {
    #[inline(always)]
    fn store(&mut self, first: usize, slot: usize, values: &[Vec4; LANES]) {
        let slots = &mut self.slots[first * self.stride + slot..][..(LANES - 1) * self.stride + 1];
        for (lane, value) in values.iter().enumerate() {
            slots[lane * self.stride] = *value;
        }
    }

    #[inline(always)]
    fn copy(&mut self, input: Input, attribute: Attribute, slot: usize, convert: impl Fn(Vec4) -> Vec4) {
        let records = self.slots.chunks_exact_mut(self.stride).take(input.batch.vertex_count());
        match input.column(attribute) {
            Some(column) => records.zip(column).for_each(|(record, value)| record[slot] = convert(*value)),
            None => {
                let value = convert(input.current[attribute.0]);
                records.for_each(|record| record[slot] = value);
            }
        }
    }
}

/// In the same order of operations as [`Matrix::transform`], which clipping relies on.
#[inline(always)]
fn transform<S: Simd>(Matrix([a, b, c, d]): &Matrix, [x, y, z, w]: Vectors<S, 4>) -> Vectors<S, 4> {
    let mut result = [x; 4];
    for (row, component) in result.iter_mut().enumerate() {
        *component = x * a[row] + y * b[row] + z * c[row] + w * d[row];
    }
    result
}

#[inline(always)]
fn distance_to_plane<S: Simd>([a, b, c, d]: Vec4, [x, y, z, w]: Vectors<S, 4>) -> Floats<S> {
    x * a + y * b + z * c + w * d
}

#[inline(always)]
fn dot<S: Simd>(a: Vectors<S, 3>, b: Vectors<S, 3>) -> Floats<S> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
fn scale<S: Simd>([x, y, z]: Vectors<S, 3>, factor: Floats<S>) -> Vectors<S, 3> {
    [x * factor, y * factor, z * factor]
}

#[inline(always)]
fn subtract<S: Simd>(a: Vectors<S, 3>, b: Vectors<S, 3>) -> Vectors<S, 3> {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// Large but finite for a length of zero.
#[inline(always)]
fn inverse_length<S: Simd>(squared_length: Floats<S>) -> Floats<S> {
    floats(squared_length.simd, 1.0) / squared_length.max(f32::MIN_POSITIVE).sqrt()
}

/// The zero vector stays as it is.
#[inline(always)]
fn normalize<S: Simd>(vectors: Vectors<S, 3>) -> Vectors<S, 3> {
    scale(vectors, inverse_length(dot(vectors, vectors)))
}
