//! The data of a primitive's vertices at its fragments (equations 3.6 and 3.8).

use super::run::Run;
use crate::pipeline::{PerBlock, Position, TextureShape, TextureStage};
use crate::simd::*;

/// For each block, the shares of the second and third vertex.
pub type Weights = PerBlock<[Lanes; 2]>;

/// The first `N` components of a slot. One that is the same at every vertex stays exactly that.
#[inline(always)]
pub fn interpolate<S: Simd, const N: usize>(
    simd: S,
    run: &Run,
    weights: &Weights,
    block: usize,
    slot: usize,
) -> [Floats<S>; N] {
    let (first, mut bases) = (run.slot(block, 0, slot), [floats(simd, 0.0); N]);
    for (base, value) in bases.iter_mut().zip(first) {
        *base = floats(simd, *value);
    }
    let mut values = bases;
    for vertex in 1..3 {
        if vertex <= run.weight_count {
            let (other, weight) = (run.slot(block, vertex, slot), weights[block][vertex - 1].floats(simd));
            for component in 0..N {
                values[component] += (floats(simd, other[component]) - bases[component]) * weight;
            }
        }
    }
    values
}

#[inline(always)]
pub fn position(run: &Run, block: usize, vertex: usize) -> Position {
    bytemuck::cast(*run.slot(block, vertex, 0))
}

/// False if the weights need no correction, and none was written.
#[inline(always)]
pub fn correct_perspective<S: Simd>(simd: S, run: &Run, corrected: &mut Weights) -> bool {
    let inverse_ws = |block| {
        let inverse_w = |vertex| position(run, block, vertex).inverse_w;
        [inverse_w(0), inverse_w(1), inverse_w(run.weight_count)]
    };
    let is_affine = |[first, second, last]: [f32; 3]| (first == second) & (first == last);
    if run.live().all(|block| is_affine(inverse_ws(block))) {
        return false;
    }
    for block in run.live() {
        let ([first, second, last], weights) = (inverse_ws(block), &run.fragments.weights[block]);
        if is_affine([first, second, last]) {
            corrected[block] = *weights;
            continue;
        }
        let mut inverse_w = weights[0].floats(simd) * (second - first) + first;
        if run.weight_count == 2 {
            inverse_w += weights[1].floats(simd) * (last - first);
        }
        let w = floats(simd, 1.0) / inverse_w;
        corrected[block][0].set(weights[0].floats(simd) * second * w);
        if run.weight_count == 2 {
            corrected[block][1].set(weights[1].floats(simd) * last * w);
        }
    }
    true
}

/// s, t and, if the texture uses it, r; each divided by q.
#[inline(always)]
pub fn texture_coordinates<S: Simd>(
    simd: S,
    run: &Run,
    weights: &Weights,
    stage: &TextureStage,
    slot: usize,
    coordinates: &mut PerBlock<[Lanes; 3]>,
) {
    let (is_cube, uses_r) = (stage.texture.shape == TextureShape::Cube, stage.texture.uses_r());
    for block in run.live() {
        let result = &mut coordinates[block];
        if run.draw.style.is_sprite && stage.replaces_coordinates {
            *result = [weights[block][0], weights[block][1], Lanes::default()];
            continue;
        }
        let q = |vertex: usize| run.slot(block, vertex.min(run.weight_count), slot)[3];
        if !uses_r && (q(0) == 1.0) & (q(1) == 1.0) & (q(2) == 1.0) {
            let [s, t] = interpolate(simd, run, weights, block, slot);
            result[0].set(s);
            result[1].set(t);
        } else {
            let [s, t, r, q] = interpolate(simd, run, weights, block, slot);
            let scale = if is_cube { floats(simd, 1.0) } else { floats(simd, 1.0) / q };
            result[0].set(s * scale);
            result[1].set(t * scale);
            result[2].set(r * scale);
        }
    }
}
