//! Smooth lines (3.4.2) and multisample lines (3.4.4), which are rectangles.
//!
//! Work is in the line's own frame, in pixels: u runs along it from its start, and v to its left. There the rectangle
//! is upright and each pixel is a turned square.

use super::block_list::{Entry, Sieve};
use super::extent::{line_reach, pixels_around};
use super::{BlockList, Output, Sixteen};
use crate::pipeline::{LinePath, LineStipple, PIXEL, SAMPLE_POSITIONS, SampleMask, Style};
use crate::simd::*;

/// A little more than the farthest that a pixel reaches from its centre.
const PIXEL_REACH: f32 = 0.75;

/// Only a rectangle shorter than this can have both ends in one pixel.
const SHORT: f64 = 2.0 * PIXEL_REACH as f64;

/// Less than this is rounding error, in a pixel that the rectangle misses or only touches.
const LEAST_AREA: f32 = 3e-7;

#[derive(Clone, Copy, Default)]
struct Frame {
    cos: f64,
    sin: f64,
    half_width: f32,
}

impl Frame {
    #[inline(always)]
    fn turn(&self, x: f64, y: f64) -> [f64; 2] {
        [x * self.cos + y * self.sin, y * self.cos - x * self.sin]
    }

    #[inline(always)]
    fn turn_lanes<S: Simd>(&self, x: Floats<S>, y: Floats<S>) -> [Floats<S>; 2] {
        let (cos, sin) = (self.cos as f32, self.sin as f32);
        [x * cos + y * sin, y * cos - x * sin]
    }
}

/// A pixel's sides in the line's frame. One pair runs along (a, b) and the other along (-b, a); a quarter turn, which
/// leaves a square as it is, makes both a and b positive.
#[derive(Clone, Copy, Default)]
struct Square {
    a: f32,
    b: f32,
    half_a: f32,
    half_b: f32,
    inverse_a: f32,
    inverse_b: f32,
    half_width: f32,
}

impl Square {
    #[inline(always)]
    fn new(frame: &Frame) -> Self {
        let (cos, sin) = (frame.cos.abs().max(1e-12) as f32, frame.sin.abs().max(1e-12) as f32);
        let (a, b) = if frame.cos * frame.sin <= 0.0 { (cos, sin) } else { (sin, cos) };
        Self {
            a,
            b,
            half_a: a / 2.0,
            half_b: b / 2.0,
            inverse_a: 1.0 / a,
            inverse_b: 1.0 / b,
            half_width: frame.half_width,
        }
    }

    /// The area of the pixel centred on (u, v) that lies within the line's width and beyond u = 0. By Green's theorem
    /// it is the integral of u dv along the parts of the pixel's sides that lie there.
    #[inline(always)]
    fn area_beyond<S: Simd>(&self, u: Floats<S>, v: Floats<S>) -> Floats<S> {
        let Self { a, b, half_a, half_b, inverse_a, inverse_b, half_width } = *self;
        let (to_low, to_high) = (-v - half_width, -v + half_width);
        // Each side is followed from -1/2 to 1/2 about its middle, the way that v grows.
        let along_a = side::<S, true>(u + half_b, [to_low + half_a, to_high + half_a], [half_a, inverse_a, inverse_b])
            - side::<S, true>(u - half_b, [to_low - half_a, to_high - half_a], [half_a, inverse_a, inverse_b]);
        let along_b = side::<S, false>(u + half_a, [to_low - half_b, to_high - half_b], [half_b, inverse_b, inverse_a])
            - side::<S, false>(u - half_a, [to_low + half_b, to_high + half_b], [half_b, inverse_b, inverse_a]);
        along_a * b + along_b * a
    }

    /// The area within the rectangle that starts `past_start` before each pixel's centre and ends `to_end` after it.
    #[inline(always)]
    fn area<S: Simd>(&self, past_start: Floats<S>, to_end: Floats<S>, v: Floats<S>, length: f64) -> Floats<S> {
        let [u, v] = from_nearer_end(past_start, to_end, v);
        let area = self.area_beyond(u, v);
        if length >= SHORT { area } else { area - self.area_beyond((-past_start.max(to_end)).min(PIXEL_REACH), v) }
    }
}

/// The integral of u over the part of a pixel's side that is beyond u = 0 and between two values of v from its middle.
/// The last argument is half the change in u along the side, and the inverses of the changes in u and in v.
#[inline(always)]
fn side<S: Simd, const U_GROWS: bool>(
    middle: Floats<S>,
    [low, high]: [Floats<S>; 2],
    [half_u, inverse_u, inverse_v]: [f32; 3],
) -> Floats<S> {
    let (mut from, mut to) = ((low * inverse_v).max(-0.5), (high * inverse_v).min(0.5));
    match U_GROWS {
        true => from = from.max(-(middle * inverse_u)),
        false => to = to.min(middle * inverse_u),
    }
    let change = (from + to) * half_u;
    (to - from).max(0.0) * if U_GROWS { middle + change } else { middle - change }
}

