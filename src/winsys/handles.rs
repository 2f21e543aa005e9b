//! The names by which C holds our objects.
//!
//! A handle is a number that is never given out twice, not an address, so a stale, foreign or made-up one is
//! recognised instead of followed.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicUsize, fence};

use crate::math::{ForkHandlers, ProcessMutex};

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

/// How many calls of `fork` are under way. It is locked while any table changes.
static FORKS: ProcessMutex<u32> = ProcessMutex::new(0);
static FORK_HANDLERS: ForkHandlers = ForkHandlers::new(before_fork, after_fork, after_fork);

extern "C" fn before_fork() {
    *FORKS.lock() += 1;
}

extern "C" fn after_fork() {
    *FORKS.lock() -= 1;
}

type Table<T> = BTreeMap<Handle, Arc<T>>;

/// The live objects of one kind.
pub struct Handles<T>(ProcessMutex<Option<Arc<Table<T>>>>);

impl<T> Handles<T> {
    pub const fn new() -> Self {
        Self(ProcessMutex::new(None))
    }

    /// `work` must not use a table, as dropping an object may.
    fn change<R>(&self, work: impl FnOnce(&mut Table<T>) -> R) -> R {
        FORK_HANDLERS.install();
        let (forks, mut table) = (FORKS.lock(), self.0.lock());
        if *forks == 0 {
            return work(Arc::make_mut(table.get_or_insert_default()));
        }
        // A child may be made at any moment, so a changed copy replaces the table in a single store.
        let mut copy = table.clone().unwrap_or_default();
        let result = work(Arc::make_mut(&mut copy));
        fence(SeqCst);
        let _old = table.replace(copy);
        fence(SeqCst);
        result
    }

    /// Adds the object that `make` builds around its own handle.
    pub fn add(&self, make: impl FnOnce(Handle) -> T) -> Handle {
        let handle = Handle::unique();
        let object = Arc::new(make(handle));
        self.change(|table| table.insert(handle, object));
        handle
    }

    pub fn get(&self, handle: Handle) -> Option<Arc<T>> {
        self.0.lock().as_ref()?.get(&handle).cloned()
    }

    pub fn remove(&self, handle: Handle) -> Option<Arc<T>> {
        self.change(|table| table.remove(&handle))
    }

    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        self.0.lock().as_ref().is_some_and(|table| table.values().any(|object| test(object)))
    }

    pub fn clear(&self) {
        self.change(std::mem::take);
    }
}
