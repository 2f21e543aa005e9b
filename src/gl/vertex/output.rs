//! Where batches go: to the renderer, or to selection or feedback.

use super::{Assembler, Sink};
use crate::geometry;
use crate::gl::arrays::{Arrays, Indexer};
use crate::gl::prelude::*;
use crate::math::FloatEnvironment;
use crate::pipeline::Batch;

/// The parts of a context that make batches, borrowed apart from those that draw them.
pub struct Feed<'a> {
    pub assembler: &'a mut Assembler,
    pub indexer: &'a mut Indexer,
    pub arrays: &'a Arrays,
    pub sink: Sink<'a>,
}

impl Context {
    /// The draw state must have been derived since the last change of state.
    pub(in crate::gl) fn with_feed(&mut self, work: impl FnOnce(&mut Feed)) -> Result {
        let Self { assembler, indexer, arrays, current, draw_state, renderer, render_mode, debug, .. } = self;
        let mut outcome = Ok(());
        let take = &mut |batch: &Batch| {
            // The per-vertex commands arrive with the host's environment.
            let _environment = FloatEnvironment::standard();
            if render_mode.is_rendering() {
                if debug.is_heard() {
                    debug.examine_batch(draw_state, batch);
                }
                outcome = outcome.and(renderer.draw(draw_state, batch, current));
            } else {
                let is_shaded = render_mode.is_feeding_back();
                geometry::trace(draw_state, batch, current, is_shaded, &mut |primitive| render_mode.report(primitive));
            }
        };
        work(&mut Feed { assembler, indexer, arrays, sink: Sink { current, take } });
        Ok(outcome?)
    }

    /// Draws batches from a display list. It must follow [`Self::settle`].
    pub(in crate::gl) fn draw_batches(&mut self, batches: &[Batch]) -> Result {
        self.derive()?;
        self.with_feed(|feed| batches.iter().for_each(&mut *feed.sink.take))
    }

    /// A failure belongs to the commands that gave the vertices, so it does not stop the one that is running.
    #[inline(never)]
    pub(in crate::gl) fn draw_waiting_vertices(&mut self) {
        if let Err(error) = self.with_feed(|feed| feed.assembler.flush(&mut feed.sink)) {
            self.report(error, "glEnd", &[]);
        }
    }

    #[inline]
    pub fn require_outside_primitive(&self) -> Result {
        const INSIDE: GlError = GlError::invalid_operation("this command is not allowed between glBegin and glEnd");
        require(!self.assembler.is_inside_primitive(), INSIDE)
    }

    /// Comes before every command that could affect, or depend on, the vertices that wait.
    #[inline]
    pub fn settle(&mut self) -> Result {
        self.require_outside_primitive()?;
        if self.assembler.vertex_count() > 0 {
            self.draw_waiting_vertices();
        }
        Ok(())
    }
}
