//! Texture sampling (3.8.6 to 3.8.9): the face, the level of detail, and the filter between levels.
//!
//! A block's lanes nearly always share a face and a level, so each distinct one is sampled for the whole block and
//! the results are merged. A lane's result never depends on which other lanes are live.

mod filter;
mod wrap;

use self::filter::filter;
use super::run::Run;
use crate::pipeline::{Filter, MAX_LOD_BIAS, PerBlock, TexelContent, Texels, Texture, TextureShape, TextureStage};
use crate::simd::*;

type Coordinates<S> = [Floats<S>; 3];

pub fn sample(run: &Run, stage: &TextureStage, coordinates: &PerBlock<[Lanes; 3]>, texels: &mut PerBlock<Lanes>) {
    let texture = &*stage.texture;
    let is_plain = texture.shape == TextureShape::TwoD
        && texture.sampler.content == TexelContent::Color
        && texture.sampler.max_anisotropy <= 1.0
        && texture.images[0].border == [0; 3];
    match is_plain {
        true => dispatch!(simd => Unit::<true>::new(stage).sample_all(simd, run, coordinates, texels)),
        false => dispatch!(simd => Unit::<false>::new(stage).sample_all(simd, run, coordinates, texels)),
    }
}

/// `PLAIN` promises a 2D colour texture with no border texels and no anisotropy, which is nearly every texture.
struct Unit<'a, const PLAIN: bool> {
    texture: &'a Texture,
    faces: usize,
    /// Whether the level of detail makes any difference.
    needs_lod: bool,
    lod_bias: f32,
    /// From each coordinate to texels of the base level.
    scales: [f32; 3],
    /// In 256ths: the last level, and the level of detail up to which the texture is magnified.
    last_level: i32,
    magnified_until: i32,
}

impl<'a, const PLAIN: bool> Unit<'a, PLAIN> {
    #[inline(always)]
    fn new(stage: &'a TextureStage) -> Self {
        let (texture, sampler) = (&*stage.texture, &stage.texture.sampler);
        let faces = if !PLAIN && texture.shape == TextureShape::Cube { 6 } else { 1 };
        let (base, levels) = (&texture.images[0], texture.images.len() / faces);
        let size = |axis: usize| (base.size[axis] - 2 * base.border[axis]) as f32;
        let is_late =
            sampler.magnify == Filter::Linear && sampler.minify == Filter::Nearest && sampler.mipmap.is_some();
        Self {
            texture,
            faces,
            needs_lod: levels > 1 || sampler.minify != sampler.magnify || sampler.max_anisotropy > 1.0,
            lod_bias: (stage.lod_bias + sampler.lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
            scales: match texture.shape {
                TextureShape::OneD => [size(0), 0.0, 0.0],
                TextureShape::TwoD | TextureShape::Cube => [size(0), size(1), 0.0],
                TextureShape::ThreeD => [size(0), size(1), size(2)],
                TextureShape::Rectangle => [1.0, 1.0, 0.0],
            },
            last_level: 256 * (levels as i32 - 1),
            magnified_until: if is_late { 128 } else { 0 },
        }
    }

    #[inline(always)]
    fn image(&self, level: i32, face: usize) -> &'a Texels {
        &self.texture.images[level as usize * self.faces + face]
    }

    #[inline(always)]
    fn sample_all<S: Simd>(
        &self,
        simd: S,
        run: &Run,
        coordinates: &PerBlock<[Lanes; 3]>,
        texels: &mut PerBlock<Lanes>,
    ) {
        if PLAIN && !self.needs_lod {
            for block in run.live() {
                let [s, t, _] = &coordinates[block];
                let at = [s.floats(simd), t.floats(simd), t.floats(simd)];
                texels[block].set(narrow(filter::<S, PLAIN>(
                    self.texture,
                    self.image(0, 0),
                    self.texture.sampler.magnify,
                    at,
                )));
            }
            return;
        }
        for block in run.live() {
            let [s, t, r] = &coordinates[block];
            let r = if !PLAIN && self.texture.uses_r() { r.floats(simd) } else { floats(simd, 0.0) };
            let at = [s.floats(simd), t.floats(simd), r];
            let faces = if self.faces == 6 { cube_faces(at) } else { ints(simd, 0) };
            let (mut waiting, mut result) = (run.pixels(block), pixels(simd, 0));
            while waiting != 0 {
                let (face, lanes) =
                    if self.faces == 6 { take_alike(faces, &mut waiting) } else { (0, std::mem::take(&mut waiting)) };
                let at = if self.faces == 6 { on_face(at, face) } else { at };
                let colors = self.sample_face(at, face as usize, lanes);
                result = if self.faces == 6 { mask(simd, lanes).select(colors, result) } else { colors };
            }
            texels[block].set(result);
        }
    }

    /// The squares of a pixel's length in texels along x and along y, and the coordinates' changes along them.
    #[inline(always)]
    fn footprint<S: Simd>(&self, at: Coordinates<S>) -> ([Floats<S>; 2], [[Floats<S>; 2]; 3]) {
        let zero = floats(at[0].simd, 0.0);
        let (mut squares, mut changes) = ([zero; 2], [[zero; 2]; 3]);
        for axis in 0..3 {
            if axis < 2 || (!PLAIN && self.scales[2] != 0.0) {
                changes[axis] = differences(at[axis]);
                for (square, change) in squares.iter_mut().zip(changes[axis]) {
                    *square += (change * self.scales[axis]) * (change * self.scales[axis]);
                }
            }
        }
        (squares, changes)
    }

