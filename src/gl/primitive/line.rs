//! Line segments (3.4).

use crate::gl::prelude::*;

impl Context {
    pub fn line_width(&mut self, width: f32) -> Result {
        require(width > 0.0, GlError::invalid_value("width must be greater than 0"))?;
        self.lines.width = width;
        Ok(())
    }

    pub fn line_stipple(&mut self, factor: i32, pattern: u16) -> Result {
        (self.lines.stipple_factor, self.lines.stipple_pattern) = (factor.clamp(1, 256) as u16, pattern);
        Ok(())
    }

    pub(in crate::gl) fn query_lines(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_LINE_WIDTH => self.lines.width.into(),
            GL_LINE_STIPPLE_PATTERN => self.lines.stipple_pattern.into(),
            GL_LINE_STIPPLE_REPEAT => self.lines.stipple_factor.into(),
            _ => return None,
        })
    }
}
