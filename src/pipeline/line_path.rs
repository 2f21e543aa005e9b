//! Where a line runs, and which columns the diamond-exit rule (3.4.1) gives it.

use std::ops::Range;

use super::{PIXEL, SUBPIXEL_BITS};

/// Lines end within this many pixels of the origin, so that three columns' rise fits 32 bits.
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

    /// The thin line whose fragments are the lowest of each column of an aliased line `width` subpixels wide (3.4.2).
    #[inline(always)]
    pub fn aliased(&self, width: i32) -> AliasedLine {
        let ([x, y], [dx, dy]) = (self.ends[0], self.step());
        let is_x_major = dx.abs() >= dy.abs();
        let ([major, minor], step) = if is_x_major { ([x, y], [dx, dy]) } else { ([y, x], [dy, dx]) };
        AliasedLine { is_x_major, start: [major, minor - (width - PIXEL) / 2], step }
    }
}

/// Its coordinates are along the major axis and then the minor one. A column lies across the major axis.
#[derive(Clone, Copy)]
pub struct AliasedLine {
    pub is_x_major: bool,
    pub start: [i32; 2],
    pub step: [i32; 2],
}

impl AliasedLine {
    /// The line crosses one diamond in each column, so only its ends need the rule itself.
    #[inline(always)]
    pub fn columns(&self) -> Range<i32> {
        let first = self.boundary(self.start);
        let last = self.boundary([self.start[0] + self.step[0], self.start[1] + self.step[1]]);
        if self.step[0] > 0 { first..last } else { last..first }
    }

    /// The column edge between the diamonds that the line has left on reaching `point` and those that it has not.
    #[inline(always)]
    fn boundary(&self, [major, minor]: [i32; 2]) -> i32 {
        // The rule moves the line by (-epsilon, -epsilon squared), so a point on a pixel's edge is in the lower one,
        // and a point on a diamond's edge is inside only if it is right of the centre.
        let (along, across) =
            (((major - 1) & (PIXEL - 1)) + 1 - PIXEL / 2, ((minor - 1) & (PIXEL - 1)) + 1 - PIXEL / 2);
        let is_right = if self.is_x_major { along > 0 } else { across > 0 };
        let is_in_diamond = along.abs() + across.abs() - i32::from(is_right) < PIXEL / 2;
        let is_above_diamond = (is_in_diamond & (self.step[0] < 0)) | (!is_in_diamond & (along > 0));
        ((major - 1) >> SUBPIXEL_BITS) + i32::from(is_above_diamond)
    }
}
