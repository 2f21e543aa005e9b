//! Window, pixmap and pbuffer surfaces.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use super::{Error, Initialized, Result, context};
use crate::gl::{self, Visual};
use crate::winsys::config::Config;
use crate::winsys::constants::*;
use crate::winsys::native::{NativeError, NativeTarget};
use crate::winsys::target::Target;
use crate::winsys::x11::{Connection, Xid};
use crate::winsys::{Handle, current};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Window,
    Pixmap,
    Pbuffer { wanted_largest: bool },
}

pub struct Surface {
    pub(super) handle: Handle,
    pub(super) target: Target,
    /// Whether some thread has it current.
    pub(super) is_in_use: AtomicBool,
    kind: Kind,
    config: Config,
    /// What the program asked for. Windows are always drawn in the back buffer, as EGL allows.
    render_buffer: i32,
    /// What the program asked for. The back buffer is always preserved.
    swap_behavior: AtomicI32,
}

/// Checks an attribute that every kind of surface takes. Only the defaults are there.
fn check_common(name: i32, value: i32) -> Result<()> {
    match (name, value) {
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR)
        | (EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_SRGB)
        | (EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE) => Ok(()),
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB)
        | (EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_LINEAR)
        | (EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_PRE) => Err(Error::Match),
        _ => Err(Error::Attribute),
    }
}

type FindNative = fn(&Arc<Connection>, i32, Xid) -> std::result::Result<NativeTarget, NativeError>;

impl Initialized {
    pub fn create_window_surface(&self, config: Handle, window: Xid, attributes: &[(i32, i32)]) -> Result<Handle> {
        let native = self.native(NativeTarget::window, window, Error::NativeWindow)?;
        let (config, mut render_buffer) = (self.config(config)?, EGL_BACK_BUFFER);
        for &(name, value) in attributes {
            match (name, value) {
                (EGL_RENDER_BUFFER, EGL_BACK_BUFFER | EGL_SINGLE_BUFFER) => render_buffer = value,
                _ => check_common(name, value)?,
            }
        }
        Ok(self.add(Kind::Window, config, render_buffer, self.unused_target(native, config.visual)?))
    }

    pub fn create_pixmap_surface(&self, config: Handle, pixmap: Xid, attributes: &[(i32, i32)]) -> Result<Handle> {
        let native = self.native(NativeTarget::pixmap, pixmap, Error::NativePixmap)?;
        let config = self.config(config)?;
        attributes.iter().try_for_each(|&(name, value)| check_common(name, value))?;
        let target = self.unused_target(native, Visual { double_buffered: false, ..config.visual })?;
        Ok(self.add(Kind::Pixmap, config, EGL_SINGLE_BUFFER, target))
    }

    pub fn create_pbuffer_surface(&self, config: Handle, attributes: &[(i32, i32)]) -> Result<Handle> {
        let config = self.config(config)?;
        let (mut width, mut height, mut wanted_largest) = (0, 0, false);
        for &(name, value) in attributes {
            match (name, value) {
                (EGL_WIDTH | EGL_HEIGHT, ..0) => return Err(Error::Parameter),
                (EGL_WIDTH, _) => width = value,
                (EGL_HEIGHT, _) => height = value,
                (EGL_LARGEST_PBUFFER, _) => wanted_largest = value != 0,
                (EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, EGL_NO_TEXTURE) | (EGL_MIPMAP_TEXTURE, 0) => {}
                _ => check_common(name, value)?,
            }
        }
        let target = Target::pbuffer(config.visual, width, height, wanted_largest).map_err(|_| Error::Alloc)?;
        Ok(self.add(Kind::Pbuffer { wanted_largest }, config, EGL_BACK_BUFFER, target))
    }

