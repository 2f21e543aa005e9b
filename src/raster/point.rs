//! Points whose fragments are whole pixels or samples: aliased ones (3.3.1), sprites, and multisample discs (3.3.3).

use super::extent::{pixels_around, slack};
use super::{Output, column_lanes, row_lanes, span_bits};
use crate::math::Rect;
use crate::pipeline::{Antialiasing, PIXEL, PrimitiveData, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style};
use crate::simd::*;

#[inline(always)]
pub fn aliased<S: Simd>(_: S, _: &Style, data: &PrimitiveData, words: [u32; 3], output: &mut Output) {
    let ([x, y], size) = (output.localize(data.xy(words[0])), words[1] as i32 >> SUBPIXEL_BITS);
    // An odd size centres on the pixel that holds the point, and an even one on the nearest corner.
    let reach = (size - 1) * PIXEL / 2;
    let (left, bottom) = ((x - reach) >> SUBPIXEL_BITS, (y - reach) >> SUBPIXEL_BITS);
    if size == 1 {
        let is_in_tile = (left | bottom) >> 6 == 0;
        return output.emit([left >> 2, bottom >> 2], u64::from(is_in_tile) << ((bottom & 3) * 4 + (left & 3)));
    }
    let (columns, rows) = (span_bits(left, left + size), span_bits(bottom, bottom + size));
    let blocks = output.blocks(Rect::new(left, bottom, size, size));
    for row in blocks.rows() {
        for column in blocks.columns() {
            output.emit([column, row], (column_lanes(columns, column) & row_lanes(rows, row)).into());
        }
    }
}

/// The subpixels from a point to the lower left corner of each pixel of a block.
#[inline(always)]
fn offsets<S: Simd>(simd: S, [x, y]: [i32; 2], [column, row]: [i32; 2]) -> [Ints<S>; 2] {
    let [across, up] = block_offsets(simd);
    [across * PIXEL + (4 * PIXEL * column - x), up * PIXEL + (4 * PIXEL * row - y)]
}

/// A square of the unrounded size, which like a polygon holds its left and bottom edges.
#[inline(always)]
pub fn sprite<S: Simd>(simd: S, style: &Style, data: &PrimitiveData, words: [u32; 3], output: &mut Output) {
    let (centre, size) = (output.localize(data.xy(words[0])), words[1] as i32);
    let samples: &[_] = if style.antialiasing == Antialiasing::None { &[[PIXEL / 2; 2]] } else { &SAMPLE_POSITIONS };
    let blocks = output.blocks(pixels_around([centre], size / 2 + slack(style.antialiasing)));
    let scale = 1.0 / size as f32;
    for row in blocks.rows() {
        for column in blocks.columns() {
            let [x, y] = offsets(simd, centre, [column, row]);
            let mut mask: SampleMask = 0;
            for (sample, [sample_x, sample_y]) in samples.iter().enumerate() {
                let (across, up) = (x + (sample_x + size / 2), y + (sample_y + size / 2));
                let is_inside = across.cast_unsigned().max(up.cast_unsigned()).simd_lt(size as u32);
                mask |= is_inside.to_bitmask() << (16 * sample);
            }
            output.weights()[0].set(to_floats(x + PIXEL / 2) * scale + 0.5);
            output.weights()[1].set(to_floats(y + PIXEL / 2) * -scale + 0.5);
            output.values().set(pixels(simd, words[2]));
            output.emit([column, row], mask);
        }
    }
}

#[inline(always)]
pub fn multisampled<S: Simd>(simd: S, style: &Style, data: &PrimitiveData, words: [u32; 3], output: &mut Output) {
    let (centre, size) = (output.localize(data.xy(words[0])), words[1] as i32);
    let blocks = output.blocks(pixels_around([centre], size / 2 + slack(style.antialiasing)));
    let radius = size as f32 / 2.0;
    for row in blocks.rows() {
        for column in blocks.columns() {
            let [x, y] = offsets(simd, centre, [column, row]);
            let mut mask: SampleMask = 0;
            for (sample, [sample_x, sample_y]) in SAMPLE_POSITIONS.into_iter().enumerate() {
                let (across, up) = (to_floats(x + sample_x), to_floats(y + sample_y));
                mask |= (across * across + up * up).simd_lt(radius * radius).to_bitmask() << (16 * sample);
            }
            output.values().set(pixels(simd, words[2]));
            output.emit([column, row], mask);
        }
    }
}
