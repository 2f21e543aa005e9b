//! Smooth points (3.3.1): the true area of a disc in each pixel.
//!
//! Let F(x, y) be the signed area of the disc within the box from its centre to (x, y). A pixel's area is the
//! alternating sum of F at its corners. F is xy while the corner is in the disc, and otherwise G(x) + G(y) less a
//! quarter of the disc, where G(x) is the area of that quarter up to x. So the arc tangent is needed only once for each
//! grid line. Areas are integers that wrap around, so a huge disc loses nothing when they are subtracted.

use std::f64::consts::FRAC_PI_4;

use fearless_simd::f64x8;

use super::point::Centred;
use super::{Lists, Output, Sixteen};
use crate::math::Rect;
use crate::pipeline::{PIXEL, Style};
use crate::simd::*;

/// Lengths are in half subpixels, so that the radius is whole.
const UNITS: i32 = 2 * PIXEL;

/// Room for the 65 grid lines of a tile, eight at a time.
const GRID_LINES: usize = 72;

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
    /// The `count` lines that start `first` from the centre.
    #[inline(always)]
    fn new<S: Simd>(simd: S, first: i32, count: i32, radius: f64) -> Self {
        let mut lines = Self { offsets: [0; _], heights: [0; _], areas: [0; _] };
        let steps = f64x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) * f64::from(UNITS);
        for line in (0..count.clamp(0, 65) as usize).step_by(8) {
            let offset = (steps + f64::from(first + line as i32 * UNITS)).max(-radius).min(radius);
            let (x, height) = (offset.abs(), (-offset * offset + radius * radius).sqrt());
            // The smaller of the angles to the two axes has a half angle whose series converges quickly.
            let tangent = x.min(height) / (x.max(height) + radius);
            let mut series = f64x8::splat(simd, 0.0);
            for term in (0..12).rev() {
                series = series * -(tangent * tangent) + 1.0 / f64::from(2 * term + 1);
            }
            let sector = (tangent * series - FRAC_PI_4 / 2.0) * (radius * radius);
            store_wrapped(offset, &mut lines.offsets[line..][..8]);
            store_wrapped(height.floor(), &mut lines.heights[line..][..8]);
            store_wrapped(x * height * 0.5 + x.simd_le(height).select(sector, -sector), &mut lines.areas[line..][..8]);
        }
        lines
    }

    #[inline(always)]
    fn four(values: &[i32; GRID_LINES], first: i32) -> &[i32; 4] {
        values[first as usize..].first_chunk().expect("the lines of a tile fit")
    }
}

/// F at one corner of each pixel of a block, which is `line` lines from the first ones.
#[inline(always)]
fn corner_area<S: Simd>(simd: S, [vertical, horizontal]: &[GridLines; 2], line: [i32; 2]) -> Ints<S> {
    let x = by_column(simd, GridLines::four(&vertical.offsets, line[0]));
    let y = by_row(simd, GridLines::four(&horizontal.offsets, line[1]));
    let is_in_disc = y.abs().simd_le(by_column(simd, GridLines::four(&vertical.heights, line[0])));
    let area = by_column(simd, GridLines::four(&vertical.areas, line[0]))
        + by_row(simd, GridLines::four(&horizontal.areas, line[1]));
    let sign = (x ^ y) >> 31;
    is_in_disc.select(x * y, (area ^ sign) - sign)
}

/// The square of the distance from zero to the pixels that start at `low`.
#[inline(always)]
fn squared_gap<S: Simd>(low: Ints<S>) -> Floats<S> {
    let gap = to_floats(low.max(-low - UNITS).max(0));
    gap * gap
}

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, _: &mut Lists, output: &mut Output) {
    let (Centred { centres: [x, y], sizes }, pixels) = Centred::new(simd, style, points, output);
    let blocks = pixels.cells(2).to_arrays();
    for lane in 0..points.primitives.len().min(LANES) {
        rasterize_one(simd, lane, ([x[lane], y[lane]], sizes[lane]), blocks.get(lane), output);
    }
}

#[inline(always)]
fn rasterize_one<S: Simd>(simd: S, lane: usize, (centre, radius): ([i32; 2], i32), blocks: Rect, output: &mut Output) {
    let first = [4 * UNITS * blocks.left - 2 * centre[0], 4 * UNITS * blocks.bottom - 2 * centre[1]];
    let lines = [
        GridLines::new(simd, first[0], 4 * blocks.width() + 1, radius.into()),
        GridLines::new(simd, first[1], 4 * blocks.height() + 1, radius.into()),
    ];
    let [across, up] = block_offsets(simd);
    for row in 0..blocks.height() {
        let reach = -squared_gap((up + 4 * row) * UNITS + first[1]) + radius as f32 * radius as f32;
        for column in 0..blocks.width() {
            let (x, y) = (4 * column, 4 * row);
            let area = corner_area(simd, &lines, [x + 1, y + 1]) - corner_area(simd, &lines, [x, y + 1])
                + (corner_area(simd, &lines, [x, y]) - corner_area(simd, &lines, [x + 1, y]));
            output.values().set(to_floats(area) * (1.0 / (UNITS * UNITS) as f32));
            let touches = squared_gap((across + x) * UNITS + first[0]).simd_lt(reach);
            output.emit(lane, (16 * (blocks.bottom + row) + blocks.left + column) as u8, touches.to_bitmask());
        }
    }
}
