//! Smooth points (3.3.1): the true area of a disc in each pixel.
//!
//! Let F(x, y) be the signed area of the disc within the box from its centre to (x, y). A pixel's area is the
//! alternating sum of F at its corners. F is xy while the corner is in the disc, and otherwise G(x) + G(y) less a
//! quarter of the disc, where G(x) is the area of that quarter up to x. So the arc tangent is needed only once for each
//! grid line. Areas are integers that wrap around, so a huge disc loses nothing when they are subtracted.

use std::f64::consts::FRAC_PI_4;
use std::hint::select_unpredictable;

use bytemuck::Zeroable;
use fearless_simd::f64x8;

use super::point::Centred;
use super::{BlockList, Output, Sixteen};
use crate::math::Rect;
use crate::pipeline::{PIXEL, Style};
use crate::simd::*;

/// Lengths are in half subpixels, so that the radius is whole.
const UNITS: i32 = 2 * PIXEL;

/// Room for the 65 grid lines of a tile, and to read sixteen from the last strip.
const GRID_LINES: usize = 80;

/// Sixteen grid lines bound the pixels of this many blocks.
const STRIP_WIDTH: i32 = 3;

/// Up to this radius, half the terms of the arc tangent's series leave an error below 1e-4 of a pixel.
const SMALL_RADIUS: i32 = 8 * UNITS;

#[derive(Zeroable)]
struct GridLines {
    /// From the centre, limited to the radius.
    offsets: [i32; GRID_LINES],
    /// Half the chord along each line, rounded down.
    heights: [i32; GRID_LINES],
    /// G less an eighth of the disc.
    areas: [i32; GRID_LINES],
}

/// Adding this to a double within 2^51 of zero leaves the nearest integer in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

#[inline(always)]
fn store_wrapped<S: Simd>(values: f64x8<S>, destination: &mut [i32]) {
    for (lane, value) in (values + ROUNDER).to_array().into_iter().enumerate() {
        destination[lane] = value.to_bits() as i32;
    }
}

impl GridLines {
    /// Sets eight lines from `line` on. Line zero is `first` from the centre.
    #[inline(always)]
    fn set_eight<S: Simd, const TERMS: i32>(&mut self, simd: S, first: i32, line: usize, radius: f64) {
        let steps = f64x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) * f64::from(UNITS);
        let offset = (steps + f64::from(first + line as i32 * UNITS)).max(-radius).min(radius);
        let (x, height) = (offset.abs(), (-offset * offset + radius * radius).sqrt());
        // The smaller of the angles to the two axes has a half angle whose series converges quickly.
        let tangent = x.min(height) / (x.max(height) + radius);
        let mut series = f64x8::splat(simd, 1.0 / f64::from(2 * TERMS - 1));
        for term in (0..TERMS - 1).rev() {
            series = series * -(tangent * tangent) + 1.0 / f64::from(2 * term + 1);
        }
        let sector = (tangent * series - FRAC_PI_4 / 2.0) * (radius * radius);
        store_wrapped(offset, &mut self.offsets[line..][..8]);
        store_wrapped(height.floor(), &mut self.heights[line..][..8]);
        store_wrapped(x * height * 0.5 + x.simd_le(height).select(sector, -sector), &mut self.areas[line..][..8]);
    }
}

/// F where sixteen vertical lines, from `first`, meet a horizontal one.
#[inline(always)]
fn corner_areas<S: Simd>(simd: S, [vertical, horizontal]: &[GridLines; 2], first: usize, line: usize) -> Ints<S> {
    let (x, y) = (Ints::from_slice(simd, &vertical.offsets[first..][..LANES]), ints(simd, horizontal.offsets[line]));
    let is_outside = y.abs().simd_gt(Ints::from_slice(simd, &vertical.heights[first..][..LANES]));
    let area = Ints::from_slice(simd, &vertical.areas[first..][..LANES]) + horizontal.areas[line];
    let sign = (x ^ y) >> 31;
    is_outside.select((area ^ sign) - sign, x * y)
}

/// The square of the distance from zero to the pixels that start at `low`.
#[inline(always)]
fn squared_gap<S: Simd>(low: Ints<S>) -> Floats<S> {
    let gap = to_floats(low.max(-low - UNITS).max(0));
    gap * gap
}

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, _: &mut BlockList, output: &mut Output) {
    let (Centred { centres: [x, y], sizes }, pixels) = Centred::new(simd, style, points, output);
    let (blocks, mut lines) = (pixels.cells(2).to_arrays(), <[GridLines; 2]>::zeroed());
    for lane in 0..points.primitives.len().min(LANES) {
        let (blocks, radius) = (blocks.get(lane), sizes[lane]);
        let first = [4 * UNITS * blocks.left - 2 * x[lane], 4 * UNITS * blocks.bottom - 2 * y[lane]];
        for line in (0..=4 * blocks.width().max(blocks.height()).min(16) as usize).step_by(8) {
            for (lines, first) in lines.iter_mut().zip(first) {
                match radius {
                    ..=SMALL_RADIUS => lines.set_eight::<S, 6>(simd, first, line, radius.into()),
                    _ => lines.set_eight::<S, 12>(simd, first, line, radius.into()),
                }
            }
        }
        let disc = Disc { lane, lines: &lines, first, squared_radius: radius as f32 * radius as f32, blocks };
        for column in (0..blocks.width().min(16)).step_by(STRIP_WIDTH as usize) {
            disc.draw_strip(simd, column, output);
        }
    }
}

#[derive(Clone, Copy)]
struct Disc<'a> {
    lane: usize,
    lines: &'a [GridLines; 2],
    /// From the centre to the corner of the first block.
    first: [i32; 2],
    squared_radius: f32,
    blocks: Rect,
}

impl Disc<'_> {
    #[inline(always)]
    fn draw_strip<S: Simd>(&self, simd: S, column: i32, output: &mut Output) {
        let (Self { lane, lines, first, blocks, .. }, [across, up]) = (*self, block_offsets(simd));
        let mut gaps = [floats(simd, 0.0); STRIP_WIDTH as usize];
        for (column, gap) in (column..).zip(&mut gaps) {
            *gap = squared_gap((across + 4 * column) * UNITS + first[0]);
        }
        let mut below = corner_areas(simd, lines, 4 * column as usize, 0);
        for row in 0..blocks.height().min(16) {
            let mut rows = [quarters(floats(simd, 0.0)); 4];
            for (line, pixels) in (4 * row as usize + 1..).zip(&mut rows) {
                let above = corner_areas(simd, lines, 4 * column as usize, line);
                let leftwards = above - std::mem::replace(&mut below, above);
                *pixels =
                    quarters(to_floats(leftwards.slide::<1>(leftwards) - leftwards) * (1.0 / (UNITS * UNITS) as f32));
            }
            let reach = -squared_gap((up + 4 * row) * UNITS + first[1]) + self.squared_radius;
            for (number, gap) in gaps.into_iter().enumerate() {
                let column = column + number as i32;
                let touches = select_unpredictable(column < blocks.width(), gap.simd_lt(reach).bits(), 0);
                output.values().set(join([rows[0][number], rows[1][number], rows[2][number], rows[3][number]]));
                output.emit(lane, (16 * (blocks.bottom + row) + blocks.left + column) as u8, touches);
            }
        }
    }
}
