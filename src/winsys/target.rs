//! What GLX calls a drawable and EGL a surface: a window, a pixmap or a pbuffer.

use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;

use super::native::{NativeDrawable, NativeError, NativeTarget};
use super::offscreen::Offscreen;
use super::{Busy, Context, capture, current};
use crate::gl::{self, Drawable, Visual};
use crate::image::Surface;
use crate::math::{OutOfMemory, Rect};

/// The core X protocol tells nothing of the monitor's retrace, so swap intervals count these.
const FRAME_PERIOD: Duration = Duration::from_nanos(1_000_000_000 / 60);

pub struct Target {
    storage: Storage,
    pacing: Mutex<Pacing>,
}

enum Storage {
    Native(Arc<NativeDrawable>),
    Pbuffer(Arc<Offscreen>),
}

#[derive(Default)]
struct Pacing {
    interval: u32,
    last_swap: Option<Instant>,
}

impl Target {
    pub const MAX_SWAP_INTERVAL: i32 = 60;

    pub fn native(target: NativeTarget, visual: Visual) -> Result<Self, NativeError> {
        Ok(Self { storage: Storage::Native(Arc::new(NativeDrawable::new(target, visual)?)), pacing: Mutex::default() })
    }

    /// With `or_largest`, a size past the limit gives the limit.
    pub fn pbuffer(visual: Visual, width: i32, height: i32, or_largest: bool) -> Result<Self, OutOfMemory> {
        let limit = if or_largest { Surface::MAX_SIZE } else { i32::MAX };
        let drawable = Offscreen::new(visual, width.min(limit), height.min(limit))?;
        Ok(Self { storage: Storage::Pbuffer(Arc::new(drawable)), pacing: Mutex::default() })
    }

    pub fn drawable(&self) -> Arc<dyn Drawable> {
        match &self.storage {
            Storage::Native(native) => native.clone(),
            Storage::Pbuffer(offscreen) => offscreen.clone(),
        }
    }

    pub fn native_target(&self) -> Option<&NativeTarget> {
        Some(&self.as_native()?.target)
    }

    fn as_native(&self) -> Option<&NativeDrawable> {
        match &self.storage {
            Storage::Native(native) => Some(native),
            Storage::Pbuffer(_) => None,
        }
    }

    fn as_window(&self) -> Option<&NativeDrawable> {
        self.as_native().filter(|native| native.target.is_window)
    }

    /// `None` for a window that has been destroyed.
    pub fn size(&self) -> Option<Rect> {
        self.as_window().map_or_else(|| Some(self.drawable().buffers().bounds()), NativeDrawable::measure)
    }

    pub fn swap_interval(&self) -> i32 {
        self.pacing.lock().interval as i32
    }

    pub fn set_swap_interval(&self, interval: i32) {
        self.pacing.lock().interval = interval.clamp(0, Self::MAX_SWAP_INTERVAL) as u32;
    }

    /// Copies the back buffer, which keeps its pixels, to the front and shows it. False if the window is gone.
    pub fn swap_buffers(&self) -> bool {
        // The round trip comes first, so that the workers go on rendering meanwhile.
        let exists = self.as_window().is_none_or(|window| window.measure().is_some());
        current::with_gl(gl::Context::complete_rendering);
        self.fit();
        match &self.storage {
            Storage::Native(pixmap) if !pixmap.target.is_window => pixmap.flush(),
            Storage::Native(window) if exists => {
                self.bring_to_front();
                self.wait_for_turn();
                window.present(true);
            }
            _ => {
                self.bring_to_front();
                self.drawable().buffers().front.take_changed();
            }
        }
        current::with_gl(gl::Context::refresh_drawables);
        exists
    }

    /// A swap that EGL says has no effect. It still tells where a frame ends.
    pub fn end_frame(&self) {
        current::with_gl(gl::Context::complete_rendering);
        let drawable = self.drawable();
        drawable.buffers().back.map_or_else(|| drawable.flush(), |back| capture::swapped(&back));
    }

    fn bring_to_front(&self) {
        let buffers = self.drawable().buffers();
        let Some(back) = &buffers.back else { return capture::flushed(&buffers.front) };
        capture::swapped(back);
        buffers.front.copy_from(back);
    }

    fn fit(&self) {
        self.as_window().into_iter().for_each(NativeDrawable::fit);
    }

    fn wait_for_turn(&self) {
        let now = Instant::now();
        let turn = {
            let pacing = &mut *self.pacing.lock();
            let earliest = pacing.last_swap.map_or(now, |last| last + FRAME_PERIOD * pacing.interval);
            *pacing.last_swap.insert(earliest.max(now))
        };
        std::thread::sleep(turn - now);
    }

    /// Puts all GL drawing before any later X drawing, from any client.
    pub fn wait_for_gl(&self) {
        current::with_gl(gl::Context::complete_rendering);
        self.drawable().flush();
        self.as_native().and_then(NativeDrawable::measure);
    }

    /// Puts all X drawing, and any change of size, before later GL drawing.
    pub fn wait_for_x(&self) {
        self.wait_for_gl();
        self.fit();
        self.as_native().into_iter().for_each(NativeDrawable::import_pixmap);
        current::with_gl(gl::Context::refresh_drawables);
    }
}

/// Makes a context current on targets whose [`Target::size`] has just been asked, or on none.
pub fn make_current(
    context: &Arc<Context>,
    draw_and_read: Option<(&Target, &Target)>,
    owner: Arc<dyn current::Owner>,
) -> Result<(), Busy> {
    current::with_gl(gl::Context::complete_rendering);
    let drawables = draw_and_read.map(|(draw, read)| {
        draw.fit();
        read.fit();
        (draw.drawable(), read.drawable())
    });
    current::bind(context, drawables, owner).inspect_err(|Busy| current::with_gl(gl::Context::refresh_drawables))
}
