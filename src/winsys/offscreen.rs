//! A drawable that is shown nowhere: the framebuffer of an implicit or `plumbgl_*` context, or a pbuffer.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::Mutex;

use super::capture;
use crate::gl::{Drawable, Visual, WindowBuffers};
use crate::image::Surface;
use crate::math::{OutOfMemory, Rect};

pub struct Offscreen {
    buffers: Mutex<WindowBuffers>,
    grows: AtomicBool,
}

impl Offscreen {
    pub fn new(visual: Visual, width: i32, height: i32) -> Result<Self, OutOfMemory> {
        Ok(Self { buffers: Mutex::new(WindowBuffers::new(visual, width, height)?), grows: AtomicBool::new(false) })
    }

    /// Makes it grow to hold any viewport, until it is given a size.
    pub fn growing(self) -> Self {
        self.grows.store(true, Relaxed);
        self
    }

    pub fn set_size(&self, width: i32, height: i32) -> Result<(), OutOfMemory> {
        let mut buffers = self.buffers.lock();
        *buffers = buffers.resized(width, height)?;
        self.grows.store(false, Relaxed);
        Ok(())
    }
}

fn grown(bounds: Rect, viewport: Rect) -> Rect {
    let grow = |size: i32, needed: i32| size.max(needed.min(Surface::MAX_SIZE));
    Rect::of_size(grow(bounds.right, viewport.right), grow(bounds.top, viewport.top))
}

impl Drawable for Offscreen {
    fn buffers(&self) -> WindowBuffers {
        self.buffers.lock().clone()
    }

    fn wants_resize(&self, viewport: Rect) -> bool {
        self.grows.load(Relaxed) && {
            let bounds = self.buffers.lock().bounds();
            grown(bounds, viewport) != bounds
        }
    }

    fn resize(&self, viewport: Rect) {
        let mut buffers = self.buffers.lock();
        let size = grown(buffers.bounds(), viewport);
        // Without the memory it keeps its size, and drawing is clipped as in any window.
        if let Ok(resized) = buffers.resized(size.width(), size.height()) {
            *buffers = resized;
        }
    }

    fn flush(&self) {
        capture::flushed_offscreen(&self.buffers.lock());
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        capture::abandoned(self.buffers.get_mut());
    }
}
