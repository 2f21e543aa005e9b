//! The depth test (4.1.6), alone or with the stencil test, and occlusion queries (4.1.7).

use std::sync::atomic::Ordering::Relaxed;

use super::compare::Comparer;
use super::interpolate::{Gradients, positions};
use super::run::{Live, Run, Set};
use super::{TileBuffers, stencil};
use crate::image::Plane;
use crate::pipeline::{Antialiasing, Comparison, DepthTest, ImageContent, MAX_DEPTH, PIXEL, SAMPLE_POSITIONS, Shape};
use crate::simd::*;

/// So few to a run are large, and large ones gain from knowing which blocks hide them.
const FEW_TRIANGLES: usize = 4;

pub fn test(run: Run, gradients: &mut Gradients, tile: &mut TileBuffers) -> Live {
    let state = &*run.draw.fragment;
    let live = match (state.stencil_test, state.depth_test) {
        (Some(faces), depth) => {
            let (stencil, depths) = (faces[run.draw.face as usize], Depths::new(run, gradients));
            let (stencil, depth) = ((stencil, &mut *tile.stencil), (depth, &mut *tile.depth));
            match (stencil.1.len(), run.is_scattered) {
                (1, false) => {
                    dispatch!(simd => stencil::test(simd, depths.knowing(run.weight_count, false), stencil, depth, false))
                }
                (samples, _) => dispatch!(simd => stencil::test(simd, depths, stencil, depth, samples > 1)),
            }
        }
        (None, Some(depth)) => test_depth(Depths::new(run, gradients), depth, tile.depth),
        (None, None) => run.live,
    };
    if let Some(counter) = &state.sample_counter {
        counter.fetch_add(live.blocks.into_iter().map(|block| u64::from(run.mask(block).count_ones())).sum(), Relaxed);
    }
    live
}

/// Discards, ahead of shading, fragments that [`test`] is sure to discard without a trace.
pub fn drop_hidden(run: Run, gradients: &mut Gradients, tile: &mut TileBuffers) -> Live {
    match (run.draw.fragment.stencil_test, run.draw.fragment.depth_test) {
        // With any other function, what one block writes cannot let a later one pass that would have failed.
        (None, Some(depth)) if depth.comparison != Comparison::NotEqual => {
            test_depth(Depths::new(run, gradients), DepthTest { writes: false, ..depth }, tile.depth)
        }
        _ => run.live,
    }
}

fn test_depth(depths: Depths, test: DepthTest, planes: &mut [Plane]) -> Live {
    match (planes.len(), depths.run.weight_count) {
        (1, 2) => dispatch!(simd => test_depth_alone::<_, 1>(simd, depths.knowing(2, false), test, planes)),
        (1, count) if depths.run.is_scattered => {
            dispatch!(simd => test_depth_alone::<_, 1>(simd, depths.knowing(count.min(1), true), test, planes))
        }
        (1, count) => {
            dispatch!(simd => test_depth_alone::<_, 1>(simd, depths.knowing(count.min(1), false), test, planes))
        }
        (_, 2) => dispatch!(simd => test_depth_alone::<_, 4>(simd, depths.knowing(2, false), test, planes)),
        _ => dispatch!(simd => test_depth_alone::<_, 4>(simd, depths, test, planes)),
    }
}

/// A fragment's depth is its first vertex's, as an integer, plus a change, which keeps precision where it is needed.
#[derive(Clone, Copy)]
pub struct Depths<'a> {
    pub run: Run<'a>,
    /// Only the first vector of each: the bits of the first depth, and the changes to the second and the third.
    gradients: &'a Gradients,
    /// The depths themselves, if the fragments carry them.
    given: Option<Given>,
    is_multisampled: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Given {
    InWeights,
    InValues,
}

