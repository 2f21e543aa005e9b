//! Polygons (3.5): culled, clipped and offset, then cut into triangles.

use super::assemble::Assembler;
use super::clip::{ClipVertex, Plane, face_of, normal_of};
use super::shade::Outcode;
use super::topology::Polygon;
use super::window::FARTHEST_DEPTH;
use crate::pipeline::{
    DrawState, Face, INTERIOR_EDGE, PIXEL, PolygonMode, Position, Shape, TRIANGLE_GUARD_BAND, Varyings,
};

/// The least change of depth that is sure to show (3.5.5): one step, and one for rounding.
const RESOLVABLE_DEPTH: f64 = 2.0;

pub struct Polygons {
    /// For a negative and for a positive area in the window: the face to fill a triangle as, if it is filled.
    filled: [Option<Face>; 2],
    /// The face that the fragment stages must be told for each.
    pub told: [Face; 2],
    has_outlines: bool,
    is_offset: bool,
    /// [`INTERIOR_EDGE`] if polygons are smooth, or else zero.
    interior_mark: u32,
}

impl Polygons {
    #[inline]
    pub fn new(state: &DrawState, varyings: Varyings) -> Self {
        let polygons = &state.primitive.polygons;
        let is_two_sided =
            varyings.back_offset != 0 || state.fragment.stencil_test.is_some_and(|[front, back]| front != back);
        let told = [Face::Front, if is_two_sided { Face::Back } else { Face::Front }];
        let mode = |face: Face| (!polygons.is_culled[face as usize]).then_some(polygons.modes[face as usize]);
        let filled = |face| (mode(face) == Some(PolygonMode::Fill)).then_some(told[face as usize]);
        Self {
            filled: [filled(face_of(polygons, -1.0)), filled(face_of(polygons, 1.0))],
            told,
            has_outlines: [Face::Front, Face::Back].into_iter().filter_map(mode).any(|mode| mode != PolygonMode::Fill),
            is_offset: polygons.is_offset[PolygonMode::Fill as usize],
            interior_mark: if polygons.is_smooth && !state.primitive.is_multisampled { INTERIOR_EDGE } else { 0 },
        }
    }
}

