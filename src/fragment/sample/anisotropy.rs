//! `GL_EXT_texture_filter_anisotropic`: the mean of several probes along a footprint's longer side, each about as wide
//! as its shorter.

use bytemuck::Zeroable;

use super::levels::{Footprint, Levels};
use super::{Coordinates, LevelRegisters, Wanted};
use crate::pipeline::PerBlock;
use crate::simd::*;

#[derive(Zeroable)]
pub struct Probes {
    counts: PerBlock<Lanes>,
    /// Of the next probe, and from each to the next.
    places: Coordinates,
    steps: Coordinates,
    colors: PerBlock<Lanes>,
    sums: PerBlock<[Lanes; 2]>,
}

pub fn sample(
    levels: &Levels,
    wanted: &Wanted,
    at: &Coordinates,
    probes: &mut Probes,
    registers: &mut LevelRegisters,
    texels: &mut PerBlock<Lanes>,
) {
    let needs_probes = dispatch!(simd => probes.plan(simd, levels, wanted, at, &mut registers.lods));
    if !needs_probes {
        return levels.sample(wanted, at, registers, texels);
    }
    let (mut waiting, mut taken) = (*wanted, 0.0);
    while !waiting.blocks.is_empty() {
        levels.sample(&waiting, &probes.places, registers, &mut probes.colors);
        taken += 1.0;
        dispatch!(simd => probes.advance(simd, &mut waiting, taken));
    }
    dispatch!(simd => probes.average(simd, wanted, texels));
}

impl Probes {
    /// False if every lane has one probe.
    #[inline(always)]
    fn plan<S: Simd>(
        &mut self,
        simd: S,
        levels: &Levels,
        wanted: &Wanted,
        at: &Coordinates,
        lods: &mut PerBlock<Lanes>,
    ) -> bool {
        let mut has_several = 0;
        for block in wanted.blocks {
            let Footprint { squares: [along_x, along_y], changes } = levels.footprint(simd, &at[block]);
            let longer = along_x.max(along_y);
            // A little is taken off so that rounding does not add a probe to a square footprint.
            let ratio = (longer / along_x.min(along_y).max(1.0)).sqrt() - 0.01;
            let counts = limit(ratio, 1.0, levels.texture.sampler.max_anisotropy).ceil();
            let (share, is_several) = (floats(simd, 1.0) / counts, counts.simd_gt(1.0));
            lods[block].set(levels.lod(longer * share * share));
            for (axis, [by_x, by_y]) in changes.into_iter().enumerate() {
                let (step, centre) =
                    (along_x.simd_ge(along_y).select(by_x, by_y) * share, at[block][axis].floats(simd));
                self.steps[block][axis].set(step);
                self.places[block][axis].set(is_several.select(centre - step * (counts - 1.0) * 0.5, centre));
            }
            self.counts[block].set(counts);
            self.sums[block] = Default::default();
            has_several |= bits(is_several) & wanted.lanes[block];
        }
        has_several != 0
    }

    #[inline(always)]
    fn advance<S: Simd>(&mut self, simd: S, waiting: &mut Wanted, taken: f32) {
        for block in std::mem::take(&mut waiting.blocks) {
            let colors = mask(simd, waiting.lanes[block]).select(self.colors[block].pixels(simd), pixels(simd, 0));
            for (sum, words) in self.sums[block].iter_mut().zip(widen(colors)) {
                sum.set(sum.pixels(simd).bitcast::<Words<S>>() + words);
            }
            for (place, step) in self.places[block].iter_mut().zip(&self.steps[block]) {
                place.set(place.floats(simd) + step.floats(simd));
            }
            waiting.insert(block, waiting.lanes[block] & bits(self.counts[block].floats(simd).simd_gt(taken)));
        }
    }

    #[inline(always)]
    fn average<S: Simd>(&self, simd: S, wanted: &Wanted, texels: &mut PerBlock<Lanes>) {
        for block in wanted.blocks {
            let mut channels = [floats(simd, 1.0) / self.counts[block].floats(simd); 4];
            for (number, channel) in channels.iter_mut().enumerate() {
                let sums = self.sums[block][number % 2].pixels(simd) >> (16 * (number as u32 / 2)) & 0xFFFF;
                *channel *= to_floats(sums.cast_signed());
            }
            let merged = mask(simd, wanted.lanes[block]).select(pack_channels(channels), texels[block].pixels(simd));
            texels[block].set(merged);
        }
    }
}
