//! From a texture coordinate to texels along one axis (3.8.7, 3.8.8).

use crate::pipeline::{Filter, Wrap};
use crate::simd::*;

/// The two texels on either side of each lane's coordinate, or for the nearest filter, one twice.
pub struct Taps<S: Simd> {
    /// Within the image, border texels included.
    pub indices: [Ints<S>; 2],
    /// The lanes in which each takes the border colour, if any can.
    pub in_border: Option<[Mask<S>; 2]>,
    /// Of the second, in 256ths.
    pub weight: Words<S>,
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
    pub fn taps<S: Simd>(self, filter: Filter, coordinates: Floats<S>) -> Taps<S> {
        let Self { size, border, wrap, is_in_texels } = self;
        let wrapped = match wrap {
            Wrap::Repeat => coordinates - coordinates.floor(),
            Wrap::MirroredRepeat => (coordinates - (coordinates * 0.5).round_ties_even() * 2.0).abs(),
            _ => coordinates,
        };
        let (extent, margin) = (256.0 * size as f32, if wrap == Wrap::ClampToBorder { 128.0 } else { 0.0 });
        let fixed = round_small(limit(wrapped * if is_in_texels { 256.0 } else { extent }, -margin, extent + margin));
        let fixed = if filter == Filter::Linear { fixed - 128 } else { fixed };
        let first = fixed >> 8;
        let mut indices = [first, if filter == Filter::Linear { first + 1 } else { first }];

        let reaches_border = wrap == Wrap::ClampToBorder || (wrap == Wrap::Clamp && filter == Filter::Linear);
        let mut in_border = None;
        if reaches_border && border == 0 {
            in_border = Some([
                indices[0].cast_unsigned().simd_ge(size as u32),
                indices[1].cast_unsigned().simd_ge(size as u32),
            ]);
        }
        if wrap == Wrap::Repeat {
            let around = if filter == Filter::Linear { first + size } else { first - size };
            indices = [lower_positive(first, around), lower_positive(indices[1], indices[1] - size)];
        } else {
            let beyond = if reaches_border { border } else { 0 };
            indices = [indices[0].max(-beyond).min(size - 1 + beyond), indices[1].max(-beyond).min(size - 1 + beyond)];
        }
        Taps {
            indices: [indices[0] + border, indices[1] + border],
            in_border,
            weight: doubled((fixed & 255).cast_unsigned()),
        }
    }
}

/// The lower of two numbers, leaving out one that is negative.
#[inline(always)]
fn lower_positive<S: Simd>(a: Ints<S>, b: Ints<S>) -> Ints<S> {
    a.cast_unsigned().min(b.cast_unsigned()).cast_signed()
}
