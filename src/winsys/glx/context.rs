//! GLX contexts, and what is current.

use std::sync::Arc;

use super::drawable::Drawable;
use super::{Display, ErrorCode, GlxError, Result};
use crate::winsys::config::Config;
use crate::winsys::constants::*;
use crate::winsys::handles::Handles;
use crate::winsys::target::{self, Target};
use crate::winsys::x11::{DisplayPointer, Xid};
use crate::winsys::{Busy, Context, Handle, Version, current};

/// Contexts outlive their display, because programs destroy the two in either order.
static CONTEXTS: Handles<GlxContext> = Handles::new();

struct GlxContext {
    handle: Handle,
    context: Arc<Context>,
    config: Config,
}

/// The handles that a thread made current.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Names {
    pub display: DisplayPointer,
    pub draw: Xid,
    pub read: Xid,
    pub context: Handle,
}

struct Binding {
    names: Names,
    context: Arc<GlxContext>,
    display: Arc<Display>,
    draw: Arc<Drawable>,
}

impl current::Owner for Binding {
    fn flushes_on_release(&self) -> bool {
        true
    }
}

impl From<Busy> for ErrorCode {
    fn from(_: Busy) -> Self {
        Self::Access
    }
}

/// A context that was destroyed while current keeps its handle until it is released.
fn find(handle: Handle) -> Result<Arc<GlxContext>> {
    let current = || current::owner::<Binding>().map(|binding| binding.context.clone());
    let found = CONTEXTS.get(handle).or_else(|| current().filter(|context| context.handle == handle));
    found.ok_or(GlxError::Context.into())
}

/// `attributes` are those of `GLX_ARB_create_context`.
pub fn create(config: Config, share_with: Handle, attributes: &[(i32, i32)]) -> Result<Handle> {
    const PROFILES: [i32; 2] = [GLX_CONTEXT_CORE_PROFILE_BIT_ARB, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB];
    const FLAGS: i32 = GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    let shared = if share_with.is_null() { None } else { Some(find(share_with)?) };
    let (mut version, mut flags) = (Version::FIRST, 0);
    for &(name, value) in attributes {
        match name {
            GLX_CONTEXT_MAJOR_VERSION_ARB => version.major = value,
            GLX_CONTEXT_MINOR_VERSION_ARB => version.minor = value,
            GLX_CONTEXT_FLAGS_ARB if value & !FLAGS == 0 => flags = value,
            // Profiles begin with OpenGL 3.2, and are ignored before it.
            GLX_CONTEXT_PROFILE_MASK_ARB if PROFILES.contains(&value) => {}
            GLX_CONTEXT_PROFILE_MASK_ARB => return Err(GlxError::ProfileARB.into()),
            GLX_RENDER_TYPE if value == GLX_RGBA_TYPE => {}
            GLX_RENDER_TYPE if value == GLX_COLOR_INDEX_TYPE => return Err(ErrorCode::Match),
            GLX_SCREEN if value == config.screen => {}
            _ => return Err(ErrorCode::Value),
        }
    }
    let is_forward_compatible = flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB != 0;
    if !version.is_defined() || is_forward_compatible && !version.can_be_forward_compatible() {
        return Err(ErrorCode::Match);
    }
    if !version.is_supported() {
        return Err(GlxError::FBConfig.into());
    }
    let context = Context::new(shared.as_ref().map(|other| &*other.context), flags & GLX_CONTEXT_DEBUG_BIT_ARB != 0);
    current::end_implicit_contexts();
    Ok(CONTEXTS.add(|handle| GlxContext { handle, context, config }))
}

/// Null is ignored, as programs expect.
pub fn destroy(handle: Handle) -> Result<()> {
    if !handle.is_null() && CONTEXTS.remove(handle).is_none() {
        find(handle)?;
    }
    Ok(())
}

pub fn config(handle: Handle) -> Result<Config> {
    Ok(find(handle)?.config)
}

pub fn copy(source: Handle, destination: Handle, attribute_mask: u32) -> Result<()> {
    let (source, destination) = (find(source)?, find(destination)?);
    if source.config.screen != destination.config.screen {
        return Err(ErrorCode::Match);
    }
    if destination.context.is_current_here() {
        return Err(ErrorCode::Access);
    }
    if source.handle != destination.handle {
        destination.context.with(|to| source.context.with(|from| to.copy_state_from(from, attribute_mask)))??;
    }
    Ok(())
}

pub fn make_current(display: &Arc<Display>, names: Names) -> Result<()> {
    let has_drawables = [names.draw, names.read].map(|id| id != 0);
    if has_drawables != [true; 2] || names.context.is_null() {
        return Err(ErrorCode::Match);
    }
    // Many programs do this before every frame.
    if current::owner::<Binding>().is_some_and(|old| old.names == names && Arc::ptr_eq(&old.display, display)) {
        return Ok(());
    }
    let context = find(names.context)?;
    let draw = display.drawable_for(context.config, names.draw)?;
    let read =
        if names.read == names.draw { draw.clone() } else { display.drawable_for(context.config, names.read)? };
    let binding = Arc::new(Binding { names, context: context.clone(), display: display.clone(), draw: draw.clone() });
    Ok(target::make_current(&context.context, Some((&draw.target, &read.target)), binding)?)
}

pub fn release() {
    if current::owner::<Binding>().is_some() {
        current::release();
    }
}

pub fn current_names() -> Option<Names> {
    Some(current::owner::<Binding>()?.names)
}

pub fn current_display() -> Option<Arc<Display>> {
    Some(current::owner::<Binding>()?.display.clone())
}

/// Uses what the current context draws to, if it is a GLX context.
pub fn with_current_target<T>(work: impl FnOnce(&Target) -> T) -> Option<T> {
    Some(work(&current::owner::<Binding>()?.draw.target))
}

/// A drawable that was destroyed while current keeps its XID until it is released.
pub(super) fn current_drawable_named(display: &Display, id: Xid) -> Option<Arc<Drawable>> {
    let binding = current::owner::<Binding>()?;
    (binding.names.draw == id && std::ptr::eq(&*binding.display, display)).then(|| binding.draw.clone())
}
