//! Primitives for feedback and selection (5.2, 5.3), and the raster position (2.13): clipped to the view volume itself,
//! and not snapped.

use super::clip::{ClipVertex, Plane, Shaded, face_of, normal_of};
use super::shade::Input;
use super::topology::{Polygon, Visitor, walk};
use crate::math::Vec4;
use crate::pipeline::{
    Attribute, Attributes, Batch, DrawState, Face, FogSource, PolygonMode, PrimitiveData, PrimitiveState, Run,
    TEXTURE_UNITS, Topology, Varyings, WindowPrimitive, WindowVertex,
};

/// Reports the primitives of a batch in place of drawing them. Filled polygons come as triangles.
pub fn trace(state: &DrawState, batch: &Batch, current: &Attributes, report: &mut dyn FnMut(WindowPrimitive)) {
    let is_two_sided = state.vertex.lighting.as_ref().is_some_and(|lighting| lighting.model.is_two_sided);
    let varyings = Varyings::new(true, is_two_sided, true, TEXTURE_UNITS);
    let (mut data, mut outcodes) = (PrimitiveData::default(), Vec::new());
    let input = Input { state: &state.vertex, batch, current };
    let shaded = Shaded::new(input, varyings, 0..TEXTURE_UNITS, &mut data, &mut outcodes);
    walk(batch, &mut Tracer { shaded, state: &state.primitive, report });
}

/// `None` if the position is clipped.
pub fn raster_position(state: &DrawState, position: Vec4, current: &Attributes) -> Option<WindowVertex> {
    let run = Run { topology: Topology::Points, range: 0..1, is_first_part: true, is_last_part: true };
    let (mut batch, mut result) = (Batch { runs: vec![run], ..Batch::default() }, None);
    batch.columns[Attribute::POSITION.0].push(position);
    trace(state, &batch, current, &mut |primitive| {
        if let WindowPrimitive::Point(vertex) = primitive {
            result = Some(*vertex);
        }
    });
    if let (Some(vertex), FogSource::Depth) = (&mut result, state.vertex.fog_source) {
        vertex.fog_distance = vertex.fog_distance.abs();
    }
    result
}

struct Tracer<'a> {
    shaded: Shaded<'a>,
    state: &'a PrimitiveState,
    report: &'a mut dyn FnMut(WindowPrimitive),
}

impl Tracer<'_> {
    fn window_position(&self, vertex: &ClipVertex) -> [f64; 3] {
        let ([x, y, z, w], state) = (vertex.clip, self.shaded.input.state);
        let (viewport, [near, far]) = (state.viewport, state.depth_range);
        let scale = |value: f64, start: f64, size: f64| start + (value / w + 1.0) / 2.0 * size;
        [
            scale(x, viewport.left.into(), viewport.width().into()),
            scale(y, viewport.bottom.into(), viewport.height().into()),
            scale(z, near, far - near),
        ]
    }

    fn window_vertex(&self, vertex: &ClipVertex, provoking: u16, face: Face) -> WindowVertex {
        let (varyings, slots) = (self.shaded.varyings, &self.shaded.data.slots);
        let colors = if self.state.is_flat_shaded { self.shaded.record(provoking) } else { vertex.record };
        let color = |slot: usize| {
            slots[colors as usize + face as usize * varyings.back_offset + slot].map(|value| value / 255.0)
        };
        let ([x, y, z], own) = (self.window_position(vertex), &slots[vertex.record as usize..]);
        WindowVertex {
            position: [x, y, z, vertex.clip[3]].map(|value| value as f32),
            color: color(Varyings::COLOR),
            secondary_color: color(Varyings::SECONDARY_COLOR),
            fog_distance: varyings.fog.map_or(0.0, |fog| own[fog][0]),
            texture_coordinates: std::array::from_fn(|unit| own[varyings.textures + unit]),
        }
    }

    fn clipped(&mut self, polygon: Polygon) -> Vec<ClipVertex> {
        let mut corners = Vec::new();
        if let Some(outcode) = self.shaded.crossed_planes(polygon.corners) {
            self.shaded.outline(polygon, &mut corners);
            self.shaded.clip_polygon(&mut corners, Plane::all_in(outcode));
        }
        corners
    }
}

impl Visitor for Tracer<'_> {
    fn points(&mut self, vertices: &[u16]) {
        for &vertex in vertices {
            let inside = self.shaded.crossed_planes(&[vertex]).and_then(|_| self.shaded.clip_vertex(vertex));
            if let Some(point) = inside.filter(|point| point.clip[3] > 0.0) {
                let point = self.window_vertex(&point, vertex, Face::Front);
                (self.report)(WindowPrimitive::Point(&point));
            }
        }
    }

    fn line(&mut self, vertices: [u16; 2], resets_stipple: bool) {
        let Some(outcode) = self.shaded.crossed_planes(&vertices) else { return };
        let [Some(mut start), Some(mut end)] = vertices.map(|vertex| self.shaded.clip_vertex(vertex)) else { return };
        for plane in Plane::all_in(outcode) {
            match (plane.distance(&start) >= 0.0, plane.distance(&end) >= 0.0) {
                (false, false) => return,
                (false, true) => start = self.shaded.crossing(plane, &end, &start),
                (true, false) => end = self.shaded.crossing(plane, &start, &end),
                (true, true) => {}
            }
        }
        if start.clip[3] > 0.0 && end.clip[3] > 0.0 {
            let ends = &[start, end].map(|end| self.window_vertex(&end, vertices[1], Face::Front));
            (self.report)(WindowPrimitive::Line { ends, resets_stipple });
        }
    }

    fn polygon(&mut self, polygon: Polygon) {
        let (corners, provoking) = (self.clipped(polygon), polygon.corners[polygon.provoking]);
        let face =
            face_of(&self.state.polygons, normal_of(corners.iter().map(|corner| self.window_position(corner)))[2]);
        if corners.is_empty() || self.state.polygons.is_culled[face as usize] {
            return;
        }
        let vertices: Vec<_> = corners.iter().map(|corner| self.window_vertex(corner, provoking, face)).collect();
        let outline = (0..corners.len()).filter(|&corner| corners[corner].starts_boundary);
        match self.state.polygons.modes[face as usize] {
            PolygonMode::Point => outline.for_each(|corner| (self.report)(WindowPrimitive::Point(&vertices[corner]))),
            PolygonMode::Line => {
                for (number, corner) in outline.enumerate() {
                    let ends = &[vertices[corner], vertices[(corner + 1) % vertices.len()]];
                    (self.report)(WindowPrimitive::Line { ends, resets_stipple: number == 0 && !polygon.is_cut[0] });
                }
            }
            PolygonMode::Fill => {
                for pair in vertices[1..].windows(2) {
                    (self.report)(WindowPrimitive::Polygon(&[vertices[0], pair[0], pair[1]]));
                }
            }
        }
    }
}