impl<'a> Depths<'a> {
    #[inline(always)]
    fn new(run: Run<'a>, gradients: &'a mut Gradients) -> Self {
        let style = &run.draw.style;
        let given = match style.shape {
            Shape::Dot => Some(Given::InWeights),
            Shape::Pixels(ImageContent::Depth) => Some(Given::InValues),
            _ => None,
        };
        for primitive in if given.is_some() { Set::default() } else { run.live.primitives } {
            let [first, second, third] = positions(run, primitive);
            gradients.0[primitive][0] =
                [f32::from_bits(first.z as u32), (second.z - first.z) as f32, (third.z - first.z) as f32, 0.0];
        }
        let is_multisampled = style.antialiasing == Antialiasing::Multisample;
        Self { run, gradients, given, is_multisampled }
    }

    /// Given constants, the compiler takes the decisions that depend on them out of a loop.
    #[inline(always)]
    fn knowing(self, weight_count: usize, is_scattered: bool) -> Self {
        Self { run: Run { weight_count, is_scattered, ..self.run }, ..self }
    }

    /// `sample` is `None` if the target has only one.
    #[inline(always)]
    fn of<S: Simd>(self, simd: S, block: usize, sample: Option<usize>) -> Ints<S> {
        let (fragments, gradient) = (self.run.fragments, &self.gradients.0[self.run.owner(block)][0]);
        let (mut depths, weights) = (floats(simd, gradient[0]).bitcast::<Ints<S>>(), &fragments.weights[block]);
        if self.run.weight_count > 0 {
            let mut change = weights[0].floats(simd) * gradient[1];
            if self.run.weight_count > 1 {
                change += weights[1].floats(simd) * gradient[2];
            }
            if let Some(sample) = sample.filter(|_| self.is_multisampled) {
                let ([across, up], [x, y]) = (differences(change), SAMPLE_POSITIONS[sample]);
                change += across * (x as f32 / PIXEL as f32 - 0.5) + up * (y as f32 / PIXEL as f32 - 0.5);
            }
            depths += round(change);
        } else if let Some(given) = self.given {
            depths = if given == Given::InValues { &fragments.values[block] } else { &weights[0] }.ints(simd);
        }
        depths.max(0).min(MAX_DEPTH as i32)
    }

    /// The lanes of `live` that pass.
    #[inline(always)]
    pub fn test<S: Simd>(
        self,
        simd: S,
        plane: &mut Plane,
        (block, sample): (usize, Option<usize>),
        live: Mask<S>,
        (comparer, writes): (Comparer, bool),
    ) -> Mask<S> {
        let depths = self.of(simd, block, sample);
        let passed = live & comparer.passes(depths, self.run.read(simd, plane, block).cast_signed());
        // A branch between a mask and its use makes the compiler pack and unpack it.
        if writes || !self.run.is_scattered {
            self.run.write(plane, block, passed & Mask::splat(simd, writes), depths.cast_unsigned());
        }
        passed
    }
}

#[inline(always)]
fn test_depth_alone<S: Simd, const SAMPLES: usize>(
    simd: S,
    depths: Depths,
    test: DepthTest,
    planes: &mut [Plane],
) -> Live {
    let (run, comparer, planes, mut survivors) =
        (depths.run, Comparer::new(test.comparison), &mut planes[..SAMPLES], Live::default());
    for block in run.live.blocks {
        let mut passed = 0;
        for (sample, plane) in planes.iter_mut().enumerate() {
            let (which, live) = ((block, (SAMPLES > 1).then_some(sample)), run.lanes(simd, block, sample));
            passed |= depths.test(simd, plane, which, live, (comparer, test.writes)).bits() << (16 * sample);
        }
        run.set_mask(block, passed, &mut survivors);
    }
    if SAMPLES == 1 && run.weight_count == 2 && run.live.primitives.len() <= FEW_TRIANGLES {
        for block in run.live.blocks {
            run.fragments
                .farthest
                .set(run.fragments.places[block], run.read(simd, &planes[0], block).cast_signed().reduce_max());
        }
    }
    survivors
}
