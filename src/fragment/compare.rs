//! The eight comparison functions as one, with no branch.

use crate::pipeline::Comparison;
use crate::simd::*;

/// Passes a range of differences, which may wrap around.
#[derive(Clone, Copy)]
pub struct Comparer {
    lowest: i32,
    span: u32,
}

impl Comparer {
    /// For numbers that differ by less than 2^30.
    #[inline(always)]
    pub fn new(comparison: Comparison) -> Self {
        const FAR: i32 = 1 << 30;
        let [lowest, highest] = match comparison {
            Comparison::Never => [FAR, FAR],
            Comparison::Less => [-FAR, -1],
            Comparison::Equal => [0, 0],
            Comparison::LessOrEqual => [-FAR, 0],
            Comparison::Greater => [1, FAR],
            Comparison::NotEqual => [1, -1],
            Comparison::GreaterOrEqual => [0, FAR],
            Comparison::Always => [-FAR, FAR],
        };
        Self { lowest, span: highest.wrapping_sub(lowest) as u32 }
    }

    #[inline(always)]
    pub fn passes<S: Simd>(self, left: Ints<S>, right: Ints<S>) -> Mask<S> {
        (left - right - self.lowest).cast_unsigned().simd_le(self.span)
    }
}
