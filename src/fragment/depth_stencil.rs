//! The stencil test (4.1.5), the depth test (4.1.6) and occlusion queries (4.1.7).

use std::sync::atomic::Ordering::Relaxed;

use super::TileBuffers;
use super::compare::Comparer;
use super::interpolate::position;
use super::run::Run;
use crate::image::Block;
use crate::pipeline::{
    Antialiasing, Comparison, DepthTest, ImageContent, MAX_DEPTH, PIXEL, SAMPLE_POSITIONS, SampleMask, Shape,
    StencilOperation, StencilTest,
};
use crate::simd::*;

pub fn test(run: &mut Run, tile: &mut TileBuffers) {
    let state = &*run.draw.fragment;
    match (state.stencil_test, state.depth_test) {
        (Some(faces), depth) => {
            let stencil = faces[run.draw.face as usize];
            dispatch!(simd => test_both(simd, run, stencil, depth, tile));
        }
        (None, Some(depth)) => test_depth(run, depth, tile),
        (None, None) => {}
    }
    if let Some(counter) = &state.sample_counter {
        counter.fetch_add(run.live().map(|block| u64::from(run.mask(block).count_ones())).sum(), Relaxed);
    }
}

/// Discards, ahead of shading, fragments that [`test`] is sure to discard without a trace.
pub fn drop_hidden(run: &mut Run, tile: &mut TileBuffers) {
    let state = &*run.draw.fragment;
    // With any other function, what is written by a block cannot make a later one pass that would have failed.
    let depth = state.depth_test.filter(|depth| depth.comparison != Comparison::NotEqual);
    if let (None, Some(depth)) = (state.stencil_test, depth) {
        test_depth(run, DepthTest { writes: false, ..depth }, tile);
    }
}

fn test_depth(run: &mut Run, test: DepthTest, tile: &mut TileBuffers) {
    match tile.depth.len() {
        1 => dispatch!(simd => test_depth_alone::<_, 1>(simd, run, test, tile)),
        _ => dispatch!(simd => test_depth_alone::<_, 4>(simd, run, test, tile)),
    }
}

/// The depths of a block's pixels: the first vertex's plus a change, which keeps the precision where it is needed.
struct Depths<S: Simd> {
    base: Ints<S>,
    change: Floats<S>,
    /// For each subpixel along x and y, if samples have depths of their own.
    slopes: Option<[f32; 2]>,
}

impl<S: Simd> Depths<S> {
    #[inline(always)]
    fn new(simd: S, run: &Run, block: usize, has_samples: bool) -> Self {
        let (z, style) = (position(run, block, 0).z, &run.draw.style);
        let (mut base, mut change) = (ints(simd, z), floats(simd, 0.0));
        for vertex in 1..3 {
            if vertex <= run.weight_count {
                let difference = position(run, block, vertex).z.wrapping_sub(z) as f32;
                change += run.fragments.weights[block][vertex - 1].floats(simd) * difference;
            }
        }
        if style.shape == Shape::Pixels(ImageContent::Depth) {
            base = run.fragments.values[block].pixels(simd).cast_signed();
        }
        let is_multisampled = has_samples && style.antialiasing == Antialiasing::Multisample;
        let slopes = [(change[1] - change[0]) / PIXEL as f32, (change[4] - change[0]) / PIXEL as f32];
        Self { base, change, slopes: is_multisampled.then_some(slopes) }
    }

    #[inline(always)]
    fn of_sample(&self, sample: usize) -> Ints<S> {
        let mut change = self.change;
        if let Some([across, up]) = self.slopes {
            let [x, y] = SAMPLE_POSITIONS[sample];
            change += (x - PIXEL / 2) as f32 * across + (y - PIXEL / 2) as f32 * up;
        }
        (self.base + round(change)).max(0).min(MAX_DEPTH as i32)
    }
}

/// The lanes of `live` that pass.
#[inline(always)]
fn test_block<S: Simd>(
    depths: Ints<S>,
    stored: &mut Block,
    live: Mask<S>,
    comparer: Comparer,
    writes: bool,
) -> Mask<S> {
    let old = Pixels::load_array_ref(depths.simd, &stored.0).cast_signed();
    let passed = live & comparer.passes(depths, old);
    if writes {
        passed.select(depths, old).cast_unsigned().store_array(&mut stored.0);
    }
    passed
}

#[inline(always)]
fn test_depth_alone<S: Simd, const SAMPLES: usize>(simd: S, run: &mut Run, test: DepthTest, tile: &mut TileBuffers) {
    let (comparer, planes) = (Comparer::new(test.comparison), &mut tile.depth[..SAMPLES]);
    for block in run.live() {
        let (depths, mut passed) = (Depths::new(simd, run, block, SAMPLES > 1), 0);
        for (sample, plane) in planes.iter_mut().enumerate() {
            let live = mask(simd, (run.mask(block) >> (16 * sample)) as u16);
            let lanes = test_block(depths.of_sample(sample), &mut plane[run.place(block)], live, comparer, test.writes);
            passed |= lanes.to_bitmask() << (16 * sample);
        }
        run.keep(block, passed);
    }
}

#[inline(always)]
fn operate<S: Simd>(operation: StencilOperation, reference: u8, values: Ints<S>) -> Ints<S> {
    match operation {
        StencilOperation::Keep => values,
        StencilOperation::Zero => ints(values.simd, 0),
        StencilOperation::Replace => ints(values.simd, reference.into()),
        StencilOperation::Increment => (values + 1).min(255),
        StencilOperation::Decrement => (values - 1).max(0),
        StencilOperation::Invert => !values,
        StencilOperation::IncrementAndWrap => values + 1,
        StencilOperation::DecrementAndWrap => values - 1,
    }
}

#[inline(always)]
fn test_both<S: Simd>(simd: S, run: &mut Run, stencil: StencilTest, depth: Option<DepthTest>, tile: &mut TileBuffers) {
    let (comparer, reference) =
        (Comparer::new(stencil.comparison), ints(simd, (stencil.reference & stencil.value_mask).into()));
    let depth = depth.map(|test| (Comparer::new(test.comparison), test.writes));
    let operations = [stencil.on_fail, stencil.on_depth_fail, stencil.on_pass];
    let writes = stencil.write_mask != 0 && operations != [StencilOperation::Keep; 3];
    for block in run.live() {
        let (depths, place) = (Depths::new(simd, run, block, tile.stencil.len() > 1), run.place(block));
        let mut survivors: SampleMask = 0;
        for (sample, plane) in tile.stencil.iter_mut().enumerate() {
            let live = mask(simd, (run.mask(block) >> (16 * sample)) as u16);
            let old = Pixels::load_array_ref(simd, &plane[place].0).cast_signed();
            let admitted = live & comparer.passes(reference, old & i32::from(stencil.value_mask));
            let mut passed = admitted;
            if let Some((comparer, writes)) = depth {
                passed =
                    test_block(depths.of_sample(sample), &mut tile.depth[sample][place], admitted, comparer, writes);
            }
            if writes {
                let mut new = old;
                for (lanes, operation) in [live, admitted, passed].into_iter().zip(operations) {
                    new = lanes.select(operate(operation, stencil.reference, old), new);
                }
                merge_bits(stencil.write_mask.into(), new.cast_unsigned(), old.cast_unsigned())
                    .store_array(&mut plane[place].0);
            }
            survivors |= passed.to_bitmask() << (16 * sample);
        }
        run.keep(block, survivors);
    }
}
