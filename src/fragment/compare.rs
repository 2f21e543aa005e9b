//! The eight comparison functions as one, with no branch.

use crate::pipeline::Comparison;
use crate::simd::*;

/// Passes a range of differences, which may wrap around. It is moved to start at the lowest integer.
#[derive(Clone, Copy)]
pub struct Comparer {
    shift: i32,
    end: i32,
}

impl Comparer {
    /// For numbers that differ by less than 2^30.
    #[inline(always)]
    pub fn new(comparison: Comparison) -> Self {
        const FAR: i32 = 1 << 30;
        let [lowest, highest]: [i32; 2] = match comparison {
            Comparison::Never => [FAR, FAR],
            Comparison::Less => [-FAR, -1],
            Comparison::Equal => [0, 0],
            Comparison::LessOrEqual => [-FAR, 0],
            Comparison::Greater => [1, FAR],
            Comparison::NotEqual => [1, -1],
            Comparison::GreaterOrEqual => [0, FAR],
            Comparison::Always => [-FAR, FAR],
        };
        let shift = i32::MIN.wrapping_sub(lowest);
        Self { shift, end: highest.wrapping_add(shift).wrapping_add(1) }
    }

    #[inline(always)]
    pub fn passes<S: Simd>(self, left: Ints<S>, right: Ints<S>) -> Mask<S> {
        (left - right + self.shift).simd_lt(self.end)
    }
}