/// The u and v after any half turn that takes the nearer end to the start.
#[inline(always)]
fn from_nearer_end<S: Simd>(past_start: Floats<S>, to_end: Floats<S>, v: Floats<S>) -> [Floats<S>; 2] {
    [past_start.min(to_end).min(PIXEL_REACH), past_start.simd_le(to_end).select(v, -v)]
}

/// The stretches of u that the stipple keeps, in cells a pixel long (3.4.2), as far as they matter to one block.
struct Dashes {
    stipple: Option<LineStipple>,
    counter: i32,
    rest: [f64; 2],
}

impl Iterator for Dashes {
    type Item = [f64; 2];

    #[inline(always)]
    fn next(&mut self) -> Option<[f64; 2]> {
        while self.rest[0] < self.rest[1] {
            let [from, end] = self.rest;
            let (mut to, mut is_drawn) = (end, true);
            if let Some(LineStipple { pattern, factor }) = self.stipple {
                let bit = (from as i32 + self.counter) / i32::from(factor);
                let ahead = pattern.rotate_right(bit as u32);
                is_drawn = ahead & 1 != 0;
                let alike = if is_drawn { ahead.trailing_ones() } else { ahead.trailing_zeros() };
                to = end.min(((bit + alike as i32) * i32::from(factor) - self.counter).into());
            }
            self.rest[0] = to;
            if is_drawn {
                return Some([from, to]);
            }
        }
        None
    }
}

/// The samples within the rectangle, which holds its start and its right side.
#[inline(always)]
fn sample_mask<S: Simd>(frame: &Frame, past_start: Floats<S>, to_end: Floats<S>, v: Floats<S>) -> SampleMask {
    let mut mask = 0;
    for (sample, [x, y]) in SAMPLE_POSITIONS.into_iter().enumerate() {
        let [du, dv] = frame.turn(f64::from(x) / f64::from(PIXEL) - 0.5, f64::from(y) / f64::from(PIXEL) - 0.5);
        let is_along = past_start.simd_ge(-du as f32) & to_end.simd_gt(du as f32);
        let is_across = v.simd_ge(-frame.half_width - dv as f32) & v.simd_lt(frame.half_width - dv as f32);
        mask |= (is_along & is_across).bits() << (16 * sample);
    }
    mask
}

#[derive(Clone, Copy, Default)]
struct Rectangle {
    frame: Frame,
    square: Square,
    /// The u and v of the centre of the tile's first pixel.
    first: [f64; 2],
    /// The u at which the visible part starts and ends. It is empty if the line has no length.
    visible: [f64; 2],
    weight_scale: f32,
    stipple_counter: i32,
}

impl Rectangle {
    #[inline(always)]
    fn new(path: &LinePath, width: i32, origin: [i32; 2]) -> Self {
        let (length, step, pixel) = (path.length(), path.step(), f64::from(PIXEL));
        let (cos, sin) =
            (f64::from(step[0]) / (length * pixel).max(1.0), f64::from(step[1]) / (length * pixel).max(1.0));
        let frame = Frame { cos, sin, half_width: width as f32 / (2 * PIXEL) as f32 };
        let offset = |axis: usize| f64::from(origin[axis] * PIXEL + PIXEL / 2 - path.ends[0][axis]) / pixel;
        let visible = [path.visible[0] * length, path.visible[1] * length];
        Self {
            frame,
            square: Square::new(&frame),
            first: frame.turn(offset(0), offset(1)),
            visible,
            weight_scale: 1.0 / (visible[1] - visible[0]) as f32,
            stipple_counter: path.stipple_counter,
        }
    }

    /// The u and v of a point of the tile, from the centre of its first pixel.
    #[inline(always)]
    fn locate(&self, x: f64, y: f64) -> [f64; 2] {
        let [u, v] = self.frame.turn(x, y);
        [self.first[0] + u, self.first[1] + v]
    }

    /// The u of a block's first pixel, that of each pixel from there, and the v of each.
    #[inline(always)]
    fn locate_block<S: Simd>(&self, simd: S, block: Entry) -> (f64, Floats<S>, Floats<S>) {
        let ([column, row], [x, y]) = (block.column_and_row(), block_offsets(simd));
        let [u, v] = self.locate(f64::from(4 * column), f64::from(4 * row));
        let [lane_u, lane_v] = self.frame.turn_lanes(to_floats(x), to_floats(y));
        (u, lane_u, lane_v + v as f32)
    }

