//! What `fearless_simd` lacks. Each function gives the same bits whichever instructions it finds.

#![allow(unsafe_code, reason = "intrinsics")]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use super::*;

/// On AVX-512 or AVX2, returns the result of that level's form of an instruction on two vectors of words.
macro_rules! return_on_x86 {
    ($avx512:ident, $avx2:ident, $a:expr, $b:expr) => {
        #[cfg(target_arch = "x86_64")]
        {
            let (simd, a, b): (_, Words<S>, Words<S>) = ($a.simd, $a, $b);
            if simd.level().as_avx512().is_some() {
                // SAFETY: the token shows that the CPU has AVX-512.
                return unsafe { $avx512(a.into(), b.into()) }.simd_into(simd);
            }
            if simd.level().as_avx2().is_some() {
                let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
                // SAFETY: the token shows that the CPU has AVX2.
                let (low, high) = unsafe { ($avx2(a_low.into(), b_low.into()), $avx2(a_high.into(), b_high.into())) };
                return fearless_simd::u16x16::simd_from(simd, low).combine(high);
            }
        }
    };
}

/// Rounds to nearest, for values up to 255 * 255.
#[inline(always)]
pub fn divide_by_255<S: Simd>(products: Words<S>) -> Words<S> {
    let raised = products + 128;
    return_on_x86!(_mm512_mulhi_epu16, _mm256_mulhi_epu16, raised, Words::splat(raised.simd, 257));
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
}

/// From channels `a` to channels `b`, rounded to nearest.
#[inline(always)]
pub fn mix<S: Simd>(a: [Words<S>; 2], b: [Words<S>; 2], weight: MixWeight<S>) -> [Words<S>; 2] {
    [a[0] + scale_difference(a[0] - b[0], weight), a[1] + scale_difference(a[1] - b[1], weight)]
}

#[inline(always)]
fn scale_difference<S: Simd>(difference: Words<S>, MixWeight(weight): MixWeight<S>) -> Words<S> {
    return_on_x86!(_mm512_mulhrs_epi16, _mm256_mulhrs_epi16, difference, weight);
    // Sixteen bits lose the product's sign, so it is found for a positive difference and then put right.
    let (weight, sign) = (
        (Words::splat(weight.simd, 0) - weight) >> 7,
        ((Words::splat(weight.simd, 0) - difference).cast_signed() >> 15).cast_unsigned(),
    );
    let raised = (sign & 256) - difference;
    ((raised * weight + 128) >> 8) - (sign & weight)
}

/// Asks for memory that will soon be used.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch does not fault, whatever its address.
    unsafe {
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

/// An index past the end reads the last value. `values` must not be empty.
#[inline(always)]
pub fn gather<S: Simd>(values: &[u32], indices: Ints<S>) -> Pixels<S> {
    let simd = indices.simd;
    let last = values.len().checked_sub(1).expect("there is a value to read").min(i32::MAX as usize);
    let indices = indices.cast_unsigned().min(last as u32);
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx512().is_some() {
        // SAFETY: the token shows that the CPU has AVX-512, and every index is within `values`.
        return unsafe { _mm512_i32gather_epi32::<4>(indices.into(), values.as_ptr().cast()) }.simd_into(simd);
    } else if simd.level().as_avx2().is_some() {
        let ((low, high), start) = (indices.split(), values.as_ptr().cast());
        // SAFETY: likewise, with AVX2.
        let (low, high) = unsafe {
            (_mm256_i32gather_epi32::<4>(start, low.into()), _mm256_i32gather_epi32::<4>(start, high.into()))
        };
        return fearless_simd::u32x8::simd_from(simd, low).combine(high);
    }
    let mut result = indices.to_array();
    for lane in &mut result {
        // SAFETY: every index is within `values`.
        *lane = unsafe { *values.get_unchecked(*lane as usize) };
    }
    Pixels::load_array(simd, result)
}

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
