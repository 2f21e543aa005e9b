//! Polygons (3.5).

use std::sync::Arc;

use crate::gl::prelude::*;
use crate::pipeline::{Face, PolygonMode, PolygonState};

gl_enum!(impl Face: "a single face" { GL_FRONT => Front, GL_BACK => Back });
gl_enum!(pub enum Faces: "a choice of faces" { GL_FRONT => Front, GL_BACK => Back, GL_FRONT_AND_BACK => Both });
gl_enum!(pub enum Winding: "a winding" { GL_CW => Clockwise, GL_CCW => CounterClockwise });
gl_enum!(impl PolygonMode: "a polygon mode" { GL_POINT => Point, GL_LINE => Line, GL_FILL => Fill });

impl Faces {
    pub fn each(self) -> &'static [Face] {
        match self {
            Self::Front => &[Face::Front],
            Self::Back => &[Face::Back],
            Self::Both => &[Face::Front, Face::Back],
        }
    }
}

#[derive(Clone)]
pub struct Polygons {
    pub culls: bool,
    pub is_smooth: bool,
    pub is_stippled: bool,
    /// By [`PolygonMode`].
    pub is_offset: [bool; 3],
    culled: Faces,
    front: Winding,
    /// By [`Face`].
    modes: [PolygonMode; 2],
    offset_factor: f32,
    offset_units: f32,
}

impl Default for Polygons {
    fn default() -> Self {
        Self {
            culls: false,
            is_smooth: false,
            is_stippled: false,
            is_offset: [false; 3],
            culled: Faces::Back,
            front: Winding::CounterClockwise,
            modes: [PolygonMode::Fill; 2],
            offset_factor: 0.0,
            offset_units: 0.0,
        }
    }
}

impl Polygons {
    pub fn derive(&self, stipple: &[u32; 32]) -> PolygonState {
        PolygonState {
            front_is_clockwise: self.front == Winding::Clockwise,
            is_culled: [Face::Front, Face::Back].map(|face| self.culls && self.culled.each().contains(&face)),
            modes: self.modes,
            is_offset: self.is_offset,
            offset_factor: self.offset_factor,
            offset_units: self.offset_units,
            is_smooth: self.is_smooth,
            stipple: self.is_stippled.then(|| Arc::new(*stipple)),
        }
    }
}

impl Context {
    pub fn cull_face(&mut self, faces: Faces) -> Result {
        self.polygons.culled = faces;
        Ok(())
    }

    pub fn front_face(&mut self, winding: Winding) -> Result {
        self.polygons.front = winding;
        Ok(())
    }

    pub fn polygon_mode(&mut self, faces: Faces, mode: PolygonMode) -> Result {
        faces.each().iter().for_each(|&face| self.polygons.modes[face as usize] = mode);
        Ok(())
    }

    pub fn polygon_offset(&mut self, factor: f32, units: f32) -> Result {
        (self.polygons.offset_factor, self.polygons.offset_units) = (factor, units);
        Ok(())
    }

    pub(in crate::gl) fn query_polygons(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_CULL_FACE_MODE => Values::enumeration(self.polygons.culled),
            GL_FRONT_FACE => Values::enumeration(self.polygons.front),
            GL_POLYGON_MODE => self.polygons.modes.map(GlEnum::encode).into(),
            GL_POLYGON_OFFSET_FACTOR => self.polygons.offset_factor.into(),
            GL_POLYGON_OFFSET_UNITS => self.polygons.offset_units.into(),
            _ => return None,
        })
    }
}