    /// For any stipple and length.
    #[inline(always)]
    fn draw_block<S: Simd, const MULTISAMPLED: bool>(
        &self,
        simd: S,
        stipple: Option<LineStipple>,
        block: Entry,
        output: &mut Output,
    ) {
        let ((u, lane_u, v), [from, to]) = (self.locate_block(simd, block), self.visible);
        let rest = if stipple.is_some() { [from.max(u - 6.0), to.min(u + 6.0)] } else { [from, to] };
        let (mut coverage, mut mask) = (floats(simd, 0.0), 0);
        for [from, to] in (Dashes { stipple, counter: self.stipple_counter, rest }) {
            let (past_start, to_end) = (lane_u + (u - from) as f32, -lane_u + (to - u) as f32);
            if MULTISAMPLED {
                mask |= sample_mask(&self.frame, past_start, to_end, v);
            } else {
                coverage += self.square.area(past_start, to_end, v, to - from);
            }
        }
        if !MULTISAMPLED {
            output.values().set(coverage);
            mask = coverage.simd_gt(LEAST_AREA).bits();
        }
        output.weights()[0].set((lane_u + (u - from) as f32) * self.weight_scale);
        output.emit(block.lane(), block.place(), mask);
    }
}

impl<S: Simd> Sieve<S> for [Rectangle; LANES] {
    #[inline(always)]
    fn candidates(&self, simd: S, lane: usize, row: i32) -> u16 {
        let Rectangle { frame, square, visible: [from, to], .. } = &self[lane];
        let [u, v] = self[lane].locate(1.5, f64::from(4 * row) + 1.5);
        let [column_u, column_v] = frame.turn_lanes(to_floats(lane_numbers(simd) * 4), floats(simd, 0.0));
        // From a block's centre to its corners, and a little for rounding.
        let reach = 2.0 * (square.a + square.b) + 0.01;
        let is_beside = (column_u + (u - from) as f32).simd_gt(-reach) & (column_u + (u - to) as f32).simd_lt(reach);
        bits(is_beside & (column_v + v as f32).abs().simd_lt(frame.half_width + reach))
    }
}

#[inline(always)]
pub fn rasterize<S: Simd, const MULTISAMPLED: bool>(
    simd: S,
    style: &Style,
    lines: Sixteen<S>,
    blocks: &mut BlockList,
    output: &mut Output,
) {
    let (mut rectangles, stipple) = ([Rectangle::default(); LANES], style.line_stipple);
    for (rectangle, primitive) in rectangles.iter_mut().zip(lines.primitives) {
        *rectangle = Rectangle::new(&lines.data.path(primitive.words), style.width, output.origin);
    }
    let ends = [lines.local_xy(0, output.origin), lines.local_xy(1, output.origin)];
    let pixels = pixels_around(ends, ints(simd, line_reach(style))).within(output.area);
    let blocks = blocks.fill(pixels, lines.primitives.len(), 2, &rectangles);
    if MULTISAMPLED || stipple.is_some() {
        for &block in blocks {
            rectangles[block.lane()].draw_block::<S, MULTISAMPLED>(simd, stipple, block, output);
        }
        return;
    }
    // In one loop, the chain from a block's place to its coverage is too long for the next block's to overlap it.
    let mut located = [[Lanes::default(); 3]; LANES];
    for blocks in blocks.chunks(LANES) {
        for (&block, [near_u, near_v, weights]) in blocks.iter().zip(&mut located) {
            let rectangle = &rectangles[block.lane()];
            let ((u, lane_u, v), [from, to]) = (rectangle.locate_block(simd, block), rectangle.visible);
            let past_start = lane_u + (u - from) as f32;
            let [u, v] = from_nearer_end(past_start, -lane_u + (to - u) as f32, v);
            near_u.set(u);
            near_v.set(v);
            weights.set(past_start * rectangle.weight_scale);
        }
        for (&block, [u, v, weights]) in blocks.iter().zip(&located) {
            let rectangle = &rectangles[block.lane()];
            if rectangle.visible[1] - rectangle.visible[0] < SHORT {
                std::hint::cold_path();
                rectangle.draw_block::<S, false>(simd, None, block, output);
                continue;
            }
            let coverage = rectangle.square.area_beyond(u.floats(simd), v.floats(simd));
            output.values().set(coverage);
            output.weights()[0] = *weights;
            output.emit(block.lane(), block.place(), coverage.simd_gt(LEAST_AREA).bits());
        }
    }
}
