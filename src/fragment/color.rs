//! The primary colour, and the colour sum (3.9).

use super::interpolate::{Weights, interpolate};
use super::run::Run;
use crate::pipeline::{PerBlock, Varyings};
use crate::simd::*;

/// The slot of a front colour, or of the back one that stands for it.
fn facing(run: &Run, slot: usize) -> usize {
    slot + run.draw.face as usize * run.draw.varyings.back_offset
}

#[inline(always)]
fn color<S: Simd>(simd: S, run: &Run, weights: &Weights, block: usize, slot: usize) -> Pixels<S> {
    if run.draw.is_flat || run.weight_count == 0 {
        pixels(simd, pack_one(simd, run.slot(block, run.weight_count, slot)))
    } else {
        pack_channels(interpolate(simd, run, weights, block, slot))
    }
}

#[inline(always)]
pub fn primary<S: Simd>(simd: S, run: &Run, weights: &Weights, colors: &mut PerBlock<Lanes>) {
    let slot = facing(run, Varyings::COLOR);
    for block in run.live() {
        colors[block].set(color(simd, run, weights, block, slot));
    }
}

#[inline(always)]
pub fn add_secondary<S: Simd>(simd: S, run: &Run, weights: &Weights, colors: &mut PerBlock<Lanes>) {
    let slot = facing(run, Varyings::SECONDARY_COLOR);
    for block in run.live() {
        let sum = add_colors(colors[block].pixels(simd), color(simd, run, weights, block, slot) & !ALPHA_BITS);
        colors[block].set(sum);
    }
}
