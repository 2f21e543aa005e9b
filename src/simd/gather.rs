//! Loads from a different address in each lane.

#![allow(unsafe_code, reason = "fearless_simd has no gather")]

#[cfg(target_arch = "x86_64")]
use fearless_simd::u32x8;

use super::*;

/// An index past the end reads the last value. `values` must not be empty.
#[inline(always)]
pub fn gather<S: Simd>(values: &[u32], indices: Ints<S>) -> Pixels<S> {
    let simd = indices.simd;
    let last = values.len().checked_sub(1).expect("there is a value to read").min(i32::MAX as usize);
    let indices = indices.bitcast::<Pixels<S>>().min(last as u32);
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx512().is_some() {
        // SAFETY: the token shows that the CPU has AVX-512, and every index is within `values`.
        return unsafe { std::arch::x86_64::_mm512_i32gather_epi32::<4>(indices.into(), values.as_ptr().cast()) }
            .simd_into(simd);
    }
    let mut result = indices.to_array();
    for lane in &mut result {
        // SAFETY: every index is within `values`.
        *lane = unsafe { *values.get_unchecked(*lane as usize) };
    }
    Pixels::load_array(simd, result)
}

/// The side of the square that [`gather_nearby`] can hold in registers.
#[cfg(target_arch = "x86_64")]
const WINDOW: usize = 8;

/// Reads an image at `N` sets of columns and rows. A place outside it gives some value within it.
#[inline(always)]
pub fn gather_nearby<S: Simd, const N: usize>(image: &[u32], width: i32, places: [[Ints<S>; 2]; N]) -> [Pixels<S>; N] {
    let simd = places[0][0].simd;
    let mut results = [pixels(simd, 0); N];
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx512().is_some() {
        // A block's texels are mostly close together, and then eight loads and a shuffle cost less than one gather.
        let [left, bottom] = [lowest_corner(places[0][0]), lowest_corner(places[0][1])];
        let (mut offsets, mut spread) = ([ints(simd, 0); N], ints(simd, 0));
        for (offset, [columns, rows]) in offsets.iter_mut().zip(places) {
            spread |= (columns - left) | (rows - bottom);
            *offset = ((rows - bottom) << 3) + (columns - left);
        }
        let (start, width) = (bottom[0] as u32 as usize * width as usize + left[0] as u32 as usize, width as usize);
        let window = image.get(start..start + (WINDOW - 1) * width + WINDOW);
        if let Some(window) = window
            && spread.cast_unsigned().simd_lt(WINDOW as u32).all_true()
        {
            let mut pairs = [pixels(simd, 0); WINDOW / 2];
            for (number, pair) in pairs.iter_mut().enumerate() {
                let lower = u32x8::from_slice(simd, &window[2 * number * width..][..WINDOW]);
                *pair = lower.combine(u32x8::from_slice(simd, &window[(2 * number + 1) * width..][..WINDOW]));
            }
            for (result, offset) in results.iter_mut().zip(offsets) {
                let (lower, upper) = (pick(pairs[0], pairs[1], offset), pick(pairs[2], pairs[3], offset));
                *result = offset.simd_lt(32).select(lower, upper);
            }
            return results;
        }
    }
    for (result, [columns, rows]) in results.iter_mut().zip(places) {
        *result = gather(image, rows * width + columns);
    }
    results
}

/// The lowest of the values at a block's four corners, in every lane.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn lowest_corner<S: Simd>(values: Ints<S>) -> Ints<S> {
    let simd = values.simd;
    ints(simd, values[0]).min(values[3]).min(ints(simd, values[12]).min(values[15]))
}

/// Chooses each lane from the 32 of two vectors, by the low five bits of its index.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn pick<S: Simd>(low: Pixels<S>, high: Pixels<S>, indices: Ints<S>) -> Pixels<S> {
    assert!(low.simd.level().as_avx512().is_some());
    // SAFETY: the token shows that the CPU has AVX-512.
    unsafe { std::arch::x86_64::_mm512_permutex2var_epi32(low.into(), indices.into(), high.into()) }.simd_into(low.simd)
}
