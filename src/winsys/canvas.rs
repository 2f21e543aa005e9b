//! Contexts that own their framebuffer: each thread's implicit one, and those of the `plumbgl_*` functions.

use std::fmt;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::handles::Handles;
use super::offscreen::Offscreen;
use super::{Busy, Context, Handle, current, picture};
use crate::gl::{Drawable, Visual};
use crate::image::Surface;
use crate::math::{OutOfMemory, Rect};
use crate::settings;

const DEFAULT_SIZE: (i32, i32) = (640, 480);

static CANVASES: Handles<Canvas> = Handles::new();

pub enum Error {
    UnknownContext,
    NothingCurrent,
    NotResizable,
    Busy,
    OutOfMemory,
    Size(i32, i32),
    Samples(i32),
    NullArgument(&'static str),
    ShortBuffer { needed: usize, given: usize },
    File(PathBuf, io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownContext => write!(out, "the context was destroyed, or is not a plumbgl context"),
            Self::NothingCurrent => write!(out, "no context with a framebuffer is current on this thread"),
            Self::NotResizable => write!(out, "the current context belongs to GLX, EGL or OSMesa"),
            Self::Busy => write!(out, "the context is current on another thread"),
            Self::OutOfMemory => write!(out, "out of memory"),
            Self::Size(width, height) => {
                write!(out, "the size is {width}x{height}; each side must be from 1 to {}", Surface::MAX_SIZE)
            }
            Self::Samples(count) => write!(out, "the sample count is {count}; it must be from 0 to 4"),
            Self::NullArgument(name) => write!(out, "{name} is NULL"),
            Self::ShortBuffer { needed, given } => {
                write!(out, "the pixels take {needed} bytes; the buffer has {given}")
            }
            Self::File(path, error) => write!(out, "cannot write {}: {error}", path.display()),
        }
    }
}

impl From<Busy> for Error {
    fn from(_: Busy) -> Self {
        Self::Busy
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

pub(super) struct Canvas {
    /// Null for an implicit context.
    handle: Handle,
    pub context: Arc<Context>,
    drawable: Arc<Offscreen>,
}

impl current::Owner for Canvas {
    fn flushes_on_release(&self) -> bool {
        true
    }
}

impl Canvas {
    fn new(handle: Handle, drawable: Offscreen) -> Self {
        Self { handle, context: Context::new(None, false), drawable: Arc::new(drawable) }
    }

    pub fn implicit() -> Option<Arc<Self>> {
        let chosen_size = settings::get().size;
        let (width, height) = chosen_size.unwrap_or(DEFAULT_SIZE);
        let drawable = Offscreen::new(visual(1), width, height).ok()?;
        Some(Arc::new(Self::new(Handle::NULL, if chosen_size.is_some() { drawable } else { drawable.growing() })))
    }

    pub fn make_current(self: &Arc<Self>) -> Result<(), Busy> {
        current::bind(&self.context, Some((self.drawable.clone(), self.drawable.clone())), self.clone())
    }
}

/// Every buffer is there, because one that is never drawn to takes next to no memory.
fn visual(samples: u8) -> Visual {
    Visual { alpha: true, depth: true, stencil: true, accum: true, double_buffered: false, samples }
}

fn check_size(width: i32, height: i32) -> Result<(), Error> {
    let allowed = 1..=Surface::MAX_SIZE;
    if allowed.contains(&width) && allowed.contains(&height) { Ok(()) } else { Err(Error::Size(width, height)) }
}

pub fn create(width: i32, height: i32, samples: i32) -> Result<Handle, Error> {
    check_size(width, height)?;
    let samples = match samples {
        0 | 1 => 1,
        2..=4 => 4,
        _ => return Err(Error::Samples(samples)),
    };
    let drawable = Offscreen::new(visual(samples), width, height)?;
    Ok(CANVASES.add(|handle| Canvas::new(handle, drawable)))
}

/// A context that is current on another thread lives until that thread lets go of it.
pub fn destroy(handle: Handle) -> Result<(), Error> {
    if !handle.is_null() && CANVASES.remove(handle).ok_or(Error::UnknownContext)?.context.is_current_here() {
        current::release();
    }
    Ok(())
}

pub fn make_current(handle: Handle) -> Result<(), Error> {
    if handle.is_null() {
        current::release();
        return Ok(());
    }
    Ok(find(handle)?.make_current()?)
}

pub fn current_handle() -> Handle {
    current::owner::<Canvas>().map_or(Handle::NULL, |canvas| canvas.handle)
}

pub fn resize(handle: Handle, width: i32, height: i32) -> Result<(), Error> {
    check_size(width, height)?;
    let canvas = if handle.is_null() {
        current_drawing()?;
        current::owner::<Canvas>().ok_or(Error::NotResizable)?
    } else {
        find(handle)?
    };
    canvas.context.with(|gl| {
        gl.complete_rendering();
        canvas.drawable.set_size(width, height)?;
        gl.refresh_drawables();
        Ok(())
    })?
}

pub fn bounds(handle: Handle) -> Result<Rect, Error> {
    Ok(drawing(handle)?.1.buffers().bounds())
}

/// `destination` is asked for the number of bytes that the pixels take.
pub fn read_pixels<'a>(
    handle: Handle,
    destination: impl FnOnce(usize) -> Result<&'a mut [u8], Error>,
) -> Result<(), Error> {
    let surface = finished_color(handle)?;
    let bounds = surface.bounds();
    picture::read_rgba(&surface, destination(4 * bounds.width() as usize * bounds.height() as usize)?);
    Ok(())
}

pub fn save_png(handle: Handle, path: &Path) -> Result<(), Error> {
    let surface = finished_color(handle)?;
    File::create(path)
        .and_then(|file| picture::write_png(&surface, file))
        .map_err(|error| Error::File(path.into(), error))
}

fn find(handle: Handle) -> Result<Arc<Canvas>, Error> {
    CANVASES.get(handle).ok_or(Error::UnknownContext)
}

/// The named context, or for null the one that a GL call would use.
fn drawing(handle: Handle) -> Result<(Arc<Context>, Arc<dyn Drawable>), Error> {
    if handle.is_null() {
        return current_drawing();
    }
    let canvas = find(handle)?;
    Ok((canvas.context.clone(), canvas.drawable.clone()))
}

fn current_drawing() -> Result<(Arc<Context>, Arc<dyn Drawable>), Error> {
    if current::context().is_null() {
        current::implicit_context();
    }
    current::drawing().ok_or(Error::NothingCurrent)
}

fn finished_color(handle: Handle) -> Result<Arc<Surface>, Error> {
    let (context, drawable) = drawing(handle)?;
    context.with(|gl| gl.complete_rendering())?;
    let buffers = drawable.buffers();
    Ok(buffers.back.unwrap_or(buffers.front))
}
