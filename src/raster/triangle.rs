//! Triangles (3.5.1, 3.5.6) by exact edge functions. A triangle holds its left and bottom edges, so meshes are
//! watertight.

use super::extent::{corners, pixels_around, slack};
use super::{Output, SetBits, span_bits};
use crate::pipeline::{PIXEL, PrimitiveData, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style};
use crate::simd::*;

/// Positive inside the triangle, in square subpixels.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The change for each subpixel.
    pub slopes: [i32; 2],
    /// At the tile's corner.
    at_origin: i64,
}

impl Edge {
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2], sign: i32) -> Self {
        let slopes = [(from[1] - to[1]) * sign, (to[0] - from[0]) * sign];
        Self {
            slopes,
            at_origin: -i64::from(slopes[0]) * i64::from(from[0]) - i64::from(slopes[1]) * i64::from(from[1]),
        }
    }

    #[inline(always)]
    pub fn at(&self, [x, y]: [i32; 2]) -> i64 {
        self.at_origin + i64::from(self.slopes[0]) * i64::from(x) + i64::from(self.slopes[1]) * i64::from(y)
    }

    /// A value for this point of the tile's first pixel that changes by `slopes` from pixel to pixel, and is negative
    /// just where the point is outside.
    #[inline(always)]
    pub fn inside_test(&self, point: [i32; 2]) -> i32 {
        let is_held = (self.slopes[0] > 0) | ((self.slopes[0] == 0) & (self.slopes[1] > 0));
        // Beyond this limit the sign is the same all over the tile.
        ((self.at(point) - i64::from(!is_held)) >> SUBPIXEL_BITS).clamp(-1 << 30, 1 << 30) as i32
    }

    #[inline(always)]
    pub fn across_block(&self, [column, row]: [i32; 2]) -> i32 {
        4 * (self.slopes[0] * column + self.slopes[1] * row)
    }
}

pub struct Triangle<S: Simd> {
    /// Each is opposite the vertex of the same number.
    pub edges: [Edge; 3],
    /// The change of each edge's test from a block's first pixel to the others.
    pub lane_steps: [Ints<S>; 3],
    inverse_area: f32,
}

impl<S: Simd> Triangle<S> {
    /// The corners must enclose some area.
    #[inline(always)]
    pub fn new(simd: S, [a, b, c]: [[i32; 2]; 3]) -> Self {
        let area = Edge::new(b, c, 1).at(a);
        let sign = if area < 0 { -1 } else { 1 };
        let edges = [Edge::new(b, c, sign), Edge::new(c, a, sign), Edge::new(a, b, sign)];
        let [x, y] = block_offsets(simd);
        let mut lane_steps = [x; 3];
        for (steps, edge) in lane_steps.iter_mut().zip(&edges) {
            *steps = x * edge.slopes[0] + y * edge.slopes[1];
        }
        Self { edges, lane_steps, inverse_area: 1.0 / area.abs() as f32 }
    }

    /// The blocks of a row that are not wholly outside any edge.
    #[inline(always)]
    pub fn candidates(&self, simd: S, row: i32) -> u16 {
        let mut signs = ints(simd, 0);
        for edge in &self.edges {
            let innermost = 4 * (edge.slopes[0].max(0) + edge.slopes[1].max(0));
            let first = edge.inside_test([0, 0]).min((1 << 30) - 1) + innermost + edge.across_block([0, row]);
            signs |= lane_numbers(simd) * (4 * edge.slopes[0]) + first;
        }
        bits(signs.simd_ge(0))
    }

    #[inline(always)]
    pub fn set_weights(&self, [column, row]: [i32; 2], output: &mut Output) {
        let centre = [4 * PIXEL * column + PIXEL / 2, 4 * PIXEL * row + PIXEL / 2];
        for vertex in 1..3 {
            let steps = to_floats(self.lane_steps[vertex]) * PIXEL as f32;
            output.weights()[vertex - 1].set((steps + self.edges[vertex].at(centre) as f32) * self.inverse_area);
        }
    }
}

#[inline(always)]
pub fn local_corners(data: &PrimitiveData, words: [u32; 3], output: &Output) -> [[i32; 2]; 3] {
    let [a, b, c] = corners(data, words);
    [output.localize(a), output.localize(b), output.localize(c)]
}

#[inline(always)]
pub fn rasterize<S: Simd, const SAMPLES: usize>(
    simd: S,
    style: &Style,
    data: &PrimitiveData,
    words: [u32; 3],
    output: &mut Output,
) {
    let corners = local_corners(data, words, output);
    let triangle = Triangle::new(simd, corners);
    let mut tests = [[0; 3]; SAMPLES];
    for (tests, position) in tests.iter_mut().zip(SAMPLE_POSITIONS) {
        for (test, edge) in tests.iter_mut().zip(&triangle.edges) {
            *test = edge.inside_test(if SAMPLES == 1 { [PIXEL / 2; 2] } else { position });
        }
    }
    let blocks = output.blocks(pixels_around(corners, slack(style.antialiasing)));
    let columns = span_bits(blocks.left, blocks.right) as u16;
    for row in blocks.rows() {
        let candidates = if blocks.width() > 2 { columns & triangle.candidates(simd, row) } else { columns };
        for column in SetBits(candidates) {
            let mut mask: SampleMask = 0;
            for (sample, tests) in tests.iter().enumerate() {
                let mut signs = ints(simd, 0);
                for (edge, test) in tests.iter().enumerate() {
                    signs |= triangle.lane_steps[edge] + (test + triangle.edges[edge].across_block([column, row]));
                }
                mask |= signs.simd_ge(0).to_bitmask() << (16 * sample);
            }
            triangle.set_weights([column, row], output);
            output.emit(words, [column, row], mask);
        }
    }
}
