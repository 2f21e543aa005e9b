//! Blending (4.1.8), logical operations (4.1.10) and the write to a colour buffer.

use super::run::Run;
use crate::image::Plane;
use crate::pipeline::{Blend, BlendEquation, BlendFactor, BlendFunction, FragmentState, Merge, PerBlock};
use crate::simd::*;

pub fn merge(run: Run, colors: &PerBlock<Lanes>, planes: &mut [Plane]) {
    let FragmentState { merge, color_mask, .. } = *run.draw.fragment;
    // With the factors known, the compiler leaves a third of the work.
    macro_rules! return_if_adding {
        ($(($source:ident, $destination:ident)),+) => {$({
            const FUNCTION: BlendFunction =
                BlendFunction { equation: BlendEquation::Add, source: BlendFactor::$source, destination: BlendFactor::$destination };
            const KNOWN: Merge = Merge::Blend(Blend { color: FUNCTION, alpha: FUNCTION, constant: 0 });
            if let Merge::Blend(Blend { color: FUNCTION, alpha: FUNCTION, .. }) = merge {
                return dispatch!(simd => write(simd, run, &KNOWN, colors, planes));
            }
        })+};
    }
    if matches!(merge, Merge::Replace) && color_mask == !0 {
        return dispatch!(simd => replace(simd, run, colors, planes));
    }
    return_if_adding!((SourceAlpha, OneMinusSourceAlpha), (SourceAlpha, One), (One, OneMinusSourceAlpha), (One, One));
    return_if_adding!((DestinationColor, Zero), (Zero, SourceColor));
    dispatch!(simd => write(simd, run, &merge, colors, planes));
}

#[inline(always)]
fn replace<S: Simd>(simd: S, run: Run, colors: &PerBlock<Lanes>, planes: &mut [Plane]) {
    for (sample, plane) in planes.iter_mut().enumerate() {
        for block in run.live.blocks {
            run.write(plane, block, run.lanes(simd, block, sample), colors[block].pixels(simd));
        }
    }
}

#[inline(always)]
fn write<S: Simd>(simd: S, run: Run, merge: &Merge, colors: &PerBlock<Lanes>, planes: &mut [Plane]) {
    let color_mask = run.draw.fragment.color_mask;
    for (sample, plane) in planes.iter_mut().enumerate() {
        for block in run.live.blocks {
            let source = colors[block].pixels(simd);
            let destination = run.read(simd, plane, block);
            let merged = match merge {
                Merge::Replace => source,
                Merge::Blend(function) => blend(function, source, destination),
                Merge::Logic(table) => logic(*table, source, destination),
            };
            let masked = if color_mask == !0 { merged } else { merge_bits(color_mask, merged, destination) };
            run.write(plane, block, run.lanes(simd, block, sample), masked);
        }
    }
}

#[inline(always)]
fn logic<S: Simd>(table: u8, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
    let row = |bit: u8| u32::from(table >> bit & 1).wrapping_neg();
    source & (destination & row(0) | !destination & row(1)) | !source & (destination & row(2) | !destination & row(3))
}

#[inline(always)]
fn blend<S: Simd>(blend: &Blend, source: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
    let inputs = [source, destination, pixels(source.simd, blend.constant)];
    let color = evaluate(blend.color, inputs);
    if blend.alpha == blend.color { color } else { merge_bits(ALPHA_BITS, evaluate(blend.alpha, inputs), color) }
}

#[inline(always)]
fn factor<S: Simd>(factor: BlendFactor, [source, destination, constant]: [Pixels<S>; 3]) -> [Words<S>; 2] {
    use BlendFactor::*;
    match factor {
        Zero => widen(pixels(source.simd, 0)),
        One => widen(pixels(source.simd, !0)),
        SourceColor => widen(source),
        OneMinusSourceColor => widen(!source),
        DestinationColor => widen(destination),
        OneMinusDestinationColor => widen(!destination),
        ConstantColor => widen(constant),
        OneMinusConstantColor => widen(!constant),
        SourceAlpha => widen_alpha(source),
        OneMinusSourceAlpha => widen_alpha(!source),
        DestinationAlpha => widen_alpha(destination),
        OneMinusDestinationAlpha => widen_alpha(!destination),
        ConstantAlpha => widen_alpha(constant),
        OneMinusConstantAlpha => widen_alpha(!constant),
        SourceAlphaSaturate => widen(narrow(widen_alpha(source.min(!destination))) | ALPHA_BITS),
    }
}

#[inline(always)]
fn evaluate<S: Simd>(function: BlendFunction, inputs: [Pixels<S>; 3]) -> Pixels<S> {
    let (source, destination) = (widen(inputs[0]), widen(inputs[1]));
    let (source_factor, destination_factor) = (factor(function.source, inputs), factor(function.destination, inputs));
    let mut result = source;
    for half in 0..2 {
        let (from_source, from_destination) =
            (source[half] * source_factor[half], destination[half] * destination_factor[half]);
        result[half] = match function.equation {
            BlendEquation::Add => divide_by_255(from_source.saturating_add(from_destination).min(255 * 255)),
            BlendEquation::Subtract => divide_by_255(from_source.saturating_sub(from_destination)),
            BlendEquation::ReverseSubtract => divide_by_255(from_destination.saturating_sub(from_source)),
            BlendEquation::Min => source[half].min(destination[half]),
            BlendEquation::Max => source[half].max(destination[half]),
        };
    }
    narrow(result)
}
