//! Fog (3.10).

use std::f32::consts::LOG2_E;

use super::interpolate::{Weights, interpolate};
use super::run::Run;
use crate::pipeline::{Fog, FogMode, PerBlock};
use crate::simd::*;

#[inline(always)]
pub fn apply<S: Simd>(simd: S, run: &Run, weights: &Weights, fog: &Fog, slot: usize, colors: &mut PerBlock<Lanes>) {
    let (fog_color, linear_scale) = (widen(pixels(simd, fog.color)), 1.0 / (fog.end - fog.start));
    for block in run.live() {
        let [signed] = interpolate(simd, run, weights, block, slot);
        let distance = signed.max(signed * run.slot(block, 0, slot)[1]);
        let thickness = distance * fog.density;
        let clearness = match fog.mode {
            FogMode::Linear => (-distance + fog.end) * linear_scale,
            FogMode::Exponential => exp2(thickness * -LOG2_E),
            FogMode::ExponentialSquared => exp2(thickness * thickness * -LOG2_E),
        };
        let weight = doubled(round_small(limit(clearness, 0.0, 1.0) * 256.0).cast_unsigned());
        let color = colors[block].pixels(simd);
        colors[block].set(merge_bits(ALPHA_BITS, color, narrow(mix_words(fog_color, widen(color), weight))));
    }
}
