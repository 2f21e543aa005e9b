//! Finds the vertices that a batch repeats. A model given as separate triangles or strips has each several times.

use crate::pipeline::Batch;

/// Several times the vertices of a batch, so that few collide. A collision only repeats a vertex.
const TABLE_BITS: u32 = 12;

pub struct Welding {
    /// The first of each group of equal vertices.
    pub distinct: Vec<u16>,
    /// For each vertex, the place of its group in `distinct`.
    pub indices: Vec<u16>,
}

/// `None` unless a quarter of the vertices are repeats, which pays for the indices.
pub fn weld(batch: &Batch) -> Option<Welding> {
    if !batch.indices.is_empty() {
        return None;
    }
    let columns = || batch.attributes().iter().map(|attribute| &batch.columns[attribute.0]);
    let mut hashes = vec![0_u64; batch.vertex_count()];
    for column in columns() {
        for (hash, &value) in hashes.iter_mut().zip(column) {
            let halves: [u64; 2] = bytemuck::cast(value);
            *hash = halves
                .iter()
                .fold(*hash, |hash, half| (hash.rotate_left(29) ^ half).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        }
    }
    let are_equal = |a: usize, b: usize| {
        hashes[a] == hashes[b] && columns().all(|column| column[a].map(f32::to_bits) == column[b].map(f32::to_bits))
    };
    let (mut table, mut distinct) = ([u16::MAX; 1 << TABLE_BITS], Vec::new());
    let index_of = |vertex: usize| {
        let place = &mut table[(hashes[vertex] >> (u64::BITS - TABLE_BITS)) as usize];
        if !distinct.get(usize::from(*place)).is_some_and(|&first: &u16| are_equal(first.into(), vertex)) {
            *place = distinct.len() as u16;
            distinct.push(vertex as u16);
        }
        *place
    };
    let indices: Vec<u16> = (0..hashes.len()).map(index_of).collect();
    (4 * distinct.len() <= 3 * indices.len()).then_some(Welding { distinct, indices })
}
