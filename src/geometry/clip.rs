//! Clipping (2.12), in double precision.

use super::shade::{Input, Outcode, shade};
use super::topology::Polygon;
use super::window::Window;
use crate::math::dot;
use crate::pipeline::{Attribute, Face, MAX_CLIP_PLANES, PolygonState, Position, PrimitiveData, Varyings};
use crate::simd::LANES;

#[derive(Clone, Copy)]
pub struct ClipVertex {
    pub clip: [f64; 4],
    pub user_distances: [f64; MAX_CLIP_PLANES],
    /// Its slots. One made by clipping has no position in them yet.
    pub record: u32,
    /// Its number in the batch, unless clipping made it.
    pub original: Option<u16>,
    /// Whether its slots hold a position that can be used, so that no guard band need cut it off.
    pub is_placed: bool,
    /// Whether the edge that starts here is part of a polygon's outline.
    pub starts_boundary: bool,
}

#[derive(Clone, Copy)]
pub enum Plane {
    /// Keeps the side where `sign` times the coordinate is at most `bound` times w.
    Axis {
        axis: usize,
        sign: f64,
        bound: f64,
        is_guard: bool,
    },
    User(usize),
}

impl Plane {
    pub fn distance(self, vertex: &ClipVertex) -> f64 {
        match self {
            Self::Axis { axis, sign, bound, is_guard } => {
                let distance = bound * vertex.clip[3] - sign * vertex.clip[axis];
                if is_guard && vertex.is_placed { distance.max(0.0) } else { distance }
            }
            Self::User(number) => vertex.user_distances[number],
        }
    }

    /// The planes of the view volume, and the program's own, that these bits of an outcode stand for.
    pub fn all_in(outcode: u16) -> impl Iterator<Item = Self> {
        let planes = (0..Outcode::FIRST_USER_PLANE + MAX_CLIP_PLANES).filter(move |bit| outcode >> bit & 1 != 0);
        planes.map(|bit| match bit.checked_sub(Outcode::FIRST_USER_PLANE) {
            Some(number) => Self::User(number),
            None => Self::Axis { axis: bit / 2, sign: [-1.0, 1.0][bit % 2], bound: 1.0, is_guard: false },
        })
    }

    /// The sides of the square between these pixel edges.
    pub fn guard_band(window: &Window, [low, high]: [i32; 2]) -> [Self; 4] {
        let side =
            |axis, sign, edge| Self::Axis { axis, sign, bound: sign * window.unproject(axis, edge), is_guard: true };
        [side(0, -1.0, low), side(0, 1.0, high), side(1, -1.0, low), side(1, 1.0, high)]
    }

    /// Whether it is at or beyond a side of the viewport.
    fn is_side(self) -> bool {
        matches!(self, Self::Axis { axis: 0 | 1, .. })
    }
}

/// A batch whose vertices have been through the vertex stage.
pub struct Shaded<'a> {
    pub input: Input<'a>,
    pub varyings: Varyings,
    pub outcodes: &'a [Outcode],
    pub data: &'a mut PrimitiveData,
    first_record: u32,
}

impl<'a> Shaded<'a> {
    #[inline]
    pub fn new(
        input: Input<'a>,
        varyings: Varyings,
        units: impl Iterator<Item = usize>,
        data: &'a mut PrimitiveData,
        outcodes: &'a mut Vec<Outcode>,
    ) -> Self {
        let (count, first_record) = (input.batch.vertex_count(), data.used_slots as u32);
        shade(input, varyings, units, data.spare_slots(count.next_multiple_of(LANES) * varyings.slots), outcodes);
        data.used_slots += count * varyings.slots;
        Self { input, varyings, outcodes, data, first_record }
    }

    #[inline(always)]
    pub fn record(&self, vertex: u16) -> u32 {
        self.first_record + u32::from(vertex) * self.varyings.slots as u32
    }

    /// The planes that any of the vertices is outside, or `None` if they are all outside one.
    #[inline(always)]
    pub fn crossed_planes(&self, vertices: &[u16]) -> Option<u16> {
        let (mut any, mut all) = (0, !Outcode::GUARD_BAND);
        for &vertex in vertices {
            let Outcode(code) = self.outcodes[usize::from(vertex)];
            (any, all) = (any | code, all & code);
        }
        (all == 0).then_some(any)
    }

    /// `None` if it is not a finite point.
    #[inline]
    pub fn clip_vertex(&self, vertex: u16) -> Option<ClipVertex> {
        let (state, object) = (self.input.state, self.input.value(Attribute::POSITION, vertex.into()));
        let (clip, mut user_distances) = (state.object_to_clip.transform(object), [0.0; MAX_CLIP_PLANES]);
        for (distance, plane) in user_distances.iter_mut().zip(&state.clip_planes) {
            *distance = dot(*plane, state.modelview.transform(object)).into();
        }
        clip.iter().all(|component| component.is_finite()).then(|| ClipVertex {
            clip: clip.map(f64::from),
            user_distances,
            record: self.record(vertex),
            original: Some(vertex),
            is_placed: self.outcodes[usize::from(vertex)].0 & Outcode::GUARD_BAND == 0,
            starts_boundary: true,
        })
    }

