//! What a window system gives a context to draw on.

use std::sync::Arc;

use crate::image::Surface;
use crate::math::{OutOfMemory, Rect};
use crate::pipeline::MAX_DEPTH;
use crate::simd::ALPHA_BITS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visual {
    pub alpha: bool,
    pub depth: bool,
    pub stencil: bool,
    pub accum: bool,
    pub double_buffered: bool,
    /// 1 or 4.
    pub samples: u8,
}

#[derive(Clone)]
pub struct WindowBuffers {
    pub visual: Visual,
    pub front: Arc<Surface>,
    pub back: Option<Arc<Surface>>,
    pub depth: Option<Arc<Surface>>,
    pub stencil: Option<Arc<Surface>>,
    /// Signed 16-bit components: red and green in the first surface, blue and alpha in the second.
    pub accum: Option<[Arc<Surface>; 2]>,
}

impl WindowBuffers {
    pub fn new(visual: Visual, width: i32, height: i32) -> Result<Self, OutOfMemory> {
        let surface = |samples, value| Surface::new(width, height, samples, value).map(Arc::new);
        let optional = |wanted: bool, value| wanted.then(|| surface(visual.samples, value)).transpose();
        let black = if visual.alpha { 0 } else { ALPHA_BITS };
        Ok(Self {
            visual,
            front: surface(visual.samples, black)?,
            back: optional(visual.double_buffered, black)?,
            depth: optional(visual.depth, MAX_DEPTH)?,
            stencil: optional(visual.stencil, 0)?,
            accum: if visual.accum { Some([surface(1, 0)?, surface(1, 0)?]) } else { None },
        })
    }

    /// Keeps the pixels; any new part is as last cleared.
    pub fn resized(&self, width: i32, height: i32) -> Result<Self, OutOfMemory> {
        let mut resized = self.clone();
        let Self { front, back, depth, stencil, accum, .. } = &mut resized;
        for surface in [front].into_iter().chain(back).chain(depth).chain(stencil).chain(accum.iter_mut().flatten()) {
            *surface = Arc::new(surface.resized(width, height)?);
        }
        Ok(resized)
    }

    pub fn bounds(&self) -> Rect {
        self.front.bounds()
    }
}

pub trait Drawable: Send + Sync {
    fn buffers(&self) -> WindowBuffers;

    /// Asked at each `glViewport`. If so, the context completes its work and calls [`Self::resize`].
    fn wants_resize(&self, viewport: Rect) -> bool;

    fn resize(&self, viewport: Rect);

    /// Shows or exports the front buffer. Called by `glFlush` and `glFinish` once rendering is complete.
    fn flush(&self);
}
