//! Batching, binning, tiles and workers.
//!
//! The calling thread turns batches into primitives and sorts them into the bins of a [`Chunk`]. Workers draw one
//! chunk, a tile each at a time, while the caller fills the next, and the caller helps when it has to wait. A bin keeps
//! its order and one chunk ends before the next begins, so the number of threads cannot change a pixel.

mod bins;
mod chunk;
mod job;
mod parallel;
mod pool;
mod thread;
mod tile;

use std::sync::Arc;

use self::chunk::Chunk;
use self::job::{Job, Work};
pub use self::parallel::in_parallel;
pub use self::pool::thread_count;
use self::tile::Workspace;
use crate::geometry::{self, Geometry};
use crate::math::{OutOfMemory, try_push};
use crate::pipeline::{
    Attributes, Batch, Draw, DrawState, Face, ImageContent, PixelData, PixelRectangle, Primitive, Shape, Varyings,
    WindowVertex,
};

/// A chunk that costs less than this, in blocks, is drawn sooner by the caller than a worker could wake.
const WORTH_SHARING: usize = 4_000;

/// Idle workers are given a chunk once it costs this much. Less would walk the framebuffer more often than it saves.
const WORTH_STARTING: usize = 20_000;

#[derive(Default)]
pub struct Renderer {
    geometry: Geometry,
    queue: Queue,
}

#[derive(Default)]
struct Queue {
    filling: Chunk,
    in_flight: Option<Arc<Job<Chunk>>>,
    /// The memory of the last chunk that was drawn.
    spare: Chunk,
    workspace: Workspace,
    /// A tile could not be given memory, which the next draw or wait reports.
    has_failed: bool,
}

impl Renderer {
    pub fn draw(&mut self, state: &DrawState, batch: &Batch, current: &Attributes) -> Result<(), OutOfMemory> {
        if state.fragment.area.is_empty() {
            return Ok(());
        }
        let varyings = geometry::varyings(state);
        self.queue.prepare(state, (batch.vertex_count() + crate::simd::LANES) * varyings.slots)?;
        let assembly = self.geometry.assemble(state, varyings, batch, current, &mut self.queue.filling.data);
        if std::mem::take(&mut self.queue.filling.data.is_spoilt) {
            return Err(OutOfMemory);
        }
        for (shape, face, primitives) in assembly.stretches() {
            self.queue.add(describe(state, shape, face, varyings, geometry::is_flat(state, batch)), primitives)?;
        }
        self.queue.keep_workers_busy()
    }

    pub fn draw_pixels(
        &mut self,
        state: &DrawState,
        rectangle: PixelRectangle,
        vertex: &WindowVertex,
    ) -> Result<(), OutOfMemory> {
        let (content, bytes) = match &rectangle.image.data {
            PixelData::Color(pixels) => (ImageContent::Color, size_of_val(&pixels[..])),
            PixelData::Depth(pixels) => (ImageContent::Depth, size_of_val(&pixels[..])),
            PixelData::Bitmap(bytes) => (ImageContent::Bitmap, bytes.len()),
        };
        if state.fragment.area.is_empty() || bytes == 0 {
            return Ok(());
        }
        let varyings = geometry::varyings(state);
        self.queue.prepare(state, varyings.slots)?;
        let data = &mut self.queue.filling.data;
        let words = [geometry::raster_vertex(state, varyings, vertex, data), data.rectangles.len() as u32, 0];
        try_push(&mut data.rectangles, rectangle)?;
        self.queue.filling.image_bytes += bytes;
        self.queue.add(
            describe(state, Shape::Pixels(content), Face::Front, varyings, true),
            &[Primitive { words, draw: 0 }],
        )?;
        self.queue.keep_workers_busy()
    }

    /// Returns once everything is in the surfaces, and nothing that a draw was given is held any more.
    pub fn complete(&mut self) {
        self.queue.submit();
        self.queue.wait();
    }

    /// Fails if some work could not be drawn, since the last failure.
    pub fn take_failure(&mut self) -> Result<(), OutOfMemory> {
        self.queue.take_failure()
    }
}

impl Queue {
    /// Makes sure that the chunk being filled is for this target, and has room for these slots.
    fn prepare(&mut self, state: &DrawState, slots: usize) -> Result<(), OutOfMemory> {
        if !self.filling.is_for(&state.target) {
            self.submit();
            self.filling.begin(&state.target)?;
        }
        self.filling.data.reserve_slots(slots)
    }

    fn add(&mut self, draw: Draw, mut primitives: &[Primitive]) -> Result<(), OutOfMemory> {
        self.filling.set_draw(draw)?;
        loop {
            primitives = &primitives[self.filling.add(primitives)?..];
            if primitives.is_empty() {
                return Ok(());
            }
            self.empty_bins();
        }
    }

    /// Draws what is binned, but keeps the vertices, for the rest of their batch.
    #[cold]
    fn empty_bins(&mut self) {
        self.wait();
        let job = Arc::new(Job::new(std::mem::take(&mut self.filling)));
        pool::offer(job.clone());
        self.filling = self.finish(job);
        self.filling.bins.clear();
    }

    fn keep_workers_busy(&mut self) -> Result<(), OutOfMemory> {
        let are_workers_idle = || thread_count() > 1 && self.in_flight.as_ref().is_none_or(|job| job.is_done());
        if self.filling.is_full() || (self.filling.bins.cost >= WORTH_STARTING && are_workers_idle()) {
            self.submit();
        }
        self.take_failure()
    }

    fn take_failure(&mut self) -> Result<(), OutOfMemory> {
        if std::mem::take(&mut self.has_failed) { Err(OutOfMemory) } else { Ok(()) }
    }

    fn submit(&mut self) {
        if self.filling.bins.cost == 0 {
            return self.filling.clear();
        }
        self.wait();
        if self.filling.bins.cost < WORTH_SHARING || self.filling.part_count() == 1 || thread_count() == 1 {
            for number in 0..self.filling.part_count() {
                self.has_failed |= self.filling.do_part(number, &mut self.workspace).is_err();
            }
            return self.filling.clear();
        }
        self.filling.bins.sort();
        let job = Arc::new(Job::new(std::mem::replace(&mut self.filling, std::mem::take(&mut self.spare))));
        pool::offer(job.clone());
        self.in_flight = Some(job);
    }

    fn wait(&mut self) {
        let Some(job) = self.in_flight.take() else { return };
        self.spare = self.finish(job);
        self.spare.clear();
    }

    fn finish(&mut self, job: Arc<Job<Chunk>>) -> Chunk {
        job.help(&mut self.workspace);
        let (chunk, has_failed) = pool::take_back(job).into_parts();
        self.has_failed |= has_failed;
        chunk
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        self.wait();
    }
}

fn describe(state: &DrawState, shape: Shape, face: Face, varyings: Varyings, is_flat: bool) -> Draw {
    Draw { style: geometry::style(state, shape), face, varyings, is_flat, fragment: state.fragment.clone() }
}
