//! The nearest and linear filters within one image (3.8.8), and depth comparison (3.8.14).

use super::wrap::{Axis, Taps};
use super::{Coordinates, Fetch};
use crate::fragment::compare::Comparer;
use crate::pipeline::{MAX_DEPTH, PerBlock, TexelContent, Texels, Texture, TextureFormat, TextureShape, Wrap};
use crate::simd::*;

pub fn fetch_all(
    texture: &Texture,
    fetches: &[Fetch],
    at: &Coordinates,
    lods: &PerBlock<Lanes>,
    texels: &mut PerBlock<Lanes>,
) {
    let is_flat_color = texture.shape != TextureShape::ThreeD && texture.sampler.content == TexelContent::Color;
    macro_rules! each {
        ($filter:ident, $fetches:expr) => {
            dispatch!(simd => for fetch in $fetches {
                let block = usize::from(fetch.block) % at.len();
                let image = Image { texture, texels: &texture.images[usize::from(fetch.image)] };
                merge(simd, fetch, image.$filter(simd, fetch.is_linear, &at[block]), &lods[block], &mut texels[block]);
            })
        };
    }
    if !is_flat_color {
        return each!(filter_any, fetches);
    }
    for alike in fetches.chunk_by(|a, b| a.is_linear == b.is_linear) {
        if alike[0].is_linear { each!(linear, alike) } else { each!(nearest, alike) }
    }
}

#[inline(always)]
fn merge<S: Simd>(simd: S, fetch: &Fetch, mut colors: [Words<S>; 2], lod: &Lanes, result: &mut Lanes) {
    let before = result.pixels(simd);
    if fetch.is_second {
        colors = mix_words(widen(before), colors, doubled(lod.pixels(simd) & 255));
    }
    result.set(mask(simd, fetch.lanes).select(narrow(colors), before));
}

struct Image<'a> {
    texture: &'a Texture,
    texels: &'a Texels,
}

impl Image<'_> {
    #[inline(always)]
    fn taps<S: Simd>(&self, simd: S, axis: usize, is_linear: bool, at: &[Lanes; 3]) -> Taps<S> {
        let (shape, border) = (self.texture.shape, self.texels.border[axis]);
        let wrap =
            if axis == 1 && shape == TextureShape::OneD { Wrap::ClampToEdge } else { self.texture.sampler.wrap[axis] };
        let (size, is_in_texels) = (self.texels.size[axis] - 2 * border, shape == TextureShape::Rectangle);
        Axis { size, border, wrap, is_in_texels }.taps(is_linear, at[axis].floats(simd))
    }

    /// Puts the border colour in the lanes where this tap is outside the texture.
    #[inline(always)]
    fn bordered<S: Simd>(&self, texels: Pixels<S>, taps: &Taps<S>, tap: usize) -> Pixels<S> {
        match taps.in_border[tap] {
            0 => texels,
            lanes => mask(texels.simd, lanes).select(pixels(texels.simd, self.texture.sampler.border), texels),
        }
    }

    #[inline(always)]
    fn nearest<S: Simd>(&self, simd: S, _: bool, at: &[Lanes; 3]) -> [Words<S>; 2] {
        let (x, y) = (self.taps(simd, 0, false, at), self.taps(simd, 1, false, at));
        let [texels] = gather_nearby(&self.texels.data, self.texels.size[0], [[x.indices[0], y.indices[0]]]);
        widen(self.bordered(self.bordered(texels, &x, 0), &y, 0))
    }

    #[inline(always)]
    fn linear<S: Simd>(&self, simd: S, _: bool, at: &[Lanes; 3]) -> [Words<S>; 2] {
        let (x, y) = (self.taps(simd, 0, true, at), self.taps(simd, 1, true, at));
        let ([left, right], [lower, upper]) = (x.indices, y.indices);
        let places = [[left, lower], [right, lower], [left, upper], [right, upper]];
        let mut corners = gather_nearby(&self.texels.data, self.texels.size[0], places);
        if x.in_border[0] | x.in_border[1] | y.in_border[0] | y.in_border[1] != 0 {
            for (corner, texels) in corners.iter_mut().enumerate() {
                *texels = self.bordered(self.bordered(*texels, &x, corner % 2), &y, corner / 2);
            }
        }
        let lower = mix_words(widen(corners[0]), widen(corners[1]), x.weight);
        mix_words(lower, mix_words(widen(corners[2]), widen(corners[3]), x.weight), y.weight)
    }

    /// Also 3D and depth textures: a tap at a time, with each axis mixed as soon as it has both.
    #[inline(always)]
    fn filter_any<S: Simd>(&self, simd: S, is_linear: bool, at: &[Lanes; 3]) -> [Words<S>; 2] {
        let (is_3d, [width, height, _]) = (self.texture.shape == TextureShape::ThreeD, self.texels.size);
        let dimensions = 2 + usize::from(is_3d);
        let mut axes = [Taps::first_texel(simd); 3];
        for (axis, taps) in axes[..dimensions].iter_mut().enumerate() {
            *taps = self.taps(simd, axis, is_linear, at);
        }
        // The first of each pair, along each axis, and last the result.
        let mut waiting = [[Words::splat(simd, 0); 2]; 4];
        let mixed_axes = if is_linear { dimensions } else { 0 };
        for corner in 0..1usize << mixed_axes {
            let [x, y, z] = [corner % 2, corner / 2 % 2, corner / 4 % 2];
            let row = axes[2].indices[z] * height + axes[1].indices[y];
            let texels = gather(&self.texels.data, row * width + axes[0].indices[x]);
            let in_border = mask(simd, axes[0].in_border[x] | axes[1].in_border[y] | axes[2].in_border[z]);
            let mut color =
                widen(self.color(in_border.select(pixels(simd, self.texture.sampler.border), texels), &at[2]));
            let complete = corner.trailing_ones() as usize;
            for axis in 0..complete {
                color = mix_words(waiting[axis], color, axes[axis].weight);
            }
            waiting[complete] = color;
        }
        waiting[mixed_axes]
    }

    #[inline(always)]
    fn color<S: Simd>(&self, texels: Pixels<S>, r: &Lanes) -> Pixels<S> {
        let (simd, depths) = (texels.simd, (texels & MAX_DEPTH).cast_signed());
        let values = match self.texture.sampler.content {
            TexelContent::Color => return texels,
            TexelContent::Depth => round_small(to_floats(depths) * (255.0 / MAX_DEPTH as f32)),
            TexelContent::Shadow(comparison) => {
                let reference = round(limit(r.floats(simd), 0.0, 1.0) * MAX_DEPTH as f32);
                Comparer::new(comparison).passes(reference, depths).select(ints(simd, 255), ints(simd, 0))
            }
        };
        let grey = narrow([doubled(values.cast_unsigned()); 2]);
        match self.texture.format {
            TextureFormat::Alpha => grey & ALPHA_BITS,
            TextureFormat::Intensity => grey,
            _ => grey | ALPHA_BITS,
        }
    }
}
