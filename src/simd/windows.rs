//! Reading nearby texels with shuffles: a small window of the image is loaded whole, and each lane picks from it.

#![allow(unsafe_code, reason = "intrinsics")]
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_variables))]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use super::*;

#[derive(Clone, Copy)]
pub struct Windows<'a, S> {
    simd: S,
    image: &'a [u32],
    width: usize,
    /// The last column, and above it the last row, at which a window can start.
    last_start: u32,
}

/// The columns and rows of a window, if this level has a use for them.
#[inline(always)]
fn window_size<S: Simd>(simd: S) -> Option<[i32; 2]> {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_avx512().map(|_| [8, 8]).or(simd.level().as_avx2().map(|_| [5, 3]));
    #[cfg(not(target_arch = "x86_64"))]
    None
}

impl<'a, S: Simd> Windows<'a, S> {
    /// `None` if the image is too small, or the CPU has no use for windows.
    #[inline(always)]
    pub fn new(simd: S, image: &'a [u32], [width, height]: [i32; 2]) -> Option<Self> {
        let [columns, rows] = window_size(simd)?;
        let fits = (columns..1 << 15).contains(&width) && (rows..1 << 15).contains(&height);
        let last_start = (width - columns) as u32 | ((height - rows) as u32) << 16;
        (fits && image.len() >= (width * height) as usize).then_some(Self {
            simd,
            image,
            width: width as usize,
            last_start,
        })
    }

    /// The texel at each place, or if `N` is 4, the square of four that starts there, row by row. `None` unless they
    /// are all within the image and close together.
    #[inline(always)]
    pub fn read<const N: usize>(self, columns: Ints<S>, rows: Ints<S>) -> Option<[Pixels<S>; N]> {
        #[cfg(target_arch = "x86_64")]
        {
            let places: Words<S> = (columns & 0xFFFF | rows << 16).bitcast();
            if self.simd.level().as_avx512().is_some() { self.read_whole(places) } else { self.read_halves(places) }
        }
        #[cfg(not(target_arch = "x86_64"))]
        None
    }

    /// With AVX2, each half of a block has a window of its own.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    fn read_halves<const N: usize>(self, places: Words<S>) -> Option<[Pixels<S>; N]> {
        let (simd, (low, high)) = (self.simd, places.split());
        simd.level().as_avx2()?;
        // SAFETY: the token shows that the CPU has AVX2. A window starts at `last_start` at the most, so its rows lie
        // within the image, whose size `new` checked.
        unsafe {
            let mut within: [__m256i; 2] = [low.into(), high.into()];
            let mut starts = within;
            for (start, within) in starts.iter_mut().zip(&mut within) {
                // The lowest of the half's four corners, in every lane.
                let across =
                    _mm256_min_epu16(_mm256_shuffle_epi32::<0>(*within), _mm256_shuffle_epi32::<0xFF>(*within));
                let lowest = _mm256_min_epu16(across, _mm256_permute2x128_si256::<1>(across, across));
                *start = _mm256_min_epu16(lowest, _mm256_set1_epi32(self.last_start as i32));
                *within = _mm256_sub_epi16(*within, *start);
            }
            if _mm256_testz_si256(_mm256_or_si256(within[0], within[1]), _mm256_set1_epi32(!0x0001_0003)) == 0 {
                return None;
            }
            let mut corners = [within; N];
            for half in 0..2 {
                let start = _mm256_cvtsi256_si32(starts[half]) as usize;
                let first = self.image.as_ptr().add((start >> 16) * self.width + (start & 0xFFFF));
                let offsets = _mm256_madd_epi16(within[half], _mm256_set1_epi32(0x0004_0001));
                for (number, corner) in corners.iter_mut().enumerate() {
                    let lower = first.add(number / 2 * self.width + number % 2);
                    let window = _mm256_loadu2_m128i(lower.add(self.width).cast(), lower.cast());
                    corner[half] = _mm256_permutevar8x32_epi32(window, offsets);
                }
            }
            let mut results = [pixels(simd, 0); N];
            for (result, corner) in results.iter_mut().zip(corners) {
                *result = Pixels::load_array(simd, bytemuck::cast(corner));
            }
            Some(results)
        }
    }

    /// With AVX-512, eight rows of eight fit in four registers.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    fn read_whole<const N: usize>(self, places: Words<S>) -> Option<[Pixels<S>; N]> {
        let simd = self.simd;
        simd.level().as_avx512()?;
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
}
