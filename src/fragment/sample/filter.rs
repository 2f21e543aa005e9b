//! The nearest and linear filters within one image (3.8.8), and depth comparison (3.8.14).

use super::Coordinates;
use super::wrap::{Axis, Taps};
use crate::fragment::compare::Comparer;
use crate::pipeline::{Filter, MAX_DEPTH, TexelContent, Texels, Texture, TextureFormat, TextureShape, Wrap};
use crate::simd::*;

#[inline(always)]
pub fn filter<S: Simd, const PLAIN: bool>(
    texture: &Texture,
    image: &Texels,
    kind: Filter,
    at: Coordinates<S>,
) -> [Words<S>; 2] {
    match kind {
        Filter::Nearest => filter_as::<S, PLAIN>(texture, image, Filter::Nearest, at),
        Filter::Linear => filter_as::<S, PLAIN>(texture, image, Filter::Linear, at),
    }
}

#[inline(always)]
fn filter_as<S: Simd, const PLAIN: bool>(
    texture: &Texture,
    image: &Texels,
    kind: Filter,
    at: Coordinates<S>,
) -> [Words<S>; 2] {
    let axis = |number: usize| {
        let border = if PLAIN { 0 } else { image.border[number] };
        let is_missing = !PLAIN && number == 1 && texture.shape == TextureShape::OneD;
        Axis {
            size: image.size[number] - 2 * border,
            border,
            wrap: if is_missing { Wrap::ClampToEdge } else { texture.sampler.wrap[number] },
            is_in_texels: !PLAIN && texture.shape == TextureShape::Rectangle,
        }
    };
    let slice = Slice { texture, image, kind, x: axis(0).taps(kind, at[0]), y: axis(1).taps(kind, at[1]), r: at[2] };
    if PLAIN || texture.shape != TextureShape::ThreeD {
        return slice.filter::<PLAIN>(slice.y.indices, None);
    }
    let (z, mut colors) = (axis(2).taps(kind, at[2]), [Words::splat(at[0].simd, 0); 2]);
    for tap in 0..=usize::from(kind == Filter::Linear) {
        let first_row = z.indices[tap] * image.size[1];
        let rows = [first_row + slice.y.indices[0], first_row + slice.y.indices[1]];
        let filtered = slice.filter::<PLAIN>(rows, z.in_border.map(|lanes| lanes[tap]));
        colors = if tap == 0 { filtered } else { mix_words(colors, filtered, z.weight) };
    }
    colors
}

struct Slice<'a, S: Simd> {
    texture: &'a Texture,
    image: &'a Texels,
    kind: Filter,
    x: Taps<S>,
    y: Taps<S>,
    r: Floats<S>,
}

impl<S: Simd> Slice<'_, S> {
    /// `in_border` holds the lanes whose whole slice is outside the texture.
    #[inline(always)]
    fn filter<const PLAIN: bool>(&self, rows: [Ints<S>; 2], in_border: Option<Mask<S>>) -> [Words<S>; 2] {
        let (texels, width) = (&self.image.data[..], self.image.size[0]);
        if self.kind == Filter::Nearest {
            let [texel] = gather_nearby(texels, width, [[self.x.indices[0], rows[0]]]);
            return self.color::<PLAIN>(texel, [0, 0], in_border);
        }
        let [left, right] = self.x.indices;
        let corners =
            gather_nearby(texels, width, [[left, rows[0]], [right, rows[0]], [left, rows[1]], [right, rows[1]]]);
        let lower =
            [self.color::<PLAIN>(corners[0], [0, 0], in_border), self.color::<PLAIN>(corners[1], [1, 0], in_border)];
        let upper =
            [self.color::<PLAIN>(corners[2], [0, 1], in_border), self.color::<PLAIN>(corners[3], [1, 1], in_border)];
        mix_words(
            mix_words(lower[0], lower[1], self.x.weight),
            mix_words(upper[0], upper[1], self.x.weight),
            self.y.weight,
        )
    }

    #[inline(always)]
    fn color<const PLAIN: bool>(
        &self,
        mut texels: Pixels<S>,
        [x, y]: [usize; 2],
        in_border: Option<Mask<S>>,
    ) -> [Words<S>; 2] {
        let (simd, sampler) = (texels.simd, &self.texture.sampler);
        let border = pixels(simd, sampler.border);
        if let Some(lanes) = &self.x.in_border {
            texels = lanes[x].select(border, texels);
        }
        if let Some(lanes) = &self.y.in_border {
            texels = lanes[y].select(border, texels);
        }
        if let Some(lanes) = in_border {
            texels = lanes.select(border, texels);
        }
        if PLAIN || sampler.content == TexelContent::Color {
            return widen(texels);
        }
        let depths = (texels & MAX_DEPTH).cast_signed();
        let values = match sampler.content {
            TexelContent::Shadow(comparison) => {
                let reference = round(limit(self.r, 0.0, 1.0) * MAX_DEPTH as f32);
                Comparer::new(comparison).passes(reference, depths).select(ints(simd, 255), ints(simd, 0))
            }
            _ => round_small(to_floats(depths) * (255.0 / MAX_DEPTH as f32)),
        };
        let grey = narrow([doubled(values.cast_unsigned()); 2]);
        widen(match self.texture.format {
            TextureFormat::Alpha => grey & ALPHA_BITS,
            TextureFormat::Intensity => grey,
            _ => grey | ALPHA_BITS,
        })
    }
}
