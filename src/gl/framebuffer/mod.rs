//! The framebuffers that a context draws to and reads from.

mod source;

use std::sync::Arc;

use super::drawable::{Drawable, WindowBuffers};
use super::prelude::*;
use crate::pipeline::Target;

pub struct Window {
    drawable: Arc<dyn Drawable>,
    pub buffers: WindowBuffers,
}

#[derive(Default)]
pub struct Framebuffers {
    pub draw_window: Option<Window>,
    pub read_window: Option<Window>,
}

impl Framebuffers {
    pub fn set_drawables(&mut self, draw_and_read: Option<(Arc<dyn Drawable>, Arc<dyn Drawable>)>) {
        let window = |drawable: Arc<dyn Drawable>| Window { buffers: drawable.buffers(), drawable };
        (self.draw_window, self.read_window) = draw_and_read.map(|(draw, read)| (window(draw), window(read))).unzip();
    }

    pub fn refresh_drawables(&mut self) {
        for window in self.draw_window.iter_mut().chain(&mut self.read_window) {
            window.buffers = window.drawable.buffers();
        }
    }

    pub fn drawable(&self) -> Option<&Arc<dyn Drawable>> {
        self.draw_window.as_ref().map(|window| &window.drawable)
    }
}

impl Context {
    /// Draws ask again only while `self.framebuffers` is dirty.
    pub(super) fn draw_target(&mut self) -> Result<Target> {
        let window = self.framebuffers.draw_window.as_ref();
        let buffers = &window.ok_or(GlError::invalid_framebuffer_operation("there is no framebuffer"))?.buffers;
        Ok(Target {
            colors: [Some(buffers.back.as_ref().unwrap_or(&buffers.front).clone()), None],
            channels: if buffers.visual.alpha { !0 } else { 0x00FF_FFFF },
            depth: buffers.depth.clone(),
            stencil: buffers.stencil.clone(),
            bounds: buffers.bounds(),
            samples: buffers.visual.samples,
        })
    }

    pub(super) fn read_target(&mut self) -> Result<Target> {
        self.draw_target()
    }

    pub(super) fn query_framebuffer(&self, _pname: u32) -> Option<Values> {
        None
    }
}
