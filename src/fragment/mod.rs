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
mod stencil;

use bytemuck::Zeroable;

use self::interpolate::{Gradients, Weights};
use self::run::{Live, Run};
use self::sample::{Coordinates, SamplerRegisters};
use crate::image::Plane;
use crate::pipeline::{
    Antialiasing, Draw, FragmentState, Fragments, ImageContent, PerBlock, Primitive, PrimitiveData, Shape,
    TEXTURE_UNITS, Varyings,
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
    gradients: Gradients,
    shading: ShadingRegisters,
}

#[derive(Zeroable)]
struct ShadingRegisters {
    /// Corrected for perspective.
    weights: Weights,
    colors: PerBlock<Lanes>,
    coordinates: Coordinates,
    combined: PerBlock<Lanes>,
    /// By texture unit.
    texels: [PerBlock<Lanes>; TEXTURE_UNITS],
    sampler: SamplerRegisters,
}

pub fn process(
    draw: &Draw,
    data: &PrimitiveData,
    primitives: &[Primitive],
    fragments: &Fragments,
    registers: &mut Registers,
    tile: &mut TileBuffers,
) {
    let (state, mut run, Registers { gradients, shading }) =
        (&*draw.fragment, Run::new(draw, data, primitives, fragments), registers);
    if let Some(operations) = state.sample_operations {
        run.live = alpha::keep_samples(run, operations.coverage_mask);
    }
    // Unless a fragment's alpha can discard it, the tests come first, and hidden blocks are never shaded.
    let discards = state.alpha_test.is_some() || state.sample_operations.is_some_and(|it| it.alpha_to_coverage);
    run.live = if discards {
        depth_stencil::drop_hidden(run, gradients, tile)
    } else {
        depth_stencil::test(run, gradients, tile)
    };
    if run.live.blocks.is_empty() || (state.color_mask == 0 && !discards) {
        return;
    }
    let originals = draw.style.has_replicas().then(|| run.originals());
    let live = Live { blocks: originals.unwrap_or(run.live.blocks), ..run.live };
    let colors = shade(Run { live, ..run }, state, gradients, shading);
    if let Some(originals) = originals {
        dispatch!(simd => color::replicate(simd, run, originals, colors));
    }
    if let Some(operations) = state.sample_operations {
        run.live = dispatch!(simd => alpha::sample_operations(simd, run, operations, colors));
    }
    if let Some(test) = state.alpha_test {
        run.live = dispatch!(simd => alpha::test(simd, run, test, colors));
    }
    if discards {
        run.live = depth_stencil::test(run, gradients, tile);
    }
    for planes in tile.colors.iter_mut().filter(|planes| !planes.is_empty() && state.color_mask != 0) {
        merge::merge(run, colors, planes);
    }
}

/// The fragments' final colours. This is the part that a fragment program would replace.
fn shade<'a>(
    run: Run,
    state: &FragmentState,
    gradients: &mut Gradients,
    registers: &'a mut ShadingRegisters,
) -> &'a mut PerBlock<Lanes> {
    let ShadingRegisters { weights: corrected, colors: primary, coordinates, sampler, combined, texels } = registers;
    let draw = run.draw;
    let is_constant = run.weight_count == 0 || (draw.is_flat && state.textures.is_empty() && state.fog.is_none());
    let is_corrected =
        !is_constant && dispatch!(simd => interpolate::correct_perspective(simd, run, gradients, corrected));
    let weights = if is_corrected { &*corrected } else { &run.fragments.weights };
    let find_color = |gradients: &mut _, slot, colors: &mut _| dispatch!(simd => color::find(simd, run, weights, gradients, slot, colors));

    let is_white = if matches!(draw.style.shape, Shape::Dot | Shape::Pixels(ImageContent::Color)) {
        primary[..run.fragments.count].copy_from_slice(&run.fragments.values[..run.fragments.count]);
        false
    } else {
        find_color(gradients, Varyings::COLOR, primary)
    };
    for (slot, stage) in (draw.varyings.textures..).zip(&state.textures) {
        dispatch!(simd => {
            gradients.load(simd, run, slot);
            interpolate::texture_coordinates(simd, run, weights, gradients, stage, coordinates);
        });
        sample::sample(run, stage, coordinates, sampler, &mut texels[stage.unit]);
    }
    for (number, stage) in state.textures.iter().enumerate() {
        combine::combine(run, stage, &combine::Sources { primary, is_white, texels, is_first: number == 0 }, combined);
    }
    let (colors, spare) = if state.textures.is_empty() { (primary, combined) } else { (combined, primary) };
    if state.adds_secondary_color {
        find_color(gradients, Varyings::SECONDARY_COLOR, spare);
        dispatch!(simd => color::add_secondary(simd, run, spare, colors));
    }
    if let (Some(fog), Some(slot)) = (state.fog, draw.varyings.fog) {
        dispatch!(simd => {
            gradients.load(simd, run, slot);
            fog::apply(simd, run, weights, gradients, fog, colors);
        });
    }
    let is_faded = draw.style.shape == Shape::Point && draw.style.antialiasing == Antialiasing::Multisample;
    if is_faded || draw.style.antialiasing == Antialiasing::Smooth {
        dispatch!(simd => alpha::apply_coverage(simd, run, colors));
    }
    colors
}