    /// An anisotropic footprint is the mean of several probes along its longer side, each as wide as its shorter.
    #[inline(always)]
    fn sample_face<S: Simd>(&self, at: Coordinates<S>, face: usize, lanes: u16) -> Pixels<S> {
        let (simd, sampler) = (at[0].simd, &self.texture.sampler);
        let ([along_x, along_y], changes) = self.footprint(at);
        let (longer, is_anisotropic) = (along_x.max(along_y), !PLAIN && sampler.max_anisotropy > 1.0);
        let mut probes = floats(simd, 1.0);
        if is_anisotropic {
            // A little is taken off so that rounding does not add a probe to a square footprint.
            let ratio = (longer / along_x.min(along_y).max(1.0)).sqrt() - 0.01;
            probes = limit(ratio, 1.0, sampler.max_anisotropy).ceil();
        }
        let lod = rough_log2(if is_anisotropic { longer / (probes * probes) } else { longer }) * 0.5 + self.lod_bias;
        let lod = round_small(limit(lod.max(sampler.min_lod).min(sampler.max_lod), -1.0, 64.0) * 256.0);

        let (mut sum, mut wanted, mut probe) = ([Words::splat(simd, 0); 2], lanes, 0.0);
        while wanted != 0 {
            let mut moved = at;
            if is_anisotropic {
                let offset = floats(simd, probe + 0.5) / probes - 0.5;
                for (coordinate, [by_x, by_y]) in moved.iter_mut().zip(changes) {
                    *coordinate += along_x.simd_ge(along_y).select(by_x, by_y) * offset;
                }
            }
            let colors = self.sample_levels(moved, face, lod, wanted);
            if !is_anisotropic {
                return colors;
            }
            let [red_blue, green_alpha] = widen(mask(simd, wanted).select(colors, pixels(simd, 0)));
            sum = [sum[0] + red_blue, sum[1] + green_alpha];
            probe += 1.0;
            wanted &= bits(probes.simd_gt(probe));
        }
        let (share, mut channels) = (floats(simd, 1.0) / probes, [probes; 4]);
        for (channel, mean) in channels.iter_mut().enumerate() {
            *mean = to_floats(sum[channel % 2].bitcast::<Ints<S>>() >> (16 * (channel as u32 / 2)) & 0xFFFF) * share;
        }
        pack_channels(channels)
    }

    /// `lod` is in 256ths.
    #[inline(always)]
    fn sample_levels<S: Simd>(&self, at: Coordinates<S>, face: usize, lod: Ints<S>, mut waiting: u16) -> Pixels<S> {
        const MAGNIFIED: i32 = -1;
        let (simd, sampler) = (lod.simd, &self.texture.sampler);
        let clamped = lod.max(0).min(self.last_level);
        let (mut levels, fractions) = match sampler.mipmap {
            Some(Filter::Linear) => (clamped >> 8, clamped & 255),
            _ => ((clamped + 127) >> 8, ints(simd, 0)),
        };
        if sampler.minify != sampler.magnify {
            levels = lod.simd_le(self.magnified_until).select(ints(simd, MAGNIFIED), levels);
        }
        let mut result = pixels(simd, 0);
        while waiting != 0 {
            let (level, lanes) = take_alike(levels, &mut waiting);
            let kind = if level == MAGNIFIED { sampler.magnify } else { sampler.minify };
            let is_between = level != MAGNIFIED && lanes & bits(fractions.simd_gt(0)) != 0;
            let mut colors = [Words::splat(simd, 0); 2];
            for step in 0..=i32::from(is_between) {
                let filtered = filter::<S, PLAIN>(self.texture, self.image(level.max(0) + step, face), kind, at);
                colors =
                    if step == 0 { filtered } else { mix_words(colors, filtered, doubled(fractions.cast_unsigned())) };
            }
            result = mask(simd, lanes).select(narrow(colors), result);
        }
        result
    }
}

/// Takes from `waiting` its first lane and all others with the same key, and gives the key and those lanes.
#[inline(always)]
fn take_alike<S: Simd>(keys: Ints<S>, waiting: &mut u16) -> (i32, u16) {
    let key = keys[waiting.trailing_zeros() as usize % LANES];
    let lanes = *waiting & bits(keys.simd_eq(key));
    *waiting &= !lanes;
    (key, lanes)
}

/// Table 3.19, in the order +x, -x, +y, -y, +z, -z.
#[inline(always)]
fn cube_faces<S: Simd>([x, y, z]: Coordinates<S>) -> Ints<S> {
    let simd = x.simd;
    let (is_x, is_y) = (x.abs().simd_ge(y.abs()) & x.abs().simd_ge(z.abs()), y.abs().simd_ge(z.abs()));
    let positive = is_x.select(ints(simd, 0), is_y.select(ints(simd, 2), ints(simd, 4)));
    is_x.select(x, is_y.select(y, z)).simd_lt(0.0).select(positive + 1, positive)
}

/// Projects every lane onto one face, so that differences between lanes mean something across the cube's edges.
#[inline(always)]
fn on_face<S: Simd>([x, y, z]: Coordinates<S>, face: i32) -> Coordinates<S> {
    let [s, t, major] = match face {
        0 => [-z, -y, x],
        1 => [z, -y, x],
        2 => [x, z, y],
        3 => [x, -z, y],
        4 => [x, -y, z],
        _ => [-x, -y, z],
    };
    let scale = floats(x.simd, 0.5) / major.abs();
    [s * scale + 0.5, t * scale + 0.5, z]
}
