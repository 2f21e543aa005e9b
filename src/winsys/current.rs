//! The context that is current on each thread, whichever interface made it.
//!
//! No thread-local has a Rust destructor: that would run at `exit`, before the `atexit` handlers that still call
//! GL. A pthread key releases the context when the thread ends instead, and does so again if a later destructor of the
//! host's brings one back.

#![allow(unsafe_code, reason = "pthread keys")]

use std::any::Any;
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use once_cell::sync::Lazy;

use super::canvas::Canvas;
use super::context::{Busy, Claim, Context};
pub use super::thread_context::context;
use super::thread_context::{favour_this_thread, set_context};
use crate::gl::{self, Drawable};
use crate::math::FloatEnvironment;

/// Where a context draws and where it reads; `None` is surfaceless.
pub type Drawables = Option<(Arc<dyn Drawable>, Arc<dyn Drawable>)>;

/// What an interface keeps with the context that it made current, and gets back from [`owner`].
pub trait Owner: Any + Send + Sync {
    /// Whether the drawable is flushed when the context stops being current on it, as GLX and EGL require.
    fn flushes_on_release(&self) -> bool {
        false
    }
}

struct Binding {
    claim: Claim,
    draw: Option<Arc<dyn Drawable>>,
    owner: Arc<dyn Owner>,
}

struct Thread {
    binding: Option<Binding>,
    /// Kept while a `plumbgl_*` context stands in for it.
    implicit: Option<Arc<Canvas>>,
}

thread_local! {
    static THREAD: ManuallyDrop<RefCell<Thread>> =
        const { ManuallyDrop::new(RefCell::new(Thread { binding: None, implicit: None })) };
}

static HOST_MANAGES_CONTEXTS: AtomicBool = AtomicBool::new(false);

/// Makes this thread's implicit context current. Null if the host manages its own contexts, or memory is short.
#[cold]
pub fn implicit_context() -> *mut gl::Context {
    if HOST_MANAGES_CONTEXTS.load(Relaxed) {
        return ptr::null_mut();
    }
    let kept = with_thread(|thread| thread.implicit.clone());
    if let Some(canvas) = kept.or_else(Canvas::implicit).filter(|canvas| canvas.make_current().is_ok()) {
        with_thread(|thread| thread.implicit = Some(canvas));
    }
    context()
}

/// Notes that the host made a GLX, EGL or OSMesa context. Such programs expect GL to do nothing while none is current.
pub(super) fn end_implicit_contexts() {
    HOST_MANAGES_CONTEXTS.store(true, Relaxed);
    if with_thread(|thread| thread.implicit.take()).is_some_and(|canvas| canvas.context.is_current_here()) {
        release();
    }
}

/// Replaces the current context. On failure nothing changes.
pub(super) fn bind(context: &Arc<Context>, drawables: Drawables, owner: Arc<dyn Owner>) -> Result<(), Busy> {
    let fresh_claim = if context.is_current_here() { None } else { Some(context.claim()?) };
    let old_claim = take_claim();
    let mut claim = match fresh_claim {
        Some(claim) => {
            old_claim.into_iter().for_each(unbind);
            claim
        }
        None => old_claim.ok_or(Busy)?,
    };
    let draw = drawables.as_ref().map(|(draw, _)| draw.clone());
    claim.gl().bind(drawables);
    set_context(claim.pointer());
    with_thread(|thread| thread.binding = Some(Binding { claim, draw, owner }));
    if release_when_thread_ends() {
        favour_this_thread();
    }
    Ok(())
}

/// Leaves the thread without a current context.
pub(super) fn release() {
    take_claim().into_iter().for_each(unbind);
}

/// What was given to [`bind`], if the current context belongs to the interface that uses this type.
pub(super) fn owner<T: Owner>() -> Option<Arc<T>> {
    let owner: Arc<dyn Any + Send + Sync> = with_thread(|thread| Some(thread.binding.as_ref()?.owner.clone()))?;
    owner.downcast().ok()
}

/// Uses the current context, if there is one.
pub(super) fn with_gl(work: impl FnOnce(&mut gl::Context)) {
    if let Some(context) = with_thread(|thread| Some(thread.binding.as_ref()?.claim.context().clone())) {
        // A context that is current here is never busy.
        let _ = context.with(work);
    }
}

/// The current context and what it draws to.
pub(super) fn drawing() -> Option<(Arc<Context>, Arc<dyn Drawable>)> {
    with_thread(|thread| {
        let binding = thread.binding.as_ref()?;
        Some((binding.claim.context().clone(), binding.draw.clone()?))
    })
}

/// `work` must not drop a drawable or use a context: either may call back into the host, and so into this module.
fn with_thread<T>(work: impl FnOnce(&mut Thread) -> T) -> T {
    THREAD.with(|thread| work(&mut thread.borrow_mut()))
}

fn take_claim() -> Option<Claim> {
    let Binding { mut claim, draw, owner } = with_thread(|thread| thread.binding.take())?;
    set_context(ptr::null_mut());
    claim.gl().complete_rendering();
    if let Some(draw) = draw.filter(|_| owner.flushes_on_release()) {
        draw.flush();
    }
    Some(claim)
}

/// A context that is not current must not keep its drawables alive.
fn unbind(mut claim: Claim) {
    claim.gl().bind(None);
}

/// False if the host has left no key for that.
fn release_when_thread_ends() -> bool {
    static KEY: Lazy<Option<libc::pthread_key_t>> = Lazy::new(|| {
        let mut key = 0;
        // SAFETY: `key` is writable, and the library is never unloaded, so the destructor stays callable.
        (unsafe { libc::pthread_key_create(&mut key, Some(end_thread)) } == 0).then_some(key)
    });
    // SAFETY: the key exists. The value is never read; any but null has the destructor called.
    KEY.is_some_and(|key| unsafe { libc::pthread_setspecific(key, ptr::dangling::<u8>().cast()) } == 0)
}

extern "C" fn end_thread(_: *mut c_void) {
    // The panic hook has reported any panic, and nobody is left to tell. Nothing is flushed: the host may not expect
    // an ending thread to use its X connection.
    let _ = std::panic::catch_unwind(|| {
        let _environment = FloatEnvironment::standard();
        set_context(ptr::null_mut());
        let (binding, _implicit) = with_thread(|thread| (thread.binding.take(), thread.implicit.take()));
        binding.into_iter().for_each(|binding| unbind(binding.claim));
    });
}
