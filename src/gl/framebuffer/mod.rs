//! The framebuffers that a context draws to and reads from: the window system's, or framebuffer objects
//! (`GL_ARB_framebuffer_object`).

mod accum;
mod attachment;
mod blit;
mod object;
mod queries;
mod renderbuffer;
mod selection;
mod source;
mod target;

use std::sync::Arc;

pub use object::FramebufferObject;
pub use renderbuffer::Renderbuffer;
pub use source::PixelSource;

use self::selection::ColorBuffer;
use super::drawable::{Drawable, WindowBuffers};

/// What a framebuffer is bound for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Draw,
    Read,
}

pub struct Window {
    drawable: Arc<dyn Drawable>,
    pub buffers: WindowBuffers,
}

#[derive(Default)]
pub struct Framebuffers {
    pub draw_window: Option<Window>,
    pub read_window: Option<Window>,
    /// By role. Until the program chooses, it is the back buffer if there is one.
    window_choices: [Option<ColorBuffer>; 2],
    /// By role; each stands in for the window.
    objects: [Option<Arc<FramebufferObject>>; 2],
    renderbuffer: Option<Arc<Renderbuffer>>,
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

    fn object(&self, role: Role) -> Option<&Arc<FramebufferObject>> {
        self.objects[role as usize].as_ref()
    }

    /// `None` while an object is bound, too.
    fn window(&self, role: Role) -> Option<&WindowBuffers> {
        let window = if role == Role::Draw { &self.draw_window } else { &self.read_window };
        window.as_ref().filter(|_| self.object(role).is_none()).map(|window| &window.buffers)
    }
}
