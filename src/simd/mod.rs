//! Sixteen lanes at a time, whatever the CPU: a block of 4x4 pixels, or sixteen vertices.
//!
//! A kernel is an `#[inline(always)]` function generic over [`Simd`], entered through [`dispatch`]. It must give the
//! same bits at every level, so it uses no fused multiply-add and no approximate reciprocal. It avoids closures and
//! iterator adaptors around vector code, because one that the compiler does not inline runs at the baseline level.

mod color;
mod functions;
mod intrinsics;
mod level;

use bytemuck::{Pod, Zeroable};
pub use fearless_simd::prelude::*;

pub use color::*;
pub use functions::*;
pub use intrinsics::*;
pub(crate) use level::dispatch;
pub use level::{Level, level};

use crate::math::Vec4;

pub const LANES: usize = 16;

pub type Floats<S> = fearless_simd::f32x16<S>;
pub type Ints<S> = fearless_simd::i32x16<S>;
/// Colours as RGBA8, or other plain bits.
pub type Pixels<S> = fearless_simd::u32x16<S>;
pub type Mask<S> = fearless_simd::mask32x16<S>;

/// A vector at rest.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn pixels<S: Simd>(&self, simd: S) -> Pixels<S> {
        Pixels::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn floats<S: Simd>(&self, simd: S) -> Floats<S> {
        self.pixels(simd).bitcast()
    }

    #[inline(always)]
    pub fn set<S: Simd>(&mut self, vector: impl Bytes<Bytes = fearless_simd::u8x64<S>>) {
        vector.bitcast::<Pixels<S>>().store_array(&mut self.0);
    }
}

#[inline(always)]
pub fn floats<S: Simd>(simd: S, value: f32) -> Floats<S> {
    Floats::splat(simd, value)
}

#[inline(always)]
pub fn ints<S: Simd>(simd: S, value: i32) -> Ints<S> {
    Ints::splat(simd, value)
}

#[inline(always)]
pub fn pixels<S: Simd>(simd: S, value: u32) -> Pixels<S> {
    Pixels::splat(simd, value)
}

#[inline(always)]
pub fn mask<S: Simd>(simd: S, bits: u16) -> Mask<S> {
    Mask::from_bitmask(simd, bits.into())
}

#[inline(always)]
pub fn bits<S: Simd>(mask: Mask<S>) -> u16 {
    mask.to_bitmask() as u16
}

#[inline(always)]
pub fn lane_numbers<S: Simd>(simd: S) -> Ints<S> {
    Ints::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
}

/// The x and y of each lane within its block.
#[inline(always)]
pub fn block_offsets<S: Simd>(simd: S) -> [Ints<S>; 2] {
    [lane_numbers(simd) & 3, lane_numbers(simd) >> 2]
}

/// Gives each column of a block one of the values.
#[inline(always)]
pub fn by_column<S: Simd>(simd: S, values: &[i32; 4]) -> Ints<S> {
    Ints::block_splat(fearless_simd::i32x4::load_array_ref(simd, values))
}

/// Gives each row of a block one of the values.
#[inline(always)]
pub fn by_row<S: Simd>(simd: S, &[a, b, c, d]: &[i32; 4]) -> Ints<S> {
    Ints::load_array(simd, [a, a, a, a, b, b, b, b, c, c, c, c, d, d, d, d])
}

/// The change along x and along y within each 2x2 quarter of a block.
#[inline(always)]
pub fn differences<S: Simd>(values: Floats<S>) -> [Floats<S>; 2] {
    let simd = values.simd;
    let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = values.to_array();
    let right = Floats::load_array(simd, [b, b, d, d, f, f, h, h, j, j, l, l, n, n, p, p]);
    let left = Floats::load_array(simd, [a, a, c, c, e, e, g, g, i, i, k, k, m, m, o, o]);
    let upper = Floats::load_array(simd, [e, f, g, h, e, f, g, h, m, n, o, p, m, n, o, p]);
    let lower = Floats::load_array(simd, [a, b, c, d, a, b, c, d, i, j, k, l, i, j, k, l]);
    [right - left, upper - lower]
}

/// Sixteen vectors as a vector for each component.
#[inline(always)]
pub fn to_components<S: Simd>(simd: S, vectors: &[Vec4; LANES]) -> [Floats<S>; 4] {
    let quarters = vectors.as_flattened().as_chunks().0;
    let (xz_low, yw_low) = Floats::load_array_ref(simd, &quarters[0]).deinterleave(quarters[1]);
    let (xz_high, yw_high) = Floats::load_array_ref(simd, &quarters[2]).deinterleave(quarters[3]);
    let ((x, z), (y, w)) = (xz_low.deinterleave(xz_high), yw_low.deinterleave(yw_high));
    [x, y, z, w]
}

#[inline(always)]
pub fn from_components<S: Simd>([x, y, z, w]: [Floats<S>; 4]) -> [Vec4; LANES] {
    let ((xz_low, xz_high), (yw_low, yw_high)) = (x.interleave(z), y.interleave(w));
    let ((first, second), (third, fourth)) = (xz_low.interleave(yw_low), xz_high.interleave(yw_high));
    bytemuck::cast([first.to_array(), second.to_array(), third.to_array(), fourth.to_array()])
}
