//! The nearest and linear filters within one image (3.8.8), and depth comparison (3.8.14).

use bytemuck::Zeroable;

use super::wrap::{Axis, Taps};
use super::{Coordinates, Fetch, srgb};
use crate::fragment::compare::Comparer;
use crate::pipeline::{MAX_DEPTH, PerBlock, TexelContent, Texture, TextureFormat, TextureShape, Wrap};
use crate::simd::*;

#[derive(Zeroable)]
pub struct FilterRegisters {
    /// Where each block's lanes are in an image, as [`Axis::place`] gives it.
    places: PerBlock<[Lanes; 2]>,
    /// The square of texels around each of those, row by row.
    corners: PerBlock<[Lanes; 4]>,
}

/// With `lods`, each result is mixed with the one that is there by the fraction of the level of detail.
pub fn fetch_all(
    texture: &Texture,
    mut fetches: &mut [Fetch],
    at: &Coordinates,
    FilterRegisters { places, corners }: &mut FilterRegisters,
    lods: Option<&PerBlock<Lanes>>,
    texels: &mut PerBlock<Lanes>,
) {
    let is_flat_color = texture.shape != TextureShape::ThreeD && texture.sampler.content == TexelContent::Color;
    while let Some(&Fetch { image: number, is_linear, .. }) = fetches.first() {
        let alike = take_matching(&mut fetches, number, is_linear);
        // In one loop, the chain from coordinates to colours is too long for the next block's to overlap it.
        dispatch!(simd => {
            // A copy, which the compiler knows that no store can change.
            let (image, is_linear) = (Image::new(simd, texture, number), is_linear);
            for (axis, along) in image.axes[..2].iter().enumerate() {
                for block in alike.iter().map(Fetch::block) {
                    places[block][axis].set(along.place(is_linear, at[block][axis].floats(simd)));
                }
            }
            match (is_flat_color, is_linear) {
                (true, true) => {
                    for block in alike.iter().map(Fetch::block) {
                        image.find_corners(simd, &places[block], &mut corners[block]);
                    }
                    for fetch in alike {
                        store(simd, fetch, mix_corners(simd, &corners[fetch.block()], &places[fetch.block()]), lods, texels);
                    }
                }
                (true, false) => {
                    for fetch in alike {
                        store(simd, fetch, image.nearest(simd, &places[fetch.block()]), lods, texels);
                    }
                }
                (false, _) => {
                    for fetch in alike {
                        let colors = image.filter_any(simd, is_linear, &places[fetch.block()], &at[fetch.block()][2]);
                        store(simd, fetch, colors, lods, texels);
                    }
                }
            }
        });
    }
}

/// Takes all the fetches of one image and filter, in no order. A block has at most one of them.
fn take_matching<'a>(fetches: &mut &'a mut [Fetch], image: u8, is_linear: bool) -> &'a [Fetch] {
    let matches = |fetch: &Fetch| (fetch.image == image) & (fetch.is_linear == is_linear);
    let leading = fetches.iter().take_while(|fetch| matches(fetch)).count();
    let mut count = leading;
    for next in leading..fetches.len() {
        let is_match = matches(&fetches[next]);
        fetches.swap(count, next);
        count += usize::from(is_match);
    }
    fetches.split_off_mut(..count).unwrap_or_default()
}

#[inline(always)]
fn store<S: Simd>(
    simd: S,
    fetch: &Fetch,
    mut colors: [Words<S>; 2],
    lods: Option<&PerBlock<Lanes>>,
    texels: &mut PerBlock<Lanes>,
) {
    let (block, before) = (fetch.block(), texels[fetch.block()].pixels(simd));
    if let Some(lods) = lods {
        colors = mix(widen(before), colors, MixWeight::fraction(lods[block].ints(simd)));
    }
    texels[block].set(mask(simd, fetch.lanes).select(narrow(colors), before));
}

#[inline(always)]
fn mix_corners<S: Simd>(simd: S, [a, b, c, d]: &[Lanes; 4], [x, y]: &[Lanes; 2]) -> [Words<S>; 2] {
    let across = MixWeight::fraction(x.ints(simd));
    let lower = mix(widen(a.pixels(simd)), widen(b.pixels(simd)), across);
    let upper = mix(widen(c.pixels(simd)), widen(d.pixels(simd)), across);
    mix(lower, upper, MixWeight::fraction(y.ints(simd)))
}

#[inline(always)]
fn set_corners<S: Simd>(corners: &mut [Lanes; 4], texels: [Pixels<S>; 4]) {
    for (corner, texels) in corners.iter_mut().zip(texels) {
        corner.set(texels);
    }
}

struct Image<'a, S> {
    texture: &'a Texture,
    data: &'a [u32],
    size: [i32; 3],
    /// The columns and rows whose numbers need no change: none if there is a border.
    inside: [i32; 2],
    axes: [Axis; 3],
    windows: Option<Windows<'a, S>>,
}

