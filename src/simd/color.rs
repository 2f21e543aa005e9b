//! Arithmetic on RGBA8 colours, in which 255 is one and every result is rounded to nearest.

use fearless_simd::{f32x4, u8x64, u16x32, u32x4};

use super::*;

pub const ALPHA_BITS: u32 = 0xFF00_0000;

/// Two channels of each pixel, in 16 bits each.
pub type Words<S> = u16x32<S>;

/// Red with blue, and green with alpha.
#[inline(always)]
pub fn widen<S: Simd>(colors: Pixels<S>) -> [Words<S>; 2] {
    let words: Words<S> = colors.bitcast();
    [words & 0xFF, words >> 8]
}

/// No channel may exceed 255.
#[inline(always)]
pub fn narrow<S: Simd>([red_blue, green_alpha]: [Words<S>; 2]) -> Pixels<S> {
    (red_blue | green_alpha << 8).bitcast()
}

/// A number below 2^16 for each pixel, in both of its words.
#[inline(always)]
pub fn doubled<S: Simd>(values: Pixels<S>) -> Words<S> {
    (values | values << 16).bitcast()
}

/// Each pixel's alpha in all its channels.
#[inline(always)]
pub fn widen_alpha<S: Simd>(colors: Pixels<S>) -> [Words<S>; 2] {
    [doubled(colors >> 24); 2]
}

/// The bits of `chosen` that are in `selection`, and the rest of `other`.
#[inline(always)]
pub fn merge_bits<S: Simd>(selection: u32, chosen: Pixels<S>, other: Pixels<S>) -> Pixels<S> {
    chosen & selection | other & !selection
}

#[inline(always)]
pub fn add_colors<S: Simd>(a: Pixels<S>, b: Pixels<S>) -> Pixels<S> {
    a.bitcast::<u8x64<S>>().saturating_add(b.bitcast::<u8x64<S>>()).bitcast()
}

/// [`pack_channels`] for one colour, whose channels are within range.
#[inline(always)]
pub fn pack_one<S: Simd>(simd: S, color: &Vec4) -> u32 {
    let channels: u32x4<S> = (f32x4::load_array_ref(simd, color) + ROUNDER).bitcast();
    let words = channels.narrow(channels);
    words.narrow(words).bitcast::<u32x4<S>>()[0]
}
