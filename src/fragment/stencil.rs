//! The stencil test (4.1.5), and the depth test that its outcome depends on.

use super::compare::Comparer;
use super::depth_stencil::Depths;
use super::run::Live;
use crate::image::Plane;
use crate::pipeline::{Comparison, DepthTest, SampleMask, StencilOperation, StencilTest};
use crate::simd::*;

/// Every operation as one, with no branch: some bits are kept and some inverted, and a sum is clamped.
#[derive(Clone, Copy)]
struct Operator {
    kept: i32,
    inverted: i32,
    addend: i32,
    range: [i32; 2],
}

impl Operator {
    #[inline(always)]
    fn new(operation: StencilOperation, reference: u8) -> Self {
        const WRAPS: [i32; 2] = [-1, 256];
        let (kept, inverted, addend, range) = match operation {
            StencilOperation::Keep => (255, 0, 0, WRAPS),
            StencilOperation::Zero => (0, 0, 0, WRAPS),
            StencilOperation::Replace => (0, 0, reference.into(), WRAPS),
            StencilOperation::Increment => (255, 0, 1, [0, 255]),
            StencilOperation::Decrement => (255, 0, -1, [0, 255]),
            StencilOperation::Invert => (255, 255, 0, WRAPS),
            StencilOperation::IncrementAndWrap => (255, 0, 1, WRAPS),
            StencilOperation::DecrementAndWrap => (255, 0, -1, WRAPS),
        };
        Self { kept, inverted, addend, range }
    }

    #[inline(always)]
    fn apply<S: Simd>(self, values: Ints<S>) -> Ints<S> {
        ((values & self.kept ^ self.inverted) + self.addend).max(self.range[0]).min(self.range[1])
    }
}

#[inline(always)]
pub fn test<S: Simd>(
    simd: S,
    depths: Depths,
    (stencil, stencil_planes): (StencilTest, &mut [Plane]),
    (depth, depth_planes): (Option<DepthTest>, &mut [Plane]),
    has_samples: bool,
) -> Live {
    let (comparer, reference) =
        (Comparer::new(stencil.comparison), ints(simd, (stencil.reference & stencil.value_mask).into()));
    let (run, depth) = (depths.run, depth.map(|test| (Comparer::new(test.comparison), test.writes)));
    let operator = |operation, can_happen: bool| {
        (can_happen && stencil.write_mask != 0 && operation != StencilOperation::Keep)
            .then(|| Operator::new(operation, stencil.reference))
    };
    let operators = [
        operator(stencil.on_fail, stencil.comparison != Comparison::Always),
        operator(stencil.on_depth_fail, depth.is_some()),
        operator(stencil.on_pass, true),
    ];
    let (stencil_planes, mut survivors) = (&mut stencil_planes[..if has_samples { 4 } else { 1 }], Live::default());
    for block in run.live.blocks {
        let mut samples: SampleMask = 0;
        for (sample, plane) in stencil_planes.iter_mut().enumerate() {
            let (live, old) = ((run.mask(block) >> (16 * sample)) as u16, run.read(simd, plane, block).cast_signed());
            let admitted = live & bits(comparer.passes(reference, old & i32::from(stencil.value_mask)));
            let mut passed = admitted;
            if let Some(test) = depth {
                let which = (block, has_samples.then_some(sample));
                passed = bits(depths.test(simd, &mut depth_planes[sample], which, mask(simd, admitted), test));
            }
            for (lanes, operator) in [live ^ admitted, admitted ^ passed, passed].into_iter().zip(operators) {
                if let Some(operator) = operator {
                    let new =
                        merge_bits(stencil.write_mask.into(), operator.apply(old).cast_unsigned(), old.cast_unsigned());
                    run.write(plane, block, mask(simd, lanes), new);
                }
            }
            samples |= SampleMask::from(passed) << (16 * sample);
        }
        run.set_mask(block, samples, &mut survivors);
    }
    survivors
}
