//! Batching, binning, tiles and workers.

#[derive(Default)]
pub struct Renderer;

impl Renderer {
    pub fn complete(&mut self) {}
}
