//! The level of detail, and the levels and filters that it chooses (3.8.8, 3.8.9).

use fearless_simd::f32x4;

use super::{Coordinates, Fetch, LevelRegisters, Set, Wanted, filter, take_alike};
use crate::pipeline::{Filter, MAX_LOD_BIAS, PerBlock, RUN_LENGTH, Sampler, Texture, TextureShape, TextureStage};
use crate::simd::*;

#[derive(Clone, Copy)]
pub struct Levels<'a> {
    pub texture: &'a Texture,
    faces: usize,
    /// Whether the level of detail makes any difference.
    needs_lod: bool,
    /// Whether a block is one row of fragments, which tells nothing of the change across it.
    is_along_line: bool,
    lod_bias: f32,
    lod_range: [f32; 2],
    /// From each coordinate to texels of the base level.
    scales: [f32; 3],
}

/// A pixel's size in the texture.
pub struct Footprint<S: Simd> {
    /// The squares of its length in texels, along x and along y.
    pub squares: [Floats<S>; 2],
    /// The change in each coordinate, along x and along y.
    pub changes: [[Floats<S>; 2]; 3],
}

impl<'a> Levels<'a> {
    pub fn new(stage: &'a TextureStage, is_along_line: bool) -> Self {
        let (texture, sampler, base) = (&*stage.texture, &stage.texture.sampler, &stage.texture.images[0]);
        let faces = if texture.shape == TextureShape::Cube { 6 } else { 1 };
        let size = |axis: usize| (base.size[axis] - 2 * base.border[axis]) as f32;
        Self {
            texture,
            faces,
            is_along_line,
            needs_lod: texture.images.len() > faces || sampler.minify != sampler.magnify,
            lod_bias: (stage.lod_bias + sampler.lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
            lod_range: [sampler.min_lod.clamp(-1.0, 64.0), sampler.max_lod.clamp(-1.0, 64.0)],
            scales: match texture.shape {
                TextureShape::OneD => [size(0), 0.0, 0.0],
                TextureShape::TwoD | TextureShape::Cube => [size(0), size(1), 0.0],
                TextureShape::ThreeD => [size(0), size(1), size(2)],
                TextureShape::Rectangle => [1.0, 1.0, 0.0],
            },
        }
    }

    #[inline(always)]
    pub fn footprint<S: Simd>(&self, simd: S, at: &[Lanes; 3]) -> Footprint<S> {
        // Only negative zero leaves every sum as it is, so only that costs no addition.
        let (mut squares, mut changes) = ([floats(simd, -0.0); 2], [[floats(simd, 0.0); 2]; 3]);
        for axis in 0..3 {
            if axis < 2 || self.scales[2] != 0.0 {
                changes[axis] = differences(at[axis].floats(simd));
                if self.is_along_line {
                    changes[axis][1] = floats(simd, 0.0);
                }
                let (across, up) = (changes[axis][0] * self.scales[axis], changes[axis][1] * self.scales[axis]);
                squares = [squares[0] + across * across, squares[1] + up * up];
            }
        }
        Footprint { squares, changes }
    }

    /// In 256ths, so that noise cannot take a texture drawn at its own size across a threshold.
    #[inline(always)]
    pub fn lod<S: Simd>(&self, squared_scale: Floats<S>) -> Ints<S> {
        round(limit(rough_log2(squared_scale) * 0.5 + self.lod_bias, self.lod_range[0], self.lod_range[1]) * 256.0)
    }

    pub fn find_lods(&self, wanted: &Wanted, at: &Coordinates, lods: &mut PerBlock<Lanes>) {
        if self.needs_lod && self.is_along_line {
            dispatch!(simd => self.find_pixel_lods(simd, wanted.blocks, at, lods));
        } else if self.needs_lod {
            dispatch!(simd => self.find_square_lods(simd, wanted.blocks, at, lods));
        }
    }

    #[inline(always)]
    fn find_pixel_lods<S: Simd>(self, simd: S, blocks: Set, at: &Coordinates, lods: &mut PerBlock<Lanes>) {
        for block in blocks {
            let [along_x, along_y] = self.footprint(simd, &at[block]).squares;
            lods[block].set(self.lod(along_x.max(along_y)));
        }
    }

    /// With one level of detail for each square of 2x2 pixels, four blocks share the work of a logarithm.
    #[inline(always)]
    fn find_square_lods<S: Simd>(self, simd: S, blocks: Set, at: &Coordinates, lods: &mut PerBlock<Lanes>) {
        for first in (0..RUN_LENGTH).step_by(4) {
            if !blocks.has_any_of_four(first) {
                continue;
            }
            let (low, high) =
                (self.lengths(simd, &at[first], &at[first + 1]), self.lengths(simd, &at[first + 2], &at[first + 3]));
            let (along_x, along_y) =
                (join([low[0], high[0], low[2], high[2]]), join([low[1], high[1], low[3], high[3]]));
            let found = quarters(self.lod(along_x.max(along_y)).bitcast());
            for (pair, two) in lods[first..][..4].as_chunks_mut::<2>().0.iter_mut().enumerate() {
                let (lower, upper) = (found[pair], found[2 + pair]);
                let halves =
                    [[lower.zip_low(lower), upper.zip_low(upper)], [lower.zip_high(lower), upper.zip_high(upper)]];
                for (lanes, [lower, upper]) in two.iter_mut().zip(halves) {
                    lanes.set(join([lower, lower, upper, upper]));
                }
            }
        }
    }

    /// The squared length in texels of the first pixel of each square in two blocks: along x and along y for their four
    /// lower squares, and then for the upper ones.
    #[inline(always)]
    fn lengths<S: Simd>(&self, simd: S, first: &[Lanes; 3], second: &[Lanes; 3]) -> [f32x4<S>; 4] {
        let mut sums = floats(simd, -0.0);
        for axis in 0..3 {
            if axis < 2 || self.scales[2] != 0.0 {
                let [left, right] = unzip_quarters(first[axis].floats(simd), second[axis].floats(simd));
                let (left, right) = (quarters(left), quarters(right));
                let changes = join([right[0], left[1], right[2], left[3]]) - join([left[0], left[0], left[2], left[2]]);
                let lengths = changes * self.scales[axis];
                sums += lengths * lengths;
            }
        }
        quarters(sums)
    }

    /// Sets the wanted lanes of `texels`, at the levels of detail in `registers`.
    pub fn sample(
        &self,
        wanted: &Wanted,
        at: &Coordinates,
        registers: &mut LevelRegisters,
        texels: &mut PerBlock<Lanes>,
    ) {
        let LevelRegisters { lods, fetches, filter } = registers;
        let [finer, coarser] = match self.needs_lod {
            true => dispatch!(simd => self.choose_levels(simd, wanted, lods, fetches)),
            false => [self.choose_base(wanted, &mut fetches[0]), 0],
        };
        filter::fetch_all(self.texture, &mut fetches[0][..finer], at, filter, None, texels);
        if coarser > 0 {
            filter::fetch_all(self.texture, &mut fetches[1][..coarser], at, filter, Some(lods), texels);
        }
    }

    fn choose_base(&self, wanted: &Wanted, fetches: &mut [Fetch]) -> usize {
        let is_linear = self.texture.sampler.magnify == Filter::Linear;
        let choose = |(fetch, block): (&mut Fetch, usize)| {
            *fetch = Fetch { block: block as u8, image: wanted.faces[block], lanes: wanted.lanes[block], is_linear };
        };
        fetches.iter_mut().zip(wanted.blocks).map(choose).count()
    }

    #[inline(always)]
    fn choose_levels<S: Simd, const N: usize>(
        &self,
        simd: S,
        wanted: &Wanted,
        lods: &PerBlock<Lanes>,
        fetches: &mut [[Fetch; N]; 2],
    ) -> [usize; 2] {
        const MAGNIFIED: i32 = -1;
        let (Sampler { magnify, minify, mipmap, .. }, faces) = (self.texture.sampler, self.faces as u8);
        let last_level = (self.texture.images.len() / self.faces) as i32 - 1;
        let is_late = magnify == Filter::Linear && minify == Filter::Nearest && mipmap.is_some();
        let (magnified_until, mixes_levels) = (if is_late { 128 } else { 0 }, mipmap == Some(Filter::Linear));
        let [mut finer, mut coarser] = [0; 2];
        for block in wanted.blocks {
            let lod = lods[block].ints(simd);
            let mut levels = ((lod + if mixes_levels { 0 } else { 127 }) >> 8).max(0).min(last_level);
            if minify != magnify {
                levels = lod.simd_le(magnified_until).select(ints(simd, MAGNIFIED), levels);
            }
            let between =
                if mixes_levels { bits(lod.simd_gt(magnified_until) & lod.simd_lt(256 * last_level)) } else { 0 };
            let mut waiting = wanted.lanes[block];
            while waiting != 0 {
                let (level, lanes) = take_alike(levels, &mut waiting);
                let image = level.max(0) as u8 * faces + wanted.faces[block];
                let is_linear = if level == MAGNIFIED { magnify } else { minify } == Filter::Linear;
                fetches[0][finer % N] = Fetch { block: block as u8, image, lanes, is_linear };
                fetches[1][coarser % N] =
                    Fetch { block: block as u8, image: image + faces, lanes: lanes & between, is_linear };
                (finer, coarser) = (finer + 1, coarser + usize::from(lanes & between != 0));
            }
        }
        [finer, coarser]
    }
}
