//! The faces of a cube map (3.8.6), in the order +x, -x, +y, -y, +z, -z.

use super::{Coordinates, Wanted, take_alike};
use crate::simd::*;

/// Takes from each waiting block the lanes on one face. All its lanes are projected onto that face, so that their
/// differences mean something across the cube's edges.
#[inline(always)]
pub fn take_faces<S: Simd>(simd: S, waiting: &mut Wanted, at: &Coordinates, on_face: &mut Coordinates) -> Wanted {
    let mut taken = Wanted::default();
    for block in std::mem::take(&mut waiting.blocks) {
        let [x, y, z] = [at[block][0].floats(simd), at[block][1].floats(simd), at[block][2].floats(simd)];
        let (is_x, is_y) = (x.abs().simd_ge(y.abs()) & x.abs().simd_ge(z.abs()), y.abs().simd_ge(z.abs()));
        let positive = is_x.select(ints(simd, 0), is_y.select(ints(simd, 2), ints(simd, 4)));
        let faces = is_x.select(x, is_y.select(y, z)).simd_lt(0.0).select(positive + 1, positive);

        let mut rest = waiting.lanes[block];
        let (face, lanes) = take_alike(faces, &mut rest);
        waiting.insert(block, rest);
        taken.insert(block, lanes);
        taken.faces[block] = face as u8;

        let [s, t, major] = match face {
            0 => [-z, -y, x],
            1 => [z, -y, x],
            2 => [x, z, y],
            3 => [x, -z, y],
            4 => [x, -y, z],
            _ => [-x, -y, z],
        };
        let scale = floats(simd, 0.5) / major.abs();
        on_face[block][0].set(s * scale + 0.5);
        on_face[block][1].set(t * scale + 0.5);
        on_face[block][2] = at[block][2];
    }
    taken
}
