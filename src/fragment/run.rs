//! A run of blocks as the stages see it.

use crate::math::Vec4;
use crate::pipeline::{Draw, Fragments, PrimitiveData, RUN_LENGTH, SampleMask, Shape, any_sample};

pub struct Run<'a> {
    pub draw: &'a Draw,
    pub slots: &'a [Vec4],
    pub fragments: &'a mut Fragments,
    /// One less than the vertices of a primitive.
    pub weight_count: usize,
    /// A bit for each block that may still have fragments.
    live: u32,
}

const _: () = assert!(RUN_LENGTH == u32::BITS as usize);

/// The numbers of some blocks, in order.
pub struct Blocks(u32);

impl Blocks {
    #[inline(always)]
    pub fn new(bits: u32) -> Self {
        Self(bits)
    }
}

impl Iterator for Blocks {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lowest = (self.0 != 0).then_some(self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        lowest
    }
}

impl<'a> Run<'a> {
    pub fn new(draw: &'a Draw, data: &'a PrimitiveData, fragments: &'a mut Fragments) -> Self {
        let weight_count = match draw.style.shape {
            Shape::Point | Shape::Pixels(_) => 0,
            Shape::Line => 1,
            Shape::Triangle => 2,
        };
        Self { draw, slots: &data.slots, weight_count, live: ((1u64 << fragments.count) - 1) as u32, fragments }
    }

    #[inline(always)]
    pub fn live(&self) -> Blocks {
        Blocks(self.live)
    }

    pub fn is_empty(&self) -> bool {
        self.live == 0
    }

    #[inline(always)]
    pub fn mask(&self, block: usize) -> SampleMask {
        self.fragments.blocks[block].mask
    }

    #[inline(always)]
    pub fn pixels(&self, block: usize) -> u16 {
        any_sample(self.mask(block))
    }

    /// Where the block is in its tile.
    #[inline(always)]
    pub fn place(&self, block: usize) -> usize {
        self.fragments.blocks[block].index.into()
    }

    /// Discards all the block's samples but these.
    #[inline(always)]
    pub fn keep(&mut self, block: usize, samples: SampleMask) {
        let mask = &mut self.fragments.blocks[block].mask;
        *mask &= samples;
        self.live &= !(u32::from(*mask == 0) << block);
    }

    /// A slot of one of the vertices of the block's primitive.
    #[inline(always)]
    pub fn slot(&self, block: usize, vertex: usize, slot: usize) -> &'a Vec4 {
        &self.slots[self.fragments.blocks[block].vertices[vertex] as usize + slot]
    }
}
