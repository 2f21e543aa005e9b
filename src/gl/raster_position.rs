//! The raster position (2.13), and the pixel rectangles that are drawn at it.

use super::prelude::*;
use crate::geometry;
use crate::math::{Vec4, saturate};
use crate::pipeline::{Attribute, FogSource, PixelRectangle, TEXTURE_UNITS, WindowVertex};

#[derive(Clone)]
pub struct RasterPosition {
    vertex: WindowVertex,
    is_valid: bool,
}

impl Default for RasterPosition {
    fn default() -> Self {
        const ORIGIN: Vec4 = [0.0, 0.0, 0.0, 1.0];
        let vertex = WindowVertex {
            position: ORIGIN,
            color: [1.0; 4],
            secondary_color: ORIGIN,
            fog_distance: 0.0,
            texture_coordinates: [ORIGIN; TEXTURE_UNITS],
        };
        Self { vertex, is_valid: true }
    }
}

impl Context {
    pub fn raster_pos(&mut self, position: Vec4) -> Result {
        self.derive_vertex_state();
        match geometry::raster_position(&self.draw_state, position, &self.current) {
            Some(vertex) => self.set_raster_position(vertex),
            None => self.raster_position.is_valid = false,
        }
        Ok(())
    }

    pub fn window_pos(&mut self, [x, y, z, _]: Vec4) -> Result {
        let current = |attribute: Attribute| self.current[attribute.0];
        let [near, far] = self.viewport.depth_range;
        self.set_raster_position(WindowVertex {
            position: [x, y, (near + f64::from(saturate(z)) * (far - near)) as f32, 1.0],
            color: current(Attribute::COLOR).map(saturate),
            secondary_color: current(Attribute::SECONDARY_COLOR).map(saturate),
            fog_distance: match self.fog.source {
                FogSource::Coordinate => current(Attribute::FOG_COORDINATE)[0],
                FogSource::Depth => 0.0,
            },
            texture_coordinates: std::array::from_fn(|unit| current(Attribute::texture_coordinate(unit))),
        });
        Ok(())
    }

    fn set_raster_position(&mut self, vertex: WindowVertex) {
        self.render_mode.report_raster_position(&vertex);
        self.raster_position = RasterPosition { vertex, is_valid: true };
    }

    /// The window x and y of the raster position, if it is valid.
    pub(super) fn raster_origin(&self) -> Option<[f32; 2]> {
        let [x, y, ..] = self.raster_position.vertex.position;
        self.raster_position.is_valid.then_some([x, y])
    }

    /// `glBitmap`'s step.
    pub(super) fn move_raster_position(&mut self, [right, up]: [f32; 2]) {
        if self.raster_position.is_valid {
            self.raster_position.vertex.position[0] += right;
            self.raster_position.vertex.position[1] += up;
        }
    }

    /// Queues fragments with the raster position's data; in feedback mode gives `token` instead. `None` is an empty image.
    pub(super) fn draw_pixel_rectangle(&mut self, token: u32, rectangle: Option<PixelRectangle>) -> Result {
        self.derive()?;
        let vertex = &self.raster_position.vertex;
        match rectangle {
            _ if !self.raster_position.is_valid => {}
            Some(rectangle) if self.is_rendering() => self.renderer.draw_pixels(&self.draw_state, rectangle, vertex)?,
            _ => self.render_mode.report_pixels(token, vertex),
        }
        Ok(())
    }

    pub(super) fn query_raster_position(&self, pname: u32) -> Option<Values> {
        let vertex = &self.raster_position.vertex;
        Some(match pname {
            GL_CURRENT_RASTER_POSITION => vertex.position.into(),
            GL_CURRENT_RASTER_POSITION_VALID => self.raster_position.is_valid.into(),
            GL_CURRENT_RASTER_DISTANCE => vertex.fog_distance.into(),
            GL_CURRENT_RASTER_COLOR => Values::normalized(vertex.color),
            // Only colour-index mode changes it.
            GL_CURRENT_RASTER_INDEX => 1.into(),
            GL_CURRENT_RASTER_TEXTURE_COORDS => vertex.texture_coordinates[self.active_texture_unit()].into(),
            _ => return None,
        })
    }
}
