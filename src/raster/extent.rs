//! Which pixels of the window a primitive may cover, for binning. The answers err only towards more.

use super::image;
use crate::image::TILE_SIZE;
use crate::math::Rect;
use crate::pipeline::{Antialiasing, INTERIOR_EDGE, PIXEL, PrimitiveData, SUBPIXEL_BITS, Shape, Style};

/// The pixels whose centres lie in a box of subpixels that holds `points`, grown by `margin`.
#[inline(always)]
pub(super) fn pixels_around<const N: usize>(points: [[i32; 2]; N], margin: i32) -> Rect {
    let (mut low, mut high) = (points[0], points[0]);
    for [x, y] in points {
        (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
    }
    Rect {
        left: (low[0] - margin + PIXEL / 2 - 1) >> SUBPIXEL_BITS,
        bottom: (low[1] - margin + PIXEL / 2 - 1) >> SUBPIXEL_BITS,
        right: (high[0] + margin + PIXEL / 2) >> SUBPIXEL_BITS,
        top: (high[1] + margin + PIXEL / 2) >> SUBPIXEL_BITS,
    }
}

/// How far outside a shape a pixel's centre may lie, along each axis, while the pixel still has a fragment.
#[inline(always)]
pub(super) fn slack(antialiasing: Antialiasing) -> i32 {
    if antialiasing == Antialiasing::None { 0 } else { PIXEL / 2 }
}

#[inline(always)]
pub(super) fn corners(data: &PrimitiveData, [a, b, c]: [u32; 3]) -> [[i32; 2]; 3] {
    [data.xy(a & !INTERIOR_EDGE), data.xy(b & !INTERIOR_EDGE), data.xy(c & !INTERIOR_EDGE)]
}

/// `shape` is the style's, given apart so that a caller's loop can make it a constant.
#[inline(always)]
pub fn bounds(shape: Shape, style: &Style, data: &PrimitiveData, words: [u32; 3]) -> Rect {
    match shape {
        Shape::Point => pixels_around([data.xy(words[0])], words[1] as i32 / 2 + slack(style.antialiasing)),
        Shape::Line => pixels_around([data.xy(words[0]), data.xy(words[1])], line_reach(style)),
        Shape::Triangle => pixels_around(corners(data, words), slack(style.antialiasing)),
        Shape::Pixels(_) => image::bounds(&data.rectangles[words[1] as usize]),
    }
}

/// The farthest that a fragment's centre lies from a line. Two subpixels allow for the snapping of clipped ends.
#[inline(always)]
fn line_reach(style: &Style) -> i32 {
    style.line_width / 2 + PIXEL * 3 / 4 + 2
}

/// Whether a primitive whose bounds hold the tile at `origin` may have fragments in it.
pub fn may_touch(style: &Style, data: &PrimitiveData, words: [u32; 3], origin: [i32; 2]) -> bool {
    let half = TILE_SIZE * PIXEL / 2;
    let centre = [origin[0] * PIXEL + half, origin[1] * PIXEL + half];
    let side = |from: [i32; 2], to: [i32; 2], point: [i32; 2]| {
        i64::from(to[0] - from[0]) * i64::from(point[1] - from[1])
            - i64::from(to[1] - from[1]) * i64::from(point[0] - from[0])
    };
    let reach = |from: [i32; 2], to: [i32; 2], margin: i32| {
        i64::from((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) * i64::from(half + margin)
    };
    match style.shape {
        Shape::Line => {
            let [start, end] = data.path(words).ends;
            side(start, end, centre).abs() <= reach(start, end, line_reach(style))
        }
        Shape::Triangle => {
            let [a, b, c] = corners(data, words);
            [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| side(from, to, centre) >= -reach(from, to, 0))
        }
        Shape::Point | Shape::Pixels(_) => true,
    }
}
