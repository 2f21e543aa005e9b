//! Turns the GL state into the pipeline's plain description of a draw.

use std::sync::Arc;

use super::prelude::*;

impl Context {
    /// Brings `self.draw_state` up to date. Fails if the framebuffer cannot be drawn to.
    pub(super) fn derive(&mut self) -> Result {
        if self.framebuffers.is_dirty() {
            self.draw_state.target = Arc::new(self.draw_target()?);
            self.framebuffers.take_dirty();
        }
        Ok(())
    }
}
