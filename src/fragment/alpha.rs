//! What coverage does to alpha (3.11), and alpha to coverage (4.1.3, 4.1.4).

use super::compare::Comparer;
use super::run::{Live, Run};
use crate::pipeline::{AlphaTest, PerBlock, SampleMask, SampleOperations, all_samples};
use crate::simd::*;

#[inline(always)]
fn alpha<S: Simd>(simd: S, colors: &Lanes) -> Ints<S> {
    (colors.pixels(simd) >> 24).cast_signed()
}

#[inline(always)]
pub fn apply_coverage<S: Simd>(simd: S, run: Run, colors: &mut PerBlock<Lanes>) {
    for block in run.live.blocks {
        let coverage = limit(run.fragments.values[block].floats(simd), 0.0, 1.0);
        let covered = round(to_floats(alpha(simd, &colors[block])) * coverage).cast_unsigned();
        let color = colors[block].pixels(simd) & !ALPHA_BITS | covered << 24;
        colors[block].set(color);
    }
}

/// `samples` has a bit for each sample of a pixel.
pub fn keep_samples(run: Run, samples: u8) -> Live {
    let mask: SampleMask =
        (0..4).filter(|sample| samples >> sample & 1 != 0).map(|sample| 0xFFFF << (16 * sample)).sum();
    if mask == SampleMask::MAX {
        return run.live;
    }
    let mut live = Live::default();
    run.live.blocks.into_iter().for_each(|block| run.set_mask(block, run.mask(block) & mask, &mut live));
    live
}

#[inline(always)]
pub fn sample_operations<S: Simd>(
    simd: S,
    run: Run,
    operations: SampleOperations,
    colors: &mut PerBlock<Lanes>,
) -> Live {
    let mut live = run.live;
    if operations.alpha_to_coverage {
        live = Live::default();
        for block in run.live.blocks {
            let mut mask = 0;
            for sample in 0..4 {
                mask |= alpha(simd, &colors[block]).simd_ge(64 * sample + 32).bits() << (16 * sample);
            }
            run.set_mask(block, run.mask(block) & mask, &mut live);
        }
    }
    if operations.alpha_to_one {
        for block in live.blocks {
            let color = colors[block].pixels(simd) | ALPHA_BITS;
            colors[block].set(color);
        }
    }
    live
}

#[inline(always)]
pub fn test<S: Simd>(simd: S, run: Run, test: AlphaTest, colors: &PerBlock<Lanes>) -> Live {
    let (comparer, reference, mut live) =
        (Comparer::new(test.comparison), ints(simd, test.reference.into()), Live::default());
    for block in run.live.blocks {
        let passed = all_samples(bits(comparer.passes(alpha(simd, &colors[block]), reference)));
        run.set_mask(block, run.mask(block) & passed, &mut live);
    }
    live
}
