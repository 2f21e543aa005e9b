//! The arithmetic and shuffles that `fearless_simd` lacks. Each function gives the same bits whichever instructions it finds.

#![allow(unsafe_code, reason = "intrinsics")]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::{u8x16, u8x64};

use super::*;

/// On AVX-512 or AVX2, returns the result of that level's form of an instruction that keeps within each quarter.
macro_rules! return_on_x86 {
    ($avx512:expr, $avx2:expr, $first:ident $(, $second:ident)? => $result:ty) => {
        #[cfg(target_arch = "x86_64")]
        {
            let simd = $first.simd;
            if simd.level().as_avx512().is_some() {
                // SAFETY: the token shows that the CPU has AVX-512.
                return unsafe { $avx512($first.into() $(, $second.into())?) }.simd_into(simd);
            }
            if simd.level().as_avx2().is_some() {
                // SAFETY: the token shows that the CPU has AVX2.
                let halves = unsafe {
                    [
                        $avx2($first.split().0.into() $(, $second.split().0.into())?),
                        $avx2($first.split().1.into() $(, $second.split().1.into())?),
                    ]
                };
                return Pixels::load_array(simd, bytemuck::cast(halves)).bitcast::<$result>();
            }
        }
    };
}

/// Rounds to nearest, for values up to 255 * 255.
#[inline(always)]
pub fn divide_by_255<S: Simd>(products: Words<S>) -> Words<S> {
    let (raised, _factor) = (products + 128, Words::splat(products.simd, 257));
    return_on_x86!(_mm512_mulhi_epu16, _mm256_mulhi_epu16, raised, _factor => Words<S>);
    (raised + (raised >> 8)) >> 8
}

/// A weight from 0 to 256 for each pixel, in the form that [`mix`] takes: times -128, in both of its words.
#[derive(Clone, Copy)]
pub struct MixWeight<S: Simd>(Words<S>);

impl<S: Simd> MixWeight<S> {
    #[inline(always)]
    pub fn new(weights: Ints<S>) -> Self {
        Self(Words::splat(weights.simd, 0) - (doubled(weights.cast_unsigned()) << 7))
    }

    /// From the low byte of each lane.
    #[inline(always)]
    pub fn fraction(values: Ints<S>) -> Self {
        Self::new(values & 255)
    }
}

/// From channels `a` to channels `b`, rounded to nearest.
#[inline(always)]
pub fn mix<S: Simd>(a: [Words<S>; 2], b: [Words<S>; 2], weight: MixWeight<S>) -> [Words<S>; 2] {
    [a[0] + scale_difference(a[0] - b[0], weight), a[1] + scale_difference(a[1] - b[1], weight)]
}

#[inline(always)]
fn scale_difference<S: Simd>(difference: Words<S>, MixWeight(weight): MixWeight<S>) -> Words<S> {
    return_on_x86!(_mm512_mulhrs_epi16, _mm256_mulhrs_epi16, difference, weight => Words<S>);
    // Sixteen bits lose the product's sign, so it is found for a positive difference and then put right.
    let (weight, sign) = (
        (Words::splat(weight.simd, 0) - weight) >> 7,
        ((Words::splat(weight.simd, 0) - difference).cast_signed() >> 15).cast_unsigned(),
    );
    let raised = (sign & 256) - difference;
    ((raised * weight + 128) >> 8) - (sign & weight)
}

/// The nearest integer, for values that fit.
#[inline(always)]
pub fn round<S: Simd>(values: Floats<S>) -> Ints<S> {
    return_on_x86!(_mm512_cvtps_epi32, _mm256_cvtps_epi32, values => Ints<S>);
    values.round_ties_even().to_int()
}

