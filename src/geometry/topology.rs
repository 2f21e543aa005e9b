//! From runs of vertices to separate primitives (2.6.1). Vertices are numbered within their batch.

use crate::pipeline::{Batch, Run, Topology};

#[derive(Clone, Copy)]
pub struct Polygon<'a> {
    pub corners: &'a [u16],
    /// The corner that gives the colours when shading is flat.
    pub provoking: usize,
    pub heeds_edge_flags: bool,
    /// Whether the first edge, and the last, lie inside a polygon that was cut across batches.
    pub is_cut: [bool; 2],
}

impl Polygon<'_> {
    /// The corners of triangle `number` of a fan about the provoking corner, which comes last.
    #[inline(always)]
    pub fn fan(&self, number: usize) -> [usize; 3] {
        let count = self.corners.len();
        let after = |steps: usize| {
            if self.provoking + steps < count { self.provoking + steps } else { self.provoking + steps - count }
        };
        [after(number + 1), after(number + 2), self.provoking]
    }

    /// Whether the edge that starts at this corner is one where the polygon was cut.
    pub fn is_cut_at(&self, corner: usize) -> bool {
        (corner == 0 && self.is_cut[0]) || (corner == self.corners.len() - 1 && self.is_cut[1])
    }
}

pub trait Visitor {
    fn points(&mut self, vertices: &[u16]);
    /// The second end gives the colours when shading is flat.
    fn line(&mut self, ends: [u16; 2], resets_stipple: bool);
    fn polygon(&mut self, polygon: Polygon);
}

#[inline(always)]
pub fn walk(batch: &Batch, visitor: &mut impl Visitor) {
    static IN_ORDER: [u16; Batch::MAX_VERTICES] = {
        let (mut numbers, mut next) = ([0; Batch::MAX_VERTICES], 0);
        while next < numbers.len() {
            numbers[next] = next as u16;
            next += 1;
        }
        numbers
    };
    let indices = if batch.indices.is_empty() { &IN_ORDER[..] } else { &batch.indices };
    for run in &batch.runs {
        walk_run(run, &indices[run.range.clone()], visitor);
    }
}

#[inline(always)]
fn walk_run(run: &Run, vertices: &[u16], visitor: &mut impl Visitor) {
    #[inline(always)]
    fn whole(corners: &[u16], provoking: usize, heeds_edge_flags: bool) -> Polygon<'_> {
        Polygon { corners, provoking, heeds_edge_flags, is_cut: [false; 2] }
    }
    match run.topology {
        Topology::Points => visitor.points(vertices),
        Topology::Lines => {
            for &ends in vertices.as_chunks().0 {
                visitor.line(ends, true);
            }
        }
        Topology::LineStrip => {
            for (number, ends) in vertices.windows(2).enumerate() {
                visitor.line([ends[0], ends[1]], number == 0 && run.is_first_part);
            }
        }
        Topology::Triangles => {
            for corners in vertices.as_chunks::<3>().0 {
                visitor.polygon(whole(corners, 2, true));
            }
        }
        Topology::TriangleStrip => {
            for (number, three) in vertices.windows(3).enumerate() {
                visitor.polygon(whole(&[three[number % 2], three[1 - number % 2], three[2]], 2, false));
            }
        }
        Topology::TriangleFan => {
            for two in vertices.windows(2).skip(1) {
                visitor.polygon(whole(&[vertices[0], two[0], two[1]], 2, false));
            }
        }
        Topology::Quads => {
            for corners in vertices.as_chunks::<4>().0 {
                visitor.polygon(whole(corners, 3, true));
            }
        }
        Topology::QuadStrip => {
            for four in vertices.windows(4).step_by(2) {
                visitor.polygon(whole(&[four[0], four[1], four[3], four[2]], 2, false));
            }
        }
        Topology::Polygon if vertices.len() >= 3 => {
            visitor.polygon(Polygon { is_cut: [!run.is_first_part, !run.is_last_part], ..whole(vertices, 0, true) });
        }
        Topology::Polygon => {}
    }
}
