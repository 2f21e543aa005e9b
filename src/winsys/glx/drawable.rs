//! GLX windows, pixmaps and pbuffers, and the plain X windows that GLX 1.2 draws to.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Display, ErrorCode, GlxError, Result};
use crate::winsys::config::Config;
use crate::winsys::constants::*;
use crate::winsys::native::NativeTarget;
use crate::winsys::target::Target;
use crate::winsys::x11::Xid;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An X window that was used without `glXCreateWindow`.
    PlainWindow,
    Window,
    Pixmap,
    Pbuffer,
}

pub(super) struct Drawable {
    pub target: Target,
    pub config: Config,
    kind: Kind,
    wanted_largest: bool,
    /// Only kept: a pbuffer is never clobbered, so no event is ever due.
    event_mask: AtomicU32,
}

impl Drawable {
    fn new(kind: Kind, config: Config, target: Target) -> Self {
        Self { target, config, kind, wanted_largest: false, event_mask: AtomicU32::new(0) }
    }

    fn window_id(&self) -> Option<Xid> {
        self.target.native_target().filter(|native| native.is_window).map(|native| native.id)
    }
}

const BAD_DRAWABLE: ErrorCode = ErrorCode::Glx(GlxError::Drawable);

impl Display {
    pub fn create_window(&self, config: Config, window: Xid) -> Result<Xid> {
        let target = self.window_target(config, window, ErrorCode::Window)?;
        if self.find(window).is_some_and(|known| known.kind == Kind::Window) {
            return Err(ErrorCode::Alloc);
        }
        self.remove(window);
        self.add(Drawable::new(Kind::Window, config, target))
    }

    pub fn create_pixmap(&self, config: Config, pixmap: Xid) -> Result<Xid> {
        let native = NativeTarget::pixmap(&self.connection, config.screen, pixmap);
        let target = native.and_then(|native| Target::native(native, config.visual));
        self.add(Drawable::new(Kind::Pixmap, config, target.map_err(|error| error.for_glx(ErrorCode::Pixmap))?))
    }

    pub fn create_pbuffer(&self, config: Config, attributes: &[(i32, i32)]) -> Result<Xid> {
        let value = |wanted| attributes.iter().rfind(|(name, _)| *name == wanted).map_or(0, |(_, value)| *value);
        let (width, height, largest) =
            (value(GLX_PBUFFER_WIDTH), value(GLX_PBUFFER_HEIGHT), value(GLX_LARGEST_PBUFFER));
        if width.min(height) < 0 {
            return Err(ErrorCode::Value);
        }
        let target = Target::pbuffer(config.visual, width, height, largest != 0).map_err(|_| ErrorCode::Alloc)?;
        self.add(Drawable { wanted_largest: largest != 0, ..Drawable::new(Kind::Pbuffer, config, target) })
    }

    /// A context that is current on the drawable keeps it until it lets go.
    pub fn destroy(&self, kind: Kind, id: Xid) -> Result<()> {
        let missing = match kind {
            Kind::Pixmap => GlxError::Pixmap,
            Kind::Pbuffer => GlxError::Pbuffer,
            Kind::Window | Kind::PlainWindow => GlxError::Window,
        };
        // Programs pass plain windows to `glXDestroyWindow`, and other libraries let them.
        let is_of_kind =
            |found: &Arc<Drawable>| found.kind == kind || (found.kind, kind) == (Kind::PlainWindow, Kind::Window);
        let found = self.drawables.lock().get(&id).cloned().filter(is_of_kind).ok_or(missing)?;
        self.remove(id);
        // A GLX window ends with its X window.
        if found.kind == Kind::Window && found.target.size().is_none() { Err(missing.into()) } else { Ok(()) }
    }

    pub fn swap_buffers(&self, id: Xid) -> Result<()> {
        // A window that vanished under a running program is no reason to end it.
        self.known_or_unused_window(id)?.inspect(|drawable| _ = drawable.target.swap_buffers());
        Ok(())
    }

