//! Reading and writing a place for each lane.
//!
//! Only AVX-512 gathers with one instruction. AVX2's takes three times as long as plain loads on AMD's Zen 3.

#![allow(unsafe_code, reason = "indices are limited a vector at a time")]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::f64x2;

use super::*;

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

/// A vector that is taken a lane at a time.
pub struct Spilled(Lanes);

impl Spilled {
    #[inline(always)]
    pub fn new<S: Simd>(vector: Pixels<S>) -> Self {
        Self(Lanes(vector.to_array()))
    }

    /// The compiler would rather extract the lane from a register, which is slower than a load.
    #[inline(always)]
    pub fn get(&self, lane: usize) -> u32 {
        // SAFETY: the pointer comes from a reference.
        unsafe { std::ptr::read_volatile(&self.0.0[lane]) }
    }

    #[inline(always)]
    fn pair(&self, number: usize) -> [u32; 2] {
        // SAFETY: the pointer comes from a reference.
        bytemuck::cast(unsafe { std::ptr::read_volatile(&bytemuck::cast_ref::<_, [u64; 8]>(&self.0)[number]) })
    }
}

/// Limits indices so that `reach` values from each are within `values`.
#[inline(always)]
fn within<S: Simd>(values: &[u32], indices: Ints<S>, reach: usize) -> Pixels<S> {
    let last = values.len().checked_sub(reach).expect("there are values to reach");
    indices.cast_unsigned().min(last.min(i32::MAX as usize) as u32)
}

/// An index past the end reads the last value.
#[inline(always)]
pub fn gather<S: Simd>(values: &[u32], indices: Ints<S>) -> Pixels<S> {
    let (simd, indices) = (indices.simd, within(values, indices, 1));
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx512().is_some() {
        // SAFETY: the token shows that the CPU has AVX-512, and every index is within `values`.
        return unsafe { _mm512_i32gather_epi32::<4>(indices.into(), values.as_ptr().cast()) }.simd_into(simd);
    }
    let (indices, mut result) = (Spilled::new(indices), [0; LANES]);
    for (lane, value) in result.iter_mut().enumerate() {
        // SAFETY: every index is within `values`.
        *value = unsafe { *values.get_unchecked(indices.get(lane) as usize) };
    }
    Pixels::load_array(simd, result)
}

/// The value at each index and the one after it, in each of `ROWS` rows that are `stride` apart.
#[inline(always)]
pub fn gather_pairs<S: Simd, const ROWS: usize>(
    values: &[u32],
    indices: Ints<S>,
    stride: usize,
) -> [[Pixels<S>; 2]; ROWS] {
    let reach = stride.saturating_mul(ROWS - 1).saturating_add(2);
    let (simd, indices) = (indices.simd, Spilled::new(within(values, indices, reach)));
    let mut pairs = [[pixels(simd, 0); 2]; ROWS];
    for (row, pair) in pairs.iter_mut().enumerate() {
        let mut halves = [quarters(floats(simd, 0.0)); 2];
        for two in 0..LANES / 2 {
            // SAFETY: `reach` values from every index are within `values`.
            let read = |lane| unsafe {
                values.as_ptr().add(row * stride).add(indices.get(lane) as usize).cast::<f64>().read_unaligned()
            };
            halves[two % 2][two / 2] = f64x2::load_array(simd, [read(2 * two), read(2 * two + 1)]).bitcast();
        }
        let [firsts, seconds] = unzip_quarters(join(halves[0]), join(halves[1]));
        *pair = [firsts.bitcast(), seconds.bitcast()];
    }
    pairs
}

/// An index past the end writes the last value.
#[inline(always)]
pub fn scatter<S: Simd>(values: &mut [u32], indices: Ints<S>, vector: Pixels<S>) {
    let (indices, vector) = (Spilled::new(within(values, indices, 1)), Spilled::new(vector));
    for half in [0, 4] {
        // A load of what was just stored waits for the address of every store before it, so they do not alternate.
        let mut pairs = [([0; 2], [0; 2]); 4];
        for (number, pair) in (half..).zip(&mut pairs) {
            *pair = (indices.pair(number), vector.pair(number));
        }
        for (places, two) in pairs {
            for (index, value) in places.into_iter().zip(two) {
                // SAFETY: every index is within `values`.
                unsafe { *values.get_unchecked_mut(index as usize) = value };
            }
        }
    }
}
