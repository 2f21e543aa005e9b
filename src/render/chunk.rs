//! A bounded amount of work for one target, sorted into a bin for each tile.

use std::sync::Arc;

use super::bins::Bins;
use super::job::Work;
use super::tile::Workspace;
use crate::math::{OutOfMemory, try_push};
use crate::pipeline::{Draw, Primitive, PrimitiveData, Target};

/// The limits of a chunk, which keep it to a few megabytes. A batch may take it past them.
const MAX_BINNED: usize = 1 << 16;
const MAX_SLOTS: usize = 1 << 17;
const MAX_DRAWS: usize = 1 << 12;
const MAX_IMAGE_BYTES: usize = 1 << 24;

#[derive(Default)]
pub struct Chunk {
    target: Option<Arc<Target>>,
    pub data: PrimitiveData,
    pub draws: Vec<Draw>,
    pub image_bytes: usize,
    pub bins: Bins,
}

impl Chunk {
    pub fn is_for(&self, target: &Arc<Target>) -> bool {
        self.target.as_ref().is_some_and(|own| Arc::ptr_eq(own, target))
    }

    /// The chunk must be clear.
    pub fn begin(&mut self, target: &Arc<Target>) -> Result<(), OutOfMemory> {
        self.bins.cover(target.bounds)?;
        self.target = Some(target.clone());
        Ok(())
    }

    pub fn clear(&mut self) {
        self.bins.clear();
        self.data.clear();
        self.draws.clear();
        (self.target, self.image_bytes) = (None, 0);
    }

    pub fn is_full(&self) -> bool {
        self.bins.total >= MAX_BINNED
            || self.data.used_slots >= MAX_SLOTS
            || self.data.paths.len() >= MAX_BINNED
            || self.draws.len() >= MAX_DRAWS
            || self.image_bytes >= MAX_IMAGE_BYTES
    }

    pub fn set_draw(&mut self, draw: Draw) -> Result<(), OutOfMemory> {
        if self.draws.last() == Some(&draw) { Ok(()) } else { try_push(&mut self.draws, draw) }
    }

    /// Adds primitives of the last draw, and returns how many there was room for.
    pub fn add(&mut self, primitives: &[Primitive]) -> Result<usize, OutOfMemory> {
        let number = self.draws.len() - 1;
        self.bins.add(number as u32, &self.draws[number].style, &self.data, primitives)
    }
}

/// A part is a tile that has primitives.
impl Work for Chunk {
    fn part_count(&self) -> usize {
        self.bins.used_count()
    }

    fn do_part(&self, number: usize, workspace: &mut Workspace) -> Result<(), OutOfMemory> {
        let (target, (tile, primitives)) =
            (self.target.as_ref().expect("a chunk with work has a target"), self.bins.used(number));
        workspace.draw_tile(self, target, tile, primitives)
    }
}
