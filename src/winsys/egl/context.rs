//! EGL contexts, and what is current.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::{Error, Initialized, Result, Surface};
use crate::winsys::config::Config;
use crate::winsys::constants::*;
use crate::winsys::target::{self, Target};
use crate::winsys::{Context, Handle, Version, current};

pub(super) struct EglContext {
    context: Arc<Context>,
    /// Every context suits every surface, so this is only reported.
    config: Option<Config>,
}

/// The handles that a thread made current.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Names {
    pub display: Handle,
    pub draw: Handle,
    pub read: Handle,
    pub context: Handle,
}

struct Binding {
    names: Names,
    /// The draw surface, then the read surface if it is another. Shared with the next binding that uses them.
    surfaces: Vec<Arc<SurfaceInUse>>,
    /// Keeps a connection of our own open after `eglTerminate`.
    _display: Arc<Initialized>,
}

impl current::Owner for Binding {
    fn flushes_on_release(&self) -> bool {
        true
    }
}

/// A surface is current on one thread at a time.
struct SurfaceInUse(Arc<Surface>);

impl SurfaceInUse {
    fn claim(surface: Arc<Surface>) -> Result<Arc<Self>> {
        let is_same = |held: &&Arc<Self>| Arc::ptr_eq(&held.0, &surface);
        match current::owner::<Binding>().and_then(|old| old.surfaces.iter().find(is_same).cloned()) {
            Some(held) => Ok(held),
            None if surface.is_in_use.swap(true, Relaxed) => Err(Error::Access),
            None => Ok(Arc::new(Self(surface))),
        }
    }
}

impl Drop for SurfaceInUse {
    fn drop(&mut self) {
        self.0.is_in_use.store(false, Relaxed);
    }
}

/// Whether the attributes ask for a debug context, if they ask for one that we have.
fn is_debug_request(attributes: impl Iterator<Item = (i32, i32)>, latest: Version) -> Result<bool> {
    const DEBUG: i32 = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    const FORWARD_COMPATIBLE: i32 = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const ROBUST: i32 = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    let (mut version, mut flags, mut notifies_resets) = (Version::FIRST, 0, false);
    for (name, value) in attributes {
        let with_flag = |flag: i32| if value != 0 { flags | flag } else { flags & !flag };
        match (name, value) {
            (EGL_CONTEXT_MAJOR_VERSION, _) => version.major = value,
            (EGL_CONTEXT_MINOR_VERSION, _) => version.minor = value,
            (EGL_CONTEXT_FLAGS_KHR, _) if value & !(DEBUG | FORWARD_COMPATIBLE | ROBUST) == 0 => flags = value,
            (EGL_CONTEXT_OPENGL_DEBUG, _) => flags = with_flag(DEBUG),
            (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, _) => flags = with_flag(FORWARD_COMPATIBLE),
            (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, _) => flags = with_flag(ROBUST),
            (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NO_RESET_NOTIFICATION | EGL_LOSE_CONTEXT_ON_RESET) => {
                notifies_resets = value == EGL_LOSE_CONTEXT_ON_RESET;
            }
            // Profiles begin with OpenGL 3.2, and are ignored before it.
            (EGL_CONTEXT_OPENGL_PROFILE_MASK, _) => {}
            _ => return Err(Error::Attribute),
        }
    }
    let is_available = version.is_defined() && version <= latest && flags & !DEBUG == 0 && !notifies_resets;
    if is_available { Ok(flags != 0) } else { Err(Error::Match) }
}

impl Initialized {
    pub fn create_context(
        &self,
        config: Handle,
        share_with: Handle,
        attributes: impl Iterator<Item = (i32, i32)>,
        latest: Version,
    ) -> Result<Handle> {
        let config = if config.is_null() { None } else { Some(self.config(config)?) };
        let shared = if share_with.is_null() { None } else { Some(self.context(share_with)?) };
        let context = Context::new(shared.as_ref().map(|other| &*other.context), is_debug_request(attributes, latest)?);
        current::end_implicit_contexts();
        Ok(self.contexts.add(|_| EglContext { context, config }))
    }

    /// A context that is current lives until it is released.
    pub fn destroy_context(&self, handle: Handle) -> Result<()> {
        self.contexts.remove(handle).map(drop).ok_or(Error::Context)
    }

    pub fn context_attribute(&self, handle: Handle, name: i32) -> Result<i32> {
        let context = self.context(handle)?;
        Ok(match name {
            EGL_CONFIG_ID => context.config.map_or(0, |config| config.id),
            EGL_CONTEXT_CLIENT_TYPE => EGL_OPENGL_API,
            EGL_CONTEXT_CLIENT_VERSION => Version::FIRST.major,
            EGL_RENDER_BUFFER => {
                let binding = current::owner::<Binding>().filter(|binding| binding.names.context == handle);
                binding.and_then(|binding| Some(binding.surfaces.first()?.0.drawn_buffer())).unwrap_or(EGL_NONE)
            }
            _ => return Err(Error::Attribute),
        })
    }

    pub fn make_current(self: &Arc<Self>, draw: Handle, read: Handle, context: Handle) -> Result<()> {
        if draw.is_null() != read.is_null() || context.is_null() {
            return Err(Error::Match);
        }
        let names = Names { display: self.handle, draw, read, context };
        let context = self.context(context)?;
        let mut handles = vec![draw, read];
        handles.dedup();
        let surfaces = handles.into_iter().filter(|handle| !handle.is_null());
        let surfaces = surfaces.map(|handle| SurfaceInUse::claim(self.surface(handle)?)).collect::<Result<Vec<_>>>()?;
        // Many programs do this before every frame.
        if current_names() == Some(names) {
            return Ok(());
        }
        if surfaces.iter().any(|surface| surface.0.target.size().is_none()) {
            return Err(Error::NativeWindow);
        }
        let binding = Arc::new(Binding { names, surfaces, _display: self.clone() });
        let targets = binding.surfaces.first().zip(binding.surfaces.last());
        let targets = targets.map(|(draw, read)| (&draw.0.target, &read.0.target));
        Ok(target::make_current(&context.context, targets, binding.clone())?)
    }

    fn context(&self, handle: Handle) -> Result<Arc<EglContext>> {
        self.contexts.get(handle).ok_or(Error::Context)
    }
}

pub fn release() {
    if current_names().is_some() {
        current::release();
    }
}

pub fn current_names() -> Option<Names> {
    Some(current::owner::<Binding>()?.names)
}

/// Uses what the current context draws to, if it is an EGL context.
pub fn with_current_target(work: impl FnOnce(&Target)) -> Result<()> {
    let binding = current::owner::<Binding>().ok_or(Error::Context)?;
    work(&binding.surfaces.first().ok_or(Error::Surface)?.0.target);
    Ok(())
}
