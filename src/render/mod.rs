//! Batching, binning, tiles and workers.

use crate::math::OutOfMemory;
use crate::pipeline::{Attributes, Batch, DrawState, PixelRectangle, WindowVertex};

#[derive(Default)]
pub struct Renderer {}

impl Renderer {
    pub fn draw(&mut self, _state: &DrawState, _batch: &Batch, _current: &Attributes) -> Result<(), OutOfMemory> {
        Ok(())
    }

    pub fn draw_pixels(&mut self, _: &DrawState, _: PixelRectangle, _: &WindowVertex) -> Result<(), OutOfMemory> {
        Ok(())
    }

    pub fn complete(&mut self) {}
}
