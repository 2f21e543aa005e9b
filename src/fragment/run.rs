//! A run of blocks as the stages see it.

use crate::math::Vec4;
use crate::pipeline::{Draw, Fragments, INTERIOR_EDGE, Primitive, PrimitiveData, RUN_LENGTH, SampleMask, any_sample};

/// Stages take it by value, so that their stores cannot make the compiler read it again.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub draw: &'a Draw,
    pub slots: &'a [Vec4],
    pub primitives: &'a [Primitive],
    pub fragments: &'a Fragments,
    /// One less than the vertices of a primitive.
    pub weight_count: usize,
    pub live: Live,
}

/// What may still have fragments.
#[derive(Clone, Copy, Default)]
pub struct Live {
    pub blocks: Set,
    pub primitives: Set,
}

/// Some of a run's blocks or primitives, which gives their numbers in order.
#[derive(Clone, Copy, Default)]
pub struct Set(u32);

const _: () = assert!(RUN_LENGTH == u32::BITS as usize);

impl Set {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn insert_if(&mut self, number: usize, condition: bool) {
        self.0 |= u32::from(condition) << number;
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }
}

pub struct Members(u32);

impl IntoIterator for Set {
    type Item = usize;
    type IntoIter = Members;

    #[inline(always)]
    fn into_iter(self) -> Members {
        Members(self.0)
    }
}

impl Iterator for Members {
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
    pub fn new(draw: &'a Draw, data: &'a PrimitiveData, primitives: &'a [Primitive], fragments: &'a Fragments) -> Self {
        let up_to = |last: usize| u32::MAX >> (RUN_LENGTH - 1 - last);
        let (first_owner, last_owner) = (fragments.owners[0], fragments.owners[fragments.count - 1]);
        let live = Live {
            blocks: Set(up_to(fragments.count - 1)),
            primitives: Set(up_to(last_owner.into()) & u32::MAX << first_owner),
        };
        Self {
            draw,
            slots: &data.slots,
            primitives,
            fragments,
            weight_count: draw.style.shape.vertex_count() - 1,
            live,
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
    pub fn set_mask(self, block: usize, samples: SampleMask, live: &mut Live) {
        self.fragments.masks[block].set(samples);
        live.blocks.insert_if(block, samples != 0);
        live.primitives.insert_if(self.owner(block), samples != 0);
    }

    /// The number of the block's primitive.
    #[inline(always)]
    pub fn owner(self, block: usize) -> usize {
        usize::from(self.fragments.owners[block]) % RUN_LENGTH
    }

    #[inline(always)]
    pub fn vertex_slot(self, primitive: usize, vertex: usize, slot: usize) -> &'a Vec4 {
        &self.slots[(self.primitives[primitive].words[vertex] & !INTERIOR_EDGE) as usize + slot]
    }

    /// A slot of each of a primitive's vertices, the last standing for any that it lacks.
    #[inline(always)]
    pub fn slot(self, primitive: usize, slot: usize) -> [&'a Vec4; 3] {
        let first = self.vertex_slot(primitive, 0, slot);
        let second = if self.weight_count > 0 { self.vertex_slot(primitive, 1, slot) } else { first };
        [first, second, if self.weight_count > 1 { self.vertex_slot(primitive, 2, slot) } else { second }]
    }
}
