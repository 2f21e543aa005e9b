//! Feedback's tokens and vertices (table 5.2, figure 5.2).

use super::{Mode, Report};
use crate::gl::prelude::*;
use crate::pipeline::WindowVertex;

gl_enum!(pub enum Format: "a type of feedback" {
    GL_2D => Plane, GL_3D => Space, GL_3D_COLOR => Colored,
    GL_3D_COLOR_TEXTURE => Textured, GL_4D_COLOR_TEXTURE => HomogeneousTextured,
});

pub struct Feedback {
    pub(super) report: Report,
    pub format: Format,
}

impl Default for Feedback {
    fn default() -> Self {
        Self { report: Report::default(), format: Format::Plane }
    }
}

impl Feedback {
    pub fn write(&mut self, token: u32, vertices: &[WindowVertex]) {
        let (coordinates, colors, texture_coordinates) = match self.format {
            Format::Plane => (2, 0, 0),
            Format::Space => (3, 0, 0),
            Format::Colored => (3, 4, 0),
            Format::Textured => (3, 4, 4),
            Format::HomogeneousTextured => (4, 4, 4),
        };
        self.report.write(&[token as f32]);
        if token == GL_POLYGON_TOKEN {
            self.report.write(&[vertices.len() as f32]);
        }
        for vertex in vertices {
            self.report.write(&vertex.position[..coordinates]);
            self.report.write(&vertex.color[..colors]);
            self.report.write(&vertex.texture_coordinates[0][..texture_coordinates]);
        }
    }
}

impl Context {
    pub fn feedback_buffer(&mut self, size: i32, format: Format, array: ClientPointer) -> Result {
        require(self.render_mode.mode != Mode::Feedback, GlError::invalid_operation("feedback is in progress"))?;
        self.render_mode.feedback = Feedback { report: Report::new(size, array)?, format };
        Ok(())
    }

    pub fn pass_through(&mut self, marker: f32) -> Result {
        if self.render_mode.mode == Mode::Feedback {
            self.render_mode.feedback.report.write(&[GL_PASS_THROUGH_TOKEN as f32, marker]);
        }
        Ok(())
    }
}
