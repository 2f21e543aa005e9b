//! The depth test (4.1.6), and the depth buffer's mask and clear value (4.2).

use crate::gl::prelude::*;
use crate::math::saturate_double;
use crate::pipeline::{Comparison, DepthTest, MAX_DEPTH};

#[derive(Clone)]
pub struct Depth {
    pub is_enabled: bool,
    pub test: DepthTest,
    pub clear_value: f64,
}

impl Default for Depth {
    fn default() -> Self {
        Self { is_enabled: false, test: DepthTest { comparison: Comparison::Less, writes: true }, clear_value: 1.0 }
    }
}

impl Context {
    pub fn depth_func(&mut self, comparison: Comparison) -> Result {
        self.depth.test.comparison = comparison;
        Ok(())
    }

    pub fn depth_mask(&mut self, writes: bool) -> Result {
        self.depth.test.writes = writes;
        Ok(())
    }

    pub fn clear_depth(&mut self, depth: f64) -> Result {
        self.depth.clear_value = saturate_double(depth);
        Ok(())
    }

    /// The bits of a depth that `glDepthMask` lets through.
    pub(in crate::gl) fn depth_write_mask(&self) -> u32 {
        if self.depth.test.writes { MAX_DEPTH } else { 0 }
    }

    pub(in crate::gl) fn query_depth(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_DEPTH_FUNC => Values::enumeration(self.depth.test.comparison),
            GL_DEPTH_WRITEMASK => self.depth.test.writes.into(),
            GL_DEPTH_CLEAR_VALUE => Values::normalized([self.depth.clear_value]),
            _ => return None,
        })
    }
}
