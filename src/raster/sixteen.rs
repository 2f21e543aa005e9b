//! Up to sixteen primitives, one in each lane.

use crate::math::Rect;
use crate::pipeline::{INTERIOR_EDGE, PIXEL, Primitive, PrimitiveData};
use crate::simd::*;

/// The lanes past the last primitive repeat the first.
#[derive(Clone, Copy)]
pub struct Sixteen<'a, S: Simd> {
    pub primitives: &'a [Primitive],
    pub data: &'a PrimitiveData,
    pub words: [Ints<S>; 3],
}

impl<'a, S: Simd> Sixteen<'a, S> {
    #[inline(always)]
    pub fn new(simd: S, primitives: &'a [Primitive], data: &'a PrimitiveData) -> Self {
        let mut padded;
        let all = match primitives.first_chunk::<LANES>() {
            Some(all) => all,
            None => {
                padded = [primitives[0]; LANES];
                padded[..primitives.len()].copy_from_slice(primitives);
                &padded
            }
        };
        let [first, second, third, _] = to_components(simd, bytemuck::cast_ref(all));
        Self { primitives, data, words: [first.bitcast(), second.bitcast(), third.bitcast()] }
    }

    /// In the window's subpixels.
    #[inline(always)]
    pub fn xy(&self, vertex: usize) -> [Ints<S>; 2] {
        let (slots, first) =
            (bytemuck::cast_slice(&self.data.slots), (self.words[vertex] & !INTERIOR_EDGE as i32) << 2);
        let [[x, y]] = gather_pairs(slots, first, 0);
        [x.cast_signed(), y.cast_signed()]
    }

    /// The pixels of dots, from `origin`.
    #[inline(always)]
    pub fn squares(&self, width: i32, origin: [i32; 2]) -> Rects<S> {
        let (left, bottom) = ((self.words[0] << 16 >> 16) - origin[0], (self.words[0] >> 16) - origin[1]);
        Rects { low: [left, bottom], high: [left + width / PIXEL, bottom + width / PIXEL] }
    }

    /// In the subpixels of the tile that starts at pixel `origin`.
    #[inline(always)]
    pub fn local_xy(&self, vertex: usize, origin: [i32; 2]) -> [Ints<S>; 2] {
        let [x, y] = self.xy(vertex);
        [x - origin[0] * PIXEL, y - origin[1] * PIXEL]
    }
}

/// A rectangle in each lane.
#[derive(Clone, Copy)]
pub struct Rects<S: Simd> {
    pub low: [Ints<S>; 2],
    /// Just past the last column and row.
    pub high: [Ints<S>; 2],
}

impl<S: Simd> Rects<S> {
    #[inline(always)]
    pub fn within(self, area: Rect) -> Self {
        let Self { low: [left, bottom], high: [right, top] } = self;
        Self { low: [left.max(area.left), bottom.max(area.bottom)], high: [right.min(area.right), top.min(area.top)] }
    }

    #[inline(always)]
    pub fn have_area(self) -> Mask<S> {
        self.low[0].simd_lt(self.high[0]) & self.low[1].simd_lt(self.high[1])
    }

    /// The cells of a grid of `1 << shift` pixels that each touches; none for one that is empty.
    #[inline(always)]
    pub fn cells(self, shift: u32) -> Self {
        let (zero, has_area, round_up) = (ints(self.low[0].simd, 0), self.have_area(), (1 << shift) - 1);
        let mut cells = self;
        for axis in 0..2 {
            cells.low[axis] = has_area.select(self.low[axis] >> shift, zero);
            cells.high[axis] = has_area.select((self.high[axis] + round_up) >> shift, zero);
        }
        cells
    }

    #[inline(always)]
    pub fn size(self) -> [Ints<S>; 2] {
        [self.high[0] - self.low[0], self.high[1] - self.low[1]]
    }

    #[inline(always)]
    pub fn to_arrays(self) -> RectArrays {
        RectArrays([self.low[0].to_array(), self.low[1].to_array(), self.high[0].to_array(), self.high[1].to_array()])
    }
}

/// [`Rects`] in memory, to be taken a lane at a time.
pub struct RectArrays([[i32; LANES]; 4]);

impl RectArrays {
    #[inline(always)]
    pub fn get(&self, lane: usize) -> Rect {
        let [left, bottom, right, top] = &self.0;
        Rect { left: left[lane], bottom: bottom[lane], right: right[lane], top: top[lane] }
    }
}
