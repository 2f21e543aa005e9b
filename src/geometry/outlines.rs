//! Polygons that are drawn as their edges or corners (3.5.4).

use super::assemble::Assembler;
use super::clip::face_of;
use super::shade::Outcode;
use super::topology::Polygon;
use crate::pipeline::PolygonMode;

impl Assembler<'_> {
    /// False if the polygon is still to be filled.
    #[inline(never)]
    pub(super) fn add_outline(&mut self, polygon: Polygon) -> bool {
        let Some(outcode) = self.shaded.crossed_planes(polygon.corners) else { return true };
        if outcode == 0 && self.add_plain_edges(polygon) {
            return true;
        }
        let mut corners = std::mem::take(self.clipped);
        self.shaded.outline(polygon, &mut corners);
        if outcode & !Outcode::SIDES != 0 {
            self.clip_and_place(&mut corners, outcode);
        }
        let (state, normal) = (&self.state.polygons, self.normal(corners.iter().map(|corner| corner.record)));
        let face = face_of(state, normal[2]);
        let (mode, is_culled) = (state.modes[face as usize], state.is_culled[face as usize]);
        if mode != PolygonMode::Fill && !is_culled {
            let offset = if state.is_offset[mode as usize] { self.depth_offset(normal) } else { 0 };
            let provoking = self.state.is_flat_shaded.then(|| self.shaded.record(polygon.corners[polygon.provoking]));
            if offset != 0 || provoking.is_some() {
                for corner in &mut corners {
                    corner.record = self.moved_copy(corner.record, provoking.unwrap_or(corner.record), offset);
                }
            }
            self.lines.stipple_counter *= i32::from(polygon.is_cut[0]);
            let face = self.polygons.told[face as usize];
            for (number, &corner) in corners.iter().enumerate().filter(|(_, corner)| corner.starts_boundary) {
                let next = *corners.get(number + 1).unwrap_or(&corners[0]);
                match (mode, corner.original) {
                    (PolygonMode::Line, _) if outcode == 0 => self.add_placed_line([corner.record, next.record], face),
                    (PolygonMode::Line, _) => self.clip_line([corner, next], 0, offset, face),
                    (_, Some(vertex)) => self.add_point(vertex, corner.record, face),
                    (_, None) => {}
                }
            }
        }
        *self.clipped = corners;
        mode != PolygonMode::Fill || is_culled
    }

    /// Most of a wireframe needs no clipping, and no vertex of its own. False if this polygon needs more.
    #[inline(always)]
    fn add_plain_edges(&mut self, polygon: Polygon) -> bool {
        let (state, corners) = (&self.state.polygons, polygon.corners);
        let face = face_of(state, self.normal(corners.iter().map(|&corner| self.shaded.record(corner)))[2]) as usize;
        if state.is_culled[face] {
            return true;
        }
        if state.modes[face] != PolygonMode::Line
            || state.is_offset[PolygonMode::Line as usize]
            || self.state.is_flat_shaded
        {
            return false;
        }
        self.lines.stipple_counter *= i32::from(polygon.is_cut[0]);
        for (number, &corner) in corners.iter().enumerate() {
            if self.shaded.starts_boundary(polygon, number) {
                let next = *corners.get(number + 1).unwrap_or(&corners[0]);
                self.add_placed_line([self.shaded.record(corner), self.shaded.record(next)], self.polygons.told[face]);
            }
        }
        true
    }
}
