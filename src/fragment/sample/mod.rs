//! Texture sampling (3.8.6 to 3.8.9).
//!
//! A block's lanes nearly always share a face and a level, so each distinct one becomes a [`Fetch`] for the whole block,
//! and the results are merged by lane. A lane's result never depends on which other lanes are live.

mod anisotropy;
mod cube;
mod filter;
mod levels;
mod srgb;
mod wrap;

use bytemuck::Zeroable;

use self::levels::Levels;
use super::run::{Run, Set};
use crate::pipeline::{PerBlock, RUN_LENGTH, TextureShape, TextureStage};
use crate::simd::*;

/// s, t and r.
pub type Coordinates = PerBlock<[Lanes; 3]>;

/// The lanes of each block that are to be sampled, and on which face.
#[derive(Clone, Copy, Default)]
struct Wanted {
    lanes: PerBlock<u16>,
    faces: PerBlock<u8>,
    blocks: Set,
}

impl Wanted {
    #[inline(always)]
    fn live(run: Run) -> Self {
        // A block's replicas may have lanes that it lacks.
        let others = if run.draw.style.has_replicas() { u16::MAX } else { 0 };
        let mut wanted = Self { blocks: run.live.blocks, ..Self::default() };
        for (block, lanes) in wanted.lanes.iter_mut().enumerate() {
            *lanes = run.pixels(block) | others;
        }
        wanted
    }

    #[inline(always)]
    fn insert(&mut self, block: usize, lanes: u16) {
        self.lanes[block] = lanes;
        self.blocks.insert_if(block, lanes != 0);
    }
}

/// One image, filtered for some lanes of one block.
#[derive(Clone, Copy, Zeroable)]
#[repr(align(8))]
struct Fetch {
    block: u8,
    image: u8,
    lanes: u16,
    is_linear: bool,
}

impl Fetch {
    #[inline(always)]
    fn block(&self) -> usize {
        usize::from(self.block) % RUN_LENGTH
    }
}

/// What sampling within one face needs.
#[derive(Zeroable)]
struct LevelRegisters {
    /// In 256ths.
    lods: PerBlock<Lanes>,
    /// Of the finer level, and of the coarser one that is mixed with it. Each lane may need levels of its own.
    fetches: [[Fetch; LANES * RUN_LENGTH]; 2],
    filter: filter::FilterRegisters,
}

#[derive(Zeroable)]
pub struct SamplerRegisters {
    levels: LevelRegisters,
    probes: anisotropy::Probes,
    on_face: Coordinates,
}

pub fn sample(
    run: Run,
    stage: &TextureStage,
    at: &Coordinates,
    registers: &mut SamplerRegisters,
    texels: &mut PerBlock<Lanes>,
) {
    let (SamplerRegisters { levels: level_registers, probes, on_face }, levels) =
        (registers, Levels::new(stage, run.is_scattered));
    let mut sample_face = |wanted: &Wanted, at: &Coordinates| {
        if stage.texture.sampler.max_anisotropy > 1.0 {
            anisotropy::sample(&levels, wanted, at, probes, level_registers, texels);
        } else {
            levels.find_lods(wanted, at, &mut level_registers.lods);
            levels.sample(wanted, at, level_registers, texels);
        }
    };
    let mut wanted = dispatch!(_simd => Wanted::live(run));
    if stage.texture.shape != TextureShape::Cube {
        return sample_face(&wanted, at);
    }
    while !wanted.blocks.is_empty() {
        let on_one_face = dispatch!(simd => cube::take_faces(simd, &mut wanted, at, on_face));
        sample_face(&on_one_face, on_face);
    }
}

/// Takes from `waiting` its first lane and all others with the same key, and gives the key and those lanes.
#[inline(always)]
fn take_alike<S: Simd>(keys: Ints<S>, waiting: &mut u16) -> (i32, u16) {
    let key = keys[waiting.trailing_zeros() as usize % LANES];
    let lanes = *waiting & bits(keys.simd_eq(key));
    *waiting &= !lanes;
    (key, lanes)
}
