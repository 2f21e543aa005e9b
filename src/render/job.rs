//! A chunk that several threads draw, each taking a tile at a time.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::chunk::Chunk;
use super::tile::Workspace;

pub struct Job {
    chunk: Chunk,
    taken: AtomicUsize,
    /// Workers take tiles from the first on and the owner from the last back, which keeps each one's in its cache.
    taken_by_workers: AtomicUsize,
    taken_by_owner: AtomicUsize,
    has_failed: AtomicBool,
}

impl Job {
    pub fn new(mut chunk: Chunk) -> Self {
        chunk.sort_tiles();
        Self { chunk, taken: 0.into(), taken_by_workers: 0.into(), taken_by_owner: 0.into(), has_failed: false.into() }
    }

    pub fn tile_count(&self) -> usize {
        self.chunk.tile_count()
    }

    pub fn is_all_taken(&self) -> bool {
        self.taken.load(Relaxed) >= self.tile_count()
    }

    /// A worker's share.
    pub fn work(&self, workspace: &mut Workspace) {
        self.draw_tiles(workspace, || self.taken_by_workers.fetch_add(1, Relaxed));
    }

    /// The owner's share.
    pub fn help(&self, workspace: &mut Workspace) {
        self.draw_tiles(workspace, || self.tile_count() - 1 - self.taken_by_owner.fetch_add(1, Relaxed));
    }

    fn draw_tiles(&self, workspace: &mut Workspace, next: impl Fn() -> usize) {
        while self.taken.fetch_add(1, Relaxed) < self.tile_count() {
            if !matches!(catch_unwind(AssertUnwindSafe(|| workspace.draw_tile(&self.chunk, next()))), Ok(Ok(()))) {
                self.has_failed.store(true, Relaxed);
            }
        }
    }

    /// The chunk, and whether any of its tiles could not be drawn.
    pub fn into_parts(self) -> (Chunk, bool) {
        (self.chunk, self.has_failed.into_inner())
    }
}
