//! The data of a primitive's vertices at its fragments (equations 3.6 and 3.8).

use bytemuck::Zeroable;
use fearless_simd::f32x4;

use super::run::Run;
use super::sample::Coordinates;
use crate::math::Vec4;
use crate::pipeline::{PerBlock, PerPrimitive, Position, TextureShape, TextureStage};
use crate::simd::*;

/// For each block, the shares of the second and third vertex.
pub type Weights = PerBlock<[Lanes; 2]>;

/// For each primitive, a value at its first vertex, and the change from there to the second and to the third. A value
/// that is the same at every vertex thus stays exactly that.
#[derive(Zeroable)]
pub struct Gradients(pub PerPrimitive<[Vec4; 3]>);

impl Gradients {
    #[inline(always)]
    pub fn load<S: Simd>(&mut self, simd: S, run: Run, slot: usize) {
        for primitive in run.live.primitives {
            let [first, second, third] = run.slot(primitive, slot);
            let change = |to: &Vec4| (f32x4::load_array_ref(simd, to) - f32x4::load_array_ref(simd, first)).to_array();
            self.0[primitive] = [*first, change(second), change(third)];
        }
    }

    /// The first `N` components.
    #[inline(always)]
    pub fn at<S: Simd, const N: usize>(&self, simd: S, run: Run, weights: &Weights, block: usize) -> [Floats<S>; N] {
        let (gradient, mut values) = (&self.0[run.owner(block)], [floats(simd, 0.0); N]);
        for (value, first) in values.iter_mut().zip(&gradient[0]) {
            *value = floats(simd, *first);
        }
        for vertex in 1..3 {
            if vertex <= run.weight_count {
                for (value, change) in values.iter_mut().zip(&gradient[vertex]) {
                    *value += weights[block][vertex - 1].floats(simd) * *change;
                }
            }
        }
        values
    }
}

#[inline(always)]
pub fn positions(run: Run, primitive: usize) -> [Position; 3] {
    let [first, second, third] = run.slot(primitive, 0);
    [bytemuck::cast(*first), bytemuck::cast(*second), bytemuck::cast(*third)]
}

/// False if the weights need no correction, and none was written.
#[inline(always)]
pub fn correct_perspective<S: Simd>(simd: S, run: Run, gradients: &mut Gradients, corrected: &mut Weights) -> bool {
    let mut is_needed = false;
    for primitive in run.live.primitives {
        // Relative to the first vertex's, so that where all are equal the correction is exactly none.
        let [first, second, third] = positions(run, primitive);
        let (second, third) = (second.inverse_w / first.inverse_w, third.inverse_w / first.inverse_w);
        is_needed |= (second != 1.0) | (third != 1.0);
        gradients.0[primitive][0] = [second, third, second - 1.0, third - 1.0];
    }
    if !is_needed {
        return false;
    }
    for block in run.live.blocks {
        let ([second, third, to_second, to_third], weights) =
            (gradients.0[run.owner(block)][0], &run.fragments.weights[block]);
        let inverse_w = weights[0].floats(simd) * to_second + 1.0;
        if run.weight_count == 1 {
            corrected[block][0].set(weights[0].floats(simd) * second / inverse_w);
            continue;
        }
        let w = floats(simd, 1.0) / (inverse_w + weights[1].floats(simd) * to_third);
        corrected[block][0].set(weights[0].floats(simd) * second * w);
        corrected[block][1].set(weights[1].floats(simd) * third * w);
    }
    true
}

/// s, t and, if the texture uses it, r; each divided by q. `gradients` holds the stage's slot.
#[inline(always)]
pub fn texture_coordinates<S: Simd>(
    simd: S,
    run: Run,
    weights: &Weights,
    gradients: &Gradients,
    stage: &TextureStage,
    coordinates: &mut Coordinates,
) {
    let is_plain = |[first, second, third]: &[Vec4; 3]| (first[3] == 1.0) & (second[3] == 0.0) & (third[3] == 0.0);
    if run.draw.style.is_sprite && stage.replaces_coordinates {
        for block in run.live.blocks {
            coordinates[block] = [weights[block][0], weights[block][1], Lanes::default()];
        }
    } else if !stage.texture.uses_r()
        && run.live.primitives.into_iter().all(|primitive| is_plain(&gradients.0[primitive]))
    {
        for block in run.live.blocks {
            let [s, t] = gradients.at(simd, run, weights, block);
            coordinates[block][0].set(s);
            coordinates[block][1].set(t);
        }
    } else {
        let is_cube = stage.texture.shape == TextureShape::Cube;
        for block in run.live.blocks {
            let [s, t, r, q] = gradients.at(simd, run, weights, block);
            // A primitive whose q is 1 must not depend on its company, even where its weights are not finite.
            let is_divided = !is_cube && !is_plain(&gradients.0[run.owner(block)]);
            let scale = if is_divided { floats(simd, 1.0) / q } else { floats(simd, 1.0) };
            coordinates[block][0].set(s * scale);
            coordinates[block][1].set(t * scale);
            coordinates[block][2].set(r * scale);
        }
    }
}
