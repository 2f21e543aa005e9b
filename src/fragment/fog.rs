//! Fog (3.10).

use std::f32::consts::LOG2_E;

use super::interpolate::{Gradients, Weights};
use super::run::Run;
use crate::pipeline::{Fog, FogMode, PerBlock};
use crate::simd::*;

/// `gradients` holds the fog's slot.
#[inline(always)]
pub fn apply<S: Simd>(
    simd: S,
    run: Run,
    weights: &Weights,
    gradients: &Gradients,
    fog: Fog,
    colors: &mut PerBlock<Lanes>,
) {
    let (fog_color, linear_scale) = (widen(pixels(simd, fog.color)), 256.0 / (fog.end - fog.start));
    let density = fog.density;
    for block in run.live.blocks {
        let [signed] = gradients.at(simd, run, weights, block);
        let distance = signed.max(signed * gradients.0[run.owner(block)][0][1]);
        let clearness = match fog.mode {
            FogMode::Linear => round(limit((-distance + fog.end) * linear_scale, 0.0, 256.0)),
            FogMode::Exponential => exp2_in_256ths(distance * (density * -LOG2_E)),
            FogMode::ExponentialSquared => exp2_in_256ths(distance * distance * (density * density * -LOG2_E)),
        };
        let (weight, color) = (MixWeight::new(clearness), colors[block].pixels(simd));
        colors[block].set(merge_bits(ALPHA_BITS, color, narrow(mix(fog_color, widen(color), weight))));
    }
}
