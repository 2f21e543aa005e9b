//! Triangles (3.5.1, 3.5.6) by exact edge functions. A triangle holds its left and bottom edges, so meshes are
//! watertight.

use super::extent::{corners, pixels_around, slack};
use super::{Output, SetBits};
use crate::pipeline::{PIXEL, PrimitiveData, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style};
use crate::simd::*;

const CENTRE: [i32; 2] = [PIXEL / 2; 2];

/// Positive inside the triangle, in square subpixels.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The change for each subpixel.
    pub slopes: [i32; 2],
    /// At the centre of the tile's first pixel.
    at_first: i64,
}

impl Edge {
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2]) -> Self {
        let slopes = [from[1] - to[1], to[0] - from[0]];
        let along = |axis: usize| i64::from(slopes[axis]) * i64::from(CENTRE[axis] - from[axis]);
        Self { slopes, at_first: along(0) + along(1) }
    }

    #[inline(always)]
    pub fn at(&self, point: [i32; 2]) -> i64 {
        let along = |axis: usize| i64::from(self.slopes[axis]) * i64::from(point[axis] - CENTRE[axis]);
        self.at_first + along(0) + along(1)
    }

    /// A value for this point of the tile's first pixel that changes by `slopes` from pixel to pixel, and is negative
    /// just where the point is outside.
    #[inline(always)]
    pub fn inside_test(&self, point: [i32; 2]) -> i32 {
        // -1 unless the triangle is to the edge's right, or the edge is level and the triangle above it.
        let tie = (2 * self.slopes[0] - i32::from(self.slopes[1] < 0)) >> 31;
        // Beyond this limit the sign is the same all over the tile.
        ((self.at(point) + i64::from(tie)) >> SUBPIXEL_BITS).clamp(-1 << 30, 1 << 30) as i32
    }

    /// The change in the test from the tile's first pixel to these.
    #[inline(always)]
    pub fn change<S: Simd>(&self, [x, y]: [Ints<S>; 2]) -> Ints<S> {
        x * self.slopes[0] + y * self.slopes[1]
    }
}

pub struct Triangle {
    /// Each is opposite the vertex of the same number.
    pub edges: [Edge; 3],
    /// Of the second and third vertex: the change along x, the change along y, and the value in the tile's first pixel.
    weights: [[f32; 3]; 2],
}

impl Triangle {
    /// The corners must run anticlockwise around some area.
    #[inline(always)]
    pub fn new([a, b, c]: [[i32; 2]; 3]) -> Self {
        let edges = [Edge::new(b, c), Edge::new(c, a), Edge::new(a, b)];
        let scale = 1.0 / (edges[0].at_first + edges[1].at_first + edges[2].at_first) as f32;
        let weight = |Edge { slopes: [x, y], at_first }: Edge| {
            [x as f32 * (scale * PIXEL as f32), y as f32 * (scale * PIXEL as f32), at_first as f32 * scale]
        };
        Self { edges, weights: [weight(edges[1]), weight(edges[2])] }
    }

    /// The blocks of a row whose pixel centres are not all more than half a pixel outside some edge.
    #[inline(always)]
    pub fn candidates<S: Simd>(&self, simd: S, row: i32) -> u16 {
        let mut signs = ints(simd, 0);
        for edge in &self.edges {
            let [x, y] = edge.slopes;
            let innermost = 3 * (x.max(0) + y.max(0)) + (x.abs() + y.abs() + 1) / 2;
            signs |= lane_numbers(simd) * (4 * x) + (edge.inside_test(CENTRE) + innermost + 4 * y * row);
        }
        bits(signs.simd_ge(0))
    }

    #[inline(always)]
    pub fn set_weights<S: Simd>(&self, [x, y]: [Ints<S>; 2], output: &mut Output) {
        for (lanes, [across, up, first]) in output.weights().iter_mut().zip(self.weights) {
            lanes.set(to_floats(x) * across + (to_floats(y) * up + first));
        }
    }
}

#[inline(always)]
pub fn local_corners(data: &PrimitiveData, words: [u32; 3], output: &Output) -> [[i32; 2]; 3] {
    let [a, b, c] = corners(data, words);
    [output.localize(a), output.localize(b), output.localize(c)]
}

/// The x and y of a block's pixels.
#[inline(always)]
pub fn block_pixels<S: Simd>(simd: S, [column, row]: [i32; 2]) -> [Ints<S>; 2] {
    const FOURS: [i32; 16] = [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60];
    // A vector is spread from memory more quickly than from a register.
    let [x, y] = block_offsets(simd);
    [x + FOURS[column as usize % 16], y + FOURS[row as usize % 16]]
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
    let (triangle, blocks) = (Triangle::new(corners), output.blocks(pixels_around(corners, slack(style.antialiasing))));
    let mut tests = [[0; 3]; SAMPLES];
    for (tests, position) in tests.iter_mut().zip(SAMPLE_POSITIONS) {
        for (test, edge) in tests.iter_mut().zip(&triangle.edges) {
            *test = edge.inside_test(if SAMPLES == 1 { CENTRE } else { position });
        }
    }
    macro_rules! emit {
        ($place:expr) => {
            let (pixels, mut mask): (_, SampleMask) = (block_pixels(simd, $place), 0);
            for (sample, tests) in tests.iter().enumerate() {
                let mut signs = ints(simd, 0);
                for (edge, test) in triangle.edges.iter().zip(tests) {
                    signs |= pixels[0] * edge.slopes[0] + (pixels[1] * edge.slopes[1] + *test);
                }
                mask |= signs.simd_ge(0).to_bitmask() << (16 * sample);
            }
            triangle.set_weights(pixels, output);
            output.emit($place, mask);
        };
    }
    let (width, height) = (blocks.right - blocks.left, blocks.top - blocks.bottom);
    if width.max(height) <= 3 {
        // One loop and not two, since each that ends costs a mispredicted branch.
        let (mut column, mut row) = (blocks.left, blocks.bottom);
        for _ in 0..width.max(0) * height {
            emit!([column, row]);
            let wraps = column + 1 == blocks.right;
            (column, row) = (std::hint::select_unpredictable(wraps, blocks.left, column + 1), row + i32::from(wraps));
        }
        return;
    }
    let columns = super::span_bits(blocks.left, blocks.right) as u16;
    for row in blocks.rows() {
        for column in SetBits::new(columns & triangle.candidates(simd, row)) {
            emit!([column, row]);
        }
    }
}
