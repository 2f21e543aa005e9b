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
}

#[derive(Clone, Copy)]
pub struct Axis {
    /// Without the border.
    size: i32,
    border: i32,
    wrap: Wrap,
    /// From a coordinate to 256ths of a texel, and the range that those are limited to.
    scale: f32,
    range: [f32; 2],
}

impl Axis {
    /// `size` includes the border. A rectangle texture's coordinates are in texels.
    #[inline(always)]
    pub fn new(size: i32, border: i32, wrap: Wrap, is_in_texels: bool) -> Self {
        let size = size - 2 * border;
        let (extent, margin) = (256.0 * size as f32, if wrap == Wrap::ClampToBorder { 128.0 } else { 0.0 });
        Self { size, border, wrap, scale: if is_in_texels { 256.0 } else { extent }, range: [-margin, extent + margin] }
    }

    /// The first texel that the filter reads, and in the low byte the weight of the second. Rounding to 256ths first
    /// keeps noise from picking the texel for a pixel that is on an edge between two.
    #[inline(always)]
    pub fn place<S: Simd>(self, is_linear: bool, coordinates: Floats<S>) -> Ints<S> {
        let scaled = match self.wrap {
            Wrap::Repeat => at_least((coordinates - coordinates.floor()) * self.scale, 0.0),
            Wrap::MirroredRepeat => {
                at_least((coordinates - (coordinates * 0.5).round_ties_even() * 2.0).abs() * self.scale, 0.0)
            }
            _ => limit(coordinates * self.scale, self.range[0], self.range[1]),
        };
        round(scaled) - if is_linear { 128 } else { 0 }
    }

    /// `first` is at most one texel outside the image.
    #[inline(always)]
    pub fn taps<S: Simd>(self, is_linear: bool, first: Ints<S>) -> Taps<S> {
        let (Self { size, border, wrap, .. }, second) = (self, first + 1);
        if wrap == Wrap::Repeat {
            let around = if is_linear { first + size } else { first - size };
            let indices = [lower_positive(first, around) + border, lower_positive(second, second - size) + border];
            return Taps { indices, in_border: [0; 2] };
        }
        let reaches_border = wrap == Wrap::ClampToBorder || (wrap == Wrap::Clamp && is_linear);
        let mut in_border = [0; 2];
        if reaches_border && border == 0 {
            in_border =
                [bits(first.cast_unsigned().simd_ge(size as u32)), bits(second.cast_unsigned().simd_ge(size as u32))];
        }
        let (lowest, highest) = if reaches_border { (0, size - 1 + 2 * border) } else { (border, size - 1 + border) };
        Taps {
            indices: [(first + border).max(lowest).min(highest), (second + border).max(lowest).min(highest)],
            in_border,
        }
    }
}

/// The lower of two numbers, leaving out one that is negative.
#[inline(always)]
fn lower_positive<S: Simd>(a: Ints<S>, b: Ints<S>) -> Ints<S> {
    a.cast_unsigned().min(b.cast_unsigned()).cast_signed()
}
