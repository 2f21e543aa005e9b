//! A run of blocks as the stages see it.

use crate::math::Vec4;
use crate::pipeline::{Draw, Fragments, PrimitiveData, RUN_LENGTH, SampleMask, Shape, any_sample};

/// Stages take it by value, so that their stores cannot make the compiler read it again.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub draw: &'a Draw,
    pub slots: &'a [Vec4],
    pub fragments: &'a Fragments,
    /// One less than the vertices of a primitive.
    pub weight_count: usize,
    /// The blocks that may still have fragments.
    pub live: Blocks,
}

/// A set of blocks, which gives their numbers in order.
#[derive(Clone, Copy, Default)]
pub struct Blocks(u32);

const _: () = assert!(RUN_LENGTH == u32::BITS as usize);

impl Blocks {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn insert_if(&mut self, block: usize, condition: bool) {
        self.0 |= u32::from(condition) << block;
    }
}

pub struct BlockNumbers(u32);

impl IntoIterator for Blocks {
    type Item = usize;
    type IntoIter = BlockNumbers;

    #[inline(always)]
    fn into_iter(self) -> BlockNumbers {
        BlockNumbers(self.0)
    }
}

impl Iterator for BlockNumbers {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lowest = std::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lowest as usize % RUN_LENGTH)
    }
}

impl<'a> Run<'a> {
    /// There must be at least one block.
    pub fn new(draw: &'a Draw, data: &'a PrimitiveData, fragments: &'a Fragments) -> Self {
        let weight_count = match draw.style.shape {
            Shape::Point | Shape::Pixels(_) => 0,
            Shape::Line => 1,
            Shape::Triangle => 2,
        };
        Self {
            draw,
            slots: &data.slots,
            fragments,
            weight_count,
            live: Blocks(u32::MAX >> (RUN_LENGTH - fragments.count)),
        }
    }

    #[inline(always)]
    pub fn mask(self, block: usize) -> SampleMask {
        self.fragments.masks[block].get()
    }

    #[inline(always)]
    pub fn pixels(self, block: usize) -> u16 {
        any_sample(self.mask(block))
    }

    /// Where the block is in its tile.
    #[inline(always)]
    pub fn place(self, block: usize) -> usize {
        self.fragments.places[block].into()
    }

    /// Leaves a block only these of its samples, and adds it to `live` if there are any.
    #[inline(always)]
    pub fn set_mask(self, block: usize, samples: SampleMask, live: &mut Blocks) {
        self.fragments.masks[block].set(samples);
        live.insert_if(block, samples != 0);
    }

    /// The number of the block's primitive.
    #[inline(always)]
    pub fn owner(self, block: usize) -> usize {
        usize::from(self.fragments.owners[block]) % RUN_LENGTH
    }

    #[inline(always)]
    pub fn primitives(self) -> &'a [[u32; 3]] {
        &self.fragments.primitives[..=self.owner((self.fragments.count - 1) % RUN_LENGTH)]
    }

    /// A slot of each of a primitive's vertices, the last standing for any that it lacks.
    #[inline(always)]
    pub fn slot(self, words: &[u32; 3], slot: usize) -> [&'a Vec4; 3] {
        let of = |vertex: usize| &self.slots[words[vertex.min(self.weight_count)] as usize + slot];
        let first = &self.slots[words[0] as usize + slot];
        if self.weight_count == 0 { [first; 3] } else { [first, of(1), of(2)] }
    }
}
