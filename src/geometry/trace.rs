//! Primitives for feedback and selection (5.2, 5.3), and the raster position (2.13): clipped to the view volume itself,
//! and not snapped.

use super::clip::{ClipVertex, Plane, Shaded, face_of, normal_of};
use super::shade::Input;
use super::topology::{Polygon, Visitor, walk};
use crate::math::Vec4;
use crate::pipeline::{
    Attribute, Attributes, Batch, DrawState, Face, FogSource, PolygonMode, PrimitiveData, PrimitiveState,
    ReportedPrimitive, ReportedVertex, TEXTURE_UNITS, Varyings, VertexState, WindowVertex,
};

/// Reports the primitives of a batch in place of drawing them. Filled polygons come as triangles. Unless `is_shaded`,
/// their vertices have only positions.
pub fn trace(
    state: &DrawState,
    batch: &Batch,
    current: &Attributes,
    is_shaded: bool,
    report: &mut dyn FnMut(ReportedPrimitive),
) {
    let is_two_sided = state.vertex.lighting.as_ref().is_some_and(|lighting| lighting.model.is_two_sided);
    let varyings = if is_shaded { Varyings::new(true, is_two_sided, false, 1) } else { Varyings::ONLY_POSITION };
    let (mut data, mut outcodes) = (PrimitiveData::default(), Vec::new());
    let shaded = Shaded::new(Input { state: &state.vertex, batch, current }, varyings, 0..1, &mut data, &mut outcodes);
    let corner = |vertex| Some(Corner::new(&state.vertex, &visible_point(&shaded, vertex as u16)?));
    let (visible, corners, vertices) = ((0..batch.vertex_count()).map(corner).collect(), Vec::new(), Vec::new());
    walk(batch, &mut Tracer { shaded, state: &state.primitive, report, visible, corners, vertices });
}

/// `None` if the position is clipped.
pub fn raster_position(state: &DrawState, position: Vec4, current: &Attributes) -> Option<WindowVertex> {
    let (mut batch, mut data, mut outcodes) = (Batch::default(), PrimitiveData::default(), Vec::new());
    batch.columns[Attribute::POSITION.0].push(position);
    let (input, varyings) =
        (Input { state: &state.vertex, batch: &batch, current }, Varyings::new(true, false, true, TEXTURE_UNITS));
    let shaded = Shaded::new(input, varyings, 0..TEXTURE_UNITS, &mut data, &mut outcodes);
    let (corner, slots) = (Corner::new(&state.vertex, &visible_point(&shaded, 0)?), &shaded.data.slots);
    let fog = varyings.fog.map_or(0.0, |fog| slots[fog][0]);
    Some(WindowVertex {
        position: corner.position.map(|value| value as f32),
        color: unit_color(slots[Varyings::COLOR]),
        secondary_color: unit_color(slots[Varyings::SECONDARY_COLOR]),
        fog_distance: if state.vertex.fog_source == FogSource::Depth { fog.abs() } else { fog },
        texture_coordinates: std::array::from_fn(|unit| slots[varyings.textures + unit]),
    })
}

fn unit_color(color: Vec4) -> Vec4 {
    color.map(|value| value / 255.0)
}

#[inline(always)]
fn visible_point(shaded: &Shaded, vertex: u16) -> Option<ClipVertex> {
    shaded.crossed_planes(&[vertex]).and_then(|_| shaded.clip_vertex(vertex)).filter(|point| point.clip[3] > 0.0)
}

/// A vertex within the view volume.
#[derive(Clone, Copy)]
struct Corner {
    /// Window x, y and z, and clip w.
    position: [f64; 4],
    record: u32,
    starts_boundary: bool,
}

impl Corner {
    fn new(state: &VertexState, vertex: &ClipVertex) -> Self {
        let ([x, y, z, w], viewport, [near, far]) = (vertex.clip, state.viewport, state.depth_range);
        let scale = |value: f64, start: f64, size: f64| start + (value / w + 1.0) / 2.0 * size;
        let position = [
            scale(x, viewport.left.into(), viewport.width().into()),
            scale(y, viewport.bottom.into(), viewport.height().into()),
            scale(z, near, far - near),
            w,
        ];
        Self { position, record: vertex.record, starts_boundary: vertex.starts_boundary }
    }
}

