//! Fragments on their way from `raster` to `fragment`, sixteen to a block, all in one tile.
//!
//! A block is mostly 4x4 pixels. Aliased lines and single pixels would leave those nearly empty, so their blocks are
//! scattered: each lane names its own pixel, and no two live lanes name the same.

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

/// Blocks are in the order of their primitives, and may cover the same pixels, or none.
#[derive(Zeroable)]
pub struct Fragments {
    pub count: usize,
    /// The number of each block's primitive, among those that the run comes from.
    pub owners: PerBlock<u8>,
    /// Within the tile. The blocks of a wide line that replicate each other have the same owner and place.
    pub places: PerBlock<u8>,
    /// For scattered blocks, the number of each lane's pixel in a plane.
    pub spots: PerBlock<Lanes>,
    pub masks: PerBlock<Cell<SampleMask>>,
    /// In window space, the share of a line's second vertex, or of a triangle's second and third. For a sprite, s and
    /// t; for a dot, its depth. They hold for all sixteen pixels, so that differences between lanes are derivatives.
    pub weights: PerBlock<[Lanes; 2]>,
    /// The coverage of a smooth primitive, an image's colours or depths, or a dot's colour.
    pub values: PerBlock<Lanes>,
    /// Goes the other way, from the depth test to the rasterizer.
    pub farthest: FarthestDepths,
}

/// For each block of the tile, a depth that none of its pixels is beyond.
#[derive(Zeroable)]
pub struct FarthestDepths([[Cell<i32>; 16]; 16]);

impl FarthestDepths {
    pub fn forget(&mut self) {
        self.0.as_flattened_mut().fill(Cell::new(i32::MAX));
    }

    #[inline(always)]
    pub fn set(&self, place: u8, depth: i32) {
        self.0.as_flattened()[usize::from(place)].set(depth);
    }

    #[inline(always)]
    pub fn row(&self, row: i32) -> [i32; 16] {
        self.0[row as usize % 16].clone().map(Cell::into_inner)
    }
}
