//! Feedback's tokens and vertices (table 5.2, figure 5.2).

use super::{Mode, Report};
use crate::gl::prelude::*;
use crate::pipeline::ReportedVertex;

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
    pub fn write(&mut self, token: u32, vertices: &[ReportedVertex]) {
        let (coordinates, colors, texture_coordinates) = match self.format {
            Format::Plane => (2, 0, 0),
            Format::Space => (3, 0, 0),
            Format::Colored => (3, 4, 0),
            Format::Textured => (3, 4, 4),
            Format::HomogeneousTextured => (4, 4, 4),
        };
        // A triangle is the longest. Each part is stored whole, and the next overwrites what the format leaves out.
        let (mut values, mut length) = ([0.0; 2 + 3 * 12], 1 + usize::from(token == GL_POLYGON_TOKEN));
        [values[0], values[1]] = [token as f32, vertices.len() as f32];
        for vertex in vertices {
            let parts = [vertex.position, vertex.color, vertex.texture_coordinates];
            for (part, kept) in parts.iter().zip([coordinates, colors, texture_coordinates]) {
                values[length..][..4].copy_from_slice(part);
                length += kept;
            }
        }
        self.report.write(&values[..length]);
    }
}

impl Context {
    pub fn feedback_buffer(&mut self, size: i32, format: Format, array: ClientPointer) -> Result {
        require(self.render_mode.mode != Mode::Feedback, GlError::invalid_operation("feedback is in progress"))?;
        self.render_mode.feedback = Feedback { report: Report::new(size, array)?, format };
        Ok(())
    }

    pub fn pass_through(&mut self, marker: f32) -> Result {
        if self.render_mode.is_feeding_back() {
            self.render_mode.feedback.report.write(&[GL_PASS_THROUGH_TOKEN as f32, marker]);
        }
        Ok(())
    }
}
