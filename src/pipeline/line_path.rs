//! Where a line runs, and which columns the diamond-exit rule (3.4.1) gives it.

use super::{PIXEL, SUBPIXEL_BITS};
use crate::simd::*;

/// Lines end within this many pixels of the origin, so that a float can tell their row in a tile to well within a pixel.
pub const LINE_GUARD_BAND: i32 = 1 << 19;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LineStipple {
    pub pattern: u16,
    pub factor: u16,
}

impl LineStipple {
    /// The counter's range.
    pub fn period(self) -> i32 {
        16 * i32::from(self.factor)
    }
}

/// Clipping leaves the ends where they are, so that it cannot move the pixels that remain.
#[derive(Clone, Copy)]
pub struct LinePath {
    /// In subpixels.
    pub ends: [[i32; 2]; 2],
    /// The part that clipping leaves, from 0 to 1. The line's vertices stand at its ends.
    pub visible: [f64; 2],
    /// The stipple counter at the first end.
    pub stipple_counter: i32,
}

impl LinePath {
    #[inline(always)]
    pub fn whole(ends: [[i32; 2]; 2]) -> Self {
        Self { ends, visible: [0.0, 1.0], stipple_counter: 0 }
    }

    #[inline(always)]
    pub fn step(&self) -> [i32; 2] {
        let [start, end] = self.ends;
        [end[0] - start[0], end[1] - start[1]]
    }

    /// In pixels.
    #[inline(always)]
    pub fn length(&self) -> f64 {
        let [x, y] = self.step();
        (f64::from(x) * f64::from(x) + f64::from(y) * f64::from(y)).sqrt() / f64::from(PIXEL)
    }

    /// The columns of an aliased line `width` subpixels wide.
    pub fn column_count(&self, width: i32) -> i32 {
        let [[x0, y0], [x1, y1]] = self.ends;
        dispatch!(simd => {
            let ends = [[ints(simd, x0), ints(simd, y0)], [ints(simd, x1), ints(simd, y1)]];
            let [first, end] = AliasedLines::new(ends, width).columns();
            (end - first)[0].max(0)
        })
    }
}

/// Sixteen thin lines, whose fragments are the lowest of each column of wider ones (3.4.2). Their coordinates are along
/// the major axis and then the minor one, and a column lies across the major axis.
#[derive(Clone, Copy)]
pub struct AliasedLines<S: Simd> {
    pub is_x_major: Mask<S>,
    pub start: [Ints<S>; 2],
    pub step: [Ints<S>; 2],
}

impl<S: Simd> AliasedLines<S> {
    /// Everything is in subpixels.
    #[inline(always)]
    pub fn new([[x, y], end]: [[Ints<S>; 2]; 2], width: i32) -> Self {
        let (dx, dy) = (end[0] - x, end[1] - y);
        let is_x_major = dx.abs().simd_ge(dy.abs());
        let start = [is_x_major.select(x, y), is_x_major.select(y, x) - (width - PIXEL) / 2];
        Self { is_x_major, start, step: [is_x_major.select(dx, dy), is_x_major.select(dy, dx)] }
    }

    /// The lowest column, and the one past the highest.
    #[inline(always)]
    pub fn columns(&self) -> [Ints<S>; 2] {
        let first = self.boundary(self.start);
        let last = self.boundary([self.start[0] + self.step[0], self.start[1] + self.step[1]]);
        let is_forward = self.step[0].simd_gt(0);
        [is_forward.select(first, last), is_forward.select(last, first)]
    }

    /// The column edge between the diamonds that a line has left on reaching a point and those that it has not.
    #[inline(always)]
    fn boundary(&self, [major, minor]: [Ints<S>; 2]) -> Ints<S> {
        // The rule moves the line by (-epsilon, -epsilon squared), so a point on a pixel's edge is in the lower one,
        // and a point on a diamond's edge is inside only if it is right of the centre.
        let (along, across) =
            (((major - 1) & (PIXEL - 1)) + (1 - PIXEL / 2), ((minor - 1) & (PIXEL - 1)) + (1 - PIXEL / 2));
        let (distance, is_right) = (along.abs() + across.abs(), self.is_x_major.select(along, across).simd_gt(0));
        let is_in_diamond = is_right.select(distance - 1, distance).simd_lt(PIXEL / 2);
        let column = (major - 1) >> SUBPIXEL_BITS;
        is_in_diamond.select(-self.step[0], along).simd_gt(0).select(column + 1, column)
    }
}
