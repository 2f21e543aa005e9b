//! The scissor test (4.1.2).

use crate::gl::prelude::*;
use crate::gl::region::Region;
use crate::math::Rect;

#[derive(Clone, Default)]
pub struct Scissor {
    pub is_enabled: bool,
    pub region: Region,
}

impl Context {
    pub fn scissor(&mut self, x: i32, y: i32, width: i32, height: i32) -> Result {
        self.scissor.region = Region::new(x, y, width, height)?;
        Ok(())
    }

    /// The pixels that the test lets through.
    pub(in crate::gl) fn scissor_area(&self) -> Rect {
        if self.scissor.is_enabled { self.scissor.region.rect() } else { Rect::of_size(i32::MAX, i32::MAX) }
    }

    pub(in crate::gl) fn query_scissor(&self, pname: u32) -> Option<Values> {
        (pname == GL_SCISSOR_BOX).then(|| self.scissor.region.into())
    }
}
