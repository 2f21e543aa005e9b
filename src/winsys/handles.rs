//! The names by which C holds our objects.
//!
//! A handle is a number that is never given out twice, not an address, so a stale, foreign or made-up one is
//! recognised instead of followed.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{self, Arc, MutexGuard, PoisonError};

use parking_lot::Mutex;

use crate::math::ForkHandlers;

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

/// Held while any table is used, and across `fork`, so that a child finds none locked by a thread that it has lost.
fn lock_tables() -> MutexGuard<'static, ()> {
    static TABLES: sync::Mutex<()> = sync::Mutex::new(());
    static FORK_HANDLERS: ForkHandlers = ForkHandlers::new(before_fork, after_fork, after_fork);
    thread_local! {
        static HELD: Cell<Option<ManuallyDrop<MutexGuard<'static, ()>>>> = const { Cell::new(None) };
    }
    extern "C" fn before_fork() {
        HELD.set(Some(ManuallyDrop::new(lock_tables())));
    }
    extern "C" fn after_fork() {
        drop(HELD.take().map(ManuallyDrop::into_inner));
    }
    FORK_HANDLERS.install();
    TABLES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The live objects of one kind.
pub struct Handles<T>(Mutex<BTreeMap<Handle, Arc<T>>>);

impl<T> Handles<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    /// `work` must not use a table, as dropping an object may.
    fn with<R>(&self, work: impl FnOnce(&mut BTreeMap<Handle, Arc<T>>) -> R) -> R {
        let _tables = lock_tables();
        work(&mut self.0.lock())
    }

    /// Adds the object that `make` builds around its own handle.
    pub fn add(&self, make: impl FnOnce(Handle) -> T) -> Handle {
        let handle = Handle::unique();
        let object = Arc::new(make(handle));
        self.with(|table| table.insert(handle, object));
        handle
    }

    pub fn get(&self, handle: Handle) -> Option<Arc<T>> {
        self.with(|table| table.get(&handle).cloned())
    }

    pub fn remove(&self, handle: Handle) -> Option<Arc<T>> {
        self.with(|table| table.remove(&handle))
    }

    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        self.with(|table| table.values().any(|object| test(object)))
    }

    pub fn clear(&self) {
        self.with(std::mem::take);
    }
}
