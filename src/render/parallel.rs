//! Lends the workers to a loop of the caller's, such as converting a frame for the host.

#![allow(unsafe_code, reason = "workers borrow from the caller's stack")]

use std::sync::Arc;

use parking_lot::Mutex;

use super::job::{Job, Work};
use super::pool;
use super::tile::Workspace;
use crate::math::OutOfMemory;

/// Fewer pixels than this are copied sooner by the caller than a worker could wake.
const WORTH_SHARING: usize = 1 << 17;

struct Loop {
    count: usize,
    body: &'static (dyn Fn(usize) + Sync),
}

impl Work for Loop {
    fn part_count(&self) -> usize {
        self.count
    }

    fn do_part(&self, number: usize, _: &mut Workspace) -> Result<(), OutOfMemory> {
        (self.body)(number);
        Ok(())
    }
}

/// Calls `action` on every item, in no order. `pixels` is about how many they hold in all.
pub fn in_parallel<T: Send>(items: impl Iterator<Item = T>, pixels: usize, action: impl Fn(T) + Sync) {
    if pixels < WORTH_SHARING || pool::thread_count() == 1 {
        return items.for_each(action);
    }
    let items: Vec<_> = items.map(|item| Mutex::new(Some(item))).collect();
    share(items.len(), &|number| items[number].lock().take().into_iter().for_each(&action));
}

fn share(count: usize, body: &(dyn Fn(usize) + Sync)) {
    // SAFETY: `take_back` returns only when no worker holds the job, and nothing before it unwinds.
    let body = unsafe { std::mem::transmute::<&(dyn Fn(usize) + Sync), &'static (dyn Fn(usize) + Sync)>(body) };
    let job = Arc::new(Job::new(Loop { count, body }));
    pool::offer(job.clone());
    job.help(&mut Workspace::default());
    let (_, has_panicked) = pool::take_back(job).into_parts();
    assert!(!has_panicked, "a part of a parallel loop panicked");
}
