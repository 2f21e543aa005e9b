//! Work in numbered parts that several threads share, each taking a part at a time.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::tile::Workspace;
use crate::math::OutOfMemory;

pub trait Work: Send + Sync {
    fn part_count(&self) -> usize;
    fn do_part(&self, number: usize, workspace: &mut Workspace) -> Result<(), OutOfMemory>;
}

pub struct Job<W: ?Sized = dyn Work> {
    taken: AtomicUsize,
    /// Workers take parts from the first on and the owner from the last back, which keeps each one's in its cache.
    taken_by_workers: AtomicUsize,
    taken_by_owner: AtomicUsize,
    done: AtomicUsize,
    has_failed: AtomicBool,
    work: W,
}

impl<W> Job<W> {
    pub fn new(work: W) -> Self {
        let zero = || AtomicUsize::new(0);
        Self {
            taken: zero(),
            taken_by_workers: zero(),
            taken_by_owner: zero(),
            done: zero(),
            has_failed: false.into(),
            work,
        }
    }

    /// The work, and whether any part of it failed.
    pub fn into_parts(self) -> (W, bool) {
        (self.work, self.has_failed.into_inner())
    }
}

impl<W: Work + ?Sized> Job<W> {
    pub fn part_count(&self) -> usize {
        self.work.part_count()
    }

    pub fn is_all_taken(&self) -> bool {
        self.taken.load(Relaxed) >= self.part_count()
    }

    pub fn is_done(&self) -> bool {
        self.done.load(Relaxed) == self.part_count()
    }

    /// A worker's share.
    pub fn work(&self, workspace: &mut Workspace) {
        self.do_parts(workspace, || self.taken_by_workers.fetch_add(1, Relaxed));
    }

    /// The owner's share.
    pub fn help(&self, workspace: &mut Workspace) {
        self.do_parts(workspace, || self.part_count() - 1 - self.taken_by_owner.fetch_add(1, Relaxed));
    }

    fn do_parts(&self, workspace: &mut Workspace, next: impl Fn() -> usize) {
        while self.taken.fetch_add(1, Relaxed) < self.part_count() {
            if !matches!(catch_unwind(AssertUnwindSafe(|| self.work.do_part(next(), workspace))), Ok(Ok(()))) {
                self.has_failed.store(true, Relaxed);
            }
            self.done.fetch_add(1, Relaxed);
        }
    }
}
