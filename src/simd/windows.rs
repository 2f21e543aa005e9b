//! Reading nearby texels with shuffles, on AVX-512.

#![allow(unsafe_code, reason = "intrinsics")]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use super::*;

/// An image from which a block's texels can be read without a gather when they are close together, as they mostly are:
/// eight rows of eight fit in four AVX-512 registers, and a shuffle picks from them.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub struct Windows<'a> {
    image: &'a [u32],
    width: usize,
    /// The last column, and above it the last row, at which a window can start.
    last_start: u32,
}

impl<'a> Windows<'a> {
    /// `None` if the image is too small, or the CPU has no use for windows.
    #[inline(always)]
    pub fn new<S: Simd>(_simd: S, image: &'a [u32], [width, height]: [i32; 2]) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        let fits =
            _simd.level().as_avx512().is_some() && (8..1 << 15).contains(&width) && (8..1 << 15).contains(&height);
        #[cfg(not(target_arch = "x86_64"))]
        let fits = false;
        let last_start = (width - 8) as u32 | ((height - 8) as u32) << 16;
        (fits && image.len() >= (width * height) as usize).then_some(Self { image, width: width as usize, last_start })
    }

    /// The texel at each place, or if `N` is 4, the square of four that starts there, row by row. `None` unless they
    /// are all within the image and close together.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    pub fn read<S: Simd, const N: usize>(self, columns: Ints<S>, rows: Ints<S>) -> Option<[Pixels<S>; N]> {
        let simd = columns.simd;
        simd.level().as_avx512()?;
        let places: Words<S> = (columns & 0xFFFF | rows << 16).bitcast();
        // SAFETY: the token shows that the CPU has AVX-512. A window starts at `last_start` at the most, so its rows
        // lie within the image, whose size `new` checked.
        unsafe {
            // The lowest of the block's four corners, in the first lane.
            let across = _mm512_min_epu16(places.into(), _mm512_shuffle_epi32::<3>(places.into()));
            let lowest = _mm_min_epu16(_mm512_castsi512_si128(across), _mm512_extracti32x4_epi32::<3>(across));
            let start = _mm_min_epu16(lowest, _mm_set1_epi32(self.last_start as i32));
            let within = _mm512_sub_epi16(places.into(), _mm512_broadcastd_epi32(start));
            if _mm512_cmpgt_epu16_mask(within, _mm512_set1_epi16(if N == 1 { 7 } else { 6 })) != 0 {
                return None;
            }
            let (offsets, start) =
                (_mm512_madd_epi16(within, _mm512_set1_epi32(0x0008_0001)), _mm_cvtsi128_si32(start) as usize);
            let first = self.image.as_ptr().add((start >> 16) * self.width + (start & 0xFFFF));
            let mut pairs = [offsets; 4];
            for (number, pair) in pairs.iter_mut().enumerate() {
                let lower = _mm256_loadu_si256(first.add(2 * number * self.width).cast());
                let upper = _mm256_loadu_si256(first.add((2 * number + 1) * self.width).cast());
                *pair = _mm512_inserti64x4::<1>(_mm512_castsi256_si512(lower), upper);
            }
            let is_low = _mm512_cmpge_epi32_mask(offsets, _mm512_set1_epi32(if N == 1 { 32 } else { 24 })) == 0;
            let mut results = [pixels(simd, 0); N];
            for (result, step) in results.iter_mut().zip([0, 1, 8, 9]) {
                let offsets = _mm512_add_epi32(offsets, _mm512_set1_epi32(step));
                let mut texels = _mm512_permutex2var_epi32(pairs[0], offsets, pairs[1]);
                if !is_low {
                    let is_high = _mm512_cmpge_epi32_mask(offsets, _mm512_set1_epi32(32));
                    texels =
                        _mm512_mask_mov_epi32(texels, is_high, _mm512_permutex2var_epi32(pairs[2], offsets, pairs[3]));
                }
                *result = texels.simd_into(simd);
            }
            Some(results)
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub fn read<S: Simd, const N: usize>(self, _: Ints<S>, _: Ints<S>) -> Option<[Pixels<S>; N]> {
        None
    }
}