impl Assembler<'_> {
    #[inline(always)]
    pub(super) fn add_polygon(&mut self, polygon: Polygon) {
        if self.polygons.has_outlines && self.add_outline(polygon) {
            return;
        }
        let last = polygon.corners.len() - 3;
        for number in 0..=last {
            let [a, b, c] = polygon.fan(number);
            let vertices = [polygon.corners[a], polygon.corners[b], polygon.corners[c]];
            let is_interior = [false, number != last || polygon.is_cut[1], number != 0 || polygon.is_cut[0]];
            match self.shaded.crossed_planes(&vertices) {
                Some(outcode) if outcode & !Outcode::SIDES == 0 => {
                    let [a, b, c] = vertices;
                    self.fill([self.shaded.record(a), self.shaded.record(b), self.shaded.record(c)], is_interior);
                }
                Some(outcode) => self.clip_and_fill(vertices, is_interior, outcode),
                None => {}
            }
        }
    }

    /// `is_interior` tells of the edge that starts at each corner.
    #[inline(always)]
    fn fill(&mut self, mut records: [u32; 3], mut is_interior: [bool; 3]) {
        let data = &self.shaded.data;
        let (a, b, c) = (data.xy(records[0]), data.xy(records[1]), data.xy(records[2]));
        let area = i64::from(b[0] - a[0]) * i64::from(c[1] - a[1]) - i64::from(b[1] - a[1]) * i64::from(c[0] - a[0]);
        let Some(face) = self.polygons.filled[usize::from(area > 0)].filter(|_| area != 0) else { return };
        if area < 0 {
            records.swap(0, 1);
            is_interior.swap(1, 2);
        }
        if self.polygons.is_offset {
            records = self.offset_triangle(records);
        }
        for (record, is_interior) in records.iter_mut().zip(is_interior) {
            *record |= self.polygons.interior_mark * u32::from(is_interior);
        }
        self.assembly.push(Shape::Triangle, face, records);
    }

    #[inline(never)]
    fn offset_triangle(&mut self, records: [u32; 3]) -> [u32; 3] {
        let offset = self.depth_offset(self.normal(records.into_iter()));
        records.map(|record| self.moved_copy(record, record, offset))
    }

    pub(super) fn normal(&self, records: impl Iterator<Item = u32>) -> [f64; 3] {
        normal_of(records.map(|record| {
            let Position { x, y, z, .. } = self.shaded.data.position(record);
            [x.into(), y.into(), z.into()]
        }))
    }

    pub(super) fn depth_offset(&self, [x, y, z]: [f64; 3]) -> i32 {
        let slope = if z == 0.0 { 0.0 } else { x.abs().max(y.abs()) / z.abs() * f64::from(PIXEL) };
        let state = &self.state.polygons;
        let offset = slope * f64::from(state.offset_factor) + RESOLVABLE_DEPTH * f64::from(state.offset_units);
        ((offset + offset.signum() / 2.0) as i32).clamp(-FARTHEST_DEPTH / 2, FARTHEST_DEPTH / 2)
    }

    pub(super) fn moved_copy(&mut self, record: u32, colors: u32, depth_offset: i32) -> u32 {
        let (copy, position) = (self.shaded.copy_record(record, colors), self.shaded.data.position(record));
        // Without memory the copy is the record itself, which may then be moved again and again.
        let z = position.z.clamp(-FARTHEST_DEPTH, FARTHEST_DEPTH) + depth_offset;
        self.shaded.place(copy, Position { z, ..position });
        copy
    }

    /// Clips by all but the viewport's sides, and gives every corner a position.
    pub(super) fn clip_and_place(&mut self, polygon: &mut Vec<ClipVertex>, outcode: u16) {
        let guard_band =
            (outcode & Outcode::GUARD_BAND != 0).then(|| Plane::guard_band(&self.window, TRIANGLE_GUARD_BAND));
        self.shaded
            .clip_polygon(polygon, Plane::all_in(outcode & !Outcode::SIDES).chain(guard_band.into_iter().flatten()));
        let in_band = |subpixels: i32| subpixels.clamp(TRIANGLE_GUARD_BAND[0] * PIXEL, TRIANGLE_GUARD_BAND[1] * PIXEL);
        for corner in polygon.iter_mut().filter(|corner| !corner.is_placed) {
            if corner.original.is_some() {
                corner.record = self.shaded.copy_record(corner.record, corner.record);
            }
            let position = self.window.project(corner.clip);
            self.shaded.place(corner.record, Position { x: in_band(position.x), y: in_band(position.y), ..position });
        }
    }

    #[inline(never)]
    fn clip_and_fill(&mut self, vertices: [u16; 3], is_interior: [bool; 3], outcode: u16) {
        let mut polygon = std::mem::take(self.clipped);
        polygon.clear();
        polygon.extend(vertices.into_iter().zip(is_interior).filter_map(|(vertex, is_interior)| {
            Some(ClipVertex { starts_boundary: !is_interior, ..self.shaded.clip_vertex(vertex)? })
        }));
        if polygon.len() == 3 {
            self.clip_and_place(&mut polygon, outcode);
        }
        if let [rest @ .., hub] = &polygon[..] {
            let provoking = self.shaded.record(vertices[2]);
            let hub_record =
                if self.state.is_flat_shaded { self.shaded.copy_record(hub.record, provoking) } else { hub.record };
            for (number, pair) in rest.windows(2).enumerate() {
                let is_last = number + 2 == rest.len();
                let is_boundary =
                    [pair[0].starts_boundary, is_last && pair[1].starts_boundary, number == 0 && hub.starts_boundary];
                self.fill([pair[0].record, pair[1].record, hub_record], is_boundary.map(|is_boundary| !is_boundary));
            }
        }
        *self.clipped = polygon;
    }
}