impl<'a, S: Simd> Image<'a, S> {
    #[inline(always)]
    fn new(simd: S, texture: &'a Texture, number: u8) -> Self {
        let (texels, shape) = (&*texture.images[usize::from(number)], texture.shape);
        let axis = |axis: usize| {
            let wrap =
                if axis == 1 && shape == TextureShape::OneD { Wrap::ClampToEdge } else { texture.sampler.wrap[axis] };
            Axis::new(texels.size[axis], texels.border[axis], wrap, shape == TextureShape::Rectangle)
        };
        let windows =
            Windows::new(simd, &texels.data, [texels.size[0], texels.size[1]]).filter(|_| texels.border[0] == 0);
        let inside = if texels.border[0] == 0 { [texels.size[0], texels.size[1]] } else { [0; 2] };
        Self { texture, data: &texels.data, size: texels.size, inside, axes: [axis(0), axis(1), axis(2)], windows }
    }

    /// Whether the square that starts at every lane is inside the image, so that wrapping changes nothing.
    #[inline(always)]
    fn holds(&self, columns: Ints<S>, rows: Ints<S>) -> bool {
        let room = (-columns + (self.inside[0] - 2)) | (-rows + (self.inside[1] - 2));
        !(columns | rows | room).simd_lt(0).any_true()
    }

    /// One corner of the square that the taps span.
    #[inline(always)]
    fn corner(&self, x: &Taps<S>, y: &Taps<S>, [across, up]: [usize; 2]) -> Pixels<S> {
        let texels = gather(self.data, y.indices[up] * self.size[0] + x.indices[across]);
        match x.in_border[across] | y.in_border[up] {
            0 => texels,
            lanes => mask(texels.simd, lanes).select(pixels(texels.simd, self.texture.sampler.border), texels),
        }
    }

    #[inline(always)]
    fn nearest(&self, simd: S, [x, y]: &[Lanes; 2]) -> [Words<S>; 2] {
        let (columns, rows) = (x.ints(simd) >> 8, y.ints(simd) >> 8);
        if let Some(windows) = self.windows
            && let Some([texels]) = windows.read(columns, rows)
        {
            return widen(texels);
        }
        widen(self.corner(&self.axes[0].taps(false, columns), &self.axes[1].taps(false, rows), [0, 0]))
    }

    #[inline(always)]
    fn find_corners(&self, simd: S, [x, y]: &[Lanes; 2], corners: &mut [Lanes; 4]) {
        let (columns, rows) = (x.ints(simd) >> 8, y.ints(simd) >> 8);
        if let Some(windows) = self.windows
            && let Some(found) = windows.read(columns, rows)
        {
            set_corners(corners, found);
        } else if self.holds(columns, rows) {
            let [[a, b], [c, d]] = gather_pairs(self.data, rows * self.size[0] + columns, self.size[0] as usize);
            set_corners(corners, [a, b, c, d]);
        } else {
            let (x, y) = (&self.axes[0].taps(true, columns), &self.axes[1].taps(true, rows));
            for (number, corner) in corners.iter_mut().enumerate() {
                corner.set(self.corner(x, y, [number % 2, number / 2]));
            }
        }
    }

    /// Also 3D, sRGB and depth textures: a tap at a time, with each axis mixed as soon as it has both.
    #[inline(always)]
    fn filter_any(&self, simd: S, is_linear: bool, [x, y]: &[Lanes; 2], r: &Lanes) -> [Words<S>; 2] {
        let (is_3d, [width, height, _]) = (self.texture.shape == TextureShape::ThreeD, self.size);
        let dimensions = 2 + usize::from(is_3d);
        let mut axes = [Taps { indices: [ints(simd, 0); 2], in_border: [0; 2] }; 3];
        let places = [x.ints(simd), y.ints(simd), self.axes[2].place(is_linear, r.floats(simd))];
        for axis in 0..dimensions {
            axes[axis] = self.axes[axis].taps(is_linear, places[axis] >> 8);
        }
        // The first of each pair, along each axis, and last the result.
        let mut waiting = [[Words::splat(simd, 0); 2]; 4];
        let mixed_axes = if is_linear { dimensions } else { 0 };
        let is_paired = is_linear && (axes[0].indices[0] + 1).simd_eq(axes[0].indices[1]).all_true();
        let mut pair = [pixels(simd, 0); 2];
        for corner in 0..1usize << mixed_axes {
            let [x, y, z] = [corner % 2, corner / 2 % 2, corner / 4 % 2];
            let row = axes[2].indices[z] * height + axes[1].indices[y];
            let indices = row * width + axes[0].indices[x];
            if !is_paired {
                pair[x] = gather(self.data, indices);
            } else if x == 0 {
                [pair] = gather_pairs(self.data, indices, 0);
            }
            let mut texels = pair[x];
            if self.texture.sampler.content == TexelContent::Srgb {
                texels = srgb::decode(texels);
            }
            let in_border = mask(simd, axes[0].in_border[x] | axes[1].in_border[y] | axes[2].in_border[z]);
            let mut color = widen(self.color(in_border.select(pixels(simd, self.texture.sampler.border), texels), r));
            let complete = corner.trailing_ones() as usize;
            for axis in 0..complete {
                color = mix(waiting[axis], color, MixWeight::fraction(places[axis]));
            }
            waiting[complete] = color;
        }
        waiting[mixed_axes]
    }

    #[inline(always)]
    fn color(&self, texels: Pixels<S>, r: &Lanes) -> Pixels<S> {
        let (simd, depths) = (texels.simd, (texels & MAX_DEPTH).cast_signed());
        let values = match self.texture.sampler.content {
            TexelContent::Color | TexelContent::Srgb => return texels,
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
