//! Fences. Making one completes the work before it, so it is signalled from the start and nothing has to wait.

use super::{Error, Initialized, Result, context};
use crate::gl;
use crate::winsys::constants::*;
use crate::winsys::{Handle, current};

impl Initialized {
    pub fn create_fence(&self, kind: i32, attributes: &[(i32, i32)]) -> Result<Handle> {
        if kind != EGL_SYNC_FENCE {
            return Err(Error::Parameter);
        }
        if !attributes.is_empty() {
            return Err(Error::Attribute);
        }
        self.check_is_current()?;
        current::with_gl(gl::Context::complete_rendering);
        Ok(self.fences.add(|_| ()))
    }

    pub fn destroy_fence(&self, handle: Handle) -> Result<()> {
        self.fences.remove(handle).map(drop).ok_or(Error::Parameter)
    }

    pub fn wait_for_fence(&self, handle: Handle) -> Result<()> {
        self.fences.get(handle).map(drop).ok_or(Error::Parameter)
    }

    pub fn fence_attribute(&self, handle: Handle, name: i32) -> Result<i32> {
        self.wait_for_fence(handle)?;
        match name {
            EGL_SYNC_TYPE => Ok(EGL_SYNC_FENCE),
            EGL_SYNC_STATUS => Ok(EGL_SIGNALED),
            EGL_SYNC_CONDITION => Ok(EGL_SYNC_PRIOR_COMMANDS_COMPLETE),
            _ => Err(Error::Attribute),
        }
    }

    /// Fails unless this thread has a context of this display.
    pub fn check_is_current(&self) -> Result<()> {
        context::current_names().filter(|names| names.display == self.handle).map(drop).ok_or(Error::Match)
    }
}
