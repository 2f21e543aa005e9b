//! The primary colour, and the colour sum (3.9).

use super::interpolate::{Gradients, Weights};
use super::run::{Run, Set};
use crate::pipeline::{PerBlock, RUN_LENGTH};
use crate::simd::*;

/// The colours in a front colour's slot, or in the back one that stands for it. Tells whether they are known to be white.
#[inline(always)]
pub fn find<S: Simd>(
    simd: S,
    run: Run,
    weights: &Weights,
    gradients: &mut Gradients,
    slot: usize,
    colors: &mut PerBlock<Lanes>,
) -> bool {
    let slot = slot + run.draw.face as usize * run.draw.varyings.back_offset;
    if run.draw.is_flat || run.weight_count == 0 {
        let mut packed = [u32::MAX; RUN_LENGTH];
        for primitive in run.live.primitives {
            packed[primitive] = pack_one(simd, run.vertex_slot(primitive, run.weight_count, slot));
        }
        for block in run.live.blocks {
            colors[block].set(pixels(simd, packed[run.owner(block)]));
        }
        packed.iter().fold(u32::MAX, |all, color| all & color) == u32::MAX
    } else {
        gradients.load(simd, run, slot);
        for block in run.live.blocks {
            colors[block].set(pack_channels(gradients.at(simd, run, weights, block)));
        }
        false
    }
}

/// Gives each live block that is not an original the colours of the one before it.
#[inline(always)]
pub fn replicate<S: Simd>(simd: S, run: Run, originals: Set, colors: &mut PerBlock<Lanes>) {
    let mut original = 0;
    for block in run.live.blocks {
        original = std::hint::select_unpredictable(originals.contains(block), block, original);
        let color = colors[original].pixels(simd);
        colors[block].set(color);
    }
}

#[inline(always)]
pub fn add_secondary<S: Simd>(simd: S, run: Run, secondary: &PerBlock<Lanes>, colors: &mut PerBlock<Lanes>) {
    for block in run.live.blocks {
        let sum = add_colors(colors[block].pixels(simd), secondary[block].pixels(simd) & !ALPHA_BITS);
        colors[block].set(sum);
    }
}
