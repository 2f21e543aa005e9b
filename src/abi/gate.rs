//! The one way from C into the library: finds the thread's context, stops panics, records errors, and
//! hands debug messages to the program.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::Mutex;

use crate::gl::prelude::GlEnum;
use crate::gl::{Argument, Callback, Context, GlError, Message, Result};
use crate::math::{FloatEnvironment, Uncancellable};
use crate::settings;
use crate::winsys::current;

/// Runs `action` in our own floating-point environment and safe from cancellation, giving `fallback` if it panics.
#[inline]
pub fn guard<T>(fallback: T, action: impl FnOnce() -> T) -> T {
    let _guards = (FloatEnvironment::standard(), Uncancellable::begin());
    catch_unwind(AssertUnwindSafe(action)).unwrap_or(fallback)
}

/// Runs a GL command on the thread's context. If there is none, or the command fails, the result is zero.
#[inline(always)]
pub fn enter<T: Default, const N: usize>(
    name: &'static str,
    arguments: impl FnOnce() -> [Argument; N],
    command: impl FnOnce(&mut Context) -> Result<T>,
) -> T {
    let environment = FloatEnvironment::standard();
    let Some(context) = context(name) else { return T::default() };
    let result = run(context, name, arguments, command);
    drop(environment);
    if context.has_pending_messages() {
        deliver_messages();
    }
    result.unwrap_or_default()
}

/// [`enter`] for the per-vertex commands, which mostly only copy. They keep the host's floating-point environment,
/// and look for messages only when they fail.
#[inline(always)]
pub fn enter_lightly<T: Default, const N: usize>(
    name: &'static str,
    arguments: impl FnOnce() -> [Argument; N],
    command: impl FnOnce(&mut Context) -> Result<T>,
) -> T {
    let Some(context) = context(name) else { return T::default() };
    run(context, name, arguments, command).unwrap_or_else(|| {
        deliver_messages();
        T::default()
    })
}

/// The borrow must end before the host runs again.
#[inline(always)]
fn context<'a>(command: &str) -> Option<&'a mut Context> {
    let mut context = current::context();
    if context.is_null() {
        context = context_for_bare_thread(command);
    }
    // SAFETY: a current context belongs to this thread alone, and no GL command calls back into the host.
    unsafe { context.as_mut() }
}

#[cold]
fn context_for_bare_thread(command: &str) -> *mut Context {
    static HAS_WARNED: AtomicBool = AtomicBool::new(false);
    let context = guard(std::ptr::null_mut(), current::implicit_context);
    if context.is_null() && settings::get().debug && !HAS_WARNED.swap(true, Relaxed) {
        settings::warn(format_args!("{command} was called with no current context; such calls do nothing"));
    }
    context
}

#[inline(always)]
fn run<T, const N: usize>(
    context: &mut Context,
    name: &'static str,
    arguments: impl FnOnce() -> [Argument; N],
    command: impl FnOnce(&mut Context) -> Result<T>,
) -> Option<T> {
    // An error that passed through `catch_unwind` would be copied through memory, which stalls even calls that succeed.
    let attempt = || command(context).map_err(|error| context.report(error, name, &arguments())).ok();
    catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
        context.report(GlError::INTERNAL, name, &[]);
        None
    })
}

/// Calls the program's debug callback. It may use GL, but hears nothing of those calls, or it might never end.
#[cold]
fn deliver_messages() {
    thread_local! {
        static IS_IN_CALLBACK: Cell<bool> = const { Cell::new(false) };
    }
    // SAFETY: the context is this thread's, and the command that borrowed it has ended.
    let pending = unsafe { current::context().as_mut() }.map(Context::take_pending_messages);
    let Some((Callback { function: Some(function), user_parameter }, messages)) = pending else { return };
    if IS_IN_CALLBACK.replace(true) {
        return;
    }
    let user_parameter = std::ptr::with_exposed_provenance(user_parameter.address());
    for Message { source, kind, id, severity, text } in messages {
        let (length, text) = (text.len() as i32 - 1, text.as_ptr().cast());
        // SAFETY: the program gave this function for this purpose, and the text ends with a zero.
        unsafe { function(source.encode(), kind.encode(), id, severity.encode(), length, text, user_parameter) };
    }
    IS_IN_CALLBACK.set(false);
}

/// The body of every function that we export but do not advertise.
#[cold]
pub fn refuse(name: &'static str) -> usize {
    enter(
        name,
        || [],
        |_| {
            warn_of_unsupported(name);
            Err(GlError::invalid_operation("this function is not supported"))
        },
    )
}

/// Once for each function.
pub fn warn_of_unsupported(name: &'static str) {
    static WARNED: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    if WARNED.lock().insert(name) {
        settings::warn(format_args!("{name} is not supported"));
    }
}
