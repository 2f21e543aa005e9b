//! Triangles (3.5.1, 3.5.6) by exact edge functions. A triangle holds its left and bottom edges, so meshes are
//! watertight.

use fearless_simd::f32x4;

use super::block_list::Sieve;
use super::exact::Dot;
use super::extent::{pixels_around, slack};
use super::sixteen::{Rects, Sixteen};
use super::{BlockList, Output, span_bits};
use crate::math::Rect;
use crate::pipeline::{MAX_DEPTH, PIXEL, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style};
use crate::simd::*;

/// With more blocks than this, testing rows of them costs less than testing each.
pub const UNSIEVED: i32 = 12;

/// From this mean width, in blocks, going row by row saves more than their unpredictable ends cost.
const LONG_ROW: i32 = 8;

/// One edge of each triangle.
#[derive(Clone, Copy)]
pub struct Edges<const SAMPLES: usize> {
    /// The change in a test from pixel to pixel, along x and y.
    pub slopes: [[i32; LANES]; 2],
    /// For the first sample of the tile's first pixel, a number that is negative just where the sample is outside. Past 2^30
    /// it is limited, since the sign is then the same all over the tile.
    tests: [i32; LANES],
    /// From that to the test of each sample.
    offsets: [[i32; LANES]; SAMPLES],
    /// The test of the innermost point of the tile's first block.
    block_tests: [i32; LANES],
}

impl<const SAMPLES: usize> Edges<SAMPLES> {
    /// The change in a test from the tile's first pixel to these.
    #[inline(always)]
    fn change<S: Simd>(&self, lane: usize, [x, y]: [Ints<S>; 2]) -> Ints<S> {
        x * self.slopes[0][lane] + y * self.slopes[1][lane]
    }

    #[inline(always)]
    pub fn test<S: Simd>(&self, lane: usize, pixels: [Ints<S>; 2]) -> Ints<S> {
        self.change(lane, pixels) + self.tests[lane]
    }
}

pub struct Triangles<const SAMPLES: usize> {
    /// Each is opposite the vertex of the same number.
    pub edges: [Edges<SAMPLES>; 3],
    /// Of the second and third vertex: the change along x, the change along y, and the value in the tile's first pixel.
    weights: [[[f32; LANES]; 3]; 2],
}