/// Rounds and clamps channels that run from 0 to 255. NaN, and anything past 2^31, becomes 0.
#[inline(always)]
pub fn pack_channels<S: Simd>(channels: [Floats<S>; 4]) -> Pixels<S> {
    let simd = channels[0].simd;
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx2().is_some() {
        const TRANSPOSITION: [u8; 16] = [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];
        let [red, green, blue, alpha] = channels;
        let bytes = to_bytes(to_words(round(red), round(green)), to_words(round(blue), round(alpha)));
        return shuffle_bytes(bytes, TRANSPOSITION);
    }
    let mut packed = ints(simd, 0);
    for (shift, channel) in [0, 8, 16, 24].into_iter().zip(channels) {
        let fitting = channel.simd_lt(i32::MAX as f32).select(channel, floats(simd, 0.0));
        packed |= round_small(limit(fitting, 0.0, 255.0)) << shift;
    }
    packed.cast_unsigned()
}

/// In each quarter, the lanes of `a` and then those of `b`, saturated.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn to_words<S: Simd>(a: Ints<S>, b: Ints<S>) -> Words<S> {
    return_on_x86!(_mm512_packs_epi32, _mm256_packs_epi32, a, b => Words<S>);
    unreachable!("only AVX2 and later pack this way")
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn to_bytes<S: Simd>(a: Words<S>, b: Words<S>) -> Pixels<S> {
    return_on_x86!(_mm512_packus_epi16, _mm256_packus_epi16, a, b => Pixels<S>);
    unreachable!("only AVX2 and later pack this way")
}

/// Within each quarter, byte `n` becomes the one that `sources[n]` names.
#[inline(always)]
pub fn shuffle_bytes<S: Simd>(values: Pixels<S>, sources: [u8; 16]) -> Pixels<S> {
    let sources = u8x64::block_splat(u8x16::load_array(values.simd, sources));
    values.bitcast::<u8x64<S>>().swizzle_dyn_within_blocks(sources).bitcast()
}

/// Within each quarter, turns four rows of four lanes into columns.
#[inline(always)]
pub fn transpose_quarters<S: Simd>([a, b, c, d]: [Floats<S>; 4]) -> [Floats<S>; 4] {
    let ([ab_even, ab_odd], [cd_even, cd_odd]) = (unzip_quarters(a, b), unzip_quarters(c, d));
    let ([first, third], [second, fourth]) = (unzip_quarters(ab_even, cd_even), unzip_quarters(ab_odd, cd_odd));
    [first, second, third, fourth]
}

/// Within each quarter, the even lanes of `a` and then of `b`; and likewise the odd ones.
#[inline(always)]
pub fn unzip_quarters<S: Simd>(a: Floats<S>, b: Floats<S>) -> [Floats<S>; 2] {
    const EVEN: i32 = 0b10_00_10_00;
    const ODD: i32 = 0b11_01_11_01;
    #[inline(always)]
    fn pick<S: Simd, const LANES: i32>(a: Floats<S>, b: Floats<S>) -> Floats<S> {
        return_on_x86!(_mm512_shuffle_ps::<LANES>, _mm256_shuffle_ps::<LANES>, a, b => Floats<S>);
        let mut picked = quarters(a);
        for (ours, theirs) in picked.iter_mut().zip(quarters(b)) {
            *ours = if LANES == EVEN { ours.unzip_low(theirs) } else { ours.unzip_high(theirs) };
        }
        join(picked)
    }
    [pick::<S, EVEN>(a, b), pick::<S, ODD>(a, b)]
}

pub trait Bits {
    /// A bit for each lane that is true.
    fn bits(self) -> u64;
}

impl<S: Simd> Bits for Mask<S> {
    #[inline(always)]
    fn bits(self) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let level = self.token().level()
            && level.as_avx2().is_some()
            && level.as_avx512().is_none()
        {
            let (low, high) = self.token().split_mask32x16(self);
            let (low, mut high) = (low.to_bitmask(), high.to_bitmask());
            // Left to join the halves itself, the compiler packs them first, in twice the instructions.
            // SAFETY: there is no instruction.
            unsafe { std::arch::asm!("/* {} */", inout(reg) high, options(pure, nomem, nostack, preserves_flags)) };
            return low | high << 8;
        }
        self.to_bitmask()
    }
}
