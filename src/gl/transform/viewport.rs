//! The viewport and depth range (2.11.1).

use crate::gl::prelude::*;
use crate::gl::region::Region;
use crate::math::saturate_double;
use crate::pipeline::MAX_VIEWPORT_SIZE;

#[derive(Clone)]
pub struct Viewport {
    pub region: Region,
    pub depth_range: [f64; 2],
}

impl Default for Viewport {
    fn default() -> Self {
        Self { region: Region::default(), depth_range: [0.0, 1.0] }
    }
}

impl Context {
    pub fn viewport(&mut self, x: i32, y: i32, width: i32, height: i32) -> Result {
        self.viewport.region = Region::new(x, y, width.min(MAX_VIEWPORT_SIZE), height.min(MAX_VIEWPORT_SIZE))?;
        let area = self.viewport.region.rect();
        if let Some(drawable) = self.framebuffers.drawable().filter(|drawable| drawable.wants_resize(area)).cloned() {
            self.complete_rendering();
            drawable.resize(area);
            self.refresh_drawables();
        }
        Ok(())
    }

    pub fn depth_range(&mut self, near: f64, far: f64) -> Result {
        self.viewport.depth_range = [near, far].map(saturate_double);
        Ok(())
    }

    pub(in crate::gl) fn query_viewport(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_VIEWPORT => self.viewport.region.into(),
            GL_DEPTH_RANGE => Values::normalized(self.viewport.depth_range),
            GL_MAX_VIEWPORT_DIMS => [MAX_VIEWPORT_SIZE; 2].into(),
            _ => return None,
        })
    }
}
