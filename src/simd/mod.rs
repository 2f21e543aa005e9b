//! Sixteen lanes at a time, whatever the CPU: a block of 4x4 pixels, or sixteen vertices.
//!
//! A kernel is an `#[inline(always)]` function generic over [`Simd`], entered through [`dispatch`]. It must give the
//! same bits at every level, so it uses no fused multiply-add and no approximate reciprocal. It avoids closures and
//! iterator adaptors around vector code, because one that the compiler does not inline runs at the baseline level.

mod color;
mod functions;
mod intrinsics;
mod level;
mod memory;
mod windows;

use bytemuck::{Pod, Zeroable};
use fearless_simd::f32x4;
pub use fearless_simd::prelude::*;

pub use color::*;
pub use functions::*;
pub use intrinsics::*;
pub(crate) use level::dispatch;
pub use level::{Level, level};
pub use memory::*;
pub use windows::Windows;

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
    pub fn ints<S: Simd>(&self, simd: S) -> Ints<S> {
        self.pixels(simd).bitcast()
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
    mask.bits() as u16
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

#[inline(always)]
pub fn quarters<S: Simd>(values: Floats<S>) -> [f32x4<S>; 4] {
    let (low, high) = values.split();
    let ((a, b), (c, d)) = (low.split(), high.split());
    [a, b, c, d]
}

#[inline(always)]
pub fn join<S: Simd>([a, b, c, d]: [f32x4<S>; 4]) -> Floats<S> {
    a.combine(b).combine(c.combine(d))
}

/// Sixteen vectors as a vector for each component.
#[inline(always)]
pub fn to_components<S: Simd>(simd: S, vectors: &[Vec4; LANES]) -> [Floats<S>; 4] {
    let mut rows = [floats(simd, 0.0); 4];
    for (number, row) in rows.iter_mut().enumerate() {
        let mut parts = quarters(*row);
        for (quarter, part) in parts.iter_mut().enumerate() {
            *part = f32x4::load_array_ref(simd, &vectors[4 * quarter + number]);
        }
        *row = join(parts);
    }
    transpose_quarters(rows)
}

#[inline(always)]
pub fn from_components<S: Simd>(components: [Floats<S>; 4]) -> [Vec4; LANES] {
    let mut vectors = [Vec4::default(); LANES];
    for (number, row) in transpose_quarters(components).into_iter().enumerate() {
        for (quarter, part) in quarters(row).into_iter().enumerate() {
            part.store_array(&mut vectors[4 * quarter + number]);
        }
    }
    vectors
}