impl<const SAMPLES: usize> Triangles<SAMPLES> {
    /// Also gives the pixels that they may cover.
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, style: &Style, triangles: Sixteen<S>, output: &Output) -> (Self, Rects<S>) {
        let origin = output.origin;
        let corners = [triangles.local_xy(0, origin), triangles.local_xy(1, origin), triangles.local_xy(2, origin)];
        let blank = Edges {
            slopes: [[0; LANES]; 2],
            tests: [0; LANES],
            offsets: [[0; LANES]; SAMPLES],
            block_tests: [0; LANES],
        };
        let (mut result, [a, b, c]) = (Self { edges: [blank; 3], weights: [[[0.0; LANES]; 3]; 2] }, corners);
        let scale = floats(simd, 1.0) / Dot::limited([b[0] - a[0], b[1] - a[1]], [c[1] - a[1], a[0] - c[0]]).1;
        for (number, edges) in result.edges.iter_mut().enumerate() {
            let (from, to) = (corners[(number + 1) % 3], corners[(number + 2) % 3]);
            let [x, y] = [from[1] - to[1], to[0] - from[0]];
            let (at_centre, value) = Dot::limited([x, y], [-from[0] + PIXEL / 2, -from[1] + PIXEL / 2]);
            // -1 unless the triangle is to the edge's right, or the edge is level and the triangle above it.
            let tie = (x + x + (y >> 31)) >> 31;
            let mut carries = [ints(simd, 0); SAMPLES];
            for (sample, [across, up]) in SAMPLE_POSITIONS.into_iter().enumerate().take(SAMPLES) {
                let offset = if SAMPLES == 1 { ints(simd, 0) } else { x * (across - PIXEL / 2) + y * (up - PIXEL / 2) };
                carries[sample] = (at_centre.low + tie + offset) >> SUBPIXEL_BITS;
                edges.offsets[sample] = (carries[sample] - carries[0]).to_array();
            }
            edges.tests = (at_centre.high + carries[0]).to_array();
            edges.slopes = [x.to_array(), y.to_array()];
            edges.block_tests =
                (at_centre.high + (x.max(0) + y.max(0)) * 3 + ((x.abs() + y.abs()) >> 1) + 1).to_array();
            if number > 0 {
                let step = scale * PIXEL as f32;
                result.weights[number - 1] =
                    [(to_floats(x) * step).to_array(), (to_floats(y) * step).to_array(), (value * scale).to_array()];
            }
        }
        (result, pixels_around(corners, slack(simd, style)).within(output.area))
    }

    #[inline(always)]
    pub fn set_weights<S: Simd>(&self, lane: usize, [x, y]: [Floats<S>; 2], output: &mut Output) {
        for (lanes, [across, up, first]) in output.weights().iter_mut().zip(&self.weights) {
            lanes.set(x * across[lane] + (y * up[lane] + first[lane]));
        }
    }

    #[inline(always)]
    fn tests<S: Simd>(&self, lane: usize, pixels: [Ints<S>; 2]) -> [Ints<S>; 3] {
        let [a, b, c] = &self.edges;
        [a.test(lane, pixels), b.test(lane, pixels), c.test(lane, pixels)]
    }

    #[inline(always)]
    fn mask<S: Simd>(&self, lane: usize, tests: [Ints<S>; 3]) -> SampleMask {
        let ([a, b, c], mut outside) = (&self.edges, (tests[0] | tests[1] | tests[2]).simd_lt(0).bits());
        for sample in 1..SAMPLES {
            let signs = (tests[0] + a.offsets[sample][lane])
                | (tests[1] + b.offsets[sample][lane])
                | (tests[2] + c.offsets[sample][lane]);
            outside |= signs.simd_lt(0).bits() << (16 * sample);
        }
        outside ^ SampleMask::MAX >> (64 - 16 * SAMPLES)
    }

    /// From the first vertex's depth to one that no fragment of a block is nearer than: for each block of the first row,
    /// and the change from row to row.
    #[inline(always)]
    fn nearest_changes<S: Simd>(&self, simd: S, lane: usize, depths: [i32; 3]) -> (Floats<S>, f32) {
        let (mut plane, mut magnitude) = ([0.0; 3], 0.0);
        for (weights, depth) in self.weights.iter().zip(&depths[1..]) {
            for ((sum, weight), reach) in plane.iter_mut().zip(weights).zip([64.0, 64.0, 1.0]) {
                let term = (depth - depths[0]) as f32 * weight[lane];
                *sum += term;
                magnitude += term.abs() * reach;
            }
        }
        let ([across, up, first], rounding) = (plane, magnitude * 2e-6 + 2.0);
        let corner = first + 3.0 * (across.min(0.0) + up.min(0.0)) - rounding;
        (to_floats(lane_numbers(simd)) * (4.0 * across) + corner, 4.0 * up)
    }

    /// A row at a time, which suits a large triangle, and leaves out blocks where it is known to be hidden.
    #[inline(always)]
    fn draw_rows<S: Simd>(&self, simd: S, lane: usize, depths: [i32; 3], blocks: Rect, output: &mut Output) {
        let (columns, [x, y]) = (span_bits(blocks.left, blocks.right) as u16, block_offsets(simd));
        let (nearest, nearest_step) = self.nearest_changes(simd, lane, depths);
        // The parts of the tests and weights that depend on the column.
        let (mut test_parts, mut weight_parts) = ([[0; LANES]; 3], [[f32x4::splat(simd, 0.0); 2]; 16]);
        for (parts, edges) in test_parts.iter_mut().zip(&self.edges) {
            *parts = (lane_numbers(simd) * (4 * edges.slopes[0][lane])).to_array();
        }
        for (column, parts) in (0..).zip(&mut weight_parts) {
            let x = f32x4::load_array(simd, [0.0, 1.0, 2.0, 3.0]) + 4.0 * column as f32;
            *parts = [x * self.weights[0][0][lane], x * self.weights[1][0][lane]];
        }
        for row in blocks.rows() {
            let mut candidates = columns & self.candidates(simd, lane, row);
            if let Some(farthest) = output.farthest_depths() {
                let nearest = round(limit(nearest + nearest_step * row as f32, -1e9, 1e9)) + depths[0];
                candidates &= !bits(nearest.min(MAX_DEPTH as i32).max(0).simd_gt(farthest.row(row)));
            }
            let (y, [[_, second_up, second], [_, third_up, third]]) = (y + 4 * row, &self.weights);
            let weights = [to_floats(y) * second_up[lane] + second[lane], to_floats(y) * third_up[lane] + third[lane]];
            let [a, b, c] = self.tests(lane, [x, y]);
            while candidates != 0 {
                let column = candidates.trailing_zeros() as usize % 16;
                candidates &= candidates - 1;
                for vertex in 0..2 {
                    output.weights()[vertex].set(Floats::block_splat(weight_parts[column][vertex]) + weights[vertex]);
                }
                let tests = [a + test_parts[0][column], b + test_parts[1][column], c + test_parts[2][column]];
                output.emit(lane, 16 * row as u8 + column as u8, self.mask(lane, tests));
            }
        }
    }
}

impl<S: Simd, const SAMPLES: usize> Sieve<S> for Triangles<SAMPLES> {
    #[inline(always)]
    fn candidates(&self, simd: S, lane: usize, row: i32) -> u16 {
        let mut signs = ints(simd, 0);
        for edges in &self.edges {
            signs |= edges.change(lane, [lane_numbers(simd) * 4, ints(simd, 4 * row)]) + edges.block_tests[lane];
        }
        bits(signs.simd_ge(0))
    }
}

#[inline(always)]
pub fn rasterize<S: Simd, const SAMPLES: usize>(
    simd: S,
    style: &Style,
    sixteen: Sixteen<S>,
    blocks: &mut BlockList,
    output: &mut Output,
) {
    let (triangles, pixels) = Triangles::<SAMPLES>::new(simd, style, sixteen, output);
    let (count, cells) = (sixteen.primitives.len().min(LANES), pixels.cells(2));
    if cells.size()[0].reduce_sum() >= LONG_ROW * LANES as i32 {
        let cells = cells.to_arrays();
        for (lane, primitive) in sixteen.primitives[..count].iter().enumerate() {
            let depths = primitive.words.map(|vertex| sixteen.data.position(vertex).z);
            triangles.draw_rows(simd, lane, depths, cells.get(lane), output);
        }
        return;
    }
    for &block in blocks.fill(pixels, count, UNSIEVED, &triangles) {
        let (lane, [x, y]) = (block.lane(), block.pixels(simd));
        triangles.set_weights(lane, [to_floats(x), to_floats(y)], output);
        output.emit(lane, block.place(), triangles.mask(lane, triangles.tests(lane, [x, y])));
    }
}
