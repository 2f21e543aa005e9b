//! The rectangle of `glViewport` or `glScissor`.

use super::prelude::*;
use crate::math::Rect;

/// Unlike a [`Rect`], it keeps a size whose far edge would overflow, for queries to return.
#[derive(Clone, Copy, Default)]
pub struct Region([i32; 4]);

impl Region {
    pub fn new(x: i32, y: i32, width: i32, height: i32) -> Result<Self> {
        require(width >= 0 && height >= 0, GlError::invalid_value("width and height must not be negative"))?;
        Ok(Self([x, y, width, height]))
    }

    pub fn rect(self) -> Rect {
        let [x, y, width, height] = self.0;
        Rect::new(x, y, width, height)
    }
}

impl From<Rect> for Region {
    fn from(rect: Rect) -> Self {
        Self([rect.left, rect.bottom, rect.width(), rect.height()])
    }
}

impl From<Region> for Values {
    fn from(region: Region) -> Self {
        region.0.into()
    }
}