struct Tracer<'a> {
    shaded: Shaded<'a>,
    state: &'a PrimitiveState,
    report: &'a mut dyn FnMut(ReportedPrimitive),
    /// Each vertex of the batch, unless it is clipped.
    visible: Vec<Option<Corner>>,
    /// Of the current polygon.
    corners: Vec<Corner>,
    vertices: Vec<ReportedVertex>,
}

impl Tracer<'_> {
    #[inline(always)]
    fn reported(&self, corner: &Corner, provoking: u16, face: Face) -> ReportedVertex {
        let (varyings, slots) = (self.shaded.varyings, &self.shaded.data.slots);
        let mut vertex = ReportedVertex { position: corner.position.map(|value| value as f32), ..Default::default() };
        if varyings != Varyings::ONLY_POSITION {
            let colors = if self.state.is_flat_shaded { self.shaded.record(provoking) } else { corner.record };
            vertex.color = unit_color(slots[colors as usize + face as usize * varyings.back_offset + Varyings::COLOR]);
            vertex.texture_coordinates = slots[corner.record as usize + varyings.textures];
        }
        vertex
    }

    /// `None` if nothing is left of the polygon.
    fn find_corners(&mut self, polygon: Polygon) -> Option<()> {
        let outcode = self.shaded.crossed_planes(polygon.corners)?;
        self.corners.clear();
        if outcode != 0 {
            let (mut outline, state) = (Vec::new(), self.shaded.input.state);
            self.shaded.outline(polygon, &mut outline);
            self.shaded.clip_polygon(&mut outline, Plane::all_in(outcode));
            self.corners.extend(outline.iter().map(|vertex| Corner::new(state, vertex)));
            return (!outline.is_empty()).then_some(());
        }
        for (number, &vertex) in polygon.corners.iter().enumerate() {
            let starts_boundary = self.shaded.starts_boundary(polygon, number);
            self.corners.push(Corner { starts_boundary, ..self.visible[usize::from(vertex)]? });
        }
        Some(())
    }
}

impl Visitor for Tracer<'_> {
    fn points(&mut self, vertices: &[u16]) {
        for &vertex in vertices {
            if let Some(point) = &self.visible[usize::from(vertex)] {
                let point = self.reported(point, vertex, Face::Front);
                (self.report)(ReportedPrimitive::Point(&point));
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
            let ends = &[start, end]
                .map(|end| self.reported(&Corner::new(self.shaded.input.state, &end), vertices[1], Face::Front));
            (self.report)(ReportedPrimitive::Line { ends, resets_stipple });
        }
    }

    fn polygon(&mut self, polygon: Polygon) {
        let Some(()) = self.find_corners(polygon) else { return };
        let normal = normal_of(self.corners.iter().map(|&Corner { position: [x, y, z, _], .. }| [x, y, z]));
        let face = face_of(&self.state.polygons, normal[2]);
        if self.state.polygons.is_culled[face as usize] {
            return;
        }
        self.vertices.clear();
        for corner in &self.corners {
            self.vertices.push(self.reported(corner, polygon.corners[polygon.provoking], face));
        }
        let (corners, vertices) = (&self.corners, &self.vertices);
        let outline = (0..corners.len()).filter(|&corner| corners[corner].starts_boundary);
        match self.state.polygons.modes[face as usize] {
            PolygonMode::Point => outline.for_each(|corner| (self.report)(ReportedPrimitive::Point(&vertices[corner]))),
            PolygonMode::Line => {
                for (number, corner) in outline.enumerate() {
                    let ends = &[vertices[corner], vertices[(corner + 1) % vertices.len()]];
                    (self.report)(ReportedPrimitive::Line { ends, resets_stipple: number == 0 && !polygon.is_cut[0] });
                }
            }
            PolygonMode::Fill => {
                for pair in vertices[1..].windows(2) {
                    (self.report)(ReportedPrimitive::Triangle(&[vertices[0], pair[0], pair[1]]));
                }
            }
        }
    }
}