    pub fn surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        self.surfaces.get(handle).ok_or(Error::Surface)
    }

    /// A surface that is current lives until it is released.
    pub fn destroy_surface(&self, handle: Handle) -> Result<()> {
        self.surfaces.remove(handle).map(drop).ok_or(Error::Surface)
    }

    pub fn copy_buffers(&self, surface: Handle, pixmap: Xid) -> Result<()> {
        let surface = self.surface(surface)?;
        let native = self.native(NativeTarget::pixmap, pixmap, Error::NativePixmap)?;
        current::with_gl(gl::Context::complete_rendering);
        let buffers = surface.target.drawable().buffers();
        native.receive(&buffers.back.unwrap_or(buffers.front)).map_err(|error| error.for_egl(Error::NativePixmap))
    }

    fn native(&self, find: FindNative, id: Xid, missing: Error) -> Result<NativeTarget> {
        let (connection, screen) = self.x11.as_ref().ok_or(missing)?;
        find(connection, *screen, id).map_err(|error| error.for_egl(missing))
    }

    fn unused_target(&self, native: NativeTarget, visual: Visual) -> Result<Target> {
        if self.surfaces.any(|surface| surface.target.native_target().is_some_and(|other| other.id == native.id)) {
            return Err(Error::Alloc);
        }
        Target::native(native, visual).map_err(|_| Error::Alloc)
    }

    fn add(&self, kind: Kind, config: Config, render_buffer: i32, target: Target) -> Handle {
        let (is_in_use, swap_behavior) = (AtomicBool::new(false), AtomicI32::new(EGL_BUFFER_PRESERVED));
        self.surfaces.add(|handle| Surface { handle, target, is_in_use, kind, config, render_buffer, swap_behavior })
    }
}

impl Surface {
    /// `None` for an attribute that only another kind of surface has.
    pub fn attribute(&self, name: i32) -> Result<Option<i32>> {
        let size = || self.target.size().unwrap_or_else(|| self.target.drawable().buffers().bounds());
        Ok(Some(match (name, self.kind) {
            (EGL_WIDTH, _) => size().width(),
            (EGL_HEIGHT, _) => size().height(),
            (EGL_CONFIG_ID, _) => self.config.id,
            (EGL_RENDER_BUFFER, _) => self.render_buffer,
            (EGL_SWAP_BEHAVIOR, _) => self.swap_behavior.load(Relaxed),
            (EGL_MULTISAMPLE_RESOLVE, _) => EGL_MULTISAMPLE_RESOLVE_DEFAULT,
            (EGL_GL_COLORSPACE, _) => EGL_GL_COLORSPACE_LINEAR,
            (EGL_VG_COLORSPACE, _) => EGL_VG_COLORSPACE_SRGB,
            (EGL_VG_ALPHA_FORMAT, _) => EGL_VG_ALPHA_FORMAT_NONPRE,
            (EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO, _) => EGL_UNKNOWN,
            (EGL_LARGEST_PBUFFER, Kind::Pbuffer { wanted_largest }) => wanted_largest.into(),
            (EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, Kind::Pbuffer { .. }) => EGL_NO_TEXTURE,
            (EGL_MIPMAP_TEXTURE | EGL_MIPMAP_LEVEL, Kind::Pbuffer { .. }) => 0,
            (EGL_LARGEST_PBUFFER | EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, _) => return Ok(None),
            (EGL_MIPMAP_TEXTURE | EGL_MIPMAP_LEVEL, _) => return Ok(None),
            _ => return Err(Error::Attribute),
        }))
    }

    pub fn set_attribute(&self, name: i32, value: i32) -> Result<()> {
        match (name, value) {
            (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED | EGL_BUFFER_DESTROYED) => {
                self.swap_behavior.store(value, Relaxed)
            }
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX) => return Err(Error::Match),
            (EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE | EGL_MIPMAP_LEVEL, _) => return Err(Error::Parameter),
            _ => return Err(Error::Attribute),
        }
        Ok(())
    }

    pub fn swap_buffers(&self) -> Result<()> {
        if context::current_names().is_none_or(|names| names.draw != self.handle) {
            return Err(Error::Surface);
        }
        if self.kind != Kind::Window {
            self.target.end_frame();
            return Ok(());
        }
        if self.target.swap_buffers() { Ok(()) } else { Err(Error::NativeWindow) }
    }

    /// The buffer that a context draws in.
    pub(super) fn drawn_buffer(&self) -> i32 {
        if self.kind == Kind::Pixmap { EGL_SINGLE_BUFFER } else { EGL_BACK_BUFFER }
    }
}
