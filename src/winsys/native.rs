//! A drawable whose front buffer is shown in an X window or pixmap.
//!
//! A frame costs one round trip, made before the pixels are converted. It both tells the window's size and proves
//! that the server has finished reading the previous frame, which it has had a whole frame's time to do.

use std::sync::Arc;

use parking_lot::Mutex;

use super::capture;
use super::picture::{self, Tiles};
use super::x11::{Connection, Geometry, Image, PixelFormat, Session, Xid};
use crate::gl::{Drawable, Visual, WindowBuffers};
use crate::image::Surface;
use crate::math::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NativeError {
    NoSuchDrawable,
    /// Its pixels are not red, green and blue, or it is on another screen.
    Mismatch,
    OutOfMemory,
}

/// An X window or pixmap that exists and that we can draw in.
#[derive(Clone)]
pub struct NativeTarget {
    pub connection: Arc<Connection>,
    pub id: Xid,
    pub is_window: bool,
    format: PixelFormat,
    geometry: Geometry,
}

impl NativeTarget {
    pub fn window(connection: &Arc<Connection>, screen: i32, id: Xid) -> Result<Self, NativeError> {
        let found = connection.session(|x| Some((x.window_visual(id)?, x.geometry(id)?)));
        let (visual, geometry) = found.ok_or(NativeError::NoSuchDrawable)?;
        let format = connection.visuals.format(&visual).filter(|_| visual.screen == screen && geometry.depth > 0);
        let format = format.ok_or(NativeError::Mismatch)?;
        Ok(Self { connection: connection.clone(), id, is_window: true, format, geometry })
    }

    pub fn pixmap(connection: &Arc<Connection>, screen: i32, id: Xid) -> Result<Self, NativeError> {
        let geometry = connection.session(|x| x.geometry(id).filter(|_| x.window_visual(id).is_none()));
        let geometry = geometry.ok_or(NativeError::NoSuchDrawable)?;
        let format = connection.visuals.pixmap_format(screen, geometry.depth).ok_or(NativeError::Mismatch)?;
        Ok(Self { connection: connection.clone(), id, is_window: false, format, geometry })
    }

    /// Copies a surface in once, and waits for that.
    pub fn receive(&self, surface: &Surface) -> Result<(), NativeError> {
        if surface.bounds() != self.geometry.size {
            return Err(NativeError::Mismatch);
        }
        let sent = self.connection.session(|x| {
            let mut image = self.whole_image(x, surface)?;
            image.put(x, self.id, self.geometry, surface.bounds())?;
            x.sync();
            Some(())
        });
        sent.ok_or(NativeError::OutOfMemory)
    }

    fn whole_image(&self, x: &Session, surface: &Surface) -> Option<Image> {
        let mut image = Image::new(x, self.format, surface.bounds())?;
        let (raster, bytes) = (image.raster, image.bytes_mut());
        picture::convert(surface, Tiles::All, raster, bytes);
        Some(image)
    }
}

pub struct NativeDrawable {
    pub target: NativeTarget,
    /// Taken inside a session, or with none to follow.
    state: Mutex<State>,
}

struct State {
    buffers: WindowBuffers,
    /// As last measured.
    geometry: Geometry,
    /// The front buffer, apart from the tiles that are marked as changed.
    image: Option<Image>,
    /// The size that the X drawable had when it was last sent pixels.
    shown_size: Rect,
}

impl NativeDrawable {
    pub fn new(target: NativeTarget, visual: Visual) -> Result<Self, NativeError> {
        let (geometry, size) = (target.geometry, buffer_size(target.geometry));
        let buffers = WindowBuffers::new(visual, size.width(), size.height()).map_err(|_| NativeError::OutOfMemory)?;
        let drawable = Self { target, state: Mutex::new(State { buffers, geometry, image: None, shown_size: size }) };
        drawable.import_pixmap();
        Ok(drawable)
    }

    /// Asks the server for the size, and waits for all that was sent before. `None` once the X drawable is gone.
    pub fn measure(&self) -> Option<Rect> {
        self.target.connection.session(|x| {
            let geometry = x.geometry(self.target.id)?;
            self.state.lock().geometry = geometry;
            Some(geometry.size)
        })
    }

    /// Gives the buffers the size last measured. Rendering must be complete.
    pub fn fit(&self) {
        let state = &mut *self.state.lock();
        let size = buffer_size(state.geometry);
        // Without the memory they keep their size, and show in the window's bottom left corner.
        if size != state.buffers.bounds()
            && let Ok(resized) = state.buffers.resized(size.width(), size.height())
        {
            state.buffers = resized;
        }
    }

    /// Takes in what X has drawn in a pixmap. A window cannot be read back where it is covered.
    pub fn import_pixmap(&self) {
        if !self.target.is_window {
            self.target.connection.session(|x| {
                let front = self.buffers().front;
                x.read_pixmap(self.target.id, self.target.format, &front)?;
                self.state.lock().image = None;
                Some(front.take_changed())
            });
        }
    }

    /// Shows all of the front buffer, or the part that has changed. [`Self::measure`] must come first.
    pub fn present(&self, whole: bool) {
        self.target.connection.session(|x| {
            // The lock is not held across Xlib, which exits when the server goes away, and so runs `atexit` handlers.
            let (front, image, geometry, shown_size) = {
                let state = &mut *self.state.lock();
                let shown_size = std::mem::replace(&mut state.shown_size, state.geometry.size);
                (state.buffers.front.clone(), state.image.take(), state.geometry, shown_size)
            };
            let (mut image, changed) = match image.filter(|image| image.bounds() == front.bounds()) {
                Some(image) => updated(image, &front),
                None => {
                    front.take_changed();
                    (self.target.whole_image(x, &front)?, front.bounds())
                }
            };
            let area = if whole || shown_size != geometry.size { front.bounds() } else { changed };
            image.put(x, self.target.id, geometry, area)?;
            self.state.lock().image = Some(image);
            Some(())
        });
    }
}

fn buffer_size(geometry: Geometry) -> Rect {
    geometry.size.intersection(Rect::of_size(Surface::MAX_SIZE, Surface::MAX_SIZE))
}

/// The image with the changed tiles written in, and a rectangle around those.
fn updated(mut image: Image, front: &Surface) -> (Image, Rect) {
    let (raster, bytes) = (image.raster, image.bytes_mut());
    let changed = picture::convert(front, Tiles::Changed, raster, bytes);
    (image, changed)
}

impl Drawable for NativeDrawable {
    fn buffers(&self) -> WindowBuffers {
        self.state.lock().buffers.clone()
    }

    /// A viewport that fits is drawn rightly whatever has happened to the window, and so costs no round trip.
    fn wants_resize(&self, viewport: Rect) -> bool {
        let bounds = self.state.lock().buffers.bounds();
        if self.target.is_window && (viewport.right > bounds.right || viewport.top > bounds.top) {
            self.measure();
        }
        buffer_size(self.state.lock().geometry) != bounds
    }

    fn resize(&self, _: Rect) {
        self.fit();
    }

    fn flush(&self) {
        let front = self.state.lock().buffers.front.clone();
        if front.has_changed() && self.measure().is_some() {
            capture::flushed(&front);
            self.present(false);
        }
    }
}

impl Drop for NativeDrawable {
    fn drop(&mut self) {
        capture::abandoned(&self.state.get_mut().buffers);
    }
}
