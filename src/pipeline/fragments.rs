//! Fragments on their way from `raster` to `fragment`, in blocks of 4x4 pixels of one tile.

use std::cell::Cell;

use bytemuck::Zeroable;

use crate::simd::Lanes;

/// The blocks that a stage takes at a time: enough to hide the cost of choosing it, and few enough for the L1 cache.
pub const RUN_LENGTH: usize = 32;

/// Something for each block of a run.
pub type PerBlock<T> = [T; RUN_LENGTH];

/// Something for each of the primitives that a run comes from.
pub type PerPrimitive<T> = [T; RUN_LENGTH];

/// A bit for each pixel of a block, in 16 bits for each sample.
pub type SampleMask = u64;

/// The mask that holds every sample of these pixels.
#[inline(always)]
pub fn all_samples(pixels: u16) -> SampleMask {
    SampleMask::from(pixels) * 0x0001_0001_0001_0001
}

/// The pixels that have any of these samples.
#[inline(always)]
pub fn any_sample(samples: SampleMask) -> u16 {
    let pairs = samples | samples >> 32;
    (pairs | pairs >> 16) as u16
}

/// Blocks are in the order of their primitives, and may cover the same pixels.
#[derive(Zeroable)]
pub struct Fragments {
    pub count: usize,

    /// The number of each block's primitive, among those that the run comes from.
    pub owners: PerBlock<u8>,
    /// Within the tile.
    pub places: PerBlock<u8>,
    pub masks: PerBlock<Cell<SampleMask>>,
    /// In window space, the share of a line's second vertex, or of a triangle's second and third. For a sprite, s and
    /// t. They hold for all sixteen pixels, so that differences between lanes are derivatives.
    pub weights: PerBlock<[Lanes; 2]>,
    /// The coverage of a smooth primitive, or an image's colours or depths.
    pub values: PerBlock<Lanes>,
}
