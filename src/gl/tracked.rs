//! A group of state that knows when it may have changed, so that a draw derives only that group again.

use std::ops::{Deref, DerefMut};

pub struct Tracked<T> {
    value: T,
    is_dirty: bool,
}

impl<T> Tracked<T> {
    pub fn is_dirty(&self) -> bool {
        self.is_dirty
    }

    pub fn take_dirty(&mut self) -> bool {
        std::mem::take(&mut self.is_dirty)
    }

    /// For a change that the group cannot see, such as one to an object that it refers to.
    pub fn touch(&mut self) {
        self.is_dirty = true;
    }
}

impl<T: Default> Default for Tracked<T> {
    fn default() -> Self {
        Self { value: T::default(), is_dirty: true }
    }
}

/// The copy is dirty, since it differs from whatever it replaces.
impl<T: Clone> Clone for Tracked<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), is_dirty: true }
    }
}

impl<T> Deref for Tracked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Tracked<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.is_dirty = true;
        &mut self.value
    }
}
