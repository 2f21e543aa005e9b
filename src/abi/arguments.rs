//! The pointers that window-system functions take. Only C can make these types, and in passing one it promises what
//! the type says, so the exports need no `unsafe` of their own.

use std::ffi::{CStr, c_char};

/// Null, or a place for one result.
#[repr(transparent)]
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    /// For the functions whose declarations cbindgen writes, which must show the bare pointer.
    ///
    /// # Safety
    /// `place` is null or writable.
    pub unsafe fn new(place: *mut T) -> Self {
        Self(place)
    }

    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    pub fn set(&self, value: T) {
        if !self.is_null() {
            // SAFETY: the type's promise.
            unsafe { self.0.write_unaligned(value) };
        }
    }
}

/// Null, or an array for results whose length is another argument.
#[repr(transparent)]
pub struct OutArray<T>(*mut T);

impl<T: Copy> OutArray<T> {
    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// How many items were stored; with no array, how many there are.
    ///
    /// # Safety
    /// `capacity` is the length that the caller gave.
    pub unsafe fn fill(&self, capacity: i32, items: &[T]) -> i32 {
        if self.is_null() {
            return items.len() as i32;
        }
        let count = items.len().min(capacity.max(0) as usize);
        // SAFETY: the caller's promise.
        unsafe { self.0.copy_from_nonoverlapping(items.as_ptr(), count) };
        count as i32
    }
}

/// Null, or one value.
#[repr(transparent)]
pub struct In<T>(*const T);

impl<T: Copy> In<T> {
    pub fn get(&self) -> Option<T> {
        // SAFETY: the type's promise.
        (!self.0.is_null()).then(|| unsafe { self.0.read_unaligned() })
    }

    pub fn address(&self) -> usize {
        self.0.addr()
    }
}

/// Null, or names and values up to a closing name.
#[repr(transparent)]
pub struct List<T>(*const T);

impl<T: Copy + PartialEq> List<T> {
    /// # Safety
    /// `list` is such a list.
    pub unsafe fn new(list: *const T) -> Self {
        Self(list)
    }

    pub fn pairs(&self, end: T) -> Vec<(T, T)> {
        self.read_lazily(end, |_| None).collect()
    }

    /// Reads no further than it is asked to. A name for which `flag` gives a value is not followed by one.
    pub fn read_lazily(&self, end: T, flag: impl Fn(T) -> Option<T>) -> impl Iterator<Item = (T, T)> {
        let indices = (0..).take_while(|_| !self.0.is_null());
        // SAFETY: the type's promise; nothing past the closing name is read.
        let mut items = indices.map(|index| unsafe { self.0.add(index).read() });
        let next_pair = move || {
            let name = items.next().filter(|name| *name != end)?;
            Some((name, flag(name).or_else(|| items.next())?))
        };
        std::iter::from_fn(next_pair).fuse()
    }
}

/// Null, or a C string.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    /// # Safety
    /// `text` is null or a C string that outlives the result.
    pub unsafe fn new(text: *const c_char) -> Self {
        Self(text)
    }

    pub fn get(&self) -> Option<&CStr> {
        // SAFETY: the type's promise.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) })
    }
}

/// A copy of `items` that the caller will pass to `XFree`; null if there are none or memory is short.
pub fn malloc_copy<T: Copy>(items: &[T]) -> *mut T {
    if items.is_empty() {
        return std::ptr::null_mut();
    }
    // SAFETY: the block is large enough, and `malloc` aligns it for any C type.
    unsafe {
        let copy = libc::malloc(size_of_val(items)).cast::<T>();
        if !copy.is_null() {
            copy.copy_from_nonoverlapping(items.as_ptr(), items.len());
        }
        copy
    }
}
