//! A run of blocks as the stages see it.

use fearless_simd::u64x8;

use crate::image::Plane;
use crate::math::Vec4;
use crate::pipeline::{Draw, Fragments, INTERIOR_EDGE, Primitive, PrimitiveData, RUN_LENGTH, SampleMask, any_sample};
use crate::simd::*;

/// Stages take it by value, so that their stores cannot make the compiler read it again.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub draw: &'a Draw,
    pub slots: &'a [Vec4],
    pub primitives: &'a [Primitive],
    pub fragments: &'a Fragments,
    /// One less than the vertices of a primitive.
    pub weight_count: usize,
    pub is_scattered: bool,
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

    #[inline(always)]
    pub fn has_any_of_four(self, first: usize) -> bool {
        self.0 >> first & 15 != 0
    }

    #[inline(always)]
    pub fn contains(self, number: usize) -> bool {
        self.0 >> number & 1 != 0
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

#[inline(always)]
fn blocks_with_samples<S: Simd>(simd: S, fragments: &Fragments) -> u32 {
    let mut empty = 0;
    for (eighth, masks) in fragments.masks.as_chunks::<8>().0.iter().enumerate() {
        let masks = u64x8::load_array(simd, std::array::from_fn(|block| masks[block].get()));
        empty |= (masks.simd_eq(0).to_bitmask() as u32) << (8 * eighth);
    }
    !empty
}

impl<'a> Run<'a> {
    /// There must be at least one block.
    pub fn new(draw: &'a Draw, data: &'a PrimitiveData, primitives: &'a [Primitive], fragments: &'a Fragments) -> Self {
        let up_to = |last: usize| u32::MAX >> (RUN_LENGTH - 1 - last);
        let (first_owner, last_owner) = (fragments.owners[0], fragments.owners[fragments.count - 1]);
        let live = Live {
            blocks: Set(up_to(fragments.count - 1) & dispatch!(simd => blocks_with_samples(simd, fragments))),
            primitives: Set(up_to(last_owner.into()) & u32::MAX << first_owner),
        };
        Self {
            draw,
            slots: &data.slots,
            primitives,
            fragments,
            weight_count: draw.style.shape.vertex_count().saturating_sub(1),
            is_scattered: draw.style.is_scattered(),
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

    /// The lanes of a block that have this sample.
    #[inline(always)]
    pub fn lanes<S: Simd>(self, simd: S, block: usize, sample: usize) -> Mask<S> {
        mask(simd, (self.mask(block) >> (16 * sample)) as u16)
    }

    /// What a plane holds at a block's pixels.
    #[inline(always)]
    pub fn read<S: Simd>(self, simd: S, plane: &Plane, block: usize) -> Pixels<S> {
        match self.is_scattered {
            true => gather(bytemuck::cast_slice(plane), self.fragments.spots[block].ints(simd)),
            false => Pixels::load_array_ref(simd, &plane[usize::from(self.fragments.places[block])].0),
        }
    }

    #[inline(always)]
    pub fn write<S: Simd>(self, plane: &mut Plane, block: usize, lanes: Mask<S>, values: Pixels<S>) {
        let simd = values.simd;
        if self.is_scattered {
            let spots = lanes.select(self.fragments.spots[block].ints(simd), ints(simd, -1));
            scatter(bytemuck::cast_slice_mut(plane), spots, values);
        } else {
            let stored = &mut plane[usize::from(self.fragments.places[block])].0;
            lanes.select(values, Pixels::load_array_ref(simd, stored)).store_array(stored);
        }
    }

    /// The live blocks that do not replicate the live one before them.
    pub fn originals(self) -> Set {
        let (mut originals, mut last) = (Set::default(), None);
        for block in self.live.blocks {
            let source = Some(u16::from_le_bytes([self.fragments.owners[block], self.fragments.places[block]]));
            originals.insert_if(block, std::mem::replace(&mut last, source) != source);
        }
        originals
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
