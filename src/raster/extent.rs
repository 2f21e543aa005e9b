//! Which pixels a primitive may cover. The answers err only towards more.

use super::image;
use super::sixteen::{Rects, Sixteen};
use crate::image::TILE_SIZE;
use crate::pipeline::{Antialiasing, INTERIOR_EDGE, PIXEL, PrimitiveData, SUBPIXEL_BITS, Shape, Style};
use crate::simd::*;

/// The pixels whose centres lie in a box of subpixels that holds `points`, grown by `margin`.
#[inline(always)]
pub(super) fn pixels_around<S: Simd, const N: usize>(points: [[Ints<S>; 2]; N], margin: Ints<S>) -> Rects<S> {
    let (mut low, mut high) = (points[0], points[0]);
    for axis in 0..2 {
        for point in &points[1..] {
            (low[axis], high[axis]) = (low[axis].min(point[axis]), high[axis].max(point[axis]));
        }
        low[axis] = (low[axis] - margin + (PIXEL / 2 - 1)) >> SUBPIXEL_BITS;
        high[axis] = (high[axis] + margin + PIXEL / 2) >> SUBPIXEL_BITS;
    }
    Rects { low, high }
}

/// How far outside a shape a pixel's centre may lie, along each axis, while the pixel still has a fragment.
#[inline(always)]
pub(super) fn slack<S: Simd>(simd: S, style: &Style) -> Ints<S> {
    ints(simd, if style.antialiasing == Antialiasing::None { 0 } else { PIXEL / 2 })
}

/// The farthest along either axis that a fragment's centre lies from a line. Two subpixels allow for the snapping of
/// clipped ends.
#[inline(always)]
pub(super) fn line_reach(style: &Style) -> i32 {
    style.width / 2 + PIXEL / 2 + 2
}

/// In the window.
#[inline(always)]
pub fn bounds<S: Simd>(simd: S, style: &Style, sixteen: Sixteen<S>) -> Rects<S> {
    match style.shape {
        Shape::Point => pixels_around([sixteen.xy(0)], (sixteen.words[1] >> 1) + slack(simd, style)),
        Shape::Dot => sixteen.squares(style.width, [0, 0]),
        Shape::Line => pixels_around([sixteen.xy(0), sixteen.xy(1)], ints(simd, line_reach(style))),
        Shape::Triangle => pixels_around([sixteen.xy(0), sixteen.xy(1), sixteen.xy(2)], slack(simd, style)),
        Shape::Pixels(_) => {
            let mut sides = [[0; LANES]; 4];
            for (lane, primitive) in sixteen.primitives.iter().enumerate().take(LANES) {
                let pixels = image::bounds(&sixteen.data.rectangles[primitive.words[1] as usize]);
                [sides[0][lane], sides[1][lane], sides[2][lane], sides[3][lane]] =
                    [pixels.left, pixels.bottom, pixels.right, pixels.top];
            }
            let [left, bottom, right, top] = sides;
            Rects {
                low: [left.simd_into(simd), bottom.simd_into(simd)],
                high: [right.simd_into(simd), top.simd_into(simd)],
            }
        }
    }
}

/// Whether a primitive whose bounds hold the tile at `origin` may have fragments in it.
pub fn may_touch(style: &Style, data: &PrimitiveData, words: [u32; 3], origin: [i32; 2]) -> bool {
    let half = TILE_SIZE * PIXEL / 2;
    let centre = [origin[0] * PIXEL + half, origin[1] * PIXEL + half];
    let side = |from: [i32; 2], to: [i32; 2]| {
        i64::from(to[0] - from[0]) * i64::from(centre[1] - from[1])
            - i64::from(to[1] - from[1]) * i64::from(centre[0] - from[0])
    };
    let reach = |from: [i32; 2], to: [i32; 2], margin: i32| {
        i64::from((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) * i64::from(half + margin)
    };
    match style.shape {
        Shape::Line => {
            let [start, end] = data.path(words).ends;
            side(start, end).abs() <= reach(start, end, line_reach(style))
        }
        Shape::Triangle => {
            let [a, b, c] = words.map(|word| data.xy(word & !INTERIOR_EDGE));
            [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| side(from, to) >= -reach(from, to, 0))
        }
        Shape::Point | Shape::Dot | Shape::Pixels(_) => true,
    }
}