    /// All the corners of a polygon, with their edge flags; none if any is not finite.
    pub fn outline(&self, polygon: Polygon, corners: &mut Vec<ClipVertex>) {
        let corner = |(corner, &vertex): (usize, &u16)| {
            Some(ClipVertex { starts_boundary: self.starts_boundary(polygon, corner), ..self.clip_vertex(vertex)? })
        };
        corners.clear();
        corners.extend(polygon.corners.iter().enumerate().map_while(corner));
        if corners.len() < polygon.corners.len() {
            corners.clear();
        }
    }

    /// Whether the edge from this corner to the next is part of the polygon's outline.
    #[inline]
    pub fn starts_boundary(&self, polygon: Polygon, corner: usize) -> bool {
        let flag = || self.input.value(Attribute::EDGE_FLAG, polygon.corners[corner].into())[0];
        (!polygon.heeds_edge_flags || flag() != 0.0) && !polygon.is_cut_at(corner)
    }

    /// A new record with the same data, but the colours of `colors`.
    pub fn copy_record(&mut self, record: u32, colors: u32) -> u32 {
        let (copy, count, color_slots) = (self.data.used_slots, self.varyings.slots, self.varyings.colors());
        if self.data.reserve_slots(count).is_err() {
            self.data.is_spoilt = true;
            return record;
        }
        self.data.spare_slots(count);
        self.data.used_slots += count;
        for slot in 0..count {
            let source = if color_slots.contains(&slot) { colors } else { record };
            self.data.slots[copy + slot] = self.data.slots[source as usize + slot];
        }
        copy as u32
    }

    pub fn place(&mut self, record: u32, position: Position) {
        self.data.slots[record as usize] = bytemuck::cast(position);
    }

    /// The new vertex that is the fraction `share` of the way from one to another.
    pub fn between(&mut self, from: &ClipVertex, to: &ClipVertex, share: f64) -> ClipVertex {
        fn mix<const N: usize>(from: [f64; N], to: [f64; N], share: f64) -> [f64; N] {
            std::array::from_fn(|index| from[index] + share * (to[index] - from[index]))
        }
        let record = self.copy_record(from.record, from.record);
        for slot in 1..self.varyings.slots {
            let [start, end] = [from, to].map(|vertex| self.data.slots[vertex.record as usize + slot].map(f64::from));
            self.data.slots[record as usize + slot] = mix(start, end, share).map(|value| value as f32);
        }
        ClipVertex {
            clip: mix(from.clip, to.clip, share),
            user_distances: mix(from.user_distances, to.user_distances, share),
            record,
            original: None,
            is_placed: false,
            starts_boundary: true,
        }
    }

    /// Where an edge meets a plane. Both polygons that share the edge get the same vertex.
    pub fn crossing(&mut self, plane: Plane, inside: &ClipVertex, outside: &ClipVertex) -> ClipVertex {
        let (within, beyond) = (plane.distance(inside), -plane.distance(outside));
        // From the nearer end, and then exactly onto the plane, so that an end at 1e30 costs no precision.
        let mut vertex = match within <= beyond {
            true => self.between(inside, outside, within / (within + beyond)),
            false => self.between(outside, inside, beyond / (within + beyond)),
        };
        match plane {
            Plane::Axis { axis, sign, bound, .. } => vertex.clip[axis] = sign * bound * vertex.clip[3],
            Plane::User(number) => vertex.user_distances[number] = 0.0,
        }
        vertex
    }

    /// Leaves the part of a polygon that is inside every plane and in front of the eye, which may be nothing.
    ///
    /// A new edge is part of the outline, except along the viewport's sides, where no wireframe is meant to have one.
    pub fn clip_polygon(&mut self, polygon: &mut Vec<ClipVertex>, planes: impl Iterator<Item = Plane>) {
        for plane in planes {
            let is_inside = |vertex: &ClipVertex| plane.distance(vertex) >= 0.0;
            if polygon.iter().all(is_inside) {
                continue;
            }
            let count = polygon.len();
            for corner in 0..count {
                let (from, to) = (polygon[corner], polygon[(corner + 1) % count]);
                if is_inside(&from) {
                    polygon.push(from);
                }
                let (crossing, starts_boundary) = match (is_inside(&from), is_inside(&to)) {
                    (true, false) => (self.crossing(plane, &from, &to), !plane.is_side()),
                    (false, true) => (self.crossing(plane, &to, &from), from.starts_boundary),
                    _ => continue,
                };
                polygon.push(ClipVertex { starts_boundary, ..crossing });
            }
            polygon.drain(..count);
        }
        if polygon.len() < 3 || !polygon.iter().all(|vertex| vertex.clip[3] > 0.0) {
            polygon.clear();
        }
    }
}

/// The face that a polygon shows, from the sign of its area in the window (2.14.1).
#[inline(always)]
pub fn face_of(state: &PolygonState, area: f64) -> Face {
    if (if state.front_is_clockwise { -area } else { area }) > 0.0 { Face::Front } else { Face::Back }
}

/// Twice the area of a polygon's shadow along each axis, which together are its normal.
pub fn normal_of(corners: impl Iterator<Item = [f64; 3]>) -> [f64; 3] {
    let (mut normal, mut first, mut last) = ([0.0; 3], None, [0.0; 3]);
    for corner in corners {
        let origin = *first.get_or_insert(corner);
        let next = [0, 1, 2].map(|axis| corner[axis] - origin[axis]);
        for (axis, sum) in normal.iter_mut().enumerate() {
            *sum += last[(axis + 1) % 3] * next[(axis + 2) % 3] - last[(axis + 2) % 3] * next[(axis + 1) % 3];
        }
        last = next;
    }
    normal
}
