//! Sums of products that need more than a lane's 32 bits.

use crate::simd::*;

/// `a[0] * b[0] + a[1] * b[1]`, for coordinates in subpixels.
#[derive(Clone, Copy)]
pub struct Dot<S: Simd> {
    /// The sum over 256, rounded down, which may have wrapped around.
    pub high: Ints<S>,
    /// What that leaves, from 0 to 255.
    pub low: Ints<S>,
}

impl<S: Simd> Dot<S> {
    #[inline(always)]
    pub fn new(a: [Ints<S>; 2], b: [Ints<S>; 2]) -> Self {
        let (mut high, mut low) = (ints(a[0].simd, 0), ints(a[0].simd, 0));
        for (a, b) in a.into_iter().zip(b) {
            high += (a >> 8) * b + (a & 255) * (b >> 8);
            low += (a & 255) * (b & 255);
        }
        Self { high: high + (low >> 8), low: low & 255 }
    }

    /// With `high` limited to 2^30 either way in place of wrapping, and the whole sum to the precision of a float.
    /// The numbers must be within 2^24 of zero.
    #[inline(always)]
    pub fn limited(a: [Ints<S>; 2], b: [Ints<S>; 2]) -> (Self, Floats<S>) {
        const LIMIT: i32 = 1 << 30;
        let Self { high, low } = Self::new(a, b);
        let estimate = to_floats(a[0]) * to_floats(b[0]) + to_floats(a[1]) * to_floats(b[1]);
        let fits = estimate.abs().simd_lt(384.0 * LIMIT as f32);
        let beyond = estimate.simd_lt(0.0).select(ints(high.simd, -LIMIT), ints(high.simd, LIMIT));
        let limited = fits.select(high.max(-LIMIT).min(LIMIT), beyond);
        (Self { high: limited, low }, fits.select(to_floats(high) * 256.0 + to_floats(low), estimate))
    }
}
