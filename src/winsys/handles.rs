//! The names by which C holds our objects.
//!
//! A handle is a number that is never given out twice, not an address, so a stale, foreign or made-up one is
//! recognised instead of followed.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use parking_lot::Mutex;

/// Passed like a C pointer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Handle(pub usize);

impl Handle {
    pub const NULL: Self = Self(0);

    pub fn unique() -> Self {
        // Handles look like aligned addresses, for language bindings that keep tags in the low bits.
        static NEXT: AtomicUsize = AtomicUsize::new(0x1_0000);
        Self(NEXT.fetch_add(16, Relaxed))
    }

    pub fn is_null(self) -> bool {
        self == Self::NULL
    }

    pub fn from_pointer<T>(pointer: *mut T) -> Self {
        Self(pointer.addr())
    }

    pub fn to_pointer<T>(self) -> *mut T {
        std::ptr::without_provenance_mut(self.0)
    }
}

/// The live objects of one kind.
pub struct Handles<T>(Mutex<BTreeMap<Handle, Arc<T>>>);

impl<T> Handles<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    /// Adds the object that `make` builds around its own handle.
    pub fn add(&self, make: impl FnOnce(Handle) -> T) -> Handle {
        let handle = Handle::unique();
        let object = Arc::new(make(handle));
        self.0.lock().insert(handle, object);
        handle
    }

    pub fn get(&self, handle: Handle) -> Option<Arc<T>> {
        self.0.lock().get(&handle).cloned()
    }

    pub fn remove(&self, handle: Handle) -> Option<Arc<T>> {
        self.0.lock().remove(&handle)
    }

    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        self.0.lock().values().any(|object| test(object))
    }

    pub fn clear(&self) {
        let _dropped_after_unlocking = std::mem::take(&mut *self.0.lock());
    }
}
