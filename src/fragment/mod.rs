//! Coverage to pixels: one chain of stages serves every state (3.8 to 3.12, 4.1).
//!
//! Each stage takes a whole run of blocks before the next begins, so deciding what to do costs nothing for each pixel,
//! and the blocks of many small primitives go through together. Blocks keep their order within each stage, which is
//! all that overlapping ones need. Colours pass between stages as RGBA8.

mod alpha;
mod color;
mod combine;
mod compare;
mod depth_stencil;
mod fog;
mod interpolate;
mod merge;
mod run;
mod sample;

use bytemuck::Zeroable;

use self::interpolate::Weights;
use self::run::Run;
use self::sample::{Coordinates, SamplerRegisters};
use crate::image::Plane;
use crate::pipeline::{
    Antialiasing, Draw, FragmentState, Fragments, ImageContent, PerBlock, PrimitiveData, Shape, TEXTURE_UNITS,
};
use crate::simd::{Lanes, dispatch};

/// One tile of each buffer, with a plane for each sample. A buffer that no draw uses has none.
#[derive(Default)]
pub struct TileBuffers<'a> {
    pub colors: [&'a mut [Plane]; 2],
    pub depth: &'a mut [Plane],
    pub stencil: &'a mut [Plane],
}

/// What the stages pass to each other.
#[derive(Zeroable)]
pub struct Registers {
    /// Corrected for perspective.
    weights: Weights,
    colors: PerBlock<Lanes>,
    coordinates: Coordinates,
    sampler: SamplerRegisters,
    combined: PerBlock<Lanes>,
    /// By texture unit.
    texels: [PerBlock<Lanes>; TEXTURE_UNITS],
}

pub fn process(
    draw: &Draw,
    data: &PrimitiveData,
    fragments: &mut Fragments,
    registers: &mut Registers,
    tile: &mut TileBuffers,
) {
    let (state, run) = (&*draw.fragment, &mut Run::new(draw, data, fragments));
    if let Some(operations) = state.sample_operations {
        alpha::keep_samples(run, operations.coverage_mask);
    }
    // Unless a fragment's alpha can discard it, the tests come first, and hidden blocks are never shaded.
    let discards = state.alpha_test.is_some() || state.sample_operations.is_some_and(|it| it.alpha_to_coverage);
    if discards {
        depth_stencil::drop_hidden(run, tile);
    } else {
        depth_stencil::test(run, tile);
    }
    if run.is_empty() || (state.color_mask == 0 && !discards) {
        return;
    }
    let colors = shade(run, state, registers);
    if let Some(operations) = state.sample_operations {
        dispatch!(simd => alpha::sample_operations(simd, run, operations, colors));
    }
    if let Some(test) = state.alpha_test {
        dispatch!(simd => alpha::test(simd, run, test, colors));
    }
    if discards {
        depth_stencil::test(run, tile);
    }
    for planes in tile.colors.iter_mut().filter(|planes| !planes.is_empty() && state.color_mask != 0) {
        merge::merge(run, colors, planes);
    }
}

/// The fragments' final colours. This is the part that a fragment program would replace.
fn shade<'a>(run: &Run, state: &FragmentState, registers: &'a mut Registers) -> &'a mut PerBlock<Lanes> {
    let (Registers { weights: corrected, colors: primary, coordinates, sampler, combined, texels }, draw) =
        (registers, run.draw);
    let is_constant = run.weight_count == 0 || (draw.is_flat && state.textures.is_empty() && state.fog.is_none());
    let is_corrected = !is_constant && dispatch!(simd => interpolate::correct_perspective(simd, run, corrected));
    let weights = if is_corrected { &*corrected } else { &run.fragments.weights };
    if draw.style.shape == Shape::Pixels(ImageContent::Color) {
        run.live().for_each(|block| primary[block] = run.fragments.values[block]);
    } else {
        dispatch!(simd => color::primary(simd, run, weights, primary));
    }
    for (slot, stage) in (draw.varyings.textures..).zip(&state.textures) {
        dispatch!(simd => interpolate::texture_coordinates(simd, run, weights, stage, slot, coordinates));
        sample::sample(run, stage, coordinates, sampler, &mut texels[stage.unit]);
    }
    for (number, stage) in state.textures.iter().enumerate() {
        combine::combine(run, stage, &combine::Sources { primary, texels, is_first: number == 0 }, combined);
    }
    let colors = if state.textures.is_empty() { primary } else { combined };
    if state.adds_secondary_color {
        dispatch!(simd => color::add_secondary(simd, run, weights, colors));
    }
    if let (Some(fog), Some(slot)) = (&state.fog, draw.varyings.fog) {
        dispatch!(simd => fog::apply(simd, run, weights, fog, slot, colors));
    }
    let is_faded = draw.style.shape == Shape::Point && draw.style.antialiasing == Antialiasing::Multisample;
    if is_faded || draw.style.antialiasing == Antialiasing::Smooth {
        dispatch!(simd => alpha::apply_coverage(simd, run, colors));
    }
    colors
}
