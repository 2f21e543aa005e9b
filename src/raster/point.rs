//! Points whose fragments are whole pixels or samples: aliased ones (3.3.1), sprites, and multisample discs (3.3.3).

use super::block_list::Entry;
use super::extent::{pixels_around, slack};
use super::sixteen::{Rects, Sixteen};
use super::{BlockList, Output};
use crate::image::spots;
use crate::pipeline::{Antialiasing, PIXEL, SAMPLE_POSITIONS, SUBPIXEL_BITS, SampleMask, Style, first_pixel};
use crate::simd::*;

#[inline(always)]
pub fn aliased<S: Simd>(simd: S, _: &Style, points: Sixteen<S>, blocks: &mut BlockList, output: &mut Output) {
    let ([x, y], width) = (points.local_xy(0, output.origin), points.words[1]);
    let (left, bottom, size) = (first_pixel(x, width), first_pixel(y, width), width >> SUBPIXEL_BITS);
    let squares = Rects { low: [left, bottom], high: [left + size, bottom + size] };
    let sides = Squares::new(squares);
    for &block in blocks.fill(squares.within(output.area), points.primitives.len(), 16, &()) {
        output.emit(block.lane(), block.place(), sides.mask(simd, block));
    }
}

/// Every block has the first owner, since a dot's fragments carry all that there is to know.
#[inline(always)]
pub fn wide_dots<S: Simd>(simd: S, style: &Style, dots: Sixteen<S>, blocks: &mut BlockList, output: &mut Output) {
    let squares = dots.squares(style.width, output.origin);
    let (sides, depths, colors) = (Squares::new(squares), dots.words[1].to_array(), dots.words[2].to_array());
    for &block in blocks.fill(squares.within(output.area), dots.primitives.len(), 16, &()) {
        output.weights()[0].set(ints(simd, depths[block.lane()]));
        output.values().set(ints(simd, colors[block.lane()]));
        output.emit(0, block.place(), sides.mask(simd, block));
    }
}

/// A lane for each dot, which binning has kept to the tile's area. A block ends where a pixel comes again.
#[inline(always)]
pub fn single_dots<S: Simd>(_: S, style: &Style, dots: Sixteen<S>, _: &mut BlockList, output: &mut Output) {
    let [x, y] = dots.squares(style.width, output.origin).low;
    let (spots, count, mut start) = (spots(x, y), dots.primitives.len().min(LANES), 0);
    let each = Spilled::new(spots.cast_unsigned());
    while start < count {
        let (mut lanes, mut taken): (SampleMask, _) = (0, 0);
        while start < count && taken >> start & 1 == 0 {
            taken |= spots.simd_eq(each.get(start % LANES) as i32).bits();
            lanes |= 1 << start;
            start += 1;
        }
        output.spots().set(spots);
        output.weights()[0].set(dots.words[1]);
        output.values().set(dots.words[2]);
        output.emit(0, 0, lanes);
    }
}

struct Squares {
    corners: [[i32; LANES]; 2],
    sizes: [i32; LANES],
}

impl Squares {
    #[inline(always)]
    fn new<S: Simd>(squares: Rects<S>) -> Self {
        Self { corners: [squares.low[0].to_array(), squares.low[1].to_array()], sizes: squares.size()[0].to_array() }
    }

    #[inline(always)]
    fn mask<S: Simd>(&self, simd: S, block: Entry) -> SampleMask {
        let ([x, y], lane) = (block.pixels(simd), block.lane());
        let farther = (x - self.corners[0][lane]).cast_unsigned().max((y - self.corners[1][lane]).cast_unsigned());
        farther.simd_lt(self.sizes[lane] as u32).bits()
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
pub fn sprites<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, blocks: &mut BlockList, output: &mut Output) {
    let ((centred, pixels), fades) = (Centred::new(simd, style, points, output), points.words[2].to_array());
    let samples: &[_] = if style.antialiasing == Antialiasing::None { &[[PIXEL / 2; 2]] } else { &SAMPLE_POSITIONS };
    let scales = (floats(simd, 1.0) / to_floats(points.words[1])).to_array();
    for &block in blocks.fill(pixels, points.primitives.len(), 16, &()) {
        let ([x, y], lane, mut mask): (_, _, SampleMask) = (centred.offsets(simd, block), block.lane(), 0);
        let size = centred.sizes[lane];
        for (sample, [sample_x, sample_y]) in samples.iter().enumerate() {
            let (across, up) = (x + (sample_x + size / 2), y + (sample_y + size / 2));
            mask |= across.cast_unsigned().max(up.cast_unsigned()).simd_lt(size as u32).bits() << (16 * sample);
        }
        output.weights()[0].set(to_floats(x + PIXEL / 2) * scales[lane] + 0.5);
        output.weights()[1].set(to_floats(y + PIXEL / 2) * -scales[lane] + 0.5);
        output.values().set(ints(simd, fades[lane]));
        output.emit(lane, block.place(), mask);
    }
}

#[inline(always)]
pub fn multisampled<S: Simd>(simd: S, style: &Style, points: Sixteen<S>, blocks: &mut BlockList, output: &mut Output) {
    let ((centred, pixels), fades) = (Centred::new(simd, style, points, output), points.words[2].to_array());
    for &block in blocks.fill(pixels, points.primitives.len(), 16, &()) {
        let ([x, y], lane, mut mask): (_, _, SampleMask) = (centred.offsets(simd, block), block.lane(), 0);
        let radius = centred.sizes[lane] as f32 / 2.0;
        for (sample, [sample_x, sample_y]) in SAMPLE_POSITIONS.into_iter().enumerate() {
            let (across, up) = (to_floats(x + sample_x), to_floats(y + sample_y));
            mask |= (across * across + up * up).simd_lt(radius * radius).bits() << (16 * sample);
        }
        output.values().set(ints(simd, fades[lane]));
        output.emit(lane, block.place(), mask);
    }
}