    /// `None` for an unknown attribute.
    pub fn query_drawable(&self, id: Xid, name: i32) -> Result<Option<i32>> {
        let drawable = self.any_drawable(id)?;
        let size = || drawable.target.size().ok_or(BAD_DRAWABLE);
        Ok(Some(match name {
            GLX_WIDTH => size()?.width(),
            GLX_HEIGHT => size()?.height(),
            GLX_FBCONFIG_ID => drawable.config.id,
            GLX_SCREEN => drawable.config.screen,
            GLX_PRESERVED_CONTENTS => 1,
            GLX_LARGEST_PBUFFER => drawable.wanted_largest.into(),
            GLX_EVENT_MASK => drawable.event_mask.load(Relaxed) as i32,
            GLX_SWAP_INTERVAL_EXT => drawable.target.swap_interval(),
            GLX_MAX_SWAP_INTERVAL_EXT => Target::MAX_SWAP_INTERVAL,
            _ => return Ok(None),
        }))
    }

    pub fn select_events(&self, id: Xid, mask: u32) -> Result<()> {
        self.any_drawable(id)?.event_mask.store(mask, Relaxed);
        Ok(())
    }

    pub fn set_swap_interval(&self, id: Xid, interval: i32) -> Result<()> {
        if interval < 0 {
            return Err(ErrorCode::Value);
        }
        self.any_drawable(id).map_err(|_| GlxError::Window)?.target.set_swap_interval(interval);
        Ok(())
    }

    /// The drawable for a context of `config` to use, measured afresh.
    ///
    /// A plain window takes the context's config, whatever its visual: on some servers one visual has to serve all.
    pub(super) fn drawable_for(&self, config: Config, id: Xid) -> Result<Arc<Drawable>> {
        match self.find(id) {
            Some(known) if known.config.screen != config.screen => Err(ErrorCode::Match),
            Some(known) if known.kind != Kind::PlainWindow || known.config.visual == config.visual => {
                known.target.size().ok_or(GlxError::Window)?;
                Ok(known)
            }
            other => {
                let adopted = self.adopt_window(config, id)?;
                other.inspect(|old| adopted.target.set_swap_interval(old.target.swap_interval()));
                Ok(adopted)
            }
        }
    }

    /// Programs mix a GLX window's XID with that of its X window, so either finds it.
    fn find(&self, id: Xid) -> Option<Arc<Drawable>> {
        let drawables = self.drawables.lock();
        drawables.get(&id).or_else(|| drawables.values().find(|drawable| drawable.window_id() == Some(id))).cloned()
    }

    fn known_or_unused_window(&self, id: Xid) -> Result<Option<Arc<Drawable>>> {
        let known = super::context::current_drawable_named(self, id).or_else(|| self.find(id));
        if known.is_none() {
            self.connection.session(|x| x.window_visual(id)).ok_or(BAD_DRAWABLE)?;
        }
        Ok(known)
    }

    fn any_drawable(&self, id: Xid) -> Result<Arc<Drawable>> {
        if let Some(known) = self.known_or_unused_window(id)? {
            return Ok(known);
        }
        let config = self.connection.session(|x| self.config_of_visual(&x.window_visual(id)?, 0));
        self.adopt_window(config.ok_or(BAD_DRAWABLE)?, id)
    }

    fn adopt_window(&self, config: Config, window: Xid) -> Result<Arc<Drawable>> {
        let target = self.window_target(config, window, BAD_DRAWABLE)?;
        self.forget_destroyed_windows();
        let drawable = Arc::new(Drawable::new(Kind::PlainWindow, config, target));
        let _replaced = self.drawables.lock().insert(window, drawable.clone());
        Ok(drawable)
    }

    fn window_target(&self, config: Config, window: Xid, missing: ErrorCode) -> Result<Target> {
        let native = NativeTarget::window(&self.connection, config.screen, window);
        native.and_then(|native| Target::native(native, config.visual)).map_err(|error| error.for_glx(missing))
    }

    /// Nothing tells us when a plain window goes, so each new one is the occasion to free the buffers of the dead.
    fn forget_destroyed_windows(&self) {
        let drawables = self.drawables.lock().clone();
        for (id, drawable) in drawables {
            if drawable.kind == Kind::PlainWindow && drawable.target.size().is_none() {
                self.remove(id);
            }
        }
    }

    fn add(&self, drawable: Drawable) -> Result<Xid> {
        let id = self.connection.session(|x| Some(x.reserve_id())).ok_or(ErrorCode::Alloc)?;
        let _replaced = self.drawables.lock().insert(id, Arc::new(drawable));
        Ok(id)
    }

    fn remove(&self, id: Xid) {
        let removed = self.drawables.lock().remove(&id);
        if removed.is_some_and(|drawable| drawable.kind != Kind::PlainWindow) {
            self.connection.session(|x| {
                x.free_id(id);
                Some(())
            });
        }
    }
}
