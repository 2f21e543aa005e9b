//! From a texture coordinate to texels along one axis (3.8.7, 3.8.8).

use crate::pipeline::Wrap;
use crate::simd::*;

/// The two texels on either side of each lane's coordinate. The nearest filter uses only the first.
#[derive(Clone, Copy)]
pub struct Taps<S: Simd> {
    /// Within the image, border texels included.
    pub indices: [Ints<S>; 2],
    /// The lanes in which each takes the border colour.
    pub in_border: [u16; 2],
    /// Of the second, in 256ths.
    pub weight: Words<S>,
}

impl<S: Simd> Taps<S> {
    #[inline(always)]
    pub fn first_texel(simd: S) -> Self {
        Self { indices: [ints(simd, 0); 2], in_border: [0; 2], weight: Words::splat(simd, 0) }
    }
}

#[derive(Clone, Copy)]
pub struct Axis {
    /// Without the border.
    pub size: i32,
    pub border: i32,
    pub wrap: Wrap,
    /// Whether coordinates count texels, as a rectangle texture's do.
    pub is_in_texels: bool,
}

impl Axis {
    /// Coordinates are rounded to 1/256 texel first, so that noise cannot pick the texel for a pixel on their edge.
    #[inline(always)]
    pub fn taps<S: Simd>(self, is_linear: bool, coordinates: Floats<S>) -> Taps<S> {
        let Self { size, border, wrap, is_in_texels } = self;
        let (extent, to_first) = (256.0 * size as f32, if is_linear { 128 } else { 0 });
        if wrap == Wrap::Repeat {
            let fixed = round_small(limit(coordinates - coordinates.floor(), 0.0, 1.0) * extent) - to_first;
            let first = fixed >> 8;
            let around = if is_linear { first + size } else { first - size };
            let indices =
                [lower_positive(first, around) + border, lower_positive(first + 1, first + (1 - size)) + border];
            return Taps { indices, in_border: [0; 2], weight: doubled((fixed & 255).cast_unsigned()) };
        }
        let mut coordinates = coordinates;
        if wrap == Wrap::MirroredRepeat {
            coordinates = (coordinates - (coordinates * 0.5).round_ties_even() * 2.0).abs();
        }
        let (scale, margin) =
            (if is_in_texels { 256.0 } else { extent }, if wrap == Wrap::ClampToBorder { 128.0 } else { 0.0 });
        let fixed = round_small(limit(coordinates * scale, -margin, extent + margin)) - to_first;
        let (first, second) = (fixed >> 8, (fixed >> 8) + 1);
        let reaches_border = wrap == Wrap::ClampToBorder || (wrap == Wrap::Clamp && is_linear);
        let mut in_border = [0; 2];
        if reaches_border && border == 0 {
            in_border =
                [bits(first.cast_unsigned().simd_ge(size as u32)), bits(second.cast_unsigned().simd_ge(size as u32))];
        }
        let (lowest, highest) = if reaches_border { (0, size - 1 + 2 * border) } else { (border, size - 1 + border) };
        let indices = [(first + border).max(lowest).min(highest), (second + border).max(lowest).min(highest)];
        Taps { indices, in_border, weight: doubled((fixed & 255).cast_unsigned()) }
    }
}

/// The lower of two numbers, leaving out one that is negative.
#[inline(always)]
fn lower_positive<S: Simd>(a: Ints<S>, b: Ints<S>) -> Ints<S> {
    a.cast_unsigned().min(b.cast_unsigned()).cast_signed()
}
