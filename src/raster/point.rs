//! Points whose fragments are whole pixels or samples: aliased ones (3.3.1), sprites, and multisample discs (3.3.3).

use super::block_list::Entry;
use super::extent::{pixels_around, slack};
use super::sixteen::{Rects, Sixteen};
use super::{Lists, Output};
use crate::pipeline::{Antialiasing, PIXEL, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style};
use crate::simd::*;

#[inline(always)]
pub fn aliased<S: Simd>(simd: S, _: &Style, points: Sixteen<S>, lists: &mut Lists, output: &mut Output) {
    let ([x, y], size) = (points.local_xy(0, output.origin), points.words[1] >> SUBPIXEL_BITS);
    // An odd size centres on the pixel that holds the point, and an even one on the nearest corner.
    let reach = (size - 1) * (PIXEL / 2);
    let (left, bottom) = ((x - reach) >> SUBPIXEL_BITS, (y - reach) >> SUBPIXEL_BITS);
    let squares = Rects { low: [left, bottom], high: [left + size, bottom + size] }.within(output.area);
    if size.simd_eq(1).all_true() {
        let masks =
            squares.have_area().select(ints(simd, 1) << ((bottom & 3) << 2 | left & 3), ints(simd, 0)).to_array();
        let places = ((bottom >> 2) << 4 | left >> 2).to_array();
        for lane in 0..points.primitives.len().min(LANES) {
            output.emit(lane, places[lane] as u8, masks[lane] as SampleMask);
        }
        return;
    }
    let (lefts, bottoms, sizes) = (left.to_array(), bottom.to_array(), size.to_array());
    for block in lists.blocks.fill(squares, points.primitives.len(), 16, &()) {
        let ([x, y], lane) = (block.pixels(simd), block.lane());
        let farther = (x - lefts[lane]).cast_unsigned().max((y - bottoms[lane]).cast_unsigned());
        output.emit(lane, block.place(), farther.simd_lt(sizes[lane] as u32).to_bitmask());
    }
}

/// Points that are centred exactly on their vertices.
pub(super) struct Centred {
    pub centres: [[i32; LANES]; 2],
    /// In subpixels.
    pub sizes: [i32; LANES],
}

impl Centred {
    /// Also gives the pixels that they may cover.
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, output: &Output) -> (Self, Rects<S>) {
        let ([x, y], sizes) = (points.local_xy(0, output.origin), points.words[1]);
        let pixels = pixels_around([[x, y]], (sizes >> 1) + slack(simd, style)).within(output.area);
        (Self { centres: [x.to_array(), y.to_array()], sizes: sizes.to_array() }, pixels)
    }

    /// The subpixels from a block's point to the lower left corner of each of its pixels.
    #[inline(always)]
    fn offsets<S: Simd>(&self, simd: S, block: Entry) -> [Ints<S>; 2] {
        let [x, y] = block.pixels(simd);
        [x * PIXEL - self.centres[0][block.lane()], y * PIXEL - self.centres[1][block.lane()]]
    }
}

/// A square of the unrounded size, which like a polygon holds its left and bottom edges.
#[inline(always)]
pub fn sprites<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, lists: &mut Lists, output: &mut Output) {
    let ((centred, pixels), fades) = (Centred::new(simd, style, points, output), points.words[2].to_array());
    let samples: &[_] = if style.antialiasing == Antialiasing::None { &[[PIXEL / 2; 2]] } else { &SAMPLE_POSITIONS };
    let scales = (floats(simd, 1.0) / to_floats(points.words[1])).to_array();
    for block in lists.blocks.fill(pixels, points.primitives.len(), 16, &()) {
        let ([x, y], lane, mut mask): (_, _, SampleMask) = (centred.offsets(simd, block), block.lane(), 0);
        let size = centred.sizes[lane];
        for (sample, [sample_x, sample_y]) in samples.iter().enumerate() {
            let (across, up) = (x + (sample_x + size / 2), y + (sample_y + size / 2));
            mask |= across.cast_unsigned().max(up.cast_unsigned()).simd_lt(size as u32).to_bitmask() << (16 * sample);
        }
        output.weights()[0].set(to_floats(x + PIXEL / 2) * scales[lane] + 0.5);
        output.weights()[1].set(to_floats(y + PIXEL / 2) * -scales[lane] + 0.5);
        output.values().set(ints(simd, fades[lane]));
        output.emit(lane, block.place(), mask);
    }
}

#[inline(always)]
pub fn multisampled<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, lists: &mut Lists, output: &mut Output) {
    let ((centred, pixels), fades) = (Centred::new(simd, style, points, output), points.words[2].to_array());
    for block in lists.blocks.fill(pixels, points.primitives.len(), 16, &()) {
        let ([x, y], lane, mut mask): (_, _, SampleMask) = (centred.offsets(simd, block), block.lane(), 0);
        let radius = centred.sizes[lane] as f32 / 2.0;
        for (sample, [sample_x, sample_y]) in SAMPLE_POSITIONS.into_iter().enumerate() {
            let (across, up) = (to_floats(x + sample_x), to_floats(y + sample_y));
            mask |= (across * across + up * up).simd_lt(radius * radius).to_bitmask() << (16 * sample);
        }
        output.values().set(ints(simd, fades[lane]));
        output.emit(lane, block.place(), mask);
    }
}
