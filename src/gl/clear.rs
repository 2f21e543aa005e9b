//! Clearing the buffers (4.2.3).

use super::prelude::*;
use crate::math::pack_color;
use crate::pipeline::MAX_DEPTH;
use crate::simd::ALPHA_BITS;

impl Context {
    pub fn clear(&mut self, buffers: u32) -> Result {
        let known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
        require(buffers & !known == 0, GlError::invalid_value("the mask has a bit that names no buffer"))?;
        self.derive_target()?;
        if !self.is_rendering() {
            return Ok(());
        }
        self.complete_rendering();
        let target = &self.draw_state.target;
        let area = self.scissor_area().intersection(target.bounds);
        let color = pack_color(self.color_buffer.clear_value) & target.channels | ALPHA_BITS & !target.channels;
        let depth = (self.depth.clear_value * f64::from(MAX_DEPTH) + 0.5) as u32;
        let stencil = self.stencil.clear_value.cast_unsigned() & 0xFF;
        let fills = [
            (GL_COLOR_BUFFER_BIT, &target.colors[0], color, self.color_write_mask(), target.channels),
            (GL_COLOR_BUFFER_BIT, &target.colors[1], color, self.color_write_mask(), target.channels),
            (GL_DEPTH_BUFFER_BIT, &target.depth, depth, self.depth_write_mask(), MAX_DEPTH),
            (GL_STENCIL_BUFFER_BIT, &target.stencil, stencil, self.stencil_write_mask(), 0xFF),
        ];
        for (bit, surface, value, mask, stored) in fills {
            if let Some(surface) = surface.as_ref().filter(|_| buffers & bit != 0 && mask & stored != 0) {
                // Writing the constant bits too lets a tile be cleared without touching its memory.
                surface.fill(area, value, mask | !stored)?;
            }
        }
        if buffers & GL_ACCUM_BUFFER_BIT != 0 { self.clear_accum_buffer() } else { Ok(()) }
    }
}
