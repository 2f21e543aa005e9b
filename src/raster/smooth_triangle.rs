//! Smooth polygons (3.5.2): the true area in each pixel. Where a polygon was cut into triangles, a pixel goes whole to
//! the one that holds its centre, so that the cut does not show.

use super::extent::{pixels_around, slack};
use super::triangle::{Edge, Triangle, block_pixels, local_corners};
use super::{Output, SetBits, span_bits};
use crate::pipeline::{INTERIOR_EDGE, PIXEL, PrimitiveData, Style};
use crate::simd::*;

/// The area of the pixel that is inside all the edges.
fn area_inside(edges: &[Option<Edge>; 3], [x, y]: [i32; 2]) -> f32 {
    let (mut polygon, mut count) = ([[0.0; 2]; 8], 4);
    polygon[..4].copy_from_slice(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    for edge in edges.iter().flatten() {
        let at_corner = edge.at([x * PIXEL, y * PIXEL]) as f64 / f64::from(PIXEL);
        let distance = |[x, y]: [f64; 2]| at_corner + x * f64::from(edge.slopes[0]) + y * f64::from(edge.slopes[1]);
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
pub fn rasterize<S: Simd>(simd: S, style: &Style, data: &PrimitiveData, words: [u32; 3], output: &mut Output) {
    let corners = local_corners(data, words, output);
    let triangle = Triangle::new(corners);
    let boundary = [0, 1, 2].map(|edge| (words[(edge + 1) % 3] & INTERIOR_EDGE == 0).then_some(triangle.edges[edge]));
    let blocks = output.blocks(pixels_around(corners, slack(style.antialiasing)));
    for row in blocks.rows() {
        for column in SetBits::new(span_bits(blocks.left, blocks.right) as u16 & triangle.candidates(simd, row)) {
            let centre = [4 * PIXEL * column + PIXEL / 2, 4 * PIXEL * row + PIXEL / 2];
            let pixels = block_pixels(simd, [column, row]);
            let (mut coverage, mut held, mut cut_twice) = (floats(simd, 1.0), u16::MAX, 0);
            for (number, edge) in triangle.edges.iter().enumerate() {
                if boundary[number].is_some() {
                    let at_centres =
                        to_floats(edge.change(block_offsets(simd))) + edge.at(centre) as f32 / PIXEL as f32;
                    let area = area_inside_one(edge, at_centres);
                    cut_twice |= bits(area.simd_lt(1.0) & coverage.simd_lt(1.0));
                    coverage *= area;
                } else {
                    held &= bits((edge.change(pixels) + edge.inside_test([PIXEL / 2; 2])).simd_ge(0));
                }
            }
            for lane in SetBits::new(cut_twice & held & bits(coverage.simd_gt(0.0))) {
                coverage[lane as usize] = area_inside(&boundary, [4 * column + lane % 4, 4 * row + lane / 4]);
            }
            output.values().set(coverage);
            triangle.set_weights(pixels, output);
            let mask = held & bits(coverage.simd_gt(0.0));
            output.emit([column, row], mask.into());
        }
    }
}
