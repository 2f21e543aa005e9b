//! Smooth polygons (3.5.2): the true area in each pixel. Where a polygon was cut into triangles, a pixel goes whole to
//! the one that holds its centre, so that the cut does not show.

use super::triangle::{Triangles, UNSIEVED};
use super::{BlockList, Output, Sixteen};
use crate::pipeline::{INTERIOR_EDGE, PIXEL, PrimitiveData, Style};
use crate::simd::*;

/// Positive inside the triangle.
#[derive(Clone, Copy)]
struct Edge {
    /// The change from pixel to pixel.
    slopes: [i32; 2],
    /// At the tile's corner.
    at_origin: f64,
}

impl Edge {
    /// The one opposite a vertex, unless it lies inside a larger polygon.
    fn on_boundary(data: &PrimitiveData, words: [u32; 3], vertex: usize, origin: [i32; 2]) -> Option<Self> {
        let [from, to] = [1, 2].map(|step| data.xy(words[(vertex + step) % 3] & !INTERIOR_EDGE));
        let slopes = [from[1] - to[1], to[0] - from[0]];
        let along = |axis: usize| f64::from(slopes[axis]) * f64::from(origin[axis] * PIXEL - from[axis]);
        (words[(vertex + 1) % 3] & INTERIOR_EDGE == 0)
            .then(|| Self { slopes, at_origin: (along(0) + along(1)) / f64::from(PIXEL) })
    }

    /// Whether a block is inside with a pixel to spare, from the value at the centre of its first pixel.
    #[inline(always)]
    fn holds_block(&self, first: f32) -> bool {
        let [x, y] = self.slopes;
        first > (x.abs() + y.abs()) as f32 * 3.0 - (x + y) as f32 * 1.5
    }

    fn at(&self, [x, y]: [f64; 2]) -> f64 {
        self.at_origin + x * f64::from(self.slopes[0]) + y * f64::from(self.slopes[1])
    }
}

/// The area of the pixel that is inside all the edges.
fn area_inside(edges: &[Option<Edge>; 3], [x, y]: [i32; 2]) -> f32 {
    let (mut polygon, mut count) = ([[0.0; 2]; 8], 4);
    polygon[..4].copy_from_slice(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    for edge in edges.iter().flatten() {
        let distance = |point: [f64; 2]| edge.at([point[0] + f64::from(x), point[1] + f64::from(y)]);
        let (whole, whole_count) = (polygon, std::mem::take(&mut count));
        for index in 0..whole_count {
            let (from, to) = (whole[index], whole[(index + 1) % whole_count]);
            let t = distance(from) / (distance(from) - distance(to));
            let crossing =
                (distance(from) * distance(to) < 0.0).then(|| [0, 1].map(|i| from[i] + t * (to[i] - from[i])));
            for point in (distance(from) >= 0.0).then_some(from).into_iter().chain(crossing).take(8 - count) {
                polygon[count] = point;
                count += 1;
            }
        }
    }
    let cross = |from: [f64; 2], to: [f64; 2]| from[0] * to[1] - from[1] * to[0];
    ((0..count).map(|index| cross(polygon[index], polygon[(index + 1) % count])).sum::<f64>() / 2.0) as f32
}

/// The area of a pixel on the inner side of one edge, from the edge's value at its centre.
#[inline(always)]
fn area_inside_one<S: Simd>(edge: &Edge, at_centres: Floats<S>) -> Floats<S> {
    let (x, y) = (edge.slopes[0].abs() as f32, edge.slopes[1].abs() as f32);
    let (steep, shallow) = (x.max(y), x.min(y));
    // The edge cuts off a triangle at the corner that is farthest from the centre's side, and then a parallelogram.
    let depth = (-at_centres.abs() + (steep + shallow) / 2.0).max(0.0);
    let in_corner = depth.min(shallow);
    let cut_off = (in_corner * in_corner * (0.5 / shallow.max(1.0)) + (depth - in_corner)) * (1.0 / steep);
    at_centres.simd_lt(0.0).select(cut_off, -cut_off + 1.0)
}

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, style: &Style, sixteen: Sixteen<S>, blocks: &mut BlockList, output: &mut Output) {
    let (triangles, pixels) = Triangles::<1>::new(simd, style, sixteen, output);
    let mut boundaries = [[None; 3]; LANES];
    for (boundary, primitive) in boundaries.iter_mut().zip(sixteen.primitives) {
        *boundary = [0, 1, 2].map(|vertex| Edge::on_boundary(sixteen.data, primitive.words, vertex, output.origin));
    }
    let [x, y] = block_offsets(simd);
    for &block in blocks.fill(pixels, sixteen.primitives.len(), UNSIEVED, &triangles) {
        let (boundary, [column, row]) = (&boundaries[block.lane()], block.column_and_row());
        let (mut coverage, mut held, mut cut_twice) = (floats(simd, 1.0), u16::MAX, 0);
        for (edge, tests) in boundary.iter().zip(&triangles.edges) {
            if let Some(edge) = edge {
                let first = edge.at([f64::from(4 * column) + 0.5, f64::from(4 * row) + 0.5]) as f32;
                if edge.holds_block(first) {
                    continue;
                }
                let area = area_inside_one(edge, to_floats(x * edge.slopes[0] + y * edge.slopes[1]) + first);
                cut_twice |= bits(area.simd_lt(1.0) & coverage.simd_lt(1.0));
                coverage *= area;
            } else {
                held &= bits(tests.test(block.lane(), block.pixels(simd)).simd_ge(0));
            }
        }
        output.values().set(coverage);
        held &= bits(coverage.simd_gt(0.0));
        cut_twice &= held;
        while cut_twice != 0 {
            let lane = cut_twice.trailing_zeros() as i32;
            cut_twice &= cut_twice - 1;
            output.values().0[lane as usize] =
                area_inside(boundary, [4 * column + lane % 4, 4 * row + lane / 4]).to_bits();
        }
        held &= bits(output.values().floats(simd).simd_gt(0.0));
        triangles.set_weights(block.lane(), [to_floats(x + 4 * column), to_floats(y + 4 * row)], output);
        output.emit(block.lane(), block.place(), held.into());
    }
}
