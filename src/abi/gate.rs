//! The one way from C into the library: finds the thread's context, stops panics, and records errors.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use parking_lot::Mutex;

use crate::gl::{Argument, Context, GlError, Result};
use crate::math::FloatEnvironment;
use crate::settings;
use crate::winsys::current;

/// Runs `action` in our own floating-point environment, giving `fallback` if it panics.
#[inline]
pub fn guard<T>(fallback: T, action: impl FnOnce() -> T) -> T {
    let _environment = FloatEnvironment::standard();
    catch_unwind(AssertUnwindSafe(action)).unwrap_or(fallback)
}

/// Runs a GL command on the thread's context. If there is none, or the command fails, the result is zero.
#[inline(always)]
pub fn enter<T: Default, const N: usize>(
    name: &'static str,
    arguments: impl FnOnce() -> [Argument; N],
    command: impl FnOnce(&mut Context) -> Result<T>,
) -> T {
    let _environment = FloatEnvironment::standard();
    enter_lightly(name, arguments, command)
}

/// [`enter`] for the per-vertex commands, which mostly only copy, and so keep the host's floating-point environment.
#[inline(always)]
pub fn enter_lightly<T: Default, const N: usize>(
    name: &'static str,
    arguments: impl FnOnce() -> [Argument; N],
    command: impl FnOnce(&mut Context) -> Result<T>,
) -> T {
    let mut context = current::context();
    if context.is_null() {
        context = current::implicit_context();
    }
    // SAFETY: a current context belongs to this thread alone, and no GL command calls back into the host.
    let Some(context) = (unsafe { context.as_mut() }) else { return T::default() };
    let outcome = catch_unwind(AssertUnwindSafe(|| command(context))).unwrap_or(Err(GlError::INTERNAL));
    outcome.unwrap_or_else(|error| {
        context.report(error, name, &arguments());
        T::default()
    })
}

/// The body of every function that we export but do not advertise.
#[cold]
pub fn refuse(name: &'static str) -> usize {
    static WARNED: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    enter(
        name,
        || [],
        |_| {
            if WARNED.lock().insert(name) {
                settings::warn(format_args!("{name} is not supported"));
            }
            Err(GlError::invalid_operation("this function is not supported"))
        },
    )
}
